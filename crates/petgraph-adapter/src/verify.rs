//! Checking an answer in one call, by the `verify` of the solver's own crate.
#![allow(clippy::missing_errors_doc, reason = "the error is always the first thing that is wrong")]

use crate::answer::*;
use crate::{Network, Orientation, Refusal, SourceGraph};
use arbpack::Arborescence;
use roundrobin::{EdgeId, Proof, VertexId};
use std::collections::HashMap;
use std::hash::Hash;

pub(crate) const DIFFERS: &str = "the answer differs from its numbered form";

/// An answer that holds the solver's own is right if that is, and if it says the same.
macro_rules! verify_by_numbered {
    ($($answer:ident<$($id:ident),+> $name:ident;)*) => {$(
        impl<$($id: Copy + PartialEq),+> $answer<$($id),+> {
            #[doc = concat!("Checks the whole claim against `network`, as the solver's own `", stringify!($answer), "` does.")]
            pub fn verify<G>(&self, network: &Network<G>) -> Result<(), Refusal>
            where
                G: SourceGraph<$($id = $id),+>,
            {
                self.numbered.verify(network.graph())?;
                Refusal::unless(*self == network.$name(self.numbered.clone()), DIFFERS)
            }
        }
    )*};
}
pub(crate) use verify_by_numbered;

verify_by_numbered! {
    Approximation<NodeId, EdgeId> name_approximation;
    Packing<NodeId, EdgeId> name_packing;
    SpanningTrees<NodeId, EdgeId> name_spanning;
    MinimumCuts<EdgeId> name_cuts;
    Augmentation<NodeId> name_augmentation;
    Clusters<NodeId> name_clusters;
}

impl<N: Copy + PartialEq, E: Copy + PartialEq> CostedPacking<N, E> {
    /// Checks the whole claim against `network` and the `cost` of each edge.
    pub fn verify<G: SourceGraph<NodeId = N, EdgeId = E>>(
        &self,
        network: &Network<G>,
        cost: impl FnMut(G::EdgeRef) -> i64,
    ) -> Result<(), Refusal> {
        self.numbered.verify(network.graph(), &network.values(cost)?)?;
        Refusal::unless(*self == network.name_costed(self.numbered.clone()), DIFFERS)
    }
}

impl<N: Copy + Eq + Hash, E: Copy + Eq + Hash> Connectivity<N, E> {
    /// Checks that the value is the connectivity of `network`, and the cut a minimum cut.
    pub fn verify<G: SourceGraph<NodeId = N, EdgeId = E>>(
        &self,
        network: &Network<G>,
    ) -> Result<(), Refusal> {
        let cut = Numbers::new(network).cut(&self.cut)?;
        let mut numbered = roundrobin::Connectivity::new(cut, self.proof.clone());
        (numbered.value, numbered.rooted) = (self.value, network.rooted(self.rooted)?);
        numbered.verify(network.graph())
    }
}

/// A [`Verdict`] does not know its question, so these methods are told it again.
impl<N: Copy + Eq + Hash, E: Copy + Eq + Hash, G: SourceGraph<NodeId = N, EdgeId = E>>
    Network<'_, G>
{
    /// Checks the answer of [`Network::is_k_connected`], or if `rooted` that of
    /// [`Network::is_k_connected_from`].
    pub fn verify_k_connected(
        &self,
        rooted: Option<(N, Orientation)>,
        k: u64,
        verdict: &Verdict<Option<Proof>, N, E>,
    ) -> Result<(), Refusal> {
        let verdict = Numbers::new(self).verdict(verdict, |_, proof| Ok(proof.clone()))?;
        roundrobin::verify::k_connected(&self.graph, self.rooted(rooted)?, k, &verdict)
    }

    /// Checks the answer of [`Network::pack_k`].
    pub fn verify_k_trees(
        &self,
        root: N,
        way: Orientation,
        k: u64,
        verdict: &Verdict<Vec<Tree<N, E>>, N, E>,
    ) -> Result<(), Refusal> {
        let verdict = Numbers::new(self).verdict(verdict, |numbers, trees| numbers.trees(trees))?;
        arbpack::verify::k_trees(&self.graph, self.vertex(root)?, way, k, &verdict)
    }

    /// Checks the answer of [`Network::pack_root_sets`].
    pub fn verify_root_sets(
        &self,
        root_sets: &[impl AsRef<[N]>],
        way: Orientation,
        verdict: &Verdict<Vec<Tree<N, E>>, N, E>,
    ) -> Result<(), Refusal> {
        let verdict = Numbers::new(self).verdict(verdict, |numbers, trees| numbers.trees(trees))?;
        arbpack::verify::root_sets(&self.graph, &self.vertex_sets(root_sets)?, way, &verdict)
    }

    fn rooted(
        &self,
        rooted: Option<(N, Orientation)>,
    ) -> Result<Option<(VertexId, Orientation)>, Refusal> {
        rooted.map(|(root, way)| Ok((self.vertex(root)?, way))).transpose()
    }
}

/// The way from the caller's ids back to the solvers' numbers.
struct Numbers<'a, N, E> {
    scaled: Option<&'a roundrobin::ScaledGraph<'a>>,
    vertices: HashMap<N, VertexId>,
    edges: HashMap<E, EdgeId>,
}

impl<'a, N: Copy + Eq + Hash, E: Copy + Eq + Hash> Numbers<'a, N, E> {
    fn new<G: SourceGraph<NodeId = N, EdgeId = E>>(network: &'a Network<G>) -> Self {
        Self {
            scaled: network.scaled.as_ref(),
            vertices: network.nodes.iter().copied().zip((0..).map(VertexId)).collect(),
            edges: network.edges.iter().copied().zip((0..).map(EdgeId)).collect(),
        }
    }

    fn vertex(&self, node: &N) -> Result<VertexId, Refusal> {
        self.vertices
            .get(node)
            .copied()
            .ok_or(Refusal::Unproved("the graph lacks a node of the answer"))
    }

    fn edge(&self, edge: &E) -> Result<EdgeId, Refusal> {
        self.edges
            .get(edge)
            .copied()
            .ok_or(Refusal::Unproved("the graph lacks an edge of the answer"))
    }

    fn set(&self, nodes: &[N]) -> Result<Vec<VertexId>, Refusal> {
        nodes.iter().map(|node| self.vertex(node)).collect()
    }

    fn cut(&self, cut: &Cut<N, E>) -> Result<roundrobin::Cut, Refusal> {
        let mut edges =
            cut.edges.iter().map(|edge| self.edge(edge)).collect::<Result<Vec<_>, _>>()?;
        let side = self.set(&cut.side)?;
        if let Some(scaled) = self.scaled {
            edges.sort_unstable();
            Refusal::unless(
                edges == scaled.cut_edges(&side)?,
                "these are not the edges that leave the side",
            )?;
            edges.retain(|edge| scaled.graph().capacity(edge.index()) > 0);
        }
        Ok(roundrobin::Cut::new(side, edges, cut.value))
    }

    fn trees(&self, trees: &[Tree<N, E>]) -> Result<Vec<Arborescence>, Refusal> {
        let arc = |Arc { edge, from, to }: &Arc<N, E>| {
            Ok(roundrobin::Arc {
                edge: self.edge(edge)?,
                from: self.vertex(from)?,
                to: self.vertex(to)?,
            })
        };
        let tree = |tree: &Tree<N, E>| {
            let arcs = tree.arcs.iter().map(arc).collect::<Result<_, Refusal>>()?;
            Ok(Arborescence::from_parts(self.set(&tree.roots)?, arcs, tree.count, tree.depth))
        };
        trees.iter().map(tree).collect()
    }

    fn verdict<T, U>(
        &self,
        verdict: &Verdict<T, N, E>,
        yes: impl FnOnce(&Self, &T) -> Result<U, Refusal>,
    ) -> Result<roundrobin::Verdict<U>, Refusal> {
        match verdict {
            Verdict::Yes(value) => yes(self, value).map(roundrobin::Verdict::Yes),
            Verdict::No(cut) => self.cut(cut).map(roundrobin::Verdict::No),
        }
    }
}
