//! The matroids that come with the crate.

mod binary;
mod dual;
mod graphic;
mod partition;
mod restriction;
mod uniform;
mod union;

pub use binary::Binary;
pub use dual::Dual;
pub use graphic::Graphic;
pub use partition::Partition;
pub use restriction::Restriction;
pub use uniform::Uniform;
pub use union::Union;
