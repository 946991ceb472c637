//! The first rows of a table, from which its layout is judged.

use super::fields::{Fields, Separator};
use crate::text::{Text, is_comment};

/// How many rows show the separator and the header.
pub(super) const SAMPLE_ROWS: usize = 200;

pub(super) struct Row {
    pub fields: Fields,
    pub line: u64,
    /// The text of its first line.
    pub text: String,
}

impl Row {
    pub fn width(&self) -> usize {
        self.fields.len()
    }

    pub fn filled(&self) -> usize {
        self.fields.iter().filter(|field| !field.is_empty()).count()
    }
}

/// The first rows that are neither empty nor comments. One that cannot be split has no fields.
pub(super) fn sample(text: &Text, separator: Separator, most: usize) -> Vec<Row> {
    let mut rows = Vec::new();
    let mut lines = text.head().text.lines().zip(text.line + 1..);
    while let Some((first, line)) = lines.find(|(line, _)| !is_comment(line)) {
        let mut fields = Fields::default();
        let mut outcome = fields.split(first, separator);
        while let (true, Some((more, _))) = (outcome.is_ok() && fields.open, lines.clone().next()) {
            lines.next();
            outcome = fields.split(more, separator);
        }
        if outcome.is_err() || fields.open {
            rows.push(Row { fields: Fields::default(), line, text: first.to_owned() });
        } else if fields.len() > 0 {
            rows.push(Row { fields, line, text: first.to_owned() });
        }
        if rows.len() == most {
            break;
        }
    }
    rows
}

/// The distinct values in a column.
pub(super) fn values(rows: &[Row], column: usize) -> std::collections::HashSet<&str> {
    rows.iter().map(|row| row.fields.get(column)).filter(|value| !value.is_empty()).collect()
}

/// Whether some value stands in both columns, as the vertices of nearly every graph do.
pub(super) fn overlap(rows: &[Row], one: usize, other: usize) -> bool {
    !values(rows, one).is_disjoint(&values(rows, other))
}
