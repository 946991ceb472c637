//! The cheapest arborescences, each with its own roots.

use super::{Costs, Dual, costed_arcs, paths, split};
use crate::packing::plain_sets;
use crate::{Arborescence, Error, Graph, Options, Orientation, Verdict, VertexId};
use arbpack_graph::memory;
use arbpack_graph::text::Counted;
use roundrobin::engine;
use std::fmt;

/// A cheapest tree for each root set, and why none are cheaper.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct CostedRootSets {
    /// The trees, in the order of their root sets.
    pub trees: Vec<Arborescence>,
    /// What they cost.
    pub cost: i128,
    /// A lower bound that meets the cost. When maximising, it is for the negated costs.
    pub dual: Dual,
    /// Which way the trees point.
    pub orientation: Orientation,
    /// Whether the cost is the greatest rather than the least.
    pub maximize: bool,
}

impl fmt::Display for CostedRootSets {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (trees, way) = (Counted(self.trees.len() as u64, "tree"), self.orientation);
        let best = if self.maximize { "greatest" } else { "least" };
        write!(out, "{trees} {way} their root sets, at the {best} cost: {}", self.cost)
    }
}

/// Like [`pack_root_sets`](crate::pack_root_sets), and the cheapest such trees. Takes kn shortest
/// paths, and O(m + kn) space.
///
/// # Errors
/// Those of [`pack_root_sets`](crate::pack_root_sets), and [`Error::WrongLength`].
///
/// ```
/// use arbpack::{Costs, Graph, Options, Orientation::Away, VertexId, cheapest_root_sets};
/// let (path, ends) = (Graph::undirected(3, &[(0, 1), (1, 2)])?, [VertexId(0), VertexId(2)]);
/// let answer = cheapest_root_sets(&path, &[ends], Away, Costs::new(&[5, 3]), &Options::new())?;
/// assert_eq!(answer.map(|trees| trees.cost), arbpack::Verdict::Yes(3));
/// # Ok::<(), arbpack::Error>(())
/// ```
pub fn cheapest_root_sets(
    graph: &Graph,
    root_sets: &[impl AsRef<[VertexId]>],
    orientation: Orientation,
    costs: Costs,
    options: &Options,
) -> Result<Verdict<CostedRootSets>, Error> {
    let sets = plain_sets(graph, root_sets)?;
    let sets: Vec<&[u32]> = sets.iter().map(Vec::as_slice).collect();
    costs.require_one_each(graph)?;
    if let Verdict::No(cut) = engine::intersect(graph, &sets, orientation, options)? {
        return Ok(Verdict::No(cut));
    }
    let is_wanted = |head| sets.iter().any(|roots| roots.binary_search(&head).is_err());
    let (arcs, least) = costed_arcs(graph, orientation, costs, is_wanted)?;
    let (chosen, mut dual) = paths::cheapest_intersection(graph, arcs, &sets, costs, options)?;
    let copies = chosen.chunk_by(|one, other| one == other);
    let amounts = memory::collect(copies.map(|copies| (copies[0], copies.len() as u64)))?;
    let trees = split(graph, orientation, &amounts, options, |packer| packer.at_root_sets(&sets))?;
    for (price, vertex) in dual.prices.iter_mut().zip(0..) {
        *price = if is_wanted(vertex) { *price + least } else { 0 };
    }
    let (cost, maximize) = (costs.total(&trees), costs.maximize);
    Ok(Verdict::Yes(CostedRootSets { trees, cost, dual, orientation, maximize }))
}
