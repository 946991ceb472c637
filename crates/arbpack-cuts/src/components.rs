//! Connected and strongly connected components.

use crate::{Error, Graph, VertexId, named};
use arbpack_graph::components::number_components;
use arbpack_graph::sets::Groups;

/// The (strongly) connected components, in O(n + m) time. No edge leads to a later one.
///
/// # Errors
/// [`Error::OutOfMemory`].
///
/// ```
/// use arbpack_cuts::{Graph, VertexId, components};
/// let graph = Graph::directed(3, &[(0, 1), (1, 0), (1, 2)])?;
/// assert_eq!(components(&graph)?, [vec![VertexId(2)], vec![VertexId(0), VertexId(1)]]);
/// # Ok::<(), arbpack_cuts::Error>(())
/// ```
pub fn components(graph: &Graph) -> Result<Vec<Vec<VertexId>>, Error> {
    let (numbers, count) = number_components(graph)?;
    Groups::members(count, &numbers)?.iter().map(named).collect()
}
