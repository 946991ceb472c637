//! Sets of elements. A set is a slice of distinct elements of the ground set `0..size`.

use crate::Error;
use bitvec::vec::BitVec;

/// One bit for each element of the ground set, which tells whether `set` lists it.
pub(crate) fn membership(set: &[usize], size: usize) -> BitVec {
    let mut bits = BitVec::repeat(false, size);
    for &element in set.iter().filter(|&&element| element < size) {
        bits.set(element, true);
    }
    bits
}

/// The elements of the ground set that are not in `set`, ascending.
pub(crate) fn complement(set: &[usize], size: usize) -> Vec<usize> {
    membership(set, size).iter_zeros().collect()
}

/// `list` without its repeats and without what lies outside the ground set.
pub(crate) fn distinct(list: &[usize], size: usize) -> impl Iterator<Item = usize> {
    let mut seen = vec![false; size];
    let is_new =
        move |&element: &usize| element < size && !std::mem::replace(&mut seen[element], true);
    list.iter().copied().filter(is_new)
}

/// Confirms that `list` is a set: in the ground set and free of repeats.
pub(crate) fn validate(list: &[usize], size: usize) -> Result<(), Error> {
    let mut seen = vec![false; size];
    for &element in list {
        let seen = seen.get_mut(element).ok_or(Error::UnknownElement { element, size })?;
        if std::mem::replace(seen, true) {
            return Err(Error::RepeatedElement { element });
        }
    }
    Ok(())
}

/// The size of the ground set that several matroids share. One that states none follows the others.
pub(crate) fn shared_size(sizes: impl IntoIterator<Item = Option<usize>>) -> Result<usize, Error> {
    let mut stated = sizes.into_iter().flatten();
    let first = stated.next().ok_or(Error::UnknownGroundSet)?;
    match stated.find(|&size| size != first) {
        Some(second) => Err(Error::DifferentGroundSets { first, second }),
        None => Ok(first),
    }
}

/// Takes `element` out of the ascending `set` if it is there, and puts it in otherwise.
pub(crate) fn toggle(set: &mut Vec<usize>, element: usize) {
    match set.binary_search(&element) {
        Ok(position) => _ = set.remove(position),
        Err(position) => set.insert(position, element),
    }
}
