//! The table that sets both our methods against the peers, for connectivity and for packing.
//!
//! The *speed-up* on a graph is the time of the fastest peer over that of our default method.

use super::bench::Bench;
use super::files::GraphFile;
use super::floor;
use super::process::{Answer, Job, Outcome};
use super::table::{self, Ratios};
use anyhow::{Context, Result, ensure};

/// The question that all programs answer.
#[derive(Clone, Copy, PartialEq)]
pub enum Problem {
    Connectivity,
    /// The most arborescences from vertex 0.
    Packing,
}

impl Problem {
    /// Our job for this problem, and the field of the answer that holds its value.
    pub fn job(self, arbpack: &Job, file: &GraphFile) -> (Job, &'static str) {
        match self {
            Self::Connectivity => (arbpack.on("connectivity", file), "connectivity"),
            Self::Packing => (arbpack.on("pack", file).args(["--root", "0"]), "k"),
        }
    }

    /// Times the default method and the paper's, and compares their values.
    pub fn both_methods(
        self,
        bench: &Bench,
        arbpack: &Job,
        file: &GraphFile,
    ) -> Result<[Outcome; 2]> {
        let (job, field) = self.job(arbpack, file);
        let default = bench.ours(&job, field)?;
        let mut paper = Outcome::Skipped;
        if !bench.skips("paper") {
            paper = bench.ours(&job.args(["--method", "paper"]), field)?;
        }
        default.agree("the paper's method", &paper)?;
        Ok([default, paper])
    }
}

/// A peer whose time counts.
pub enum Rival {
    /// The programs of Georgiadis, Kefallinos, Mpanti and Nikolopoulos (SEA 2022) that `--peer`
    /// gave under this name.
    Sea(&'static str),
    /// The name and job of a peer that takes the graph file as its last argument.
    Driver(&'static str, Job),
}

/// Prints the table for `graphs`, which are only written when their turn comes.
pub fn compare(
    bench: &Bench,
    title: &str,
    problem: Problem,
    rivals: &[Rival],
    graphs: impl Iterator<Item = Result<GraphFile>>,
) -> Result<()> {
    let arbpack = bench.arbpack()?;
    let mut checkers = Vec::new();
    for library in ["igraph", "networkx"].into_iter().filter(|library| !bench.skips(library)) {
        let job = bench.python(&format!("{library}_value.py"), &[library, "numpy"])?;
        checkers.push((library, job.once(bench.settings.check_limit)));
    }
    if bench.prepare {
        return Ok(());
    }

    let mut columns = vec!["Graph", "Vertices", "Edges", "Value", "arbpack", "`--method paper`"];
    columns.extend(rivals.iter().map(Rival::name));
    columns.extend(["Speed-up", "Searches", "Value confirmed by"]);
    table::heading(title, &columns);
    let [mut speed_up, mut paper_speed_up, mut searches] = <[Ratios; 3]>::default();
    for file in graphs {
        let file = file?;
        let name = &file.name;
        let row = (|| {
            let [ours, paper] = problem.both_methods(bench, &arbpack, &file)?;
            ensure!(ours.answer().is_some(), "arbpack gives {ours} seconds");
            let peers = rivals.iter().map(|rival| rival.time(bench, problem, &file, &ours));
            let peers = peers.collect::<Result<Vec<_>>>()?;
            let mut cells = file.cells();
            cells.push(ours.value());
            cells.extend([&ours, &paper].into_iter().chain(&peers).map(Outcome::to_string));
            let best = Outcome::fastest(peers).seconds();
            paper_speed_up.add(name, best, paper.seconds());
            cells.push(speed_up.add(name, best, ours.seconds()));
            let search = floor::search_seconds(&file.graph)?;
            cells.push(searches.add(name, ours.seconds(), Some(search)));
            cells.push(confirm(bench, &checkers, problem, &file, &ours)?);
            Ok(cells)
        })();
        table::row(&row.with_context(|| format!("on {name}"))?);
    }
    table::footer(&[
        &speed_up.summary("Speed-up over the fastest peer"),
        &paper_speed_up.summary("The same for `--method paper`"),
        &searches.summary("Our time in breadth-first searches of ready adjacency arrays"),
    ]);
    Ok(())
}

/// Runs the slow libraries, and returns the names of those that finish.
fn confirm(
    bench: &Bench,
    checkers: &[(&str, Job)],
    problem: Problem,
    file: &GraphFile,
    ours: &Outcome,
) -> Result<String> {
    let question = match problem {
        Problem::Packing => "rooted",
        Problem::Connectivity if file.graph.directed => "directed",
        Problem::Connectivity => "undirected",
    };
    let mut finished = Vec::new();
    for (library, job) in checkers {
        let outcome = bench.peer(&job.arg(question).arg(file.path()))?;
        ours.agree(library, &outcome)?;
        finished.extend(outcome.answer().map(|_| *library));
    }
    Ok(if finished.is_empty() { table::NOTHING.into() } else { finished.join(", ") })
}

impl Rival {
    fn name(&self) -> &'static str {
        match self {
            Self::Sea(_) => "SEA",
            Self::Driver(name, _) => name,
        }
    }

    /// Times the peer, and fails if its value is not ours.
    fn time(
        &self,
        bench: &Bench,
        problem: Problem,
        file: &GraphFile,
        ours: &Outcome,
    ) -> Result<Outcome> {
        let outcomes = match self {
            Self::Driver(_, job) => vec![bench.peer(&job.arg(file.path()))?],
            Self::Sea(name) => {
                let (vertices, edges) = (file.graph.vertices, &file.graph.edges);
                let input = bench.scratch("sea", |input| {
                    writeln!(input, "p {vertices} {} 1", edges.len())?;
                    edges
                        .iter()
                        .try_for_each(|edge| writeln!(input, "{} {}", edge.0 + 1, edge.1 + 1))
                })?;
                let time = |path| {
                    let job = Job::new(path).arg(&*input);
                    bench.peer_with(&job, &|output| read_sea(problem, output))
                };
                bench.ready(name).map(time).collect::<Result<_>>()?
            }
        };
        outcomes.iter().try_for_each(|outcome| ours.agree(self.name(), outcome))?;
        Ok(Outcome::fastest(outcomes))
    }
}

fn read_sea(problem: Problem, output: &str) -> Result<Answer> {
    let after = |label: &str| {
        let word = output.rsplit_once(label).and_then(|(_, rest)| rest.split_whitespace().next());
        word.with_context(|| format!("the output lacks {label:?}"))
    };
    let value: usize = match problem {
        Problem::Connectivity => after("edge connectivity is")?.parse()?,
        Problem::Packing => output.matches(" is ready").count(),
    };
    Ok(Answer { value: value.into(), seconds: after("Running time")?.parse()? })
}
