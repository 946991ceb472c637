//! Cyclic scanning for a caller's own goal.

use crate::paper::{Forests, Goal, Pool, Search, execute};
use crate::trace;
use arbpack_graph::{Error, memory};

/// The arcs of an intersection, of which some may be set *free*. Free arcs can be swapped with
/// those of the trees, which stay spanning. Takes O(kn) space.
///
/// ```
/// use roundrobin::engine::{Exchange, complete};
/// use roundrobin::{Graph, Options, Orientation::Away, VertexId};
/// let graph = Graph::directed(2, &[(0, 1), (0, 1)])?;
/// let mut exchange = Exchange::new(complete(&graph, VertexId(0), Away, 2, &Options::new())?)?;
/// exchange.free_last_tree();
/// assert_eq!((exchange.forests().count(), exchange.free_tails(1)), (1, &[0][..]));
/// assert!(exchange.take(0, 1) && !exchange.take(0, 1));
/// # Ok::<(), roundrobin::Error>(())
/// ```
pub struct Exchange {
    forests: Forests,
    pool: Pool,
    search: Search,
}

struct Wanted<F>(F);

impl<F: Fn(u32, u32) -> bool> Goal for Wanted<F> {
    #[inline]
    fn wants(&self, tail: u32, head: u32) -> bool {
        self.0(tail, head)
    }
}

impl Exchange {
    /// No arc is free yet. A tree with a count is here once.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    pub fn new(forests: Forests) -> Result<Self, Error> {
        let mut degrees = memory::filled(forests.vertex_count(), 0)?;
        for (_, head) in (0..forests.count()).flat_map(|tree| forests.arcs(tree)) {
            degrees[head as usize] += 1;
        }
        let (pool, search) = (Pool::with_room(&degrees)?, Search::new(degrees.len())?);
        Ok(Self { forests, pool, search })
    }

    /// The trees.
    pub fn forests(&self) -> &Forests {
        &self.forests
    }

    /// Drops the last tree, if there is one, and sets its arcs free.
    pub fn free_last_tree(&mut self) {
        if let Some(last) = self.forests.count().checked_sub(1) {
            self.forests.arcs(last).for_each(|(tail, head)| self.pool.give(tail, head));
            self.forests.pop();
        }
    }

    /// The tails of the free arcs into `head`.
    #[inline]
    pub fn free_tails(&self, head: u32) -> &[u32] {
        self.pool.tails(head)
    }

    /// Removes a free arc for good, and tells whether there was one.
    #[inline]
    pub fn take(&mut self, tail: u32, head: u32) -> bool {
        self.pool.take(tail, head)
    }

    /// Searches for swaps that put a free arc into `start` in the trees, and set free an arc that
    /// `wanted` accepts. Makes them, and returns that arc. Every other vertex keeps its number of
    /// free arcs. The search begins in `first_tree`, and takes time for the arcs that it labels.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if there is no such tree, or [`Error::OutOfMemory`].
    pub fn displace(
        &mut self,
        start: u32,
        first_tree: usize,
        wanted: impl Fn(u32, u32) -> bool,
    ) -> Result<Option<(u32, u32)>, Error> {
        if first_tree >= self.forests.count() {
            return Err(Error::InvalidArgument("the search starts in a tree that is not there"));
        }
        if !self.search.run((&self.forests, &self.pool), start, first_tree, &mut Wanted(wanted))? {
            return Ok(None);
        }
        let path = self.search.path()?;
        execute(path, &mut self.forests, &mut self.pool);
        let (tail, head) = path[path.len() - 1].arc();
        self.pool.give(tail, head);
        Ok(Some((tail, head)))
    }

    /// How many arcs all searches have found on cycles.
    pub fn steps(&self) -> u64 {
        self.search.steps()
    }

    /// The latest search in full, as a trace tells it.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    pub fn latest_search(&self) -> Result<trace::Search, Error> {
        self.search.record()
    }

    /// The vertices of the latest search. If it failed, they are connected in every tree, and no
    /// free arc enters them (Lemma 2.1).
    pub fn searched_vertices(&self) -> impl Iterator<Item = u32> {
        self.search.reached_vertices()
    }

    /// The arcs of the trees that the latest search labelled, each after its tree.
    pub fn searched_arcs(&self) -> impl Iterator<Item = (usize, (u32, u32))> {
        self.search.labelled_arcs()
    }
}
