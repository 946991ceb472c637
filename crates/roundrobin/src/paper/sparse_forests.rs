//! The forests of Nagamochi and Ibaraki, for the undirected bound of Theorem 2.2.
//!
//! F₁ is a maximal spanning forest of an undirected graph,
//! F₂ one of the rest, and so on. The first k forests hold every edge of a cut of less than k
//! edges, and k edges of every other cut. So the k-th run of round robin needs no other edges.
//!
//! One scan finds them all in O(n + m) time. It always takes the vertex with the most scanned
//! neighbours next, and a vertex's i-th edge from a scanned vertex is in Fᵢ.

use super::Pool;
use arbpack_graph::{Error, memory};

/// The forests that are not yet in use.
pub(crate) struct SparseForests {
    /// For each vertex its earlier neighbours, in the order in which they were scanned.
    earlier: Pool,
    used: usize,
}

impl SparseForests {
    /// Splits the edges, given as a pool of their arcs. Also returns an empty pool for them.
    pub fn new(arcs: Pool) -> Result<(Self, Pool), Error> {
        let vertices = arcs.vertices();
        let degrees = memory::collect((0..vertices as u32).map(|at| arcs.tails(at).len() as u32))?;
        let mut earlier = Pool::with_room(&degrees)?;
        let mut scanned = memory::filled(vertices, false)?;
        // A vertex stays in the buckets that it has outgrown, and is skipped there.
        let mut buckets = vec![memory::collect((0..vertices as u32).rev())?];
        while let Some(fullest) = buckets.last_mut() {
            let Some(vertex) = fullest.pop() else {
                buckets.pop();
                continue;
            };
            if std::mem::replace(&mut scanned[vertex as usize], true) {
                continue;
            }
            for &neighbour in arcs.tails(vertex).iter().filter(|&&at| !scanned[at as usize]) {
                earlier.give(vertex, neighbour);
                let bucket = earlier.tails(neighbour).len();
                if bucket == buckets.len() {
                    memory::push(&mut buckets, Vec::new())?;
                }
                memory::push(&mut buckets[bucket], neighbour)?;
            }
        }
        drop(arcs);
        Ok((Self { earlier, used: 0 }, Pool::with_room(&degrees)?))
    }

    /// Gives `pool` both arcs of each edge of the next forest, in O(n) time.
    pub fn add_next(&mut self, pool: &mut Pool) {
        for vertex in 0..self.earlier.vertices() as u32 {
            if let Some(&neighbour) = self.earlier.tails(vertex).get(self.used) {
                pool.give(neighbour, vertex);
                pool.give(vertex, neighbour);
            }
        }
        self.used += 1;
    }
}
