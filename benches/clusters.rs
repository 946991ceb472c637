//! Benchmarks: clusters.

fn main() {}
