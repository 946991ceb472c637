//! Benchmarks: adapter.

fn main() {}
