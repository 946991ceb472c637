//! The views of sets of vertices, and of the new edges that join them.

use super::{Artist, sentence};
use crate::answer::{Cluster, Set};
use crate::output::text::names;
use crate::words::counted;
use arbpack_draw::{Layer, Role, Stroke};
use arbpack_io::Decimal;
use std::collections::BTreeMap;

/// The most vertices in all clusters of a hierarchy together, where each counts in every cluster around it.
const MOST_IN_LEVELS: usize = 1_000_000;
/// The most shades for the levels in the first view, and the most levels with a view of their own.
const SHADES: usize = 8;
const MOST_LEVELS: usize = 500;

impl Artist<'_> {
    /// A layer for each set, with its number.
    pub fn set_layers(&mut self, sets: &[Set], noun: &str) -> Vec<usize> {
        let layers = sets.iter().enumerate().map(|(index, set)| {
            let layer = Layer::new(Role::Series(index), format!("{noun} {}", index + 1));
            self.layer(layer.nodes(self.nodes(set)).tagged(index + 1))
        });
        layers.collect()
    }

    /// A view of all `sets`, and if they are `listed` one of each.
    pub fn sets(&mut self, sets: &[Set], noun: &str, caption: &str, listed: bool) {
        let layers = self.set_layers(sets, noun);
        self.view("", &format!("The {noun}s"), caption, layers.clone());
        let name = sentence(noun).replace('.', "");
        for ((set, layer), number) in
            sets.iter().zip(layers).zip(1..).filter(|_| listed && sets.len() > 1)
        {
            let caption = format!("{}: {}.", counted(set.len(), "vertex"), names(set));
            self.view(&format!("{name}s"), &format!("{name} {number}"), &caption, vec![layer]);
        }
    }

    pub fn new_edges(&mut self) {
        let answer = self.answer;
        let Some(added) = &answer.added else { return self.the_cut() };
        let arrows = self.input.file.directed;
        let strokes = Vec::from_iter(
            added
                .iter()
                .map(|edge| Stroke::new((self.node(&edge.from), self.node(&edge.to)), None)),
        );
        let caption = match answer.cost.zip(answer.lower) {
            _ if added.is_empty() => String::new(),
            Some((cost, lower)) => {
                format!("They cost {cost}, and no choice costs less than {lower}.")
            }
            None => "Less will not do.".into(),
        };
        let all = self.layer(Layer::new(Role::New, "new").strokes(strokes.clone(), arrows));
        self.view("", "The new edges", &caption, vec![all]);
        if let Some(witness @ [_, ..]) = answer.witness.as_deref() {
            self.sets(
                witness,
                "weak set",
                "Less will not do, because these sets each fall short.",
                false,
            );
        }
        for ((edge, stroke), number) in added.iter().zip(strokes).zip(1..) {
            let mut facts = String::new();
            facts.extend(edge.id.map(|id| format!(", candidate {id}")));
            facts.extend(edge.count.map(|count| format!(", capacity {count}")));
            facts.extend(edge.cost.map(|cost| format!(", cost {cost}")));
            let layer =
                self.layer(Layer::new(Role::New, format!("new{facts}")).strokes([stroke], arrows));
            let caption = format!("From {} to {}{facts}.", edge.from, edge.to);
            self.view("New edges", &format!("New edge {number}"), &caption, vec![layer]);
        }
    }

    pub fn clusters(&mut self) {
        let answer = self.answer;
        if let Some(clusters) = &answer.clusters {
            let (inside, all) =
                (clusters.iter().map(Vec::len).sum::<usize>(), answer.graph.vertices);
            let caption = format!("In a cluster: {inside} of the {}.", counted(all, "vertex"));
            self.sets(clusters, "cluster", &caption, true);
        }
        answer.hierarchy.iter().for_each(|clusters| self.hierarchy(clusters));
    }

    fn hierarchy(&mut self, clusters: &[Cluster]) {
        let input = self.input;
        let units = |k: Decimal| input.units(k).unwrap_or(u64::MAX);
        let mut levels = BTreeMap::new();
        for cluster in clusters {
            levels
                .entry(units(cluster.k))
                .or_insert((cluster.k, Vec::new()))
                .1
                .extend(self.nodes(&cluster.vertices));
        }
        let levels = Vec::from_iter(levels.into_values());
        let bands = levels.chunks(levels.len().div_ceil(SHADES).max(1));
        let count = bands.len();
        let layers = bands.enumerate().map(|(index, band)| {
            let (least, most) = (band[0].0, band[band.len() - 1].0);
            let range =
                if least == most { least.to_string() } else { format!("{least} to {most}") };
            let nodes = band.iter().flat_map(|level| level.1.iter().copied());
            self.layer(Layer::new(Role::Level(index, count), format!("k = {range}")).nodes(nodes))
        });
        let layers = layers.collect();
        self.view(
            "",
            "All levels",
            "Each vertex is marked by the connectivity k of the best cluster that holds it.",
            layers,
        );

        let wholes = self.whole_clusters(clusters);
        let step = levels.len().div_ceil(MOST_LEVELS).max(1);
        let mut listed = 0;
        for &(k, _) in levels.iter().skip(levels.len().saturating_sub(1) % step).step_by(step) {
            let is_top = |cluster: &Cluster| {
                units(cluster.k) >= units(k)
                    && cluster.parent.is_none_or(|parent| units(clusters[parent].k) < units(k))
            };
            let tops = clusters.iter().zip(&wholes).filter(|(cluster, _)| is_top(cluster));
            let Some(tops) = tops.map(|(_, whole)| *whole).collect::<Option<Vec<_>>>() else {
                continue;
            };
            let size = counted(tops.iter().map(|top| top.1).sum::<usize>(), "vertex");
            let caption = format!(
                "{}, with {size}.",
                counted(tops.len(), &format!("maximal {k}-edge-connected subgraph"))
            );
            self.view(
                "Levels",
                &format!("k = {k}"),
                &caption,
                tops.iter().map(|top| top.0).collect(),
            );
            listed += 1;
        }
        if listed < levels.len() {
            self.scene.notes.push(format!("A page lists {listed} of the {} levels.", levels.len()));
        }
    }

    /// The layer and the size of each cluster with those inside it, for as long as there is room.
    fn whole_clusters(&mut self, clusters: &[Cluster]) -> Vec<Option<(usize, usize)>> {
        let (mut wholes, mut total) = (vec![None; clusters.len()], 0);
        let mut inner = vec![Vec::new(); clusters.len()];
        for (index, cluster) in clusters.iter().enumerate().rev() {
            let mut nodes = std::mem::take(&mut inner[index]);
            nodes.extend(self.nodes(&cluster.vertices));
            total += nodes.len();
            if total > MOST_IN_LEVELS && wholes.last().is_some_and(Option::is_some) {
                break;
            }
            cluster.parent.into_iter().for_each(|parent| inner[parent].extend(&nodes));
            let (size, meaning) =
                (nodes.len(), format!("cluster {index}, {}-edge-connected", cluster.k));
            wholes[index] = Some((
                self.layer(Layer::new(Role::Series(index), meaning).nodes(nodes).tagged(index)),
                size,
            ));
        }
        wholes
    }
}
