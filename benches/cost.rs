//! Benchmarks: cost.

fn main() {}
