//! A heuristic start for round robin: a small arborescence for each tree to come.
//!
//! Left alone, the first trees use up the arcs near the root. Each later forest then ends as one
//! huge f-tree beside a tiny one at the root, and the search that joins them labels nearly every
//! arc. So all trees first grow a little, breadth first and in turn, and those arcs are set aside.

use super::Pool;
use crate::sets::Bits;
use crate::{Error, Graph, Orientation, memory};
use std::collections::VecDeque;

/// A seedling spans one vertex in this many.
const SHARE: usize = 32;

/// For each tree to come, its arcs from the roots outward. They are not in the pool.
pub(super) type Seedlings = VecDeque<Vec<(u32, u32)>>;

struct Growing {
    members: Bits,
    unscanned: VecDeque<u32>,
    /// How many arcs of the first unscanned vertex are yet to be tried, from its last.
    untried: usize,
}

/// Takes a seedling for each of `root_sets` out of the `pool` of `graph`.
pub(super) fn grow(
    graph: &Graph,
    orientation: Orientation,
    pool: &mut Pool,
    root_sets: &[&[u32]],
) -> Result<Seedlings, Error> {
    // In an undirected graph the pool itself tells where arcs lead, all but a few.
    let heads =
        graph.is_directed().then(|| Pool::new(graph, orientation.reversed())).transpose()?;
    let mut trees = memory::with_capacity(root_sets.len())?;
    for roots in root_sets {
        let mut members = Bits::new(pool.vertices())?;
        roots.iter().for_each(|&root| members.insert(root));
        let unscanned = memory::collect(roots.iter().copied())?.into();
        trees.push(Growing { members, unscanned, untried: usize::MAX });
    }
    let mut seedlings = memory::filled(root_sets.len(), Vec::new())?;
    let mut budget = 2 * graph.edges().len() as i64;
    for _ in 0..pool.vertices() / SHARE + 2 {
        for (tree, arcs) in trees.iter_mut().zip(&mut seedlings) {
            while budget > 0
                && let Some(&tail) = tree.unscanned.front()
            {
                let heads = heads.as_ref().unwrap_or(pool).tails(tail);
                let Some(last) = tree.untried.min(heads.len()).checked_sub(1) else {
                    tree.unscanned.pop_front();
                    tree.untried = usize::MAX;
                    continue;
                };
                let head = heads[last];
                (tree.untried, budget) = (last, budget - 1);
                if !tree.members.contains(head) {
                    budget -= pool.tails(head).len() as i64 / 16;
                    if pool.take(tail, head) {
                        tree.members.insert(head);
                        memory::push_back(&mut tree.unscanned, head)?;
                        memory::push(arcs, (tail, head))?;
                        break;
                    }
                }
            }
        }
    }
    Ok(seedlings.into())
}
