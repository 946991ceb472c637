//! Round robin (section 2): from a complete (k − 1)-intersection to a complete k-intersection.
//!
//! Invariants while forest k grows: the other forests are spanning, and each f-tree without the
//! root has one vertex that lacks an arc, which is its name and its root in the forest.
//!
//! In round r each f-tree of at most 2ʳ vertices searches for a joining arc, unless another has
//! joined it first. A search stays inside its f-tree, so a round labels each arc once at most,
//! and the limit on the size makes the early rounds cheap in a dense graph. That gives
//! O(m log(n²/m)) for one tree (Theorem 2.1).
//!
//! A raise may begin with a *head start*, which joins f-trees by the same steps in another order.
//! That keeps the invariants, and the rounds finish whatever it leaves.

use super::augment::{Label, execute};
use super::events::{Event, Observer, Off};
use super::f_trees::{Depths, Joining};
use super::forests::Link;
use super::{Forests, Pool, Search, invariants};
use arbpack_graph::search::BreadthFirst;
use arbpack_graph::sets::DisjointSets;
use arbpack_graph::{Error, Options, memory};
use std::collections::VecDeque;

/// How many f-trees, or arcs on cycles, lie between two reports to the watcher.
const STEPS_PER_REPORT: u64 = 1 << 14;

/// For each tree to come, free arcs that are kept for it: an arborescence from its roots outward.
pub(crate) type Withheld = VecDeque<Vec<(u32, u32)>>;

/// A complete intersection, and the scratch space to enlarge it.
pub(crate) struct RoundRobin {
    /// The arcs outside the intersection. Between two raises, more may be given.
    pub pool: Pool,
    forests: Forests,
    /// They go back to the pool if a search needs one of them.
    withheld: Withheld,
    search: Search,
    /// The set that too few arcs enter, where a head start has found it without a search.
    starved: Option<BreadthFirst>,
    /// How many of its steps the watcher has been told of.
    reported: u64,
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
            withheld: Withheld::new(),
            search: Search::new(vertices)?,
            starved: None,
            reported: 0,
            f_trees: DisjointSets::new(vertices)?,
            depths: Depths::default(),
            waiting: Vec::new(),
            paths: Vec::new(),
            joins: Vec::new(),
            originals: keep_trees.then(Vec::new),
        })
    }

    /// Takes these arcs out of the pool of a 0-intersection.
    pub fn withholding(mut self, withheld: Withheld) -> Self {
        for &(tail, head) in withheld.iter().flatten() {
            assert!(self.pool.take(tail, head), "withheld arcs are distinct free arcs");
        }
        Self { withheld, ..self }
    }

    /// The intersection.
    pub fn forests(&self) -> &Forests {
        &self.forests
    }

    /// The intersection, without the scratch space.
    pub fn into_forests(self) -> Forests {
        self.forests
    }

    /// After a raise that failed, whether `vertex` is in the set that too few arcs enter.
    pub fn is_starved(&self, vertex: u32) -> bool {
        self.starved
            .as_ref()
            .map_or_else(|| self.search.reached(vertex), |set| set.contains(vertex))
    }

    /// Adds a tree with these `roots`, of which there is at least one, and tells whether it
    /// could. After a failure or an error the pool is spoilt, so no raise may follow.
    ///
    /// `head_start` gets the name of the roots' f-tree. It must pass every other vertex to
    /// [`RoundRobin::enlist`], and tell whether no search failed. `observer` hears nothing of
    /// what it does.
    pub fn raise(
        &mut self,
        roots: &[u32],
        head_start: impl FnOnce(&mut Self, u32) -> Result<bool, Error>,
        options: &Options,
        observer: &mut impl Observer<Event>,
    ) -> Result<bool, Error> {
        self.report(options)?;
        let degrees = invariants::degrees_after(&self.forests, roots);
        self.forests.push()?;
        self.f_trees.reset();
        self.waiting.clear();
        for &root in roots {
            if root != roots[0] && self.f_trees.size(root).is_some() {
                self.f_trees.merge(root, roots[0]);
            }
        }
        let outcome = head_start(self, roots[0]).and_then(|goes_on| match goes_on {
            true => self.run_rounds(options, observer),
            false => Ok(false),
        });
        match outcome {
            Ok(true) => debug_assert!(invariants::is_complete(&self.forests, &degrees)),
            Ok(false) => {
                debug_assert!(
                    self.starved.is_some()
                        || invariants::is_starved(&self.forests, &self.pool, &self.search)
                );
            }
            Err(_) => {}
        }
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

    /// No head start: each vertex is an f-tree, as in the paper.
    pub fn enlist_all(&mut self, root: u32) -> Result<bool, Error> {
        let mut others = (0..self.forests.vertex_count() as u32).filter(|&vertex| vertex != root);
        others.try_for_each(|vertex| self.enlist(vertex)).map(|()| true)
    }

    /// Lets the rounds deal with the f-tree `name`, unless it has joined another.
    #[inline]
    pub fn enlist(&mut self, name: u32) -> Result<(), Error> {
        match self.f_trees.size(name) {
            Some(size) => memory::push(&mut self.waiting, (name, size)),
            None => Ok(()),
        }
    }

    /// Starts the new forest with the arcs that were withheld for it.
    pub fn plant_withheld(&mut self, root: u32) {
        let links = self.forests.links_mut(self.forests.count() - 1);
        for (tail, head) in self.withheld.pop_front().unwrap_or_default() {
            links[head as usize] = Link::down_from(tail);
            self.f_trees.merge(head, root);
        }
    }

    /// The name of the f-tree that holds `vertex`.
    #[inline]
    pub fn f_tree(&mut self, vertex: u32) -> u32 {
        self.f_trees.find(vertex)
    }

    /// Whether `vertex` is the name of an f-tree.
    #[inline]
    pub fn names_f_tree(&self, vertex: u32) -> bool {
        self.f_trees.size(vertex).is_some()
    }

    /// How many arcs all searches have found on cycles.
    pub fn steps(&self) -> u64 {
        self.search.steps()
    }

    pub fn report(&mut self, options: &Options) -> Result<(), Error> {
        let steps = self.steps() - std::mem::replace(&mut self.reported, self.search.steps());
        options.report_steps(
            "spanning trees",
            self.forests.count().saturating_sub(1) as u64,
            None,
            steps as usize,
        )
    }

    fn run_rounds(
        &mut self,
        options: &Options,
        observer: &mut impl Observer<Event>,
    ) -> Result<bool, Error> {
        observer.hear(|| Ok(Event::ForestBegun { forest: self.forests.count() - 1 }))?;
        let mut size_limit = 1;
        while !self.waiting().is_empty() {
            size_limit *= 2;
            if !self.round(size_limit, options, observer)? {
                return Ok(false);
            }
        }
        observer.hear(|| Ok(Event::Completed)).map(|()| true)
    }

    /// The enlisted f-trees that have joined no other, with their sizes.
    pub fn waiting(&mut self) -> &[(u32, u32)] {
        self.waiting.retain_mut(|(name, size)| {
            self.f_trees.size(*name).inspect(|now| *size = *now).is_some()
        });
        &self.waiting
    }

    /// The Round Step, for those of [`RoundRobin::waiting`] up to this size. Tells whether no
    /// search failed.
    pub fn round(
        &mut self,
        size_limit: u64,
        options: &Options,
        observer: &mut impl Observer<Event>,
    ) -> Result<bool, Error> {
        let is_small = |size: u32| u64::from(size) <= size_limit;
        observer.hear(|| {
            let active = self.waiting.iter().filter(|&&(_, size)| is_small(size));
            let active = memory::collect(active.map(|&(name, _)| name))?;
            Ok(Event::RoundBegun { size_limit, active })
        })?;
        let mut next_report = 0;
        for index in 0..self.waiting.len() {
            if index as u64 + self.steps() >= next_report {
                next_report = index as u64 + self.steps() + STEPS_PER_REPORT;
                self.report(options)?;
            }
            let (name, size) = self.waiting[index];
            if !is_small(size) || self.f_trees.size(name) != Some(size) {
                continue;
            }
            if self.join_directly(name) {
                observer.hear(|| {
                    let link = self.forests.links(self.forests.count() - 1)[name as usize];
                    Ok(Event::Joined { arc: link.arc(name), other: self.f_tree(name) })
                })?;
            } else if self.join_by_search(name, true)? {
                observer.hear(|| {
                    Ok(Event::PathFound { search: self.search.record()?, other: self.f_tree(name) })
                })?;
            } else {
                observer.hear(|| Ok(Event::Stuck { search: self.search.record()? }))?;
                return Ok(false);
            }
        }
        self.augment_all(observer).map(|()| true)
    }

    /// The Augment Step for one f-tree outside the rounds. Tells whether its search succeeded.
    pub fn join_at_once(&mut self, name: u32) -> Result<bool, Error> {
        let found = self.join_by_search(name, false)?;
        self.augment_all(&mut Off).map(|()| found)
    }

    /// Augments by a path of one arc, if there is one: a free joining arc into `name`.
    #[inline]
    pub fn join_directly(&mut self, name: u32) -> bool {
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

    /// The parent of `vertex` in the new forest, if the arc between them enters `vertex`.
    #[inline]
    pub fn parent_by_entering_arc(&self, vertex: u32) -> Option<u32> {
        let link = self.forests.links(self.forests.count() - 1)[vertex as usize];
        link.parent().filter(|_| link.arc(vertex).1 == vertex)
    }

    /// Joins an f-tree by a `path` from outside to its name. Each arc is free or is its head's link,
    /// and each inner vertex has a [`RoundRobin::parent_by_entering_arc`].
    pub fn join_by_path(&mut self, path: &[u32]) {
        for pair in path.windows(2) {
            let (tail, head, old) = (pair[0], pair[1], self.parent_by_entering_arc(pair[1]));
            if old != Some(tail) {
                self.pool.take(tail, head);
                old.inspect(|&old| self.pool.give(old, head));
                self.forests.links_mut(self.forests.count() - 1)[head as usize] =
                    Link::down_from(tail);
            }
        }
        let other = self.f_trees.find(path[0]);
        self.f_trees.merge(path[path.len() - 1], other);
    }

    /// Tells whether fewer arcs enter `set` than there are forests without a root in it, and if so
    /// records it as an unsuccessful search would. It lies in one f-tree, without the roots.
    pub fn fail_if_starved(&mut self, set: &BreadthFirst) -> bool {
        let enters = |&(tail, head): &(u32, u32)| set.contains(head) && !set.contains(tail);
        let mut free = set
            .reached()
            .iter()
            .flat_map(|&head| self.pool.tails(head).iter().map(move |&tail| (tail, head)));
        let old = 0..self.forests.count() - 1;
        let is_rootless =
            |&tree: &usize| set.reached().iter().all(|&at| self.forests.parent(tree, at).is_some());
        let taken =
            || (0..=old.end).flat_map(|tree| self.forests.arcs(tree)).filter(enters).count();
        if self.withheld.iter().flatten().any(enters)
            || free.any(|arc| enters(&arc))
            || taken() > old.clone().filter(is_rootless).count()
        {
            return false;
        }
        self.starved = Some(set.clone());
        true
    }

    /// The Augment Step. In a round the path waits for the end, so that depths stay valid.
    fn join_by_search(&mut self, name: u32, in_round: bool) -> Result<bool, Error> {
        loop {
            let depths = in_round.then_some(&mut self.depths);
            let mut goal = Joining { name, f_trees: &mut self.f_trees, depths };
            if self.search.run((&self.forests, &self.pool), name, 0, &mut goal)? {
                break;
            }
            // The search has failed for good unless an arc that is withheld could help it.
            let helps = |&(tail, head): &(u32, u32)| {
                self.search.reached(head) && !self.search.reached(tail)
            };
            if !self.withheld.iter().flatten().any(helps) {
                return Ok(false);
            }
            self.withheld.drain(..).flatten().for_each(|(tail, head)| self.pool.give(tail, head));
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
    fn augment_all(&mut self, observer: &mut impl Observer<Event>) -> Result<(), Error> {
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
            observer.hear(|| Event::augmented(path, last))?;
        }
        self.paths.clear();
        Ok(())
    }
}
