//! Sets that merge.

use crate::{Error, memory};

/// Disjoint sets with union by size, in 4 bytes a member.
#[derive(Clone, Debug)]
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
