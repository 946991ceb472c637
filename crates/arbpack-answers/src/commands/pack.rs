//! `arbpack pack`.

use super::{Job, orientation};
use crate::answer::{Answer, Kind, Proof, Question, Tree};
use crate::front::Front;
use crate::input::Input;
use crate::values::Needs;
use crate::{Outcome, args};
use anyhow::{Context, Result, ensure};
use arbpack::{Arborescence, Branching, Costs, Dual, Graph, Merge, Options, Verdict, VertexId};
use arbpack_io::Decimal;

pub fn run(args: &args::Pack, front: &Front) -> Outcome {
    let is_one = args.any_root || args.branching;
    ensure!(
        !is_one || args.k.is_none_or(|k| k == Decimal::new(1, 0)),
        "--any-root and --branching find one tree, so --k can only be 1"
    );
    let single_trees = (!args.roots.is_empty()).then_some(args.roots.len()).or(is_one.then_some(1));
    let needs =
        Needs { asked: args.k, single_trees, lists_parts: args.spanning_trees, ..Needs::default() };
    Job::start(front, Kind::Pack, &args.common, args.cost.as_deref(), needs)?
        .run(|job| answer(job, args))
}

fn answer<'a>(job: &'a Job, args: &args::Pack) -> Result<Answer<'a>> {
    let by_roots = !args.roots.is_empty();
    let (input, k) = (&job.input, job.units("--k", args.k)?);
    input.graph()?.require_cut().with_context(|| input.file_name.clone())?;
    let root = input.root(args.root.as_deref())?;
    let root_sets = args.roots.iter().map(|list| input.listed(list)).collect::<Result<Vec<_>>>()?;
    let question = Question {
        k: args.k,
        root: (!by_roots && !args.spanning_trees).then(|| input.name(root)),
        roots: by_roots.then(|| input.sets(&root_sets)),
        toward: args.toward,
        spanning_trees: args.spanning_trees,
        cost: args.cost.clone(),
        maximize: args.maximize,
        any_root: args.any_root,
        branching: args.branching,
        shallow: args.shallow,
        partial: args.partial,
        ..Question::default()
    };
    match (args.spanning_trees, by_roots) {
        _ if args.any_root || args.branching => {
            free_roots(job, Question { root: None, ..question })
        }
        _ if args.partial => partial(job, root, question),
        (true, true) => spanning_forests(job, &root_sets, question),
        (true, false) => spanning_trees(job, k, question),
        (false, _) => arborescences(job, args, (root, &root_sets), k, question),
    }
}

fn arborescences<'a>(
    job: &'a Job,
    args: &args::Pack,
    (root, root_sets): (VertexId, &[Vec<VertexId>]),
    k: Option<u64>,
    question: Question<'a>,
) -> Result<Answer<'a>> {
    let (input, way, by_roots) = (&job.input, orientation(args.toward), !root_sets.is_empty());
    let costs = input.costs.as_ref().map(|costs| Costs::new(&costs.units).maximize(args.maximize));
    let mut answer = job.answer(question);
    let mut priced = |cost: i128, found: &Dual| {
        answer.cost = Some(Decimal::from_units(cost, input.scale() + input.cost_scale()));
        answer.proof = job.wants_proof().then(|| dual(input, found));
    };
    let verdict = job.solve(|graph, options| {
        Ok(match (by_roots, costs, k) {
            (true, Some(costs), _) => {
                arbpack::cheapest_root_sets(graph, root_sets, way, costs, options)?.map(|packing| {
                    priced(packing.cost, &packing.dual);
                    (packing.trees, None)
                })
            }
            (false, Some(costs), _) => {
                arbpack::cheapest_packing(graph, root, way, k, costs, options)?.map(|packing| {
                    priced(packing.cost, &packing.dual);
                    (packing.trees, packing.cut)
                })
            }
            (true, None, _) => {
                arbpack::pack_root_sets(graph, root_sets, way, options)?.map(|trees| (trees, None))
            }
            (false, None, Some(k)) => {
                arbpack::pack_k(graph, root, way, k, options)?.map(|trees| (trees, None))
            }
            (false, None, None) => {
                let packing = arbpack::pack(graph, root, way, options)?;
                Verdict::Yes((packing.trees, Some(packing.cut)))
            }
        })
    })?;
    let cut = match verdict {
        Verdict::Yes((mut trees, cut)) => {
            if args.shallow {
                answer.depth_bound = Some(job.solve(|graph, options| {
                    arbpack::make_shallow(graph, &mut trees, way, options)
                })?);
            }
            answer.k = Some(input.amount(trees.iter().map(|tree| tree.count).sum()));
            answer.trees = Some(trees.into_iter().map(|tree| input.arborescence(&tree)).collect());
            cut
        }
        Verdict::No(cut) => Some(cut),
    };
    if let Some(cut) = cut {
        if cut.value == 0 && args.root.is_none() && !by_roots {
            crate::hints::better_root(input, way)?;
        }
        job.note_cut(cut.value);
        answer.cut = Some(input.cut(&cut));
    }
    Ok(answer)
}

fn named<'a>(input: &'a Input, trees: &[Arborescence]) -> Option<Vec<Tree<'a>>> {
    Some(trees.iter().map(|tree| input.arborescence(tree)).collect())
}

fn partial<'a>(job: &'a Job, root: VertexId, question: Question<'a>) -> Result<Answer<'a>> {
    let (input, way) = (&job.input, orientation(question.toward));
    input.require_undirected("partial packing")?;
    let found =
        job.solve(|graph, options| arbpack_routing::partial_packing(graph, root, way, options))?;
    let cuts = found
        .cuts
        .branches
        .iter()
        .map(|branch| (input.name(branch.ends.0), input.name(branch.ends.1)));
    Ok(Answer {
        k: Some(input.amount(found.trees.len() as u64)),
        trees: named(input, &found.trees),
        proof: Some(Proof { cut_tree: Some(cuts.collect()), ..Proof::default() }),
        ..job.answer(question)
    })
}

pub fn dual<'a>(input: &'a Input, dual: &Dual) -> Proof<'a> {
    Proof { prices: Some(input.priced(&dual.prices)), ..merges(input, &dual.merges) }
}

pub fn merges<'a>(input: &'a Input, merges: &[Merge]) -> Proof<'a> {
    let level = |merge: &Merge| Decimal::from_units(merge.level, input.cost_scale());
    let merges = merges
        .iter()
        .map(|merge| (input.name(merge.ends.0), input.name(merge.ends.1), level(merge)));
    Proof { merges: Some(merges.collect()), ..Proof::default() }
}

/// The best tree from any root, or the best branching.
pub fn best_tree(
    graph: &Graph,
    costs: &[i64],
    question: &Question,
    options: &Options,
) -> Result<Branching, arbpack::Error> {
    let solve =
        if question.branching { arbpack::cheapest_branching } else { arbpack::cheapest_tree };
    solve(
        graph,
        orientation(question.toward),
        Costs::new(costs).maximize(question.maximize),
        options,
    )
}

fn free_roots<'a>(job: &'a Job, question: Question<'a>) -> Result<Answer<'a>> {
    let input = &job.input;
    let costs = &input.costs.as_ref().context("this needs --cost")?.units;
    let found = job.solve(|graph, options| best_tree(graph, costs, &question, options))?;
    let Some(tree) = found.tree else {
        return Ok(Answer { witness: Some(input.sets(&found.witness)), ..job.answer(question) });
    };
    Ok(Answer {
        k: Some(input.amount(1)),
        cost: Some(Decimal::from_units(found.cost, input.cost_scale())),
        proof: job.wants_proof().then(|| dual(input, &found.dual)),
        trees: named(input, &[tree]),
        ..job.answer(question)
    })
}

fn spanning_trees<'a>(job: &'a Job, k: Option<u64>, question: Question<'a>) -> Result<Answer<'a>> {
    let (input, maximize) = (&job.input, question.maximize);
    let mut answer = job.answer(question);
    let packing = if let Some(costs) = &input.costs {
        let costs = Costs::new(&costs.units).maximize(maximize);
        let found =
            job.solve(|graph, options| arbpack::cheapest_spanning_trees(graph, k, costs, options))?;
        if k.is_none_or(|k| k == found.packing.k) {
            answer.cost = Some(Decimal::from_units(found.cost, input.scale() + input.cost_scale()));
            answer.proof = job.wants_proof().then(|| merges(input, &found.merges));
        }
        found.packing
    } else {
        job.solve(|graph, options| arbpack::spanning_trees(graph, k, options))?
    };
    if k != Some(0) {
        job.note_cut(packing.k);
    }
    answer.partition = packing.partition.map(|parts| input.sets(&parts));
    if k.is_none_or(|k| k == packing.k) {
        (answer.k, answer.trees) = (Some(input.amount(packing.k)), named(input, &packing.trees));
    }
    Ok(answer)
}

fn spanning_forests<'a>(
    job: &'a Job,
    root_sets: &[Vec<VertexId>],
    question: Question<'a>,
) -> Result<Answer<'a>> {
    let input = &job.input;
    let costs =
        input.costs.as_ref().map(|costs| Costs::new(&costs.units).maximize(question.maximize));
    let found =
        job.solve(|graph, options| arbpack::spanning_forests(graph, root_sets, costs, options))?;
    if let Some(parts) = found.partition {
        return Ok(Answer { partition: Some(input.sets(&parts)), ..job.answer(question) });
    }
    Ok(Answer {
        k: Some(input.amount(root_sets.len() as u64)),
        cost: costs.map(|_| Decimal::from_units(found.cost, input.cost_scale())),
        proof: (costs.is_some() && job.wants_proof()).then(|| merges(input, &found.merges)),
        trees: named(input, &found.trees),
        ..job.answer(question)
    })
}
