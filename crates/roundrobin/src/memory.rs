//! Arrays whose failed allocation is an [`Error`], not an abort.

use crate::Error;

/// Makes room for `more` items, with the amortised growth of [`Vec::reserve`].
///
/// # Errors
/// [`Error::OutOfMemory`], here and in the other functions.
#[inline]
pub fn reserve<T>(items: &mut Vec<T>, more: usize) -> Result<(), Error> {
    items
        .try_reserve(more)
        .map_err(|_| Error::OutOfMemory { bytes: more.saturating_mul(size_of::<T>()) })
}

/// An empty array with room for `len` items.
#[allow(clippy::missing_errors_doc)]
pub fn with_capacity<T>(len: usize) -> Result<Vec<T>, Error> {
    let mut items = Vec::new();
    reserve(&mut items, len)?;
    Ok(items)
}

/// `len` copies of `value`.
#[allow(clippy::missing_errors_doc)]
pub fn filled<T: Clone>(len: usize, value: T) -> Result<Vec<T>, Error> {
    let mut items = with_capacity(len)?;
    items.resize(len, value);
    Ok(items)
}

/// Appends `item`.
#[allow(clippy::missing_errors_doc)]
#[inline]
pub fn push<T>(items: &mut Vec<T>, item: T) -> Result<(), Error> {
    if items.len() == items.capacity() {
        reserve(items, items.len().max(4))?;
    }
    items.push(item);
    Ok(())
}

/// The items of `source`.
#[allow(clippy::missing_errors_doc)]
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
