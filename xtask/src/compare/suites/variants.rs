//! Root sets and spanning trees, against the plain packing.

use crate::compare::bench::Bench;
use crate::compare::duel::{Duel, Ratio};
use anyhow::{Context, Result};
use arbpack_testkit::Family;

pub fn run(bench: &Bench) -> Result<()> {
    let arbpack = bench.arbpack()?;
    if bench.prepare {
        return Ok(());
    }
    let mut duel = Duel::start("k equal root sets", "Plain packing", Ratio::Multiple);
    for file in bench.families(Family::DIRECTED, 0.4) {
        let file = file?;
        let plain = bench.ours(&arbpack.on("pack", &file).args(["--root", "0"]), "k")?;
        let k = plain.answer().and_then(|answer| answer.value.as_u64()).context("no packing")?;
        duel.row(
            file.cells(),
            &bench.ours(&arbpack.on("pack", &file).args((0..k).map(|_| "--roots=0")), "k")?,
            &plain,
        );
    }
    duel.end();

    let mut duel = Duel::start("Spanning trees", "Arborescences", Ratio::Multiple);
    for file in bench.families(Family::UNDIRECTED, 1.0) {
        let file = file?;
        let pack = arbpack.on("pack", &file);
        duel.row(
            file.cells(),
            &bench.ours(&pack.arg("--spanning-trees"), "k")?,
            &bench.ours(&pack, "k")?,
        );
    }
    duel.end();
    Ok(())
}
