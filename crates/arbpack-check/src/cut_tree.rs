//! Gomory–Hu cut trees of undirected graphs.
//!
//! Each edge of the tree parts the vertices. If that cut has the edge's value, no pair is better
//! connected than the least value between them in the tree. For the other bound, take the edges from
//! the highest value down. Each joins two classes that no cut below its value splits. So if as much can
//! flow from one class to the other, no such cut splits their union.

use crate::Graph;
use crate::hierarchy::Hierarchy;
use crate::paths::{Path, carried};
use crate::rejection::{Fault, Rejection, ensure};
use crate::union_find::UnionFind;

/// An edge of the tree: its two ends and its value.
pub type Branch = (u32, u32, u64);

/// For each edge of `tree`, the capacity that crosses its cut, and the vertices on the smaller side.
/// Takes O((n + m) log n) time.
///
/// # Errors
/// Unless the graph is undirected and the tree spans it.
pub fn cuts(graph: &Graph, tree: &[Branch]) -> Result<Vec<(u128, usize)>, Rejection> {
    ensure!(!graph.directed, Graph, "a cut tree is for an undirected graph");
    ensure!(
        tree.len() + 1 == graph.vertices,
        Tree,
        "the tree has not one edge less than there are vertices"
    );
    let mut neighbours = vec![Vec::new(); graph.vertices];
    for (index, &(one, other, _)) in tree.iter().enumerate() {
        graph.check_vertex(one).and(graph.check_vertex(other))?;
        neighbours[one as usize].push((other, index));
        neighbours[other as usize].push((one, index));
    }
    // Each vertex but 0 with its parent and the edge to it, the parents first.
    let (mut order, mut is_seen, mut waiting) = (Vec::new(), graph.membership(&[0])?, vec![0]);
    while let Some(parent) = waiting.pop() {
        for &(child, index) in &neighbours[parent as usize] {
            if !std::mem::replace(&mut is_seen[child as usize], true) {
                order.push((child, parent, index));
                waiting.push(child);
            }
        }
    }
    ensure!(order.len() == tree.len(), Tree, "the tree does not span the graph");
    // With the children first, two vertices come together at their lowest common ancestor.
    order.reverse();
    let mut hierarchy = Hierarchy::new(graph.vertices);
    order.iter().for_each(|&(child, parent, _)| _ = hierarchy.merge(child, parent));
    let mut below = vec![(0_i128, 1); graph.vertices];
    for arc in graph.arcs() {
        let ancestor = hierarchy.joined_at(arc.from, arc.to).map_or(0, |merge| order[merge].1);
        below[arc.from as usize].0 += i128::from(graph.capacity(arc.edge));
        below[ancestor as usize].0 -= i128::from(graph.capacity(arc.edge));
    }
    let mut cuts = vec![(0, 0); tree.len()];
    for (child, parent, index) in order {
        let (value, size) = below[child as usize];
        cuts[index] = (value as u128, size.min(graph.vertices - size));
        below[parent as usize] =
            (below[parent as usize].0 + value, below[parent as usize].1 + size);
    }
    Ok(cuts)
}

/// Checks that `tree`, whose values must not rise, is a cut tree. Each edge has paths between the two
/// classes that it joins, all from the same one.
///
/// # Errors
/// The first thing that is wrong.
pub fn check(graph: &Graph, tree: &[Branch], flows: &[Vec<Path>]) -> Result<(), Rejection> {
    ensure!(flows.len() == tree.len(), Bound, "there is not a flow for each edge of the tree");
    ensure!(tree.is_sorted_by(|one, next| one.2 >= next.2), Tree, "the tree's values rise");
    let mut classes = UnionFind::new(graph.vertices);
    for ((&(one, other, value), (found, _)), paths) in
        tree.iter().zip(cuts(graph, tree)?).zip(flows)
    {
        let reject = |fault, reason: String| Err(Rejection::new(fault, reason).at_vertex(one));
        if found != value.into() {
            return reject(
                Fault::Value,
                format!("a cut of the tree has the value {found}, not {value}"),
            );
        }
        let start = paths.first().and_then(|path| path.arcs.first()).map_or(one, |arc| arc.from);
        graph.check_vertex(start)?;
        let [start, ends @ ..] = [start, one, other].map(|vertex| classes.find(vertex));
        let flow = carried(graph, paths, |vertex| {
            Some(classes.find(vertex))
                .filter(|class| ends.contains(class))
                .map(|class| class == start)
        })?;
        if flow < value {
            return reject(Fault::Bound, format!("the proof shows a flow of {flow}, not {value}"));
        }
        classes.union(one, other);
    }
    Ok(())
}

/// Checks that `sides` are the smaller sides of the tree's first cuts by value ÷ size, and returns their
/// values. Takes O(n) more time for each.
///
/// # Errors
/// The first thing that is wrong.
pub fn weakest(graph: &Graph, tree: &[Branch], sides: &[&[u32]]) -> Result<Vec<u128>, Rejection> {
    let cuts = cuts(graph, tree)?;
    let by_ratio = |one: &(u128, usize), other: &(u128, usize)| {
        (one.0 * other.1 as u128).cmp(&(other.0 * one.1 as u128))
    };
    let (mut sorted, mut is_taken) = (cuts.clone(), vec![false; tree.len()]);
    sorted.sort_by(by_ratio);
    let value_of = |(place, side): (usize, &&[u32])| {
        let inside = graph.membership(side)?;
        let crossing: Vec<_> = (0..tree.len())
            .filter(|&at| inside[tree[at].0 as usize] != inside[tree[at].1 as usize])
            .collect();
        ensure!(
            crossing.len() == 1 && cuts[crossing[0]].1 == side.len(),
            Cut,
            "a side is not the smaller one of a cut of the tree"
        );
        ensure!(
            !std::mem::replace(&mut is_taken[crossing[0]], true),
            Repeated,
            "a cut comes twice"
        );
        ensure!(
            by_ratio(&cuts[crossing[0]], &sorted[place]).is_eq(),
            Value,
            "the cuts are not the weakest in their order"
        );
        Ok(cuts[crossing[0]].0)
    };
    sides.iter().enumerate().map(value_of).collect()
}

/// Checks that `classes` are the sets of two or more vertices that the tree's edges of `k` or more join.
///
/// # Errors
/// The first thing that is wrong.
pub fn classes(
    graph: &Graph,
    tree: &[Branch],
    k: u64,
    classes: &[impl AsRef<[u32]>],
) -> Result<(), Rejection> {
    cuts(graph, tree)?;
    crate::clusters::disjoint(graph, classes)?;
    let class_of = graph.disjoint_sets(classes)?;
    let strong = || tree.iter().filter(|branch| branch.2 >= k);
    let are_inside = strong().all(|&(one, other, _)| {
        class_of[one as usize].is_some() && class_of[one as usize] == class_of[other as usize]
    });
    let needed: usize = classes.iter().map(|class| class.as_ref().len() - 1).sum();
    ensure!(
        are_inside && strong().count() == needed,
        Value,
        "these are not the classes of the tree"
    );
    Ok(())
}
