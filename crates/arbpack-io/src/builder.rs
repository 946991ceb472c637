//! The graph under construction, which every reader fills.
//!
//! A reader adds edges in file order, and gives each its values before it adds the next. It states
//! the direction for the whole file (`stated`), or edge by edge (`edge_with_direction`).

use crate::columns::Columns;
use crate::error::{Error, ErrorKind, Result, escape, try_push};
use crate::values::repeat_marked;
use crate::{Format, GraphFile, Names, Options, Warning, WarningKind, limits};

/// How many warnings of a kind are listed before the rest are only counted.
const LISTED_WARNINGS: u64 = 10;

pub(crate) struct Builder<'a> {
    pub options: &'a Options,
    pub names: Names,
    /// The ids of the vertices, where the names are their labels.
    pub ids: Names,
    pub edges: Vec<(u32, u32)>,
    pub columns: Columns,
    pub stated: Option<bool>,
    /// Whether the format has no order of the two ends, so that read as directed an edge other
    /// than a loop is two arcs.
    pub symmetric: bool,
    /// The first edge and the direction of each run of edges that state the same direction.
    runs: Vec<(usize, bool)>,
    coordinates: Vec<Option<(f64, f64)>>,
    warnings: Vec<Warning>,
    warning_counts: Vec<(WarningKind, u64)>,
}

impl<'a> Builder<'a> {
    pub fn new(options: &'a Options) -> Self {
        Self {
            options,
            names: Names::default(),
            ids: Names::default(),
            edges: Vec::new(),
            columns: Columns::new(&options.columns, options.missing.clone()),
            stated: None,
            symmetric: false,
            runs: Vec::new(),
            coordinates: Vec::new(),
            warnings: Vec::new(),
            warning_counts: Vec::new(),
        }
    }

    #[inline]
    pub fn edge(&mut self, from: u32, to: u32, line: u64) -> Result<()> {
        if self.edges.len() >= limits::EDGES {
            return Err(limits::exceeded("edges", limits::EDGES).at(line));
        }
        self.columns.next_edge(line);
        try_push(&mut self.edges, (from, to))
    }

    pub fn edge_with_direction(
        &mut self,
        ends: (u32, u32),
        directed: bool,
        line: u64,
    ) -> Result<()> {
        if self.runs.last().is_none_or(|run| run.1 != directed) {
            try_push(&mut self.runs, (self.edges.len(), directed))?;
        }
        self.edge(ends.0, ends.1, line)
    }

    /// Whether some edge has stated its direction.
    pub fn has_directions(&self) -> bool {
        !self.runs.is_empty()
    }

    /// Makes the graph one that states no direction after all.
    pub fn forget_directions(&mut self) {
        self.runs.clear();
    }

    /// Gives a vertex that has its name a position, with y growing upward.
    pub fn place(&mut self, vertex: u32, (x, y): (f64, f64)) {
        if x.is_finite() && y.is_finite() {
            self.coordinates.resize(self.coordinates.len().max(vertex as usize + 1), None);
            self.coordinates[vertex as usize] = Some((x, y));
        }
    }

    pub fn warn(&mut self, kind: WarningKind, line: impl Into<Option<u64>>, text: impl AsRef<str>) {
        let known = self.warning_counts.iter().position(|count| count.0 == kind);
        let index = known.unwrap_or_else(|| {
            self.warning_counts.push((kind, 0));
            self.warning_counts.len() - 1
        });
        self.warning_counts[index].1 += 1;
        if self.warning_counts[index].1 <= LISTED_WARNINGS {
            let message = escape(text.as_ref()).into_owned();
            self.warnings.push(Warning { kind, line: line.into(), message });
        }
    }

    /// Compares the edges with the count that the header on `line` claims. Too few edges are a
    /// truncation if the file also breaks off within a line, whose number `broken_off` gives.
    pub fn check_edge_count(
        &mut self,
        claimed: u64,
        line: u64,
        broken_off: Option<u64>,
    ) -> Result<()> {
        let found = self.edges.len() as u64;
        let message = format!("the header counts {claimed} edges, but the file has {found}");
        // Many headers count an undirected edge from both ends.
        let short = found < claimed && found * 2 != claimed;
        match broken_off {
            Some(last) if short => return Err(Error::truncated(message).at(last)),
            _ if short => self.warn(WarningKind::Count, line, message + "; is it truncated?"),
            _ if found != claimed => self.warn(WarningKind::Count, line, message),
            _ => {}
        }
        Ok(())
    }

    /// Refuses a declared number of vertices that is out of all proportion to the edges.
    pub fn check_isolated(&self, vertices: usize) -> Result<()> {
        let spare = vertices.saturating_sub(self.names.len().max(2 * self.edges.len()));
        limits::check(spare as u64, "vertices without edges", limits::ISOLATED_VERTICES).map(drop)
    }

    /// Names the `count` vertices of a format that numbers them from `first`. Readers call this
    /// after the edges, so a header alone allocates nothing.
    pub fn number_vertices(&mut self, first: u32, count: usize) -> Result<()> {
        self.check_isolated(count)?;
        (first..first + count as u32).try_for_each(|name| self.names.intern_number(name).map(drop))
    }

    /// Which of the `count` graphs in the file the caller wants.
    pub fn chosen_graph(&self, count: usize) -> Result<usize> {
        let cause = match (self.options.index, count) {
            (_, 0) => return Err(Error::syntax("the file holds no graph")),
            (None, 1) => return Ok(0),
            (Some(index), _) if index < count => return Ok(index),
            (_, 1) => "the file holds one graph, so --index can only be 0".to_owned(),
            _ => format!(
                "the file holds {count} graphs; pick one with --index, from 0 to {}",
                count - 1
            ),
        };
        Err(Error::new(ErrorKind::GraphIndex, cause))
    }

    pub fn finish(mut self, format: Format) -> Result<GraphFile> {
        self.columns.close_edge();
        if self.edges.is_empty() && self.columns.stores_values() {
            // Where no edge has an attribute, none lacks it.
            self.columns.add_missing()?;
        }
        let columns = self.columns.describe()?;
        for (line, message) in self.columns.doubts() {
            self.warn(WarningKind::Guess, line, message);
        }
        let directed = self.settle_direction()?;
        for &(kind, count) in self.warning_counts.iter().filter(|count| count.1 > LISTED_WARNINGS) {
            let last = self.warnings.iter_mut().rfind(|warning| warning.kind == kind);
            if let Some(warning) = last {
                warning.message += &format!(" (and {} more like it)", count - LISTED_WARNINGS);
            }
        }
        if !self.coordinates.is_empty() {
            self.coordinates.resize(self.names.len(), None);
        }
        self.edges.shrink_to_fit();
        Ok(GraphFile {
            format,
            directed,
            stated_direction: self.stated,
            names: self.names,
            ids: self.ids,
            edges: self.edges,
            columns,
            coordinates: self.coordinates,
            warnings: self.warnings,
            values: self.columns,
            file_name: self.options.file_name.clone(),
        })
    }

    /// Decides whether the graph is directed, and turns edges into two arcs where that calls for it.
    fn settle_direction(&mut self) -> Result<bool> {
        let mixed = self.runs.len() > 1;
        if let Some(run) = self.runs.first() {
            self.stated = Some(mixed || run.1);
        }
        let directed = self.options.directed.or(self.stated).unwrap_or(true);
        if directed && mixed {
            let mut doubled = Vec::new();
            let ends = self.runs.iter().skip(1).map(|run| run.0).chain([self.edges.len()]);
            self.runs.iter().zip(ends).for_each(|(run, end)| doubled.resize(end, !run.1));
            self.double(&doubled)?;
            let message = "the file mixes arcs and undirected edges; each edge became two arcs";
            self.warn(WarningKind::Direction, None, message);
        } else if directed && self.symmetric {
            self.double(&self.edges.iter().map(|(from, to)| from != to).collect::<Vec<_>>())?;
        } else if !directed && !self.symmetric && lists_both_ways(&self.edges) {
            let message = "every edge is listed in both directions, and so counts twice; \
                           --directed counts it once each way";
            self.warn(WarningKind::Direction, None, message);
        }
        Ok(directed)
    }

    fn double(&mut self, doubled: &[bool]) -> Result<()> {
        repeat_marked(&mut self.edges, doubled, |(from, to)| (to, from))?;
        limits::check(self.edges.len() as u64, "edges", limits::EDGES)?;
        self.columns.double(doubled)
    }
}

/// Whether some edge is no loop, and the list equals its reverse as a multiset.
fn lists_both_ways(edges: &[(u32, u32)]) -> bool {
    let balance = edges.iter().fold(0_u64, |sum, &(from, to)| {
        sum.wrapping_add(fingerprint(from, to.into())).wrapping_sub(fingerprint(to, from.into()))
    });
    balance == 0 && edges.iter().any(|(from, to)| from != to)
}

/// A hash of a pair. Sums of these compare multisets in constant space.
pub(crate) fn fingerprint(vertex: u32, other: u64) -> u64 {
    let mut value = (u64::from(vertex) << 32 ^ other).wrapping_add(0x9e37_79b9_7f4a_7c15);
    for _ in 0..2 {
        value = (value ^ value >> 32).wrapping_mul(0xd6e8_feb8_6659_fd93);
    }
    value ^ value >> 32
}
