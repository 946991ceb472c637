//! One growing tree, and its breadth-first scan for a free arc.
//!
//! Invariant: every arc that leaves the tree is still to be scanned, or its head is among the
//! `blocked` or `stuck` vertices.

use super::arcs::{Arcs, End};
use super::free::FreeArcs;
use crate::Error;
use arbpack_graph::memory;
use arbpack_graph::sets::Bits;
use std::collections::VecDeque;
use std::ops::Range;

/// How many members have their arcs fetched together.
const AHEAD: usize = 32;

/// A vertex's place in a tree.
#[derive(Clone, Copy, Default)]
pub(super) struct Slot {
    pub parent: End,
    /// 0 at a root and outside the tree, and else never less than the parent's.
    pub rank: u32,
}

/// A partial arborescence, and what it has yet to do.
pub(super) struct Frontier {
    pub slots: Vec<Slot>,
    pub members: Bits,
    pub size: usize,
    /// No rank is higher.
    pub highest: u32,
    /// The member whose arcs are being scanned, its rank or more, and the arcs that are left.
    pub tail: u32,
    rank: u32,
    arcs: Range<usize>,
    /// A bit for each of the arcs just before those, from `batch` on, that led out of the tree.
    leaving: u64,
    batch: usize,
    /// Members, each with its rank when it joined.
    pub unscanned: VecDeque<(u32, u32)>,
    /// How many of those have their arcs in the cache.
    warmed: usize,
    /// Vertices that a used arc leads to. `is_blocked` spares repeats.
    blocked: VecDeque<u32>,
    is_blocked: Bits,
    /// Blocked vertices at which a swap has failed.
    pub stuck: Vec<u32>,
}

impl Frontier {
    pub fn new(vertices: usize, roots: &[u32]) -> Result<Self, Error> {
        let mut members = Bits::new(vertices)?;
        roots.iter().for_each(|&root| members.insert(root));
        Ok(Self {
            slots: memory::filled(vertices, Slot::default())?,
            members,
            size: roots.len(),
            highest: 0,
            tail: 0,
            rank: 0,
            arcs: 0..0,
            leaving: 0,
            batch: 0,
            unscanned: memory::collect(roots.iter().map(|&root| (root, 0)))?.into(),
            warmed: 0,
            blocked: VecDeque::new(),
            is_blocked: Bits::new(vertices)?,
            stuck: Vec::new(),
        })
    }

    /// Scans on to the next free arc that leaves the tree, takes it, and tells whether there was one.
    #[inline]
    pub fn take_free_arc(&mut self, arcs: &Arcs, free: &mut FreeArcs) -> Result<bool, Error> {
        let outgoing = &arcs.outgoing;
        loop {
            while self.leaving != 0 {
                let position = self.batch + self.leaving.trailing_zeros() as usize;
                self.leaving &= self.leaving - 1;
                let End { vertex: head, arc } = outgoing.items()[position];
                if self.members.contains(head) {
                    continue;
                }
                if !free.contains(arc) {
                    self.block(head)?;
                    continue;
                }
                free.take(arc);
                let slot = Slot { parent: End { vertex: self.tail, arc }, rank: self.rank + 1 };
                return self.attach(slot, head).map(|()| true);
            }
            if self.arcs.is_empty() {
                let Some((tail, rank)) = self.unscanned.pop_front() else { return Ok(false) };
                (self.tail, self.rank, self.arcs) = (tail, rank, outgoing.range(tail));
                self.warm_ahead(arcs);
            }
            // Up to 64 arcs are tested without a branch, because no one could predict it.
            self.batch = self.arcs.start;
            self.arcs.start = self.arcs.end.min(self.batch + 64);
            let batch = outgoing.items()[self.batch..self.arcs.start].iter().rev();
            self.leaving = batch
                .fold(0, |bits, arc| bits << 1 | u64::from(!self.members.contains(arc.vertex)));
        }
    }

    /// Now and then, reads the arcs of the next few members into the cache.
    #[inline]
    fn warm_ahead(&mut self, arcs: &Arcs) {
        if let Some(warmed) = self.warmed.checked_sub(1) {
            self.warmed = warmed;
            return;
        }
        let next = self.unscanned.iter().take(AHEAD).map(|&(tail, _)| arcs.outgoing.of(tail));
        self.warmed = next.len().saturating_sub(1);
        memory::warm(next.clone().map(<[_]>::first));
        memory::warm(next.map(<[_]>::last));
    }

    /// Adds `vertex` by an arc that has been set aside for it, without a plan to scan it.
    #[inline(always)]
    pub fn insert(&mut self, slot: Slot, vertex: u32) {
        self.slots[vertex as usize] = slot;
        self.members.insert(vertex);
        (self.size, self.highest) = (self.size + 1, self.highest.max(slot.rank));
    }

    /// Adds `vertex` by an arc that has been set aside for it.
    #[inline(always)]
    pub fn attach(&mut self, slot: Slot, vertex: u32) -> Result<(), Error> {
        self.insert(slot, vertex);
        memory::push_back(&mut self.unscanned, (vertex, slot.rank))
    }

    /// Forgets the arcs of `tail` that are left.
    pub fn end_scan(&mut self) {
        (self.arcs, self.leaving) = (0..0, 0);
    }

    #[inline]
    pub fn block(&mut self, vertex: u32) -> Result<(), Error> {
        if !self.is_blocked.contains(vertex) {
            self.is_blocked.insert(vertex);
            memory::push_back(&mut self.blocked, vertex)?;
        }
        Ok(())
    }

    /// Takes the earliest of the blocked vertices.
    pub fn next_blocked(&mut self) -> Option<u32> {
        self.blocked.pop_front().inspect(|&vertex| self.is_blocked.remove(vertex))
    }
}
