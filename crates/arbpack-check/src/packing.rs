//! Packings of arborescences, and the cuts that limit them.
//!
//! An *arborescence* away from a root set gives every other vertex one entering arc, and a path
//! from a root. Its *depth* is the most arcs on such a path. Every arborescence whose roots miss
//! a set S needs an edge that enters S, which is the easy half of Edmonds' theorem. Toward the
//! roots, read "leave" for "enter".
//!
//! A [`Cut`] lists the edges that leave its side. So the side holds the root when trees point
//! away from it, and lacks the root when they point toward it.

use crate::graph::Usage;
use crate::rejection::{Fault, Rejection, ensure, narrow};
use crate::{Arc, Cut, Graph, Orientation};

/// One tree of a packing.
#[derive(Clone, Copy, Debug)]
pub struct Arborescence<'a> {
    /// The roots: one or more.
    pub roots: &'a [u32],
    /// One arc for each other vertex, in any order.
    pub arcs: &'a [Arc],
    /// How many copies of the tree are meant: at least 1.
    pub count: u64,
    /// The depth, if one is claimed.
    pub depth: Option<usize>,
}

/// Checks that `trees` are edge-disjoint arborescences, and returns the sum of their counts.
/// Whether their roots are those that were asked for is the caller's to compare. Takes O(n + m)
/// space, and time linear in the size of the graph and the trees.
///
/// # Errors
/// The first thing that is wrong.
///
/// ```
/// use arbpack_check::{Arborescence, Arc, Graph, Orientation, packing};
/// let graph = Graph::new(false, 3, &[(1, 0), (1, 2)])?;
/// let arcs = [(0, 0, 1), (1, 1, 2)].map(Arc::from);
/// let tree = Arborescence { roots: &[0], arcs: &arcs, count: 1, depth: Some(2) };
/// assert_eq!(packing(&graph, Orientation::Away, &[tree])?, 1);
/// assert!(packing(&graph, Orientation::Away, &[tree, tree]).is_err());
/// # Ok::<(), arbpack_check::Rejection>(())
/// ```
pub fn packing(
    graph: &Graph,
    orientation: Orientation,
    trees: &[Arborescence],
) -> Result<u64, Rejection> {
    let mut usage = Usage::new(graph);
    for (index, tree) in trees.iter().enumerate() {
        arborescence(graph, orientation, tree, &mut usage)
            .map_err(|rejection| rejection.in_tree(index))?;
    }
    narrow(trees.iter().map(|tree| u128::from(tree.count)).sum())
}

fn arborescence(
    graph: &Graph,
    orientation: Orientation,
    tree: &Arborescence,
    usage: &mut Usage,
) -> Result<(), Rejection> {
    let reject = |reason, vertex| Err(Rejection::new(Fault::Tree, reason).at_vertex(vertex));
    ensure!(tree.count > 0, Value, "a tree has a count of 0");
    ensure!(!tree.roots.is_empty(), Tree, "a tree has no root");
    let is_root = graph.membership(tree.roots)?;
    let (arcs, needed) = (tree.arcs.len(), graph.vertices - tree.roots.len());
    ensure!(arcs == needed, Tree, "a tree has {arcs} edges, not {needed}");

    let mut parents = vec![None; graph.vertices];
    let mut children = vec![0u32; graph.vertices];
    for &arc in tree.arcs {
        usage.take(arc, tree.count)?;
        let (parent, child) = orientation.parent_and_child(arc);
        if is_root[child as usize] {
            return reject("a root has a parent", child);
        }
        if parents[child as usize].replace(parent).is_some() {
            return reject("a vertex has two parents", child);
        }
        children[parent as usize] += 1;
    }

    // Pluck leaves until none is left. Only the vertices of a cycle keep a child.
    let mut heights = vec![0u32; graph.vertices];
    let mut leaves: Vec<usize> = (0..graph.vertices).filter(|&leaf| children[leaf] == 0).collect();
    while let Some(leaf) = leaves.pop() {
        let Some(parent) = parents[leaf].map(|parent| parent as usize) else { continue };
        heights[parent] = heights[parent].max(heights[leaf] + 1);
        children[parent] -= 1;
        if children[parent] == 0 {
            leaves.push(parent);
        }
    }
    if let Some(vertex) = children.iter().position(|&count| count > 0) {
        return reject("a vertex lies on a cycle, apart from the roots", vertex as u32);
    }
    let depth = heights.into_iter().max().unwrap_or(0) as usize;
    let claimed = tree.depth.unwrap_or(depth);
    ensure!(depth == claimed, Value, "a tree has the depth {depth}, not {claimed}");
    Ok(())
}

/// Checks that `cut` leaves room for at most `k` trees at `root`, so that a packing of `k` is a
/// largest one. Takes O(n + m) time and space.
///
/// # Errors
/// What is wrong with the cut, or [`Fault::Bound`] if it is too large.
///
/// ```
/// use arbpack_check::{Cut, Graph, Orientation::Away, at_most_trees, fewer_trees_than};
/// let graph = Graph::new(true, 2, &[(0, 1)])?;
/// let cut = Cut { side: &[0], edges: &[0] };
/// at_most_trees(&graph, 0, Away, 1, cut)?;
/// fewer_trees_than(&graph, 0, Away, 2, cut)?;
/// # Ok::<(), arbpack_check::Rejection>(())
/// ```
pub fn at_most_trees(
    graph: &Graph,
    root: u32,
    orientation: Orientation,
    k: u64,
    cut: Cut,
) -> Result<(), Rejection> {
    let room = room_for_trees(graph, root, orientation, cut)?;
    ensure!(room <= k, Bound, "the cut has room for {room} trees, which is more than {k}");
    Ok(())
}

/// Checks that `cut` shows that `k` trees do not fit at `root`. See [`at_most_trees`].
///
/// # Errors
/// What is wrong with the cut, or [`Fault::Bound`] if it is too large.
pub fn fewer_trees_than(
    graph: &Graph,
    root: u32,
    orientation: Orientation,
    k: u64,
    cut: Cut,
) -> Result<(), Rejection> {
    let room = room_for_trees(graph, root, orientation, cut)?;
    ensure!(room < k, Bound, "the cut has room for {room} trees, so it does not rule out {k}");
    Ok(())
}

fn room_for_trees(
    graph: &Graph,
    root: u32,
    orientation: Orientation,
    cut: Cut,
) -> Result<u64, Rejection> {
    graph.check_vertex(root)?;
    if orientation == Orientation::Toward && cut.side.contains(&root) {
        let reason = "the cut's side holds the root, so trees toward it need not leave the side";
        return Err(Rejection::new(Fault::Cut, reason).at_vertex(root));
    }
    crate::cut(graph, (orientation == Orientation::Away).then_some(root), cut)
}

/// Checks that no packing has one tree for each of `root_sets`, because fewer edges enter `set`
/// (leave it, for trees toward the roots) than there are root sets that miss it. Takes O(n)
/// space, and time linear in the size of the graph and the root sets.
///
/// # Errors
/// What is wrong with the sets, or [`Fault::Bound`] if there are enough edges.
///
/// ```
/// use arbpack_check::{Cut, Graph, Orientation::Away, infeasible_cut, infeasible_set};
/// let graph = Graph::new(true, 2, &[(0, 1)])?;
/// infeasible_set(&graph, &[[0], [0]], Away, &[1])?;
/// infeasible_cut(&graph, &[[0], [0]], Away, Cut { side: &[0], edges: &[0] })?;
/// # Ok::<(), arbpack_check::Rejection>(())
/// ```
pub fn infeasible_set(
    graph: &Graph,
    root_sets: &[impl AsRef<[u32]>],
    orientation: Orientation,
    set: &[u32],
) -> Result<(), Rejection> {
    ensure!(!set.is_empty(), Cut, "the set is empty");
    let inside = graph.membership(set)?;
    starved(graph, root_sets, orientation, |vertex| inside[vertex as usize])
}

/// Like [`infeasible_set`], for the set that the edges of `cut` enter (leave, for trees toward
/// the roots). Also checks the cut, in O(n + m) space.
///
/// # Errors
/// What is wrong with the cut or the root sets, or [`Fault::Bound`] if there are enough edges.
pub fn infeasible_cut(
    graph: &Graph,
    root_sets: &[impl AsRef<[u32]>],
    orientation: Orientation,
    cut: Cut,
) -> Result<(), Rejection> {
    crate::cut(graph, None, cut)?;
    let in_side = graph.membership(cut.side)?;
    let set_is_side = orientation == Orientation::Toward;
    starved(graph, root_sets, orientation, |vertex| in_side[vertex as usize] == set_is_side)
}

fn starved(
    graph: &Graph,
    root_sets: &[impl AsRef<[u32]>],
    orientation: Orientation,
    inside: impl Fn(u32) -> bool,
) -> Result<(), Rejection> {
    let mut demand = 0;
    for roots in root_sets.iter().map(AsRef::as_ref) {
        roots.iter().try_for_each(|&root| graph.check_vertex(root))?;
        demand += u128::from(!roots.iter().any(|&root| inside(root)));
    }
    let crossing = graph.arcs().filter(|&arc| {
        let (parent, child) = orientation.parent_and_child(arc);
        !inside(parent) && inside(child)
    });
    let room: u128 = crossing.map(|arc| u128::from(graph.capacity(arc.edge))).sum();
    ensure!(room < demand, Bound, "the set has room for {room} trees, and only {demand} need it");
    Ok(())
}
