//! Matula's approximation, and his exact case.

use anyhow::{Result, ensure};
use arbpack_testkit::Instance;
use roundrobin::{Options, edge_connectivity};

pub(crate) fn check(instance: &Instance) -> Result<()> {
    let mut instance = instance.clone();
    instance.graph.directed = false;
    let (graph, options) = (instance.for_solver(), Options::new().proof(true));
    let exact = edge_connectivity(&graph, &Options::new())?.value;
    let mut degrees = vec![0; graph.vertex_count()];
    instance
        .graph
        .arcs()
        .for_each(|(edge, tail, _)| degrees[tail as usize] += instance.capacity(edge));
    let least_degree = degrees.into_iter().min().unwrap_or(0) as f64;
    for epsilon in [0.01, 0.25] {
        let bounds = arbpack_cuts::approximate(&graph, epsilon, &options)?;
        let (lower, upper) = (bounds.lower, bounds.upper);
        ensure!(
            (lower..=upper).contains(&exact) && upper as f64 <= (2.0 + epsilon) * lower as f64,
            "{lower} to {upper}"
        );
        bounds.verify(&graph)?;

        let low = arbpack_cuts::low_connectivity(&graph, epsilon, &options.proof(false))?;
        let expected = Some(exact).filter(|&exact| exact as f64 <= (0.5 - epsilon) * least_degree);
        low.iter().try_for_each(|low| low.verify(&graph))?;
        let found = low.map(|low| low.value);
        ensure!(found == expected, "the low connectivity is {expected:?}, not {found:?}");
    }
    Ok(())
}
