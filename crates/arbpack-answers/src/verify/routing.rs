//! The answers of `failover` and `allgather`, and of `pack` with `--shallow` or `--partial`.

use super::packing::{self, Rooted};
use super::plain::{Plain, PlainCut, orientation};
use super::{Finding, required};
use crate::answer::{Answer, Destination, Route, Send, Tree};
use crate::commands;
use crate::words::counted;
use anyhow::{Context, Result, ensure};
use arbpack_check::{Orientation, failover};
use arbpack_routing::{Schedule, SendTree};

pub fn failover(plain: &Plain, answer: &Answer) -> Result<Finding> {
    plain.input.require_undirected("failover tables")?;
    let (k, cut) =
        (plain.units(&answer.k, "k")?, answer.cut.as_ref().map(|cut| plain.cut(cut)).transpose()?);
    let capacities = failover::capacities(&plain.graph, k, cut.as_ref().map(PlainCut::view))?;
    let graph = plain.graph.with_capacities(&capacities)?;
    let survives = *required(&answer.survives, "survives")?;
    ensure!(
        Some(survives) == k.checked_sub(1),
        "{k} trees do not survive just {survives} failures"
    );
    let destinations = required(&answer.destinations, "destinations")?;
    let mut roots =
        destinations.iter().map(|one| plain.vertex(&one.root)).collect::<Result<Vec<_>>>()?;
    for (claim, &root) in destinations.iter().zip(&roots) {
        let Destination { root: name, depth, depth_bound, stretch, trees } = claim;
        ensure!(
            trees.len() as u64 == k,
            "\"{name}\" has {}, not {k}",
            counted(trees.len(), "tree")
        );
        let found = failover::depths(
            &graph,
            root,
            Orientation::Toward,
            &Rooted::new(plain, trees)?.view(),
        )?;
        ensure!(
            (*depth, *stretch) == (found.depth, found.stretch) && *depth_bound <= found.bound,
            "the trees toward \"{name}\" have depth {}, stretch {} and a bound of {}",
            found.depth,
            found.stretch,
            found.bound
        );
    }
    roots.sort_unstable();
    let asked = match &answer.question.root {
        Some(root) => vec![plain.vertex(root)?],
        None => (0..plain.input.size().vertices as u32).collect(),
    };
    ensure!(
        roots == asked && !roots.is_empty(),
        "the destinations are not those that were asked for"
    );
    let mut claim =
        format!("the tables survive {}, and no more trees fit", counted(survives, "failure"));
    if let Some(source) = &answer.question.source {
        required(&answer.question.root, "question.root")?;
        let failed = commands::failover::failed_edges(
            plain.input,
            required(&answer.question.fail, "question.fail")?,
        )?;
        let Route { arrives, edges } = required(&answer.route, "route")?;
        let arcs = edges.iter().map(|edge| plain.arc(edge)).collect::<Result<Vec<_>>>()?;
        let (trees, failed) = (
            Rooted::new(plain, &destinations[0].trees)?,
            Vec::from_iter(failed.iter().map(|edge| edge.0)),
        );
        failover::route(
            &trees.view(),
            (plain.vertex(source)?, roots[0]),
            &failed,
            &arcs,
            *arrives,
        )?;
        claim = format!("the packet goes by the rule, {claim}");
    }
    Ok(Finding::full(claim))
}

pub fn shallow(plain: &Plain, answer: &Answer) -> Result<Finding> {
    let (mut finding, question) = (packing::check(plain, answer)?, &answer.question);
    ensure!(
        answer.depth_bound.is_some() == answer.trees.is_some(),
        "\"depth_bound\" and \"trees\" go together"
    );
    if let (Some(trees), Some(bound)) = (&answer.trees, answer.depth_bound) {
        let root = plain.vertex(required(&question.root, "question.root")?)?;
        let found = failover::depths(
            &plain.graph,
            root,
            orientation(question.toward),
            &Rooted::new(plain, trees)?.view(),
        )?;
        ensure!(bound <= found.bound, "the depth is only shown to be {} or more", found.bound);
        finding.claim += &format!(", of a depth of {bound} or more");
    }
    Ok(finding)
}

pub fn partial(plain: &Plain, answer: &Answer) -> Result<Finding> {
    plain.input.require_undirected("partial packing")?;
    let (question, trees) = (&answer.question, required(&answer.trees, "trees")?);
    ensure!(plain.units(&answer.k, "k")? == trees.len() as u64, "k is not the number of trees");
    let cuts = required(&required(&answer.proof, "proof")?.cut_tree, "cut_tree")?.iter();
    let cuts = cuts
        .map(|(one, other)| Ok((plain.vertex(one)?, plain.vertex(other)?, 0)))
        .collect::<Result<Vec<_>>>()?;
    let root = plain.vertex(required(&question.root, "question.root")?)?;
    failover::partial(
        &plain.graph,
        root,
        orientation(question.toward),
        &Rooted::new(plain, trees)?.view(),
        &cuts,
    )?;
    Ok(Finding::full("each vertex is in as many trees as it has disjoint paths".into()))
}

pub fn allgather(plain: &Plain, answer: &Answer) -> Result<Finding> {
    commands::allgather::require_exact(plain.input)?;
    let (question, chunks) = (&answer.question, *required(&answer.chunks, "chunks")?);
    ensure!(
        question.chunks.is_none_or(|asked| asked == chunks),
        "the chunks are not as many as were asked for"
    );
    let way = |send: &Send| {
        send.stops()
            .map(|name| plain.vertex(name).map(arbpack::VertexId))
            .collect::<Result<Vec<_>>>()
    };
    let tree = |tree: &Tree| {
        let roots = plain.vertices(required(&tree.roots, "roots")?)?;
        ensure!(
            roots.len() == 1 && tree.edges.is_empty(),
            "a tree has not one root, or has \"edges\""
        );
        let sends = required(&tree.sends, "sends")?.iter().map(way).collect::<Result<_>>()?;
        Ok(SendTree::new(
            roots[0],
            tree.count.in_units(0).context("\"count\"")?,
            *required(&tree.depth, "depth")?,
            sends,
        ))
    };
    let trees = required(&answer.trees, "trees")?.iter().map(tree).collect::<Result<_>>()?;
    let schedule = Schedule::new(
        (chunks, question.chunks.is_some()),
        trees,
        (0, 1),
        plain.numbered_cut(required(&answer.cut, "cut")?)?,
    );
    let switches = plain.vertices(question.switches.as_deref().unwrap_or_default())?;
    let found = commands::allgather::bandwidth(
        plain.input,
        schedule.proved_bandwidth(&plain.for_solver()?, &switches)?,
    );
    let claimed = *required(&answer.bandwidth, "bandwidth")?;
    ensure!(found == claimed, "the trees reach a bandwidth of {found}, not {claimed}");
    let fixed = question
        .chunks
        .map_or(String::new(), |chunks| format!(" with {}", counted(chunks, "chunk")));
    Ok(Finding::full(format!("{found} is the highest bandwidth{fixed}")))
}
