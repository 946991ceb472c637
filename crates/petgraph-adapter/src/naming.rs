//! The solvers' answers in the caller's ids.

use crate::answer::*;
use crate::{Network, SourceGraph};

impl<N: Copy + PartialEq, E: Copy, G: SourceGraph<NodeId = N, EdgeId = E>> Network<'_, G> {
    pub(crate) fn name_connectivity(&self, found: roundrobin::Connectivity) -> Connectivity<N, E> {
        let rooted = found.rooted.map(|(root, way)| (self.node(root), way));
        Connectivity { value: found.value, cut: self.cut(&found.cut), proof: found.proof, rooted }
    }

    pub(crate) fn name_approximation(
        &self,
        numbered: arbpack_cuts::Approximation,
    ) -> Approximation<N, E> {
        let (lower, upper, proof) = (numbered.lower, numbered.upper, numbered.proof.clone());
        Approximation { lower, upper, cut: self.cut(&numbered.cut), proof, numbered }
    }

    pub(crate) fn name_packing(&self, numbered: arbpack::Packing) -> Packing<N, E> {
        Packing {
            k: numbered.k,
            trees: self.trees(&numbered.trees),
            cut: self.cut(&numbered.cut),
            root: self.node(numbered.root),
            orientation: numbered.orientation,
            numbered,
        }
    }

    pub(crate) fn name_costed(&self, numbered: arbpack::CostedPacking) -> CostedPacking<N, E> {
        CostedPacking {
            k: numbered.k,
            trees: self.trees(&numbered.trees),
            cost: numbered.cost,
            dual: numbered.dual.clone(),
            cut: numbered.cut.as_ref().map(|cut| self.cut(cut)),
            root: self.node(numbered.root),
            orientation: numbered.orientation,
            numbered,
        }
    }

    pub(crate) fn name_spanning(&self, numbered: arbpack::SpanningTrees) -> SpanningTrees<N, E> {
        let partition = numbered.partition.as_ref().map(|parts| self.sets(parts));
        SpanningTrees { k: numbered.k, trees: self.trees(&numbered.trees), partition, numbered }
    }

    pub(crate) fn name_cuts(&self, numbered: arbpack_cuts::MinimumCuts) -> MinimumCuts<E> {
        let critical = self.edge_ids(&numbered.critical);
        MinimumCuts {
            connectivity: numbered.connectivity,
            count: numbered.count,
            critical,
            numbered,
        }
    }

    pub(crate) fn name_augmentation(
        &self,
        numbered: arbpack_cuts::Augmentation,
    ) -> Augmentation<N> {
        let added = numbered
            .added
            .iter()
            .map(|edge| (self.node(edge.from), self.node(edge.to), edge.count));
        Augmentation {
            added: added.collect(),
            witness: self.sets(&numbered.witness.sets),
            entering: numbered.witness.entering,
            total: numbered.total,
            numbered,
        }
    }

    pub(crate) fn name_clusters(&self, numbered: arbpack_cuts::Clusters) -> Clusters<N> {
        let none_stronger = numbered.none_stronger.is_some();
        Clusters { k: numbered.k, clusters: self.sets(&numbered.clusters), none_stronger, numbered }
    }
}
