//! A petgraph graph in the solvers' numbers, and the way back.

use crate::{Arc, Cut, Error, Options, Tree, Verdict};
use petgraph::visit::{EdgeRef, GraphProp, IntoEdges, IntoNodeIdentifiers, NodeIndexable};
use roundrobin::{EdgeId, Graph, VertexId, memory};

/// What a graph must offer. References to petgraph's graphs do, and so do their views.
pub trait Visitable: IntoEdges + IntoNodeIdentifiers + NodeIndexable + GraphProp {}

impl<G: IntoEdges + IntoNodeIdentifiers + NodeIndexable + GraphProp> Visitable for G {}

const ABSENT: u32 = u32::MAX;

/// A graph that is ready for the solvers. Takes 8 bytes and an id for each edge.
pub struct Network<'a, G: Visitable> {
    source: G,
    pub(crate) graph: Graph<'static>,
    pub(crate) options: Options<'a>,
    nodes: Vec<G::NodeId>,
    edges: Vec<G::EdgeId>,
}

/// Calls `visit` once for each edge. An undirected `Csr` lists each edge twice, so undirected
/// edges are taken from their earlier ends, which leaves out the loops.
fn for_each_edge<G: Visitable>(
    source: G,
    mut visit: impl FnMut(G::EdgeRef) -> Result<(), Error>,
) -> Result<(), Error> {
    if source.is_directed() {
        return source.edge_references().try_for_each(visit);
    }
    source.node_identifiers().try_for_each(|node| {
        let later_end =
            |edge: &G::EdgeRef| source.to_index(edge.source()).max(source.to_index(edge.target()));
        source
            .edges(node)
            .filter(|edge| later_end(edge) > source.to_index(node))
            .try_for_each(&mut visit)
    })
}

impl<'a, G: Visitable> Network<'a, G> {
    /// Converts `source` in O(n + m) time. Each edge counts once.
    ///
    /// # Errors
    /// [`Error::TooLarge`] or [`Error::OutOfMemory`].
    pub fn new(source: G) -> Result<Self, Error> {
        let nodes = memory::collect(source.node_identifiers())?;
        let bound = nodes.iter().map(|&node| source.to_index(node) + 1).max().unwrap_or(0);
        // The vertex at each node index. Some indices may be holes.
        let mut vertices = memory::filled(bound, ABSENT)?;
        nodes
            .iter()
            .zip(0..ABSENT)
            .for_each(|(&node, vertex)| vertices[source.to_index(node)] = vertex);
        let expected = source.edge_references().size_hint().0;
        let (mut ends, mut edges) =
            (memory::with_capacity(expected)?, memory::with_capacity(expected)?);
        let vertex = |node| vertices.get(source.to_index(node)).copied().unwrap_or(ABSENT);
        for_each_edge(source, |edge| {
            memory::push(&mut ends, (vertex(edge.source()), vertex(edge.target())))?;
            memory::push(&mut edges, edge.id())
        })?;
        let graph = Graph::new(source.is_directed(), nodes.len(), ends)?;
        Ok(Self { source, graph, options: Options::new(), nodes, edges })
    }

    /// Lets each edge count as often as `capacity` says. 0 is an absent edge.
    ///
    /// # Errors
    /// Those of [`Graph::with_capacities`].
    pub fn capacities(self, capacity: impl FnMut(G::EdgeRef) -> u64) -> Result<Self, Error> {
        let capacities = self.values(capacity)?;
        Ok(Self { graph: self.graph.with_capacities(capacities)?, ..self })
    }

    /// Sets the method, the threads and the watcher of every solver.
    #[must_use]
    pub fn options(self, options: Options<'a>) -> Self {
        Self { options, ..self }
    }

    /// The graph as the solver crates take it, for proofs and step-by-step work.
    pub fn graph(&self) -> &Graph<'static> {
        &self.graph
    }

    /// The node of a vertex of [`Network::graph`].
    ///
    /// # Panics
    /// If that graph has no such vertex.
    pub fn node(&self, vertex: VertexId) -> G::NodeId {
        self.nodes[vertex.index()]
    }

    /// The caller's id of an edge of [`Network::graph`].
    ///
    /// # Panics
    /// If that graph has no such edge.
    pub fn edge(&self, edge: EdgeId) -> G::EdgeId {
        self.edges[edge.index()]
    }

    /// The vertex of `node` in [`Network::graph`]. Takes O(n) time, because asking a `GraphMap`
    /// for the index of an absent node would panic.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if the graph has no such node.
    pub fn vertex(&self, node: G::NodeId) -> Result<VertexId, Error> {
        let position = self.nodes.iter().position(|&other| other == node);
        position
            .map(|at| VertexId(at as u32))
            .ok_or(Error::InvalidArgument("a root is no node of the graph"))
    }

    pub(crate) fn values<T>(
        &self,
        mut value: impl FnMut(G::EdgeRef) -> T,
    ) -> Result<Vec<T>, Error> {
        let mut values = memory::with_capacity(self.edges.len())?;
        for_each_edge(self.source, |edge| memory::push(&mut values, value(edge)))?;
        Ok(values)
    }

    pub(crate) fn set(&self, vertices: &[VertexId]) -> Vec<G::NodeId> {
        vertices.iter().map(|&vertex| self.node(vertex)).collect()
    }

    pub(crate) fn sets(&self, sets: &[Vec<VertexId>]) -> Vec<Vec<G::NodeId>> {
        sets.iter().map(|set| self.set(set)).collect()
    }

    pub(crate) fn edge_ids(&self, edges: &[EdgeId]) -> Vec<G::EdgeId> {
        edges.iter().map(|&edge| self.edge(edge)).collect()
    }

    pub(crate) fn cut(&self, cut: &roundrobin::Cut) -> Cut<G::NodeId, G::EdgeId> {
        Cut { side: self.set(&cut.side), edges: self.edge_ids(&cut.edges), value: cut.value }
    }

    pub(crate) fn trees(
        &self,
        trees: Vec<arbpack::Arborescence>,
    ) -> Vec<Tree<G::NodeId, G::EdgeId>> {
        let arc = |arc: &arbpack::Arc| Arc {
            edge: self.edge(arc.edge),
            from: self.node(arc.from),
            to: self.node(arc.to),
        };
        let tree = |tree: arbpack::Arborescence| Tree {
            roots: self.set(&tree.roots),
            arcs: tree.arcs.iter().map(arc).collect(),
            count: tree.count,
            depth: tree.depth,
        };
        trees.into_iter().map(tree).collect()
    }

    pub(crate) fn verdict<T>(
        &self,
        verdict: roundrobin::Verdict<T>,
    ) -> Verdict<T, G::NodeId, G::EdgeId> {
        match verdict {
            roundrobin::Verdict::Yes(value) => Verdict::Yes(value),
            roundrobin::Verdict::No(cut) => Verdict::No(self.cut(&cut)),
        }
    }
}
