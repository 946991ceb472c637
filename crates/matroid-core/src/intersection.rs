//! Matroid intersection: a largest set that is independent in two matroids.
//!
//! For any set `W`, a common independent set has at most `rank₁(W)` elements in `W` and at most
//! `rank₂(not W)` outside it. Edmonds' theorem says that some set and some `W`, the *witness*, meet
//! this bound.
//!
//! Invariant of [`intersect_observed`]: `set` is independent in both matroids. When a search is
//! stuck, the labelled members span all labelled elements in the first matroid, and the unlabelled
//! members span all others in the second. So the labelled elements are a witness.

use crate::exchange::{ExchangeGraph, augment, is_common};
use crate::labelling::{Outcome, search};
use crate::{Error, Event, Matroid, sets};

/// A largest common independent set, with its proof.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Intersection {
    /// The set, ascending.
    pub set: Vec<usize>,
    /// Elements, ascending, whose rank in the first matroid and the rank of all other elements in
    /// the second add up to the size of `set`. No common independent set exceeds such a sum.
    pub witness: Vec<usize>,
}

impl Intersection {
    /// Whether the set is independent in both matroids and the witness proves it largest. Takes one
    /// test of independence and one rank in each matroid.
    #[must_use]
    pub fn verify(&self, first: impl Matroid, second: impl Matroid) -> bool {
        sets::shared_size([first.ground_size(), second.ground_size()]).is_ok_and(|size| {
            is_common(&first, &second, &self.set, size)
                && meets_bound(&first, &second, &self.set, &self.witness, size)
        })
    }
}

/// Whether `set` is as large as `witness` allows.
pub(crate) fn meets_bound(
    first: &impl Matroid,
    second: &impl Matroid,
    set: &[usize],
    witness: &[usize],
    size: usize,
) -> bool {
    sets::validate(witness, size).is_ok()
        && first.rank(witness).checked_add(second.rank(&sets::complement(witness, size)))
            == Some(set.len())
}

/// Finds a largest set that is independent in both matroids, and a witness that proves it largest.
///
/// With n elements and an answer of r, this takes O(rn) fundamental circuits, which is O(r²n) tests
/// of independence with the default methods, and O(rn) space. Each search computes all circuits of
/// `second` but only some of `first`, so pass the matroid with the cheaper circuits second.
///
/// ```
/// use matroid_core::{Graphic, Partition, intersect};
///
/// // A largest forest with no two edges of one colour.
/// let forests = Graphic::new([(0, 1), (1, 2), (2, 0), (2, 3)]);
/// let colours = Partition::one_each(["red", "green", "blue", "red"]);
/// let answer = intersect(&forests, &colours)?;
/// assert_eq!(answer.set, [1, 2, 3]);
/// assert!(answer.verify(&forests, &colours));
/// # Ok::<(), matroid_core::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::DifferentGroundSets`] or [`Error::UnknownGroundSet`] unless the matroids have one ground
/// set; [`Error::NotAMatroid`] if the answer fails [`Intersection::verify`].
pub fn intersect(first: impl Matroid, second: impl Matroid) -> Result<Intersection, Error> {
    intersect_observed(first, second, &[], |_| {})
}

/// [`intersect`], starting from the common independent set `start` and reporting each step to
/// `observer`. [`Event`] has an example.
///
/// # Errors
///
/// Those of [`intersect`]; [`Error::UnknownElement`], [`Error::RepeatedElement`] or
/// [`Error::Dependent`] if `start` is no common independent set.
pub fn intersect_observed(
    first: impl Matroid,
    second: impl Matroid,
    start: &[usize],
    mut observer: impl FnMut(Event<'_>),
) -> Result<Intersection, Error> {
    let size = sets::shared_size([first.ground_size(), second.ground_size()])?;
    sets::validate(start, size)?;
    if !start.is_empty() && !is_common(&first, &second, start, size) {
        return Err(Error::Dependent);
    }
    let mut set = start.to_vec();
    set.sort_unstable();

    // Most augmenting paths are one element that fits both matroids. They need no exchange graph.
    for element in sets::complement(start, size) {
        let enlarged = [&set[..], &[element]].concat();
        if second.is_independent(&enlarged) && first.is_independent(&enlarged) {
            observer(Event::SearchStarted { set: &set });
            observer(Event::Labelled { element, predecessor: None });
            observer(Event::PathFound { path: &[element] });
            augment(&mut set, &[element]);
            observer(Event::Augmented { set: &set });
        }
    }

    // Each turn enlarges the set, so there are at most `size` of them.
    let witness = loop {
        observer(Event::SearchStarted { set: &set });
        let outcome = {
            let graph = ExchangeGraph::new(&first, &second, &set, size);
            search(size, graph.sources().to_vec(), |element| graph.step(element), &mut observer)
        };
        match outcome {
            Outcome::Path(path) => augment(&mut set, &path),
            Outcome::Stuck(labelled) => break labelled,
        }
        observer(Event::Augmented { set: &set });
    };

    let answer = Intersection { set, witness };
    if answer.verify(&first, &second) { Ok(answer) } else { Err(Error::NotAMatroid) }
}
