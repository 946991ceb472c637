//! The heuristic in front of the exact packing. It finds k arborescences or gives up.
//!
//! 1. **Grow.** All trees grow breadth first. They take turns, one vertex each, so that none is
//!    starved near the root or at a narrow cut.
//! 2. **Swap** and 3. **steal**, in `repair`, when a tree finds all its ways taken.
//!
//! Invariants: the trees are arc-disjoint partial arborescences. Every arc that leaves a tree is
//! still to be scanned, or its head is among the tree's `blocked` or `stuck` vertices.
//!
//! Takes 20 bytes an arc, and about 20 for each tree and vertex.

mod repair;

use crate::{Arc, EdgeId, Error, Graph, Options, Orientation};
use roundrobin::engine::{for_each_arc, unnamed_arc};
use roundrobin::memory;
use roundrobin::sets::{Bits, Groups};
use std::collections::VecDeque;
use std::ops::Range;

/// An arc in the list of its tail. Its position there is its number.
#[derive(Clone, Copy, Default)]
struct Outgoing {
    head: u32,
    /// How many more trees may use it.
    free: u32,
    edge: u32,
}

/// An arc as its head sees it.
#[derive(Clone, Copy, Default, PartialEq)]
struct Incoming {
    tail: u32,
    arc: u32,
}

/// A vertex's place in a tree.
#[derive(Clone, Copy, Default)]
struct Slot {
    parent: Incoming,
    /// 0 at a root, and never less than the parent's. It is the depth until swaps lower it.
    rank: u32,
}

/// What a tree has yet to do.
struct Frontier {
    members: Bits,
    size: usize,
    /// The member whose arcs are being scanned, its rank or more, and the arcs that are left.
    tail: u32,
    rank: u32,
    arcs: Range<usize>,
    /// A bit for each of the arcs just before those, from `batch` on, that led out of the tree.
    leaving: u64,
    batch: usize,
    /// Members, each with its rank when it joined.
    unscanned: VecDeque<(u32, u32)>,
    /// Vertices that a used arc leads to. `is_blocked` spares repeats.
    blocked: VecDeque<u32>,
    is_blocked: Bits,
    /// Blocked vertices at which a swap has failed.
    stuck: Vec<u32>,
}

/// The arcs, by tail and by head.
pub(crate) struct Arcs {
    outgoing: Groups<Outgoing>,
    incoming: Groups<Incoming>,
    orientation: Orientation,
}

impl Arcs {
    pub fn new(graph: &Graph, orientation: Orientation) -> Result<Self, Error> {
        let vertices = graph.vertex_count();
        let outgoing = Groups::build(vertices, |add| {
            for_each_arc(graph, orientation, |tail, head, edge| {
                let free = graph.capacity(edge).min(u32::MAX.into()) as u32;
                add.to(tail, Outgoing { head, free, edge: edge as u32 });
            });
        })?;
        let incoming = Groups::build(vertices, |add| {
            for tail in 0..vertices as u32 {
                for (arc, Outgoing { head, .. }) in outgoing.range(tail).zip(outgoing.of(tail)) {
                    add.to(*head, Incoming { tail, arc: arc as u32 });
                }
            }
        })?;
        Ok(Self { outgoing, incoming, orientation })
    }
}

struct Grower {
    outgoing: Groups<Outgoing>,
    incoming: Groups<Incoming>,
    /// The slots of each vertex, side by side.
    slots: Vec<Slot>,
    trees: Vec<Frontier>,
    scratch: repair::Scratch,
    /// How many more steps the repairs may take.
    budget: i64,
}

/// How many steps the repairs may take for each arc, and for each tree and vertex. Runs that
/// succeed mostly need under half of this.
pub(crate) const PATIENCE: u64 = 12;

/// One arborescence for each of `root_sets`, unless the repairs run out of `patience`.
pub(crate) fn grow(
    arcs: Arcs,
    root_sets: &[&[u32]],
    patience: u64,
    options: &Options,
) -> Result<Option<Grown>, Error> {
    let (vertices, k, orientation) = (arcs.outgoing.len(), root_sets.len(), arcs.orientation);
    let mut grower = Grower::new(arcs, root_sets, patience)?;
    let mut size = 1;
    // A tree that has lost vertices catches up before the others go on.
    while size < vertices || grower.trees.iter().any(|tree| tree.size < vertices) {
        size = vertices.min(size + 1);
        if size % 256 == 2 {
            options.report("vertices in each tree", size as u64, Some(vertices as u64))?;
        }
        for tree in 0..k {
            while grower.trees[tree].size < size {
                if !grower.take_free_arc(tree)? && !grower.repair(tree)? {
                    return Ok(None);
                }
            }
        }
    }
    Ok(Some(Grown { outgoing: grower.outgoing, slots: grower.slots, orientation }))
}

/// Trees that span the graph.
pub(crate) struct Grown {
    outgoing: Groups<Outgoing>,
    slots: Vec<Slot>,
    orientation: Orientation,
}

impl Grown {
    /// The arcs of these trees.
    pub fn arcs(&self, wanted: Range<usize>) -> Result<Vec<Vec<Arc>>, Error> {
        let vertices = self.outgoing.len();
        let trees = wanted.clone().map(|_| memory::with_capacity(vertices));
        let mut trees: Vec<Vec<Arc>> = trees.collect::<Result<_, _>>()?;
        for (slots, head) in self.slots.chunks_exact(self.slots.len() / vertices).zip(0..) {
            for (Slot { parent, .. }, arcs) in
                slots[wanted.clone()].iter().zip(&mut trees).filter(|(slot, _)| slot.rank > 0)
            {
                let edge = EdgeId(self.outgoing.items()[parent.arc as usize].edge);
                arcs.push(Arc { edge, ..unnamed_arc(self.orientation, (parent.tail, head)) });
            }
        }
        Ok(trees)
    }
}

impl Frontier {
    fn new(vertices: usize, roots: &[u32]) -> Result<Self, Error> {
        let mut members = Bits::new(vertices)?;
        roots.iter().for_each(|&root| members.insert(root));
        Ok(Self {
            members,
            size: roots.len(),
            tail: 0,
            rank: 0,
            arcs: 0..0,
            leaving: 0,
            batch: 0,
            unscanned: memory::collect(roots.iter().map(|&root| (root, 0)))?.into(),
            blocked: VecDeque::new(),
            is_blocked: Bits::new(vertices)?,
            stuck: Vec::new(),
        })
    }

    #[inline]
    fn block(&mut self, vertex: u32) -> Result<(), Error> {
        if !self.is_blocked.contains(vertex) {
            self.is_blocked.insert(vertex);
            memory::push_back(&mut self.blocked, vertex)?;
        }
        Ok(())
    }
}

impl Grower {
    fn new(
        Arcs { outgoing, incoming, .. }: Arcs,
        root_sets: &[&[u32]],
        patience: u64,
    ) -> Result<Self, Error> {
        let (vertices, k) = (outgoing.len(), root_sets.len());
        let slots = memory::filled(vertices.saturating_mul(k), Slot::default())?;
        let trees = root_sets.iter().map(|roots| Frontier::new(vertices, roots));
        let budget = (patience * (outgoing.items().len() + slots.len()) as u64) as i64;
        let scratch = repair::Scratch::default();
        Ok(Self {
            outgoing,
            incoming,
            slots,
            trees: trees.collect::<Result<_, _>>()?,
            scratch,
            budget,
        })
    }

    #[inline]
    fn slot(&self, tree: usize, vertex: u32) -> Slot {
        self.slots[vertex as usize * self.trees.len() + tree]
    }

    #[inline]
    fn slot_mut(&mut self, tree: usize, vertex: u32) -> &mut Slot {
        &mut self.slots[vertex as usize * self.trees.len() + tree]
    }

    /// Scans on to the next free arc that leaves `tree`, and tells whether there was one.
    #[inline]
    fn take_free_arc(&mut self, tree: usize) -> Result<bool, Error> {
        let frontier = &mut self.trees[tree];
        loop {
            while frontier.leaving != 0 {
                let arc = frontier.batch + frontier.leaving.trailing_zeros() as usize;
                frontier.leaving &= frontier.leaving - 1;
                let Outgoing { head, free, .. } = &mut self.outgoing.items_mut()[arc];
                if frontier.members.contains(*head) {
                    continue;
                }
                if *free == 0 {
                    frontier.block(*head)?;
                    continue;
                }
                *free -= 1;
                let parent = Incoming { tail: frontier.tail, arc: arc as u32 };
                let (slot, head) = (Slot { parent, rank: frontier.rank + 1 }, *head);
                return self.attach(tree, slot, head).map(|()| true);
            }
            if frontier.arcs.is_empty() {
                let Some((tail, rank)) = frontier.unscanned.pop_front() else { return Ok(false) };
                (frontier.tail, frontier.rank, frontier.arcs) =
                    (tail, rank, self.outgoing.range(tail));
                // Reading the next vertex's arcs now lets their cache miss overlap this one's.
                if let Some(&(next, _)) = frontier.unscanned.front() {
                    let arcs = self.outgoing.of(next);
                    std::hint::black_box((
                        arcs.first().map(|arc| arc.head),
                        arcs.last().map(|arc| arc.head),
                    ));
                }
            }
            // Up to 64 arcs are tested without a branch, because no one could predict it.
            frontier.batch = frontier.arcs.start;
            frontier.arcs.start = frontier.arcs.end.min(frontier.batch + 64);
            let batch = self.outgoing.items()[frontier.batch..frontier.arcs.start].iter().rev();
            frontier.leaving = batch
                .fold(0, |bits, arc| bits << 1 | u64::from(!frontier.members.contains(arc.head)));
        }
    }

    /// Adds `vertex` to `tree` by an arc that has been set aside for it.
    #[inline(always)]
    fn attach(&mut self, tree: usize, slot: Slot, vertex: u32) -> Result<(), Error> {
        *self.slot_mut(tree, vertex) = slot;
        let frontier = &mut self.trees[tree];
        frontier.members.insert(vertex);
        frontier.size += 1;
        memory::push_back(&mut frontier.unscanned, (vertex, slot.rank))
    }
}
