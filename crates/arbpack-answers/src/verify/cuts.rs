//! The answers of `cuts`, `augment` and `clusters`.

use super::plain::{Plain, PlainCut};
use super::{Finding, connectivity, required};
use crate::answer::{Answer, PosetNode, Splits};
use crate::commands;
use crate::values::tiny;
use crate::words::counted;
use anyhow::{Result, ensure};
use arbpack::{Options, VertexId};
use arbpack_check::all_cuts::{Claim, Node, Structure, minimum_cuts};
use arbpack_check::{self as check};
use arbpack_io::Decimal;

pub fn all(plain: &Plain, answer: &Answer) -> Result<Finding> {
    let value = plain.units(&answer.connectivity, "connectivity")?;
    let cuts = required(&answer.cuts, "cuts")?
        .iter()
        .map(|cut| plain.cut(cut))
        .collect::<Result<Vec<_>>>()?;
    let listed: Vec<_> = cuts.iter().map(PlainCut::view).collect();
    let critical = plain
        .edges_but(required(&answer.critical, "critical")?, &tiny::critical(plain.input, answer))?;
    let (count, complete) = (answer.count.flatten(), *required(&answer.complete, "complete")?);
    ensure!(
        complete == (count == Some(listed.len() as u64)),
        "\"complete\" does not agree with \"count\""
    );
    let both_bounds = answer.proof.is_some() || value == 0;
    let found =
        if both_bounds { None } else { connectivity::find_proof(plain, None, false, value)? };
    let proof = if both_bounds { &answer.proof } else { &found };
    let run = |structure: Structure| {
        let claim = Claim { value, listed: &listed, count, critical: &critical, structure };
        plain.with_proofs(proof.as_slice(), |proofs| {
            Ok(minimum_cuts(&plain.graph, claim, proofs.first().copied(), u64::MAX)?
                .into_result()?)
        })
    };
    ensure!(value == 0 || answer.components.is_none(), "a connected graph has no \"components\"");
    if value == 0 {
        let components = plain.sets(required(&answer.components, "components")?)?;
        run(Structure::Components(&components))?;
        let components: Vec<Vec<_>> =
            components.into_iter().map(|set| set.into_iter().map(VertexId).collect()).collect();
        let (cactus, poset) = commands::cuts::of_components(plain.input, &components);
        ensure!(
            cactus == answer.cactus && poset == answer.poset,
            "the structure is not that of the components"
        );
    } else if answer.graph.directed {
        let posets = required(&answer.poset, "poset")?;
        let own = |nodes: &[PosetNode]| {
            nodes.iter().map(|node| plain.set(&node.vertices)).collect::<Result<Vec<_>>>()
        };
        let (leaving, entering) = (own(&posets.leaving)?, own(&posets.entering)?);
        run(Structure::Posets {
            leaving: &nodes(&leaving, &posets.leaving),
            entering: &nodes(&entering, &posets.entering),
        })?;
    } else {
        let cactus = required(&answer.cactus, "cactus")?;
        run(Structure::Cactus {
            nodes: &plain.sets(&cactus.nodes)?,
            bridges: &cactus.bridges,
            cycles: &cactus.cycles,
        })?;
    }
    let value = plain.amount(value);
    let claim =
        format!("the connectivity is {value}, and the structure holds just the minimum cuts");
    Ok(Finding { claim, both_bounds })
}

/// The number of (strongly) connected components, which a solver finds and the checker confirms.
pub fn count_components(plain: &Plain) -> Result<usize> {
    let components =
        roundrobin::verify::plain::sets(&arbpack_cuts::components(&plain.for_solver()?)?);
    if components.len() > 1 {
        let structure = Structure::Components(&components);
        let claim = Claim { value: 0, listed: &[], count: None, critical: &[], structure };
        minimum_cuts(&plain.graph, claim, None, u64::MAX)?.into_result()?;
    } else if plain.input.size().vertices > 1 {
        connectivity::at_least(plain, &None, None, false, 1)?;
    }
    Ok(components.len())
}

fn nodes<'a>(vertices: &'a [Vec<u32>], nodes: &'a [PosetNode]) -> Vec<Node<'a>> {
    vertices
        .iter()
        .zip(nodes)
        .map(|(vertices, node)| Node { vertices, below: &node.below })
        .collect()
}

pub fn augmentation(plain: &Plain, answer: &Answer) -> Result<Finding> {
    let (input, target) = (plain.input, plain.asked(&answer.target, "target")?);
    let (mut edges, mut counts) = (input.file.edges.clone(), Vec::new());
    for edge in required(&answer.added, "added")? {
        ensure!(
            edge.id.is_none() && edge.cost.is_none(),
            "a new edge has an id or a cost, but there are no candidates"
        );
        edges.push((plain.vertex(&edge.from)?, plain.vertex(&edge.to)?));
        counts.push(plain.units(&edge.count.or(Some(Decimal::new(1, 0))), "count")?);
    }
    let total: u128 = counts.iter().map(|&count| u128::from(count)).sum();
    let needed = check::augment::edges_needed(
        &plain.graph,
        target,
        &plain.sets(required(&answer.witness, "witness")?)?,
    )?;
    let shown = Decimal::from_units(total as i128, input.scale());
    ensure!(
        total == needed.into(),
        "the answer adds {shown}, and its witness shows a need for {}",
        plain.amount(needed)
    );
    if answer.graph.vertices > 1 {
        let capacities =
            input.capacities.as_ref().map(|values| [&values.units[..], &counts].concat());
        ensure!(
            capacities.is_some() || counts.iter().all(|&count| count == 1),
            "a new edge has a count, but there are no capacities"
        );
        connectivity::at_least(
            &Plain::new(input, &edges, capacities.as_deref())?,
            &answer.proof,
            None,
            false,
            target,
        )?;
    }
    Ok(Finding::full(format!("the target takes {}, and no less", counted(shown, "new edge"))))
}

pub fn clusters(plain: &Plain, answer: &Answer) -> Result<Finding> {
    let (graph, k, strongest) =
        (&plain.graph, plain.asked(&answer.k, "k")?, answer.question.k.is_none());
    ensure!(strongest || answer.question.k == answer.k, "\"k\" is not the one asked for");
    let mut clusters = plain.sets(required(&answer.clusters, "clusters")?)?;
    check::clusters::disjoint(graph, &clusters)?;
    let found;
    let proof = if let Some(proof) = &answer.proof {
        proof
    } else {
        // The clusters alone hold next to nothing to check, so a solver is asked for the proof.
        let (graph, options) = (plain.for_solver()?, Options::new().proof(true));
        let solved = if strongest {
            arbpack_cuts::strongest_clusters(&graph, &options)
        } else {
            arbpack_cuts::clusters(&graph, k, &options)
        };
        found = commands::clusters::proof(plain.input, &solved?);
        clusters.sort_by_key(|cluster| {
            (std::cmp::Reverse(cluster.len()), cluster.iter().copied().min())
        });
        &found
    };
    let nothing_else = |k: u64, clusters: &[Vec<u32>], Splits { order, positions }: &Splits| {
        let splits = check::clusters::Splits { order: &plain.set(order)?, positions };
        anyhow::Ok(check::clusters::nothing_else(graph, k, clusters, splits)?)
    };
    nothing_else(k, &clusters, required(&proof.splits, "splits")?)?;
    plain.with_proofs(required(&proof.clusters, "clusters")?, |proofs| {
        Ok(check::clusters::connected(graph, k, &clusters, proofs)?)
    })?;
    let claim = format!("these are the maximal {}-edge-connected subgraphs", plain.amount(k));
    if !strongest {
        return Ok(Finding::full(claim));
    }
    ensure!(!clusters.is_empty(), "no subgraph has the connectivity {}", plain.amount(k));
    nothing_else(k.saturating_add(1), &[], required(&proof.none_stronger, "none_stronger")?)?;
    Ok(Finding::full(claim + ", and none is better connected"))
}
