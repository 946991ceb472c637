//! The paper's packing step by step, for those who learn, teach or debug it.
//!
//! The words are those of [`roundrobin::trace`], and as there the other calls pay nothing for the
//! trace. *A* is the arborescence that grows, and *T* is the forests that are kept for the trees
//! after it. A *candidate* is an arc of T that leaves A.

pub use crate::paper::events::Event;
pub use roundrobin::trace::{Event as RoundRobinEvent, Label, Move, Search};

use crate::{Arborescence, Error, Graph, Options, Orientation, Packing, VertexId, paper};
use arbpack_graph::memory;

/// The most arborescences at `root`, by round robin and enlarging paths, whatever the method of the
/// `options`. Tells `observer` of each step. Time and space are those of [`pack`](crate::pack).
///
/// For a directed graph the answer is that of [`pack`](crate::pack) with
/// [`Method::Paper`](crate::Method::Paper). That thins an undirected graph first, and this does not.
///
/// # Errors
/// Those of [`pack`](crate::pack), and [`Error::Unsupported`] for a graph with capacities.
///
/// ```
/// use arbpack::trace::{self, Event};
/// use arbpack::{Graph, Options, Orientation::Away, VertexId};
/// let ring = Graph::undirected(4, &[(0, 1), (1, 2), (2, 3), (3, 0)])?;
/// let mut taken = Vec::new();
/// let packing = trace::pack(&ring, VertexId(0), Away, &Options::new(), |event| {
///     if let Event::Taken { arc, .. } = event {
///         taken.push(arc);
///     }
/// })?;
/// assert_eq!((packing.k, taken.len()), (2, 6));
/// # Ok::<(), arbpack::Error>(())
/// ```
pub fn pack(
    graph: &Graph,
    root: VertexId,
    orientation: Orientation,
    options: &Options,
    mut observer: impl FnMut(Event),
) -> Result<Packing, Error> {
    let relay = |event| observer(Event::RoundRobin(event));
    let (forests, cut) = roundrobin::trace::round_robin(graph, root, orientation, options, relay)?;
    let roots = [root.0];
    let root_sets = memory::filled(forests.count(), &roots[..])?;
    let trees = paper::split(graph, orientation, forests, &root_sets, options, &mut observer)?;
    let trees = trees.into_iter().map(|arcs| Arborescence::new(&roots, arcs, orientation, 1));
    Ok(Packing { k: cut.value, trees: trees.collect::<Result<_, _>>()?, cut, root, orientation })
}
