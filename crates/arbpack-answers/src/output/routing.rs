//! Failover tables and allgather schedules in words.

use super::text::{list, names, stops};
use crate::answer::{Answer, Cut, Destination, Route, Set, Tree};
use crate::words::counted;
use std::collections::HashSet;

pub fn failover_headline(answer: &Answer) -> String {
    let (question, survives) = (&answer.question, answer.survives.unwrap_or(0));
    let root = question.root.as_deref().unwrap_or("each destination");
    if let (Some(route), Some(source)) = (&answer.route, &question.source) {
        let down = counted(question.fail.as_ref().map_or(0, Vec::len), "link");
        let fate = if route.arrives { "arrives" } else { "is dropped" };
        return format!(
            "With {down} down, a packet from {source} to {root} {fate} after {}.",
            counted(route.edges.len(), "hop")
        );
    }
    let trees = counted(survives + 1, "tree");
    match survives {
        0 => format!("With {trees} toward {root}, a packet takes the only way there is."),
        _ => format!(
            "With {trees} toward {root}, a packet gets round any {}, if a way is left.",
            counted(survives, "failed link")
        ),
    }
}

pub fn failover(answer: &Answer) -> Vec<String> {
    let (all, mut lines) = (answer.destinations.as_deref().unwrap_or_default(), Vec::new());
    if let Some(Route { edges, .. }) = &answer.route {
        lines.extend(list(edges.first().map(|_| stops(edges)).into_iter()));
        let survives = answer.survives.unwrap_or(0);
        lines.push(format!(
            "While at most {survives} of the links {} down, it arrives if a way is left.",
            if survives == 1 { "is" } else { "are" }
        ));
    }
    if let Some(Destination { root, depth, depth_bound, .. }) =
        all.iter().min_by_key(|one| std::cmp::Reverse(one.depth))
    {
        let stretch = counted(all.iter().map(|one| one.stretch).max().unwrap_or(0), "hop");
        lines.push(format!("The deepest tree has depth {depth}, toward {root}, where the lower bound is {depth_bound}."));
        lines.push(format!("No tree adds more than {stretch} to a shortest path."));
    }
    lines
}

pub fn allgather_headline(answer: &Answer, unit: &str) -> String {
    let bandwidth = answer.bandwidth.map_or(String::new(), |bandwidth| bandwidth.to_string());
    // Six digits, or all before the point.
    let first = bandwidth.find(|digit| !matches!(digit, '0' | '.')).unwrap_or(0);
    let shown = match bandwidth.find('.').map(|point| (point + 2).max(first + 7)) {
        Some(end) if end < bandwidth.len() => format!("{}…", &bandwidth[..end]),
        _ => bandwidth,
    };
    let chunks = counted(answer.chunks.unwrap_or(0), "chunk");
    match answer.question.chunks {
        Some(_) => format!("With {chunks} in each share, the highest bandwidth is {shown}{unit}."),
        None => format!("The highest bandwidth is {shown}{unit}, with {chunks} in each share."),
    }
}

pub fn allgather(answer: &Answer) -> Vec<String> {
    let (trees, switches) = (
        answer.trees.as_deref().unwrap_or_default(),
        answer.question.switches.as_deref().unwrap_or_default(),
    );
    let depth = trees.iter().filter_map(|tree: &Tree| tree.depth).max().unwrap_or(0);
    let ranks = counted(answer.graph.vertices - switches.len(), "rank");
    let mut lines = vec![format!(
        "The {ranks} send along {}, of depth {depth} at most.",
        counted(trees.len(), "tree")
    )];
    if let Some(cut) = &answer.cut {
        let (ranks, crossing) = bottleneck(answer, cut);
        lines.push(format!("None is faster, because {crossing}, from {}.", names(&ranks)));
    }
    lines
}

/// The ranks inside the cut of an allgather, and in words what must cross it.
pub fn bottleneck<'a>(answer: &Answer, cut: &Cut<'a>) -> (Set<'a>, String) {
    let switches =
        HashSet::<&str>::from_iter(answer.question.switches.iter().flatten().map(|name| &**name));
    let ranks =
        Vec::from_iter(cut.side.iter().filter(|name| !switches.contains(&***name)).cloned());
    let (shares, links) = (counted(ranks.len(), "share"), counted(cut.edges.len(), "link"));
    (ranks, format!("{shares} must cross {links}"))
}
