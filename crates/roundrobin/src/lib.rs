//! Edge connectivity by Gabow's round robin algorithm.

mod answer;
mod error;
mod graph;
mod ids;
#[doc(hidden)]
pub mod memory;
mod options;

pub use answer::{Connectivity, Cut, Proof, Tree, Verdict};
pub use error::Error;
pub use graph::Graph;
pub use ids::{Arc, EdgeId, Orientation, VertexId};
pub use options::{Method, Options, Progress};
