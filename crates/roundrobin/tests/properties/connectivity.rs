//! Edge connectivity.

use anyhow::{Result, ensure};
use arbpack_testkit::{Instance, methods};
use roundrobin::{
    Intersection, Orientation, edge_connectivity, is_k_connected, is_k_connected_from,
    rooted_connectivity, verify,
};

pub(crate) fn check(instance: &Instance) -> Result<()> {
    let graph = &instance.for_solver();
    let rooted @ (root, orientation) = instance.draw_root(&mut instance.rng());
    let (expected, expected_from_root) = (instance.oracle(None), instance.oracle(Some(rooted)));
    for options in methods() {
        let answer = edge_connectivity(graph, &options)?;
        let value = answer.value;
        ensure!(
            expected.is_none_or(|expected| expected == value),
            "λ is {expected:?}, not {value}"
        );
        ensure!(answer.proof.is_some(), "the proof is missing");
        answer.verify(graph)?;
        ensure!(answer == edge_connectivity(graph, &options.threads(1))?, "the threads matter");
        ensure!(
            answer.cut == edge_connectivity(graph, &options.proof(false))?.cut,
            "the proof matters"
        );
        for k in [value / 2, value + 1] {
            let verdict = is_k_connected(graph, k, &options.proof(k <= value))?;
            verify::k_connected(graph, None, k, &verdict)?;
        }

        let mut answer = rooted_connectivity(graph, root, orientation, &options)?;
        let k = answer.value;
        ensure!(
            expected_from_root.is_none_or(|expected| expected == k),
            "{k} from {root:?} is wrong"
        );
        answer.verify(graph)?;
        let holds = |k| {
            is_k_connected_from(graph, root, orientation, k, &options.proof(false))
                .map(|verdict| verdict.holds())
        };
        ensure!(holds(k)? && !holds(k + 1)?, "the test for k disagrees");

        if let Some(proof) = answer.proof.as_mut().filter(|_| k < 200) {
            let mut intersection = Intersection::new(graph, root, orientation, &options)?;
            while intersection.raise()?.holds() {}
            match orientation {
                Orientation::Away => proof.away = intersection.trees()?,
                Orientation::Toward => proof.toward = intersection.trees()?,
            }
            answer.cut = intersection.raise()?.into_result().expect_err("a later raise fails too");
            answer.verify(graph)?;
        }
    }
    Ok(())
}
