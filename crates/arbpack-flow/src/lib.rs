#![doc = include_str!("../README.md")]

mod cheapest;
mod hao_orlin;
mod local_flows;
mod minimum_cut;
mod network;
mod pebbles;
mod priced;
mod quotient;
mod scan;
mod sources;
mod trees;

pub use arbpack_graph::{Cut, Error, Graph, Options, Orientation, Tree, VertexId};
pub use cheapest::{Cheapest, CostedArc, CostedArcs};
pub use local_flows::{draw_flows, narrowly_fed};
pub use minimum_cut::minimum_cut;
pub use network::Network;
pub use pebbles::Pebbling;
pub use priced::{PricedFlow, PricedLink};
pub use quotient::Quotient;
pub use trees::CountedTrees;
