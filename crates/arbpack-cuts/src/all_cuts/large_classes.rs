//! A heuristic in front of `classes`: it settles a large class in a few passes over the trees.
//!
//! Most arcs of most graphs are in one or two classes, and a search among them misses the cache at
//! every step. So take an arc as the *pivot*, and find the least tight set X around it. Its class
//! is all within X that needs it. Cut one tree at the arcs that are known to: any arc between two
//! of the pieces needs the pivot too, and that cuts the next tree into more pieces.
//!
//! The passes stop when they gain little, and `classes` settles the rest of X.

use super::classes::Classes;
use super::elements::{DONE, GATHERING, NO_CLASS, UNSEEN};
use crate::Error;
use arbpack_graph::memory;
use arbpack_graph::search::scattered;
use arbpack_graph::sets::{Bits, DisjointSets};

/// How many pivots are tried.
const PIVOTS: usize = 4;

/// A set, a class or the gain of a pass is small below one part in this many.
const SHARE: usize = 16;

/// Settles the large classes that it comes upon, and all below them.
pub(super) fn settle(classes: &mut Classes) -> Result<(), Error> {
    let vertices = classes.elements.vertices as usize;
    let mut candidates = scattered(vertices).take(PIVOTS * SHARE);
    for _ in 0..PIVOTS {
        let is_unseen =
            |&child: &u32| classes.elements.all[vertices + child as usize].state == UNSEEN;
        let Some(pivot) = candidates.find(is_unseen) else { break };
        match least_tight_set(classes, pivot)? {
            None => spread(classes, pivot, NO_CLASS, |vertex| vertex != 0)?,
            Some((size, _)) if size < vertices / SHARE => {}
            Some((_, set)) => {
                let inside = |vertex| set.contains(vertex);
                spread(classes, pivot, GATHERING, inside)?;
                classes.settle(inside)?;
                if close_class(classes, inside)? < classes.elements.all.len() / SHARE {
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
fn least_tight_set(classes: &mut Classes, pivot: u32) -> Result<Option<(usize, Bits)>, Error> {
    let vertices = classes.elements.vertices as usize;
    let rows = classes.elements.all.chunks_exact(vertices).skip(1);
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
    let ends = [pivot, classes.elements.all[vertices + pivot as usize].parent];
    let mut is_tight = ends.into_iter().all(|end| add(end, &mut members));
    let mut opened = 0;
    while is_tight && subtrees[0].joined < members.len() {
        for (Subtree { spanned, top, joined }, row) in subtrees.iter_mut().zip(rows.clone()) {
            classes.meter.spend(members.len() - *joined)?;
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
                is_tight =
                    classes.elements.free.of(head).iter().all(|&tail| add(tail, &mut members));
            }
        }
    }
    Ok(is_tight.then_some((members.len(), set)))
}

/// Gives `state` to the link of `pivot` in the first tree, and to much of what needs it within the
/// set that `inside` accepts.
fn spread(
    classes: &mut Classes,
    pivot: u32,
    state: u32,
    inside: impl Fn(u32) -> bool,
) -> Result<(), Error> {
    let vertices = classes.elements.vertices as usize;
    let (own, arcs) = classes.elements.all.split_at_mut(vertices);
    arcs[pivot as usize].state = state;
    let members = memory::collect((1..vertices as u32).filter(|&vertex| inside(vertex)))?;
    // The pieces of the tree before this one, and of this one.
    let (mut before, mut pieces) = (DisjointSets::new(vertices)?, DisjointSets::new(vertices)?);
    let (mut tree, mut last_gain) = (0, None);
    loop {
        classes.meter.spend(members.len())?;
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
        if classes.elements.free.of(head).iter().any(|&tail| pieces.find(tail) != piece) {
            own[head as usize].state = state;
        }
    }
    Ok(())
}

/// Makes a class of what has gathered within the tight set that `inside` accepts, and returns its
/// size. It needs every other class there.
fn close_class(classes: &mut Classes, inside: impl Fn(u32) -> bool) -> Result<usize, Error> {
    let (class, mut size) = (classes.members.len() as u32, 0);
    let mut within = Bits::new(class as usize)?;
    for element in 0..classes.elements.all.len() {
        if classes.elements.all[element].state == GATHERING {
            (classes.elements.all[element].state, size) = (DONE + class, size + 1);
        } else if classes.elements.lies_in(element as u32, &inside) {
            within.insert(classes.elements.all[element].class());
        }
    }
    classes
        .large
        .push((class, memory::collect((0..class).filter(|&other| within.contains(other)))?));
    classes.members.push([])?;
    Ok(size)
}

#[cfg(test)]
mod tests {
    use super::super::elements::Elements;
    use super::*;
    use crate::{Graph, VertexId};
    use arbpack_testkit::{Family, Rng, Shape};
    use roundrobin::{Options, Orientation, edge_connectivity, engine};
    use std::collections::HashMap;

    /// For each element, the first of its class. Also the share that the heuristic settled.
    fn solve(plain: &arbpack_testkit::Graph, large_first: bool) -> (Vec<usize>, f64) {
        let graph = Graph::new(plain.directed, plain.vertices, &plain.edges).unwrap();
        let options = &Options::new();
        let k = edge_connectivity(&graph, options).unwrap().value;
        let forests = engine::complete(&graph, VertexId(0), Orientation::Away, k, options).unwrap();
        let free = forests.free_arcs(&graph, Orientation::Away).unwrap();
        let mut classes =
            Classes::new(Elements::new(&forests, &free).unwrap(), options.meter("", None));
        if large_first && k > 0 {
            settle(&mut classes).unwrap();
        }
        let settled = classes.elements.all.iter().filter(|element| element.state != UNSEEN).count();
        if k > 0 {
            classes.settle(|_| true).unwrap();
        }
        let mut firsts = HashMap::from([(NO_CLASS, 0)]);
        let states = classes.elements.all.iter().map(|element| element.state).enumerate();
        let firsts = states.map(|(at, state)| *firsts.entry(state).or_insert(at)).collect();
        (firsts, settled as f64 / classes.elements.all.len() as f64)
    }

    #[test]
    fn the_search_finishes_with_the_classes_that_it_finds_alone() {
        let (rng, mut hand_overs) = (&mut Rng::new(1), 0);
        for (shape, round) in Shape::ALL.into_iter().cycle().zip(0..160) {
            let plain = shape.build(rng, 120, round % 3 > 0);
            let (found, settled) = solve(&plain, true);
            assert_eq!(found, solve(&plain, false).0, "{shape:?}");
            hand_overs += u32::from(0.1 < settled && settled < 1.0);
        }
        assert!(hand_overs > 40, "{hand_overs}");
    }

    #[test]
    fn it_settles_nearly_all_of_a_graph_with_one_or_two_large_classes() {
        for family in [Family::DirectedRegular, Family::DirectedPlanted, Family::UndirectedTorus] {
            let (_, settled) = solve(&family.build(1, 0.02), true);
            assert!(settled > 0.9, "{family}: {settled}");
        }
    }
}
