//! The names of vertices and edges, and the ways in which a tree uses an edge.

/// A vertex: a number below the graph's vertex count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VertexId(pub u32);

/// An edge: its position in the list that the graph was made from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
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

    /// The one that is given, or both for `None`.
    pub(crate) fn one_or_both(one: Option<Self>) -> Vec<Self> {
        one.map_or(vec![Self::Away, Self::Toward], |one| vec![one])
    }

    /// Turns (tail, head) into (the end nearer the root, the other end), and back again.
    pub fn apply<T>(self, (tail, head): (T, T)) -> (T, T) {
        match self {
            Self::Away => (tail, head),
            Self::Toward => (head, tail),
        }
    }
}
