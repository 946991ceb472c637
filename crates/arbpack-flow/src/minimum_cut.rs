//! A minimum cut whose time does not depend on the capacities.

use crate::Quotient;
use crate::local_flows::{LOCAL_WORK, by_local_flows, starved_set};
use arbpack_graph::threads::Threads;
use arbpack_graph::{Cut, Error, Graph, Method, Options, Orientation, VertexId};

/// A minimum cut, or if `rooted` the least one that limits trees at that root. Takes O(n²m) time at
/// worst for a directed graph, and O(nm log n) for an undirected one.
///
/// # Errors
/// [`Error::TooFewVertices`], [`Error::UnknownRoot`], [`Error::Cancelled`] or
/// [`Error::OutOfMemory`].
pub fn minimum_cut(
    graph: &Graph,
    rooted: Option<(VertexId, Orientation)>,
    options: &Options,
) -> Result<Cut, Error> {
    let (root, orientation) = rooted.unwrap_or((VertexId(0), Orientation::Away));
    graph.require_root(root)?;
    if !graph.is_directed() {
        return graph.facing(undirected(graph, options)?, root, orientation);
    }
    let one_way = |orientation| {
        let inside = starved_set(graph, root.0, orientation, options, LOCAL_WORK)?;
        graph.cut_entering(orientation, |vertex| inside[vertex as usize])
    };
    if rooted.is_some() {
        return one_way(orientation);
    }
    let both = [Orientation::Away, Orientation::Toward];
    let [away, toward] = Threads::for_solvers(graph, options).pair(both, one_way);
    Ok(std::cmp::min_by_key(away?, toward?, |cut| cut.value))
}

/// Even capacities can make every scan contract little, so [`Method::Auto`] tries local flows once
/// after a few such scans.
fn undirected(graph: &Graph, options: &Options) -> Result<Cut, Error> {
    let (mut quotient, mut slow_scans) = (Quotient::new(graph)?, 0);
    while quotient.node_count() > 2 && quotient.least_value() > 0 {
        let nodes = quotient.node_count();
        quotient.contract(quotient.least_value(), options)?;
        if quotient.node_count() > nodes - nodes / 32 && options.method == Method::Auto {
            slow_scans += 1;
            let rest = (slow_scans == 8).then(|| quotient.to_graph()).transpose()?;
            if let Some(rest) = rest
                && let Some(inside) =
                    by_local_flows(&rest, 0, Orientation::Away, options, LOCAL_WORK)?
            {
                let cut = quotient.lift(&rest.cut(|at| inside[at.index()])?)?;
                if cut.value < quotient.least_value() {
                    return Ok(cut);
                }
                break;
            }
        }
    }
    quotient.least_cut()
}
