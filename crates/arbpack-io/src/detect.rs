//! Tells the format from the start of the text. What is nothing else is a table.

use crate::builder::Builder;
use crate::error::{Error, Result};
use crate::formats::{dimacs, dot, gml, graph6, metis};
use crate::{Format, WarningKind, text::Head};

pub(crate) fn detect(head: Head, builder: &mut Builder) -> Result<Format> {
    let extension = builder.options.file_name.as_deref().and_then(format_of_extension);
    let start = head.text.trim_start();
    let begins = |text: &str, word: &str| {
        text.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
    };
    let first =
        start.lines().map(str::trim).find(|line| !line.is_empty() && !line.starts_with(['%', '#']));
    let first = first.unwrap_or("");
    let after_bracket = start.get(1..).unwrap_or("").trim_start();

    Ok(if let Some(format) = graph6::detect(head, extension) {
        format
    } else if start.starts_with('%') && begins(start.trim_start_matches(['%', ' ']), "MatrixMarket")
    {
        Format::MatrixMarket
    } else if start.starts_with('<') && start.contains("graphml") {
        Format::GraphMl
    } else if ["<?xml", "<!", "<html", "<gexf", "<svg"].iter().any(|tag| begins(start, tag)) {
        return Err(Error::unsupported("this is XML or HTML, but not GraphML").at(1));
    } else if start.starts_with('{')
        && (after_bracket.is_empty() || after_bracket.starts_with(['"', '}', '{']))
        || start.starts_with('[')
            && (after_bracket.is_empty() || after_bracket.starts_with(['{', '[', ']']))
    {
        Format::Json
    } else if begins(first, "*vertices") || begins(first, "*network") {
        Format::Pajek
    } else if dot::detect(head.text) {
        Format::Dot
    } else if gml::detect(head.text) {
        Format::Gml
    } else if dimacs::detect(head.text) {
        Format::Dimacs
    } else if let Some(format) = extension.filter(|&format| opens_like(format, first)) {
        format
    } else {
        let (format, doubt) = metis::detect(head, extension);
        if let Some(doubt) = doubt {
            builder.warn(WarningKind::Guess, None, doubt);
        }
        format
    })
}

fn format_of_extension(name: &str) -> Option<Format> {
    let name = name.strip_suffix(".gz").unwrap_or(name);
    match name.rsplit_once('.')?.1 {
        "txt" => Some(Format::EdgeList),
        extension => extension.parse().ok(),
    }
}

/// Whether a file that is damaged near its start could be of the format that its extension names.
/// As a table, `digraph world` would be an edge.
fn opens_like(format: Format, first: &str) -> bool {
    let words: Vec<_> = first.split_whitespace().map(str::to_ascii_lowercase).take(5).collect();
    let is_one_of =
        |known: &[&str]| words.first().is_some_and(|word| known.contains(&word.as_str()));
    match format {
        Format::Dot => is_one_of(&["graph", "digraph", "strict"]) || first.starts_with('/'),
        Format::Gml => is_one_of(&["graph", "creator", "version"]),
        Format::Dimacs => is_one_of(&["c", "p"]) && words.len() != 2,
        Format::GraphMl => first.starts_with('<'),
        Format::Json => first.starts_with(['{', '[']),
        Format::Pajek => first.starts_with('*'),
        Format::MatrixMarket => words.len() == 3 && words[0] == words[1],
        _ => false,
    }
}
