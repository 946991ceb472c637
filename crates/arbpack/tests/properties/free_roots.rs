//! The cheapest tree from any root, and the best branching.

use anyhow::{Result, ensure};
use arbpack::{
    Costs, Options, VertexId, cheapest_branching, cheapest_packing, cheapest_root_sets,
    cheapest_tree,
};
use arbpack_testkit::Instance;

pub(crate) fn check(instance: &Instance) -> Result<()> {
    let (graph, rng, options) = (instance.for_solver(), &mut instance.rng(), &Options::new());
    let (way, maximize, scale) =
        (instance.draw_root(rng).1, rng.chance(0.5), [1, i64::MAX / 10][rng.below(2)]);
    let values: Vec<_> = graph.edges().iter().map(|_| (rng.below(19) as i64 - 9) * scale).collect();
    let costs = Costs::new(&values).maximize(maximize);
    let (tree, branching) = (
        cheapest_tree(&graph, way, costs, options)?,
        cheapest_branching(&graph, way, costs, options)?,
    );
    tree.verify(&graph, &values)?;
    branching.verify(&graph, &values)?;
    let vertices = graph.vertex_count() as u32;
    if vertices <= 6 {
        let best =
            |all: Vec<i128>| if maximize { all.into_iter().max() } else { all.into_iter().min() };
        let from = |root| {
            Some(
                cheapest_packing(&graph, VertexId(root), way, Some(1), costs, options)
                    .ok()?
                    .into_result()
                    .ok()?
                    .cost,
            )
        };
        ensure!(
            best((0..vertices).filter_map(from).collect()) == tree.tree.map(|_| tree.cost),
            "another root is better"
        );
        let from = |set: u32| {
            let roots: Vec<_> =
                (0..vertices).filter(|at| set >> at & 1 == 1).map(VertexId).collect();
            Some(
                cheapest_root_sets(&graph, &[roots], way, costs, options)
                    .ok()?
                    .into_result()
                    .ok()?
                    .cost,
            )
        };
        ensure!(
            best((1..1 << vertices).filter_map(from).collect()) == Some(branching.cost),
            "other roots are better"
        );
    }
    Ok(())
}
