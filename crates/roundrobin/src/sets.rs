//! Flat structures for sets of small numbers: bits, sets that merge, and numbered lists.

use crate::{Error, memory};

/// A set of the numbers below some bound, in a bit each.
pub struct Bits(Vec<u64>);

impl Bits {
    /// The empty set.
    pub fn new(bound: usize) -> Result<Self, Error> {
        memory::filled(bound.div_ceil(64), 0).map(Self)
    }

    /// Whether `number` is in the set.
    #[inline]
    pub fn contains(&self, number: u32) -> bool {
        self.0[number as usize / 64] >> (number % 64) & 1 == 1
    }

    /// Adds `number`.
    #[inline]
    pub fn insert(&mut self, number: u32) {
        self.0[number as usize / 64] |= 1 << (number % 64);
    }

    /// Takes `number` out.
    #[inline]
    pub fn remove(&mut self, number: u32) {
        self.0[number as usize / 64] &= !(1 << (number % 64));
    }
}

/// Disjoint sets with union by size, in 4 bytes a member.
pub struct DisjointSets {
    /// A member nearer to the set's name. At the name itself, `NAME` plus the size.
    entries: Vec<u32>,
}

const NAME: u32 = 1 << 31;

impl DisjointSets {
    /// Each of `0..len` in a set of its own.
    pub fn new(len: usize) -> Result<Self, Error> {
        Ok(Self { entries: memory::filled(len, NAME + 1)? })
    }

    /// Puts each member back in a set of its own.
    pub fn reset(&mut self) {
        self.entries.fill(NAME + 1);
    }

    /// The member that names the set of `member`.
    #[inline]
    pub fn find(&mut self, mut member: u32) -> u32 {
        loop {
            let parent = self.entries[member as usize];
            if parent >= NAME {
                return member;
            }
            let grandparent = self.entries[parent as usize];
            if grandparent >= NAME {
                return parent;
            }
            self.entries[member as usize] = grandparent;
            member = grandparent;
        }
    }

    /// The size of the set, if `member` names one.
    #[inline]
    pub fn size(&self, member: u32) -> Option<u32> {
        self.entries[member as usize].checked_sub(NAME)
    }

    /// Makes the set named `name` a part of that named `other`, whatever their sizes.
    #[inline]
    pub fn merge(&mut self, name: u32, other: u32) {
        let size = std::mem::replace(&mut self.entries[name as usize], other) - NAME;
        self.entries[other as usize] += size;
    }

    /// Merges the sets of two members, and tells whether they were apart.
    #[inline]
    pub fn union(&mut self, one: u32, other: u32) -> bool {
        let (one, other) = (self.find(one), self.find(other));
        if one != other {
            match self.size(one) < self.size(other) {
                true => self.merge(one, other),
                false => self.merge(other, one),
            }
        }
        one != other
    }

    /// The number of each member's set, in order of their first members, and how many there are.
    pub fn into_numbers(mut self) -> Result<(Vec<u32>, usize), Error> {
        let mut numbers = memory::filled(self.entries.len(), u32::MAX)?;
        let mut count = 0;
        for member in 0..numbers.len() {
            let name = self.find(member as u32) as usize;
            if numbers[name] == u32::MAX {
                numbers[name] = count;
                count += 1;
            }
            numbers[member] = numbers[name];
        }
        Ok((numbers, count as usize))
    }
}

/// Numbered lists, end to end in one array. Takes 4 bytes a list besides the items.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Groups<T> {
    /// Where each list starts, and where the last ends.
    starts: Vec<u32>,
    items: Vec<T>,
}

/// Takes the items of [`Groups::build`].
pub struct Adder<T> {
    cursors: Vec<u32>,
    /// Empty while the items are being counted.
    items: Vec<T>,
    total: usize,
}

impl<T> Adder<T> {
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

    /// All items, to keep.
    pub fn into_items(self) -> Vec<T> {
        self.items
    }

    /// All items, to change.
    #[inline]
    pub fn items_mut(&mut self) -> &mut [T] {
        &mut self.items
    }
}
