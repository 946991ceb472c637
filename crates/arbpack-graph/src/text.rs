//! Pieces of the answers' `Display`.

use std::fmt::{self, Display};

/// Shows the first items of a list, and how many more there are.
///
/// ```
/// use arbpack_graph::text::Listed;
/// assert_eq!(Listed(&[1, 2]).to_string(), "[1, 2]");
/// assert_eq!(Listed(&[0; 10]).to_string(), "[0, 0, 0, 0, 0, 0, 0, 0 and 2 more]");
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Listed<I>(pub I);

impl<I: IntoIterator<Item: Display> + Clone> Display for Listed<I> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        const SHOWN: usize = 8;
        let mut items = self.0.clone().into_iter();
        out.write_str("[")?;
        for (position, item) in items.by_ref().take(SHOWN).enumerate() {
            write!(out, "{}{item}", if position > 0 { ", " } else { "" })?;
        }
        match items.count() {
            0 => out.write_str("]"),
            more => write!(out, " and {more} more]"),
        }
    }
}

/// Shows a number and a noun whose plural ends in s.
#[derive(Clone, Copy, Debug)]
pub struct Counted<'a>(pub u64, pub &'a str);

impl Display for Counted<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{} {}{}", self.0, self.1, if self.0 == 1 { "" } else { "s" })
    }
}
