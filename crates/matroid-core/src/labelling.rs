//! The labelling algorithm: a breadth-first search for an augmenting path.
//!
//! A path starts at a *source* and ends at a *joining* element, one that can be added without
//! pushing another out. The *label* of an element is its predecessor on such a path.
//!
//! Invariant of [`search`]: elements are labelled in order of their distance from the sources, and
//! each at most once. So a search ends whatever the oracles say, and its path has no *shortcut*: no
//! element leads to a later one but the next. That is why exchanges that are each valid alone stay
//! valid when all are made at once.

use crate::Event;
use std::collections::VecDeque;

/// Where a path can go from an element.
pub(crate) enum Step {
    /// The element is joining: the path is complete.
    Joining,
    /// On to one of these.
    Onward(Vec<usize>),
}

/// How a search ends.
pub(crate) enum Outcome {
    /// With an augmenting path, from its source on.
    Path(Vec<usize>),
    /// With these elements labelled, ascending, and none of them joining.
    Stuck(Vec<usize>),
}

/// The labels of one search, which reports each change to the observer.
pub(crate) struct Labels {
    labelled: Vec<bool>,
    predecessor: Vec<Option<usize>>,
}

impl Labels {
    pub(crate) fn new(size: usize) -> Self {
        Self { labelled: vec![false; size], predecessor: vec![None; size] }
    }

    /// Labels `element` unless it has a label, and tells whether it did.
    pub(crate) fn label(
        &mut self,
        element: usize,
        predecessor: Option<usize>,
        observer: &mut impl FnMut(Event<'_>),
    ) -> bool {
        if self.labelled[element] {
            return false;
        }
        self.labelled[element] = true;
        self.predecessor[element] = predecessor;
        observer(Event::Labelled { element, predecessor });
        true
    }

    /// Ends the search with the path that the labels trace back from `joining`.
    pub(crate) fn found(self, joining: usize, observer: &mut impl FnMut(Event<'_>)) -> Outcome {
        let backwards = std::iter::successors(Some(joining), |&element| self.predecessor[element]);
        let mut path: Vec<_> = backwards.collect();
        path.reverse();
        observer(Event::PathFound { path: &path });
        Outcome::Path(path)
    }

    /// Ends the search without a path.
    pub(crate) fn stuck(self, observer: &mut impl FnMut(Event<'_>)) -> Outcome {
        let labelled: Vec<_> = (0..self.labelled.len()).filter(|&e| self.labelled[e]).collect();
        observer(Event::Stuck { labelled: &labelled });
        Outcome::Stuck(labelled)
    }
}

/// Finds a shortest path from `sources` to a joining element. Calls `step` once for each element
/// that it labels.
pub(crate) fn search(
    size: usize,
    sources: Vec<usize>,
    step: impl Fn(usize) -> Step,
    observer: &mut impl FnMut(Event<'_>),
) -> Outcome {
    let mut labels = Labels::new(size);
    let mut queue = VecDeque::from([(None, sources)]);
    while let Some((predecessor, successors)) = queue.pop_front() {
        for element in successors {
            if labels.label(element, predecessor, observer) {
                match step(element) {
                    Step::Joining => return labels.found(element, observer),
                    Step::Onward(next) => queue.push_back((Some(element), next)),
                }
            }
        }
    }
    labels.stuck(observer)
}
