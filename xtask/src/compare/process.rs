//! Runs programs under limits, and reads their values and times.
//!
//! Every program times itself, from the edges in memory to the answer. A peer in `xtask/peers`
//! ends its output with the line `{"value": ..., "seconds": ...}`.

use super::bench::Bench;
use super::files::GraphFile;
use super::table;
use anyhow::{Context, Result, bail, ensure};
use serde::Deserializer;
use serde::de::{IgnoredAny, MapAccess, Visitor};
use serde_json::Value;
use std::ffi::OsString;
use std::fmt;
use std::io::{Read, Seek};
use std::process::{Command, Stdio};
use std::time::Instant;

/// A command line.
#[derive(Clone, Debug)]
pub struct Job {
    words: Vec<OsString>,
    runs: Option<u32>,
    limit: Option<f64>,
}

impl Job {
    pub fn new(program: impl Into<OsString>) -> Self {
        Self { words: vec![program.into()], runs: None, limit: None }
    }

    /// A copy with one more argument.
    pub fn arg(&self, word: impl Into<OsString>) -> Self {
        self.args([word])
    }

    /// A copy with more arguments.
    pub fn args(&self, words: impl IntoIterator<Item = impl Into<OsString>>) -> Self {
        let mut job = self.clone();
        job.words.extend(words.into_iter().map(Into::into));
        job
    }

    /// A copy that the program of `wrapper` runs.
    pub fn under(&self, wrapper: &Self) -> Self {
        Self { words: wrapper.args(&self.words).words, ..*self }
    }

    /// A copy that runs only once, under a time limit of its own.
    pub fn once(&self, limit: f64) -> Self {
        Self { runs: Some(1), limit: Some(limit), ..self.clone() }
    }

    /// A copy of our binary's job that runs a subcommand on `file`, read in its own direction.
    pub fn on(&self, subcommand: &str, file: &GraphFile) -> Self {
        let direction = if file.graph.directed { "--directed" } else { "--undirected" };
        self.arg(subcommand).arg(file.path()).arg(direction)
    }
}

/// What a program found, and in what time.
#[derive(Clone, Debug, serde::Deserialize)]
pub struct Answer {
    pub value: Value,
    pub seconds: f64,
}

/// How the runs of a program ended. It displays as a table cell.
#[derive(Clone, Debug)]
pub enum Outcome {
    /// The answer of the fastest run.
    Done(Answer),
    /// There was no answer within this many seconds.
    TimedOut(f64),
    /// The peer crashed or hit the memory cap. Its last words went to standard error.
    Failed,
    /// The program was not run.
    Skipped,
}

impl Outcome {
    pub fn answer(&self) -> Option<&Answer> {
        if let Self::Done(answer) = self { Some(answer) } else { None }
    }

    /// The value, as a cell.
    pub fn value(&self) -> String {
        self.answer().map_or(table::NOTHING.into(), |answer| answer.value.to_string())
    }

    pub fn seconds(&self) -> Option<f64> {
        self.answer().map(|answer| answer.seconds)
    }

    /// The answer with the least time, or else the first outcome.
    pub fn fastest(outcomes: impl IntoIterator<Item = Self>) -> Self {
        let time = |outcome: &Self| outcome.seconds().unwrap_or(f64::INFINITY);
        outcomes.into_iter().min_by(|a, b| time(a).total_cmp(&time(b))).unwrap_or(Self::Skipped)
    }

    /// Fails if both have a value and the values differ. `peer` names the other program.
    pub fn agree(&self, peer: &str, other: &Self) -> Result<()> {
        if let (Some(Answer { value: ours, .. }), Some(Answer { value: theirs, .. })) =
            (self.answer(), other.answer())
        {
            // Floats agree to one part in 10⁹, but two integers must match exactly.
            let float = ours.is_f64() || theirs.is_f64();
            let same = if float {
                ours.as_f64()
                    .zip(theirs.as_f64())
                    .is_some_and(|(ours, theirs)| (ours - theirs).abs() <= 1e-9 * theirs.abs())
            } else {
                ours == theirs
            };
            ensure!(same, "{peer} gives the value {theirs}, and we give {ours}");
        }
        Ok(())
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Done(answer) => formatter.write_str(&table::figure(answer.seconds)),
            Self::TimedOut(limit) => write!(formatter, "no answer in {limit}"),
            Self::Failed => formatter.write_str("fails"),
            Self::Skipped => formatter.write_str(table::NOTHING),
        }
    }
}

impl Bench<'_> {
    /// Times a job of our binary: `arbpack.on("pack", &file)`. The value is `field` of its JSON
    /// answer, or its length if it is a list, and the time is `solve`. A crash is an error.
    pub fn ours(&self, job: &Job, field: &str) -> Result<Outcome> {
        self.ours_timed(job, field, "solve")
    }

    /// Like [`Bench::ours`], for the time of `phase`: `read` or `solve`.
    pub fn ours_timed(&self, job: &Job, field: &str, phase: &str) -> Result<Outcome> {
        self.ours_by(job, field, phase, |list| list.len().into())
    }

    /// The same, with the `digest` of a list as its value.
    pub fn ours_by(
        &self,
        job: &Job,
        field: &str,
        phase: &str,
        digest: fn(&[Value]) -> Value,
    ) -> Result<Outcome> {
        let job = job.args(["--json", "--timings"]);
        let outcome = self.repeat(&job, &|output| {
            let mut parser = serde_json::Deserializer::from_str(output);
            let [value, times] = parser.deserialize_map(Fields([field, "seconds"]))?;
            let value =
                value.map(|value| value.as_array().map(|list| digest(list)).unwrap_or(value));
            let seconds = times.and_then(|times| times[phase].as_f64());
            Ok(Answer {
                value: value.with_context(|| format!("the answer has no {field}"))?,
                seconds: seconds.with_context(|| format!("the answer has no {phase} time"))?,
            })
        })?;
        ensure!(!matches!(outcome, Outcome::Failed), "{:?} failed", job.words);
        Ok(outcome)
    }

    /// Times a peer of `xtask/peers` under the memory cap.
    pub fn peer(&self, job: &Job) -> Result<Outcome> {
        self.peer_with(job, &|output| {
            Ok(serde_json::from_str(output.lines().last().unwrap_or_default())?)
        })
    }

    /// Like [`Bench::peer`], for a program whose output `parse` reads.
    pub fn peer_with(&self, job: &Job, parse: &dyn Fn(&str) -> Result<Answer>) -> Result<Outcome> {
        let cap = format!("--as={}", (self.settings.memory * 1e9) as u64);
        self.repeat(&job.under(&Job::new("prlimit").args([&cap, "--core=0"])), parse)
    }

    fn repeat(&self, job: &Job, parse: &dyn Fn(&str) -> Result<Answer>) -> Result<Outcome> {
        let limit = job.limit.unwrap_or(self.settings.limit);
        let start = Instant::now();
        let mut best = self.attempt(job, limit, parse)?;
        for _ in 1..job.runs.unwrap_or(self.settings.runs) {
            if best.answer().is_none() || start.elapsed().as_secs_f64() > limit {
                break;
            }
            match self.attempt(job, limit, parse)? {
                Outcome::Failed => return Ok(Outcome::Failed),
                next => {
                    best.agree(&format!("another run of {:?}", job.words), &next)?;
                    best = Outcome::fastest([best, next]);
                }
            }
        }
        Ok(best)
    }

    fn attempt(
        &self,
        job: &Job,
        limit: f64,
        parse: &dyn Fn(&str) -> Result<Answer>,
    ) -> Result<Outcome> {
        // A file, unlike a pipe, keeps this process off the cores while the program runs.
        let mut printed = tempfile::tempfile_in(&self.folder)?;
        let mut command = Command::new("timeout");
        command.args(["--kill-after=5", &limit.to_string()]).args(&job.words);
        let ended = command.stdin(Stdio::null()).stdout(printed.try_clone()?).output();
        let ended = ended.context("starting timeout, of GNU coreutils")?;
        let complaint = String::from_utf8_lossy(&ended.stderr);
        let complaint = complaint.lines().last().unwrap_or_default();
        match ended.status.code() {
            Some(0) => {
                let mut output = String::new();
                printed.rewind()?;
                printed.read_to_string(&mut output)?;
                let answer = parse(&output).with_context(|| format!("reading {:?}", job.words))?;
                Ok(Outcome::Done(answer))
            }
            Some(124) => Ok(Outcome::TimedOut(limit)),
            Some(125..=127) => bail!("{:?} did not start: {complaint}", job.words),
            _ => {
                eprintln!("{:?} ended with {}: {complaint:?}", job.words, ended.status);
                Ok(Outcome::Failed)
            }
        }
    }
}

/// Takes two fields from a JSON object without building the rest, which may be millions of edges.
struct Fields<'a>([&'a str; 2]);

impl<'de> Visitor<'de> for Fields<'_> {
    type Value = [Option<Value>; 2];

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut object: A) -> Result<Self::Value, A::Error> {
        let mut values = [None, None];
        while let Some(key) = object.next_key::<String>()? {
            match self.0.iter().position(|&name| name == key) {
                Some(place) => values[place] = Some(object.next_value()?),
                None => _ = object.next_value::<IgnoredAny>()?,
            }
        }
        Ok(values)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use serde_json::json;

    fn done(value: Value, seconds: f64) -> Outcome {
        Outcome::Done(Answer { value, seconds })
    }

    #[test]
    fn a_different_value_is_an_error() {
        let six = done(json!(6), 1.0);
        assert!(six.agree("peer", &done(json!(6.0), 2.0)).is_ok());
        assert!(six.agree("peer", &Outcome::TimedOut(1.0)).is_ok());
        assert!(six.agree("peer", &done(json!(16), 2.0)).is_err());
        let large = done(json!(u64::MAX), 1.0);
        assert!(large.agree("peer", &done(json!(u64::MAX - 1), 1.0)).is_err());
    }

    #[test]
    fn the_fastest_answer_counts() {
        let outcomes = [Outcome::Failed, done(json!(1), 2.0), done(json!(1), 0.5)];
        assert_eq!(Outcome::fastest(outcomes).seconds(), Some(0.5));
    }
}
