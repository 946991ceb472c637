//! A heuristic in front of `splitting`: with many stubs, nearly any pairing will do. So all are
//! paired at random, and one run of the connectivity tells whether that has reached the target.

use super::extension::Extension;
use super::{Augmentation, NewEdge};
use crate::{Error, Graph, Options, VertexId};
use arbpack_graph::memory;
use roundrobin::is_k_connected;

/// With fewer owners of stubs than this, splitting takes next to no time.
const MANY: usize = 64;
const TRIES: u64 = 2;

/// `kinds` have the stubs of `total` edges.
pub(super) fn guess(
    graph: &Graph,
    kinds: &[Extension],
    total: u64,
    options: &Options,
) -> Result<Option<Vec<NewEdge>>, Error> {
    for seed in (0..TRIES).filter(|_| kinds[0].owners().count() >= MANY) {
        // The first `total` stubs are tails and the others heads, whether of one kind or of two.
        let mut stubs = Vec::new();
        for (kind, salt) in kinds.iter().zip(2 * seed..) {
            let start = stubs.len();
            kind.owners().try_for_each(|at| {
                memory::push(&mut stubs, (at, kind.network.outlets[at as usize]))
            })?;
            stubs[start..].sort_by_cached_key(|&(at, _)| shuffled(u64::from(at) << 2 | salt));
        }
        let ends = memory::collect(stubs.iter().scan(0, |sum, stub| {
            *sum += stub.1;
            Some(*sum)
        }))?;
        let (mut tail, mut head, mut done) = (0, ends.partition_point(|&end| end <= total), 0);
        let mut added: Vec<NewEdge> = Vec::new();
        while done < total {
            let count = (ends[tail] - done).min(ends[head] - total - done);
            memory::push(
                &mut added,
                NewEdge { from: VertexId(stubs[tail].0), to: VertexId(stubs[head].0), count },
            )?;
            done += count;
            (tail, head) = (
                tail + usize::from(ends[tail] == done),
                head + usize::from(ends[head] == total + done),
            );
        }
        for at in 0..added.len() {
            let next = (at + 1) % added.len();
            if added[at].from == added[at].to && added[at].count == added[next].count {
                (added[at].to, added[next].to) = (added[next].to, added[at].to);
            }
        }
        let guess = Augmentation { added, total, witness: Default::default(), target: kinds[0].k };
        if guess.added.iter().all(|edge| edge.from != edge.to)
            && let Ok(larger) = guess.apply(graph)
            && is_k_connected(&larger, guess.target, &options.proof(false))?.holds()
        {
            return Ok(Some(guess.added));
        }
    }
    Ok(None)
}

fn shuffled(number: u64) -> u64 {
    (0..3).fold(number, |mixed, _| (mixed ^ mixed >> 31).wrapping_mul(0x9e37_79b9_7f4a_7c15))
}
