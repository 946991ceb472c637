//! Failover routes toward one city of the German research backbone.
//!
//! Each city gets one next hop for each of k trees. A packet follows one tree until it meets a dead
//! link, and then goes on along the next. Run it with `cargo run -p arbpack --example failover`.

use arbpack::{Arborescence, EdgeId, Graph, Options, Orientation, VertexId, pack};
use std::error::Error;

const BACKBONE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples/germany50.csv");

/// Whether a packet from `city` arrives while the `failed` links are down in both directions.
fn gets_through(trees: &[Arborescence], mut city: VertexId, failed: &[EdgeId]) -> bool {
    for tree in trees {
        while let Some(hop) =
            tree.arcs.iter().find(|arc| arc.from == city && !failed.contains(&arc.edge))
        {
            city = hop.to;
        }
    }
    trees[0].roots == [city]
}

/// All ways for `count` of the first `links` links to fail.
fn failures(links: u32, count: u64) -> Vec<Vec<EdgeId>> {
    if count == 0 {
        return vec![Vec::new()];
    }
    let with_last = |last| {
        failures(last, count - 1).into_iter().map(move |rest| [rest, vec![EdgeId(last)]].concat())
    };
    (0..links).flat_map(with_last).collect()
}

fn main() -> Result<(), Box<dyn Error>> {
    let file = arbpack_io::read_path(BACKBONE, &Default::default())?;
    let graph = Graph::undirected(file.names.len(), &file.edges)?;
    let vertex = |name| file.find(name).map(VertexId).ok_or("no such city");
    let packing = pack(&graph, vertex("Berlin")?, Orientation::Toward, &Options::new())?;

    let ulm = vertex("Ulm")?;
    let hops = packing.trees.iter().flat_map(|tree| &tree.arcs).filter(|arc| arc.from == ulm);
    let hops: Vec<_> = hops.map(|arc| file.names.name(arc.to.0)).collect();
    println!("{} trees lead to Berlin. Ulm's next hops are {}.", packing.k, hops.join(", then "));

    let cases = failures(file.edges.len() as u32, packing.k - 1);
    for failed in &cases {
        for city in (0..file.names.len() as u32).map(VertexId) {
            assert!(
                gets_through(&packing.trees, city, failed),
                "{city:?} is lost without {failed:?}"
            );
        }
    }
    println!(
        "Every city gets through in all {} ways for {} link to fail.",
        cases.len(),
        packing.k - 1
    );

    let stranded = packing.cut.side[0];
    assert!(!gets_through(&packing.trees, stranded, &packing.cut.edges));
    println!("{} failures can cut off {}.", packing.k, file.names.name(stranded.0));
    Ok(())
}

#[test]
fn runs() -> Result<(), Box<dyn Error>> {
    main()
}
