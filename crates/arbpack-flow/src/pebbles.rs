//! The most of each edge that k spanning trees can use, by the pebble game of Lee and Streinu (2008)
//! with flows in place of single moves.
//!
//! Each vertex starts with k *pebbles*, and pays one for each unit of an edge that it takes as
//! leaving it. Turning a path round moves pebbles. An edge's units fit in k forests just as long as
//! more than k pebbles can be gathered at its ends. Where they cannot, the search has found a
//! *clump*: a set that all k forests span. Takes two flows an edge.

use crate::Network;
use arbpack_graph::sets::DisjointSets;
use arbpack_graph::{Error, Graph, Options, Orientation, VertexId, memory};

/// What k forests take of the edges, if they are offered in some order.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Pebbling {
    /// For each edge, how much of it leaves its first end, and how much its second. If the forests
    /// span the graph, k arborescences toward vertex 0 fit in just that.
    pub uses: Vec<[u64; 2]>,
    /// Whether they do. If not, too few edges run between the clumps.
    pub spans: bool,
    /// The clumps.
    pub clumps: DisjointSets,
    /// How they came about: two vertices whose clumps merged, and the edge whose turn it was.
    pub merges: Vec<(VertexId, VertexId, usize)>,
}

impl Pebbling {
    /// Offers the edges of the undirected `graph` at the positions in `order`.
    ///
    /// # Errors
    /// [`Error::TooFewVertices`], [`Error::Cancelled`] or [`Error::OutOfMemory`].
    ///
    /// # Panics
    /// If a position is out of range.
    pub fn new(graph: &Graph, k: u64, order: &[usize], options: &Options) -> Result<Self, Error> {
        graph.require_cut()?;
        let (vertices, edges) = (graph.vertex_count(), graph.edges());
        let mut network = Network::new(&Graph::undirected(vertices, edges)?, Orientation::Away)?;
        network.entries.iter_mut().for_each(|entry| entry.room = 0);
        network.outlets.fill(k);
        // A vertex's entries are in the order of its edges.
        let mut next =
            memory::collect((0..vertices as u32).map(|vertex| network.positions(vertex).start))?;
        let mut place = |vertex: u32| {
            next[vertex as usize] += 1;
            next[vertex as usize] - 1
        };
        let entries = memory::collect(
            edges.iter().map(|&(one, other)| (one != other).then(|| [one, other].map(&mut place))),
        )?;
        let (mut clumps, mut merges, mut reached) =
            (DisjointSets::new(vertices)?, Vec::new(), Vec::new());
        let mut lacking = u128::from(k) * (vertices as u128 - 1);
        for (&edge, done) in order.iter().zip(0..) {
            let ((one, other), wanted) = (edges[edge], graph.capacity(edge).min(k));
            let Some(entries) =
                entries[edge].filter(|_| wanted > 0 && clumps.find(one) != clumps.find(other))
            else {
                continue;
            };
            options.report("edges", done, Some(order.len() as u64))?;
            let mut held =
                [one, other].map(|end| std::mem::take(&mut network.outlets[end as usize]));
            reached.clear();
            for (end, vertex) in [one, other].into_iter().enumerate() {
                let short = (k + wanted).saturating_sub(held[0] + held[1]);
                let moved = network.drain(&[vertex], short, options)?;
                network.spend_flow();
                held[end] += moved;
                reached.extend(if moved < short { network.reached() } else { &[] });
            }
            let taken = wanted.min(held[0] + held[1] - k);
            let paid = [taken.min(held[0]), taken - taken.min(held[0])];
            for (end, vertex) in [one, other].into_iter().enumerate() {
                network.outlets[vertex as usize] = held[end] - paid[end];
                network.entries[entries[end]].room = paid[end];
            }
            lacking -= u128::from(taken);
            // An edge that all k forests use is a clump by itself.
            let clump = reached
                .iter()
                .copied()
                .filter(|_| taken < wanted)
                .chain((taken == k).then_some(other));
            for vertex in
                clump.chain((0..vertices as u32).take(if lacking == 0 { vertices } else { 0 }))
            {
                if clumps.union(one, vertex) {
                    memory::push(&mut merges, (VertexId(one), VertexId(vertex), edge))?;
                }
            }
        }
        let short = k - std::mem::take(&mut network.outlets[0]);
        network.drain(&[0], short, options)?;
        let rooms = |entries: &Option<[usize; 2]>| {
            entries.map_or([0; 2], |at| at.map(|at| network.entries[at].room))
        };
        Ok(Self {
            uses: memory::collect(entries.iter().map(rooms))?,
            spans: lacking == 0,
            clumps,
            merges,
        })
    }
}
