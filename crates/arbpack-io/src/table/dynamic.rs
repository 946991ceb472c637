//! KONECT's `dynamic` networks, whose rows add an edge or remove it. The graph is what is left.

use super::fields::Fields;
use crate::builder::Builder;
use crate::error::{Error, Result, quote, try_push};
use crate::{WarningKind, pairs};

/// For each row whether it adds its edge, its time, and its line.
#[derive(Default)]
pub(super) struct Events(Vec<(bool, f64, u64)>);

impl Events {
    pub fn note(&mut self, row: &Fields, line: u64) -> Result<()> {
        let adds = match row.get(2) {
            "" | "1" | "+1" => true,
            "-1" => false,
            other => {
                return Err(Error::syntax(format!(
                    "{} neither adds an edge (1) nor removes it (-1)",
                    quote(other)
                )));
            }
        };
        try_push(&mut self.0, (adds, row.get(3).parse().unwrap_or(0.0), line))
    }

    pub fn replay(&self, builder: &mut Builder) -> Result<()> {
        let Some(&(.., line)) = self.0.iter().find(|event| !event.0) else { return Ok(()) };
        let directed = builder.stated == Some(true);
        let ends = |row: usize| {
            if directed { builder.edges[row] } else { pairs::unordered(builder.edges[row]) }
        };
        let mut order =
            arbpack_graph::memory::collect(0..self.0.len()).map_err(Error::out_of_memory)?;
        order.sort_unstable_by(|&one, &other| {
            (ends(one).cmp(&ends(other)))
                .then(self.0[one].1.total_cmp(&self.0[other].1))
                .then(one.cmp(&other))
        });
        let mut copies = vec![0; order.len()];
        for history in order.chunk_by(|&one, &other| ends(one) == ends(other)) {
            let removed =
                history.iter().rposition(|&row| !self.0[row].0).map_or(0, |last| last + 1);
            history.get(removed).into_iter().for_each(|&row| copies[row] = 1);
        }
        builder.warn(
            WarningKind::Skipped,
            line,
            "rows with -1 remove edges; read the graph as it is at the end",
        );
        builder.repeat(&copies)
    }
}
