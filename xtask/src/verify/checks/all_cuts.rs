//! All minimum cuts.

use super::Instance;
use super::instance::{bits, methods};
use super::plain::{self, PlainCut, with_proof};
use anyhow::{Result, bail, ensure};
use arbpack_check::all_cuts::{self as check, Claim, Coverage, Node};
use arbpack_cuts::{Cut, MinimumCuts, Poset, Structure, minimum_cuts};

/// More cuts than a small graph has.
const LISTED: usize = 1100;

pub(crate) fn check(instance: &Instance) -> Result<()> {
    let (graph, all_cuts) = (instance.for_solver()?, instance.all_cuts());
    for options in methods() {
        let answer = minimum_cuts(&graph, &options)?;
        let most = if graph.vertex_count() < 100 { LISTED } else { 20 };
        let listed: Vec<Cut> = answer.list(&graph)?.take(most).collect();
        let complete = listed.len() < most;
        ensure!(
            answer.count.is_none_or(|count| count.min(most as u64) == listed.len() as u64),
            "the count is wrong"
        );
        confirm(
            instance,
            &answer,
            &listed,
            answer.count.or(complete.then_some(listed.len() as u64)),
        )?;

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

fn confirm(
    instance: &Instance,
    answer: &MinimumCuts,
    listed: &[Cut],
    count: Option<u64>,
) -> Result<()> {
    let plain = instance.for_checker()?;
    let cuts: Vec<_> = listed.iter().map(PlainCut::new).collect();
    let listed: Vec<_> = cuts.iter().map(PlainCut::view).collect();
    let critical: Vec<_> = answer.critical.iter().map(|edge| edge.0).collect();
    let run = |structure: check::Structure| {
        let claim = Claim {
            value: answer.connectivity,
            listed: &listed,
            count,
            critical: &critical,
            structure,
        };
        let coverage = with_proof(&answer.proof, |proof| {
            check::minimum_cuts(&plain, claim, Some(proof), u64::MAX)
        })?;
        ensure!(coverage == Coverage::All, "only {coverage:?}");
        Ok(())
    };
    match &answer.structure {
        Structure::Components(components) => {
            run(check::Structure::Components(&plain::sets(components)))
        }
        Structure::Cactus(cactus) => run(check::Structure::Cactus {
            nodes: &cactus.nodes().map(plain::vertices).collect::<Vec<_>>(),
            bridges: cactus.bridges(),
            cycles: &cactus.cycles().map(<[u32]>::to_vec).collect::<Vec<_>>(),
        }),
        Structure::Posets { leaving, entering } => {
            let owned = |poset: &Poset| -> Vec<_> {
                poset.nodes().map(|(own, below)| (plain::vertices(&own), below.to_vec())).collect()
            };
            let owned = [leaving, entering].map(owned);
            let [leaving, entering]: [Vec<_>; 2] = owned.each_ref().map(|nodes| {
                nodes.iter().map(|(vertices, below)| Node { vertices, below }).collect()
            });
            run(check::Structure::Posets { leaving: &leaving, entering: &entering })
        }
        other => bail!("no check for {other:?}"),
    }
}
