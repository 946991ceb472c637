//! The paper's section 3: from a complete k-intersection to k arborescences.
//!
//! Only the intersection's arcs are used, so the space is O(kn). For each tree:
//!
//! 1. `release_last` frees the last forest, and shifts arcs until the others are a complete
//!    (k − 1)-intersection T. Then each vertex but the roots has one free arc.
//! 2. `enlarge` grows an arborescence A by enlarging paths, which keep T complete.
//!
//! Both take O(n) searches of O(kn) time each, so k trees take O((kn)²) (Theorem 3.1).

mod enlarge;

use crate::{Arc, Error, Graph, Options, Orientation};
use roundrobin::engine::{Forests, Goal, Pool, Search, name_edges, scattered, unnamed_arc};
use roundrobin::memory;

/// The intersection T, the arcs outside it, and the scratch space to change it.
struct State<'a> {
    forests: Forests,
    pool: Pool,
    search: Search,
    options: &'a Options<'a>,
    /// How many trees there are in all.
    k: usize,
}

/// The arcs of one arborescence for each of `root_sets`, which are those of the `forests`.
pub(crate) fn split(
    graph: &Graph,
    orientation: Orientation,
    forests: Forests,
    root_sets: &[&[u32]],
    options: &Options,
) -> Result<Vec<Vec<Arc>>, Error> {
    let mut state = State::new(forests, options)?;
    let mut trees = memory::with_capacity(root_sets.len())?;
    for roots in root_sets.iter().rev() {
        state.release_last(roots)?;
        let parents = enlarge::grow(&mut state, roots)?.parents;
        let arcs = parents.into_iter().zip(0..).filter(|(parent, child)| parent != child);
        trees.push(memory::collect(arcs.map(|arc| unnamed_arc(orientation, arc)))?);
    }
    trees.reverse();
    name_edges(graph, &mut trees)?;
    Ok(trees)
}

/// The goal of freeing an arc into a vertex that lacks a free one.
struct Lacking<'a>(&'a [i32]);

impl Goal for Lacking<'_> {
    fn wants(&self, _tail: u32, head: u32) -> bool {
        self.0[head as usize] < 0
    }
}

impl<'a> State<'a> {
    fn new(forests: Forests, options: &'a Options<'a>) -> Result<Self, Error> {
        let (vertices, k) = (forests.vertices(), forests.count());
        let mut degrees = memory::filled(vertices, 0)?;
        (0..k)
            .flat_map(|tree| forests.arcs(tree))
            .for_each(|(_, head)| degrees[head as usize] += 1);
        let (pool, search) = (Pool::with_room(&degrees)?, Search::new(vertices)?);
        Ok(Self { forests, pool, search, options, k })
    }

    fn report(&self) -> Result<(), Error> {
        let done = self.k - 1 - self.forests.count();
        self.options.report("trees", done as u64, Some(self.k as u64))
    }

    /// The paper deletes the arcs that are too many and augments. This does both in one search,
    /// from a vertex with a free arc to spare to one that lacks it, so every forest stays whole.
    fn release_last(&mut self, roots: &[u32]) -> Result<(), Error> {
        let rest = self.forests.count() - 1;
        let mut spare = memory::filled(self.forests.vertices(), -1i32)?;
        roots.iter().for_each(|&root| spare[root as usize] = 0);
        for (tail, head) in self.forests.arcs(rest) {
            self.pool.give(tail, head);
            spare[head as usize] += 1;
        }
        self.forests.pop();
        for (step, vertex) in scattered(spare.len()).enumerate() {
            while spare[vertex as usize] > 0 {
                self.report()?;
                let state = (&self.forests, &self.pool);
                let found = self.search.run(state, vertex, step % rest, &mut Lacking(&spare))?;
                assert!(found, "a complete k-intersection holds a complete (k − 1)-intersection");
                let (tail, head) = self.search.augment(&mut self.forests, &mut self.pool)?;
                self.pool.give(tail, head);
                spare[vertex as usize] -= 1;
                spare[head as usize] += 1;
            }
        }
        Ok(())
    }
}
