//! The graph as the checkers see it, and the ways in which an answer may refer to it.
//!
//! Invariant: every end of an edge of a [`Graph`] is one of its vertices, and ids fit in 32 bits.
//! Ids from an answer are not trusted: `check_vertex`, `ends` and `membership` test them.

use crate::rejection::{Fault, Rejection, ensure};

/// A borrowed multigraph on the vertices `0..vertices`. An edge's id is its position.
#[derive(Clone, Copy, Debug)]
pub struct Graph<'a> {
    pub(crate) directed: bool,
    pub(crate) vertices: usize,
    pub(crate) edges: &'a [(u32, u32)],
    pub(crate) capacities: Option<&'a [u64]>,
}

/// An edge as a tree uses it. On a directed graph `from` is its tail and `to` its head, also in
/// a tree that points toward its root.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Arc {
    /// The edge's id.
    pub edge: u32,
    /// The end that the arc leaves.
    pub from: u32,
    /// The end that the arc enters.
    pub to: u32,
}

impl From<(u32, u32, u32)> for Arc {
    fn from((edge, from, to): (u32, u32, u32)) -> Self {
        Self { edge, from, to }
    }
}

/// Which way trees point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Orientation {
    /// From the roots to every other vertex.
    Away,
    /// From every other vertex to the roots.
    Toward,
}

impl Orientation {
    /// The ends of `arc` as (parent, child).
    pub(crate) fn parent_and_child(self, arc: Arc) -> (u32, u32) {
        match self {
            Self::Away => (arc.from, arc.to),
            Self::Toward => (arc.to, arc.from),
        }
    }
}

impl<'a> Graph<'a> {
    /// Views `edges`, as (tail, head), with a capacity of 1 each. Takes O(m) time and no space.
    ///
    /// # Errors
    /// [`Fault::Graph`] if an edge ends outside `0..vertices`, or ids do not fit in 32 bits.
    ///
    /// ```
    /// use arbpack_check::Graph;
    /// assert!(Graph::new(true, 2, &[(0, 1)]).is_ok());
    /// assert!(Graph::new(true, 2, &[(0, 2)]).is_err());
    /// ```
    pub fn new(
        directed: bool,
        vertices: usize,
        edges: &'a [(u32, u32)],
    ) -> Result<Self, Rejection> {
        let fits = u32::try_from(vertices.max(edges.len())).is_ok();
        ensure!(fits, Graph, "the graph has more than {} vertices or edges", u32::MAX);
        if let Some(edge) = edges.iter().position(|&(a, b)| a.max(b) as usize >= vertices) {
            let reason = format!("an edge ends outside the graph's {vertices} vertices");
            return Err(Rejection::new(Fault::Graph, reason).at_edge(edge as u32));
        }
        Ok(Self { directed, vertices, edges, capacities: None })
    }

    /// Lets each edge count as often as its capacity says. An edge of capacity 0 is absent.
    ///
    /// # Errors
    /// [`Fault::Graph`] unless there is one capacity for each edge.
    pub fn with_capacities(self, capacities: &'a [u64]) -> Result<Self, Rejection> {
        let (given, edges) = (capacities.len(), self.edges.len());
        ensure!(given == edges, Graph, "there are {given} capacities for {edges} edges");
        Ok(Self { capacities: Some(capacities), ..self })
    }

    /// How often `edge`, which must be in range, counts.
    pub(crate) fn capacity(&self, edge: u32) -> u64 {
        self.capacities.map_or(1, |capacities| capacities[edge as usize])
    }

    /// Every way to cross an edge that is present: two for an undirected edge, none for a loop.
    pub(crate) fn arcs(&self) -> impl Iterator<Item = Arc> + '_ {
        let ways = if self.directed { 1 } else { 2 };
        (self.edges.iter().zip(0..))
            .filter(|&(&(tail, head), edge)| tail != head && self.capacity(edge) > 0)
            .flat_map(move |(&(tail, head), edge)| {
                [(edge, tail, head), (edge, head, tail)].map(Arc::from).into_iter().take(ways)
            })
    }

    pub(crate) fn check_vertex(&self, vertex: u32) -> Result<(), Rejection> {
        ensure!((vertex as usize) < self.vertices, Unknown, "the graph has no vertex {vertex}");
        Ok(())
    }

    /// The tail and head of `edge`.
    pub(crate) fn ends(&self, edge: u32) -> Result<(u32, u32), Rejection> {
        let unknown = || Rejection::new(Fault::Unknown, format!("the graph has no edge {edge}"));
        self.edges.get(edge as usize).copied().ok_or_else(unknown)
    }

    /// Whether each vertex is in `set`, whose members must be distinct vertices.
    pub(crate) fn membership(&self, set: &[u32]) -> Result<Vec<bool>, Rejection> {
        let mut inside = vec![false; self.vertices];
        for &vertex in set {
            self.check_vertex(vertex)?;
            if std::mem::replace(&mut inside[vertex as usize], true) {
                let rejection = Rejection::new(Fault::Repeated, "a set lists a vertex twice");
                return Err(rejection.at_vertex(vertex));
            }
        }
        Ok(inside)
    }

    /// The position among `sets` of each vertex's set. They must be disjoint, and none empty.
    pub(crate) fn disjoint_sets(
        &self,
        sets: &[impl AsRef<[u32]>],
    ) -> Result<Vec<Option<usize>>, Rejection> {
        let mut positions = vec![None; self.vertices];
        for (position, set) in sets.iter().map(AsRef::as_ref).enumerate() {
            ensure!(!set.is_empty(), Cut, "a set is empty");
            for &vertex in set {
                self.check_vertex(vertex)?;
                if positions[vertex as usize].replace(position).is_some() {
                    let rejection = Rejection::new(Fault::Repeated, "the sets list a vertex twice");
                    return Err(rejection.at_vertex(vertex));
                }
            }
        }
        Ok(positions)
    }

    /// Like `disjoint_sets`, for sets that must hold every vertex.
    pub(crate) fn partition(&self, sets: &[impl AsRef<[u32]>]) -> Result<Vec<usize>, Rejection> {
        let missing =
            |vertex| Rejection::new(Fault::Cut, "the sets leave out a vertex").at_vertex(vertex);
        let positions = self.disjoint_sets(sets)?.into_iter().zip(0..);
        positions.map(|(position, vertex)| position.ok_or_else(|| missing(vertex))).collect()
    }
}

/// How often trees have used each edge, in each direction.
pub(crate) struct Usage<'a> {
    graph: Graph<'a>,
    used: Vec<[u64; 2]>,
}

impl<'a> Usage<'a> {
    pub(crate) fn new(graph: &Graph<'a>) -> Self {
        Self { graph: *graph, used: vec![[0; 2]; graph.edges.len()] }
    }

    /// Uses `arc` another `count` times. On success its ends are vertices of the graph.
    pub(crate) fn take(&mut self, arc: Arc, count: u64) -> Result<(), Rejection> {
        let reject = |fault, reason| Err(Rejection::new(fault, reason).at_edge(arc.edge));
        let ends = self.graph.ends(arc.edge)?;
        let backward = ends != (arc.from, arc.to);
        if backward && (self.graph.directed || ends != (arc.to, arc.from)) {
            return reject(Fault::Tree, "an arc does not run as its edge does");
        }
        let used = &mut self.used[arc.edge as usize][usize::from(backward)];
        if count > self.graph.capacity(arc.edge) - *used {
            return reject(Fault::Capacity, "an edge is used more often than it may be");
        }
        *used += count;
        Ok(())
    }

    /// How often an arc of the graph may still be used.
    pub(crate) fn left(&self, arc: Arc) -> u64 {
        let backward = self.graph.edges[arc.edge as usize].0 != arc.from;
        self.graph.capacity(arc.edge) - self.used[arc.edge as usize][usize::from(backward)]
    }
}
