//! What a run needs of the program that has asked.

use crate::Report;
use anyhow::{Context, Result};
use arbpack::Progress;
use arbpack_io::GraphFile;
use std::io::{self, BufWriter, Write};
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::Arc;

/// The program that asks. By default it shows nothing and stops nothing.
pub trait FrontEnd: Send + Sync + 'static {
    /// Gets a line of the kind "hint", "note" or "warning". It holds users' text: see [`arbpack_io::escape`].
    fn note(&self, _kind: &str, _message: &str) {}

    /// Learns that a long step begins, or with `None` that it is over.
    fn step(&self, _name: Option<&'static str>) {}

    /// Is called often, from any thread, while a solver runs. A break stops the run.
    fn watch(&self, _progress: Progress) -> ControlFlow<()> {
        ControlFlow::Continue(())
    }

    /// The graph that `path` stands for, if it is in memory and in no file.
    fn graph(
        &self,
        _path: &Path,
        _options: &arbpack_io::Options,
    ) -> Option<Result<GraphFile, arbpack_io::Error>> {
        None
    }
}

#[derive(Clone)]
pub struct Front {
    pub end: Arc<dyn FrontEnd>,
    /// Whether the answer goes into the report, and not to standard output.
    pub keeps: bool,
}

/// Writes one form of an answer.
pub type Writer<'a> = &'a dyn Fn(&mut dyn Write) -> io::Result<()>;

impl Front {
    pub fn new(end: impl FrontEnd, keeps: bool) -> Self {
        Self { end: Arc::new(end), keeps }
    }

    pub fn note(&self, kind: &str, message: impl AsRef<str>) {
        self.end.note(kind, message.as_ref());
    }

    pub fn during<T>(&self, step: &'static str, work: impl FnOnce() -> T) -> T {
        self.end.step(Some(step));
        let outcome = work();
        self.end.step(None);
        outcome
    }

    /// Keeps both forms, or prints one: the text below the line on how the file was read. A reader that has gone
    /// away is no error.
    pub fn deliver(
        &self,
        is_yes: bool,
        summary: &str,
        as_json: bool,
        [json, text]: [Writer; 2],
    ) -> Result<Report> {
        if self.keeps {
            return Ok(Report::new(is_yes, written(json)?, written(text)?));
        }
        let mut out = BufWriter::new(io::stdout().lock());
        let printed = if as_json {
            json(&mut out)
        } else {
            writeln!(out, "{summary}").and_then(|()| text(&mut out))
        };
        match printed.and_then(|()| out.flush()) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {}
            outcome => outcome.context("cannot write to standard output")?,
        }
        Ok(Report::new(is_yes, String::new(), String::new()))
    }
}

pub fn written(write: Writer) -> Result<String> {
    let mut bytes = Vec::new();
    write(&mut bytes)?;
    Ok(String::from_utf8(bytes)?)
}
