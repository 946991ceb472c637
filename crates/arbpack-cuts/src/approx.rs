//! Matula's two results, both by contraction.
//!
//! A contraction with threshold t keeps every cut below t, and leaves less than t capacity for
//! each node. If t is less than half the least degree, that is a constant share of what there was.

use crate::{Connectivity, Cut, Error, Graph, Options, Proof};
use arbpack_flow::Quotient;
use arbpack_graph::{Orientation, degrees};
use roundrobin::{Verdict, is_k_connected};
use std::fmt;

/// Bounds on the edge connectivity.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Approximation {
    /// No cut is smaller.
    pub lower: u64,
    /// The value of the cut: at most 2 + ε times the lower bound.
    pub upper: u64,
    /// A cut.
    pub cut: Cut,
    /// The proof of the lower bound, if the options asked. It takes the time of an exact method.
    pub proof: Option<Proof>,
}

impl fmt::Display for Approximation {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self { lower, upper, cut, .. } = self;
        write!(out, "the edge connectivity is from {lower} to {upper}, by {cut}")
    }
}

fn require(graph: &Graph, epsilon: f64) -> Result<(), Error> {
    if graph.is_directed() {
        return Err(Error::Unsupported("Matula's method works on undirected graphs only"));
    }
    if !(epsilon > 0.0 && epsilon.is_finite()) {
        return Err(Error::InvalidArgument("epsilon must be a positive number"));
    }
    graph.require_cut()
}

fn prove(graph: &Graph, k: u64, options: &Options) -> Result<Option<Proof>, Error> {
    match options.proof.then(|| is_k_connected(graph, k, options)).transpose()? {
        Some(Verdict::Yes(proof)) => Ok(proof),
        _ => Ok(None),
    }
}

/// Bounds within a factor 2 + `epsilon`, in O((m log n) / ε) time whatever λ is. With capacities
/// that sum to C, it takes O((log C) / ε) passes of O(m log n) time at most.
///
/// # Errors
/// [`Error::Unsupported`] for a directed graph, [`Error::InvalidArgument`] unless `epsilon` is
/// positive, [`Error::TooFewVertices`], [`Error::Cancelled`] or [`Error::OutOfMemory`].
///
/// ```
/// use arbpack_cuts::{Graph, Options, approximate};
/// let triangle = Graph::undirected(3, &[(0, 1), (1, 2), (2, 0)])?.with_capacities(&[50; 3])?;
/// let bounds = approximate(&triangle, 0.5, &Options::new())?;
/// assert_eq!((bounds.lower, bounds.upper), (40, 100));
/// # Ok::<(), arbpack_cuts::Error>(())
/// ```
pub fn approximate(graph: &Graph, epsilon: f64, options: &Options) -> Result<Approximation, Error> {
    require(graph, epsilon)?;
    // In integers, with the factor rounded down, so that large values stay within it.
    const ONE: u128 = 1 << 32;
    let factor = ((epsilon * ONE as f64) as u128).saturating_add(2 * ONE);
    let share = |value: u64| (u128::from(value) * ONE).div_ceil(factor) as u64;
    let mut quotient = Quotient::new(graph)?;
    while quotient.node_count() > 1 && quotient.least_value() > 0 {
        quotient.contract(share(quotient.least_value()), options)?;
    }
    let (lower, cut) = (share(quotient.least_value()), quotient.least_cut()?);
    Ok(Approximation { lower, upper: cut.value, cut, proof: prove(graph, lower, options)? })
}

/// The exact connectivity if it is at most ½ − `epsilon` times the least degree, and else `None`.
/// Contraction shrinks the graph in O((m log n) / ε) time, and round robin solves what is left.
///
/// # Errors
/// Those of [`approximate`], and [`Error::InvalidArgument`] if `epsilon` exceeds ½.
///
/// ```
/// use arbpack_cuts::{Graph, Options, low_connectivity};
/// let graph = Graph::undirected(4, &[(0, 1), (1, 2), (2, 3)])?.with_capacities(&[90, 7, 90])?;
/// let answer = low_connectivity(&graph, 0.1, &Options::new())?;
/// assert_eq!(answer.map(|answer| answer.value), Some(7));
/// # Ok::<(), arbpack_cuts::Error>(())
/// ```
pub fn low_connectivity(
    graph: &Graph,
    epsilon: f64,
    options: &Options,
) -> Result<Option<Connectivity>, Error> {
    let limit = low_connectivity_limit(graph, epsilon)?;
    let mut quotient = Quotient::new(graph)?;
    quotient.shrink(limit, options)?;
    let mut cut = quotient.least_cut()?;
    if quotient.node_count() > 1 {
        let (rest, below) = (quotient.rest(), limit.min(cut.value));
        if let Verdict::No(smaller) = is_k_connected(rest, below, &options.proof(false))? {
            cut = quotient.lift(&smaller)?;
        }
    }
    if cut.value >= limit {
        return Ok(None);
    }
    let proof = prove(graph, cut.value, options)?;
    Ok(Some(Connectivity::new(cut, proof)))
}

/// The least connectivity for which [`low_connectivity`] gives `None`. Takes O(n + m) time.
///
/// # Errors
/// Those of [`low_connectivity`].
pub fn low_connectivity_limit(graph: &Graph, epsilon: f64) -> Result<u64, Error> {
    require(graph, epsilon)?;
    if epsilon > 0.5 {
        return Err(Error::InvalidArgument("epsilon must be at most 1/2"));
    }
    let least = degrees::entering(graph, Orientation::Away)?.into_iter().min().unwrap_or(0);
    Ok(((0.5 - epsilon) * least as f64) as u64 + 1)
}
