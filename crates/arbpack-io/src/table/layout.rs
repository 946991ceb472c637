//! Works out from the first rows how a table is laid out: separator, title, header and ends.
//!
//! Nothing here consumes text. A guess that the rows do not force comes with a warning.

use super::fields::{Fields, Separator};
use super::header;
use super::preamble::{Preamble, is_comment};
use crate::builder::Builder;
use crate::columns::{no_such_column, same};
use crate::error::{Error, Result, quote};
use crate::number::{is_missing, is_number, unsigned};
use crate::{Format, Options, WarningKind, text::Text};

const SAMPLE_ROWS: usize = 200;
const TITLE_ROWS: usize = 12;

pub(super) struct Layout {
    pub format: Format,
    pub separator: Separator,
    /// The line on which the edges may begin.
    pub first_line: u64,
    /// The names of the columns and their line, if the table has them.
    pub header: Option<(Vec<String>, u64)>,
    /// Whether the header stands in a comment.
    pub commented: bool,
    pub width: usize,
    pub from: usize,
    pub to: usize,
}

struct Row {
    fields: Fields,
    line: u64,
    /// The text of its first line.
    text: String,
}

impl Row {
    fn width(&self) -> usize {
        self.fields.len()
    }

    fn filled(&self) -> usize {
        self.fields.iter().filter(|field| !field.is_empty()).count()
    }
}

/// The first rows that are neither empty nor comments. One that cannot be split has no fields.
fn sample(text: &Text, separator: Separator) -> Vec<Row> {
    let mut rows = Vec::new();
    let mut lines = text.head().text.lines().zip(text.line + 1..);
    while let Some((first, line)) = lines.find(|(line, _)| !is_comment(line)) {
        let mut fields = Fields::default();
        let mut outcome = fields.split(first, separator);
        while let (true, Some((more, _))) = (outcome.is_ok() && fields.open, lines.clone().next()) {
            lines.next();
            outcome = fields.split(more, separator);
        }
        if outcome.is_err() || fields.open {
            rows.push(Row { fields: Fields::default(), line, text: first.to_owned() });
        } else if fields.len() > 0 {
            rows.push(Row { fields, line, text: first.to_owned() });
        }
        if rows.len() == SAMPLE_ROWS {
            break;
        }
    }
    rows
}

/// The separator that splits the most rows into two fields or more.
fn choose_separator(text: &Text, preamble: &Preamble, options: &Options) -> Separator {
    use Separator::{Blanks, Delimiter};
    let candidates: &[Separator] = match (options.format, preamble.delimiter) {
        (_, Some(delimiter)) => return Delimiter(delimiter),
        (Some(Format::Tsv), _) => return Delimiter('\t'),
        (Some(Format::EdgeList), _) => &[Delimiter('\t'), Blanks],
        (Some(_), _) => &[Delimiter(';'), Delimiter(','), Delimiter('|')],
        _ => &[Delimiter('\t'), Delimiter(';'), Delimiter(','), Delimiter('|'), Blanks],
    };
    let by_blanks = sample(text, Blanks);
    let score = |&separator: &Separator| {
        let rows = sample(text, separator);
        let split = rows.iter().filter(|row| row.fields.written() >= 2).count();
        let headed = find_header(&rows, options).is_some();
        let fits = match separator {
            // In `a b 0,5` the comma is a decimal mark, and in `(0,1) (0,2)` part of a name.
            Delimiter(',') => !by_blanks.iter().all(has_inner_commas),
            // Blanks and tabs together, as in `1 2<tab>0.5`, are all just white space.
            Delimiter('\t') => !rows.iter().all(|row| row.fields.iter().any(is_several_numbers)),
            _ => true,
        };
        // Blanks split nearly anything, so they must do better than every delimiter by far.
        let weight = if separator == Blanks { 1 } else { 2 };
        (headed && split * 2 > rows.len(), if fits { split * weight } else { split.min(1) })
    };
    let best = candidates.iter().rev().max_by_key(|separator| score(separator));
    best.copied().filter(|_| !by_blanks.is_empty() || options.format.is_some()).unwrap_or(Blanks)
}

fn has_inner_commas(row: &Row) -> bool {
    let whole = |field: &str| {
        let bracketed = field.starts_with(['(', '[']) && field.ends_with([')', ']']);
        !field.contains(',') || bracketed
    };
    let mut fields = row.fields.iter().enumerate();
    row.width() >= 2 && fields.all(|(index, field)| whole(field) || index >= 2 && is_number(field))
}

fn is_several_numbers(field: &str) -> bool {
    field.contains(' ') && !is_number(field) && field.split_whitespace().all(is_number)
        || field.split(' ').count() == 2 && field.split(' ').all(|part| unsigned(part).is_some())
}

fn position(names: &Fields, wanted: &str) -> Option<usize> {
    let exact = names.iter().position(|name| name == wanted);
    exact.or_else(|| names.iter().position(|name| same(name, wanted)))
}

/// Whether the row holds the names that the caller gave, or else usual names for the two ends.
fn names_the_ends(fields: &Fields, options: &Options) -> bool {
    let given = [&options.from, &options.to].into_iter().flatten();
    let given: Vec<_> = given.filter(|name| unsigned(name).is_none()).collect();
    if !given.is_empty() && given.iter().all(|name| position(fields, name).is_some()) {
        return true;
    }
    // `source sink 5` is an edge of a flow network, but a wide table may have a column `2020`.
    let numbers = fields.iter().filter(|field| is_number(field)).count();
    (numbers == 0 || fields.len() > numbers + 2) && header::named_ends(fields.iter()).is_some()
}

/// The row that names the ends, if only a title stands above it.
fn find_header(rows: &[Row], options: &Options) -> Option<usize> {
    let index =
        rows.iter().take(TITLE_ROWS).position(|row| names_the_ends(&row.fields, options))?;
    let header = &rows[index];
    // A title such as `Links from Kiel to Ulm` has the words, but not the width of the rows below.
    let below = &rows[index + 1..];
    if !below.is_empty() && below.iter().all(|row| row.fields.written() + 1 < header.width()) {
        return find_header(below, options).map(|later| index + 1 + later);
    }
    rows[..index].iter().all(|row| row.filled() != header.filled()).then_some(index)
}

/// The number of rows at the top that are too unlike the rest to be edges.
fn title_rows(rows: &[Row], separator: Separator) -> usize {
    let body = &rows[(rows.len() / 2).min(TITLE_ROWS)..];
    let widths = || body.iter().map(Row::width);
    let (least, most) = (widths().min().unwrap_or(0), widths().max().unwrap_or(0));
    let is_title = |row: &Row| {
        let has_value =
            row.fields.iter().skip(2).all(|field| is_number(field) || is_missing(field));
        let wordy = separator == Separator::Blanks && row.width() > most && !has_value;
        least >= 2 && row.width() > 0 && (row.filled() < 2 || wordy)
    };
    rows.iter().take(rows.len() - body.len()).take_while(|row| is_title(row)).count()
}

/// Whether the first row is a header although it has no usual names for the ends.
fn looks_like_header(rows: &[Row], options: &Options) -> bool {
    let [first, body @ ..] = rows else { return false };
    let names = || first.fields.iter();
    let recurs = |name| body.iter().any(|row| row.fields.iter().take(2).any(|end| end == name));
    if body.is_empty()
        || names().any(is_number)
        || names().take(2).any(|n| !n.is_empty() && recurs(n)) && first.width() == 2
    {
        return false;
    }
    let tops_numbers = |(column, name): (usize, &str)| {
        let values = || body.iter().map(|row| row.fields.get(column)).filter(|v| !is_missing(v));
        let word = !is_missing(name) && (column < 2 || !name.to_lowercase().contains("inf"));
        word && values().next().is_some() && values().all(is_number)
    };
    // In `a b lots`, above `b c 2`, the ends show that the row is an edge with a bad value.
    let has_vertex = names().take(2).any(|name| !name.is_empty() && recurs(name));
    let paired = header::paired_ends(names()).is_some_and(|(tail, _)| {
        let stem = header::stem(first.fields.get(tail));
        !stem.is_empty() && body.iter().all(|row| header::stem(row.fields.get(tail)) != stem)
    });
    let asked = options.columns.iter().any(|name| position(&first.fields, name).is_some());
    asked || !has_vertex && (paired || names().enumerate().any(tops_numbers))
}

/// Refuses an adjacency matrix, whose first two columns would pass for edges.
fn refuse_matrix(rows: &[Row]) -> Result<()> {
    let size = rows.len();
    let square = size >= 3 && rows.iter().all(|row| row.width() == rows[0].width());
    let whole =
        square && (rows[0].width() == size || size == SAMPLE_ROWS && rows[0].width() > size);
    let bare = || {
        let zero_diagonal =
            rows.iter().enumerate().all(|(at, row)| ["0", "0.0"].contains(&row.fields.get(at)));
        zero_diagonal && rows.iter().all(|row| row.fields.iter().all(is_number))
    };
    let labelled = || {
        let matches = |(at, row): (usize, &Row)| row.fields.get(0) == rows[0].fields.get(at);
        let numeric = rows[1..].iter().all(|row| row.fields.iter().skip(1).all(is_number));
        numeric && !is_number(rows[0].fields.get(0)) && rows.iter().enumerate().all(matches)
    };
    if whole && (bare() || labelled()) {
        let cause = "this looks like an adjacency matrix, and a table needs one edge a row; \
                     if it has, say so with --from and --to";
        return Err(Error::ambiguous(cause).at(rows[0].line));
    }
    Ok(())
}

impl Layout {
    pub fn of(text: &Text, preamble: &Preamble, builder: &mut Builder) -> Result<Self> {
        let options = builder.options;
        let separator = choose_separator(text, preamble, options);
        let rows = sample(text, separator);
        if options.from.is_none() && options.to.is_none() && options.format.is_none() {
            refuse_matrix(&rows)?;
        }
        let named = find_header(&rows, options).filter(|_| options.header != Some(false));
        let (title, rows) = rows.split_at(named.unwrap_or_else(|| title_rows(&rows, separator)));
        for row in title {
            let message = format!("skipped {} as a title", quote(&row.text));
            builder.warn(WarningKind::Skipped, row.line, message);
        }
        let headed =
            options.header.unwrap_or_else(|| named.is_some() || looks_like_header(rows, options));
        let (own_header, body) = match rows {
            [first, body @ ..] if headed && first.width() > 0 => {
                (Some((first.fields.clone(), first.line)), body)
            }
            _ => (None, rows),
        };
        let widest = body.iter().map(Row::width).max().unwrap_or(0).max(2);
        let commented = own_header.is_none() && options.header != Some(false);
        let header = own_header.or_else(|| commented_header(preamble, separator, widest, options));

        let spaced = |row: &Row| row.fields.iter().any(|field| field.contains(' '));
        let format = match separator {
            Separator::Delimiter('\t') if !commented || body.iter().any(spaced) => Format::Tsv,
            Separator::Delimiter('\t') | Separator::Blanks => Format::EdgeList,
            Separator::Delimiter(_) => Format::Csv,
        };
        let mut layout = Self {
            format: options.format.unwrap_or(format),
            separator,
            first_line: match (body.first(), rows.last()) {
                _ if title.is_empty() && body.len() == rows.len() => 0,
                (_, Some(_)) if body.len() < rows.len() => last_line(&rows[0]) + 1,
                _ => title.last().map_or(0, |row| last_line(row) + 1),
            },
            width: header.as_ref().map_or(widest, |(names, _)| names.len().max(2)),
            commented: commented && header.is_some(),
            header: None,
            from: 0,
            to: 1,
        };
        if let Some((names, line)) = &header {
            let mut list: Vec<_> = names.iter().map(str::to_owned).collect();
            // R leaves out the name of its column of row numbers.
            let counted = |(row, number): (&Row, u64)| {
                row.fields.written() == names.written() + 1
                    && unsigned(row.fields.get(0)) == Some(number)
            };
            if body.len() > 1 && rows[0].text.starts_with('"') && body.iter().zip(1..).all(counted)
            {
                list.insert(0, String::new());
            }
            list.resize(list.len().max(2), String::new());
            layout.width = list.len();
            layout.header = Some((list, *line));
        }
        layout.choose_ends(builder).map_err(|error| match &header {
            Some((_, line)) => error.at(*line),
            None => error,
        })?;
        Ok(layout)
    }

    fn choose_ends(&mut self, builder: &mut Builder) -> Result<()> {
        let numbers: Vec<_> = (1..=self.width).map(|number| number.to_string()).collect();
        let names = self.header.as_ref().map_or(&numbers, |(names, _)| names);
        let names = || names.iter().map(String::as_str);
        let pick = |wanted: &String| {
            let found = names().position(|name| name == wanted);
            let found = found.or_else(|| names().position(|name| same(name, wanted)));
            let found = found.or_else(|| numbers.iter().position(|number| number == wanted));
            found.ok_or_else(|| no_such_column(wanted, names()))
        };
        let from = builder.options.from.as_ref().map(pick).transpose()?;
        let to = builder.options.to.as_ref().map(pick).transpose()?;
        let named = header::named_ends(names());
        let usual = named.or_else(|| header::paired_ends(names()));
        let is_value = |name: &str| {
            header::holds_no_vertex(name) || builder.options.columns.iter().any(|c| same(c, name))
        };
        let plausible = names().enumerate().filter(|(_, name)| !is_value(name)).map(|(at, _)| at);
        let mut order: Vec<_> = usual.into_iter().flat_map(<[_; 2]>::from).collect();
        if plausible.clone().count() >= 2 {
            order.extend(plausible);
        }
        order.extend([0, 1]);
        let other_than = |taken| order.iter().copied().find(|&at| Some(at) != taken).unwrap_or(0);
        self.from = from.unwrap_or_else(|| other_than(to));
        self.to = match (to, usual) {
            (Some(to), _) => to,
            (None, Some((_, head))) if head != self.from => head,
            _ => other_than(Some(self.from)),
        };
        if self.from == self.to {
            return Err(Error::ambiguous("--from and --to name the same column"));
        }
        let Some((names, line)) = &self.header else { return Ok(()) };
        for (end, given) in [(self.from, from), (self.to, to)] {
            if given.is_none()
                && !names[end].is_empty()
                && names.iter().filter(|name| **name == names[end]).count() > 1
                && self.width > 2
            {
                let name = quote(&names[end]);
                let cause =
                    format!("two columns are named {name}; give --from and --to as numbers");
                return Err(Error::ambiguous(cause));
            }
        }
        let sure = named.is_some() || from.is_some() && to.is_some();
        if !sure && (builder.options.header.is_none() || self.width > 2) {
            let (from, to) = (quote(&names[self.from]), quote(&names[self.to]));
            let message = format!(
                "read this line as a header, with edges from {from} to {to}; \
                 --from and --to pick columns, and --no-header makes it an edge"
            );
            builder.warn(WarningKind::Guess, *line, message);
        }
        Ok(())
    }
}

/// The line on which `row` ends.
fn last_line(row: &Row) -> u64 {
    row.line + row.fields.iter().map(crate::decode::count_lines).sum::<u64>()
}

/// The header in the last comment, as in `# FromNodeId ToNodeId`.
fn commented_header(
    preamble: &Preamble,
    separator: Separator,
    width: usize,
    options: &Options,
) -> Option<(Fields, u64)> {
    let (comment, line) = preamble.comments.last().filter(|_| options.header != Some(false))?;
    [separator, Separator::Blanks].into_iter().find_map(|separator| {
        let mut fields = Fields::default();
        fields.split(comment.trim_start_matches(['#', '%', '/']).trim_start(), separator).ok()?;
        (fields.len() == width && names_the_ends(&fields, options)).then_some((fields, *line))
    })
}
