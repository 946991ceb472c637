//! Small random matroids, and brute force over their subsets.

use matroid_core::{Binary, Dual, Graphic, Matroid, Partition, Uniform, Union};
use quickcheck::{Arbitrary, Gen, QuickCheck};

/// Checks `property` on `cases` seeds, which are the same in every run. A failure names its seed.
pub fn for_seeds(cases: u64, property: fn(u64)) {
    QuickCheck::new().rng(Gen::from_size_and_seed(100, 1991)).tests(cases).quickcheck(property);
}

pub struct Dice(Gen);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(Gen::from_size_and_seed(100, seed))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        *self.0.choose(&Vec::from_iter(0..bound)).unwrap()
    }

    pub fn list(&mut self, length: usize, bound: usize) -> Vec<usize> {
        (0..length).map(|_| self.below(bound)).collect()
    }

    pub fn edges(&mut self, count: usize, vertices: usize) -> Vec<(usize, usize)> {
        (0..count).map(|_| (self.below(vertices), self.below(vertices))).collect()
    }

    /// A matroid of any built-in kind.
    pub fn matroid(&mut self, size: usize) -> Box<dyn Matroid> {
        match self.below(10) {
            0 => Box::new(Dual::new(self.plain_matroid(size)).unwrap()),
            1 => {
                Box::new(Union::new([self.plain_matroid(size), self.plain_matroid(size)]).unwrap())
            }
            2 => Box::new(Union::copies(self.plain_matroid(size), self.below(4)).unwrap()),
            3 => {
                let own_size = size / 2 + self.below(size + 1);
                Box::new(self.plain_matroid(own_size).on(size))
            }
            _ => self.plain_matroid(size),
        }
    }

    fn plain_matroid(&mut self, size: usize) -> Box<dyn Matroid> {
        let scale = 1 + size / 4 + self.below(size / 2 + 1);
        match self.below(8) {
            0 => Box::new(Uniform::new(scale - 1, size)),
            1 => Box::new(Partition::new(self.list(size, scale), |_| self.below(3))),
            2 | 3 => Box::new(Partition::one_each(self.list(size, scale))),
            4 => {
                let column = |_| Vec::from_iter((0..scale).map(|_| bool::arbitrary(&mut self.0)));
                Box::new(Binary::from_columns((0..size).map(column)).unwrap())
            }
            _ => Box::new(Graphic::new(self.edges(size, scale + 1))),
        }
    }
}

pub fn subsets(size: usize) -> impl Iterator<Item = Vec<usize>> {
    (0..1 << size).map(move |mask| (0..size).filter(|element| mask >> element & 1 == 1).collect())
}
