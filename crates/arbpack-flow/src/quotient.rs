//! Contraction of an undirected graph, which keeps the cuts that matter.
//!
//! Every node's degree is a cut, and the *least* of them so far bounds λ. No smaller cut parts the
//! ends of a link in these cases:
//!
//! - The link alone is as wide as the bound.
//! - It is half of one end's degree, so that end may as well be on the other's side (Padberg and
//!   Rinaldi, 1990). That folds paths, ladders and strips.
//! - It lifts a node's *attachment* to the bound, in a scan that always takes next the node with the
//!   most capacity to scanned nodes (Nagamochi and Ibaraki, 1992).
//!
//! The first two need no adjacency arrays. Takes 30 bytes a vertex, 16 a link, and 24 more during a
//! scan. The first round's links are the graph's own edges, and take none.

use crate::scan::{Neighbour, scan};
use arbpack_graph::degrees::{self, Least};
use arbpack_graph::sets::{Bits, DisjointSets, Groups};
use arbpack_graph::{Cut, Error, Graph, Options, Orientation, memory};

/// A round pays if it does away with one in this many nodes or links.
const GAIN: usize = 8;

/// A graph whose nodes are disjoint sets of vertices. Node 0 holds vertex 0.
pub struct Quotient<'a> {
    graph: &'a Graph<'a>,
    /// The node of each vertex.
    nodes: Vec<u32>,
    /// The nodes and their links, unless they are still the graph's own.
    contracted: Option<Graph<'static>>,
    degrees: Vec<u64>,
    least: u64,
    least_side: Bits,
    /// Whether the bound stays at the caller's limit.
    is_pinned: bool,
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
        let mut quotient = Self {
            graph,
            nodes: memory::collect(0..graph.vertex_count() as u32)?,
            contracted: None,
            degrees: degrees::entering(graph, Orientation::Away)?,
            least: u64::MAX,
            least_side: Bits::new(0)?,
            is_pinned: false,
        };
        quotient.note_degrees()?;
        Ok(quotient)
    }

    /// Makes [`Quotient::shrink`] go by its limit alone. Then it keeps every minimum cut below that,
    /// and most other cuts below it.
    #[must_use]
    pub fn pinned(self) -> Self {
        Self { is_pinned: true, ..self }
    }

    /// The least cut that has been seen.
    pub fn least_value(&self) -> u64 {
        self.least
    }

    /// That cut.
    pub fn least_cut(&self) -> Result<Cut, Error> {
        self.graph.cut(|at| self.least_side.contains(at.0))
    }

    /// The cut of the graph that a cut of [`Quotient::rest`] stands for.
    pub fn lift(&self, cut: &Cut) -> Result<Cut, Error> {
        let mut side = Bits::new(self.node_count())?;
        cut.side.iter().for_each(|node| side.insert(node.0));
        self.graph.cut(|at| side.contains(self.nodes[at.index()]))
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.degrees.len()
    }

    /// The node of each vertex.
    pub fn nodes(&self) -> &[u32] {
        &self.nodes
    }

    /// The nodes and their links.
    pub fn rest(&self) -> &Graph<'_> {
        self.contracted.as_ref().unwrap_or(self.graph)
    }

    /// Contracts for as long as the graph shrinks fast, in O(m log n) time. If some cut is below both
    /// `limit` and the least value, a minimum cut stays.
    pub fn shrink(&mut self, limit: u64, options: &Options) -> Result<(), Error> {
        while self.node_count() > 1 && self.least > 0 {
            let (nodes, links) = (self.node_count(), self.rest().edges().len());
            let threshold = if self.is_pinned { limit.max(1) } else { limit.min(self.least) };
            let (mut sets, mut merges) = self.join_by_width(threshold)?;
            if merges <= nodes / 4 {
                merges += self.join_by_scan(&mut sets, threshold, options)?;
            }
            if merges <= nodes / (GAIN * GAIN) {
                break;
            }
            self.merge(sets, options)?;
            if merges <= nodes / GAIN && self.rest().edges().len() >= links - links / GAIN {
                break;
            }
        }
        Ok(())
    }

    /// One scan and its contractions, in O(m log n) time. Every cut stays that is below both the
    /// least value and `threshold`, which is 1 or more. The last node scanned is always contracted.
    pub fn contract(&mut self, threshold: u64, options: &Options) -> Result<(), Error> {
        let mut sets = DisjointSets::new(self.node_count())?;
        self.join_by_scan(&mut sets, threshold.min(self.least), options)?;
        self.merge(sets, options)
    }

    /// The sets that the tests of Padberg and Rinaldi make, and how many merges that took.
    fn join_by_width(&self, threshold: u64) -> Result<(DisjointSets, usize), Error> {
        let (rest, mut merges) = (self.rest(), 0);
        let mut sets = DisjointSets::new(self.node_count())?;
        // How wide a link must be for each node to follow it. A node follows one at most.
        let wide = |&degree: &u64| match self.is_pinned {
            false => degree.div_ceil(2),
            true if degree >= threshold => degree / 2 + 1,
            true => u64::MAX,
        };
        let mut wide = memory::collect(self.degrees.iter().map(wide))?;
        for (link, &(one, other)) in rest.edges().iter().enumerate() {
            let width = rest.capacity(link);
            let follower = if wide[one as usize] <= wide[other as usize] { one } else { other };
            if width >= threshold.min(wide[follower as usize]).max(1) && sets.union(one, other) {
                merges += 1;
                if width < threshold {
                    wide[follower as usize] = u64::MAX;
                }
            }
        }
        Ok((sets, merges))
    }

    fn join_by_scan(
        &mut self,
        sets: &mut DisjointSets,
        threshold: u64,
        options: &Options,
    ) -> Result<usize, Error> {
        let found = scan(self.rest(), &self.degrees, sets, threshold, self.is_pinned, options)?;
        if found.least < self.least {
            let mut side = Bits::new(self.node_count())?;
            found.side.into_iter().for_each(|node| side.insert(node));
            self.note_cut(found.least, |node| side.contains(node))?;
        }
        Ok(found.merges)
    }

    /// Makes each set a node, and each bundle of parallel links one link.
    fn merge(&mut self, sets: DisjointSets, options: &Options) -> Result<(), Error> {
        let (vertices, steps) = (self.nodes.len(), self.rest().edges().len());
        options.report_steps(
            "contractions",
            (vertices - self.node_count()) as u64,
            Some(vertices as u64),
            steps + vertices,
        )?;
        let (renamed, count) = sets.into_numbers()?;
        self.nodes.iter_mut().for_each(|node| *node = renamed[*node as usize]);
        let rest = self.rest();
        let later = Groups::build(count, |add| {
            for (link, &(one, other)) in
                rest.edges().iter().enumerate().take(if count > 1 { steps } else { 0 })
            {
                let (one, other) = (renamed[one as usize], renamed[other as usize]);
                if one != other {
                    add.to(one.min(other), Neighbour(one.max(other), rest.capacity(link)));
                }
            }
        })?;
        (self.contracted, self.degrees) = (None, memory::filled(count, 0)?);
        let most = later.items().len();
        let (mut ends, mut widths) =
            (memory::with_capacity(most)?, memory::with_capacity::<u64>(most)?);
        // One more than the position of the latest link to each node.
        let mut positions = memory::filled(count, 0)?;
        for (node, neighbours) in later.iter().enumerate() {
            let first = ends.len() as u32;
            for &Neighbour(other, width) in neighbours {
                let position = &mut positions[other as usize];
                if *position > first {
                    widths[*position as usize - 1] += width;
                } else if width > 0 {
                    ends.push((node as u32, other));
                    widths.push(width);
                    *position = ends.len() as u32;
                }
                self.degrees[node] += width;
                self.degrees[other as usize] += width;
            }
        }
        self.contracted = Some(Graph::undirected(count, ends)?.with_capacities(widths)?);
        self.note_degrees()
    }

    fn note_degrees(&mut self) -> Result<(), Error> {
        let least = Least::find(self.node_count(), |node| self.degrees[node as usize]);
        if least.value < self.least && self.node_count() > 1 {
            self.note_cut(least.value, |node| node == least.vertex)?;
        }
        Ok(())
    }

    fn note_cut(&mut self, value: u64, inside: impl Fn(u32) -> bool) -> Result<(), Error> {
        (self.least, self.least_side) = (value, Bits::new(self.nodes.len())?);
        let side = self.nodes.iter().zip(0..).filter(|&(&node, _)| inside(node));
        side.for_each(|(_, vertex)| self.least_side.insert(vertex));
        Ok(())
    }
}
