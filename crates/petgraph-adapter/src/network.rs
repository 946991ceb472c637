//! A petgraph graph in the solvers' numbers, and the way back.

use crate::{Arc, Cut, Error, Options, Tree, Verdict};
use arbpack_graph::memory;
use petgraph::visit::{EdgeRef, GraphProp, IntoEdges, IntoNodeIdentifiers, NodeIndexable};
use roundrobin::{EdgeId, Graph, ScaledGraph, VertexId};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// What a graph must offer. References to petgraph's graphs do, and so do their views.
pub trait SourceGraph: IntoEdges + IntoNodeIdentifiers + NodeIndexable + GraphProp {}

impl<G: IntoEdges + IntoNodeIdentifiers + NodeIndexable + GraphProp> SourceGraph for G {}

const ABSENT: u32 = u32::MAX;
const NO_NODE: Error = Error::InvalidArgument("a node that was named is not in the graph");
/// Up to this many roots are each looked for among all nodes.
const FEW_ROOTS: usize = 64;

/// A graph that is ready for the solvers. Takes 8 bytes and an id for each edge.
pub struct Network<'a, G: SourceGraph> {
    source: G,
    pub(crate) graph: Graph<'static>,
    /// Where the capacities were floats, the same graph with its unit.
    pub(crate) scaled: Option<ScaledGraph<'static>>,
    pub(crate) options: Options<'a>,
    pub(crate) nodes: Vec<G::NodeId>,
    pub(crate) edges: Vec<G::EdgeId>,
    /// The vertex at each node index. Some indices may be holes.
    vertices: Vec<u32>,
}

/// Calls `visit` once for each edge, as `edge_references` gives it, but for undirected loops.
fn for_each_edge<G: SourceGraph>(
    source: G,
    visit: impl FnMut(G::EdgeRef) -> Result<(), Error>,
) -> Result<(), Error> {
    if source.is_directed() {
        return source.edge_references().try_for_each(visit);
    }
    let links = || source.edge_references().filter(|edge| edge.source() != edge.target());
    // An undirected `Csr` lists each edge from both ends. One edge tells whether this graph does.
    let lists_twice = links().next().is_some_and(|first| {
        let ends = [first.source(), first.target()];
        let is_parallel = |edge: &G::EdgeRef| {
            ends == [edge.source(), edge.target()] || ends == [edge.target(), edge.source()]
        };
        links().filter(is_parallel).count() > source.edges(ends[0]).filter(is_parallel).count()
    });
    let rises = |edge: &G::EdgeRef| source.to_index(edge.source()) < source.to_index(edge.target());
    links().filter(|edge| !lists_twice || rises(edge)).try_for_each(visit)
}

impl<'a, G: SourceGraph> Network<'a, G> {
    /// Converts `source` in O(n + m) time. Each edge counts once.
    ///
    /// # Errors
    /// [`Error::TooLarge`] or [`Error::OutOfMemory`].
    pub fn new(source: G) -> Result<Self, Error> {
        let nodes = memory::collect(source.node_identifiers())?;
        let bound = nodes.iter().map(|&node| source.to_index(node) + 1).max().unwrap_or(0);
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
        Ok(Self { source, graph, scaled: None, options: Options::new(), nodes, edges, vertices })
    }

    /// Lets each edge count as often as `capacity` says. 0 is an absent edge.
    ///
    /// # Errors
    /// Those of [`Graph::with_capacities`].
    pub fn capacities(self, capacity: impl FnMut(G::EdgeRef) -> u64) -> Result<Self, Error> {
        let capacities = self.values(capacity)?;
        Ok(Self { graph: self.graph.with_capacities(capacities)?, scaled: None, ..self })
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
        position.map(|at| VertexId(at as u32)).ok_or(NO_NODE)
    }

    /// The vertices of each set, in time for n and the sets' sizes.
    pub(crate) fn vertex_sets(
        &self,
        sets: &[impl AsRef<[G::NodeId]>],
    ) -> Result<Vec<Vec<VertexId>>, Error> {
        let are_few = sets.iter().map(|set| set.as_ref().len()).sum::<usize>() <= FEW_ROOTS;
        let vertex = |&node: &G::NodeId| {
            if are_few {
                return self.vertex(node);
            }
            // Ids can be neither hashed nor sorted here, so petgraph must be asked, panic or not.
            let index = catch_unwind(AssertUnwindSafe(|| self.source.to_index(node))).ok();
            let vertex = index.and_then(|index| self.vertices.get(index).copied());
            vertex
                .filter(|&vertex| self.nodes.get(vertex as usize) == Some(&node))
                .map(VertexId)
                .ok_or(NO_NODE)
        };
        sets.iter().map(|set| set.as_ref().iter().map(vertex).collect()).collect()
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
        let with_tiny = self.scaled.as_ref().and_then(|scaled| scaled.cut_edges(&cut.side).ok());
        let edges = self.edge_ids(with_tiny.as_ref().unwrap_or(&cut.edges));
        Cut { side: self.set(&cut.side), edges, value: cut.value }
    }

    pub(crate) fn arcs(&self, arcs: &[arbpack::Arc]) -> Vec<Arc<G::NodeId, G::EdgeId>> {
        arcs.iter()
            .map(|arc| Arc {
                edge: self.edge(arc.edge),
                from: self.node(arc.from),
                to: self.node(arc.to),
            })
            .collect()
    }

    pub(crate) fn trees(&self, trees: &[arbpack::Arborescence]) -> Vec<Tree<G::NodeId, G::EdgeId>> {
        let tree = |tree: &arbpack::Arborescence| Tree {
            roots: self.set(&tree.roots),
            arcs: self.arcs(&tree.arcs),
            count: tree.count,
            depth: tree.depth,
        };
        trees.iter().map(tree).collect()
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
