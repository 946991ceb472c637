//! An answer that is kept with its graph, and why there is none.

use crate::answer::Answer;
use crate::front::written;
use crate::input::Input;
use crate::output::{self, Form, Target};
use crate::verify;
use anyhow::Context;
use std::path::Path;
use std::{fmt, io};

/// An answer, in every form.
pub struct Report {
    is_yes: bool,
    json: String,
    text: String,
    input: Option<Input>,
}

impl Report {
    pub(crate) fn new(is_yes: bool, json: String, text: String) -> Self {
        Self { is_yes, json, text, input: None }
    }

    pub(crate) fn about(self, input: Input) -> Self {
        Self { input: Some(input), ..self }
    }

    /// Whether the answer is yes. A question that is not of that kind always gets one.
    pub fn is_yes(&self) -> bool {
        self.is_yes
    }

    /// What `--json` prints.
    pub fn json(&self) -> &str {
        &self.json
    }

    /// The summary for people.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The graph's vertices, and each edge with its id and ends.
    pub fn graph(&self) -> (Vec<String>, Vec<(usize, u32, u32)>) {
        let Some(input) = &self.input else { return Default::default() };
        let names = input.vertices().map(|vertex| input.name(vertex).into());
        let edge = |(&(from, to), at)| (input.edge_id(arbpack::EdgeId(at)), from, to);
        (names.collect(), input.file.edges.iter().zip(0..).map(edge).collect())
    }

    fn parts(&self) -> anyhow::Result<(&Input, Answer<'static>)> {
        let input = self.input.as_ref().context("this is no answer about a graph")?;
        Ok((input, serde_json::from_str(&self.json)?))
    }

    /// Has the checker judge the answer, and says in a sentence what it has confirmed.
    ///
    /// # Errors
    /// With the first thing that is wrong.
    pub fn verify(&self) -> Result<String, Error> {
        let (input, answer) = self.parts()?;
        let finding = verify::judge(input, &answer);
        let message = verify::message(input, &finding);
        if finding.is_ok() { Ok(message) } else { Err(anyhow::Error::msg(message).into()) }
    }

    /// What `-o` would write.
    ///
    /// # Errors
    /// If the answer does not suit the form, or is too large for it.
    pub fn render(&self, form: Form) -> Result<String, Error> {
        let (input, answer) = self.parts()?;
        form.check(&answer)?;
        Ok(written(&|out| {
            output::write(out, form, input, &answer, &|out| out.write_all(self.json.as_bytes()))
        })?)
    }

    /// Writes a file as `-o` does, whole or not at all.
    ///
    /// # Errors
    /// Those of [`Report::render`], or if the file cannot be written or is the graph's own.
    pub fn save(&self, path: &Path) -> Result<(), Error> {
        let (input, answer) = self.parts()?;
        let target = Target::new(path, &Vec::from_iter(input.paths.iter().map(AsRef::as_ref)))?;
        target.check(input)?;
        Ok(target.write(input, &answer, &|out| out.write_all(self.json.as_bytes()))?)
    }
}

/// Why there is no answer. It displays as one line with all its causes.
#[derive(Debug)]
pub struct Error(anyhow::Error);

/// What an [`Error`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The words are no command.
    Usage,
    /// A file cannot be opened or written.
    Io(io::ErrorKind),
    /// The graph or a value does not suit the question.
    Input,
    /// The front end has stopped the run.
    Cancelled,
    /// There is not enough memory.
    OutOfMemory,
}

impl Error {
    /// What it is about.
    pub fn kind(&self) -> ErrorKind {
        let of_cause = |cause: &(dyn std::error::Error + 'static)| {
            let io = cause.downcast_ref::<io::Error>();
            let solver = io.and_then(|io| io.get_ref()?.downcast_ref()).or(cause.downcast_ref());
            match (solver, cause.downcast_ref().map(arbpack_io::Error::kind)) {
                (Some(arbpack::Error::Cancelled), _) => Some(ErrorKind::Cancelled),
                (Some(arbpack::Error::OutOfMemory { .. }), _)
                | (_, Some(arbpack_io::ErrorKind::OutOfMemory)) => Some(ErrorKind::OutOfMemory),
                (_, Some(arbpack_io::ErrorKind::Io)) => Some(ErrorKind::Io(io::ErrorKind::Other)),
                _ if cause.is::<clap::Error>() => Some(ErrorKind::Usage),
                _ => io.map(|io| ErrorKind::Io(io.kind())),
            }
        };
        self.0.chain().find_map(of_cause).unwrap_or(ErrorKind::Input)
    }
}

impl From<anyhow::Error> for Error {
    fn from(error: anyhow::Error) -> Self {
        Self(error)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{:#}", self.0)
    }
}

impl std::error::Error for Error {}
