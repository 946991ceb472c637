//! Numbered lists in one array. Every adjacency structure of the solvers is built here.

use crate::{Error, memory};

/// Numbered lists, end to end in one array. Takes 4 bytes a list besides the items.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Groups<T> {
    /// Where each list starts, and where the last ends.
    starts: Vec<u32>,
    items: Vec<T>,
}

/// Takes the items of [`Groups::build`].
#[derive(Debug)]
pub struct Adder<T> {
    cursors: Vec<u32>,
    /// Empty while the items are being counted.
    items: Vec<T>,
    total: usize,
}

impl<T> Adder<T> {
    /// Where in [`Groups::items`] the next item of list `group` will be. Only the second call of
    /// `fill` gets the true position.
    #[inline]
    pub fn position(&self, group: u32) -> u32 {
        self.cursors[group as usize + 1]
    }

    /// Appends `item` to list `group`.
    #[inline]
    pub fn to(&mut self, group: u32, item: T) {
        let cursor = &mut self.cursors[group as usize + 1];
        if let Some(slot) = self.items.get_mut(*cursor as usize) {
            *slot = item;
        }
        *cursor = cursor.wrapping_add(1);
        self.total += 1;
    }
}

impl<T> Default for Groups<T> {
    fn default() -> Self {
        Self { starts: vec![0], items: Vec::new() }
    }
}

const TOO_MANY: Error = Error::Overflow("the number of arcs");

impl<T: Copy + Default> Groups<T> {
    /// `len` lists of the items that `fill` adds. It is called twice, and must do the same twice.
    #[inline]
    pub fn build(len: usize, mut fill: impl FnMut(&mut Adder<T>)) -> Result<Self, Error> {
        let mut adder = Adder { cursors: memory::filled(len + 1, 0)?, items: Vec::new(), total: 0 };
        fill(&mut adder);
        u32::try_from(adder.total).map_err(|_| TOO_MANY)?;
        let mut start = 0;
        adder.cursors.iter_mut().for_each(|cursor| start += std::mem::replace(cursor, start));
        adder.items = memory::filled(adder.total, T::default())?;
        fill(&mut adder);
        Ok(Self { starts: adder.cursors, items: adder.items })
    }
}

impl Groups<u32> {
    /// For each of `len` groups, the positions at which `groups` names it.
    pub fn members(len: usize, groups: &[u32]) -> Result<Self, Error> {
        Self::build(len, |add| groups.iter().zip(0..).for_each(|(&group, at)| add.to(group, at)))
    }
}

impl<T> Groups<T> {
    /// Appends a list.
    pub fn push(&mut self, items: impl IntoIterator<Item = T>) -> Result<(), Error> {
        items.into_iter().try_for_each(|item| memory::push(&mut self.items, item))?;
        memory::push(&mut self.starts, self.items.len().try_into().map_err(|_| TOO_MANY)?)
    }

    /// The number of lists.
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// Whether there is no list.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Where list `group` is in [`Groups::items`].
    #[inline]
    pub fn range(&self, group: u32) -> std::ops::Range<usize> {
        self.starts[group as usize] as usize..self.starts[group as usize + 1] as usize
    }

    /// One list.
    #[inline]
    pub fn of(&self, group: u32) -> &[T] {
        &self.items[self.range(group)]
    }

    /// One list, to change.
    #[inline]
    pub fn of_mut(&mut self, group: u32) -> &mut [T] {
        let range = self.range(group);
        &mut self.items[range]
    }

    /// Each list in turn.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[T]> {
        (0..self.len() as u32).map(|group| self.of(group))
    }

    /// All items.
    #[inline]
    pub fn items(&self) -> &[T] {
        &self.items
    }

    /// Where each list starts and where the last ends, and all items.
    pub fn into_parts(self) -> (Vec<u32>, Vec<T>) {
        (self.starts, self.items)
    }

    /// All items, to change.
    #[inline]
    pub fn items_mut(&mut self) -> &mut [T] {
        &mut self.items
    }
}
