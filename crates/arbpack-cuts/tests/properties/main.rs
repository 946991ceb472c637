//! Each check solves a graph, has the answer verified, and compares it with an independent one:
//! brute force where the graph is small, and maximum flows or `matroid-core` where it is middling.
//! `cargo xtask verify` runs the same checks on more and larger graphs.

mod all_cuts;
mod approx;
mod augment;
mod clusters;

use arbpack_testkit::check_instances;

#[test]
fn all_minimum_cuts_are_found() {
    check_instances(all_cuts::check);
}

#[test]
fn approximations_are_within_their_bounds() {
    check_instances(approx::check);
}

#[test]
fn augmentations_are_least() {
    check_instances(augment::check);
}

#[test]
fn clusters_are_maximal() {
    check_instances(clusters::check);
}
