//! Sets that merge one after another, and can tell later when two members came together.

/// Union by size without shortcuts, so that an operation takes O(log n) time.
pub(crate) struct Hierarchy {
    /// A member's parent, and the number of the merge that gave it one.
    parents: Vec<Option<(u32, usize)>>,
    sizes: Vec<u32>,
    merges: usize,
}

impl Hierarchy {
    pub(crate) fn new(members: usize) -> Self {
        Self { parents: vec![None; members], sizes: vec![1; members], merges: 0 }
    }

    fn find(&self, mut member: u32) -> usize {
        while let Some((parent, _)) = self.parents[member as usize] {
            member = parent;
        }
        member as usize
    }

    /// Makes the next merge, and tells whether the two were apart.
    pub(crate) fn merge(&mut self, one: u32, other: u32) -> bool {
        let (mut small, mut large) = (self.find(one), self.find(other));
        if self.sizes[small] > self.sizes[large] {
            (small, large) = (large, small);
        }
        if small != large {
            self.parents[small] = Some((large as u32, self.merges));
            self.sizes[large] += self.sizes[small];
        }
        self.merges += 1;
        small != large
    }

    /// The number, from 0, of the merge that brought two distinct members together.
    pub(crate) fn joined_at(&self, one: u32, other: u32) -> Option<usize> {
        let (mut ends, mut latest) = ([one, other], None);
        while ends[0] != ends[1] {
            let steps = (0..2).filter_map(|end| Some((self.parents[ends[end] as usize]?, end)));
            let ((parent, merge), end) = steps.min_by_key(|&((_, merge), _)| merge)?;
            (ends[end], latest) = (parent, Some(merge));
        }
        latest
    }
}
