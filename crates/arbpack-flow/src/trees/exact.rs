//! Arborescences with counts, by the greedy scheme of Gabow and Manu (1998).
//!
//! Invariant: `wanted` more trees fit in the capacity that is `left`. A set's *slack* is what
//! enters it beyond that. A tree that enters a set d times uses d − 1 of its slack with each
//! copy, so slack never grows. Each step takes as many copies of one tree as the invariant allows.
//! That uses up an arc, or leaves some *limiting* set less than n slack.
//!
//! The next tree is a cheapest one, where an arc costs much for each limiting set that it enters.
//! If no copy of it fits and its limiting set is no news, Lovász's flows grow a tree that does.
//! A tree either takes slack from an old limiting set or finds one that is linearly independent
//! of them all, so there are O(nm) trees whatever the capacities, and mostly far fewer than m.

use super::{CountedTrees, Taken};
use crate::local_flows::{LOCAL_WORK, starved_set};
use crate::{Cheapest, CostedArc, CostedArcs, Network};
use arbpack_graph::{Error, Graph, Options, Orientation, memory};
use std::collections::HashSet;

/// The most that an arc costs for being narrow.
const NARROW: u64 = 1 << 16;
/// What an arc costs for each limiting set that it enters.
const LIMITING: u64 = 1 << 36;

const TOO_MANY: Error = Error::InvalidArgument("so many trees do not fit");

struct Packer<'a> {
    vertices: usize,
    root: u32,
    arcs: Vec<(u32, u32)>,
    left: Vec<u64>,
    wanted: u64,
    limiting: HashSet<Vec<bool>>,
    /// How many limiting sets each arc enters.
    entered: Vec<u64>,
    options: &'a Options<'a>,
}

/// Takes the trees that are still wanted. They must fit in what is left.
pub(super) fn finish(packing: &mut CountedTrees) -> Result<(), Error> {
    let mut packer = Packer {
        vertices: packing.arcs.len(),
        root: packing.root,
        arcs: memory::collect(packing.ends())?,
        left: memory::collect(packing.arcs.items().iter().map(|arc| arc.left))?,
        wanted: packing.wanted,
        limiting: HashSet::new(),
        entered: memory::filled(packing.tails.len(), 0)?,
        options: packing.options,
    };
    while packer.wanted > 0 {
        packing.report(packer.arcs.len())?;
        let (tree, count) = packer.next_tree()?;
        tree.iter().for_each(|&arc| packer.left[arc] -= count);
        packer.wanted -= count;
        packing.take(Taken {
            arcs: memory::collect(tree.into_iter().map(|arc| arc as u32))?,
            count,
        })?;
    }
    Ok(())
}

impl Packer<'_> {
    /// A tree, as positions in `arcs`, and how many copies of it fit: at least 1.
    fn next_tree(&mut self) -> Result<(Vec<usize>, u64), Error> {
        for _ in 0..self.vertices {
            let (known, tree) = (self.limiting.len(), self.cheapest_tree()?);
            match self.copies(&tree)? {
                0 if self.limiting.len() == known => break,
                0 => {}
                count => return Ok((tree, count)),
            }
        }
        let tree = self.tree_by_flows()?;
        let count = if tree.len() + 1 == self.vertices { self.copies(&tree)? } else { 0 };
        if count > 0 { Ok((tree, count)) } else { Err(TOO_MANY) }
    }

    fn cheapest_tree(&self) -> Result<Vec<usize>, Error> {
        let mut arcs = CostedArcs::build(self.vertices, |add| {
            for (arc, &(tail, head)) in
                self.arcs.iter().enumerate().filter(|&(arc, _)| self.left[arc] > 0)
            {
                let narrow = 16.0 * (self.wanted as f64 / self.left[arc] as f64).max(1.0);
                let cost = self.entered[arc]
                    .saturating_mul(LIMITING)
                    .saturating_add(NARROW.min(narrow as u64));
                add.to(head, CostedArc { cost, tail, id: arc as u32 });
            }
        })?;
        let cheapest = Cheapest::new(&mut arcs, self.root, self.options)?.ok_or(TOO_MANY)?;
        memory::collect(cheapest.arcs.into_iter().flatten().map(|arc| arc.id as usize))
    }

    /// What is left once `count` copies of `tree` are taken.
    fn without(&self, tree: &[usize], count: u64) -> Result<Graph<'_>, Error> {
        let mut left = memory::collect(self.left.iter().copied())?;
        tree.iter().for_each(|&arc| left[arc] -= count);
        Graph::directed(self.vertices, &self.arcs)?.with_capacities(left)
    }

    /// How many copies of `tree` fit, by Newton's method. Records the set that limits them.
    fn copies(&mut self, tree: &[usize]) -> Result<u64, Error> {
        let mut count = tree.iter().map(|&arc| self.left[arc]).fold(self.wanted, u64::min);
        let mut limiting = None;
        while count > 0 && count < self.wanted {
            let graph = self.without(tree, count)?;
            let inside =
                starved_set(&graph, self.root, Orientation::Away, self.options, LOCAL_WORK)?;
            let enters = |arc: &usize| {
                !inside[self.arcs[*arc].0 as usize] && inside[self.arcs[*arc].1 as usize]
            };
            let entering: u64 = (0..self.arcs.len()).filter(enters).map(|arc| self.left[arc]).sum();
            let extra_entries = tree.iter().copied().filter(enters).count() as u64 - 1;
            match entering.checked_sub(self.wanted).ok_or(TOO_MANY)?.checked_div(extra_entries) {
                Some(most) if most < count => (count, limiting) = (most, Some(inside)),
                _ => break,
            }
        }
        if let Some(inside) = limiting.filter(|inside| !self.limiting.contains(inside)) {
            for (entered, &(tail, head)) in self.entered.iter_mut().zip(&self.arcs) {
                *entered += u64::from(!inside[tail as usize] && inside[head as usize]);
            }
            self.limiting.insert(inside);
        }
        Ok(count)
    }

    /// Lovász's method: an arc may join the tree unless it enters a set that the tree has left
    /// no more than the other trees need. One flow tells, and a refused arc stays refused.
    fn tree_by_flows(&self) -> Result<Vec<usize>, Error> {
        let mut tree = Vec::new();
        let mut spanned = memory::filled(self.vertices, false)?;
        spanned[self.root as usize] = true;
        let mut untried = memory::collect((0..self.arcs.len()).filter(|&arc| self.left[arc] > 0))?;
        untried.sort_by_key(|&arc| (self.entered[arc], std::cmp::Reverse(self.left[arc])));
        let leaves = |spanned: &[bool], arc: usize| {
            spanned[self.arcs[arc].0 as usize] && !spanned[self.arcs[arc].1 as usize]
        };
        while let Some(position) = untried.iter().position(|&arc| leaves(&spanned, arc)) {
            self.options.report("flows", tree.len() as u64, Some(self.vertices as u64))?;
            let arc = untried.remove(position);
            let (tail, head) = self.arcs[arc];
            let mut network = Network::new(&self.without(&tree, 1)?, Orientation::Toward)?;
            network.outlets[self.root as usize] = u64::MAX;
            network.outlets[tail as usize] = u64::MAX;
            if network.drain(&[head], self.wanted, self.options)? == self.wanted {
                spanned[head as usize] = true;
                memory::push(&mut tree, arc)?;
            }
        }
        Ok(tree)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use arbpack_testkit::{Directed, check, oracle};

    #[test]
    fn a_copy_of_the_tree_grown_by_flows_always_fits() {
        fn property(Directed(graph): Directed) -> bool {
            let left: Vec<u64> = (0..graph.edges.len() as u64).map(|edge| 1 + edge % 3).collect();
            let mut packer = Packer {
                vertices: graph.vertices,
                root: 0,
                wanted: oracle::by_subsets(&graph, Some(0), Some(&left)),
                entered: vec![0; left.len()],
                arcs: graph.edges,
                left,
                limiting: HashSet::new(),
                options: &Options::new(),
            };
            packer.wanted == 0 || {
                let tree = packer.tree_by_flows().unwrap();
                tree.len() + 1 == graph.vertices && packer.copies(&tree).unwrap() > 0
            }
        }
        check(property as fn(Directed) -> bool);
    }
}
