//! What a picture shows, whichever form it is written in.

use crate::pen::{Colour, Pen, Shape};
use std::borrow::Cow;
use std::io;

/// Nodes, the lines between them, and what they mean.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Picture<'a> {
    /// The heading.
    pub title: String,
    /// Whether DOT should call the graph directed.
    pub directed: bool,
    /// Whether no two labels are the same, so that DOT may use them as ids.
    pub distinct_labels: bool,
    /// Whether positions are longitude and latitude.
    pub geographic: bool,
    /// The nodes.
    pub nodes: Vec<Node<'a>>,
    /// The lines, the lowest first.
    pub lines: Vec<Line>,
    pub(crate) legend: Vec<Key>,
}

/// An entry of the legend.
#[derive(Clone, Debug)]
pub(crate) struct Key {
    pub meaning: String,
    pub pen: Pen,
    pub is_line: bool,
}

pub(crate) fn require(holds: bool, fault: &str) -> io::Result<()> {
    holds.then_some(()).ok_or_else(|| io::Error::new(io::ErrorKind::InvalidInput, fault))
}

impl Picture<'_> {
    pub(crate) fn check(&self) -> io::Result<()> {
        let is_inside = |line: &Line| line.ends.0.max(line.ends.1) < self.nodes.len();
        require(self.lines.iter().all(is_inside), "a line ends at no node")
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
    /// The names that it stands for, if it is a group. It grows with their number, and a page's search finds them.
    pub members: Vec<Cow<'a, str>>,
    pub(crate) shape: Shape,
    pub(crate) rank: Rank,
    /// A word or number that names the set of which this is the first node.
    pub(crate) tag: Option<Box<str>>,
}

/// How much a node's label matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Rank {
    Plain,
    Marked,
    Urgent,
    Terminal,
}

impl<'a> Node<'a> {
    /// A white node without a position.
    pub fn new(label: impl Into<Cow<'a, str>>) -> Self {
        Self {
            label: label.into(),
            position: None,
            fill: None,
            is_root: false,
            members: Vec::new(),
            shape: Shape::ROUND,
            rank: Rank::Plain,
            tag: None,
        }
    }

    /// Its radius, where that of a single vertex is 1.
    pub(crate) fn bulk(&self) -> f64 {
        1.0 + 0.25 * (self.members.len().max(1) as f64).log10()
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
    /// Which of the patterns of dashes it has, if it is not [`dashed`](#structfield.dashed).
    pub(crate) pattern: u8,
    /// The colour of a glow around it.
    pub(crate) halo: Option<Colour>,
    /// The colour that it has in place of grey, since it lies within a set.
    pub(crate) tint: Option<Colour>,
}

impl Line {
    /// A grey line.
    pub fn new(ends: (usize, usize)) -> Self {
        Self { ends, colour: None, arrow: false, dashed: false, pattern: 0, halo: None, tint: None }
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
