//! The forms that an answer is written in.

mod file;
mod headline;
pub mod picture;
mod routing;
mod spreadsheet;
pub mod tables;
pub mod text;

pub use file::OutputFile;

use crate::answer::{Answer, Size};
use crate::front::Writer;
use crate::input::Input;
use anyhow::{Context, Result, ensure};
use arbpack_draw::{dot, svg};
use serde::Serialize;
use std::io::{self, Write};
use std::path::Path;

/// A form that an answer can be written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// What `verify` reads.
    Json,
    /// A table.
    Csv,
    /// A graph for Graphviz.
    Dot,
    /// A picture.
    Svg,
}

impl Form {
    /// The form of a file with this extension, in any case.
    pub fn of_extension(extension: &str) -> Option<Self> {
        match &*extension.to_ascii_lowercase() {
            "json" => Some(Self::Json),
            "csv" => Some(Self::Csv),
            "dot" | "gv" => Some(Self::Dot),
            "svg" => Some(Self::Svg),
            _ => None,
        }
    }

    /// Fails if the graph is too large for this form.
    pub(crate) fn check(self, input: &Input) -> Result<()> {
        let Size { vertices, edges, .. } = input.size();
        let (most_vertices, most_edges) = (svg::MOST_VERTICES, svg::MOST_EDGES);
        ensure!(
            self != Form::Svg || vertices <= most_vertices && edges <= most_edges,
            "the limit for SVG is {most_vertices} vertices and {most_edges} edges; write .dot instead"
        );
        Ok(())
    }
}

pub fn write(
    out: &mut dyn Write,
    form: Form,
    input: &Input,
    answer: &Answer,
    json: Writer,
) -> io::Result<()> {
    match form {
        Form::Json => json(out),
        Form::Csv => spreadsheet::write(out, input, answer),
        Form::Dot => dot::write(out, &picture::of(input, answer)),
        Form::Svg => svg::write(out, &picture::of(input, answer)),
    }
}

/// The file that `-o` names.
pub struct Target<'a> {
    file: OutputFile<'a>,
    form: Form,
}

impl<'a> Target<'a> {
    pub fn new(path: &'a Path, inputs: &[&Path]) -> Result<Self> {
        let form = Form::of_extension(&path.extension().unwrap_or_default().to_string_lossy())
            .with_context(|| format!("{} must end in .json, .csv, .dot or .svg", path.display()))?;
        Ok(Self { file: OutputFile::new(path, inputs)?, form })
    }

    pub fn form(&self) -> Form {
        self.form
    }

    /// Writes what is in its form already.
    pub fn fill(&self, write: Writer) -> Result<()> {
        self.file.write(write)
    }

    pub fn is_json(&self) -> bool {
        self.form == Form::Json
    }

    /// Fails if the graph has come from this file, or is too large for its form.
    pub fn check(&self, input: &Input) -> Result<()> {
        input
            .candidates
            .iter()
            .map(|links| &links.piped)
            .chain([&input.piped])
            .try_for_each(|piped| self.file.spare(piped))?;
        self.form.check(input)
    }

    pub fn write(&self, input: &Input, answer: &Answer, json: Writer) -> Result<()> {
        self.file.write(|out| write(out, self.form, input, answer, json))
    }
}

/// JSON that is safe on a terminal too: it escapes all that [`arbpack_io::escape`] does.
struct TerminalSafe;

impl serde_json::ser::Formatter for TerminalSafe {
    fn write_string_fragment<W: Write + ?Sized>(
        &mut self,
        out: &mut W,
        text: &str,
    ) -> io::Result<()> {
        if arbpack_io::escape(text) == text {
            return out.write_all(text.as_bytes());
        }
        text.encode_utf16().try_for_each(|unit| write!(out, "\\u{unit:04x}"))
    }
}

pub fn write_json(out: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    value.serialize(&mut serde_json::Serializer::with_formatter(&mut *out, TerminalSafe))?;
    writeln!(out)
}
