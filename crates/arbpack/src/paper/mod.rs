//! The paper's section 3: from a complete k-intersection to k arborescences.
//!
//! Only the intersection's arcs are used, so the space is O(kn). For each tree:
//!
//! 1. `release_last` frees the last forest, and shifts arcs until the others are a complete
//!    (k − 1)-intersection T. Then each vertex but the roots has one free arc.
//! 2. `enlarge` grows an arborescence A by enlarging paths, which keep T complete.
//!
//! Both take O(n) searches of O(kn) time each, so k trees take O((kn)²) (Theorem 3.1).

pub(crate) mod events;

mod enlarge;

use crate::{Arc, EdgeId, Error, Graph, Options, Orientation};
use arbpack_graph::memory;
use arbpack_graph::naming::name_edges;
use arbpack_graph::search::scattered;
use events::Event;
use roundrobin::engine::{Exchange, Forests};
use roundrobin::trace::Observer;

struct State<'a> {
    /// The intersection T, and the free arcs outside it.
    exchange: Exchange,
    options: &'a Options<'a>,
    /// How many trees there are in all.
    k: usize,
    /// How many steps the watcher has been told of.
    reported: u64,
}

/// The arcs of one arborescence for each of `root_sets`, which are those of the `forests`.
pub(crate) fn split(
    graph: &Graph,
    orientation: Orientation,
    forests: Forests,
    root_sets: &[&[u32]],
    options: &Options,
    observer: &mut impl Observer<Event>,
) -> Result<Vec<Vec<Arc>>, Error> {
    let mut state = State::new(forests, options)?;
    let mut trees = memory::with_capacity(root_sets.len())?;
    for roots in root_sets.iter().rev() {
        state.release_last(roots, observer)?;
        let parents = enlarge::grow(&mut state, roots, observer)?.parents;
        observer.hear(|| Ok(Event::TreeFinished))?;
        let arcs = parents.into_iter().zip(0..).filter(|(parent, child)| parent != child);
        trees.push(memory::collect(arcs.map(|arc| orientation.arc(EdgeId(0), arc)))?);
    }
    trees.reverse();
    name_edges(graph, &mut trees)?;
    Ok(trees)
}

impl<'a> State<'a> {
    fn new(forests: Forests, options: &'a Options<'a>) -> Result<Self, Error> {
        Ok(Self { k: forests.count(), exchange: Exchange::new(forests)?, options, reported: 0 })
    }

    fn report(&mut self) -> Result<(), Error> {
        let done = self.k - 1 - self.exchange.forests().count();
        let steps =
            self.exchange.steps() - std::mem::replace(&mut self.reported, self.exchange.steps());
        self.options.report_steps("trees", done as u64, Some(self.k as u64), steps as usize)
    }

    /// The paper deletes the arcs that are too many and augments. This does both in one search,
    /// from a vertex with a free arc to spare to one that lacks it, so every forest stays whole.
    fn release_last(
        &mut self,
        roots: &[u32],
        observer: &mut impl Observer<Event>,
    ) -> Result<(), Error> {
        let forests = self.exchange.forests();
        let rest = forests.count() - 1;
        let mut spare = memory::filled(forests.vertex_count(), -1i32)?;
        roots.iter().for_each(|&root| spare[root as usize] = 0);
        forests.arcs(rest).for_each(|(_, head)| spare[head as usize] += 1);
        self.exchange.free_last_tree();
        observer.hear(|| Ok(Event::TreeBegun { tree: rest }))?;
        for (step, vertex) in scattered(spare.len()).enumerate() {
            while spare[vertex as usize] > 0 {
                self.report()?;
                let is_lacking = |_, head: u32| spare[head as usize] < 0;
                let (_, head) = (self.exchange.displace(vertex, step % rest, is_lacking)?)
                    .expect("a complete k-intersection holds a complete (k − 1)-intersection");
                spare[vertex as usize] -= 1;
                spare[head as usize] += 1;
                observer.hear(|| Ok(Event::Balanced { search: self.exchange.latest_search()? }))?;
            }
        }
        debug_assert!(
            spare.iter().all(|&arcs| arcs == 0),
            "each vertex but the roots has a free arc"
        );
        Ok(())
    }
}
