//! Reading an edge list of integers.

use crate::compare::bench::Bench;
use crate::compare::duel::{Duel, Ratio};
use crate::compare::table;
use anyhow::Result;
use arbpack_testkit::Family;

pub fn run(bench: &Bench) -> Result<()> {
    let (arbpack, igraph) =
        (bench.arbpack()?, bench.python("igraph_read.py", &["igraph", "numpy"])?);
    if bench.prepare {
        return Ok(());
    }
    let mut duel = Duel::start("Reading an edge list", "igraph's `Read_Ncol`", Ratio::SpeedUp);
    for file in
        [1.0, 5.0].into_iter().flat_map(|scale| bench.families([Family::DirectedRegular], scale))
    {
        let file = file?;
        let ours = bench.ours_timed(&arbpack.on("info", &file), "largest_component", "read")?;
        let peer = bench.peer(&igraph.arg(file.path()))?;
        ours.agree("igraph", &peer)?;
        let (mut cells, bytes) = (file.cells(), file.path().metadata()?.len() as f64);
        cells[0] += &ours.seconds().map_or(String::new(), |seconds| {
            format!(", at {} MB/s", table::figure(bytes / seconds / 1e6))
        });
        duel.row(cells, &ours, &peer);
    }
    duel.end();
    Ok(())
}
