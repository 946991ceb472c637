#![doc = include_str!("../README.md")]

mod answer;
mod connectivity;
mod error;
mod graph;
mod ids;
mod intersection;
mod locality;
mod options;
mod probe;
mod sparsify;
mod start;

// Shared with the other solver crates of the workspace, and no part of the public interface.
#[doc(hidden)]
pub mod capacity;
#[doc(hidden)]
pub mod climb;
#[doc(hidden)]
pub mod engine;
#[doc(hidden)]
pub mod memory;
#[doc(hidden)]
pub mod sets;
#[doc(hidden)]
pub mod threads;

#[doc(hidden)]
pub use connectivity::{Bounds, bounds_with_forests};

pub use answer::{Connectivity, Cut, Proof, Tree, Verdict};
pub use connectivity::{
    edge_connectivity, is_k_connected, is_k_connected_from, rooted_connectivity,
};
pub use error::Error;
pub use graph::Graph;
pub use ids::{Arc, EdgeId, Orientation, VertexId};
pub use intersection::Intersection;
pub use options::{Method, Options, Progress};
