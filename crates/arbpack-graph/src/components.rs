//! Connected and strongly connected components.

use crate::sets::{DisjointSets, Groups};
use crate::{Error, Graph, Orientation, memory};

/// The (strongly) connected component of each vertex, and how many there are. No edge leads to a
/// later one. Takes O(n + m) time.
pub fn number_components(graph: &Graph) -> Result<(Vec<u32>, usize), Error> {
    if graph.is_directed() {
        return strong_components(graph);
    }
    let mut sets = DisjointSets::new(graph.vertex_count())?;
    graph.for_each_arc(Orientation::Away, |tail, head, _| {
        if tail < head {
            sets.union(tail, head);
        }
    });
    sets.into_numbers()
}

/// The path-based search. A vertex is unseen, open at a position of the stack, or done.
fn strong_components(graph: &Graph) -> Result<(Vec<u32>, usize), Error> {
    const UNSEEN: u32 = u32::MAX;
    const DONE: u32 = 1 << 31;
    let vertices = graph.vertex_count();
    let heads = Groups::build(vertices, |add| {
        graph.for_each_arc(Orientation::Away, |tail, head, _| add.to(tail, head));
    })?;
    let mut states = memory::filled(vertices, UNSEEN)?;
    let (mut open, mut starts) =
        (memory::with_capacity(vertices)?, memory::with_capacity(vertices)?);
    let (mut calls, mut count) = (memory::with_capacity(vertices + 1)?, 0);
    let all = memory::collect(0..vertices as u32)?;
    calls.push((u32::MAX, all.iter()));
    while let Some((position, rest)) = calls.last_mut() {
        match rest.next().map(|&head| (head, states[head as usize])) {
            Some((head, UNSEEN)) => {
                let position = open.len() as u32;
                states[head as usize] = position;
                open.push(head);
                starts.push(position);
                calls.push((position, heads.of(head).iter()));
            }
            Some((_, state)) => while starts.pop_if(|start| *start > state).is_some() {},
            None => {
                if starts.pop_if(|start| start == position).is_some() {
                    open.drain(*position as usize..)
                        .for_each(|at| states[at as usize] = DONE + count);
                    count += 1;
                }
                calls.pop();
            }
        }
    }
    states.iter_mut().for_each(|state| *state -= DONE);
    Ok((states, count as usize))
}
