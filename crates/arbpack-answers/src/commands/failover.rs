//! `arbpack failover`.
//!
//! All tables together can be far larger than memory, so as JSON and CSV they are written as they are found.

use super::Job;
use crate::answer::{Answer, Destination, Kind, Question, Route, Seconds};
use crate::front::Front;
use crate::input::Input;
use crate::output::{self, Form, tables};
use crate::values::Needs;
use crate::{Outcome, args};
use anyhow::{Context, Result, ensure};
use arbpack::EdgeId;
use arbpack_graph::components::number_components;
use arbpack_routing::Failover;
use serde::ser::{Error as _, SerializeMap, SerializeSeq};
use serde::{Serialize, Serializer};
use std::cell::RefCell;
use std::io::{self, Write};

pub fn run(args: &args::Failover, front: &Front) -> Outcome {
    ensure!(
        args.common.reading.capacity.is_none(),
        "failover counts links, so it takes no --capacity"
    );
    let job = Job::start(front, Kind::Failover, &args.common, None, Needs::default())?;
    let (input, name) = (&job.input, &job.input.file_name);
    input.require_undirected("failover tables")?;
    let count = number_components(&input.graph()?)?.1;
    ensure!(
        count <= 1,
        "{name} falls into {count} components, and failover needs a connected graph; --largest-component works on the largest"
    );
    let form = job.target.as_ref().map(|target| target.form());
    if args.root.is_none() && !front.keeps && matches!(form, None | Some(Form::Json | Form::Csv)) {
        return stream(&job);
    }
    job.run(|job| answer(job, args))
}

/// All but the destinations.
fn shared<'a>(job: &'a Job, failover: &Failover, question: Question<'a>) -> Answer<'a> {
    Answer {
        k: Some(job.input.amount(failover.k)),
        survives: Some(failover.k - 1),
        cut: failover.cut.as_ref().map(|cut| job.input.cut(cut)),
        ..job.answer(question)
    }
}

/// With the first `trees` of its trees.
fn named<'a>(
    input: &'a Input,
    found: &arbpack_routing::Destination,
    trees: usize,
) -> Destination<'a> {
    Destination {
        root: input.name(found.root),
        depth: found.depth,
        depth_bound: found.depth_bound,
        stretch: found.stretch,
        trees: found.trees.iter().take(trees).map(|tree| input.arborescence(tree)).collect(),
    }
}

pub fn failed_edges(input: &Input, ids: &[usize]) -> Result<Vec<EdgeId>> {
    let edge = |&id: &usize| {
        let edge = input.find_edge(id).filter(|edge| edge.index() < input.file.edges.len());
        edge.with_context(|| {
            format!("{} has no edge {id} to fail; ids count its edges from 0", input.file_name)
        })
    };
    ids.iter().map(edge).collect()
}

fn answer<'a>(job: &'a Job, args: &args::Failover) -> Result<Answer<'a>> {
    let (input, graph) = (&job.input, job.input.graph()?);
    let vertex =
        |name: &Option<String>| name.as_deref().map(|name| input.root(Some(name))).transpose();
    let (root, source, failed) =
        (vertex(&args.root)?, vertex(&args.source)?, failed_edges(input, &args.fail)?);
    let roots = root.map_or_else(|| input.vertices().collect(), |root| vec![root]);
    let failover = job.solve(|_, options| Failover::new(&graph, options))?;
    if let Some(target) = &job.target {
        target.form().check_tables(roots.len(), failover.k, graph.vertex_count())?;
    }
    let found: Vec<_> = job.solve(|_, options| failover.destinations(&roots, options).collect())?;
    let route = source.map(|source| found[0].route(source, &failed)).transpose()?;
    let question = Question {
        root: root.map(|root| input.name(root)),
        source: source.map(|source| input.name(source)),
        fail: source.map(|_| args.fail.clone()),
        ..Question::default()
    };
    Ok(Answer {
        destinations: Some(
            found.into_iter().map(|found| named(input, &found, usize::MAX)).collect(),
        ),
        route: route
            .map(|route| Route { arrives: route.arrives, edges: input.tree(&route.arcs, 1).edges }),
        ..shared(job, &failover, question)
    })
}

/// All destinations, which are solved whenever they are written.
struct Stream<'a> {
    job: &'a Job<'a>,
    failover: &'a Failover<'a>,
    /// Those of the last pass, without their trees.
    seen: RefCell<Vec<Destination<'a>>>,
}

impl Stream<'_> {
    fn each<E>(
        &self,
        mut take: impl FnMut(&arbpack_routing::Destination) -> Result<(), E>,
    ) -> Result<Result<(), E>> {
        let (input, mut seen) = (&self.job.input, self.seen.borrow_mut());
        seen.clear();
        self.job.solve(|_, options| {
            for found in self.failover.destinations(&Vec::from_iter(input.vertices()), options) {
                let found = found?;
                seen.push(named(input, &found, 0));
                if let Err(error) = take(&found) {
                    return Ok(Err(error));
                }
            }
            Ok(Ok(()))
        })
    }
}

impl Serialize for Stream<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut list = serializer.serialize_seq(None)?;
        self.each(|found| list.serialize_element(&named(&self.job.input, found, usize::MAX)))
            .map_err(S::Error::custom)??;
        list.end()
    }
}

/// The destinations, and after them the time that they took.
struct Rest<'a>(&'a Stream<'a>);

impl Serialize for Rest<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_map(None)?;
        fields.serialize_entry("destinations", self.0)?;
        self.0
            .job
            .timings()
            .iter()
            .try_for_each(|seconds: &Seconds| fields.serialize_entry("seconds", seconds))?;
        fields.end()
    }
}

fn stream(job: &Job) -> Outcome {
    #[derive(Serialize)]
    struct Both<A, B> {
        #[serde(flatten)]
        first: A,
        #[serde(flatten)]
        second: B,
    }
    let (input, graph) = (&job.input, job.input.graph()?);
    let failover = &job.solve(|_, options| Failover::new(&graph, options))?;
    let stream = Stream { job, failover, seen: RefCell::default() };
    let start = || shared(job, failover, Question::default());
    let json = |out: &mut dyn Write| {
        output::write_json(out, &Both { first: start(), second: Rest(&stream) })
    };
    match &job.target {
        Some(target) if target.is_json() => target.fill(&json)?,
        Some(target) => target.fill(&|out| {
            tables::header(out, input)?;
            stream.each(|found| tables::rows(out, input, found)).map_err(io::Error::other)?
        })?,
        None if job.common.json => {}
        None => stream.each(|_| anyhow::Ok(()))??,
    }
    let summary = Answer { destinations: Some(stream.seen.take()), ..start() };
    job.print(true, &json, &|out| output::text::write(out, input, &summary))
}
