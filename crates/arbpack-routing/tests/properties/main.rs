//! Each check solves a graph, has the answer verified, and compares it with brute force or maximum flows.
//! `cargo xtask verify` runs the same checks on more and larger graphs.

mod routing;

use arbpack_testkit::check_instances;

#[test]
fn packets_arrive_if_a_way_is_left() {
    check_instances(routing::failover);
}

#[test]
fn each_vertex_is_in_a_tree_for_each_path() {
    check_instances(routing::partial);
}

#[test]
fn schedules_reach_the_bottleneck() {
    check_instances(routing::schedule);
}
