//! An answer as a scene: the network, and the views that its page lists and its picture shows.

mod cuts;
mod sets;
mod trees;

use super::headline::headline;
use crate::answer::{Answer, Edge, Kind, Name};
use crate::input::Input;
use arbpack::{EdgeId, VertexId};
use arbpack_draw::{Layer, Line, Node, Picture, Role, Scene, Sheet, Stroke, View};
use arbpack_io::Decimal;
use std::io;

/// The vertices alone.
pub fn vertices(input: &Input) -> Picture<'_> {
    let mut picture = Picture::default();
    (picture.directed, picture.distinct_labels) = (input.file.directed, true);
    picture.geographic = input.file.geographic;
    for vertex in input.vertices() {
        let mut node = Node::new(input.name(vertex));
        node.position = input.position(vertex);
        picture.nodes.push(node);
    }
    picture
}

pub fn scene<'a>(input: &'a Input, answer: &'a Answer) -> Scene<'a> {
    let mut network = Sheet::new(vertices(input));
    let line = |&(from, to): &(u32, u32)| {
        Line::new((from as usize, to as usize)).arrow(input.file.directed)
    };
    network.picture.lines = input.file.edges.iter().map(line).collect();
    network.describe = Box::new(|line| describe(input, answer, line));
    let mut scene = Scene::default();
    (scene.title, scene.sheets) = (headline(answer), vec![network]);
    // A page is passed on, and need not tell of its author's folders.
    let short =
        input.paths.first().and_then(|path| path.file_name()).map(|name| name.to_string_lossy());
    let summary = input.summary();
    let rest = summary.strip_prefix(&*arbpack_io::escape(&input.file_name));
    scene.subtitle = match short.filter(|short| input.file_name.ends_with(&**short)).zip(rest) {
        Some((short, rest)) => format!("{short}{rest}"),
        None => summary,
    };
    if answer.rounded {
        scene.notes.push(super::text::ROUNDED.into());
    }
    let mut artist = Artist { input, answer, scene, setting: Vec::new() };
    artist.set_stage();
    match answer.command {
        Some(Kind::Pack | Kind::Allgather) => artist.trees(),
        Some(Kind::Between) => artist.paths(),
        Some(Kind::Failover) => artist.failover(),
        Some(Kind::Cuts) => artist.all_cuts(),
        Some(Kind::Pairs) => artist.pairs(),
        Some(Kind::Augment) => artist.new_edges(),
        Some(Kind::Clusters) => artist.clusters(),
        Some(Kind::Connectivity | Kind::Info) | None => artist.the_cut(),
    }
    if artist.scene.views.is_empty() {
        artist.view("", "The network", "", Vec::new());
    }
    artist.scene
}

/// All of the answer in one picture, for Graphviz: its cactus if it has one, and else its first view.
pub fn overview<'a>(input: &'a Input, answer: &'a Answer) -> io::Result<Picture<'a>> {
    let scene = scene(input, answer);
    let cactus =
        scene.views.iter().position(|view| view.sheet > 0).filter(|_| answer.cactus.is_some());
    let mut picture = scene.picture(cactus.unwrap_or(0))?;
    picture.title.extend(cactus.map(|_| " The cactus of the minimum cuts:"));
    Ok(picture)
}

/// The id and the values of the edge at this position.
fn describe(input: &Input, answer: &Answer, line: usize) -> String {
    let id = input.edge_id(EdgeId(line as u32));
    let mut text = format!("edge {id}");
    if let Some((column, capacity)) = input.capacities.as_ref().zip(input.capacity(id)) {
        let is_infinite = column.numbers.as_ref().is_some_and(|all| all.get(line).is_infinite());
        text +=
            &if is_infinite { ", capacity inf".into() } else { format!(", capacity {capacity}") };
    }
    // The costs of an augmentation are those of its candidates.
    if let Some(column) = input.costs.as_ref().filter(|_| answer.target.is_none()) {
        let cost = match column.numbers.as_ref().map(|all| all.get(line)) {
            Some(number) if number.is_negative => {
                Decimal::from_units(-i128::from(number.digits), -number.exponent)
            }
            Some(number) => Decimal::from_units(number.digits, -number.exponent),
            None => Decimal::from_units(column.units[line], column.places()),
        };
        text += &format!(", cost {cost}");
    }
    text
}

/// `phrase` with a capital and a full stop.
fn sentence(phrase: &str) -> String {
    let mut letters = phrase.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).chain(['.']).collect()
}

/// Fills a scene. Its other methods are with the kinds of answer that they draw.
struct Artist<'a> {
    input: &'a Input,
    answer: &'a Answer<'a>,
    scene: Scene<'a>,
    /// The layers that every view of the network has.
    setting: Vec<usize>,
}

impl Artist<'_> {
    fn node(&self, name: &str) -> usize {
        self.input.find(name).map_or(0, VertexId::index)
    }

    fn nodes(&self, set: &[Name]) -> Vec<usize> {
        set.iter().map(|name| self.node(name)).collect()
    }

    fn strokes(&self, edges: &[Edge]) -> Vec<Stroke> {
        let stroke = |edge: &Edge| {
            let line = self.input.find_edge(edge.id).map(EdgeId::index);
            let line = line.filter(|&line| line < self.input.file.edges.len());
            Stroke::new((self.node(&edge.from), self.node(&edge.to)), line)
        };
        edges.iter().map(stroke).collect()
    }

    /// Adds a layer to the network.
    fn layer(&mut self, layer: Layer) -> usize {
        self.scene.sheets[0].add(layer)
    }

    /// Adds a view of the network, and returns its position.
    fn view(&mut self, group: &str, name: &str, caption: &str, layers: Vec<usize>) -> usize {
        let mut view = View::new(name, caption, [&self.setting[..], &layers].concat());
        view.group = group.into();
        self.scene.views.push(view);
        self.scene.views.len() - 1
    }

    /// Marks the vertices that the question names.
    fn set_stage(&mut self) {
        let question = &self.answer.question;
        let sets = [
            (Role::Backdrop, "switch", &question.switches),
            (Role::Terminal, "source", &question.sources),
            (Role::Terminal, "sink", &question.sinks),
            (Role::Terminal, "asked about", &question.among),
        ];
        for (role, meaning, set) in sets {
            let Some(set) = set else { continue };
            let mut layer = Layer::new(role, meaning).nodes(self.nodes(set));
            // Both have a ring, so only a word tells them apart.
            layer.tag = matches!(meaning, "source" | "sink").then(|| meaning.into());
            let layer = self.layer(layer);
            self.setting.push(layer);
        }
        let roots =
            question.roots.iter().flatten().flatten().filter(|_| self.answer.trees.is_none());
        let roots = Vec::from_iter(roots.chain(&question.root).map(|root| self.node(root)));
        if !roots.is_empty() {
            let layer = self.layer(Layer::new(Role::Terminal, "root").nodes(roots));
            self.setting.push(layer);
        }
    }
}
