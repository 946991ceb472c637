//! The dual matroid, whose bases are the complements of the original's bases.

use crate::{Error, Matroid, sets};

/// The sets whose removal does not lower the rank of a matroid's ground set.
///
/// A test of independence or a rank takes one rank in the original matroid, and linear space.
///
/// ```
/// use matroid_core::{Dual, Graphic, Matroid};
///
/// // The sets of edges that a graph can lose and stay connected.
/// let spare = Dual::new(Graphic::new([(0, 1), (1, 2), (2, 0), (2, 3)]))?;
/// assert!(spare.is_independent(&[0]));
/// assert!(!spare.is_independent(&[0, 1]));
/// assert!(!spare.is_independent(&[3]));
/// # Ok::<(), matroid_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Dual<M> {
    original: M,
    size: usize,
    full_rank: usize,
}

impl<M: Matroid> Dual<M> {
    /// The dual of `original`.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownGroundSet`].
    pub fn new(original: M) -> Result<Self, Error> {
        let size = original.ground_size().ok_or(Error::UnknownGroundSet)?;
        let full_rank = original.rank(&Vec::from_iter(0..size));
        Ok(Self { original, size, full_rank })
    }
}

impl<M: Matroid> Matroid for Dual<M> {
    fn is_independent(&self, set: &[usize]) -> bool {
        self.rank(set) == set.len()
    }

    fn ground_size(&self) -> Option<usize> {
        Some(self.size)
    }

    /// The size of the set, less the rank that the original loses without it.
    fn rank(&self, set: &[usize]) -> usize {
        let rest = sets::complement(set, self.size);
        let lost = self.full_rank.saturating_sub(self.original.rank(&rest));
        (self.size - rest.len()).saturating_sub(lost)
    }
}
