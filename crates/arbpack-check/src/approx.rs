//! Bounds on the edge connectivity.

use crate::rejection::{Rejection, ensure};
use crate::{Bounds, Cut, Graph, Proof, cut, lower_bound};

/// Checks by `upper_cut` that the connectivity is at most `upper` and, if there is a `proof`, that
/// it is at least `lower`. Takes the time of [`connectivity`](crate::connectivity).
///
/// # Errors
/// The first thing that is wrong.
///
/// ```
/// use arbpack_check::{Bounds, Cut, Graph, approx};
/// let graph = Graph::new(false, 2, &[(0, 1), (0, 1)])?;
/// let cut = Cut { side: &[0], edges: &[0, 1] };
/// assert_eq!(approx::bounds(&graph, 1, 2, cut, None)?, Bounds::Upper);
/// # Ok::<(), arbpack_check::Rejection>(())
/// ```
pub fn bounds(
    graph: &Graph,
    lower: u64,
    upper: u64,
    upper_cut: Cut,
    proof: Option<Proof>,
) -> Result<Bounds, Rejection> {
    let value = cut(graph, None, upper_cut)?;
    ensure!(value == upper, Value, "the cut has the value {value}, not {upper}");
    ensure!(lower <= upper, Value, "the lower bound {lower} exceeds the upper bound {upper}");
    let Some(proof) = proof else {
        return Ok(if lower == 0 { Bounds::Both } else { Bounds::Upper });
    };
    let shown = lower_bound(graph, None, proof)?;
    ensure!(shown >= lower, Bound, "the proof shows a connectivity of {shown}, not {lower}");
    Ok(Bounds::Both)
}
