//! The cheapest tree from whichever root, and the cheapest branching.

use super::{Costs, Dual, cheapest_packing, costed_arcs, named};
use crate::{Arborescence, Arc, EdgeId, Error, Graph, Options, Orientation, VertexId};
use arbpack_flow::Cheapest;
use arbpack_graph::components::number_components;
use arbpack_graph::memory;
use arbpack_graph::text::Listed;
use std::fmt;

/// The best tree whose roots were free, and why none is better.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Branching {
    /// The tree. There is none if one root was asked for, and none reaches every vertex.
    pub tree: Option<Arborescence>,
    /// Then two sets that no tree can enter.
    pub witness: Vec<Vec<VertexId>>,
    /// What the tree costs.
    pub cost: i128,
    /// A lower bound that meets the cost, in which the roots save the highest prices. When maximising,
    /// it is for the negated costs.
    pub dual: Dual,
    /// Whether the tree points toward its roots.
    pub toward: bool,
    /// Whether it had to have one root.
    pub one_root: bool,
    /// Whether the cost is the greatest rather than the least.
    pub maximize: bool,
}

impl fmt::Display for Branching {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match &self.tree {
            Some(tree) => write!(out, "{tree}, at the cost {}", self.cost),
            None => {
                write!(out, "no root serves both of {}", Listed(self.witness.iter().map(Listed)))
            }
        }
    }
}

/// The cheapest arborescence from whichever root, in O(m log n) time.
///
/// # Errors
/// [`Error::TooFewVertices`], [`Error::WrongLength`], [`Error::Cancelled`] or [`Error::OutOfMemory`].
///
/// ```
/// use arbpack::{Costs, Graph, Options, Orientation::Away, cheapest_tree};
/// let ring = Graph::directed(3, &[(0, 1), (1, 2), (2, 0)])?;
/// assert_eq!(cheapest_tree(&ring, Away, Costs::new(&[1, 9, 2]), &Options::new())?.cost, 3);
/// # Ok::<(), arbpack::Error>(())
/// ```
pub fn cheapest_tree(
    graph: &Graph,
    orientation: Orientation,
    costs: Costs,
    options: &Options,
) -> Result<Branching, Error> {
    graph.require_cut()?;
    costs.require_one_each(graph)?;
    let mut answer = Branching {
        toward: orientation == Orientation::Toward,
        one_root: true,
        maximize: costs.maximize,
        ..Branching::default()
    };
    let (mut arcs, least) = costed_arcs(graph, orientation, costs, |_| true)?;
    let Some(best) = Cheapest::from_any_root(&mut arcs, options)? else {
        return Ok(Branching { witness: unentered(graph, orientation)?, ..answer });
    };
    let root = best.arcs.iter().position(Option::is_none).unwrap_or(0) as u32;
    let chosen =
        best.arcs.iter().zip(0..).filter_map(|(&arc, head)| Some(named(orientation, (arc?, head))));
    let tree = Arborescence::new(&[root], memory::collect(chosen)?, orientation, 1)?;
    // No arc enters the vertices that can be roots, so their prices may be raised above all others.
    answer.dual = Dual::from_tolls(&best, best.tolls.iter().map(|&toll| i128::from(toll)).sum())?;
    answer.dual.prices.iter_mut().for_each(|price| *price += least);
    Ok(Branching { cost: costs.total(std::slice::from_ref(&tree)), tree: Some(tree), ..answer })
}

/// Two components that no arc enters.
fn unentered(graph: &Graph, orientation: Orientation) -> Result<Vec<Vec<VertexId>>, Error> {
    let (numbers, count) = number_components(graph)?;
    let mut is_entered = memory::filled(count, false)?;
    graph.for_each_arc(orientation, |tail, head, _| {
        is_entered[numbers[head as usize] as usize] |=
            numbers[tail as usize] != numbers[head as usize]
    });
    let members = |component| {
        memory::collect(
            (0..numbers.len() as u32)
                .map(VertexId)
                .filter(|at| numbers[at.index()] as usize == component),
        )
    };
    (0..count).filter(|&component| !is_entered[component]).take(2).map(members).collect()
}

/// The cheapest *branching*: arcs that close no cycle, and of which at most one enters each vertex. For the
/// heaviest, [maximize](Costs::maximize). Takes O(m log n) time.
///
/// # Errors
/// Those of [`cheapest_tree`].
///
/// ```
/// use arbpack::{Costs, Graph, Options, Orientation::Away, cheapest_branching};
/// let (path, weights) = (Graph::directed(3, &[(0, 1), (1, 2)])?, Costs::new(&[-4, 7]));
/// assert_eq!(cheapest_branching(&path, Away, weights.maximize(true), &Options::new())?.cost, 7);
/// # Ok::<(), arbpack::Error>(())
/// ```
pub fn cheapest_branching(
    graph: &Graph,
    orientation: Orientation,
    costs: Costs,
    options: &Options,
) -> Result<Branching, Error> {
    graph.require_cut()?;
    costs.require_one_each(graph)?;
    // A new root has a free arc to every vertex.
    let root = graph.vertex_count() as u32;
    let mut ids = memory::with_capacity(2 * graph.edges().len())?;
    graph.for_each_arc(orientation, |tail, head, edge| ids.push((edge, (tail, head))));
    let ends =
        memory::collect((0..root).map(|head| (root, head)).chain(ids.iter().map(|id| id.1)))?;
    let values =
        memory::collect((0..root).map(|_| 0).chain(ids.iter().map(|id| costs.values[id.0])))?;
    let (rooted, all) =
        (Graph::directed(root as usize + 1, ends)?, Costs::new(&values).maximize(costs.maximize));
    let best = cheapest_packing(&rooted, VertexId(root), Orientation::Away, Some(1), all, options)?;
    let mut best = best.into_result().expect("the new root reaches every vertex");
    let arcs = || best.trees[0].arcs.iter();
    let roots = memory::collect(arcs().filter(|arc| arc.from.0 == root).map(|arc| arc.to.0))?;
    let own = |arc: &Arc| {
        ids.get(arc.edge.index().checked_sub(root as usize)?)
            .map(|&(edge, ends)| orientation.arc(EdgeId(edge as u32), ends))
    };
    let tree =
        Some(Arborescence::new(&roots, memory::collect(arcs().filter_map(own))?, orientation, 1)?);
    best.dual.prices.pop();
    let (toward, maximize) = (orientation == Orientation::Toward, costs.maximize);
    Ok(Branching {
        tree,
        cost: best.cost,
        dual: best.dual,
        toward,
        maximize,
        ..Branching::default()
    })
}
