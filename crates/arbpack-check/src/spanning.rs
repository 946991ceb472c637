//! Edge-disjoint spanning trees of an undirected graph.
//!
//! Every spanning tree needs p − 1 of the edges between the p parts of a partition.

use crate::connectivity::spanning_tree;
use crate::graph::Usage;
use crate::rejection::{Fault, Rejection, ensure, narrow};
use crate::{Graph, Tree};

/// Checks that `trees` span the graph and use each edge once at most, whichever way. Returns the
/// sum of their counts, in time near-linear in the size of the graph and the trees.
///
/// # Errors
/// The first thing that is wrong.
///
/// ```
/// use arbpack_check::{Arc, Graph, Tree, spanning};
/// let graph = Graph::new(false, 2, &[(0, 1)])?;
/// let arcs = [[Arc::from((0, 0, 1))], [Arc::from((0, 1, 0))]];
/// let trees = arcs.each_ref().map(|arcs| Tree { arcs, count: 1 });
/// assert_eq!(spanning::trees(&graph, &trees[..1])?, 1);
/// assert!(spanning::trees(&graph, &trees).is_err());
/// assert_eq!(spanning::room(&graph, &[[0], [1]])?, 1);
/// # Ok::<(), arbpack_check::Rejection>(())
/// ```
pub fn trees(graph: &Graph, trees: &[Tree]) -> Result<u64, Rejection> {
    ensure!(!graph.directed, Graph, "spanning trees are for undirected graphs");
    let mut usage = Usage::new(graph);
    let mut used = vec![0u128; graph.edges.len()];
    for (index, tree) in trees.iter().enumerate() {
        spanning_tree(graph, tree, &mut usage).map_err(|rejection| rejection.in_tree(index))?;
        for arc in tree.arcs {
            used[arc.edge as usize] += u128::from(tree.count);
            if used[arc.edge as usize] > graph.capacity(arc.edge).into() {
                let reason = "an edge is used more often than it may be";
                return Err(Rejection::new(Fault::Capacity, reason)
                    .in_tree(index)
                    .at_edge(arc.edge));
            }
        }
    }
    narrow(trees.iter().map(|tree| u128::from(tree.count)).sum())
}

/// The most spanning trees that `partition` leaves room for. Takes O(n + m) time.
///
/// # Errors
/// [`Fault::Cut`] or [`Fault::Repeated`] unless it is a partition into two or more parts.
pub fn room(graph: &Graph, partition: &[impl AsRef<[u32]>]) -> Result<u64, Rejection> {
    ensure!(!graph.directed, Graph, "spanning trees are for undirected graphs");
    ensure!(partition.len() >= 2, Cut, "the partition has fewer than two parts");
    let parts = graph.partition(partition)?;
    let between = graph.arcs().filter(|arc| parts[arc.from as usize] < parts[arc.to as usize]);
    let capacity: u128 = between.map(|arc| u128::from(graph.capacity(arc.edge))).sum();
    narrow(capacity / (partition.len() as u128 - 1))
}
