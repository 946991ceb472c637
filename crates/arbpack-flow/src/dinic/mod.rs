//! Dinic's algorithm, with searches from both ends.
//!
//! A phase grows layers around the sources and around the sinks, always on the side whose next layer
//! costs less, until they *meet* in some arcs. It then sends flow through each of those, down the
//! layers on either side. A flow takes time only for what its searches see, and so does taking it back.
//! Takes 24 bytes a vertex and 32 an edge.

mod preflow;

use arbpack_graph::sets::{Bits, Groups};
use arbpack_graph::{Arc, EdgeId, Error, Graph, Options, VertexId, memory};

/// A search of this many layers promises many phases, and forfeits most of the budget.
const DEEP_LAYERS: u32 = 16;

/// Where a flow ends.
#[derive(Clone, Copy)]
pub enum Sinks<'a> {
    /// At these vertices, from which it is searched for too.
    Listed(&'a [u32]),
    /// At the nearest vertices that pass this test. There may be any number.
    Nearest(&'a dyn Fn(u32) -> bool),
}

#[derive(Clone, Copy, Default)]
struct Entry {
    head: u32,
    /// Twice the edge, and 1 more if the entry runs against it.
    arc: u32,
}

#[derive(Clone, Copy, Default)]
struct Mark {
    /// 0, or else twice one more than the layer, and 1 more on the side of the sinks.
    level: u32,
    /// Its position among the vertices that its side has reached.
    turn: u32,
    /// How many of its entries are of no more use. It goes through them twice: for a way a layer down, and
    /// then for one to an earlier vertex of its own layer, which spares phases.
    spent: u32,
}

/// A network and a flow in it.
///
/// ```
/// use arbpack_flow::{Flow, Graph, Options, Sinks};
/// let mut flow = Flow::new(&Graph::directed(3, &[(0, 1), (1, 2)])?.with_capacities(&[5, 3])?)?;
/// assert_eq!(flow.send(&[0], Sinks::Listed(&[2]), u64::MAX, &Options::new())?, 3);
/// assert_eq!(flow.source_side(), [0, 1]);
/// # Ok::<(), arbpack_flow::Error>(())
/// ```
pub struct Flow {
    entries: Groups<Entry>,
    /// How much more may flow along each arc.
    rooms: Vec<u64>,
    directed: bool,
    marks: Vec<Mark>,
    /// The vertices that each side has reached, and how many of them it has scanned.
    reached: [Vec<u32>; 2],
    scanned: [usize; 2],
    /// The arcs in which the sides meet, with their tails and heads.
    meetings: Vec<(u32, [u32; 2])>,
    /// The way down on each side: vertices, each with the arc that has led to it.
    ways: [Vec<(u32, u32)>; 2],
    /// The edges that carry flow, each with its tail and head.
    used: Vec<(u32, [u32; 2])>,
    is_used: Bits,
    work: u64,
    /// The work at which searches stop short.
    budget: u64,
}

/// Each method fails only with [`Error::OutOfMemory`] or [`Error::Cancelled`], and panics at a vertex or
/// edge that the graph lacks.
#[allow(clippy::missing_errors_doc, reason = "they are told once, for all methods")]
impl Flow {
    /// The network of `graph`, without flow.
    pub fn new(graph: &Graph) -> Result<Self, Error> {
        let (vertices, edges, directed) =
            (graph.vertex_count(), graph.edges(), graph.is_directed());
        let entries = Groups::build(vertices, |add| {
            for (&(tail, head), edge) in
                edges.iter().zip(0..).filter(|((tail, head), _)| tail != head)
            {
                add.to(tail, Entry { head, arc: 2 * edge });
                add.to(head, Entry { head: tail, arc: 2 * edge + 1 });
            }
        })?;
        let mut rooms = memory::with_capacity(2 * edges.len())?;
        rooms.extend(
            (0..edges.len())
                .map(|edge| graph.capacity(edge))
                .flat_map(|room| [room, if directed { 0 } else { room }]),
        );
        Ok(Self {
            entries,
            rooms,
            directed,
            marks: memory::filled(vertices, Mark::default())?,
            reached: [memory::with_capacity(vertices)?, memory::with_capacity(vertices)?],
            scanned: [0; 2],
            meetings: Vec::new(),
            ways: Default::default(),
            used: Vec::new(),
            is_used: Bits::new(edges.len())?,
            work: 0,
            budget: u64::MAX,
        })
    }

    /// Gives `edge` another capacity. There must be no flow.
    pub fn set_capacity(&mut self, edge: usize, capacity: u64) {
        self.rooms[2 * edge] = capacity;
        self.rooms[2 * edge + 1] = if self.directed { 0 } else { capacity };
    }

    /// The other end and the id of each edge at `vertex`, and whether `vertex` is its tail.
    pub fn edges_at(&self, vertex: u32) -> impl Iterator<Item = (u32, usize, bool)> {
        self.entries
            .of(vertex)
            .iter()
            .map(|entry| (entry.head, entry.arc as usize / 2, entry.arc % 2 == 0))
    }

    /// How many entries all searches have looked at.
    pub fn work(&self) -> u64 {
        self.work
    }

    /// Sends as much more as it can, up to `limit`, and returns how much. No source may be a sink.
    /// Takes O(n²m) time at worst.
    pub fn send(
        &mut self,
        sources: &[u32],
        sinks: Sinks,
        limit: u64,
        options: &Options,
    ) -> Result<u64, Error> {
        let mut wanted = limit;
        while wanted > 0 {
            let start = self.work;
            self.search(sources, sinks)?;
            for meeting in 0..self.meetings.len() {
                wanted -= self.send_through(self.meetings[meeting], wanted)?;
            }
            options.report_steps("flow", limit - wanted, None, (self.work - start) as usize)?;
            if self.meetings.is_empty() {
                break;
            }
        }
        Ok(limit - wanted)
    }

    fn reach(&mut self, vertex: u32, level: u32) -> usize {
        let reached = &mut self.reached[level as usize % 2];
        self.marks[vertex as usize] = Mark { level, turn: reached.len() as u32, spent: 0 };
        reached.push(vertex);
        self.entries.range(vertex).len()
    }

    fn search(&mut self, sources: &[u32], sinks: Sinks) -> Result<(), Error> {
        self.reached
            .iter_mut()
            .flat_map(|side| side.drain(..))
            .for_each(|at| self.marks[at as usize].level = 0);
        self.meetings.clear();
        self.scanned = [0; 2];
        let (listed, is_sink) = match sinks {
            Sinks::Listed(listed) => (listed, None),
            Sinks::Nearest(is_sink) => (&[][..], Some(is_sink)),
        };
        // What the next layer of each side costs.
        let mut costs = [0; 2];
        for (side, &vertex) in
            sources.iter().map(|at| (0, at)).chain(listed.iter().map(|at| (1, at)))
        {
            if self.marks[vertex as usize].level == 0 {
                costs[side] += self.reach(vertex, 2 + side as u32);
            }
        }
        // With many sinks, going on for as long again finds more of them in one phase.
        let (start, mut end, mut layers) = (self.work, u64::MAX, 0);
        while self.work < end.min(self.budget) {
            let side = usize::from(is_sink.is_none() && costs[1] < costs[0]);
            if self.scanned[side] == self.reached[side].len() {
                break;
            }
            self.work += std::mem::take(&mut costs[side]) as u64;
            layers += 1;
            if layers == DEEP_LAYERS && self.budget < u64::MAX {
                self.budget = self.budget.saturating_sub(self.entries.items().len() as u64 * 7 / 8);
            }
            for position in self.scanned[side]..self.reached[side].len() {
                let vertex = self.reached[side][position];
                let level = self.marks[vertex as usize].level;
                for position in self.entries.range(vertex) {
                    let Entry { head, arc } = self.entries.items()[position];
                    let (arc, theirs) = (arc ^ side as u32, self.marks[head as usize].level);
                    if theirs != 0 && theirs % 2 == level % 2 || self.rooms[arc as usize] == 0 {
                    } else if theirs != 0 || is_sink.is_some_and(|is_sink| is_sink(head)) {
                        memory::push(
                            &mut self.meetings,
                            (arc, [[vertex, head], [head, vertex]][side]),
                        )?;
                    } else {
                        costs[side] += self.reach(head, level + 2);
                    }
                }
                self.scanned[side] += 1;
            }
            if !self.meetings.is_empty() {
                end = end.min(if is_sink.is_some() { 2 * self.work - start } else { 0 });
            }
        }
        Ok(())
    }

    /// Sends up to `wanted` through an arc in which the sides meet.
    fn send_through(&mut self, (middle, ends): (u32, [u32; 2]), wanted: u64) -> Result<u64, Error> {
        let mut sent = 0;
        for (way, end) in self.ways.iter_mut().zip(ends) {
            way.clear();
            way.push((end, middle));
        }
        while sent < wanted
            && self.rooms[middle as usize] > 0
            && self.descend(0)?
            && self.descend(1)?
        {
            let rooms = self.ways.iter().flatten().map(|step| self.rooms[step.1 as usize]);
            let amount = rooms.fold(wanted - sent, u64::min);
            self.push(middle, ends, amount)?;
            for side in 0..2 {
                self.work += self.ways[side].len() as u64;
                for step in (1..self.ways[side].len()).rev() {
                    let [(above, _), (below, arc)] =
                        [self.ways[side][step - 1], self.ways[side][step]];
                    self.push(arc, [[below, above], [above, below]][side], amount)?;
                    if self.rooms[arc as usize] == 0 {
                        self.ways[side].truncate(step);
                    }
                }
            }
            sent += amount;
        }
        Ok(sent)
    }

    /// Extends the way on one side to its first layer, if that can be done.
    fn descend(&mut self, side: usize) -> Result<bool, Error> {
        while let Some(&(vertex, _)) = self.ways[side].last() {
            let Mark { level, turn, spent } = self.marks[vertex as usize];
            if level < 4 {
                return Ok(true);
            }
            let (entries, back) = (self.entries.of(vertex), 1 - side as u32);
            let (wanted, start) = if (spent as usize) < entries.len() {
                (level - 2, spent as usize)
            } else {
                (level, spent as usize - entries.len())
            };
            let leads_down = |entry: &Entry| {
                let other = self.marks[entry.head as usize];
                other.level == wanted
                    && other.turn < turn
                    && self.rooms[(entry.arc ^ back) as usize] > 0
            };
            let (rest, found) = (&entries[start..], entries[start..].iter().position(leads_down));
            self.marks[vertex as usize].spent += found.unwrap_or(rest.len()) as u32;
            if let Some(found) = found {
                memory::push(&mut self.ways[side], (rest[found].head, rest[found].arc ^ back))?;
            } else if wanted == level {
                self.ways[side].pop();
                self.ways[side]
                    .last()
                    .iter()
                    .for_each(|above| self.marks[above.0 as usize].spent += 1);
            }
        }
        Ok(false)
    }

    #[inline]
    fn push(&mut self, arc: u32, [tail, head]: [u32; 2], amount: u64) -> Result<(), Error> {
        self.rooms[arc as usize] -= amount;
        self.rooms[arc as usize ^ 1] += amount;
        if !self.is_used.contains(arc / 2) {
            self.is_used.insert(arc / 2);
            memory::push(
                &mut self.used,
                (arc / 2, if arc.is_multiple_of(2) { [tail, head] } else { [head, tail] }),
            )?;
        }
        Ok(())
    }

    /// After a flow that fell short of its limit: a side of a minimum cut that has cost no more than
    /// the flow to find, and whether it holds the sources rather than the sinks.
    pub fn nearer_side(&self) -> (&[u32], bool) {
        let holds_sources = self.scanned[0] == self.reached[0].len();
        (&self.reached[usize::from(!holds_sources)], holds_sources)
    }

    /// After such a flow: the least set around the sources that no more can leave.
    pub fn source_side(&mut self) -> &[u32] {
        while let Some(&vertex) = self.reached[0].get(self.scanned[0]) {
            self.scanned[0] += 1;
            for position in self.entries.range(vertex) {
                let Entry { head, arc } = self.entries.items()[position];
                if self.marks[head as usize].level == 0 && self.rooms[arc as usize] > 0 {
                    self.work += self.reach(head, 4) as u64;
                }
            }
        }
        &self.reached[0]
    }

    /// What flows along `edge`, or if negative against it.
    fn along(&self, edge: u32) -> i128 {
        let [forward, backward] = [0, 1].map(|way| i128::from(self.rooms[2 * edge as usize + way]));
        if self.directed { backward } else { (backward - forward) / 2 }
    }

    /// The arcs that carry flow, and how much.
    pub fn arcs(&self) -> impl Iterator<Item = (Arc, u64)> {
        self.used.iter().filter_map(|&(edge, [tail, head])| {
            let amount = self.along(edge);
            let (from, to) = if amount < 0 { (head, tail) } else { (tail, head) };
            (amount != 0).then(|| {
                (
                    Arc { edge: EdgeId(edge), from: VertexId(from), to: VertexId(to) },
                    amount.unsigned_abs() as u64,
                )
            })
        })
    }

    /// Takes all flow back.
    pub fn clear(&mut self) {
        while let Some((edge, _)) = self.used.pop() {
            let capacity = i128::from(self.rooms[2 * edge as usize]) + self.along(edge);
            self.set_capacity(edge as usize, capacity as u64);
            self.is_used.remove(edge);
        }
    }
}
