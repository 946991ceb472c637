//! Edge connectivity, bounded from both sides.
//!
//! A *complete k-intersection* away from a root is k edge-disjoint spanning trees, directions
//! ignored, that together enter every other vertex k times and the root never. It shows that k
//! edges enter every set S without the root: k|S| arcs end in S, and the trees have at most
//! k(|S| − 1) arcs within S. Toward the root, read "leave" for "enter". Any k edge-disjoint
//! arborescences are such an intersection.

use crate::graph::Usage;
use crate::rejection::{Fault, Rejection, ensure, narrow};
use crate::union_find::UnionFind;
use crate::{Arc, Cut, Graph, Orientation};

/// A spanning tree of an intersection. Its arcs need not point the same way.
#[derive(Clone, Copy, Debug)]
pub struct Tree<'a> {
    /// The n − 1 arcs, in any order.
    pub arcs: &'a [Arc],
    /// How many copies of the tree are meant: at least 1.
    pub count: u64,
}

/// A lower bound on connectivity.
#[derive(Clone, Copy, Debug)]
pub struct Proof<'a> {
    /// The root of the intersections.
    pub root: u32,
    /// A complete intersection away from the root.
    pub away: &'a [Tree<'a>],
    /// A complete intersection toward the root. Only the connectivity of a directed graph
    /// without a given root needs it; otherwise it may be empty.
    pub toward: &'a [Tree<'a>],
}

/// How much of a claimed optimum was confirmed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub enum Bounds {
    /// The answer is real, but a better one may exist.
    Upper,
    /// The answer is real and optimal.
    Both,
}

impl Bounds {
    /// For use with `?` where only a proved optimum will do.
    ///
    /// # Errors
    /// [`Fault::Unchecked`] unless it is [`Bounds::Both`].
    pub fn into_result(self) -> Result<(), Rejection> {
        ensure!(self == Self::Both, Unchecked, "without a proof, a better answer may exist");
        Ok(())
    }
}

/// Checks that `trees` are a complete k-intersection, and returns k, the sum of their counts.
/// Takes O(n + m) space, and time near-linear in the size of the graph and the trees.
///
/// # Errors
/// The first thing that is wrong.
///
/// ```
/// use arbpack_check::{Arc, Graph, Orientation, Tree, intersection};
/// let graph = Graph::new(true, 2, &[(1, 0)])?.with_capacities(&[9])?;
/// let trees = [Tree { arcs: &[Arc { edge: 0, from: 1, to: 0 }], count: 9 }];
/// assert_eq!(intersection(&graph, 0, Orientation::Toward, &trees)?, 9);
/// # Ok::<(), arbpack_check::Rejection>(())
/// ```
pub fn intersection(
    graph: &Graph,
    root: u32,
    orientation: Orientation,
    trees: &[Tree],
) -> Result<u64, Rejection> {
    graph.check_vertex(root)?;
    let k = narrow(trees.iter().map(|tree| u128::from(tree.count)).sum())?;
    let mut usage = Usage::new(graph);
    for (index, tree) in trees.iter().enumerate() {
        spanning_tree(graph, tree, &mut usage).map_err(|rejection| rejection.in_tree(index))?;
    }
    if trees.is_empty() {
        return Ok(0);
    }
    let mut degrees = vec![0u128; graph.vertices];
    for tree in trees {
        for &arc in tree.arcs {
            degrees[orientation.parent_and_child(arc).1 as usize] += u128::from(tree.count);
        }
    }
    for (degree, vertex) in degrees.into_iter().zip(0..) {
        let needed = if vertex == root { 0 } else { k };
        if degree != needed.into() {
            let verb = if orientation == Orientation::Away { "enter" } else { "leave" };
            let reason = format!("the trees {verb} a vertex {degree} times, not {needed}");
            return Err(Rejection::new(Fault::Tree, reason).at_vertex(vertex));
        }
    }
    Ok(k)
}

pub(crate) fn spanning_tree(
    graph: &Graph,
    tree: &Tree,
    usage: &mut Usage,
) -> Result<(), Rejection> {
    let (arcs, vertices) = (tree.arcs.len(), graph.vertices);
    ensure!(tree.count > 0, Value, "a tree has a count of 0");
    ensure!(arcs + 1 == vertices, Tree, "a tree has {arcs} edges for {vertices} vertices");
    let mut components = UnionFind::new(vertices);
    for &arc in tree.arcs {
        usage.take(arc, tree.count)?;
        if !components.union(arc.from, arc.to) {
            return Err(Rejection::new(Fault::Tree, "an edge closes a cycle").at_edge(arc.edge));
        }
    }
    Ok(())
}

/// Checks `proof`, and returns the k such that every cut has a value of k or more. With `root`
/// that is every cut whose side holds the root. Time and space are those of [`intersection`].
///
/// # Errors
/// The first thing that is wrong.
///
/// ```
/// use arbpack_check::{Arc, Graph, Proof, Tree, lower_bound};
/// let graph = Graph::new(true, 2, &[(0, 1)])?;
/// let away = [Tree { arcs: &[Arc { edge: 0, from: 0, to: 1 }], count: 1 }];
/// let proof = Proof { root: 0, away: &away, toward: &[] };
/// assert_eq!(lower_bound(&graph, Some(0), proof)?, 1);
/// assert_eq!(lower_bound(&graph, None, proof)?, 0);
/// # Ok::<(), arbpack_check::Rejection>(())
/// ```
pub fn lower_bound(graph: &Graph, root: Option<u32>, proof: Proof) -> Result<u64, Rejection> {
    ensure!(graph.vertices >= 2, Graph, "a graph of fewer than two vertices has no cut");
    let away = intersection(graph, proof.root, Orientation::Away, proof.away)?;
    let toward = intersection(graph, proof.root, Orientation::Toward, proof.toward)?;
    match root {
        Some(root) => {
            graph.check_vertex(root)?;
            // In an undirected graph every cut has a side with any given root.
            if graph.directed && root != proof.root {
                let rejection = Rejection::new(Fault::Bound, "the proof is for another root");
                return Err(rejection.at_vertex(proof.root));
            }
            Ok(away)
        }
        None if graph.directed => Ok(away.min(toward)),
        None => Ok(away),
    }
}

/// Checks that the connectivity is `value`: by `cut` that it is no more and, if there is a
/// `proof`, that it is no less. With `root`, only cuts whose side holds the root count. Time and
/// space are those of [`intersection`]. The [crate's front page](crate) has an example.
///
/// # Errors
/// The first thing that is wrong. A real cut that is not minimum gets [`Fault::Bound`].
pub fn connectivity(
    graph: &Graph,
    root: Option<u32>,
    value: u64,
    cut: Cut,
    proof: Option<Proof>,
) -> Result<Bounds, Rejection> {
    let upper = crate::cut(graph, root, cut)?;
    ensure!(upper == value, Value, "the cut has the value {upper}, not {value}");
    let Some(proof) = proof else {
        return Ok(if value == 0 { Bounds::Both } else { Bounds::Upper });
    };
    let lower = lower_bound(graph, root, proof)?;
    ensure!(lower == value, Bound, "the proof shows a connectivity of {lower}, not {value}");
    Ok(Bounds::Both)
}
