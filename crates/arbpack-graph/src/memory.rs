//! Arrays whose failed allocation is an [`Error::OutOfMemory`], not an abort.

use crate::Error;
use std::collections::VecDeque;

/// The error for lacking the room for `more` items.
pub fn lacking<T>(more: usize) -> Error {
    Error::OutOfMemory { bytes: more.saturating_mul(size_of::<T>()) }
}

/// Makes room for `more` items, with the amortised growth of [`Vec::reserve`].
#[inline]
pub fn reserve<T>(items: &mut Vec<T>, more: usize) -> Result<(), Error> {
    items.try_reserve(more).map_err(|_| lacking::<T>(more))
}

/// Appends `item` to a queue.
#[inline]
pub fn push_back<T>(items: &mut VecDeque<T>, item: T) -> Result<(), Error> {
    if items.len() == items.capacity() {
        items.try_reserve(1).map_err(|_| lacking::<T>(items.len()))?;
    }
    items.push_back(item);
    Ok(())
}

/// An empty array with room for `len` items.
pub fn with_capacity<T>(len: usize) -> Result<Vec<T>, Error> {
    let mut items = Vec::new();
    reserve(&mut items, len)?;
    Ok(items)
}

/// `len` copies of `value`.
pub fn filled<T: Clone>(len: usize, value: T) -> Result<Vec<T>, Error> {
    let mut items = with_capacity(len)?;
    items.resize(len, value);
    Ok(items)
}

/// Appends `item`.
#[inline]
pub fn push<T>(items: &mut Vec<T>, item: T) -> Result<(), Error> {
    if items.len() == items.capacity() {
        reserve(items, items.len().max(4))?;
    }
    items.push(item);
    Ok(())
}

/// The items of `source`.
pub fn collect<T>(source: impl IntoIterator<Item = T>) -> Result<Vec<T>, Error> {
    let mut source = source.into_iter();
    let (least, most) = source.size_hint();
    let mut items = with_capacity(least)?;
    if most == Some(least) {
        items.extend(source);
    } else {
        source.try_for_each(|item| push(&mut items, item))?;
    }
    Ok(items)
}

/// Reads `items` into the cache. Their misses overlap here, which they would not amid other work.
#[inline]
pub fn warm<'a, T: Copy + 'a>(items: impl Iterator<Item = Option<&'a T>>) {
    for item in items.flatten() {
        std::hint::black_box(*item);
    }
}
