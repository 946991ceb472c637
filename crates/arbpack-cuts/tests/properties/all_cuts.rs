//! All minimum cuts.

use anyhow::{Result, ensure};
use arbpack_cuts::{Cut, minimum_cuts};
use arbpack_testkit::{Instance, bits, methods};

/// More cuts than a small graph has.
const LISTED: usize = 1100;

pub(crate) fn check(instance: &Instance) -> Result<()> {
    let (graph, all_cuts) = (instance.for_solver(), instance.all_cuts());
    for options in methods() {
        let answer = minimum_cuts(&graph, &options)?;
        let most = if graph.vertex_count() < 100 { LISTED } else { 20 };
        let listed: Vec<Cut> = answer.list(&graph)?.take(most).collect();
        ensure!(
            answer.count.is_none_or(|count| count.min(most as u64) == listed.len() as u64),
            "the count is wrong"
        );
        answer.verify(&graph)?;
        for cut in listed.iter().take(20) {
            roundrobin::verify::cut(&graph, None, cut)?;
        }

        if let Some(least) = all_cuts.iter().map(|cut| cut.1).min() {
            let counts_once = |side: u32| graph.is_directed() || side & 1 == 0;
            let expected =
                all_cuts.iter().filter(|cut| cut.1 == least && counts_once(cut.0)).map(|cut| cut.0);
            let mut sides: Vec<u32> = listed.iter().map(|cut| bits(&cut.side)).collect();
            sides.sort_unstable();
            ensure!(sides.into_iter().eq(expected), "brute force finds other cuts");
            let mut edges: Vec<_> = listed.iter().flat_map(|cut| cut.edges.clone()).collect();
            edges.sort_unstable();
            edges.dedup();
            ensure!(edges == answer.critical, "the critical edges are {edges:?}");
        }
    }
    Ok(())
}
