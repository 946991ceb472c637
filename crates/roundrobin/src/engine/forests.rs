//! The forests T₁ … Tₖ of an intersection, as parent pointers: 4 bytes for each tree and vertex.
//!
//! A forest ignores directions, so an arc may point from child to parent. A forest for a root
//! set has each of those vertices as a root.

use super::{name_edges, unnamed_arc};
use crate::{Error, Graph, Orientation, Tree, memory};

/// A vertex's parent in a forest, and which way the arc between them points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link(u32);

impl Link {
    /// The link of a vertex without a parent.
    pub const ROOT: Self = Self(u32::MAX);
    const UPWARD: u32 = 1 << 31;

    /// A link to `parent` by an arc that enters the child.
    #[inline]
    pub fn down_from(parent: u32) -> Self {
        Self(parent)
    }

    /// A link to `parent` by an arc that leaves the child.
    #[inline]
    pub fn up_to(parent: u32) -> Self {
        Self(parent | Self::UPWARD)
    }

    /// The parent, unless this is a root's link.
    #[inline]
    pub fn parent(self) -> Option<u32> {
        (self != Self::ROOT).then_some(self.0 & !Self::UPWARD)
    }

    /// The tail and head of the arc, given whose link this is. Not for a root.
    #[inline]
    pub fn arc(self, child: u32) -> (u32, u32) {
        match self.0 & Self::UPWARD {
            0 => (self.0, child),
            _ => (child, self.0 & !Self::UPWARD),
        }
    }
}

/// Arc-disjoint forests on the same vertices.
pub struct Forests {
    vertices: usize,
    count: usize,
    links: Vec<Link>,
}

impl Forests {
    /// No forests yet.
    pub fn new(vertices: usize) -> Self {
        Self { vertices, count: 0, links: Vec::new() }
    }

    /// The number of vertices.
    pub fn vertices(&self) -> usize {
        self.vertices
    }

    /// k, the number of forests.
    pub fn count(&self) -> usize {
        self.count
    }

    /// Adds a forest without arcs.
    pub fn push(&mut self) -> Result<(), Error> {
        memory::reserve(&mut self.links, self.vertices)?;
        self.count += 1;
        self.links.resize(self.count * self.vertices, Link::ROOT);
        Ok(())
    }

    /// Drops the last forest.
    pub fn pop(&mut self) {
        self.count -= 1;
        self.links.truncate(self.count * self.vertices);
    }

    /// The link of each vertex in one forest.
    #[inline]
    pub fn links(&self, tree: usize) -> &[Link] {
        &self.links[tree * self.vertices..][..self.vertices]
    }

    #[inline]
    pub(crate) fn links_mut(&mut self, tree: usize) -> &mut [Link] {
        &mut self.links[tree * self.vertices..][..self.vertices]
    }

    /// The arcs of one forest, as (tail, head).
    pub fn arcs(&self, tree: usize) -> impl Iterator<Item = (u32, u32)> {
        let links = self.links(tree).iter().zip(0..);
        links.filter(|&(&link, _)| link != Link::ROOT).map(|(link, child)| link.arc(child))
    }

    /// Cuts `top` from its parent, if it has one, and hangs its subtree back by the arc
    /// (`tail`, `head`), whose end `below` is in that subtree. Takes time for the path between.
    pub(super) fn rehang(&mut self, tree: usize, top: u32, below: u32, mut arc: (u32, u32)) {
        let links = self.links_mut(tree);
        let mut child = below;
        loop {
            let link = if arc.1 == child { Link::down_from(arc.0) } else { Link::up_to(arc.1) };
            let old = std::mem::replace(&mut links[child as usize], link);
            if child == top {
                return;
            }
            arc = old.arc(child);
            child = old.parent().expect("`below` lies below `top`");
        }
    }

    /// Calls vertex v `numbers[v]`.
    pub(crate) fn renumber(&mut self, numbers: &[u32]) -> Result<(), Error> {
        let mut renumbered = memory::filled(self.vertices, Link::ROOT)?;
        for links in self.links.chunks_exact_mut(self.vertices) {
            for (link, &child) in links.iter().zip(numbers) {
                let moved = |parent: u32| Link(numbers[parent as usize] | link.0 & Link::UPWARD);
                renumbered[child as usize] = link.parent().map_or(Link::ROOT, moved);
            }
            links.copy_from_slice(&renumbered);
        }
        Ok(())
    }

    /// The forests in the caller's edges.
    pub fn trees(&self, graph: &Graph, orientation: Orientation) -> Result<Vec<Tree>, Error> {
        let mut trees = memory::with_capacity(self.count)?;
        for tree in 0..self.count {
            let mut arcs = memory::with_capacity(self.vertices - 1)?;
            arcs.extend(self.arcs(tree).map(|arc| unnamed_arc(orientation, arc)));
            trees.push(arcs);
        }
        name_edges(graph, &mut trees)?;
        memory::collect(trees.into_iter().map(|arcs| Tree::new(arcs, 1)))
    }
}
