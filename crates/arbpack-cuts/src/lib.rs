#![doc = include_str!("../README.md")]

mod all_cuts;
mod approx;
mod augment;
mod clusters;
mod components;
mod verify;

pub use all_cuts::{Cactus, MinimumCuts, Poset, Structure, minimum_cuts};
pub use approx::{Approximation, approximate, low_connectivity, low_connectivity_limit};
pub use augment::{Augmentation, NewEdge, Witness, augment};
pub use clusters::{Clusters, Splits, clusters, strongest_clusters};
pub use components::components;
pub use roundrobin::verify::Refusal;
pub use roundrobin::{
    Arc, Connectivity, Cut, EdgeId, Error, Graph, Method, Options, Progress, Proof, ScaledGraph,
    Tree, VertexId,
};

/// The caller's view of a list of vertices.
fn named(vertices: &[u32]) -> Result<Vec<VertexId>, Error> {
    arbpack_graph::memory::collect(vertices.iter().copied().map(VertexId))
}
