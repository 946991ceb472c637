//! Every kind of petgraph graph, and every solver.

use petgraph::csr::Csr;
use petgraph::matrix_graph::MatrixGraph;
use petgraph::prelude::*;
use petgraph::visit::{EdgeFiltered, NodeFiltered, Reversed};
use petgraph::{EdgeType, algo};
use petgraph_adapter::Orientation::{Away, Toward};
use petgraph_adapter::{Error, Network, Verdict, edge_connectivity, pack};

/// A ring of four, with a chord.
const EDGES: [(u32, u32); 5] = [(0, 1), (0, 2), (1, 2), (2, 3), (3, 0)];

fn every_kind<Ty: EdgeType>() -> [u64; 5] {
    let mut csr = Csr::<(), (), Ty>::with_nodes(4);
    EDGES.iter().for_each(|&(tail, head)| assert!(csr.add_edge(tail, head, ())));
    let matrix = MatrixGraph::<(), (), std::hash::RandomState, Ty>::from_edges(
        EDGES.map(|(tail, head)| (tail as u16, head as u16)),
    );
    [
        edge_connectivity(&Graph::<(), (), Ty>::from_edges(EDGES)).unwrap().value,
        edge_connectivity(&StableGraph::<(), (), Ty>::from_edges(EDGES)).unwrap().value,
        edge_connectivity(&GraphMap::<u32, (), Ty>::from_edges(EDGES)).unwrap().value,
        edge_connectivity(&csr).unwrap().value,
        edge_connectivity(&matrix).unwrap().value,
    ]
}

#[test]
fn every_kind_of_graph_counts_each_edge_once() {
    assert_eq!((every_kind::<Directed>(), every_kind::<Undirected>()), ([1; 5], [2; 5]));
}

#[test]
fn answers_skip_the_holes_of_a_stable_graph() {
    let mut graph = StableUnGraph::<(), ()>::from_edges([(0, 1), (1, 2), (1, 2), (2, 3), (2, 2)]);
    graph.remove_node(0.into());
    let cut = edge_connectivity(&graph).unwrap().cut;
    assert_eq!(cut.edges, [EdgeIndex::new(3)]);
    assert!(matches!(pack(&graph, 0.into()), Err(Error::InvalidArgument(_))));
    graph.remove_edge(cut.edges[0]);
    assert!(!algo::has_path_connecting(&graph, 1.into(), 3.into(), None));
}

#[test]
fn views_change_the_answer() {
    let star = DiGraph::<(), ()>::from_edges([(0, 1), (0, 2)]);
    assert_eq!(
        (pack(&star, 0.into()).unwrap().k, pack(Reversed(&star), 0.into()).unwrap().k),
        (1, 0)
    );
    let graph = UnGraph::<(), ()>::from_edges(EDGES);
    assert_eq!(edge_connectivity(Reversed(&graph)).unwrap().value, 2);
    let without_node = NodeFiltered::from_fn(&graph, |node| node.index() != 0);
    assert_eq!(pack(&without_node, 1.into()).unwrap().trees[0].arcs.len(), 2);
    let without_edge = EdgeFiltered::from_fn(&graph, |edge| edge.id().index() != 3);
    assert_eq!(edge_connectivity(&without_edge).unwrap().cut.edges, [EdgeIndex::new(4)]);
}

#[test]
fn a_tree_becomes_a_graph_of_the_callers_ids() {
    let graph = DiGraphMap::<&str, ()>::from_edges([("b", "c"), ("a", "b")]);
    let tree = pack(&graph, "a").unwrap().trees[0].to_graph();
    let order = algo::toposort(&tree, None).unwrap();
    assert_eq!(order.into_iter().map(|node| tree[node]).collect::<Vec<_>>(), ["a", "b", "c"]);
    assert!(
        tree.edge_references()
            .all(|edge| *edge.weight() == (tree[edge.source()], tree[edge.target()]))
    );
    assert!(matches!(pack(&graph, "z"), Err(Error::InvalidArgument(_))));
}

#[test]
fn every_solver_is_reachable() -> Result<(), Error> {
    let graph = UnGraphMap::<char, i64>::from_edges([
        ('a', 'b', 1),
        ('b', 'c', 2),
        ('c', 'a', 9),
        ('c', 'd', 4),
    ]);
    let network = Network::new(&graph)?;
    assert_eq!(network.rooted_connectivity('d', Toward)?.cut.side, ['a', 'b', 'c']);
    assert!(
        network.is_k_connected(1)?.holds() && !network.is_k_connected_from('a', Away, 2)?.holds()
    );
    assert!(
        network.pack_k('a', Away, 1)?.holds()
            && network.pack_root_sets(&[&['a', 'd'][..], &['b']], Away)?.holds()
    );
    let Verdict::Yes(cheapest) =
        network.cheapest_packing('a', Away, None, |edge| *edge.weight())?
    else {
        panic!()
    };
    assert_eq!((cheapest.k, cheapest.cost, network.spanning_trees(None)?.k), (1, 7, 1));
    let cuts = network.minimum_cuts()?;
    assert_eq!(cuts.critical, [('c', 'd')]);
    assert_eq!(network.list_cuts(&cuts)?.map(|cut| cut.side).collect::<Vec<_>>(), [['d']]);
    assert_eq!((network.augment(2)?.added.len(), network.approximate(0.5)?.lower), (1, 1));
    assert_eq!((network.low_connectivity(0.1)?, network.components()?.len()), (None, 1));
    assert_eq!(network.clusters(2)?.clusters, [['a', 'b', 'c']]);
    assert_eq!(
        network.capacities(|edge| *edge.weight() as u64)?.strongest_clusters()?.clusters,
        [['a', 'c']]
    );
    Ok(())
}
