//! Edge-disjoint spanning trees of an undirected graph.
//!
//! Every spanning tree needs p − 1 of the edges between the p parts of a partition.

use crate::connectivity::spanning_tree;
use crate::cost::{Group, check_length, levels, single, sum};
use crate::graph::Usage;
use crate::hierarchy::Hierarchy;
use crate::rejection::{Fault, Rejection, ensure, narrow};
use crate::{Arborescence, Graph, Orientation, Tree};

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
    for (index, tree) in trees.iter().enumerate() {
        spanning_tree(graph, tree, &mut usage).map_err(|rejection| rejection.in_tree(index))?;
    }
    share_no_edge(graph, trees)
}

/// Like [`trees`], for forests in which every vertex hangs from a root.
///
/// # Errors
/// The first thing that is wrong.
pub fn forests(graph: &Graph, forests: &[Arborescence]) -> Result<u64, Rejection> {
    ensure!(!graph.directed, Graph, "spanning trees are for undirected graphs");
    crate::packing(graph, Orientation::Away, forests)?;
    let trees = forests.iter().map(|forest| Tree { arcs: forest.arcs, count: forest.count });
    share_no_edge(graph, &trees.collect::<Vec<_>>())
}

/// Checks that `partition` leaves no room for a forest from each of `root_sets`. A forest needs an edge
/// between the parts for each part without its roots. Takes time linear in the graph and the sets.
///
/// # Errors
/// What is wrong with the sets, or [`Fault::Bound`] if there are enough edges.
pub fn infeasible_partition(
    graph: &Graph,
    root_sets: &[impl AsRef<[u32]>],
    partition: &[impl AsRef<[u32]>],
) -> Result<(), Rejection> {
    let (parts, room) = between(graph, partition)?;
    let mut demand = 0;
    for roots in root_sets.iter().map(AsRef::as_ref) {
        ensure!(!roots.is_empty(), Tree, "a tree has no root");
        roots.iter().try_for_each(|&root| graph.check_vertex(root))?;
        let rooted: std::collections::HashSet<_> =
            roots.iter().map(|&root| parts[root as usize]).collect();
        demand += (partition.len() - rooted.len()) as u128;
    }
    ensure!(room < demand, Bound, "{room} edges join the parts, and only {demand} are needed");
    Ok(())
}

/// The part of each vertex, and the capacity between the parts.
fn between(
    graph: &Graph,
    partition: &[impl AsRef<[u32]>],
) -> Result<(Vec<usize>, u128), Rejection> {
    ensure!(!graph.directed, Graph, "spanning trees are for undirected graphs");
    ensure!(partition.len() >= 2, Cut, "the partition has fewer than two parts");
    let parts = graph.partition(partition)?;
    let between = graph.arcs().filter(|arc| parts[arc.from as usize] < parts[arc.to as usize]);
    let capacity = between.map(|arc| u128::from(graph.capacity(arc.edge))).sum();
    Ok((parts, capacity))
}

fn share_no_edge(graph: &Graph, trees: &[Tree]) -> Result<u64, Rejection> {
    let mut used = vec![0u128; graph.edges.len()];
    for (index, tree) in trees.iter().enumerate() {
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
    narrow(between(graph, partition)?.1 / (partition.len() as u128 - 1))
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
    ensure!(k == 0 || merges.len() + 1 == graph.vertices, Tree, "the merges do not span the graph");
    bound_of_groups(graph, &[(&[], k)], costs, maximize, merges)
}

/// Like [`cost_bound`], for one forest from each of `root_sets`. A forest counts only the lowest merges
/// that close no cycle once its roots are one vertex. The merges must join the ends of every edge.
///
/// # Errors
/// The first thing that is wrong.
pub fn cost_bound_for_root_sets(
    graph: &Graph,
    root_sets: &[impl AsRef<[u32]>],
    costs: &[i64],
    maximize: bool,
    merges: &[(u32, u32, i128)],
) -> Result<i128, Rejection> {
    bound_of_groups(graph, &single(root_sets), costs, maximize, merges)
}

fn bound_of_groups(
    graph: &Graph,
    groups: &[Group],
    costs: &[i64],
    maximize: bool,
    merges: &[(u32, u32, i128)],
) -> Result<i128, Rejection> {
    ensure!(!graph.directed, Graph, "spanning trees are for undirected graphs");
    check_length(graph, costs)?;
    let k: u64 = groups.iter().map(|group| group.1).sum();
    let (mut merges, mut hierarchy) = (merges.to_vec(), Hierarchy::new(graph.vertices));
    merges.sort_by_key(|&(.., level)| level);
    for &(one, other, _) in &merges {
        graph.check_vertex(one).and(graph.check_vertex(other))?;
        ensure!(hierarchy.merge(one, other), Tree, "the merges have a cycle");
    }
    let mut usable = graph.arcs().filter(|arc| arc.from < arc.to && graph.capacity(arc.edge) > 0);
    let are_joined = k == 0 || usable.all(|arc| hierarchy.joined_at(arc.from, arc.to).is_some());
    ensure!(are_joined, Tree, "the merges do not join the ends of an edge");
    let sign = if maximize { -1 } else { 1 };
    let rebates = graph.arcs().filter(|arc| arc.from < arc.to).filter_map(|arc| {
        let level = merges[hierarchy.joined_at(arc.from, arc.to)?].2;
        let rebate = level.checked_sub(sign * i128::from(costs[arc.edge as usize]));
        // No edge is used more often than there are trees.
        Some(rebate.and_then(|rebate| {
            (-rebate.max(0)).checked_mul(graph.capacity(arc.edge).min(k).into())
        }))
    });
    let bound = sum(rebates.chain([Some(levels(graph, groups, &merges)?)]))?;
    sum([bound.checked_mul(sign)].into_iter())
}
