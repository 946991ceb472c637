//! Paths that share no inner vertex. Each vertex v becomes an arc from v to its *exit* n + v.

use super::{Between, Ends, Paths, Separator};
use crate::{Arc, EdgeId, Error, Graph, Options, VertexId};
use arbpack_graph::{Orientation, memory};

pub(super) fn solve(
    graph: &Graph,
    ends: &Ends,
    question: Between,
    options: &Options,
) -> Result<Paths, Error> {
    if graph.capacities().is_some() {
        return Err(Error::Unsupported("paths that share no vertex take no capacities"));
    }
    let vertices = graph.vertex_count() as u32;
    let mut arcs = memory::with_capacity(2 * graph.edges().len())?;
    graph.for_each_arc(Orientation::Away, |tail, head, edge| {
        arcs.extend(
            (!ends.is_sink(tail) && !ends.is_source(head))
                .then(|| Orientation::Away.arc(EdgeId(edge as u32), (tail, head))),
        );
    });
    let is_direct = |arc: &Arc| ends.is_source(arc.from.0) && ends.is_sink(arc.to.0);
    let links = arcs
        .iter()
        .map(|arc| (vertices + arc.from.0, arc.to.0))
        .chain((0..vertices).map(|at| (at, vertices + at)));
    // An arc that no flow can fill is in no minimum cut.
    let capacities =
        arcs.iter().map(|arc| if is_direct(arc) { 1 } else { 2 }).chain((0..vertices).map(|_| 1));
    let split = Graph::directed(2 * vertices as usize, memory::collect(links)?)?
        .with_capacities(memory::collect(capacities)?)?;
    let costs = question.costs.map(|costs| {
        memory::collect(
            arcs.iter().map(|arc| costs[arc.edge.index()]).chain((0..vertices).map(|_| 0)),
        )
    });
    let exits = Ends {
        sources: memory::collect(ends.sources.iter().map(|at| vertices + at))?,
        sinks: ends.sinks.clone(),
    };
    let mut found = super::solve(
        &split,
        &exits,
        Between { costs: costs.transpose()?.as_deref(), ..question },
        options,
    )?;

    for path in &mut found.paths {
        path.arcs = memory::collect(
            path.arcs.iter().filter_map(|arc| arcs.get(arc.edge.index()).copied()),
        )?;
    }
    if let Some(cut) = found.cut.take() {
        let inner = cut
            .edges
            .iter()
            .filter_map(|edge| Some(VertexId(edge.index().checked_sub(arcs.len())? as u32)));
        let edges = memory::collect(arcs.iter().filter(|arc| is_direct(arc)).map(|arc| arc.edge))?;
        found.separator = Some(Separator { vertices: memory::collect(inner)?, edges });
    }
    if found.cost.is_some() {
        let leaving = found.prices.split_off(vertices as usize);
        ends.sources.iter().for_each(|&at| found.prices[at as usize] = leaving[at as usize]);
        let toll = |at: u32| {
            if ends.is_sink(at) {
                0
            } else {
                (leaving[at as usize] - found.prices[at as usize]).max(0)
            }
        };
        found.tolls = memory::collect((0..vertices).map(toll))?;
    }
    Ok(found)
}
