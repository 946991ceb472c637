//! `arbpack connectivity`.

use super::{Job, orientation};
use crate::answer::{Answer, Kind, Proof, Question};
use crate::front::Front;
use crate::values::Needs;
use crate::{Outcome, args};
use anyhow::Result;
use roundrobin::{
    Verdict, edge_connectivity, is_k_connected, is_k_connected_from, rooted_connectivity,
};

pub fn run(args: &args::Connectivity, front: &Front) -> Outcome {
    let looseness = args.approx.map_or(0, |epsilon| 2 + epsilon.clamp(0.0, 1e4) as u32);
    Job::start(
        front,
        Kind::Connectivity,
        &args.common,
        None,
        Needs { asked: args.k, looseness, ..Needs::default() },
    )?
    .run(|job| if args.among.is_empty() { answer(job, args) } else { among(job, args) })
}

fn among<'a>(job: &'a Job, args: &args::Connectivity) -> Result<Answer<'a>> {
    let (input, k) = (&job.input, job.units("--k", args.k)?);
    let mut terminals =
        args.among.iter().map(|list| input.listed(list)).collect::<Result<Vec<_>>>()?.concat();
    terminals.sort_unstable();
    terminals.dedup();
    let found = job
        .solve(|graph, options| arbpack_cuts::connectivity_among(graph, &terminals, k, options))?;
    let proof =
        found.flows.as_ref().filter(|_| k.is_none() || found.cut.is_none()).map(|flows| Proof {
            terminals: Some(input.set(&found.terminals)),
            flows: Some(flows.iter().map(|paths| input.paths(paths)).collect()),
            ..Proof::default()
        });
    Ok(Answer {
        connectivity: k.is_none().then(|| input.amount(found.value)),
        k: args.k,
        holds: k.map(|_| found.cut.is_none()),
        cut: found.cut.as_ref().map(|cut| input.cut(cut)),
        proof,
        ..job.answer(Question {
            k: args.k,
            among: Some(input.set(&terminals)),
            ..Question::default()
        })
    })
}

fn answer<'a>(job: &'a Job, args: &args::Connectivity) -> Result<Answer<'a>> {
    let (input, way) = (&job.input, orientation(args.toward));
    let root = args.root.as_deref().map(|name| input.root(Some(name))).transpose()?;
    let question = Question {
        k: args.k,
        root: root.map(|root| input.name(root)),
        toward: args.toward,
        approx: args.approx,
        ..Question::default()
    };
    let (mut answer, cut, proof);
    if let Some(epsilon) = args.approx {
        let bounds =
            job.solve(|graph, options| arbpack_cuts::approximate(graph, epsilon, options))?;
        answer = job.answer(question);
        (answer.lower, answer.upper) =
            (Some(input.amount(bounds.lower)), Some(input.amount(bounds.upper)));
        (cut, proof) = (Some(bounds.cut), bounds.proof);
    } else if let Some(epsilon) = args.low {
        // Where λ is not low, the answer is that of `--k` for the least value that is not.
        let (low, k) = job.solve(|graph, options| {
            let low = arbpack_cuts::low_connectivity(graph, epsilon, options)?;
            Ok((low, arbpack_cuts::low_connectivity_limit(graph, epsilon)?))
        })?;
        answer = job.answer(question);
        if let Some(least) = low {
            answer.connectivity = Some(input.amount(least.value));
            (cut, proof) = (Some(least.cut), least.proof);
        } else {
            (answer.k, answer.holds) = (Some(input.amount(k)), Some(true));
            let verdict = job
                .wants_proof()
                .then(|| job.solve(|graph, options| is_k_connected(graph, k, options)));
            (cut, proof) =
                (None, verdict.transpose()?.map(Verdict::into_result).transpose()?.flatten());
        }
    } else if let Some(k) = job.units("--k", args.k)? {
        let verdict = job.solve(|graph, options| match root {
            Some(root) => is_k_connected_from(graph, root, way, k, options),
            None => is_k_connected(graph, k, options),
        })?;
        answer = job.answer(question);
        (answer.k, answer.holds) = (args.k, Some(verdict.holds()));
        (cut, proof) = match verdict {
            Verdict::Yes(proof) => (None, proof),
            Verdict::No(cut) => (Some(cut), None),
        };
    } else {
        let least = job.solve(|graph, options| match root {
            Some(root) => rooted_connectivity(graph, root, way, options),
            None => edge_connectivity(graph, options),
        })?;
        answer = job.answer(question);
        answer.connectivity = Some(input.amount(least.value));
        (cut, proof) = (Some(least.cut), least.proof);
    }
    if let Some(cut) = cut {
        job.note_cut(cut.value);
        answer.cut = Some(input.cut(&cut));
    }
    answer.proof = proof.map(|proof| input.proof(&proof));
    Ok(answer)
}
