//! Node-link JSON: `nodes`, and `links` or `edges` with a `source` and a `target` each.
//!
//! The ends of links are the nodes' ids. Failing that, they are positions in the array of nodes.

use super::{Lines, check_nesting};
use crate::builder::Builder;
use crate::declared::{Declared, Vertex};
use crate::error::{Error, Result, quote, try_push};
use crate::number::unsigned;
use crate::{WarningKind, text::Text};
use serde_json::value::RawValue;
use std::borrow::Cow;
use std::collections::BTreeMap;

type Object<'a> = BTreeMap<String, &'a RawValue>;

const ENDS: [[&str; 3]; 2] = [["source", "from", "src"], ["target", "to", "dst"]];

/// A string's text, or any other value as it is written.
fn text_of(value: &RawValue) -> Cow<'_, str> {
    serde_json::from_str::<String>(value.get()).map_or(value.get().into(), Cow::Owned)
}

fn object(value: &RawValue) -> Option<Object<'_>> {
    serde_json::from_str(value.get()).ok()
}

fn array<'a>(value: &'a RawValue, what: &str, lines: &mut Lines) -> Result<Vec<&'a RawValue>> {
    serde_json::from_str(value.get())
        .map_err(|_| Error::syntax(format!("the {what} are no array")).at(lines.of(value.get())))
}

fn parse<'a>(text: &'a str, lines: &mut Lines) -> Result<&'a RawValue> {
    let (mut depth, mut in_string, mut escaped) = (0usize, false, false);
    for (position, byte) in text.bytes().enumerate() {
        match byte {
            _ if escaped => escaped = false,
            b'\\' => escaped = true,
            b'"' => in_string = !in_string,
            b'[' | b'{' if !in_string => {
                depth += 1;
                check_nesting(depth).map_err(|error| error.at(lines.at(position)))?;
            }
            b']' | b'}' if !in_string => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    serde_json::from_str(text).map_err(|error| {
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
        let error_of = if error.is_eof() { Error::truncated } else { Error::syntax };
        error_of(format!("{cause} at column {}", error.column())).at(error.line() as u64)
    })
}

/// Python writes `NaN` and `Infinity`, which JSON does not allow. They become strings.
fn without_bare_words(text: &str) -> Cow<'_, str> {
    let (mut mended, mut copied, mut in_string, mut escaped) = (String::new(), 0, false, false);
    for (position, byte) in text.bytes().enumerate() {
        match byte {
            _ if escaped => escaped = false,
            b'\\' => escaped = true,
            b'"' => in_string = !in_string,
            b'N' | b'I' | b'-' if !in_string && position >= copied => {
                let words = ["NaN", "Infinity", "-Infinity"].into_iter();
                for word in words.filter(|word| text[position..].starts_with(word)) {
                    mended.extend([&text[copied..position], "\"", word, "\""]);
                    copied = position + word.len();
                }
            }
            _ => {}
        }
    }
    if copied == 0 { text.into() } else { (mended + &text[copied..]).into() }
}

pub(crate) fn read(text: &mut Text, builder: &mut Builder) -> Result<()> {
    let text = &*without_bare_words(text.whole()?);
    let lines = &mut Lines::new(text);
    let whole = parse(text, lines)?;
    let top = object(whole).unwrap_or_else(|| Object::from([("links".into(), whole)]));
    let links = match (top.get("links"), top.get("edges")) {
        (Some(links), None) | (None, Some(links)) => array(links, "links", lines)?,
        (None, None) => {
            return Err(Error::syntax("the JSON has neither \"links\" nor \"edges\"").at(1));
        }
        _ => return Err(Error::ambiguous("the JSON has both \"links\" and \"edges\"").at(1)),
    };
    if let Some(directed) = top.get("directed") {
        let cause =
            || Error::syntax("\"directed\" is neither true nor false").at(lines.of(directed.get()));
        builder.stated = Some(text_of(directed).parse().ok().ok_or_else(cause)?);
    }
    let nodes = top.get("nodes").map_or(Ok(Vec::new()), |nodes| array(nodes, "nodes", lines))?;
    let (mut declared, has_ids) = declare(&nodes, lines, builder)?;

    let mut ends = Vec::new();
    for link in &links {
        try_push(&mut ends, link_ends(link).map_err(|error| error.at(lines.of(link.get())))?)?;
    }
    let position =
        |end: &RawValue| unsigned(end.get()).filter(|&position| position < nodes.len() as u64);
    let all = |holds: &dyn Fn(&RawValue) -> bool| ends.iter().flatten().all(|end| holds(end));
    let by_position = all(&|end| position(end).is_some())
        && !(has_ids && all(&|end| declared.is_known(&text_of(end))));
    if by_position && has_ids {
        builder.warn(
            WarningKind::Guess,
            None,
            "the links' ends are not all ids, so they were read as positions",
        );
    }
    for (link, ends) in links.iter().zip(&ends) {
        let line = lines.of(link.get());
        let [from, to] = ends.map(|end| match position(end).filter(|_| by_position) {
            Some(position) => Ok(position as u32),
            None => declared.vertex(&text_of(end), line),
        });
        builder.edge(from?, to?, line)?;
        let fields = object(link).unwrap_or_default();
        let end_keys = ENDS.map(|keys| keys.into_iter().find(|&key| fields.contains_key(key)));
        for (key, value) in fields.iter().filter(|(key, _)| !end_keys.contains(&Some(key))) {
            builder.columns.set_attribute(key, &text_of(value))?;
        }
    }
    declared.finish(builder)
}

/// Also tells whether all nodes have ids. Without one, a node's name is its id if no other has it.
fn declare(
    nodes: &[&RawValue],
    lines: &mut Lines,
    builder: &mut Builder,
) -> Result<(Declared, bool)> {
    let mut described = Vec::new();
    for node in nodes {
        let fields = object(node).unwrap_or_else(|| Object::from([("name".into(), *node)]));
        let mut vertex = Vertex::default();
        for (key, value) in fields.iter().filter(|(_, value)| value.get() != "null") {
            vertex.note(key, &text_of(value));
        }
        if let Some([x, y]) =
            fields.get("pos").and_then(|pair| serde_json::from_str::<[f64; 2]>(pair.get()).ok())
        {
            (vertex.x, vertex.y) = (Some(x), Some(y));
        }
        let id = fields.get("id").or(fields.get("key")).map(|id| text_of(id).into_owned());
        try_push(&mut described, (id, vertex))?;
    }
    let has_ids = described.iter().all(|(id, _)| id.is_some());
    let names: std::collections::HashSet<_> =
        described.iter().filter_map(|(_, vertex)| vertex.label.as_ref()).collect();
    let (named, mut declared) = (names.len() == nodes.len(), Declared::default());
    for (position, (id, vertex)) in described.into_iter().enumerate() {
        let id =
            id.or(vertex.label.clone().filter(|_| named)).unwrap_or_else(|| position.to_string());
        declared.declare(&id, vertex, lines.of(nodes[position].get()), builder)?;
    }
    Ok((declared, has_ids))
}

/// A link is an object, or a pair. After a layout by D3, its ends are whole nodes.
fn link_ends(link: &RawValue) -> Result<[&RawValue; 2]> {
    let fault =
        || Error::syntax(format!("the link {} needs a source and a target", quote(link.get())));
    let Some(fields) = object(link) else {
        return serde_json::from_str(link.get()).map_err(|_| fault());
    };
    let [from, to] = ENDS.map(|keys| {
        let end =
            *keys.iter().find_map(|&key| fields.get(key)).filter(|end| end.get() != "null")?;
        object(end).map_or(Some(end), |node| node.get("id").or(node.get("index")).copied())
    });
    Ok(from.zip(to).ok_or_else(fault)?.into())
}
