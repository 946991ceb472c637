//! What can go wrong.

use crate::Counterexample;

/// Why a matroid could not be built, or a question not be answered.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Two matroids that must share a ground set do not.
    #[error("the ground sets differ: one has {first} elements, another {second}")]
    DifferentGroundSets {
        /// The size of the first ground set.
        first: usize,
        /// The size of the ground set that differs from it.
        second: usize,
    },
    /// None of the matroids has a [`ground_size`](crate::Matroid::ground_size).
    #[error("no matroid states its ground set: call `on(size)` or implement `ground_size`")]
    UnknownGroundSet,
    /// A set names an element that is not in the ground set.
    #[error("element {element} is not in the ground set 0..{size}")]
    UnknownElement {
        /// The element.
        element: usize,
        /// The size of the ground set.
        size: usize,
    },
    /// A set lists an element twice.
    #[error("element {element} is listed twice")]
    RepeatedElement {
        /// The element.
        element: usize,
    },
    /// A set that must be independent is not.
    #[error("the given set is not independent")]
    Dependent,
    /// There is not exactly one weight for each element.
    #[error("there are {weights} weights for {size} elements")]
    WeightCount {
        /// The number of weights.
        weights: usize,
        /// The size of the ground set.
        size: usize,
    },
    /// The rows, or the columns, of a matrix differ in length.
    #[error("row or column {index} of the matrix has {length} entries, the first has {expected}")]
    RaggedMatrix {
        /// The position of the row or column, from 0.
        index: usize,
        /// Its length.
        length: usize,
        /// The length of the first.
        expected: usize,
    },
    /// A row of a binary matrix holds something other than 0, 1 and white space.
    #[error("row {row} of the matrix holds {found:?}, which is neither 0 nor 1")]
    NotABit {
        /// The position of the row, from 0.
        row: usize,
        /// The character.
        found: char,
    },
    /// The ground set is too large for [`check_axioms`](crate::check_axioms).
    #[error("the axioms are checked on at most {limit} elements, and this matroid has {size}")]
    TooLarge {
        /// The size of the ground set.
        size: usize,
        /// The largest size that is checked.
        limit: usize,
    },
    /// [`check_axioms`](crate::check_axioms) found this counterexample.
    #[error("not a matroid: {0}")]
    Axiom(Counterexample),
    /// An algorithm met answers that no matroid gives.
    #[error("an oracle is not a matroid: run `check_axioms` on a small instance to see why")]
    NotAMatroid,
}
