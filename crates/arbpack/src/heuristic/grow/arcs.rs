//! The arcs as the heuristic reads them, by tail and by head. Takes 16 bytes an edge.
//!
//! An arc's *number* is that of its edge. An undirected edge e gives the arcs 2e and 2e + 1.

use super::free::FreeArcs;
use crate::{Arc, Cut, EdgeId, Error, Graph, Options, Orientation};
use arbpack_graph::degrees::Least;
use arbpack_graph::sets::Groups;
use arbpack_graph::threads::Threads;

/// An arc as one of its ends sees it.
#[derive(Clone, Copy, Default)]
pub(super) struct End {
    /// The other end.
    pub vertex: u32,
    pub arc: u32,
}

pub(crate) struct Arcs<'a> {
    pub(super) graph: &'a Graph<'a>,
    pub(super) orientation: Orientation,
    pub(super) outgoing: Groups<End>,
    /// `None` in an undirected graph, where they are the outgoing arcs turned round.
    incoming: Option<Groups<End>>,
    /// 1 in an undirected graph, and else 0.
    twins: u32,
}

impl<'a> Arcs<'a> {
    pub fn new(
        graph: &'a Graph,
        orientation: Orientation,
        options: &Options,
    ) -> Result<Self, Error> {
        let twins = u32::from(!graph.is_directed());
        let by_tail = |orientation| {
            Groups::build(graph.vertex_count(), |add| {
                graph.for_each_arc(orientation, |tail, head, edge| {
                    let arc = (edge as u32) << twins | u32::from(tail < head) & twins;
                    add.to(tail, End { vertex: head, arc });
                });
            })
        };
        let (outgoing, incoming) = match graph.is_directed() {
            true => {
                let ways = [orientation, orientation.reversed()];
                let [along, against] = Threads::for_passes(graph, options).pair(ways, by_tail);
                (along, against.map(Some))
            }
            false => (by_tail(orientation), Ok(None)),
        };
        Ok(Self { graph, orientation, outgoing: outgoing?, incoming: incoming?, twins })
    }

    pub fn len(&self) -> usize {
        self.outgoing.items().len()
    }

    /// The arcs into `head`.
    #[inline]
    pub(super) fn incoming(&self, head: u32) -> impl ExactSizeIterator<Item = End> {
        let ends = self.incoming.as_ref().unwrap_or(&self.outgoing).of(head).iter();
        ends.map(|&End { vertex, arc }| End { vertex, arc: arc ^ self.twins })
    }

    /// How many trees may use these arcs together.
    pub(super) fn capacity(&self, arcs: impl Iterator<Item = End>) -> u64 {
        arcs.map(|End { arc, .. }| self.graph.capacity((arc >> self.twins) as usize)).sum()
    }

    /// The arcs by number, before any tree has taken one.
    pub(super) fn all_free(&self) -> Result<FreeArcs, Error> {
        let numbers = self.graph.edges().len() << self.twins;
        match self.graph.capacities() {
            Some(edges) => FreeArcs::counted((0..numbers).map(|arc| edges[arc >> self.twins])),
            None => FreeArcs::single(numbers),
        }
    }

    /// The caller's view of an arc into `head`.
    #[inline]
    pub(super) fn named(&self, End { vertex, arc }: End, head: u32) -> Arc {
        self.orientation.arc(EdgeId(arc >> self.twins), (vertex, head))
    }

    /// The least of the cuts out of `root` and into one other vertex.
    pub fn least_degree(&self, root: u32) -> Result<Cut, Error> {
        let degree = |vertex| match vertex == root {
            true => self.capacity(self.outgoing.of(root).iter().copied()),
            false => self.capacity(self.incoming(vertex)),
        };
        Least::find(self.outgoing.len(), degree).cut(self.graph, root, self.orientation)
    }
}
