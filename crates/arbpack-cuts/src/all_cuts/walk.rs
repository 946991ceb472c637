//! The search for the classes of `order`.
//!
//! The relation has too many pairs to list, so a path-based search walks the cycles as it goes. A
//! walk leaves shortcuts, which later walks of the same class take. Takes 20 bytes for each tree
//! and vertex, and as much again for the stack.

use super::order::NO_CLASS;
use crate::{Error, Options};
use roundrobin::engine::{Forests, Pool};
use roundrobin::memory;
use roundrobin::sets::Groups;

// The state of an element is one of these, or `NO_CLASS`.
pub(super) const UNSEEN: u32 = u32::MAX - 1;
/// In a class that is known in part. Like `NO_CLASS`, it spreads to all that needs it.
pub(super) const GATHERING: u32 = u32::MAX - 2;
/// A state below this is a position on the stack. From it on, it is this plus a class.
pub(super) const DONE: u32 = 1 << 31;

/// Vertex v is element v, and its link in tree i is element (i + 1) n + v.
#[derive(Clone, Copy)]
pub(super) struct Element {
    pub state: u32,
    pub parent: u32,
    pub depth: u32,
    /// Element `owner` needs all arcs from here up to vertex `shortcut`.
    owner: u32,
    shortcut: u32,
}

impl Element {
    /// Its class, once it is settled.
    pub fn class(&self) -> u32 {
        if self.state == NO_CLASS { NO_CLASS } else { self.state - DONE }
    }
}

/// An element whose needs are being followed.
struct Call {
    element: u32,
    /// How many of its ends, or of its free arcs, have been dealt with.
    step: u32,
    /// Where the two ends of the current cycle have climbed to, and where from.
    at: [u32; 2],
    before: [u32; 2],
    /// The first arc that each end has passed, or 0.
    first: [u32; 2],
}

pub(super) struct Search<'a> {
    pub vertices: u32,
    pub pool: &'a Pool,
    pub elements: Vec<Element>,
    /// The classes that each class needs directly.
    pub needs: Groups<u32>,
    calls: Vec<Call>,
    open: Vec<u32>,
    /// For each open component, where it starts in `open` and in `needed`.
    starts: Vec<(u32, u32)>,
    needed: Vec<u32>,
}

impl<'a> Search<'a> {
    pub fn new(forests: &Forests, pool: &'a Pool) -> Result<Self, Error> {
        let vertices = forests.vertices();
        let count = (forests.count() + 1).saturating_mul(vertices);
        if count >= DONE as usize - 3 {
            return Err(Error::Overflow("the number of arcs"));
        }
        let blank = Element { state: UNSEEN, parent: 0, depth: 0, owner: 0, shortcut: 0 };
        let mut elements = memory::filled(count, blank)?;
        elements.iter_mut().step_by(vertices).for_each(|root| root.state = NO_CLASS);
        let mut way = memory::with_capacity(vertices)?;
        for (tree, row) in elements.chunks_exact_mut(vertices).skip(1).enumerate() {
            for (element, link) in row.iter_mut().zip(forests.links(tree)) {
                element.parent = link.parent().unwrap_or(0);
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
        let (calls, open, starts, needed, needs) = Default::default();
        Ok(Self { vertices: vertices as u32, pool, elements, calls, open, starts, needed, needs })
    }

    /// Finds the classes of the elements within the set that `inside` accepts: a tight set, or all.
    pub fn settle(&mut self, inside: impl Fn(u32) -> bool, options: &Options) -> Result<(), Error> {
        let total = self.elements.len() as u32;
        for element in 0..total {
            if element % 4096 == 0 {
                options.report("tight sets", element.into(), Some(total.into()))?;
            }
            if self.elements[element as usize].state == UNSEEN && self.lies_in(element, &inside) {
                self.need(element)?;
                while !self.calls.is_empty() {
                    self.step()?;
                }
            }
        }
        Ok(())
    }

    /// Whether `inside` accepts the vertex that `element` is, or both ends of the arc.
    #[inline]
    pub fn lies_in(&self, element: u32, inside: impl Fn(u32) -> bool) -> bool {
        inside(element % self.vertices)
            && (element < self.vertices || inside(self.elements[element as usize].parent))
    }

    /// Notes that the current element, if there is one, needs `element`.
    #[inline]
    fn need(&mut self, element: u32) -> Result<(), Error> {
        match self.elements[element as usize].state {
            UNSEEN => {
                let position = self.open.len() as u32;
                self.elements[element as usize].state = position;
                memory::push(&mut self.open, element)?;
                memory::push(&mut self.starts, (position, self.needed.len() as u32))?;
                memory::push(
                    &mut self.calls,
                    Call { element, step: 0, at: [0; 2], before: [0; 2], first: [0; 2] },
                )?;
            }
            state @ (NO_CLASS | GATHERING) => {
                self.open.drain(..).for_each(|open| self.elements[open as usize].state = state);
                self.calls.clear();
                self.starts.clear();
                self.needed.clear();
            }
            state @ DONE.. if !self.calls.is_empty() => {
                memory::push(&mut self.needed, state - DONE)?
            }
            state => while self.starts.pop_if(|start| start.0 > state).is_some() {},
        }
        Ok(())
    }

    /// Follows one need of the current element.
    #[inline]
    fn step(&mut self) -> Result<(), Error> {
        let Some(call) = self.calls.last_mut() else { return Ok(()) };
        let (vertices, elements) = (self.vertices, &mut self.elements);
        let (row, vertex) = (call.element - call.element % vertices, call.element % vertices);
        let next_row =
            if row + vertices == elements.len() as u32 { vertices } else { row + vertices };
        while call.at[0] != call.at[1] {
            let depth = |side: usize| elements[(next_row + call.at[side]) as usize].depth;
            let side = usize::from(depth(0) < depth(1));
            let element = next_row + call.at[side];
            let arc = elements[element as usize];
            // An open arc joins our component, which then holds the owner of its shortcut too.
            while self.starts.pop_if(|start| start.0 > arc.state).is_some() {}
            let first_open = self.starts.last().map_or(0, |start| start.0);
            let is_ours = arc.state < DONE
                || (first_open..DONE).contains(&elements[arc.owner as usize].state);
            let shortcut = if is_ours { arc.shortcut } else { arc.parent };
            for passed in [std::mem::replace(&mut call.before[side], element), element] {
                let passed = &mut elements[passed as usize];
                (passed.owner, passed.shortcut) = (call.element, shortcut);
            }
            if call.first[side] == 0 {
                call.first[side] = element;
            }
            call.at[side] = shortcut;
            if !is_ours {
                return self.need(element);
            }
        }
        // The next walk from either end can go all the way at once.
        for first in std::mem::take(&mut call.first).into_iter().filter(|&first| first != 0) {
            let first = &mut elements[first as usize];
            (first.owner, first.shortcut) = (call.element, call.at[0]);
        }
        call.step += 1;
        let parent = elements[call.element as usize].parent;
        let other_end = match (row, call.step) {
            (0, step) => self.pool.tails(vertex).get(step as usize - 1).copied(),
            (_, 1) => return self.need(vertex),
            (_, 2) => return self.need(parent),
            (_, step) => (step == 3).then_some(parent),
        };
        match other_end {
            Some(other) => (call.at, call.before) = ([vertex, other], [0; 2]),
            None => self.finish()?,
        }
        Ok(())
    }

    /// Ends the current call, and closes its component if it was the first there.
    fn finish(&mut self) -> Result<(), Error> {
        let Some(Call { element, .. }) = self.calls.pop() else { return Ok(()) };
        let position = self.elements[element as usize].state;
        if let Some((_, first_needed)) = self.starts.pop_if(|start| start.0 == position) {
            let state = DONE + self.needs.len() as u32;
            self.open
                .drain(position as usize..)
                .for_each(|open| self.elements[open as usize].state = state);
            let needed = &mut self.needed[first_needed as usize..];
            needed.sort_unstable();
            self.needs.push(needed.chunk_by(u32::eq).map(|run| run[0]))?;
            self.needed.truncate(first_needed as usize);
            self.need(element)?;
        }
        Ok(())
    }
}
