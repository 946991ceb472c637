//! `arbpack between`.

use super::Job;
use crate::answer::{Answer, Cut, Kind, Proof, Question};
use crate::front::Front;
use crate::input::Input;
use crate::values::Needs;
use crate::{Outcome, args};
use anyhow::{Result, bail, ensure};
use arbpack_cuts::{Between, VertexId, between};
use arbpack_io::Decimal;

pub fn run(args: &args::Between, front: &Front) -> Outcome {
    let needs = Needs { asked: args.k, ..Needs::default() };
    Job::start(front, Kind::Between, &args.common, args.cost.as_deref(), needs)?
        .run(|job| answer(job, args))
}

/// The vertices that were named, or else the file's own.
fn ends(input: &Input, named: &[String], own: &[u32], flag: &str) -> Result<Vec<VertexId>> {
    let own = own.iter().filter(|_| named.is_empty()).map(|&vertex| input.file.names.name(vertex));
    let mut ends = named
        .iter()
        .map(String::as_str)
        .chain(own)
        .map(|name| input.root(Some(name)))
        .collect::<Result<Vec<_>>>()?;
    ensure!(!ends.is_empty(), "{} names no {flag}; give --{flag} VERTEX", input.file_name);
    ends.sort_unstable();
    ends.dedup();
    Ok(ends)
}

fn answer<'a>(job: &'a Job, args: &args::Between) -> Result<Answer<'a>> {
    let (input, k) = (&job.input, job.units("--k", args.k)?);
    let (sources, sinks) = (
        ends(input, &args.source, &input.file.sources, "source")?,
        ends(input, &args.sink, &input.file.sinks, "sink")?,
    );
    if let Some(&both) = sources.iter().find(|source| sinks.binary_search(source).is_ok()) {
        bail!("\"{}\" is both a source and a sink", input.name(both));
    }
    let costs = input.costs.as_ref().map(|costs| &costs.units[..]);
    let asked =
        Between::new(&sources, &sinks).k(k).costs(costs).vertex_disjoint(args.vertex_disjoint);
    let found = job.solve(|graph, options| between(graph, asked, options))?;
    let separator = found.separator.as_ref().map(|cut| Cut {
        side: Vec::new(),
        vertices: Some(input.set(&cut.vertices)),
        edges: input.edges(&cut.edges),
    });
    let fit = k.is_none_or(|k| k == found.value);
    let proof = (job.wants_proof() && found.cost.is_some()).then(|| Proof {
        prices: Some(input.priced(&found.prices)),
        tolls: args.vertex_disjoint.then(|| input.priced(&found.tolls)),
        ..Proof::default()
    });
    let question = Question {
        k: args.k,
        sources: Some(input.set(&sources)),
        sinks: Some(input.set(&sinks)),
        cost: args.cost.clone(),
        vertex_disjoint: args.vertex_disjoint,
        ..Question::default()
    };
    Ok(Answer {
        connectivity: k.is_none().then(|| input.amount(found.value)),
        k: k.filter(|_| fit).map(|k| input.amount(k)),
        paths: fit.then(|| input.paths(&found.paths)),
        cut: found.cut.as_ref().map(|cut| input.cut(cut)).or(separator),
        cost: found.cost.map(|cost| Decimal::from_units(cost, input.scale() + input.cost_scale())),
        proof,
        ..job.answer(question)
    })
}
