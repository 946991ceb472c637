//! Failover routes toward one city of the German research backbone, and a trial of every link failure.
//!
//! Run it with `cargo run -p arbpack-routing --example failover`.

use arbpack_routing::{EdgeId, Failover, Graph, Options, VertexId};
use std::error::Error;

const BACKBONE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples/germany50.csv");

fn main() -> Result<(), Box<dyn Error>> {
    let file = arbpack_io::read_path(BACKBONE, &Default::default())?;
    let graph = Graph::undirected(file.names.len(), &file.edges)?;
    let vertex = |name| file.find(name).map(VertexId).ok_or("no such city");
    let failover = Failover::new(&graph, &Options::new())?;
    let tables = failover.destination(vertex("Berlin")?, &Options::new())?;

    let (ulm, hops) = (vertex("Ulm")?, tables.hops()?);
    let hops: Vec<_> = hops
        .iter()
        .filter(|hop| hop.arc.from == ulm)
        .map(|hop| file.names.name(hop.arc.to.0))
        .collect();
    println!("{} trees lead to Berlin. Ulm's next hops are {}.", failover.k, hops.join(", then "));

    for link in (0..file.edges.len() as u32).map(EdgeId) {
        for city in (0..file.names.len() as u32).map(VertexId) {
            assert!(tables.route(city, &[link])?.arrives, "{city:?} is lost without {link:?}");
        }
    }
    println!("Every city gets through, whichever of the {} links fails.", file.edges.len());
    Ok(())
}

#[test]
fn runs() -> Result<(), Box<dyn Error>> {
    main()
}
