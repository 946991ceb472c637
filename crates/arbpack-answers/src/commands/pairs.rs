//! `arbpack pairs`.

use super::Job;
use crate::answer::{Answer, Branch, Kind, Proof, Question, WeakSpot};
use crate::front::Front;
use crate::values::{self, Needs};
use crate::{Outcome, args};
use anyhow::{Result, anyhow};

pub fn run(args: &args::Pairs, front: &Front) -> Outcome {
    let needs = Needs { finest: args.k.map(values::number).transpose()?, ..Needs::default() };
    Job::start(front, Kind::Pairs, &args.common, None, needs)?.run(|job| answer(job, args))
}

fn answer<'a>(job: &'a Job, args: &args::Pairs) -> Result<Answer<'a>> {
    let (input, k) = (&job.input, job.units("--k", args.k)?);
    input.require_undirected("cut tree").map_err(|error| anyhow!("{error}, or use between"))?;
    let (found, spots) = job.solve(|graph, options| {
        let found = arbpack_cuts::cut_tree(graph, options)?;
        found.weak_spots(graph, args.limit).map(|spots| (found, spots))
    })?;
    let branch = |branch: &arbpack_cuts::Branch| Branch {
        from: input.name(branch.ends.0),
        to: input.name(branch.ends.1),
        connectivity: input.amount(branch.value),
    };
    let flows =
        found.flows.as_ref().map(|flows| flows.iter().map(|paths| input.paths(paths)).collect());
    Ok(Answer {
        tree: Some(found.branches.iter().map(branch).collect()),
        weak_spots: Some(
            spots
                .iter()
                .map(|cut| WeakSpot { connectivity: input.amount(cut.value), cut: input.cut(cut) })
                .collect(),
        ),
        classes: k.map(|k| found.classes(k)).transpose()?.map(|classes| input.sets(&classes)),
        proof: flows.map(|flows| Proof { flows: Some(flows), ..Proof::default() }),
        ..job.answer(Question { k: args.k, limit: Some(args.limit), ..Question::default() })
    })
}
