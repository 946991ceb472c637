//! Whether an answer that is right for the units is within one part in 10⁹ for the file's values.
//!
//! Capacities are rounded down, so trees and proofs hold as they are. What may be off is the other
//! bound: a cut has lost less than a unit for each of its edges.

use super::Column;
use crate::answer::{Answer, Cut};
use crate::commands::orientation;
use crate::input::Input;
use anyhow::{Context, Result, ensure};
use arbpack::VertexId;
use arbpack_graph::scale::{Fit, Number, Numbers, PRECISION};

/// `None` if the capacities are fine enough for `answer`, and else an upper bound on its true value.
/// The answer must be right for the units.
pub fn of_capacities(input: &Input, answer: &Answer) -> Result<Option<Number>> {
    let Some((column, numbers)) =
        input.capacities.as_ref().and_then(|column| Some((column, column.numbers.as_ref()?)))
    else {
        return Ok(None);
    };
    let (scale, question) = (column.scale, &answer.question);
    if answer.tree.is_some() || answer.hierarchy.is_some() {
        return of_many_cuts(input, answer, column, numbers);
    } else if let Some(trees) = question.single_trees() {
        let is_whole = scale.exponent == 0 && scale.ceiling >= trees as u64;
        ensure!(is_whole, "root sets need the unit 1, and a ceiling that all trees fit under");
        return Ok(None);
    }
    let value = answer.connectivity.or(answer.upper).or(answer.target).or(question.k).or(answer.k);
    let value = input.units(value.context("the answer has no value")?)?;
    if answer.holds == Some(true) && question.k.is_none() {
        return Ok(None);
    }
    ensure!(
        value < scale.ceiling,
        "the answer is infinite, because no cut may hold a link of capacity inf; ask about some value with --k"
    );
    if !column.is_rounded
        || value == 0 && answer.target.or(question.k).is_some_and(|asked| asked.to_string() == "0")
    {
        return Ok(None);
    }
    let is_rounded = |edge: usize| scale.units(numbers.get(edge)).1 == Fit::Rounded;
    let in_cut = |cut: &Cut| {
        cut.edges
            .iter()
            .filter_map(|edge| input.find_edge(edge.id))
            .filter(|edge| is_rounded(edge.index()))
            .count() as u64
    };
    let loss = if let Some(parts) = &answer.partition {
        let mut numbers = vec![0; input.size().vertices];
        for (part, number) in parts.iter().zip(0..) {
            part.iter()
                .filter_map(|name| input.find(name))
                .for_each(|vertex| numbers[vertex.index()] = number);
        }
        let ends = input.file.edges.iter().enumerate();
        let between = ends.filter(|&(edge, ends)| {
            numbers[ends.0 as usize] != numbers[ends.1 as usize] && is_rounded(edge)
        });
        between.count().div_ceil(parts.len().max(2) - 1) as u64 + 1
    } else {
        match answer.cut.iter().chain(answer.cuts.iter().flatten()).map(in_cut).max() {
            Some(loss) => loss,
            None if answer.holds == Some(true)
                || answer.trees.is_some()
                || answer.paths.is_some() =>
            {
                1
            }
            None => scale.loss_in_any_cut(numbers, value)?,
        }
    };
    Ok((loss.max(1) > value / PRECISION).then(|| scale.number(value + loss.max(1))))
}

/// The same for a cut tree or all clusters, of which each value must be precise.
fn of_many_cuts(
    input: &Input,
    answer: &Answer,
    column: &Column<u64>,
    numbers: &Numbers,
) -> Result<Option<Number>> {
    let (scale, tree) = (column.scale, answer.tree.iter().flatten());
    let values = tree
        .clone()
        .map(|branch| branch.connectivity)
        .chain(answer.hierarchy.iter().flatten().map(|cluster| cluster.k));
    let values = values.map(|value| input.units(value)).collect::<Result<Vec<_>>>()?;
    let most = values.iter().copied().max().unwrap_or(0);
    ensure!(
        most < scale.ceiling,
        "links of capacity inf make a connectivity infinite; give them a large number instead"
    );
    let is_precise = if !column.is_rounded {
        true
    } else if answer.tree.is_some() {
        let rounded = Vec::from_iter(
            numbers.iter().map(|number| u64::from(scale.units(number).1 == Fit::Rounded)),
        );
        let graph = arbpack_check::Graph::new(false, input.size().vertices, &input.file.edges)?
            .with_capacities(&rounded)?;
        let vertex = |name| input.find(name).map_or(u32::MAX, |vertex| vertex.0);
        let losses = arbpack_check::cut_tree::cuts(
            &graph,
            &Vec::from_iter(tree.map(|branch| (vertex(&branch.from), vertex(&branch.to), 0))),
        )?;
        losses.iter().zip(&values).all(|(loss, value)| loss.0 <= (value / PRECISION).into())
    } else {
        let least = values.iter().copied().min().unwrap_or(0);
        column.tiny.is_empty() && scale.loss_in_any_cut(numbers, least)? <= least / PRECISION
    };
    Ok((!is_precise).then(|| scale.number(most + numbers.len() as u64)))
}

/// The same for the costs: `None`, or a bound for a finer scale.
pub fn of_costs(input: &Input, answer: &Answer) -> Result<Option<Number>> {
    let Some(column) = input.costs.as_ref().filter(|_| answer.cost.is_some()) else {
        return Ok(None);
    };
    let Some(numbers) = &column.numbers else { return Ok(None) };
    let (mut used, question) = (Vec::new(), &answer.question);
    for tree in answer.trees.iter().chain(&answer.paths).flatten() {
        let count = input.units(tree.count)?;
        used.extend(
            tree.edges.iter().filter_map(|edge| Some((input.find_edge(edge.id)?.index(), count))),
        );
    }
    used.extend(
        answer
            .added
            .iter()
            .flatten()
            .filter_map(|link| Some((input.candidates.as_ref()?.find(link.id?)?, 1))),
    );
    let Some(trees) = answer.trees.as_ref().filter(|_| !question.any_root && !question.branching)
    else {
        return Ok(column.scale.doubt_about_costs(
            numbers,
            used.into_iter(),
            |_| true,
            question.maximize,
        ));
    };
    let root = trees
        .iter()
        .flat_map(|tree| tree.roots.iter().flatten())
        .next()
        .and_then(|name| input.find(name));
    let (graph, way) = (input.graph()?, orientation(answer.question.toward));
    // With root sets, an edge is usable for one tree or another.
    let other = trees
        .iter()
        .flat_map(|tree| tree.roots.iter().flatten())
        .filter_map(|name| input.find(name))
        .find(|&other| Some(other) != root);
    let roots = [root.unwrap_or(VertexId(0)), other.or(root).unwrap_or(VertexId(0))];
    let is_usable = |edge| roots.iter().any(|&root| graph.may_be_in_a_tree(edge, root, way));
    Ok(column.scale.doubt_about_costs(
        numbers,
        used.into_iter(),
        is_usable,
        answer.question.maximize,
    ))
}
