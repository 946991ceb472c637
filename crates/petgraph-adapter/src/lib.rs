#![doc = include_str!("../README.md")]

mod answer;
mod network;
mod solvers;

pub use answer::{
    Approximation, Arc, Augmentation, Clusters, Connectivity, CostedPacking, Cut, MinimumCuts,
    Packing, SpanningTrees, Tree, Verdict,
};
pub use network::{Network, Visitable};
pub use roundrobin::{Error, Method, Options, Orientation, Progress};
pub use {arbpack, arbpack_cuts, roundrobin};

/// λ and a minimum cut: [`Network::edge_connectivity`] with the default options.
///
/// # Errors
/// Those of [`roundrobin::edge_connectivity`].
pub fn edge_connectivity<G: Visitable>(
    graph: G,
) -> Result<Connectivity<G::NodeId, G::EdgeId>, Error> {
    Network::new(graph)?.edge_connectivity()
}

/// The most edge-disjoint arborescences away from `root`: [`Network::pack`] with the default options.
///
/// # Errors
/// Those of [`Network::pack`].
pub fn pack<G: Visitable>(
    graph: G,
    root: G::NodeId,
) -> Result<Packing<G::NodeId, G::EdgeId>, Error> {
    Network::new(graph)?.pack(root, Orientation::Away)
}
