//! `arbpack augment`.

use super::Job;
use crate::answer::{Answer, Kind, NewEdge, Question};
use crate::values::Needs;
use crate::{Outcome, args};
use anyhow::{Context, Result, ensure};
use arbpack_graph::memory;
use roundrobin::{Verdict, is_k_connected};

/// Without capacities each new edge is listed by itself, and this many at most.
const MOST_LISTED: u64 = 20_000_000;

pub fn run(args: &args::Augment) -> Outcome {
    let needs = Needs { asked: Some(args.target), adds_edges: true, ..Needs::default() };
    Job::start(Kind::Augment, &args.common, None, needs)?.run(|job| answer(job, args))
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
