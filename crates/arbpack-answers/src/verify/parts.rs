//! The answers about parts of a network. Each is turned into its library's type, and checked as that.

use super::plain::Plain;
use super::{Finding, required};
use crate::answer::{Answer, NewEdge};
use crate::commands::pack::best_tree;
use crate::words::counted;
use anyhow::{Context, Result, ensure};
use arbpack::{Arborescence, Branching, EdgeId, Options, Verdict, VertexId};
use arbpack_cuts::{
    Among, Between, Branch, Candidate, Cluster, ClusterTree, CutTree, Paths, Selection, Separator,
};

fn costs<'a>(plain: &Plain<'a>) -> Result<&'a [i64]> {
    Ok(&plain
        .input
        .costs
        .as_ref()
        .context("the answer has a cost, but names no column; give --cost")?
        .units)
}

pub fn between(plain: &Plain, answer: &Answer) -> Result<Finding> {
    let (graph, question, input) = (&plain.for_solver()?, &answer.question, plain.input);
    let [sources, sinks] = [
        required(&question.sources, "question.sources")?,
        required(&question.sinks, "question.sinks")?,
    ]
    .map(|set| plain.vertices(set));
    let (sources, sinks, k) =
        (sources?, sinks?, question.k.map(|_| plain.asked(&question.k, "question.k")).transpose()?);
    let costs =
        (question.cost.is_some() || answer.cost.is_some()).then(|| costs(plain)).transpose()?;
    let asked =
        Between::new(&sources, &sinks).k(k).costs(costs).vertex_disjoint(question.vertex_disjoint);
    let mut claim = Paths::default();
    if let Some(paths) = &answer.paths {
        claim.paths = plain.paths(paths)?;
        claim.value = if k.is_some() {
            plain.units(&answer.k, "k")?
        } else {
            plain.units(&answer.connectivity, "connectivity")?
        };
    }
    let fit = k.is_none() || answer.cut.is_none();
    ensure!(
        fit == answer.paths.is_some() && (fit || answer.k.is_none()),
        "the answer needs paths, or a cut that rules them out"
    );
    match &answer.cut {
        Some(cut) if question.vertex_disjoint && cut.side.is_empty() => {
            let separator = claim.separator.insert(Separator::default());
            separator.vertices = plain.vertices(required(&cut.vertices, "vertices")?)?;
            separator.edges = plain.edges(&cut.edges)?.into_iter().map(EdgeId).collect();
        }
        cut => claim.cut = cut.as_ref().map(|cut| plain.numbered_cut(cut)).transpose()?,
    }
    claim.cost =
        answer.cost.map(|cost| cost.in_units(input.scale() + input.cost_scale())).transpose()?;
    match &answer.proof {
        _ if claim.cost.is_none() => {}
        Some(proof) => {
            claim.prices = plain.prices(&proof.prices, "prices")?;
            claim.tolls = if question.vertex_disjoint {
                plain.prices(&proof.tolls, "tolls")?
            } else {
                Vec::new()
            };
        }
        None => {
            Paths { prices: claim.prices, tolls: claim.tolls, .. } =
                arbpack_cuts::between(graph, asked, &Options::new())?
        }
    }
    claim.verify(graph, asked)?;
    let paths = counted(plain.amount(k.unwrap_or(claim.value)), "disjoint path");
    let least = answer.cost.map_or(String::new(), |cost| format!(", and the least cost is {cost}"));
    let claim = format!(
        "there is {}room for {paths}{}{least}",
        if fit { "" } else { "no " },
        if k.is_none() { " and no more" } else { "" }
    );
    Ok(Finding { claim, both_bounds: answer.cost.is_none() || answer.proof.is_some() })
}

pub fn among(plain: &Plain, answer: &Answer) -> Result<Finding> {
    let (question, mut claim) = (&answer.question, Among::default());
    claim.terminals = plain.vertices(required(&question.among, "question.among")?)?;
    (claim.cut, claim.flows) = (
        answer.cut.as_ref().map(|cut| plain.numbered_cut(cut)).transpose()?,
        plain.flows(&answer.proof)?,
    );
    if let Some(proof) = &answer.proof {
        let order = plain.vertices(required(&proof.terminals, "terminals")?)?;
        let sorted = |set: &[VertexId]| std::collections::BTreeSet::from_iter(set.iter().copied());
        ensure!(sorted(&order) == sorted(&claim.terminals), "the proof is about other vertices");
        claim.terminals = order;
    }
    let shown = if question.k.is_some() {
        let k = plain.asked(&question.k, "question.k")?;
        claim.value = claim.cut.as_ref().map_or(k, |cut| cut.value);
        ensure!(
            answer.k == question.k
                && answer.holds == Some(claim.cut.is_none())
                && (claim.cut.is_none() || claim.value < k),
            "the cut does not agree with \"k\" and \"holds\""
        );
        format!(
            "{} {}",
            if claim.cut.is_none() { "at least" } else { "less than" },
            plain.amount(k)
        )
    } else {
        required(&claim.cut, "cut")?;
        claim.value = plain.units(&answer.connectivity, "connectivity")?;
        plain.amount(claim.value).to_string()
    };
    claim.verify(&plain.for_solver()?)?;
    Ok(Finding {
        claim: format!("the connectivity among those vertices is {shown}"),
        both_bounds: answer.proof.is_some() || question.k.is_some(),
    })
}

pub fn pairs(plain: &Plain, answer: &Answer) -> Result<Finding> {
    let (graph, mut tree) = (&plain.for_solver()?, CutTree::default());
    for branch in required(&answer.tree, "tree")? {
        let ends = (VertexId(plain.vertex(&branch.from)?), VertexId(plain.vertex(&branch.to)?));
        tree.branches
            .push(Branch { ends, value: plain.units(&Some(branch.connectivity), "connectivity")? });
    }
    tree.flows = plain.flows(&answer.proof)?;
    tree.verify(graph)?;
    let mut spots = Vec::new();
    for spot in required(&answer.weak_spots, "weak_spots")? {
        let cut = plain.numbered_cut(&spot.cut)?;
        ensure!(
            plain.amount(cut.value) == spot.connectivity,
            "a weak spot has the value {}, not {}",
            plain.amount(cut.value),
            spot.connectivity
        );
        spots.push(cut);
    }
    ensure!(
        answer.question.limit.is_none_or(|limit| spots.len() == limit.min(tree.branches.len())),
        "there are not as many weak spots as were asked for"
    );
    tree.verify_weak_spots(graph, &spots)?;
    if answer.question.k.is_some() || answer.classes.is_some() {
        tree.verify_classes(
            graph,
            plain.asked(&answer.question.k, "question.k")?,
            &plain.vertex_sets(required(&answer.classes, "classes")?)?,
        )?;
    }
    Ok(Finding {
        claim: "the tree holds the connectivity of every pair".into(),
        both_bounds: answer.proof.is_some(),
    })
}

pub fn hierarchy(plain: &Plain, answer: &Answer) -> Result<Finding> {
    let mut tree = ClusterTree::default();
    let proofs =
        answer.proof.as_ref().map(|proof| required(&proof.clusters, "clusters")).transpose()?;
    for (index, named) in required(&answer.hierarchy, "hierarchy")?.iter().enumerate() {
        let mut cluster = Cluster::default();
        (cluster.k, cluster.parent, cluster.vertices) =
            (plain.units(&Some(named.k), "k")?, named.parent, plain.vertices(&named.vertices)?);
        let proof = proofs.and_then(|proofs| proofs.get(index));
        cluster.proof = proof
            .map(|proof| anyhow::Ok((plain.proof(proof)?, plain.splits(proof)?)))
            .transpose()?;
        tree.clusters.push(cluster);
    }
    tree.outside = answer.proof.as_ref().map(|proof| plain.splits(proof)).transpose()?;
    tree.verify(&plain.for_solver()?)?;
    Ok(Finding::full("these are the maximal k-edge-connected subgraphs for every k".into()))
}

pub fn free_roots(plain: &Plain, answer: &Answer) -> Result<Finding> {
    let (graph, costs, question) = (&plain.for_solver()?, costs(plain)?, &answer.question);
    let one = plain.amount(1);
    ensure!(
        plain.input.scale() == 0 && question.k.is_none_or(|k| k == one),
        "the answer is not about one whole tree"
    );
    let mut claim = Branching::default();
    (claim.toward, claim.maximize, claim.one_root) =
        (question.toward, question.maximize, question.any_root);
    claim.witness = answer
        .witness
        .as_ref()
        .map(|sets| plain.vertex_sets(sets))
        .transpose()?
        .unwrap_or_default();
    let Some(trees) = &answer.trees else {
        ensure!(answer.k.is_none() && answer.cost.is_none(), "the answer lacks \"trees\"");
        claim.verify(graph, costs)?;
        return Ok(Finding::full("no one root serves every vertex".into()));
    };
    ensure!(trees.len() == 1 && answer.k == Some(one), "the answer has not one tree");
    let (arcs, count) = plain.counted_arcs(trees, |arcs, count| (arcs, count))?.remove(0);
    claim.tree = Some(Arborescence::from_parts(
        plain.vertices(required(&trees[0].roots, "roots")?)?,
        arcs,
        count,
        *required(&trees[0].depth, "depth")?,
    ));
    let cost = *required(&answer.cost, "cost")?;
    claim.cost = cost.in_units(plain.input.cost_scale())?;
    claim.dual = match &answer.proof {
        Some(proof) => plain.dual(proof)?,
        None => best_tree(graph, costs, question, &Options::new())?.dual,
    };
    claim.verify(graph, costs)?;
    Ok(Finding {
        claim: format!("whatever the roots, the best cost is {cost}"),
        both_bounds: answer.proof.is_some(),
    })
}

pub fn selection(plain: &Plain, answer: &Answer) -> Result<Finding> {
    let (graph, input, target) =
        (&plain.for_solver()?, plain.input, plain.asked(&answer.target, "target")?);
    let links =
        input.candidates.as_ref().context("the answer names no column of prices; give --cost")?;
    let candidates = &links.for_solver(input, target);
    if let Some(cut) = &answer.cut {
        ensure!(
            answer.added.is_none() && answer.cost.is_none() && answer.lower.is_none(),
            "the answer has both a cut and new edges"
        );
        let side = std::collections::HashSet::<_>::from_iter(plain.numbered_cut(cut)?.side);
        let all = arbpack_cuts::with_candidates(graph, target, candidates)?;
        Selection::verify_verdict(
            &Verdict::No(all.cut(|vertex| side.contains(&vertex))?),
            graph,
            target,
            candidates,
        )?;
        return Ok(Finding::full("all candidates together do not reach the target".into()));
    }
    let units = |amount, name| {
        anyhow::Ok(
            required(&amount, name)
                .copied()
                .map(|amount: arbpack_io::Decimal| amount.in_units::<i128>(input.cost_scale()))??,
        )
    };
    let mut claim = Selection::default();
    (claim.target, claim.cost, claim.lower) =
        (target, units(answer.cost, "cost")?, units(answer.lower, "lower")?);
    for NewEdge { id, from, to, count, cost } in required(&answer.added, "added")? {
        let at = links.find(*required(id, "id")?).context("a new edge is no candidate")?;
        let (Candidate { ends, cost: price, .. }, named) =
            (candidates[at], (VertexId(plain.vertex(from)?), VertexId(plain.vertex(to)?)));
        let has_ends = ends == named || !graph.is_directed() && ends == (named.1, named.0);
        ensure!(
            has_ends
                && count.is_none()
                && (cost.is_none() || units(*cost, "cost")? == price.into()),
            "candidate {} has other ends or values",
            links.ids[at]
        );
        claim.added.push(at);
    }
    claim.added.sort_unstable();
    claim.duals = match &answer.proof {
        Some(proof) => required(&proof.duals, "duals")?
            .iter()
            .map(|dual| plain.dual(dual))
            .collect::<Result<_>>()?,
        None => {
            arbpack_cuts::augment_from(graph, target, candidates, &Options::new())?
                .into_result()?
                .duals
        }
    };
    claim.verify(graph, candidates)?;
    let [cost, lower] = [claim.cost, claim.lower]
        .map(|units| arbpack_io::Decimal::from_units(units, input.cost_scale()));
    Ok(Finding {
        claim: format!("these links reach the target for {cost}, and none for less than {lower}"),
        both_bounds: answer.proof.is_some(),
    })
}
