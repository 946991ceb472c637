//! The maximal k-edge-connected subgraphs for every k from 1.
//!
//! A cluster's *minor* has a node for each of its own vertices and each cluster just inside it. Those are
//! better connected than it is. So if the minor is k-edge-connected the cluster is, and if no part of the
//! minor is better, none of the cluster is but those. Proofs name a node by any of its vertices.

use crate::clusters::{Splits, nothing_else};
use crate::hierarchy::Hierarchy;
use crate::rejection::{Rejection, ensure};
use crate::union_find::UnionFind;
use crate::{Arc, Graph, Proof, Tree, lower_bound};
use std::collections::HashMap;

/// One cluster, and the proofs about its minor.
#[derive(Clone, Copy, Debug)]
pub struct Cluster<'a> {
    /// Its connectivity.
    pub k: u64,
    /// The position of the next larger cluster, which comes earlier.
    pub parent: Option<usize>,
    /// The vertices that are in no smaller cluster.
    pub vertices: &'a [u32],
    /// That the minor is k-edge-connected.
    pub proof: Proof<'a>,
    /// Cuts of at most k that leave single nodes.
    pub splits: Splits<'a>,
}

/// Checks that these are all clusters of the graph. `outside` are cuts of 0 that leave single nodes, in
/// the minor of the whole graph. Takes time near-linear in the graph and the proofs.
///
/// # Errors
/// The first thing that is wrong.
pub fn check(graph: &Graph, clusters: &[Cluster], outside: Splits) -> Result<(), Rejection> {
    let is_clustered = graph.membership(&Vec::from_iter(
        clusters.iter().flat_map(|cluster| cluster.vertices).copied(),
    ))?;
    // A vertex of each node of each minor. The whole graph comes last.
    let mut nodes: Vec<_> = clusters.iter().map(|cluster| cluster.vertices.to_vec()).collect();
    nodes.push(
        (0..graph.vertices as u32).filter(|&vertex| !is_clustered[vertex as usize]).collect(),
    );
    let (mut hierarchy, mut owners) = (Hierarchy::new(graph.vertices), Vec::new());
    for (index, cluster) in clusters.iter().enumerate().rev() {
        ensure!(
            cluster.parent.is_none_or(|parent| parent < index),
            Tree,
            "a cluster does not come after its parent"
        );
        ensure!(
            cluster.k > cluster.parent.map_or(0, |parent| clusters[parent].k),
            Value,
            "a cluster is no better connected than its parent"
        );
        ensure!(nodes[index].len() >= 2, Value, "a cluster has fewer than two parts");
        let first = nodes[index][0];
        nodes[index][1..]
            .iter()
            .for_each(|&other| owners.extend(hierarchy.merge(first, other).then_some(index)));
        nodes[cluster.parent.unwrap_or(clusters.len())].push(first);
    }
    let mut edges = vec![Vec::new(); nodes.len()];
    for (&(tail, head), edge) in
        graph.edges.iter().zip(0..).filter(|((tail, head), _)| tail != head)
    {
        edges[hierarchy.joined_at(tail, head).map_or(clusters.len(), |merge| owners[merge])]
            .push(edge);
    }
    let mut sets = UnionFind::new(graph.vertices);
    for index in (0..clusters.len()).rev().chain([clusters.len()]) {
        let cluster = clusters.get(index);
        check_minor(
            graph,
            &nodes[index],
            &edges[index],
            cluster,
            cluster.map_or(outside, |cluster| cluster.splits),
            &mut sets,
        )?;
        nodes[index].iter().for_each(|&other| _ = sets.union(nodes[index][0], other));
    }
    Ok(())
}

/// An id from outside the minor gets a number that it lacks.
fn check_minor(
    graph: &Graph,
    nodes: &[u32],
    edges: &[u32],
    cluster: Option<&Cluster>,
    splits: Splits,
    sets: &mut UnionFind,
) -> Result<(), Rejection> {
    let numbers: HashMap<_, _> = nodes.iter().map(|&vertex| sets.find(vertex)).zip(0..).collect();
    let mut node = |vertex: u32| {
        graph
            .check_vertex(vertex)
            .ok()
            .and_then(|()| numbers.get(&sets.find(vertex)).copied())
            .unwrap_or(u32::MAX)
    };
    let ends: Vec<_> = edges
        .iter()
        .map(|&edge| graph.edges[edge as usize])
        .map(|(tail, head)| (node(tail), node(head)))
        .collect();
    let capacities: Vec<_> = edges.iter().map(|&edge| graph.capacity(edge)).collect();
    let minor = Graph::new(graph.directed, nodes.len(), &ends)?.with_capacities(&capacities)?;
    let unnamed = |rejection: Rejection| {
        Rejection::new(
            rejection.fault(),
            format!("the proof of a cluster fails: {}", rejection.reason()),
        )
    };
    let (order, k) = (
        Vec::from_iter(splits.order.iter().map(|&vertex| node(vertex))),
        cluster.map_or(0, |cluster| cluster.k),
    );
    nothing_else(
        &minor,
        k.saturating_add(1),
        &[] as &[[u32; 0]],
        Splits { order: &order, ..splits },
    )
    .map_err(unnamed)?;
    let Some(Cluster { proof, .. }) = cluster else { return Ok(()) };
    let mut renumbered = |arc: &Arc| Arc {
        edge: edges.binary_search(&arc.edge).map_or(u32::MAX, |at| at as u32),
        from: node(arc.from),
        to: node(arc.to),
    };
    let all = || proof.away.iter().chain(proof.toward);
    let arcs: Vec<Vec<_>> =
        all().map(|tree| tree.arcs.iter().map(&mut renumbered).collect()).collect();
    let trees: Vec<_> = all().zip(&arcs).map(|(tree, arcs)| Tree { arcs, ..*tree }).collect();
    let (away, toward) = trees.split_at(proof.away.len());
    let shown = lower_bound(&minor, None, Proof { root: node(proof.root), away, toward })
        .map_err(unnamed)?;
    ensure!(shown >= k, Bound, "the proof of a cluster shows a connectivity of {shown}, not {k}");
    Ok(())
}
