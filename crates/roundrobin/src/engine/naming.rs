//! Finds the caller's edge for each arc of an answer.

use super::for_each_arc;
use crate::{Arc, EdgeId, Error, Graph, Orientation, VertexId, memory};

/// The caller's view of the engine's arc (tail, head), with its edge left to [`name_edges`].
#[inline]
pub fn unnamed_arc(orientation: Orientation, arc: (u32, u32)) -> Arc {
    let (from, to) = orientation.apply(arc);
    Arc { edge: EdgeId(0), from: VertexId(from), to: VertexId(to) }
}

/// Gives each arc of `trees` an edge that runs as it does, using no edge more often than it may
/// be used. There must be enough of them. Takes O(m log k) time and 8 bytes an arc.
pub fn name_edges(graph: &Graph, trees: &mut [Vec<Arc>]) -> Result<(), Error> {
    let total: usize = trees.iter().map(Vec::len).sum();
    u32::try_from(total).map_err(|_| Error::Overflow("the number of arcs"))?;
    let mut starts = memory::filled(graph.vertex_count() + 1, 0u32)?;
    trees.iter().flatten().for_each(|arc| starts[arc.to.index()] += 1);
    let mut sum = 0;
    for start in &mut starts {
        sum += *start;
        *start = sum;
    }

    // For each head, its arcs in order of their tails. A request is the tail, a bit that is set
    // while it waits, and the arc's number. Those that are served sort just before the others.
    let waiting = |tail: u32| (u64::from(tail) * 2 + 1) << 32;
    let mut requests = memory::filled(total, 0u64)?;
    for (arc, number) in trees.iter().flatten().zip(0u32..) {
        let start = &mut starts[arc.to.index()];
        *start -= 1;
        requests[*start as usize] = waiting(arc.from.0) | u64::from(number);
    }
    let range = |head: usize| starts[head] as usize..starts[head + 1] as usize;
    (0..graph.vertex_count()).for_each(|head| requests[range(head)].sort_unstable());

    let mut edges = memory::filled(total, EdgeId(0))?;
    for_each_arc(graph, Orientation::Away, |tail, head, edge| {
        let list = &mut requests[range(head as usize)];
        let first = list.partition_point(|&request| request < waiting(tail));
        for (request, _) in list[first..].iter_mut().zip(0..graph.capacity(edge)) {
            if *request >> 32 != waiting(tail) >> 32 {
                break;
            }
            *request -= 1 << 32;
            edges[*request as u32 as usize] = EdgeId(edge as u32);
        }
    });
    trees.iter_mut().flatten().zip(edges).for_each(|(arc, edge)| arc.edge = edge);
    Ok(())
}
