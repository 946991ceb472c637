//! The [`Matroid`] trait.
//!
//! The *ground set* is `0..size`, and its members are *elements*. A matroid calls some sets of
//! elements *independent*. A *basis* of a set is an independent subset that cannot be extended
//! within it; all of them have one size, the set's *rank*. A *circuit* is a dependent set whose
//! proper subsets are all independent. An element that is a circuit by itself is a *loop*.

use crate::{Error, Restriction, sets};

/// The fundamental circuits of one independent set: maps an element to the answer of
/// [`Matroid::fundamental_circuit`].
pub type Circuits<'a> = Box<dyn Fn(usize) -> Option<Vec<usize>> + 'a>;

/// A family of independent sets that obeys three axioms:
///
/// 1. The empty set is independent.
/// 2. Every subset of an independent set is independent.
/// 3. Of two independent sets, the larger has an element that the smaller can take.
///
/// Implement [`is_independent`](Self::is_independent); the other methods have defaults, which a
/// type may override for speed. [`check_axioms`](crate::check_axioms) tests both the axioms and the
/// overrides. Times below count calls of `is_independent`; the defaults take linear space.
///
/// A set is a slice of distinct elements in any order, and the algorithms pass nothing else. The
/// matroids of this crate also accept other slices: an element outside the ground set counts as a
/// loop, and a repeat as dependent on its first mention.
///
/// ```
/// use matroid_core::Matroid;
///
/// /// A team may hold at most one even and one odd number.
/// struct Parity;
///
/// impl Matroid for Parity {
///     fn is_independent(&self, set: &[usize]) -> bool {
///         let odd = set.iter().filter(|&&element| element % 2 == 1).count();
///         odd <= 1 && set.len() - odd <= 1
///     }
/// }
///
/// let parity = Parity.on(6);
/// assert_eq!(parity.basis(&[4, 2, 5, 1]), [4, 5]);
/// assert_eq!(parity.rank(&[0, 2, 4]), 1);
/// assert_eq!(parity.closure(&[3])?, [1, 3, 5]);
/// assert_eq!(parity.fundamental_circuit(&[0, 1], 2), Some(vec![0, 2]));
/// # Ok::<(), matroid_core::Error>(())
/// ```
pub trait Matroid {
    /// Whether `set` is independent.
    fn is_independent(&self, set: &[usize]) -> bool;

    /// The number of elements, if the type knows it.
    ///
    /// A matroid that does not, which is the default, takes the ground set of the matroids that it
    /// is combined with. To use it alone, give it one with [`on`](Self::on).
    fn ground_size(&self) -> Option<usize> {
        None
    }

    /// This matroid on the ground set `0..size`.
    fn on(self, size: usize) -> Restriction<Self>
    where
        Self: Sized,
    {
        Restriction::new(self, size)
    }

    /// The greedy basis of `set`: goes through it in order, and keeps each element that leaves the
    /// kept ones independent. One call for each element of `set`.
    ///
    /// With `set` in order of falling weight, no basis is heavier.
    fn basis(&self, set: &[usize]) -> Vec<usize> {
        let mut kept = Vec::new();
        for &element in set {
            kept.push(element);
            if !self.is_independent(&kept) {
                kept.pop();
            }
        }
        kept
    }

    /// The size of a largest independent subset of `set`, in the time of [`basis`](Self::basis).
    fn rank(&self, set: &[usize]) -> usize {
        self.basis(set).len()
    }

    /// The elements that `set` *spans*, ascending: those that would not raise its rank. One basis,
    /// then one call for each element of the ground set.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownGroundSet`]; [`Error::UnknownElement`] or [`Error::RepeatedElement`] if
    /// `set` is no set of elements.
    fn closure(&self, set: &[usize]) -> Result<Vec<usize>, Error> {
        let size = self.ground_size().ok_or(Error::UnknownGroundSet)?;
        sets::validate(set, size)?;
        let basis = self.basis(set);
        let is_spanned = |&element: &usize| {
            basis.contains(&element) || !self.is_independent(&[&basis[..], &[element]].concat())
        };
        Ok((0..size).filter(is_spanned).collect())
    }

    /// The one circuit that `element` closes in the set `independent`, in any order and with
    /// `element` itself. `None` if it closes none, because it can be added or is there already.
    /// One call for each element of `independent`, and one more.
    ///
    /// These are the elements whose removal makes the enlarged set independent again. If
    /// `independent` is dependent, the answer has no meaning.
    fn fundamental_circuit(&self, independent: &[usize], element: usize) -> Option<Vec<usize>> {
        let enlarged = [independent, &[element]].concat();
        if independent.contains(&element) || self.is_independent(&enlarged) {
            return None;
        }
        let makes_room = |&member: &usize| {
            let rest: Vec<_> = enlarged.iter().copied().filter(|&kept| kept != member).collect();
            self.is_independent(&rest)
        };
        Some(independent.iter().copied().filter(makes_room).chain([element]).collect())
    }

    /// All fundamental circuits of the set `independent`, computed on demand.
    ///
    /// The algorithms get their circuits here, many for each set. So this is the method to override
    /// where preparation pays, as rooting a forest does. The default prepares nothing and calls
    /// [`fundamental_circuit`](Self::fundamental_circuit).
    fn circuits<'a>(&'a self, independent: &'a [usize]) -> Circuits<'a> {
        Box::new(move |element| self.fundamental_circuit(independent, element))
    }
}

/// A pointer to a matroid is that matroid, overrides included.
macro_rules! forward_through {
    ($($pointer:ty),*) => {$(
        impl<M: Matroid + ?Sized> Matroid for $pointer {
            fn is_independent(&self, set: &[usize]) -> bool {
                (**self).is_independent(set)
            }
            fn ground_size(&self) -> Option<usize> {
                (**self).ground_size()
            }
            fn basis(&self, set: &[usize]) -> Vec<usize> {
                (**self).basis(set)
            }
            fn rank(&self, set: &[usize]) -> usize {
                (**self).rank(set)
            }
            fn closure(&self, set: &[usize]) -> Result<Vec<usize>, Error> {
                (**self).closure(set)
            }
            fn fundamental_circuit(&self, set: &[usize], element: usize) -> Option<Vec<usize>> {
                (**self).fundamental_circuit(set, element)
            }
            fn circuits<'a>(&'a self, independent: &'a [usize]) -> Circuits<'a> {
                (**self).circuits(independent)
            }
        }
    )*};
}

forward_through!(&M, Box<M>, std::rc::Rc<M>, std::sync::Arc<M>);
