//! Spanning trees with counts.
//!
//! The pebble game tells how much of each edge k trees use, and directs it so that k arborescences
//! fit. If it falls short, its clumps give a smaller k to try (Newton's method). It is greedy, so
//! with the cheapest edges first it gives the cheapest trees.

use super::{SpanningTrees, parts};
use crate::arborescence::merge_equal;
use crate::plan::Packer;
use crate::{EdgeId, Error, Graph, Options, Orientation, VertexId};
use arbpack_flow::Pebbling;
use arbpack_graph::memory;
use arbpack_graph::sets::DisjointSets;

type Merges = Vec<(VertexId, VertexId, usize)>;

/// The trees, and the merges of [`Pebbling`] for the edges in this `order`.
pub(super) fn pack(
    graph: &Graph,
    limit: Option<u64>,
    order: &[usize],
    options: &Options,
) -> Result<(SpanningTrees, Merges), Error> {
    let (vertices, edges) = (graph.vertex_count(), graph.edges());
    let mut clumps = DisjointSets::new(vertices)?;
    let (k, pebbling) = loop {
        let crosses = |&edge: &usize| clumps.find(edges[edge].0) != clumps.find(edges[edge].1);
        let between: u64 = (0..edges.len()).filter(crosses).map(|edge| graph.capacity(edge)).sum();
        let count = (0..vertices as u32).filter_map(|vertex| clumps.size(vertex)).count() as u64;
        let k = (between / (count - 1)).min(limit.unwrap_or(u64::MAX));
        match Pebbling::new(graph, k, order, options)? {
            pebbling if pebbling.spans => break (k, pebbling),
            pebbling => clumps = pebbling.clumps,
        }
    };
    // The pebbles lead toward vertex 0, and the trees hang from it.
    let ways = (0..edges.len()).flat_map(|edge| [(edge, 0), (edge, 1)]);
    let ways = memory::collect(ways.filter(|&(edge, end)| pebbling.uses[edge][end] > 0))?;
    let arcs = ways
        .iter()
        .map(|&(edge, end)| if end == 0 { (edges[edge].1, edges[edge].0) } else { edges[edge] });
    let uses = memory::collect(ways.iter().map(|&(edge, end)| pebbling.uses[edge][end]))?;
    let directed = Graph::directed(vertices, memory::collect(arcs)?)?.with_capacities(uses)?;
    let mut trees =
        Packer::new(&directed, Orientation::Away, options).at_root(VertexId(0), k, None)?;
    for arc in trees.iter_mut().flat_map(|tree| &mut tree.arcs) {
        arc.edge = EdgeId(ways[arc.edge.index()].0 as u32);
    }
    let partition = (limit != Some(k)).then(|| parts(clumps)).transpose()?;
    Ok((SpanningTrees { k, trees: merge_equal(graph, trees), partition, limit }, pebbling.merges))
}
