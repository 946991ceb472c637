//! The answers of `connectivity`.

use super::plain::{Plain, orientation};
use super::{Finding, required};
use crate::answer::{Answer, Proof};
use crate::commands;
use anyhow::{Result, bail, ensure};
use arbpack_check::{self as check, Bounds};
use roundrobin::{Options, Verdict, VertexId, is_k_connected, is_k_connected_from};

pub fn check(plain: &Plain, answer: &Answer) -> Result<Finding> {
    let question = &answer.question;
    if answer.lower.is_some() {
        return approximation(plain, answer);
    }
    ensure!(question.root.is_some() || !question.toward, "\"toward\" needs a root");
    let root = question.root.as_ref().map(|name| plain.vertex(name)).transpose()?;
    let subject = match &question.root {
        Some(root) => {
            format!("the connectivity {} {root}", if question.toward { "toward" } else { "from" })
        }
        None => "the connectivity".into(),
    };
    let upper = || plain.cut_value(&answer.cut, root, orientation(question.toward));
    if let Some(holds) = answer.holds {
        let k = if question.k.is_some() {
            plain.asked(&answer.k, "k")?
        } else {
            plain.units(&answer.k, "k")?
        };
        let shown = *required(&answer.k, "k")?;
        ensure!(
            question.k.is_none_or(|asked| asked == shown),
            "the answer is about {shown}, which was not asked"
        );
        if !holds {
            let value = upper()?;
            ensure!(
                value < k,
                "the cut has the value {}, which is not below {shown}",
                plain.amount(value)
            );
            return Ok(Finding::full(format!("{subject} is less than {shown}")));
        }
        ensure!(answer.cut.is_none(), "the answer is yes, but it has a cut");
        at_least(plain, &answer.proof, root, question.toward, k)?;
        return Ok(Finding::full(format!("{subject} is at least {shown}")));
    }
    let (value, cut_value) = (plain.units(&answer.connectivity, "connectivity")?, upper()?);
    let shown = plain.amount(value);
    ensure!(cut_value == value, "the cut has the value {}, not {shown}", plain.amount(cut_value));
    at_least(plain, &answer.proof, root, question.toward, value)?;
    let both_bounds = answer.proof.is_some() || value == 0;
    Ok(Finding { claim: format!("{subject} is {shown}"), both_bounds })
}

/// Checks that no cut is below `k`. Without a `proof` the claim holds nothing to check, so a
/// solver is asked for one.
pub fn at_least(
    plain: &Plain,
    proof: &Option<Proof>,
    root: Option<u32>,
    toward: bool,
    k: u64,
) -> Result<()> {
    let found = proof.is_none().then(|| find_proof(plain, root, toward, k)).transpose()?.flatten();
    let proofs = if proof.is_some() { proof.as_slice() } else { found.as_slice() };
    let lower = plain.with_proofs(proofs, |proofs| match (proofs.first(), root) {
        (None, _) => Ok(0),
        (Some(proof), Some(root)) if toward => {
            Ok(check::intersection(&plain.graph, root, orientation(true), proof.toward)?)
        }
        (Some(&proof), _) => Ok(check::lower_bound(&plain.graph, root, proof)?),
    })?;
    ensure!(
        lower >= k,
        "the proof shows a connectivity of {}, not {}",
        plain.amount(lower),
        plain.amount(k)
    );
    Ok(())
}

pub fn find_proof<'a>(
    plain: &Plain<'a>,
    root: Option<u32>,
    toward: bool,
    k: u64,
) -> Result<Option<Proof<'a>>> {
    let (graph, options) = (plain.for_solver()?, Options::new().proof(true));
    let verdict = match root {
        Some(root) => {
            is_k_connected_from(&graph, VertexId(root), commands::orientation(toward), k, &options)?
        }
        None => is_k_connected(&graph, k, &options)?,
    };
    match verdict {
        Verdict::Yes(proof) => Ok(proof.map(|proof| plain.input.proof(&proof))),
        Verdict::No(cut) => bail!(
            "there is a cut of {}, which is below {}",
            plain.amount(cut.value),
            plain.amount(k)
        ),
    }
}

fn approximation(plain: &Plain, answer: &Answer) -> Result<Finding> {
    let (lower, upper) =
        (plain.units(&answer.lower, "lower")?, plain.units(&answer.upper, "upper")?);
    let cut = plain.cut(required(&answer.cut, "cut")?)?;
    let bounds = plain.with_proofs(answer.proof.as_slice(), |proofs| {
        Ok(check::approx::bounds(&plain.graph, lower, upper, cut.view(), proofs.first().copied())?)
    })?;
    // The margin is for the rounding of this product alone.
    let within = |epsilon: f64| upper as f64 <= (2.0 + epsilon) * lower as f64 * (1.0 + 1e-12);
    ensure!(
        answer.question.approx.is_none_or(within),
        "the bounds are further apart than was asked"
    );
    let claim =
        format!("the connectivity is between {} and {}", plain.amount(lower), plain.amount(upper));
    match bounds {
        Bounds::Both => Ok(Finding::full(claim)),
        Bounds::Upper => {
            at_least(plain, &None, None, false, lower).map(|()| Finding::one_bound(claim))
        }
    }
}
