//! Finding the sets that the trees have *overdrawn*: that less is left to enter than is wanted.

use super::{CountedTrees, Taken};
use crate::draw_flows;
use crate::local_flows::{LOCAL_WORK, starved_set};
use arbpack_graph::components::number_components;
use arbpack_graph::sets::{Bits, Groups};
use arbpack_graph::{Error, Graph, Orientation, memory};

/// The work, for each vertex and arc, of looking for more sets when one is known.
const FURTHER_WORK: u64 = 8;

/// Gives trees back until the wanted ones fit in what is left, or none is left to give.
pub(super) fn go_back_to_safety(packing: &mut CountedTrees) -> Result<(), Error> {
    loop {
        let known = packing.watched.len();
        watch_overdrawn(packing, false)?;
        if !give_back_for(packing, known) {
            return Ok(());
        }
    }
}

/// Learns from a tree that could not be finished, and gives back the trees that have overdrawn a
/// set. Tells whether there is anything new to go by.
pub(super) fn from_dead_end(packing: &mut CountedTrees, partial: Taken) -> Result<bool, Error> {
    let known = packing.watched.len();
    watch_unreached(packing, &partial)?;
    if packing.watched.len() > known {
        watch_overdrawn(packing, true)?;
    } else {
        // The tree has entered some set twice that has nothing to spare (Lovász, 1976).
        packing.take(Taken { count: 1, ..partial })?;
        watch_overdrawn(packing, false)?;
        packing.give_back();
    }
    give_back_for(packing, known);
    Ok(packing.watched.len() > known && is_safe_for(packing, known))
}

fn is_safe_for(packing: &CountedTrees, first_set: usize) -> bool {
    (first_set..packing.watched.len()).all(|set| packing.entering(set as u32) >= packing.wanted)
}

/// Gives trees back until no set from the first on is overdrawn, and tells whether it gave any.
fn give_back_for(packing: &mut CountedTrees, first_set: usize) -> bool {
    let taken = packing.trees.len();
    while !is_safe_for(packing, first_set) && packing.give_back().is_some() {}
    packing.trees.len() < taken
}

/// Watches each connected part of what `partial` has not reached, if it is overdrawn.
fn watch_unreached(packing: &mut CountedTrees, partial: &Taken) -> Result<(), Error> {
    let mut reached = Bits::new(packing.arcs.len())?;
    reached.insert(packing.root);
    partial.arcs.iter().for_each(|&arc| reached.insert(packing.arcs.items()[arc as usize].head));
    let within =
        packing.ends().filter(|&(tail, head)| !reached.contains(tail) && !reached.contains(head));
    let (parts, count) =
        number_components(&Graph::undirected(packing.arcs.len(), memory::collect(within)?)?)?;
    let entering = Groups::build(count, |add| {
        let arcs = packing
            .ends()
            .zip(0..)
            .filter(|&((tail, head), _)| reached.contains(tail) && !reached.contains(head));
        arcs.for_each(|((_, head), arc)| add.to(parts[head as usize], arc));
    })?;
    for arcs in entering.iter().filter(|arcs| !arcs.is_empty()) {
        if packing.left_of(arcs) < packing.wanted {
            packing.watched.push(arcs.iter().copied())?;
        }
    }
    Ok(())
}

/// Watches the overdrawn sets that flows find. Unless one `is_known`, that is one at least if there
/// are any.
fn watch_overdrawn(packing: &mut CountedTrees, is_known: bool) -> Result<(), Error> {
    let (vertices, wanted, root, options) =
        (packing.arcs.len(), packing.wanted, packing.root, packing.options);
    let left = memory::collect(packing.arcs.items().iter().map(|arc| arc.left))?;
    let graph =
        Graph::directed(vertices, memory::collect(packing.ends())?)?.with_capacities(left)?;
    let incoming = Groups::members(vertices, &memory::collect(packing.ends().map(|ends| ends.1))?)?;
    let (mut inside, mut outcome, mut found) = (Bits::new(vertices)?, Ok(()), is_known);
    let mut watch = |set: &[u32]| {
        set.iter().for_each(|&vertex| inside.insert(vertex));
        let arcs = set.iter().flat_map(|&head| incoming.of(head)).copied();
        let arcs =
            memory::collect(arcs.filter(|&arc| !inside.contains(packing.tails[arc as usize])))?;
        set.iter().for_each(|&vertex| inside.remove(vertex));
        if packing.left_of(&arcs) < wanted { packing.watched.push(arcs) } else { Ok(()) }
    };
    let budget = FURTHER_WORK * (vertices + graph.edges().len()) as u64;
    let finished =
        draw_flows(&graph, root, Orientation::Away, wanted, budget, options, |_, set| {
            (outcome, found) = (outcome.clone().and(watch(set)), true);
            wanted
        })?;
    if !finished && !found {
        let inside = starved_set(&graph, root, Orientation::Away, options, LOCAL_WORK)?;
        watch(&memory::collect((0..vertices as u32).filter(|&vertex| inside[vertex as usize]))?)?;
    }
    outcome
}
