//! The kinds of JSON that hold a graph, and how they are told apart.

mod cx;
mod links;
mod value;

use super::Lines;
use crate::builder::Builder;
use crate::error::{Error, Result};
use crate::{Format, text::Text};
use value::Json;

pub(crate) fn detect(start: &str) -> bool {
    let after = start.get(1..).unwrap_or("").trim_start();
    // numpy prints a matrix in brackets too, but without commas.
    let is_printed = after.starts_with('[')
        && !start.contains(',')
        && after.contains(|c: char| c.is_ascii_digit());
    start.starts_with('{') && (after.is_empty() || after.starts_with(['"', '}', '{']))
        || start.starts_with('[')
            && (after.is_empty() || after.starts_with(['{', '[', ']']))
            && !is_printed
}

pub(crate) fn read(text: &mut Text, builder: &mut Builder) -> Result<Format> {
    let text = &*value::without_bare_words(text.whole()?);
    let lines = &mut Lines::new(text);
    let whole = value::parse(text, lines)?;
    if cx::detect(whole) {
        builder.chosen_graph(1)?;
        return cx::read(whole, lines, builder).map(|()| Format::Cx);
    }
    let graph = match whole.get("graphs").filter(|graphs| graphs.is_array()) {
        Some(graphs) => {
            graphs.items().nth(builder.chosen_graph(graphs.items().count())?).unwrap_or(whole)
        }
        None => {
            builder.chosen_graph(1)?;
            whole
                .get("graph")
                .filter(|graph| {
                    graph.get("edges").is_some_and(Json::is_array) && whole.get("nodes").is_none()
                })
                .unwrap_or(whole)
        }
    };
    links::read(graph, lines, builder).map(|()| Format::Json)
}

fn array<'a>(value: Json<'a>, what: &str, lines: &mut Lines) -> Result<Json<'a>> {
    let cause = || Error::syntax(format!("the {what} are no array")).at(lines.of(value.0));
    Some(value).filter(|value| value.is_array()).ok_or_else(cause)
}
