//! Paths between two sets of vertices, and what bounds their number and their cost.
//!
//! A path starts at a *source*, ends at a *sink*, and meets no other of either, and no vertex twice.
//! Every check takes time near-linear in the graph and the paths.

use crate::cost::{check_length, sum};
use crate::rejection::{Fault, Rejection, ensure, narrow};
use crate::{Cut, Graph};
use std::collections::{HashMap, HashSet};

/// The arcs of a path in the order of travel, and how many copies of it are meant.
pub type Path<'a> = crate::Tree<'a>;

/// The sources and the sinks.
pub struct Ends {
    is_source: Vec<bool>,
    is_sink: Vec<bool>,
}

impl Ends {
    /// Checks that the two sets are disjoint and not empty.
    ///
    /// # Errors
    /// The first thing that is wrong.
    pub fn new(graph: &Graph, sources: &[u32], sinks: &[u32]) -> Result<Self, Rejection> {
        graph.disjoint_sets(&[sources, sinks])?;
        Ok(Self { is_source: graph.membership(sources)?, is_sink: graph.membership(sinks)? })
    }

    fn role(&self, vertex: u32) -> Option<bool> {
        let is = |set: &[bool]| set.get(vertex as usize) == Some(&true);
        (is(&self.is_source) || is(&self.is_sink)).then(|| is(&self.is_source))
    }
}

/// The sum of the counts of `paths` that share no edge, in time for the paths alone. `role` tells
/// whether a vertex is a source, or a sink, or neither.
pub(crate) fn carried(
    graph: &Graph,
    paths: &[Path],
    mut role: impl FnMut(u32) -> Option<bool>,
) -> Result<u64, Rejection> {
    let mut used = HashMap::new();
    for path in paths {
        ensure!(
            path.count > 0 && !path.arcs.is_empty(),
            Value,
            "a path is empty, or has a count of 0"
        );
        let (mut at, mut seen) = (path.arcs[0].from, HashSet::new());
        for (arc, step) in path.arcs.iter().zip(1..) {
            let reject = |fault, reason| Err(Rejection::new(fault, reason).at_edge(arc.edge));
            let ends = graph.ends(arc.edge)?;
            if arc.from != at || ends != (at, arc.to) && (graph.directed || ends != (arc.to, at)) {
                return reject(Fault::Tree, "an edge does not continue its path");
            } else if step == 1 && role(at) != Some(true) {
                return reject(Fault::Tree, "a path does not start at a source");
            } else if role(arc.to) != (step == path.arcs.len()).then_some(false)
                || !seen.insert(arc.to)
            {
                return reject(Fault::Tree, "a path does not lead straight to a sink");
            }
            let used = used.entry(arc.edge).or_insert(0_u128);
            *used += u128::from(path.count);
            if *used > graph.capacity(arc.edge).into() {
                return reject(Fault::Capacity, "an edge is used more often than it may be");
            }
            at = arc.to;
        }
    }
    narrow(paths.iter().map(|path| u128::from(path.count)).sum())
}

/// Checks that the `paths` share no edge beyond its capacity, and if asked no inner vertex. Returns the
/// sum of their counts.
///
/// # Errors
/// The first thing that is wrong.
pub fn disjoint(
    graph: &Graph,
    ends: &Ends,
    paths: &[Path],
    vertex_disjoint: bool,
) -> Result<u64, Rejection> {
    let total = carried(graph, paths, |vertex| ends.role(vertex))?;
    if vertex_disjoint {
        ensure!(graph.capacities.is_none(), Graph, "vertex-disjoint paths take no capacities");
        graph.membership(&Vec::from_iter(
            paths.iter().flat_map(|path| &path.arcs[1..]).map(|arc| arc.from),
        ))?;
    }
    Ok(total)
}

/// The value of a `cut` whose side holds the sources and no sink.
///
/// # Errors
/// The first thing that is wrong.
pub fn cut(graph: &Graph, ends: &Ends, cut: Cut) -> Result<u64, Rejection> {
    let value = crate::cut(graph, None, cut)?;
    let mut inside = graph.membership(cut.side)?.into_iter().zip(0..);
    ensure!(
        inside
            .all(|(inside, vertex)| ends.role(vertex).is_none_or(|is_source| is_source == inside)),
        Cut,
        "the cut does not part the sources from the sinks"
    );
    Ok(value)
}

/// Checks that every path has one of the inner `vertices` or is one of the `edges`, and returns the
/// number of both.
///
/// # Errors
/// The first thing that is wrong.
pub fn separator(
    graph: &Graph,
    ends: &Ends,
    vertices: &[u32],
    edges: &[u32],
) -> Result<u64, Rejection> {
    let mut is_closed = graph.membership(vertices)?;
    ensure!(
        vertices.iter().all(|&vertex| ends.role(vertex).is_none()),
        Cut,
        "the cut holds a source or a sink"
    );
    let (mut heads, mut direct) = (vec![Vec::new(); graph.vertices], Vec::new());
    for arc in graph.arcs() {
        match (ends.role(arc.from), ends.role(arc.to)) {
            (Some(true), Some(false)) => direct.push(arc.edge),
            _ => heads[arc.from as usize].push(arc.to),
        }
    }
    let mut listed = edges.to_vec();
    listed.sort_unstable();
    ensure!(listed == direct, Cut, "the cut's edges are not those from a source to a sink");
    let mut waiting: Vec<_> =
        (0..graph.vertices as u32).filter(|&at| ends.role(at) == Some(true)).collect();
    while let Some(vertex) = waiting.pop() {
        ensure!(ends.role(vertex) != Some(false), Cut, "a path gets round the cut");
        if !std::mem::replace(&mut is_closed[vertex as usize], true) {
            waiting.extend(&heads[vertex as usize]);
        }
    }
    Ok((vertices.len() + edges.len()) as u64)
}

/// What the `paths` cost.
///
/// # Errors
/// An unknown edge, too few costs, or an overflow.
pub fn cost(graph: &Graph, costs: &[i64], paths: &[Path]) -> Result<i128, Rejection> {
    let trees = paths.iter().map(|path| crate::Arborescence {
        roots: &[],
        arcs: path.arcs,
        count: path.count,
        depth: None,
    });
    crate::cost::total(graph, costs, &trees.collect::<Vec<_>>())
}

/// The cost that no `k` paths are below, by a price for each vertex. Paths that share no inner vertex
/// also have a toll for each, which is added to its price on the way out.
///
/// A path costs no less than the prices of its ends differ by, but for the tolls and the *rebates*: what
/// an arc costs less than the prices of its own ends differ by.
///
/// # Errors
/// The first thing that is wrong.
pub fn cost_bound(
    graph: &Graph,
    ends: &Ends,
    k: u64,
    costs: &[i64],
    prices: &[i128],
    tolls: Option<&[i128]>,
) -> Result<i128, Rejection> {
    check_length(graph, costs)?;
    ensure!(
        prices.len() == graph.vertices && tolls.is_none_or(|tolls| tolls.len() == prices.len()),
        Value,
        "there is not one price for each vertex"
    );
    let toll = |vertex: u32| {
        tolls
            .filter(|_| ends.role(vertex).is_none())
            .map_or(0, |tolls| tolls[vertex as usize].max(0))
    };
    let of = |role| {
        (0..graph.vertices as u32)
            .filter(move |&at| ends.role(at) == Some(role))
            .map(|at| prices[at as usize])
    };
    let rise = of(false)
        .min()
        .zip(of(true).max())
        .and_then(|(sink, source)| sink.checked_sub(source)?.checked_mul(k.into()));
    let usable = graph
        .arcs()
        .filter(|arc| ends.role(arc.from) != Some(false) && ends.role(arc.to) != Some(true));
    let rebates = usable.map(|arc| {
        let paid = prices[arc.from as usize]
            .checked_add(toll(arc.from))?
            .checked_add(costs[arc.edge as usize].into())?;
        (-prices[arc.to as usize].checked_sub(paid)?.max(0))
            .checked_mul(graph.capacity(arc.edge).into())
    });
    sum(rebates.chain((0..graph.vertices as u32).map(|vertex| Some(-toll(vertex)))).chain([rise]))
}

/// The connectivity that `flows` show among the `terminals`. For each terminal but the first there is one
/// from it to the earlier ones, and in a directed graph next one from them to it. The first terminal that
/// a cut parts from the earlier ones has a flow across it.
///
/// # Errors
/// The first thing that is wrong.
pub fn among(graph: &Graph, terminals: &[u32], flows: &[Vec<Path>]) -> Result<u64, Rejection> {
    let ways = 1 + usize::from(graph.directed);
    ensure!(
        terminals.len() >= 2 && flows.len() == ways * (terminals.len() - 1),
        Bound,
        "there is not a flow for each vertex"
    );
    let turns = graph.disjoint_sets(&terminals.chunks(1).collect::<Vec<_>>())?;
    flows.iter().enumerate().try_fold(u64::MAX, |least, (index, paths)| {
        let (turn, leaves) = (1 + index / ways, index % ways == 0);
        let role = |vertex: u32| {
            turns[vertex as usize]
                .filter(|&other| other <= turn)
                .map(|other| (other == turn) == leaves)
        };
        Ok(least.min(carried(graph, paths, role)?))
    })
}
