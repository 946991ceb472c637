//! All minimum cuts, augmentation and clusters.

use crate::compare::bench::Bench;
use crate::compare::duel::{Duel, Ratio};
use crate::compare::files::GraphFile;
use crate::compare::process::{Job, Outcome};
use anyhow::{Context, Result};
use arbpack_testkit::Family::{self, *};
use arbpack_testkit::Graph;

pub fn all(bench: &Bench) -> Result<()> {
    let (arbpack, viecut) =
        (bench.arbpack()?, bench.python("viecut.py", &["chszlablib", "numpy"])?);
    if bench.prepare {
        return Ok(());
    }
    let cuts = |file: &GraphFile| bench.ours(&arbpack.on("cuts", file), "connectivity");
    let mut duel = Duel::start("All minimum cuts", "VieCut's cactus", Ratio::SpeedUp);
    for file in bench.families([UndirectedClusters, UndirectedSocial, UndirectedDense], 1.0) {
        let file = file?;
        let (ours, peer) = (cuts(&file)?, bench.peer(&viecut.arg("cactus").arg(file.path()))?);
        ours.agree("VieCut", &peer)?;
        duel.row(file.cells(), &ours, &peer);
    }
    duel.end();

    let mut duel =
        Duel::start("All minimum cuts against one", "λ by `--method paper`", Ratio::Multiple);
    let cycles = [("cycle", 100_000), ("long-cycle", 1_000_000)]
        .into_iter()
        .filter(|cycle| bench.wants(cycle.0));
    let cycles = cycles.map(|(name, vertices): (_, u32)| {
        let edges = (0..vertices).map(|vertex| (vertex, (vertex + 1) % vertices)).collect();
        bench.write(name, Graph { directed: false, vertices: vertices as usize, edges }, None)
    });
    for file in bench.families(Family::all(), 1.0).chain(cycles) {
        let file = file?;
        let paper = bench
            .ours(&arbpack.on("connectivity", &file).args(["--method", "paper"]), "connectivity")?;
        duel.row(file.cells(), &cuts(&file)?, &paper);
    }
    duel.end();
    Ok(())
}

/// The time for λ, and λ plus `more` as an argument.
fn connectivity_plus(
    bench: &Bench,
    arbpack: &Job,
    file: &GraphFile,
    more: u64,
) -> Result<(Outcome, String)> {
    let outcome = bench.ours(&arbpack.on("connectivity", file), "connectivity")?;
    let value =
        outcome.answer().and_then(|answer| answer.value.as_u64()).context("no connectivity")?;
    Ok((outcome, (value + more).to_string()))
}

pub fn augment(bench: &Bench) -> Result<()> {
    let arbpack = bench.arbpack()?;
    if bench.prepare {
        return Ok(());
    }
    let mut duel = Duel::start("Augmentation from λ to λ + 2", "λ", Ratio::Multiple);
    for file in [0.1, 1.0].into_iter().flat_map(|scale| {
        bench.families([UndirectedClusters, DirectedClusters, UndirectedTorus], scale)
    }) {
        let file = file?;
        let (least, target) = connectivity_plus(bench, &arbpack, &file, 2)?;
        duel.row(
            file.cells(),
            &bench.ours(&arbpack.on("augment", &file).args(["--target", &target]), "added")?,
            &least,
        );
    }
    duel.end();
    Ok(())
}

pub fn clusters(bench: &Bench) -> Result<()> {
    let (arbpack, networkx) =
        (bench.arbpack()?, bench.python("networkx_clusters.py", &["networkx", "numpy"])?);
    if bench.prepare {
        return Ok(());
    }
    let solve = |file: &GraphFile| {
        let (least, k) = connectivity_plus(bench, &arbpack, file, 1)?;
        anyhow::Ok((
            bench.ours(&arbpack.on("clusters", file).args(["--k", &k]), "clusters")?,
            least,
            k,
        ))
    };
    let mut duel = Duel::start("Clusters for k = λ + 1", "networkx", Ratio::SpeedUp);
    let football = bench.public_graph("football.gml", false).into_iter();
    for file in football.chain(bench.families([UndirectedClusters], 0.005)) {
        let file = file?;
        let (ours, _, k) = solve(&file)?;
        let peer = bench.peer(&networkx.arg(k).arg(file.path()))?;
        ours.agree("networkx", &peer)?;
        duel.row(file.cells(), &ours, &peer);
    }
    duel.end();

    let mut duel = Duel::start("Clusters against one cut", "λ", Ratio::Multiple);
    for file in bench.families([UndirectedClusters, DirectedClusters], 1.0) {
        let file = file?;
        let (ours, least, _) = solve(&file)?;
        duel.row(file.cells(), &ours, &least);
    }
    duel.end();
    Ok(())
}
