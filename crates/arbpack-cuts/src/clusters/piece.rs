//! An induced subgraph with numbers of its own, and its cores.

use crate::{Error, Graph, Options, Proof};
use arbpack_graph::sets::Groups;
use arbpack_graph::{Orientation, memory};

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

    /// The capacity that leaves and that enters each vertex.
    fn degrees(&self) -> Result<Vec<[u64; 2]>, Error> {
        let mut degrees = memory::filled(self.vertices.len(), [0; 2])?;
        self.graph.for_each_arc(Orientation::Away, |tail, head, edge| {
            degrees[tail as usize][0] += self.graph.capacity(edge);
            degrees[head as usize][1] += self.graph.capacity(edge);
        });
        Ok(degrees)
    }

    /// Removes vertices that less than `k` enters or leaves, while there are any. Returns each
    /// one's turn, and how many there were, which is also the turn of those that stay.
    pub fn peel(&self, k: u64) -> Result<(Vec<u32>, usize), Error> {
        let mut degrees = self.degrees()?;
        let is_weak =
            |degrees: &[[u64; 2]], at: u32| degrees[at as usize].iter().any(|&degree| degree < k);
        let mut peeled = memory::with_capacity(degrees.len())?;
        peeled.extend((0..degrees.len() as u32).filter(|&at| is_weak(&degrees, at)));
        if !peeled.is_empty() && peeled.len() < degrees.len() {
            // For each vertex: a neighbour, which of its degrees the arc counts in, and the edge.
            let arcs = Groups::build(degrees.len(), |add| {
                self.graph.for_each_arc(Orientation::Away, |tail, head, edge| {
                    add.to(tail, (head, 1u8, edge as u32));
                    if self.graph.is_directed() {
                        add.to(head, (tail, 0, edge as u32));
                    }
                });
            })?;
            let mut next = 0;
            while let Some(&vertex) = peeled.get(next) {
                for &(other, way, edge) in arcs.of(vertex) {
                    let was_weak = is_weak(&degrees, other);
                    degrees[other as usize][usize::from(way)] -= self.graph.capacity(edge as usize);
                    peeled.extend((!was_weak && is_weak(&degrees, other)).then_some(other));
                }
                next += 1;
            }
        }
        let mut turns = memory::filled(degrees.len(), peeled.len() as u32)?;
        peeled.iter().zip(0..).for_each(|(&vertex, turn)| turns[vertex as usize] = turn);
        Ok((turns, peeled.len()))
    }

    /// The last k-core that is not empty, by bisection, unless that is the whole piece.
    pub fn innermost_core(self, options: &Options) -> Result<Option<Self>, Error> {
        let (mut core, mut whole) = (self, true);
        let degrees = core.degrees()?.into_iter().map(|[leaving, entering]| leaving.min(entering));
        let (mut low, mut high) =
            degrees.fold((u64::MAX, 0), |(low, high), degree| (low.min(degree), high.max(degree)));
        while low < high {
            options.report("cores", low, Some(high))?;
            let k = high - (high - low) / 2;
            let (turns, peeled) = core.peel(k)?;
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

fn subgraph(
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
