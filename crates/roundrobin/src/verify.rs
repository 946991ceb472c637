//! Checking an answer in one call.
//!
//! An answer that knows its question has a `verify` method, such as [`Connectivity::verify`]. A
//! [`Verdict`] does not, so it has a function. `Ok` means that the whole claim is true: where the
//! proof was not asked for, a solver finds one first. The judge is always `arbpack-check`, which
//! shares no code with a solver.
//!
//! ```
//! use roundrobin::{Graph, Options, edge_connectivity, is_k_connected, verify};
//! let ring = Graph::undirected(3, &[(0, 1), (1, 2), (2, 0)])?;
//! edge_connectivity(&ring, &Options::new())?.verify(&ring)?;
//! verify::k_connected(&ring, None, 3, &is_k_connected(&ring, 3, &Options::new())?)?;
//! # Ok::<(), verify::Refusal>(())
//! ```

use crate::question::Question;
use crate::{
    Arc, Connectivity, Cut, Error, Graph, Options, Orientation, Proof, Verdict, VertexId, plan,
};
use arbpack_check as check;

/// Why an answer is not verified.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Refusal {
    /// The checker has found a fault.
    #[error(transparent)]
    Rejected(#[from] check::Rejection),
    /// The parts of the answer do not add up to its claim, as the text says.
    #[error("{0}")]
    Unproved(&'static str),
    /// The proof that the answer lacks could not be looked for.
    #[error(transparent)]
    Failed(#[from] Error),
}

impl Refusal {
    /// Refuses for this `reason` unless the condition `holds`.
    ///
    /// # Errors
    /// [`Refusal::Unproved`].
    pub fn unless(holds: bool, reason: &'static str) -> Result<(), Self> {
        if holds { Ok(()) } else { Err(Self::Unproved(reason)) }
    }
}

impl Connectivity {
    /// Checks that the value is the connectivity of `graph`, and the cut a minimum cut.
    ///
    /// # Errors
    /// The first thing that is wrong.
    pub fn verify(&self, graph: &Graph) -> Result<(), Refusal> {
        cut(graph, self.rooted, &self.cut)?;
        Refusal::unless(self.value == self.cut.value, "the value is not that of the cut")?;
        at_least(graph, self.rooted, self.value, self.proof.as_ref())
    }
}

/// Checks the answer of [`is_k_connected`](crate::is_k_connected), or if `rooted` that of
/// [`is_k_connected_from`](crate::is_k_connected_from).
///
/// # Errors
/// The first thing that is wrong.
pub fn k_connected(
    graph: &Graph,
    rooted: Option<(VertexId, Orientation)>,
    k: u64,
    verdict: &Verdict<Option<Proof>>,
) -> Result<(), Refusal> {
    match verdict {
        Verdict::Yes(proof) => at_least(graph, rooted, k, proof.as_ref()),
        Verdict::No(small) => {
            cut(graph, rooted, small)?;
            Refusal::unless(small.value < k, "the cut is not below k")
        }
    }
}

/// Checks that `cut` is a cut of its value, and if `rooted` that it limits those trees.
///
/// # Errors
/// The first thing that is wrong.
pub fn cut(
    graph: &Graph,
    rooted: Option<(VertexId, Orientation)>,
    cut: &Cut,
) -> Result<(), Refusal> {
    let (graph, side) = (plain::graph(graph)?, plain::vertices(&cut.side));
    let view = check::Cut { side: &side, edges: &plain::edges(&cut.edges) };
    Refusal::unless(check::cut(&graph, None, view)? == cut.value, "the cut has another value")?;
    if let Some((root, way)) = rooted {
        check::at_most_trees(&graph, root.0, plain::orientation(way), cut.value, view)?;
    }
    Ok(())
}

/// Checks that no cut is below `k`, by `proof` or else by one that a solver finds.
///
/// # Errors
/// The first thing that is wrong.
pub fn at_least(
    graph: &Graph,
    rooted: Option<(VertexId, Orientation)>,
    k: u64,
    proof: Option<&Proof>,
) -> Result<(), Refusal> {
    let Some(proof) = proof else {
        let question = Question::new(graph, rooted, k, true)?;
        let found = plan::solve(question, &Options::new().proof(true))?.proof;
        return at_least(graph, rooted, k, Some(&found.expect("a proof was asked for")));
    };
    let graph = plain::graph(graph)?;
    let shown = plain::with_proofs([proof], |proofs| match rooted {
        Some((root, Orientation::Toward)) => {
            check::intersection(&graph, root.0, check::Orientation::Toward, proofs[0].toward)
        }
        _ => check::lower_bound(&graph, rooted.map(|(root, _)| root.0), proofs[0]),
    })?;
    Refusal::unless(shown >= k, "some cut may be smaller: the proof has too few trees")
}

/// The solvers' values in the plain numbers that `arbpack-check` takes.
pub mod plain {
    use super::*;
    use crate::EdgeId;
    use arbpack_graph::Path;

    /// A view of `graph`.
    ///
    /// # Errors
    /// None that a [`Graph`] lets through.
    pub fn graph<'a>(graph: &'a Graph) -> Result<check::Graph<'a>, check::Rejection> {
        let plain = check::Graph::new(graph.is_directed(), graph.vertex_count(), graph.edges())?;
        graph.capacities().map_or(Ok(plain), |capacities| plain.with_capacities(capacities))
    }

    /// The same orientation.
    pub fn orientation(orientation: Orientation) -> check::Orientation {
        match orientation {
            Orientation::Away => check::Orientation::Away,
            Orientation::Toward => check::Orientation::Toward,
        }
    }

    /// The numbers of the vertices.
    pub fn vertices(vertices: &[VertexId]) -> Vec<u32> {
        vertices.iter().map(|vertex| vertex.0).collect()
    }

    /// The numbers of each set's vertices.
    pub fn sets(sets: &[impl AsRef<[VertexId]>]) -> Vec<Vec<u32>> {
        sets.iter().map(|set| vertices(set.as_ref())).collect()
    }

    /// The positions of the edges.
    pub fn edges(edges: &[EdgeId]) -> Vec<u32> {
        edges.iter().map(|edge| edge.0).collect()
    }

    /// The same arcs.
    pub fn arcs(arcs: &[Arc]) -> Vec<check::Arc> {
        arcs.iter().map(|arc| (arc.edge.0, arc.from.0, arc.to.0).into()).collect()
    }

    /// Calls `check` with views of the paths of each of the `flows`.
    pub fn with_flows<T>(
        flows: &[impl AsRef<[Path]>],
        check: impl FnOnce(&[Vec<check::paths::Path>]) -> T,
    ) -> T {
        let owned: Vec<Vec<_>> = flows
            .iter()
            .map(|paths| paths.as_ref().iter().map(|path| (arcs(&path.arcs), path.count)).collect())
            .collect();
        check(&Vec::from_iter(owned.iter().map(|paths| {
            Vec::from_iter(paths.iter().map(|(arcs, count)| check::Tree { arcs, count: *count }))
        })))
    }

    /// Calls `check` with views of the `proofs`.
    pub fn with_proofs<'a, T>(
        proofs: impl IntoIterator<Item = &'a Proof> + Clone,
        check: impl FnOnce(&[check::Proof]) -> T,
    ) -> T {
        let all =
            || proofs.clone().into_iter().flat_map(|proof| proof.away.iter().chain(&proof.toward));
        let owned: Vec<_> = all().map(|tree| arcs(&tree.arcs)).collect();
        let trees: Vec<_> =
            all().zip(&owned).map(|(tree, arcs)| check::Tree { arcs, count: tree.count }).collect();
        let mut rest = &trees[..];
        let view = |proof: &Proof| {
            let (away, toward);
            (away, rest) = rest.split_at(proof.away.len());
            (toward, rest) = rest.split_at(proof.toward.len());
            check::Proof { root: proof.root.0, away, toward }
        };
        check(&proofs.clone().into_iter().map(view).collect::<Vec<_>>())
    }
}
