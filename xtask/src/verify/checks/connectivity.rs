//! Edge connectivity, exact and approximate.

use super::Instance;
use super::instance::methods;
use super::plain::{self, PlainCut, PlainTrees, with_proof};
use anyhow::{Result, bail, ensure};
use arbpack_check as check;
use roundrobin::{
    Intersection, Options, Verdict, edge_connectivity, is_k_connected, is_k_connected_from,
    rooted_connectivity,
};

pub(crate) fn exact(instance: &Instance) -> Result<()> {
    let (graph, plain) = (instance.for_solver()?, instance.for_checker()?);
    let (root, orientation) = instance.draw_root(&mut instance.rng());
    let (expected, expected_from_root) =
        (instance.oracle(None), instance.oracle(Some((root, orientation))));
    for options in methods() {
        let answer = edge_connectivity(&graph, &options)?;
        let (value, cut) = (answer.value, PlainCut::new(&answer.cut));
        ensure!(
            expected.is_none_or(|expected| expected == value),
            "λ is {expected:?}, not {value}"
        );
        let _both = with_proof(&answer.proof, |proof| {
            check::connectivity(&plain, None, value, cut.view(), Some(proof))
        })?;
        ensure!(answer == edge_connectivity(&graph, &options.threads(1))?, "the threads matter");
        ensure!(
            answer.cut == edge_connectivity(&graph, &options.proof(false))?.cut,
            "the proof matters"
        );
        ensure!(!is_k_connected(&graph, value + 1, &options.proof(false))?.holds(), "λ + 1 holds");
        let Verdict::Yes(proof) = is_k_connected(&graph, value / 2, &options)? else {
            bail!("λ / 2 fails")
        };
        ensure!(with_proof(&proof, |proof| check::lower_bound(&plain, None, proof))? == value / 2);

        let answer = rooted_connectivity(&graph, root, orientation, &options)?;
        let (k, cut, way) =
            (answer.value, PlainCut::new(&answer.cut), plain::orientation(orientation));
        ensure!(
            expected_from_root.is_none_or(|expected| expected == k),
            "{k} from {root:?} is wrong"
        );
        check::at_most_trees(&plain, root.0, way, k, cut.view())?;
        let shown = with_proof(&answer.proof, |proof| {
            check::intersection(&plain, root.0, way, &[proof.away, proof.toward].concat())
        })?;
        ensure!(shown == k, "the intersection has {shown} trees, not {k}");
        let holds = |k| {
            is_k_connected_from(&graph, root, orientation, k, &options.proof(false))
                .map(|verdict| verdict.holds())
        };
        ensure!(holds(k)? && !holds(k + 1)?, "the test for k disagrees");

        if k < 200 {
            let mut intersection = Intersection::new(&graph, root, orientation, &options)?;
            while intersection.raise()?.holds() {}
            let trees = PlainTrees::new(&intersection.trees()?);
            ensure!(
                check::intersection(&plain, root.0, way, &trees.view())? == k,
                "raising stops elsewhere"
            );
            let Verdict::No(cut) = intersection.raise()? else { bail!("a later raise succeeds") };
            check::at_most_trees(&plain, root.0, way, k, PlainCut::new(&cut).view())?;
        }
    }
    Ok(())
}

pub(crate) fn approximate(instance: &Instance) -> Result<()> {
    let mut instance = instance.clone();
    instance.graph.directed = false;
    let (graph, plain, options) =
        (instance.for_solver()?, instance.for_checker()?, Options::new().proof(true));
    let exact = edge_connectivity(&graph, &Options::new())?.value;
    let mut degrees = vec![0; graph.vertex_count()];
    instance
        .graph
        .arcs()
        .for_each(|(edge, tail, _)| degrees[tail as usize] += instance.capacity(edge));
    let least_degree = degrees.into_iter().min().unwrap_or(0) as f64;
    for epsilon in [0.01, 0.25] {
        let bounds = arbpack_cuts::approximate(&graph, epsilon, &options)?;
        let (lower, upper, cut) = (bounds.lower, bounds.upper, PlainCut::new(&bounds.cut));
        ensure!(
            (lower..=upper).contains(&exact) && upper as f64 <= (2.0 + epsilon) * lower as f64,
            "{lower} to {upper}"
        );
        let _both = with_proof(&bounds.proof, |proof| {
            check::approx::bounds(&plain, lower, upper, cut.view(), Some(proof))
        })?;

        let low = arbpack_cuts::low_connectivity(&graph, epsilon, &options.proof(false))?;
        let expected = Some(exact).filter(|&exact| exact as f64 <= (0.5 - epsilon) * least_degree);
        let found =
            low.map(|low| check::cut(&plain, None, PlainCut::new(&low.cut).view())).transpose()?;
        ensure!(found == expected, "the low connectivity is {expected:?}, not {found:?}");
    }
    Ok(())
}
