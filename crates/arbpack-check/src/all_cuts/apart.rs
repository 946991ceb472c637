//! The cuts of a graph that is not (strongly) connected.

use super::{Effort, Sides, Stop, members};
use crate::Graph;
use crate::rejection::ensure;

/// Checks the `components` and, if all cuts are said to be listed, that none is missing. Returns
/// the number of cuts that they make in an undirected graph.
pub(super) fn check(
    graph: &Graph,
    components: &[Vec<u32>],
    all_listed: Option<&Sides>,
    effort: &mut Effort,
) -> Result<Option<u64>, Stop> {
    let parts = graph.partition(components)?;
    ensure!(components.len() >= 2, Cut, "there are fewer than two components");
    let mut neighbours = vec![[Vec::new(), Vec::new()]; graph.vertices];
    let mut successors = vec![Vec::new(); components.len()];
    for arc in graph.arcs() {
        let (from, to) = (parts[arc.from as usize], parts[arc.to as usize]);
        ensure!(to <= from, Cut, "edge {} leads to a later component", arc.edge);
        if to == from {
            neighbours[arc.from as usize][0].push(arc.to);
            neighbours[arc.to as usize][1].push(arc.from);
        } else {
            successors[from].push(arc.to);
        }
    }
    for way in [0, 1] {
        let mut reached = vec![false; graph.vertices];
        let mut stack: Vec<u32> = components.iter().map(|component| component[0]).collect();
        while let Some(vertex) = stack.pop() {
            if !std::mem::replace(&mut reached[vertex as usize], true) {
                stack.extend(&neighbours[vertex as usize][way]);
            }
        }
        ensure!(!reached.contains(&false), Cut, "a component is not connected");
    }
    // Every side is a smaller one, or nothing, and one more component.
    if let Some(sides) = all_listed {
        for side in sides.iter().chain([&Vec::new()]) {
            let inside = graph.membership(side)?;
            for (component, successors) in components.iter().zip(&successors) {
                effort.spend(1 + successors.len())?;
                if !inside[component[0] as usize]
                    && successors.iter().all(|&at| inside[at as usize])
                {
                    effort.spend(graph.vertices)?;
                    let mut larger = inside.clone();
                    component.iter().for_each(|&vertex| larger[vertex as usize] = true);
                    let listed =
                        !larger.contains(&false) || sides.contains(&members(&larger, true));
                    ensure!(listed, Bound, "a minimum cut is not listed");
                }
            }
        }
    }
    Ok(1u64.checked_shl(components.len() as u32 - 1).map(|unions| unions - 1))
}
