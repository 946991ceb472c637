//! Undirected spanning trees.

use crate::Instance;
use crate::plain::{self, PlainTrees};
use anyhow::{Context, Result, ensure};
use arbpack::{Error, Options, spanning_trees};
use arbpack_check::spanning;

/// The least room that any partition leaves, with the first vertices in these `parts`.
fn least_room(instance: &Instance, parts: &mut Vec<u64>) -> u64 {
    let count = parts.iter().max().map_or(0, |last| last + 1);
    if parts.len() == instance.graph.vertices {
        let between = instance
            .graph
            .arcs()
            .filter(|&(_, tail, head)| parts[tail as usize] < parts[head as usize]);
        return between
            .map(|arc| instance.capacity(arc.0))
            .sum::<u64>()
            .checked_div(count - 1)
            .unwrap_or(u64::MAX);
    }
    let mut least = u64::MAX;
    for part in 0..=count {
        parts.push(part);
        least = least.min(least_room(instance, parts));
        parts.pop();
    }
    least
}

pub(crate) fn check(instance: &Instance) -> Result<()> {
    let mut instance = instance.clone();
    instance.graph.directed = false;
    let (graph, plain) = (instance.for_solver()?, instance.for_checker()?);
    let most = match spanning_trees(&graph, None, &Options::new()) {
        Err(Error::Unsupported(_)) if instance.capacities.is_some() => None,
        packing => Some(packing?),
    };
    if let Some(most) = &most {
        ensure!(
            spanning::trees(&plain, &PlainTrees::new(&most.trees).view())? == most.k,
            "k is wrong"
        );
        let partition = plain::sets(most.partition.as_ref().context("no partition")?);
        ensure!(
            spanning::room(&plain, &partition)? == most.k,
            "the partition leaves room for more"
        );
        ensure!(
            graph.vertex_count() > 7 || least_room(&instance, &mut Vec::new()) == most.k,
            "brute force disagrees"
        );
    }
    let k = most.map_or(9, |most| most.k / 2);
    let some = spanning_trees(&graph, Some(k), &Options::new())?;
    ensure!(
        spanning::trees(&plain, &PlainTrees::new(&some.trees).view())? == k
            && some.partition.is_none()
    );
    Ok(())
}
