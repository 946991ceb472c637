//! The clusters for every k, by halving the range of k (after Chang and Wang, 2022).
//!
//! The clusters for the middle of the range hold all stronger ones, and once they are single nodes the
//! weaker ones are unchanged. So each edge goes to one half, and there are about log k rounds.

use super::{Splits, clusters, peel};
use crate::{Error, Graph, Options, Proof, VertexId};
use arbpack_graph::components::number_components;
use arbpack_graph::memory;
use arbpack_graph::sets::Groups;
use arbpack_graph::text::Counted;
use roundrobin::{edge_connectivity, is_k_connected};
use std::fmt;

/// A range of more values than this is narrowed by a minimum cut when halving finds nothing to split.
const WIDE_RANGE: u64 = 16;

/// The maximal k-edge-connected subgraphs for every k from 1.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct ClusterTree {
    /// Each cluster comes after its parent.
    pub clusters: Vec<Cluster>,
    /// If the options asked, cuts of 0 that part the outermost clusters and the vertices in none.
    pub outside: Option<Splits>,
}

/// One cluster of a [`ClusterTree`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Cluster {
    /// Its own connectivity.
    pub k: u64,
    /// The position of the next larger cluster.
    pub parent: Option<usize>,
    /// Its vertices that are in no smaller cluster, in rising order.
    pub vertices: Vec<VertexId>,
    /// If the options asked, the proof and the cuts that `arbpack_check::cluster_tree` takes.
    pub proof: Option<(Proof, Splits)>,
}

impl fmt::Display for ClusterTree {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let most = self.clusters.iter().map(|cluster| cluster.k).max().unwrap_or(0);
        write!(
            out,
            "{}, of connectivity up to {most}",
            Counted(self.clusters.len() as u64, "cluster")
        )
    }
}

/// All clusters for all k. It takes about as long as [`clusters`] for log k values of k.
///
/// # Errors
/// Those of [`clusters`].
///
/// ```
/// use arbpack_cuts::{Graph, Options, cluster_tree};
/// let kite = Graph::undirected(4, &[(0, 1), (1, 2), (2, 0), (2, 3)])?;
/// let found = cluster_tree(&kite, &Options::new())?.clusters;
/// assert_eq!((found[0].k, found[1].k, found[1].parent), (1, 2, Some(0)));
/// # Ok::<(), arbpack_cuts::Error>(())
/// ```
pub fn cluster_tree(graph: &Graph, options: &Options) -> Result<ClusterTree, Error> {
    graph.require_cut()?;
    let nodes =
        memory::collect((0..graph.vertex_count() as u32).map(|vertex| (VertexId(vertex), None)))?;
    let whole = Minor {
        graph: graph.clone(),
        nodes,
        edges: memory::collect(0..graph.edges().len() as u32)?,
    };
    let mut builder = Builder { whole: graph, found: Vec::new(), options };
    let (parts, count) = number_components(graph)?;
    let outside = builder.contract(whole, &parts, count, [1, u64::MAX])?;
    let outside = options.proof.then(|| outside.splits(1, options)).transpose()?;
    let mut clusters = builder.found;
    clusters.reverse();
    let last = clusters.len().saturating_sub(1);
    clusters
        .iter_mut()
        .filter_map(|cluster| cluster.parent.as_mut())
        .for_each(|parent| *parent = last - *parent);
    Ok(ClusterTree { clusters, outside })
}

/// A vertex, and the cluster around it if the node stands for one.
type Node = (VertexId, Option<usize>);

struct Minor<'a> {
    graph: Graph<'a>,
    nodes: Vec<Node>,
    /// The caller's id of each edge.
    edges: Vec<u32>,
}

impl Minor<'_> {
    /// The minor with these of the edges, whose ends get new numbers.
    fn part(
        &self,
        nodes: Vec<Node>,
        edges: &[u32],
        numbers: &[u32],
    ) -> Result<Minor<'static>, Error> {
        let graph =
            super::piece::subgraph(&self.graph, nodes.len(), edges, |node| numbers[node as usize])?;
        Ok(Minor {
            graph,
            nodes,
            edges: memory::collect(edges.iter().map(|&edge| self.edges[edge as usize]))?,
        })
    }

    /// Cuts below `k` that leave single nodes.
    fn splits(&self, k: u64, options: &Options) -> Result<Splits, Error> {
        let mut splits = match self.nodes.len() {
            1 => Splits { order: vec![VertexId(0)], positions: Vec::new() },
            _ => clusters(&self.graph, k, &options.proof(false))?.splits,
        };
        splits.order.iter_mut().for_each(|node| *node = self.nodes[node.index()].0);
        Ok(splits)
    }
}

struct Builder<'a> {
    whole: &'a Graph<'a>,
    /// Each cluster before its parent.
    found: Vec<Cluster>,
    options: &'a Options<'a>,
}

impl Builder<'_> {
    /// Solves each part, whose clusters are within `range`, and returns the minor of the parts.
    fn contract(
        &mut self,
        minor: Minor,
        parts: &[u32],
        count: usize,
        range: [u64; 2],
    ) -> Result<Minor<'static>, Error> {
        let (members, mut numbers) =
            (Groups::members(count, parts)?, memory::filled(parts.len(), 0)?);
        members
            .iter()
            .flat_map(|part| part.iter().zip(0..))
            .for_each(|(&node, number)| numbers[node as usize] = number);
        // The edges within each part, and last those between parts.
        let edges = Groups::build(count + 1, |add| {
            for (&(tail, head), edge) in
                minor.graph.edges().iter().zip(0..).filter(|((tail, head), _)| tail != head)
            {
                let part = parts[tail as usize];
                add.to(if part == parts[head as usize] { part } else { count as u32 }, edge);
            }
        })?;
        let nodes = memory::collect(members.iter().map(|part| minor.nodes[part[0] as usize]))?;
        let (mut rest, mut inner) = (minor.part(nodes, edges.of(count as u32), parts)?, Vec::new());
        for (part, index) in members.iter().zip(0..).filter(|(part, _)| part.len() > 1) {
            let nodes = memory::collect(part.iter().map(|&node| minor.nodes[node as usize]))?;
            memory::push(&mut inner, (index, minor.part(nodes, edges.of(index), &numbers)?))?;
        }
        drop((minor, members, numbers, edges));
        for (index, part) in inner {
            rest.nodes[index as usize] = self.solve(part, range)?;
        }
        Ok(rest)
    }

    /// For a minor that is `low`-edge-connected, and no part of which is better than `high`.
    fn solve(&mut self, mut minor: Minor, [mut low, mut high]: [u64; 2]) -> Result<Node, Error> {
        let (plain, mut has_stalled) = (&self.options.proof(false), false);
        loop {
            let mut degrees = memory::collect(
                peel::degrees(&minor.graph)?
                    .into_iter()
                    .map(|[leaving, entering]| leaving.min(entering)),
            )?;
            high = high.min(*degrees.select_nth_unstable(minor.nodes.len() - 2).1);
            if low >= high || minor.nodes.len() == 2 {
                return self.emit(&minor, high);
            }
            let mut k = high - (high - low) / 2;
            if std::mem::take(&mut has_stalled) && high - low > WIDE_RANGE {
                low = edge_connectivity(&minor.graph, plain)?.value;
                k = low + 1;
            }
            // No more than half of the nodes can be in a cluster above the median degree.
            k = k.min((*degrees.select_nth_unstable(minor.nodes.len() / 2).1).max(low) + 1);
            let strong = clusters(&minor.graph, k, plain)?.clusters;
            if strong.first().is_some_and(|largest| largest.len() == minor.nodes.len()) {
                (low, has_stalled) = (k, true);
                continue;
            }
            let mut parts = memory::filled(minor.nodes.len(), u32::MAX)?;
            strong.iter().zip(0..).for_each(|(cluster, part)| {
                cluster.iter().for_each(|node| parts[node.index()] = part)
            });
            let mut count = strong.len();
            parts
                .iter_mut()
                .filter(|part| **part == u32::MAX)
                .for_each(|part| (*part, count) = (count as u32, count + 1));
            has_stalled = strong.is_empty() && k > low + 1;
            if !strong.is_empty() {
                minor = self.contract(minor, &parts, count, [k, high])?;
            }
            high = k - 1;
        }
    }

    fn emit(&mut self, minor: &Minor, k: u64) -> Result<Node, Error> {
        let index = self.found.len();
        minor
            .nodes
            .iter()
            .filter_map(|node| node.1)
            .for_each(|child| self.found[child].parent = Some(index));
        let mut vertices =
            memory::collect(minor.nodes.iter().filter(|node| node.1.is_none()).map(|node| node.0))?;
        vertices.sort_unstable();
        let proof = self
            .options
            .proof
            .then(|| Ok((self.proof(minor, k)?, minor.splits(k + 1, self.options)?)))
            .transpose()?;
        memory::push(&mut self.found, Cluster { k, parent: None, vertices, proof })?;
        Ok((minor.nodes[0].0, Some(index)))
    }

    fn proof(&self, minor: &Minor, k: u64) -> Result<Proof, Error> {
        let proof = is_k_connected(&minor.graph, k, self.options)?.into_result().ok().flatten();
        let mut proof = proof.expect("the minor is k-edge-connected");
        proof.root = minor.nodes[proof.root.index()].0;
        for arc in proof.away.iter_mut().chain(&mut proof.toward).flat_map(|tree| &mut tree.arcs) {
            let is_forward = minor.graph.edges()[arc.edge.index()].0 == arc.from.0;
            arc.edge.0 = minor.edges[arc.edge.index()];
            let (tail, head) = self.whole.edges()[arc.edge.index()];
            (arc.from.0, arc.to.0) = if is_forward { (tail, head) } else { (head, tail) };
        }
        Ok(proof)
    }
}
