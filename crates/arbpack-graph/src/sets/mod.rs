//! Flat structures for sets of small numbers. An index out of range panics, as with a slice.

mod bits;
mod disjoint;
mod groups;

pub use bits::Bits;
pub use disjoint::DisjointSets;
pub use groups::{Adder, Groups};
