//! What the solvers return. Every id is the caller's.

use arbpack_graph::text::Counted;
use arbpack_graph::{Cut, Orientation, Tree, VertexId};
use std::fmt;

/// A lower bound k on connectivity, as complete k-intersections: k edge-disjoint spanning trees
/// that together enter (or leave) every vertex k times, and the root never.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Proof {
    /// The root.
    pub root: VertexId,
    /// Trees that enter every other vertex k times: k edges enter every set without the root.
    pub away: Vec<Tree>,
    /// Trees that leave every other vertex k times. Empty where the bound does not need them.
    pub toward: Vec<Tree>,
}

impl fmt::Display for Proof {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let total =
            |trees: &[Tree]| trees.iter().fold(0, |sum, tree| tree.count.saturating_add(sum));
        let (away, toward) = (Counted(total(&self.away), "tree"), total(&self.toward));
        write!(out, "{away} from vertex {}, and {toward} toward it", self.root)
    }
}

/// The edge connectivity, with what shows it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Connectivity {
    /// λ, the least value of a cut.
    pub value: u64,
    /// A cut of that value.
    pub cut: Cut,
    /// That no cut is smaller, if [`Options::proof`](crate::Options#structfield.proof) asked.
    pub proof: Option<Proof>,
    /// The root and the orientation, if only their cuts were asked about.
    pub rooted: Option<(VertexId, Orientation)>,
}

impl Proof {
    /// Nothing is checked.
    pub fn new(root: VertexId, away: Vec<Tree>, toward: Vec<Tree>) -> Self {
        Self { root, away, toward }
    }
}

impl Connectivity {
    /// The claim that `cut` is a minimum cut, which [`Connectivity::verify`] can test.
    pub fn new(cut: Cut, proof: Option<Proof>) -> Self {
        Self { value: cut.value, cut, proof, rooted: None }
    }
}

impl fmt::Display for Connectivity {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("the edge connectivity")?;
        self.rooted.iter().try_for_each(|(root, way)| write!(out, " {way} vertex {root}"))?;
        write!(out, " is {}, by {}", self.value, self.cut)
    }
}
