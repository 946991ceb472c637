//! containerlab topologies. An endpoint is `node:interface`, and the vertex is the node.

use crate::text::Head;

pub(crate) fn detect(head: Head) -> bool {
    let has_key =
        |row: &str, key: &str| row.split('#').next().is_some_and(|row| row.trim_end() == key);
    head.text.lines().any(|row| has_key(row, "topology:"))
        && head.rows().any(|row| row.starts_with("nodes:"))
}

#[cfg(not(feature = "yaml"))]
pub(crate) fn read(
    _: &mut crate::text::Text,
    _: &mut crate::builder::Builder,
) -> crate::error::Result<()> {
    Err(crate::Error::needs_feature("a containerlab topology", "yaml"))
}

#[cfg(feature = "yaml")]
pub(crate) use topology::read;

#[cfg(feature = "yaml")]
mod topology;
#[cfg(feature = "yaml")]
mod yaml;
