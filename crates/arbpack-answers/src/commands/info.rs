//! `arbpack info`.

use super::Job;
use crate::answer::{Answer, Kind, Question};
use crate::args::Common;
use crate::front::Front;
use crate::words::counted;
use crate::{Outcome, output};
use arbpack_graph::{components::number_components, memory};
use arbpack_io::escape;
use serde::Serialize;
use std::io::{self, Write};

#[derive(Serialize)]
struct Info<'a> {
    #[serde(flatten)]
    answer: &'a Answer<'a>,
    format: &'static str,
    /// The columns of a table that hold the tails and the heads.
    #[serde(skip_serializing_if = "Option::is_none")]
    ends: &'a Option<(String, String)>,
    direction_stated: bool,
    loops: usize,
    parallel_edges: usize,
    /// Without loops. One list for an undirected graph, and else the leaving and the entering.
    degrees: Vec<Degrees>,
    largest_component: usize,
    columns: Vec<Column<'a>>,
    warnings: Vec<String>,
}

#[derive(Serialize)]
struct Degrees {
    kind: &'static str,
    least: usize,
    mean: f64,
    most: usize,
}

#[derive(Serialize)]
struct Column<'a> {
    name: &'a str,
    numeric: bool,
}

pub fn run(common: &Common, front: &Front) -> Outcome {
    let job = Job::start(front, Kind::Info, common, None, crate::values::Needs::default())?;
    let (file, size) = (&job.input.file, job.input.size());
    let sizes = job.solve(|_, _| {
        let (numbers, count) = number_components(&job.input.links()?)?;
        let mut sizes = memory::filled(count, 0)?;
        numbers.iter().for_each(|&component| sizes[component as usize] += 1);
        Ok(sizes)
    })?;
    let ordered = |&(tail, head): &(u32, u32)| {
        if size.directed { (tail, head) } else { (tail.min(head), tail.max(head)) }
    };
    let mut edges: Vec<_> =
        file.edges.iter().filter(|(tail, head)| tail != head).map(ordered).collect();
    edges.sort_unstable();
    let degrees = |kind, ends: &mut dyn Iterator<Item = u32>| {
        let mut degrees = vec![0; size.vertices];
        ends.for_each(|end| degrees[end as usize] += 1);
        let mean = degrees.iter().sum::<usize>() as f64 / size.vertices.max(1) as f64;
        Degrees {
            kind,
            least: degrees.iter().copied().min().unwrap_or(0),
            mean,
            most: degrees.into_iter().max().unwrap_or(0),
        }
    };
    let (mut tails, mut heads) = (edges.iter().map(|edge| edge.0), edges.iter().map(|edge| edge.1));
    let answer = &Answer {
        component_count: Some(sizes.len()),
        seconds: job.timings(),
        ..job.answer(Question::default())
    };
    let info = Info {
        answer,
        format: file.format.name(),
        ends: &file.ends,
        direction_stated: file.stated_direction.is_some(),
        loops: size.edges - edges.len(),
        parallel_edges: edges.windows(2).filter(|pair| pair[0] == pair[1]).count(),
        degrees: match size.directed {
            true => vec![degrees("out", &mut tails), degrees("in", &mut heads)],
            false => vec![degrees("all", &mut tails.chain(heads))],
        },
        largest_component: sizes.into_iter().max().unwrap_or(0),
        columns: file
            .columns
            .iter()
            .map(|column| Column { name: &column.name, numeric: column.numeric })
            .collect(),
        warnings: file.warnings.iter().map(ToString::to_string).collect(),
    };
    let report = job.deliver(answer, &|out| output::write_json(out, &info), &|out| {
        info.write(out, file.stated_direction)
    })?;
    Ok(report.about(job.input))
}

impl Info<'_> {
    fn write(&self, out: &mut dyn Write, stated: Option<bool>) -> io::Result<()> {
        let stated = stated.map_or("does not say", |directed| {
            if directed { "says directed" } else { "says undirected" }
        });
        writeln!(out, "Direction: the file {stated}")?;
        writeln!(
            out,
            "Edges: {} and {}",
            counted(self.loops, "loop"),
            counted(self.parallel_edges, "parallel edge")
        )?;
        for Degrees { kind, least, mean, most } in &self.degrees {
            let kind = if *kind == "all" { String::new() } else { format!(" {kind}") };
            writeln!(out, "Degrees{kind}: least {least}, mean {mean:.2}, most {most}")?;
        }
        let kind =
            if self.answer.graph.directed { "Strongly connected components" } else { "Components" };
        let (count, largest) =
            (self.answer.component_count.unwrap_or(0), counted(self.largest_component, "vertex"));
        writeln!(out, "{kind}: {count}, the largest of {largest}")?;
        let column = |Column { name, numeric }: &Column| {
            format!("{} ({})", escape(name), if *numeric { "numbers" } else { "text" })
        };
        let columns: Vec<_> = self.columns.iter().map(column).collect();
        writeln!(
            out,
            "Columns: {}",
            if columns.is_empty() { "none".into() } else { columns.join(", ") }
        )
    }
}
