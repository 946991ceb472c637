//! Every check on small graphs, where brute force takes part, and on a few larger ones.

use super::{CHECKS, Instance};
use arbpack_testkit::{Graph, check_with};

macro_rules! properties {
    ($($module:ident: $name:literal),* $(,)?) => {$(
        mod $module {
            use super::*;

            fn run(instance: Instance) -> Result<(), String> {
                let (_, check) = CHECKS.into_iter().find(|&(name, _)| name == $name).unwrap();
                check(&instance).map_err(|error| error.to_string())
            }

            #[test]
            fn without_capacities() {
                let property = |graph, seed| run(Instance::new(graph, seed));
                check_with(300, 8, property as fn(Graph, u64) -> _);
                check_with(30, 40, property as fn(Graph, u64) -> _);
            }

            #[test]
            fn with_small_capacities() {
                let property = |graph, seed| run(Instance::new(graph, seed).with_capacities(1, false));
                check_with(150, 8, property as fn(Graph, u64) -> _);
            }

            #[test]
            fn with_large_capacities() {
                let property = |graph, seed, ragged| {
                    run(Instance::new(graph, seed).with_capacities(1_000_000_007, ragged))
                };
                check_with(100, 8, property as fn(Graph, u64, bool) -> _);
            }
        }
    )*};
}

properties! {
    connectivity: "connectivity",
    approx: "approx",
    packing: "packing",
    root_sets: "root-sets",
    cost: "cost",
    spanning: "spanning",
    cuts: "cuts",
    augment: "augment",
    clusters: "clusters",
    matroid: "matroid",
}

#[test]
fn readers_read_what_is_written_and_survive_damage() {
    fn property(graph: Graph, seed: u64) -> Result<(), String> {
        let instance = Instance::new(graph, seed).with_capacities(1000, true);
        let mut checks = CHECKS.into_iter().filter(|(name, _)| ["readers", "fuzz"].contains(name));
        checks.try_for_each(|(_, check)| check(&instance)).map_err(|error| error.to_string())
    }
    check_with(60, 9, property as fn(Graph, u64) -> _);
}
