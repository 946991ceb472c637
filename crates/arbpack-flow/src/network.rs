//! A residual network, and flows that go no further than the nearest outlets.
//!
//! A vertex's *outlet* is the capacity of an arc from it to an unseen sink. [`Network::drain`]
//! sends flow there along shortest paths, and after a few searches along wide ones first. So it takes
//! O(m log U) searches at worst, for capacities up to U.
//! Takes 32 bytes a vertex and 32 an edge.

use arbpack_graph::search::BreadthFirst;
use arbpack_graph::sets::Groups;
use arbpack_graph::{Error, Graph, Options, Orientation, memory};
use std::ops::Range;

/// One direction of an edge.
#[derive(Clone, Copy, Default)]
pub(crate) struct Entry {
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

const SOURCE: u32 = u32::MAX - 1;
/// After this many searches, a flow is not a local one, and narrow paths would waste searches.
const PLAIN_SEARCHES: u32 = 4;
/// The work that a search may always do after its first outlet.
const LEAST_SEARCH: u64 = 32;
const WORK_PER_REPORT: u64 = 1 << 13;

/// The network, with the flow since the last `keep_flow` on record.
pub struct Network {
    /// How much more each vertex may give off.
    pub outlets: Vec<u64>,
    pub(crate) entries: Vec<Entry>,
    lists: Vec<List>,
    directed: bool,
    /// For each vertex that the search has reached, its entry back toward the sources.
    ways_back: Vec<u32>,
    search: BreadthFirst,
    changes: Vec<Change>,
    /// How many entries all searches have looked at, and how many they may.
    pub(crate) work: u64,
    reported: u64,
    pub(crate) budget: u64,
}

/// Each method fails only with [`Error::OutOfMemory`], [`Error::Overflow`] or [`Error::Cancelled`].
#[allow(clippy::missing_errors_doc, reason = "they are told once, for all methods")]
impl Network {
    /// The arcs of `graph`, turned round for [`Orientation::Toward`], with no outlets.
    pub fn new(graph: &Graph, orientation: Orientation) -> Result<Self, Error> {
        let vertices = graph.vertex_count();
        let directed = graph.is_directed();
        let entries = Groups::build(vertices, |add| {
            for (edge, &ends) in graph.edges().iter().enumerate() {
                let ((tail, head), room) = (orientation.apply(ends), graph.capacity(edge));
                if tail != head && room > 0 {
                    let (forward, backward) = (add.position(tail), add.position(head));
                    add.to(tail, Entry { head, twin: backward, room });
                    let room = if directed { 0 } else { room };
                    add.to(head, Entry { head: tail, twin: forward, room });
                }
            }
        })?;
        let (starts, entries) = entries.into_parts();
        let lists = starts.windows(2).map(|at| List { start: at[0], end: at[1], limit: at[1] });
        Ok(Self {
            outlets: memory::filled(vertices, 0)?,
            entries,
            lists: memory::collect(lists)?,
            directed,
            ways_back: memory::filled(vertices, SOURCE)?,
            search: BreadthFirst::new(vertices)?,
            changes: Vec::new(),
            work: 0,
            reported: 0,
            budget: u64::MAX,
        })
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
    pub(crate) fn positions(&self, vertex: u32) -> Range<usize> {
        let List { start, end, .. } = self.lists[vertex as usize];
        start as usize..end as usize
    }

    /// Sends `amount` along the entry at `position`.
    #[inline]
    pub(crate) fn push(&mut self, position: usize, amount: u64) {
        self.entries[position].room -= amount;
        let twin = self.entries[position].twin;
        self.entries[twin as usize].room += amount;
    }

    /// Sends as much as it can, up to `limit`, from the `sources` to the outlets, and returns how
    /// much. If that is less, [`Network::reached`] is the least set around the sources that no
    /// more can leave.
    pub fn drain(&mut self, sources: &[u32], limit: u64, options: &Options) -> Result<u64, Error> {
        let (mut wanted, mut width, mut searches) = (limit, 1, 0);
        while wanted > 0 && self.is_within_budget() {
            searches += 1;
            width = if searches == PLAIN_SEARCHES { wanted } else { width }.min(wanted.div_ceil(2));
            let (sent, widest_refused) = self.search(sources, wanted, width)?;
            if self.work > self.reported + WORK_PER_REPORT {
                let steps = self.work - std::mem::replace(&mut self.reported, self.work);
                options.report_steps("flow", limit - wanted, Some(limit), steps as usize)?;
            }
            match (sent, widest_refused) {
                (0, 0) => break,
                (0, _) => width = widest_refused.div_ceil(2),
                _ => wanted -= sent,
            }
        }
        Ok(limit - wanted)
    }

    /// One breadth-first search, which sends what it can to each outlet that it meets. Its tree
    /// silts up as it does, so it stops at twice the work that its first outlet took. It keeps to
    /// entries with room for `width`, and also returns the most room of any other.
    fn search(&mut self, sources: &[u32], wanted: u64, width: u64) -> Result<(u64, u64), Error> {
        self.search.clear();
        let (mut sent, mut widest_refused) = (0, 0);
        for &source in sources {
            self.search.reach(source);
            self.ways_back[source as usize] = SOURCE;
            sent += self.send(source, SOURCE, wanted - sent)?;
        }
        let (start, mut end) = (self.work, u64::MAX);
        while sent < wanted
            && self.work <= end
            && let Some(vertex) = self.search.scan()
        {
            for position in self.positions(vertex) {
                let Entry { head, twin, room } = self.entries[position];
                self.work += 1;
                if room < width {
                    widest_refused = widest_refused.max(room);
                } else if self.search.contains(head) {
                } else if self.outlets[head as usize] == 0 {
                    self.search.reach(head);
                    self.ways_back[head as usize] = twin;
                } else {
                    let amount = self.send(head, twin, wanted - sent)?;
                    sent += amount;
                    // Then no more is wanted, or the way to this vertex is full.
                    if sent == wanted || amount < room && self.outlets[head as usize] > 0 {
                        break;
                    }
                }
            }
            if sent > 0 && end == u64::MAX {
                end = 2 * self.work - start + LEAST_SEARCH;
            }
        }
        Ok((sent, widest_refused))
    }

    /// Sends up to `wanted` to the outlet of `vertex`, which has this entry back into the search.
    #[inline]
    fn send(&mut self, vertex: u32, way_back: u32, wanted: u64) -> Result<u64, Error> {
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
        self.search.reached()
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
    pub(crate) fn keep_flow(&mut self) {
        for change in self.changes.drain(..) {
            if let Change::Outlet(vertex, amount) = change {
                self.outlets[vertex as usize] += amount;
            }
        }
    }

    /// Leaves the flow on record where it is for good, and its outlets as it has left them.
    pub(crate) fn spend_flow(&mut self) {
        self.changes.clear();
    }

    /// Past the budget, [`Network::drain`] stops short and proves nothing.
    pub(crate) fn is_within_budget(&self) -> bool {
        self.work <= self.budget
    }
}
