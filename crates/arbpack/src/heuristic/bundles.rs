//! Parallel edges as one edge with a capacity.

use crate::{Arborescence, Error, Graph};
use arbpack_graph::memory;
use arbpack_graph::naming::name_edges;

/// `graph` has no capacities.
pub(crate) fn bundled(graph: &Graph) -> Result<Graph<'static>, Error> {
    let ordered = |&(tail, head): &(u32, u32)| {
        if graph.is_directed() || tail < head { (tail, head) } else { (head, tail) }
    };
    let mut edges = memory::collect(graph.edges().iter().map(ordered))?;
    edges.sort_unstable();
    let sizes = memory::collect(edges.chunk_by(PartialEq::eq).map(|bundle| bundle.len() as u64))?;
    edges.dedup();
    Graph::new(graph.is_directed(), graph.vertex_count(), edges)?.with_capacities(sizes)
}

/// Each copy of the trees of the bundled graph, with edges of its own in `graph`.
pub(crate) fn one_by_one(
    graph: &Graph,
    trees: Vec<Arborescence>,
) -> Result<Vec<Arborescence>, Error> {
    let copies = || trees.iter().flat_map(|tree| (0..tree.count).map(move |_| tree));
    let mut arcs = memory::collect(copies().map(|tree| tree.arcs.clone()))?;
    name_edges(graph, &mut arcs)?;
    memory::collect(
        copies()
            .zip(arcs)
            .map(|(tree, arcs)| Arborescence::from_parts(tree.roots.clone(), arcs, 1, tree.depth)),
    )
}
