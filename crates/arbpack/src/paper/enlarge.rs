//! The paper's procedure p, which grows one arborescence A beside the intersection T.
//!
//! A *candidate* is an arc from A to a vertex z outside it. A free one joins A at once. For one
//! in T, a search from z looks for an *enlarging path*, which puts z's free arc into T and takes
//! the candidate out. That is case (i).
//!
//! In case (ii) the search fails, and its vertices V(L) become a [`Frame`]: until A spans them,
//! only candidates inside count. Searches from there stay there, so the first contraction of the
//! paper needs no copy of the graph. Nor does the second: V(L) stays connected in every tree of T
//! (Lemma 3.2), so a later search that touches it behaves as if it were one vertex. Each failure
//! joins two such sets for good, so there are fewer than n.

use super::State;
use super::events::Event;
use crate::Error;
use arbpack_graph::memory;
use arbpack_graph::sets::Groups;
use roundrobin::trace::Observer;
use std::collections::VecDeque;

const OUTSIDE: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Candidate {
    tail: u32,
    head: u32,
    /// The tree that it was last seen in, which is the best one to start a search in.
    tree: u32,
}

/// A level of the recursion. Each frame on the stack lies within the one before it.
#[derive(Default)]
struct Frame {
    /// Frames are numbered as they are made.
    number: u32,
    /// The candidates inside it, oldest first, which keeps the tree shallow.
    candidates: VecDeque<Candidate>,
}

/// The partial arborescence A.
pub(super) struct Partial {
    /// Each vertex's parent, itself for a root, or `OUTSIDE`.
    pub parents: Vec<u32>,
    /// How often case (i) and case (ii) came up.
    pub cases: [u32; 2],
    /// For each tail, the heads and trees of the arcs.
    leaving: Groups<(u32, u32)>,
    /// Vertices that have joined, and whose arcs have not been looked at.
    fresh: VecDeque<u32>,
    frames: Vec<Frame>,
    /// The last frame that held each vertex. A frame on the stack holds those at or above it.
    numbers: Vec<u32>,
    /// How many candidates have been copied into frames since the last sweep.
    copies: usize,
}

/// Grows A from the `roots` until it spans the graph. That uses up the free arcs.
pub(super) fn grow(
    state: &mut State,
    roots: &[u32],
    observer: &mut impl Observer<Event>,
) -> Result<Partial, Error> {
    let mut partial = Partial::new(state, roots)?;
    loop {
        partial.take_free_arcs(state, observer)?;
        let Some(frame) = partial.frames.last_mut() else { return Ok(partial) };
        match frame.candidates.pop_front() {
            Some(Candidate { head, .. }) if partial.spans(head) => {}
            Some(candidate) => partial.enlarge(state, candidate, observer)?,
            None => {
                partial.frames.pop();
                if !partial.frames.is_empty() {
                    observer.hear(|| Ok(Event::Returned))?;
                }
            }
        }
    }
}

impl Partial {
    fn new(state: &mut State, roots: &[u32]) -> Result<Self, Error> {
        state.report()?;
        let (forests, vertices) =
            (state.exchange.forests(), state.exchange.forests().vertex_count());
        let leaving = Groups::build(vertices, |add| {
            for tree in 0..forests.count() {
                forests.arcs(tree).for_each(|(tail, head)| add.to(tail, (head, tree as u32)));
            }
            for head in 0..vertices as u32 {
                state.exchange.free_tails(head).iter().for_each(|&tail| add.to(tail, (head, 0)));
            }
        })?;
        let mut partial = Self {
            parents: memory::filled(vertices, OUTSIDE)?,
            cases: [0; 2],
            leaving,
            fresh: memory::with_capacity(vertices)?.into(),
            frames: vec![Frame::default()],
            numbers: memory::filled(vertices, 0)?,
            copies: 0,
        };
        roots.iter().for_each(|&root| partial.attach(root, root));
        Ok(partial)
    }

    fn spans(&self, vertex: u32) -> bool {
        self.parents[vertex as usize] != OUTSIDE
    }

    fn attach(&mut self, tail: u32, head: u32) {
        self.parents[head as usize] = tail;
        self.fresh.push_back(head);
    }

    /// Adds `head` to A if its free arc comes from there, and tells whether it did.
    fn take_free_arc(&mut self, state: &mut State, head: u32) -> bool {
        let tail = state.exchange.free_tails(head)[0];
        let from_inside = self.spans(tail);
        if from_inside {
            state.exchange.take(tail, head);
            self.attach(tail, head);
        }
        from_inside
    }

    /// The event that `head` has joined A.
    fn taken(&self, head: u32) -> Event {
        Event::Taken { arc: (self.parents[head as usize], head) }
    }

    /// Follows free arcs as far as they go, and notes the other candidates on the way.
    fn take_free_arcs(
        &mut self,
        state: &mut State,
        observer: &mut impl Observer<Event>,
    ) -> Result<(), Error> {
        while let Some(tail) = self.fresh.pop_front() {
            for position in self.leaving.range(tail) {
                let (head, tree) = self.leaving.items()[position];
                if self.spans(head) {
                    continue;
                }
                if self.take_free_arc(state, head) {
                    observer.hear(|| Ok(self.taken(head)))?;
                } else {
                    self.note(Candidate { tail, head, tree })?;
                }
            }
        }
        Ok(())
    }

    /// The innermost frame that holds both ends.
    fn frame_of(&self, Candidate { tail, head, .. }: Candidate) -> usize {
        let number = self.numbers[tail as usize].min(self.numbers[head as usize]);
        self.frames.partition_point(|frame| frame.number <= number) - 1
    }

    fn note(&mut self, candidate: Candidate) -> Result<(), Error> {
        let frame = self.frame_of(candidate);
        memory::push_back(&mut self.frames[frame].candidates, candidate)
    }

    fn enlarge(
        &mut self,
        state: &mut State,
        candidate: Candidate,
        observer: &mut impl Observer<Event>,
    ) -> Result<(), Error> {
        if self.take_free_arc(state, candidate.head) {
            return observer.hear(|| Ok(self.taken(candidate.head)));
        }
        state.report()?;
        let (exchange, tried) = (&mut state.exchange, (candidate.tail, candidate.head));
        let enlarges = |tail, head| head == candidate.head && self.spans(tail);
        if let Some((tail, head)) =
            exchange.displace(candidate.head, candidate.tree as usize, enlarges)?
        {
            self.cases[0] += 1;
            observer.hear(|| {
                Ok(Event::PathFound { candidate: tried, search: exchange.latest_search()? })
            })?;
            exchange.take(tail, head);
            self.attach(tail, head);
            return observer.hear(|| Ok(self.taken(head)));
        }
        self.cases[1] += 1;
        observer
            .hear(|| Ok(Event::Stuck { candidate: tried, search: exchange.latest_search()? }))?;
        let number = self.cases[1];
        debug_assert!((number as usize) < self.parents.len(), "fewer than n searches fail");
        memory::push(&mut self.frames, Frame { number, ..Frame::default() })?;
        exchange.searched_vertices().for_each(|vertex| self.numbers[vertex as usize] = number);
        let free = exchange
            .searched_vertices()
            .flat_map(|head| exchange.free_tails(head).iter().map(move |&tail| (0, (tail, head))));
        for (tree, (tail, head)) in exchange.searched_arcs().chain(free) {
            if self.spans(tail) && !self.spans(head) {
                self.note(Candidate { tail, head, tree: tree as u32 })?;
                self.copies += 1;
            }
        }
        if self.copies > self.leaving.items().len() {
            self.sweep();
        }
        Ok(())
    }

    /// Drops the candidates that an inner frame has a copy of, so that the space stays O(kn).
    fn sweep(&mut self) {
        self.copies = 0;
        for frame in 0..self.frames.len() {
            let mut candidates = std::mem::take(&mut self.frames[frame].candidates);
            candidates.retain(|&arc| !self.spans(arc.head) && self.frame_of(arc) == frame);
            candidates.shrink_to_fit();
            self.frames[frame].candidates = candidates;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Graph, Method, Options, Orientation, VertexId};
    use arbpack_testkit::{Rng, Shape};
    use roundrobin::engine;
    use roundrobin::trace::Off;

    #[test]
    fn the_test_shapes_reach_both_cases() {
        let (rng, options) = (&mut Rng::new(1), Options::new().method(Method::Paper));
        for shape in [Shape::Arborescences, Shape::Nested, Shape::Chain] {
            let mut cases = [0; 2];
            for _ in 0..100 {
                let plain = shape.build(rng, 10, true);
                let graph = Graph::directed(plain.vertices, &plain.edges).unwrap();
                let rooted = Some((VertexId(0), Orientation::Away));
                let mut outcome = engine::solve(&graph, rooted, u64::MAX, &options).unwrap();
                let mut state = State::new(outcome.forests.remove(0), &options).unwrap();
                while state.exchange.forests().count() > 0 {
                    state.release_last(&[0], &mut Off).unwrap();
                    let partial = grow(&mut state, &[0], &mut Off).unwrap();
                    assert!(!partial.parents.contains(&OUTSIDE) && partial.cases[1] < 10);
                    cases = [0, 1].map(|case| cases[case] + partial.cases[case]);
                }
            }
            assert!(cases[0] >= 10 && cases[1] >= 10, "{shape:?}: {cases:?}");
        }
    }
}
