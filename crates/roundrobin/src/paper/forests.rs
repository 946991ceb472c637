//! The forests T₁ … Tₖ of an intersection, as parent pointers: 4 bytes for each tree and vertex.
//!
//! A forest ignores directions, so an arc may point from child to parent. A forest for a root
//! set has each of those vertices as a root.

use super::Pool;
use arbpack_graph::naming::name_edges;
use arbpack_graph::sets::Groups;
use arbpack_graph::{EdgeId, Error, Graph, Orientation, Tree, memory};

/// A vertex's parent in a forest, and which way the arc between them points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Link(u32);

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

/// The trees of a complete intersection, each hanging from its roots. An arc is a (tail, head) pair
/// as [`Graph::for_each_arc`] gives it, and may point from child to parent. A number that is no
/// tree or no vertex panics, as with a slice.
#[derive(Clone, Debug)]
pub struct Forests {
    vertices: usize,
    count: usize,
    links: Vec<Link>,
    /// How many copies of each tree are meant. Empty if that is 1 for all.
    copies: Vec<u64>,
}

impl Forests {
    /// No forests yet.
    pub(crate) fn new(vertices: usize) -> Self {
        Self { vertices, count: 0, links: Vec::new(), copies: Vec::new() }
    }

    /// The intersection that these arborescences are.
    pub(crate) fn of_arborescences(
        vertices: usize,
        trees: Vec<Tree>,
        orientation: Orientation,
    ) -> Result<Self, Error> {
        let mut forests = Self::new(vertices);
        for (number, tree) in trees.into_iter().enumerate() {
            forests.push()?;
            memory::push(&mut forests.copies, tree.count)?;
            for arc in tree.arcs {
                let (parent, child) = orientation.apply((arc.from, arc.to));
                forests.links_mut(number)[child.index()] = Link::down_from(parent.0);
            }
        }
        Ok(forests)
    }

    /// Lets each tree count `copies` times.
    pub(crate) fn each_counting(self, copies: u64) -> Self {
        Self { copies: if copies > 1 { vec![copies; self.count] } else { Vec::new() }, ..self }
    }

    fn copies(&self, tree: usize) -> u64 {
        self.copies.get(tree).copied().unwrap_or(1)
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.vertices
    }

    /// The number of trees. With large capacities, one that counts many times is there once.
    pub fn count(&self) -> usize {
        self.count
    }

    /// Adds a forest without arcs.
    pub(crate) fn push(&mut self) -> Result<(), Error> {
        memory::reserve(&mut self.links, self.vertices)?;
        self.count += 1;
        self.links.resize(self.count * self.vertices, Link::ROOT);
        Ok(())
    }

    /// Drops the last forest.
    pub(crate) fn pop(&mut self) {
        self.count -= 1;
        self.links.truncate(self.count * self.vertices);
    }

    /// The link of each vertex in one forest.
    #[inline]
    pub(crate) fn links(&self, tree: usize) -> &[Link] {
        &self.links[tree * self.vertices..][..self.vertices]
    }

    #[inline]
    pub(crate) fn links_mut(&mut self, tree: usize) -> &mut [Link] {
        &mut self.links[tree * self.vertices..][..self.vertices]
    }

    /// The parent of `vertex` in one tree, unless it is a root there.
    #[inline]
    pub fn parent(&self, tree: usize, vertex: u32) -> Option<u32> {
        self.links(tree)[vertex as usize].parent()
    }

    /// The arcs of one tree, in order of their children, as (tail, head).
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

    /// For each vertex, the tails of the arcs into it that the trees leave room on. Takes O(km) time
    /// at worst.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if the trees are not of this graph, or [`Error::OutOfMemory`].
    pub fn free_arcs(&self, graph: &Graph, orientation: Orientation) -> Result<Groups<u32>, Error> {
        let mut pool = Pool::new(graph, orientation)?;
        let mut take = |tree| {
            self.arcs(tree).all(|(tail, head)| pool.take_several(tail, head, self.copies(tree)))
        };
        if graph.vertex_count() != self.vertices || !(0..self.count).all(&mut take) {
            return Err(Error::InvalidArgument("these are the trees of another graph"));
        }
        let mut free = Groups::default();
        (0..self.vertices as u32)
            .try_for_each(|head| free.push(pool.tails(head).iter().copied()))?;
        Ok(free)
    }

    /// The trees in the edges of `graph`, which must be the one that they were found in.
    ///
    /// # Errors
    /// [`Error::Unsupported`] for trees with counts, or [`Error::OutOfMemory`].
    pub fn trees(&self, graph: &Graph, orientation: Orientation) -> Result<Vec<Tree>, Error> {
        let mut trees = memory::with_capacity(self.count)?;
        for tree in 0..self.count {
            let mut arcs = memory::with_capacity(self.vertices - 1)?;
            arcs.extend(self.arcs(tree).map(|arc| orientation.arc(EdgeId(0), arc)));
            trees.push(arcs);
        }
        if !self.copies.is_empty() {
            return Err(Error::Unsupported("trees with counts do not keep their edges"));
        }
        name_edges(graph, &mut trees)?;
        memory::collect(trees.into_iter().map(|arcs| Tree::new(arcs, 1)))
    }
}
