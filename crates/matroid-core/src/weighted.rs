//! Weighted matroid intersection, by Frank's weight splitting.
//!
//! Each element's weight is split into a share for the first matroid and a share for the second. A
//! common independent set that is heaviest in each matroid alone, by that matroid's shares, is
//! heaviest among the common ones; and the greedy algorithm checks one matroid alone.
//!
//! Invariant of [`Splitting`]: the set is a heaviest independent set of the first matroid by
//! `first[e] - level`, and of the second by `second[e]`. So an exchange in either matroid can only
//! lose weight, and that loss is the *length* of its arc in the exchange graph. Every joining element
//! has `first[e] == level`, so a path gains `level` minus its length. [`Splitting::search`] finds a
//! shortest path, and [`Splitting::shift`] moves weight until its length is zero, after which
//! augmenting keeps the invariant.

use crate::exchange::{ExchangeGraph, augment, is_common};
use crate::intersection::meets_bound;
use crate::labelling::{Labels, Outcome, Step};
use crate::{Error, Event, Matroid, sets};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Which common independent sets compete. To minimise a cost, negate it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Goal {
    /// All of them. The answer holds no element of negative weight.
    AnySize,
    /// Only the largest, such as the spanning arborescences or the perfect matchings.
    Largest,
}

/// A heaviest common independent set, with its proof.
///
/// By `first_weights`, no independent set of the first matroid is heavier than `set`, and likewise
/// for the second. For [`Goal::Largest`] that is said of the sets of the same size.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WeightedIntersection {
    /// The set, ascending.
    pub set: Vec<usize>,
    /// Its weight. Sums and shares of `i64` weights cannot overflow an `i128`.
    pub weight: i128,
    /// Each element's share of weight in the first matroid.
    pub first_weights: Vec<i128>,
    /// The rest of each element's weight.
    pub second_weights: Vec<i128>,
    /// For [`Goal::Largest`], the [witness](crate::Intersection::witness) that no set is larger.
    pub witness: Option<Vec<usize>>,
}

impl WeightedIntersection {
    /// Whether the set is independent in both matroids and the proof shows that it meets `goal`.
    /// Takes a sort, and a test of independence, a basis and a rank in each matroid.
    #[must_use]
    pub fn verify(
        &self,
        first: impl Matroid,
        second: impl Matroid,
        weights: &[i64],
        goal: Goal,
    ) -> bool {
        let Ok(size) = weighted_size(&first, &second, weights) else { return false };
        let adds_up = |element: usize| {
            self.first_weights[element].checked_add(self.second_weights[element])
                == Some(weights[element].into())
        };
        let is_largest = |witness: &Vec<_>| meets_bound(&first, &second, &self.set, witness, size);
        self.first_weights.len() == size
            && self.second_weights.len() == size
            && (0..size).all(adds_up)
            && is_common(&first, &second, &self.set, size)
            && self.weight == total(&self.set, weights)
            && is_heaviest(&first, &self.set, &self.first_weights, goal)
            && is_heaviest(&second, &self.set, &self.second_weights, goal)
            && (goal == Goal::AnySize || self.witness.as_ref().is_some_and(is_largest))
    }
}

/// Whether the greedy algorithm finds nothing heavier than the independent `set`. All heaviest sets
/// have the same weights (zeros aside, if the size is free), so it compares those and needs no sum.
fn is_heaviest(matroid: &impl Matroid, set: &[usize], shares: &[i128], goal: Goal) -> bool {
    let mut order = Vec::from_iter(0..shares.len());
    order.sort_by_key(|&element| Reverse(shares[element]));
    let falling_shares = |set: &[usize]| {
        let mut list: Vec<_> = sets::distinct(set, shares.len()).map(|e| shares[e]).collect();
        list.sort_by_key(|&share| Reverse(share));
        list
    };
    let (mut ours, mut greedy) = (falling_shares(set), falling_shares(&matroid.basis(&order)));
    match goal {
        Goal::AnySize => {
            ours.retain(|&share| share != 0);
            greedy.retain(|&share| share > 0);
        }
        Goal::Largest => greedy.truncate(set.len()),
    }
    ours == greedy
}

fn total(set: &[usize], weights: &[i64]) -> i128 {
    set.iter().map(|&element| i128::from(weights[element])).sum()
}

fn weighted_size(
    first: &impl Matroid,
    second: &impl Matroid,
    weights: &[i64],
) -> Result<usize, Error> {
    let size = sets::shared_size([first.ground_size(), second.ground_size()])?;
    if weights.len() != size {
        return Err(Error::WeightCount { weights: weights.len(), size });
    }
    Ok(size)
}

/// Finds a heaviest set that is independent in both matroids, and a splitting of the weights that
/// proves it heaviest.
///
/// With n elements and an answer of r, this takes O(rn) fundamental circuits, O(r²n log n) further
/// time and O(rn) space. As in [`intersect`](crate::intersect), pass the cheaper circuits second.
///
/// ```
/// use matroid_core::{Goal, Partition, intersect_weighted};
///
/// // The edges a-x, a-y and b-x of a bipartite graph.
/// let left = Partition::one_each(["a", "a", "b"]);
/// let right = Partition::one_each(["x", "y", "x"]);
/// let weights = [9, 3, 4];
/// assert_eq!(intersect_weighted(&left, &right, &weights, Goal::AnySize)?.set, [0]);
/// assert_eq!(intersect_weighted(&left, &right, &weights, Goal::Largest)?.set, [1, 2]);
/// # Ok::<(), matroid_core::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::DifferentGroundSets`] or [`Error::UnknownGroundSet`] unless the matroids have one ground
/// set; [`Error::WeightCount`]; [`Error::NotAMatroid`] if the oracles break the algorithm's invariant
/// or the answer fails [`WeightedIntersection::verify`].
pub fn intersect_weighted(
    first: impl Matroid,
    second: impl Matroid,
    weights: &[i64],
    goal: Goal,
) -> Result<WeightedIntersection, Error> {
    intersect_weighted_observed(first, second, weights, goal, |_| {})
}

/// [`intersect_weighted`], reporting each step to `observer`. Elements are labelled in order of the
/// weight that a path to them loses.
///
/// # Errors
///
/// Those of [`intersect_weighted`].
pub fn intersect_weighted_observed(
    first: impl Matroid,
    second: impl Matroid,
    weights: &[i64],
    goal: Goal,
    mut observer: impl FnMut(Event<'_>),
) -> Result<WeightedIntersection, Error> {
    let size = weighted_size(&first, &second, weights)?;
    let mut splitting = Splitting::new(weights);
    let mut set = Vec::new();
    // Each turn enlarges the set, so there are at most `size` of them.
    let labelled = loop {
        observer(Event::SearchStarted { set: &set });
        let graph = ExchangeGraph::new(&first, &second, &set, size);
        let outcome = splitting.search(&graph, goal, &mut observer)?;
        drop(graph);
        observer(Event::Reweighted {
            first_weights: &splitting.first,
            second_weights: &splitting.second,
        });
        match outcome {
            Outcome::Path(path) => augment(&mut set, &path),
            Outcome::Stuck(labelled) => break labelled,
        }
        observer(Event::Augmented { set: &set });
    };
    let answer = WeightedIntersection {
        weight: total(&set, weights),
        set,
        first_weights: splitting.first,
        second_weights: splitting.second,
        witness: (goal == Goal::Largest).then_some(labelled),
    };
    if answer.verify(&first, &second, weights, goal) { Ok(answer) } else { Err(Error::NotAMatroid) }
}

/// The shares of weight in the two matroids.
struct Splitting {
    first: Vec<i128>,
    second: Vec<i128>,
    /// The most that one more element can gain.
    level: i128,
}

impl Splitting {
    /// A splitting by which the empty set is heaviest.
    fn new(weights: &[i64]) -> Self {
        let level = i128::from(weights.iter().copied().fold(0, i64::max));
        let second = weights.iter().map(|&weight| i128::from(weight) - level).collect();
        Self { first: vec![level; weights.len()], second, level }
    }

    /// Dijkstra's algorithm on the exchange graph, followed by [`Self::shift`]. Of equally short paths
    /// it takes one with the fewest arcs, which therefore has no shortcut of length zero.
    fn search(
        &mut self,
        graph: &ExchangeGraph<'_>,
        goal: Goal,
        observer: &mut impl FnMut(Event<'_>),
    ) -> Result<Outcome, Error> {
        let mut labels = Labels::new(self.first.len());
        let mut distances = vec![i128::MAX; self.first.len()];
        let mut heap = BinaryHeap::new();
        for &source in graph.sources() {
            heap.push(Reverse((loss(0, self.second[source])?, 0, source, None)));
        }
        while let Some(Reverse((distance, arcs, element, predecessor))) = heap.pop() {
            if goal == Goal::AnySize && distance >= self.level {
                break;
            }
            if !labels.label(element, predecessor, observer) {
                continue;
            }
            distances[element] = distance;
            let Step::Onward(successors) = graph.step(element) else {
                if self.first[element] != self.level {
                    return Err(Error::NotAMatroid);
                }
                self.shift(&distances, distance);
                return Ok(labels.found(element, observer));
            };
            for next in successors.into_iter().filter(|&next| distances[next] == i128::MAX) {
                let length = if graph.is_member(element) {
                    loss(self.second[element], self.second[next])?
                } else {
                    loss(self.first[next], self.first[element])?
                };
                heap.push(Reverse((distance + length, arcs + 1, next, Some(element))));
            }
        }
        if goal == Goal::AnySize {
            // At level zero the invariant is the proof.
            self.shift(&distances, self.level);
        }
        Ok(labels.stuck(observer))
    }

    /// Moves each element's distance, but at most `reach`, from its first share to its second.
    fn shift(&mut self, distances: &[i128], reach: i128) {
        for (element, &distance) in distances.iter().enumerate() {
            self.first[element] -= distance.min(reach);
            self.second[element] += distance.min(reach);
        }
        self.level -= reach;
    }
}

/// The weight that an exchange loses. In a matroid the invariant rules out a gain.
fn loss(leaving: i128, entering: i128) -> Result<i128, Error> {
    if leaving >= entering { Ok(leaving - entering) } else { Err(Error::NotAMatroid) }
}
