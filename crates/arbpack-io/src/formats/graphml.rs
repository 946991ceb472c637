//! GraphML. A node that holds a graph is a group, as in yEd, and its nodes join the outer graph.

use super::{Lines, check_nesting};
use crate::builder::Builder;
use crate::declared::{Declared, Vertex};
use crate::error::{Error, Result, quote, try_push};
use crate::text::Text;
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};
use std::collections::HashMap;

/// An element that is open. `Other` ones may hold text for the `Value` around them.
enum Open {
    Key(String),
    Graph {
        directed: Option<bool>,
    },
    Node {
        id: String,
        vertex: Vertex,
        line: u64,
    },
    Edge {
        keys: Vec<String>,
    },
    /// The text of a key's default, of a datum of this key, or of a yEd label.
    Value {
        key: Option<String>,
        text: String,
    },
    Unwanted,
    Other,
}

#[derive(Default)]
struct Document {
    open: Vec<Open>,
    /// Each key's name, and whether it may be for edges.
    keys: HashMap<String, (String, bool)>,
    edge_defaults: Vec<(String, String)>,
    declared: Declared,
    graphs: usize,
    /// The first edge whose direction nothing states.
    unstated: Option<u64>,
}

fn malformed(error: impl ToString) -> Error {
    Error::syntax(format!("the XML is malformed: {}", error.to_string()))
}

pub(crate) fn read(text: &mut Text, builder: &mut Builder) -> Result<()> {
    let text = text.whole()?;
    let (mut reader, mut lines) = (Reader::from_str(text), Lines::new(text));
    reader.config_mut().expand_empty_elements = true;
    let mut document = Document::default();
    loop {
        let line = lines.at(reader.buffer_position() as usize);
        let outcome = match reader.read_event() {
            Ok(Event::Eof) if document.open.is_empty() => break,
            Ok(Event::Eof) => Err(Error::truncated("an element is never closed")),
            Ok(Event::Start(tag)) => document.start(&tag, line, builder),
            Ok(Event::End(_)) => document.end(builder),
            Ok(Event::Text(text)) => document.text(&text, false),
            Ok(Event::CData(text)) => document.text(&text, false),
            Ok(Event::GeneralRef(name)) => document.text(&name, true),
            Ok(_) => Ok(()),
            Err(quick_xml::Error::Syntax(error))
                if reader.buffer_position() as usize >= text.len() =>
            {
                Err(Error::truncated(error))
            }
            Err(error) => Err(malformed(error)),
        };
        outcome.map_err(|error| error.at(line))?;
    }
    builder.chosen_graph(document.graphs)?;
    if let Some(line) = document.unstated {
        if builder.has_directions() && builder.options.directed.is_none() {
            return Err(Error::ambiguous(
                "other edges state their direction, but neither this one nor its graph does",
            )
            .at(line));
        }
        builder.forget_directions();
    }
    document.declared.finish(builder)
}

impl Document {
    fn start(&mut self, tag: &BytesStart, line: u64, builder: &mut Builder) -> Result<()> {
        check_nesting(self.open.len() + 1)?;
        let mut attributes = HashMap::new();
        for attribute in tag.attributes() {
            let attribute = attribute.map_err(malformed)?;
            attributes.insert(
                attribute.key.into_inner(),
                html_escape::decode_html_entities(&attribute.value).into_owned(),
            );
        }
        let name = tag.local_name().into_inner();
        let get = |key: &str| attributes.get(key).map(String::as_str);
        let need = |key| get(key).ok_or_else(|| Error::syntax(format!("this {name} has no {key}")));
        let direction = |key| match get(key).map(str::to_ascii_lowercase).as_deref() {
            None => Ok(None),
            Some("directed" | "true" | "1") => Ok(Some(true)),
            Some("undirected" | "false" | "0") => Ok(Some(false)),
            Some(other) => Err(Error::syntax(format!("{} is no value for {key}", quote(other)))),
        };
        let inherited = self.open.iter().rev().find_map(|open| match open {
            Open::Graph { directed } => *directed,
            _ => None,
        });
        let top_level = self.open.len() == 1;
        let element = match (name, self.open.last_mut()) {
            (_, Some(Open::Unwanted)) => Open::Unwanted,
            ("key", _) if top_level => {
                let for_edges = matches!(get("for"), None | Some("edge" | "all"));
                let name = if get("yfiles.type").is_some() {
                    ""
                } else {
                    get("attr.name").unwrap_or(need("id")?)
                };
                self.keys.insert(need("id")?.to_owned(), (name.to_owned(), for_edges));
                Open::Key(need("id")?.to_owned())
            }
            ("graph", _) if top_level => {
                self.graphs += 1;
                if self.graphs - 1 == builder.options.index.unwrap_or(0) {
                    builder.stated = direction("edgedefault")?;
                    Open::Graph { directed: builder.stated }
                } else {
                    Open::Unwanted
                }
            }
            ("graph", Some(Open::Node { vertex, .. })) => {
                vertex.is_group = true;
                Open::Graph { directed: direction("edgedefault")? }
            }
            ("node", Some(Open::Graph { .. })) => {
                let vertex =
                    Vertex { is_group: get("yfiles.foldertype").is_some(), ..Vertex::default() };
                Open::Node { id: need("id")?.to_owned(), vertex, line }
            }
            ("edge", Some(Open::Graph { .. })) => {
                let ends = (
                    self.declared.vertex(need("source")?, line)?,
                    self.declared.vertex(need("target")?, line)?,
                );
                match direction("directed")?.or(inherited) {
                    Some(directed) => builder.edge_with_direction(ends, directed, line)?,
                    None => builder.edge(ends.0, ends.1, *self.unstated.insert(line))?,
                }
                Open::Edge { keys: Vec::new() }
            }
            ("hyperedge", Some(Open::Graph { .. })) => {
                return Err(Error::unsupported("a hyperedge is no edge of a graph"));
            }
            (
                "graph" | "node" | "edge",
                None | Some(Open::Graph { .. } | Open::Node { .. } | Open::Edge { .. }),
            ) => {
                return Err(Error::syntax(format!("this {name} is out of place")));
            }
            ("node" | "edge", _) if top_level => {
                return Err(Error::syntax("this element is outside any graph"));
            }
            ("data" | "default", _) => {
                Open::Value { key: get("key").map(str::to_owned), text: String::new() }
            }
            ("NodeLabel", _) => Open::Value { key: None, text: String::new() },
            ("Geometry", _) => {
                for key in ["x", "y"] {
                    self.note(key, get(key).unwrap_or(""));
                }
                Open::Other
            }
            _ => Open::Other,
        };
        try_push(&mut self.open, element)
    }

    /// Tells the innermost node of an attribute.
    fn note(&mut self, key: &str, value: &str) {
        if let Some(Open::Node { vertex, .. }) =
            self.open.iter_mut().rfind(|open| matches!(open, Open::Node { .. }))
        {
            vertex.note(key, value);
        }
    }

    fn text(&mut self, more: &str, is_reference: bool) -> Result<()> {
        if let Some(Open::Value { text, .. }) = self.open.last_mut() {
            text.try_reserve(more.len() + 2).map_err(Error::out_of_memory)?;
            match is_reference {
                true => text.push_str(&html_escape::decode_html_entities(&format!("&{more};"))),
                false => text.push_str(more),
            }
        }
        Ok(())
    }

    fn end(&mut self, builder: &mut Builder) -> Result<()> {
        let closed = self.open.pop();
        let name = |key: &str| self.keys.get(key).map_or(key, |(name, _)| name).to_owned();
        match (closed, self.open.last_mut()) {
            (Some(Open::Node { id, vertex, line }), _) => {
                self.declared.declare(&id, vertex, line, builder)?
            }
            (Some(Open::Edge { keys }), _) => {
                for (key, text) in self.edge_defaults.iter().filter(|(key, _)| !keys.contains(key))
                {
                    builder.columns.set_attribute(&name(key), text)?;
                }
            }
            (Some(Open::Value { text, .. }), Some(Open::Key(key)))
                if self.keys[key].1 && !name(key).is_empty() =>
            {
                self.edge_defaults.push((key.clone(), text));
            }
            (Some(Open::Value { key: Some(key), text }), Some(Open::Edge { keys }))
                if !name(&key).is_empty() =>
            {
                builder.columns.set_attribute(&name(&key), &text)?;
                keys.push(key);
            }
            (Some(Open::Value { key: Some(key), text }), Some(Open::Node { vertex, .. })) => {
                vertex.note(&name(&key), &text)
            }
            (Some(Open::Value { key: None, text }), _) => self.note("name", &text),
            _ => {}
        }
        Ok(())
    }
}
