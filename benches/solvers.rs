//! Our algorithms beside each other, on the benchmark families. `cargo xtask bench` runs this, and
//! `cargo xtask compare` sets them beside other programs.
#![allow(missing_docs, reason = "criterion's macros make public functions")]

use arbpack::Orientation::Away;
use arbpack::{CostAlgorithm, Costs, Graph, Method, Options, VertexId};
use arbpack_testkit::{Family, Rng};
use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};
use matroid_core::{Graphic, Partition, Union, intersect};
use std::cell::LazyCell;

const ROOT: VertexId = VertexId(0);

fn build(family: Family, scale: f64) -> Graph<'static> {
    let plain = family.build(1, scale);
    Graph::new(plain.directed, plain.vertices, plain.edges).unwrap()
}

fn families(criterion: &mut Criterion) {
    type Solver = fn(&Graph, &Options) -> u64;
    let solvers: [(&str, Solver); 4] = [
        ("connectivity", |graph, options| {
            roundrobin::edge_connectivity(graph, options).unwrap().value
        }),
        ("packing", |graph, options| arbpack::pack(graph, ROOT, Away, options).unwrap().k),
        ("cuts", |graph, options| arbpack_cuts::minimum_cuts(graph, options).unwrap().connectivity),
        ("clusters", |graph, options| arbpack_cuts::strongest_clusters(graph, options).unwrap().k),
    ];
    let scale = std::env::var("ARBPACK_BENCH_SCALE").map_or(0.1, |scale| scale.parse().unwrap());
    for family in Family::all() {
        let graph = LazyCell::new(|| build(family, scale));
        for (name, solve) in solvers {
            for method in [Method::Auto, Method::Paper] {
                criterion.bench_function(&format!("{name}/{family}/{method:?}"), |bencher| {
                    let (graph, options) = (&*graph, Options::new().method(method));
                    bencher.iter(|| solve(graph, &options));
                });
            }
        }
    }
}

/// This chooses the default of `CostAlgorithm`.
fn costs(criterion: &mut Criterion) {
    for family in [Family::DirectedRegular, Family::DirectedTorus, Family::DirectedClusters] {
        let (graph, rng) = (build(family, 0.05), &mut Rng::new(1));
        let values: Vec<i64> = graph.edges().iter().map(|_| rng.below(1_000_000) as i64).collect();
        for algorithm in [CostAlgorithm::ShortestPaths, CostAlgorithm::Scaling] {
            let costs = Costs::new(&values).algorithm(algorithm);
            criterion.bench_function(&format!("cost/{family}/{algorithm:?}"), |bencher| {
                bencher.iter(|| {
                    arbpack::cheapest_packing(&graph, ROOT, Away, Some(4), costs, &Options::new())
                });
            });
        }
    }
}

/// A complete 4-intersection, by the generic layer and by round robin.
fn layers(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("layers");
    for vertices in [100, 200, 400] {
        let graph = build(Family::DirectedRegular, vertices as f64 / 100_000.0);
        let forests = Union::copies(Graphic::new(graph.edges().iter().copied()), 4).unwrap();
        let heads =
            Partition::new(
                graph.edges().iter().map(|edge| edge.1),
                |&head| if head == 0 { 0 } else { 4 },
            );
        group.bench_function(BenchmarkId::new("matroid-core", vertices), |bencher| {
            bencher.iter(|| intersect(&forests, &heads));
        });
        group.bench_function(BenchmarkId::new("roundrobin", vertices), |bencher| {
            bencher.iter(|| {
                roundrobin::is_k_connected_from(
                    &graph,
                    ROOT,
                    Away,
                    4,
                    &Options::new().method(Method::Paper),
                )
            });
        });
    }
}

fn adapter(criterion: &mut Criterion) {
    let graph = LazyCell::new(|| {
        petgraph::graph::DiGraph::<(), ()>::from_edges(Family::DirectedRegular.build(1, 1.0).edges)
    });
    criterion.bench_function("adapter/convert", |bencher| {
        let graph = &*graph;
        bencher.iter(|| petgraph_adapter::Network::new(graph));
    });
    criterion.bench_function("adapter/solve", |bencher| {
        let network = petgraph_adapter::Network::new(&*graph).unwrap();
        bencher.iter(|| network.edge_connectivity());
    });
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(10);
    targets = families, costs, layers, adapter
}
criterion_main!(benches);
