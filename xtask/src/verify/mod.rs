//! `cargo xtask verify`: seeded cross-checks that are too long for the tests.

mod augment;
mod capacity;
mod clusters;
mod corpus;
mod cost;
mod cuts;
mod engine;
mod matroid;
mod readers;
mod spanning;

use anyhow::{Context, Result};
use clap::builder::PossibleValuesParser;
use std::path::PathBuf;

/// Checks one random case, made from a seed, of at most about `size` vertices.
type Case = fn(seed: u64, size: usize) -> Result<()>;

const SUITES: [(&str, Case); 9] = [
    ("engine", engine::case),
    ("matroid", matroid::case),
    ("readers", readers::case),
    ("cuts", cuts::case),
    ("augment", augment::case),
    ("clusters", clusters::case),
    ("capacity", capacity::case),
    ("cost", cost::case),
    ("spanning", spanning::case),
];

#[derive(clap::Args)]
pub struct Args {
    /// The suites to run [default: all]
    #[arg(value_parser = PossibleValuesParser::new(SUITES.map(|(name, _)| name)))]
    suites: Vec<String>,
    /// The seed of the first case
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// About how many vertices the largest graphs have
    #[arg(long, default_value_t = 100, value_parser = clap::value_parser!(u32).range(2..))]
    size: u32,
    /// How many cases each suite runs
    #[arg(long, default_value_t = 200)]
    count: u64,
    /// Instead, check the graph files in DIR against its expected.json
    #[arg(long, value_name = "DIR", conflicts_with = "suites")]
    corpus: Option<PathBuf>,
}

pub fn run(args: &Args) -> Result<()> {
    if let Some(folder) = &args.corpus {
        return corpus::check(folder);
    }
    let size = args.size;
    for (name, case) in SUITES {
        if args.suites.is_empty() || args.suites.iter().any(|suite| suite == name) {
            for seed in (0..args.count).map(|offset| args.seed.wrapping_add(offset)) {
                case(seed, size as usize).with_context(|| {
                    format!("cargo xtask verify {name} --seed {seed} --size {size} --count 1")
                })?;
            }
            println!("{name}: {} cases agree", args.count);
        }
    }
    Ok(())
}
