//! The basic sets of a structure, from which overlapping unions make all its cuts.

use super::{Effort, Node, Sides, Stop, members};
use crate::rejection::{Fault, Rejection, ensure};
use crate::{Graph, Orientation};

/// The set of each node.
pub(super) fn of_poset(
    graph: &Graph,
    nodes: &[Node],
    effort: &mut Effort,
) -> Result<Vec<Vec<u32>>, Stop> {
    let own: Vec<_> =
        nodes.iter().map(|node| node.vertices).filter(|own| !own.is_empty()).collect();
    ensure!(graph.disjoint_sets(&own)?[0].is_none(), Cut, "a node holds the first vertex");
    let mut sets = Vec::new();
    let mut seen_from = vec![usize::MAX; nodes.len()];
    for (top, node) in nodes.iter().enumerate() {
        let ordered = node.below.iter().all(|&below| (below as usize) < top);
        ensure!(ordered, Unknown, "node {top} has a node below it that is not earlier");
        let (mut set, mut stack) = (Vec::new(), vec![top as u32]);
        while let Some(at) = stack.pop() {
            if std::mem::replace(&mut seen_from[at as usize], top) != top {
                let Node { vertices, below } = nodes[at as usize];
                effort.spend(1 + vertices.len() + below.len())?;
                set.extend(vertices);
                stack.extend(below);
            }
        }
        sets.push(set);
    }
    Ok(sets)
}

/// The number of distinct cuts, and the sets: what hangs below each node but the first, and below
/// each two neighbours on a cycle.
pub(super) fn of_cactus(
    graph: &Graph,
    nodes: &[Vec<u32>],
    bridges: &[(u32, u32)],
    cycles: &[Vec<u32>],
    effort: &mut Effort,
) -> Result<(u64, Vec<Vec<u32>>), Stop> {
    graph.partition(&nodes.iter().filter(|node| !node.is_empty()).collect::<Vec<_>>())?;
    ensure!(nodes[0].contains(&0), Cut, "the first node lacks the first vertex");
    let bridges: Vec<_> = bridges.iter().map(|&(parent, child)| vec![parent, child]).collect();
    let (mut parents, mut branches) = (vec![None; nodes.len()], vec![0; nodes.len()]);
    let mut count = 0;
    for cycle in bridges.iter().chain(cycles) {
        ensure!(cycle.len() >= 2, Cut, "a cycle has fewer than two nodes");
        for &node in &cycle[1..] {
            let hangs = cycle[0] < node
                && parents
                    .get_mut(node as usize)
                    .is_some_and(|parent| parent.replace(cycle[0]).is_none());
            ensure!(hangs, Cut, "node {node} does not hang from just one earlier node");
        }
        branches[cycle[0] as usize] += 1;
        count += cycle.len() as u64 * (cycle.len() as u64 - 1) / 2;
    }
    let mut sets = nodes.to_vec();
    for node in (1..nodes.len()).rev() {
        let Some(parent) = parents[node].filter(|_| !sets[node].is_empty()) else {
            return Err(Rejection::new(
                Fault::Cut,
                format!("node {node} is loose or parts nothing"),
            )
            .into());
        };
        count -= u64::from(nodes[node].is_empty() && branches[node] == 1);
        effort.spend(sets[node].len())?;
        let (earlier, later) = sets.split_at_mut(node);
        earlier[parent as usize].extend(&later[0]);
    }
    for pair in cycles.iter().flat_map(|cycle| cycle[1..].windows(2)) {
        sets.push([&sets[pair[0] as usize][..], &sets[pair[1] as usize]].concat());
    }
    sets.swap_remove(0);
    Ok((count, sets))
}

/// Checks that `value` enters each set (leaves it, toward the root), and returns those edges.
pub(super) fn check_tight(
    graph: &Graph,
    orientation: Orientation,
    value: u64,
    sets: &[Vec<u32>],
    effort: &mut Effort,
) -> Result<Vec<u32>, Stop> {
    let mut entering = vec![Vec::new(); graph.vertices];
    for arc in graph.arcs() {
        let (parent, child) = orientation.parent_and_child(arc);
        entering[child as usize].push((parent, arc.edge));
    }
    let mut last_set = vec![usize::MAX; graph.vertices];
    let mut is_critical = vec![false; graph.edges.len()];
    for (position, set) in sets.iter().enumerate() {
        set.iter().for_each(|&vertex| last_set[vertex as usize] = position);
        let mut found = 0;
        for arcs in set.iter().map(|&vertex| &entering[vertex as usize]) {
            effort.spend(arcs.len())?;
            for &(_, edge) in arcs.iter().filter(|arc| last_set[arc.0 as usize] != position) {
                is_critical[edge as usize] = true;
                found += u128::from(graph.capacity(edge));
            }
        }
        ensure!(
            found == value.into(),
            Value,
            "a cut of the structure has the value {found}, not {value}"
        );
    }
    Ok(members(&is_critical, true))
}

/// Checks that the listed sets include the basic ones, and each union with one that overlaps.
pub(super) fn check_listed(
    graph: &Graph,
    orientation: Orientation,
    sets: &[Vec<u32>],
    sides: &Sides,
    effort: &mut Effort,
) -> Result<(), Stop> {
    let set_is_side = orientation == Orientation::Toward;
    let mut listed = vec![vec![false; graph.vertices]];
    for side in sides.iter().filter(|side| (side[0] != 0) == set_is_side) {
        listed.push(
            graph.membership(side)?.into_iter().map(|inside| inside == set_is_side).collect(),
        );
    }
    for (position, inside) in listed.iter().enumerate() {
        for set in sets {
            effort.spend(graph.vertices)?;
            if position == 0 || set.iter().any(|&vertex| inside[vertex as usize]) {
                let mut union = inside.clone();
                set.iter().for_each(|&vertex| union[vertex as usize] = true);
                ensure!(
                    sides.contains(&members(&union, set_is_side)),
                    Bound,
                    "a minimum cut is not listed"
                );
            }
        }
    }
    Ok(())
}
