//! `arbpack clusters`.

use super::Job;
use crate::answer::{Answer, Cluster, Kind, Proof, Question, Splits};
use crate::front::Front;
use crate::input::Input;
use crate::values::Needs;
use crate::{Outcome, args};
use anyhow::Result;
use arbpack_cuts::{Clusters, clusters, strongest_clusters};

pub fn run(args: &args::Clusters, front: &Front) -> Outcome {
    Job::start(
        front,
        Kind::Clusters,
        &args.common,
        None,
        Needs { asked: args.k, ..Needs::default() },
    )?
    .run(|job| if args.all { all(job) } else { answer(job, args) })
}

fn all<'a>(job: &'a Job) -> Result<Answer<'a>> {
    let (input, found) = (&job.input, job.solve(arbpack_cuts::cluster_tree)?);
    let cluster = |cluster: &arbpack_cuts::Cluster| Cluster {
        k: input.amount(cluster.k),
        parent: cluster.parent,
        vertices: input.set(&cluster.vertices),
    };
    let proofs = found.clusters.iter().filter_map(|cluster| cluster.proof.as_ref());
    let proofs = proofs
        .map(|(proof, splits)| Proof { splits: Some(named(input, splits)), ..input.proof(proof) });
    let proof = found.outside.as_ref().map(|outside| Proof {
        clusters: Some(proofs.collect()),
        splits: Some(named(input, outside)),
        ..Proof::default()
    });
    Ok(Answer {
        hierarchy: Some(found.clusters.iter().map(cluster).collect()),
        proof,
        ..job.answer(Question { all: true, ..Question::default() })
    })
}

fn named<'a>(input: &'a Input, splits: &arbpack_cuts::Splits) -> Splits<'a> {
    Splits { order: input.set(&splits.order), positions: splits.positions.clone() }
}

fn answer<'a>(job: &'a Job, args: &args::Clusters) -> Result<Answer<'a>> {
    let (input, k) = (&job.input, job.units("--k", args.k)?);
    let found = job.solve(|graph, options| match k {
        Some(k) => clusters(graph, k, options),
        None => strongest_clusters(graph, options),
    })?;
    let answer = Answer {
        k: args.k.or(Some(input.amount(found.k))),
        clusters: Some(input.sets(&found.clusters)),
        proof: job.wants_proof().then(|| proof(input, &found)),
        ..job.answer(Question { k: args.k, ..Question::default() })
    };
    Ok(answer)
}

pub fn proof<'a>(input: &'a Input, found: &Clusters) -> Proof<'a> {
    let named = |splits| named(input, splits);
    Proof {
        clusters: Some(found.proofs.iter().map(|proof| input.proof(proof)).collect()),
        splits: Some(named(&found.splits)),
        none_stronger: found.none_stronger.as_ref().map(named),
        ..Proof::default()
    }
}
