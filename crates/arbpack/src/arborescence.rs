//! One tree of a packing.

use crate::{Arc, Error, Graph, Orientation, VertexId};
use arbpack_graph::memory;
use arbpack_graph::text::{Counted, Listed};
use std::collections::HashMap;
use std::fmt;

/// A tree in which every vertex has one path from a root, or toward one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Arborescence {
    /// The roots, in rising order. Only a question with root sets gives several.
    pub roots: Vec<VertexId>,
    /// The arc between each other vertex and its parent, in order of those vertices.
    pub arcs: Vec<Arc>,
    /// How many copies of the tree are meant. Only capacities make it more than 1.
    pub count: u64,
    /// The most arcs between a vertex and its root.
    pub depth: usize,
}

impl fmt::Display for Arborescence {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (count, roots) = (Counted(self.count, "tree"), Listed(&self.roots));
        write!(out, "{count} of depth {} at {roots}: {}", self.depth, Listed(&self.arcs))
    }
}

impl Arborescence {
    /// A tree from its parts, which are not checked until [`verify`](crate::verify) gets them.
    pub fn from_parts(roots: Vec<VertexId>, arcs: Vec<Arc>, count: u64, depth: usize) -> Self {
        Self { roots, arcs, count, depth }
    }

    /// Takes O(n) time, to find the depth.
    pub(crate) fn new(
        roots: &[u32],
        arcs: Vec<Arc>,
        orientation: Orientation,
        count: u64,
    ) -> Result<Self, Error> {
        // A vertex's parent, until its depth is known: then `KNOWN` plus the depth.
        const KNOWN: u32 = 1 << 31;
        let mut entries = memory::filled(roots.len() + arcs.len(), KNOWN)?;
        for arc in &arcs {
            let (parent, child) = orientation.apply((arc.from, arc.to));
            entries[child.index()] = parent.0;
        }
        let (mut way, mut deepest) = (Vec::new(), KNOWN);
        for mut vertex in 0..entries.len() {
            while entries[vertex] < KNOWN {
                memory::push(&mut way, vertex as u32)?;
                vertex = entries[vertex] as usize;
            }
            let mut depth = entries[vertex];
            while let Some(child) = way.pop() {
                depth += 1;
                entries[child as usize] = depth;
            }
            deepest = deepest.max(depth);
        }
        let roots = memory::collect(roots.iter().copied().map(VertexId))?;
        Ok(Self { roots, arcs, count, depth: (deepest - KNOWN) as usize })
    }
}

/// Turns equal trees into one with a count. Without capacities no two are equal.
pub(crate) fn merge_equal(graph: &Graph, mut trees: Vec<Arborescence>) -> Vec<Arborescence> {
    if graph.capacities().is_some() {
        // Trees by a sum of their edges, which is much quicker than hashing them.
        let mut alike: HashMap<u64, Vec<usize>> = HashMap::new();
        let mut counts = vec![0; trees.len()];
        for (index, tree) in trees.iter().enumerate() {
            let sum =
                tree.arcs.iter().fold(0, |sum, arc| u64::from(arc.edge.0).pow(2).wrapping_add(sum));
            let alike = alike.entry(sum).or_default();
            let equal = alike.iter().copied().find(|&earlier| trees[earlier].arcs == tree.arcs);
            alike.extend(equal.is_none().then_some(index));
            counts[equal.unwrap_or(index)] += tree.count;
        }
        trees.iter_mut().zip(counts).for_each(|(tree, count)| tree.count = count);
        trees.retain(|tree| tree.count > 0);
    }
    trees
}
