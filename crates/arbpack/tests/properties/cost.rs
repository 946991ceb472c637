//! Cheapest packings.

use super::packing::require_distinct;
use anyhow::{Result, ensure};
use arbpack::{CostAlgorithm, Costs, Options, Orientation, VertexId, cheapest_packing, verify};
use arbpack_testkit::{Graph, Instance, Matroids, oracle};
use matroid_core::{Goal, intersect_weighted};

/// The least cost of k(n − 1) elements that k trees fit in, by trying them all.
fn by_subsets(
    instance: &Instance,
    (root, orientation): (VertexId, Orientation),
    k: u64,
    costs: &[i64],
) -> Option<i128> {
    let graph = instance.oriented(orientation);
    let arcs: Vec<_> = graph.arcs().filter(|arc| arc.2 != root.0).collect();
    let subsets = if arcs.len() <= 12 && instance.capacities.is_none() {
        0..1u32 << arcs.len()
    } else {
        0..0
    };
    let sized =
        subsets.filter(|subset| u64::from(subset.count_ones()) == k * (graph.vertices as u64 - 1));
    let cost = |subset: u32| {
        let chosen = || {
            arcs.iter().zip(0..).filter(move |(_, bit)| subset >> bit & 1 == 1).map(|(arc, _)| arc)
        };
        let edges = chosen().map(|arc| (arc.1, arc.2)).collect();
        let fits =
            oracle::by_flows(&Graph { directed: true, edges, ..graph }, Some(root.0), None) >= k;
        fits.then(|| chosen().map(|arc| i128::from(costs[arc.0])).sum())
    };
    sized.filter_map(cost).min()
}

pub(crate) fn check(instance: &Instance) -> Result<()> {
    let (graph, rng) = (instance.for_solver(), &mut instance.rng());
    let rooted @ (root, orientation) = instance.draw_root(rng);
    let (options, maximize) = (Options::new(), rng.chance(0.3));
    let spread = [2, 10, 1 << 20, 1 << 62][rng.below(4)];
    let costs: Vec<i64> =
        graph.edges().iter().map(|_| rng.below(spread) as i64 - spread as i64 / 3).collect();
    let sign = if maximize { -1 } else { 1 };
    let signed: Vec<i64> = costs.iter().map(|cost| sign * cost).collect();
    let most = roundrobin::rooted_connectivity(&graph, root, orientation, &options)?.value;

    let asked = Costs::new(&costs).maximize(maximize);
    let more = cheapest_packing(&graph, root, orientation, Some(most + 1), asked, &options)?;
    verify::k_trees(&graph, root, orientation, most + 1, &more.map(|packing| packing.trees))?;
    for limit in [
        Some(most.min(1)),
        Some(most.min(2)),
        Some(6).filter(|_| most > 30 && graph.edges().len() > 60),
    ] {
        let k = limit.unwrap_or(most);
        let mut expected = Vec::from_iter(by_subsets(instance, rooted, k, &signed));
        if let Some(matroids) =
            Matroids::new(instance, rooted, k).filter(|matroids| matroids.edges.len() <= 120)
        {
            let weights: Vec<i64> = matroids.edges.iter().map(|&edge| -signed[edge]).collect();
            expected.push(
                -intersect_weighted(&matroids.forests, &matroids.heads, &weights, Goal::Largest)?
                    .weight,
            );
        }
        for algorithm in [
            CostAlgorithm::Auto,
            CostAlgorithm::ShortestPaths,
            CostAlgorithm::Scaling,
            CostAlgorithm::CuttingPlanes,
        ] {
            let answer = cheapest_packing(
                &graph,
                root,
                orientation,
                limit,
                asked.algorithm(algorithm),
                &options,
            )?;
            let answer = answer.into_result()?;
            answer.verify(&graph, &costs)?;
            require_distinct(&answer.trees)?;
            let (asked, total) =
                ((answer.k, answer.root, answer.orientation, answer.maximize), answer.cost);
            ensure!(asked == (k, root, orientation, maximize), "this answers another question");
            ensure!(
                expected.iter().all(|&cost| cost == i128::from(sign) * total),
                "{total} is not {expected:?}"
            );
        }
    }
    Ok(())
}
