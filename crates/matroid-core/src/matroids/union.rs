//! The union of matroids, which the paper calls their *sum*. Every answer comes from matroid partition.

use crate::partitioning::Arrangement;
use crate::{Circuits, Error, Matroid, sets};

/// The sets that split into one independent part for each of k matroids.
///
/// A test of independence, a rank or a split takes one [`partition`](crate::partition) of the set.
/// After one such, each circuit takes one search. Stores the matroids, and copies only once.
///
/// ```
/// use matroid_core::{Graphic, Matroid, Union};
///
/// // The paper's G²: the sets of edges that split into two forests.
/// let two_forests = Union::copies(Graphic::new([(0, 1), (1, 2), (2, 0)]), 2)?;
/// assert!(two_forests.is_independent(&[0, 1, 2]));
/// assert_eq!(two_forests.split(&[0, 1, 2])?, [vec![0, 1], vec![2]]);
/// # Ok::<(), matroid_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Union<M> {
    /// The matroids of the parts, repeated as often as it takes.
    matroids: Vec<M>,
    part_count: usize,
    size: usize,
}

impl<M: Matroid> Union<M> {
    /// The union of `matroids`. For different types, pass `&dyn Matroid` or `Box<dyn Matroid>`.
    ///
    /// # Errors
    ///
    /// [`Error::DifferentGroundSets`] or [`Error::UnknownGroundSet`] unless they have one ground set.
    pub fn new(matroids: impl IntoIterator<Item = M>) -> Result<Self, Error> {
        let matroids = Vec::from_iter(matroids);
        let size = sets::shared_size(matroids.iter().map(Matroid::ground_size))?;
        Ok(Self { part_count: matroids.len(), matroids, size })
    }

    /// The union of `k` copies of `matroid`. If `k` exceeds the number of elements, there are only
    /// that many parts, since the others could only be empty.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownGroundSet`].
    pub fn copies(matroid: M, k: usize) -> Result<Self, Error> {
        let union = Self::new([matroid])?;
        Ok(Self { part_count: k.min(union.size), ..union })
    }

    /// Splits `set` into one ascending, independent part for each matroid.
    ///
    /// # Errors
    ///
    /// [`Error::Dependent`] if there is no such split; [`Error::UnknownElement`] or
    /// [`Error::RepeatedElement`] if `set` is no set of elements; [`Error::NotAMatroid`].
    pub fn split(&self, set: &[usize]) -> Result<Vec<Vec<usize>>, Error> {
        self.split_like(set, &[])
    }

    /// [`split`](Self::split), starting from the `earlier` parts of a similar set. An element changes
    /// its part only where an augmenting path for a new element moves it, so this is the way to follow
    /// a growing set step by step. What does not fit in `earlier` is ignored.
    ///
    /// ```
    /// use matroid_core::{Graphic, Union};
    ///
    /// let two_forests = Union::copies(Graphic::new([(0, 1), (1, 2), (2, 0)]), 2)?;
    /// let parts = two_forests.split_like(&[0, 1, 2], &[vec![2], vec![0]])?;
    /// assert_eq!(parts, [vec![1, 2], vec![0]]);
    /// # Ok::<(), matroid_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`split`](Self::split).
    pub fn split_like(
        &self,
        set: &[usize],
        earlier: &[Vec<usize>],
    ) -> Result<Vec<Vec<usize>>, Error> {
        sets::validate(set, self.size)?;
        let parts = self.arrange(set, earlier).parts;
        if parts.iter().map(Vec::len).sum::<usize>() < set.len() {
            return Err(Error::Dependent);
        }
        let holds =
            self.part_matroids().zip(&parts).all(|(matroid, part)| matroid.is_independent(part));
        if holds { Ok(parts) } else { Err(Error::NotAMatroid) }
    }

    fn part_matroids(&self) -> impl Iterator<Item = &M> {
        self.matroids.iter().cycle().take(self.part_count)
    }

    /// Arranges as many elements of `set` as possible, starting from the `earlier` parts.
    fn arrange(&self, set: &[usize], earlier: &[Vec<usize>]) -> Arrangement<'_, M> {
        let mut arrangement = Arrangement::new(self.part_matroids().collect(), self.size);
        let wanted = sets::membership(set, self.size);
        for (part, members) in earlier.iter().enumerate().take(self.part_count) {
            let staying = sets::distinct(members, self.size).filter(|&member| wanted[member]);
            arrangement.offer(part, &Vec::from_iter(staying));
        }
        arrangement.cover(&Vec::from_iter(wanted.iter_ones()), &mut |_| {});
        arrangement
    }
}

impl<M: Matroid> Matroid for Union<M> {
    fn is_independent(&self, set: &[usize]) -> bool {
        self.rank(set) == set.len()
    }

    fn ground_size(&self) -> Option<usize> {
        Some(self.size)
    }

    fn rank(&self, set: &[usize]) -> usize {
        self.arrange(set, &[]).parts.iter().map(Vec::len).sum()
    }

    fn fundamental_circuit(&self, independent: &[usize], element: usize) -> Option<Vec<usize>> {
        self.circuits(independent)(element)
    }

    fn circuits<'a>(&'a self, independent: &'a [usize]) -> Circuits<'a> {
        let arrangement = self.arrange(independent, &[]);
        Box::new(move |element| arrangement.circuit(element))
    }
}
