//! Questions about parts of a network.

use crate::compare::bench::Bench;
use crate::compare::duel::{Duel, Ratio};
use crate::compare::files::GraphFile;
use crate::compare::process::{Answer, Job, Outcome};
use anyhow::{Context, Result};
use arbpack_testkit::VertexOrder::Shuffled;
use arbpack_testkit::{Column, Network};
use serde_json::Value;
use std::io::{BufRead, BufReader};

const FLOWS: [&str; 7] = ["fat-tree", "jellyfish", "torus", "roads", "radio", "tube", "d-ring"];
const TREES: [&str; 6] = ["fat-tree", "jellyfish", "roads", "radio", "tube", "campuses"];

fn networks<'a>(
    bench: &'a Bench,
    names: &'a [&str],
    scale: f64,
    column: Column,
) -> impl Iterator<Item = Result<GraphFile>> {
    let networks =
        names.iter().filter(|name| bench.wants(name)).filter_map(|name| Network::named(name));
    networks.map(move |network| bench.network(network, scale, Shuffled, column))
}

fn job(arbpack: &Job, command: &str, file: &GraphFile, column: Column) -> Job {
    arbpack
        .on(command, file)
        .args(["--capacity", "weight"].into_iter().filter(|_| column != Column::None))
}

fn sum(tree: &[Value]) -> Value {
    tree.iter().filter_map(|branch| branch["connectivity"].as_u64()).sum::<u64>().into()
}

fn median(clusters: &[Value]) -> Value {
    let mut values: Vec<_> = clusters.iter().filter_map(|cluster| cluster["k"].as_f64()).collect();
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied().into()
}

/// The flows from vertex 0 to four others, which the shuffle has put anywhere.
pub fn between(bench: &Bench) -> Result<()> {
    let (arbpack, lemon) = (bench.arbpack()?, bench.lemon()?);
    if bench.prepare {
        return Ok(());
    }
    let mut duel =
        Duel::start("Four greatest flows by link speed", "LEMON's `Preflow`", Ratio::SpeedUp);
    for file in networks(bench, &FLOWS, 1.0, Column::Gbit) {
        let file = file?;
        let arcs = bench.scratch("arcs", |out| {
            for line in BufReader::new(std::fs::File::open(file.path())?).lines() {
                if let [tail, head, value] = line?.split(' ').collect::<Vec<_>>()[..] {
                    writeln!(out, "{tail} {head} {value}")?;
                    if !file.graph.directed {
                        writeln!(out, "{head} {tail} {value}")?;
                    }
                }
            }
            Ok(())
        })?;
        let mut totals = [0.0; 2];
        for sink in ["1", "2", "3", "4"] {
            let ours = bench.ours(
                &job(&arbpack, "between", &file, Column::Gbit).args(["--source=0", "--sink", sink]),
                "connectivity",
            )?;
            let peer = bench.peer(&lemon.arg("preflow").arg(&arcs).arg(sink))?;
            ours.agree("LEMON", &peer)?;
            for (total, outcome) in totals.iter_mut().zip([ours, peer]) {
                *total += outcome.seconds().context("a flow has taken too long")?;
            }
        }
        let [ours, peer] = totals.map(|seconds| Outcome::Done(Answer { value: 4.into(), seconds }));
        duel.row(file.cells(), &ours, &peer);
    }
    duel.end();
    Ok(())
}

pub fn pairs(bench: &Bench) -> Result<()> {
    let (arbpack, igraph) =
        (bench.arbpack()?, bench.python("igraph_cut_tree.py", &["igraph", "numpy"])?);
    if bench.prepare {
        return Ok(());
    }
    for (column, scale) in
        [(Column::Gbit, 0.05), (Column::None, 0.05), (Column::Gbit, 1.0), (Column::None, 1.0)]
    {
        let mut duel = Duel::start(
            &format!("Cut trees at scale {scale}, capacities: {column:?}"),
            "igraph",
            Ratio::SpeedUp,
        );
        for file in networks(bench, &TREES, scale, column) {
            let file = file?;
            let ours =
                bench.ours_by(&job(&arbpack, "pairs", &file, column), "tree", "solve", sum)?;
            let peer =
                if scale < 1.0 { bench.peer(&igraph.arg(file.path()))? } else { Outcome::Skipped };
            ours.agree("igraph", &peer)?;
            duel.row(file.cells(), &ours, &peer);
        }
        duel.end();
    }
    Ok(())
}

/// The one k is that of the median cluster, and is shown as the value.
pub fn hierarchy(bench: &Bench) -> Result<()> {
    let arbpack = bench.arbpack()?;
    for column in Column::ALL.into_iter().filter(|_| !bench.prepare) {
        let mut duel =
            Duel::start(&format!("All clusters, capacities: {column:?}"), "One k", Ratio::Multiple);
        for file in networks(bench, &TREES, 1.0, column) {
            let file = file?;
            let clusters = job(&arbpack, "clusters", &file, column);
            let all = bench.ours_by(&clusters.arg("--all"), "hierarchy", "solve", median)?;
            let one = bench.ours(&clusters.args(["--k", &all.value()]), "clusters")?;
            duel.row(file.cells(), &all, &one);
        }
        duel.end();
    }
    Ok(())
}
