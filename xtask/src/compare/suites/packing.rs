//! Packing the most arborescences in the directed families.

use crate::compare::bench::Bench;
use crate::compare::rivals::{self, Problem, Rival};
use anyhow::Result;
use arbpack_testkit::Family;

/// The SEA packing program aborts above about 46,000 vertices.
const SCALE: f64 = 0.4;

pub fn run(bench: &Bench) -> Result<()> {
    let graphs = bench.families(Family::DIRECTED, SCALE);
    let rivals = [Rival::Sea("sea-packing")];
    rivals::compare(bench, "Packing the most trees", Problem::Packing, &rivals, graphs)
}
