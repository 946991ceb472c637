//! The plain edge list that generators make and oracles read.

use crate::Rng;

/// An edge as (tail, head).
pub type Edge = (u32, u32);

/// A multigraph on the vertices `0..vertices`. An edge's id is its position.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Graph {
    /// Whether an edge leads only from its tail to its head.
    pub directed: bool,
    /// The number of vertices.
    pub vertices: usize,
    /// The edges, among which may be loops and parallel edges.
    pub edges: Vec<Edge>,
}

impl Graph {
    /// The graph with every edge turned round, under the same id.
    pub fn reversed(&self) -> Self {
        Self { edges: self.edges.iter().map(|&(tail, head)| (head, tail)).collect(), ..*self }
    }

    /// Every way to cross an edge, as (edge id, tail, head): two for an undirected edge, none for
    /// a loop.
    pub fn arcs(&self) -> impl Iterator<Item = (usize, u32, u32)> + '_ {
        let ways = if self.directed { 1 } else { 2 };
        self.edges.iter().enumerate().filter(|(_, (tail, head))| tail != head).flat_map(
            move |(id, &(tail, head))| [(id, tail, head), (id, head, tail)].into_iter().take(ways),
        )
    }

    /// The fewest edges that enter or leave one vertex, loops aside; 0 without vertices.
    pub fn least_degree(&self) -> u64 {
        let mut degrees = vec![[0; 2]; self.vertices];
        for (_, tail, head) in self.arcs() {
            degrees[tail as usize][0] += 1;
            degrees[head as usize][1] += 1;
        }
        degrees.into_iter().flatten().min().unwrap_or(0)
    }

    /// Renames each vertex to its entry in `names`, and puts the edges in random order.
    pub(crate) fn scramble(&mut self, names: &[u32], rng: &mut Rng) {
        for (tail, head) in &mut self.edges {
            (*tail, *head) = (names[*tail as usize], names[*head as usize]);
        }
        rng.shuffle(&mut self.edges);
    }
}
