//! Finds the caller's edge for each arc of an answer.

use crate::sets::Groups;
use crate::{Arc, EdgeId, Error, Graph, Orientation, memory};

/// Gives each arc of `trees` an edge that runs as it does, using no edge more often than it may be
/// used. There must be enough of them. So a solver can treat parallel arcs as interchangeable, and
/// carry no ids. Takes O(m log k) time and 12 bytes an arc.
pub fn name_edges(graph: &Graph, trees: &mut [Vec<Arc>]) -> Result<(), Error> {
    // For each head, its arcs in order of their tails. A request is the tail, a bit that is set
    // while it waits, and the arc's number. Those that are served sort just before the others.
    let waiting = |tail: u32| (u64::from(tail) * 2 + 1) << 32;
    let mut requests = Groups::build(graph.vertex_count(), |add| {
        for (arc, number) in trees.iter().flatten().zip(0..) {
            add.to(arc.to.0, waiting(arc.from.0) | number);
        }
    })?;
    (0..graph.vertex_count() as u32).for_each(|head| requests.of_mut(head).sort_unstable());

    let mut edges = memory::filled(requests.items().len(), EdgeId(0))?;
    graph.for_each_arc(Orientation::Away, |tail, head, edge| {
        let list = requests.of_mut(head);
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
