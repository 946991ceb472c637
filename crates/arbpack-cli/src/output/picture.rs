//! What a picture of an answer shows, whichever form it is written in.

use super::text::{headline, names};
use crate::answer::{Answer, Cactus, Edge, Name};
use crate::input::Input;
use arbpack::VertexId;

/// The colours of Okabe and Ito, which colour-blind readers can tell apart.
const PALETTE: [&str; 7] =
    ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#8c7a00"];
const ALERT: &str = PALETTE[5];

/// A colour of its own for each index.
pub fn colour(index: usize) -> String {
    let channel = |step: f64| 30 + ((index as f64 * step).fract() * 180.0) as u8;
    let mixed = || {
        format!(
            "#{:02x}{:02x}{:02x}",
            channel(0.819_172_5),
            channel(0.671_043_6),
            channel(0.549_700_5)
        )
    };
    PALETTE.get(index).map_or_else(mixed, |&colour| colour.to_owned())
}

#[derive(Default)]
pub struct Picture<'a> {
    pub title: String,
    /// Colours, and what they mean.
    pub legend: Vec<(String, String)>,
    pub directed: bool,
    /// Whether no two labels are the same.
    pub distinct_labels: bool,
    pub nodes: Vec<Node<'a>>,
    pub lines: Vec<Line>,
}

#[derive(Default)]
pub struct Node<'a> {
    pub label: Name<'a>,
    pub position: Option<(f64, f64)>,
    pub fill: Option<String>,
    pub is_root: bool,
}

/// A line without a colour is grey and thin.
#[derive(Clone, Default)]
pub struct Line {
    pub ends: (usize, usize),
    pub colour: Option<String>,
    pub arrow: bool,
    pub dashed: bool,
}

impl<'a> Picture<'a> {
    /// The vertices alone.
    pub fn vertices(input: &'a Input) -> Self {
        let node = |vertex| Node {
            label: input.name(vertex),
            position: input.position(vertex),
            ..Node::default()
        };
        let nodes = (0..input.size().vertices as u32).map(VertexId).map(node).collect();
        Self { directed: input.file.directed, distinct_labels: true, nodes, ..Self::default() }
    }

    pub fn of(input: &'a Input, answer: &Answer) -> Self {
        if let Some(cactus) = &answer.cactus {
            return Self::of_cactus(cactus, answer);
        }
        let mut picture = Self { title: headline(answer), ..Self::vertices(input) };
        let vertex = |name: &str| input.find(name).map_or(0, VertexId::index);
        let (arrow, mut drawn) = (picture.directed, vec![false; input.file.edges.len()]);
        let mut draw = |picture: &mut Self, edges: &[Edge], style: Line| {
            for edge in edges {
                picture
                    .lines
                    .push(Line { ends: (vertex(&edge.from), vertex(&edge.to)), ..style.clone() });
                input.find_edge(edge.id).into_iter().for_each(|edge| drawn[edge.index()] = true);
            }
        };
        let fill = |picture: &mut Self, set: &[Name], colour: String| {
            set.iter().for_each(|name| picture.nodes[vertex(name)].fill = Some(colour.clone()));
        };
        for (index, tree) in answer.trees.iter().flatten().enumerate() {
            let arrow = !answer.question.spanning_trees;
            draw(
                &mut picture,
                &tree.edges,
                Line { colour: Some(colour(index)), arrow, ..Line::default() },
            );
            let count =
                input.capacities.as_ref().map_or(String::new(), |_| format!(" × {}", tree.count));
            picture.legend.push((colour(index), format!("tree {}{count}", index + 1)));
        }
        let alert = Line { colour: Some(ALERT.into()), arrow, dashed: true, ..Line::default() };
        if let Some(cut) = &answer.cut {
            let smaller = if 2 * cut.side.len() <= picture.nodes.len() {
                &cut.side
            } else {
                &input.others(&cut.side)
            };
            let colour = if picture.lines.is_empty() { ALERT } else { "#333333" };
            fill(&mut picture, smaller, colour.into());
            if picture.lines.is_empty() {
                draw(&mut picture, &cut.edges, alert.clone());
            }
            picture.legend.push((colour.into(), "cut off".into()));
        }
        if let Some(critical) = &answer.critical {
            draw(&mut picture, critical, alert.clone());
            picture.legend.push((ALERT.into(), "in a minimum cut".into()));
        }
        if let Some(added) = &answer.added {
            picture.lines.extend(added.iter().map(|edge| Line {
                ends: (vertex(&edge.from), vertex(&edge.to)),
                ..alert.clone()
            }));
            picture.legend.push((ALERT.into(), "new".into()));
        }
        for (index, set) in answer.clusters.iter().chain(&answer.components).flatten().enumerate() {
            fill(&mut picture, set, colour(index));
        }
        if let Some(parts) = answer.partition.as_ref().filter(|_| answer.trees.is_none()) {
            parts
                .iter()
                .enumerate()
                .for_each(|(index, part)| fill(&mut picture, part, colour(index)));
        }
        for root in answer.question.roots.iter().flatten().flatten().chain(&answer.question.root) {
            picture.nodes[vertex(root)].is_root = true;
        }
        let rest =
            input.file.edges.iter().zip(drawn).filter(|(ends, drawn)| !drawn && ends.0 != ends.1);
        picture.lines.splice(
            ..0,
            rest.map(|(&(from, to), _)| Line {
                ends: (from as usize, to as usize),
                arrow,
                ..Line::default()
            }),
        );
        picture
    }

    fn of_cactus(cactus: &Cactus, answer: &Answer) -> Self {
        let node = |set: &Vec<Name>| Node {
            label: if set.len() > 3 {
                format!("{} and {} more", names(&set[..2]), set.len() - 2)
            } else {
                names(set)
            }
            .into(),
            fill: (!set.is_empty()).then(|| "#333333".into()),
            ..Node::default()
        };
        let line = |index, (from, to): (u32, u32)| Line {
            ends: (from as usize, to as usize),
            colour: Some(colour(index)),
            ..Line::default()
        };
        let on_cycles = cactus
            .cycles
            .iter()
            .flat_map(|cycle| cycle.iter().copied().zip(cycle.iter().copied().cycle().skip(1)));
        Self {
            title: format!("{} The cactus of the minimum cuts:", headline(answer)),
            legend: vec![
                (colour(0), "each of these is a cut".into()),
                (colour(1), "any two on one cycle are a cut".into()),
            ],
            nodes: cactus.nodes.iter().map(node).collect(),
            lines: cactus
                .bridges
                .iter()
                .map(|&ends| line(0, ends))
                .chain(on_cycles.map(|ends| line(1, ends)))
                .collect(),
            ..Self::default()
        }
    }
}
