//! Growth while the frontiers are wide: each vertex pulls in the trees of its neighbours.
//!
//! A scan reads the graph once for each tree, in no order. A sweep reads it in order, once for 64
//! trees, with a word of bits for each vertex. It sees only what earlier sweeps have added, so
//! the trees still grow level by level. Takes 24 bytes a vertex for each 64 trees.

use super::arcs::{Arcs, End};
use super::free::FreeArcs;
use super::frontier::{Frontier, Slot};
use crate::{Error, Options};
use arbpack_graph::memory;

/// A sweep gets through this many arcs in the time that a scan takes to add one vertex.
const ARCS_PER_GAIN: usize = 32;

/// Up to 64 trees, with a bit for each.
struct Group<'a> {
    trees: &'a mut [Frontier],
    /// For each vertex, the trees that lacked it after the last sweep.
    lacking: Vec<u64>,
    /// The vertices that some tree lacks, and those trees.
    pending: Vec<(u32, u64)>,
}

/// Whether the frontiers are wide enough for sweeps.
pub(super) fn pays(arcs: &Arcs, trees: &[Frontier]) -> bool {
    let width: usize = trees.iter().map(|tree| tree.unscanned.len()).sum();
    width * ARCS_PER_GAIN > arcs.len() * trees.len().div_ceil(64)
}

/// Sweeps for as long as that pays.
pub(super) fn run(
    arcs: &Arcs,
    free: &mut FreeArcs,
    trees: &mut [Frontier],
    options: &Options,
) -> Result<(), Error> {
    let vertices = arcs.outgoing.len();
    let mut rank = trees.iter().map(|tree| tree.highest).max().unwrap_or(0);
    let groups = trees.chunks_mut(64).map(|trees| Group::new(trees, vertices));
    let mut groups: Vec<_> = groups.collect::<Result<_, _>>()?;
    let mut is_last = false;
    loop {
        super::report(groups[0].trees[0].size, vertices, options)?;
        let (mut work, mut gain) = (0, 0);
        rank += 1;
        for group in &mut groups {
            let before = group.size();
            work += group.sweep(arcs, free, rank, is_last)?;
            gain += group.size() - before;
        }
        if std::mem::replace(&mut is_last, gain * ARCS_PER_GAIN <= work) {
            return Ok(());
        }
    }
}

impl<'a> Group<'a> {
    fn new(trees: &'a mut [Frontier], vertices: usize) -> Result<Self, Error> {
        let mut lacking = memory::filled(vertices, 0)?;
        for (bit, tree) in trees.iter_mut().enumerate() {
            tree.end_scan();
            tree.unscanned.clear();
            for (lacking, vertex) in lacking.iter_mut().zip(0..) {
                *lacking |= u64::from(!tree.members.contains(vertex)) << bit;
            }
        }
        let mut pending = memory::collect((0..vertices as u32).zip(lacking.iter().copied()))?;
        pending.retain(|&(_, trees)| trees != 0);
        Ok(Self { trees, lacking, pending })
    }

    fn size(&self) -> usize {
        self.trees.iter().map(|tree| tree.size).sum()
    }

    /// Returns how many arcs it has read. The last sweep restores the invariant of the frontiers.
    fn sweep(
        &mut self,
        arcs: &Arcs,
        free: &mut FreeArcs,
        rank: u32,
        is_last: bool,
    ) -> Result<usize, Error> {
        let (mut work, mut turn) = (0, 0);
        for (head, wanted) in &mut self.pending {
            let (head, mut offered) = (*head, 0);
            work += arcs.incoming(head).len();
            for parent @ End { vertex: tail, arc } in arcs.incoming(head) {
                offered |= !self.lacking[tail as usize];
                while let choice @ 1.. = *wanted & !self.lacking[tail as usize]
                    && free.contains(arc)
                {
                    // The first choice goes round the trees, so that none falls behind.
                    turn = if turn as usize + 1 == self.trees.len() { 0 } else { turn + 1 };
                    let bit = (choice.rotate_right(turn).trailing_zeros() + turn) % 64;
                    *wanted ^= 1 << bit;
                    free.take(arc);
                    match is_last {
                        true => self.trees[bit as usize].attach(Slot { parent, rank }, head)?,
                        false => self.trees[bit as usize].insert(Slot { parent, rank }, head),
                    }
                }
            }
            let mut blocked = if is_last { offered & *wanted } else { 0 };
            while blocked != 0 {
                self.trees[blocked.trailing_zeros() as usize].block(head)?;
                blocked &= blocked - 1;
            }
        }
        self.pending.retain(|&(vertex, trees)| {
            self.lacking[vertex as usize] = trees;
            trees != 0
        });
        Ok(work)
    }
}
