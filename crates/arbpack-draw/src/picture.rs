//! What a picture shows, whichever form it is written in.

use std::borrow::Cow;
use std::{fmt, io};

/// Red, green and blue, as in `0xd55e00`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Colour(pub u32);

impl fmt::Display for Colour {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "#{:06x}", self.0 & 0xff_ffff)
    }
}

/// A colour of its own for each index. The first are those of Okabe and Ito, which colour-blind
/// readers can tell apart.
pub fn colour(index: usize) -> Colour {
    const PALETTE: [u32; 7] =
        [0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0x56b4e9, 0xd55e00, 0x8c7a00];
    let channel = |step: f64| 30 + ((index as f64 * step).fract() * 180.0) as u32;
    let mixed = channel(0.819_172_5) << 16 | channel(0.671_043_6) << 8 | channel(0.549_700_5);
    Colour(PALETTE.get(index).copied().unwrap_or(mixed))
}

/// Nodes, the lines between them, and what they mean.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Picture<'a> {
    /// The heading.
    pub title: String,
    /// Colours, and what they mean.
    pub legend: Vec<(Colour, String)>,
    /// Whether DOT should call the graph directed.
    pub directed: bool,
    /// Whether no two labels are the same, so that DOT may use them as ids.
    pub distinct_labels: bool,
    /// The nodes.
    pub nodes: Vec<Node<'a>>,
    /// The lines, the lowest first.
    pub lines: Vec<Line>,
}

impl Picture<'_> {
    pub(crate) fn check(&self) -> io::Result<()> {
        match self.lines.iter().all(|line| line.ends.0.max(line.ends.1) < self.nodes.len()) {
            true => Ok(()),
            false => Err(io::Error::new(io::ErrorKind::InvalidInput, "a line ends at no node")),
        }
    }
}

/// A circle with a label.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Node<'a> {
    /// Any text.
    pub label: Cow<'a, str>,
    /// Where it goes, with y growing upward. If most nodes have no position, all are laid out.
    pub position: Option<(f64, f64)>,
    /// Its colour.
    pub fill: Option<Colour>,
    /// Whether it has a heavy outline.
    pub is_root: bool,
}

impl<'a> Node<'a> {
    /// A white node without a position.
    pub fn new(label: impl Into<Cow<'a, str>>) -> Self {
        Self { label: label.into(), position: None, fill: None, is_root: false }
    }
}

/// A line between two nodes.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Line {
    /// The positions of its ends among the nodes.
    pub ends: (usize, usize),
    /// Without a colour it is grey and thin.
    pub colour: Option<Colour>,
    /// Whether it has an arrow at its second end.
    pub arrow: bool,
    /// Whether it is dashed.
    pub dashed: bool,
}

impl Line {
    /// A grey line.
    pub fn new(ends: (usize, usize)) -> Self {
        Self { ends, colour: None, arrow: false, dashed: false }
    }

    /// Sets [`colour`](#structfield.colour).
    #[must_use]
    pub fn coloured(self, colour: Colour) -> Self {
        Self { colour: Some(colour), ..self }
    }

    /// Sets [`arrow`](#structfield.arrow).
    #[must_use]
    pub fn arrow(self, arrow: bool) -> Self {
        Self { arrow, ..self }
    }

    /// Sets [`dashed`](#structfield.dashed).
    #[must_use]
    pub fn dashed(self, dashed: bool) -> Self {
        Self { dashed, ..self }
    }
}
