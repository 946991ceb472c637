//! The packing problems, and which algorithms answer them.
//!
//! Round robin decides how many trees fit and finds the cut. The trees then come from `grow` if
//! it succeeds, and else from `exact`. Large capacities go to the counted trees of `roundrobin`.

use crate::arborescence::merge_equal;
use crate::grow::{Arcs, PATIENCE, grow};
use crate::{
    Arborescence, Arc, Cut, Error, Graph, Method, Options, Orientation, Verdict, VertexId, exact,
};
use roundrobin::engine::{Forests, RoundRobin, cut_entering};
use roundrobin::{capacity, is_k_connected_from, memory, rooted_connectivity, threads};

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
    let (most, packer) = Packer::after(graph, orientation, options, || {
        rooted_connectivity(graph, root, orientation, &options.proof(false))
    })?;
    let (trees, cut) = (packer.at_root(root, most.value)?, most.cut);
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
    let (verdict, packer) = Packer::after(graph, orientation, options, || {
        is_k_connected_from(graph, root, orientation, k, &options.proof(false))
    })?;
    match verdict {
        Verdict::Yes(_) => packer.at_root(root, k).map(Verdict::Yes),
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
    let decide = || intersect(graph, orientation, &sets, options).map(|verdict| verdict.map(drop));
    match Packer::after(graph, orientation, options, decide)? {
        (Verdict::Yes(()), packer) => packer.at_root_sets(&sets).map(Verdict::Yes),
        (Verdict::No(cut), _) => Ok(Verdict::No(cut)),
    }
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

/// Builds trees that are known to fit.
pub(crate) struct Packer<'a> {
    graph: &'a Graph<'a>,
    orientation: Orientation,
    options: &'a Options<'a>,
    /// What the heuristic needs, if that has been made already.
    arcs: Option<Arcs>,
    patience: u64,
}

impl<'a> Packer<'a> {
    pub fn new(graph: &'a Graph, orientation: Orientation, options: &'a Options) -> Self {
        Self { graph, orientation, options, arcs: None, patience: PATIENCE }
    }

    /// Runs `decide`. Meanwhile a second thread, if there is one, prepares for the heuristic.
    fn after<T>(
        graph: &'a Graph,
        orientation: Orientation,
        options: &'a Options,
        decide: impl Fn() -> Result<T, Error>,
    ) -> Result<(T, Self), Error> {
        let packer = Self::new(graph, orientation, options);
        if options.method == Method::Auto
            && let Some((decision, arcs)) =
                threads::side_by_side(graph, options, &decide, || Arcs::new(graph, orientation))
        {
            return Ok((decision?, Self { arcs: Some(arcs?), ..packer }));
        }
        Ok((decide()?, packer))
    }

    pub fn at_root(self, root: VertexId, k: u64) -> Result<Vec<Arborescence>, Error> {
        let (Self { graph, orientation, options, .. }, roots) = (&self, &[root.0][..]);
        if k > capacity::most_single_trees(graph) {
            let trees = capacity::counted_trees(graph, root, *orientation, k, options)?.into_iter();
            return trees
                .map(|tree| Arborescence::new(roots, tree.arcs, *orientation, tree.count))
                .collect();
        }
        Ok(merge_equal(self.graph, self.at_root_sets(&memory::filled(k as usize, roots)?)?))
    }

    fn at_root_sets(self, root_sets: &[&[u32]]) -> Result<Vec<Arborescence>, Error> {
        let Self { graph, orientation, options, arcs, patience } = self;
        let finish = |trees: Vec<Vec<Arc>>, first: usize| -> Result<Vec<_>, _> {
            let trees = trees.into_iter().zip(&root_sets[first..]);
            trees.map(|(arcs, roots)| Arborescence::new(roots, arcs, orientation, 1)).collect()
        };
        let k = root_sets.len();
        if k > 0 && options.method == Method::Auto {
            let arcs = arcs.map_or_else(|| Arcs::new(graph, orientation), Ok)?;
            if let Some(grown) = grow(arcs, root_sets, patience, options)? {
                let half = |first: usize, end: usize| finish(grown.arcs(first..end)?, first);
                let (early, late) =
                    threads::both(graph, options, || half(0, k / 2), || half(k / 2, k));
                return Ok(early?.into_iter().chain(late?).collect());
            }
        }
        match intersect(graph, orientation, root_sets, options)? {
            Verdict::Yes(forests) => {
                finish(exact::split(graph, orientation, forests, root_sets, options)?, 0)
            }
            Verdict::No(_) => unreachable!("the trees fit"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use arbpack_check as check;
    use arbpack_testkit::{Rng, Shape, oracle};

    #[test]
    fn the_exact_method_takes_over_from_a_stuck_heuristic() {
        let (rng, options, away) = (&mut Rng::new(1), Options::new(), Orientation::Away);
        let mut stuck = [0; 2];
        for shape in Shape::ALL.into_iter().cycle().take(200) {
            let plain = shape.build(rng, 30, true);
            let graph = Graph::directed(plain.vertices, &plain.edges).unwrap();
            let root_sets = vec![&[0][..]; oracle::by_flows(&plain, Some(0), None) as usize];
            for (patience, stuck) in [0, PATIENCE].into_iter().zip(&mut stuck) {
                let grown = grow(Arcs::new(&graph, away).unwrap(), &root_sets, patience, &options);
                *stuck += u32::from(grown.unwrap().is_none());
                let packer = Packer { patience, ..Packer::new(&graph, away, &options) };
                let arcs = |tree: Arborescence| -> Vec<check::Arc> {
                    tree.arcs.iter().map(|arc| (arc.edge.0, arc.from.0, arc.to.0).into()).collect()
                };
                let arcs: Vec<_> =
                    packer.at_root_sets(&root_sets).unwrap().into_iter().map(arcs).collect();
                let tree = |arcs| check::Arborescence { roots: &[0], arcs, count: 1, depth: None };
                let trees: Vec<_> = arcs.iter().map(Vec::as_slice).map(tree).collect();
                let graph = check::Graph::new(true, plain.vertices, &plain.edges).unwrap();
                assert_eq!(
                    check::packing(&graph, check::Orientation::Away, &trees),
                    Ok(root_sets.len() as u64)
                );
            }
        }
        assert!(stuck[0] > 40 && stuck[1] < 10, "{stuck:?}");
    }
}
