//! Benchmarks: augment.

fn main() {}
