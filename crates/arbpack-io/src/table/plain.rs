//! The fast path for names: rows without quotes, brackets or padding, and of full width.
//!
//! Like `integers`, it takes such rows straight from the buffer, and stops before any other.

use super::fields::Separator;
use super::layout::Layout;
use crate::{builder::Builder, error::Result, text::Text};

const BATCH: usize = 256;

/// Reads the plain rows at the start of the buffered text. `values` has the field and the column of
/// each value.
pub(super) fn read_rows(
    text: &mut Text,
    layout: &Layout,
    values: &[(usize, usize)],
    builder: &mut Builder,
) -> Result<()> {
    loop {
        let (mut fields, mut rest, mut rows) = (Vec::new(), text.buffered(), 0);
        while rows < BATCH
            && let Some(next) = row(rest, layout, &mut fields)
        {
            (rest, rows) = (next, rows + 1);
        }
        let batch = fields.chunks_exact(layout.width).take(rows);
        let names: Vec<_> =
            batch.clone().flat_map(|row| [row[layout.from], row[layout.to]]).collect();
        let found = builder.names.find_most(&names);
        for ((row, line), at) in batch.zip(text.line + 1..).zip((0..).step_by(2)) {
            let mut vertex =
                |at: usize| found[at].map_or_else(|| builder.names.intern(names[at]), Ok);
            let ends = (vertex(at)?, vertex(at + 1)?);
            builder.edge(ends.0, ends.1, line)?;
            values
                .iter()
                .try_for_each(|&(field, column)| builder.columns.set(column, row[field]))?;
        }
        text.consume(text.buffered().len() - rest.len(), rows as u64);
        if rows < BATCH {
            return Ok(());
        }
    }
}

/// Adds the fields of the row at the start of `text`, and returns what follows it.
#[inline]
fn row<'a>(mut text: &'a str, layout: &Layout, fields: &mut Vec<&'a str>) -> Option<&'a str> {
    for column in 0..layout.width {
        let is_end = |byte: u8| match layout.separator {
            Separator::Blanks => byte <= b' ' || !byte.is_ascii(),
            Separator::Delimiter(mark) => byte == mark as u8 || byte == b'\n',
        };
        let (field, rest) = text.split_at(text.bytes().position(is_end)?);
        let (first, last, mark) =
            (field.chars().next()?, field.chars().next_back()?, rest.as_bytes()[0]);
        let is_plain = (first.is_alphanumeric() || first == '-') && !last.is_whitespace();
        if !is_plain
            || (mark == b'\n') != (column + 1 == layout.width)
            || !mark.is_ascii()
            || layout.separator == Separator::Blanks && !mark.is_ascii_whitespace()
        {
            return None;
        }
        // A repeat of the header is no edge.
        if column == layout.from
            && layout.header.as_ref().is_some_and(|(names, _)| names[column] == field)
        {
            return None;
        }
        fields.push(field);
        text = &rest[1..];
    }
    Some(text)
}
