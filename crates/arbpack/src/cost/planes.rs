//! The cheapest k arborescences by cutting planes, in a time that does not grow with k.
//!
//! k trees enter each vertex k times, and have at most k(|S| − 1) arcs within any set S. For a family of
//! nested sets that is a cheapest flow, from the whole through the sets to the heads of their arcs. Each
//! round drops the sets whose limit costs nothing, and adds sets that the flow overfills. The others
//! are full, so it is enough to look among the children of each. Each round raises the cost.

use super::{Chosen, Dual, Merge};
use crate::{Error, Graph, Options, VertexId};
use arbpack_flow::{CostedArcs, PricedFlow, PricedLink};
use arbpack_graph::memory;
use arbpack_graph::search::scattered;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::ops::{Add, Sub};

const PLENTY: i128 = 1 << 120;

/// A cost, and a hash that breaks its ties, since rounds of equal cost could repeat.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Cost(i128, i128);

impl Add for Cost {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }
}

impl Sub for Cost {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0, self.1 - other.1)
    }
}

/// The nodes are the vertices, then the whole, which is its own parent, and then the sets, parents first.
struct Family {
    whole: usize,
    parents: Vec<u32>,
    prices: Vec<Cost>,
}

/// The arcs that k cheapest trees use, each with its amount. The trees must exist.
pub(super) fn cheapest_amounts(
    graph: &Graph,
    arcs: &CostedArcs,
    root: u32,
    k: u64,
    options: &Options,
) -> Result<(Vec<(Chosen, u64)>, Dual), Error> {
    let whole = graph.vertex_count();
    let all = (0..whole as u32).flat_map(|head| arcs.of(head).iter().map(move |&arc| (arc, head)));
    let arcs = memory::collect(all.filter(|(arc, head)| arc.tail != *head))?;
    let hasher = BuildHasherDefault::<DefaultHasher>::default();
    let mut links = memory::collect(arcs.iter().map(|&(arc, head)| PricedLink {
        ends: (0, head),
        room: [graph.capacity(arc.id as usize).into(), 0],
        cost: Cost(arc.cost.into(), hasher.hash_one((arc.id, head)).into()),
    }))?;
    let mut family = Family {
        whole,
        parents: memory::filled(whole + 1, whole as u32)?,
        prices: memory::filled(whole + 1, Cost::default())?,
    };
    loop {
        let tops = family.tops(&arcs)?;
        links = family.cheapest_flow(links, &tops, root, k.into(), options)?;
        family = family.renewed(&[])?;
        let overfull = family.overfull(&links, &family.tops(&arcs)?, root, k.into(), options)?;
        if overfull.is_empty() {
            let amounts = arcs.iter().zip(&links).map(|(&arc, link)| (arc, link.room[1] as u64));
            return Ok((memory::collect(amounts.filter(|used| used.1 > 0))?, family.dual()?));
        }
        family = family.renewed(&overfull)?;
    }
}

impl Family {
    fn sets(&self) -> std::ops::Range<usize> {
        self.whole + 1..self.parents.len()
    }

    /// For each arc, the highest nodes that hold one of its ends and not the other. They are siblings.
    fn tops(&self, arcs: &[Chosen]) -> Result<Vec<(u32, u32)>, Error> {
        // Skew-binary jumps reach any ancestor in O(log n) steps.
        let parent = |node: usize| self.parents[node] as usize;
        let mut depths = memory::filled(self.parents.len(), 0)?;
        let mut jumps = memory::filled(self.parents.len(), self.whole)?;
        for node in self.sets().chain(0..self.whole) {
            let (above, far) = (parent(node), jumps[parent(node)]);
            let are_even = depths[above] - depths[far] == depths[far] - depths[jumps[far]];
            (depths[node], jumps[node]) =
                (depths[above] + 1, if are_even { jumps[far] } else { above });
        }
        memory::collect(arcs.iter().map(|&(arc, head)| {
            let mut ends = [arc.tail as usize, head as usize];
            let level = depths[ends[0]].min(depths[ends[1]]);
            for end in &mut ends {
                while depths[*end] > level {
                    *end = if depths[jumps[*end]] >= level { jumps[*end] } else { parent(*end) };
                }
            }
            while parent(ends[0]) != parent(ends[1]) {
                let far = ends.map(|end| jumps[end]);
                ends = if far[0] == far[1] { ends.map(parent) } else { far };
            }
            (ends[0] as u32, ends[1] as u32)
        }))
    }

    /// Starts with every set at its limit, and moves what the arcs take beyond that.
    fn cheapest_flow(
        &mut self,
        mut links: Vec<PricedLink<Cost>>,
        tops: &[(u32, u32)],
        root: u32,
        k: i128,
        options: &Options,
    ) -> Result<Vec<PricedLink<Cost>>, Error> {
        let mut surplus = memory::filled(self.parents.len(), -k)?;
        surplus[root as usize] = 0;
        self.sets().chain(0..self.whole).for_each(|node| surplus[self.parents[node] as usize] += k);
        for (link, top) in links.iter_mut().zip(tops) {
            link.ends.0 = self.parents[top.0 as usize];
            surplus[link.ends.0 as usize] -= link.room[1];
            surplus[link.ends.1 as usize] += link.room[1];
        }
        links.extend(self.sets().map(|set| PricedLink {
            ends: (self.parents[set], set as u32),
            room: [0, PLENTY],
            cost: Cost::default(),
        }));
        let mut flow = PricedFlow::new(links, surplus, std::mem::take(&mut self.prices))?;
        for node in 0..self.parents.len() as u32 {
            let stuck = flow.fill(node, options)?;
            assert!(stuck.is_none(), "the trees fit");
        }
        flow.links.truncate(tops.len());
        self.prices = flow.prices;
        Ok(flow.links)
    }

    /// Disjoint groups of siblings that less than k enters. Every single node is entered by k.
    fn overfull(
        &self,
        links: &[PricedLink<Cost>],
        tops: &[(u32, u32)],
        root: u32,
        k: i128,
        options: &Options,
    ) -> Result<Vec<Vec<u32>>, Error> {
        let used = links.iter().zip(tops).filter(|(link, _)| link.room[1] > 0);
        let used =
            used.map(|(link, &ends)| PricedLink { ends, room: [link.room[1], 0], cost: 0i8 });
        let (used, nodes) = (memory::collect(used)?, self.parents.len());
        let mut from_outside = memory::filled(nodes, k)?;
        used.iter().for_each(|link| from_outside[link.ends.1 as usize] -= link.room[0]);
        from_outside[root as usize] = PLENTY;
        let mut flow = PricedFlow::new(used, from_outside, memory::filled(nodes, 0)?)?;
        let mut groups = Vec::new();
        for node in scattered(nodes) {
            flow.surplus[node as usize] -= k;
            if let Some(group) = flow.fill(node, options)? {
                group.iter().for_each(|&member| flow.surplus[member as usize] = PLENTY);
                groups.push(group);
            }
            flow.surplus[node as usize] = PLENTY;
        }
        Ok(groups)
    }

    /// Without the sets that are priced as their parents are, and with a set around each group.
    fn renewed(&self, groups: &[Vec<u32>]) -> Result<Self, Error> {
        let mut group_of = memory::filled(self.parents.len(), None)?;
        for (group, members) in groups.iter().enumerate() {
            members.iter().for_each(|&member| group_of[member as usize] = Some(group));
        }
        let keep = ..=self.whole;
        let mut new = Self {
            whole: self.whole,
            parents: self.parents[keep].to_vec(),
            prices: self.prices[keep].to_vec(),
        };
        let mut numbers = memory::filled(self.parents.len(), self.whole as u32)?;
        let mut around = memory::filled(groups.len(), None)?;
        for node in self.sets().chain(0..self.whole) {
            let mut parent = numbers[self.parents[node] as usize];
            let outer_price = new.prices[parent as usize];
            if let Some(group) = group_of[node] {
                parent = *around[group].get_or_insert_with(|| new.add(parent, outer_price));
            }
            match self.prices[node] {
                _ if node < self.whole => new.parents[node] = parent,
                price if price > outer_price => numbers[node] = new.add(parent, price),
                _ => numbers[node] = parent,
            }
        }
        Ok(new)
    }

    fn add(&mut self, parent: u32, price: Cost) -> u32 {
        self.parents.push(parent);
        self.prices.push(price);
        self.parents.len() as u32 - 1
    }

    fn dual(&self) -> Result<Dual, Error> {
        let level = |node: usize| self.prices[node].0 - self.prices[self.whole].0;
        let mut members = memory::filled(self.parents.len(), None)?;
        let mut merges = Vec::new();
        for node in (0..self.whole).chain(self.sets().rev()) {
            let (parent, own) =
                (self.parents[node] as usize, members[node].unwrap_or(VertexId(node as u32)));
            let first = *members[parent].get_or_insert(own);
            if first != own && level(parent) > 0 {
                memory::push(&mut merges, Merge { ends: (first, own), level: level(parent) })?;
            }
        }
        Ok(Dual { prices: memory::collect((0..self.whole).map(level))?, merges })
    }
}
