//! Whether an answer about a graph of a few vertices is right, by brute force. A set of vertices is
//! a number with a bit for each. Proofs are no claims, so they are not looked at.

mod parts;

use arbpack_testkit::{Graph, Rng};
use serde_json::{Value, json};
use std::collections::BTreeSet;

#[derive(Debug)]
pub struct Network {
    pub graph: Graph,
    pub has_capacities: bool,
    widths: Vec<u64>,
    costs: Vec<i64>,
}

/// An edge, and its ends as (parent, child).
type Arc = (usize, u32, u32);

fn require(holds: bool) -> Option<()> {
    holds.then_some(())
}

impl Network {
    pub fn new(
        mut graph: Graph,
        has_capacities: bool,
        has_negative_costs: bool,
        rng: &mut Rng,
    ) -> Self {
        graph.edges.truncate(14);
        let widths = graph
            .edges
            .iter()
            .map(|_| if has_capacities { rng.below(4) as u64 } else { 1 })
            .collect();
        let costs = graph
            .edges
            .iter()
            .map(|_| rng.below(5) as i64 - i64::from(has_negative_costs))
            .collect();
        Self { graph, has_capacities, widths, costs }
    }

    pub fn to_json(&self) -> Value {
        let nodes: Vec<_> = (0..self.graph.vertices).map(|id| json!({"id": id})).collect();
        let link = |(edge, (source, target))| json!({"source": source, "target": target, "width": self.widths[edge as usize], "km": self.costs[edge as usize]});
        let links: Vec<_> = (0u32..).zip(self.graph.edges.iter().copied()).map(link).collect();
        json!({"directed": self.graph.directed, "multigraph": true, "nodes": nodes, "links": links})
    }

    pub fn is_right(&self, answer: &Value) -> bool {
        let mut asked = Asked {
            network: self,
            answer,
            widths: self.widths.clone(),
            all: (1 << self.graph.vertices) - 1,
        };
        if answer["question"]["capacity"].is_null() {
            asked.widths.fill(1);
        }
        asked.judge().is_some()
    }
}

struct Asked<'a> {
    network: &'a Network,
    answer: &'a Value,
    widths: Vec<u64>,
    all: u32,
}

impl Asked<'_> {
    fn vertex(&self, name: &Value) -> Option<u32> {
        name.as_str()?.parse().ok().filter(|&vertex| self.all >> vertex & 1 == 1)
    }

    fn set(&self, names: &Value) -> Option<u32> {
        names.as_array()?.iter().try_fold(0, |set, name| Some(set | 1 << self.vertex(name)?))
    }

    fn sets(&self, sets: &Value) -> Option<Vec<u32>> {
        sets.as_array()?.iter().map(|set| self.set(set)).collect()
    }

    fn sides(&self) -> impl Iterator<Item = u32> + use<> {
        1..self.all
    }

    fn arcs(&self, from: u32, to: u32) -> impl Iterator<Item = Arc> {
        let arcs = self.network.graph.arcs().filter(|arc| self.widths[arc.0] > 0);
        arcs.filter(move |arc| from >> arc.1 & to >> arc.2 & 1 == 1)
    }

    fn between(&self, from: u32, to: u32) -> u64 {
        self.arcs(from, to).map(|arc| self.widths[arc.0]).sum()
    }

    fn leaving(&self, side: u32) -> u64 {
        self.between(side, !side)
    }

    /// The connectivity of the subgraph on `set`.
    fn strength(&self, set: u32) -> Option<u64> {
        (1..set).filter(|side| side & !set == 0).map(|side| self.between(side, set ^ side)).min()
    }

    fn toward(&self) -> bool {
        self.answer["question"]["toward"] == true
    }

    /// Whether the cut of `side` limits trees at these `roots`.
    fn limits(&self, side: u32, roots: u32) -> bool {
        roots & if self.toward() { side } else { !side } == 0
    }

    fn edges(&self, edges: &Value) -> Option<Vec<Arc>> {
        let arc = |edge: &Value| {
            let arc = (
                edge["id"].as_u64()? as usize,
                self.vertex(&edge["from"])?,
                self.vertex(&edge["to"])?,
            );
            self.arcs(self.all, self.all).find(|&other| other == arc)
        };
        edges.as_array()?.iter().map(arc).collect()
    }

    fn ids(arcs: impl IntoIterator<Item = Arc>) -> Vec<usize> {
        let mut ids: Vec<_> = arcs.into_iter().map(|arc| arc.0).collect();
        ids.sort_unstable();
        ids
    }

    /// The side of a real cut.
    fn side(&self, cut: &Value) -> Option<u32> {
        let side = self.set(&cut["side"]).filter(|&side| 0 < side && side < self.all)?;
        (Self::ids(self.edges(&cut["edges"])?) == Self::ids(self.arcs(side, !side))).then_some(side)
    }

    fn judge(&self) -> Option<()> {
        let answer = self.answer;
        if let Some(count) = answer["component_count"].as_u64() {
            require(self.clusters(1, 1).len() as u64 == count)?;
        }
        let question = &answer["question"];
        match () {
            () if question.get("sources").is_some() => self.paths(),
            () if question.get("among").is_some() => self.among(),
            () if answer.get("tree").is_some() => self.cut_tree(),
            () if answer.get("hierarchy").is_some() => self.hierarchy(),
            () if question["any_root"] == true || question["branching"] == true => {
                self.free_roots()
            }
            () if question.get("candidates").is_some() => self.selection(),
            () if answer.get("cuts").is_some() => self.all_cuts(),
            () if answer.get("added").is_some() => self.augmentation(),
            () if answer.get("clusters").is_some() => self.some_clusters(),
            () if answer["command"] == "pack" || answer.get("trees").is_some() => self.packing(),
            () => self.connectivity(),
        }
    }

    /// Fails if the answer has a number that is none of these.
    fn only(&self, numbers: &[&str]) -> Option<()> {
        let all = ["connectivity", "k", "upper", "cost"].into_iter();
        require(all.filter(|key| self.answer.get(key).is_some()).all(|key| numbers.contains(&key)))
    }

    fn connectivity(&self) -> Option<()> {
        let (answer, question) = (self.answer, &self.answer["question"]);
        let root = question.get("root").map_or(Some(0), |name| Some(1 << self.vertex(name)?))?;
        let least = self
            .sides()
            .filter(|&side| self.limits(side, root))
            .map(|side| self.leaving(side))
            .min()?;
        let cut = || {
            Some(self.leaving(self.side(&answer["cut"]).filter(|&side| self.limits(side, root))?))
        };
        if let Some(lower) = answer["lower"].as_u64() {
            let upper = cut()?;
            let is_near = |epsilon: f64| upper as f64 <= (2.0 + epsilon) * lower as f64;
            require(
                lower <= least
                    && answer["upper"] == upper
                    && question["approx"].as_f64().is_none_or(is_near),
            )?;
            self.only(&["upper"])
        } else if let Some(holds) = answer["holds"].as_bool() {
            let k = answer["k"]
                .as_u64()
                .filter(|&k| question.get("k").is_none_or(|asked| asked == k))?;
            require(if holds { least >= k } else { cut()? < k }).and(self.only(&["k"]))
        } else {
            require(answer["connectivity"] == least && cut()? == least)
                .and(self.only(&["connectivity"]))
        }
    }

    /// Every arborescence at `roots`, as the arc of each other vertex.
    fn arborescences(&self, roots: u32) -> Vec<Vec<Arc>> {
        let turned = |arc: Arc| if self.toward() { (arc.0, arc.2, arc.1) } else { arc };
        let mut trees = vec![Vec::new()];
        for child in (0..self.network.graph.vertices as u32).filter(|child| roots >> child & 1 == 0)
        {
            let arcs = || self.arcs(self.all, self.all).map(turned).filter(|arc| arc.2 == child);
            trees = trees
                .iter()
                .flat_map(|tree| arcs().map(|arc| [&tree[..], &[arc]].concat()))
                .collect();
        }
        trees.retain(|tree| self.depth(roots, tree).is_some());
        trees
    }

    fn depth(&self, roots: u32, tree: &[Arc]) -> Option<usize> {
        let grown = |&set: &u32| {
            Some(tree.iter().fold(set, |more, arc| more | (set >> arc.1 & 1) << arc.2))
        };
        std::iter::successors(Some(roots), grown)
            .take(tree.len() + 1)
            .position(|set| set == self.all)
    }

    fn fit(&self, arcs: &[Arc]) -> bool {
        let either_way = self.answer["question"]["spanning_trees"] == true
            || self.answer.get("partition").is_some();
        let uses = |arc: &Arc| {
            arcs.iter().filter(|other| *other == arc || either_way && other.0 == arc.0).count()
        };
        arcs.iter().all(|arc| uses(arc) as u64 <= self.widths[arc.0])
    }

    fn packing(&self) -> Option<()> {
        let (answer, question) = (self.answer, &self.answer["question"]);
        self.only(&["k", "cost"])?;
        let first_root = answer.pointer("/trees/0/roots/0");
        let root = question
            .get("root")
            .or(first_root)
            .map_or(Some(1), |name| Some(1 << self.vertex(name)?))?;
        let room = || match answer.get("partition") {
            Some(parts) => {
                let parts = self
                    .sets(parts)
                    .filter(|parts| parts.iter().sum::<u32>() == self.all && !parts.contains(&0))?;
                let between: u64 = parts.iter().map(|&part| self.leaving(part)).sum();
                (between / 2).checked_div(parts.len() as u64 - 1)
            }
            None => Some(
                self.leaving(self.side(&answer["cut"]).filter(|&side| self.limits(side, root))?),
            ),
        };
        let root_sets = question.get("roots").map(|sets| self.sets(sets));
        let Some(trees) = answer.get("trees") else {
            self.only(&[])?;
            let Some(sets) = root_sets else { return require(room()? < question["k"].as_u64()?) };
            if let Some(parts) = answer.get("partition") {
                let parts = self
                    .sets(parts)
                    .filter(|parts| parts.iter().sum::<u32>() == self.all && !parts.contains(&0))?;
                let rootless =
                    |set: &u32| parts.iter().filter(|&part| part & set == 0).count() as u64;
                let between: u64 = parts.iter().map(|&part| self.leaving(part)).sum();
                return require(between / 2 < sets?.iter().map(rootless).sum());
            }
            let side = self.side(&answer["cut"])?;
            return require(
                self.leaving(side)
                    < sets?.iter().filter(|&&set| self.limits(side, set)).count() as u64,
            );
        };
        let (mut used, mut roots) = (Vec::new(), Vec::new());
        for tree in trees.as_array()? {
            let mut arcs = self.edges(&tree["edges"])?;
            arcs.iter_mut().filter(|_| self.toward()).for_each(|arc| *arc = (arc.0, arc.2, arc.1));
            let (own, count) = (self.set(&tree["roots"])?, tree["count"].as_u64()? as usize);
            let depth = self.depth(own, &arcs)?;
            require(
                arcs.len() as u32 == (self.all ^ own).count_ones()
                    && tree.get("depth").is_none_or(|given| given == depth),
            )?;
            used.extend(arcs.repeat(count));
            roots.extend([own].repeat(count));
        }
        let k = roots.len();
        require(
            self.fit(&used) && answer["k"] == k && question.get("k").is_none_or(|asked| asked == k),
        )?;
        if let Some(sets) = root_sets {
            require(sets? == roots && answer.get("cut").is_none())?;
        } else {
            require(roots.iter().all(|&own| own == root))?;
            if question.get("k").is_none() || answer.get("cut").is_some() {
                require(room()? == k as u64)?;
            }
        }
        if answer.get("cost").is_none() {
            return require(question.get("cost").is_none());
        }
        let cost = |arcs: &[Arc]| arcs.iter().map(|arc| self.network.costs[arc.0]).sum::<i64>();
        let mut packings = vec![Vec::new()];
        for own in roots {
            let trees = self.arborescences(own);
            let larger = packings
                .iter()
                .flat_map(|some| trees.iter().map(|tree| [&some[..], tree].concat()));
            packings = larger.filter(|arcs| self.fit(arcs)).collect();
        }
        let costs = packings.iter().map(|arcs| cost(arcs));
        let best = if question["maximize"] == true { costs.max() } else { costs.min() }?;
        require(answer["cost"] == best && cost(&used) == best)
    }

    /// The sides of the cuts that the cactus or the posets stand for.
    fn structure(&self) -> Option<BTreeSet<u32>> {
        let number = |value: &Value| Some(value.as_u64()? as usize);
        let numbers =
            |list: &Value| list.as_array()?.iter().map(number).collect::<Option<Vec<_>>>();
        let mut sides = BTreeSet::new();
        if let Some(cactus) = self.answer.get("cactus") {
            let mut sets = self.sets(&cactus["nodes"])?;
            let cycles = cactus["bridges"].as_array()?.iter().chain(cactus["cycles"].as_array()?);
            let mut cycles = cycles.map(numbers).collect::<Option<Vec<_>>>()?;
            cycles.sort_by_key(|cycle| std::cmp::Reverse(cycle.first().copied()));
            for cycle in cycles {
                let below = cycle
                    .get(1..)?
                    .iter()
                    .map(|&node| sets.get(node).copied())
                    .collect::<Option<Vec<_>>>()?;
                sides.extend(
                    (1..=below.len())
                        .flat_map(|length| below.windows(length))
                        .map(|run| run.iter().sum::<u32>()),
                );
                *sets.get_mut(cycle[0])? |= below.iter().sum::<u32>();
            }
            return Some(sides.iter().flat_map(|side| [*side, self.all ^ side]).collect());
        }
        for (way, flip) in [("leaving", 0), ("entering", self.all)] {
            let mut sets: Vec<u32> = Vec::new();
            for node in self.answer["poset"][way].as_array()? {
                let below = numbers(&node["below"])?.into_iter();
                sets.push(
                    below
                        .map(|below| sets.get(below))
                        .try_fold(self.set(&node["vertices"])?, |set, more| Some(set | more?))?,
                );
            }
            let mut unions = BTreeSet::from_iter(sets.iter().copied());
            for _ in 0..self.network.graph.vertices {
                unions = unions
                    .iter()
                    .flat_map(|union| {
                        sets.iter()
                            .filter(move |&set| set & union != 0)
                            .map(move |set| set | union)
                            .chain([*union])
                    })
                    .collect();
            }
            sides.extend(unions.into_iter().map(|set| set ^ flip));
        }
        Some(sides)
    }

    fn all_cuts(&self) -> Option<()> {
        let (answer, least, directed) =
            (self.answer, self.strength(self.all)?, self.network.graph.directed);
        let minimum: BTreeSet<_> =
            self.sides().filter(|&side| self.leaving(side) == least).collect();
        let count = minimum.len() >> usize::from(!directed);
        let listed = answer["cuts"]
            .as_array()?
            .iter()
            .map(|cut| self.side(cut).filter(|side| minimum.contains(side)));
        let listed = listed.collect::<Option<Vec<_>>>()?;
        let distinct: BTreeSet<_> = listed
            .iter()
            .map(|&side| if directed { side } else { side.min(self.all ^ side) })
            .collect();
        let mut critical = Self::ids(minimum.iter().flat_map(|&side| self.arcs(side, !side)));
        critical.dedup();
        require(answer["connectivity"] == least && distinct.len() == listed.len())?;
        require(answer["count"].is_null() || answer["count"] == count)?;
        require(answer["complete"] == false || listed.len() == count)?;
        require(Self::ids(self.edges(&answer["critical"])?) == critical)?;
        match least {
            0 => require(
                BTreeSet::from_iter(self.sets(&answer["components"])?) == self.clusters(1, 1),
            ),
            _ => require(self.structure()? == minimum),
        }
        .and(self.only(&["connectivity"]))
    }

    fn augmentation(&self) -> Option<()> {
        let (answer, target) = (self.answer, self.answer["target"].as_u64()?);
        let edge = |edge: &Value| {
            Some((
                self.vertex(&edge["from"])?,
                self.vertex(&edge["to"])?,
                edge.get("count").map_or(Some(1), Value::as_u64)?,
            ))
        };
        let added = answer["added"].as_array()?.iter().map(edge).collect::<Option<Vec<_>>>()?;
        let helps = |side: u32, &(from, to, count): &(u32, u32, u64)| {
            count
                * u64::from(
                    side >> from & 1 > side >> to & 1
                        || !self.network.graph.directed && side >> from & 1 < side >> to & 1,
                )
        };
        require(self.sides().all(|side| {
            self.leaving(side) + added.iter().map(|edge| helps(side, edge)).sum::<u64>() >= target
        }))?;
        let witness = self.sets(&answer["witness"])?;
        let union = witness.iter().fold(0u32, |union, set| union | set);
        require(
            union.count_ones() == witness.iter().map(|set| set.count_ones()).sum::<u32>()
                && !witness.contains(&0),
        )?;
        let lacking = |flip: u32| {
            witness.iter().map(|set| target.saturating_sub(self.leaving(set ^ flip))).sum::<u64>()
        };
        let needed = if self.network.graph.directed {
            lacking(0).max(lacking(self.all))
        } else {
            lacking(0).div_ceil(2)
        };
        require(
            !witness.contains(&self.all) && added.iter().map(|edge| edge.2).sum::<u64>() == needed,
        )
        .and(self.only(&[]))
    }

    /// The maximal `k`-edge-connected sets of this many vertices or more.
    fn clusters(&self, k: u64, size: u32) -> BTreeSet<u32> {
        let strong = || {
            (1..=self.all).filter(|&set| self.strength(set).is_none_or(|strength| strength >= k))
        };
        strong()
            .filter(|&set| {
                set.count_ones() >= size && strong().all(|other| other == set || other & set != set)
            })
            .collect()
    }

    fn some_clusters(&self) -> Option<()> {
        let (answer, k) = (self.answer, self.answer["k"].as_u64()?);
        let strongest = (1..=self.all).filter_map(|set| self.strength(set)).max();
        require(answer["question"].get("k").map_or(strongest, Value::as_u64) == Some(k))?;
        let mut clusters = self.sets(&answer["clusters"])?;
        clusters.sort_unstable();
        require(clusters.into_iter().eq(self.clusters(k, 2))).and(self.only(&["k"]))
    }
}
