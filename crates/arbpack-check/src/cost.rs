//! The cost of a packing, and the dual solution that bounds it.
//!
//! k arborescences enter each vertex but the root k times, and have at most k(|S| − 1) arcs within
//! any set S. A dual puts a *price* on the first constraints. For the second, its *merges* form a
//! forest, and for each t > 0 those of level t or more make the sets S. An arc's *level* is that
//! of the merge which brings its ends together. Its *rebate* is what the price of its child
//! exceeds its cost and level by. Adding up the constraints shows that no packing costs less than
//!
//! k · (the prices − the levels of the merges) − the rebates.

use crate::hierarchy::Hierarchy;
use crate::rejection::{Fault, Rejection, ensure};
use crate::union_find::UnionFind;
use crate::{Arborescence, Graph, Orientation};

/// A dual solution.
#[derive(Clone, Copy, Debug)]
pub struct Dual<'a> {
    /// The price of each vertex. The root's does not count.
    pub prices: &'a [i128],
    /// Two vertices and a level that is not negative, in any order.
    pub merges: &'a [(u32, u32, i128)],
}

/// Sums terms, each of which may have overflowed.
pub(crate) fn sum(mut terms: impl Iterator<Item = Option<i128>>) -> Result<i128, Rejection> {
    let sum = terms.try_fold(0, |sum: i128, term| sum.checked_add(term?));
    sum.ok_or_else(|| Rejection::new(Fault::Overflow, "a sum of costs exceeds 128 bits"))
}

pub(crate) fn check_length(graph: &Graph, costs: &[i64]) -> Result<(), Rejection> {
    let (given, edges) = (costs.len(), graph.edges.len());
    ensure!(given == edges, Graph, "there are {given} costs for {edges} edges");
    Ok(())
}

/// What all copies of `trees` cost. Whether they are a packing is for
/// [`packing`](crate::packing) to check.
///
/// # Errors
/// [`Fault::Graph`] unless each edge has a cost, [`Fault::Unknown`] or [`Fault::Overflow`].
pub fn total(graph: &Graph, costs: &[i64], trees: &[Arborescence]) -> Result<i128, Rejection> {
    check_length(graph, costs)?;
    let arcs = || trees.iter().flat_map(|tree| tree.arcs.iter().map(|arc| (arc.edge, tree.count)));
    arcs().try_for_each(|(edge, _)| graph.ends(edge).map(drop))?;
    sum(arcs().map(|(edge, count)| i128::from(costs[edge as usize]).checked_mul(count.into())))
}

/// The cost that `dual` shows no packing of `k` trees at `root` to be below. With `maximize` the
/// dual is for the negated costs, and no packing is above the result. Takes O((n + m) log n) time.
///
/// # Errors
/// The first thing that is wrong.
///
/// ```
/// use arbpack_check::{Graph, Orientation::Away, cost};
/// let graph = Graph::new(true, 2, &[(0, 1), (0, 1)])?;
/// let dual = cost::Dual { prices: &[0, 7], merges: &[] };
/// assert_eq!(cost::bound(&graph, 0, Away, 2, &[3, 7], false, dual)?, 10);
/// # Ok::<(), arbpack_check::Rejection>(())
/// ```
pub fn bound(
    graph: &Graph,
    root: u32,
    orientation: Orientation,
    k: u64,
    costs: &[i64],
    maximize: bool,
    dual: Dual,
) -> Result<i128, Rejection> {
    bound_of_groups(graph, &[(&[root], k)], orientation, costs, maximize, dual)
}

/// Like [`bound`], for one tree from each of `root_sets`. A tree counts only the prices outside its
/// roots, and the highest merges that close no cycle once its roots are one vertex. Takes O(n) more time for each.
///
/// # Errors
/// The first thing that is wrong.
pub fn bound_for_root_sets(
    graph: &Graph,
    root_sets: &[impl AsRef<[u32]>],
    orientation: Orientation,
    costs: &[i64],
    maximize: bool,
    dual: Dual,
) -> Result<i128, Rejection> {
    bound_of_groups(graph, &single(root_sets), orientation, costs, maximize, dual)
}

/// Some roots, and how many trees have them.
pub(crate) type Group<'a> = (&'a [u32], u64);

pub(crate) fn single(root_sets: &[impl AsRef<[u32]>]) -> Vec<Group<'_>> {
    root_sets.iter().map(|roots| (roots.as_ref(), 1)).collect()
}

/// For all trees, the levels of the `merges` that close no cycle with earlier ones and the roots.
pub(crate) fn levels(
    graph: &Graph,
    groups: &[Group],
    merges: &[(u32, u32, i128)],
) -> Result<i128, Rejection> {
    let mut total = Vec::new();
    for &(roots, count) in groups {
        graph.membership(roots)?;
        let mut sets = UnionFind::new(graph.vertices);
        roots.iter().for_each(|&root| _ = sets.union(roots[0], root));
        let joining = merges.iter().filter(|merge| sets.union(merge.0, merge.1));
        total.push(sum(joining.map(|merge| Some(merge.2)))?.checked_mul(count.into()));
    }
    sum(total.into_iter())
}

fn bound_of_groups(
    graph: &Graph,
    groups: &[Group],
    orientation: Orientation,
    costs: &[i64],
    maximize: bool,
    dual: Dual,
) -> Result<i128, Rejection> {
    check_length(graph, costs)?;
    let (given, vertices) = (dual.prices.len(), graph.vertices);
    ensure!(given == vertices, Value, "there are {given} prices for {vertices} vertices");
    let mut merges = dual.merges.to_vec();
    merges.sort_by_key(|&(.., level)| std::cmp::Reverse(level));
    let mut hierarchy = Hierarchy::new(vertices);
    for &(one, other, level) in &merges {
        graph.check_vertex(one).and(graph.check_vertex(other))?;
        ensure!(level >= 0, Value, "a merge has a negative level");
        ensure!(hierarchy.merge(one, other), Tree, "the merges have a cycle");
    }

    let sign = if maximize { -1 } else { 1 };
    let mut entering = vec![0; vertices];
    for &(roots, count) in groups {
        let is_root = graph.membership(roots)?;
        let others = entering.iter_mut().zip(is_root).filter(|&(_, is_root)| !is_root);
        others.for_each(|(trees, _)| *trees += i128::from(count));
    }
    let prices = dual.prices.iter().zip(&entering).map(|(price, &trees)| price.checked_mul(trees));
    let rebates = graph.arcs().map(|arc| {
        let (parent, child) = orientation.parent_and_child(arc);
        let level = hierarchy.joined_at(parent, child).map_or(0, |merge| merges[merge].2);
        let cost = (sign * i128::from(costs[arc.edge as usize])).checked_add(level)?;
        let rebate = if entering[child as usize] == 0 {
            0
        } else {
            dual.prices[child as usize].checked_sub(cost)?
        };
        (-rebate.max(0)).checked_mul(graph.capacity(arc.edge).into())
    });
    let bound = sum(prices.chain([levels(graph, groups, &merges)?.checked_neg()]).chain(rebates))?;
    sum([bound.checked_mul(sign)].into_iter())
}

/// Like [`bound`], for one tree from whichever root: it counts all prices but its root's.
///
/// # Errors
/// The first thing that is wrong.
pub fn bound_for_any_root(
    graph: &Graph,
    orientation: Orientation,
    costs: &[i64],
    maximize: bool,
    dual: Dual,
) -> Result<i128, Rejection> {
    let rootless = bound_of_groups(graph, &[(&[], 1)], orientation, costs, maximize, dual)?;
    let saved = dual.prices.iter().max().copied().unwrap_or(0);
    sum([Some(rootless), if maximize { Some(saved) } else { saved.checked_neg() }].into_iter())
}

/// The same for a branching, which may have any number of roots. They may save every price above 0.
///
/// # Errors
/// The first thing that is wrong.
pub fn bound_for_branching(
    graph: &Graph,
    orientation: Orientation,
    costs: &[i64],
    maximize: bool,
    dual: Dual,
) -> Result<i128, Rejection> {
    let rootless = bound_of_groups(graph, &[(&[], 1)], orientation, costs, maximize, dual)?;
    let saved =
        dual.prices.iter().map(|&price| Some(if maximize { price.max(0) } else { -price.max(0) }));
    sum(saved.chain([Some(rootless)]))
}

/// Checks that no arc enters either of two disjoint sets, so that no one root reaches both.
///
/// # Errors
/// The first thing that is wrong.
pub fn no_root(
    graph: &Graph,
    orientation: Orientation,
    sets: &[impl AsRef<[u32]>],
) -> Result<(), Rejection> {
    let set_of = graph.disjoint_sets(sets)?;
    let mut ends = graph
        .arcs()
        .map(|arc| orientation.parent_and_child(arc))
        .map(|(parent, child)| [parent, child].map(|end| set_of[end as usize]));
    ensure!(
        sets.len() >= 2 && ends.all(|[parent, child]| child.is_none() || parent == child),
        Cut,
        "these are not two sets that no tree can enter"
    );
    Ok(())
}
