//! `arbpack augment`.

use super::Job;
use crate::answer::{Answer, Kind, NewEdge, Proof, Question};
use crate::candidates::{Candidates, Offer};
use crate::front::Front;
use crate::values::Needs;
use crate::{Outcome, args};
use anyhow::{Context, Result, ensure};
use arbpack_cuts::Candidate;
use arbpack_graph::memory;
use arbpack_io::Decimal;
use roundrobin::{Verdict, is_k_connected};

/// Without capacities each new edge is listed by itself, and this many at most.
const MOST_LISTED: u64 = 20_000_000;

pub fn run(args: &args::Augment, front: &Front) -> Outcome {
    let needs = Needs { asked: Some(args.target), adds_edges: true, ..Needs::default() };
    let file = args
        .candidates
        .as_deref()
        .zip(args.cost.as_deref())
        .map(|(path, cost)| Offer::File(path, cost));
    let job = Job::with_candidates(
        front,
        Kind::Augment,
        &args.common,
        None,
        needs,
        file.or(args.nearest.map(Offer::Nearest)),
    )?;
    job.run(|job| match &job.input.candidates {
        Some(links) => from_candidates(job, args, links),
        None => answer(job, args),
    })
}

fn from_candidates<'a>(
    job: &'a Job,
    args: &args::Augment,
    links: &Candidates,
) -> Result<Answer<'a>> {
    let (input, target) = (&job.input, job.units("--target", Some(args.target))?.unwrap_or(0));
    let candidates = links.for_solver(input, target);
    let question = Question {
        candidates: args.candidates.as_ref().map(|path| path.display().to_string()),
        cost: args.cost.clone(),
        nearest: args.nearest,
        ..Question::default()
    };
    let answer = Answer { target: Some(args.target), ..job.answer(question) };
    let found = match job
        .solve(|graph, options| arbpack_cuts::augment_from(graph, target, &candidates, options))?
    {
        Verdict::Yes(found) => found,
        Verdict::No(mut cut) => {
            cut.edges.retain(|edge| edge.index() < input.file.edges.len());
            return Ok(Answer { cut: Some(input.cut(&cut)), ..answer });
        }
    };
    if found.cost > 2 * found.lower {
        input.front.note(
            "note",
            "the capacities differ, so the lower bound may be far below the least cost",
        );
    }
    let price = |units: i128| Some(Decimal::from_units(units, input.cost_scale()));
    let named = |&at: &usize| {
        let Candidate { ends, cost, .. } = candidates[at];
        NewEdge {
            id: Some(links.ids[at]),
            from: input.name(ends.0),
            to: input.name(ends.1),
            count: None,
            cost: price(cost.into()),
        }
    };
    let duals = job
        .wants_proof()
        .then(|| found.duals.iter().map(|dual| super::pack::dual(input, dual)).collect());
    let proof = duals.map(|duals| Proof { duals: Some(duals), ..Proof::default() });
    Ok(Answer {
        added: Some(found.added.iter().map(named).collect()),
        cost: price(found.cost),
        lower: price(found.lower),
        proof,
        ..answer
    })
}

fn answer<'a>(job: &'a Job, args: &args::Augment) -> Result<Answer<'a>> {
    let (input, target) = (&job.input, job.units("--target", Some(args.target))?.unwrap_or(0));
    let counted = input.capacities.is_some();
    let (found, verdict) = job.solve(|graph, options| {
        let found = arbpack_cuts::augment(graph, target, options)?;
        let proves =
            options.proof && graph.vertex_count() > 1 && (counted || found.total <= MOST_LISTED);
        let verdict =
            proves.then(|| is_k_connected(&found.apply(graph)?, target, options)).transpose()?;
        Ok((found, verdict))
    })?;
    ensure!(
        counted || found.total <= MOST_LISTED,
        "the target needs {} new edges, and the limit is {MOST_LISTED}; with --capacity parallel ones get a count",
        found.total
    );
    let added = found.added.iter().flat_map(|edge| {
        let named = NewEdge {
            id: None,
            cost: None,
            from: input.name(edge.from),
            to: input.name(edge.to),
            count: counted.then(|| input.amount(edge.count)),
        };
        std::iter::repeat_n(named, if counted { 1 } else { edge.count as usize })
    });
    let mut listed =
        memory::with_capacity(if counted { found.added.len() } else { found.total as usize })
            .with_context(|| {
                format!(
                    "listing {} new edges; with --capacity parallel ones get a count",
                    found.total
                )
            })?;
    listed.extend(added);
    let answer = Answer {
        target: Some(args.target),
        added: Some(listed),
        witness: Some(input.sets(&found.witness.sets)),
        proof: if let Some(Verdict::Yes(Some(proof))) = verdict {
            Some(input.proof(&proof))
        } else {
            None
        },
        ..job.answer(Question::default())
    };
    Ok(answer)
}
