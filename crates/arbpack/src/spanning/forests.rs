//! Edge-disjoint forests, in which every vertex hangs from the forest's own roots.
//!
//! This is the greedy algorithm in the union of the graphic matroids, each with its roots as one vertex.
//! A search that finds no room for an edge has found a *clump*, which every forest spans.

use super::{parts, require_undirected};
use crate::packing::plain_sets;
use crate::swap_forests::SwapForests;
use crate::{
    Arborescence, Arc, Costs, EdgeId, Error, Graph, Merge, Options, Orientation, VertexId,
};
use arbpack_graph::memory;
use arbpack_graph::search::scattered;
use arbpack_graph::sets::DisjointSets;
use arbpack_graph::text::Counted;
use std::fmt;

/// Stands for an edge between two roots of one forest.
const PIN: u32 = u32::MAX;

/// A forest for each root set, or the reason why they do not fit.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct SpanningForests {
    /// The forests, in the order of their root sets, or none.
    pub trees: Vec<Arborescence>,
    /// If they do not fit: parts with too few edges between them. Each forest needs one for each part
    /// that holds none of its roots.
    pub partition: Option<Vec<Vec<VertexId>>>,
    /// What the forests cost, or 0 without costs.
    pub cost: i128,
    /// With costs, as in [`CostedSpanningTrees`](crate::CostedSpanningTrees). Each forest counts only the
    /// lowest merges that close no cycle once its roots are one vertex.
    pub merges: Vec<Merge>,
    /// Whether the cost is the greatest rather than the least.
    pub maximize: bool,
}

impl fmt::Display for SpanningForests {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match &self.partition {
            Some(parts) => write!(out, "{} parts leave no room for the forests", parts.len()),
            None => write!(out, "{}", Counted(self.trees.len() as u64, "edge-disjoint forest")),
        }
    }
}

/// One forest for each root set in an undirected graph, with each edge used once whichever way. With
/// `costs` they are the cheapest. Takes O(k³n² + km) time at worst, and O(m + kn) space.
///
/// # Errors
/// Those of [`pack_root_sets`](crate::pack_root_sets) and of
/// [`cheapest_spanning_trees`](crate::cheapest_spanning_trees).
///
/// ```
/// use arbpack::{Graph, Options, VertexId, spanning_forests};
/// let (path, ends) = (Graph::undirected(3, &[(0, 1), (1, 2)])?, [VertexId(0), VertexId(2)]);
/// assert_eq!(spanning_forests(&path, &[ends; 2], None, &Options::new())?.trees.len(), 2);
/// assert!(spanning_forests(&path, &[ends; 3], None, &Options::new())?.partition.is_some());
/// # Ok::<(), arbpack::Error>(())
/// ```
pub fn spanning_forests(
    graph: &Graph,
    root_sets: &[impl AsRef<[VertexId]>],
    costs: Option<Costs>,
    options: &Options,
) -> Result<SpanningForests, Error> {
    require_undirected(graph)?;
    costs.iter().try_for_each(|costs| costs.require_one_each(graph))?;
    let sets = plain_sets(graph, root_sets)?;
    let cost_of = |edge: u32| costs.map_or(0, |costs| costs.signed(edge as usize));
    let usable = scattered(graph.edges().len()).filter(|&edge| graph.capacity(edge as usize) > 0);
    let mut order = memory::collect(usable)?;
    order.sort_by_key(|&edge| cost_of(edge));

    let (mut union, mut merges) = (Union::new(graph, &sets)?, Vec::new());
    let mut level = order.first().map_or(0, |&edge| cost_of(edge));
    for (&edge, done) in order.iter().zip(0..) {
        if union.lacking == 0 {
            break;
        }
        options.report("trees", done, Some(order.len() as u64))?;
        level = cost_of(edge);
        for _ in 0..graph.capacity(edge as usize) {
            if let Some(clump) = union.insert(edge)? {
                clump.into_iter().for_each(|edge| merges.extend(union.merge(edge, level)));
                break;
            }
        }
    }
    let maximize = costs.is_some_and(|costs| costs.maximize);
    let mut answer = SpanningForests {
        trees: Vec::new(),
        partition: None,
        cost: 0,
        merges: Vec::new(),
        maximize,
    };
    if union.lacking > 0 {
        return Ok(SpanningForests { partition: Some(parts(union.clumps)?), ..answer });
    }
    for (roots, tree) in sets.iter().zip(0..) {
        answer.trees.push(union.tree(tree, roots)?);
    }
    if let Some(costs) = costs {
        merges.extend(order.into_iter().filter_map(|edge| union.merge(edge, level)));
        (answer.cost, answer.merges) = (costs.total(&answer.trees), merges);
    }
    Ok(answer)
}

struct Union<'a> {
    edges: &'a [(u32, u32)],
    forests: SwapForests<u32>,
    components: Vec<DisjointSets>,
    clumps: DisjointSets,
    lacking: usize,
}

impl<'a> Union<'a> {
    fn new(graph: &'a Graph, sets: &[Vec<u32>]) -> Result<Self, Error> {
        let vertices = graph.vertex_count();
        let (forests, clumps) = (SwapForests::new(vertices)?, DisjointSets::new(vertices)?);
        let mut union =
            Self { edges: graph.edges(), forests, components: Vec::new(), clumps, lacking: 0 };
        for (roots, tree) in sets.iter().zip(0..) {
            union.forests.push()?;
            union.components.push(DisjointSets::new(vertices)?);
            union.lacking += vertices - 1;
            roots[1..].iter().for_each(|&root| union.join(tree, (root, roots[0]), PIN));
        }
        Ok(union)
    }

    fn join(&mut self, tree: u32, (one, other): (u32, u32), edge: u32) {
        let sets = &mut self.components[tree as usize];
        let names = [one, other].map(|end| sets.find(end));
        let (below, above) =
            if sets.size(names[0]) < sets.size(names[1]) { (one, other) } else { (other, one) };
        sets.union(one, other);
        self.forests.link(tree, below, above, edge);
        self.lacking -= 1;
    }

    fn merge(&mut self, edge: u32, level: i128) -> Option<Merge> {
        let (one, other) = self.edges[edge as usize];
        self.clumps
            .union(one, other)
            .then_some(Merge { ends: (VertexId(one), VertexId(other)), level })
    }

    /// Makes room for one copy of `edge`, or else returns the edges of a clump.
    fn insert(&mut self, edge: u32) -> Result<Option<Vec<u32>>, Error> {
        // An edge, its forest, and the label whose cycle holds it.
        let (mut labels, mut cycle, mut next) = (vec![(edge, 0, 0)], Vec::new(), 0);
        while let Some(&(edge, ..)) = labels.get(next) {
            let ends @ (one, other) = self.edges[edge as usize];
            let has_room = |sets: &mut DisjointSets| sets.find(one) != sets.find(other);
            if let Some(tree) = self.components.iter_mut().position(has_room) {
                self.forests.expand();
                while next > 0 {
                    let (old, tree, previous) = labels[next];
                    let new = labels[previous].0;
                    self.forests.swap(
                        tree,
                        self.edges[old as usize],
                        self.edges[new as usize],
                        new,
                    );
                    next = previous;
                }
                self.join(tree as u32, ends, edge);
                return Ok(None);
            }
            let is_known = self.clumps.find(one) == self.clumps.find(other);
            for tree in (0..self.forests.count()).filter(|_| !is_known) {
                self.forests.cycle(tree, ends, &mut cycle)?;
                for place in cycle.drain(..) {
                    self.forests.contract(place)?;
                    labels.extend(
                        Some((self.forests.data(place), tree, next)).filter(|label| label.0 != PIN),
                    );
                }
            }
            next += 1;
        }
        Ok(Some(labels.into_iter().map(|label| label.0).collect()))
    }

    fn tree(&mut self, tree: u32, roots: &[u32]) -> Result<Arborescence, Error> {
        self.forests.expand();
        self.forests.make_root(tree, roots[0]);
        let places = self.forests.places(tree).filter(|&place| self.forests.data(place) != PIN);
        let arcs = places.map(|place| {
            let (to, from) = self.forests.ends(place);
            Arc { edge: EdgeId(self.forests.data(place)), from: VertexId(from), to: VertexId(to) }
        });
        Arborescence::new(roots, memory::collect(arcs)?, Orientation::Away, 1)
    }
}
