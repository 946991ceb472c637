//! The answers about parts of a network. Each field means what its namesake in `numbered` does.

use crate::{Arc, Cut, Tree};
use std::fmt;

/// Disjoint paths between two sets of nodes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Paths<N, E> {
    /// The sum of the paths' counts.
    pub value: u64,
    /// The arcs of each path in the order of travel, and its count.
    pub paths: Vec<(Vec<Arc<N, E>>, u64)>,
    /// A minimum cut, unless k paths were asked for and fit.
    pub cut: Option<Cut<N, E>>,
    /// The nodes and edges that take its place for paths that share no node.
    pub separator: Option<(Vec<N>, Vec<E>)>,
    /// What the paths cost.
    pub cost: Option<i128>,
    /// The solver's own answer.
    pub numbered: arbpack_cuts::Paths,
}

/// The least cut that parts two of some nodes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Among<N, E> {
    /// Those nodes.
    pub terminals: Vec<N>,
    /// The cut's value, or the limit if that is no more.
    pub value: u64,
    /// The cut, if it is below the limit.
    pub cut: Option<Cut<N, E>>,
    /// The solver's own answer.
    pub numbered: arbpack_cuts::Among,
}

/// A Gomory–Hu cut tree.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct CutTree<N> {
    /// Its edges: two nodes and their connectivity.
    pub branches: Vec<(N, N, u64)>,
    /// The solver's own answer.
    pub numbered: arbpack_cuts::CutTree,
}

/// The clusters for every k.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct ClusterTree<N> {
    /// Each cluster's connectivity, the position of its parent, and the nodes that are in no smaller one.
    pub clusters: Vec<(u64, Option<usize>, Vec<N>)>,
    /// The solver's own answer.
    pub numbered: arbpack_cuts::ClusterTree,
}

/// Candidate links that reach a target.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Selection<N> {
    /// The position and the ends of each chosen candidate.
    pub added: Vec<(usize, N, N)>,
    /// What they cost.
    pub cost: i128,
    /// No choice costs less.
    pub lower: i128,
    /// The solver's own answer.
    pub numbered: arbpack_cuts::Selection,
}

/// The best tree whose roots were free.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Branching<N, E> {
    /// The tree, unless one root was asked for and none serves every node.
    pub tree: Option<Tree<N, E>>,
    /// Then two sets that no tree can enter.
    pub witness: Vec<Vec<N>>,
    /// What the tree costs.
    pub cost: i128,
    /// The solver's own answer.
    pub numbered: arbpack::Branching,
}

macro_rules! display_as_numbered {
    ($($answer:ident<$($id:ident),+>)*) => {$(
        /// In the solver's numbers.
        impl<$($id),+> fmt::Display for $answer<$($id),+> {
            fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
                self.numbered.fmt(out)
            }
        }
    )*};
}

display_as_numbered!(Paths<N, E> Among<N, E> CutTree<N> ClusterTree<N> Selection<N> Branching<N, E>);
