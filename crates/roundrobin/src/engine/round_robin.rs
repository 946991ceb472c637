//! Round robin: from a complete (k − 1)-intersection to a complete k-intersection.
//!
//! Invariants while forest k grows: the other forests are spanning, and each f-tree without the
//! root has one vertex that lacks an arc, which is its name and its root in the forest.
//!
//! In round r each f-tree of at most 2ʳ vertices searches for a joining arc, unless another has
//! joined it first. A search stays inside its f-tree, so a round labels each arc once at most,
//! and the limit on the size makes the early rounds cheap in a dense graph. That gives
//! O(m log(n²/m)) for one tree (Theorem 2.1).
//!
//! [`Method::Auto`] does most of the work before the rounds: see `join_greedily` and
//! `join_in_chains`. They keep the invariants, and their work is within the same bound.

use super::f_trees::{Depths, Joining};
use super::scan::{Label, execute};
use super::seedlings::{self, Seedlings};
use super::{Forests, Link, Pool, Search};
use crate::sets::DisjointSets;
use crate::{Error, Graph, Method, Options, Orientation, memory};

/// How many searches run between two reports to the watcher.
const SEARCHES_PER_REPORT: usize = 1 << 14;

/// An f-tree of up to `SMALL` vertices is small, and more than one for each `MANY_SMALL` vertices
/// are many.
const SMALL: u32 = 64;
const MANY_SMALL: usize = 256;

/// `join_in_chains` may take one step for this many arcs.
const ARCS_PER_CHAIN_STEP: usize = 4;

/// A complete intersection, and the scratch space to enlarge it.
pub struct RoundRobin {
    /// The arcs outside the intersection. Between two raises, more may be given.
    pub pool: Pool,
    forests: Forests,
    /// Their arcs are not in the pool.
    seedlings: Seedlings,
    search: Search,
    f_trees: DisjointSets,
    depths: Depths,
    /// The f-trees without the root, and their sizes at the start of the round.
    waiting: Vec<(u32, u32)>,
    /// The paths of this round, end to end, and what each one joins.
    paths: Vec<Label>,
    joins: Vec<Join>,
    /// The old trees that this raise has changed, as it found them. `None` if they are not kept.
    originals: Option<Vec<Vec<Link>>>,
}

/// The end of an augmenting path: f-tree `name` hangs itself on another by its vertex `below`.
struct Join {
    name: u32,
    below: u32,
    path_length: usize,
}

impl RoundRobin {
    /// The 0-intersection. With `keep_trees`, a raise that fails leaves the forests as they were.
    pub fn new(pool: Pool, keep_trees: bool) -> Result<Self, Error> {
        let vertices = pool.vertices();
        Ok(Self {
            pool,
            forests: Forests::new(vertices),
            seedlings: Seedlings::new(),
            search: Search::new(vertices)?,
            f_trees: DisjointSets::new(vertices)?,
            depths: Depths::default(),
            waiting: Vec::new(),
            paths: Vec::new(),
            joins: Vec::new(),
            originals: keep_trees.then(Vec::new),
        })
    }

    /// The 0-intersection of `graph`, which is to be raised with these root sets in turn, and
    /// perhaps further. [`Method::Auto`] prepares for them.
    pub fn planned(
        graph: &Graph,
        orientation: Orientation,
        root_sets: &[&[u32]],
        options: &Options,
    ) -> Result<Self, Error> {
        let (pool, mut seedlings) = (Pool::new(graph, orientation)?, Seedlings::new());
        if options.method == Method::Auto && root_sets.len() > 1 {
            let reverse = graph.is_directed().then(|| Pool::new(graph, orientation.reversed()));
            let reverse = reverse.transpose()?;
            seedlings = seedlings::grow(&pool, reverse.as_ref().unwrap_or(&pool), root_sets)?;
        }
        Ok(Self::new(pool, false)?.with_seedlings(seedlings))
    }

    /// Sets the arcs of these seedlings aside, in a 0-intersection.
    pub(crate) fn with_seedlings(mut self, seedlings: Seedlings) -> Self {
        for &(tail, head) in seedlings.iter().flatten() {
            assert!(self.pool.take(tail, head), "seedlings are made of distinct free arcs");
        }
        Self { seedlings, ..self }
    }

    /// The intersection.
    pub fn forests(&self) -> &Forests {
        &self.forests
    }

    /// The intersection and the free arcs, without the scratch space.
    pub fn into_parts(self) -> (Forests, Pool) {
        (self.forests, self.pool)
    }

    /// After a raise that failed, whether `vertex` is in the set that too few arcs enter.
    pub fn is_starved(&self, vertex: u32) -> bool {
        self.search.reached(vertex)
    }

    /// Adds a tree with these `roots`, of which there is at least one, and tells whether it
    /// could. After a failure or an error the pool is spoilt, so no raise may follow.
    pub fn raise(&mut self, roots: &[u32], options: &Options) -> Result<bool, Error> {
        self.forests.push()?;
        self.f_trees.reset();
        for &root in roots {
            if root != roots[0] && self.f_trees.size(root).is_some() {
                self.f_trees.merge(root, roots[0]);
            }
        }
        let outcome = self.run_rounds(roots[0], options);
        let originals = self.originals.iter_mut().flat_map(|trees| trees.drain(..));
        if outcome == Ok(true) {
            originals.for_each(drop);
        } else {
            for (tree, links) in originals.enumerate().filter(|(_, links)| !links.is_empty()) {
                self.forests.links_mut(tree).copy_from_slice(&links);
            }
            self.forests.pop();
        }
        outcome
    }

    fn run_rounds(&mut self, root: u32, options: &Options) -> Result<bool, Error> {
        let done = self.forests.count() as u64 - 1;
        let report = || options.report("spanning trees", done, None);
        report()?;
        self.waiting.clear();
        if options.method == Method::Auto {
            self.join_greedily(root)?;
            // Small f-trees are best left to rounds, whose walkers do not leave them.
            while self.has_many_small() {
                if !self.round(SMALL.into(), report)? {
                    return Ok(false);
                }
            }
            if !self.join_in_chains(root, report)? {
                return Ok(false);
            }
        } else {
            let others = (0..self.forests.vertices() as u32).filter(|&vertex| vertex != root);
            memory::reserve(&mut self.waiting, self.forests.vertices())?;
            self.waiting.extend(others.map(|vertex| (vertex, 1)));
        }
        let mut size_limit = 1;
        while self.update_waiting() > 0 {
            size_limit *= 2;
            if !self.round(size_limit, report)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Drops the f-trees that have joined others, notes the sizes of the rest, and counts them.
    fn update_waiting(&mut self) -> usize {
        self.waiting.retain_mut(|(name, size)| {
            self.f_trees.size(*name).inspect(|now| *size = *now).is_some()
        });
        self.waiting.len()
    }

    fn has_many_small(&mut self) -> bool {
        self.update_waiting();
        let small = self.waiting.iter().filter(|&&(_, size)| size <= SMALL).count();
        small > self.forests.vertices() / MANY_SMALL
    }

    /// The Round Step, for the f-trees up to this size. Tells whether no search failed.
    fn round(
        &mut self,
        size_limit: u64,
        report: impl Fn() -> Result<(), Error>,
    ) -> Result<bool, Error> {
        for index in 0..self.waiting.len() {
            if index % SEARCHES_PER_REPORT == 0 {
                report()?;
            }
            let (name, size) = self.waiting[index];
            let active = u64::from(size) <= size_limit && self.f_trees.size(name) == Some(size);
            if active && !self.join_directly(name) && !self.join_by_search(name, true)? {
                return Ok(false);
            }
        }
        self.augment_all().map(|()| true)
    }

    /// The seedling comes first. Then every other vertex in turn takes a free arc that closes no
    /// cycle, without waiting for a round. Few are left over for the searches.
    fn join_greedily(&mut self, root: u32) -> Result<(), Error> {
        let links = self.forests.links_mut(self.forests.count() - 1);
        for (tail, head) in self.seedlings.pop_front().unwrap_or_default() {
            links[head as usize] = Link::down_from(tail);
            self.f_trees.merge(head, root);
        }
        for vertex in (0..self.forests.vertices() as u32).filter(|&vertex| vertex != root) {
            if self.f_trees.size(vertex).is_some() && !self.join_directly(vertex) {
                memory::push(&mut self.waiting, (vertex, 0))?;
            }
        }
        Ok(())
    }

    /// An f-tree that has been joined goes on at once, until the chain reaches the root. So in a
    /// row of clusters each search starts beside its way out, where rounds would cross the clusters
    /// that are already joined. Stops at its budget, and tells whether no search failed.
    fn join_in_chains(
        &mut self,
        root: u32,
        report: impl Fn() -> Result<(), Error>,
    ) -> Result<bool, Error> {
        let end = self.search.steps() + (self.pool.room() / ARCS_PER_CHAIN_STEP) as u64;
        for index in 0..self.waiting.len() {
            let mut name = self.f_trees.find(self.waiting[index].0);
            while name != root && self.search.steps() <= end {
                if !self.join_directly(name) {
                    report()?;
                    if !self.join_by_search(name, false)? {
                        return Ok(false);
                    }
                    self.augment_all()?;
                }
                name = self.f_trees.find(name);
            }
        }
        Ok(true)
    }

    /// Augments by a path of one arc, if there is one: a free joining arc into `name`.
    #[inline]
    fn join_directly(&mut self, name: u32) -> bool {
        for (position, &tail) in self.pool.tails(name).iter().enumerate().rev() {
            let other = self.f_trees.find(tail);
            if other != name {
                self.f_trees.merge(name, other);
                self.pool.take_at(name, position);
                let last = self.forests.count() - 1;
                self.forests.links_mut(last)[name as usize] = Link::down_from(tail);
                return true;
            }
        }
        false
    }

    /// The Augment Step. In a round the path waits for the end, so that depths stay valid.
    fn join_by_search(&mut self, name: u32, in_round: bool) -> Result<bool, Error> {
        loop {
            let depths = in_round.then_some(&mut self.depths);
            let mut goal = Joining { name, f_trees: &mut self.f_trees, depths };
            if self.search.run((&self.forests, &self.pool), name, 0, &mut goal)? {
                break;
            }
            // The search has failed for good unless an arc that was set aside could help it.
            let helps = |&(tail, head): &(u32, u32)| {
                self.search.reached(head) && !self.search.reached(tail)
            };
            if !self.seedlings.iter().flatten().any(helps) {
                return Ok(false);
            }
            self.seedlings.drain(..).flatten().for_each(|(tail, head)| self.pool.give(tail, head));
        }
        let path = self.search.path()?;
        let (tail, head) = path[path.len() - 1].arc();
        let (below, beyond) =
            if self.f_trees.find(tail) == name { (tail, head) } else { (head, tail) };
        let other = self.f_trees.find(beyond);
        self.f_trees.merge(name, other);
        memory::reserve(&mut self.paths, path.len())?;
        self.paths.extend_from_slice(path);
        memory::push(&mut self.joins, Join { name, below, path_length: path.len() })?;
        Ok(true)
    }

    /// The augmenting algorithm. The paths of one round do not spoil each other (Lemma 2.2).
    fn augment_all(&mut self) -> Result<(), Error> {
        let last = self.forests.count() - 1;
        for tree in self.paths.iter().filter_map(Label::tree).filter(|&tree| tree != last) {
            self.depths.forget(tree);
            if let Some(originals) = &mut self.originals {
                while originals.len() <= tree {
                    memory::push(originals, Vec::new())?;
                }
                if originals[tree].is_empty() {
                    originals[tree] = memory::collect(self.forests.links(tree).iter().copied())?;
                }
            }
        }
        let mut rest = &self.paths[..];
        for Join { name, below, path_length } in self.joins.drain(..) {
            let path;
            (path, rest) = rest.split_at(path_length);
            execute(path, &mut self.forests, &mut self.pool);
            self.forests.rehang(last, name, below, path[path_length - 1].arc());
        }
        self.paths.clear();
        Ok(())
    }
}
