//! The Trivial Graph Format: `ID LABEL` lines, a line with `#`, and `ID ID LABEL` lines.

use crate::Format;
use crate::builder::Builder;
use crate::declared::{Declared, Vertex};
use crate::error::{Error, Result, quote};
use crate::text::{Head, Text};
use std::collections::HashSet;

/// The first word, and the rest.
fn word(row: &str) -> (&str, &str) {
    row.split_once(char::is_whitespace).map_or((row, ""), |(word, rest)| (word, rest.trim_start()))
}

/// An edge list may have a line with `#` too, but its first words repeat, or its second are vertices.
pub(crate) fn detect(head: Head, extension: Option<Format>) -> bool {
    if extension == Some(Format::Tgf) {
        return true;
    }
    let rows: Vec<_> = head.text.lines().map(str::trim).filter(|row| !row.is_empty()).collect();
    let Some(mark) = rows.iter().position(|&row| row == "#") else { return false };
    let (nodes, edges) = (&rows[..mark], &rows[mark + 1..]);
    let ids: HashSet<_> = nodes.iter().map(|row| word(row).0).collect();
    let is_edge = |row: &&str| ids.contains(word(row).0) && ids.contains(word(word(row).1).0);
    let is_node = |row: &&str| !is_edge(row) || word(row).0 == word(row).1;
    ids.len() == nodes.len()
        && nodes.iter().all(|row| !row.starts_with('#'))
        && 2 * nodes.iter().copied().filter(is_node).count() > nodes.len()
        && !edges.is_empty()
        && edges.iter().all(is_edge)
}

pub(crate) fn read(text: &mut Text, builder: &mut Builder) -> Result<()> {
    let (mut declared, mut has_mark) = (Declared::default(), false);
    text.for_each_row(|row, line| {
        let (id, rest) = word(row);
        if row.starts_with('#') {
            has_mark = true;
            return Ok(());
        } else if !has_mark {
            let mut vertex = Vertex::default();
            vertex.note("label", rest);
            return declared.declare(id, vertex, line, builder);
        } else if rest.is_empty() {
            return Err(Error::syntax(format!(
                "an edge needs two vertices, but the row is {}",
                quote(row)
            )));
        }
        let (other, label) = word(rest);
        declared.edge([id, other], None, line, builder)?;
        if builder.edges.len() == 1 {
            builder.columns.add("label", Some("weight"))?;
        }
        builder.columns.set(0, label)
    })?;
    if !has_mark {
        return Err(Error::truncated("it has no line with #, and so no edges").at(text.line.max(1)));
    }
    declared.finish(builder)
}
