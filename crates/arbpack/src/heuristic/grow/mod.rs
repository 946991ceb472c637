//! The heuristic in front of the exact packing. It finds k arborescences, or a cut that shows that
//! they do not fit, or gives up.
//!
//! 1. **Grow.** All trees grow breadth first. They take turns, one vertex each, so that none is
//!    starved near the root or at a narrow cut. That is `frontier`, and `sweep` does the same in
//!    bulk while the frontiers are wide.
//! 2. **Swap** and 3. **steal**, in `repair`, when a tree finds all its ways taken.
//!
//! Invariant: the trees are arc-disjoint partial arborescences. Takes about 16 bytes for each tree
//! and vertex, besides the [`Arcs`].

mod arcs;
mod free;
mod frontier;
mod repair;
mod sweep;

pub(crate) use arcs::Arcs;

use crate::{Arborescence, Cut, Error, Options};
use arbpack_graph::threads::Threads;
use free::FreeArcs;
use frontier::Frontier;
use repair::Repair;

const STAGE: &str = "vertices in each tree";

/// How the heuristic ended.
pub(crate) enum Growth {
    Trees(Vec<Arborescence>),
    /// More trees must cross this cut than it has room for.
    Cut(Cut),
    GaveUp,
}

struct Grower<'a> {
    arcs: &'a Arcs<'a>,
    free: FreeArcs,
    trees: Vec<Frontier>,
    /// How many trees are known to have the roots of any one.
    alike: u64,
    scratch: repair::Scratch,
    /// How many more steps the repairs may take.
    budget: i64,
    /// The budget below which the watcher is next told.
    next_report: i64,
}

/// Grows one arborescence for each of `root_sets`. The repairs may take `patience` steps for each
/// arc, and for each tree and vertex.
pub(crate) fn grow(
    arcs: &Arcs,
    root_sets: &[&[u32]],
    patience: u64,
    options: &Options,
) -> Result<Growth, Error> {
    let (vertices, k) = (arcs.outgoing.len(), root_sets.len());
    let trees = root_sets.iter().map(|roots| Frontier::new(vertices, roots));
    let mut grower = Grower {
        arcs,
        free: arcs.all_free()?,
        trees: trees.collect::<Result<_, _>>()?,
        alike: if root_sets.iter().all(|&roots| roots == root_sets[0]) { k as u64 } else { 1 },
        scratch: repair::Scratch::default(),
        budget: (patience * (arcs.len() + k * vertices) as u64) as i64,
        next_report: i64::MAX,
    };
    // A tree that has lost vertices catches up before the others go on.
    let mut turns = 0u32;
    while let Some(size) =
        grower.trees.iter().map(|tree| tree.size).min().filter(|&size| size < vertices)
    {
        turns = turns.wrapping_add(1);
        if turns % 256 == 1 {
            options.report_steps(STAGE, size as u64, Some(vertices as u64), 256 * k)?;
        }
        if turns.is_multiple_of(16) && sweep::pays(arcs, &grower.trees) {
            sweep::run(arcs, &mut grower.free, &mut grower.trees, options)?;
            continue;
        }
        for tree in 0..k {
            while grower.trees[tree].size <= size {
                if grower.trees[tree].take_free_arc(arcs, &mut grower.free)? {
                    continue;
                }
                match grower.repair(tree, options)? {
                    Repair::Grown => {}
                    Repair::OutOfBudget => return Ok(Growth::GaveUp),
                    Repair::Enclosed => {
                        let outside = |vertex| !grower.trees[tree].members.contains(vertex);
                        return arcs.graph.cut_entering(arcs.orientation, outside).map(Growth::Cut);
                    }
                }
            }
        }
    }
    read_out(arcs, grower.trees.into_iter().zip(root_sets.iter().copied()).collect(), options)
        .map(Growth::Trees)
}

fn report(size: usize, vertices: usize, options: &Options) -> Result<(), Error> {
    options.report(STAGE, size as u64, Some(vertices as u64))
}

fn read_out(
    arcs: &Arcs,
    trees: Vec<(Frontier, &[u32])>,
    options: &Options,
) -> Result<Vec<Arborescence>, Error> {
    let finish = |(tree, roots): (Frontier, &[u32])| {
        // A slot is as large as an arc, so this takes no new memory.
        let slots = tree.slots.into_iter().enumerate().filter(|(_, slot)| slot.rank > 0);
        let named = slots.map(|(head, slot)| arcs.named(slot.parent, head as u32)).collect();
        Arborescence::new(roots, named, arcs.orientation, 1)
    };
    Threads::for_passes(arcs.graph, options).map(trees, finish).into_iter().collect()
}
