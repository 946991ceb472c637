//! Benchmarks: packing.

fn main() {}
