//! Raising k until a cut stops it, in one orientation or in both at once.
//!
//! Each orientation is a `Climb`. They share the `Rank` of the best cut so far, and a climb
//! stops when it can no longer find a better one. Ranks are distinct and a climb's own cuts do
//! not depend on the other climb, so the best cut is the same however the threads run.

use crate::engine::{Forests, Link, Pool, RoundRobin, cut_entering};
use crate::locality::Numbering;
use crate::sparsify::SparseForests;
use crate::start::{Plan, Start};
use crate::threads::Threads;
use crate::{Arc, Cut, Error, Graph, Method, Options, Orientation, VertexId};
use crate::{capacity, memory};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// A cut's value, then how it was found, then its orientation. Lower is better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Rank(u64);

impl Rank {
    pub fn new(value: u64, by_search: bool, orientation: Orientation) -> Self {
        // No climb gets as high as the values that this conflates.
        let value = value.min(u64::MAX >> 2);
        Self(value << 2 | u64::from(by_search) << 1 | u64::from(orientation == Orientation::Toward))
    }

    pub fn value(self) -> u64 {
        self.0 >> 2
    }

    fn orientation(self) -> Orientation {
        if self.0 & 1 == 1 { Orientation::Toward } else { Orientation::Away }
    }
}

/// The set that a cut's arcs enter.
#[derive(Clone, Copy)]
pub(crate) enum Sink {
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
    /// The engine's numbers, where they are not the caller's.
    numbering: Option<&'a Numbering>,
    engine: RoundRobin,
    sparse: Option<SparseForests>,
}

impl<'a> Climb<'a> {
    fn new(task: Task<'a>, start: Start, numbering: Option<&'a Numbering>) -> Result<Self, Error> {
        let Task { graph, options, .. } = task;
        let (Start { orientation, mut pool, mut seedlings }, mut sparse) = (start, None);
        if let Some(Numbering { new, old }) = numbering {
            pool = pool.renumbered(new, old)?;
            for (tail, head) in seedlings.iter_mut().flatten() {
                (*tail, *head) = (new[*tail as usize], new[*head as usize]);
            }
        }
        if options.method == Method::Paper && !graph.is_directed() && graph.capacities().is_none() {
            let (forests, empty) = SparseForests::new(pool)?;
            (sparse, pool) = (Some(forests), empty);
        }
        let engine = RoundRobin::new(pool, task.keep_trees)?.with_seedlings(seedlings);
        Ok(Self { task, orientation, numbering, engine, sparse })
    }

    fn k(&self) -> u64 {
        self.engine.forests().count() as u64
    }

    fn number(&self, vertex: u32) -> u32 {
        self.numbering.map_or(vertex, |numbering| numbering.new[vertex as usize])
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
        let raised = self.engine.raise(&[self.number(self.task.root.0)], self.task.options)?;
        if !raised {
            best.fetch_min(rank.0, Relaxed);
        }
        Ok(raised)
    }

    /// Climbs as far as there is a point.
    fn run(mut self, best: &AtomicU64) -> Result<Self, Error> {
        while self.step(best)? {}
        Ok(self)
    }

    fn build_cut(&self, sink: Sink) -> Result<Cut, Error> {
        cut_entering(self.task.graph, self.orientation, |vertex| match sink {
            Sink::Vertex(sink) => vertex == sink,
            Sink::AllButRoot => vertex != self.task.root.0,
            Sink::Starved => self.engine.is_starved(self.number(vertex)),
        })
    }

    fn into_forests(self) -> Result<Forests, Error> {
        let mut forests = self.engine.into_parts().0;
        self.numbering.iter().try_for_each(|numbering| forests.renumber(&numbering.old))?;
        Ok(forests)
    }
}

/// Climbs in one orientation, or in both for `None`. The caller may have made the `pool` of an
/// undirected graph.
pub fn climb(
    task: Task,
    orientation: Option<Orientation>,
    pool: Option<Pool>,
) -> Result<Summit, Error> {
    task.options.report("spanning trees", 0, None)?;
    let plan = Plan::new(&task, orientation, pool)?;
    follow(task, plan)
}

fn follow(task: Task, Plan { starts, cut, numbering }: Plan) -> Result<Summit, Error> {
    let best = AtomicU64::new(cut.map_or(u64::MAX, |(rank, _)| rank.0));
    let begin = |start| Climb::new(task, start, numbering.as_ref());
    // An error stops the other climb too.
    let run = |start| begin(start)?.run(&best);
    let run = |start| run(start).inspect_err(|_| best.store(0, Relaxed));
    let climbs = match <[Start; 2]>::try_from(starts) {
        Err(one) => one.into_iter().map(run).collect::<Result<_, _>>()?,
        Ok(two) => match Threads::for_solvers(task.graph, task.options).each(two, run) {
            Ok([away, toward]) => vec![away?, toward?],
            Err([away, toward]) => {
                let mut climbs = vec![begin(away)?, begin(toward)?];
                while climbs[0].step(&best)? | climbs[1].step(&best)? {}
                climbs
            }
        },
    };
    let best = Rank(best.into_inner());
    let k = task.limit.min(best.value());
    let sink = cut.filter(|&(rank, _)| rank == best).map_or(Sink::Starved, |(_, sink)| sink);
    let finder = climbs.iter().find(|climb| climb.orientation == best.orientation());
    let cut = finder.filter(|_| k < task.limit).map(|climb| climb.build_cut(sink)).transpose()?;
    let mut forests = Vec::new();
    for (index, mut climb) in climbs.into_iter().enumerate().filter(|_| task.keep_trees) {
        if climb.k() > k {
            // It ran ahead of the climb that found the cut, and has reshaped its first k trees.
            // The same start, stopped in time, gives what it would have had there.
            drop(climb);
            let start = Plan::new(&task, None, None)?.starts.swap_remove(index);
            climb = begin(start)?.run(&AtomicU64::new(Rank::new(k, false, Orientation::Away).0))?;
        }
        forests.push(climb.into_forests()?);
    }
    Ok(Summit { cut, forests })
}

/// The arcs of `graph` that are in none of the `forests`.
pub fn free_arcs(
    graph: &Graph,
    orientation: Orientation,
    forests: &Forests,
) -> Result<Pool, Error> {
    let mut pool = Pool::new(graph, orientation)?;
    for (tail, head) in (0..forests.count()).flat_map(|tree| forests.arcs(tree)) {
        assert!(pool.take(tail, head), "the forests are made of distinct arcs");
    }
    Ok(pool)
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sets::DisjointSets;
    use arbpack_testkit::{Rng, oracle};

    #[test]
    fn cuts_and_trees_come_back_in_the_callers_numbers() {
        let (rng, options) = (&mut Rng::new(1), &Options::new());
        for round in 0..200 {
            let plain = arbpack_testkit::Graph::random(rng, 30);
            let capacities: Vec<u64> = plain.edges.iter().map(|_| rng.below(4) as u64).collect();
            let capacities = (round % 2 == 0).then_some(&capacities[..]);
            let mut graph = Graph::new(plain.directed, plain.vertices, &plain.edges).unwrap();
            if let Some(capacities) = capacities {
                graph = graph.with_capacities(capacities).unwrap();
            }
            let root = VertexId(rng.vertex(plain.vertices));
            let task = Task { graph: &graph, root, limit: u64::MAX, keep_trees: true, options };
            let mut plan = Plan::new(&task, Some(Orientation::Away), None).unwrap();
            plan.numbering = Some(Numbering::by_patches(&plan.starts[0].pool, 3).unwrap());
            let Summit { cut, forests } = follow(task, plan).unwrap();

            let k = oracle::by_flows(&plain, Some(root.0), capacities);
            assert_eq!((cut.unwrap().value, forests[0].count() as u64), (k, k));
            // This panics unless the trees are disjoint and made of the graph's arcs.
            free_arcs(&graph, Orientation::Away, &forests[0]).unwrap();
            let mut entered = vec![0; plain.vertices];
            entered[root.index()] = k;
            for tree in 0..forests[0].count() {
                let mut sets = DisjointSets::new(plain.vertices).unwrap();
                for (tail, head) in forests[0].arcs(tree) {
                    assert!(sets.union(tail, head));
                    entered[head as usize] += 1;
                }
            }
            assert_eq!(entered, vec![k; plain.vertices]);
        }
    }
}
