//! Connected and strongly connected components.

use crate::{Error, Graph, VertexId, named};
use roundrobin::engine::for_each_arc;
use roundrobin::sets::{DisjointSets, Groups};
use roundrobin::{Orientation, memory};

/// The (strongly) connected components, in O(n + m) time. No edge leads to a later one.
///
/// # Errors
/// [`Error::OutOfMemory`].
///
/// ```
/// use arbpack_cuts::{Graph, VertexId, components};
/// let graph = Graph::directed(3, &[(0, 1), (1, 0), (1, 2)])?;
/// assert_eq!(components(&graph)?, [vec![VertexId(2)], vec![VertexId(0), VertexId(1)]]);
/// # Ok::<(), arbpack_cuts::Error>(())
/// ```
pub fn components(graph: &Graph) -> Result<Vec<Vec<VertexId>>, Error> {
    let (numbers, count) = number_components(graph)?;
    Groups::members(count, &numbers)?.iter().map(named).collect()
}

/// The component of each vertex, and how many there are.
pub(crate) fn number_components(graph: &Graph) -> Result<(Vec<u32>, usize), Error> {
    if graph.is_directed() {
        return strong_components(graph);
    }
    let mut sets = DisjointSets::new(graph.vertex_count())?;
    for_each_arc(graph, Orientation::Away, |tail, head, _| {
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
        for_each_arc(graph, Orientation::Away, |tail, head, _| add.to(tail, head));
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
