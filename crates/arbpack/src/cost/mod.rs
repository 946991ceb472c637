//! The cheapest k arborescences: weighted intersection finds their arcs, and packing splits them.
//!
//! One tree comes from Edmonds' contractions, more from the shortest paths of `paths`, and very many
//! from the cutting planes of `planes`.

mod dual;
pub(crate) mod floats;
pub(crate) mod free_roots;
mod paths;
mod planes;
pub(crate) mod root_sets;

pub use dual::{Dual, Merge};

use crate::plan::Packer;
use crate::{
    Arborescence, Arc, Cut, EdgeId, Error, Graph, Options, Orientation, Verdict, VertexId,
};
use arbpack_flow::{Cheapest, CostedArc, CostedArcs};
use arbpack_graph::memory;
use arbpack_graph::text::Counted;
use roundrobin::{is_k_connected_from, rooted_connectivity};
use std::fmt;

/// How the arcs of a cheapest packing are found. All give the same cost.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum CostAlgorithm {
    /// Contractions for one tree, shortest paths for more, and cutting planes for large capacities.
    #[default]
    Auto,
    /// Successive shortest augmenting paths.
    ShortestPaths,
    /// The same paths for rounded costs, which get finer phase by phase.
    Scaling,
    /// Cheapest flows under ever better limits on nested sets. The time does not grow with k.
    CuttingPlanes,
}

/// The cost of each edge, and what to do with it.
#[derive(Clone, Copy, Debug)]
pub struct Costs<'a> {
    values: &'a [i64],
    pub(crate) maximize: bool,
    algorithm: CostAlgorithm,
}

impl<'a> Costs<'a> {
    /// Asks for the least sum of these costs, which may be negative.
    pub fn new(values: &'a [i64]) -> Self {
        Self { values, maximize: false, algorithm: CostAlgorithm::Auto }
    }

    /// Whether to ask for the greatest sum instead.
    #[must_use]
    pub fn maximize(self, maximize: bool) -> Self {
        Self { maximize, ..self }
    }

    /// Chooses the algorithm.
    #[must_use]
    pub fn algorithm(self, algorithm: CostAlgorithm) -> Self {
        Self { algorithm, ..self }
    }

    pub(crate) fn require_one_each(&self, graph: &Graph) -> Result<(), Error> {
        let (values, edges) = (self.values.len(), graph.edges().len());
        if values == edges { Ok(()) } else { Err(Error::WrongLength { values, edges }) }
    }

    /// What all copies of the trees cost.
    pub(crate) fn total(&self, trees: &[Arborescence]) -> i128 {
        let cost_of = |tree: &Arborescence| {
            let arcs = tree.arcs.iter().map(|arc| i128::from(self.values[arc.edge.index()]));
            arcs.sum::<i128>() * i128::from(tree.count)
        };
        trees.iter().map(cost_of).sum()
    }

    /// What is minimised.
    pub(crate) fn signed(&self, edge: usize) -> i128 {
        if self.maximize { -i128::from(self.values[edge]) } else { self.values[edge].into() }
    }
}

/// A cheapest packing, and why none is cheaper.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct CostedPacking {
    /// The sum of the trees' counts.
    pub k: u64,
    /// The trees.
    pub trees: Vec<Arborescence>,
    /// What all copies of all trees cost.
    pub cost: i128,
    /// A lower bound that meets the cost. When maximising, it is for the negated costs.
    pub dual: Dual,
    /// If k was not given, a cut that leaves no room for more trees.
    pub cut: Option<Cut>,
    /// The root.
    pub root: VertexId,
    /// Which way the trees point.
    pub orientation: Orientation,
    /// Whether the cost is the greatest rather than the least.
    pub maximize: bool,
}

impl fmt::Display for CostedPacking {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self { k, orientation, root, cost, .. } = *self;
        let best = if self.maximize { "greatest" } else { "least" };
        write!(
            out,
            "{} {orientation} vertex {root}, at the {best} cost: {cost}",
            Counted(k, "tree")
        )
    }
}

/// With capacities, the most trees of their unit for shortest paths, whose time grows with the square.
const MOST_TREES: u64 = 64;

/// An arc of the cheapest intersection, and its head.
type Chosen = (CostedArc, u32);

/// The cheapest `k` edge-disjoint arborescences at `root`, or as many as fit for `None`. The order
/// of the edges only decides between parallel edges of equal cost.
///
/// One tree takes O(m log n) time. More take kn shortest paths, which are mostly short, and
/// O(m + kn) space. With large capacities, rounds of O(m log n) time and a few local flows take their
/// place: about as many as the sets of the dual are nested deep.
///
/// # Errors
/// Those of [`pack`](crate::pack), and [`Error::WrongLength`].
///
/// ```
/// use arbpack::{Costs, Graph, Options, Orientation::Away, VertexId, cheapest_packing};
/// let graph = Graph::directed(3, &[(0, 1), (0, 2), (1, 2), (2, 1)])?;
/// let costs = Costs::new(&[5, 9, 1, -2]);
/// let answer = cheapest_packing(&graph, VertexId(0), Away, Some(1), costs, &Options::new())?;
/// assert_eq!(answer.map(|packing| packing.cost), arbpack::Verdict::Yes(6));
/// # Ok::<(), arbpack::Error>(())
/// ```
pub fn cheapest_packing(
    graph: &Graph,
    root: VertexId,
    orientation: Orientation,
    k: Option<u64>,
    costs: Costs,
    options: &Options,
) -> Result<Verdict<CostedPacking>, Error> {
    graph.require_root(root)?;
    costs.require_one_each(graph)?;
    let options = &options.proof(false);
    let (k, cut) = match k {
        Some(k) => (k, None),
        None => rooted_connectivity(graph, root, orientation, options)
            .map(|most| (most.value, Some(most.cut)))?,
    };

    let (mut arcs, least) = costed_arcs(graph, orientation, costs, |head| head != root.0)?;
    let (trees, mut dual);
    if k == 1
        && costs.algorithm == CostAlgorithm::Auto
        && let Some(one) = Cheapest::new(&mut arcs, root.0, options)?
    {
        let chosen = one.arcs.iter().zip(0..).filter_map(|(&arc, head)| Some((arc?, head)));
        let arcs = memory::collect(chosen.map(|chosen| named(orientation, chosen)))?;
        trees = vec![Arborescence::new(&[root.0], arcs, orientation, 1)?];
        dual = Dual::from_tolls(&one, 0)?;
    } else {
        if cut.is_none()
            && let Verdict::No(cut) = is_k_connected_from(graph, root, orientation, k, options)?
        {
            return Ok(Verdict::No(cut));
        }
        let are_many = graph.capacities().is_some() && k / graph.unit(k) > MOST_TREES;
        let amounts;
        (amounts, dual) = if are_many || costs.algorithm == CostAlgorithm::CuttingPlanes {
            planes::cheapest_amounts(graph, &arcs, root.0, k, options)?
        } else {
            let (coarse, unit) = graph.in_units(k)?;
            let sets = memory::filled((k / unit) as usize, std::slice::from_ref(&root.0))?;
            let (chosen, dual) =
                paths::cheapest_intersection(&coarse, arcs, &sets, costs, options)?;
            let copies = chosen.chunk_by(|one, other| one == other);
            (memory::collect(copies.map(|copies| (copies[0], copies.len() as u64 * unit)))?, dual)
        };
        trees =
            split(graph, orientation, &amounts, options, |packer| packer.at_root(root, k, None))?;
    }
    dual.prices.iter_mut().for_each(|price| *price += least);
    dual.prices[root.index()] = 0;
    let cost = costs.total(&trees);
    let maximize = costs.maximize;
    Ok(Verdict::Yes(CostedPacking { k, trees, cost, dual, cut, root, orientation, maximize }))
}

fn named(orientation: Orientation, (arc, head): Chosen) -> Arc {
    orientation.arc(EdgeId(arc.id), (arc.tail, head))
}

/// The arcs into the heads that are wanted, and what was taken off each cost. Every packing has as
/// many arcs as any other, so the costs may start from 0.
fn costed_arcs(
    graph: &Graph,
    orientation: Orientation,
    costs: Costs,
    is_wanted: impl Fn(u32) -> bool + Sync,
) -> Result<(CostedArcs, i128), Error> {
    let least = (0..graph.edges().len()).map(|edge| costs.signed(edge)).min().unwrap_or(0);
    let arcs = CostedArcs::build(graph.vertex_count(), |add| {
        graph.for_each_arc(orientation, |tail, head, edge| {
            if is_wanted(head) {
                let cost = (costs.signed(edge) - least) as u64;
                add.to(head, CostedArc { cost, tail, id: edge as u32 });
            }
        });
    })?;
    Ok((arcs, least))
}

/// Has `pack` split these amounts of arcs into arborescences.
fn split(
    graph: &Graph,
    orientation: Orientation,
    amounts: &[(Chosen, u64)],
    options: &Options,
    pack: impl FnOnce(Packer) -> Result<Vec<Arborescence>, Error>,
) -> Result<Vec<Arborescence>, Error> {
    let edges = memory::collect(amounts.iter().map(|&((arc, head), _)| (arc.tail, head)))?;
    let mut subgraph = Graph::directed(graph.vertex_count(), edges)?;
    if graph.capacities().is_some() {
        subgraph = subgraph.with_capacities(memory::collect(amounts.iter().map(|used| used.1))?)?;
    }
    let mut trees = pack(Packer::new(&subgraph, Orientation::Away, options))?;
    for arc in trees.iter_mut().flat_map(|tree| &mut tree.arcs) {
        *arc = named(orientation, amounts[arc.edge.index()].0);
    }
    Ok(trees)
}
