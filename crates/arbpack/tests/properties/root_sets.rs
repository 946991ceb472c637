//! Root sets with costs, and with each edge used once.

use anyhow::{Result, ensure};
use arbpack::{
    CostAlgorithm, Costs, Options, Verdict, VertexId, cheapest_packing, cheapest_root_sets,
    cheapest_spanning_trees, pack_root_sets, spanning_forests, verify,
};
use arbpack_testkit::{Instance, Rng};

fn draw(instance: &Instance, rng: &mut Rng) -> (Vec<Vec<VertexId>>, Vec<i64>) {
    let vertices = instance.graph.vertices;
    let mut set = |_| (0..=rng.below(4)).map(|_| VertexId(rng.below(vertices) as u32)).collect();
    let sets = (0..1 + instance.graph.edges.len() % 4).map(&mut set).collect();
    (sets, instance.graph.edges.iter().map(|_| rng.below(40) as i64 - 9).collect())
}

pub(crate) fn cheapest(instance: &Instance) -> Result<()> {
    let (graph, rng, options) = (&instance.for_solver(), &mut instance.rng(), &Options::new());
    let ((sets, costs), (root, way)) = (draw(instance, rng), instance.draw_root(rng));
    let algorithm = [CostAlgorithm::Auto, CostAlgorithm::Scaling][rng.below(2)];
    let asked = Costs::new(&costs).maximize(rng.chance(0.3)).algorithm(algorithm);
    match cheapest_root_sets(graph, &sets, way, asked, options)? {
        Verdict::No(cut) => verify::root_sets(graph, &sets, way, &Verdict::No(cut))?,
        Verdict::Yes(mut found) => {
            found.verify(graph, &sets, &costs)?;
            // Any other packing must fail with this dual, unless it is as good.
            let best = found.cost;
            found.trees = pack_root_sets(graph, &sets, way, options)?.into_result()?;
            let arcs = found.trees.iter().flat_map(|tree| &tree.arcs);
            found.cost = arcs.map(|arc| i128::from(costs[arc.edge.index()])).sum();
            ensure!(if found.maximize { found.cost <= best } else { found.cost >= best });
            ensure!(found.verify(graph, &sets, &costs).is_ok() == (found.cost == best));
        }
    }
    let equal = cheapest_root_sets(graph, &[[root]; 2], way, asked, options)?;
    let plain = cheapest_packing(graph, root, way, Some(2), asked, options)?;
    ensure!(
        equal.into_result().ok().map(|found| found.cost)
            == plain.into_result().ok().map(|found| found.cost)
    );
    Ok(())
}

pub(crate) fn forests(instance: &Instance) -> Result<()> {
    let mut instance = instance.clone();
    instance.graph.directed = false;
    let (graph, rng, options) = (&instance.for_solver(), &mut instance.rng(), &Options::new());
    let (sets, costs) = draw(&instance, rng);
    let asked = Costs::new(&costs).maximize(rng.chance(0.3));
    let any = spanning_forests(graph, &sets, None, options)?;
    any.verify(graph, &sets, None)?;
    let mut found = spanning_forests(graph, &sets, Some(asked), options)?;
    found.verify(graph, &sets, Some(&costs))?;
    let (best, arcs) = (found.cost, any.trees.iter().flat_map(|tree| &tree.arcs));
    found.cost = arcs.map(|arc| i128::from(costs[arc.edge.index()])).sum();
    found.trees = any.trees;
    ensure!(found.verify(graph, &sets, Some(&costs)).is_ok() == (found.cost == best));

    let equal = spanning_forests(graph, &[[VertexId(0)]; 2], Some(asked), options)?;
    let plain = cheapest_spanning_trees(graph, Some(2), asked, options)?;
    ensure!(equal.partition.is_none() == (plain.packing.k == 2));
    ensure!(equal.partition.is_some() || equal.cost == plain.cost);
    Ok(())
}
