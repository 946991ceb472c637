//! Cheapest packings, with random costs up to 10⁶.

use crate::compare::bench::Bench;
use crate::compare::duel::{Duel, Ratio};
use crate::compare::process::Outcome;
use anyhow::Result;
use arbpack_testkit::Family;

pub fn run(bench: &Bench) -> Result<()> {
    let (arbpack, lemon, highs) =
        (bench.arbpack()?, bench.lemon()?, bench.python("highs.py", &["scipy", "numpy"])?);
    if bench.prepare {
        return Ok(());
    }
    let solve = |family: Family, scale: f64, k: &str| {
        let file = bench
            .with_random_values(family.name(), family.build(bench.seed, scale * bench.scale))?;
        let ours = bench.ours(
            &arbpack.on("pack", &file).args(["--root", "0", "--k", k, "--cost", "weight"]),
            "cost",
        )?;
        anyhow::Ok((file, ours))
    };
    let mut duel = Duel::start("One cheapest arborescence", "LEMON", Ratio::SpeedUp);
    for family in Family::DIRECTED.into_iter().filter(|family| bench.wants(family.name())) {
        let (file, ours) = solve(family, 1.0, "1")?;
        let peer = bench.peer(&lemon.arg("arborescence").arg(file.path()))?;
        ours.agree("LEMON", &peer)?;
        duel.row(file.cells(), &ours, &peer);
    }
    duel.end();

    let mut duel = Duel::start("Four cheapest arborescences", "HiGHS", Ratio::SpeedUp);
    for (scale, with_peer) in
        [(0.001, true), (0.05, false)].into_iter().filter(|_| bench.wants("d-regular"))
    {
        let (file, ours) = solve(Family::DirectedRegular, scale, "4")?;
        let peer = if with_peer {
            bench.peer(&highs.arg("4").arg(file.path()))?
        } else {
            Outcome::Skipped
        };
        ours.agree("HiGHS", &peer)?;
        duel.row(file.cells(), &ours, &peer);
    }
    duel.end();
    Ok(())
}
