//! Each check solves a graph, has the answer verified, and compares it with an independent one:
//! brute force where the graph is small, and maximum flows or `matroid-core` where it is middling.
//! `cargo xtask verify` runs the same checks on more and larger graphs.

mod cost;
mod free_roots;
mod packing;
mod root_sets;
mod spanning;
mod trace;

use arbpack_testkit::{Graph, Instance, Rng, check_instances};
use std::collections::BTreeMap;

#[test]
fn the_most_trees_are_packed() {
    check_instances(packing::single_root);
}

#[test]
fn a_replayed_trace_gives_the_engines_forests_cut_and_trees() {
    check_instances(trace::check);
}

#[test]
fn traces_tell_of_every_kind_of_step() {
    let (rng, mut seen) = (&mut Rng::new(1), BTreeMap::new());
    for seed in 0..300 {
        for kind in trace::replay(&Instance::new(Graph::random(rng, 16), seed)).unwrap() {
            *seen.entry(kind).or_insert(0) += 1;
        }
    }
    assert!(seen.len() == 14 && seen.values().all(|&count| count >= 10), "{seen:?}");
}

#[test]
fn root_sets_are_packed_where_they_fit() {
    check_instances(packing::root_sets);
}

#[test]
fn cheapest_packings_are_cheapest() {
    check_instances(cost::check);
}

#[test]
fn the_most_spanning_trees_are_packed() {
    check_instances(spanning::check);
}

#[test]
fn the_cheapest_trees_of_root_sets_are_cheapest() {
    check_instances(root_sets::cheapest);
}

#[test]
fn forests_of_root_sets_share_no_edge() {
    check_instances(root_sets::forests);
}

#[test]
fn trees_with_free_roots_are_the_best() {
    check_instances(free_roots::check);
}
