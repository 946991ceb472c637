//! Rocketfuel's maps: `ID @PLACE ... -> <NEIGHBOUR> {-EXTERNAL} =NAME`. Both ends list a link.
//!
//! Its files of weights and latencies are plain edge lists.

use crate::builder::Builder;
use crate::error::{Error, Result, quote};
use crate::number::unsigned;
use crate::text::{Head, Text, is_comment};

fn is_id(word: &str) -> bool {
    unsigned(word.strip_prefix('-').unwrap_or(word)).is_some()
}

/// The router that a line is about, and what follows its arrow. An external router has no arrow.
fn parts(row: &str) -> Option<(&str, &str)> {
    let (id, rest) = row.split_once(char::is_whitespace).filter(|(id, _)| is_id(id))?;
    match rest.trim_start().chars().next()? {
        '@' => Some((id, rest.split_once("->")?.1.split_once('=')?.0)),
        '=' if id.starts_with('-') => Some((id, "")),
        _ => None,
    }
}

pub(crate) fn detect(head: Head) -> bool {
    head.rows().next().and_then(parts).is_some()
}

pub(crate) fn read(text: &mut Text, builder: &mut Builder) -> Result<()> {
    text.for_each_row(|row, line| {
        if is_comment(row) {
            return Ok(());
        }
        let (id, neighbours) = parts(row)
            .ok_or_else(|| Error::syntax(format!("{} is no Rocketfuel router", quote(row))))?;
        builder.names.intern(id)?;
        neighbours.split_whitespace().try_for_each(|word| {
            let other = word
                .strip_prefix(['<', '{'])
                .and_then(|word| word.strip_suffix(['>', '}']))
                .filter(|id| is_id(id));
            builder.named_edge(
                id,
                other.ok_or_else(|| Error::syntax(format!("{} is no neighbour", quote(word))))?,
                line,
            )
        })
    })?;
    (builder.stated, builder.symmetric) = (Some(false), true);
    builder.merge_pairs()
}
