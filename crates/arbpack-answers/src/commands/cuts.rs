//! `arbpack cuts`.

use super::Job;
use crate::answer::{Answer, Cactus, Kind, Name, PosetNode, Posets, Question};
use crate::front::Front;
use crate::input::Input;
use crate::values::{Needs, tiny};
use crate::{Outcome, args};
use anyhow::{Result, anyhow, bail};
use arbpack::{Cut, Error};
use arbpack_cuts::{Poset, Structure, VertexId, minimum_cuts};
use arbpack_graph::memory;

/// The most names in a list of more than [`ALWAYS_LISTED`] cuts.
const MOST_LISTED: usize = 200_000_000;
const ALWAYS_LISTED: usize = 1000;

pub fn run(args: &args::Cuts, front: &Front) -> Outcome {
    Job::start(front, Kind::Cuts, &args.common, None, Needs::default())?
        .run(|job| answer(job, args))
}

fn answer<'a>(job: &'a Job, args: &args::Cuts) -> Result<Answer<'a>> {
    let (found, listed) = job.solve(|graph, options| {
        let found = minimum_cuts(graph, options)?;
        let listed = list(found.list(graph)?.take(args.limit.saturating_add(1)))?;
        Ok((found, listed))
    })?;
    let mut listed = listed.map_err(|count| {
        anyhow!("the first {count} cuts are too large to list; lower --limit, since the cactus or poset in the JSON holds them all")
    })?;
    let (input, complete) = (&job.input, listed.len() <= args.limit);
    listed.truncate(args.limit);
    let mut answer = Answer {
        connectivity: Some(input.amount(found.connectivity)),
        count: Some(found.count.or(complete.then_some(listed.len() as u64))),
        complete: Some(complete),
        cuts: Some(listed.iter().map(|cut| input.cut(cut)).collect()),
        proof: found.proof.map(|proof| input.proof(&proof)),
        ..job.answer(Question::default())
    };
    match &found.structure {
        Structure::Components(components) => {
            answer.components = Some(input.sets(components));
            (answer.cactus, answer.poset) = of_components(input, components);
        }
        Structure::Cactus(cactus) => {
            answer.cactus = Some(Cactus {
                nodes: cactus.nodes().map(|node| input.set(node)).collect(),
                bridges: cactus.bridges().to_vec(),
                cycles: cactus.cycles().map(<[u32]>::to_vec).collect(),
            });
        }
        Structure::Posets { leaving, entering } => {
            let nodes = |poset: &Poset| {
                poset
                    .nodes()
                    .map(|(own, below)| PosetNode {
                        vertices: input.set(&own),
                        below: below.to_vec(),
                    })
                    .collect()
            };
            answer.poset = Some(Posets { leaving: nodes(leaving), entering: nodes(entering) });
        }
        _ => bail!("the cuts have a structure that this command cannot show"),
    }
    let mut critical = [found.critical, tiny::critical(input, &answer)].concat();
    critical.sort_unstable();
    answer.critical = Some(input.edges(&critical));
    job.note_cut(found.connectivity);
    Ok(answer)
}

/// The cuts, or else the count at which they pass [`MOST_LISTED`] or what memory can hold.
fn list(cuts: impl Iterator<Item = Cut>) -> Result<Result<Vec<Cut>, usize>, Error> {
    let (mut listed, mut size, mut checked) = (Vec::new(), 0, 1 << 20);
    for cut in cuts {
        size += cut.side.len() + 2 * cut.edges.len() + 8;
        memory::push(&mut listed, cut)?;
        if size > checked {
            checked = size + size / 4;
            if size > MOST_LISTED && listed.len() > ALWAYS_LISTED
                || memory::with_capacity::<Name>(checked + size / 4).is_err()
            {
                return Ok(Err(listed.len()));
            }
        }
    }
    Ok(Ok(listed))
}

/// For λ = 0: a cactus without edges, or the components in the order of what leads to what.
pub fn of_components<'a>(
    input: &'a Input,
    components: &[Vec<VertexId>],
) -> (Option<Cactus<'a>>, Option<Posets<'a>>) {
    if !input.file.directed {
        return (
            Some(Cactus { nodes: input.sets(components), bridges: Vec::new(), cycles: Vec::new() }),
            None,
        );
    }
    let mut numbers = vec![0; input.size().vertices];
    for (component, number) in components.iter().zip(0u32..) {
        component.iter().for_each(|vertex| numbers[vertex.index()] = number);
    }
    let is_present =
        |edge: usize| input.capacities.as_ref().is_none_or(|capacities| capacities.units[edge] > 0);
    let edges = input.file.edges.iter().enumerate().filter(|&(edge, _)| is_present(edge));
    let steps: std::collections::BTreeSet<_> =
        edges.map(|(_, &(from, to))| (numbers[from as usize], numbers[to as usize])).collect();
    let node = |(component, number): (&Vec<VertexId>, u32)| PosetNode {
        vertices: input.set(component),
        below: steps.range((number, 0)..(number, number)).map(|step| step.1).collect(),
    };
    (
        None,
        Some(Posets {
            leaving: components.iter().zip(0..).map(node).collect(),
            entering: Vec::new(),
        }),
    )
}
