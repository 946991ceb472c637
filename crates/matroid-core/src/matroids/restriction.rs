//! A matroid on a stated ground set.

use crate::{Circuits, Matroid, sets};

/// A matroid on the ground set `0..size`, as [`Matroid::on`] returns it.
///
/// The original is asked only about distinct elements of that range. If it has a smaller ground set
/// of its own, the elements beyond it are loops. Adds linear time to each call.
///
/// ```
/// use matroid_core::{Matroid, Uniform};
///
/// let few = Uniform::new(3, 100).on(5);
/// assert_eq!(few.ground_size(), Some(5));
/// assert!(!few.is_independent(&[7]));
/// ```
#[derive(Clone, Debug)]
pub struct Restriction<M> {
    original: M,
    size: usize,
    /// How many of the elements the original knows.
    known: usize,
}

impl<M: Matroid> Restriction<M> {
    pub(crate) fn new(original: M, size: usize) -> Self {
        let known = original.ground_size().map_or(size, |own| own.min(size));
        Self { original, size, known }
    }

    fn is_set(&self, list: &[usize]) -> bool {
        sets::validate(list, self.known).is_ok()
    }

    fn known_part(&self, list: &[usize]) -> Vec<usize> {
        sets::distinct(list, self.known).collect()
    }
}

impl<M: Matroid> Matroid for Restriction<M> {
    fn is_independent(&self, set: &[usize]) -> bool {
        self.is_set(set) && self.original.is_independent(set)
    }

    fn ground_size(&self) -> Option<usize> {
        Some(self.size)
    }

    fn basis(&self, set: &[usize]) -> Vec<usize> {
        self.original.basis(&self.known_part(set))
    }

    fn rank(&self, set: &[usize]) -> usize {
        self.original.rank(&self.known_part(set))
    }

    fn fundamental_circuit(&self, independent: &[usize], element: usize) -> Option<Vec<usize>> {
        if element >= self.known {
            return Some(vec![element]);
        }
        self.original.fundamental_circuit(&self.known_part(independent), element)
    }

    fn circuits<'a>(&'a self, independent: &'a [usize]) -> Circuits<'a> {
        let circuits =
            self.original.circuits(if self.is_set(independent) { independent } else { &[] });
        Box::new(
            move |element| {
                if element < self.known { circuits(element) } else { Some(vec![element]) }
            },
        )
    }
}
