//! Maximal k-edge-connected subgraphs.
//!
//! No such subgraph lies across a cut of less than k within a piece that holds it. So if a series
//! of such cuts leaves just the clusters and single vertices, no cluster is missing or too small.

use crate::hierarchy::Hierarchy;
use crate::rejection::{Fault, Rejection, ensure};
use crate::{Arc, Graph, Proof, Tree, lower_bound};

/// A series of cuts.
#[derive(Clone, Copy, Debug)]
pub struct Splits<'a> {
    /// All vertices. The first piece is this whole run.
    pub order: &'a [u32],
    /// For each cut in turn, the position before which it falls. It parts the run that is there.
    pub positions: &'a [u32],
}

/// Checks that the `clusters` are disjoint, and that each has two or more vertices.
///
/// # Errors
/// The first thing that is wrong.
pub fn disjoint(graph: &Graph, clusters: &[impl AsRef<[u32]>]) -> Result<(), Rejection> {
    let large = clusters.iter().all(|cluster| cluster.as_ref().len() >= 2);
    ensure!(large, Value, "a cluster has fewer than two vertices");
    graph.disjoint_sets(clusters).map(drop)
}

/// Checks that every `k`-edge-connected subgraph lies within one of the `clusters`. With no
/// clusters, that is that there is none. Takes O((n + m) log n) time.
///
/// # Errors
/// The first thing that is wrong.
///
/// ```
/// use arbpack_check::{Graph, clusters};
/// let graph = Graph::new(false, 3, &[(0, 1), (0, 1), (1, 2)])?;
/// let splits = clusters::Splits { order: &[0, 1, 2], positions: &[2] };
/// clusters::nothing_else(&graph, 2, &[[0, 1]], splits)?;
/// assert!(clusters::nothing_else(&graph, 1, &[[0, 1]], splits).is_err());
/// # Ok::<(), arbpack_check::Rejection>(())
/// ```
pub fn nothing_else(
    graph: &Graph,
    k: u64,
    clusters: &[impl AsRef<[u32]>],
    Splits { order, positions }: Splits,
) -> Result<(), Rejection> {
    let cluster_of = graph.disjoint_sets(clusters)?;
    graph.partition(&[order])?;
    let mut is_cut = vec![false; order.len()];
    for &position in positions {
        let inner = (1..order.len()).contains(&(position as usize));
        ensure!(inner, Unknown, "a split falls outside the order");
        ensure!(
            !std::mem::replace(&mut is_cut[position as usize], true),
            Repeated,
            "a split comes twice"
        );
    }
    // Undo the cuts from the last to the first. An edge crosses the one that joins its ends.
    let mut hierarchy = Hierarchy::new(order.len());
    for position in (1..order.len()).filter(|&position| !is_cut[position]) {
        let [before, here] = [position - 1, position].map(|at| cluster_of[order[at] as usize]);
        if here.is_none() || before != here {
            let reason = "the splits leave a piece that is within no cluster";
            return Err(Rejection::new(Fault::Bound, reason).at_vertex(order[position]));
        }
        hierarchy.merge(position as u32 - 1, position as u32);
    }
    for &position in positions.iter().rev() {
        hierarchy.merge(position - 1, position);
    }
    let mut places = vec![0; order.len()];
    order.iter().zip(0..).for_each(|(&vertex, place)| places[vertex as usize] = place);
    let mut values = vec![[0u128; 2]; order.len() - 1];
    for arc in graph.arcs() {
        let (from, to) = (places[arc.from as usize], places[arc.to as usize]);
        if let Some(merge) = hierarchy.joined_at(from, to) {
            values[merge][usize::from(from < to)] += u128::from(graph.capacity(arc.edge));
        }
    }
    let largest = values.iter().rev().take(positions.len()).map(|ways| ways[0].min(ways[1])).max();
    match largest {
        Some(value) if value >= k.into() => Err(Rejection::new(
            Fault::Bound,
            format!("a split has the value {value}, which is not below {k}"),
        )),
        _ => Ok(()),
    }
}

/// Checks that each of the `clusters` is `k`-edge-connected by itself. Each needs a proof, in the
/// graph's ids. Takes time near-linear in the size of the graph and the proofs.
///
/// # Errors
/// The first thing that is wrong.
pub fn connected(
    graph: &Graph,
    k: u64,
    clusters: &[impl AsRef<[u32]>],
    proofs: &[Proof],
) -> Result<(), Rejection> {
    let (given, needed) = (proofs.len(), clusters.len());
    ensure!(given == needed, Bound, "there are {given} proofs for {needed} clusters");
    let cluster_of = graph.disjoint_sets(clusters)?;
    let mut inner = vec![Vec::new(); clusters.len()];
    for (&(tail, head), edge) in graph.edges.iter().zip(0u32..) {
        if let Some(cluster) =
            cluster_of[tail as usize].filter(|&at| cluster_of[head as usize] == Some(at))
        {
            inner[cluster].push(edge);
        }
    }
    for (index, ((cluster, edges), proof)) in clusters.iter().zip(inner).zip(proofs).enumerate() {
        let shown = induced_bound(graph, cluster.as_ref().to_vec(), &edges, proof).map_err(
            |rejection| {
                Rejection::new(
                    rejection.fault(),
                    format!("the proof of cluster {index} fails: {}", rejection.reason()),
                )
            },
        )?;
        ensure!(
            shown >= k,
            Bound,
            "the proof of cluster {index} shows a connectivity of {shown}, not {k}"
        );
    }
    Ok(())
}

/// Renumbers the subgraph and its proof from 0. An id from outside gets a number that it lacks.
fn induced_bound(
    graph: &Graph,
    mut vertices: Vec<u32>,
    edges: &[u32],
    proof: &Proof,
) -> Result<u64, Rejection> {
    vertices.sort_unstable();
    let number = |ids: &[u32], id: u32| ids.binary_search(&id).map_or(u32::MAX, |at| at as u32);
    let vertex = |id| number(&vertices, id);
    let ends = edges.iter().map(|&edge| graph.edges[edge as usize]);
    let ends: Vec<_> = ends.map(|(tail, head)| (vertex(tail), vertex(head))).collect();
    let capacities: Vec<_> = edges.iter().map(|&edge| graph.capacity(edge)).collect();
    let subgraph =
        Graph::new(graph.directed, vertices.len(), &ends)?.with_capacities(&capacities)?;
    let renumbered = |arc: &Arc| Arc {
        edge: number(edges, arc.edge),
        from: vertex(arc.from),
        to: vertex(arc.to),
    };
    let all = || proof.away.iter().chain(proof.toward);
    let arcs: Vec<Vec<Arc>> =
        all().map(|tree| tree.arcs.iter().map(renumbered).collect()).collect();
    let trees: Vec<Tree> = all().zip(&arcs).map(|(tree, arcs)| Tree { arcs, ..*tree }).collect();
    let (away, toward) = trees.split_at(proof.away.len());
    lower_bound(&subgraph, None, Proof { root: vertex(proof.root), away, toward })
}
