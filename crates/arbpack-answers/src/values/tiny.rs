//! Edges whose capacities are below the unit. Solvers do not see them, but a cut must list them.

use crate::answer::{Answer, PosetNode};
use crate::input::Input;
use arbpack::{EdgeId, VertexId};
use std::collections::HashMap;

fn all(input: &Input) -> &[usize] {
    input.capacities.as_ref().map_or(&[], |column| &column.tiny)
}

/// Those that leave `side`.
pub fn leaving(input: &Input, side: &[VertexId]) -> Vec<EdgeId> {
    if all(input).is_empty() {
        return Vec::new();
    }
    let mut inside = vec![false; input.size().vertices];
    side.iter().for_each(|vertex| inside[vertex.index()] = true);
    such_that(input, |tail, head| {
        inside[tail] != inside[head] && (inside[tail] || !input.file.directed)
    })
}

fn such_that(input: &Input, mut holds: impl FnMut(usize, usize) -> bool) -> Vec<EdgeId> {
    let ends = |edge: usize| input.file.edges[edge];
    let edges =
        all(input).iter().filter(|&&edge| holds(ends(edge).0 as usize, ends(edge).1 as usize));
    edges.map(|&edge| EdgeId(edge as u32)).collect()
}

/// Those that lie in some cut of the answer's cactus or posets.
pub fn critical(input: &Input, answer: &Answer) -> Vec<EdgeId> {
    if all(input).is_empty() {
        return Vec::new();
    }
    let homes = |sets: &mut dyn Iterator<Item = &Vec<_>>| {
        let mut homes = vec![None; input.size().vertices];
        for (set, node) in sets.zip(0u32..) {
            let vertices = set.iter().filter_map(|name: &crate::answer::Name| input.find(name));
            vertices.for_each(|vertex| homes[vertex.index()] = Some(node));
        }
        homes
    };
    if let Some(cactus) = &answer.cactus {
        let homes = homes(&mut cactus.nodes.iter());
        return such_that(input, |tail, head| homes[tail] != homes[head]);
    }
    let Some(posets) = &answer.poset else { return Vec::new() };
    let mut lacks = [&posets.leaving, &posets.entering].map(|nodes| {
        let (homes, mut known) =
            (homes(&mut nodes.iter().map(|node| &node.vertices)), HashMap::new());
        // Whether the least set around one vertex lacks the other.
        move |inner: usize, other: usize| {
            let pair = (homes[inner], homes[other]);
            pair.0.is_some_and(|top| {
                *known.entry(pair).or_insert_with(|| !is_below(nodes, top, pair.1))
            })
        }
    });
    such_that(input, |tail, head| lacks[0](tail, head) || lacks[1](head, tail))
}

fn is_below(nodes: &[PosetNode], top: u32, node: Option<u32>) -> bool {
    let Some(node) = node else { return false };
    let mut waiting = std::collections::BTreeSet::from([top]);
    while let Some(at) = waiting.pop_last().filter(|&at| at >= node) {
        if at == node {
            return true;
        }
        waiting.extend(nodes[at as usize].below.iter().filter(|&&below| below < at));
    }
    false
}
