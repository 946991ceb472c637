//! Graphs shaped like real networks.

use super::connectivity::undirected_rivals;
use crate::compare::bench::Bench;
use crate::compare::rivals::{self, Problem};
use crate::compare::table::{self, Ratios};
use anyhow::Result;
use arbpack_testkit::VertexOrder::Shuffled;
use arbpack_testkit::{Column, Family, Network};

/// One cut, the most trees and all cuts, each against LEMON's one cut.
pub fn with_capacities(bench: &Bench) -> Result<()> {
    let (arbpack, lemon) = (bench.arbpack()?, bench.lemon()?);
    if bench.prepare {
        return Ok(());
    }
    for (column, title) in
        [(Column::Gbit, "Networks by link speed"), (Column::Load, "Networks by computed load")]
    {
        let columns = [
            "Graph",
            "Vertices",
            "Edges",
            "LEMON",
            "`connectivity`",
            "Speed-up",
            "`pack`",
            "Multiple",
            "`cuts`",
            "Multiple",
        ];
        table::heading(title, &columns);
        let [mut speed_up, mut packing, mut all_cuts] = <[Ratios; 3]>::default();
        for network in Network::ALL.into_iter().filter(|network| bench.wants(network.name)) {
            let file = bench.network(network, 1.0, Shuffled, column)?;
            let ours = |command, field| {
                bench.ours(&arbpack.on(command, &file).args(["--capacity", "weight"]), field)
            };
            let algorithm = if file.graph.directed { "hao-orlin" } else { "nagamochi-ibaraki" };
            let peer = bench.peer(&lemon.arg(algorithm).arg(file.path()))?;
            let (cut, trees, cuts) = (
                ours("connectivity", "connectivity")?,
                ours("pack", "k")?,
                ours("cuts", "connectivity")?,
            );
            cut.agree("LEMON", &peer)?;
            cuts.agree("LEMON", &peer)?;
            if !file.graph.directed {
                trees.agree("LEMON", &peer)?;
            }
            let mut cells = file.cells();
            cells.extend([
                peer.to_string(),
                cut.to_string(),
                speed_up.add(network.name, peer.seconds(), cut.seconds()),
            ]);
            for (outcome, ratios) in [(trees, &mut packing), (cuts, &mut all_cuts)] {
                cells.extend([
                    outcome.to_string(),
                    ratios.add(network.name, outcome.seconds(), peer.seconds()),
                ]);
            }
            table::row(&cells);
        }
        table::footer(&[
            &speed_up.summary("Speed-up of one cut"),
            &packing.summary("`pack` as a multiple of LEMON's one cut"),
            &all_cuts.summary("The same for `cuts`"),
        ]);
    }
    Ok(())
}

/// The undirected graphs without capacities on which the peers' contractions do well.
pub fn contractible(bench: &Bench) -> Result<()> {
    use Family::{UndirectedClusters, UndirectedDense, UndirectedSocial};
    let names = ["roads", "radio", "ring", "campuses", "ladder", "strip", "beads"];
    let networks = names.into_iter().filter(|name| bench.wants(name)).filter_map(Network::named);
    let graphs = (bench.families([UndirectedClusters, UndirectedSocial, UndirectedDense], 1.0))
        .chain(networks.map(|network| bench.network(network, 1.0, Shuffled, Column::None)));
    rivals::compare(
        bench,
        "Where contraction works",
        Problem::Connectivity,
        &undirected_rivals(bench)?,
        graphs,
    )
}
