//! The scan of Nagamochi and Ibaraki, with a bounded queue.
//!
//! Attachments at or above the threshold count as equal. Those nodes wait on a stack, and the heap
//! of the others is only brought up to date when that stack is empty, which it seldom is.

use arbpack_graph::sets::{Bits, DisjointSets, Groups};
use arbpack_graph::{Error, Graph, Options, Orientation, memory};
use std::collections::BinaryHeap;

/// A node and the capacity to it, in 12 bytes.
#[derive(Clone, Copy, Default)]
#[repr(C, packed(4))]
pub(crate) struct Neighbour(pub u32, pub u64);

/// What a scan has found.
pub(crate) struct Scan {
    /// How many sets it has merged.
    pub merges: usize,
    /// The least cut between the scanned nodes and the others, and the former.
    pub least: u64,
    pub side: Vec<u32>,
}

const SCANNED: u64 = u64::MAX;

/// Merges the `sets` of nodes that no cut below `threshold` parts. Unless it `is_pinned`, it falls
/// to any smaller cut that the scan sees.
pub(crate) fn scan(
    graph: &Graph,
    degrees: &[u64],
    sets: &mut DisjointSets,
    mut threshold: u64,
    is_pinned: bool,
    options: &Options,
) -> Result<Scan, Error> {
    let count = degrees.len();
    let links = Groups::build(count, |add| {
        graph.for_each_arc(Orientation::Away, |tail, head, link| {
            add.to(tail, Neighbour(head, graph.capacity(link)))
        });
    })?;
    let mut meter = options.meter("scanned nodes", Some(count as u64));
    let (mut attachments, mut order) = (memory::filled(count, 0)?, memory::with_capacity(count)?);
    let (mut full, mut heap) = (memory::with_capacity(count)?, BinaryHeap::new());
    let (mut raised, mut is_raised) = (memory::with_capacity::<u32>(count)?, Bits::new(count)?);
    let (mut merges, mut cut, mut least) = (0, 0, (u64::MAX, 0));
    let mut unattached = 0..count as u32;
    while order.len() < count {
        if full.is_empty() {
            heap.try_reserve(raised.len()).map_err(|_| memory::lacking::<Neighbour>(heap.len()))?;
            for node in raised.drain(..) {
                is_raised.remove(node);
                if attachments[node as usize] != SCANNED {
                    heap.push((attachments[node as usize], node));
                }
            }
        }
        let next = full.pop().or_else(|| heap.pop().map(|(_, node)| node));
        let Some(node) = next.or_else(|| unattached.next()) else { break };
        let attachment = std::mem::replace(&mut attachments[node as usize], SCANNED);
        if attachment == SCANNED {
            continue;
        }
        order.push(node);
        cut = cut - attachment + (degrees[node as usize] - attachment);
        if cut < least.0 && order.len() < count {
            least = (cut, order.len());
            threshold = if is_pinned { threshold } else { threshold.min(cut).max(1) };
        }
        meter.set_done(order.len() as u64);
        meter.spend(links.of(node).len())?;
        for &Neighbour(other, width) in links.of(node) {
            let before = attachments[other as usize];
            if before == SCANNED {
                continue;
            }
            attachments[other as usize] += width;
            if before + width >= threshold {
                merges += usize::from(sets.union(node, other));
                if before < threshold {
                    full.push(other);
                    continue;
                }
            }
            if !is_raised.contains(other) {
                is_raised.insert(other);
                raised.push(other);
            }
        }
    }
    order.truncate(least.1);
    Ok(Scan { merges, least: least.0, side: order })
}
