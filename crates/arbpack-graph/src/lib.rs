#![doc = include_str!("../README.md")]
#![allow(clippy::missing_errors_doc, reason = "the front page tells those of the modules")]

mod answer;
mod error;
mod graph;
mod ids;
mod options;

pub use answer::{Cut, Path, Tree, Verdict};
pub use error::Error;
pub use graph::Graph;
pub use ids::{Arc, EdgeId, Orientation, VertexId};
pub use options::{Meter, Method, Options, Progress};

// What solvers are made of.
pub mod components;
pub mod cycle;
pub mod degrees;
pub mod memory;
pub mod naming;
pub mod scale;
pub mod search;
pub mod sets;
pub mod text;
pub mod threads;
