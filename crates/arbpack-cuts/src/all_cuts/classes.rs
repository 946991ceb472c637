//! The *classes*: the strong components of what `elements` need.
//!
//! A class stands for the tight set of all that it needs, and what needs the root is in none. The
//! search is path-based. To it, an arc is gone once its class is closed, so that it takes
//! O(m log n) time however deeply the sets are nested.

use super::elements::{Cycle, DONE, Elements, GATHERING, NO_CLASS, Need, UNSEEN};
use crate::Error;
use arbpack_graph::sets::Groups;
use arbpack_graph::{Meter, memory};

/// An element whose needs are being followed.
struct Call {
    element: u32,
    /// How many of its needs have been taken up.
    taken: u32,
    cycle: Cycle,
}

/// The classes so far, numbered so that each needs only earlier ones.
pub(super) struct Classes<'a> {
    pub elements: Elements<'a>,
    /// The elements of each class. A large class leaves them out.
    pub members: Groups<u32>,
    /// The large classes, each with all other classes that it needs.
    pub large: Vec<(u32, Vec<u32>)>,
    pub meter: Meter<'a>,
    calls: Vec<Call>,
    open: Vec<u32>,
    /// Where each open component starts in `open`.
    starts: Vec<u32>,
}

impl<'a> Classes<'a> {
    pub fn new(elements: Elements<'a>, meter: Meter<'a>) -> Self {
        let (members, large, calls, open, starts) = Default::default();
        Self { elements, members, large, meter, calls, open, starts }
    }

    /// Finds the classes of the elements within the set that `inside` accepts: a tight set, or all.
    pub fn settle(&mut self, inside: impl Fn(u32) -> bool) -> Result<(), Error> {
        for element in 0..self.elements.all.len() as u32 {
            if self.state(element) == UNSEEN && self.elements.lies_in(element, &inside) {
                self.meter.set_done(element.into());
                self.visit(element)?;
                while !self.calls.is_empty() {
                    self.step()?;
                }
            }
        }
        Ok(())
    }

    #[inline]
    fn state(&self, element: u32) -> u32 {
        self.elements.all[element as usize].state
    }

    /// Notes that the current element, if there is one, needs `element`.
    #[inline]
    fn visit(&mut self, element: u32) -> Result<(), Error> {
        match self.state(element) {
            UNSEEN => {
                let position = self.open.len() as u32;
                self.elements.all[element as usize].state = position;
                memory::push(&mut self.open, element)?;
                memory::push(&mut self.starts, position)?;
                memory::push(&mut self.calls, Call { element, taken: 0, cycle: Cycle::default() })?;
            }
            state @ (NO_CLASS | GATHERING) => {
                self.open.drain(..).for_each(|open| self.elements.all[open as usize].state = state);
                self.calls.clear();
                self.starts.clear();
            }
            state => while self.starts.pop_if(|start| *start > state).is_some() {},
        }
        Ok(())
    }

    /// Follows the current element's needs up to the next that is not yet open or closed.
    #[inline]
    fn step(&mut self) -> Result<(), Error> {
        let Some(call) = self.calls.last_mut() else { return Ok(()) };
        while let Some(arc) = self.elements.next_arc(&call.cycle) {
            self.meter.spend(1)?;
            let state = self.elements.all[arc as usize].state;
            if state >= GATHERING {
                return self.visit(arc);
            }
            while self.starts.pop_if(|start| *start > state).is_some() {}
            self.elements.pass(&mut call.cycle, arc, |state| state >= DONE);
        }
        call.taken += 1;
        match self.elements.need(call.element, call.taken - 1) {
            Some(Need::Vertex(vertex)) => return self.visit(vertex),
            Some(Need::Cycle(cycle)) => call.cycle = cycle,
            None => self.finish()?,
        }
        Ok(())
    }

    /// Ends the current call, and closes its component if it was the first there.
    fn finish(&mut self) -> Result<(), Error> {
        let Some(Call { element, .. }) = self.calls.pop() else { return Ok(()) };
        let position = self.state(element);
        if self.starts.pop_if(|start| *start == position).is_some() {
            let state = DONE + self.members.len() as u32;
            let closed = self.open.drain(position as usize..);
            self.members
                .push(closed.inspect(|&open| self.elements.all[open as usize].state = state))?;
        }
        Ok(())
    }
}
