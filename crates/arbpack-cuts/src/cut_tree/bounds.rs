//! Small cuts around a vertex, which bound its connectivity better than its degree does.
//!
//! They only put off its flow until there are more sinks, so that it need not go far. A set grows from the
//! vertex by the most capacity, and its least cut bounds all that it then held.

use crate::{Error, Graph};
use arbpack_flow::Flow;
use arbpack_graph::memory;
use arbpack_graph::sets::Bits;
use std::collections::BinaryHeap;

/// A set grows to this many nodes, or until it has this many entries.
const MOST_NODES: usize = 32;
const MOST_ENTRIES: u64 = 512;
/// The attachment of a node that is in the set.
const INSIDE: u64 = u64::MAX;

pub(super) struct Bounds<'a> {
    graph: &'a Graph<'a>,
    degrees: &'a [u64],
    /// The bound of each node that has been in a least set.
    known: Vec<Option<u64>>,
    /// The capacity from the set to each node.
    attachments: Vec<u64>,
    next: BinaryHeap<(u64, u32)>,
}

impl<'a> Bounds<'a> {
    pub fn new(graph: &'a Graph, degrees: &'a [u64]) -> Result<Self, Error> {
        let (known, attachments) =
            (memory::filled(degrees.len(), None)?, memory::filled(degrees.len(), 0)?);
        Ok(Self { graph, degrees, known, attachments, next: BinaryHeap::new() })
    }

    /// A bound for `node`. None is looked for if the `work` of a flow would be about as little.
    pub fn of(&mut self, node: u32, flow: &Flow, is_sink: &Bits, work: u64) -> Result<u64, Error> {
        if self.known[node as usize].is_some() || work < 2 * MOST_ENTRIES {
            return Ok(self.known[node as usize].unwrap_or(u64::MAX));
        }
        let (mut set, mut entries, mut value, mut least) = (Vec::new(), 0, 0, (u64::MAX, 0));
        self.next.push((0, node));
        while set.len() < MOST_NODES.min(self.degrees.len() / 2)
            && entries < MOST_ENTRIES
            && let Some((attachment, member)) = self.next.pop()
        {
            if self.attachments[member as usize] != attachment {
                continue;
            }
            value = value - attachment + (self.degrees[member as usize] - attachment);
            self.attachments[member as usize] = INSIDE;
            set.push(member);
            least = least.min((value, set.len()));
            for (other, edge, _) in flow.edges_at(member) {
                entries += 1;
                if self.attachments[other as usize] != INSIDE && !is_sink.contains(other) {
                    self.attachments[other as usize] += self.graph.capacity(edge);
                    self.next.push((self.attachments[other as usize], other));
                }
            }
        }
        self.next
            .drain()
            .map(|next| next.1)
            .chain(set.iter().copied())
            .for_each(|at| self.attachments[at as usize] = 0);
        for &member in &set[..least.1] {
            let known = &mut self.known[member as usize];
            *known = Some(known.map_or(least.0, |known| known.min(least.0)));
        }
        Ok(least.0)
    }
}
