//! The names of vertices and edges, and the ways in which a tree uses an edge.

use std::fmt;

/// A vertex: a number below the graph's vertex count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct VertexId(pub u32);

/// An edge: its position in the list that the graph was made from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct EdgeId(pub u32);

impl VertexId {
    /// The number, for indexing.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl EdgeId {
    /// The position, for indexing.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// An edge as a tree uses it. In a directed graph `from` is the edge's tail and `to` its head,
/// also in a tree that points toward its root.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Arc {
    /// The edge.
    pub edge: EdgeId,
    /// The end that the arc leaves.
    pub from: VertexId,
    /// The end that the arc enters.
    pub to: VertexId,
}

/// Which way trees point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Orientation {
    /// From the root to every other vertex, as in a broadcast.
    Away,
    /// From every other vertex to the root, as in routing.
    Toward,
}

impl Orientation {
    /// The other way.
    #[must_use]
    pub fn reversed(self) -> Self {
        match self {
            Self::Away => Self::Toward,
            Self::Toward => Self::Away,
        }
    }

    /// Turns (tail, head) into (the end nearer the root, the other end), and back again.
    pub fn apply<T>(self, (tail, head): (T, T)) -> (T, T) {
        match self {
            Self::Away => (tail, head),
            Self::Toward => (head, tail),
        }
    }

    /// The caller's view of an arc of `edge` that a solver sees as (tail, head), pointing away from
    /// the root.
    #[inline]
    pub fn arc(self, edge: EdgeId, ends: (u32, u32)) -> Arc {
        let (from, to) = self.apply(ends);
        Arc { edge, from: VertexId(from), to: VertexId(to) }
    }
}

impl fmt::Display for VertexId {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(out)
    }
}

impl fmt::Display for EdgeId {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(out)
    }
}

impl fmt::Display for Arc {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{} -> {}", self.from, self.to)
    }
}

/// The word that goes before the root: "from" or "toward".
impl fmt::Display for Orientation {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(if *self == Self::Away { "from" } else { "toward" })
    }
}
