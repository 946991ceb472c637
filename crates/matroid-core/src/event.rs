//! The steps that an observer sees.

/// One step of an algorithm.
///
/// An observer is a closure that takes events. A run is a series of searches, of which only the last
/// is stuck:
///
/// ```text
/// (SearchStarted Labelled+ PathFound Augmented)*  SearchStarted Labelled* Stuck
/// ```
///
/// Events borrow what the algorithm holds anyway, and the observer is a type parameter. So the
/// functions without one, which pass `|_| {}`, compile to code without events.
///
/// ```
/// use matroid_core::{Event, Partition, intersect_observed};
///
/// let left = Partition::one_each(["a", "a", "b"]);
/// let right = Partition::one_each(["x", "y", "x"]);
/// let mut paths = Vec::new();
/// intersect_observed(left, right, &[], |event| {
///     if let Event::PathFound { path } = event {
///         paths.push(path.to_vec());
///     }
/// })?;
/// assert_eq!(paths, [vec![0], vec![1, 0, 2]]);
/// # Ok::<(), matroid_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event<'a> {
    /// A search for an augmenting path begins, with no element labelled.
    SearchStarted {
        /// The set that the search tries to enlarge, ascending.
        set: &'a [usize],
    },
    /// The search reaches an element for the first time.
    ///
    /// | `predecessor` | `element` | Why it is labelled |
    /// |---|---|---|
    /// | `None` | outside the set | The second matroid can take it. In a partition: no part has it. |
    /// | `Some` | in the set | It is on the circuit that the predecessor closes in the first matroid, so its leaving makes room. In a partition: on a circuit in its part. |
    /// | `Some` | outside the set | The second matroid can take it once the predecessor has left. |
    Labelled {
        /// The element.
        element: usize,
        /// The element before it on the path, which was labelled earlier in this search.
        predecessor: Option<usize>,
    },
    /// The element labelled last fits into the first matroid (in a partition: into another part).
    PathFound {
        /// The augmenting path: that element's chain of predecessors, from the start. In an
        /// intersection its elements enter and leave the set in turn. In a partition each takes the
        /// place of the next.
        path: &'a [usize],
    },
    /// The set has grown by one element along the path.
    Augmented {
        /// The new set, ascending.
        set: &'a [usize],
    },
    /// No augmenting path exists, and the run ends. For [`Goal::AnySize`](crate::Goal::AnySize): none
    /// that gains weight.
    Stuck {
        /// All that this search labelled, ascending. This is the witness of a largest answer.
        labelled: &'a [usize],
    },
    /// In a partition only, before each search: how the set is arranged.
    Arranged {
        /// One part for each matroid, each ascending.
        parts: &'a [Vec<usize>],
    },
    /// In a weighted intersection only, after a search: weight has moved between the matroids.
    Reweighted {
        /// Each element's share of weight in the first matroid.
        first_weights: &'a [i128],
        /// Its share in the second.
        second_weights: &'a [i128],
    },
}
