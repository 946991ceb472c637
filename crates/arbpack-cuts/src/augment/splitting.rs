//! Joining stubs in pairs: splitting off.
//!
//! A new edge takes supply only from the sets that hold both its ends: two stubs if undirected, and
//! else one of each kind. One flow for each kind tells how many copies those sets can afford. If
//! none, the short set rules out all its vertices as partners.

use super::NewEdge;
use super::extension::Extension;
use crate::{Error, Options, VertexId};
use arbpack_graph::memory;

/// Adds the stubs that are left over at the end, and returns the number of new edges. `kinds` holds
/// the undirected stubs, or the leaving and the entering ones.
pub(super) fn even_out(kinds: &mut [Extension]) -> u64 {
    let stubs_per_edge = if kinds.len() == 1 { 2 } else { 1 };
    let total = kinds.iter().map(Extension::stubs).max().unwrap_or(0).div_ceil(stubs_per_edge);
    for kind in kinds {
        let owner = kind.owners().next().expect("some cut is too small");
        kind.network.outlets[owner as usize] += total * stubs_per_edge - kind.stubs();
    }
    total
}

/// `kinds` have the stubs of `total` edges.
pub(super) fn join_stubs(
    mut kinds: Vec<Extension>,
    total: u64,
    options: &Options,
) -> Result<Vec<NewEdge>, Error> {
    let last = kinds.len() - 1;
    let stubs_per_edge = if last == 0 { 2 } else { 1 };
    let mut tails = memory::collect(kinds[0].owners())?;
    let mut heads = memory::collect(kinds[last].owners())?;
    let mut ruled_out_for = memory::filled(kinds[0].network.outlets.len(), u32::MAX)?;
    let (mut added, mut done, mut draws) = (Vec::new(), 0, 0u64);
    while let Some(&tail) = tails.last() {
        let stubs = kinds[0].network.outlets[tail as usize];
        if stubs == 0 {
            tails.pop();
            continue;
        }
        options.report("new edges", done, Some(total))?;
        ruled_out_for[tail as usize] = tail;
        // Partners from all over the graph seldom share a short set.
        draws += 1;
        let start = (draws.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 33) as usize % heads.len();
        let position = (start..heads.len())
            .chain(0..start)
            .find(|&at| ruled_out_for[heads[at] as usize] != tail);
        let position = position.expect("every stub has a partner");
        let head = heads[position];
        let mut count = stubs.min(kinds[last].network.outlets[head as usize]);
        if count == 0 {
            heads.swap_remove(position);
            continue;
        }
        let owners = |kinds: &[Extension]| {
            let has_stubs =
                |at: &u32| kinds.iter().any(|kind| kind.network.outlets[*at as usize] > 0);
            let mut owners: Vec<u32> =
                tails.iter().chain(&heads).copied().filter(has_stubs).collect();
            owners.sort_unstable();
            owners.dedup();
            owners
        };
        for kind in 0..kinds.len() {
            let (k, limit) = (kinds[kind].k, kinds[kind].k + count * stubs_per_edge);
            // Only with so few stubs left can the whole graph hide the short sets.
            let others =
                if (total - done) * stubs_per_edge < limit { owners(&kinds) } else { Vec::new() };
            let least =
                kinds[kind].least_supply(&[tail, head], limit, others.into_iter(), options)?;
            count = (least - k) / stubs_per_edge;
            if count == 0 && least < limit {
                kinds[kind].short_set.iter().for_each(|&at| ruled_out_for[at as usize] = tail);
            }
        }
        if count > 0 {
            kinds[0].network.outlets[tail as usize] -= count;
            kinds[last].network.outlets[head as usize] -= count;
            for (kind, (tail, head)) in kinds.iter_mut().zip([(tail, head), (head, tail)]) {
                kind.network.add(tail, head, count)?;
            }
            memory::push(&mut added, NewEdge { from: VertexId(tail), to: VertexId(head), count })?;
            done += count;
        }
    }
    Ok(added)
}
