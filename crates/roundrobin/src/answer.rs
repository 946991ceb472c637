//! What the solvers return. Every id is the caller's.

use crate::{Arc, EdgeId, VertexId};

/// The edges that leave a set of vertices. [`Graph::cut`](crate::Graph::cut) makes one.
///
/// A cut that limits trees has the root in its side when they point away from the root, and
/// outside when they point toward it.
#[derive(Clone, Debug, PartialEq, Eq)]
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
    /// For the other solver crates. Callers have [`Graph::cut`](crate::Graph::cut).
    #[doc(hidden)]
    pub fn new(side: Vec<VertexId>, edges: Vec<EdgeId>, value: u64) -> Self {
        Self { side, edges, value }
    }
}

/// A spanning tree. Its arcs need not all point the same way.
#[derive(Clone, Debug, PartialEq, Eq)]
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

/// A lower bound k on connectivity, as complete k-intersections: k edge-disjoint spanning trees
/// that together enter (or leave) every vertex k times, and the root never.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Proof {
    /// The root.
    pub root: VertexId,
    /// Trees that enter every other vertex k times: k edges enter every set without the root.
    pub away: Vec<Tree>,
    /// Trees that leave every other vertex k times. Empty where the bound does not need them.
    pub toward: Vec<Tree>,
}

/// The edge connectivity, with what shows it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Connectivity {
    /// λ, the least value of a cut.
    pub value: u64,
    /// A cut of that value.
    pub cut: Cut,
    /// That no cut is smaller, if [`Options::proof`](crate::Options#structfield.proof) asked.
    pub proof: Option<Proof>,
}

impl Connectivity {
    /// For the other solver crates.
    #[doc(hidden)]
    pub fn new(cut: Cut, proof: Option<Proof>) -> Self {
        Self { value: cut.value, cut, proof }
    }
}

/// The answer to "do k fit?".
#[derive(Clone, Debug, PartialEq, Eq)]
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

    /// Changes what comes with a yes.
    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Verdict<U> {
        match self {
            Self::Yes(value) => Verdict::Yes(change(value)),
            Self::No(cut) => Verdict::No(cut),
        }
    }
}
