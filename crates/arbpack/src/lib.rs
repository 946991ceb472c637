#![doc = include_str!("../README.md")]

mod arborescence;
mod cost;
mod exact;
mod exchange;
mod grow;
mod packing;
mod spanning;

pub use arborescence::Arborescence;
pub use cost::{CostAlgorithm, CostedPacking, Costs, Dual, Merge, cheapest_packing};
pub use packing::{Packing, pack, pack_k, pack_root_sets};
pub use roundrobin::{
    Arc, Cut, EdgeId, Error, Graph, Method, Options, Orientation, Progress, Tree, Verdict, VertexId,
};
pub use spanning::{MOST_SINGLE_TREES, SpanningTrees, spanning_trees};
