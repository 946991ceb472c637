//! Large capacities.

use crate::compare::bench::Bench;
use crate::compare::duel::{Duel, Ratio};
use anyhow::Result;
use arbpack_testkit::{Family, Graph};

pub fn run(bench: &Bench) -> Result<()> {
    let (arbpack, lemon) = (bench.arbpack()?, bench.lemon()?);
    if bench.prepare {
        return Ok(());
    }
    let arbpack =
        |subcommand, file: &_| arbpack.on(subcommand, file).args(["--capacity", "weight"]);
    let mut duel = Duel::start("A minimum cut with capacities up to 10⁶", "LEMON", Ratio::SpeedUp);
    for family in Family::all().filter(|family| bench.wants(family.name())) {
        let (scale, algorithm) =
            if family.is_directed() { (0.2, "hao-orlin") } else { (1.0, "nagamochi-ibaraki") };
        let file = bench
            .with_random_values(family.name(), family.build(bench.seed, scale * bench.scale))?;
        let (ours, peer) = (
            bench.ours(&arbpack("connectivity", &file), "connectivity")?,
            bench.peer(&lemon.arg(algorithm).arg(file.path()))?,
        );
        ours.agree("LEMON", &peer)?;
        duel.row(file.cells(), &ours, &peer);
    }
    duel.end();

    if bench.wants("complete") {
        let mut duel = Duel::start(
            "Distinct trees with capacities up to 10⁶",
            "The cut alone",
            Ratio::Multiple,
        );
        let edges = (0..64)
            .flat_map(|tail| (0..64).map(move |head| (tail, head)))
            .filter(|(tail, head)| tail != head);
        let file = bench.with_random_values(
            "complete",
            Graph { directed: true, vertices: 64, edges: edges.collect() },
        )?;
        let cut =
            bench.ours(&arbpack("connectivity", &file).args(["--root", "0"]), "connectivity")?;
        duel.row(file.cells(), &bench.ours(&arbpack("pack", &file), "trees")?, &cut);
        duel.end();
    }
    Ok(())
}
