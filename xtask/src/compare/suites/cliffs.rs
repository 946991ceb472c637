//! The default method against the paper's, on the shapes that are made to defeat a heuristic.

use crate::compare::bench::Bench;
use crate::compare::rivals::Problem;
use crate::compare::table::{self, Ratios};
use anyhow::{Context, Result};
use arbpack_testkit::{Rng, Shape};

/// Each problem with its title, and a number of vertices that the paper's method can finish.
const PROBLEMS: [(Problem, &str, f64); 2] = [
    (Problem::Connectivity, "Connectivity of hard shapes", 100_000.0),
    (Problem::Packing, "Packing in hard shapes", 10_000.0),
];

pub fn run(bench: &Bench) -> Result<()> {
    let arbpack = bench.arbpack()?;
    if bench.prepare {
        return Ok(());
    }
    for (problem, title, vertices) in PROBLEMS {
        let columns =
            ["Graph", "Vertices", "Edges", "Value", "arbpack", "`--method paper`", "Gain"];
        table::heading(title, &columns);
        let mut gain = Ratios::default();
        for (prefix, directed) in [("d", true), ("u", false)] {
            for shape in Shape::ALL {
                let name = format!("{prefix}-{shape:?}-shape").to_lowercase();
                if matches!(shape, Shape::Random | Shape::Disconnected) || !bench.wants(&name) {
                    continue;
                }
                let vertices = (vertices * bench.scale) as usize;
                let graph = shape.build(&mut Rng::new(bench.seed), vertices, directed);
                let file = bench.write(&name, graph, None)?;
                let outcomes = problem.both_methods(bench, &arbpack, &file);
                let [ours, paper] = outcomes.with_context(|| format!("on {name}"))?;
                let mut cells = file.cells();
                cells.extend([ours.value(), ours.to_string(), paper.to_string()]);
                cells.push(gain.add(&name, paper.seconds(), ours.seconds()));
                table::row(&cells);
            }
        }
        table::footer(&[&gain.summary("The time of the paper's method over the default's")]);
    }
    Ok(())
}
