//! The answers of `pack`.

use super::plain::{Plain, PlainTrees, orientation};
use super::{Finding, required};
use crate::answer::{Answer, Tree};
use crate::commands;
use crate::terminal::counted;
use anyhow::{Context, Result, ensure};
use arbpack::{Costs, Options, VertexId, cheapest_packing, cheapest_spanning_trees};
use arbpack_check::{self as check, Arborescence};
use arbpack_io::Decimal;

pub fn check(plain: &Plain, answer: &Answer) -> Result<Finding> {
    let (graph, question, way) =
        (&plain.graph, &answer.question, orientation(answer.question.toward));
    let root_sets = question.roots.as_ref().map(|sets| plain.sets(sets)).transpose()?;
    let spanning = question.spanning_trees || answer.partition.is_some();
    let first_root =
        answer.trees.iter().flatten().flat_map(|tree| tree.roots.iter().flatten()).next();
    let root = question.root.as_ref().or(first_root).map_or(Ok(0), |name| plain.vertex(name))?;
    // How many trees the cut or the partition leaves room for.
    let room = || {
        if spanning {
            return Ok(check::spanning::room(
                graph,
                &plain.sets(required(&answer.partition, "partition")?)?,
            )?);
        }
        plain.cut_value(&answer.cut, Some(root), way)
    };

    let Some(trees) = &answer.trees else {
        ensure!(answer.k.is_none() && answer.cost.is_none(), "the answer lacks \"trees\"");
        if let Some(root_sets) = root_sets {
            check::infeasible_cut(
                graph,
                &root_sets,
                way,
                plain.cut(required(&answer.cut, "cut")?)?.view(),
            )?;
            return Ok(Finding::full("no packing has these root sets".into()));
        }
        let (k, room) = (plain.asked(&question.k, "question.k")?, room()?);
        ensure!(
            room < k,
            "there is room for {} trees, so {} are not ruled out",
            plain.amount(room),
            plain.amount(k)
        );
        return Ok(Finding::full(format!(
            "there is no room for {}",
            counted(plain.amount(k), "tree")
        )));
    };
    let (k, arcs) = (plain.units(&answer.k, "k")?, plain.trees(trees)?);
    let mut roots = trees
        .iter()
        .map(|tree| plain.set(required(&tree.roots, "roots")?))
        .collect::<Result<Vec<_>>>()?;
    let found = check::packing(graph, way, &arborescences(trees, &roots, &arcs))?;
    ensure!(found == k, "there are {} trees, not {}", plain.amount(found), plain.amount(k));
    ensure!(
        question.k.is_none() || plain.asked(&question.k, "question.k")? == k,
        "the number of trees is not the one asked for"
    );
    let mut claim = format!("there is room for {}", counted(plain.amount(k), "tree"));
    if let Some(mut root_sets) = root_sets {
        roots.iter_mut().chain(&mut root_sets).for_each(|set| set.sort_unstable());
        ensure!(
            roots == root_sets && k == roots.len() as u64,
            "the trees do not have the root sets that were asked for"
        );
        return Ok(Finding::full(claim + " with these root sets"));
    }
    ensure!(roots.iter().all(|roots| roots == &[root]), "a tree has other roots than the packing");
    if spanning {
        check::spanning::trees(graph, &arcs.view())?;
    }
    if question.k.is_none() || answer.cut.is_some() || answer.partition.is_some() {
        let room = room()?;
        ensure!(
            room == k,
            "there is room for {} trees, so {} are not proved the most",
            plain.amount(room),
            plain.amount(k)
        );
        claim += " and no more";
    }
    match question.cost.is_some() || question.maximize || answer.cost.is_some() {
        true => cost(plain, answer, &arborescences(trees, &roots, &arcs), (root, k), claim),
        false => Ok(Finding::full(claim)),
    }
}

fn arborescences<'a>(
    trees: &[Tree],
    roots: &'a [Vec<u32>],
    arcs: &'a PlainTrees,
) -> Vec<Arborescence<'a>> {
    let parts = trees.iter().zip(roots).zip(&arcs.0);
    parts
        .map(|((tree, roots), (arcs, count))| Arborescence {
            roots,
            arcs,
            count: *count,
            depth: tree.depth,
        })
        .collect()
}

fn cost(
    plain: &Plain,
    answer: &Answer,
    trees: &[Arborescence],
    (root, k): (u32, u64),
    claim: String,
) -> Result<Finding> {
    let (input, question, claimed) =
        (plain.input, &answer.question, *required(&answer.cost, "cost")?);
    let costs = &input
        .costs
        .as_ref()
        .context("the answer has a cost, but names no column; give --cost")?
        .units;
    let amount = |units| Decimal::from_units(units, input.scale() + input.cost_scale());
    let total = amount(check::cost::total(&plain.graph, costs, trees)?);
    ensure!(total == claimed, "the trees cost {total}, not {claimed}");
    let spanning = question.spanning_trees || answer.partition.is_some();
    let found;
    let proof = if let Some(proof) = &answer.proof {
        proof
    } else {
        let (graph, way) = (plain.for_solver()?, commands::orientation(question.toward));
        let costs = Costs::new(costs).maximize(question.maximize);
        let (k, options) = (Some(k), &Options::new());
        found = if spanning {
            commands::pack::merges(
                input,
                &cheapest_spanning_trees(&graph, k, costs, options)?.merges,
            )
        } else {
            let best = cheapest_packing(&graph, VertexId(root), way, k, costs, options)?;
            commands::pack::dual(input, &best.into_result()?.dual)
        };
        &found
    };
    let merges = required(&proof.merges, "merges")?.iter().map(|(one, other, level)| {
        Ok((plain.vertex(one)?, plain.vertex(other)?, level.in_units(input.cost_scale())?))
    });
    let (graph, merges, maximize) =
        (&plain.graph, &merges.collect::<Result<Vec<_>>>()?, question.maximize);
    let bound = amount(if spanning {
        check::spanning::cost_bound(graph, k, costs, maximize, merges)?
    } else {
        let mut prices = vec![0; answer.graph.vertices];
        for (name, price) in required(&proof.prices, "prices")? {
            prices[plain.vertex(name)? as usize] = price.in_units(input.cost_scale())?;
        }
        let dual = check::cost::Dual { prices: &prices, merges };
        check::cost::bound(graph, root, orientation(question.toward), k, costs, maximize, dual)?
    });
    ensure!(
        bound == total,
        "the proof bounds the cost by {bound}, so {total} is not proved the best"
    );
    let best = if question.maximize { "greatest" } else { "least" };
    let claim = format!("{claim}, and {total} is the {best} cost");
    Ok(Finding { claim, both_bounds: answer.proof.is_some() })
}
