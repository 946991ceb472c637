//! Connectivity by two slow methods that share nothing with the solvers or with each other.
//!
//! The value of a vertex set is the capacity of the edges that leave it. With `root`, only sets
//! that hold the root count, so the result is the most arborescences that fit from there; for
//! trees toward the root, pass [`Graph::reversed`]. Without `capacities` every edge counts once.
//! The oracles panic on a graph of fewer than two vertices, and if the result exceeds `u64`.

use crate::Graph;
use std::collections::VecDeque;

/// The connectivity, by trying every vertex set in O(2ⁿ m) time. Panics above 24 vertices.
///
/// ```
/// use arbpack_testkit::{Graph, oracle};
/// let path = Graph { directed: true, vertices: 3, edges: vec![(0, 1), (1, 2)] };
/// assert_eq!(oracle::by_subsets(&path, None, None), 0);
/// assert_eq!(oracle::by_subsets(&path, Some(0), Some(&[5, 3])), 3);
/// ```
pub fn by_subsets(graph: &Graph, root: Option<u32>, capacities: Option<&[u64]>) -> u64 {
    assert!(graph.vertices <= 24, "too many vertices for brute force");
    let arcs: Vec<_> = graph.arcs().collect();
    let values = (1..(1u32 << graph.vertices) - 1)
        .filter(|side| root.is_none_or(|root| side >> root & 1 == 1))
        .map(|side| {
            let leaving = arcs.iter().filter(|(_, tail, head)| side >> tail & 1 > side >> head & 1);
            leaving.map(|&(edge, ..)| capacity(capacities, edge)).sum()
        });
    narrow(values.min().expect("a cut needs two vertices"))
}

/// The connectivity, by at most 2n maximum flows, in O(n + m) space.
///
/// ```
/// use arbpack_testkit::{Graph, oracle};
/// let ring = Graph { directed: false, vertices: 3, edges: vec![(0, 1), (1, 2), (2, 0)] };
/// assert_eq!(oracle::by_flows(&ring, None, None), 2);
/// ```
pub fn by_flows(graph: &Graph, root: Option<u32>, capacities: Option<&[u64]>) -> u64 {
    let network = Network::new(graph, capacities);
    let source = root.unwrap_or(0) as usize;
    let mut least = u128::MAX;
    assert!(graph.vertices >= 2, "a cut needs two vertices");
    for other in (0..graph.vertices).filter(|&other| other != source) {
        least = network.flow(source, other, least);
        if graph.directed && root.is_none() {
            least = network.flow(other, source, least);
        }
    }
    narrow(least)
}

/// The value of a maximum flow between two different vertices, in O(n m²) time.
pub fn max_flow(graph: &Graph, source: u32, sink: u32, capacities: Option<&[u64]>) -> u64 {
    assert_ne!(source, sink, "a flow needs two vertices");
    narrow(Network::new(graph, capacities).flow(source as usize, sink as usize, u128::MAX))
}

fn capacity(capacities: Option<&[u64]>, edge: usize) -> u128 {
    capacities.map_or(1, |capacities| capacities[edge].into())
}

fn narrow(value: u128) -> u64 {
    value.try_into().expect("the value exceeds 64 bits")
}

/// A residual network in which arcs `a` and `a ^ 1` are each other's reverse.
struct Network {
    leaving: Vec<Vec<usize>>,
    heads: Vec<usize>,
    capacities: Vec<u128>,
}

impl Network {
    fn new(graph: &Graph, capacities: Option<&[u64]>) -> Self {
        let mut network =
            Self { leaving: vec![vec![]; graph.vertices], heads: vec![], capacities: vec![] };
        for (edge, tail, head) in graph.arcs() {
            for (from, to, room) in [(tail, head, capacity(capacities, edge)), (head, tail, 0)] {
                network.leaving[from as usize].push(network.heads.len());
                network.heads.push(to as usize);
                network.capacities.push(room);
            }
        }
        network
    }

    /// The lesser of `limit` and the maximum flow, by shortest augmenting paths.
    fn flow(&self, source: usize, sink: usize, limit: u128) -> u128 {
        let mut room = self.capacities.clone();
        let mut total = 0;
        while total < limit {
            let Some(path) = self.shortest_path(&room, source, sink) else { break };
            let amount = path.iter().map(|&arc| room[arc]).fold(limit - total, u128::min);
            for arc in path {
                room[arc] -= amount;
                room[arc ^ 1] += amount;
            }
            total += amount;
        }
        total
    }

    fn shortest_path(&self, room: &[u128], source: usize, sink: usize) -> Option<Vec<usize>> {
        let mut entered_by = vec![None; self.leaving.len()];
        let mut queue = VecDeque::from([source]);
        while entered_by[sink].is_none() {
            for &arc in &self.leaving[queue.pop_front()?] {
                let head = self.heads[arc];
                if room[arc] > 0 && head != source && entered_by[head].is_none() {
                    entered_by[head] = Some(arc);
                    queue.push_back(head);
                }
            }
        }
        let before = |&arc: &usize| entered_by[self.heads[arc ^ 1]];
        Some(std::iter::successors(entered_by[sink], before).collect())
    }
}
