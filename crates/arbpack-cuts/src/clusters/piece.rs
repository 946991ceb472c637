//! An induced subgraph with numbers of its own, and its cores.

use super::peel::{degrees, peel};
use crate::{Error, Graph, Options, Proof};
use arbpack_graph::memory;
use arbpack_graph::sets::Groups;

pub(super) struct Piece {
    pub graph: Graph<'static>,
    /// The caller's id of each vertex, in rising order, and of each edge.
    pub vertices: Vec<u32>,
    edges: Vec<u32>,
    /// Where its run starts in the order of all vertices.
    pub start: usize,
}

impl Piece {
    pub fn whole(graph: &Graph) -> Result<Self, Error> {
        let edges = memory::collect(0..graph.edges().len() as u32)?;
        Ok(Self {
            graph: subgraph(graph, graph.vertex_count(), &edges, |vertex| vertex)?,
            vertices: memory::collect(0..graph.vertex_count() as u32)?,
            edges,
            start: 0,
        })
    }

    /// Appends to `pieces` the parts of two or more vertices.
    pub fn subpieces(
        &self,
        parts: &[u32],
        members: &Groups<u32>,
        pieces: &mut Vec<Self>,
    ) -> Result<(), Error> {
        let mut numbers = memory::filled(parts.len(), 0)?;
        for part in members.iter() {
            part.iter().zip(0..).for_each(|(&vertex, number)| numbers[vertex as usize] = number);
        }
        let inner = Groups::build(members.len(), |add| {
            for (&(tail, head), edge) in self.graph.edges().iter().zip(0u32..) {
                if tail != head && parts[tail as usize] == parts[head as usize] {
                    add.to(parts[tail as usize], edge);
                }
            }
        })?;
        for part in (0..members.len() as u32).filter(|&part| members.of(part).len() > 1) {
            let (vertices, edges) = (members.of(part), inner.of(part));
            let piece = Self {
                graph: subgraph(&self.graph, vertices.len(), edges, |at| numbers[at as usize])?,
                vertices: memory::collect(vertices.iter().map(|&at| self.vertices[at as usize]))?,
                edges: memory::collect(edges.iter().map(|&edge| self.edges[edge as usize]))?,
                start: self.start + members.range(part).start,
            };
            memory::push(pieces, piece)?;
        }
        Ok(())
    }

    /// The last k-core that is not empty, by bisection, unless that is the whole piece.
    pub fn innermost_core(self, options: &Options) -> Result<Option<Self>, Error> {
        let (mut core, mut whole) = (self, true);
        let degrees =
            degrees(&core.graph)?.into_iter().map(|[leaving, entering]| leaving.min(entering));
        let (mut low, mut high) =
            degrees.fold((u64::MAX, 0), |(low, high), degree| (low.min(degree), high.max(degree)));
        while low < high {
            options.report("cores", low, Some(high))?;
            let k = high - (high - low) / 2;
            let (turns, peeled) = peel(&core.graph, k)?;
            if peeled == turns.len() {
                high = k - 1;
                continue;
            }
            low = k;
            let mut pieces = Vec::new();
            core.subpieces(&turns, &Groups::members(peeled + 1, &turns)?, &mut pieces)?;
            (core, whole) = (pieces.swap_remove(0), false);
        }
        Ok((!whole).then_some(core))
    }

    /// Turns a proof about the piece into the caller's ids.
    pub fn name_proof(&self, mut proof: Proof) -> Proof {
        proof.root.0 = self.vertices[proof.root.index()];
        for arc in proof.away.iter_mut().chain(&mut proof.toward).flat_map(|tree| &mut tree.arcs) {
            arc.edge.0 = self.edges[arc.edge.index()];
            arc.from.0 = self.vertices[arc.from.index()];
            arc.to.0 = self.vertices[arc.to.index()];
        }
        proof
    }
}

pub(super) fn subgraph(
    graph: &Graph,
    vertices: usize,
    edges: &[u32],
    number: impl Fn(u32) -> u32,
) -> Result<Graph<'static>, Error> {
    let ends = edges.iter().map(|&edge| graph.edges()[edge as usize]);
    let ends = memory::collect(ends.map(|(tail, head)| (number(tail), number(head))))?;
    let subgraph = Graph::new(graph.is_directed(), vertices, ends)?;
    let Some(capacities) = graph.capacities() else { return Ok(subgraph) };
    subgraph.with_capacities(memory::collect(edges.iter().map(|&edge| capacities[edge as usize]))?)
}
