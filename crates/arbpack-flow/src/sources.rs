//! The *sources*: the root, and the vertices that have drawn their flow and count as a part of it.
//!
//! The next vertex to draw is a neighbour of theirs. Earlier flows stay in the network, so where one
//! had to go round a ring, the next only extends it. But a flow that falls short searches all that
//! lies behind a narrow cut, and in a row of such cuts that would take quadratic time. So as much
//! work as that goes to vertices from all over the graph, which divide the row.

use crate::network::{Entry, Network};
use arbpack_graph::search::{BreadthFirst, scattered};
use arbpack_graph::sets::Bits;
use arbpack_graph::{Error, Graph, Options, Orientation, memory};

pub(crate) struct Sources {
    /// The arcs turned round, with the sources as outlets.
    pub network: Network,
    /// The entries that only stand for their twins' flow. `None` in an undirected graph.
    backward: Option<Bits>,
    /// The capacity from the sources to each other vertex.
    attachments: Vec<u64>,
    neighbours: BreadthFirst,
    anywhere: Box<dyn Iterator<Item = u32>>,
    /// How much work is owed to vertices from anywhere, and whether the latest was one.
    owed: i64,
    is_from_anywhere: bool,
    fresh: Vec<u32>,
    count: u64,
}

impl Sources {
    pub fn new(graph: &Graph, orientation: Orientation, budget: u64) -> Result<Self, Error> {
        let (mut network, vertices) =
            (Network::new(graph, orientation.reversed())?, graph.vertex_count());
        network.budget = budget;
        let mut backward =
            graph.is_directed().then(|| Bits::new(network.entries.len())).transpose()?;
        if let Some(backward) = &mut backward {
            let empty = network.entries.iter().zip(0..).filter(|(entry, _)| entry.room == 0);
            empty.for_each(|(_, position)| backward.insert(position));
        }
        Ok(Self {
            network,
            backward,
            attachments: memory::filled(vertices, 0)?,
            neighbours: BreadthFirst::new(vertices)?,
            anywhere: Box::new(scattered(vertices)),
            owed: 0,
            is_from_anywhere: false,
            fresh: memory::with_capacity(vertices)?,
            count: 0,
        })
    }

    pub fn holds(&self, vertex: u32) -> bool {
        self.network.outlets[vertex as usize] > 0
    }

    /// A vertex that is no source. Each comes at least once, and at most twice.
    pub fn next(&mut self) -> Option<u32> {
        loop {
            let neighbour = if self.owed > 0 { None } else { self.neighbours.scan() };
            self.is_from_anywhere = neighbour.is_none();
            let vertex = neighbour.or_else(|| self.anywhere.next())?;
            if !self.holds(vertex) {
                return Some(vertex);
            }
        }
    }

    /// How much of `wanted` can flow to `vertex`, unless the budget runs out.
    pub fn draw(
        &mut self,
        vertex: u32,
        wanted: u64,
        options: &Options,
    ) -> Result<Option<u64>, Error> {
        let before = self.network.work;
        let flow = self.network.drain(&[vertex], wanted, options)?;
        let work = (self.network.work - before) as i64;
        if self.is_from_anywhere {
            self.owed = (self.owed - work).max(0);
        } else if flow < wanted {
            self.owed += work;
        }
        Ok(self.network.is_within_budget().then_some(flow))
    }

    /// Adds `vertex`, and then each vertex that gets `wanted` by single arcs, which needs no flow.
    pub fn admit(&mut self, vertex: u32, wanted: u64, options: &Options) -> Result<(), Error> {
        let (network, mut steps) = (&mut self.network, 0);
        network.keep_flow();
        network.outlets[vertex as usize] = u64::MAX;
        self.fresh.push(vertex);
        while let Some(tail) = self.fresh.pop() {
            (self.count, steps) = (self.count + 1, steps + network.positions(tail).len());
            for position in network.positions(tail) {
                let Entry { head, twin, room } = network.entries[position];
                let leads_there = self
                    .backward
                    .as_ref()
                    .is_none_or(|backward| backward.contains(position as u32));
                if leads_there && network.outlets[head as usize] == 0 {
                    let both_rooms = room + network.entries[twin as usize].room;
                    self.attachments[head as usize] +=
                        both_rooms >> u32::from(self.backward.is_none());
                    self.neighbours.reach(head);
                    if self.attachments[head as usize] >= wanted {
                        network.outlets[head as usize] = u64::MAX;
                        self.fresh.push(head);
                    }
                }
            }
        }
        options.report_steps("flows", self.count, Some(self.attachments.len() as u64), steps)
    }
}
