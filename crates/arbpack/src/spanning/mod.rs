//! Edge-disjoint spanning trees of an undirected graph.
//!
//! k of them fit unless too few edges run between the parts of some partition (Tutte and
//! Nash-Williams). `one_by_one` builds each copy of a tree. `by_flows` is for large capacities, and
//! for costs. `forests` is for trees that each have their own roots.

mod by_flows;
pub(crate) mod forests;
mod one_by_one;

use crate::{Arborescence, Costs, Error, Graph, Merge, Options, VertexId};
use arbpack_graph::sets::{DisjointSets, Groups};
use arbpack_graph::text::Counted;
use arbpack_graph::{Orientation, degrees, memory};
use std::fmt;

/// With capacities, the most trees that [`spanning_trees`] builds one by one. More come from flows.
pub const MOST_SINGLE_TREES: u64 = 1024;

/// Spanning trees that share no edge.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct SpanningTrees {
    /// The sum of the trees' counts.
    pub k: u64,
    /// The trees, as if they hung from vertex 0.
    pub trees: Vec<Arborescence>,
    /// Unless the limit was reached: p parts with fewer than (k + 1)(p − 1) edges between them.
    pub partition: Option<Vec<Vec<VertexId>>>,
    /// The most trees that were asked for.
    pub limit: Option<u64>,
}

impl fmt::Display for SpanningTrees {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}", Counted(self.k, "edge-disjoint spanning tree"))?;
        let mut parts = self.partition.iter().map(Vec::len);
        parts.try_for_each(|parts| write!(out, "; {parts} parts leave no room for more"))
    }
}

/// The most edge-disjoint spanning trees, up to `limit`. Takes O(k²n² + km) time at worst, and
/// O(m + kn) space. Past [`MOST_SINGLE_TREES`] the time does not depend on the capacities, but there
/// may be as many distinct trees as edges, and each takes a few minimum cuts.
///
/// # Errors
/// [`Error::Unsupported`] for a directed graph,
/// [`Error::TooFewVertices`], [`Error::Cancelled`] or [`Error::OutOfMemory`].
///
/// ```
/// use arbpack::{Graph, Options, spanning_trees};
/// let complete = Graph::undirected(4, &[(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)])?;
/// let packing = spanning_trees(&complete, None, &Options::new())?;
/// assert_eq!((packing.k, packing.partition.map(|parts| parts.len())), (2, Some(4)));
/// # Ok::<(), arbpack::Error>(())
/// ```
pub fn spanning_trees(
    graph: &Graph,
    limit: Option<u64>,
    options: &Options,
) -> Result<SpanningTrees, Error> {
    require_undirected(graph)?;
    let least = degrees::entering(graph, Orientation::Away)?.into_iter().chain(limit).min();
    if graph.capacities().is_some() && least > Some(MOST_SINGLE_TREES) {
        let mut widest_first = memory::collect(0..graph.edges().len())?;
        widest_first.sort_by_key(|&edge| std::cmp::Reverse(graph.capacity(edge)));
        return Ok(by_flows::pack(graph, limit, &widest_first, options)?.0);
    }
    one_by_one::pack(graph, limit, options)
}

/// Spanning trees that share no edge, and why none as many cost less.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct CostedSpanningTrees {
    /// The trees.
    pub packing: SpanningTrees,
    /// What all copies of all trees cost.
    pub cost: i128,
    /// A spanning tree of merges, whose levels may be negative. The *level* of an edge is the highest
    /// on the path between its ends. No k trees cost less than k times the levels of the merges, less
    /// what each edge's level exceeds its cost by. When maximising, it is for the negated costs.
    pub merges: Vec<Merge>,
    /// Whether the cost is the greatest rather than the least.
    pub maximize: bool,
}

impl fmt::Display for CostedSpanningTrees {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(
            out,
            "{}, at the {} cost: {}",
            self.packing,
            if self.maximize { "greatest" } else { "least" },
            self.cost
        )
    }
}

/// Like [`spanning_trees`], and the cheapest of that many. Takes two flows an edge, and then the time
/// of [`pack_k`](crate::pack_k).
///
/// # Errors
/// Those of [`spanning_trees`], and [`Error::WrongLength`].
///
/// ```
/// use arbpack::{Costs, Graph, Options, cheapest_spanning_trees};
/// let ring = Graph::undirected(3, &[(0, 1), (1, 2), (2, 0)])?.with_capacities(&[4000; 3])?;
/// let trees = cheapest_spanning_trees(&ring, Some(5000), Costs::new(&[1, 2, 7]), &Options::new())?;
/// assert_eq!(trees.cost, 4000 + 2 * 4000 + 7 * 2000);
/// # Ok::<(), arbpack::Error>(())
/// ```
pub fn cheapest_spanning_trees(
    graph: &Graph,
    limit: Option<u64>,
    costs: Costs,
    options: &Options,
) -> Result<CostedSpanningTrees, Error> {
    require_undirected(graph)?;
    costs.require_one_each(graph)?;
    let mut cheapest_first = memory::collect(0..graph.edges().len())?;
    cheapest_first.sort_by_key(|&edge| costs.signed(edge));
    let (packing, merges) = by_flows::pack(graph, limit, &cheapest_first, options)?;
    let merges = merges
        .into_iter()
        .map(|(one, other, edge)| Merge { ends: (one, other), level: costs.signed(edge) });
    Ok(CostedSpanningTrees {
        cost: costs.total(&packing.trees),
        packing,
        merges: memory::collect(merges)?,
        maximize: costs.maximize,
    })
}

fn require_undirected(graph: &Graph) -> Result<(), Error> {
    if graph.is_directed() {
        return Err(Error::Unsupported("spanning trees are packed in undirected graphs only"));
    }
    graph.require_cut()
}

/// The vertices of each set.
fn parts(sets: DisjointSets) -> Result<Vec<Vec<VertexId>>, Error> {
    let (numbers, count) = sets.into_numbers()?;
    let named = |part: &[u32]| part.iter().copied().map(VertexId).collect();
    memory::collect(Groups::members(count, &numbers)?.iter().map(named))
}
