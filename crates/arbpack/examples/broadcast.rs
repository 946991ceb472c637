//! A broadcast on two boards of four accelerators, with links of unequal speed.
//!
//! Each tree carries its share of the data, and together they reach the bandwidth of the minimum
//! cut. Run it with `cargo run -p arbpack --example broadcast`.

use arbpack::{Error, Graph, Options, Orientation, VertexId, pack};

/// Two ends, and gigabytes a second in each direction.
#[rustfmt::skip]
const LINKS: [(u32, u32, u64); 16] = [
    (0, 1, 50), (1, 2, 50), (2, 3, 50), (3, 0, 50), (0, 2, 25), (1, 3, 25),
    (4, 5, 50), (5, 6, 50), (6, 7, 50), (7, 4, 50), (4, 6, 25), (5, 7, 25),
    (0, 4, 32), (1, 5, 32), (2, 6, 12), (3, 7, 12),
];

fn main() -> Result<(), Error> {
    let (edges, speeds) = (LINKS.map(|(one, other, _)| (one, other)), LINKS.map(|link| link.2));
    let graph = Graph::undirected(8, &edges)?.with_capacities(&speeds)?;
    let packing = pack(&graph, VertexId(0), Orientation::Away, &Options::new())?;

    let mut loads = [[0; 2]; LINKS.len()];
    for tree in &packing.trees {
        let hops: Vec<_> =
            tree.arcs.iter().map(|arc| format!("{}>{}", arc.from.0, arc.to.0)).collect();
        println!("{:3} GB/s along {}", tree.count, hops.join(" "));
        for arc in &tree.arcs {
            loads[arc.edge.index()][usize::from(arc.from < arc.to)] += tree.count;
        }
    }
    assert!(loads.iter().zip(speeds).all(|(ways, speed)| ways.iter().all(|&load| load <= speed)));

    let total: u64 = packing.trees.iter().map(|tree| tree.count).sum();
    let between_boards: u64 = speeds[12..].iter().sum();
    assert_eq!((total, packing.cut.value), (between_boards, between_boards));
    println!("{total:3} GB/s in all, which is all that the links between the boards can carry");
    Ok(())
}

#[test]
fn runs() -> Result<(), Error> {
    main()
}
