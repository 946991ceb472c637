//! The minimum cuts one by one.

use super::{MinimumCuts, Structure, apart};
use crate::{Cut, EdgeId, Error, Graph, VertexId};
use arbpack_graph::memory;
use arbpack_graph::sets::Groups;

impl MinimumCuts {
    /// Each minimum cut once, made when it is asked for. `graph` must be the graph that was solved.
    /// An undirected cut takes time for its side. A directed one takes polynomial time.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if `graph` is seen to be another, or [`Error::OutOfMemory`].
    pub fn list<'a>(&'a self, graph: &'a Graph) -> Result<impl Iterator<Item = Cut> + 'a, Error> {
        let vertices = match &self.structure {
            Structure::Components(components) => components.iter().map(Vec::len).sum(),
            Structure::Cactus(cactus) => cactus.vertex_count(),
            Structure::Posets { leaving, entering }
                if leaving.vertex_count() == entering.vertex_count() =>
            {
                leaving.vertex_count()
            }
            Structure::Posets { .. } => 0,
        };
        let is_foreign = |set: &Vec<VertexId>| set.iter().any(|vertex| vertex.index() >= vertices);
        if vertices != graph.vertex_count()
            || matches!(&self.structure, Structure::Components(sets) if sets.iter().any(is_foreign))
            || self.critical.iter().any(|edge| edge.index() >= graph.edges().len())
        {
            return Err(Error::InvalidArgument("these are the cuts of another graph"));
        }
        // Each set comes with whether it is the side, or what the side leaves out.
        let sets: Box<dyn Iterator<Item = (Vec<VertexId>, bool)>> = match &self.structure {
            Structure::Components(components) => {
                Box::new(apart::sides(graph, components)?.map(|set| (set, true)))
            }
            Structure::Cactus(cactus) => Box::new(cactus.sides().map(|set| (set.to_vec(), true))),
            Structure::Posets { leaving, entering } => Box::new(
                (leaving.sets()?.map(|set| (set, true)))
                    .chain(entering.sets()?.map(|set| (set, false))),
            ),
        };
        let incident = Groups::build(vertices, |add| {
            for edge in &self.critical {
                let (tail, head) = graph.edges()[edge.index()];
                add.to(tail, edge.0);
                add.to(head, edge.0);
            }
        })?;
        let mut inside = memory::filled(vertices, false)?;
        Ok(sets.map(move |(set, is_side)| {
            set.iter().for_each(|vertex| inside[vertex.index()] = true);
            let crosses = |edge: &EdgeId| {
                let (tail, head) = graph.edges()[edge.index()];
                let (tail, head) = (inside[tail as usize], inside[head as usize]);
                tail != head && (tail == is_side || !graph.is_directed())
            };
            let edges = set.iter().flat_map(|vertex| incident.of(vertex.0)).copied().map(EdgeId);
            let mut edges: Vec<EdgeId> = edges.filter(crosses).collect();
            edges.sort_unstable();
            let mut side = set.clone();
            if is_side && side.len() < vertices / 16 {
                side.sort_unstable();
            } else {
                side = (0..vertices as u32)
                    .map(VertexId)
                    .filter(|at| inside[at.index()] == is_side)
                    .collect();
            }
            set.iter().for_each(|vertex| inside[vertex.index()] = false);
            Cut::new(side, edges, self.connectivity)
        }))
    }
}
