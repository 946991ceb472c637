//! Trees for failover, their depth, and trees that need not span.
//!
//! With k arc-disjoint trees toward a destination, the rule that bounces survives any k − 1 failures
//! (Chiesa and others, 2017). A bridge may be in all of them, since no way is left once it fails.

use crate::cut_tree::{Branch, cuts};
use crate::graph::Usage;
use crate::rejection::{Rejection, ensure};
use crate::union_find::UnionFind;
use crate::{Arborescence, Arc, Cut, Graph, Orientation};
use std::collections::{HashMap, HashSet, VecDeque};

/// Checks that `k` is the least connectivity of a 2-edge-connected component, as far as a `cut` of `k` edges
/// without a bridge shows, or 1 if the graph is a tree. Returns capacities with which `k` trees must fit:
/// `k` for a bridge, and else 1. Takes O((n + m) log n) time.
///
/// # Errors
/// The first thing that is wrong.
pub fn capacities(graph: &Graph, k: u64, cut: Option<Cut>) -> Result<Vec<u64>, Rejection> {
    ensure!(graph.capacities.is_none(), Graph, "failover takes no capacities");
    let mut sets = UnionFind::new(graph.vertices);
    let spanning: Vec<_> = graph.arcs().filter(|arc| sets.union(arc.from, arc.to)).collect();
    let values = cuts(graph, &Vec::from_iter(spanning.iter().map(|arc| (arc.from, arc.to, 0))))?;
    let mut is_bridge = vec![false; graph.edges.len()];
    spanning
        .iter()
        .zip(values)
        .for_each(|(arc, (value, _))| is_bridge[arc.edge as usize] = value == 1);
    let is_most = match cut {
        Some(cut) => {
            crate::cut(graph, None, cut)? == k
                && cut.edges.iter().all(|&edge| !is_bridge[edge as usize])
        }
        None => k == 1 && graph.arcs().all(|arc| is_bridge[arc.edge as usize]),
    };
    ensure!(is_most, Bound, "no cut without a bridge shows that {k} trees are the most");
    Ok(is_bridge.into_iter().map(|is_bridge| if is_bridge { k } else { 1 }).collect())
}

/// The children that each vertex could have, each as often as the capacity allows, but no more than `k` times.
fn children(graph: &Graph, way: Orientation, k: usize) -> Vec<Vec<u32>> {
    let mut children = vec![Vec::new(); graph.vertices];
    for arc in graph.arcs() {
        let (parent, child) = way.parent_and_child(arc);
        children[parent as usize]
            .extend(std::iter::repeat_n(child, k.min(graph.capacity(arc.edge) as usize)));
    }
    children
}

/// The hops from `start` to each vertex without passing the `root`, or n.
fn hops(children: &[Vec<u32>], start: u32, root: u32) -> Vec<usize> {
    let (mut hops, mut waiting) = (vec![children.len(); children.len()], VecDeque::from([start]));
    (hops[start as usize], hops[root as usize]) = (0, 0);
    while let Some(vertex) = waiting.pop_front() {
        for &child in &children[vertex as usize] {
            if hops[child as usize] == children.len() {
                hops[child as usize] = hops[vertex as usize] + 1;
                waiting.push_back(child);
            }
        }
    }
    hops
}

/// What is known of the depth of a packing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Depths {
    /// That of the deepest tree.
    pub depth: usize,
    /// The most hops that a tree adds to a shortest path.
    pub stretch: usize,
    /// No packing of as many trees is shallower.
    pub bound: usize,
}

/// Checks that `trees` are a packing from `root` with counts of 1, and measures it. Takes a few searches of the
/// graph for each tree.
///
/// For the bound: one of a vertex's k parents is no nearer than its k-th nearest. And if the root has 2k − j
/// arcs, j trees have just one each, and reach everything from its other end.
///
/// # Errors
/// The first thing that is wrong.
pub fn depths(
    graph: &Graph,
    root: u32,
    way: Orientation,
    trees: &[Arborescence],
) -> Result<Depths, Rejection> {
    graph.check_vertex(root)?;
    ensure!(
        trees.iter().all(|tree| tree.roots == [root] && tree.count == 1),
        Tree,
        "a tree has another root, or another count than 1"
    );
    let k = crate::packing(graph, way, trees)? as usize;
    let (all, mut found) = (children(graph, way, k), Depths { depth: 0, stretch: 0, bound: 0 });
    let shortest = hops(&all, root, root);
    for tree in trees {
        let mut own = vec![Vec::new(); graph.vertices];
        tree.arcs
            .iter()
            .map(|&arc| way.parent_and_child(arc))
            .for_each(|(parent, child)| own[parent as usize].push(child));
        for (depth, shortest) in hops(&own, root, root).into_iter().zip(&shortest) {
            (found.depth, found.stretch) =
                (found.depth.max(depth), found.stretch.max(depth - shortest));
        }
    }
    let mut parents = vec![Vec::new(); graph.vertices];
    all.iter().zip(&shortest).for_each(|(children, &hops)| {
        children.iter().for_each(|&child| parents[child as usize].push(hops))
    });
    parents[root as usize].clear();
    let first = &all[root as usize];
    let singles = (2 * k).saturating_sub(first.len());
    let reaches = first
        .iter()
        .filter(|_| singles > 0)
        .map(|&child| hops(&all, child, root).into_iter().max().unwrap_or(0));
    for (mut values, place) in
        parents.into_iter().map(|hops| (hops, k)).chain([(reaches.collect(), singles)])
    {
        values.sort_unstable();
        found.bound = found.bound.max(values.get(place.wrapping_sub(1)).map_or(0, |hops| hops + 1));
    }
    Ok(found)
}

/// Checks that a packet between these `ends` takes just the `arcs` while the `failed` edges are down, and whether it
/// then has arrived. The `trees` point toward the second end. Takes expected time linear in all of them.
///
/// # Errors
/// The first thing that is wrong.
pub fn route(
    trees: &[Arborescence],
    (mut at, root): (u32, u32),
    failed: &[u32],
    arcs: &[Arc],
    arrives: bool,
) -> Result<(), Rejection> {
    let (mut next, mut users) = (HashMap::new(), HashMap::new());
    for (index, tree) in trees.iter().enumerate() {
        next.extend(tree.arcs.iter().map(|&arc| ((index, arc.from), arc)));
        users.extend(tree.arcs.iter().map(|arc| ((arc.edge, arc.from), index)));
    }
    let (failed, mut claimed) = (HashSet::<_>::from_iter(failed), arcs.iter());
    let (mut home, mut tree) = (0, 0);
    while let Some(arc) = next.get(&(tree, at)) {
        if !failed.contains(&arc.edge) {
            ensure!(claimed.next() == Some(arc), Tree, "the route leaves the rule");
            at = arc.to;
        } else if let Some(&other) =
            users.get(&(arc.edge, arc.to)).filter(|&&other| tree == home && other != home)
        {
            tree = other;
        } else {
            (home, tree) = (home + 1, home + 1);
        }
    }
    ensure!(claimed.next().is_none() && arrives == (at == root), Tree, "the route ends otherwise");
    Ok(())
}

/// Checks that `trees` at `root`, which need not span, share no arc, and that each vertex is in as many as a cut of
/// `cut_tree` between it and the root has edges. Takes time near-linear in the graph and the trees.
///
/// # Errors
/// The first thing that is wrong.
pub fn partial(
    graph: &Graph,
    root: u32,
    way: Orientation,
    trees: &[Arborescence],
    cut_tree: &[Branch],
) -> Result<(), Rejection> {
    graph.check_vertex(root)?;
    let (mut usage, mut counts) = (Usage::new(graph), vec![0; graph.vertices]);
    for tree in trees {
        ensure!(
            tree.roots == [root] && tree.count == 1 && !tree.arcs.is_empty(),
            Tree,
            "a tree is empty, or has another root or count"
        );
        let mut children: HashMap<_, Vec<_>> = HashMap::new();
        for &arc in tree.arcs {
            usage.take(arc, 1)?;
            let (parent, child) = way.parent_and_child(arc);
            children.entry(parent).or_default().push(child);
            counts[child as usize] += 1;
        }
        let (mut depths, mut waiting) = (HashMap::from([(root, 0)]), vec![(root, 0)]);
        while let Some((parent, depth)) = waiting.pop() {
            for child in children.remove(&parent).unwrap_or_default() {
                ensure!(
                    depths.insert(child, depth + 1).is_none(),
                    Tree,
                    "a vertex is in a tree twice"
                );
                waiting.push((child, depth + 1));
            }
        }
        ensure!(
            children.is_empty()
                && tree.depth.is_none_or(|depth| depths.values().max() == Some(&depth)),
            Tree,
            "a tree falls apart, or has another depth"
        );
    }
    let mut neighbours = vec![Vec::new(); graph.vertices];
    for (&(one, other, _), (value, _)) in cut_tree.iter().zip(cuts(graph, cut_tree)?) {
        neighbours[one as usize].push((other, value));
        neighbours[other as usize].push((one, value));
    }
    let mut waiting = vec![(root, root, u128::MAX)];
    while let Some((vertex, parent, least)) = waiting.pop() {
        ensure!(
            vertex == root || counts[vertex as usize] == least,
            Bound,
            "a vertex may have more paths than trees"
        );
        let children = neighbours[vertex as usize].iter().filter(|other| other.0 != parent);
        waiting.extend(children.map(|&(child, value)| (child, vertex, least.min(value))));
    }
    Ok(())
}
