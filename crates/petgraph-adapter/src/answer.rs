//! The solvers' answers, with node ids `N` and edge ids `E`. Each field means what its namesake in
//! the solver's crate does. Proofs are in the numbers of [`Network::graph`](crate::Network::graph).

use petgraph::graph::DiGraph;
use roundrobin::{Orientation, Proof};
use std::collections::HashMap;
use std::hash::Hash;

/// The edges that leave a set of nodes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Cut<N, E> {
    /// The nodes.
    pub side: Vec<N>,
    /// The edges.
    pub edges: Vec<E>,
    /// Their number, or the sum of their capacities.
    pub value: u64,
}

/// The answer to "do k fit?".
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[must_use]
pub enum Verdict<T, N, E> {
    /// They do.
    Yes(T),
    /// They do not, because this cut is too small.
    No(Cut<N, E>),
}

impl<T, N, E> Verdict<T, N, E> {
    /// Whether the answer is yes.
    pub fn holds(&self) -> bool {
        matches!(self, Self::Yes(_))
    }

    /// What comes with a yes, for use with `?`.
    ///
    /// # Errors
    /// The cut of a no.
    pub fn into_result(self) -> Result<T, Cut<N, E>> {
        match self {
            Self::Yes(value) => Ok(value),
            Self::No(cut) => Err(cut),
        }
    }
}

impl<T, N, E> From<Verdict<T, N, E>> for Result<T, Cut<N, E>> {
    fn from(verdict: Verdict<T, N, E>) -> Self {
        verdict.into_result()
    }
}

/// The edge connectivity.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Connectivity<N, E> {
    /// λ.
    pub value: u64,
    /// A cut of that value.
    pub cut: Cut<N, E>,
    /// That no cut is smaller, if the options asked.
    pub proof: Option<Proof>,
    /// The root and the orientation, if only their cuts were asked about.
    pub rooted: Option<(N, Orientation)>,
}

/// Bounds on the edge connectivity.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Approximation<N, E> {
    /// No cut is smaller.
    pub lower: u64,
    /// A cut, whose value is the upper bound.
    pub cut: Cut<N, E>,
    /// The proof of the lower bound, if the options asked.
    pub proof: Option<Proof>,
    /// The value of the cut.
    pub upper: u64,
    /// The solver's own answer.
    pub numbered: arbpack_cuts::Approximation,
}

/// An edge as a tree uses it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Arc<N, E> {
    /// The edge.
    pub edge: E,
    /// The end that the arc leaves.
    pub from: N,
    /// The end that the arc enters.
    pub to: N,
}

/// One tree of a packing.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Tree<N, E> {
    /// The roots.
    pub roots: Vec<N>,
    /// An arc for each other node.
    pub arcs: Vec<Arc<N, E>>,
    /// How many copies of the tree are meant.
    pub count: u64,
    /// The most arcs between a node and its root.
    pub depth: usize,
}

impl<N: Copy + Eq + Hash, E: Copy> Tree<N, E> {
    /// The tree as a graph whose weights are the caller's ids. Its first nodes are the roots.
    pub fn to_graph(&self) -> DiGraph<N, E> {
        let (mut graph, mut indices) = (DiGraph::new(), HashMap::new());
        for node in
            self.roots.iter().copied().chain(self.arcs.iter().flat_map(|arc| [arc.from, arc.to]))
        {
            indices.entry(node).or_insert_with(|| graph.add_node(node));
        }
        for arc in &self.arcs {
            graph.add_edge(indices[&arc.from], indices[&arc.to], arc.edge);
        }
        graph
    }
}

/// The most trees that fit.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Packing<N, E> {
    /// The sum of the trees' counts.
    pub k: u64,
    /// The trees.
    pub trees: Vec<Tree<N, E>>,
    /// A cut that leaves no room for more.
    pub cut: Cut<N, E>,
    /// The root.
    pub root: N,
    /// Which way the trees point.
    pub orientation: Orientation,
    /// The solver's own answer.
    pub numbered: arbpack::Packing,
}

/// A cheapest packing.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct CostedPacking<N, E> {
    /// The sum of the trees' counts.
    pub k: u64,
    /// The trees.
    pub trees: Vec<Tree<N, E>>,
    /// What they cost.
    pub cost: i128,
    /// The proof that none cost less.
    pub dual: arbpack::Dual,
    /// If k was not given, a cut that leaves no room for more.
    pub cut: Option<Cut<N, E>>,
    /// The root.
    pub root: N,
    /// Which way the trees point.
    pub orientation: Orientation,
    /// The solver's own answer.
    pub numbered: arbpack::CostedPacking,
}

/// Spanning trees that share no edge.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct SpanningTrees<N, E> {
    /// The sum of the trees' counts.
    pub k: u64,
    /// The trees.
    pub trees: Vec<Tree<N, E>>,
    /// Unless the limit was reached, parts with too few edges between them for one more.
    pub partition: Option<Vec<Vec<N>>>,
    /// The solver's own answer.
    pub numbered: arbpack::SpanningTrees,
}

/// All minimum cuts. [`Network::list_cuts`](crate::Network::list_cuts) lists them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct MinimumCuts<E> {
    /// λ.
    pub connectivity: u64,
    /// How many there are, if that is known.
    pub count: Option<u64>,
    /// The edges that lie in some minimum cut.
    pub critical: Vec<E>,
    /// The solver's own answer, with the cactus or the posets.
    pub numbered: arbpack_cuts::MinimumCuts,
}

/// The fewest new edges that reach a target.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Augmentation<N> {
    /// Tail, head, and how many parallel edges.
    pub added: Vec<(N, N, u64)>,
    /// Disjoint sets whose shortfalls show that no fewer will do.
    pub witness: Vec<Vec<N>>,
    /// Whether it is the edges that enter them, rather than leave them, that are too few.
    pub entering: bool,
    /// The sum of the new edges' counts.
    pub total: u64,
    /// The solver's own answer.
    pub numbered: arbpack_cuts::Augmentation,
}

/// The maximal k-edge-connected subgraphs.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Clusters<N> {
    /// The connectivity that each has at least.
    pub k: u64,
    /// The nodes of each, the largest first.
    pub clusters: Vec<Vec<N>>,
    /// The solver's own answer, with the proofs.
    pub numbered: arbpack_cuts::Clusters,
    /// Whether it is proved that no subgraph is better connected.
    pub none_stronger: bool,
}
