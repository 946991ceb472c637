//! How time and memory grow with the graph.

use crate::compare::bench::Bench;
use crate::compare::files::GraphFile;
use crate::compare::plot::{self, Curve, Panel};
use crate::compare::process::{Job, Outcome};
use crate::compare::programs::debian;
use crate::compare::rivals::Problem;
use crate::compare::table::{self, Ratios};
use anyhow::{Context, Result};
use arbpack_testkit::Family;

const SCALES: [f64; 4] = [1.0, 2.0, 5.0, 10.0];

/// The scale at which `d-regular` has 100 million edges.
const HUGE: f64 = 125.0;

/// Connectivity of the sparse families, and packing of the directed ones among them.
pub fn run(bench: &Bench) -> Result<()> {
    let meter = Meter::new(bench)?;
    if bench.prepare {
        return Ok(());
    }
    let sparse = |family: &Family| {
        !matches!(family, Family::DirectedDense | Family::UndirectedDense)
            && bench.wants(family.name())
    };
    let mut panels = Vec::new();
    let families = Family::all().filter(sparse);
    panels.push(meter.sweep("Growth of connectivity", Problem::Connectivity, families)?);
    if !bench.skips("pack") {
        let families = Family::DIRECTED.into_iter().filter(sparse);
        panels.push(meter.sweep("Growth of packing", Problem::Packing, families)?);
    }
    let path = bench.settings.plot.clone().unwrap_or(bench.folder.join("growth.svg"));
    std::fs::write(&path, plot::svg(&panels))
        .with_context(|| format!("writing {}", path.display()))?;
    eprintln!("The plot is in {}", path.display());
    Ok(())
}

/// One run on one directed graph of 100 million edges, with ten times the time limit.
pub fn huge(bench: &Bench) -> Result<()> {
    let meter = Meter::new(bench)?;
    if bench.prepare || !bench.wants(Family::DirectedRegular.name()) {
        return Ok(());
    }
    let columns = ["Graph", "Vertices", "Edges", "Value", "arbpack", "Peak MB", "Bytes an edge"];
    table::heading("Connectivity of a huge graph", &columns);
    let file = bench.family(Family::DirectedRegular, HUGE)?;
    let (job, field) = Problem::Connectivity.job(&meter.arbpack, &file);
    let (ours, peak) = meter.measure(&job.once(10.0 * bench.settings.limit), field)?;
    let mut cells = file.cells();
    cells.extend([ours.value(), ours.to_string()]);
    for unit in [1e6, file.graph.edges.len() as f64] {
        cells.push(peak.map_or(table::NOTHING.into(), |peak| table::figure(peak / unit)));
    }
    table::row(&cells);
    table::footer(&["The peak is the resident memory of the whole process, reading included."]);
    Ok(())
}

/// Our binary under GNU time, which reports the peak of its resident memory.
struct Meter<'a> {
    bench: &'a Bench<'a>,
    arbpack: Job,
    time: Job,
}

impl<'a> Meter<'a> {
    fn new(bench: &'a Bench<'a>) -> Result<Self> {
        let time = Job::new(debian("time", "/usr/bin/time")?);
        Ok(Self { bench, arbpack: bench.arbpack()?, time })
    }

    /// The outcome, and the highest peak of its runs in bytes.
    fn measure(&self, job: &Job, field: &str) -> Result<(Outcome, Option<f64>)> {
        let report = self.bench.scratch("peak", |_| Ok(()))?;
        let time = self.time.args(["--format=%M", "--append", "--output"]).arg(&*report);
        let outcome = self.bench.ours(&job.under(&time), field)?;
        let report = std::fs::read_to_string(&report)?;
        let kibibytes = report.lines().filter_map(|line| line.parse::<u64>().ok()).max();
        let peak = outcome.answer().and(kibibytes).map(|peak| peak as f64 * 1024.0);
        Ok((outcome, peak))
    }

    /// Times the paper's method, unless it already ran out of time on a smaller graph.
    fn paper(&self, problem: Problem, file: &GraphFile, smaller: &[Outcome]) -> Result<Outcome> {
        if self.bench.skips("paper") || smaller.iter().any(|outcome| outcome.answer().is_none()) {
            return Ok(Outcome::Skipped);
        }
        let (job, field) = problem.job(&self.arbpack, file);
        self.bench.ours(&job.args(["--method", "paper"]), field)
    }

    fn sweep(
        &self,
        title: &'static str,
        problem: Problem,
        families: impl Iterator<Item = Family>,
    ) -> Result<Panel> {
        let scales =
            SCALES.map(|scale| format!("Scale {}", table::figure(scale * self.bench.scale)));
        let mut columns = vec!["Graph"];
        columns.extend(scales.iter().map(String::as_str));
        columns.extend(["Growth", "Bytes an edge, smallest", "Bytes an edge, largest"]);
        columns.extend(["Paper, smallest", "Paper, largest", "Paper's growth"]);
        table::heading(title, &columns);

        let [mut growth, mut paper_growth, mut memory] = <[Ratios; 3]>::default();
        let mut curves = Vec::new();
        for family in families {
            let name = family.name();
            let (mut times, mut papers, mut bytes) = (Vec::new(), Vec::new(), Vec::new());
            let mut points = Vec::new();
            for (step, scale) in SCALES.into_iter().enumerate() {
                let file = self.bench.family(family, scale)?;
                let edges = file.graph.edges.len() as f64;
                let (job, field) = problem.job(&self.arbpack, &file);
                let (ours, peak) = self.measure(&job, field)?;
                if step == 0 || step == SCALES.len() - 1 {
                    bytes.push(memory.add(name, peak, Some(edges)));
                    let paper = self.paper(problem, &file, &papers)?;
                    ours.agree(&format!("the paper's method on {name}"), &paper)?;
                    papers.push(paper);
                }
                points.extend(ours.seconds().map(|seconds| (edges, seconds)));
                times.push(ours);
            }
            let mut cells = vec![name.to_string()];
            cells.extend(times.iter().map(Outcome::to_string));
            cells.push(growth.add(name, times[SCALES.len() - 1].seconds(), times[0].seconds()));
            cells.extend(bytes);
            cells.extend(papers.iter().map(Outcome::to_string));
            cells.push(paper_growth.add(name, papers[1].seconds(), papers[0].seconds()));
            table::row(&cells);
            curves.push(Curve { name, points });
        }
        table::footer(&[
            &growth.summary("Time at the largest scale over time at the smallest"),
            &paper_growth.summary("The same for `--method paper`"),
            &memory.summary("Peak resident bytes an edge of the whole process"),
        ]);
        Ok(Panel { title, curves })
    }
}
