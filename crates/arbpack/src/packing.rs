//! The packing problems, and which algorithms answer them.
//!
//! Round robin decides how many trees fit and finds the cut. The trees then come from `grow` if
//! it succeeds, and else from `exact`. Large capacities go to the counted trees of `roundrobin`.

use crate::arborescence::merge_equal;
use crate::grow::{PATIENCE, grow};
use crate::{
    Arborescence, Arc, Cut, Error, Graph, Method, Options, Orientation, Verdict, VertexId, exact,
};
use roundrobin::engine::{Forests, RoundRobin, cut_entering};
use roundrobin::{capacity, is_k_connected_from, memory, rooted_connectivity};

/// The most trees that fit, and why no more do.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Packing {
    /// The sum of the trees' counts.
    pub k: u64,
    /// The trees.
    pub trees: Vec<Arborescence>,
    /// A cut of value k that every tree must cross.
    pub cut: Cut,
}

/// The most edge-disjoint arborescences at `root`, in O((kn)²) time and O(m + kn) space. With
/// large capacities the time does not depend on them: each distinct tree takes a few minimum cuts.
///
/// # Errors
/// [`Error::TooFewVertices`], [`Error::UnknownRoot`], [`Error::Cancelled`] or
/// [`Error::OutOfMemory`].
///
/// ```
/// use arbpack::{Graph, Options, Orientation, VertexId, pack};
/// let graph = Graph::directed(3, &[(0, 1), (1, 2)])?.with_capacities(&[900, 400])?;
/// let packing = pack(&graph, VertexId(0), Orientation::Away, &Options::new())?;
/// assert_eq!((packing.k, packing.trees.len(), packing.trees[0].count), (400, 1, 400));
/// # Ok::<(), arbpack::Error>(())
/// ```
pub fn pack(
    graph: &Graph,
    root: VertexId,
    orientation: Orientation,
    options: &Options,
) -> Result<Packing, Error> {
    let cut = rooted_connectivity(graph, root, orientation, &options.proof(false))?.cut;
    let trees = trees_that_fit(graph, root, orientation, cut.value, options)?;
    Ok(Packing { k: cut.value, trees, cut })
}

/// `k` edge-disjoint arborescences at `root`, or a minimum cut, which has room for fewer. Time and
/// space are those of [`pack`].
///
/// # Errors
/// Those of [`pack`].
///
/// ```
/// use arbpack::{Graph, Options, Orientation::Toward, VertexId, pack_k};
/// let triangle = Graph::undirected(3, &[(0, 1), (1, 2), (2, 0)])?;
/// assert!(pack_k(&triangle, VertexId(0), Toward, 2, &Options::new())?.holds());
/// assert!(!pack_k(&triangle, VertexId(0), Toward, 3, &Options::new())?.holds());
/// # Ok::<(), arbpack::Error>(())
/// ```
pub fn pack_k(
    graph: &Graph,
    root: VertexId,
    orientation: Orientation,
    k: u64,
    options: &Options,
) -> Result<Verdict<Vec<Arborescence>>, Error> {
    match is_k_connected_from(graph, root, orientation, k, &options.proof(false))? {
        Verdict::Yes(_) => trees_that_fit(graph, root, orientation, k, options).map(Verdict::Yes),
        Verdict::No(cut) => Ok(Verdict::No(cut)),
    }
}

/// One arborescence for each root set, in their order, all edge-disjoint. If there are none, fewer
/// edges of the cut enter a set than there are root sets that miss it. That set is all but the
/// cut's side, or the side itself for trees toward the roots. Time and space are those of [`pack`].
///
/// # Errors
/// Those of [`pack`], and [`Error::InvalidArgument`] for an empty root set.
///
/// ```
/// use arbpack::{Graph, Options, Orientation::Away, VertexId, pack_root_sets};
/// let path = Graph::undirected(3, &[(0, 1), (1, 2)])?;
/// let (left, right) = ([VertexId(0)], [VertexId(2)]);
/// assert!(pack_root_sets(&path, &[left, right], Away, &Options::new())?.holds());
/// assert!(!pack_root_sets(&path, &[left, left], Away, &Options::new())?.holds());
/// # Ok::<(), arbpack::Error>(())
/// ```
pub fn pack_root_sets(
    graph: &Graph,
    root_sets: &[impl AsRef<[VertexId]>],
    orientation: Orientation,
    options: &Options,
) -> Result<Verdict<Vec<Arborescence>>, Error> {
    graph.require_cut()?;
    let mut sets = Vec::new();
    for roots in root_sets.iter().map(AsRef::as_ref) {
        if roots.is_empty() {
            return Err(Error::InvalidArgument("a root set is empty"));
        }
        roots.iter().try_for_each(|&root| graph.require_root(root))?;
        let mut set = memory::collect(roots.iter().map(|root| root.0))?;
        set.sort_unstable();
        set.dedup();
        sets.push(set);
    }
    let sets: Vec<&[u32]> = sets.iter().map(Vec::as_slice).collect();
    if let Verdict::No(cut) = intersect(graph, orientation, &sets, options)? {
        return Ok(Verdict::No(cut));
    }
    single_trees(graph, orientation, &sets, PATIENCE, options).map(Verdict::Yes)
}

/// A complete intersection with these root sets.
fn intersect(
    graph: &Graph,
    orientation: Orientation,
    root_sets: &[&[u32]],
    options: &Options,
) -> Result<Verdict<Forests>, Error> {
    let mut engine = RoundRobin::planned(graph, orientation, root_sets, options)?;
    for roots in root_sets {
        if !engine.raise(roots, options)? {
            return cut_entering(graph, orientation, |at| engine.is_starved(at)).map(Verdict::No);
        }
    }
    Ok(Verdict::Yes(engine.into_parts().0))
}

/// `k` trees, which are known to fit.
pub(crate) fn trees_that_fit(
    graph: &Graph,
    root: VertexId,
    orientation: Orientation,
    k: u64,
    options: &Options,
) -> Result<Vec<Arborescence>, Error> {
    let roots = &[root.0][..];
    if k > capacity::most_single_trees(graph) {
        let trees = capacity::counted_trees(graph, root, orientation, k, options)?.into_iter();
        return trees
            .map(|tree| Arborescence::new(roots, tree.arcs, orientation, tree.count))
            .collect();
    }
    let root_sets = memory::filled(k as usize, roots)?;
    Ok(merge_equal(graph, single_trees(graph, orientation, &root_sets, PATIENCE, options)?))
}

/// One tree for each root set. They are known to fit.
fn single_trees(
    graph: &Graph,
    orientation: Orientation,
    root_sets: &[&[u32]],
    patience: u64,
    options: &Options,
) -> Result<Vec<Arborescence>, Error> {
    let grown = match options.method {
        Method::Paper => None,
        _ => grow(graph, orientation, root_sets, patience, options)?,
    };
    let trees: Vec<Vec<Arc>> = match grown {
        Some(trees) => trees,
        None => match intersect(graph, orientation, root_sets, options)? {
            Verdict::Yes(forests) => exact::split(graph, orientation, forests, root_sets, options)?,
            Verdict::No(_) => unreachable!("the trees fit"),
        },
    };
    let trees = trees.into_iter().zip(root_sets);
    trees.map(|(arcs, roots)| Arborescence::new(roots, arcs, orientation, 1)).collect()
}
