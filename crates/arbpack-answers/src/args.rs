//! The command line.

use arbpack_io::Decimal;
use clap::{Args, Subcommand, ValueEnum};
use std::path::PathBuf;

#[derive(Subcommand)]
pub enum Question {
    /// Find the edge connectivity and a minimum cut
    #[command(after_help = "\
Examples:
  arbpack connectivity net.csv -o cut.svg
  arbpack connectivity net.csv --k 3
  arbpack connectivity net.gml --capacity speed --json --proof")]
    Connectivity(Connectivity),
    /// Pack edge-disjoint trees
    #[command(after_help = "\
Examples:
  arbpack pack net.csv --root Berlin -o trees.svg
  arbpack pack net.csv --root Berlin --toward -o next-hops.csv
  arbpack pack net.csv --k 2 --cost km
  arbpack pack net.csv --roots Berlin,Hamburg --roots Muenchen")]
    Pack(Pack),
    /// Find disjoint paths or the greatest flow between two sets of vertices
    #[command(after_help = "\
Examples:
  arbpack between net.csv --source Berlin --sink Ulm
  arbpack between net.csv --source Berlin --sink Ulm --k 2 --cost km --vertex-disjoint")]
    Between(Between),
    /// Find the connectivity of every pair, and the weak spots
    #[command(
        after_help = "Examples:\n  arbpack pairs net.csv --capacity gbit\n  arbpack pairs net.csv --k 3"
    )]
    Pairs(Pairs),
    /// Find all minimum cuts
    #[command(
        after_help = "Examples:\n  arbpack cuts net.csv --limit 10\n  arbpack cuts net.csv -o cactus.svg"
    )]
    Cuts(Cuts),
    /// Find few or cheap new edges that raise the connectivity to a target
    #[command(after_help = "\
Examples:
  arbpack augment net.csv --target 3 -o new-links.csv
  arbpack augment net.csv --target 3 --candidates offers.csv --cost price
  arbpack augment net.gml --target 2 --nearest 5")]
    Augment(Augment),
    /// Find the best connected subgraphs
    #[command(
        after_help = "Examples:\n  arbpack clusters net.csv\n  arbpack clusters net.csv --k 3"
    )]
    Clusters(Clusters),
    /// Make next-hop tables with which routers get round failed links on their own
    #[command(after_help = "\
Examples:
  arbpack failover net.graphml -o tables.csv
  arbpack failover net.graphml --root Berlin --source Ulm --fail 3,17")]
    Failover(Failover),
    /// Find the fastest way for all ranks of a cluster to send their shares to all others
    #[command(after_help = "\
Examples:
  arbpack allgather gpus.csv --capacity gbytes --switches 'switch*,nic*' -o schedule.json
  arbpack allgather gpus.csv --capacity gbytes --chunks 1")]
    Allgather(Allgather),
    /// Check a saved answer and its proof against the graph
    #[command(
        after_help = "Examples:\n  arbpack pack net.csv -o answer.json && arbpack verify net.csv answer.json"
    )]
    Verify(Verify),
    /// Write a page that steps through the algorithms on a small graph
    ///
    /// Its three chapters are matroid intersection, Gabow's round robin, and the packing by enlarging
    /// paths. The graph may have up to 30 vertices and 100 edges.
    #[command(after_help = "Examples:\n  arbpack explain small.csv -o page.html")]
    Explain(Explain),
    /// Show how a file is read
    #[command(
        after_help = "Examples:\n  arbpack info net.graphml\n  arbpack info links.csv --from Site --to Peer"
    )]
    Info(Common),
}

#[derive(Args, Clone, Default)]
#[command(next_help_heading = "Reading")]
pub struct Reading {
    /// The graph, or - for standard input
    #[arg(help_heading = None::<&str>)]
    pub file: PathBuf,
    /// Read edges as one-way. A file that does not say is read so
    #[arg(long, conflicts_with = "undirected")]
    pub directed: bool,
    /// Read edges as two-way
    #[arg(long)]
    pub undirected: bool,
    /// Override detection: edgelist, csv, tsv, adjlist, matrix, dimacs, metis, mtx, gml, graphml, dot, pajek,
    /// json, cx, gexf, xgmml, sif, tgf, gdf, sndlib, tntp, repetita, rocketfuel, containerlab, graph6,
    /// sparse6 or digraph6
    #[arg(long, value_name = "NAME")]
    pub format: Option<arbpack_io::Format>,
    /// Count each edge as often as this column says. "weight" also names a third column
    #[arg(long, value_name = "COLUMN")]
    pub capacity: Option<String>,
    /// The capacity or cost of an edge that has none
    #[arg(long, value_name = "VALUE", allow_negative_numbers = true, value_parser = number_or_inf)]
    pub missing: Option<String>,
    /// Work on the largest (strongly) connected component
    #[arg(long)]
    pub largest_component: bool,
    /// The column of a table that holds the tails, by name or by number from 1
    #[arg(long, value_name = "COLUMN")]
    pub from: Option<String>,
    /// The column that holds the heads
    #[arg(long, value_name = "COLUMN")]
    pub to: Option<String>,
    /// Take the first row of a table as its header
    #[arg(long, conflicts_with = "no_header")]
    pub header: bool,
    /// Take the first row of a table as an edge
    #[arg(long)]
    pub no_header: bool,
    /// In an undirected reading, count "a b" and "b a" as one link
    #[arg(long, conflicts_with = "directed")]
    pub merge_pairs: bool,
    /// The sheet of a spreadsheet, by name or by number from 1, or the member of a zip archive
    #[arg(long, value_name = "NAME")]
    pub sheet: Option<String>,
    /// Pick a graph, from 0, of a file that holds several
    #[arg(long, value_name = "N")]
    pub index: Option<usize>,
}

fn number_or_inf(text: &str) -> Result<String, arbpack_io::Error> {
    if text.eq_ignore_ascii_case("inf") {
        Ok("inf".into())
    } else {
        Ok(text.parse::<Decimal>()?.to_string())
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Method {
    /// Heuristics first, and exact algorithms for what they leave
    Auto,
    /// Exact algorithms alone: the paper's, or flows where capacities are too large for them
    Paper,
}

#[derive(Args)]
#[command(next_help_heading = "Answering")]
pub struct Common {
    /// Print the answer as one JSON object
    #[arg(long)]
    pub json: bool,
    /// Add the larger half of the proof to the JSON
    #[arg(long)]
    pub proof: bool,
    /// Also write the answer as .json, .csv, .dot, .svg or .html
    #[arg(short, long, value_name = "PATH")]
    pub output: Option<PathBuf>,
    /// Which algorithms run
    #[arg(long, visible_alias = "algorithm", default_value = "auto")]
    pub method: Method,
    /// The most threads to use. The answer never depends on it [default: all cores]
    #[arg(long, value_name = "N")]
    pub threads: Option<usize>,
    /// Report the seconds to read and to solve
    #[arg(long)]
    pub timings: bool,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Connectivity {
    /// Only ask whether the graph is K-edge-connected
    #[arg(long, allow_negative_numbers = true)]
    pub k: Option<Decimal>,
    /// Count only the cuts that part this vertex from another
    #[arg(long, value_name = "VERTEX", allow_negative_numbers = true)]
    pub root: Option<String>,
    /// With --root: the cuts that keep another vertex from reaching it
    #[arg(long, requires = "root")]
    pub toward: bool,
    /// Find bounds within a factor 2 + EPS, in near-linear time (undirected graphs)
    #[arg(long, value_name = "EPS", allow_negative_numbers = true, conflicts_with_all = ["k", "root"])]
    pub approx: Option<f64>,
    /// Find the connectivity in near-linear time if it is at most 1/2 - EPS times the least degree,
    /// and else answer that it is above that (undirected graphs)
    #[arg(long, value_name = "EPS", allow_negative_numbers = true, conflicts_with_all = ["k", "root", "approx"])]
    pub low: Option<f64>,
    /// Count only the cuts that part two of these vertices
    #[arg(long, value_name = "A,B,C", allow_hyphen_values = true, conflicts_with_all = ["root", "approx", "low"])]
    pub among: Vec<String>,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct Pack {
    /// The root [default: the file's first vertex]
    #[arg(long, value_name = "VERTEX", allow_negative_numbers = true)]
    pub root: Option<String>,
    /// Pack K trees rather than the most
    #[arg(long, allow_negative_numbers = true)]
    pub k: Option<Decimal>,
    /// Point the trees toward the root, as routes do
    #[arg(long)]
    pub toward: bool,
    /// The roots of one tree. Give it once for each tree
    #[arg(long, value_name = "A,B", allow_hyphen_values = true, conflicts_with_all = ["root", "k"])]
    pub roots: Vec<String>,
    /// Find the packing that costs least by this column
    #[arg(long, value_name = "COLUMN")]
    pub cost: Option<String>,
    /// With --cost: the packing that costs most
    #[arg(long, requires = "cost")]
    pub maximize: bool,
    /// Pack undirected spanning trees, which use each edge once
    #[arg(long, conflicts_with_all = ["root", "toward"])]
    pub spanning_trees: bool,
    /// With --cost: one tree, from whichever root is best
    #[arg(long, requires = "cost", conflicts_with_all = ["root", "roots", "spanning_trees"])]
    pub any_root: bool,
    /// With --cost: one branching, which may have any number of roots
    #[arg(long, requires = "cost", conflicts_with_all = ["root", "roots", "spanning_trees", "any_root"])]
    pub branching: bool,
    /// Spend time to lower the deepest tree
    #[arg(long, conflicts_with_all = ["roots", "cost", "spanning_trees", "capacity"])]
    pub shallow: bool,
    /// Let trees leave vertices out, so that each is in as many as it has disjoint paths (undirected graphs)
    #[arg(long, conflicts_with_all = ["k", "roots", "cost", "spanning_trees", "capacity", "shallow"])]
    pub partial: bool,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct Between {
    /// Where paths start. It may be given several times [default: that of a DIMACS file]
    #[arg(long, value_name = "VERTEX", allow_negative_numbers = true)]
    pub source: Vec<String>,
    /// Where they end, likewise
    #[arg(long, value_name = "VERTEX", allow_negative_numbers = true)]
    pub sink: Vec<String>,
    /// Find K paths rather than the most
    #[arg(long, allow_negative_numbers = true)]
    pub k: Option<Decimal>,
    /// Find the paths that cost least by this column
    #[arg(long, value_name = "COLUMN")]
    pub cost: Option<String>,
    /// Find paths that share no inner vertex either
    #[arg(long, conflicts_with = "capacity")]
    pub vertex_disjoint: bool,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct Pairs {
    /// Also find the K-edge-connected components
    #[arg(long, allow_negative_numbers = true)]
    pub k: Option<Decimal>,
    /// How many weak spots to list
    #[arg(long, value_name = "N", default_value_t = 20)]
    pub limit: usize,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct Cuts {
    /// How many cuts to list
    #[arg(long, value_name = "N", default_value_t = 100)]
    pub limit: usize,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct Augment {
    /// The connectivity to reach
    #[arg(long, value_name = "K", allow_negative_numbers = true)]
    pub target: Decimal,
    /// Choose cheap links from this file, each at most once
    #[arg(long, value_name = "LINKS", requires = "cost")]
    pub candidates: Option<PathBuf>,
    /// The column of LINKS that holds their prices
    #[arg(long, value_name = "COLUMN", requires = "candidates")]
    pub cost: Option<String>,
    /// Choose short links from each vertex's N nearest by the file's coordinates
    #[arg(long, value_name = "N", conflicts_with_all = ["candidates", "cost"])]
    pub nearest: Option<usize>,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct Clusters {
    /// Find all maximal K-edge-connected subgraphs [default: the greatest K that has one]
    #[arg(long, allow_negative_numbers = true)]
    pub k: Option<Decimal>,
    /// Find them for every K at once
    #[arg(long, conflicts_with = "k")]
    pub all: bool,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct Failover {
    /// The one destination [default: all]
    #[arg(long, value_name = "VERTEX", allow_negative_numbers = true)]
    pub root: Option<String>,
    /// Follow a packet from this vertex to the root
    #[arg(long, value_name = "VERTEX", allow_negative_numbers = true, requires = "root")]
    pub source: Option<String>,
    /// The ids of the edges that are down on its way
    #[arg(long, value_name = "ID,ID", value_delimiter = ',', requires = "source")]
    pub fail: Vec<usize>,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct Allgather {
    /// The vertices that only forward. All others are ranks
    #[arg(long, value_name = "NAME,PREFIX*", allow_hyphen_values = true)]
    pub switches: Vec<String>,
    /// Cut each share into K pieces [default: the fewest for the highest bandwidth]
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u64).range(1..))]
    pub chunks: Option<u64>,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
pub struct Verify {
    #[command(flatten)]
    pub reading: Reading,
    /// The answer as JSON, or - for standard input
    #[arg(value_name = "ANSWER.json", help_heading = None::<&str>)]
    pub answer: PathBuf,
    /// The column of costs [default: the one that the answer names]
    #[arg(long, value_name = "COLUMN")]
    pub cost: Option<String>,
    /// The file of candidate links [default: the one that the answer names]
    #[arg(long, value_name = "LINKS")]
    pub candidates: Option<PathBuf>,
    /// Fail unless the answer is proved in full
    #[arg(long, help_heading = None::<&str>)]
    pub proof: bool,
    /// Print the verdict as one JSON object
    #[arg(long, help_heading = None::<&str>)]
    pub json: bool,
}

#[derive(Args)]
pub struct Explain {
    /// The page to write
    #[arg(short, long, value_name = "PAGE.html")]
    pub output: PathBuf,
    /// The root [default: the file's first vertex]
    #[arg(long, value_name = "VERTEX", allow_negative_numbers = true)]
    pub root: Option<String>,
    #[command(flatten)]
    pub reading: Reading,
}
