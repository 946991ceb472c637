//! Bad arguments, and graphs with very many cuts. The answers themselves are tested in
//! `properties`.

use arbpack_cuts::{
    Error, Graph, Options, Structure, approximate, augment, clusters, low_connectivity,
    minimum_cuts,
};
use arbpack_testkit::Family;

#[test]
fn bad_arguments_get_typed_errors() {
    let (edge, options) = (Graph::undirected(2, &[(0, 1)]).unwrap(), &Options::new());
    for epsilon in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        assert!(matches!(approximate(&edge, epsilon, options), Err(Error::InvalidArgument(_))));
    }
    assert!(matches!(low_connectivity(&edge, 0.6, options), Err(Error::InvalidArgument(_))));
    assert!(matches!(
        approximate(&Graph::directed(2, &[]).unwrap(), 1.0, options),
        Err(Error::Unsupported(_))
    ));
    assert!(matches!(augment(&edge, u64::MAX, options), Err(Error::Overflow(_))));
    let vertex = Graph::undirected(1, &[]).unwrap();
    assert!(matches!(clusters(&vertex, 1, options), Err(Error::TooFewVertices { .. })));
    assert_eq!(augment(&vertex, 5, options).unwrap().total, 0);
    assert!(matches!(
        minimum_cuts(&edge, options).unwrap().list(&vertex).err(),
        Some(Error::InvalidArgument(_))
    ));
}

#[test]
fn a_long_cycle_is_counted_on_a_small_stack() {
    let solve = || {
        let edges: Vec<_> = (0..100_000).map(|vertex| (vertex, (vertex + 1) % 100_000)).collect();
        let graph = Graph::undirected(edges.len(), &edges).unwrap();
        let cuts = minimum_cuts(&graph, &Options::new()).unwrap();
        assert_eq!((cuts.count, cuts.critical.len()), (Some(4_999_950_000), 100_000));
        assert!(
            matches!(&cuts.structure, Structure::Cactus(cactus) if cactus.cycles().map(<[_]>::len).eq([100_000]))
        );
        let path = Graph::directed(edges.len(), &edges[1..]).unwrap();
        assert_eq!(
            minimum_cuts(&path, &Options::new()).unwrap().list(&path).unwrap().take(3).count(),
            3
        );
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(solve).unwrap().join().unwrap();
}

#[test]
fn exponentially_many_directed_cuts_are_listed_lazily() {
    // Any of the 100 leaves may join their hub, which one edge from vertex 0 enters.
    let leaves = (2..102).flat_map(|leaf| [(1, leaf), (leaf, 0)]);
    let graph =
        Graph::directed(102, [(0, 1)].into_iter().chain(leaves).collect::<Vec<_>>()).unwrap();
    let cuts = minimum_cuts(&graph, &Options::new()).unwrap();
    let sides: std::collections::HashSet<_> =
        cuts.list(&graph).unwrap().take(2000).map(|cut| cut.side).collect();
    assert_eq!((cuts.connectivity, cuts.count, sides.len()), (1, None, 2000));
}

#[test]
fn a_ring_of_clusters_is_taken_apart() {
    let plain = Family::UndirectedClusters.build(1, 0.05);
    let (graph, options) =
        (Graph::undirected(plain.vertices, &plain.edges).unwrap(), &Options::new());
    assert_eq!(minimum_cuts(&graph, options).unwrap().count, Some(50 * 49 / 2));
    assert!(clusters(&graph, 7, options).unwrap().clusters.iter().map(Vec::len).eq([100; 50]));
    assert_eq!(augment(&graph, 8, options).unwrap().total, 50);
}
