//! The parts that all answers are made of. Every id is the caller's.

use crate::text::{Counted, Listed};
use crate::{Arc, EdgeId, VertexId};
use std::fmt;

/// The edges that leave a set of vertices. [`Graph::cut`](crate::Graph::cut) makes one.
///
/// A cut that limits trees has the root in its side when they point away from the root, and
/// outside when they point toward it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Cut {
    /// The vertices that the edges leave, in rising order.
    pub side: Vec<VertexId>,
    /// The edges, in rising order, without those of capacity 0.
    pub edges: Vec<EdgeId>,
    /// The number of the edges, or the sum of their capacities.
    pub value: u64,
}

impl Cut {
    /// A cut from its parts, which are not checked.
    pub fn new(side: Vec<VertexId>, edges: Vec<EdgeId>, value: u64) -> Self {
        Self { side, edges, value }
    }
}

impl fmt::Display for Cut {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self { side, edges, value } = self;
        write!(
            out,
            "a cut of {value}: the edges {} leave the vertices {}",
            Listed(edges),
            Listed(side)
        )
    }
}

/// A cut is why k do not fit: see [`Verdict::into_result`].
impl std::error::Error for Cut {}

/// A spanning tree. Its arcs need not all point the same way.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Tree {
    /// The arcs.
    pub arcs: Vec<Arc>,
    /// How many copies of the tree are meant. Only capacities make it more than 1.
    pub count: u64,
}

impl Tree {
    /// `count` copies of the tree with these arcs.
    pub fn new(arcs: Vec<Arc>, count: u64) -> Self {
        Self { arcs, count }
    }
}

impl fmt::Display for Tree {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{} of {}", Counted(self.count, "tree"), Listed(&self.arcs))
    }
}

/// The answer to "do k fit?".
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[must_use]
pub enum Verdict<T> {
    /// They do.
    Yes(T),
    /// They do not, because this cut is too small.
    No(Cut),
}

impl<T> Verdict<T> {
    /// Whether the answer is yes.
    pub fn holds(&self) -> bool {
        matches!(self, Self::Yes(_))
    }

    /// What comes with a yes, for use with `?`.
    ///
    /// # Errors
    /// The cut of a no.
    pub fn into_result(self) -> Result<T, Cut> {
        match self {
            Self::Yes(value) => Ok(value),
            Self::No(cut) => Err(cut),
        }
    }

    /// Changes what comes with a yes.
    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Verdict<U> {
        match self {
            Self::Yes(value) => Verdict::Yes(change(value)),
            Self::No(cut) => Verdict::No(cut),
        }
    }
}

impl<T> From<Verdict<T>> for Result<T, Cut> {
    fn from(verdict: Verdict<T>) -> Self {
        verdict.into_result()
    }
}

impl<T> fmt::Display for Verdict<T> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Yes(_) => out.write_str("yes"),
            Self::No(cut) => write!(out, "no, because of {cut}"),
        }
    }
}

/// A path, and how much flows along it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Path {
    /// The edges, in the order and the direction of travel.
    pub arcs: Vec<Arc>,
    /// How many copies of the path are meant.
    pub count: u64,
}

impl Path {
    /// Nothing is checked.
    pub fn new(arcs: Vec<Arc>, count: u64) -> Self {
        Self { arcs, count }
    }
}

impl fmt::Display for Path {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{} along {}", self.count, Listed(&self.arcs))
    }
}
