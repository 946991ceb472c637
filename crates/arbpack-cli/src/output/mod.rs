//! The forms that an answer is written in.

pub mod picture;
mod spreadsheet;
pub mod text;

use crate::answer::{Answer, Size};
use crate::input::Input;
use anyhow::{Context, Result, bail, ensure};
use arbpack_draw::{dot, svg};
use serde::Serialize;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Json,
    Csv,
    Dot,
    Svg,
}

/// The file that `-o` names.
pub struct Target<'a> {
    file: OutputFile<'a>,
    form: Form,
}

impl<'a> Target<'a> {
    pub fn new(path: &'a Path, graph_file: &Path) -> Result<Self> {
        let form =
            match &*path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase() {
                "json" => Form::Json,
                "csv" => Form::Csv,
                "dot" | "gv" => Form::Dot,
                "svg" => Form::Svg,
                _ => bail!("{} must end in .json, .csv, .dot or .svg", path.display()),
            };
        Ok(Self { file: OutputFile::new(path, graph_file)?, form })
    }

    pub fn is_json(&self) -> bool {
        self.form == Form::Json
    }

    pub fn check_size(&self, Size { vertices, edges, .. }: Size) -> Result<()> {
        let (most_vertices, most_edges) = (svg::MOST_VERTICES, svg::MOST_EDGES);
        ensure!(
            self.form != Form::Svg || vertices <= most_vertices && edges <= most_edges,
            "the limit for SVG is {most_vertices} vertices and {most_edges} edges; write .dot instead"
        );
        Ok(())
    }

    pub fn write(&self, input: &Input, answer: &Answer, json: &impl Serialize) -> Result<()> {
        self.file.write(|out| match self.form {
            Form::Json => write_json(out, json),
            Form::Csv => spreadsheet::write(out, input, answer),
            Form::Dot => dot::write(out, &picture::of(input, answer)),
            Form::Svg => svg::write(out, &picture::of(input, answer)),
        })
    }
}

/// A file that will appear whole or not at all.
pub struct OutputFile<'a> {
    path: &'a Path,
    /// Where the path leads, if it is a link.
    real_path: PathBuf,
}

impl<'a> OutputFile<'a> {
    /// Fails now, not after a long run, if the file cannot be written or is the graph itself.
    pub fn new(path: &'a Path, graph_file: &Path) -> Result<Self> {
        let real_path = path.canonicalize().or_else(|_| std::path::absolute(path))?;
        let is_graph = graph_file.canonicalize().is_ok_and(|graph_file| graph_file == real_path);
        ensure!(!is_graph, "{} is the graph itself, and would be lost", path.display());
        ensure!(
            real_path.is_file() || !real_path.exists(),
            "{} is not a plain file",
            path.display()
        );
        let file = Self { path, real_path };
        file.draft().with_context(|| format!("cannot write {}", path.display()))?;
        Ok(file)
    }

    fn draft(&self) -> io::Result<tempfile::NamedTempFile> {
        let folder = self.real_path.parent().unwrap_or(Path::new("/"));
        folder.metadata()?;
        tempfile::Builder::new()
            .prefix(".arbpack")
            .make_in(folder, |path| std::fs::File::create_new(path))
    }

    pub fn write(&self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        let replace = || {
            let mut out = BufWriter::new(self.draft()?);
            write(&mut out)?;
            let draft = out.into_inner()?;
            if let Ok(old) = self.real_path.metadata() {
                draft.as_file().set_permissions(old.permissions())?;
            }
            draft.as_file().sync_all()?;
            io::Result::Ok(draft.persist(&self.real_path)?)
        };
        replace().map(drop).with_context(|| format!("cannot write {}", self.path.display()))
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
