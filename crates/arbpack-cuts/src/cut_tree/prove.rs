//! The flows that show a cut tree's values: one for each branch, from the smaller to the larger of the
//! two classes that the branches before it have made.

use super::{Branch, lot};
use crate::among::FEW_SINKS;
use crate::{Error, Graph, Options, Path};
use arbpack_flow::{Flow, Sinks, into_paths};
use arbpack_graph::memory;

/// Puts the branches in an order that keeps the flows short.
pub(crate) fn sort(branches: &mut [Branch]) {
    branches.sort_unstable_by_key(|&Branch { ends, value }| {
        (std::cmp::Reverse(value), lot(ends.0.0) ^ lot(ends.1.0), ends)
    });
}

/// The `branches` must be a tree on the graph's vertices.
pub(crate) fn flows(
    graph: &Graph,
    branches: &[Branch],
    options: &Options,
) -> Result<Vec<Vec<Path>>, Error> {
    let mut classes = memory::collect(0..graph.vertex_count() as u32)?;
    let mut members = memory::collect(classes.iter().map(|&vertex| vec![vertex]))?;
    let (mut flow, mut flows) = (Flow::new(graph)?, memory::with_capacity(branches.len())?);
    for branch in branches {
        let mut ends = [branch.ends.0, branch.ends.1].map(|end| classes[end.index()]);
        ends.sort_by_key(|&class| members[class as usize].len());
        let [small, large] = ends;
        let (sources, larger) =
            (std::mem::take(&mut members[small as usize]), &mut members[large as usize]);
        let is_sink = |vertex: u32| classes[vertex as usize] == large;
        let sinks = if larger.len() <= FEW_SINKS * sources.len() {
            Sinks::Listed(larger)
        } else {
            Sinks::Nearest(&is_sink)
        };
        flow.send_far(&sources, sinks, branch.value, options)?;
        flows.push(into_paths(flow.arcs(), |vertex| classes[vertex as usize] == small, is_sink)?);
        flow.clear();
        sources.iter().for_each(|&vertex| classes[vertex as usize] = large);
        memory::reserve(larger, sources.len())?;
        larger.extend(sources);
    }
    Ok(flows)
}
