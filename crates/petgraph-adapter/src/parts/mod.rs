//! Questions about parts of a network, and the checks of their answers.
#![allow(clippy::missing_errors_doc, reason = "the errors are told once, for all methods")]

mod answer;

pub use answer::{Among, Branching, ClusterTree, CutTree, Paths, Selection};

use crate::verify::DIFFERS;
use crate::{Cut, Error, Network, Orientation, Refusal, SourceGraph, Verdict};
use arbpack::Costs;
use arbpack_cuts::{Between, Candidate, VertexId};

/// Each method has the time, space and errors of the function that it names. A node that the graph lacks
/// is an [`Error::InvalidArgument`].
impl<N: Copy + PartialEq, E: Copy, G: SourceGraph<NodeId = N, EdgeId = E>> Network<'_, G> {
    /// The solvers' numbers of some nodes, as [`Between`] takes them.
    pub fn vertices(&self, nodes: &[N]) -> Result<Vec<VertexId>, Error> {
        Ok(self.vertex_sets(&[nodes])?.remove(0))
    }

    /// A cost for each edge, as [`Between`] takes them.
    pub fn costs(&self, cost: impl FnMut(G::EdgeRef) -> i64) -> Result<Vec<i64>, Error> {
        self.values(cost)
    }

    /// The most edge-disjoint paths, or the greatest flow: [`arbpack_cuts::between`].
    pub fn between(&self, sources: &[N], sinks: &[N]) -> Result<Paths<N, E>, Error> {
        self.paths(Between::new(&self.vertices(sources)?, &self.vertices(sinks)?))
    }

    /// The same for any `question`, such as k paths, the cheapest, or paths that share no node.
    pub fn paths(&self, question: Between) -> Result<Paths<N, E>, Error> {
        Ok(self.name_paths(arbpack_cuts::between(&self.graph, question, &self.options)?))
    }

    /// [`arbpack_cuts::connectivity_among`].
    pub fn connectivity_among(
        &self,
        terminals: &[N],
        limit: Option<u64>,
    ) -> Result<Among<N, E>, Error> {
        Ok(self.name_among(arbpack_cuts::connectivity_among(
            &self.graph,
            &self.vertices(terminals)?,
            limit,
            &self.options,
        )?))
    }

    /// [`arbpack_cuts::cut_tree`].
    pub fn cut_tree(&self) -> Result<CutTree<N>, Error> {
        Ok(self.name_cut_tree(arbpack_cuts::cut_tree(&self.graph, &self.options)?))
    }

    /// [`arbpack_cuts::CutTree::weak_spots`].
    pub fn weak_spots(&self, tree: &CutTree<N>, limit: usize) -> Result<Vec<Cut<N, E>>, Error> {
        Ok(tree.numbered.weak_spots(&self.graph, limit)?.iter().map(|cut| self.cut(cut)).collect())
    }

    /// [`arbpack_cuts::CutTree::classes`].
    pub fn classes(&self, tree: &CutTree<N>, k: u64) -> Result<Vec<Vec<N>>, Error> {
        match tree.numbered.branches.len() + 1 == self.nodes.len() {
            true => Ok(self.sets(&tree.numbered.classes(k)?)),
            false => Err(Error::InvalidArgument("this is the tree of another graph")),
        }
    }

    /// [`arbpack_cuts::cluster_tree`].
    pub fn cluster_tree(&self) -> Result<ClusterTree<N>, Error> {
        Ok(self.name_cluster_tree(arbpack_cuts::cluster_tree(&self.graph, &self.options)?))
    }

    /// Links as [`Network::augment_from`] takes them, from two nodes and a price each.
    pub fn candidates(&self, links: &[(N, N, i64)]) -> Result<Vec<Candidate>, Error> {
        let ends = self.vertex_sets(&Vec::from_iter(links.iter().map(|link| [link.0, link.1])))?;
        Ok(ends
            .iter()
            .zip(links)
            .map(|(ends, link)| Candidate::new(ends[0], ends[1], link.2))
            .collect())
    }

    /// [`arbpack_cuts::augment_from`]. The value of a cut counts the candidates too, but it lists only the
    /// graph's own edges.
    pub fn augment_from(
        &self,
        target: u64,
        candidates: &[Candidate],
    ) -> Result<Verdict<Selection<N>, N, E>, Error> {
        let mut found = arbpack_cuts::augment_from(&self.graph, target, candidates, &self.options)?;
        if let roundrobin::Verdict::No(cut) = &mut found {
            cut.edges.retain(|edge| edge.index() < self.edges.len());
        }
        Ok(self.verdict(found.map(|found| self.name_selection(found, candidates))))
    }

    /// [`arbpack::cheapest_tree`]. For the dearest, negate the costs.
    pub fn cheapest_tree(
        &self,
        way: Orientation,
        cost: impl FnMut(G::EdgeRef) -> i64,
    ) -> Result<Branching<N, E>, Error> {
        Ok(self.name_branching(arbpack::cheapest_tree(
            &self.graph,
            way,
            Costs::new(&self.values(cost)?),
            &self.options,
        )?))
    }

    /// [`arbpack::cheapest_branching`], for the greatest weight.
    pub fn heaviest_branching(
        &self,
        way: Orientation,
        weight: impl FnMut(G::EdgeRef) -> i64,
    ) -> Result<Branching<N, E>, Error> {
        let weights = self.values(weight)?;
        Ok(self.name_branching(arbpack::cheapest_branching(
            &self.graph,
            way,
            Costs::new(&weights).maximize(true),
            &self.options,
        )?))
    }

    fn name_paths(&self, numbered: arbpack_cuts::Paths) -> Paths<N, E> {
        Paths {
            value: numbered.value,
            paths: numbered.paths.iter().map(|path| (self.arcs(&path.arcs), path.count)).collect(),
            cut: numbered.cut.as_ref().map(|cut| self.cut(cut)),
            separator: numbered
                .separator
                .as_ref()
                .map(|cut| (self.set(&cut.vertices), self.edge_ids(&cut.edges))),
            cost: numbered.cost,
            numbered,
        }
    }

    fn name_among(&self, numbered: arbpack_cuts::Among) -> Among<N, E> {
        let cut = numbered.cut.as_ref().map(|cut| self.cut(cut));
        Among { terminals: self.set(&numbered.terminals), value: numbered.value, cut, numbered }
    }

    fn name_cut_tree(&self, numbered: arbpack_cuts::CutTree) -> CutTree<N> {
        let branches = numbered
            .branches
            .iter()
            .map(|branch| (self.node(branch.ends.0), self.node(branch.ends.1), branch.value));
        CutTree { branches: branches.collect(), numbered }
    }

    fn name_cluster_tree(&self, numbered: arbpack_cuts::ClusterTree) -> ClusterTree<N> {
        let clusters = numbered
            .clusters
            .iter()
            .map(|cluster| (cluster.k, cluster.parent, self.set(&cluster.vertices)));
        ClusterTree { clusters: clusters.collect(), numbered }
    }

    fn name_selection(
        &self,
        numbered: arbpack_cuts::Selection,
        candidates: &[Candidate],
    ) -> Selection<N> {
        let added = numbered
            .added
            .iter()
            .map(|&at| (at, self.node(candidates[at].ends.0), self.node(candidates[at].ends.1)));
        Selection { added: added.collect(), cost: numbered.cost, lower: numbered.lower, numbered }
    }

    fn name_branching(&self, numbered: arbpack::Branching) -> Branching<N, E> {
        Branching {
            tree: self.trees(numbered.tree.as_slice()).pop(),
            witness: self.sets(&numbered.witness),
            cost: numbered.cost,
            numbered,
        }
    }
}

crate::verify::verify_by_numbered! {
    Among<NodeId, EdgeId> name_among;
    CutTree<NodeId> name_cut_tree;
    ClusterTree<NodeId> name_cluster_tree;
}

impl<N: Copy + PartialEq, E: Copy + PartialEq> Paths<N, E> {
    /// Checks that this answers `question` for `network`.
    pub fn verify<G: SourceGraph<NodeId = N, EdgeId = E>>(
        &self,
        network: &Network<G>,
        question: Between,
    ) -> Result<(), Refusal> {
        self.numbered.verify(network.graph(), question)?;
        Refusal::unless(*self == network.name_paths(self.numbered.clone()), DIFFERS)
    }
}

impl<N: Copy + PartialEq> Selection<N> {
    /// Checks the whole claim against `network` and the `candidates`.
    pub fn verify<G: SourceGraph<NodeId = N>>(
        &self,
        network: &Network<G>,
        candidates: &[Candidate],
    ) -> Result<(), Refusal> {
        self.numbered.verify(network.graph(), candidates)?;
        Refusal::unless(*self == network.name_selection(self.numbered.clone(), candidates), DIFFERS)
    }
}

impl<N: Copy + PartialEq, E: Copy + PartialEq> Branching<N, E> {
    /// Checks the whole claim against `network` and the `cost` of each edge.
    pub fn verify<G: SourceGraph<NodeId = N, EdgeId = E>>(
        &self,
        network: &Network<G>,
        cost: impl FnMut(G::EdgeRef) -> i64,
    ) -> Result<(), Refusal> {
        self.numbered.verify(network.graph(), &network.values(cost)?)?;
        Refusal::unless(*self == network.name_branching(self.numbered.clone()), DIFFERS)
    }
}
