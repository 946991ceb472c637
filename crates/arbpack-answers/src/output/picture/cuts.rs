//! The views of cuts: one, all that are least, and the weak spots.

use super::{Artist, sentence, vertices};
use crate::answer::{Branch, Cactus, Cut, Kind, WeakSpot};
use crate::output::routing::bottleneck;
use crate::output::text::{effect, names};
use crate::words::counted;
use arbpack_draw::{Layer, Line, Node, Picture, Role, Sheet, Stroke, View};
use std::collections::HashSet;

/// The first view shows those of this many weak spots that overlap no worse one.
const SPOTS_TOGETHER: usize = 8;

impl<'a> Artist<'a> {
    /// The layers of the vertices that `cut` takes off, in the role of `side`, and of its edges.
    pub fn cut_layers(&mut self, cut: &Cut, side: Role) -> Vec<usize> {
        let nodes = match &cut.vertices {
            Some(vertices) => {
                Layer::new(Role::Cut, "vertex in the cut").nodes(self.nodes(vertices))
            }

            None if 2 * cut.side.len() <= self.input.size().vertices => {
                Layer::new(side, "cut off").nodes(self.nodes(&cut.side))
            }
            None => Layer::new(side, "cut off").nodes(self.nodes(&self.input.others(&cut.side))),
        };
        let edges = Layer::new(Role::Cut, "in the cut")
            .strokes(self.strokes(&cut.edges), self.input.file.directed);
        vec![self.layer(nodes), self.layer(edges)]
    }

    /// What `cut` does, to follow a "because".
    pub fn reason(&self, cut: &Cut) -> String {
        match &cut.vertices {
            Some(vertices) if cut.edges.is_empty() && !vertices.is_empty() => {
                format!(
                    "each path needs one of {}: {}",
                    counted(vertices.len(), "vertex"),
                    names(vertices)
                )
            }
            Some(vertices) => format!(
                "each path needs one of {} and {}",
                counted(vertices.len(), "vertex"),
                counted(cut.edges.len(), "direct edge")
            ),
            None => effect(self.input, cut),
        }
    }

    /// The view of the answer's cut, if it has one.
    pub fn the_cut(&mut self) {
        let answer = self.answer;
        let Some(cut) = &answer.cut else { return };
        let caption = match answer.command {
            Some(Kind::Allgather) => {
                format!("none is faster, because {}", bottleneck(answer, cut).1)
            }
            Some(Kind::Failover) => format!("no more trees fit, because {}", self.reason(cut)),
            _ if answer.trees.is_some() || answer.paths.is_some() => {
                format!("no more fit, because {}", self.reason(cut))
            }
            _ => self.reason(cut),
        };
        let layers = self.cut_layers(cut, Role::Cut);
        self.view("", "The cut", &sentence(&caption), layers);
    }

    pub fn all_cuts(&mut self) {
        let answer = self.answer;
        let (cuts, critical) = (
            answer.cuts.as_deref().unwrap_or_default(),
            answer.critical.as_deref().unwrap_or_default(),
        );
        let count = answer
            .count
            .flatten()
            .map_or(format!("more than {}", cuts.len()), |count| count.to_string());
        let caption = format!(
            "The graph has {}, with {} among them.",
            counted(count, "minimum cut"),
            counted(critical.len(), "edge")
        );
        let mut layers =
            self.set_layers(answer.components.as_deref().unwrap_or_default(), "component");
        let edges = Layer::new(Role::Cut, "in a minimum cut")
            .strokes(self.strokes(critical), self.input.file.directed);
        layers.push(self.layer(edges));
        self.view("", "All minimum cuts", &caption, layers);
        if let Some(cactus) = &answer.cactus {
            let caption = "Each node is a set of vertices that no minimum cut parts.";
            self.sheet_view(of_cactus(cactus), "The cactus", caption);
            self.scene.panels = vec![0, 1];
        }
        let group = if answer.complete == Some(false) { "The first cuts" } else { "Cuts" };
        for (cut, number) in cuts.iter().zip(1..) {
            let layers = self.cut_layers(cut, Role::Cut);
            self.view(group, &format!("Cut {number}"), &sentence(&self.reason(cut)), layers);
        }
    }

    /// Adds a sheet, and the view of all its layers.
    fn sheet_view(&mut self, mut sheet: Sheet<'a>, name: &str, caption: &str) {
        let mut view = View::new(name, caption, (0..sheet.layers.len()).collect());
        (view.sheet, sheet.picture.title) = (self.scene.sheets.len(), name.into());
        self.scene.sheets.push(sheet);
        self.scene.views.push(view);
    }

    pub fn pairs(&mut self) {
        let answer = self.answer;
        if let Some((classes, k)) = answer.classes.as_ref().zip(answer.question.k) {
            let count = counted(classes.len(), &format!("{k}-edge-connected component"));
            self.sets(
                classes,
                "component",
                &format!("It has {count} of two or more vertices."),
                true,
            );
        }
        let spots = answer.weak_spots.as_deref().unwrap_or_default();
        let tell = |WeakSpot { connectivity, cut }: &WeakSpot| match answer.question.capacity {
            Some(_) => {
                format!("a capacity of {connectivity} holds {}", counted(cut.side.len(), "vertex"))
            }
            None if cut.edges.is_empty() => {
                format!("no edge holds {}", counted(cut.side.len(), "vertex"))
            }
            None if cut.edges.len() == 1 => {
                format!("1 edge holds {}", counted(cut.side.len(), "vertex"))
            }
            None => format!("{connectivity} edges hold {}", counted(cut.side.len(), "vertex")),
        };
        if let Some(worst) = spots.first() {
            let (layers, shown) = self.spots_apart(spots, &tell);
            if shown < spots.len() {
                let all = spots.iter().enumerate().rev().map(|(index, spot)| {
                    self.layer(
                        Layer::new(Role::Series(index), format!("spot {}", index + 1))
                            .nodes(self.nodes(&spot.cut.side)),
                    )
                });
                let mut all = Vec::from_iter(all);
                all.push(self.cuts_of(spots.iter()));
                self.view(
                    "",
                    "All weak spots",
                    "Where they overlap, the worse one is on top.",
                    all,
                );
            }
            let which = match shown < spots.len() {
                true => format!(" The picture has {shown} of the {} weak spots.", spots.len()),
                false => String::new(),
            };
            let caption = format!("At worst, {}: {}.{which}", tell(worst), names(&worst.cut.side));
            let view = self.view("", "The worst weak spots", &caption, layers);
            self.scene.opening = if answer.classes.is_some() { 0 } else { view };
        }
        self.cut_tree(answer.tree.as_deref().unwrap_or_default());
        for (spot, number) in spots.iter().zip(1..) {
            let layers = self.cut_layers(&spot.cut, Role::Cut);
            let caption = sentence(&format!("{}: {}", tell(spot), names(&spot.cut.side)));
            self.view(
                "Weak spots, the worst first",
                &format!("Weak spot {number}"),
                &caption,
                layers,
            );
        }
    }

    /// The layers of the worst spots that share no vertex, each with its number at its cut, and how many those are.
    fn spots_apart(
        &mut self,
        spots: &[WeakSpot],
        tell: &dyn Fn(&WeakSpot) -> String,
    ) -> (Vec<usize>, usize) {
        let (mut taken, mut layers, mut shown) = (HashSet::new(), Vec::new(), Vec::new());
        for (spot, number) in spots.iter().zip(1..).take(SPOTS_TOGETHER) {
            let mut nodes = self.nodes(&spot.cut.side);
            if nodes.iter().any(|node| taken.contains(node)) {
                continue;
            }
            let strokes = self.strokes(&spot.cut.edges);
            let ends =
                HashSet::<_>::from_iter(strokes.iter().flat_map(|at| [at.ends.0, at.ends.1]));
            nodes.sort_by_key(|node| !ends.contains(node));
            taken.extend(nodes.iter().copied());
            shown.push(spot);
            let layer =
                Layer::new(Role::Series(layers.len()), format!("spot {number}: {}", tell(spot)));
            layers.push(self.layer(layer.nodes(nodes).tagged(number)));
        }
        layers.push(self.cuts_of(shown.iter().copied()));
        (layers, shown.len())
    }

    /// The layer of the edges that hold any of `spots`.
    fn cuts_of<'s>(&mut self, spots: impl Iterator<Item = &'s WeakSpot<'s>>) -> usize {
        let mut seen = HashSet::new();
        let edges = spots
            .flat_map(|spot| self.strokes(&spot.cut.edges))
            .filter(|stroke| seen.insert(*stroke));
        self.layer(Layer::new(Role::Cut, "in a weak spot's cut").strokes(edges, false))
    }

    fn cut_tree(&mut self, branches: &'a [Branch]) {
        let mut sheet = Sheet::new(vertices(self.input));
        sheet.picture.nodes.iter_mut().for_each(|node| node.position = None);
        let ends = |branch: &Branch| (self.node(&branch.from), self.node(&branch.to));
        sheet.picture.lines = branches.iter().map(|branch| Line::new(ends(branch))).collect();
        sheet.describe = Box::new(|line| format!("connectivity {}", branches[line].connectivity));
        if let Some(least) = branches.last().map(|branch| branch.connectivity) {
            let weakest =
                branches.iter().enumerate().filter(|(_, branch)| branch.connectivity == least);
            let strokes = weakest.map(|(line, branch)| Stroke::new(ends(branch), Some(line)));
            sheet.add(
                Layer::new(Role::Cut, format!("connectivity {least}")).strokes(strokes, false),
            );
        }
        let caption =
            "The connectivity of two vertices is the least on the way between them in this tree.";
        self.sheet_view(sheet, "The cut tree", caption);
    }
}

fn of_cactus<'a>(cactus: &Cactus<'a>) -> Sheet<'a> {
    let mut picture = Picture::default();
    for set in &cactus.nodes {
        let mut node = Node::new(match set.len() {
            0..=3 => names(set),
            many => format!("{} and {} more", names(&set[..2]), many - 2),
        });
        node.members = set.clone();
        picture.nodes.push(node);
    }
    let mut stroke = |(from, to): (u32, u32)| {
        let ends = (from as usize, to as usize);
        picture.lines.push(Line::new(ends));
        Stroke::new(ends, Some(picture.lines.len() - 1))
    };
    let bridges = cactus.bridges.iter().copied().map(&mut stroke);
    let bridges = Layer::new(Role::Series(0), "each of these is a cut").strokes(bridges, false);
    let around = cactus
        .cycles
        .iter()
        .flat_map(|cycle| cycle.iter().copied().zip(cycle.iter().copied().cycle().skip(1)));
    let cycles = Layer::new(Role::Series(1), "any two on one cycle are a cut")
        .strokes(around.map(stroke), false);
    let filled = (0..cactus.nodes.len()).filter(|&node| !cactus.nodes[node].is_empty());
    let mut sheet = Sheet::new(picture);
    sheet.layers =
        vec![bridges, cycles, Layer::new(Role::Backdrop, "holds vertices").nodes(filled)];
    sheet
}
