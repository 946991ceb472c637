//! Schedules in which each *rank* sends its share to all others, and the cut that shows none to be faster.
//!
//! Each share is cut into equal *chunks*, and each chunk goes down a tree. The *rate* of a chunk is the least
//! of a link's capacity ÷ the chunks that cross it. Parallel links count as one.

use crate::rejection::{Rejection, ensure};
use crate::{Cut, Graph};
use std::collections::HashMap;

/// One tree, for `count` of its root's chunks.
#[derive(Clone, Debug)]
pub struct Tree<'a> {
    /// The rank whose chunks it carries.
    pub root: u32,
    /// How many.
    pub count: u64,
    /// The most sends in a row.
    pub depth: usize,
    /// For each other rank: one that has the chunks already, the switches on the way, and that rank.
    pub sends: Vec<&'a [u32]>,
}

/// A capacity and a number of chunks, whose quotient is the rate.
pub type Rate = (u64, u64);

fn links(graph: &Graph) -> HashMap<(u32, u32), u128> {
    let mut links = HashMap::new();
    graph.arcs().for_each(|arc| {
        *links.entry((arc.from, arc.to)).or_default() += u128::from(graph.capacity(arc.edge))
    });
    links
}

/// Checks that the `trees` take `chunks` chunks from each rank to all others, and returns their rate. Takes time
/// linear in the graph and the trees.
///
/// # Errors
/// The first thing that is wrong.
pub fn rate(
    graph: &Graph,
    switches: &[u32],
    chunks: u64,
    trees: &[Tree],
) -> Result<Rate, Rejection> {
    let (is_switch, links) = (graph.membership(switches)?, links(graph));
    let (ranks, is_rank) = (graph.vertices - switches.len(), |vertex: u32| {
        is_switch.get(vertex as usize) == Some(&false)
    });
    ensure!(ranks >= 2 && chunks > 0, Graph, "there are fewer than two ranks, or no chunks");
    let (mut loads, mut sent) = (HashMap::new(), vec![0_u128; graph.vertices]);
    for tree in trees {
        ensure!(
            is_rank(tree.root) && tree.count > 0 && tree.sends.len() + 1 == ranks,
            Tree,
            "a tree has no rank as its root, or not a send for each other rank"
        );
        sent[tree.root as usize] += u128::from(tree.count);
        let mut depths = HashMap::from([(tree.root, 0)]);
        for &send in &tree.sends {
            let (from, via, to) = if let [from, via @ .., to] = send {
                (*from, via, *to)
            } else {
                (0, &[][..], u32::MAX)
            };
            ensure!(
                is_rank(to) && !via.iter().any(|&switch| is_rank(switch)),
                Tree,
                "a send does not lead by switches to a rank"
            );
            let depth = depths.get(&from).map(|depth| depth + 1);
            ensure!(
                depth.is_some_and(|depth| depths.insert(to, depth).is_none()),
                Tree,
                "a rank sends what it lacks, or gets it twice"
            );
            for hop in send.windows(2).map(|hop| (hop[0], hop[1])) {
                ensure!(links.contains_key(&hop), Unknown, "a send takes a link that is not there");
                *loads.entry(hop).or_insert(0) += u128::from(tree.count);
            }
        }
        ensure!(depths.values().max() == Some(&tree.depth), Value, "a tree has another depth");
    }
    ensure!(
        sent.iter().zip(&is_switch).all(|(&sent, &is_switch)| is_switch || sent == chunks.into()),
        Value,
        "a rank's counts do not sum to the chunks"
    );
    loads.into_iter().try_fold((1, 0), |least: Rate, (hop, load)| {
        let (capacity, load) =
            (crate::rejection::narrow(links[&hop])?, crate::rejection::narrow(load)?);
        Ok(if u128::from(capacity) * u128::from(least.1) < u128::from(least.0) * u128::from(load) {
            (capacity, load)
        } else {
            least
        })
    })
}

/// Checks that `cut` lets the shares of the ranks in its side out no faster than at this rate. If the `chunks` are
/// `fixed`, a link carries only whole ones.
///
/// # Errors
/// The first thing that is wrong.
pub fn no_faster(
    graph: &Graph,
    switches: &[u32],
    (chunks, fixed): (u64, bool),
    (capacity, load): Rate,
    cut: Cut,
) -> Result<(), Rejection> {
    let value = u128::from(crate::cut(graph, None, cut)?);
    let (is_switch, inside) = (graph.membership(switches)?, graph.membership(cut.side)?);
    let ranks = cut.side.iter().filter(|&&vertex| !is_switch[vertex as usize]).count();
    ensure!(
        capacity > 0 && ranks > 0 && ranks + switches.len() < graph.vertices,
        Cut,
        "the cut does not part two ranks"
    );
    let (needed, capacity, load) =
        (ranks as u128 * u128::from(chunks), u128::from(capacity), u128::from(load));
    let leaving = links(graph)
        .into_iter()
        .filter(|&((from, to), _)| inside[from as usize] && !inside[to as usize]);
    // At any higher rate a link carries fewer chunks than its capacity ÷ this rate.
    let is_full = match fixed {
        true => {
            leaving
                .map(|(_, width)| (width * load).div_ceil(capacity).saturating_sub(1))
                .sum::<u128>()
                < needed
        }
        false => (value * load).div_ceil(capacity) <= needed,
    };
    ensure!(is_full, Bound, "the cut leaves room for a faster schedule");
    Ok(())
}
