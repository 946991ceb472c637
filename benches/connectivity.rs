//! Benchmarks: connectivity.

fn main() {}
