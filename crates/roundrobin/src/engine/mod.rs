//! The k-intersection engine, which `arbpack` shares. It is no part of the public interface.
//!
//! The engine sees *arcs*, which point away from the root: [`for_each_arc`] turns the edges
//! round for trees toward the root, and gives an undirected edge both ways. An arc is just its
//! tail and head. Parallel arcs are interchangeable, so no edge id is carried along, and
//! [`name_edges`] finds the ids once an answer needs them.
//!
//! Each arc is either in one of the [`Forests`] or *free*, in the [`Pool`].
//!
//! | Module | In the paper |
//! |---|---|
//! | `round_robin` | The Round and Augment Steps, the dense version, the augmenting algorithm |
//! | `scan` | The cyclic scanning algorithm, and Lemma 2.1 |
//! | `traversal` | The cycle traversal algorithm |
//! | `f_trees` | The f-trees, and the depths that Lemma 2.2 rests on |
//! | `seedlings` | Not in the paper: a start that spares the longest searches |

mod f_trees;
mod forests;
mod naming;
mod pool;
mod round_robin;
mod scan;
pub(crate) mod seedlings;
mod traversal;

pub use forests::{Forests, Link};
pub use naming::{name_edges, unnamed_arc};
pub use pool::Pool;
pub use round_robin::RoundRobin;
pub use scan::{Goal, Search};

use crate::{Cut, Error, Graph, Orientation};

/// Calls `visit` with the tail, head and edge position of every arc. Loops and edges of
/// capacity 0 give none.
#[inline]
pub fn for_each_arc(
    graph: &Graph,
    orientation: Orientation,
    mut visit: impl FnMut(u32, u32, usize),
) {
    let (capacities, directed) = (graph.capacities(), graph.is_directed());
    for (edge, &ends) in graph.edges().iter().enumerate() {
        let (tail, head) = orientation.apply(ends);
        if tail != head && capacities.is_none_or(|capacities| capacities[edge] > 0) {
            visit(tail, head, edge);
            if !directed {
                visit(head, tail, edge);
            }
        }
    }
}

/// The cut of the arcs that enter the vertices that `inside` accepts.
///
/// # Errors
/// [`Error::OutOfMemory`], as everywhere in the engine.
pub fn cut_entering(
    graph: &Graph,
    orientation: Orientation,
    inside: impl Fn(u32) -> bool,
) -> Result<Cut, Error> {
    graph.cut(|vertex| inside(vertex.0) == (orientation == Orientation::Toward))
}

/// The numbers below `len`, in an order that spreads every prefix evenly: with their bits reversed.
pub fn scattered(len: usize) -> impl Iterator<Item = u32> {
    let count = len.next_power_of_two().max(2) as u32;
    let reversed = (0..count).map(move |step| step.reverse_bits() >> (32 - count.ilog2()));
    reversed.filter(move |&number| (number as usize) < len)
}
