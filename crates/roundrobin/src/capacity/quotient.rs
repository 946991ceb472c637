//! Contraction of an undirected graph, after Nagamochi and Ibaraki (1992).
//!
//! A scan always takes next the node with the most capacity to scanned nodes, its *attachment*.
//! When an edge lifts a node's attachment to t, no cut below t parts its ends. Contracting all
//! such edges keeps every cut below t, and leaves less than t capacity for each old node.
//!
//! Takes 20 bytes a vertex and 24 an edge.

use super::{LOCAL_WORK, by_local_flows};
use crate::engine::for_each_arc;
use crate::sets::{DisjointSets, Groups};
use crate::{
    Cut, Error, Graph, Method, Options, Orientation, Verdict, VertexId, is_k_connected, memory,
};
use std::collections::BinaryHeap;

/// The capacity to a neighbour, in 12 bytes.
#[derive(Clone, Copy, Default)]
#[repr(C, packed(4))]
struct Link(u32, u64);

/// A graph whose nodes are disjoint sets of vertices.
pub struct Quotient {
    /// The node of each vertex.
    nodes: Vec<u32>,
    /// Each node's neighbours, and the capacity to them.
    links: Groups<Link>,
}

/// The node with the least degree in any quotient so far.
pub struct SmallestNode {
    /// Its degree.
    pub value: u64,
    /// Whether each vertex is in it.
    pub inside: Vec<bool>,
}

impl Quotient {
    /// Each vertex is a node. There must be two or more.
    pub fn new(graph: &Graph) -> Result<(Self, SmallestNode), Error> {
        let links = Groups::build(graph.vertex_count(), |add| {
            for_each_arc(graph, Orientation::Away, |tail, head, edge| {
                add.to(tail, Link(head, graph.capacity(edge)));
            });
        })?;
        let quotient = Self { nodes: memory::collect(0..graph.vertex_count() as u32)?, links };
        let inside = memory::filled(graph.vertex_count(), false)?;
        let mut smallest = SmallestNode { value: u64::MAX, inside };
        quotient.note_degrees(&mut smallest);
        Ok((quotient, smallest))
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
    fn to_graph(&self) -> Result<Graph<'static>, Error> {
        let links = || {
            (0..self.node_count() as u32).flat_map(|node| {
                let later = self.links.of(node).iter().filter(move |link| link.0 > node);
                later.map(move |&Link(other, capacity)| ((node, other), capacity))
            })
        };
        Graph::undirected(self.node_count(), memory::collect(links().map(|link| link.0))?)?
            .with_capacities(memory::collect(links().map(|link| link.1))?)
    }

    fn note_degrees(&self, smallest: &mut SmallestNode) {
        let degree = |node| self.links.of(node).iter().map(|link| link.1).sum::<u64>();
        let least = (0..self.node_count() as u32).map(|node| (degree(node), node)).min();
        if let Some((value, node)) =
            least.filter(|least| least.0 < smallest.value && self.node_count() > 1)
        {
            smallest.value = value;
            smallest.inside.iter_mut().zip(&self.nodes).for_each(|(is, &at)| *is = at == node);
        }
    }

    /// One scan and its contractions, in O(m log n) time. `threshold` is from 1 to the value of
    /// `smallest`, so at least the last node scanned is contracted.
    pub fn contract(
        &mut self,
        threshold: u64,
        smallest: &mut SmallestNode,
        options: &Options,
    ) -> Result<(), Error> {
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
        self.note_degrees(smallest);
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

/// A minimum cut, in O(nm log n) time. Even capacities can make every scan contract little, so
/// [`Method::Auto`] tries local flows once after a few such scans.
pub(super) fn minimum_cut(graph: &Graph, options: &Options) -> Result<Cut, Error> {
    let (mut quotient, mut smallest) = Quotient::new(graph)?;
    let mut slow_scans = 0;
    while quotient.node_count() > 2 && smallest.value > 0 {
        let nodes = quotient.node_count();
        quotient.contract(smallest.value, &mut smallest, options)?;
        if quotient.node_count() > nodes - nodes / 32 && options.method == Method::Auto {
            slow_scans += 1;
            let rest = (slow_scans == 8).then(|| quotient.to_graph()).transpose()?;
            if let Some(rest) = rest
                && let Some(inside) =
                    by_local_flows(&rest, 0, Orientation::Away, options, LOCAL_WORK)?
            {
                let cut = graph.cut(|at| inside[quotient.nodes[at.index()] as usize])?;
                if cut.value < smallest.value {
                    return Ok(cut);
                }
                break;
            }
        }
    }
    graph.cut(|at| smallest.inside[at.index()])
}

/// A minimum cut, if it is below the `limit` for the graph's least degree. Contracts for as long
/// as the graph shrinks fast, which it does while the limit is under half the least degree, and
/// leaves the rest to round robin.
pub fn cut_below(
    graph: &Graph,
    limit: impl Fn(u64) -> u64,
    options: &Options,
) -> Result<Option<Cut>, Error> {
    let (mut quotient, mut smallest) = Quotient::new(graph)?;
    let limit = limit(smallest.value);
    let mut size = usize::MAX;
    while quotient.size() < size - size / 8 && quotient.node_count() > 1 && smallest.value > 0 {
        size = quotient.size();
        quotient.contract(limit.min(smallest.value), &mut smallest, options)?;
    }
    if quotient.node_count() > 1
        && let Verdict::No(cut) =
            is_k_connected(&quotient.to_graph()?, limit.min(smallest.value), &options.proof(false))?
    {
        return graph
            .cut(|at| cut.side.binary_search(&VertexId(quotient.nodes[at.index()])).is_ok())
            .map(Some);
    }
    (smallest.value < limit).then(|| graph.cut(|at| smallest.inside[at.index()])).transpose()
}
