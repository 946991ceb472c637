//! Joining an f-tree by a plain path, where free arcs abound.
//!
//! A search goes back from the f-tree's name, along free arcs and those of the new forest, until one
//! comes from outside. Each vertex on that path then takes the one before it as its parent. This
//! looks at one forest, where cyclic scanning labels all k. If the search runs dry, the set that it
//! has reached may well be the cut.

use crate::paper::RoundRobin;
use arbpack_graph::search::BreadthFirst;
use arbpack_graph::{Error, memory};

/// How the search ended.
pub(crate) enum Rerouted {
    Joined,
    /// Too few arcs enter the set that it has reached.
    Starved,
    GaveUp,
}

pub(crate) struct Rerouter {
    search: BreadthFirst,
    /// For each vertex that was reached, in that order, the position of the one that it leads to.
    onward: Vec<u32>,
    path: Vec<u32>,
    pub steps: u64,
}

impl Rerouter {
    pub fn new(vertices: usize) -> Result<Self, Error> {
        let (search, onward) = (BreadthFirst::new(vertices)?, memory::with_capacity(vertices)?);
        Ok(Self { search, onward, path: Vec::new(), steps: 0 })
    }

    pub fn run(&mut self, engine: &mut RoundRobin, name: u32) -> Result<Rerouted, Error> {
        self.search.clear();
        self.onward.clear();
        self.search.reach(name);
        self.onward.push(0);
        for position in 0.. {
            let Some(head) = self.search.scan() else { break };
            if position % 32 == 31 {
                let ahead = self.search.unscanned().iter().take(32);
                memory::warm(ahead.map(|&head| engine.pool.tails(head).first()));
            }
            let parent = engine.parent_by_entering_arc(head);
            if head != name && parent.is_none() {
                continue;
            }
            let entries = engine.pool.entries(head);
            self.steps += entries.len() as u64 + 1;
            for entry in entries {
                let tail = engine.pool.tail(entry);
                if self.search.contains(tail) {
                    continue;
                } else if engine.f_tree(tail) != name {
                    self.path.clear();
                    let way = std::iter::successors(Some(position), |&at| {
                        (at > 0).then(|| self.onward[at as usize])
                    });
                    let mut way =
                        [tail].into_iter().chain(way.map(|at| self.search.reached()[at as usize]));
                    way.try_for_each(|vertex| memory::push(&mut self.path, vertex))?;
                    engine.join_by_path(&self.path);
                    return Ok(Rerouted::Joined);
                }
                self.search.reach(tail);
                self.onward.push(position);
            }
            if parent.is_some_and(|parent| self.search.reach(parent)) {
                self.onward.push(position);
            }
        }
        // Counting takes a pass over the forests, which a small set is not worth.
        let is_large = self.search.reached().len() > engine.pool.vertices() / 8;
        Ok(if is_large && engine.fail_if_starved(&self.search) {
            Rerouted::Starved
        } else {
            Rerouted::GaveUp
        })
    }
}
