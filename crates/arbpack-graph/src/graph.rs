//! The caller's graph: a checked list of edges.
//!
//! Invariants: every end of an edge is below the vertex count, both counts are at most
//! [`Graph::LIMIT`], and the capacities sum to at most [`Graph::CAPACITY_LIMIT`].

use crate::{Cut, EdgeId, Error, Orientation, VertexId, memory};
use std::borrow::Cow;

/// A multigraph on the vertices `0..n`. It borrows or owns its edges: 8 bytes each, and 8 more
/// with capacities. Parallel edges are distinct, and loops never matter.
///
/// ```
/// use arbpack_graph::Graph;
/// let triangle = Graph::undirected(3, &[(0, 1), (1, 2), (2, 0)])?;
/// assert_eq!(triangle.cut(|vertex| vertex.0 == 0)?.value, 2);
/// # Ok::<(), arbpack_graph::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Graph<'a> {
    directed: bool,
    vertices: usize,
    edges: Cow<'a, [(u32, u32)]>,
    capacities: Option<Cow<'a, [u64]>>,
}

impl<'a> Graph<'a> {
    /// The most vertices, and the most edges, that a graph may have.
    pub const LIMIT: usize = (1 << 31) - 2;

    /// The most that the capacities may sum to.
    pub const CAPACITY_LIMIT: u64 = i64::MAX as u64;

    /// A graph with these edges, as (tail, head). Takes O(m) time and no space.
    ///
    /// # Errors
    /// [`Error::BadEdge`] or [`Error::TooLarge`].
    pub fn new(
        directed: bool,
        vertices: usize,
        edges: impl Into<Cow<'a, [(u32, u32)]>>,
    ) -> Result<Self, Error> {
        let edges = edges.into();
        if vertices.max(edges.len()) > Self::LIMIT {
            return Err(Error::TooLarge);
        }
        let later_end = |&(tail, head): &(u32, u32)| tail.max(head);
        // A maximum has no early exit, so it compiles to vector instructions.
        if edges.iter().map(later_end).fold(0, u32::max) as usize >= vertices
            && let Some(edge) = edges.iter().position(|ends| later_end(ends) as usize >= vertices)
        {
            let vertex = VertexId(later_end(&edges[edge]));
            return Err(Error::BadEdge { edge: EdgeId(edge as u32), vertex, vertices });
        }
        Ok(Self { directed, vertices, edges, capacities: None })
    }

    /// A directed graph.
    ///
    /// # Errors
    /// Those of [`Graph::new`].
    pub fn directed(
        vertices: usize,
        edges: impl Into<Cow<'a, [(u32, u32)]>>,
    ) -> Result<Self, Error> {
        Self::new(true, vertices, edges)
    }

    /// An undirected graph.
    ///
    /// # Errors
    /// Those of [`Graph::new`].
    pub fn undirected(
        vertices: usize,
        edges: impl Into<Cow<'a, [(u32, u32)]>>,
    ) -> Result<Self, Error> {
        Self::new(false, vertices, edges)
    }

    /// Lets each edge stand for as many parallel edges as its capacity says. 0 is an absent edge.
    ///
    /// # Errors
    /// [`Error::WrongLength`], or [`Error::Overflow`] past [`Graph::CAPACITY_LIMIT`].
    pub fn with_capacities(self, capacities: impl Into<Cow<'a, [u64]>>) -> Result<Self, Error> {
        let capacities = capacities.into();
        if capacities.len() != self.edges.len() {
            return Err(Error::WrongLength { values: capacities.len(), edges: self.edges.len() });
        }
        let sum: u128 = capacities.iter().map(|&capacity| u128::from(capacity)).sum();
        if sum > Self::CAPACITY_LIMIT.into() {
            return Err(Error::Overflow("the sum of the capacities"));
        }
        Ok(Self { capacities: Some(capacities), ..self })
    }

    /// Whether edges have a direction.
    pub fn is_directed(&self) -> bool {
        self.directed
    }

    /// n, the number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.vertices
    }

    /// The edges, as (tail, head). An [`EdgeId`] is a position here.
    pub fn edges(&self) -> &[(u32, u32)] {
        &self.edges
    }

    /// The capacity of each edge, if they were given.
    pub fn capacities(&self) -> Option<&[u64]> {
        self.capacities.as_deref()
    }

    /// The cut whose side is the vertices that `inside` accepts. Takes O(n + m) time.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    pub fn cut(&self, inside: impl Fn(VertexId) -> bool) -> Result<Cut, Error> {
        let vertices = || (0..self.vertices as u32).map(VertexId);
        let inside = memory::collect(vertices().map(inside))?;
        let side = memory::collect(vertices().filter(|vertex| inside[vertex.index()]))?;
        let mut cut = Cut { side, edges: Vec::new(), value: 0 };
        for (edge, &(tail, head)) in self.edges.iter().enumerate() {
            let (tail_inside, head_inside) = (inside[tail as usize], inside[head as usize]);
            if tail_inside != head_inside && (tail_inside || !self.directed) {
                let capacity = self.capacity(edge);
                if capacity > 0 {
                    memory::push(&mut cut.edges, EdgeId(edge as u32))?;
                    cut.value += capacity;
                }
            }
        }
        Ok(cut)
    }

    /// The cut of the arcs that enter the vertices that `inside` accepts, where arcs are those of
    /// [`Graph::for_each_arc`].
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    pub fn cut_entering(
        &self,
        orientation: Orientation,
        inside: impl Fn(u32) -> bool,
    ) -> Result<Cut, Error> {
        self.cut(|vertex| inside(vertex.0) == (orientation == Orientation::Toward))
    }

    /// Those of the edges at these positions that leave `side`, whatever their capacities.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    pub fn crossing(
        &self,
        side: &[VertexId],
        edges: impl IntoIterator<Item = usize>,
    ) -> Result<Vec<EdgeId>, Error> {
        let mut inside = memory::filled(self.vertices, false)?;
        side.iter()
            .filter(|at| at.index() < self.vertices)
            .for_each(|at| inside[at.index()] = true);
        let leaves = |&(tail, head): &(u32, u32)| {
            inside[tail as usize] != inside[head as usize]
                && (inside[tail as usize] || !self.directed)
        };
        let edges = edges.into_iter().filter(|&edge| self.edges.get(edge).is_some_and(leaves));
        memory::collect(edges.map(|edge| EdgeId(edge as u32)))
    }

    /// A cut of an undirected graph, from the side that limits trees at `root`.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    pub fn facing(&self, mut cut: Cut, root: VertexId, way: Orientation) -> Result<Cut, Error> {
        if cut.side.contains(&root) != (way == Orientation::Away) {
            let mut side = cut.side.iter().peekable();
            let all = (0..self.vertices as u32).map(VertexId);
            cut.side = memory::collect(all.filter(|vertex| side.next_if_eq(&vertex).is_none()))?;
        }
        Ok(cut)
    }

    /// Calls `visit` with the tail, head and edge position of every *arc*: a way to use an edge in a
    /// tree that points away from its root. [`Orientation::Toward`] turns the edges round. An
    /// undirected edge gives two arcs, and a loop or an edge of capacity 0 none.
    #[inline]
    pub fn for_each_arc(&self, orientation: Orientation, mut visit: impl FnMut(u32, u32, usize)) {
        let (capacities, directed) = (self.capacities(), self.directed);
        for (edge, &ends) in self.edges.iter().enumerate() {
            let (tail, head) = orientation.apply(ends);
            if tail != head && capacities.is_none_or(|capacities| capacities[edge] > 0) {
                visit(tail, head, edge);
                if !directed {
                    visit(head, tail, edge);
                }
            }
        }
    }

    /// Whether the edge at this position is there, is no loop, and does not point at `root`.
    pub fn may_be_in_a_tree(&self, edge: usize, root: VertexId, orientation: Orientation) -> bool {
        self.edges.get(edge).map(|&ends| orientation.apply(ends)).is_some_and(|(tail, head)| {
            tail != head && self.capacity(edge) > 0 && (head != root.0 || !self.directed)
        })
    }

    /// How often the edge at this position counts.
    ///
    /// # Panics
    /// If there are capacities, and no such edge.
    #[inline]
    pub fn capacity(&self, edge: usize) -> u64 {
        self.capacities.as_ref().map_or(1, |capacities| capacities[edge])
    }

    /// The graph with its capacities cut down to `most`, and counted in the largest unit in which they
    /// and `most` are whole. Also that unit. Cuts below `most` keep their values.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    pub fn in_units(&self, most: u64) -> Result<(Graph<'_>, u64), Error> {
        let unit = self.unit(most);
        let divided =
            |all: &[u64]| memory::collect(all.iter().map(|&capacity| capacity.min(most) / unit));
        let capacities = self.capacities().map(divided).transpose()?.map(Cow::Owned);
        Ok((Graph { edges: Cow::Borrowed(&self.edges), capacities, ..*self }, unit))
    }

    /// The unit of [`Graph::in_units`].
    pub fn unit(&self, most: u64) -> u64 {
        let mut unit = most;
        for &capacity in self.capacities().unwrap_or(&[1]) {
            let mut other = if capacity < most { capacity } else { 0 };
            while other > 0 {
                (unit, other) = match other % unit {
                    0 => (unit, 0),
                    rest => (rest, unit),
                };
            }
            if unit <= 1 {
                break;
            }
        }
        unit.max(1)
    }

    /// Refuses a graph of fewer than two vertices.
    ///
    /// # Errors
    /// [`Error::TooFewVertices`].
    pub fn require_cut(&self) -> Result<(), Error> {
        match self.vertices {
            vertices @ 0..2 => Err(Error::TooFewVertices { vertices }),
            _ => Ok(()),
        }
    }

    /// Refuses a graph of fewer than two vertices, and a root that is not one of them.
    ///
    /// # Errors
    /// [`Error::TooFewVertices`] or [`Error::UnknownRoot`].
    pub fn require_root(&self, root: VertexId) -> Result<(), Error> {
        self.require_cut()?;
        if root.index() >= self.vertices {
            return Err(Error::UnknownRoot { root, vertices: self.vertices });
        }
        Ok(())
    }
}
