//! The views of trees, paths and routes.

use super::{Artist, sentence};
use crate::answer::{Destination, Tree};
use crate::output::text::{names, stops};
use crate::words::counted;
use arbpack_draw::{Layer, Role, Routing, Stroke};
use std::collections::{HashMap, HashSet};

/// A page opens with all trees together if they, and the vertices, are at most this many.
const TREES_TOGETHER: usize = 2;
const VERTICES_TOGETHER: usize = 300;

/// Beyond this many paths, a picture has the edges that any of them takes.
const PATHS_TOGETHER: usize = 10;

/// The first line from one node to another.
type Links = HashMap<(usize, usize), usize>;

impl Artist<'_> {
    pub fn trees(&mut self) {
        let answer = self.answer;
        let trees = answer.trees.as_deref().unwrap_or_default();
        let is_allgather = answer.bandwidth.is_some();
        let mut panels = self.forest(trees);
        let before = self.scene.views.len();
        self.the_cut();
        if let Some(parts) = &answer.partition {
            let caption = format!(
                "There are too few edges between these {} parts{}.",
                parts.len(),
                if trees.is_empty() { "" } else { " for more trees" }
            );
            self.sets(parts, "part", &caption, false);
        }
        if let Some(sets) = &answer.witness {
            let verb = if answer.question.toward { "leaves" } else { "enters" };
            self.sets(sets, "closed set", &format!("No edge {verb} either of these sets."), false);
        }
        // The reason comes before a long list of trees.
        let reasons = self.scene.views.len() - before;
        if trees.len() > 1 {
            self.scene.views[1..].rotate_right(reasons);
            panels.iter_mut().for_each(|panel| *panel += reasons);
            self.scene.opening = match trees.len() {
                _ if is_allgather && reasons > 0 => 1,
                ..=TREES_TOGETHER if answer.graph.vertices <= VERTICES_TOGETHER => 0,
                _ => panels[0],
            };
            let place = if is_allgather { 0 } else { panels.len() };
            panels.splice(place..place, 1..=reasons);
        }
        self.scene.panels = panels;
    }

    /// A view of all trees together unless there is one, and one of each. Returns the latter.
    fn forest(&mut self, trees: &[Tree]) -> Vec<usize> {
        let (question, mut links) = (&self.answer.question, Links::new());
        if self.answer.bandwidth.is_some() {
            for (line, &(from, to)) in self.input.file.edges.iter().enumerate() {
                let ways = [(from as usize, to as usize), (to as usize, from as usize)];
                for way in ways.into_iter().take(if self.input.file.directed { 1 } else { 2 }) {
                    links.entry(way).or_insert(line);
                }
            }
        }
        let has_own_roots = !question.spanning_trees && question.root.is_none();
        let mut each = Vec::new();
        for (index, tree) in trees.iter().enumerate() {
            let strokes = if tree.sends.is_some() {
                self.hops(tree, &links)
            } else {
                self.strokes(&tree.edges)
            };
            let layer = Layer::new(Role::Series(index), format!("tree {}", index + 1));
            let mut layers = vec![self.layer(layer.strokes(strokes, !question.spanning_trees))];
            if let Some(roots) = tree.roots.as_ref().filter(|_| has_own_roots) {
                layers
                    .push(self.layer(Layer::new(Role::Terminal, "root").nodes(self.nodes(roots))));
            }
            each.push(layers);
        }
        let limit = self
            .answer
            .cut
            .as_ref()
            .filter(|_| self.answer.bandwidth.is_none() && self.answer.survives.is_none());
        let cut = limit.map_or(Vec::new(), |cut| self.cut_layers(cut, Role::Backdrop));
        let reason = limit.map_or(String::new(), |cut| {
            sentence(&format!("no more fit, because {}", self.reason(cut)))
        });
        if trees.len() > 1 {
            let mut layers = Vec::from_iter(each.iter().map(|layers| layers[0]));
            if has_own_roots {
                let roots = trees
                    .iter()
                    .filter_map(|tree| tree.roots.as_ref())
                    .flat_map(|roots| self.nodes(roots));
                let roots = std::collections::BTreeSet::from_iter(roots);
                layers.push(self.layer(Layer::new(Role::Terminal, "root").nodes(roots)));
            }
            self.view("", "All trees", &reason, [layers, cut.clone()].concat());
        }
        let views = trees.iter().zip(each).zip(1..).map(|((tree, layers), number)| {
            let (group, facts) =
                (if trees.len() > 1 { "Trees" } else { "" }, self.facts(tree, has_own_roots));
            let (caption, layers) = match trees.len() {
                1 => (format!("{facts} {reason}"), [layers, cut.clone()].concat()),
                _ => (facts, layers),
            };
            self.view(group, &format!("Tree {number}"), caption.trim_end(), layers)
        });
        views.collect()
    }

    fn facts(&self, tree: &Tree, names_roots: bool) -> String {
        let (question, mut facts) = (&self.answer.question, Vec::new());
        let way = if question.toward || self.answer.survives.is_some() { "toward" } else { "from" };
        facts.extend(
            tree.roots
                .as_ref()
                .filter(|_| names_roots)
                .map(|roots| format!("{way} {}", names(roots))),
        );
        facts.push(format!("depth {}", tree.depth.unwrap_or(0)));
        if tree.sends.is_some() {
            facts.push(counted(tree.count, "chunk"));
        } else if question.capacity.is_some() {
            facts.push(format!("count {}", tree.count));
        } else if question.partial {
            facts.push(counted(tree.edges.len() + 1, "vertex"));
        }
        sentence(&facts.join(", "))
    }

    /// The links that a tree's sends take, each once.
    fn hops(&self, tree: &Tree, links: &Links) -> Vec<Stroke> {
        let (mut strokes, mut seen) = (Vec::new(), HashSet::new());
        for send in tree.sends.iter().flatten() {
            let way = Vec::from_iter(send.stops().map(|name| self.node(name)));
            let hops = way.windows(2).map(|hop| (hop[0], hop[1])).filter(|&hop| seen.insert(hop));
            strokes.extend(hops.map(|hop| Stroke::new(hop, links.get(&hop).copied())));
        }
        strokes
    }

    pub fn paths(&mut self) {
        let answer = self.answer;
        let paths = answer.paths.as_deref().unwrap_or_default();
        let count = |path: &Tree| {
            answer
                .question
                .capacity
                .as_ref()
                .map_or(String::new(), |_| format!(" × {}", path.count))
        };
        let layers = Vec::from_iter(paths.iter().enumerate().map(|(index, path)| {
            let layer =
                Layer::new(Role::Series(index), format!("path {}{}", index + 1, count(path)));
            self.layer(layer.strokes(self.strokes(&path.edges), true))
        }));
        if !paths.is_empty() {
            let cut =
                answer.cut.as_ref().map_or(Vec::new(), |cut| self.cut_layers(cut, Role::Backdrop));
            let reason = answer
                .cut
                .as_ref()
                .map(|cut| sentence(&format!("no more fit, because {}", self.reason(cut))));
            let reason = reason.unwrap_or_default();
            self.view("", "All paths", &reason, [layers.clone(), cut.clone()].concat());
            if paths.len() > PATHS_TOGETHER {
                let mut seen = HashSet::new();
                let used = paths
                    .iter()
                    .flat_map(|path| self.strokes(&path.edges))
                    .filter(|stroke| seen.insert(*stroke));
                let used = Layer::new(Role::Series(0), "on a path").strokes(used, true);
                let layers = [vec![self.layer(used)], cut].concat();
                self.scene.opening = self.view("", "The flow", &reason, layers);
            }
        }
        self.the_cut();
        for ((path, layer), number) in paths.iter().zip(layers).zip(1..).filter(|_| paths.len() > 1)
        {
            let caption = format!("{}: {}.", counted(path.edges.len(), "edge"), stops(&path.edges));
            self.view("Paths", &format!("Path {number}{}", count(path)), &caption, vec![layer]);
        }
    }

    /// A picture has the route if there is one, and else the first destination's trees. A page has all tables.
    pub fn failover(&mut self) {
        let (answer, question) = (self.answer, &self.answer.question);
        let destinations = answer.destinations.as_deref().unwrap_or_default();
        let Some(first) = destinations.first() else { return };
        let failed = question.fail.iter().flatten().filter_map(|&id| self.input.find_edge(id));
        let failed = Vec::from_iter(std::collections::BTreeSet::from_iter(failed));
        let source = question.source.as_ref().map(|source| self.node(source));
        if let Some(route) = &answer.route {
            let layers = [
                Layer::new(Role::Series(0), "the route").strokes(self.strokes(&route.edges), true),
                Layer::new(Role::Cut, "down")
                    .strokes(self.strokes(&self.input.edges(&failed)), false),
                Layer::new(Role::Terminal, "").nodes(source).tagged("from"),
                Layer::new(Role::Terminal, "").nodes([self.node(&first.root)]).tagged("to"),
            ];
            let layers = layers.map(|layer| self.layer(layer));
            let caption = if route.edges.is_empty() {
                String::new()
            } else {
                format!("It goes by {}.", stops(&route.edges))
            };
            self.view("", "The packet", &caption, layers.into());
        }
        let trees = self.forest(&first.trees);
        if answer.route.is_none() {
            self.scene.panels = trees;
        }
        let table = |one: &Destination| {
            (self.node(&one.root), one.trees.iter().map(|tree| self.strokes(&tree.edges)).collect())
        };
        let mut routing = Routing::default();
        routing.destinations = destinations.iter().map(table).collect();
        (routing.survives, routing.source) = (answer.survives.unwrap_or(0) as usize, source);
        routing.failed = failed.iter().map(|edge| edge.index()).collect();
        self.scene.routing = Some(routing);
    }
}
