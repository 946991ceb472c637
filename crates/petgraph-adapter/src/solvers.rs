//! One method for each solver.
#![allow(clippy::missing_errors_doc, reason = "the errors are told once, for all methods")]

use crate::answer::*;
use crate::{Error, Network, Orientation, SourceGraph};
use arbpack::Costs;
use roundrobin::Proof;

type Trees<N, E> = Vec<Tree<N, E>>;
type Answer<T, N, E> = Result<Verdict<T, N, E>, Error>;

/// Each method has the time, space and errors of the function that it names. A root that is no
/// node of the graph is an [`Error::InvalidArgument`].
impl<N: Copy + PartialEq, E: Copy, G: SourceGraph<NodeId = N, EdgeId = E>> Network<'_, G> {
    /// [`roundrobin::edge_connectivity`].
    pub fn edge_connectivity(&self) -> Result<Connectivity<N, E>, Error> {
        Ok(self.name_connectivity(roundrobin::edge_connectivity(&self.graph, &self.options)?))
    }

    /// [`roundrobin::rooted_connectivity`].
    pub fn rooted_connectivity(
        &self,
        root: N,
        way: Orientation,
    ) -> Result<Connectivity<N, E>, Error> {
        Ok(self.name_connectivity(roundrobin::rooted_connectivity(
            &self.graph,
            self.vertex(root)?,
            way,
            &self.options,
        )?))
    }

    /// [`roundrobin::is_k_connected`].
    pub fn is_k_connected(&self, k: u64) -> Answer<Option<Proof>, N, E> {
        Ok(self.verdict(roundrobin::is_k_connected(&self.graph, k, &self.options)?))
    }

    /// [`roundrobin::is_k_connected_from`].
    pub fn is_k_connected_from(
        &self,
        root: N,
        way: Orientation,
        k: u64,
    ) -> Answer<Option<Proof>, N, E> {
        Ok(self.verdict(roundrobin::is_k_connected_from(
            &self.graph,
            self.vertex(root)?,
            way,
            k,
            &self.options,
        )?))
    }

    /// [`arbpack::pack`].
    pub fn pack(&self, root: N, way: Orientation) -> Result<Packing<N, E>, Error> {
        let found = arbpack::pack(&self.graph, self.vertex(root)?, way, &self.options)?;
        Ok(self.name_packing(found))
    }

    /// [`arbpack::pack_k`].
    pub fn pack_k(&self, root: N, way: Orientation, k: u64) -> Answer<Trees<N, E>, N, E> {
        let found = arbpack::pack_k(&self.graph, self.vertex(root)?, way, k, &self.options)?;
        Ok(self.verdict(found.map(|trees| self.trees(&trees))))
    }

    /// [`arbpack::pack_root_sets`].
    pub fn pack_root_sets(
        &self,
        root_sets: &[impl AsRef<[N]>],
        way: Orientation,
    ) -> Answer<Trees<N, E>, N, E> {
        let root_sets = self.vertex_sets(root_sets)?;
        let found = arbpack::pack_root_sets(&self.graph, &root_sets, way, &self.options)?;
        Ok(self.verdict(found.map(|trees| self.trees(&trees))))
    }

    /// [`arbpack::cheapest_packing`]. For the dearest, negate the costs.
    pub fn cheapest_packing(
        &self,
        root: N,
        way: Orientation,
        k: Option<u64>,
        cost: impl FnMut(G::EdgeRef) -> i64,
    ) -> Answer<CostedPacking<N, E>, N, E> {
        let (root, costs) = (self.vertex(root)?, self.values(cost)?);
        let found = arbpack::cheapest_packing(
            &self.graph,
            root,
            way,
            k,
            Costs::new(&costs),
            &self.options,
        )?;
        Ok(self.verdict(found.map(|found| self.name_costed(found))))
    }

    /// [`arbpack::spanning_trees`].
    pub fn spanning_trees(&self, limit: Option<u64>) -> Result<SpanningTrees<N, E>, Error> {
        Ok(self.name_spanning(arbpack::spanning_trees(&self.graph, limit, &self.options)?))
    }

    /// [`arbpack_cuts::minimum_cuts`].
    pub fn minimum_cuts(&self) -> Result<MinimumCuts<E>, Error> {
        Ok(self.name_cuts(arbpack_cuts::minimum_cuts(&self.graph, &self.options)?))
    }

    /// [`arbpack_cuts::MinimumCuts::list`].
    pub fn list_cuts<'a>(
        &'a self,
        cuts: &'a MinimumCuts<E>,
    ) -> Result<impl Iterator<Item = Cut<N, E>>, Error> {
        Ok(cuts.numbered.list(&self.graph)?.map(|cut| self.cut(&cut)))
    }

    /// [`arbpack_cuts::augment`].
    pub fn augment(&self, target: u64) -> Result<Augmentation<N>, Error> {
        Ok(self.name_augmentation(arbpack_cuts::augment(&self.graph, target, &self.options)?))
    }

    /// [`arbpack_cuts::approximate`].
    pub fn approximate(&self, epsilon: f64) -> Result<Approximation<N, E>, Error> {
        Ok(self.name_approximation(arbpack_cuts::approximate(&self.graph, epsilon, &self.options)?))
    }

    /// [`arbpack_cuts::low_connectivity`].
    pub fn low_connectivity(&self, epsilon: f64) -> Result<Option<Connectivity<N, E>>, Error> {
        Ok(arbpack_cuts::low_connectivity(&self.graph, epsilon, &self.options)?
            .map(|found| self.name_connectivity(found)))
    }

    /// [`arbpack_cuts::clusters`].
    pub fn clusters(&self, k: u64) -> Result<Clusters<N>, Error> {
        Ok(self.name_clusters(arbpack_cuts::clusters(&self.graph, k, &self.options)?))
    }

    /// [`arbpack_cuts::strongest_clusters`].
    pub fn strongest_clusters(&self) -> Result<Clusters<N>, Error> {
        Ok(self.name_clusters(arbpack_cuts::strongest_clusters(&self.graph, &self.options)?))
    }

    /// [`arbpack_cuts::components`].
    pub fn components(&self) -> Result<Vec<Vec<N>>, Error> {
        Ok(self.sets(&arbpack_cuts::components(&self.graph)?))
    }
}
