#![doc = include_str!("../README.md")]

mod all_cuts;
mod approx;
mod augment;
mod clusters;
mod components;

pub use all_cuts::{Cactus, MinimumCuts, Poset, Structure, minimum_cuts};
pub use approx::{Approximation, approximate, low_connectivity};
pub use augment::{Augmentation, NewEdge, Witness, augment};
pub use clusters::{Clusters, Splits, clusters, strongest_clusters};
pub use components::components;
pub use roundrobin::{
    Arc, Connectivity, Cut, EdgeId, Error, Graph, Method, Options, Progress, Proof, Tree, VertexId,
};

/// The caller's view of a list of vertices.
fn named(vertices: &[u32]) -> Result<Vec<VertexId>, Error> {
    roundrobin::memory::collect(vertices.iter().copied().map(VertexId))
}
