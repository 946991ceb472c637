#![doc = include_str!("../README.md")]

// Bytes pass through `decode` (gzip, encodings, line ends) and `text` (lines) to the reader that
// `detect` picks. Every reader fills the one `builder`, which owns the limits and the warnings.

mod builder;
mod columns;
mod decimal;
mod declared;
mod decode;
mod detect;
mod error;
mod format;
mod formats;
mod graph;
pub mod limits;
mod names;
mod number;
mod table;
mod text;
mod values;

pub use decimal::Decimal;
pub use error::{Error, ErrorKind, Warning, WarningKind, escape};
pub use format::Format;
pub use graph::{Column, GraphFile, Options, Values};
pub use names::Names;

use builder::Builder;
use error::Result;
use std::{fs::File, io::Read, path::Path};
use text::Text;

/// Reads the graph in the file at `path`. Otherwise the same as [`read`].
///
/// # Errors
/// Those of [`read`], and [`ErrorKind::Io`] when the file cannot be opened.
///
/// # Example
/// ```
/// use arbpack_io::{ErrorKind, Options, read_path};
/// let error = read_path("no such file.gml", &Options::default()).unwrap_err();
/// assert_eq!((error.kind(), error.file()), (ErrorKind::Io, Some("no such file.gml")));
/// ```
pub fn read_path(path: impl AsRef<Path>, options: &Options) -> Result<GraphFile> {
    let mut options = options.clone();
    options.file_name.get_or_insert_with(|| path.as_ref().display().to_string());
    match File::open(path) {
        Ok(file) => read(file, &options),
        Err(error) => Err(Error::io(error).in_file(options.file_name.as_deref())),
    }
}

/// Reads one graph from `reader`, which need not be buffered.
///
/// Time is linear in the input. Formats made of lines are streamed, and take 8 bytes an edge, the
/// [`Names`], and 10 bytes an edge for each of [`Options::columns`]. GML, GraphML, DOT and JSON are
/// held in memory while they are read.
///
/// # Errors
/// When the input is unreadable, malformed, cut short, ambiguous or past one of the [`limits`], or
/// lacks a column or graph that `options` names. See [`ErrorKind`].
///
/// # Example
/// ```
/// let graph = arbpack_io::read("7 007\n007 x\n".as_bytes(), &Default::default())?;
/// assert_eq!(graph.edges, [(0, 1), (1, 2)]);
/// assert_eq!(graph.names.name(1), "007");
/// # Ok::<(), arbpack_io::Error>(())
/// ```
pub fn read(mut reader: impl Read, options: &Options) -> Result<GraphFile> {
    read_any(&mut reader, options).map_err(|error| error.in_file(options.file_name.as_deref()))
}

fn read_any(reader: &mut dyn Read, options: &Options) -> Result<GraphFile> {
    let mut text = Text::open(reader)?;
    let mut builder = Builder::new(options);
    let mut format = match options.format {
        Some(format) => format,
        None => detect::detect(text.head(), &mut builder)?,
    };
    refuse_idle_options(format, options)?;
    match format {
        Format::EdgeList | Format::Csv | Format::Tsv => {
            format = table::read(&mut text, &mut builder)?
        }
        Format::Graph6 | Format::Sparse6 | Format::Digraph6 => {
            format = formats::graph6::read(&mut text, &mut builder)?
        }
        Format::Dimacs => formats::dimacs::read(&mut text, &mut builder)?,
        Format::Metis => formats::metis::read(&mut text, &mut builder)?,
        Format::MatrixMarket => formats::matrix_market::read(&mut text, &mut builder)?,
        Format::Gml => formats::gml::read(&mut text, &mut builder)?,
        Format::GraphMl => formats::graphml::read(&mut text, &mut builder)?,
        Format::Dot => formats::dot::read(&mut text, &mut builder)?,
        Format::Pajek => formats::pajek::read(&mut text, &mut builder)?,
        Format::Json => formats::json::read(&mut text, &mut builder)?,
    }
    if let Some(line) = text.first_legacy_line() {
        builder.warn(WarningKind::Encoding, line, "the text is not UTF-8; read it as Windows-1252");
    }
    builder.finish(format)
}

/// An option that a format has no use for is an error, so that nobody thinks it was obeyed.
fn refuse_idle_options(format: Format, options: &Options) -> Result<()> {
    use Format::{Csv, Dimacs, EdgeList, Json, MatrixMarket, Metis, Tsv};
    let is_table = matches!(format, EdgeList | Csv | Tsv);
    if !is_table && (options.from.is_some() || options.to.is_some() || options.header.is_some()) {
        let cause = format!("--from, --to and --header are for tables, and this is {format}");
        return Err(Error::unsupported(cause));
    }
    if is_table || matches!(format, Dimacs | Metis | MatrixMarket | Json) {
        Builder::new(options).chosen_graph(1)?;
    }
    Ok(())
}
