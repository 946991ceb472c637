//! One reader for each format that is no table.

pub(crate) mod adjacency_list;
pub(crate) mod containerlab;
pub(crate) mod dimacs;
pub(crate) mod dot;
mod gdf;
mod gexf;
pub(crate) mod gml;
pub(crate) mod graph6;
mod graphml;
pub(crate) mod json;
pub(crate) mod matrix;
mod matrix_market;
pub(crate) mod metis;
pub(crate) mod pajek;
pub(crate) mod repetita;
pub(crate) mod rocketfuel;
pub(crate) mod sif;
pub(crate) mod sndlib;
pub(crate) mod tgf;
pub(crate) mod tntp;
pub(crate) mod typed;
mod xgmml;
pub(crate) mod xml;

use crate::builder::Builder;
use crate::decode::count_lines;
use crate::error::{Error, Result, quote};
use crate::number::{truth, unsigned};
use crate::{Format, limits, table, text::Text};

/// Reads the text as `format`, and returns the member of its family that it has turned out to be.
pub(crate) fn read(format: Format, text: &mut Text, builder: &mut Builder) -> Result<Format> {
    let read = match format {
        Format::EdgeList if !builder.options.describes_a_table() && typed::detect(text.head()) => {
            typed::read
        }
        Format::EdgeList | Format::Csv | Format::Tsv => return table::read(text, builder),
        Format::Graph6 | Format::Sparse6 | Format::Digraph6 => return graph6::read(text, builder),
        Format::Json | Format::Cx => return json::read(text, builder),
        Format::Xlsx | Format::Ods => {
            return Err(Error::unsupported(format!("this is no {format} file")));
        }
        Format::AdjacencyList => adjacency_list::read,
        Format::AdjacencyMatrix => matrix::read,
        Format::Containerlab => containerlab::read,
        Format::Dimacs => dimacs::read,
        Format::Dot => dot::read,
        Format::Gdf => gdf::read,
        Format::Gexf => gexf::read,
        Format::Gml => gml::read,
        Format::GraphMl => graphml::read,
        Format::MatrixMarket => matrix_market::read,
        Format::Metis => metis::read,
        Format::Pajek => pajek::read,
        Format::Repetita => repetita::read,
        Format::Rocketfuel => rocketfuel::read,
        Format::Sif => sif::read,
        Format::Sndlib => sndlib::read,
        Format::Tgf => tgf::read,
        Format::Tntp => tntp::read,
        Format::Xgmml => xgmml::read,
    };
    read(text, builder).map(|()| format)
}

/// Whether `value` says directed or undirected.
fn direction(value: Option<&str>) -> Result<Option<bool>> {
    let Some(value) = value else { return Ok(None) };
    match value.to_ascii_lowercase().as_str() {
        "directed" => Ok(Some(true)),
        "undirected" | "mutual" => Ok(Some(false)),
        _ => truth(value)
            .map(Some)
            .ok_or_else(|| Error::syntax(format!("{} is no direction", quote(value)))),
    }
}

/// A count in a header.
fn count(word: Option<&str>, what: &str) -> Result<u64> {
    let word = word.ok_or_else(|| Error::syntax(format!("the number of {what} is missing")))?;
    unsigned(word).ok_or_else(|| Error::syntax(format!("{} is no number of {what}", quote(word))))
}

fn vertex_count(word: Option<&str>) -> Result<usize> {
    limits::check(count(word, "vertices")?, "vertices", limits::VERTICES)
}

fn edge_count(word: Option<&str>) -> Result<u64> {
    Ok(limits::check(count(word, "edges")?, "edges", limits::EDGES)? as u64)
}

/// One of the vertices that a file numbers from 1 to `vertices`.
fn numbered(word: Option<&str>, vertices: usize) -> Result<u32> {
    let word = word.ok_or_else(|| Error::syntax("a vertex is missing"))?;
    let number = unsigned(word).filter(|number| (1..=vertices as u64).contains(number));
    let cause = || format!("{} is not one of the vertices 1 to {vertices}", quote(word));
    number.map(|number| number as u32 - 1).ok_or_else(|| Error::syntax(cause()))
}

fn check_nesting(depth: usize) -> Result<()> {
    limits::check(depth as u64, "levels of nesting", limits::NESTING).map(drop)
}

/// Finds the lines of positions in a text, in time for the distance from the last one.
struct Lines<'a> {
    text: &'a [u8],
    position: usize,
    line: u64,
}

impl<'a> Lines<'a> {
    fn new(text: &'a str) -> Self {
        Self { text: text.as_bytes(), position: 0, line: 1 }
    }

    fn at(&mut self, position: usize) -> u64 {
        let position = position.min(self.text.len());
        if position >= self.position {
            self.line += count_lines(&self.text[self.position..position]);
        } else {
            self.line -= count_lines(&self.text[position..self.position]);
        }
        self.position = position;
        self.line
    }

    /// The line on which `part` of the text starts.
    fn of(&mut self, part: &str) -> u64 {
        self.at(part.as_ptr().addr() - self.text.as_ptr().addr())
    }
}
