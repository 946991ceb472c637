//! One tree that is about the widest, by Prim's method with levels in place of a heap.

use super::{CountedTrees, Outgoing, Taken};
use arbpack_graph::sets::{Bits, Groups};
use arbpack_graph::{Error, memory};
use std::collections::VecDeque;

/// Widths that differ by less than about a third count as equal, and so do the very narrow.
const LEVELS: usize = 128;

/// A tree of a contracted graph, for a tree of the whole graph to follow.
pub(super) struct Guide<'a> {
    /// The node of each vertex.
    pub nodes: &'a [u32],
    /// The parent of each node that is yet to be entered.
    pub parents: Vec<Option<u32>>,
}

/// The scratch space for growing one tree after another.
pub(super) struct Grower {
    /// For each arc, the watched sets that it enters.
    sets: Groups<u32>,
    /// The arcs that enter a watched set, or pass between two nodes of a guide.
    is_watched: Bits,
    /// Each watched set's slack, and how often the tree has entered it.
    slacks: Vec<(u64, u64)>,
    /// For each vertex, the widest arc that waits for it and is not watched. `SPANNED` in the tree.
    offers: Vec<u64>,
    /// The arcs that wait, by level, and a bit for each level that has any.
    waiting: Vec<VecDeque<u32>>,
    filled: u128,
}

const SPANNED: u64 = u64::MAX;

impl Grower {
    /// `nodes` are those of the guides to come.
    pub fn new(packing: &CountedTrees, nodes: Option<&[u32]>) -> Result<Self, Error> {
        let sets = Groups::build(packing.tails.len(), |add| {
            for (arcs, set) in packing.watched.iter().zip(0..) {
                arcs.iter().for_each(|&arc| add.to(arc, set));
            }
        })?;
        let mut is_watched = Bits::new(sets.len())?;
        packing.watched.items().iter().for_each(|&arc| is_watched.insert(arc));
        for ((tail, head), arc) in packing.ends().zip(0..).filter(|_| nodes.is_some()) {
            if nodes.is_some_and(|nodes| nodes[tail as usize] != nodes[head as usize]) {
                is_watched.insert(arc);
            }
        }
        let (slacks, offers) = (
            memory::filled(packing.watched.len(), (0, 0))?,
            memory::filled(packing.arcs.len(), 0)?,
        );
        Ok(Self {
            sets,
            is_watched,
            slacks,
            offers,
            waiting: vec![VecDeque::new(); LEVELS],
            filled: 0,
        })
    }

    /// Lets `arc` wait, at a level that grows with the logarithm of `wanted` ÷ `width`.
    #[inline]
    fn offer(&mut self, arc: u32, width: u64, wanted: u64) -> Result<(), Error> {
        let level = level(width, wanted);
        self.filled |= 1 << level;
        memory::push_back(&mut self.waiting[level], arc)
    }

    /// How many copies of the tree may take `arc`, which has `left`, for the watched sets' sake.
    fn width(&self, arc: u32, left: u64) -> u64 {
        let slacks = self.sets.of(arc).iter().map(|&set| self.slacks[set as usize]);
        slacks.filter_map(|(slack, entries)| slack.checked_div(entries)).fold(left, u64::min)
    }

    /// A tree that is about the widest. At a dead end it does not span the graph.
    pub fn grow(
        &mut self,
        packing: &CountedTrees,
        mut guide: Option<Guide>,
    ) -> Result<Taken, Error> {
        let (arcs, wanted) = (&packing.arcs, packing.wanted);
        for (slack, set) in self.slacks.iter_mut().zip(0..) {
            *slack = (packing.entering(set).saturating_sub(wanted), 0);
        }
        self.offers.fill(0);
        self.waiting.iter_mut().for_each(VecDeque::clear);
        self.filled = 0;
        let (mut tree, mut tail) =
            (Taken { arcs: memory::with_capacity(arcs.len() - 1)?, count: wanted }, packing.root);
        while tree.arcs.len() + 1 < arcs.len() {
            self.offers[tail as usize] = SPANNED;
            for (arc, position) in arcs.of(tail).iter().zip(arcs.range(tail).start as u32..) {
                let width = arc.left.min(wanted);
                if width > self.offers[arc.head as usize] {
                    if !self.is_watched.contains(position) {
                        self.offers[arc.head as usize] = width;
                    }
                    self.offer(position, width, wanted)?;
                }
            }
            let Some((arc, width)) = self.widest(packing, &mut guide)? else { break };
            tree.arcs.push(arc);
            (tree.count, tail) = (tree.count.min(width), arcs.items()[arc as usize].head);
        }
        Ok(tree)
    }

    /// Takes the earliest of the widest arcs that leave the tree, and returns it with its width.
    #[inline]
    fn widest(
        &mut self,
        packing: &CountedTrees,
        guide: &mut Option<Guide>,
    ) -> Result<Option<(u32, u64)>, Error> {
        while self.filled != 0 {
            let first = self.filled.trailing_zeros() as usize;
            let Some(arc) = self.waiting[first].pop_front() else {
                self.filled &= self.filled - 1;
                continue;
            };
            let Outgoing { head, left, .. } = packing.arcs.items()[arc as usize];
            let offer = self.offers[head as usize];
            if offer == SPANNED {
                continue;
            } else if !self.is_watched.contains(arc) {
                // A wider arc into the same vertex waits at this level too.
                if left.min(packing.wanted) < offer {
                    continue;
                }
                return Ok(Some((arc, left)));
            }
            let mut crossing = None;
            if let Some(Guide { nodes, parents }) = guide {
                let (from, to) =
                    (nodes[packing.tails[arc as usize] as usize], nodes[head as usize]);
                if from != to && parents[to as usize] != Some(from) {
                    continue;
                }
                crossing = (from != to).then_some(&mut parents[to as usize]);
            }
            match self.width(arc, left) {
                0 => {}
                width if level(width, packing.wanted) > first => {
                    self.offer(arc, width, packing.wanted)?
                }
                width => {
                    crossing.map(Option::take);
                    self.sets.of(arc).iter().for_each(|&set| self.slacks[set as usize].1 += 1);
                    return Ok(Some((arc, width)));
                }
            }
        }
        Ok(None)
    }
}

/// 0 for a width of `wanted` or more. The bits of a float rise with its logarithm.
#[inline]
fn level(width: u64, wanted: u64) -> usize {
    let bits = |value: u64| (value as i64 as f32).to_bits() as usize;
    if width >= wanted { 0 } else { (1 + ((bits(wanted) - bits(width)) >> 22)).min(LEVELS - 1) }
}
