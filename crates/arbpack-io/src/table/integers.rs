//! The fast path: rows that hold nothing but plain numbers, as `names` defines them.
//!
//! It takes such rows straight from the buffer, and stops before the first row of any other kind.
//! Parsing a batch first and looking its names up after lets the cache misses overlap.

use super::fields::Separator;
use super::layout::Layout;
use crate::{builder::Builder, error::Result, text::Text};

const BATCH: usize = 512;

/// Reads the plain rows at the start of the buffered text, and returns their number. `batch` is
/// scratch space.
pub(super) fn read_rows(
    text: &mut Text,
    layout: &Layout,
    batch: &mut Vec<(u32, u32)>,
    builder: &mut Builder,
) -> Result<u64> {
    let first_line = text.line;
    loop {
        let bytes = text.buffered().as_bytes();
        let mut at = 0;
        batch.clear();
        while batch.len() < BATCH
            && let Some((ends, next)) = row(bytes, at, layout)
        {
            batch.push(ends);
            at = next;
        }
        for (&(from, to), line) in batch.iter().zip(text.line + 1..) {
            let from = builder.names.intern_number(from)?;
            let to = builder.names.intern_number(to)?;
            builder.edge(from, to, line)?;
        }
        text.consume(at, batch.len() as u64);
        if batch.len() < BATCH {
            return Ok(text.line - first_line);
        }
    }
}

/// The ends in the row that starts at `at`, and where the next row starts.
#[inline]
fn row(bytes: &[u8], mut at: usize, layout: &Layout) -> Option<((u32, u32), usize)> {
    let is_blank = |at: usize| matches!(bytes.get(at), Some(b' ' | b'\t'));
    let mut ends = (0, 0);
    for column in 0..layout.width {
        match layout.separator {
            Separator::Blanks => {
                while is_blank(at) {
                    at += 1;
                }
            }
            Separator::Delimiter(_) if column == 0 => {}
            Separator::Delimiter(mark) if *bytes.get(at)? == mark as u8 => at += 1,
            Separator::Delimiter(_) => return None,
        }
        let (value, length) = number(bytes, at)?;
        at += length;
        if column == layout.from {
            ends.0 = value;
        } else if column == layout.to {
            ends.1 = value;
        }
    }
    while is_blank(at) {
        at += 1;
    }
    (*bytes.get(at)? == b'\n').then_some((ends, at + 1))
}

/// The plain number at `at` and its length, worked out on eight bytes at once. No digit follows it.
#[inline]
fn number(bytes: &[u8], at: usize) -> Option<(u32, usize)> {
    const ONES: u64 = u64::MAX / 255;
    let window: &[u8; 10] = bytes.get(at..)?.first_chunk()?;
    let digits = u64::from_le_bytes(*window.first_chunk()?) ^ (ONES * u64::from(b'0'));
    // The top bit of each byte above 9. A carry only spoils bytes after the first such.
    let others = (digits.wrapping_add(ONES * 0x76) | digits) & (ONES * 0x80);
    let length = others.trailing_zeros() as usize / 8;
    if length == 0 || (window[0] == b'0' && length > 1) {
        return None;
    }
    // Join neighbours into numbers of two, four and eight digits.
    let mut value = digits << (64 - 8 * length);
    value = (value * 10 + (value >> 8)) & 0x00ff_00ff_00ff_00ff;
    value = (value * 100 + (value >> 16)) & 0x0000_ffff_0000_ffff;
    let value = (value * 10_000 + (value >> 32)) as u32;
    if length < 8 || !window[8].is_ascii_digit() {
        return Some((value, length));
    }
    (!window[9].is_ascii_digit()).then(|| (value * 10 + u32::from(window[8] - b'0'), 9))
}
