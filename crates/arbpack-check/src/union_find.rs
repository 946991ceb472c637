//! Disjoint sets of vertices, in 5 bytes a vertex and near-constant time an operation.

pub(crate) struct UnionFind {
    parents: Vec<u32>,
    ranks: Vec<u8>,
}

impl UnionFind {
    /// Every vertex of `0..vertices` in a set of its own.
    pub(crate) fn new(vertices: usize) -> Self {
        Self { parents: (0..vertices as u32).collect(), ranks: vec![0; vertices] }
    }

    /// The vertex that stands for the set of `vertex`, which must be in range.
    pub(crate) fn find(&mut self, mut vertex: u32) -> u32 {
        while self.parents[vertex as usize] != vertex {
            let grandparent = self.parents[self.parents[vertex as usize] as usize];
            self.parents[vertex as usize] = grandparent;
            vertex = grandparent;
        }
        vertex
    }

    /// Merges the sets of two vertices, and tells whether they were apart.
    pub(crate) fn union(&mut self, one: u32, other: u32) -> bool {
        let (mut low, mut high) = (self.find(one) as usize, self.find(other) as usize);
        if low == high {
            return false;
        }
        if self.ranks[low] > self.ranks[high] {
            (low, high) = (high, low);
        }
        self.parents[low] = high as u32;
        self.ranks[high] += u8::from(self.ranks[low] == self.ranks[high]);
        true
    }
}
