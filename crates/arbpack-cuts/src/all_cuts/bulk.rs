//! A heuristic in front of `walk`: it settles a large class in a few passes over the trees.
//!
//! Most arcs of most graphs are in one or two classes, and a search among them misses the cache at
//! every step. So take an arc as the *pivot*, and find the least tight set X around it. Its class
//! is all within X that needs it. Cut one tree at the arcs that are known to: any arc between two
//! of the pieces needs the pivot too, and that cuts the next tree into more pieces.
//!
//! The passes stop when they gain little, and `walk` settles the rest of X.

use super::order::NO_CLASS;
use super::walk::{DONE, GATHERING, Search, UNSEEN};
use crate::{Error, Options};
use roundrobin::engine::scattered;
use roundrobin::memory;
use roundrobin::sets::{Bits, DisjointSets};

/// How many pivots are tried.
const PIVOTS: usize = 4;

/// A set, a class or the gain of a pass is small below one part in this many.
const SHARE: usize = 16;

/// Settles the large classes that it comes upon, and all below them.
pub(super) fn settle_large_classes(search: &mut Search, options: &Options) -> Result<(), Error> {
    let vertices = search.vertices as usize;
    let mut candidates = scattered(vertices).take(PIVOTS * SHARE);
    for _ in 0..PIVOTS {
        let is_unseen = |&child: &u32| search.elements[vertices + child as usize].state == UNSEEN;
        let Some(pivot) = candidates.find(is_unseen) else { break };
        match least_tight_set(search, pivot, options)? {
            None => spread(search, pivot, NO_CLASS, |vertex| vertex != 0, options)?,
            Some((size, _)) if size < vertices / SHARE => {}
            Some((_, set)) => {
                let inside = |vertex| set.contains(vertex);
                spread(search, pivot, GATHERING, inside, options)?;
                search.settle(inside, options)?;
                if close_class(search, inside)? < search.elements.len() / SHARE {
                    break;
                }
            }
        }
    }
    Ok(())
}

/// The part of one tree that joins the first `joined` members of a growing set.
struct Subtree {
    spanned: Bits,
    top: u32,
    joined: usize,
}

/// The least tight set around the link of `pivot` in the first tree, and its size. `None` if no
/// tight set holds that arc.
fn least_tight_set(
    search: &Search,
    pivot: u32,
    options: &Options,
) -> Result<Option<(usize, Bits)>, Error> {
    let vertices = search.vertices as usize;
    let rows = search.elements.chunks_exact(vertices).skip(1);
    let mut subtrees = memory::with_capacity(rows.len())?;
    for _ in 0..rows.len() {
        let mut spanned = Bits::new(vertices)?;
        spanned.insert(pivot);
        subtrees.push(Subtree { spanned, top: pivot, joined: 0 });
    }
    let (mut set, mut members) = (Bits::new(vertices)?, memory::with_capacity(vertices)?);
    let mut add = |vertex: u32, members: &mut Vec<u32>| {
        if !set.contains(vertex) {
            set.insert(vertex);
            members.push(vertex);
        }
        vertex != 0
    };
    let ends = [pivot, search.elements[vertices + pivot as usize].parent];
    let mut is_tight = ends.into_iter().all(|end| add(end, &mut members));
    let mut opened = 0;
    while is_tight && subtrees[0].joined < members.len() {
        for (Subtree { spanned, top, joined }, row) in subtrees.iter_mut().zip(rows.clone()) {
            options.report("tight sets", members.len() as u64, None)?;
            while is_tight && let Some(mut at) = members.get(*joined).copied() {
                *joined += 1;
                while !spanned.contains(at) {
                    let new = if row[at as usize].depth > row[*top as usize].depth {
                        let parent = row[at as usize].parent;
                        std::mem::replace(&mut at, parent)
                    } else {
                        *top = row[*top as usize].parent;
                        *top
                    };
                    spanned.insert(new);
                    is_tight &= add(new, &mut members);
                }
            }
            while is_tight && let Some(&head) = members.get(opened) {
                opened += 1;
                is_tight = search.pool.tails(head).iter().all(|&tail| add(tail, &mut members));
            }
        }
    }
    Ok(is_tight.then_some((members.len(), set)))
}

/// Gives `state` to the link of `pivot` in the first tree, and to much of what needs it within the
/// set that `inside` accepts.
fn spread(
    search: &mut Search,
    pivot: u32,
    state: u32,
    inside: impl Fn(u32) -> bool,
    options: &Options,
) -> Result<(), Error> {
    let vertices = search.vertices as usize;
    let (own, arcs) = search.elements.split_at_mut(vertices);
    arcs[pivot as usize].state = state;
    let members = memory::collect((1..vertices as u32).filter(|&vertex| inside(vertex)))?;
    // The pieces of the tree before this one, and of this one.
    let (mut before, mut pieces) = (DisjointSets::new(vertices)?, DisjointSets::new(vertices)?);
    let (mut tree, mut last_gain) = (0, None);
    loop {
        options.report("tight sets", tree as u64, None)?;
        let (row, mut gain) = (&mut arcs[tree * vertices..][..vertices], 0);
        pieces.reset();
        for &child in &members {
            let arc = &mut row[child as usize];
            if arc.state == state || !inside(arc.parent) {
                continue;
            }
            if last_gain.is_some() && before.find(child) != before.find(arc.parent) {
                (arc.state, gain) = (state, gain + 1);
            } else {
                pieces.union(child, arc.parent);
            }
        }
        if last_gain.is_some_and(|last: usize| gain <= (2 * last).min(members.len() / SHARE)) {
            break;
        }
        std::mem::swap(&mut before, &mut pieces);
        (tree, last_gain) = ((tree + 1) % (arcs.len() / vertices), Some(gain));
    }
    for &head in &members {
        let piece = pieces.find(head);
        if search.pool.tails(head).iter().any(|&tail| pieces.find(tail) != piece) {
            own[head as usize].state = state;
        }
    }
    Ok(())
}

/// Makes a class of what has gathered within the tight set that `inside` accepts, and returns its
/// size. It needs every other class there.
fn close_class(search: &mut Search, inside: impl Fn(u32) -> bool) -> Result<usize, Error> {
    let (class, mut size) = (search.needs.len() as u32, 0);
    let (mut within, mut indirect) = (Bits::new(class as usize)?, Bits::new(class as usize)?);
    for element in 0..search.elements.len() {
        if search.elements[element].state == GATHERING {
            (search.elements[element].state, size) = (DONE + class, size + 1);
        } else if search.lies_in(element as u32, &inside) {
            within.insert(search.elements[element].class());
        }
    }
    let within = (0..class).filter(|&other| within.contains(other));
    within.clone().flat_map(|other| search.needs.of(other)).for_each(|&low| indirect.insert(low));
    search.needs.push(within.filter(|&other| !indirect.contains(other)))?;
    Ok(size)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Graph, VertexId};
    use arbpack_testkit::{Family, Rng, Shape};
    use roundrobin::{Orientation, climb::complete_intersection, edge_connectivity};
    use std::collections::HashMap;

    /// For each element, the first of its class. Also the share that the heuristic settled.
    fn classes(plain: &arbpack_testkit::Graph, in_bulk: bool) -> (Vec<usize>, f64) {
        let graph = Graph::new(plain.directed, plain.vertices, &plain.edges).unwrap();
        let options = &Options::new();
        let k = edge_connectivity(&graph, options).unwrap().value;
        let (forests, pool) =
            complete_intersection(&graph, VertexId(0), Orientation::Away, k, options).unwrap();
        let mut search = Search::new(&forests, &pool).unwrap();
        if in_bulk && k > 0 {
            settle_large_classes(&mut search, options).unwrap();
        }
        let settled = search.elements.iter().filter(|element| element.state != UNSEEN).count();
        if k > 0 {
            search.settle(|_| true, options).unwrap();
        }
        let mut firsts = HashMap::from([(NO_CLASS, 0)]);
        let states = search.elements.iter().map(|element| element.state).enumerate();
        let classes = states.map(|(at, state)| *firsts.entry(state).or_insert(at)).collect();
        (classes, settled as f64 / search.elements.len() as f64)
    }

    #[test]
    fn the_walk_finishes_with_the_classes_that_it_finds_alone() {
        let (rng, mut hand_overs) = (&mut Rng::new(1), 0);
        for (shape, round) in Shape::ALL.into_iter().cycle().zip(0..160) {
            let plain = shape.build(rng, 120, round % 3 > 0);
            let (found, settled) = classes(&plain, true);
            assert_eq!(found, classes(&plain, false).0, "{shape:?}");
            hand_overs += u32::from(0.1 < settled && settled < 1.0);
        }
        assert!(hand_overs > 40, "{hand_overs}");
    }

    #[test]
    fn it_settles_nearly_all_of_a_graph_with_one_or_two_large_classes() {
        for family in [Family::DirectedRegular, Family::DirectedPlanted, Family::UndirectedTorus] {
            let (_, settled) = classes(&family.build(1, 0.02), true);
            assert!(settled > 0.9, "{family}: {settled}");
        }
    }
}
