//! Benchmarks: matroid.

fn main() {}
