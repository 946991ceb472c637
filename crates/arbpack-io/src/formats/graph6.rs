//! graph6, sparse6 and digraph6: one graph a line, six bits a character.

use crate::builder::Builder;
use crate::error::{Error, Result};
use crate::text::{Head, Text};
use crate::{Format, limits};

const HEADERS: [&str; 3] = [">>graph6<<", ">>sparse6<<", ">>digraph6<<"];

/// One line, taken apart.
struct Code<'a> {
    format: Format,
    vertices: u64,
    body: &'a [u8],
}

fn without_header(row: &str) -> &str {
    HEADERS.iter().find_map(|header| row.trim().strip_prefix(header)).unwrap_or(row.trim())
}

fn is_code(byte: &u8) -> bool {
    (63..=126).contains(byte)
}

impl<'a> Code<'a> {
    fn parse(row: &'a str) -> Result<Self> {
        let (format, bytes) = match row.as_bytes() {
            [b':', rest @ ..] => (Format::Sparse6, rest),
            [b'&', rest @ ..] => (Format::Digraph6, rest),
            [b';', ..] => return Err(Error::unsupported("incremental sparse6 is not read")),
            bytes => (Format::Graph6, bytes),
        };
        if !bytes.iter().all(is_code) {
            return Err(Error::syntax(format!("a character is outside the range of {format}")));
        }
        let (rest, digits) = match bytes {
            [126, 126, rest @ ..] => (rest, 6),
            [126, rest @ ..] => (rest, 3),
            _ => (bytes, 1),
        };
        let (size, body) = rest
            .split_at_checked(digits)
            .ok_or_else(|| Error::truncated("the size is cut short"))?;
        Ok(Self {
            format,
            vertices: size.iter().fold(0, |sum, &byte| sum << 6 | u64::from(byte - 63)),
            body,
        })
    }

    /// How many characters the body must have. Any number will do for sparse6.
    fn length(&self) -> u128 {
        let vertices = u128::from(self.vertices);
        match self.format {
            Format::Graph6 => (vertices * vertices.saturating_sub(1) / 2).div_ceil(6),
            Format::Digraph6 => (vertices * vertices).div_ceil(6),
            _ => self.body.len() as u128,
        }
    }

    fn bits(&self) -> impl Iterator<Item = bool> {
        self.body.iter().flat_map(|byte| (0..6).rev().map(move |bit| (byte - 63) >> bit & 1 == 1))
    }

    fn add_to(&self, builder: &mut Builder, line: u64) -> Result<()> {
        let count = limits::check(self.vertices, "vertices", limits::VERTICES)? as u32;
        let (found, needed) = (self.body.len() as u128, self.length());
        if found != needed {
            let cause = format!(
                "{count} vertices need {needed} characters of edges, and there are {found}"
            );
            return Err(if found < needed {
                Error::truncated(cause)
            } else {
                Error::syntax(cause)
            });
        }
        let directed = self.format == Format::Digraph6;
        (builder.stated, builder.symmetric) = (Some(directed), !directed);
        if self.format == Format::Sparse6 {
            self.add_sparse(count, builder, line)?;
        } else {
            let row = |major: u32| {
                (0..if directed { count } else { major }).map(move |minor| (major, minor))
            };
            for ((major, minor), _) in
                (0..count).flat_map(row).zip(self.bits()).filter(|(_, bit)| *bit)
            {
                let (from, to) = if directed { (major, minor) } else { (minor, major) };
                builder.edge(from, to, line)?;
            }
        }
        builder.number_vertices(0, count as usize)
    }

    /// Each step is a bit that moves on to the next vertex, and a vertex to jump to or to join.
    /// The padding is an unfinished step, or steps past the last vertex.
    fn add_sparse(&self, count: u32, builder: &mut Builder, line: u64) -> Result<()> {
        let width = u32::BITS - count.saturating_sub(1).leading_zeros();
        let (mut bits, mut vertex, mut left) = (self.bits(), 0, 6 * self.body.len());
        while left > width as usize {
            vertex += u32::from(bits.next() == Some(true));
            let other =
                bits.by_ref().take(width as usize).fold(0, |sum, bit| sum << 1 | u32::from(bit));
            if vertex.max(other) >= count {
                break;
            } else if other > vertex {
                vertex = other;
            } else {
                builder.edge(other, vertex, line)?;
            }
            left -= 1 + width as usize;
        }
        // Some writers pad a whole character of ones.
        match left < 6 || self.bits().skip(6 * self.body.len() - left).all(|bit| bit) {
            true => Ok(()),
            false => Err(Error::truncated("the last edge is cut short or damaged")),
        }
    }
}

/// Without a header or an extension, every line must be valid.
pub(crate) fn detect(head: Head, extension: Option<Format>) -> Option<Format> {
    let mut rows = head.text.lines().map(without_header).filter(|row| !row.is_empty()).peekable();
    if HEADERS.iter().any(|header| head.text.trim_start().starts_with(header)) {
        return Some(Format::Graph6);
    }
    let named = matches!(extension, Some(Format::Graph6 | Format::Sparse6 | Format::Digraph6));
    let fits = |code: Code| {
        named
            || code.length() == code.body.len() as u128
            || !head.complete && !head.text.contains('\n')
    };
    (rows.peek().is_some() && rows.all(|row| Code::parse(row).is_ok_and(fits)))
        .then_some(Format::Graph6)
}

/// Returns the format of the chosen line.
pub(crate) fn read(text: &mut Text, builder: &mut Builder) -> Result<Format> {
    let (mut graphs, mut format) = (0, Format::Graph6);
    while let Some((row, line)) = text.next_line()? {
        let row = without_header(row);
        if !row.is_empty() && graphs == builder.options.index.unwrap_or(0) {
            let code = Code::parse(row).and_then(|code| code.add_to(builder, line).map(|()| code));
            format = code.map_err(|error| error.at(line))?.format;
        }
        graphs += usize::from(!row.is_empty());
    }
    builder.chosen_graph(graphs).map(|_| format)
}
