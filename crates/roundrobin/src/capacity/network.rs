//! A residual network, and flows that go no further than the nearest outlets.
//!
//! A vertex's *outlet* is the capacity of an arc from it to an unseen sink. [`Network::drain`]
//! sends flow there along shortest paths, so its time is that of Edmonds and Karp at worst.
//! Takes 32 bytes a vertex and 32 an edge.

use crate::{Error, Graph, Orientation, memory};
use std::ops::Range;

/// One direction of an edge.
#[derive(Clone, Copy, Default)]
pub(super) struct Entry {
    pub head: u32,
    /// The position of the other direction.
    pub twin: u32,
    /// How much more may flow.
    pub room: u64,
}

/// A vertex's entries are `start..end`, and it owns the positions up to `limit`.
#[derive(Clone, Copy, Default)]
struct List {
    start: u32,
    end: u32,
    limit: u32,
}

/// A change that [`Network::undo_flow`] takes back.
enum Change {
    Entry(u32, u64),
    Outlet(u32, u64),
}

const UNSEEN: u32 = u32::MAX;
const SOURCE: u32 = u32::MAX - 1;

/// The network, with the flow since the last `keep_flow` on record.
pub struct Network {
    /// How much more each vertex may give off.
    pub outlets: Vec<u64>,
    pub(super) entries: Vec<Entry>,
    lists: Vec<List>,
    directed: bool,
    /// For each vertex that the search has reached, its entry back toward the sources.
    ways_back: Vec<u32>,
    reached: Vec<u32>,
    changes: Vec<Change>,
    /// How many entries all searches have looked at, and how many they may.
    work: u64,
    pub(super) budget: u64,
}

impl Network {
    /// The arcs of `graph`, turned round for [`Orientation::Toward`], with no outlets.
    pub fn new(graph: &Graph, orientation: Orientation) -> Result<Self, Error> {
        let vertices = graph.vertex_count();
        let edges = || {
            let all = graph.edges().iter().enumerate();
            all.map(|(edge, &ends)| (orientation.apply(ends), graph.capacity(edge)))
                .filter(|&((tail, head), capacity)| tail != head && capacity > 0)
        };
        let mut lists = memory::filled(vertices, List::default())?;
        for ((tail, head), _) in edges() {
            lists[tail as usize].limit += 1;
            lists[head as usize].limit += 1;
        }
        let mut start = 0;
        for list in &mut lists {
            *list = List { start, end: start, limit: start + list.limit };
            start = list.limit;
        }
        let mut network = Self {
            outlets: memory::filled(vertices, 0)?,
            entries: memory::filled(start as usize, Entry::default())?,
            lists,
            directed: graph.is_directed(),
            ways_back: memory::filled(vertices, UNSEEN)?,
            reached: memory::with_capacity(vertices)?,
            changes: Vec::new(),
            work: 0,
            budget: u64::MAX,
        };
        edges().try_for_each(|((tail, head), capacity)| network.add(tail, head, capacity))?;
        Ok(network)
    }

    /// Adds an edge between two distinct vertices. No flow may be on record.
    #[inline]
    pub fn add(&mut self, tail: u32, head: u32, capacity: u64) -> Result<(), Error> {
        for vertex in [tail, head] {
            if self.lists[vertex as usize].end == self.lists[vertex as usize].limit {
                self.move_to_larger_list(vertex)?;
            }
        }
        let (forward, backward) = (self.lists[tail as usize].end, self.lists[head as usize].end);
        let room = if self.directed { 0 } else { capacity };
        self.entries[forward as usize] = Entry { head, twin: backward, room: capacity };
        self.entries[backward as usize] = Entry { head: tail, twin: forward, room };
        self.lists[tail as usize].end += 1;
        self.lists[head as usize].end += 1;
        Ok(())
    }

    #[cold]
    fn move_to_larger_list(&mut self, vertex: u32) -> Result<(), Error> {
        let (old, start) = (self.positions(vertex), self.entries.len());
        let limit = start + 2 * old.len() + 2;
        if limit >= SOURCE as usize {
            return Err(Error::Overflow("the number of arcs"));
        }
        memory::reserve(&mut self.entries, limit - start)?;
        self.entries.extend_from_within(old);
        let end = self.entries.len();
        for position in start..end {
            let twin = self.entries[position].twin;
            self.entries[twin as usize].twin = position as u32;
        }
        self.entries.resize(limit, Entry::default());
        self.lists[vertex as usize] =
            List { start: start as u32, end: end as u32, limit: limit as u32 };
        Ok(())
    }

    /// The positions of the entries that leave `vertex`.
    #[inline]
    pub(super) fn positions(&self, vertex: u32) -> Range<usize> {
        let List { start, end, .. } = self.lists[vertex as usize];
        start as usize..end as usize
    }

    /// Sends `amount` along the entry at `position`.
    #[inline]
    pub(super) fn push(&mut self, position: usize, amount: u64) {
        self.entries[position].room -= amount;
        let twin = self.entries[position].twin;
        self.entries[twin as usize].room += amount;
    }

    /// Sends as much as it can, up to `limit`, from the `sources` to the outlets, and returns how
    /// much. If that is less, [`Network::reached`] is the least set around the sources that no
    /// more can leave.
    pub fn drain(&mut self, sources: &[u32], limit: u64) -> Result<u64, Error> {
        let mut wanted = limit;
        while wanted > 0 && self.is_within_budget() {
            let sent = self.search(sources, wanted)?;
            if sent == 0 {
                break;
            }
            wanted -= sent;
        }
        Ok(limit - wanted)
    }

    /// One breadth-first search, which sends what it can to each outlet that it meets. Its tree
    /// silts up as it does, so it stops at twice the work that its first outlet took.
    fn search(&mut self, sources: &[u32], wanted: u64) -> Result<u64, Error> {
        self.reached.drain(..).for_each(|vertex| self.ways_back[vertex as usize] = UNSEEN);
        let (mut sent, mut next) = (0, 0);
        for &source in sources {
            if self.ways_back[source as usize] == UNSEEN {
                sent += self.reach(source, SOURCE, wanted - sent)?;
            }
        }
        let (start, mut end) = (self.work, u64::MAX);
        while next < self.reached.len() && sent < wanted && self.work <= end {
            let positions = self.positions(self.reached[next]);
            self.work += positions.len() as u64 + 1;
            for position in positions {
                let Entry { head, twin, room } = self.entries[position];
                if room > 0 && self.ways_back[head as usize] == UNSEEN {
                    sent += self.reach(head, twin, wanted - sent)?;
                    if sent == wanted {
                        break;
                    }
                }
            }
            if sent > 0 && end == u64::MAX {
                end = 2 * self.work - start;
            }
            next += 1;
        }
        Ok(sent)
    }

    /// Notes how `vertex` was reached, and sends up to `wanted` to its outlet.
    #[inline]
    fn reach(&mut self, vertex: u32, way_back: u32, wanted: u64) -> Result<u64, Error> {
        self.ways_back[vertex as usize] = way_back;
        self.reached.push(vertex);
        let mut amount = wanted.min(self.outlets[vertex as usize]);
        let mut back = way_back;
        while amount > 0 && back != SOURCE {
            let Entry { head, twin, .. } = self.entries[back as usize];
            amount = amount.min(self.entries[twin as usize].room);
            back = self.ways_back[head as usize];
            self.work += 1;
        }
        if amount > 0 {
            self.outlets[vertex as usize] -= amount;
            memory::push(&mut self.changes, Change::Outlet(vertex, amount))?;
            back = way_back;
            while back != SOURCE {
                let Entry { head, twin, .. } = self.entries[back as usize];
                self.push(twin as usize, amount);
                memory::push(&mut self.changes, Change::Entry(back, amount))?;
                back = self.ways_back[head as usize];
            }
        }
        Ok(amount)
    }

    /// The vertices that the last search reached.
    pub fn reached(&self) -> &[u32] {
        &self.reached
    }

    /// The length of the record.
    pub fn recorded(&self) -> usize {
        self.changes.len()
    }

    /// Takes back the flow since the record had this length.
    pub fn undo_flow(&mut self, recorded: usize) {
        while self.changes.len() > recorded
            && let Some(change) = self.changes.pop()
        {
            match change {
                Change::Entry(back, amount) => self.push(back as usize, amount),
                Change::Outlet(vertex, amount) => self.outlets[vertex as usize] += amount,
            }
        }
    }

    /// Leaves the flow on record where it is for good, and gives its outlets their room back.
    pub(super) fn keep_flow(&mut self) {
        for change in self.changes.drain(..) {
            if let Change::Outlet(vertex, amount) = change {
                self.outlets[vertex as usize] += amount;
            }
        }
    }

    /// Past the budget, [`Network::drain`] stops short and proves nothing.
    pub(super) fn is_within_budget(&self) -> bool {
        self.work <= self.budget
    }
}
