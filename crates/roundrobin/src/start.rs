//! What the climbs start from: their arcs, and under [`Method::Auto`] these savings.
//!
//! - The least degree is a cut. Reaching its value spares the last, unsuccessful search.
//! - If as much enters each vertex as leaves it, the same holds for each set. Then one orientation
//!   finds every cut.
//! - Each tree gets a seedling, and a large mesh gets new numbers.

use crate::climb::{Rank, Sink, Task};
use crate::engine::{Pool, seedlings};
use crate::locality::Numbering;
use crate::threads::Threads;
use crate::{Error, Method, Orientation, capacity, memory};

/// The start of one climb, in the caller's numbers.
pub(crate) struct Start {
    pub orientation: Orientation,
    pub pool: Pool,
    pub seedlings: seedlings::Seedlings,
}

/// The starts of one climb or two.
pub(crate) struct Plan {
    pub starts: Vec<Start>,
    /// The least cut around one vertex.
    pub cut: Option<(Rank, Sink)>,
    pub numbering: Option<Numbering>,
}

impl Plan {
    /// For one orientation, or both for `None`. The caller may have made the `pool` of an
    /// undirected graph.
    pub fn new(
        task: &Task,
        orientation: Option<Orientation>,
        pool: Option<Pool>,
    ) -> Result<Self, Error> {
        let Task { graph, root, options, .. } = *task;
        let first = orientation.unwrap_or(Orientation::Away);
        let (second, is_auto) = (first.reversed(), options.method == Method::Auto);
        let threads = Threads::for_passes(graph, options);
        let (pool, reverse) = if orientation.is_none() || (is_auto && graph.is_directed()) {
            let make = |orientation| move || Pool::new(graph, orientation);
            let (pool, reverse) = threads.both(make(first), make(second));
            (pool?, Some(reverse?))
        } else {
            (pool.map_or_else(|| Pool::new(graph, first), Ok)?, None)
        };
        let (mut cut, mut numbering, mut seedlings) = (None, None, Default::default());
        let mut climbs_both = orientation.is_none();
        if is_auto {
            let (pool, reverse) = (&pool, reverse.as_ref().unwrap_or(&pool));
            let mut vertices = 0..pool.vertices() as u32;
            climbs_both &=
                task.keep_trees || vertices.any(|at| pool.degree(at) != reverse.degree(at));
            let mut least = least_degree(root.0, first, pool, reverse);
            if climbs_both {
                let other = least_degree(root.0, second, reverse, pool);
                least = std::cmp::min_by_key(least, other, |cut| cut.0);
            }
            let expected = least.0.value().min(task.limit).min(capacity::most_single_trees(graph));
            let roots = [root.0];
            let root_sets = memory::filled(expected as usize, &roots[..])?;
            let grow = |pool, reverse| seedlings::grow(pool, reverse, &root_sets);
            let (one, other) = match climbs_both {
                true => threads.both(|| grow(pool, reverse), || grow(reverse, pool)),
                false => (grow(pool, reverse), Ok(Default::default())),
            };
            (cut, seedlings) = (Some(least), [one?, other?]);
            // One tree takes few searches, too few to pay for new numbers.
            numbering = if expected > 1 { Numbering::if_it_pays(pool)? } else { None };
        }
        let pools = [Some(pool), reverse.filter(|_| climbs_both)].into_iter().flatten();
        let starts = (pools.zip([first, second]).zip::<[_; 2]>(seedlings))
            .map(|((pool, orientation), seedlings)| Start { orientation, pool, seedlings });
        Ok(Self { starts: starts.collect(), cut, numbering })
    }
}

fn least_degree(root: u32, orientation: Orientation, pool: &Pool, reverse: &Pool) -> (Rank, Sink) {
    let mut least = (reverse.degree(root), Sink::AllButRoot);
    for vertex in (0..pool.vertices() as u32).filter(|&vertex| vertex != root) {
        let degree = pool.degree(vertex);
        if degree < least.0 {
            least = (degree, Sink::Vertex(vertex));
        }
    }
    (Rank::new(least.0, false, orientation), least.1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Graph, Options, VertexId};

    #[test]
    fn a_balanced_graph_takes_one_climb_unless_the_trees_are_wanted() {
        let ring = Graph::directed(3, &[(0, 1), (1, 2), (2, 0)]).unwrap();
        let climbs = |graph: &Graph, keep_trees| {
            let (root, options) = (VertexId(0), &Options::new());
            let task = Task { graph, root, limit: u64::MAX, keep_trees, options };
            Plan::new(&task, None, None).unwrap().starts.len()
        };
        let uneven = ring.clone().with_capacities(&[1, 2, 1]).unwrap();
        assert_eq!([climbs(&ring, false), climbs(&ring, true), climbs(&uneven, false)], [1, 2, 2]);
    }
}
