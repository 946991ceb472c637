//! What the plan and the engine are asked.

use arbpack_graph::{Error, Graph, Orientation, VertexId};

/// The least cut from a root, if it is below a limit.
#[derive(Clone, Copy)]
pub(crate) struct Question<'a> {
    /// The graph, of two or more vertices.
    pub graph: &'a Graph<'a>,
    pub root: VertexId,
    /// `None` asks about both.
    pub orientation: Option<Orientation>,
    pub limit: u64,
    /// Whether the trees are wanted.
    pub keep_trees: bool,
}

impl<'a> Question<'a> {
    /// Unless it is `rooted`, any root will do. An undirected graph needs one orientation only.
    pub fn new(
        graph: &'a Graph,
        rooted: Option<(VertexId, Orientation)>,
        limit: u64,
        keep_trees: bool,
    ) -> Result<Self, Error> {
        let (root, orientation) = rooted.unwrap_or((VertexId(0), Orientation::Away));
        graph.require_root(root)?;
        let orientation = (rooted.is_some() || !graph.is_directed()).then_some(orientation);
        Ok(Self { graph, root, orientation, limit, keep_trees })
    }

    pub fn orientations(&self) -> &'static [Orientation] {
        match self.orientation {
            None => &[Orientation::Away, Orientation::Toward],
            Some(Orientation::Away) => &[Orientation::Away],
            Some(Orientation::Toward) => &[Orientation::Toward],
        }
    }

    pub fn rooted(&self) -> Option<(VertexId, Orientation)> {
        self.orientation.map(|orientation| (self.root, orientation))
    }
}

/// Whether `k` trees, counted in the capacities' common unit, have about as many arcs as `graph` at
/// most. Then it is quickest to build them one by one. Takes O(m) time.
pub fn are_few_trees(graph: &Graph, k: u64) -> bool {
    let arcs = graph.edges().len() << usize::from(!graph.is_directed());
    k / graph.unit(k) <= 1 + (arcs / graph.vertex_count().max(1)) as u64
}

/// The most trees that are worth building one by one. More come from flows, with counts. Without
/// capacities there is no such limit, as no more fit than twice the average degree.
pub fn most_single_trees(graph: &Graph) -> u64 {
    match graph.capacities() {
        Some(_) => 64 + 4 * (graph.edges().len() / graph.vertex_count().max(1)) as u64,
        None => u64::MAX,
    }
}
