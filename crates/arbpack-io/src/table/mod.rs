//! Edge lists, CSV and TSV: one edge a row.
//!
//! `preamble` reads the comments at the top, `layout` studies the first rows, and then the rows
//! are streamed. `review` looks at the whole graph for signs that the first row was misread.

pub(crate) mod fields;
mod header;
mod integers;
mod layout;
pub(crate) mod preamble;
mod review;

use crate::builder::Builder;
use crate::error::{Error, Result, quote};
use crate::number::{is_missing, is_number};
use crate::{Format, WarningKind, text::Text};
use fields::{Fields, Separator, dictionary_items};
use layout::Layout;
use preamble::{Preamble, is_comment};

pub(crate) fn read(text: &mut Text, builder: &mut Builder) -> Result<Format> {
    let preamble = Preamble::read(text)?;
    let layout = Layout::of(text, &preamble, builder)?;
    builder.stated = preamble.directed;
    builder.columns.semicolons = layout.separator == Separator::Delimiter(';');
    let mut table = Table::new(&layout, preamble.bipartite, builder)?;
    for (comment, line) in &preamble.comments {
        if layout.header.as_ref().is_none_or(|header| header.1 != *line) {
            table.skip_comment(comment, *line, builder);
        }
    }
    while text.line + 1 < layout.first_line && text.next_line()?.is_some() {}
    table.read_rows(text, builder)?;
    table.settle_direction(builder)?;

    if let Some((claimed, line)) = preamble.edges {
        builder.check_edge_count(claimed, line, text.unterminated.then_some(text.line))?;
    }
    let found = builder.names.len() as u64;
    if let Some((claimed, line)) = preamble.vertices.filter(|claim| claim.0 != found) {
        let message = format!("the header counts {claimed} vertices, but the edges name {found}");
        builder.warn(WarningKind::Count, line, message);
    }
    review::review(&layout, table.first_edge_line, builder)?;
    Ok(layout.format)
}

struct Table<'a> {
    layout: &'a Layout,
    bipartite: bool,
    fields: Fields,
    /// The field and the builder's column of each value.
    values: Vec<(usize, usize)>,
    /// The field that may state each edge's direction, and its name.
    direction: Option<(usize, &'a str)>,
    any_direction: bool,
    first_without_direction: Option<u64>,
    first_edge_line: u64,
    /// The number of fields in the first row, until another number has been reported.
    usual_width: Option<usize>,
}

impl<'a> Table<'a> {
    fn new(layout: &'a Layout, bipartite: bool, builder: &mut Builder) -> Result<Self> {
        let names = layout.header.as_ref().map(|(names, _)| names);
        let (mut values, mut direction) = (Vec::new(), None);
        for field in (0..layout.width).filter(|&field| field != layout.from && field != layout.to) {
            let number = (field + 1).to_string();
            let is_third = field == 2;
            let (name, alias) = match names.map(|names| names[field].as_str()) {
                // A first column without a name numbers the rows.
                Some("") if field == 0 => continue,
                Some(name) if layout.commented && is_third => (name, "weight"),
                Some(name) if !name.is_empty() => (name, number.as_str()),
                _ if is_third => ("weight", "3"),
                _ => (number.as_str(), number.as_str()),
            };
            values.push((field, builder.columns.add(name, Some(alias))?));
            let name = names.map(|names| names[field].as_str());
            direction =
                direction.or(name.filter(|n| header::states_direction(n)).map(|n| (field, n)));
        }
        if names.is_some() && builder.columns.stores_values() && layout.width > 2 {
            // Fail before a long read, not after it.
            builder.columns.describe()?;
        }
        Ok(Self {
            layout,
            bipartite,
            fields: Fields::default(),
            values,
            direction,
            any_direction: false,
            first_without_direction: None,
            first_edge_line: 0,
            usual_width: None,
        })
    }

    fn read_rows(&mut self, text: &mut Text, builder: &mut Builder) -> Result<()> {
        let plain = !self.bipartite && self.direction.is_none() && !builder.columns.stores_values();
        let mut batch = Vec::new();
        loop {
            // A row of full width has been seen, so the fast path hides no change of width.
            let settled = self.usual_width.is_none_or(|width| width == self.layout.width);
            if plain && settled && !builder.edges.is_empty() {
                let rows = integers::read_rows(text, self.layout, &mut batch, builder)?;
                if rows > 0 {
                    self.values.iter().for_each(|value| builder.columns.note_number(value.1));
                }
            }
            let Some((first, line)) = text.next_line()? else { return Ok(()) };
            if is_comment(first) && !self.is_marked_edge(first, line, builder) {
                continue;
            }
            self.fields.split(first, self.layout.separator).map_err(|error| error.at(line))?;
            while self.fields.open {
                let unclosed = || Error::truncated("a quote on this line is never closed").at(line);
                let (more, _) = text.next_line()?.ok_or_else(unclosed)?;
                self.fields.split(more, self.layout.separator).map_err(|error| error.at(line))?;
            }
            self.row(line, builder).map_err(|error| error.at(line))?;
        }
    }

    /// Whether a comment such as `#rust,#go` has the shape of an edge.
    fn has_edge_shape(&self, comment: &str) -> bool {
        let mut fields = Fields::default();
        let comment = comment.trim_start();
        comment[1..].starts_with(char::is_alphanumeric)
            && fields.split(comment, self.layout.separator).is_ok()
            && (fields.len() == self.layout.width || fields.written() == self.layout.width)
    }

    fn skip_comment(&self, comment: &str, line: u64, builder: &mut Builder) {
        if self.has_edge_shape(comment) {
            let comment = quote(comment);
            let message = format!("skipped {comment} as a comment; quote a name that starts so");
            builder.warn(WarningKind::Skipped, line, message);
        }
    }

    /// Decides on a line that starts like a comment. CSV has no comments of its own, so below a
    /// header a line with the shape of an edge is one.
    fn is_marked_edge(&self, comment: &str, line: u64, builder: &mut Builder) -> bool {
        let layout = self.layout;
        let headed = layout.header.is_some() && !layout.commented;
        if headed && layout.separator != Separator::Blanks && self.has_edge_shape(comment) {
            let message = format!("read {} as an edge, not as a comment", quote(comment));
            builder.warn(WarningKind::Guess, line, message);
            return true;
        }
        self.skip_comment(comment, line, builder);
        false
    }

    fn row(&mut self, line: u64, builder: &mut Builder) -> Result<()> {
        let (layout, width) = (self.layout, self.fields.len());
        if width == 0 {
            return Ok(());
        }
        let (from, to) = (self.fields.get(layout.from), self.fields.get(layout.to));
        if from.is_empty() || to.is_empty() {
            let row = self.fields.iter().take(20).collect::<Vec<_>>().join(" ");
            let cause = format!("an edge needs two vertices, but the row is {}", quote(row.trim()));
            return Err(Error::syntax(cause));
        }
        if let Some((names, _)) = &layout.header
            && from == names[layout.from]
            && self.fields.iter().eq(names)
        {
            builder.warn(WarningKind::Skipped, line, "skipped a repeat of the header");
            return Ok(());
        }
        let mut vertex = |side: &str, name: &str| match self.bipartite {
            true => builder.names.intern(&format!("{side}{name}")),
            false => builder.names.intern(name),
        };
        let ends = (vertex("L", from)?, vertex("R", to)?);
        if builder.edges.is_empty() {
            (self.first_edge_line, self.usual_width) = (line, Some(width));
        }
        self.check_width(line, builder)?;

        let stated =
            self.direction.and_then(|(at, name)| header::direction(name, self.fields.get(at)));
        if let Some(directed) = stated {
            self.any_direction = true;
            builder.edge_with_direction(ends, directed, line)?;
        } else {
            self.first_without_direction.get_or_insert(line);
            builder.edge(ends.0, ends.1, line)?;
        }
        for &(field, column) in &self.values {
            builder.columns.set(column, self.fields.get(field))?;
        }
        if !self.fields.dictionary.is_empty() {
            for (key, value) in dictionary_items(&self.fields.dictionary)? {
                builder.columns.set_attribute(key, value)?;
            }
        }
        Ok(())
    }

    /// Rows of different widths may be adjacency lists, or hold a separator inside a name.
    fn check_width(&mut self, line: u64, builder: &mut Builder) -> Result<()> {
        let (layout, width) = (self.layout, self.fields.len());
        let blanks = layout.separator == Separator::Blanks;
        let usual = self.usual_width.unwrap_or(width);
        let differs = if blanks { width != usual } else { self.fields.written() < layout.width };
        let advice =
            "quote a name or number that holds the separator; adjacency lists are not read";
        if width > layout.width {
            let most = layout.width;
            return Err(Error::syntax(format!(
                "{width} fields, but the table has {most}; {advice}"
            )));
        }
        if !differs || layout.header.is_some() && !blanks {
            return Ok(());
        }
        let third = self.fields.get(2);
        if layout.header.is_none() && (layout.width > 3 || !(is_number(third) || is_missing(third)))
        {
            let other = if blanks { usual } else { layout.width };
            let cause = format!("{width} fields, but other rows have {other}; {advice}");
            return Err(Error::ambiguous(cause));
        }
        if self.usual_width.take().is_some() {
            let message = "the rows differ in their number of fields; each was read as one edge";
            builder.warn(WarningKind::Guess, line, message);
        }
        Ok(())
    }

    /// A column that states the direction must do so for every edge.
    fn settle_direction(&self, builder: &mut Builder) -> Result<()> {
        let (Some(line), Some((_, name))) = (self.first_without_direction, self.direction) else {
            return Ok(());
        };
        builder.forget_directions();
        if self.any_direction && builder.options.directed.is_none() {
            let cause = format!(
                "column {} gives a direction for other edges, but not for this one; \
                 fill it in, or use --directed or --undirected",
                quote(name)
            );
            return Err(Error::ambiguous(cause).at(line));
        }
        Ok(())
    }
}
