//! The table that sets one of our times against one other time.

use super::process::Outcome;
use super::table::{self, Ratios};

pub struct Duel {
    ratios: Ratios,
    meaning: Ratio,
}

/// Which way round the two times are divided.
#[derive(Clone, Copy)]
pub enum Ratio {
    /// The other time over ours.
    SpeedUp,
    /// Our time over the other.
    Multiple,
}

impl Ratio {
    fn name(self) -> &'static str {
        match self {
            Self::SpeedUp => "Speed-up",
            Self::Multiple => "Multiple",
        }
    }
}

impl Duel {
    pub fn start(title: &str, other: &str, meaning: Ratio) -> Self {
        table::heading(
            title,
            &["Graph", "Vertices", "Edges", "Value", "arbpack", other, meaning.name()],
        );
        Self { ratios: Ratios::default(), meaning }
    }

    /// `cells` are the graph's name, vertices and edges.
    pub fn row(&mut self, mut cells: Vec<String>, ours: &Outcome, other: &Outcome) {
        let ratio = match self.meaning {
            Ratio::SpeedUp => self.ratios.add(&cells[0], other.seconds(), ours.seconds()),
            Ratio::Multiple => self.ratios.add(&cells[0], ours.seconds(), other.seconds()),
        };
        cells.extend([ours.value(), ours.to_string(), other.to_string(), ratio]);
        table::row(&cells);
    }

    pub fn end(self) {
        table::footer(&[&self.ratios.summary(self.meaning.name())]);
    }
}
