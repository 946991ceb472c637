//! All minimum cuts, augmentation, approximation and clusters.

pub mod all_cuts;
pub mod approx;
pub mod augment;
pub mod clusters;

pub use roundrobin::{Cut, EdgeId, Error, Graph, Method, Options, Progress, VertexId};
