//! The commands that answer a question about a graph, and the steps that they share.

pub mod allgather;
pub mod augment;
pub mod between;
pub mod clusters;
pub mod connectivity;
pub mod cuts;
pub mod failover;
pub mod info;
pub mod pack;
pub mod pairs;

use crate::answer::{Answer, FORMAT_VERSION, Kind, Question, Seconds, Size};
use crate::args::{Common, Method};
use crate::candidates::Offer;
use crate::front::{Front, Writer};
use crate::input::Input;
use crate::output::{self, Target};
use crate::values::{Column, Needs, precision};
use crate::{Outcome, hints};
use anyhow::{Context, Result};
use arbpack::{Error, Graph, Options, Orientation};
use arbpack_graph::{memory, scale::Scale};
use arbpack_io::Decimal;
use std::cell::Cell;
use std::time::Instant;

/// One run of a command: read, solve, deliver.
struct Job<'a> {
    kind: Kind,
    common: &'a Common,
    input: Input,
    target: Option<Target<'a>>,
    needs: Needs,
    seconds: Cell<Seconds>,
    is_apart: Cell<bool>,
}

impl<'a> Job<'a> {
    /// Reads the file, with the column of costs if there is one.
    fn start(
        front: &Front,
        kind: Kind,
        common: &'a Common,
        cost: Option<&str>,
        needs: Needs,
    ) -> Result<Self> {
        Self::with_candidates(front, kind, common, cost, needs, None)
    }

    fn with_candidates(
        front: &Front,
        kind: Kind,
        common: &'a Common,
        cost: Option<&str>,
        needs: Needs,
        offer: Option<Offer>,
    ) -> Result<Self> {
        let mut inputs = vec![common.reading.file.as_path()];
        if let Some(Offer::File(path, _)) = offer {
            inputs.push(path);
        }
        let target = common.output.as_deref().map(|path| Target::new(path, &inputs)).transpose()?;
        let start = Instant::now();
        let (mut input, mut numbers) = Input::read(front, &common.reading, cost)?;
        offer
            .iter()
            .try_for_each(|offer| offer.add_to(&mut input, &mut numbers, &common.reading))?;
        let read = start.elapsed().as_secs_f64();
        input.count_in_units(numbers, needs).with_context(|| input.file_name.clone())?;
        require_room(
            kind,
            needs.lists_parts || target.as_ref().is_some_and(|target| !target.is_json()),
            &input,
        )?;
        let seconds = Cell::new(Seconds { read, solve: start.elapsed().as_secs_f64() - read });
        target.iter().try_for_each(|target| target.check(&input))?;
        let job = Self { kind, common, input, target, needs, seconds, is_apart: Cell::new(false) };
        if !matches!(kind, Kind::Info | Kind::Failover) {
            hints::unused_column(&job.input);
        }
        if matches!(common.method, Method::Paper) {
            hints::beyond_the_paper(&job.input)?;
        }
        if common.proof && !job.wants_proof() {
            front.note("hint", "only JSON holds a proof; add --json or -o ANSWER.json");
        }
        Ok(job)
    }

    fn wants_proof(&self) -> bool {
        self.common.proof
            && (self.common.json
                || self.input.front.keeps
                || self.target.as_ref().is_some_and(Target::is_json))
    }

    /// The value of a flag, in the unit of the capacities.
    fn units(&self, flag: &str, amount: Option<Decimal>) -> Result<Option<u64>> {
        amount
            .map(|amount| self.input.asked_units(amount))
            .transpose()
            .with_context(|| flag.to_owned())
    }

    fn solve<T>(&self, solve: impl FnOnce(&Graph, &Options) -> Result<T, Error>) -> Result<T> {
        let method = match self.common.method {
            Method::Auto => arbpack::Method::Auto,
            Method::Paper => arbpack::Method::Paper,
        };
        let options = Options::new()
            .method(method)
            .threads(self.common.threads.unwrap_or(0))
            .proof(self.wants_proof());
        let (front, start) = (&self.input.front, Instant::now());
        let watcher = |progress| front.end.watch(progress);
        let result = front.during("solving", || {
            solve(&self.input.graph()?, &options.watch(&watcher))
                .with_context(|| self.input.file_name.clone())
        });
        self.add_solving_time(start);
        result
    }

    /// The fields that every answer has.
    fn answer<'b>(&self, question: Question<'b>) -> Answer<'b> {
        let reading = &self.common.reading;
        Answer {
            format_version: Some(FORMAT_VERSION),
            command: Some(self.kind),
            graph: self.input.size(),
            question: Question {
                missing: reading.missing.clone(),
                capacity: reading.capacity.clone(),
                merge_pairs: reading.merge_pairs,
                sheet: reading.sheet.clone(),
                largest_component: reading.largest_component,
                ..question
            },
            rounded: self.input.is_rounded(),
            capacity_scale: self.input.capacities.as_ref().and_then(Column::rounding),
            cost_scale: self.input.costs.as_ref().and_then(Column::rounding),
            ..Answer::default()
        }
    }

    /// Notes the value of the answer's cut. If that is 0 the answer tells of the components.
    fn note_cut(&self, value: u64) {
        let has_tiny = self.input.capacities.as_ref().is_some_and(|column| !column.tiny.is_empty());
        self.is_apart.set(value == 0 && !has_tiny);
    }

    /// Writes the file that was asked for, and prints the answer.
    fn deliver(&self, answer: &Answer, json: Writer, text: Writer) -> Outcome {
        self.target.iter().try_for_each(|target| target.write(&self.input, answer, json))?;
        self.print(answer.is_yes(), json, text)
    }

    fn timings(&self) -> Option<Seconds> {
        self.common.timings.then(|| self.seconds.get())
    }

    fn print(&self, is_yes: bool, json: Writer, text: Writer) -> Outcome {
        let timed: Writer = &|out| {
            text(out)?;
            self.timings().map_or(Ok(()), |Seconds { read, solve }| {
                writeln!(out, "Read in {read:.3} s, solved in {solve:.3} s.")
            })
        };
        self.input.front.deliver(is_yes, &self.input.summary(), self.common.json, [json, timed])
    }

    /// Has `answer` solve the problem, in finer units until those are fine enough, and delivers that.
    fn run(mut self, answer: impl for<'b> Fn(&'b Job) -> Result<Answer<'b>>) -> Outcome {
        loop {
            let mut answer = answer(&self)?;
            answer.seconds = self.timings();
            let doubt = precision::of_capacities(&self.input, &answer)
                .with_context(|| self.input.file_name.clone())?;
            let cost_doubt =
                if doubt.is_none() { precision::of_costs(&self.input, &answer)? } else { None };
            if doubt.or(cost_doubt).is_none() {
                if self.is_apart.get() {
                    answer.component_count =
                        Some(hints::disconnected(&self.input, &self.common.reading)?);
                }
                let report =
                    self.deliver(&answer, &|out| output::write_json(out, &answer), &|out| {
                        output::text::write(out, &self.input, &answer)
                    })?;
                drop(answer);
                return Ok(report.about(self.input));
            }
            drop(answer);
            let (input, headroom, start) =
                (&mut self.input, self.needs.looseness + 1, Instant::now());
            if let Some(column) = input.capacities.take_if(|_| doubt.is_some()) {
                input.capacities = Some(
                    column
                        .rescaled(|numbers| Scale::for_capacities(numbers, doubt, headroom, 0))?,
                );
            } else if let Some(column) = input.costs.take() {
                input.costs =
                    Some(column.rescaled(|numbers| Scale::for_costs(numbers, cost_doubt))?);
            }
            self.add_solving_time(start);
        }
    }

    fn add_solving_time(&self, start: Instant) {
        let Seconds { read, solve } = self.seconds.get();
        self.seconds.set(Seconds { read, solve: solve + start.elapsed().as_secs_f64() });
    }
}

/// A header can declare millions of vertices in a few bytes, and an answer may name each of them.
fn require_room(kind: Kind, lists_vertices: bool, input: &Input) -> Result<()> {
    let Size { vertices, edges, .. } = input.size();
    let bytes_each = match kind {
        _ if lists_vertices => 320,
        Kind::Info => 20,
        Kind::Connectivity | Kind::Pack | Kind::Between => 64,
        _ => 320,
    };
    let isolated = vertices.saturating_sub(2 * edges);
    let room = memory::with_capacity::<u8>(isolated.saturating_mul(bytes_each));
    room.map(drop).with_context(|| {
        format!(
            "{}: at least {isolated} vertices have no edge; --largest-component leaves them out",
            input.file_name
        )
    })
}

pub fn orientation(toward: bool) -> Orientation {
    if toward { Orientation::Toward } else { Orientation::Away }
}
