//! Benchmarks: capacity.

fn main() {}
