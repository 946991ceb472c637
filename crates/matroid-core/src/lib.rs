#![doc = include_str!("../README.md")]

mod axioms;
mod error;
mod event;
mod exchange;
mod intersection;
mod labelling;
mod matroid;
mod matroids;
mod partitioning;
mod sets;
mod weighted;

pub use axioms::{AXIOM_CHECK_LIMIT, Counterexample, check_axioms};
pub use error::Error;
pub use event::Event;
pub use intersection::{Intersection, intersect, intersect_observed};
pub use matroid::{Circuits, Matroid};
pub use matroids::{Binary, Dual, Graphic, Partition, Restriction, Uniform, Union};
pub use partitioning::{Partitioning, partition, partition_observed};
pub use weighted::{Goal, WeightedIntersection, intersect_weighted, intersect_weighted_observed};

// TUTORIAL.md links to the workspace's docs/tutorial.md. `cargo package` copies the link's target.
#[cfg(doctest)]
#[doc = include_str!("../TUTORIAL.md")]
struct Tutorial;
