//! The cuts without edges.

use crate::{Error, Graph, VertexId};
use arbpack_graph::sets::Groups;
use arbpack_graph::{Orientation, memory};

/// The unions of `components` that no edge leaves, by counting in binary. The last component is
/// the lowest digit, and a digit may be set only if those of the components that it leads to are.
pub(super) fn sides<'a>(
    graph: &Graph,
    components: &'a [Vec<VertexId>],
) -> Result<impl Iterator<Item = Vec<VertexId>> + use<'a>, Error> {
    let mut numbers = memory::filled(graph.vertex_count(), 0)?;
    for (component, number) in components.iter().zip(0..) {
        component.iter().for_each(|vertex| numbers[vertex.index()] = number);
    }
    let successors = Groups::build(components.len(), |add| {
        graph.for_each_arc(Orientation::Away, |tail, head, _| {
            if numbers[tail as usize] != numbers[head as usize] {
                add.to(numbers[tail as usize], numbers[head as usize]);
            }
        });
    })?;
    let mut chosen = memory::filled(components.len(), false)?;
    // An undirected cut counts once, so its side never holds the first component.
    let digits = usize::from(!graph.is_directed())..components.len();
    Ok(std::iter::from_fn(move || {
        let may_set = |&digit: &usize| {
            !chosen[digit]
                && successors.of(digit as u32).iter().all(|&other| chosen[other as usize])
        };
        let digit = digits.clone().rev().find(may_set)?;
        chosen[digit..].fill(false);
        chosen[digit] = true;
        let side =
            components.iter().zip(&chosen).filter(|(_, chosen)| **chosen).flat_map(|(set, _)| set);
        chosen.contains(&false).then(|| side.copied().collect())
    }))
}
