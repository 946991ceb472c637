//! The commands that answer a question about a graph, and the steps that they share.

pub mod augment;
pub mod clusters;
pub mod connectivity;
pub mod cuts;
pub mod info;
pub mod pack;

use crate::answer::{Answer, FORMAT_VERSION, Kind, Question, Seconds};
use crate::args::{Common, Method};
use crate::input::Input;
use crate::output::{self, Target};
use crate::terminal::{self, Spinner};
use crate::{Outcome, hints};
use anyhow::{Context, Result};
use arbpack::{Error, Graph, Options, Orientation};
use arbpack_io::Decimal;
use std::cell::Cell;
use std::io::{self, Write};
use std::time::Instant;

/// One run of a command: read, solve, deliver.
struct Job<'a> {
    kind: Kind,
    common: &'a Common,
    input: Input,
    target: Option<Target<'a>>,
    seconds: Cell<Seconds>,
}

impl<'a> Job<'a> {
    /// The last two arguments are those of [`Input::read`].
    fn start(
        kind: Kind,
        common: &'a Common,
        cost: Option<&str>,
        asked: Option<Decimal>,
    ) -> Result<Self> {
        let target = common
            .output
            .as_deref()
            .map(|path| Target::new(path, &common.reading.file))
            .transpose()?;
        let start = Instant::now();
        let input = Input::read(&common.reading, cost, asked)?;
        let seconds = Cell::new(Seconds { read: start.elapsed().as_secs_f64(), solve: 0.0 });
        target.iter().try_for_each(|target| target.check_size(input.size()))?;
        let job = Self { kind, common, input, target, seconds };
        if !matches!(kind, Kind::Info) {
            hints::unused_column(&job.input);
        }
        if matches!(common.method, Method::Paper) {
            hints::beyond_the_paper(&job.input)?;
        }
        if common.proof && !job.wants_proof() {
            terminal::note("hint", "only JSON holds a proof; add --json or -o ANSWER.json");
        }
        Ok(job)
    }

    fn wants_proof(&self) -> bool {
        self.common.proof && (self.common.json || self.target.as_ref().is_some_and(Target::is_json))
    }

    /// The value of a flag, in the unit of the capacities.
    fn units(&self, flag: &str, amount: Option<Decimal>) -> Result<Option<u64>> {
        amount.map(|amount| self.input.units(amount)).transpose().with_context(|| flag.to_owned())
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
        let spinner = Spinner::start("solving");
        let watcher = spinner.as_ref().map(|spinner| |progress| spinner.report(progress));
        let options = watcher.as_ref().map_or(options, |watcher| options.watch(watcher));
        let start = Instant::now();
        let result =
            solve(&self.input.graph()?, &options).with_context(|| self.input.file_name.clone());
        self.seconds.set(Seconds { solve: start.elapsed().as_secs_f64(), ..self.seconds.get() });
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
                capacity: reading.capacity.clone(),
                largest_component: reading.largest_component,
                ..question
            },
            seconds: self.common.timings.then(|| self.seconds.get()),
            ..Answer::default()
        }
    }

    /// The number of components, and the hints, if a cut has the value 0.
    fn component_count(&self, value: u64) -> Result<Option<usize>> {
        (value == 0).then(|| hints::disconnected(&self.input, &self.common.reading)).transpose()
    }

    /// Writes the file that was asked for, and prints the answer.
    fn deliver(
        &self,
        answer: &Answer,
        json: &impl serde::Serialize,
        text: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<()> {
        self.target.iter().try_for_each(|target| target.write(&self.input, answer, json))?;
        terminal::print(|out| {
            if self.common.json {
                return output::write_json(out, json);
            }
            writeln!(out, "{}", self.input.summary())?;
            text(out)?;
            answer.seconds.map_or(Ok(()), |Seconds { read, solve }| {
                writeln!(out, "Read in {read:.3} s, solved in {solve:.3} s.")
            })
        })
    }

    fn finish(&self, answer: &Answer, yes: bool) -> Outcome {
        self.deliver(answer, answer, |out| output::text::write(out, &self.input, answer))?;
        Ok(yes)
    }
}

pub fn orientation(toward: bool) -> Orientation {
    if toward { Orientation::Toward } else { Orientation::Away }
}
