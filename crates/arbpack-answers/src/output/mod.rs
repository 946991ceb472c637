//! The forms that an answer is written in.

mod file;
mod headline;
pub mod picture;
mod routing;
mod spreadsheet;
pub mod tables;
pub mod text;

pub use file::OutputFile;

use crate::answer::Answer;
use crate::front::Writer;
use crate::input::Input;
use anyhow::{Context, Result, ensure};
use arbpack_draw::{dot, page, svg};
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
    /// A page to explore, in one file that loads nothing.
    Html,
}

impl Form {
    /// The form of a file with this extension, in any case.
    pub fn of_extension(extension: &str) -> Option<Self> {
        match &*extension.to_ascii_lowercase() {
            "json" => Some(Self::Json),
            "csv" => Some(Self::Csv),
            "dot" | "gv" => Some(Self::Dot),
            "svg" => Some(Self::Svg),
            "html" | "htm" => Some(Self::Html),
            _ => None,
        }
    }

    /// Fails if this form cannot hold failover tables of `k` trees on `vertices` for so many `destinations`.
    pub(crate) fn check_tables(self, destinations: usize, k: u64, vertices: usize) -> Result<()> {
        const MOST_HOPS: u128 = 4_000_000;
        let hops = destinations as u128 * u128::from(k) * vertices.saturating_sub(1) as u128;
        ensure!(
            matches!(self, Self::Json | Self::Csv) || destinations == 1 || hops <= MOST_HOPS,
            "the tables for all destinations have {hops} next hops, and the limit for a page or a picture is \
             {MOST_HOPS}; choose one destination with --root"
        );
        Ok(())
    }

    /// Fails if the answer is too large for this form.
    pub(crate) fn check(self, answer: &Answer) -> Result<()> {
        let destinations = answer.destinations.as_ref().map_or(0, Vec::len);
        self.check_tables(destinations, answer.survives.unwrap_or(0) + 1, answer.graph.vertices)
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
        Form::Dot => dot::write(out, &picture::overview(input, answer)?),
        Form::Svg => svg::write_scene(out, picture::scene(input, answer)),
        Form::Html => page::write(out, picture::scene(input, answer)),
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
            .with_context(|| {
                format!("{} must end in .json, .csv, .dot, .svg or .html", path.display())
            })?;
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

    /// Fails if the graph has come from this file.
    pub fn check(&self, input: &Input) -> Result<()> {
        input
            .candidates
            .iter()
            .map(|links| &links.piped)
            .chain([&input.piped])
            .try_for_each(|piped| self.file.spare(piped))
    }

    pub fn write(&self, input: &Input, answer: &Answer, json: Writer) -> Result<()> {
        self.form.check(answer)?;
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
