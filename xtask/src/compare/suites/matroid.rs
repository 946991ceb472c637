//! The generic layer on a graphic and a partition matroid: a largest forest in which no two edges
//! have one colour. There are five edges and one colour for each vertex.

use crate::compare::bench::Bench;
use crate::compare::duel::{Duel, Ratio};
use crate::compare::process::{Answer, Outcome};
use anyhow::Result;
use arbpack_testkit::{Graph, Rng};
use matroid_core::{Graphic, Partition, intersect};
use std::time::Instant;

pub fn run(bench: &Bench) -> Result<()> {
    let sage = bench
        .python("sage_intersection.py", &["passagemath-modules", "passagemath-graphs", "numpy"])?;
    if bench.prepare {
        return Ok(());
    }
    let mut duel = Duel::start("Matroid intersection", "Sage", Ratio::SpeedUp);
    for (vertices, with_peer) in
        [(60, true), (2000, false)].into_iter().filter(|_| bench.wants("rainbow"))
    {
        let rng = &mut Rng::new(bench.seed);
        let edges: Vec<_> =
            (0..5 * vertices).map(|_| (rng.vertex(vertices), rng.vertex(vertices))).collect();
        let colours: Vec<u32> = edges.iter().map(|_| rng.vertex(vertices)).collect();
        let solve = |_| {
            let start = Instant::now();
            let size =
                intersect(Graphic::new(edges.iter().copied()), Partition::one_each(&colours))?
                    .set
                    .len();
            Ok(Outcome::Done(Answer { value: size.into(), seconds: start.elapsed().as_secs_f64() }))
        };
        let ours =
            Outcome::fastest((0..bench.settings.runs).map(solve).collect::<Result<Vec<_>>>()?);
        let file = bench.write(
            "rainbow",
            Graph { directed: false, vertices, edges },
            Some(&Vec::from_iter(colours.into_iter().map(f64::from))),
        )?;
        let peer = if with_peer { bench.peer(&sage.arg(file.path()))? } else { Outcome::Skipped };
        ours.agree("Sage", &peer)?;
        duel.row(file.cells(), &ours, &peer);
    }
    duel.end();
    Ok(())
}
