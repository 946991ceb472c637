//! Benchmarks: cuts.

fn main() {}
