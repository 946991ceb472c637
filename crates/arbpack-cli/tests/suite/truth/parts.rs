//! The answers about parts of a network.

use super::{Arc, Asked, require};
use serde_json::Value;
use std::collections::BTreeSet;

impl Asked<'_> {
    /// The least cut that holds `inside` and none of `outside`.
    fn parting(&self, inside: u32, outside: u32) -> Option<u64> {
        self.sides()
            .filter(|side| side & (inside | outside) == inside)
            .map(|side| self.leaving(side))
            .min()
    }

    fn cost_of(&self, arcs: &[Arc]) -> i64 {
        arcs.iter().map(|arc| self.network.costs[arc.0]).sum()
    }

    fn all_paths(&self, sources: u32, sinks: u32) -> Vec<Vec<Arc>> {
        let mut open: Vec<_> = self.arcs(sources, !sources).map(|arc| vec![arc]).collect();
        let mut paths = Vec::new();
        while let Some(path) = open.pop() {
            let (end, seen) =
                (path[path.len() - 1].2, path.iter().fold(sources, |seen, arc| seen | 1 << arc.2));
            match sinks >> end & 1 {
                1 => paths.push(path),
                _ => {
                    open.extend(self.arcs(1 << end, !seen).map(|arc| [&path[..], &[arc]].concat()))
                }
            }
        }
        paths
    }

    pub fn paths(&self) -> Option<()> {
        let (answer, question) = (self.answer, &self.answer["question"]);
        let (sources, sinks, apart) = (
            self.set(&question["sources"])?,
            self.set(&question["sinks"])?,
            question["vertex_disjoint"] == true,
        );
        require(sources & sinks == 0 && sources * sinks > 0)?;
        let all = self.all_paths(sources, sinks);
        let fit = |arcs: &Vec<Arc>| {
            let count =
                |is_it: &dyn Fn(&Arc) -> bool| arcs.iter().filter(|arc| is_it(arc)).count() as u64;
            let is_shared = |arc: &Arc| {
                apart && sinks >> arc.2 & 1 == 0 && count(&|other| other.2 == arc.2) > 1
            };
            arcs.iter().all(|arc| {
                count(&|other| other.0 == arc.0) <= self.widths[arc.0] && !is_shared(arc)
            })
        };
        let bound = answer.get("cut").map(|cut| {
            if !apart {
                return Some(
                    self.leaving(
                        self.side(cut).filter(|side| side & (sources | sinks) == sources)?,
                    ),
                );
            }
            let (vertices, edges) = (
                self.set(&cut["vertices"]).filter(|set| set & (sources | sinks) == 0)?,
                self.edges(&cut["edges"])?,
            );
            let is_hit = |path: &Vec<Arc>| {
                path.iter().any(|arc| {
                    vertices >> arc.2 & 1 == 1 || edges.iter().any(|edge| edge.0 == arc.0)
                })
            };
            all.iter().all(is_hit).then_some(u64::from(vertices.count_ones()) + edges.len() as u64)
        });
        let Some(paths) = answer.get("paths") else {
            return require(bound?? < question["k"].as_u64()?).and(self.only(&[]));
        };
        let (mut used, mut total) = (Vec::new(), 0);
        for path in paths.as_array()? {
            let (arcs, count) = (
                self.edges(&path["edges"]).filter(|arcs| all.contains(arcs))?,
                path["count"].as_u64()?,
            );
            used.extend(arcs.repeat(count as usize));
            total += count;
        }
        match question.get("k") {
            Some(k) => {
                require(*k == total && answer["k"] == total).and(self.only(&["k", "cost"]))?
            }
            None => require(bound?? == total && answer["connectivity"] == total)
                .and(self.only(&["connectivity", "cost"]))?,
        }
        require(fit(&used) && answer.get("cost").is_some() == question.get("cost").is_some())?;
        let Some(cost) = answer.get("cost") else { return Some(()) };
        let larger = |sets: Vec<Vec<Arc>>, _| {
            sets.iter()
                .flat_map(|some| all.iter().map(|path| [&some[..], path].concat()))
                .filter(fit)
                .collect()
        };
        let least = (0..total)
            .fold(vec![Vec::new()], larger)
            .iter()
            .map(|arcs| self.cost_of(arcs))
            .min()?;
        require(*cost == least && self.cost_of(&used) == least)
    }

    pub fn among(&self) -> Option<()> {
        let (answer, terminals) = (self.answer, self.set(&self.answer["question"]["among"])?);
        let parts = |side: &u32| side & terminals != 0 && terminals & !side != 0;
        let least = self.sides().filter(parts).map(|side| self.leaving(side)).min()?;
        let cut = || Some(self.leaving(self.side(&answer["cut"]).filter(parts)?));
        match answer["question"]["k"].as_u64() {
            Some(k) => require(
                answer["k"] == k && answer["holds"] == (least >= k) && (least >= k || cut()? < k),
            )
            .and(self.only(&["k"])),
            None => require(answer["connectivity"] == least && cut()? == least)
                .and(self.only(&["connectivity"])),
        }
    }

    pub fn cut_tree(&self) -> Option<()> {
        let (answer, question) = (self.answer, &self.answer["question"]);
        let branch = |branch: &Value| {
            Some((
                1 << self.vertex(&branch["from"])?,
                1 << self.vertex(&branch["to"])?,
                branch["connectivity"].as_u64()?,
            ))
        };
        let tree: Vec<(u32, u32, u64)> =
            answer["tree"].as_array()?.iter().map(branch).collect::<Option<_>>()?;
        let spread = |start: u32, keeps: &dyn Fn(usize) -> bool| {
            let kept = (0..tree.len())
                .cycle()
                .take(tree.len().pow(2))
                .filter(|&at| keeps(at))
                .map(|at| tree[at].0 | tree[at].1);
            kept.fold(start, |set, ends| if set & ends == 0 { set } else { set | ends })
        };
        require(
            tree.len() as u32 + 1 == self.all.count_ones() && spread(1, &|_| true) == self.all,
        )?;
        let sides: Vec<_> =
            (0..tree.len()).map(|cut| spread(tree[cut].0, &|at| at != cut)).collect();
        require(tree.iter().zip(&sides).all(|(&(one, other, value), &side)| {
            self.leaving(side) == value && self.parting(one, other) == Some(value)
        }))?;
        let ratio = |&side: &u32| {
            60 * self.leaving(side)
                / u64::from(side.count_ones().min((self.all ^ side).count_ones()))
        };
        let (mut ratios, spots) =
            (Vec::from_iter(sides.iter().map(ratio)), answer["weak_spots"].as_array()?);
        ratios.sort_unstable();
        require(
            question["limit"]
                .as_u64()
                .is_none_or(|limit| spots.len() == tree.len().min(limit as usize)),
        )?;
        for (place, spot) in spots.iter().enumerate() {
            let side = self
                .side(spot)
                .filter(|side| sides.contains(side) || sides.contains(&(self.all ^ side)))?;
            require(
                spot["connectivity"] == self.leaving(side)
                    && ratio(&side) == *ratios.get(place)?
                    && 2 * side.count_ones() <= self.all.count_ones(),
            )?;
        }
        let classes = question["k"].as_u64().map(|k| {
            BTreeSet::from_iter(
                tree.iter()
                    .filter(|branch| branch.2 >= k)
                    .map(|branch| spread(branch.0, &|at| tree[at].2 >= k)),
            )
        });
        require(classes == self.sets(&answer["classes"]).map(BTreeSet::from_iter))
            .and(self.only(&[]))
    }

    pub fn hierarchy(&self) -> Option<()> {
        let clusters = self.answer["hierarchy"].as_array()?;
        let mut sets = clusters
            .iter()
            .map(|cluster| self.set(&cluster["vertices"]))
            .collect::<Option<Vec<_>>>()?;
        for (index, cluster) in clusters.iter().enumerate().rev() {
            require(cluster["k"] == self.strength(sets[index])?)?;
            if let Some(parent) = cluster["parent"].as_u64().map(|parent| parent as usize) {
                require(parent < index && sets[parent] & sets[index] == 0)?;
                sets[parent] |= sets[index];
            }
        }
        let all = BTreeSet::from_iter((1..=42).flat_map(|k| self.clusters(k, 2)));
        require(all.len() == sets.len() && all == BTreeSet::from_iter(sets)).and(self.only(&[]))
    }

    pub fn free_roots(&self) -> Option<()> {
        let (answer, question) = (self.answer, &self.answer["question"]);
        let root_sets =
            (1..=self.all).filter(|set| set.count_ones() == 1 || question["branching"] == true);
        let costs = root_sets
            .clone()
            .flat_map(|roots| self.arborescences(roots))
            .map(|tree| self.cost_of(&tree));
        let Some(best) = (if question["maximize"] == true { costs.max() } else { costs.min() })
        else {
            let sets = self.sets(&answer["witness"])?;
            let is_closed = |&set: &u32| {
                set > 0 && self.leaving(if self.toward() { set } else { self.all ^ set }) == 0
            };
            return require(sets.len() > 1 && sets.iter().all(is_closed) && sets[0] & sets[1] == 0)
                .and(self.only(&[]));
        };
        let [tree] = &answer["trees"].as_array()?[..] else { return None };
        let (roots, mut arcs) = (
            self.set(&tree["roots"]).filter(|roots| root_sets.clone().any(|set| set == *roots))?,
            self.edges(&tree["edges"])?,
        );
        arcs.iter_mut().filter(|_| self.toward()).for_each(|arc| *arc = (arc.0, arc.2, arc.1));
        arcs.sort_by_key(|arc| arc.2);
        require(
            self.arborescences(roots).contains(&arcs)
                && tree["depth"] == self.depth(roots, &arcs)?
                && tree["count"] == 1,
        )?;
        require(answer["k"] == 1 && answer["cost"] == best && self.cost_of(&arcs) == best)
            .and(self.only(&["k", "cost"]))
    }

    /// The candidates are the graph's own edges once more.
    pub fn selection(&self) -> Option<()> {
        let (answer, target) = (self.answer, self.answer["target"].as_u64()?);
        let with = |choice: u32, side: u32| {
            self.leaving(side)
                + self
                    .arcs(side, !side)
                    .filter(|arc| choice >> arc.0 & 1 == 1)
                    .map(|arc| self.widths[arc.0])
                    .sum::<u64>()
        };
        let Some(added) = answer.get("added") else {
            return require(with(u32::MAX, self.side(&answer["cut"])?) < target)
                .and(self.only(&[]));
        };
        let (added, reaches) = (self.edges(added)?, |choice: &u32| {
            self.sides().all(|side| with(*choice, side) >= target)
        });
        let choice = added.iter().fold(0_u32, |choice, arc| choice | 1 << arc.0);
        require(
            choice.count_ones() as usize == added.len()
                && reaches(&choice)
                && answer["cost"] == self.cost_of(&added),
        )?;
        let (costs, lower) = (&self.network.costs, answer["lower"].as_i64()?);
        let is_below = |choice: &u32| {
            (0..costs.len()).filter(|at| choice >> at & 1 == 1).map(|at| costs[at]).sum::<i64>()
                < lower
        };
        require(!(0..1 << costs.len()).filter(is_below).any(|choice| reaches(&choice)))
            .and(self.only(&["cost"]))
    }
}
