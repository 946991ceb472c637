#![doc = include_str!("../README.md")]

mod families;
mod graph;
pub mod oracle;
mod property;
mod rng;
mod shapes;

pub use families::Family;
pub use graph::{Edge, Graph};
pub use property::{Directed, Undirected, check, check_with};
pub use rng::Rng;
pub use shapes::{Shape, arborescences};
