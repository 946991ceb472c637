//! One reader for each format that is no table.

pub(crate) mod dimacs;
pub(crate) mod dot;
pub(crate) mod gml;
pub(crate) mod graph6;
pub(crate) mod graphml;
pub(crate) mod json;
pub(crate) mod matrix_market;
pub(crate) mod metis;
pub(crate) mod pajek;

use crate::decode::count_lines;
use crate::error::{Error, Result, quote};
use crate::limits;
use crate::number::unsigned;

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
