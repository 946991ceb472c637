//! Gomory and Hu's method, with flows that stay local.
//!
//! A *piece* is a set of vertices that no cut has parted yet, with a *port* node for each subtree that
//! hangs from it. One *sweep* parts all its vertices from a root, in order of falling degree, or of a
//! better bound. A vertex
//! whose flow fills its degree is a leaf, and a sink from then on. The sinks are joined to the root at
//! least as well as a later vertex can be, so no cut that matters parts them, and a flow to the nearest
//! sinks is as good as one to the root. A flow that falls short leaves the least set around its vertex,
//! which becomes a new piece. Such sets are nested or disjoint.
//!
//! Where sweeps keep leaving most of a piece together, as in a chain that tapers, one cut between two
//! vertices by lot divides it.

use super::{Branch, bounds::Bounds, lot};
use crate::among::FEW_SINKS;
use crate::{Error, Graph, Options, VertexId};
use arbpack_flow::{Flow, Sinks};
use arbpack_graph::sets::{Bits, DisjointSets};
use arbpack_graph::{Orientation, degrees, memory};
use std::collections::BinaryHeap;

#[derive(Clone, Copy)]
enum Node {
    Vertex(u32),
    /// One end of a branch, and whether it is the second.
    Port(u32, bool),
}

/// A vertex waits for its flow by a bound on it, and after a lesser flow to be a sink by that.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Stage {
    Waiting,
    Settled,
}

struct Piece {
    graph: Graph<'static>,
    nodes: Vec<Node>,
    /// How many sweeps in a row have left it most of its vertices.
    stalls: u32,
}

/// What all sweeps add to.
struct Tree {
    branches: Vec<Branch>,
    waiting: Vec<Piece>,
}

pub(super) fn branches(graph: &Graph, options: &Options) -> Result<Vec<Branch>, Error> {
    let mut tree =
        Tree { branches: memory::with_capacity(graph.vertex_count())?, waiting: Vec::new() };
    let nodes = memory::collect((0..graph.vertex_count() as u32).map(Node::Vertex))?;
    Sweep::new(graph, nodes, 0)?.run(&mut tree, options)?;
    while let Some(Piece { graph, nodes, stalls }) = tree.waiting.pop() {
        options.report("cut tree", tree.branches.len() as u64, None)?;
        Sweep::new(&graph, nodes, stalls)?.run(&mut tree, options)?;
    }
    Ok(tree.branches)
}

impl Tree {
    /// Adds a branch whose ends are not known yet.
    fn open(&mut self, value: u64) -> u32 {
        self.branches.push(Branch { ends: (VertexId(0), VertexId(0)), value });
        self.branches.len() as u32 - 1
    }

    fn attach(&mut self, node: Node, vertex: u32) {
        match node {
            Node::Port(branch, false) => self.branches[branch as usize].ends.0 = VertexId(vertex),
            Node::Port(branch, true) => self.branches[branch as usize].ends.1 = VertexId(vertex),
            Node::Vertex(_) => {}
        }
    }
}

struct Sweep<'a> {
    graph: &'a Graph<'a>,
    flow: Flow,
    /// What has been cut off is one set. The node that names a set tells what it stands for.
    sets: DisjointSets,
    nodes: Vec<Node>,
    /// The number in a new piece of each set that is in it.
    numbers: Vec<Option<u32>>,
    vertices: usize,
    stalls: u32,
}

impl<'a> Sweep<'a> {
    fn new(graph: &'a Graph, nodes: Vec<Node>, stalls: u32) -> Result<Self, Error> {
        let (sets, numbers) = (DisjointSets::new(nodes.len())?, memory::filled(nodes.len(), None)?);
        let vertices = nodes.iter().filter(|node| matches!(node, Node::Vertex(_))).count();
        Ok(Self { graph, flow: Flow::new(graph)?, sets, nodes, numbers, vertices, stalls })
    }

    /// The graph's vertex, if `node` is one that has not been cut off.
    fn vertex(&mut self, node: u32) -> Option<u32> {
        match self.nodes[self.sets.find(node) as usize] {
            Node::Vertex(vertex) => Some(vertex),
            Node::Port(..) => None,
        }
    }

    fn run(mut self, tree: &mut Tree, options: &Options) -> Result<(), Error> {
        let (degrees, all) =
            (degrees::entering(self.graph, Orientation::Away)?, 0..self.nodes.len() as u32);
        let (by_lot, salt) = (self.stalls >= 2, tree.branches.len() as u32);
        let turns = all.clone().filter_map(|node| {
            Some((
                if by_lot { u64::MAX } else { degrees[node as usize] },
                Stage::Waiting,
                lot(self.vertex(node)? ^ salt),
                node,
            ))
        });
        let (mut turns, mut bounds) =
            (BinaryHeap::from(memory::collect(turns)?), Bounds::new(self.graph, &degrees)?);
        let (mut sinks, mut is_sink, mut last_work) =
            (Vec::new(), Bits::new(self.nodes.len())?, u64::MAX);
        let mut root_vertex = 0;
        while let Some((most, stage, lot, node)) = turns.pop() {
            if stage == Stage::Waiting {
                let Some(vertex) = self.vertex(node) else { continue };
                let bound =
                    if by_lot { most } else { bounds.of(node, &self.flow, &is_sink, last_work)? };
                if bound < most {
                    turns.push((bound, stage, lot, node));
                    continue;
                } else if sinks.is_empty() {
                    root_vertex = vertex;
                } else {
                    let start = self.flow.work();
                    let (value, side) = self.least_cut(
                        node,
                        [most, degrees[node as usize]],
                        (&sinks, &is_sink),
                        options,
                    )?;
                    last_work = self.flow.work() - start;
                    let branch = tree.open(value);
                    if side.len() > 1 {
                        self.cut_off(&side, Some(branch), tree)?;
                    } else {
                        tree.attach(Node::Port(branch, false), vertex);
                        self.nodes[node as usize] = Node::Port(branch, true);
                    }
                    if by_lot {
                        return self.cut_off(&memory::collect(all)?, None, tree);
                    } else if value < most {
                        turns.push((value, Stage::Settled, lot, node));
                        continue;
                    }
                }
            }
            is_sink.insert(node);
            sinks.extend((sinks.len() <= FEW_SINKS).then_some(node));
        }
        all.for_each(|node| tree.attach(self.nodes[self.sets.find(node) as usize], root_vertex));
        Ok(())
    }

    /// The connectivity of `node` and the root, which is the first sink, and the least side of such a cut
    /// unless that is the node alone. The sinks have a connectivity of `most` or more.
    fn least_cut(
        &mut self,
        node: u32,
        [most, degree]: [u64; 2],
        (sinks, is_sink): (&[u32], &Bits),
        options: &Options,
    ) -> Result<(u64, Vec<u32>), Error> {
        let nearest = |node| is_sink.contains(node);
        let to =
            if sinks.len() <= FEW_SINKS { Sinks::Listed(sinks) } else { Sinks::Nearest(&nearest) };
        let mut value =
            self.flow.send_far(&[node], to, degree.min(most.saturating_add(1)), options)?;
        if value > most {
            // The set that gave its bound holds a sink.
            self.flow.clear();
            value = self.flow.send_far(&[node], Sinks::Listed(&sinks[..1]), degree, options)?;
        }
        let side = if value < degree {
            memory::collect(self.flow.source_side().iter().copied())?
        } else {
            Vec::new()
        };
        self.flow.clear();
        Ok((value, side))
    }

    /// Makes a piece of `side`. All else is its port for `branch`, and here it is the other port.
    fn cut_off(&mut self, side: &[u32], branch: Option<u32>, tree: &mut Tree) -> Result<(), Error> {
        let mut names = Vec::new();
        for &node in side {
            let name = self.sets.find(node);
            if self.numbers[name as usize].is_none() {
                self.numbers[name as usize] = Some(names.len() as u32);
                memory::push(&mut names, name)?;
            }
        }
        let nodes = memory::collect(
            names
                .iter()
                .map(|&name| self.nodes[name as usize])
                .chain(branch.map(|branch| Node::Port(branch, false))),
        )?;
        let vertices = || {
            nodes.iter().filter_map(|&node| {
                if let Node::Vertex(vertex) = node { Some(vertex) } else { None }
            })
        };
        match (vertices().next(), vertices().count()) {
            (Some(only), 1) => nodes.iter().for_each(|&node| tree.attach(node, only)),
            (_, count) => {
                let stalls = if 4 * count > 3 * self.vertices { self.stalls % 2 + 1 } else { 0 };
                let graph = self.minor(side, nodes.len())?;
                memory::push(&mut tree.waiting, Piece { graph, nodes, stalls })?;
            }
        }
        for &name in &names {
            self.numbers[name as usize] = None;
            self.sets.union(side[0], name);
        }
        branch.iter().for_each(|&branch| {
            self.nodes[self.sets.find(side[0]) as usize] = Node::Port(branch, true)
        });
        Ok(())
    }

    /// The links among the sets in `side`, and from them to a last node. Parallel ones become one.
    fn minor(&mut self, side: &[u32], nodes: usize) -> Result<Graph<'static>, Error> {
        let mut links = Vec::new();
        for &node in side {
            let mut number =
                |node| self.numbers[self.sets.find(node) as usize].unwrap_or(nodes as u32 - 1);
            let tail = number(node);
            for (other, edge, _) in self.flow.edges_at(node) {
                let head = number(other);
                if tail < head && self.graph.capacity(edge) > 0 {
                    memory::push(&mut links, ((tail, head), self.graph.capacity(edge)))?;
                }
            }
        }
        links.sort_unstable_by_key(|link| link.0);
        let bundles = || links.chunk_by(|one, other| one.0 == other.0);
        let capacities =
            memory::collect(bundles().map(|bundle| bundle.iter().map(|link| link.1).sum()))?;
        Graph::undirected(nodes, memory::collect(bundles().map(|bundle| bundle[0].0))?)?
            .with_capacities(capacities)
    }
}
