//! The packing problems.

use crate::plan::Packer;
use crate::{Arborescence, Cut, Error, Graph, Options, Orientation, Verdict, VertexId};
use arbpack_graph::memory;
use arbpack_graph::text::Counted;
use std::fmt;

/// The most trees that fit, and why no more do.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Packing {
    /// The sum of the trees' counts.
    pub k: u64,
    /// The trees.
    pub trees: Vec<Arborescence>,
    /// A cut of value k that every tree must cross.
    pub cut: Cut,
    /// The root.
    pub root: VertexId,
    /// Which way the trees point.
    pub orientation: Orientation,
}

impl fmt::Display for Packing {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self { k, orientation, root, cut, .. } = self;
        write!(
            out,
            "{} {orientation} vertex {root}, and no more because of {cut}",
            Counted(*k, "tree")
        )
    }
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
    graph.require_root(root)?;
    let (trees, cut) = Packer::new(graph, orientation, options).most(root)?;
    Ok(Packing { k: cut.value, trees, cut, root, orientation })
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
    graph.require_root(root)?;
    Packer::new(graph, orientation, options).exactly(root, k)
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
    let sets = plain_sets(graph, root_sets)?;
    let sets: Vec<&[u32]> = sets.iter().map(Vec::as_slice).collect();
    Packer::new(graph, orientation, options).for_root_sets(&sets)
}

/// Each root set in rising order, and with no vertex twice.
pub(crate) fn plain_sets(
    graph: &Graph,
    root_sets: &[impl AsRef<[VertexId]>],
) -> Result<Vec<Vec<u32>>, Error> {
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
    Ok(sets)
}
