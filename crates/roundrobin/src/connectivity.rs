//! Edge connectivity, reduced to complete intersections (Theorem 2.2).
//!
//! | Cuts | Intersections |
//! |---|---|
//! | That part a root from another vertex | One, in the orientation asked for |
//! | Of an undirected graph | One, from any root |
//! | Of a directed graph | Two from any root, one in each orientation |
//!
//! `start` spares the second where the degrees allow. Large capacities, and many cuts far below the
//! least degree, go to `capacity` for the cut.

use crate::climb::{Task, climb};
use crate::engine::{Forests, Pool};
use crate::{
    Connectivity, Cut, Error, Graph, Options, Orientation, Proof, Tree, Verdict, VertexId, capacity,
};
use crate::{Method, probe};

/// λ, the fewest edges whose loss leaves the graph not (strongly) connected, and such a cut.
///
/// Takes O(λm log(n²/m)) time and O(m) space. For an undirected graph, [`Method::Paper`] takes
/// O(m + λ²n log(n/λ)). With large capacities the time does not depend on them: O(n²m) at worst
/// for a directed graph and O(nm log n) for an undirected one, and more for a proof.
///
/// # Errors
/// [`Error::TooFewVertices`], [`Error::Cancelled`] or [`Error::OutOfMemory`].
///
/// ```
/// use roundrobin::{EdgeId, Graph, Options, edge_connectivity};
/// let bridged = [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5), (5, 3)];
/// let answer = edge_connectivity(&Graph::undirected(6, &bridged)?, &Options::new())?;
/// assert_eq!((answer.value, answer.cut.edges), (1, vec![EdgeId(3)]));
/// # Ok::<(), roundrobin::Error>(())
/// ```
///
/// [`Method::Paper`]: crate::Method::Paper
pub fn edge_connectivity(graph: &Graph, options: &Options) -> Result<Connectivity, Error> {
    solve(graph, None, u64::MAX, false, options).map(connectivity)
}

/// The least cut that parts `root` from another vertex: that keeps the root from reaching it, or
/// toward the root, it from reaching the root. Time and space are those of [`edge_connectivity`].
///
/// # Errors
/// Those of [`edge_connectivity`], and [`Error::UnknownRoot`].
///
/// ```
/// use roundrobin::{Graph, Options, Orientation, VertexId, rooted_connectivity};
/// let graph = Graph::directed(2, &[(0, 1), (0, 1)])?;
/// let value = |way| rooted_connectivity(&graph, VertexId(0), way, &Options::new());
/// assert_eq!((value(Orientation::Away)?.value, value(Orientation::Toward)?.value), (2, 0));
/// # Ok::<(), roundrobin::Error>(())
/// ```
pub fn rooted_connectivity(
    graph: &Graph,
    root: VertexId,
    orientation: Orientation,
    options: &Options,
) -> Result<Connectivity, Error> {
    solve(graph, Some((root, orientation)), u64::MAX, false, options).map(connectivity)
}

/// Whether every cut has `k` edges or more. It stops at `k`, so `k` replaces λ in the bounds of
/// [`edge_connectivity`]. A no comes with a minimum cut, and a yes with a proof if one was asked.
///
/// # Errors
/// Those of [`edge_connectivity`].
///
/// ```
/// use roundrobin::{Graph, Options, is_k_connected};
/// let triangle = Graph::undirected(3, &[(0, 1), (1, 2), (2, 0)])?;
/// assert!(is_k_connected(&triangle, 2, &Options::new())?.holds());
/// assert!(!is_k_connected(&triangle, 3, &Options::new())?.holds());
/// # Ok::<(), roundrobin::Error>(())
/// ```
pub fn is_k_connected(
    graph: &Graph,
    k: u64,
    options: &Options,
) -> Result<Verdict<Option<Proof>>, Error> {
    solve(graph, None, k, false, options).map(verdict)
}

/// Like [`is_k_connected`], for the cuts of [`rooted_connectivity`].
///
/// # Errors
/// Those of [`rooted_connectivity`].
///
/// ```
/// use roundrobin::{Graph, Options, Orientation::Away, VertexId, is_k_connected_from};
/// let path = Graph::directed(3, &[(0, 1), (1, 2)])?;
/// assert!(is_k_connected_from(&path, VertexId(0), Away, 1, &Options::new())?.holds());
/// # Ok::<(), roundrobin::Error>(())
/// ```
pub fn is_k_connected_from(
    graph: &Graph,
    root: VertexId,
    orientation: Orientation,
    k: u64,
    options: &Options,
) -> Result<Verdict<Option<Proof>>, Error> {
    solve(graph, Some((root, orientation)), k, false, options).map(verdict)
}

/// What the algorithms find out below a limit.
pub struct Bounds {
    /// A minimum cut, if it is below the limit.
    pub cut: Option<Cut>,
    /// The proof of the lower of the two, if the options asked.
    pub proof: Option<Proof>,
    /// If they were wanted, a complete intersection of that many trees for each orientation. There
    /// are none where contraction or flows have found the cut.
    pub forests: Vec<Forests>,
}

fn connectivity(Bounds { cut, proof, .. }: Bounds) -> Connectivity {
    Connectivity::new(cut.expect("every cut is below the limit"), proof)
}

fn verdict(Bounds { cut, proof, .. }: Bounds) -> Verdict<Option<Proof>> {
    cut.map_or(Verdict::Yes(proof), Verdict::No)
}

/// The bounds on the connectivity, `rooted` or not, for a solver that goes on from their forests.
///
/// # Errors
/// Those of [`rooted_connectivity`].
pub fn bounds_with_forests(
    graph: &Graph,
    rooted: Option<(VertexId, Orientation)>,
    limit: u64,
    options: &Options,
) -> Result<Bounds, Error> {
    solve(graph, rooted, limit, true, options)
}

fn solve(
    graph: &Graph,
    rooted: Option<(VertexId, Orientation)>,
    limit: u64,
    keep_forests: bool,
    options: &Options,
) -> Result<Bounds, Error> {
    let root = rooted.map_or(VertexId(0), |(root, _)| root);
    graph.require_root(root)?;
    let orientation = match rooted {
        Some((_, orientation)) => Some(orientation),
        None => (!graph.is_directed()).then_some(Orientation::Away),
    };
    let orientations = Orientation::one_or_both(orientation);
    let task = Task { graph, root, limit, keep_trees: keep_forests || options.proof, options };
    let (mut known, mut pool, mut forests) = (None, None, Vec::new());
    if capacity::is_heavy(graph, root, orientation, limit)? {
        known = Some(capacity::minimum_cut(graph, root, orientation, options)?);
    } else if !graph.is_directed() && graph.capacities().is_none() && options.method == Method::Auto
    {
        let arcs = pool.insert(Pool::new(graph, orientations[0])?);
        let least_degree = (0..arcs.vertices() as u32).map(|vertex| arcs.degree(vertex)).min();
        if let Some(seen) = probe::many_small_cuts(arcs, least_degree.unwrap_or(0))? {
            pool = None;
            let cut = capacity::cut_below(graph, |_| seen + 1, options)?;
            known =
                cut.map(|cut| capacity::facing(graph, cut, root, orientations[0])).transpose()?;
        }
    }
    let (cut, trees): (_, Vec<_>) = if let Some(cut) = known {
        let task = Task { limit: limit.min(cut.value), ..task };
        let wanted = orientations.iter().filter(|_| options.proof);
        let trees = wanted.map(|&orientation| trees_that_fit(task, orientation));
        (Some(cut).filter(|cut| cut.value < limit), trees.collect::<Result<_, _>>()?)
    } else {
        let summit = climb(task, orientation, pool)?;
        forests = summit.forests;
        let wanted = forests.iter().zip(&orientations).filter(|_| options.proof);
        let trees = wanted.map(|(forests, &orientation)| forests.trees(graph, orientation));
        (summit.cut, trees.collect::<Result<_, _>>()?)
    };
    let mut proof = Proof { root, away: Vec::new(), toward: Vec::new() };
    for (trees, orientation) in trees.into_iter().zip(orientations) {
        match orientation {
            Orientation::Away => proof.away = trees,
            Orientation::Toward => proof.toward = trees,
        }
    }
    Ok(Bounds { cut, proof: options.proof.then_some(proof), forests })
}

/// A complete intersection for a limit that is known to be within reach.
fn trees_that_fit(task: Task, orientation: Orientation) -> Result<Vec<Tree>, Error> {
    let Task { graph, root, limit, options, .. } = task;
    if limit > capacity::most_single_trees(graph) {
        return capacity::counted_trees(graph, root, orientation, limit, options);
    }
    climb(task, Some(orientation), None)?.forests[0].trees(graph, orientation)
}
