//! One check for each problem.
//!
//! A check runs both methods on a graph, has `arbpack-check` confirm the proofs, and compares the
//! answers with independent ones: brute force where the graph is small, and maximum flows or
//! `matroid-core` where it is middling. The tests in `properties` run each on small graphs.

mod all_cuts;
mod augment;
mod clusters;
mod connectivity;
mod cost;
mod generic;
mod instance;
mod packing;
mod plain;
#[cfg(test)]
mod properties;
mod readers;
mod spanning;

pub use instance::Instance;

/// Fails with what disagrees.
pub type Check = fn(&Instance) -> anyhow::Result<()>;

/// Every check, by name.
pub const CHECKS: [(&str, Check); 12] = [
    ("connectivity", connectivity::exact),
    ("approx", connectivity::approximate),
    ("packing", packing::single_root),
    ("root-sets", packing::root_sets),
    ("cost", cost::check),
    ("spanning", spanning::check),
    ("cuts", all_cuts::check),
    ("augment", augment::check),
    ("clusters", clusters::check),
    ("matroid", generic::check),
    ("readers", readers::round_trip),
    ("fuzz", readers::fuzz),
];
