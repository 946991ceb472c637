//! The short summary for people.

use super::headline::headline;
use super::routing;
use crate::answer::{Answer, Cut, Edge, Kind, Name, Size, Tree, WeakSpot};
use crate::input::Input;
use crate::words::counted;
use arbpack_io::Decimal;
use arbpack_io::escape;
use std::io::{self, Write};

/// How many lines of a list, and how many names of a set, are shown.
const LINES: usize = 20;
const NAMES: usize = 8;

pub const ROUNDED: &str = "The values were rounded, so numbers are within one part in 10⁹.";

pub fn write(out: &mut dyn Write, input: &Input, answer: &Answer) -> io::Result<()> {
    let text = Text { input, answer };
    let mut lines = vec![headline(answer)];
    if answer.rounded {
        lines.push(ROUNDED.into());
    }
    if let Some(count) = answer.component_count {
        lines.push(format!(
            "The graph has {count} {}components.",
            if input.file.directed { "strongly connected " } else { "" }
        ));
    }
    lines.extend(match answer.command {
        Some(Kind::Failover) => routing::failover(answer),
        Some(Kind::Allgather) => routing::allgather(answer),
        _ => text.details(),
    });
    lines.extend(text.parts());
    lines.extend(text.about_a_leaf());
    lines.iter().try_for_each(|line| writeln!(out, "{}", escape(line)))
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
pub fn list(items: impl ExactSizeIterator<Item = String>) -> Vec<String> {
    let more = (items.len() > LINES)
        .then(|| format!("and {} more; --json or -o has all", items.len() - LINES));
    items.take(LINES).chain(more).map(|line| format!("  {line}")).collect()
}

/// The vertices along a walk, the first and the last few of a long one.
pub fn stops(edges: &[Edge]) -> String {
    let stops =
        edges.first().map(|edge| &edge.from).into_iter().chain(edges.iter().map(|edge| &edge.to));
    let mut stops: Vec<&str> = stops.map(|stop| &**stop).collect();
    if stops.len() > 2 * NAMES {
        stops.splice(NAMES..stops.len() - NAMES + 1, ["…"]);
    }
    stops.join(", ")
}

/// What a cut does to the smaller of its two sides.
pub fn effect(input: &Input, cut: &Cut) -> String {
    let (size, subject) = (
        input.size(),
        if cut.edges.is_empty() {
            "no edge".into()
        } else {
            format!("only {}", counted(cut.edges.len(), "edge"))
        },
    );
    let is_side = 2 * cut.side.len() <= size.vertices;
    let verb = [["reach", "reaches"], ["leave", "leaves"]][usize::from(is_side && size.directed)]
        [usize::from(cut.edges.len() <= 1)];
    format!(
        "{subject} {verb} {}",
        if is_side { names(&cut.side) } else { names(&input.others(&cut.side)) }
    )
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

    fn path(&self, path: &Tree) -> String {
        let count = self
            .input
            .capacities
            .as_ref()
            .map_or(String::new(), |_| format!("{} along ", path.count));
        format!("{count}{} ({})", stops(&path.edges), counted(path.edges.len(), "edge"))
    }

    /// A line for an answer that only tells of a few vertices at the rim.
    fn about_a_leaf(&self) -> Option<String> {
        const FEW: usize = 5;
        let (answer, Size { vertices, directed, .. }) = (self.answer, self.input.size());
        let is_plain =
            matches!(answer.command, Some(Kind::Connectivity)) && answer.question.among.is_none();
        let side = answer.cut.as_ref().filter(|_| is_plain)?.side.len();
        let few = side.min(vertices - side);
        let other = if directed { "pairs --undirected" } else { "pairs" };
        (few <= FEW && 4 * few <= vertices).then(|| {
            format!("That cuts off only {}. `arbpack {other}` ranks the weak spots, and --among A,B,C asks about those that matter.", counted(few, "vertex"))
        })
    }

    /// The lists of the answers about parts of a network.
    fn parts(&self) -> Vec<String> {
        let (answer, mut lines) = (self.answer, Vec::new());
        let sized = |set: &Vec<Name>| format!("{}: {}", counted(set.len(), "vertex"), names(set));
        if let (Some(classes), Some(k)) = (&answer.classes, answer.question.k) {
            lines.push(format!(
                "It has {} of two or more vertices{}",
                counted(classes.len(), &format!("{k}-edge-connected component")),
                if classes.is_empty() { "." } else { ":" }
            ));
            lines.extend(list(classes.iter().map(sized)));
        } else if let Some(spots @ [_, ..]) = answer.weak_spots.as_deref() {
            lines.push("These cuts take off the most for the least:".into());
            lines.extend(list(spots.iter().map(|WeakSpot { connectivity, cut }| {
                let edges: Vec<Name> =
                    cut.edges.iter().map(|edge| self.ends(&edge.from, &edge.to).into()).collect();
                format!(
                    "{connectivity} for {} ({})",
                    sized(&cut.side),
                    if edges.is_empty() { "no edge".into() } else { names(&edges) }
                )
            })));
        }
        if let Some(clusters) = &answer.hierarchy {
            let mut sizes: Vec<_> = clusters.iter().map(|cluster| cluster.vertices.len()).collect();
            for (index, parent) in clusters
                .iter()
                .enumerate()
                .rev()
                .filter_map(|(index, cluster)| Some((index, cluster.parent?)))
            {
                sizes[parent] += sizes[index];
            }
            lines.extend(list(clusters.iter().enumerate().map(|(index, cluster)| {
                let parent =
                    cluster.parent.map_or(String::new(), |parent| format!(" in cluster {parent}"));
                let own = if cluster.vertices.is_empty() {
                    String::new()
                } else {
                    format!("; its own are {}", names(&cluster.vertices))
                };
                format!(
                    "cluster {index}{parent}: {}-edge-connected, {}{own}",
                    cluster.k,
                    counted(sizes[index], "vertex")
                )
            })));
        }
        if let (Some(added @ [_, ..]), Some(cost), Some(lower)) =
            (answer.added.as_deref(), answer.cost, answer.lower)
        {
            lines.extend(list(added.iter().map(|edge| {
                format!(
                    "{} (candidate {}, cost {})",
                    self.ends(&edge.from, &edge.to),
                    edge.id.unwrap_or(0),
                    edge.cost.unwrap_or(cost)
                )
            })));
            lines.push(format!("They cost {cost}, and no choice costs less than {lower}."));
        }
        if let Some(sets) = answer.witness.as_ref().filter(|_| answer.question.any_root) {
            lines.push(format!(
                "That is because no edge {} either of these sets:",
                if answer.question.toward { "leaves" } else { "enters" }
            ));
            lines.extend(list(sets.iter().map(|set| names(set))));
        }
        lines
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
                let size = if answer.question.partial {
                    format!(", {}", counted(tree.edges.len() + 1, "vertex"))
                } else {
                    String::new()
                };
                format!("tree {}: depth {}{count}{roots}{size}", index + 1, tree.depth.unwrap_or(0))
            })));
        }
        lines.extend(answer.depth_bound.map(|bound| {
            format!("In any packing of as many, the deepest has depth {bound} or more.")
        }));
        if let Some(paths) = &answer.paths {
            lines.extend(list(paths.iter().map(|path| self.path(path))));
        }
        if let Some(Cut { vertices: Some(vertices), edges, .. }) = &answer.cut {
            lines.push(format!(
                "No more fit, because each needs one of these {}:",
                vertices.len() + edges.len()
            ));
            let needed = vertices
                .iter()
                .map(ToString::to_string)
                .chain(edges.iter().map(|edge| self.edge(edge)));
            lines.extend(list(Vec::from_iter(needed).into_iter()));
        } else if let Some(cut) = &answer.cut {
            let lead = match (&answer.trees, answer.connectivity) {
                (Some(_), _) => "No more fit, because",
                _ if answer.paths.is_some() => "No more fit, because",
                _ if answer.target.is_some() => "That is because too few of them do, and",
                (_, Some(_)) => "In a minimum cut,",
                _ if answer.upper.is_some() => "In the best cut found,",
                _ => "That is because",
            };
            lines.push(format!(
                "{lead} {}{}",
                effect(self.input, cut),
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
                    effect(self.input, cut),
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
