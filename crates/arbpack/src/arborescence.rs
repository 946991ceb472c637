//! One tree of a packing.

use crate::{Arc, Error, Graph, Orientation, VertexId};
use roundrobin::memory;
use std::collections::HashMap;

/// A tree in which every vertex has one path from a root, or toward one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Arborescence {
    /// The roots, in rising order. Only [`pack_root_sets`](crate::pack_root_sets) gives several.
    pub roots: Vec<VertexId>,
    /// The arc between each other vertex and its parent, in order of those vertices.
    pub arcs: Vec<Arc>,
    /// How many copies of the tree are meant. Only capacities make it more than 1.
    pub count: u64,
    /// The most arcs between a vertex and its root.
    pub depth: usize,
}

impl Arborescence {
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
        let mut firsts = HashMap::new();
        let mut counts = vec![0; trees.len()];
        for (index, tree) in trees.iter().enumerate() {
            counts[*firsts.entry(&tree.arcs).or_insert(index)] += tree.count;
        }
        trees.iter_mut().zip(counts).for_each(|(tree, count)| tree.count = count);
        trees.retain(|tree| tree.count > 0);
    }
    trees
}
