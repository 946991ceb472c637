//! The short summary for people.

use crate::answer::{Answer, Cut, Edge, Kind, Name};
use crate::input::Input;
use crate::terminal::counted;
use arbpack_io::Decimal;
use arbpack_io::escape;
use std::io::{self, Write};

/// How many lines of a list, and how many names of a set, are shown.
const LINES: usize = 20;
const NAMES: usize = 8;

pub fn write(out: &mut dyn Write, input: &Input, answer: &Answer) -> io::Result<()> {
    let text = Text { input, answer };
    let mut lines = vec![headline(answer)];
    if answer.rounded {
        lines.push("The values were rounded, so numbers are within one part in 10⁹.".into());
    }
    if let Some(count) = answer.component_count {
        lines.push(format!(
            "The graph has {count} {}components.",
            if input.file.directed { "strongly connected " } else { "" }
        ));
    }
    lines.extend(text.details());
    lines.iter().try_for_each(|line| writeln!(out, "{}", escape(line)))
}

/// The answer in one sentence, which is also the title of a picture.
pub fn headline(answer: &Answer) -> String {
    let question = &answer.question;
    let way = if question.toward { "toward" } else { "from" };
    let place = question.root.as_ref().map_or(String::new(), |root| format!(" {way} {root}"));
    let unit = question.capacity.as_ref().map_or(String::new(), |column| format!(" (by {column})"));
    let shown = |amount: Option<Decimal>| amount.map_or(String::new(), |amount| amount.to_string());
    let k = shown(answer.k.or(question.k));
    match answer.command {
        Some(Kind::Connectivity) if answer.lower.is_some() => {
            format!(
                "The edge connectivity is between {} and {}{unit}.",
                shown(answer.lower),
                shown(answer.upper)
            )
        }
        Some(Kind::Connectivity) if answer.holds.is_some() => {
            format!(
                "The graph is {}{k}-edge-connected{place}{unit}.",
                if answer.cut.is_some() { "not " } else { "" }
            )
        }
        Some(Kind::Connectivity | Kind::Cuts) => {
            format!("The edge connectivity{place} is {}{unit}.", shown(answer.connectivity))
        }
        Some(Kind::Pack) => {
            let k = question.roots.as_ref().map_or(k, |sets| sets.len().to_string());
            let place =
                if question.roots.is_some() { format!(" {way} the root sets") } else { place };
            let trees = counted(
                &k,
                if question.spanning_trees {
                    "edge-disjoint spanning tree"
                } else {
                    "edge-disjoint tree"
                },
            );
            let verb = [["do not fit", "does not fit"], ["fit", "fits"]]
                [usize::from(answer.trees.is_some())][usize::from(k == "1")];
            let extreme = if question.maximize { "greatest" } else { "least" };
            let cost =
                answer.cost.map_or(String::new(), |cost| format!(" The {extreme} cost is {cost}."));
            format!("{trees} {verb}{place}{unit}.{cost}")
        }
        Some(Kind::Augment) => {
            match (answer.added.as_ref().map_or(0, Vec::len), shown(answer.target)) {
                (0, target) => format!("The graph is already {target}-edge-connected{unit}."),
                (count, target) => format!(
                    "With {}, the graph is {target}-edge-connected{unit}.",
                    counted(count, "new edge")
                ),
            }
        }
        Some(Kind::Clusters) => {
            let count = counted(
                answer.clusters.as_ref().map_or(0, Vec::len),
                &format!("maximal {k}-edge-connected subgraph"),
            );
            format!(
                "The graph has {count}{unit}.{}",
                if question.k.is_none() { " None is better connected." } else { "" }
            )
        }
        Some(Kind::Info) | None => crate::input::describe(answer.graph),
    }
}

/// Names parted by commas, the first few of a long list.
pub fn names(names: &[Name]) -> String {
    let more = if names.len() > NAMES {
        format!(" and {} more", names.len() - NAMES)
    } else {
        String::new()
    };
    names[..names.len().min(NAMES)].join(", ") + &more
}

/// The first lines of a list, indented.
fn list(items: impl ExactSizeIterator<Item = String>) -> Vec<String> {
    let more = (items.len() > LINES)
        .then(|| format!("and {} more; --json or -o has all", items.len() - LINES));
    items.take(LINES).chain(more).map(|line| format!("  {line}")).collect()
}

struct Text<'a> {
    input: &'a Input,
    answer: &'a Answer<'a>,
}

impl Text<'_> {
    fn ends(&self, from: &str, to: &str) -> String {
        format!("{from} {} {to}", if self.input.file.directed { "->" } else { "--" })
    }

    fn edge(&self, edge: &Edge) -> String {
        let capacity = self
            .input
            .capacity(edge.id)
            .map_or(String::new(), |capacity| format!(", capacity {capacity}"));
        format!("{} (edge {}{capacity})", self.ends(&edge.from, &edge.to), edge.id)
    }

    /// What a cut does to the smaller of its two sides.
    fn effect(&self, cut: &Cut) -> String {
        let (size, subject) = (
            self.input.size(),
            if cut.edges.is_empty() {
                "no edge".into()
            } else {
                format!("only {}", counted(cut.edges.len(), "edge"))
            },
        );
        let is_side = 2 * cut.side.len() <= size.vertices;
        let verb = [["reach", "reaches"], ["leave", "leaves"]]
            [usize::from(is_side && size.directed)][usize::from(cut.edges.len() <= 1)];
        format!(
            "{subject} {verb} {}",
            if is_side { names(&cut.side) } else { names(&self.input.others(&cut.side)) }
        )
    }

    fn details(&self) -> Vec<String> {
        let (answer, mut lines) = (self.answer, Vec::new());
        if let Some(trees) = &answer.trees {
            lines.extend(list(trees.iter().enumerate().map(|(index, tree)| {
                let count = self
                    .input
                    .capacities
                    .as_ref()
                    .map_or(String::new(), |_| format!(", count {}", tree.count));
                let roots = answer
                    .question
                    .roots
                    .as_ref()
                    .map_or(String::new(), |sets| format!(", roots {}", names(&sets[index])));
                format!("tree {}: depth {}{count}{roots}", index + 1, tree.depth.unwrap_or(0))
            })));
        }
        if let Some(cut) = &answer.cut {
            let lead = match (&answer.trees, answer.connectivity) {
                (Some(_), _) => "No more fit, because",
                (_, Some(_)) => "In a minimum cut,",
                _ if answer.upper.is_some() => "In the best cut found,",
                _ => "That is because",
            };
            lines.push(format!(
                "{lead} {}{}",
                self.effect(cut),
                if cut.edges.is_empty() { "." } else { ":" }
            ));
            lines.extend(list(cut.edges.iter().map(|edge| self.edge(edge))));
        }
        if let Some(parts) = &answer.partition {
            let count = parts.len();
            lines.push(if answer.question.roots.is_some() {
                format!("Of these {count} parts, each forest needs an edge to those without its roots, and there are too few:")
            } else {
                let needed = counted(count - 1, "edge");
                format!("Each tree needs {needed} between these {count} parts, and there are too few for more:")
            });
            lines.extend(list(parts.iter().map(|part| names(part))));
        }
        if let (Some(cuts), Some(critical)) = (&answer.cuts, &answer.critical) {
            let count = answer
                .count
                .flatten()
                .map_or(format!("more than {}", cuts.len()), |count| count.to_string());
            lines.push(format!(
                "The graph has {}, with {} among them:",
                counted(count, "minimum cut"),
                counted(critical.len(), "edge")
            ));
            lines.extend(list(cuts.iter().map(|cut| {
                let edges: Vec<Name> =
                    cut.edges.iter().map(|edge| self.ends(&edge.from, &edge.to).into()).collect();
                format!(
                    "{}{}{}",
                    self.effect(cut),
                    if edges.is_empty() { "" } else { ": " },
                    names(&edges)
                )
            })));
        }
        if let (Some(added), Some(witness @ [_, ..])) = (&answer.added, answer.witness.as_deref()) {
            let count = |count: Option<Decimal>| {
                count.map_or(String::new(), |count| format!(" (capacity {count})"))
            };
            lines.extend(list(
                added.iter().map(|edge| self.ends(&edge.from, &edge.to) + &count(edge.count)),
            ));
            lines.push("Less will not do, because these sets each fall short:".into());
            lines.extend(list(witness.iter().map(|set| names(set))));
        }
        if let Some(clusters) = &answer.clusters {
            lines.extend(list(
                clusters
                    .iter()
                    .map(|set| format!("{}: {}", counted(set.len(), "vertex"), names(set))),
            ));
        }
        lines
    }
}
