//! Benchmarks: spanning.

fn main() {}
