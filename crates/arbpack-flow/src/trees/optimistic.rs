//! A heuristic that takes trees without asking whether the rest still fit.
//!
//! A set's *slack* is what enters it beyond the trees that are still wanted. A tree uses up slack
//! only by entering a set twice, and an arc that could carry all the wanted trees does no harm at
//! all. So each tree grows over the widest arcs first, which floods a well-connected region from
//! the one place where it enters. For the *watched* sets the slack is known, and a further arc into
//! one is only as wide as that allows.
//!
//! If the trees come to a dead end, `learning` finds sets that they have overdrawn. Those are watched from
//! then on, and the trees since the first was overdrawn are given back.

use super::widest::{Grower, Guide};
use super::{CountedTrees, Taken, learning};
use crate::Quotient;
use arbpack_graph::{Error, Orientation, VertexId, memory};

/// After this many dead ends it starts again, and takes only a part of the copies that would fit.
const RASH_TRIES: u32 = 5;

/// Takes trees until none is wanted, or until one more dead end would be past `patience`.
pub(super) fn run(packing: &mut CountedTrees, patience: u32) -> Result<(), Error> {
    let (mut grower, mut dead_ends) = (Grower::new(packing, None)?, 0);
    while packing.wanted > 0 {
        packing.report(packing.tails.len())?;
        let mut tree = grower.grow(packing, None)?;
        if tree.arcs.len() + 1 == packing.arcs.len() {
            if dead_ends >= RASH_TRIES && spends_many_arcs(packing, &tree) {
                tree.count = tree.count.div_ceil(4);
            }
            packing.take(tree)?;
            continue;
        }
        if dead_ends == 0 && patience > 0 && follow_kernel(packing)? {
            break;
        }
        if dead_ends == patience || !learning::from_dead_end(packing, tree)? {
            break;
        }
        dead_ends += 1;
        while dead_ends == RASH_TRIES && packing.give_back().is_some() {}
        grower = Grower::new(packing, None)?;
    }
    Ok(())
}

/// In a ring of clusters, very many sets have little to spare. So an undirected graph is contracted
/// to its narrow cuts, and each tree of that small graph is followed by trees of the whole. Tells
/// whether that has given all the trees, and else leaves the packing as it was.
fn follow_kernel(packing: &mut CountedTrees) -> Result<bool, Error> {
    let (graph, options, k) = (packing.graph, packing.options, packing.k * packing.unit);
    if graph.is_directed() {
        return Ok(false);
    }
    let mut quotient = Quotient::new(graph)?.pinned();
    quotient.shrink(2 * k, options)?;
    let (nodes, count) = (quotient.nodes(), quotient.node_count());
    if !(2..=nodes.len() / 2).contains(&count) {
        return Ok(false);
    }
    let root = VertexId(nodes[packing.root as usize]);
    let guides = CountedTrees::new(quotient.rest(), root, Orientation::Away, k, None, options)?
        .finish()?
        .into_trees()?;
    let earlier = Vec::from_iter(std::iter::from_fn(|| packing.give_back()));
    let mut grower = Grower::new(packing, Some(nodes))?;
    'guides: for guide in guides {
        let rest = packing.wanted - guide.count / packing.unit;
        while packing.wanted > rest {
            packing.report(packing.tails.len())?;
            let mut parents = memory::filled(count, None)?;
            guide.arcs.iter().for_each(|arc| parents[arc.to.index()] = Some(arc.from.0));
            let tree = grower.grow(packing, Some(Guide { nodes, parents }))?;
            if tree.arcs.len() + 1 < nodes.len() {
                break 'guides;
            }
            packing.take(Taken { count: tree.count.min(packing.wanted - rest), ..tree })?;
        }
    }
    if packing.wanted == 0 {
        return Ok(true);
    }
    while packing.give_back().is_some() {}
    earlier.into_iter().rev().try_for_each(|tree| packing.take(tree)).map(|()| false)
}

/// Where the capacities are about equal, whole copies would leave the last trees no choice at all.
fn spends_many_arcs(packing: &CountedTrees, tree: &Taken) -> bool {
    let spent =
        tree.arcs.iter().filter(|&&arc| packing.arcs.items()[arc as usize].left < 2 * tree.count);
    2 * tree.count < packing.wanted && spent.count() > 8 + tree.arcs.len() / 16
}
