//! Reading a large CSV, and numbering its vertices.

use crate::compare::bench::Bench;
use crate::compare::table::{self, Ratios};
use anyhow::Result;
use arbpack_testkit::Family;
use std::time::Instant;

/// The scale at which the graph has 10⁷ edges.
const SCALE: f64 = 12.5;
const PEERS: [(&str, &str); 3] =
    [("ncol", "igraph's `Read_Ncol`"), ("igraph", "igraph by pandas"), ("polars", "polars")];

pub fn run(bench: &Bench) -> Result<()> {
    let (arbpack, python) = (
        bench.arbpack()?,
        bench.python("read_table.py", &["igraph", "numpy", "pandas", "polars"])?,
    );
    if bench.prepare {
        return Ok(());
    }
    let titles = PEERS.iter().flat_map(|peer| [peer.1, "Speed-up"]);
    table::heading(
        "Reading a CSV",
        &Vec::from_iter(
            ["Names", "Edges", "arbpack", "All of `connectivity`"].into_iter().chain(titles),
        ),
    );
    let (graph, mut ratios) =
        (Family::DirectedRegular.build(bench.seed, SCALE * bench.scale), <[Ratios; 3]>::default());
    for (kind, prefix) in [("numbers", ""), ("words", "router-")] {
        let write = |header: &str, mark: char| {
            bench.scratch(kind, |file| {
                write!(file, "{header}")?;
                graph.edges.iter().try_for_each(|(tail, head)| {
                    writeln!(file, "{prefix}{tail}{mark}{prefix}{head}")
                })
            })
        };
        let (csv, list) = (write("source,target\n", ',')?, write("", ' ')?);
        let ours = bench.ours_timed(&arbpack.arg("info").arg(&csv), "largest_component", "read")?;
        let start = Instant::now();
        bench.ours(
            &arbpack.arg("connectivity").arg(&csv).once(bench.settings.limit),
            "connectivity",
        )?;
        let whole = table::figure(start.elapsed().as_secs_f64());
        let mut cells =
            vec![kind.to_owned(), table::count(graph.edges.len()), ours.to_string(), whole];
        for ((name, title), ratios) in PEERS.into_iter().zip(&mut ratios) {
            let peer =
                bench.peer(&python.arg(name).arg(if name == "ncol" { &list } else { &csv }))?;
            ours.agree(title, &peer)?;
            cells.extend([peer.to_string(), ratios.add(kind, peer.seconds(), ours.seconds())]);
        }
        table::row(&cells);
    }
    let summaries: Vec<_> = PEERS
        .iter()
        .zip(&ratios)
        .map(|(peer, ratios)| ratios.summary(&format!("Speed-up over {}", peer.1)))
        .collect();
    table::footer(&Vec::from_iter(summaries.iter().map(String::as_str)));
    Ok(())
}
