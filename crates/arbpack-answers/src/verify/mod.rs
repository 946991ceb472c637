//! `arbpack verify`: turns a saved answer into plain numbers, and has `arbpack-check` judge it.
//!
//! Where the answer lacks a proof, a solver finds one for the checker. So nothing passes unchecked.
//!
//! Here an error is a reason to reject the answer, once the files have been read.

mod connectivity;
mod cuts;
mod fields;
mod numbered;
mod packing;
mod parts;
mod plain;
mod routing;

use crate::answer::{Answer, FORMAT_VERSION, Kind};
use crate::candidates::Offer;
use crate::front::Front;
use crate::input::{FileNumbers, Input, describe};
use crate::values::{self, Column, Needs, precision};
use crate::{Outcome, args, output};
use anyhow::{Context, Result, bail, ensure};
use arbpack_check::Rejection;
use arbpack_graph::scale::Fit;
use plain::Plain;
use serde_json::json;
use std::io::Read;
use std::path::Path;

/// What was confirmed.
pub struct Finding {
    /// The claim, in words.
    claim: String,
    /// Whether the answer's own proof shows both bounds.
    both_bounds: bool,
}

const NO_PROOF: &str = "the answer lacks the proof of the other bound, which --proof adds";

impl Finding {
    fn full(claim: String) -> Self {
        Self { claim, both_bounds: true }
    }

    /// For a claim whose other bound a solver has had to prove.
    fn one_bound(claim: String) -> Self {
        Self { claim, both_bounds: false }
    }
}

fn read_answer(args: &args::Verify) -> Result<Answer<'static>> {
    let mut bytes = Vec::new();
    if args.answer.as_os_str() == "-" {
        ensure!(args.reading.file.as_os_str() != "-", "the graph is on standard input too");
        std::io::stdin().read_to_end(&mut bytes)?;
    } else {
        bytes = std::fs::read(&args.answer)?;
    }
    // Some shells save what is redirected as UTF-16.
    let (text, ..) = encoding_rs::UTF_8.decode(&bytes);
    #[derive(serde::Deserialize)]
    struct Versioned {
        format_version: Option<u64>,
    }
    let version = serde_json::from_str::<Versioned>(&text)
        .context("this is no answer")?
        .format_version
        .unwrap_or(1);
    ensure!(
        (1..=FORMAT_VERSION.into()).contains(&version),
        "it has format version {version}, and this arbpack reads 1 to {FORMAT_VERSION}"
    );
    serde_json::from_str(&text).context("this is no answer")
}

pub fn run(args: &args::Verify, front: &Front) -> Outcome {
    let answer = read_answer(args).with_context(|| args.answer.display().to_string())?;
    let (question, mut reading) = (&answer.question, args.reading.clone());
    reading.capacity = reading.capacity.or(question.capacity.clone());
    reading.largest_component |= question.largest_component;
    reading.merge_pairs |= question.merge_pairs;
    reading.undirected |= question.merge_pairs && !reading.directed;
    reading.sheet = reading.sheet.or(question.sheet.clone());
    let cost = args.cost.as_deref().or(question.cost.as_deref());
    reading.missing = reading.missing.or(question.missing.clone());
    let links = args.candidates.as_deref().or(question.candidates.as_deref().map(Path::new));
    let offer = links
        .zip(cost)
        .map(|(path, cost)| Offer::File(path, cost))
        .or(question.nearest.map(Offer::Nearest));
    let (mut input, mut numbers) = Input::read(front, &reading, cost.filter(|_| offer.is_none()))?;
    offer.iter().try_for_each(|offer| offer.add_to(&mut input, &mut numbers, &reading))?;
    let finding = count_in_units(&mut input, numbers, &answer)
        .and_then(|()| judge(&input, &answer))
        .and_then(|finding| match finding.both_bounds {
            false if args.proof => bail!("{NO_PROOF}"),
            _ => Ok(finding),
        });
    let (message, valid) = (message(&input, &finding), finding.is_ok());
    let verdict = json!({
        "format_version": FORMAT_VERSION, "command": "verify", "graph": input.size(),
        "valid": valid, "both_bounds": finding.is_ok_and(|finding| finding.both_bounds), "message": message,
    });
    front.deliver(
        valid,
        &input.summary(),
        args.json,
        [&|out| output::write_json(out, &verdict), &|out| {
            writeln!(out, "{}", arbpack_io::escape(&message))
        }],
    )
}

/// The verdict in a sentence.
pub fn message(input: &Input, finding: &Result<Finding>) -> String {
    match finding {
        Ok(Finding { claim, both_bounds: true }) => format!("Verified, both bounds: {claim}."),
        Ok(Finding { claim, .. }) => format!(
            "The answer proves one bound only: {NO_PROOF}. With a proof found now, it is confirmed that {claim}."
        ),
        Err(error) => match error.downcast_ref::<Rejection>() {
            Some(rejection) => format!(
                "Rejected: {}.",
                rejection.describe(|vertex| input.name(arbpack::VertexId(vertex)).into())
            ),
            None => format!("Rejected: {error:#}."),
        },
    }
}

/// Rounds the file's own values as the answer says that it has.
fn count_in_units(input: &mut Input, mut numbers: FileNumbers, answer: &Answer) -> Result<()> {
    let capacities = answer
        .capacity_scale
        .and_then(|saved| Some(Column::as_saved(numbers.capacities.take()?, saved)));
    let costs =
        answer.cost_scale.and_then(|saved| Some(Column::as_saved(numbers.costs.take()?, saved)));
    // The k of a cut tree does not bound its values.
    let finest = answer.question.k.filter(|_| answer.tree.is_some());
    let asked = answer.question.k.or(answer.target).filter(|_| finest.is_none());
    input.count_in_units(
        numbers,
        Needs { asked, finest: finest.map(values::number).transpose()?, ..Needs::default() },
    )?;
    if let Some(mut column) = capacities.transpose()? {
        let asked = asked.map(values::number).transpose()?;
        column.is_rounded |= asked.is_some_and(|asked| column.scale.units(asked).1 != Fit::Exact);
        column.is_rounded &= answer.question.single_trees().is_none();
        input.capacities = Some(column);
    }
    input.costs = costs.transpose()?.or(input.costs.take());
    ensure!(
        answer.rounded == input.is_rounded(),
        "\"rounded\" does not tell what its scales do to the file's values"
    );
    Ok(())
}

pub fn judge(input: &Input, answer: &Answer) -> Result<Finding> {
    let (claimed, found) = (describe(answer.graph), describe(input.size()));
    let advice = match (answer.graph.directed, input.file.directed) {
        (true, false) => "; --directed reads it so",
        (false, true) => "; --undirected reads it so",
        _ => "",
    };
    ensure!(
        answer.graph == input.size(),
        "the answer is for a graph that is {claimed}, and this one was read as {found}{advice}"
    );
    let plain = &Plain::new(
        input,
        &input.file.edges,
        input.capacities.as_ref().map(|values| &values.units[..]),
    )?;
    let by_fields = || match answer {
        Answer { destinations: Some(_), .. } => Kind::Failover,
        Answer { bandwidth: Some(_), .. } => Kind::Allgather,
        Answer { cuts: Some(_), .. } => Kind::Cuts,
        Answer { added: Some(_), .. } => Kind::Augment,
        Answer { clusters: Some(_), .. } | Answer { hierarchy: Some(_), .. } => Kind::Clusters,
        Answer { paths: Some(_), .. } => Kind::Between,
        Answer { tree: Some(_), .. } => Kind::Pairs,
        Answer { trees: Some(_), .. } => Kind::Pack,
        _ => Kind::Connectivity,
    };
    let kind = answer.command.unwrap_or_else(by_fields);
    fields::refuse_strays(kind, answer)?;
    let question = &answer.question;
    let mut finding = match kind {
        Kind::Between => parts::between(plain, answer),
        Kind::Failover => routing::failover(plain, answer),
        Kind::Allgather => routing::allgather(plain, answer),
        Kind::Pack if question.partial => routing::partial(plain, answer),
        Kind::Pack if question.shallow => routing::shallow(plain, answer),
        Kind::Pairs => parts::pairs(plain, answer),
        Kind::Connectivity if question.among.is_some() => parts::among(plain, answer),
        Kind::Pack if question.any_root || question.branching => parts::free_roots(plain, answer),
        Kind::Augment if question.candidates.is_some() || question.nearest.is_some() => {
            parts::selection(plain, answer)
        }
        Kind::Clusters if question.all => parts::hierarchy(plain, answer),
        Kind::Connectivity => connectivity::check(plain, answer),
        Kind::Pack => packing::check(plain, answer),
        Kind::Cuts => cuts::all(plain, answer),
        Kind::Augment => cuts::augmentation(plain, answer),
        Kind::Clusters => cuts::clusters(plain, answer),
        Kind::Info => bail!("the output of info makes no claim to check"),
    }?;
    let doubt = precision::of_capacities(input, answer)?.or(precision::of_costs(input, answer)?);
    ensure!(doubt.is_none(), "its unit is too coarse to show the answer to one part in 10⁹");
    if answer.rounded {
        finding.claim += ", to one part in 10⁹";
    }
    if let Some(claimed) = answer.component_count {
        let links = input.links()?;
        let found =
            cuts::count_components(&Plain::new(input, &input.file.edges, links.capacities())?)?;
        ensure!(claimed == found, "the graph has {found} components, not {claimed}");
    }
    Ok(finding)
}

/// A field that this kind of answer must have.
fn required<'a, T>(field: &'a Option<T>, name: &str) -> Result<&'a T> {
    field.as_ref().with_context(|| format!("the answer lacks \"{name}\""))
}
