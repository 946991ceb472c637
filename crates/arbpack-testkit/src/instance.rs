//! A graph with its capacities, as each party wants to see it.

use crate::{Graph, Rng, oracle};
use arbpack_graph::{Method, Options, Orientation, Progress, VertexId};
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// Up to this many vertices, every vertex set is tried.
const SMALL: usize = 10;
/// Up to this many vertices, slow polynomial oracles run too.
const MIDDLING: usize = 300;

/// A graph to check a solver on.
#[derive(Clone, Debug)]
pub struct Instance {
    /// The graph.
    pub graph: Graph,
    /// Its capacities.
    pub capacities: Option<Vec<u64>>,
    /// What roots, costs and targets are drawn from.
    pub seed: u64,
}

impl Instance {
    /// A graph without capacities.
    pub fn new(graph: Graph, seed: u64) -> Self {
        Self { graph, capacities: None, seed }
    }

    /// Draws a capacity of `unit` times 0 to 4 for each edge. With `ragged`, adds up to a unit.
    #[must_use]
    pub fn with_capacities(self, unit: u64, ragged: bool) -> Self {
        let rng = &mut Rng::new(!self.seed);
        let mut draw = |_| {
            [0, 1, 1, 1, 1, 1, 2, 4][rng.below(8)] * unit
                + u64::from(ragged) * (rng.next_u64() % unit)
        };
        Self { capacities: Some(self.graph.edges.iter().map(&mut draw).collect()), ..self }
    }

    /// Random numbers for this instance.
    pub fn rng(&self) -> Rng {
        Rng::new(self.seed ^ self.graph.edges.len() as u64)
    }

    /// How often an edge counts.
    pub fn capacity(&self, edge: usize) -> u64 {
        self.capacities.as_ref().map_or(1, |capacities| capacities[edge])
    }

    /// The graph as the solvers take it.
    pub fn for_solver(&self) -> arbpack_graph::Graph<'_> {
        let Graph { directed, vertices, edges } = &self.graph;
        let graph = arbpack_graph::Graph::new(*directed, *vertices, edges).expect("a valid graph");
        match &self.capacities {
            Some(capacities) => graph.with_capacities(capacities).expect("valid capacities"),
            None => graph,
        }
    }

    /// A root and an orientation.
    pub fn draw_root(&self, rng: &mut Rng) -> (VertexId, Orientation) {
        // Vertex 0 is the root that some shapes leave no edge to spare for.
        let root = if rng.chance(0.5) { 0 } else { rng.vertex(self.graph.vertices) };
        (VertexId(root), if rng.chance(0.7) { Orientation::Away } else { Orientation::Toward })
    }

    /// The graph in which trees of this orientation point away from their root.
    pub fn oriented(&self, orientation: Orientation) -> Graph {
        if orientation == Orientation::Away { self.graph.clone() } else { self.graph.reversed() }
    }

    /// The connectivity by an oracle, unless the graph is too large.
    pub fn oracle(&self, rooted: Option<(VertexId, Orientation)>) -> Option<u64> {
        let graph = self.oriented(rooted.map_or(Orientation::Away, |rooted| rooted.1));
        let oracle = if graph.vertices <= SMALL { oracle::by_subsets } else { oracle::by_flows };
        let root = rooted.map(|rooted| rooted.0.0);
        (graph.vertices <= MIDDLING).then(|| oracle(&graph, root, self.capacities.as_deref()))
    }

    /// Every vertex set but the empty one and the whole, as bits, and the capacity that leaves it.
    /// Nothing unless the graph is small.
    pub fn all_cuts(&self) -> Vec<(u32, u64)> {
        let sides =
            if self.graph.vertices <= SMALL { 1..(1u32 << self.graph.vertices) - 1 } else { 0..0 };
        let leaving = |side: u32| {
            self.graph.arcs().filter(move |(_, tail, head)| side >> tail & 1 > side >> head & 1)
        };
        sides.map(|side| (side, leaving(side).map(|arc| self.capacity(arc.0)).sum())).collect()
    }
}

/// Both methods, with proofs.
pub fn methods() -> [Options<'static>; 2] {
    [Method::Auto, Method::Paper].map(|method| Options::new().method(method).proof(true))
}

/// A set of a small graph's vertices, as bits.
pub fn bits(vertices: &[VertexId]) -> u32 {
    vertices.iter().map(|vertex| 1 << vertex.0).sum()
}

/// The steps that `solve` reports to the watcher of the options that it gets.
pub fn count_steps<T>(options: Options, solve: impl FnOnce(&Options) -> T) -> (T, u64) {
    let steps = AtomicU64::new(0);
    let watcher = |progress: Progress| {
        steps.fetch_add(progress.steps, Relaxed);
        ControlFlow::Continue(())
    };
    (solve(&options.watch(&watcher)), steps.into_inner())
}
