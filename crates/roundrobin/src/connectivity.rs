//! The questions about edge connectivity.

use crate::plan::{self, Outcome};
use crate::question::Question;
use crate::{Connectivity, Error, Graph, Options, Orientation, Proof, Verdict, VertexId};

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
    least(graph, None, options)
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
    least(graph, Some((root, orientation)), options)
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
    at_least(graph, None, k, options)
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
    at_least(graph, Some((root, orientation)), k, options)
}

fn least(
    graph: &Graph,
    rooted: Option<(VertexId, Orientation)>,
    options: &Options,
) -> Result<Connectivity, Error> {
    let question = Question::new(graph, rooted, u64::MAX, options.proof)?;
    let Outcome { cut, proof, .. } = plan::solve(question, options)?;
    let cut = cut.expect("every cut is below the limit");
    Ok(Connectivity { rooted, ..Connectivity::new(cut, proof) })
}

fn at_least(
    graph: &Graph,
    rooted: Option<(VertexId, Orientation)>,
    k: u64,
    options: &Options,
) -> Result<Verdict<Option<Proof>>, Error> {
    let question = Question::new(graph, rooted, k, options.proof)?;
    let Outcome { cut, proof, .. } = plan::solve(question, options)?;
    Ok(cut.map_or(Verdict::Yes(proof), Verdict::No))
}
