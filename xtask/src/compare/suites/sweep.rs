//! The search for cliffs: how the time grows on thin shapes, for each column and order of vertices.

use crate::compare::bench::Bench;
use crate::compare::table::{self, Ratios};
use anyhow::Result;
use arbpack_testkit::{Column, Network, VertexOrder};

/// Each command, and the field that holds its value.
const COMMANDS: [(&str, &str); 4] =
    [("connectivity", "connectivity"), ("pack", "k"), ("cuts", "connectivity"), ("clusters", "k")];

const SCALES: [f64; 2] = [0.2, 2.0];

pub fn run(bench: &Bench) -> Result<()> {
    let arbpack = bench.arbpack()?;
    if bench.prepare {
        return Ok(());
    }
    table::heading(
        "Growth for ten times the size",
        &[&["Graph"][..], &COMMANDS.map(|command| command.0)].concat(),
    );
    let mut growths = <[Ratios; 4]>::default();
    for network in Network::thin().filter(|network| bench.wants(network.name)) {
        for (column, order) in
            Column::ALL.into_iter().flat_map(|column| VertexOrder::ALL.map(|order| (column, order)))
        {
            let mut cells = vec![format!("{}, {column:?}, {order:?}", network.name)];
            let [small, large] = SCALES.map(|scale| bench.network(network, scale, order, column));
            let (small, large) = (small?, large?);
            for ((command, field), growth) in COMMANDS.into_iter().zip(&mut growths) {
                let flags = ["--capacity", "weight"].into_iter().filter(|_| column != Column::None);
                let time = |file| bench.ours(&arbpack.on(command, file).args(flags.clone()), field);
                cells.push(growth.add(&cells[0], time(&large)?.seconds(), time(&small)?.seconds()));
            }
            table::row(&cells);
        }
    }
    let summaries = COMMANDS
        .iter()
        .zip(&growths)
        .map(|(command, growth)| growth.summary(&format!("`{}`", command.0)));
    table::footer(&summaries.collect::<Vec<_>>().iter().map(String::as_str).collect::<Vec<_>>());
    Ok(())
}
