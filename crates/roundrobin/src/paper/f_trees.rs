//! What round robin's searches need to know of the round (section 2): the f-trees, and the depths
//! of Lemma 2.2.
//!
//! An *f-tree* is a component of the forest being built. It is named after its one vertex that
//! still lacks an arc, or after a root. An arc is *joining* if its ends are in two f-trees.

use super::Goal;
use super::forests::Link;
use arbpack_graph::sets::DisjointSets;
use arbpack_graph::{Error, memory};

/// The depths of vertices as the round found the trees, worked out when they are asked for.
/// Takes 4 bytes a vertex for each tree that has been asked about.
#[derive(Default)]
pub(super) struct Depths {
    /// A root has depth 1, and 0 is unknown. A tree that has changed has an empty list.
    trees: Vec<Vec<u32>>,
    way: Vec<u32>,
}

impl Depths {
    pub fn forget(&mut self, tree: usize) {
        if let Some(depths) = self.trees.get_mut(tree) {
            depths.clear();
        }
    }

    fn get(&mut self, tree: usize, links: &[Link], mut vertex: u32) -> Result<u32, Error> {
        while self.trees.len() <= tree {
            memory::push(&mut self.trees, Vec::new())?;
        }
        let depths = &mut self.trees[tree];
        if depths.is_empty() {
            memory::reserve(depths, links.len())?;
            depths.resize(links.len(), 0);
        }
        let mut depth = depths[vertex as usize];
        while depth == 0 {
            memory::push(&mut self.way, vertex)?;
            let Some(parent) = links[vertex as usize].parent() else { break };
            (vertex, depth) = (parent, depths[parent as usize]);
        }
        for vertex in self.way.drain(..).rev() {
            depth += 1;
            depths[vertex as usize] = depth;
        }
        Ok(depth)
    }
}

/// The goal of leaving the f-tree `name`.
pub(super) struct Joining<'a> {
    pub name: u32,
    pub f_trees: &'a mut DisjointSets,
    /// `None` outside the rounds, where the trees change after every search.
    pub depths: Option<&'a mut Depths>,
}

impl Goal for Joining<'_> {
    #[inline]
    fn is_outside(&mut self, vertex: u32) -> bool {
        self.f_trees.find(vertex) != self.name
    }

    fn knows_depths(&self) -> bool {
        self.depths.is_some()
    }

    fn depth(&mut self, tree: usize, links: &[Link], vertex: u32) -> Result<u32, Error> {
        self.depths.as_mut().map_or(Ok(0), |depths| depths.get(tree, links, vertex))
    }
}
