//! Raising k until a cut stops it, in one orientation or in both at once.
//!
//! Each orientation is a `Climb`. They share the `Rank` of the best cut so far, and a climb
//! stops when it can no longer find a better one. Ranks are distinct and a climb's own cuts do
//! not depend on the other climb, so the best cut is the same however the threads run.

use crate::engine::{Forests, Link, Pool, RoundRobin, cut_entering, for_each_arc};
use crate::sparsify::SparseForests;
use crate::threads::side_by_side;
use crate::{Arc, Cut, Error, Graph, Method, Options, Orientation, VertexId, capacity, memory};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// A cut's value, then how it was found, then its orientation. Lower is better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank(u64);

impl Rank {
    fn new(value: u64, by_search: bool, orientation: Orientation) -> Self {
        // No climb gets as high as the values that this conflates.
        let value = value.min(u64::MAX >> 2);
        Self(value << 2 | u64::from(by_search) << 1 | u64::from(orientation == Orientation::Toward))
    }
}

/// The set that a cut's arcs enter.
#[derive(Clone, Copy)]
enum Sink {
    Vertex(u32),
    AllButRoot,
    Starved,
}

/// What is asked.
#[derive(Clone, Copy)]
pub struct Task<'a> {
    /// The graph, of two or more vertices.
    pub graph: &'a Graph<'a>,
    /// One of its vertices.
    pub root: VertexId,
    /// The k at which to stop.
    pub limit: u64,
    /// Whether the trees are wanted.
    pub keep_trees: bool,
    /// The settings of the run.
    pub options: &'a Options<'a>,
}

/// Where the climbs ended.
pub struct Summit {
    /// A minimum cut, unless the limit was reached.
    pub cut: Option<Cut>,
    /// If they were wanted, a complete k-intersection for each orientation, where k is the
    /// connectivity, or the limit if that is lower.
    pub forests: Vec<Forests>,
}

struct Climb<'a> {
    task: Task<'a>,
    orientation: Orientation,
    engine: RoundRobin,
    sparse: Option<SparseForests>,
    /// The best cut that this climb knows.
    cut: Option<(Rank, Sink)>,
}

impl<'a> Climb<'a> {
    fn new(
        task: Task<'a>,
        orientation: Orientation,
        mut pool: Pool,
        best: &AtomicU64,
    ) -> Result<Self, Error> {
        let Task { graph, options, .. } = task;
        let (mut sparse, mut cut, mut expected) = (None, None, 0);
        if options.method == Method::Auto {
            let (value, sink) = least_degree(&task, orientation, &pool);
            let rank = Rank::new(value, false, orientation);
            best.fetch_min(rank.0, Relaxed);
            cut = Some((rank, sink));
            expected = value.min(capacity::most_single_trees(graph));
        } else if !graph.is_directed() && graph.capacities().is_none() {
            let (forests, empty) = SparseForests::new(pool)?;
            (sparse, pool) = (Some(forests), empty);
        }
        let mut engine = RoundRobin::new(pool, task.keep_trees)?;
        let roots = &[task.root.0][..];
        engine.plan(
            graph,
            orientation,
            &memory::filled(expected.min(task.limit) as usize, roots)?,
            options,
        )?;
        Ok(Self { task, orientation, engine, sparse, cut })
    }

    fn k(&self) -> u64 {
        self.engine.forests().count() as u64
    }

    /// Tries for one more tree, unless that is pointless, and tells whether it got one.
    fn step(&mut self, best: &AtomicU64) -> Result<bool, Error> {
        let rank = Rank::new(self.k(), true, self.orientation);
        if self.k() >= self.task.limit || rank >= Rank(best.load(Relaxed)) {
            return Ok(false);
        }
        if let Some(sparse) = &mut self.sparse {
            sparse.add_next(&mut self.engine.pool);
        }
        let raised = self.engine.raise(&[self.task.root.0], self.task.options)?;
        if !raised {
            best.fetch_min(rank.0, Relaxed);
            self.cut = Some((rank, Sink::Starved));
        }
        Ok(raised)
    }

    /// Climbs as far as there is a point. An error stops the other climb too.
    fn run(
        task: Task<'a>,
        orientation: Orientation,
        pool: Option<Pool>,
        best: &AtomicU64,
    ) -> Result<Self, Error> {
        let pool = pool.map_or_else(|| Pool::new(task.graph, orientation), Ok);
        let climb =
            pool.and_then(|pool| Self::new(task, orientation, pool, best)).and_then(|mut climb| {
                while climb.step(best)? {}
                Ok(climb)
            });
        climb.inspect_err(|_| best.store(0, Relaxed))
    }

    fn build_cut(&self, sink: Sink) -> Result<Cut, Error> {
        cut_entering(self.task.graph, self.orientation, |vertex| match sink {
            Sink::Vertex(sink) => vertex == sink,
            Sink::AllButRoot => vertex != self.task.root.0,
            Sink::Starved => self.engine.is_starved(vertex),
        })
    }
}

/// The least cut around one vertex. Reaching its value spares the last, unsuccessful search.
fn least_degree(task: &Task, orientation: Orientation, pool: &Pool) -> (u64, Sink) {
    let Task { graph, root: VertexId(root), .. } = *task;
    let mut least = (pool.degree(root), Sink::AllButRoot);
    if graph.is_directed() {
        least.0 = 0;
        for_each_arc(graph, orientation, |tail, _, edge| {
            if tail == root {
                least.0 += graph.capacity(edge);
            }
        });
    }
    for vertex in (0..pool.vertices() as u32).filter(|&vertex| vertex != root) {
        let degree = pool.degree(vertex);
        if degree < least.0 {
            least = (degree, Sink::Vertex(vertex));
        }
    }
    least
}

/// Climbs in one orientation, or in both for `None`.
pub fn climb(task: Task, orientation: Option<Orientation>) -> Result<Summit, Error> {
    climb_from(task, orientation, None)
}

/// Like [`climb`]. For one orientation, the caller may have made the pool.
pub(crate) fn climb_from(
    task: Task,
    orientation: Option<Orientation>,
    pool: Option<Pool>,
) -> Result<Summit, Error> {
    task.options.report("spanning trees", 0, None)?;
    let best = AtomicU64::new(u64::MAX);
    let climbs = match orientation {
        Some(orientation) => vec![Climb::run(task, orientation, pool, &best)?],
        None => both(task, &best)?.into(),
    };
    let k = task.limit.min(best.into_inner() >> 2);
    let cuts = climbs.iter().filter_map(|climb| Some((climb.cut?, climb)));
    let best = cuts.min_by_key(|((rank, _), _)| *rank).filter(|_| k < task.limit);
    let cut = best.map(|((_, sink), climb)| climb.build_cut(sink)).transpose()?;
    let mut forests = Vec::new();
    for mut climb in climbs.into_iter().filter(|_| task.keep_trees) {
        if climb.k() > k {
            // It ran ahead of the climb that found the cut, and has reshaped its first k trees.
            // The same task, stopped in time, gives what it would have had there.
            let orientation = climb.orientation;
            drop(climb);
            let stop = AtomicU64::new(Rank::new(k, false, Orientation::Away).0);
            climb = Climb::run(task, orientation, None, &stop)?;
        }
        forests.push(climb.engine.into_parts().0);
    }
    Ok(Summit { cut, forests })
}

fn both<'a>(task: Task<'a>, best: &AtomicU64) -> Result<[Climb<'a>; 2], Error> {
    use Orientation::{Away, Toward};
    let run = |orientation| move || Climb::run(task, orientation, None, best);
    if let Some((away, toward)) = side_by_side(task.graph, task.options, run(Away), run(Toward)) {
        return Ok([away?, toward?]);
    }
    let start =
        |orientation| Climb::new(task, orientation, Pool::new(task.graph, orientation)?, best);
    let mut climbs = [start(Away)?, start(Toward)?];
    while climbs[0].step(best)? | climbs[1].step(best)? {}
    Ok(climbs)
}

/// A complete intersection for a `k` that is known to be within reach, and its free arcs. With
/// large capacities a tree that counts many times is there once.
pub fn complete_intersection(
    graph: &Graph,
    root: VertexId,
    orientation: Orientation,
    k: u64,
    options: &Options,
) -> Result<(Forests, Pool), Error> {
    if k <= capacity::most_single_trees(graph) {
        let roots = &[root.0][..];
        let mut engine =
            RoundRobin::planned(graph, orientation, &memory::filled(k as usize, roots)?, options)?;
        for _ in 0..k {
            assert!(engine.raise(roots, options)?, "k is within reach");
        }
        return Ok(engine.into_parts());
    }
    // Edge e has its two directions at 2e and 2e + 1.
    let both_ways = graph.edges().iter().flat_map(|&(tail, head)| [(tail, head), (head, tail)]);
    let arcs = memory::collect(both_ways)?;
    let capacity =
        |arc: usize| if arc % 2 == 1 && graph.is_directed() { 0 } else { graph.capacity(arc / 2) };
    let mut left = memory::collect((0..arcs.len()).map(capacity))?;
    let mut forests = Forests::new(graph.vertex_count());
    for tree in capacity::counted_trees(graph, root, orientation, k, options)? {
        forests.push()?;
        for Arc { edge, from, to } in tree.arcs {
            left[2 * edge.index() + usize::from(arcs[2 * edge.index()].0 != from.0)] -= tree.count;
            let (parent, child) = orientation.apply((from, to));
            forests.links_mut(forests.count() - 1)[child.index()] = Link::down_from(parent.0);
        }
    }
    let free =
        memory::collect(arcs.into_iter().zip(left).filter(|arc| arc.1 > 0).map(|arc| arc.0))?;
    Ok((forests, Pool::new(&Graph::directed(graph.vertex_count(), free)?, orientation)?))
}
