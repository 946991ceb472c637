//! Edge-disjoint spanning trees of an undirected graph.
//!
//! Every spanning tree needs p − 1 of the edges between the p parts of a partition.

use crate::connectivity::spanning_tree;
use crate::cost::{check_length, sum};
use crate::graph::Usage;
use crate::hierarchy::Hierarchy;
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

/// The cost that no `k` spanning trees are below, by `merges` that make a spanning tree of the
/// vertices: two ends and a level each. With `maximize` they are for the negated costs, and no trees
/// are above the result. Takes O((n + m) log n) time.
///
/// An edge's *level* is that of the merge which brings its ends together, the lowest first. Each
/// tree's levels sum to at least those of the merges, and an edge costs no less than its level but
/// for its rebate.
///
/// # Errors
/// The first thing that is wrong.
///
/// ```
/// use arbpack_check::{Graph, spanning};
/// let graph = Graph::new(false, 2, &[(0, 1), (0, 1)])?;
/// assert_eq!(spanning::cost_bound(&graph, 2, &[3, 7], false, &[(0, 1, 7)])?, 10);
/// # Ok::<(), arbpack_check::Rejection>(())
/// ```
pub fn cost_bound(
    graph: &Graph,
    k: u64,
    costs: &[i64],
    maximize: bool,
    merges: &[(u32, u32, i128)],
) -> Result<i128, Rejection> {
    ensure!(!graph.directed, Graph, "spanning trees are for undirected graphs");
    check_length(graph, costs)?;
    ensure!(k == 0 || merges.len() + 1 == graph.vertices, Tree, "the merges do not span the graph");
    let (mut merges, mut hierarchy) = (merges.to_vec(), Hierarchy::new(graph.vertices));
    merges.sort_by_key(|&(.., level)| level);
    for &(one, other, _) in &merges {
        graph.check_vertex(one).and(graph.check_vertex(other))?;
        ensure!(hierarchy.merge(one, other), Tree, "the merges have a cycle");
    }
    let sign = if maximize { -1 } else { 1 };
    let rebates = graph.arcs().filter(|arc| arc.from < arc.to).filter_map(|arc| {
        let level = merges[hierarchy.joined_at(arc.from, arc.to)?].2;
        let rebate = level.checked_sub(sign * i128::from(costs[arc.edge as usize]));
        // No edge is used more often than there are trees.
        Some(rebate.and_then(|rebate| {
            (-rebate.max(0)).checked_mul(graph.capacity(arc.edge).min(k).into())
        }))
    });
    let bound = sum(merges.iter().map(|merge| merge.2.checked_mul(k.into())).chain(rebates))?;
    sum([bound.checked_mul(sign)].into_iter())
}
