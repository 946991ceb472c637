//! A heuristic start for round robin: a small arborescence for each tree to come.
//!
//! Left alone, the first trees use up the arcs near the root. Each later forest then ends as one
//! huge f-tree beside a tiny one at the root, and the search that joins them labels nearly every
//! arc. So all trees first grow a little, breadth first and in turn, and those arcs are set aside.

use crate::paper::{Pool, Withheld};
use arbpack_graph::search::BreadthFirst;
use arbpack_graph::{Error, memory};
use std::ops::Range;

/// A seedling spans one vertex in this many.
const SHARE: usize = 32;

struct Growing {
    members: BreadthFirst,
    /// The vertex that is being scanned, and those of its entries that are yet to be tried.
    tail: u32,
    untried: Range<usize>,
}

/// A seedling for each of `root_sets`, from the arcs of `pool`. The pool of the `reverse` graph
/// tells where they lead. One tree alone needs none.
pub(crate) fn grow(pool: &Pool, reverse: &Pool, root_sets: &[&[u32]]) -> Result<Withheld, Error> {
    if root_sets.len() < 2 {
        return Ok(Withheld::new());
    }
    let mut trees = memory::with_capacity(root_sets.len())?;
    for roots in root_sets {
        let mut members = BreadthFirst::new(pool.vertices())?;
        roots.iter().for_each(|&root| _ = members.reach(root));
        trees.push(Growing { members, tail: 0, untried: 0..0 });
    }
    let mut seedlings = memory::filled(root_sets.len(), Vec::new())?;
    let mut uses = memory::filled(reverse.room(), 0u8)?;
    let mut budget = 2 * pool.room() as i64;
    for _ in 0..pool.vertices() / SHARE + 2 {
        for (tree, arcs) in trees.iter_mut().zip(&mut seedlings) {
            while budget > 0 {
                let Some(entry) = tree.untried.next_back() else {
                    let Some(tail) = tree.members.scan() else { break };
                    (tree.tail, tree.untried) = (tail, reverse.entries(tail));
                    continue;
                };
                budget -= 1;
                let (head, copies) = reverse.entry(entry);
                if u64::from(uses[entry]) < copies.min(255) && tree.members.reach(head) {
                    // Setting the arc aside will take a look through its head's list.
                    budget -= pool.tails(head).len() as i64 / 16;
                    uses[entry] += 1;
                    memory::push(arcs, (tree.tail, head))?;
                    break;
                }
            }
        }
    }
    Ok(seedlings.into())
}
