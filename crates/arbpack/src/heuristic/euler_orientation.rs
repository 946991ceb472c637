//! A heuristic start for spanning trees: round robin on a balanced orientation.
//!
//! Along Euler tours, half the edges of every cut point each way. So if all degrees are even, a
//! complete ⌊λ/2⌋-intersection exists, and in a regular graph no more spanning trees fit.

use crate::{Error, Graph, Options, Orientation, Tree, VertexId};
use arbpack_graph::memory;
use arbpack_graph::sets::{Bits, Groups};
use roundrobin::engine;

/// Up to `limit` edge-disjoint spanning trees of an undirected graph without capacities.
pub(crate) fn some_trees(graph: &Graph, limit: u64, options: &Options) -> Result<Vec<Tree>, Error> {
    let oriented = &Graph::directed(graph.vertex_count(), balanced(graph)?)?;
    let rooted = Some((VertexId(0), Orientation::Away));
    let outcome = engine::solve(oriented, rooted, limit, &options.proof(false))?;
    outcome.forests[0].trees(oriented, Orientation::Away)
}

/// Directs the edges along trails. Those from the vertices of odd degree come first.
fn balanced(graph: &Graph) -> Result<Vec<(u32, u32)>, Error> {
    let vertices = graph.vertex_count();
    let incident = Groups::build(vertices, |add| {
        graph.for_each_arc(Orientation::Away, |tail, head, edge| add.to(tail, (head, edge as u32)));
    })?;
    let mut untried = memory::collect(incident.iter().map(<[_]>::iter))?;
    let mut is_odd = memory::collect(incident.iter().map(|edges| edges.len() % 2 == 1))?;
    let mut edges = memory::collect(graph.edges().iter().copied())?;
    let mut directed = Bits::new(edges.len())?;
    for only_odd in [true, false] {
        for start in 0..vertices {
            let mut at = start;
            if std::mem::take(&mut is_odd[start]) || !only_odd {
                while let Some(&(head, edge)) =
                    untried[at].find(|&&(_, edge)| !directed.contains(edge))
                {
                    directed.insert(edge);
                    edges[edge as usize] = (at as u32, head);
                    at = head as usize;
                }
                is_odd[at] = false;
            }
        }
    }
    Ok(edges)
}
