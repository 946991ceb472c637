//! Finding many cuts below k at once.

use crate::{Cut, Error, Graph, Method, Options};
use arbpack_flow::{Quotient, draw_flows};
use arbpack_graph::sets::Groups;
use arbpack_graph::{Orientation, memory};

/// The capacity that leaves and that enters each vertex.
pub(super) fn degrees(graph: &Graph) -> Result<Vec<[u64; 2]>, Error> {
    let mut degrees = memory::filled(graph.vertex_count(), [0; 2])?;
    graph.for_each_arc(Orientation::Away, |tail, head, edge| {
        degrees[tail as usize][0] += graph.capacity(edge);
        degrees[head as usize][1] += graph.capacity(edge);
    });
    Ok(degrees)
}

/// Removes vertices that less than `k` enters or leaves, while there are any. Returns each
/// one's turn, and how many there were, which is also the turn of those that stay.
pub(super) fn peel(graph: &Graph, k: u64) -> Result<(Vec<u32>, usize), Error> {
    let mut degrees = degrees(graph)?;
    let is_weak =
        |degrees: &[[u64; 2]], at: u32| degrees[at as usize].iter().any(|&degree| degree < k);
    let mut peeled = memory::with_capacity(degrees.len())?;
    peeled.extend((0..degrees.len() as u32).filter(|&at| is_weak(&degrees, at)));
    if !peeled.is_empty() && peeled.len() < degrees.len() {
        // For each vertex: a neighbour, which of its degrees the arc counts in, and the edge.
        let arcs = Groups::build(degrees.len(), |add| {
            graph.for_each_arc(Orientation::Away, |tail, head, edge| {
                add.to(tail, (head, 1u8, edge as u32));
                if graph.is_directed() {
                    add.to(head, (tail, 0, edge as u32));
                }
            });
        })?;
        let mut next = 0;
        while let Some(&vertex) = peeled.get(next) {
            for &(other, way, edge) in arcs.of(vertex) {
                let was_weak = is_weak(&degrees, other);
                degrees[other as usize][usize::from(way)] -= graph.capacity(edge as usize);
                peeled.extend((!was_weak && is_weak(&degrees, other)).then_some(other));
            }
            next += 1;
        }
    }
    let mut turns = memory::filled(degrees.len(), peeled.len() as u32)?;
    peeled.iter().zip(0..).for_each(|(&vertex, turn)| turns[vertex as usize] = turn);
    Ok((turns, peeled.len()))
}

/// Parts such that each has less than `k` edges to the later ones, or from them: each vertex's part,
/// and how many there are. `cut` is below `k`. An undirected graph is first contracted as far as such
/// cuts allow, and then it may be enough to peel its nodes.
pub(super) fn weak_parts(
    graph: &Graph,
    cut: &Cut,
    k: u64,
    options: &Options,
) -> Result<(Vec<u32>, usize), Error> {
    if graph.is_directed() || options.method != Method::Auto {
        let way = if cut.side[0].0 == 0 { Orientation::Away } else { Orientation::Toward };
        return by_flows(graph, way, k, options);
    }
    let mut quotient = Quotient::new(graph)?.pinned();
    quotient.shrink(k, options)?;
    let (mut parts, peeled) = peel(quotient.rest(), k)?;
    let mut count = parts.len().min(peeled + 1);
    if peeled <= parts.len() / 2 {
        (parts, count) = by_flows(quotient.rest(), Orientation::Away, k, options)?;
    }
    Ok((memory::collect(quotient.nodes().iter().map(|&node| parts[node as usize]))?, count))
}

/// The later a set is found the further in it lies, so those come first.
fn by_flows(
    graph: &Graph,
    way: Orientation,
    k: u64,
    options: &Options,
) -> Result<(Vec<u32>, usize), Error> {
    let (mut parts, mut count) = (memory::filled(graph.vertex_count(), 0)?, 0);
    draw_flows(graph, 0, way, k, u64::MAX, options, |_, set| {
        count += 1;
        set.iter().for_each(|&at| parts[at as usize] = count);
        k
    })?;
    parts.iter_mut().for_each(|part| *part = count - *part);
    Ok((parts, count as usize + 1))
}
