//! Which classes each class needs.
//!
//! A class's *first needer* is the earliest class that needs it. Those make a forest, which is all
//! that a cactus is built from, and which takes O(m log n) time to find. A poset wants more.

use super::classes::Classes;
use super::elements::{Cycle, DONE, Elements, NO_CLASS, Need};
use crate::Error;
use arbpack_graph::memory;
use arbpack_graph::sets::{Bits, Groups};

/// What the `members` of a class need, one at a time, with a walk for each cycle.
fn for_each_need(
    elements: &mut Elements,
    members: &[u32],
    mut visit: impl FnMut(&mut Elements, Need) -> Result<(), Error>,
) -> Result<(), Error> {
    for &element in members {
        for number in 0.. {
            let Some(need) = elements.need(element, number) else { break };
            visit(elements, need)?;
        }
    }
    Ok(())
}

/// For each class, those whose first needer it is. An arc is gone once its class has one.
pub(super) fn first(classes: &mut Classes) -> Result<Groups<u32>, Error> {
    let Classes { elements, members, large, meter, .. } = classes;
    elements.forget_shortcuts();
    let (mut is_needed, mut firsts, mut found) =
        (Bits::new(members.len())?, Groups::default(), Vec::new());
    for class in 0..members.len() as u32 {
        let mut note = |is_needed: &mut Bits, other: u32| {
            if other != class && !is_needed.contains(other) {
                is_needed.insert(other);
                memory::push(&mut found, other)?;
            }
            Ok(())
        };
        for (_, within) in large.iter().filter(|large| large.0 == class) {
            within.iter().try_for_each(|&other| note(&mut is_needed, other))?;
        }
        for_each_need(elements, members.of(class), |elements, need| match need {
            Need::Vertex(vertex) => note(&mut is_needed, elements.all[vertex as usize].class()),
            Need::Cycle(mut cycle) => {
                while let Some(arc) = elements.next_arc(&cycle) {
                    meter.spend(1)?;
                    note(&mut is_needed, elements.all[arc as usize].class())?;
                    elements.pass(&mut cycle, arc, |state| is_needed.contains(state - DONE));
                }
                Ok(())
            }
        })?;
        firsts.push(found.drain(..))?;
    }
    Ok(firsts)
}

/// For each class, enough of those that it needs for all others to follow from them.
///
/// Here a shortcut has an *owner*: the class that last walked it, and so needs all of it. A class
/// takes the shortcut if the owner lies below it in the forest of `firsts`.
pub(super) fn all(classes: &mut Classes, firsts: &Groups<u32>) -> Result<Groups<u32>, Error> {
    let Classes { elements, members, large, meter, .. } = classes;
    elements.forget_shortcuts();
    let (runs, mut owners) = (subtree_runs(firsts)?, memory::filled(elements.all.len(), NO_CLASS)?);
    let (mut needs, mut found) = (Groups::<u32>::default(), Vec::new());
    let mut last_needer = memory::filled(members.len(), NO_CLASS)?;
    for class in 0..members.len() as u32 {
        last_needer[class as usize] = class;
        for (_, within) in large.iter().filter(|large| large.0 == class) {
            let indirect = within.iter().flat_map(|&other| needs.of(other));
            indirect.for_each(|&low| last_needer[low as usize] = class);
        }
        let mut note = |other: u32| match std::mem::replace(&mut last_needer[other as usize], class)
        {
            last if last == class => Ok(()),
            _ => memory::push(&mut found, other),
        };
        let within = large.iter().filter(|large| large.0 == class).flat_map(|large| &large.1);
        within.chain(firsts.of(class)).try_for_each(|&other| note(other))?;
        let (start, end) = runs[class as usize];
        let is_below =
            |other: u32| runs.get(other as usize).is_some_and(|run| (start..end).contains(&run.0));
        let mut walk = |elements: &mut Elements,
                        mut cycle: Cycle,
                        note: &mut dyn FnMut(u32) -> Result<(), Error>| {
            while let Some(arc) = elements.next_arc(&cycle) {
                meter.spend(1)?;
                let element = elements.all[arc as usize];
                let mut above = element.shortcut;
                if !is_below(owners[arc as usize]) {
                    note(element.class())?;
                    above = element.parent;
                }
                for passed in [cycle.pass(arc, above), arc] {
                    (owners[passed as usize], elements.all[passed as usize].shortcut) =
                        (class, above);
                }
            }
            Ok(())
        };
        for_each_need(elements, members.of(class), |elements, need| match need {
            Need::Vertex(vertex) => note(elements.all[vertex as usize].class()),
            Need::Cycle(cycle) => walk(elements, cycle, &mut note),
        })?;
        found.sort_unstable();
        needs.push(found.drain(..))?;
    }
    Ok(needs)
}

/// The start and end of each subtree in a depth-first order. Children come before their parents.
fn subtree_runs(children: &Groups<u32>) -> Result<Vec<(u32, u32)>, Error> {
    let mut sizes = memory::filled(children.len(), 1)?;
    for (node, below) in children.iter().enumerate() {
        sizes[node] += below.iter().map(|&child| sizes[child as usize]).sum::<u32>();
    }
    let (mut runs, mut next_root) = (memory::filled(children.len(), (0, 0))?, 0);
    for node in (0..children.len()).rev() {
        if runs[node].1 == 0 {
            runs[node] = (next_root, next_root + sizes[node]);
            next_root += sizes[node];
        }
        let mut start = runs[node].0 + 1;
        for &child in children.of(node as u32) {
            runs[child as usize] = (start, start + sizes[child as usize]);
            start += sizes[child as usize];
        }
    }
    Ok(runs)
}
