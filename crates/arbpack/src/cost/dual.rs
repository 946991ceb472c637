//! The proof that a packing is cheapest.

use crate::{Error, VertexId};
use arbpack_flow::Cheapest;
use arbpack_graph::memory;

/// A solution of the dual linear program.
///
/// The merges form a forest. The *level* of an arc is the least level on the forest's path between
/// its ends, or 0 without a path. Its *rebate* is what its head's price exceeds its cost and level
/// by, if anything. (Toward the root, read "tail".) No packing of k trees costs less than
///
/// k · (the prices − the levels of the merges) − the rebates of all arcs.
///
/// With root sets, each tree counts only the prices outside its roots, and only the highest merges that
/// close no cycle once its roots are one vertex.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Dual {
    /// The price of each vertex: 0 for the root.
    pub prices: Vec<i128>,
    /// The merges, in any order.
    pub merges: Vec<Merge>,
}

/// Puts two vertices in one set, at this level and all below it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Merge {
    /// The two vertices.
    pub ends: (VertexId, VertexId),
    /// The level, which is positive in a [`Dual`].
    pub level: i128,
}

impl Dual {
    /// A node's level is its own toll and those of the nodes around it. A vertex's is its price.
    /// The outermost node around the root gets the toll `extra`.
    pub(super) fn from_tolls(cheapest: &Cheapest, extra: i128) -> Result<Self, Error> {
        let Cheapest { arcs, parents, tolls, .. } = cheapest;
        let mut levels = memory::collect(tolls.iter().map(|&toll| i128::from(toll)))?;
        let around_root = std::iter::successors(arcs.iter().position(Option::is_none), |&node| {
            Some(parents[node]? as usize)
        });
        around_root.last().into_iter().for_each(|top| levels[top] += extra);
        for (node, parent) in parents.iter().enumerate().rev() {
            levels[node] += parent.map_or(0, |parent| levels[parent as usize]);
        }
        let mut members = memory::collect((0..parents.len() as u32).map(VertexId))?;
        let mut merges = Vec::new();
        for (node, parent) in parents.iter().enumerate() {
            let Some(parent) = parent.map(|parent| parent as usize) else { continue };
            if members[parent].index() == parent {
                members[parent] = members[node];
            } else if levels[parent] > 0 {
                let ends = (members[parent], members[node]);
                memory::push(&mut merges, Merge { ends, level: levels[parent] })?;
            }
        }
        levels.truncate(arcs.len());
        Ok(Self { prices: levels, merges })
    }
}
