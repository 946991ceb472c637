//! Each check solves a graph, has the answer verified, and compares it with an independent one:
//! brute force where the graph is small, and maximum flows or `matroid-core` where it is middling.
//! `cargo xtask verify` runs the same checks on more and larger graphs.

mod connectivity;
mod generic;

use arbpack_testkit::check_instances;

#[test]
fn the_connectivity_is_right() {
    check_instances(connectivity::check);
}

#[test]
fn the_generic_layer_agrees() {
    check_instances(generic::check);
}
