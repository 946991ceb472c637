//! `cargo xtask compare`: our times beside those of the peers, as Markdown tables.
//!
//! A *suite* is a function of a [`Bench`]. It gets its programs first, which installs them, and
//! returns there under `--prepare`. Then it writes each graph that is wanted to a file, times
//! every program on it in a fresh process, compares the values and prints a row. `cliffs.rs` is
//! a short example, and `rivals.rs` one with peers.
//!
//! | Module | Job |
//! |---|---|
//! | `programs` | Builds the `arbpack` binary and installs the registry peers |
//! | `process` | Runs a program under limits, and reads its value and time |
//! | `files` | Writes the graphs |
//! | `table` | Prints rows and sums up ratios |
//! | `rivals`, `duel` | The two shapes of table |

mod duel;
mod files;
mod floor;
mod plot;
mod process;
mod programs;
mod rivals;
mod table;

mod capacity;
mod cliffs;
mod connectivity;
mod cost;
mod cuts;
mod growth;
mod matroid;
mod packing;
mod reading;
mod unlisted;
mod variants;

use anyhow::{Context, Result, ensure};
use clap::builder::PossibleValuesParser;
use std::cell::RefCell;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

type Suite = fn(&Bench) -> Result<()>;

const SUITES: [(&str, Suite); 16] = [
    ("directed", connectivity::directed),
    ("packing", packing::run),
    ("undirected", connectivity::undirected),
    ("meshes", connectivity::meshes),
    ("unlisted", unlisted::run),
    ("growth", growth::run),
    ("huge", growth::huge),
    ("cliffs", cliffs::run),
    ("matroid", matroid::run),
    ("reading", reading::run),
    ("cuts", cuts::all),
    ("augment", cuts::augment),
    ("clusters", cuts::clusters),
    ("capacity", capacity::run),
    ("cost", cost::run),
    ("variants", variants::run),
];

#[derive(clap::Args)]
#[command(
    after_help = "Python peers are installed in a virtual environment under target/. To use \
    ready interpreters instead, list them in ARBPACK_PYTHONS, separated as in PATH: the first \
    that has a peer's packages runs it."
)]
pub struct Args {
    /// The suites to run [default: all]
    #[arg(value_parser = PossibleValuesParser::new(SUITES.map(|(name, _)| name)))]
    suites: Vec<String>,
    /// The seed of the generated graphs
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// A factor on the size of every generated graph
    #[arg(long, default_value_t = 1.0, value_parser = positive)]
    scale: f64,
    /// How often each program runs; its fastest run counts
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
    /// The time limit of a run; a program whose runs have taken this long is not run again
    #[arg(long, value_name = "SECONDS", default_value_t = 90.0, value_parser = positive)]
    limit: f64,
    /// The time limit of the slow peers that only check values
    #[arg(long, value_name = "SECONDS", default_value_t = 10.0, value_parser = positive)]
    check_limit: f64,
    /// The cap on a peer's address space
    #[arg(long, value_name = "GB", default_value_t = 6.0, value_parser = positive)]
    memory: f64,
    /// Run only the graphs with these names
    #[arg(long, value_name = "FAMILY", value_delimiter = ',')]
    only: Vec<String>,
    /// Leave out these columns
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    #[arg(value_parser = ["paper", "pack", "lemon", "viecut", "igraph", "networkx"])]
    skip: Vec<String>,
    /// A ready binary: `sea` (connectivity), `sea-packing`, or `arbpack` in place of a fresh
    /// build. Of several peers with one name, the fastest on each graph counts
    #[arg(long, value_name = "NAME=PATH", value_parser = ready_binary)]
    peer: Vec<(String, PathBuf)>,
    /// A folder with Newman's football.gml for `clusters`, and rome-2.txt, rome-8.txt and
    /// rome-16.txt for `unlisted`
    #[arg(long, value_name = "DIR")]
    graphs: Option<PathBuf>,
    /// Where `growth` draws its plot [default: target/compare/growth.svg]
    #[arg(long, value_name = "PATH")]
    plot: Option<PathBuf>,
    /// Build and install what the suites need, and time nothing
    #[arg(long)]
    prepare: bool,
}

fn positive(text: &str) -> Result<f64> {
    let number: f64 = text.parse()?;
    ensure!(number.is_finite() && number > 0.0, "expected a number above 0");
    Ok(number)
}

fn ready_binary(text: &str) -> Result<(String, PathBuf)> {
    const NAMES: [&str; 3] = ["sea", "sea-packing", "arbpack"];
    let (name, path) = text.split_once('=').context("expected NAME=PATH")?;
    ensure!(NAMES.contains(&name), "the name is none of {}", NAMES.join(", "));
    ensure!(Path::new(path).is_file(), "{path} is not a file");
    Ok((name.into(), std::path::absolute(path)?))
}

/// The settings of a comparison. The other modules add the methods that suites call.
pub struct Bench<'a> {
    /// The seed of the generated graphs.
    pub seed: u64,
    /// A factor on the scale at which a suite builds its graphs.
    pub scale: f64,
    /// Whether a suite must return once it has its programs.
    pub prepare: bool,
    args: &'a Args,
    /// `target/compare`, which holds everything that is installed or written.
    folder: PathBuf,
    /// The names of `--only` that no suite has asked about yet.
    unmatched: RefCell<BTreeSet<String>>,
}

impl Bench<'_> {
    /// Whether `--only` lets the graph of this name run.
    pub fn wants(&self, graph: &str) -> bool {
        self.unmatched.borrow_mut().remove(graph);
        self.args.only.is_empty() || self.args.only.iter().any(|name| name == graph)
    }

    /// Whether `--skip` names this column.
    pub fn skips(&self, column: &str) -> bool {
        self.args.skip.iter().any(|name| name == column)
    }

    /// The binaries that `--peer` gave under this name.
    pub fn ready(&self, name: &str) -> impl Iterator<Item = &Path> {
        self.args.peer.iter().filter(move |peer| peer.0 == name).map(|peer| peer.1.as_path())
    }
}

fn processor() -> String {
    let listing = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let line = listing.lines().find(|line| line.starts_with("model name"));
    let model = line.and_then(|line| line.split_once(": ")).map(|(_, model)| model);
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    format!("{}, {cores} cores", model.unwrap_or(std::env::consts::ARCH))
}

pub fn run(args: &Args) -> Result<()> {
    let Args { seed, scale, prepare, runs, limit, memory, .. } = *args;
    let folder = crate::workspace::target().join("compare");
    std::fs::create_dir_all(&folder).with_context(|| format!("creating {}", folder.display()))?;
    let unmatched = RefCell::new(args.only.iter().cloned().collect());
    let bench = Bench { seed, scale, prepare, args, folder, unmatched };
    if !prepare {
        println!(
            "{}. Seed {seed}, scale {scale}. Seconds to solve in the fastest of up to {runs} runs, \
             each a fresh process limited to {limit} s, and to {memory} GB for a peer.\n",
            processor()
        );
    }
    for (name, suite) in SUITES {
        if args.suites.is_empty() || args.suites.iter().any(|suite| suite == name) {
            suite(&bench).with_context(|| format!("in the suite {name}"))?;
        }
    }
    let unmatched = bench.unmatched.take();
    ensure!(prepare || unmatched.is_empty(), "these suites have no graph named {unmatched:?}");
    Ok(())
}
