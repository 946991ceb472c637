//! Undirected spanning trees.

use super::packing::require_distinct;
use anyhow::{Result, ensure};
use arbpack::{Costs, Options, SpanningTrees, cheapest_spanning_trees, spanning_trees};
use arbpack_testkit::Instance;

/// The least room that any partition leaves, with the first vertices in these `parts`.
fn least_room(instance: &Instance, parts: &mut Vec<u64>) -> u64 {
    let count = parts.iter().max().map_or(0, |last| last + 1);
    if parts.len() == instance.graph.vertices {
        let between = instance
            .graph
            .arcs()
            .filter(|&(_, tail, head)| parts[tail as usize] < parts[head as usize]);
        return between
            .map(|arc| instance.capacity(arc.0))
            .sum::<u64>()
            .checked_div(count - 1)
            .unwrap_or(u64::MAX);
    }
    let mut least = u64::MAX;
    for part in 0..=count {
        parts.push(part);
        least = least.min(least_room(instance, parts));
        parts.pop();
    }
    least
}

fn confirm(instance: &Instance, found: &SpanningTrees) -> Result<()> {
    found.verify(&instance.for_solver())?;
    require_distinct(&found.trees)
}

pub(crate) fn check(instance: &Instance) -> Result<()> {
    let mut instance = instance.clone();
    instance.graph.directed = false;
    let graph = instance.for_solver();
    let most = spanning_trees(&graph, None, &Options::new())?;
    confirm(&instance, &most)?;
    ensure!(
        graph.vertex_count() > 7 || least_room(&instance, &mut Vec::new()) == most.k,
        "brute force disagrees"
    );
    let some = spanning_trees(&graph, Some(most.k / 2), &Options::new())?;
    ensure!(some.k == most.k / 2 && some.partition.is_none(), "half as many are not met");
    confirm(&instance, &some)?;

    let rng = &mut instance.rng();
    let costs: Vec<i64> = graph.edges().iter().map(|_| rng.below(9) as i64 - 3).collect();
    for limit in [None, Some(some.k)] {
        let asked = Costs::new(&costs).maximize(limit.is_none());
        let cheapest = cheapest_spanning_trees(&graph, limit, asked, &Options::new())?;
        ensure!(
            cheapest.packing.k == limit.unwrap_or(most.k),
            "the costs change the number of trees"
        );
        cheapest.verify(&graph, &costs)?;
    }
    Ok(())
}
