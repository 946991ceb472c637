//! The cactus of an undirected graph (Dinitz, Karzanov and Lomonosov, 1976).
//!
//! It grows from the smallest tight sets up. A class with no vertex and one arc of the first tree
//! is a *pair*: the union of two tight sets that are neighbours in a *chain*. Any other class is a
//! node, from which the sets and chains within it hang. A chain is whole by the time a class needs
//! one of its pairs, and then becomes a cycle.

use super::elements::NO_CLASS;
use super::order::Order;
use crate::{Error, VertexId};
use arbpack_graph::memory;
use arbpack_graph::sets::{DisjointSets, Groups};
use std::ops::Range;

const NONE: u32 = u32::MAX;

/// A graph of nodes, in which each edge lies on one cycle at most. Each vertex is in one node, and
/// a node may be empty. The minimum cuts are those that take one bridge, or two edges of one cycle.
///
/// Node 0 holds vertex 0. A cut comes twice just where an empty node has two cycles and no bridge.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(
    feature = "serde",
    serde(into = "super::saved::SavedCactus", try_from = "super::saved::SavedCactus")
)]
pub struct Cactus {
    pub(super) nodes: Vec<u32>,
    /// The vertices, node by node. The nodes are numbered depth first.
    pub(super) order: Vec<VertexId>,
    /// For each node, where its own vertices are in the order, and where those below it end.
    pub(super) runs: Vec<(Range<u32>, u32)>,
    pub(super) bridges: Vec<(u32, u32)>,
    pub(super) cycles: Groups<u32>,
}

impl Cactus {
    /// The vertices of each node.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = &[VertexId]> {
        self.runs.iter().map(|(own, _)| &self.order[own.start as usize..own.end as usize])
    }

    /// The edges on no cycle, as pairs of nodes. The first is nearer to node 0.
    pub fn bridges(&self) -> &[(u32, u32)] {
        &self.bridges
    }

    /// The nodes of each cycle in order: four or more. The first is the nearest to node 0.
    pub fn cycles(&self) -> impl ExactSizeIterator<Item = &[u32]> {
        self.cycles.iter()
    }

    pub(super) fn node_of(&self, vertex: VertexId) -> u32 {
        self.nodes[vertex.index()]
    }

    pub(super) fn vertex_count(&self) -> usize {
        self.nodes.len()
    }

    /// The vertices in and below the nodes from `first` to `last` of a cycle.
    fn below(&self, first: u32, last: u32) -> &[VertexId] {
        &self.order[self.runs[first as usize].0.start as usize..self.runs[last as usize].1 as usize]
    }

    /// Whether the cycle is all that there is to its first node, whose own cut it then repeats.
    fn repeats(&self, cycle: &[u32]) -> bool {
        self.below(cycle[0], cycle[0]).len() == self.below(cycle[1], cycle[cycle.len() - 1]).len()
    }

    pub(super) fn count(&self) -> u64 {
        let cuts = |cycle: &[u32]| {
            (cycle.len() as u64 * (cycle.len() as u64 - 1)) / 2 - u64::from(self.repeats(cycle))
        };
        self.bridges.len() as u64 + self.cycles().map(cuts).sum::<u64>()
    }

    /// For each cut, the side without vertex 0. A cycle's short sides come first.
    pub(super) fn sides(&self) -> impl Iterator<Item = &[VertexId]> {
        let on_cycles = self.cycles().flat_map(move |cycle| {
            let lengths = 1..cycle.len() - usize::from(self.repeats(cycle));
            lengths
                .flat_map(|length| cycle[1..].windows(length))
                .map(|run| self.below(run[0], run[run.len() - 1]))
        });
        self.bridges.iter().map(|&(_, node)| self.below(node, node)).chain(on_cycles)
    }

    pub(super) fn new(order: &Order) -> Result<Self, Error> {
        let classes = order.needs.len();
        let position = |class: u32| if class == NO_CLASS { classes as u32 } else { class };
        let vertices = Groups::build(classes + 1, |add| {
            order
                .vertex_classes
                .iter()
                .zip(0..)
                .for_each(|(&class, vertex)| add.to(position(class), vertex));
        })?;
        let arcs = Groups::build(classes + 1, |add| {
            let arcs = order.first_tree.iter().zip(0..).skip(1);
            arcs.for_each(|(&(parent, class), child)| add.to(position(class), (child, parent)));
        })?;
        let pair = |class: u32| match (vertices.of(class), arcs.of(class)) {
            ([], &[arc]) => Some(arc),
            _ => None,
        };
        let mut builder = Builder::new(order.vertex_classes.len())?;
        for class in 0..=classes as u32 {
            if class < classes as u32 {
                let needed = order.needs.of(class).iter().copied();
                needed.filter_map(pair).try_for_each(|ends| builder.close_chain(ends))?;
            } else {
                (0..class).filter_map(pair).try_for_each(|ends| builder.close_chain(ends))?;
            }
            match pair(class) {
                Some(ends) => builder.link(ends),
                None => builder.add_node(vertices.of(class), arcs.of(class))?,
            }
        }
        if let Some(nodes) = &order.nodes {
            builder.nodes =
                memory::collect(nodes.iter().map(|&node| builder.nodes[node as usize]))?;
        }
        builder.finish()
    }
}

/// What hangs from a node.
#[derive(Clone, Copy, Default)]
struct Child {
    node: u32,
    /// 0 for a bridge. On a cycle, the node's place in it, from 1.
    place: u32,
}

struct Builder {
    /// Each vertex's node.
    nodes: Vec<u32>,
    children: Groups<Child>,
    /// Whether each node is empty, and has one cycle and nothing else.
    is_chain: Vec<bool>,
    /// The sets that hang from nothing yet. At a set's name: its node, and a vertex of each of its
    /// neighbours in a chain.
    sets: DisjointSets,
    tops: Vec<(u32, [u32; 2])>,
    scratch: Vec<Child>,
}

impl Builder {
    fn new(vertices: usize) -> Result<Self, Error> {
        Ok(Self {
            nodes: memory::filled(vertices, NONE)?,
            children: Groups::default(),
            is_chain: Vec::new(),
            sets: DisjointSets::new(vertices)?,
            tops: memory::filled(vertices, (NONE, [NONE; 2]))?,
            scratch: Vec::new(),
        })
    }

    fn link(&mut self, (one, other): (u32, u32)) {
        let (one, other) = (self.sets.find(one), self.sets.find(other));
        for (set, neighbour) in [(one, other), (other, one)] {
            let neighbours = &mut self.tops[set as usize].1;
            neighbours[usize::from(neighbours[0] != NONE)] = neighbour;
        }
    }

    /// Hangs `node` from the node that is being made. A chain's cycle moves up to that one.
    fn hang(&mut self, node: u32) -> Result<(), Error> {
        let bridge = [Child { node, place: 0 }];
        let children = if self.is_chain[node as usize] { self.children.of(node) } else { &bridge };
        children.iter().try_for_each(|&child| memory::push(&mut self.scratch, child))
    }

    fn push_node(&mut self, member: u32, is_chain: bool) -> Result<(), Error> {
        self.tops[self.sets.find(member) as usize] = (self.children.len() as u32, [NONE; 2]);
        memory::push(&mut self.is_chain, is_chain)?;
        self.children.push(self.scratch.drain(..))
    }

    /// Gives the chain that holds this pair an empty node, unless it has one. A chain of two hangs
    /// from it by bridges.
    fn close_chain(&mut self, (one, other): (u32, u32)) -> Result<(), Error> {
        let (mut before, mut at) = (self.sets.find(one), self.sets.find(other));
        if before == at {
            return Ok(());
        }
        let beyond = |before: u32, at: u32| {
            let [one, other] = self.tops[at as usize].1;
            if one == before { other } else { one }
        };
        while beyond(before, at) != NONE {
            (before, at) = (at, beyond(before, at));
        }
        let walk = std::iter::successors(Some((at, before)), |&(at, next)| {
            (next != NONE).then(|| (next, beyond(at, next)))
        });
        let chain = memory::collect(walk.map(|(set, _)| (set, self.tops[set as usize].0)))?;
        for (&(set, node), place) in chain.iter().zip(1..) {
            match chain.len() {
                2 => self.hang(node)?,
                _ => memory::push(&mut self.scratch, Child { node, place })?,
            }
            self.sets.union(set, one);
        }
        self.push_node(one, chain.len() > 2)
    }

    fn add_node(&mut self, vertices: &[u32], arcs: &[(u32, u32)]) -> Result<(), Error> {
        let Some(member) = vertices.first().or(arcs.first().map(|arc| &arc.0)) else {
            return Ok(());
        };
        vertices
            .iter()
            .for_each(|&vertex| self.nodes[vertex as usize] = self.children.len() as u32);
        for end in arcs.iter().flat_map(|&(child, parent)| [child, parent]) {
            let node = std::mem::replace(&mut self.tops[self.sets.find(end) as usize].0, NONE);
            if node != NONE {
                self.hang(node)?;
            }
        }
        for &(child, parent) in arcs {
            self.sets.union(child, parent);
        }
        self.push_node(*member, false)
    }

    /// Numbers the nodes depth first from the last, which holds the root.
    fn finish(mut self) -> Result<Cactus, Error> {
        let count = self.children.len();
        let members = Groups::members(count, &self.nodes)?;
        let (mut numbers, mut visited) =
            (memory::filled(count, NONE)?, memory::with_capacity(count)?);
        let (mut order, mut runs) =
            (memory::with_capacity(self.nodes.len())?, memory::with_capacity(count)?);
        let mut stack = memory::with_capacity(count)?;
        stack.push(count as u32 - 1);
        while let Some(node) = stack.pop() {
            numbers[node as usize] = visited.len() as u32;
            visited.push(node);
            let start = order.len() as u32;
            order.extend(members.of(node).iter().copied().map(VertexId));
            runs.push((start..order.len() as u32, order.len() as u32));
            stack.extend(self.children.of(node).iter().rev().map(|child| child.node));
        }
        let number = |child: &Child| numbers[child.node as usize];
        for (position, &node) in visited.iter().enumerate().rev() {
            if let Some(last) = self.children.of(node).last() {
                runs[position].1 = runs[number(last) as usize].1;
            }
        }
        let (mut bridges, mut cycles) = (Vec::new(), Groups::default());
        for (&node, parent) in visited.iter().zip(0..) {
            for run in self.children.of(node).chunk_by(|_, next| next.place > 1) {
                match run {
                    [child] => memory::push(&mut bridges, (parent, number(child)))?,
                    _ => cycles.push([parent].into_iter().chain(run.iter().map(number)))?,
                }
            }
        }
        self.nodes.iter_mut().for_each(|node| *node = numbers[*node as usize]);
        Ok(Cactus { nodes: self.nodes, order, runs, bridges, cycles })
    }
}
