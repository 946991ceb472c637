//! The picture of an answer.

use super::headline::headline;
use super::text::names;
use crate::answer::{Answer, Cactus, Edge, Name};
use crate::input::Input;
use arbpack::VertexId;
use arbpack_draw::{Colour, Line, Node, Picture, colour};

const ALERT: Colour = Colour(0xd55e00);
const DARK: Colour = Colour(0x333333);

/// The vertices alone.
pub fn vertices(input: &Input) -> Picture<'_> {
    let mut picture = Picture::default();
    (picture.directed, picture.distinct_labels) = (input.file.directed, true);
    for vertex in (0..input.size().vertices as u32).map(VertexId) {
        let mut node = Node::new(input.name(vertex));
        node.position = input.position(vertex);
        picture.nodes.push(node);
    }
    picture
}

pub fn of<'a>(input: &'a Input, answer: &Answer) -> Picture<'a> {
    if let Some(cactus) = &answer.cactus {
        return of_cactus(cactus, answer);
    }
    let mut picture = vertices(input);
    picture.title = headline(answer);
    let vertex = |name: &str| input.find(name).map_or(0, VertexId::index);
    let (arrow, mut drawn) = (picture.directed, vec![false; input.file.edges.len()]);
    let mut draw = |picture: &mut Picture, edges: &[Edge], style: &dyn Fn(Line) -> Line| {
        for edge in edges {
            picture.lines.push(style(Line::new((vertex(&edge.from), vertex(&edge.to)))));
            input.find_edge(edge.id).into_iter().for_each(|edge| drawn[edge.index()] = true);
        }
    };
    let fill = |picture: &mut Picture, set: &[Name], colour| {
        set.iter().for_each(|name| picture.nodes[vertex(name)].fill = Some(colour));
    };
    for (index, tree) in answer.trees.iter().flatten().enumerate() {
        let arrow = !answer.question.spanning_trees;
        draw(&mut picture, &tree.edges, &|line| line.coloured(colour(index)).arrow(arrow));
        let count =
            input.capacities.as_ref().map_or(String::new(), |_| format!(" × {}", tree.count));
        picture.legend.push((colour(index), format!("tree {}{count}", index + 1)));
    }
    for (index, path) in answer.paths.iter().flatten().enumerate() {
        draw(&mut picture, &path.edges, &|line| line.coloured(colour(index)).arrow(true));
        let count =
            input.capacities.as_ref().map_or(String::new(), |_| format!(" × {}", path.count));
        picture.legend.push((colour(index), format!("path {}{count}", index + 1)));
    }
    let alert = |line: Line| line.coloured(ALERT).arrow(arrow).dashed(true);
    if let Some(cut) = &answer.cut {
        let is_smaller = 2 * cut.side.len() <= picture.nodes.len();
        let smaller = if let Some(vertices) = &cut.vertices {
            vertices
        } else if is_smaller {
            &cut.side
        } else {
            &input.others(&cut.side)
        };
        let colour = if picture.lines.is_empty() { ALERT } else { DARK };
        fill(&mut picture, smaller, colour);
        if picture.lines.is_empty() {
            draw(&mut picture, &cut.edges, &alert);
        }
        picture
            .legend
            .push((colour, if cut.vertices.is_some() { "in the cut" } else { "cut off" }.into()));
    }
    if let Some(spots) = answer.weak_spots.as_ref().filter(|_| answer.classes.is_none()) {
        spots
            .iter()
            .enumerate()
            .rev()
            .for_each(|(index, spot)| fill(&mut picture, &spot.cut.side, colour(index)));
        let edges = std::collections::BTreeSet::from_iter(
            spots
                .iter()
                .flat_map(|spot| &spot.cut.edges)
                .filter_map(|edge| input.find_edge(edge.id)),
        );
        draw(&mut picture, &input.edges(&Vec::from_iter(edges)), &alert);
        picture.legend.push((ALERT, "in a weak spot".into()));
    }
    for (index, cluster) in answer.hierarchy.iter().flatten().enumerate() {
        fill(&mut picture, &cluster.vertices, colour(index));
        picture.legend.push((colour(index), format!("{}-edge-connected", cluster.k)));
    }
    if let Some(critical) = &answer.critical {
        draw(&mut picture, critical, &alert);
        picture.legend.push((ALERT, "in a minimum cut".into()));
    }
    if let Some(added) = &answer.added {
        let lines = added.iter().map(|edge| Line::new((vertex(&edge.from), vertex(&edge.to))));
        picture.lines.extend(lines.map(alert));
        picture.legend.push((ALERT, "new".into()));
    }
    let parts = answer.partition.iter().filter(|_| answer.trees.is_none());
    for (index, set) in answer
        .clusters
        .iter()
        .chain(&answer.components)
        .chain(&answer.classes)
        .chain(parts)
        .flatten()
        .enumerate()
    {
        fill(&mut picture, set, colour(index));
    }
    let question = &answer.question;
    let named = [&question.sources, &question.sinks, &question.among].into_iter().chain(
        answer.trees.iter().flatten().map(|tree| &tree.roots).filter(|_| !question.spanning_trees),
    );
    for root in
        named.flatten().chain(question.roots.iter().flatten()).flatten().chain(&question.root)
    {
        picture.nodes[vertex(root)].is_root = true;
    }
    let rest =
        input.file.edges.iter().zip(drawn).filter(|(ends, drawn)| !drawn && ends.0 != ends.1);
    let grey = rest.map(|(&(from, to), _)| Line::new((from as usize, to as usize)).arrow(arrow));
    picture.lines.splice(..0, grey);
    picture
}

fn of_cactus(cactus: &Cactus, answer: &Answer) -> Picture<'static> {
    let mut picture = Picture::default();
    picture.title = format!("{} The cactus of the minimum cuts:", headline(answer));
    picture.legend = vec![
        (colour(0), "each of these is a cut".into()),
        (colour(1), "any two on one cycle are a cut".into()),
    ];
    for set in &cactus.nodes {
        let mut node = Node::new(match set.len() {
            0..=3 => names(set),
            many => format!("{} and {} more", names(&set[..2]), many - 2),
        });
        node.fill = (!set.is_empty()).then_some(DARK);
        picture.nodes.push(node);
    }
    let line =
        |index, from: u32, to: u32| Line::new((from as usize, to as usize)).coloured(colour(index));
    picture.lines.extend(cactus.bridges.iter().map(|&(from, to)| line(0, from, to)));
    for cycle in &cactus.cycles {
        let neighbours = cycle.iter().zip(cycle.iter().cycle().skip(1));
        picture.lines.extend(neighbours.map(|(&from, &to)| line(1, from, to)));
    }
    picture
}
