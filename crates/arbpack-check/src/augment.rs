//! How many new edges a target needs.
//!
//! A set *falls short* by what its cut lacks to the target. Among disjoint sets, a new edge leaves
//! one at most and enters one at most. That new edges reach the target is for
//! [`lower_bound`](crate::lower_bound) to check, on the graph with them.

use crate::Graph;
use crate::rejection::{Rejection, ensure, narrow};

/// The number of new edges that the disjoint `sets` show `target` to need. In a directed graph
/// the edges that leave them count, or those that enter them if that gives more. Takes O(n + m)
/// time.
///
/// # Errors
/// What is wrong with the sets.
///
/// ```
/// use arbpack_check::{Graph, augment};
/// let star = Graph::new(false, 4, &[(0, 1), (0, 2), (0, 3)])?;
/// assert_eq!(augment::edges_needed(&star, 2, &[[1], [2], [3]])?, 2);
/// # Ok::<(), arbpack_check::Rejection>(())
/// ```
pub fn edges_needed(
    graph: &Graph,
    target: u64,
    sets: &[impl AsRef<[u32]>],
) -> Result<u64, Rejection> {
    let positions = graph.disjoint_sets(sets)?;
    let proper = sets.iter().all(|set| set.as_ref().len() < graph.vertices);
    ensure!(proper, Cut, "a set holds every vertex");
    let mut shortfalls = vec![[target; 2]; sets.len()];
    for arc in graph.arcs() {
        let ends = [positions[arc.from as usize], positions[arc.to as usize]];
        for (way, set) in ends.into_iter().enumerate().filter(|_| ends[0] != ends[1]) {
            if let Some(set) = set {
                shortfalls[set][way] =
                    shortfalls[set][way].saturating_sub(graph.capacity(arc.edge));
            }
        }
    }
    let total = |way: usize| shortfalls.iter().map(|set| u128::from(set[way])).sum::<u128>();
    narrow(match (graph.directed, target) {
        (true, _) => total(0).max(total(1)),
        // Each of these sets is a union of components, and an edge joins two at most.
        (false, 1) => total(0).div_ceil(2).max(total(0).saturating_sub(1)),
        (false, _) => total(0).div_ceil(2),
    })
}
