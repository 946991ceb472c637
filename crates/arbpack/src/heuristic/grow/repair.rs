//! How a tree gets to a vertex v when other trees hold all its arcs there.
//!
//! A **swap** is an augmenting path among v's own arcs and trees: each tree on it gives its arc to
//! the one before, and the last takes a free arc. A tree may move to any arc whose tail it has,
//! unless that tail lies below v. Ranks make that test short: the climb from the tail stops as
//! soon as it is above v.
//!
//! When no swap is left anywhere, the tree **steals** an arc. The loser drops v's subtree and
//! grows it again. That is of no use if fewer arcs leave the tree than there are trees with its
//! roots, so those arcs are counted first.
//!
//! A long climb or a large subtree is passed over, since cheap repairs are seldom far. What counts as
//! long grows with the steps since the trees last set a record for size.

use super::Grower;
use super::arcs::End;
use super::frontier::{Frontier, Slot};
use crate::{Error, Options};
use arbpack_graph::memory;

const STEPS_PER_REPORT: i64 = 1 << 13;

/// The steps that a climb or a theft may take, and those without headway that allow one more.
const ALLOWANCE: i64 = 64;
const STEPS_FOR_MORE: i64 = 8;

/// How a repair ended.
pub(super) enum Repair {
    Grown,
    /// The arcs that leave the tree are too few for the trees that must cross them.
    Enclosed,
    OutOfBudget,
}

#[derive(Default)]
pub(super) struct Scratch {
    free: Vec<End>,
    /// The trees that a swap has reached, each with the position of the one that wants its arc.
    reached: Vec<(usize, usize)>,
    /// The trees that it has not reached.
    others: Vec<usize>,
    dropped: Vec<u32>,
    draws: u64,
    /// The greatest size of a tree in repair, and the budget when that was reached.
    record: (usize, i64),
}

impl Scratch {
    /// The choices vary, so that two trees do not take one arc from each other for ever.
    fn draw(&mut self) -> u32 {
        self.draws = self.draws.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.draws >> 33) as u32
    }

    /// Takes one of the `stuck` vertices. The latest have the smallest subtrees, so the chance of
    /// going i places back falls as 1/i.
    fn recent(&mut self, stuck: &mut Vec<u32>) -> Option<u32> {
        let reach = stuck.len().min(4 << self.draw().trailing_zeros().min(29));
        let back = (self.draw() as usize).checked_rem(reach)?;
        Some(stuck.remove(stuck.len() - 1 - back))
    }
}

impl Grower<'_> {
    /// Adds a vertex to `tree`, which has no free arc to take.
    #[inline(never)]
    pub(super) fn repair(&mut self, tree: usize, options: &Options) -> Result<Repair, Error> {
        if self.trees[tree].size > self.scratch.record.0 {
            self.scratch.record = (self.trees[tree].size, self.budget);
        }
        while self.budget > 0 {
            if self.budget < self.next_report {
                let steps = if self.next_report == i64::MAX {
                    0
                } else {
                    self.next_report + STEPS_PER_REPORT - self.budget
                };
                self.next_report = self.budget - STEPS_PER_REPORT;
                let (size, vertices) =
                    (self.trees[tree].size as u64, self.arcs.outgoing.len() as u64);
                options.report_steps(super::STAGE, size, Some(vertices), steps as usize)?;
            }
            let blocked = self.trees[tree].next_blocked();
            if blocked.is_none() && self.is_enclosed(tree) {
                return Ok(Repair::Enclosed);
            }
            let frontier = &mut self.trees[tree];
            let vertex = blocked.or_else(|| self.scratch.recent(&mut frontier.stuck));
            let Some(vertex) = vertex.filter(|&vertex| !frontier.members.contains(vertex)) else {
                continue;
            };
            if self.swap(tree, vertex)? {
                return Ok(Repair::Grown);
            }
            if blocked.is_some() {
                memory::push(&mut self.trees[tree].stuck, vertex)?;
            } else if self.steal(tree, vertex)? {
                return Ok(Repair::Grown);
            }
        }
        Ok(Repair::OutOfBudget)
    }

    /// Whether too few arcs leave `tree`, when they all lead to its stuck vertices.
    fn is_enclosed(&mut self, tree: usize) -> bool {
        let Frontier { members, stuck, .. } = &mut self.trees[tree];
        let mut room = 0;
        for position in (0..stuck.len()).rev() {
            let vertex = stuck[position];
            let arcs = self.arcs.incoming(vertex);
            let is_new = !members.contains(vertex) && !stuck[position + 1..].contains(&vertex);
            self.budget -= if is_new { arcs.len() as i64 / 4 } else { 0 };
            match self.arcs.capacity(arcs.filter(|arc| is_new && members.contains(arc.vertex))) {
                0 => drop(stuck.remove(position)),
                more if room + more >= self.alike => return false,
                more => room += more,
            }
        }
        true
    }

    #[inline]
    fn slot(&self, tree: usize, vertex: u32) -> Slot {
        self.trees[tree].slots[vertex as usize]
    }

    #[inline]
    fn slot_mut(&mut self, tree: usize, vertex: u32) -> &mut Slot {
        &mut self.trees[tree].slots[vertex as usize]
    }

    fn allowance(&self) -> i64 {
        ALLOWANCE + (self.scratch.record.1 - self.budget) / STEPS_FOR_MORE
    }

    /// Whether a short climb shows that `tree` could enter `vertex` from `tail`.
    #[inline]
    fn may_enter(&mut self, tree: usize, mut tail: u32, vertex: u32) -> bool {
        let members = &self.trees[tree].members;
        if !members.contains(tail) || !members.contains(vertex) {
            return members.contains(tail);
        }
        let (rank, end) = (self.slot(tree, vertex).rank, self.budget - self.allowance());
        while tail != vertex && self.slot(tree, tail).rank >= rank {
            if self.budget < end {
                return false;
            }
            tail = self.slot(tree, tail).parent.vertex;
            self.budget -= 1;
        }
        tail != vertex
    }

    fn free_arc_for(&mut self, tree: usize, vertex: u32) -> Option<End> {
        self.budget -= self.scratch.free.len() as i64;
        (0..self.scratch.free.len()).find_map(|position| {
            let arc = self.scratch.free[position];
            self.may_enter(tree, arc.vertex, vertex).then_some(arc)
        })
    }

    fn swap(&mut self, tree: usize, vertex: u32) -> Result<bool, Error> {
        let (arcs, k) = (self.arcs.incoming(vertex), self.trees.len());
        self.budget -= (arcs.len() + k) as i64;
        let Scratch { free, reached, others, .. } = &mut self.scratch;
        free.clear();
        free.extend(arcs.filter(|arc| self.free.contains(arc.arc)));
        reached.clear();
        reached.push((tree, 0));
        others.clear();
        others.extend((0..k).filter(|&other| self.trees[other].slots[vertex as usize].rank > 0));

        let (mut found, mut next, mut position) = (self.free_arc_for(tree, vertex), 0, 0);
        while found.is_none() && next < self.scratch.reached.len() {
            let Some(&other) = self.scratch.others.get(position) else {
                (next, position) = (next + 1, 0);
                continue;
            };
            self.budget -= 1;
            if self.may_enter(
                self.scratch.reached[next].0,
                self.slot(other, vertex).parent.vertex,
                vertex,
            ) {
                self.scratch.others.swap_remove(position);
                self.scratch.reached.push((other, next));
                found = self.free_arc_for(other, vertex);
            } else {
                position += 1;
            }
        }
        let Some(mut arc) = found else { return Ok(false) };
        self.free.take(arc.arc);
        let mut position = self.scratch.reached.len() - 1;
        while position > 0 {
            let mover;
            (mover, position) = self.scratch.reached[position];
            arc = self.move_to(mover, arc, vertex);
        }
        self.attach_by(tree, arc, vertex)
    }

    fn attach_by(&mut self, tree: usize, parent: End, vertex: u32) -> Result<bool, Error> {
        let rank = self.slot(tree, parent.vertex).rank + 1;
        self.trees[tree].attach(Slot { parent, rank }, vertex).map(|()| true)
    }

    /// Gives `vertex` a new parent in `tree`, and returns its old arc. Its new ancestors sink to
    /// its rank, which is cheaper than lifting its subtree.
    fn move_to(&mut self, tree: usize, parent: End, vertex: u32) -> End {
        let (rank, mut ancestor) = (self.slot(tree, vertex).rank, parent.vertex);
        while self.slot(tree, ancestor).rank > rank {
            let slot = self.slot_mut(tree, ancestor);
            (slot.rank, ancestor) = (rank, slot.parent.vertex);
        }
        std::mem::replace(&mut self.slot_mut(tree, vertex).parent, parent)
    }

    /// Robs one of the trees that the failed swap found in the way.
    fn steal(&mut self, tree: usize, vertex: u32) -> Result<bool, Error> {
        let (draw, reached) = (self.scratch.draw() as usize, &self.scratch.reached[1..]);
        let in_the_way = reached.iter().take_while(|&&(_, wanting)| wanting == 0).count();
        let Some(choice) = draw.checked_rem(in_the_way) else { return Ok(false) };
        let loser = reached[choice].0;
        if !self.list_subtree(loser, vertex)? {
            return memory::push(&mut self.trees[tree].stuck, vertex).map(|()| false);
        }
        let arc = self.slot(loser, vertex).parent;
        self.drop_listed(loser)?;
        self.free.take(arc.arc);
        self.attach_by(tree, arc, vertex)
    }

    /// Lists the vertices below `top` as those to be dropped, if they are few enough.
    fn list_subtree(&mut self, tree: usize, top: u32) -> Result<bool, Error> {
        let (end, mut next) = (self.budget - self.allowance(), 0);
        self.scratch.dropped.clear();
        memory::push(&mut self.scratch.dropped, top)?;
        while let Some(&vertex) = self.scratch.dropped.get(next).filter(|_| self.budget >= end) {
            let arcs = self.arcs.outgoing.of(vertex);
            (next, self.budget) = (next + 1, self.budget - arcs.len() as i64);
            for &End { vertex: head, arc } in arcs {
                let slot = self.slot(tree, head);
                if slot.rank > 0 && slot.parent.arc == arc {
                    memory::push(&mut self.scratch.dropped, head)?;
                }
            }
        }
        Ok(next == self.scratch.dropped.len())
    }

    fn drop_listed(&mut self, tree: usize) -> Result<(), Error> {
        for position in 0..self.scratch.dropped.len() {
            let vertex = self.scratch.dropped[position];
            let arc = std::mem::take(self.slot_mut(tree, vertex)).parent.arc;
            self.free.give(arc);
            let frontier = &mut self.trees[tree];
            frontier.members.remove(vertex);
            frontier.size -= 1;
            frontier.block(vertex)?;
            if frontier.tail == vertex {
                frontier.end_scan();
            }
            // Its arcs will be scanned again.
            self.budget -= self.arcs.outgoing.of(vertex).len() as i64;
        }
        let Frontier { members, unscanned, .. } = &mut self.trees[tree];
        self.budget -= unscanned.len() as i64 / 8;
        unscanned.retain(|&(vertex, _)| members.contains(vertex));
        Ok(())
    }
}
