//! `arbpack allgather`.

use super::Job;
use crate::answer::{Answer, Kind, Question, Send, Tree};
use crate::front::Front;
use crate::input::Input;
use crate::values::Needs;
use crate::{Outcome, args};
use anyhow::{Context, Result, bail, ensure};
use arbpack::{Error, Orientation, VertexId};
use arbpack_graph::{components::number_components, degrees};
use arbpack_io::Decimal;
use arbpack_routing::SendTree;

pub fn run(args: &args::Allgather, front: &Front) -> Outcome {
    Job::start(front, Kind::Allgather, &args.common, None, Needs::default())?
        .run(|job| answer(job, args))
}

fn answer<'a>(job: &'a Job, args: &args::Allgather) -> Result<Answer<'a>> {
    let (input, switches) = (&job.input, switches(&job.input, &args.switches)?);
    require_exact(input)
        .and_then(|()| require_cluster(input, &switches))
        .with_context(|| input.file_name.clone())?;
    let found = job
        .solve(|graph, options| arbpack_routing::allgather(graph, &switches, args.chunks, options));
    let found = found.map_err(|error| match error.downcast_ref() {
        Some(Error::Overflow(_)) if args.chunks.is_none() => {
            anyhow::anyhow!("{error:#}; --chunks K fixes it")
        }
        _ => error,
    })?;
    let send = |way: &Vec<VertexId>| Send {
        from: input.name(way[0]),
        to: input.name(way[way.len() - 1]),
        via: input.set(&way[1..way.len() - 1]),
    };
    let tree = |tree: &SendTree| Tree {
        roots: Some(input.set(&[tree.root])),
        count: Decimal::new(tree.count, 0),
        depth: Some(tree.depth),
        edges: Vec::new(),
        sends: Some(tree.sends.iter().map(send).collect()),
    };
    Ok(Answer {
        bandwidth: Some(bandwidth(input, found.bandwidth)),
        chunks: Some(found.chunks),
        cut: Some(input.cut(&found.cut)),
        trees: Some(found.trees.iter().map(tree).collect()),
        ..job.answer(Question {
            switches: Some(input.set(&switches)),
            chunks: args.chunks,
            ..Question::default()
        })
    })
}

/// A fraction of the capacities' unit, rounded down to 15 digits.
pub fn bandwidth(input: &Input, (data, time): (u128, u64)) -> Decimal {
    const LIMIT: u128 = 10_u128.pow(15);
    let time = u128::from(time);
    let (mut digits, mut rest, mut places) = (data / time, data % time, input.scale());
    while digits >= LIMIT {
        (digits, rest, places) = (digits / 10, 0, places - 1);
    }
    while rest > 0 && 10 * digits < LIMIT {
        (digits, rest, places) = (10 * digits + 10 * rest / time, 10 * rest % time, places + 1);
    }
    Decimal::from_units(digits as i128, places)
}

pub fn require_exact(input: &Input) -> Result<()> {
    ensure!(
        input.capacities.as_ref().is_none_or(|column| column.numbers.is_none()),
        "whole chunks need finite capacities that 18 digits hold together; round them, and give a large number for inf"
    );
    Ok(())
}

/// The vertices that the `lists` name, in rising order. An item that is no name and ends in a star is a prefix.
fn switches(input: &Input, lists: &[String]) -> Result<Vec<VertexId>> {
    let mut switches = Vec::new();
    for list in lists.iter().filter(|list| !list.is_empty()) {
        for item in input.items(list)? {
            let before = switches.len();
            match item.strip_suffix('*').filter(|_| input.file.find(&item).is_none()) {
                Some(prefix) => switches
                    .extend(input.vertices().filter(|&at| input.name(at).starts_with(prefix))),
                None => switches.push(input.root(Some(&item))?),
            }
            ensure!(
                switches.len() > before,
                "{} has no vertex that matches \"{item}\"",
                input.file_name
            );
        }
    }
    switches.sort_unstable();
    switches.dedup();
    Ok(switches)
}

/// Names the vertex that the solver would refuse.
fn require_cluster(input: &Input, switches: &[VertexId]) -> Result<()> {
    let graph = input.graph()?;
    let advice = match input.file.directed && input.file.stated_direction.is_none() {
        true => "; if each row is a two-way link, add --undirected",
        false => "",
    };
    let (entering, leaving) = (
        degrees::entering(&graph, Orientation::Away)?,
        degrees::entering(&graph, Orientation::Toward)?,
    );
    if let Some(switch) = switches.iter().find(|at| entering[at.index()] != leaving[at.index()]) {
        let [into, out] =
            [&entering, &leaving].map(|degrees| input.amount(degrees[switch.index()]));
        bail!(
            "the switch \"{}\" has a capacity of {into} in and {out} out, and they must be equal{advice}",
            input.name(*switch)
        );
    }
    let components = number_components(&graph)?.0;
    let ranks = input.vertices().filter(|at| switches.binary_search(at).is_err());
    ensure!(ranks.clone().count() >= 2, "an allgather needs two vertices that are no switches");
    let component = |at: &VertexId| components[at.index()];
    // No edge leads to a component with a higher number.
    match ranks.clone().min_by_key(component).zip(ranks.max_by_key(component)) {
        Some((from, to)) if component(&from) != component(&to) => bail!(
            "the rank \"{}\" cannot be reached from \"{}\"{advice}",
            input.name(to),
            input.name(from)
        ),
        _ => Ok(()),
    }
}
