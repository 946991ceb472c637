//! Picks the method, once and from top to bottom. Nothing that it calls comes back to it.
//!
//! 1. Large capacities go to flows, because round robin's time grows with the answer.
//! 2. An undirected graph with many cuts far below its least degree is contracted (Matula), and
//!    what is left is solved.
//! 3. All else goes to round robin.
//!
//! Round robin's trees are the proof. After the other two, trees are built only if a proof is asked.

use crate::Proof;
use crate::climb::climb;
use crate::heuristic::probe;
use crate::paper::{Forests, Pool};
use crate::question::{Question, most_single_trees};
use arbpack_flow::Quotient;
use arbpack_graph::degrees::{self, Least};
use arbpack_graph::{Cut, Error, Method, Options, Orientation, Tree};

/// What is found out below a limit.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// A minimum cut, if it is below the limit.
    pub cut: Option<Cut>,
    /// The proof of the lower of the two, if the options asked.
    pub proof: Option<Proof>,
    /// A complete intersection of that many trees for each orientation that the question needs,
    /// away from the root first. There are none where contraction or flows have found the cut.
    pub forests: Vec<Forests>,
}

pub(crate) fn solve(question: Question, options: &Options) -> Result<Outcome, Error> {
    let graph = question.graph;
    if needs_flows(&question)? {
        let cut = arbpack_flow::minimum_cut(graph, question.rooted(), options)?;
        return with_known_cut(question, cut, options);
    }
    let mut pool = None;
    if !graph.is_directed() && graph.capacities().is_none() && options.method == Method::Auto {
        let arcs = pool.insert(Pool::new(graph, question.orientations()[0])?);
        if let Some(seen) = probe::many_small_cuts(arcs)? {
            drop(pool);
            return with_known_cut(question, by_contraction(question, seen, options)?, options);
        }
    }
    let (cut, forests) = climb(question, pool, options)?;
    let proof = prove(question, options, |lane, way| forests[lane].trees(graph, way))?;
    Ok(Outcome { cut, proof, forests })
}

/// Whether the answer may be too large to reach one tree at a time.
pub(crate) fn needs_flows(question: &Question) -> Result<bool, Error> {
    let (graph, most) = (question.graph, most_single_trees(question.graph));
    if question.limit <= most {
        return Ok(false);
    }
    for &orientation in question.orientations() {
        let mut degrees = degrees::entering(graph, orientation)?;
        degrees[question.root.index()] = u64::MAX;
        if Least::find(degrees.len(), |vertex| degrees[vertex as usize]).value <= most {
            return Ok(false);
        }
    }
    Ok(true)
}

/// A minimum cut of an undirected graph that has one of the value `seen`.
fn by_contraction(question: Question, seen: u64, options: &Options) -> Result<Cut, Error> {
    let mut quotient = Quotient::new(question.graph)?;
    quotient.shrink(seen + 1, options)?;
    let mut smaller = None;
    if quotient.node_count() > 1 {
        let rest = quotient.to_graph()?;
        let rest = Question::new(&rest, None, quotient.least_value().min(seen + 1), false)?;
        smaller = match needs_flows(&rest)? {
            true => Some(arbpack_flow::minimum_cut(rest.graph, None, options)?),
            false => climb(rest, None, options)?.0,
        }
        .filter(|cut| cut.value < rest.limit);
    }
    let cut = smaller.map_or_else(|| quotient.least_cut(), |cut| quotient.lift(&cut))?;
    question.graph.facing(cut, question.root, question.orientations()[0])
}

fn with_known_cut(question: Question, cut: Cut, options: &Options) -> Result<Outcome, Error> {
    let (Question { graph, root, .. }, k) = (question, question.limit.min(cut.value));
    let proof = prove(question, options, |_, way| {
        if k > most_single_trees(graph) {
            return arbpack_flow::counted_trees(graph, root, way, k, options);
        }
        let question = Question::new(graph, Some((root, way)), k, true)?;
        climb(question, None, options)?.1[0].trees(graph, way)
    })?;
    let cut = Some(cut).filter(|cut| cut.value < question.limit);
    Ok(Outcome { cut, proof, forests: Vec::new() })
}

/// The proof, if it is asked for, from the `trees` of each orientation and its position.
fn prove(
    question: Question,
    options: &Options,
    trees: impl Fn(usize, Orientation) -> Result<Vec<Tree>, Error>,
) -> Result<Option<Proof>, Error> {
    if !options.proof {
        return Ok(None);
    }
    let mut proof = Proof { root: question.root, away: Vec::new(), toward: Vec::new() };
    for (lane, &orientation) in question.orientations().iter().enumerate() {
        match orientation {
            Orientation::Away => proof.away = trees(lane, orientation)?,
            Orientation::Toward => proof.toward = trees(lane, orientation)?,
        }
    }
    Ok(Some(proof))
}
