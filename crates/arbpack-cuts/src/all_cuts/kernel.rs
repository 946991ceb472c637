//! The *kernel* of a graph: what is left once the vertices that no minimum cut parts are merged. It
//! only makes the search for the cuts faster, and with capacities it mostly has a handful of nodes.

use super::order::Order;
use crate::{Error, Graph, Method, Options, VertexId};
use arbpack_flow::{Quotient, narrowly_fed};
use arbpack_graph::{Orientation, memory};
use roundrobin::engine;

/// This many trees take less time than the flows that might spare them.
const FEW_TREES: u64 = 2;

/// The order of the sets without vertex 0 that just `value`, the connectivity, enters.
pub(super) fn order(
    graph: &Graph,
    way: Orientation,
    value: u64,
    options: &Options,
) -> Result<Order, Error> {
    let solve = |kernel: &Graph| {
        let forests = engine::complete(kernel, VertexId(0), way, value, options)?;
        Order::new(kernel, &forests, way, options)
    };
    if options.method != Method::Auto {
        return solve(graph);
    } else if !graph.is_directed() {
        let mut quotient = Quotient::new(graph)?.pinned();
        quotient.shrink(value + 1, options)?;
        if value <= FEW_TREES {
            return Ok(solve(quotient.rest())?.of_nodes(quotient.nodes().to_vec()));
        }
        let (kernel, nodes) = without_the_well_fed(quotient.rest(), way, value, options)?;
        let nodes = memory::collect(quotient.nodes().iter().map(|&node| nodes[node as usize]))?;
        return Ok(solve(&kernel)?.of_nodes(nodes));
    }
    match without_the_well_fed(graph, way, value, options)? {
        (kernel, _) if kernel.vertex_count() == 1 => Order::empty(graph.vertex_count()),
        (kernel, nodes) => Ok(solve(&kernel)?.of_nodes(nodes)),
    }
}

/// The graph in which the vertices that lie in no such set are a part of the root, and each
/// vertex's number there.
fn without_the_well_fed(
    graph: &Graph,
    way: Orientation,
    value: u64,
    options: &Options,
) -> Result<(Graph<'static>, Vec<u32>), Error> {
    let mut count = 0;
    let nodes =
        memory::collect(narrowly_fed(graph, 0, way, value, options)?.into_iter().map(|stays| {
            count += u32::from(stays);
            if stays { count } else { 0 }
        }))?;
    let (mut ends, mut capacities) = (Vec::new(), Vec::new());
    for (edge, &(tail, head)) in graph.edges().iter().enumerate() {
        if nodes[tail as usize] != nodes[head as usize] {
            memory::push(&mut ends, (nodes[tail as usize], nodes[head as usize]))?;
            memory::push(&mut capacities, graph.capacity(edge))?;
        }
    }
    let kernel =
        Graph::new(graph.is_directed(), count as usize + 1, ends)?.with_capacities(capacities)?;
    Ok((kernel, nodes))
}
