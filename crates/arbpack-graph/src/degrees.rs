//! The cuts around single vertices, which give every solver its first bound.

use crate::{Cut, Error, Graph, Orientation, memory};

/// The capacity that enters each vertex by the arcs of [`Graph::for_each_arc`].
pub fn entering(graph: &Graph, orientation: Orientation) -> Result<Vec<u64>, Error> {
    let mut degrees = memory::filled(graph.vertex_count(), 0)?;
    graph.for_each_arc(orientation, |_, head, edge| degrees[head as usize] += graph.capacity(edge));
    Ok(degrees)
}

/// The vertex with the least degree. Of two, it is the earlier.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Least {
    /// Its degree, or `u64::MAX` if there is no vertex.
    pub value: u64,
    /// The vertex.
    pub vertex: u32,
}

impl Least {
    /// Asks `degree` about each vertex. For cuts from a root, the root's degree is what leaves it
    /// and any other's what enters it.
    #[inline]
    pub fn find(vertices: usize, mut degree: impl FnMut(u32) -> u64) -> Self {
        let mut least = Self { value: u64::MAX, vertex: 0 };
        for vertex in 0..vertices as u32 {
            let value = degree(vertex);
            if value < least.value {
                least = Self { value, vertex };
            }
        }
        least
    }

    /// The cut around the vertex, as it limits trees at `root`.
    pub fn cut(self, graph: &Graph, root: u32, orientation: Orientation) -> Result<Cut, Error> {
        graph.cut_entering(orientation, |vertex| (vertex == self.vertex) != (root == self.vertex))
    }
}
