//! How many new edges a target needs.
//!
//! A set *falls short* by what its cut lacks to the target. Among disjoint sets, a new edge leaves
//! one at most and enters one at most. That new edges reach the target is for
//! [`lower_bound`](crate::lower_bound) to check, on the graph with them.

use crate::rejection::{Rejection, ensure, narrow};
use crate::{Graph, Orientation};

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
    let leaving = edges_needed_by(graph, target, sets, Orientation::Away)?;
    Ok(leaving.max(edges_needed_by(graph, target, sets, Orientation::Toward)?))
}

/// Like [`edges_needed`], by the edges that point this `way`: away from the sets, or toward them.
///
/// # Errors
/// What is wrong with the sets.
pub fn edges_needed_by(
    graph: &Graph,
    target: u64,
    sets: &[impl AsRef<[u32]>],
    way: Orientation,
) -> Result<u64, Rejection> {
    let positions = graph.disjoint_sets(sets)?;
    let proper = sets.iter().all(|set| set.as_ref().len() < graph.vertices);
    ensure!(proper, Cut, "a set holds every vertex");
    let mut shortfalls = vec![target; sets.len()];
    for arc in graph.arcs() {
        let (near, far) = way.parent_and_child(arc);
        if let Some(set) =
            positions[near as usize].filter(|&set| positions[far as usize] != Some(set))
        {
            shortfalls[set] = shortfalls[set].saturating_sub(graph.capacity(arc.edge));
        }
    }
    let total: u128 = shortfalls.into_iter().map(u128::from).sum();
    narrow(match (graph.directed, target) {
        (true, _) => total,
        // Each of these sets is a union of components, and an edge joins two at most.
        (false, 1) => total.div_ceil(2).max(total.saturating_sub(1)),
        (false, _) => total.div_ceil(2),
    })
}

/// The price that no choice of candidates is below which brings a graph to the `target`. The candidates
/// are the last edges of `graph`, one for each of the `prices`.
///
/// Such a choice holds `target` arborescences from vertex 0 and as many toward it. The `duals` bound their
/// cost: the first away from it, and in a directed graph the second toward it. There a use of a candidate
/// costs its price times F ÷ its capacity, rounded down, where capacities are cut down to the target and F
/// is the largest. So each candidate costs at most F times its price in each direction that it has.
///
/// # Errors
/// The first thing that is wrong.
pub fn least_price(
    graph: &Graph,
    target: u64,
    prices: &[i64],
    duals: &[crate::cost::Dual],
) -> Result<i128, Rejection> {
    ensure!(
        prices.len() <= graph.edges.len() && prices.iter().all(|&price| price >= 0),
        Graph,
        "the prices are too many, or negative"
    );
    ensure!(
        duals.len() == 1 + usize::from(graph.directed),
        Bound,
        "there is not one dual for each direction"
    );
    let first = graph.edges.len() - prices.len();
    let capacities: Vec<_> = (first..graph.edges.len())
        .map(|edge| i128::from(graph.capacity(edge as u32).min(target).max(1)))
        .collect();
    let largest = capacities.iter().copied().max().unwrap_or(1);
    let per_use = prices.iter().zip(&capacities).map(|(&price, capacity)| {
        i64::try_from(i128::from(price) * largest / capacity).unwrap_or(i64::MAX)
    });
    let costs: Vec<_> = std::iter::repeat_n(0, first).chain(per_use).collect();
    let divisor = largest as u128 * (2 - u128::from(graph.directed));
    duals.iter().zip([Orientation::Away, Orientation::Toward]).try_fold(0, |best, (&dual, way)| {
        let bound = crate::cost::bound(graph, 0, way, target, &costs, false, dual)?;
        Ok(best.max((bound.max(0) as u128).div_ceil(divisor) as i128))
    })
}
