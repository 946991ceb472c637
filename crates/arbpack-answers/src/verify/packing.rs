//! The answers of `pack`.

use super::plain::{Plain, PlainTrees, orientation};
use super::{Finding, required};
use crate::answer::{Answer, Tree};
use crate::commands;
use crate::words::counted;
use anyhow::{Context, Result, ensure};
use arbpack::{
    Costs, Options, VertexId, cheapest_packing, cheapest_root_sets, cheapest_spanning_trees,
    spanning_forests,
};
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
            if spanning {
                let parts = plain.sets(required(&answer.partition, "partition")?)?;
                check::spanning::infeasible_partition(graph, &root_sets, &parts)?;
            } else {
                let cut = plain.cut(required(&answer.cut, "cut")?)?;
                check::infeasible_cut(graph, &root_sets, way, cut.view())?;
            }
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
    let (k, rooted) = (plain.units(&answer.k, "k")?, Rooted::new(plain, trees)?);
    let (trees, roots) = (&rooted.view(), &rooted.roots);
    let found = if spanning {
        check::spanning::forests(graph, trees)?
    } else {
        check::packing(graph, way, trees)?
    };
    ensure!(found == k, "there are {} trees, not {}", plain.amount(found), plain.amount(k));
    ensure!(
        question.k.is_none() || plain.asked(&question.k, "question.k")? == k,
        "the number of trees is not the one asked for"
    );
    let mut claim = format!("there is room for {}", counted(plain.amount(k), "tree"));
    if let Some(mut root_sets) = root_sets {
        root_sets.iter_mut().for_each(|set| set.sort_unstable());
        ensure!(
            *roots == root_sets && k == roots.len() as u64,
            "the trees do not have the root sets that were asked for"
        );
        return cost(plain, answer, trees, (root, k), claim + " with these root sets");
    }
    ensure!(roots.iter().all(|roots| roots == &[root]), "a tree has other roots than the packing");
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
    cost(plain, answer, trees, (root, k), claim)
}

/// Trees with their roots, in rising order, and their depths.
pub struct Rooted {
    roots: Vec<Vec<u32>>,
    depths: Vec<Option<usize>>,
    arcs: PlainTrees,
}

impl Rooted {
    pub fn new(plain: &Plain, trees: &[Tree]) -> Result<Self> {
        let arcs = plain.trees(trees)?;
        let mut roots = trees
            .iter()
            .map(|tree| plain.set(required(&tree.roots, "roots")?))
            .collect::<Result<Vec<_>>>()?;
        roots.iter_mut().for_each(|set| set.sort_unstable());
        Ok(Self { roots, depths: trees.iter().map(|tree| tree.depth).collect(), arcs })
    }

    pub fn view(&self) -> Vec<Arborescence<'_>> {
        let parts = self.depths.iter().zip(&self.roots).zip(&self.arcs.0);
        parts
            .map(|((&depth, roots), (arcs, count))| Arborescence {
                roots,
                arcs,
                count: *count,
                depth,
            })
            .collect()
    }
}

fn cost(
    plain: &Plain,
    answer: &Answer,
    trees: &[Arborescence],
    (root, k): (u32, u64),
    claim: String,
) -> Result<Finding> {
    let (input, question) = (plain.input, &answer.question);
    if question.cost.is_none() && !question.maximize && answer.cost.is_none() {
        return Ok(Finding::full(claim));
    }
    let claimed = *required(&answer.cost, "cost")?;
    let root_sets: Option<Vec<_>> =
        question.roots.as_ref().map(|_| trees.iter().map(|tree| tree.roots).collect());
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
        found = if let Some(sets) = &root_sets {
            let named = |roots: &&[u32]| roots.iter().copied().map(VertexId).collect();
            let sets: Vec<Vec<_>> = sets.iter().map(named).collect();
            if spanning {
                commands::pack::merges(
                    input,
                    &spanning_forests(&graph, &sets, Some(costs), options)?.merges,
                )
            } else {
                let best = cheapest_root_sets(&graph, &sets, way, costs, options)?;
                commands::pack::dual(input, &best.into_result()?.dual)
            }
        } else if spanning {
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
        match &root_sets {
            Some(sets) => {
                check::spanning::cost_bound_for_root_sets(graph, sets, costs, maximize, merges)?
            }
            None => check::spanning::cost_bound(graph, k, costs, maximize, merges)?,
        }
    } else {
        let prices = plain.prices(&proof.prices, "prices")?;
        let dual = check::cost::Dual { prices: &prices, merges };
        let way = orientation(question.toward);
        match &root_sets {
            Some(sets) => {
                check::cost::bound_for_root_sets(graph, sets, way, costs, maximize, dual)?
            }
            None => check::cost::bound(graph, root, way, k, costs, maximize, dual)?,
        }
    });
    ensure!(
        bound == total,
        "the proof bounds the cost by {bound}, so {total} is not proved the best"
    );
    let best = if question.maximize { "greatest" } else { "least" };
    let claim = format!("{claim}, and {total} is the {best} cost");
    Ok(Finding { claim, both_bounds: answer.proof.is_some() })
}
