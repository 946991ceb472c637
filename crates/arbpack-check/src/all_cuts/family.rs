//! A cactus or a poset as a family of *basic* sets, whose overlapping unions are all its cuts.

use super::lists::{Lists, NONE};
use super::{Effort, Node, Sides, Stop, members};
use crate::rejection::{Rejection, ensure};
use crate::{Graph, Orientation};

/// Nodes, each of which stands for its own vertices and those of the earlier nodes below it. No set
/// is empty, and none holds vertex 0.
pub(super) struct Family {
    /// Away from the root λ should enter each set, and toward it λ should leave.
    pub orientation: Orientation,
    pub own: Lists,
    pub below: Lists,
    /// The node of each vertex, or `NONE`.
    pub homes: Vec<u32>,
}

impl Family {
    fn new(graph: &Graph, orientation: Orientation) -> Self {
        Self {
            orientation,
            own: Lists::new(),
            below: Lists::new(),
            homes: vec![NONE; graph.vertices],
        }
    }

    fn push(&mut self, own: &[u32], below: &[u32]) -> Result<u32, Rejection> {
        let node = self.len();
        ensure!(own.len() + below.len() > 0, Cut, "a node of the structure parts nothing");
        ensure!(
            below.iter().all(|&below| below < node),
            Unknown,
            "node {node} has a node below it that is not earlier"
        );
        own.iter().for_each(|&vertex| self.homes[vertex as usize] = node);
        self.own.close(own.iter().copied());
        self.below.close(below.iter().copied());
        Ok(node)
    }

    pub fn len(&self) -> u32 {
        self.own.len() as u32
    }

    pub fn of_poset(
        graph: &Graph,
        orientation: Orientation,
        nodes: &[Node],
    ) -> Result<Self, Rejection> {
        let own: Vec<_> =
            nodes.iter().map(|node| node.vertices).filter(|own| !own.is_empty()).collect();
        ensure!(graph.disjoint_sets(&own)?[0].is_none(), Cut, "a node holds the first vertex");
        let mut family = Self::new(graph, orientation);
        nodes.iter().try_for_each(|node| family.push(node.vertices, node.below).map(drop))?;
        Ok(family)
    }

    /// The sets are what hangs below each node but the first, and below each two neighbours on a
    /// cycle. Also returns the number of distinct cuts.
    pub fn of_cactus(
        graph: &Graph,
        nodes: &[Vec<u32>],
        bridges: &[(u32, u32)],
        cycles: &[Vec<u32>],
    ) -> Result<(Self, u64), Rejection> {
        graph.partition(&nodes.iter().filter(|node| !node.is_empty()).collect::<Vec<_>>())?;
        ensure!(nodes[0].contains(&0), Cut, "the first node lacks the first vertex");
        let bridges: Vec<_> = bridges.iter().map(|&(parent, child)| [parent, child]).collect();
        let (mut hangs, mut branches, mut count) =
            (vec![false; nodes.len()], vec![Vec::new(); nodes.len()], 0);
        for cycle in
            bridges.iter().map(|bridge| &bridge[..]).chain(cycles.iter().map(Vec::as_slice))
        {
            ensure!(cycle.len() >= 2, Cut, "a cycle has fewer than two nodes");
            for &node in &cycle[1..] {
                let is_loose = |hangs: &mut bool| !std::mem::replace(hangs, true);
                let fits = cycle[0] < node && hangs.get_mut(node as usize).is_some_and(is_loose);
                ensure!(fits, Cut, "node {node} does not hang from just one earlier node");
            }
            branches[cycle[0] as usize].push(&cycle[1..]);
            count += cycle.len() as u64 * (cycle.len() as u64 - 1) / 2;
        }
        let (mut family, mut numbers) =
            (Self::new(graph, Orientation::Away), vec![NONE; nodes.len()]);
        for node in (0..nodes.len()).rev() {
            let mut below = Vec::new();
            for branch in &branches[node] {
                let branch: Vec<_> = branch.iter().map(|&child| numbers[child as usize]).collect();
                if let [child] = branch[..] {
                    below.push(child);
                }
                for pair in branch.windows(2) {
                    below.push(family.push(&[], pair)?);
                }
            }
            if node > 0 {
                ensure!(hangs[node], Cut, "node {node} hangs from no other");
                numbers[node] = family.push(&nodes[node], &below)?;
                count -= u64::from(nodes[node].is_empty() && branches[node].len() == 1);
            }
        }
        Ok((family, count))
    }

    /// Adds the set of `node` to those that are `inside`, in time for the size of the family.
    fn add_set(&self, node: u32, inside: &mut [bool], effort: &mut Effort) -> Result<(), Stop> {
        effort.spend(self.own.len())?;
        let (mut seen, mut stack) = (vec![false; self.own.len()], vec![node]);
        while let Some(node) = stack.pop() {
            if !std::mem::replace(&mut seen[node as usize], true) {
                effort.spend(self.own.of(node).len() + self.below.of(node).len())?;
                self.own.of(node).iter().for_each(|&vertex| inside[vertex as usize] = true);
                stack.extend(self.below.of(node));
            }
        }
        Ok(())
    }

    /// Checks by counting that the set of `node` has a cut of `value`, and marks its edges.
    pub fn count_cut(
        &self,
        graph: &Graph,
        node: u32,
        value: u64,
        is_critical: &mut [bool],
        effort: &mut Effort,
    ) -> Result<(), Stop> {
        effort.spend(graph.vertices + graph.edges.len())?;
        let (mut inside, mut found) = (vec![false; graph.vertices], 0);
        self.add_set(node, &mut inside, effort)?;
        for arc in graph.arcs() {
            let (parent, child) = self.orientation.parent_and_child(arc);
            if inside[child as usize] && !inside[parent as usize] {
                is_critical[arc.edge as usize] = true;
                found += u128::from(graph.capacity(arc.edge));
            }
        }
        ensure!(
            found == value.into(),
            Value,
            "a cut of the structure has the value {found}, not {value}"
        );
        Ok(())
    }

    /// Checks that all tight sets are listed. Each grows from a vertex's least set, by taking in the
    /// least sets of the `arcs` of a spanning tree that hang from it: (child, parent, node).
    pub fn check_listed(
        &self,
        graph: &Graph,
        arcs: &[(u32, u32, u32)],
        sides: &Sides,
        effort: &mut Effort,
    ) -> Result<(), Stop> {
        let set_is_side = self.orientation == Orientation::Toward;
        let mut require = |mut inside: Vec<bool>, node| {
            effort.spend(graph.vertices)?;
            self.add_set(node, &mut inside, effort)?;
            ensure!(
                sides.contains(&members(&inside, set_is_side)),
                Bound,
                "a minimum cut is not listed"
            );
            Ok::<(), Stop>(())
        };
        for node in (0..self.len()).filter(|&node| !self.own.of(node).is_empty()) {
            require(vec![false; graph.vertices], node)?;
        }
        for side in sides.iter().filter(|side| (side[0] != 0) == set_is_side) {
            let inside: Vec<_> =
                graph.membership(side)?.into_iter().map(|inside| inside == set_is_side).collect();
            let hanging =
                arcs.iter().filter(|arc| inside[arc.0 as usize] != inside[arc.1 as usize]);
            let nodes: std::collections::BTreeSet<_> = hanging.map(|arc| arc.2).collect();
            nodes.into_iter().try_for_each(|node| require(inside.clone(), node))?;
        }
        Ok(())
    }
}
