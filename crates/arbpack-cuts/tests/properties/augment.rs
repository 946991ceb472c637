//! Augmentation.

use anyhow::{Result, ensure};
use arbpack_cuts::augment;
use arbpack_testkit::Instance;
use roundrobin::{Options, edge_connectivity};

/// Whether `edges` new edges can make up what each side lacks. One must leave the first side that
/// lacks any.
fn suffices(instance: &Instance, lacking: &[(u32, u64)], edges: u64) -> bool {
    let Some(&(side, most)) = lacking.iter().max_by_key(|cut| cut.1).filter(|cut| cut.1 > 0) else {
        return true;
    };
    let vertices = || 0..instance.graph.vertices as u32;
    let mut pairs = vertices().flat_map(|tail| vertices().map(move |head| (tail, head)));
    most <= edges
        && pairs.any(|(tail, head)| {
            let leaves = |side: u32| side >> tail & 1 > side >> head & 1;
            let helps = |side: u32| leaves(side) || !instance.graph.directed && leaves(!side);
            let rest = || {
                lacking.iter().map(|&(side, lack)| (side, lack.saturating_sub(helps(side).into())))
            };
            leaves(side) && suffices(instance, &rest().collect::<Vec<_>>(), edges - 1)
        })
}

pub(crate) fn check(instance: &Instance) -> Result<()> {
    let (graph, options) = (instance.for_solver(), Options::new());
    let value = edge_connectivity(&graph, &options)?.value;
    for target in [value, value + 1, value + 2, value + value / 2 + 5] {
        let answer = augment(&graph, target, &options)?;
        answer.verify(&graph)?;
        ensure!(answer == augment(&graph, target, &options.threads(1))?, "the threads matter");

        let larger = answer.apply(&graph)?;
        let added: u64 =
            (graph.edges().len()..larger.edges().len()).map(|edge| larger.capacity(edge)).sum();
        ensure!(added == answer.total && answer.target == target, "{added} edges were added");

        if graph.vertex_count() <= 6 && (1..=4).contains(&answer.total) {
            let lacking: Vec<_> = instance
                .all_cuts()
                .iter()
                .map(|&(side, value)| (side, target.saturating_sub(value)))
                .collect();
            ensure!(!suffices(instance, &lacking, answer.total - 1), "brute force needs fewer");
        }
    }
    Ok(())
}
