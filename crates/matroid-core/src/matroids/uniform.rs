//! The uniform matroid, in which only the size of a set matters.

use crate::{Matroid, sets};

/// The sets of at most a given size. Every operation takes linear time, and the matroid is two words.
///
/// ```
/// use matroid_core::{Matroid, Uniform};
///
/// let two_of_four = Uniform::new(2, 4);
/// assert!(two_of_four.is_independent(&[0, 3]));
/// assert_eq!(two_of_four.rank(&[0, 1, 2, 3]), 2);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Uniform {
    limit: usize,
    size: usize,
}

impl Uniform {
    /// The matroid on `size` elements that allows any `limit` of them.
    pub fn new(limit: usize, size: usize) -> Self {
        Self { limit, size }
    }
}

impl Matroid for Uniform {
    fn is_independent(&self, set: &[usize]) -> bool {
        self.rank(set) == set.len()
    }

    fn ground_size(&self) -> Option<usize> {
        Some(self.size)
    }

    fn basis(&self, set: &[usize]) -> Vec<usize> {
        sets::distinct(set, self.size).take(self.limit).collect()
    }

    fn fundamental_circuit(&self, independent: &[usize], element: usize) -> Option<Vec<usize>> {
        if element >= self.size {
            return Some(vec![element]);
        }
        let is_full = independent.len() >= self.limit;
        (is_full && !independent.contains(&element)).then(|| [independent, &[element]].concat())
    }
}
