//! The *elements* of a complete intersection, its vertices and tree arcs, and what each one needs.
//!
//! A tight set that holds a tree arc *needs* both its ends and its cycle in the next tree. One that
//! holds a vertex needs the cycles of its free arcs in the first tree.
//!
//! That relation has too many pairs to list, so cycles are walked when they are wanted, by depth.
//! Each walk is on behalf of one class. It passes the arcs of that class, and those that are *gone*:
//! of no more interest to any class.
//!
//! Invariant: from an arc up to its shortcut, every arc is gone or of that arc's class, and if the
//! arc is gone they all are. Takes 16 bytes for each tree and vertex.

use crate::Error;
use arbpack_graph::memory;
use arbpack_graph::sets::Groups;
use roundrobin::engine::Forests;

// The state of an element is one of these three, a position on the search's stack, or `DONE` plus
// its class.
/// In no tight set.
pub(super) const NO_CLASS: u32 = u32::MAX;
pub(super) const UNSEEN: u32 = u32::MAX - 1;
/// In a class that is known in part. Like `NO_CLASS`, it spreads to all that needs it.
pub(super) const GATHERING: u32 = u32::MAX - 2;
pub(super) const DONE: u32 = 1 << 31;

/// Vertex v is element v, and its link in tree i is element (i + 1) n + v.
#[derive(Clone, Copy)]
pub(super) struct Element {
    pub state: u32,
    pub parent: u32,
    pub depth: u32,
    /// An ancestor.
    pub shortcut: u32,
}

impl Element {
    /// Its class, once it is settled.
    #[inline]
    pub fn class(&self) -> u32 {
        if self.state == NO_CLASS { NO_CLASS } else { self.state - DONE }
    }
}

/// A walk along a cycle.
#[derive(Clone, Copy, Default)]
pub(super) struct Cycle {
    /// The first element of the cycle's tree.
    row: u32,
    /// The vertices that the two ends have climbed to.
    at: [u32; 2],
    /// The arc that each end has last passed, or 0.
    passed: [u32; 2],
}

impl Cycle {
    /// Moves the end that stands at `arc` up to `vertex`, and returns the arc that it passed before.
    #[inline]
    pub fn pass(&mut self, arc: u32, vertex: u32) -> u32 {
        let end = usize::from(self.row + self.at[1] == arc);
        self.at[end] = vertex;
        std::mem::replace(&mut self.passed[end], arc)
    }
}

/// One thing that an element needs.
pub(super) enum Need {
    Vertex(u32),
    Cycle(Cycle),
}

pub(super) struct Elements<'a> {
    pub vertices: u32,
    /// For each head, the tails of its free arcs.
    pub free: &'a Groups<u32>,
    pub all: Vec<Element>,
}

impl<'a> Elements<'a> {
    /// `forests` hang from vertex 0, which is in no tight set.
    pub fn new(forests: &Forests, free: &'a Groups<u32>) -> Result<Self, Error> {
        let vertices = forests.vertex_count();
        let count = (forests.count() + 1).saturating_mul(vertices);
        if count >= DONE as usize - 3 {
            return Err(Error::Overflow("the number of arcs"));
        }
        let mut all =
            memory::filled(count, Element { state: UNSEEN, parent: 0, depth: 0, shortcut: 0 })?;
        all.iter_mut().step_by(vertices).for_each(|root| root.state = NO_CLASS);
        let mut way = memory::with_capacity(vertices)?;
        for (tree, row) in all.chunks_exact_mut(vertices).skip(1).enumerate() {
            for (element, vertex) in row.iter_mut().zip(0..) {
                element.parent = forests.parent(tree, vertex).unwrap_or(0);
                element.shortcut = element.parent;
            }
            for mut vertex in 1..vertices {
                while vertex != 0 && row[vertex].depth == 0 {
                    way.push(vertex);
                    vertex = row[vertex].parent as usize;
                }
                while let Some(child) = way.pop() {
                    row[child].depth = row[row[child].parent as usize].depth + 1;
                }
            }
        }
        Ok(Self { vertices: vertices as u32, free, all })
    }

    pub fn forget_shortcuts(&mut self) {
        self.all.iter_mut().for_each(|element| element.shortcut = element.parent);
    }

    /// Whether `inside` accepts the vertex that `element` is, or both ends of the arc.
    #[inline]
    pub fn lies_in(&self, element: u32, inside: impl Fn(u32) -> bool) -> bool {
        inside(element % self.vertices)
            && (element < self.vertices || inside(self.all[element as usize].parent))
    }

    /// The needs of `element`, by their number from 0.
    #[inline]
    pub fn need(&self, element: u32, number: u32) -> Option<Need> {
        let (vertex, parent) = (element % self.vertices, self.all[element as usize].parent);
        let next = element - vertex + self.vertices;
        let row = if next == self.all.len() as u32 { self.vertices } else { next };
        let cycle = |other| Need::Cycle(Cycle { row, at: [vertex, other], passed: [0; 2] });
        match number {
            _ if element == vertex => self.free.of(vertex).get(number as usize).copied().map(cycle),
            0 => Some(Need::Vertex(vertex)),
            1 => Some(Need::Vertex(parent)),
            _ => (number == 2).then(|| cycle(parent)),
        }
    }

    /// The arc above the deeper end of `cycle`, unless the ends have met.
    #[inline]
    pub fn next_arc(&self, &Cycle { row, at, .. }: &Cycle) -> Option<u32> {
        let depth = |end: usize| self.all[(row + at[end]) as usize].depth;
        (at[0] != at[1]).then(|| row + at[usize::from(depth(0) < depth(1))])
    }

    /// Takes the shortcut of `arc`, which is gone or of the walk's class, and lends it to the arc
    /// before where the invariant allows. `is_gone` is asked about states.
    #[inline]
    pub fn pass(&mut self, cycle: &mut Cycle, arc: u32, is_gone: impl Fn(u32) -> bool) {
        let Element { state, shortcut, .. } = self.all[arc as usize];
        let before = cycle.pass(arc, shortcut) as usize;
        if before != 0 && (is_gone(state) || !is_gone(self.all[before].state)) {
            self.all[before].shortcut = shortcut;
        }
    }
}
