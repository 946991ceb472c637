//! Cuts: the upper bound of every min-max theorem here.
//!
//! A *side* is a vertex set that is neither empty nor everything. The *value* of its cut is the
//! capacity of the edges that leave it.

use crate::Graph;
use crate::rejection::{Fault, Rejection, ensure, narrow};

/// A side, and the edges that leave it. Both may be in any order.
#[derive(Clone, Copy, Debug)]
pub struct Cut<'a> {
    /// The vertices on one side.
    pub side: &'a [u32],
    /// The ids of the edges that leave the side, without those of capacity 0.
    pub edges: &'a [u32],
}

/// Checks that `cut` lists exactly the edges that leave its side, and that the side holds `root`
/// if one is given. Returns the cut's value, in O(n + m) time and space.
///
/// # Errors
/// The first thing that is wrong, or [`Fault::Overflow`] if the value exceeds 64 bits.
///
/// ```
/// use arbpack_check::{Cut, Graph, cut};
/// let graph = Graph::new(true, 2, &[(0, 1), (1, 0)])?.with_capacities(&[5, 7])?;
/// assert_eq!(cut(&graph, Some(0), Cut { side: &[0], edges: &[0] })?, 5);
/// # Ok::<(), arbpack_check::Rejection>(())
/// ```
pub fn cut(graph: &Graph, root: Option<u32>, cut: Cut) -> Result<u64, Rejection> {
    let inside = graph.membership(cut.side)?;
    ensure!(!cut.side.is_empty(), Cut, "the cut's side is empty");
    ensure!(cut.side.len() < graph.vertices, Cut, "the cut's side holds every vertex");
    if let Some(root) = root {
        graph.check_vertex(root)?;
        if !inside[root as usize] {
            let rejection = Rejection::new(Fault::Cut, "the cut's side lacks the root");
            return Err(rejection.at_vertex(root));
        }
    }

    let reject = |fault, reason, edge| Err(Rejection::new(fault, reason).at_edge(edge));
    let mut listed = vec![false; graph.edges.len()];
    for &edge in cut.edges {
        graph.ends(edge)?;
        if std::mem::replace(&mut listed[edge as usize], true) {
            return reject(Fault::Repeated, "the cut lists an edge twice", edge);
        }
    }
    let mut value = 0;
    for arc in graph.arcs().filter(|arc| inside[arc.from as usize] && !inside[arc.to as usize]) {
        if !std::mem::take(&mut listed[arc.edge as usize]) {
            return reject(Fault::Cut, "the cut omits an edge that leaves its side", arc.edge);
        }
        value += u128::from(graph.capacity(arc.edge));
    }
    if let Some(&edge) = cut.edges.iter().find(|&&edge| listed[edge as usize]) {
        return reject(Fault::Cut, "the cut lists an edge that does not leave its side", edge);
    }
    narrow(value)
}
