//! The DOT language. An edge to a subgraph is an edge to each of its vertices.

mod tokens;

use super::{Lines, check_nesting};
use crate::builder::Builder;
use crate::error::{Error, Result, try_push};
use crate::{Options, WarningKind, limits, text::Text};
use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use tokens::Tokens;

type Attributes<'a> = HashMap<Cow<'a, str>, Cow<'a, str>>;

/// Reads up to the opening brace. Returns whether the graph is strict, and whether directed.
fn header(tokens: &mut Tokens) -> Result<(bool, bool)> {
    let (strict, directed) = (tokens.accept("strict")?, tokens.accept("digraph")?);
    if !directed {
        tokens.expect("graph")?;
    }
    if !tokens.accept("{")? {
        tokens.name()?;
        tokens.expect("{")?;
    }
    Ok((strict, directed))
}

pub(crate) fn detect(text: &str) -> bool {
    header(&mut Tokens { rest: text }).is_ok()
}

pub(crate) fn read(text: &mut Text, builder: &mut Builder) -> Result<()> {
    let text = text.whole()?;
    let (mut parser, mut graphs) = (Parser::new(text), 0);
    let mut read_graphs = || {
        while parser.tokens.skip_blanks().map(|()| !parser.tokens.rest.is_empty())? {
            match graphs == builder.options.index.unwrap_or(0) {
                true => parser.graph(builder)?,
                false => parser.graph(&mut Builder::new(&Options::default()))?,
            }
            parser.tokens.accept(";")?;
            graphs += 1;
        }
        Ok(())
    };
    read_graphs().map_err(|error: Error| error.at(parser.line()))?;
    builder.chosen_graph(graphs).map(drop)
}

struct Parser<'a> {
    tokens: Tokens<'a>,
    lines: Lines<'a>,
    directed: bool,
    /// The edges of a strict graph, which has none twice.
    distinct: Option<HashSet<(u32, u32)>>,
    /// The vertices of each subgraph that has a name.
    subgraphs: HashMap<Cow<'a, str>, Vec<u32>>,
    /// How many edges joined subgraphs have made.
    implied: u64,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str) -> Self {
        let (tokens, lines) = (Tokens { rest: text }, Lines::new(text));
        Self {
            tokens,
            lines,
            directed: false,
            distinct: None,
            subgraphs: HashMap::new(),
            implied: 0,
        }
    }

    fn line(&mut self) -> u64 {
        self.lines.of(self.tokens.rest)
    }

    fn graph(&mut self, builder: &mut Builder) -> Result<()> {
        let (strict, directed) = header(&mut self.tokens)?;
        (self.directed, self.distinct, builder.stated) =
            (directed, strict.then(HashSet::new), Some(directed));
        self.subgraphs.clear();
        self.statements(&Attributes::new(), 1, builder).map(drop)
    }

    /// Reads up to the closing brace. Returns the vertices of a subgraph.
    fn statements(
        &mut self,
        inherited: &Attributes<'a>,
        depth: usize,
        builder: &mut Builder,
    ) -> Result<Vec<u32>> {
        check_nesting(depth)?;
        let (mut defaults, mut members) = (Cow::Borrowed(inherited), Vec::new());
        while !self.tokens.accept("}")? {
            let mut ahead = self.tokens;
            if self.tokens.accept(";")? {
            } else if self.tokens.accept("edge")? {
                defaults.to_mut().extend(self.attributes()?);
            } else if self.tokens.accept("node")? || self.tokens.accept("graph")? {
                self.attributes()?;
            } else if ahead.name().is_ok() && ahead.accept("=")? {
                self.tokens = ahead;
                self.tokens.name()?;
            } else {
                let named = self.chain(&defaults, depth, builder)?;
                named
                    .into_iter()
                    .flatten()
                    .filter(|_| depth > 1)
                    .try_for_each(|at| try_push(&mut members, at))?;
            }
        }
        Ok(members)
    }

    /// A statement about vertices, or about the edges between sets of them. Returns those sets.
    fn chain(
        &mut self,
        defaults: &Attributes<'a>,
        depth: usize,
        builder: &mut Builder,
    ) -> Result<Vec<Vec<u32>>> {
        let (line, mut sets) = (self.line(), vec![self.vertices(defaults, depth, builder)?]);
        let (arrow, wrong) = if self.directed { ("->", "--") } else { ("--", "->") };
        while self.tokens.accept(arrow)? {
            try_push(&mut sets, self.vertices(defaults, depth, builder)?)?;
        }
        if self.tokens.accept(wrong)? {
            return Err(Error::syntax(format!(
                "this graph's edges are written {arrow}, not {wrong}"
            )));
        }
        let own = self.attributes()?;
        if let ([set], Some(position)) = (&sets[..], own.get("pos")) {
            let mut numbers =
                position.trim_end_matches('!').split(',').map(|number| number.trim().parse());
            if let (Some(Ok(x)), Some(Ok(y))) = (numbers.next(), numbers.next()) {
                set.iter().for_each(|&vertex| builder.place(vertex, (x, y)));
            }
        }
        let mut attributes: Vec<_> =
            own.iter().chain(defaults.iter().filter(|(key, _)| !own.contains_key(*key))).collect();
        attributes.sort_unstable();
        for pair in sets.windows(2) {
            self.implied += (pair[0].len() as u64 * pair[1].len() as u64).saturating_sub(1);
            limits::check(self.implied, "edges between subgraphs", limits::IMPLIED_EDGES)?;
            for (from, to) in
                pair[0].iter().flat_map(|&from| pair[1].iter().map(move |&to| (from, to)))
            {
                let key = if self.directed { (from, to) } else { (from.min(to), from.max(to)) };
                if self.distinct.as_mut().is_some_and(|distinct| !distinct.insert(key)) {
                    builder.warn(WarningKind::Skipped, line, "the graph is strict, so a repeated edge counts once, with its first values");
                    continue;
                }
                builder.edge(from, to, line)?;
                attributes
                    .iter()
                    .try_for_each(|(key, value)| builder.columns.set_attribute(key, value))?;
            }
        }
        Ok(sets)
    }

    /// A subgraph, or vertices parted by commas.
    fn vertices(
        &mut self,
        defaults: &Attributes<'a>,
        depth: usize,
        builder: &mut Builder,
    ) -> Result<Vec<u32>> {
        let (keyword, mut members) = (self.tokens.accept("subgraph")?, Vec::new());
        let mut opened = self.tokens.accept("{")?;
        if !keyword && !opened {
            loop {
                try_push(&mut members, builder.names.intern(&self.tokens.name()?)?)?;
                // Ports say where on a vertex an edge is drawn.
                while self.tokens.accept(":")? {
                    self.tokens.name()?;
                }
                if !self.tokens.accept(",")? {
                    return Ok(members);
                }
            }
        }
        let name = (!opened).then(|| self.tokens.name()).transpose()?;
        opened = opened || self.tokens.accept("{")?;
        members
            .extend(name.as_ref().and_then(|name| self.subgraphs.remove(name)).unwrap_or_default());
        if opened {
            members.extend(self.statements(defaults, depth + 1, builder)?);
        }
        members.sort_unstable();
        members.dedup();
        self.subgraphs.extend(name.map(|name| (name, members.clone())));
        Ok(members)
    }

    fn attributes(&mut self) -> Result<Attributes<'a>> {
        let mut attributes = Attributes::new();
        while self.tokens.accept("[")? {
            while !self.tokens.accept("]")? {
                let key = self.tokens.name()?;
                let value =
                    if self.tokens.accept("=")? { self.tokens.name()? } else { "true".into() };
                attributes.insert(key, value);
                if !self.tokens.accept(",")? {
                    self.tokens.accept(";")?;
                }
            }
        }
        Ok(attributes)
    }
}
