//! A check of the matroid axioms that tries every subset. A subset is a bit mask here.

use crate::{Error, Matroid};

/// The largest ground set that [`check_axioms`] accepts.
pub const AXIOM_CHECK_LIMIT: usize = 16;

/// Why an oracle is not a matroid. Sets are ascending.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Counterexample {
    /// The first axiom fails.
    #[error("the empty set is dependent")]
    EmptySetDependent,
    /// The second axiom fails.
    #[error("{set:?} is independent, but its subset {subset:?} is not")]
    DependentSubset {
        /// An independent set.
        set: Vec<usize>,
        /// A dependent set that has one element less.
        subset: Vec<usize>,
    },
    /// The third axiom fails.
    #[error(
        "{smaller:?} and {larger:?} are independent, but the first can take no element of the second"
    )]
    NoExchange {
        /// An independent set.
        smaller: Vec<usize>,
        /// A larger one, none of whose elements extends `smaller`.
        larger: Vec<usize>,
    },
    /// The axioms hold, but a method gives a wrong answer. For `is_independent` itself: one that
    /// depends on the order of the set.
    #[error("`{method}` on {set:?} disagrees with the independent sets")]
    WrongAnswer {
        /// The name of the method of [`Matroid`].
        method: &'static str,
        /// The set that it was given, ascending or descending.
        set: Vec<usize>,
    },
}

/// Confirms that a small oracle is a matroid, and that its other methods agree with
/// `is_independent`.
///
/// With n elements this takes O(n 2ⁿ) calls of the matroid's methods and O(2ⁿ) space. To check the
/// first elements of a larger matroid, pass `matroid.on(12)`.
///
/// ```
/// use matroid_core::{Counterexample, Error, Matroid, check_axioms};
///
/// /// The matchings of a path, whose edges are numbered along it.
/// struct Matchings;
///
/// impl Matroid for Matchings {
///     fn is_independent(&self, set: &[usize]) -> bool {
///         set.iter().all(|edge| !set.contains(&(edge + 1)))
///     }
/// }
///
/// let why = Counterexample::NoExchange { smaller: vec![1], larger: vec![0, 2] };
/// assert_eq!(check_axioms(Matchings.on(3)), Err(Error::Axiom(why)));
/// ```
///
/// # Errors
///
/// [`Error::Axiom`] with the counterexample; [`Error::TooLarge`] above [`AXIOM_CHECK_LIMIT`]
/// elements; [`Error::UnknownGroundSet`].
pub fn check_axioms(matroid: impl Matroid) -> Result<(), Error> {
    let size = matroid.ground_size().ok_or(Error::UnknownGroundSet)?;
    if size > AXIOM_CHECK_LIMIT {
        return Err(Error::TooLarge { size, limit: AXIOM_CHECK_LIMIT });
    }
    let table = Table::new(&matroid, size).map_err(Error::Axiom)?;
    table.check_exchange().map_err(Error::Axiom)?;
    for mask in 0..1 << size {
        if let Some(method) = table.wrong_method(&matroid, mask) {
            return Err(Error::Axiom(Counterexample::WrongAnswer { method, set: elements(mask) }));
        }
    }
    Ok(())
}

/// A largest independent subset of every subset.
struct Table {
    size: usize,
    largest: Vec<usize>,
}

impl Table {
    /// Asks about every subset, and checks the first two axioms on the way.
    fn new(matroid: &impl Matroid, size: usize) -> Result<Self, Counterexample> {
        let mut table = Self { size, largest: Vec::new() };
        for mask in 0..1 << size {
            let set = elements(mask);
            let mut subsets = set.iter().map(|element| mask ^ 1 << element);
            let largest = if matroid.is_independent(&set) {
                if let Some(subset) = subsets.find(|&subset| !table.is_independent(subset)) {
                    return Err(Counterexample::DependentSubset { set, subset: elements(subset) });
                }
                mask
            } else {
                let best = subsets.max_by_key(|&subset| table.rank(subset));
                table.largest[best.ok_or(Counterexample::EmptySetDependent)?]
            };
            table.largest.push(largest);
        }
        Ok(table)
    }

    fn is_independent(&self, mask: usize) -> bool {
        self.largest[mask] == mask
    }

    fn rank(&self, mask: usize) -> usize {
        self.largest[mask].count_ones() as usize
    }

    /// `mask` and the elements that do not raise its rank.
    fn closure(&self, mask: usize) -> usize {
        let spanned = (0..self.size).filter(|e| self.rank(mask | 1 << e) == self.rank(mask));
        spanned.map(|element| 1 << element).sum()
    }

    /// The third axiom fails exactly if an independent set has a larger one within its closure.
    fn check_exchange(&self) -> Result<(), Counterexample> {
        for mask in (0..1 << self.size).filter(|&mask| self.is_independent(mask)) {
            let rival = self.largest[self.closure(mask)];
            if self.rank(rival) > self.rank(mask) {
                let (smaller, larger) = (elements(mask), elements(rival));
                return Err(Counterexample::NoExchange { smaller, larger });
            }
        }
        Ok(())
    }

    /// The name of a method whose answer for `mask` contradicts the table.
    fn wrong_method(&self, matroid: &impl Matroid, mask: usize) -> Option<&'static str> {
        let set = elements(mask);
        let descending: Vec<_> = set.iter().rev().copied().collect();
        let rank_from = |lowest: usize| self.rank(mask >> lowest << lowest);
        let raises_rank = |&element: &usize| rank_from(element) > rank_from(element + 1);
        let basis: Vec<_> = descending.iter().copied().filter(raises_rank).collect();
        let agrees = |circuit_of: &dyn Fn(usize) -> Option<Vec<usize>>| {
            (0..self.size)
                .all(|element| circuit_of(element).map(sorted) == self.circuit(mask, element))
        };
        if matroid.is_independent(&descending) != self.is_independent(mask) {
            Some("is_independent")
        } else if sorted(matroid.basis(&descending)) != sorted(basis) {
            Some("basis")
        } else if matroid.rank(&set) != self.rank(mask) {
            Some("rank")
        } else if matroid.closure(&set) != Ok(elements(self.closure(mask))) {
            Some("closure")
        } else if !self.is_independent(mask) {
            None
        } else if !agrees(&|element| matroid.fundamental_circuit(&set, element)) {
            Some("fundamental_circuit")
        } else if !agrees(&matroid.circuits(&set)) {
            Some("circuits")
        } else {
            None
        }
    }

    fn circuit(&self, independent: usize, element: usize) -> Option<Vec<usize>> {
        let enlarged = independent | 1 << element;
        let makes_room = |member: &usize| self.is_independent(enlarged ^ 1 << member);
        (!self.is_independent(enlarged))
            .then(|| elements(enlarged).into_iter().filter(makes_room).collect())
    }
}

fn elements(mask: usize) -> Vec<usize> {
    (0..AXIOM_CHECK_LIMIT).filter(|element| mask >> element & 1 == 1).collect()
}

fn sorted(mut set: Vec<usize>) -> Vec<usize> {
    set.sort_unstable();
    set
}
