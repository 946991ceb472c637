//! Contraction of an undirected graph, after Nagamochi and Ibaraki (1992).
//!
//! A scan always takes next the node with the most capacity to scanned nodes, its *attachment*.
//! When an edge lifts a node's attachment to t, no cut below t parts its ends. Contracting all
//! such edges keeps every cut below t, and leaves less than t capacity for each old node.
//!
//! Takes 20 bytes a vertex and 24 an edge.

use arbpack_graph::degrees::Least;
use arbpack_graph::sets::{DisjointSets, Groups};
use arbpack_graph::{Cut, Error, Graph, Options, Orientation, VertexId, memory};
use std::collections::BinaryHeap;

/// The capacity to a neighbour, in 12 bytes.
#[derive(Clone, Copy, Default)]
#[repr(C, packed(4))]
struct Link(u32, u64);

/// A graph whose nodes are disjoint sets of vertices.
pub struct Quotient<'a> {
    graph: &'a Graph<'a>,
    /// The node of each vertex.
    nodes: Vec<u32>,
    /// Each node's neighbours, and the capacity to them.
    links: Groups<Link>,
    least: u64,
    least_side: Vec<bool>,
}

/// Each method fails only with [`Error::OutOfMemory`] or [`Error::Cancelled`], unless it says more.
#[allow(clippy::missing_errors_doc, reason = "they are told once, for all methods")]
impl<'a> Quotient<'a> {
    /// Each vertex is a node. Refuses a directed graph, and one of fewer than two vertices.
    pub fn new(graph: &'a Graph) -> Result<Self, Error> {
        if graph.is_directed() {
            return Err(Error::Unsupported("contraction works on undirected graphs only"));
        }
        graph.require_cut()?;
        let links = Groups::build(graph.vertex_count(), |add| {
            graph.for_each_arc(Orientation::Away, |tail, head, edge| {
                add.to(tail, Link(head, graph.capacity(edge)));
            });
        })?;
        let nodes = memory::collect(0..graph.vertex_count() as u32)?;
        let least_side = memory::filled(graph.vertex_count(), false)?;
        let mut quotient = Self { graph, nodes, links, least: u64::MAX, least_side };
        quotient.note_degrees();
        Ok(quotient)
    }

    /// The least degree that a node has had.
    pub fn least_value(&self) -> u64 {
        self.least
    }

    /// The cut around that node.
    pub fn least_cut(&self) -> Result<Cut, Error> {
        self.graph.cut(|at| self.least_side[at.index()])
    }

    /// The cut of the graph that a cut of [`Quotient::to_graph`] stands for.
    pub fn lift(&self, cut: &Cut) -> Result<Cut, Error> {
        self.graph.cut(|at| cut.side.binary_search(&VertexId(self.nodes[at.index()])).is_ok())
    }

    /// Contracts for as long as the graph shrinks fast, which it does while `limit` is under half
    /// the least degree. Every cut below both `limit` and the least value stays.
    pub fn shrink(&mut self, limit: u64, options: &Options) -> Result<(), Error> {
        let mut size = usize::MAX;
        while self.size() < size - size / 8 && self.node_count() > 1 && self.least > 0 {
            size = self.size();
            self.contract(limit.min(self.least), options)?;
        }
        Ok(())
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.links.len()
    }

    /// The number of links, each counted from both ends.
    fn size(&self) -> usize {
        self.links.items().len()
    }

    /// The nodes and their links as a graph with capacities.
    pub fn to_graph(&self) -> Result<Graph<'static>, Error> {
        let links = || {
            (0..self.node_count() as u32).flat_map(|node| {
                let later = self.links.of(node).iter().filter(move |link| link.0 > node);
                later.map(move |&Link(other, capacity)| ((node, other), capacity))
            })
        };
        Graph::undirected(self.node_count(), memory::collect(links().map(|link| link.0))?)?
            .with_capacities(memory::collect(links().map(|link| link.1))?)
    }

    fn note_degrees(&mut self) {
        let degree = |node| self.links.of(node).iter().map(|link| link.1).sum();
        let Least { value, vertex: node, .. } = Least::find(self.node_count(), degree);
        if value < self.least && self.node_count() > 1 {
            self.least = value;
            self.least_side.iter_mut().zip(&self.nodes).for_each(|(is, &at)| *is = at == node);
        }
    }

    /// One scan and its contractions, in O(m log n) time. `threshold` is from 1 to the least
    /// value, so at least the last node scanned is contracted.
    pub fn contract(&mut self, threshold: u64, options: &Options) -> Result<(), Error> {
        let vertices = self.nodes.len() as u64;
        options.report("contractions", vertices - self.node_count() as u64, Some(vertices))?;
        let (renamed, count) = self.scan(threshold)?.into_numbers()?;
        self.nodes.iter_mut().for_each(|node| *node = renamed[*node as usize]);
        let members = Groups::members(count, &renamed)?;
        let mut links = Groups::default();
        let mut capacities = memory::filled(count, 0)?;
        let mut neighbours = memory::with_capacity(count)?;
        for node in 0..count as u32 {
            for &Link(other, capacity) in
                members.of(node).iter().flat_map(|&old| self.links.of(old))
            {
                let other = renamed[other as usize];
                if other != node {
                    if capacities[other as usize] == 0 {
                        neighbours.push(other);
                    }
                    capacities[other as usize] += capacity;
                }
            }
            let summed = |other: u32| Link(other, std::mem::take(&mut capacities[other as usize]));
            links.push(neighbours.drain(..).map(summed))?;
        }
        self.links = links;
        self.note_degrees();
        Ok(())
    }

    /// Attachments above the threshold count as the threshold, which spares most heap updates.
    fn scan(&self, threshold: u64) -> Result<DisjointSets, Error> {
        const SCANNED: u64 = u64::MAX;
        let mut sets = DisjointSets::new(self.node_count())?;
        let mut attachments = memory::filled(self.node_count(), 0)?;
        let mut full = memory::with_capacity(self.node_count())?;
        let mut heap = BinaryHeap::from(memory::with_capacity(self.size() / 2)?);
        let mut unattached = 0..self.node_count() as u32;
        while let Some(node) = (full.pop())
            .or_else(|| heap.pop().map(|(_, node): (u64, u32)| node))
            .or_else(|| unattached.next())
        {
            if std::mem::replace(&mut attachments[node as usize], SCANNED) == SCANNED {
                continue;
            }
            for &Link(other, capacity) in self.links.of(node) {
                let before = attachments[other as usize];
                if before == SCANNED {
                    continue;
                }
                attachments[other as usize] += capacity;
                if before + capacity < threshold {
                    heap.push((before + capacity, other));
                } else {
                    sets.union(node, other);
                    if before < threshold {
                        full.push(other);
                    }
                }
            }
        }
        Ok(sets)
    }
}
