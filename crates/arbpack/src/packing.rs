//! The packing problems, and which algorithms answer them.
//!
//! `grow` goes first. If it finds the trees, and for the most trees a cut to match, nothing else
//! runs. Else round robin decides how many fit and finds the cut. The trees then come from `grow`
//! with more patience, or from `exact`. Large capacities go to the counted trees of `roundrobin`.

use crate::arborescence::merge_equal;
use crate::grow::{Arcs, Growth, grow};
use crate::{
    Arborescence, Cut, Error, Graph, Method, Options, Orientation, Verdict, VertexId, exact,
};
use roundrobin::engine::{Forests, RoundRobin, cut_entering};
use roundrobin::{Bounds, bounds_with_forests, capacity, memory};

/// The patience of the heuristic before the trees are known to fit, and after. Runs that succeed
/// mostly need under half of the latter.
const PATIENCE: [u64; 2] = [2, 12];

/// How many values of k the heuristic may try before round robin decides.
const GUESSES: usize = 3;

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
    graph.require_root(root)?;
    Packer::new(graph, orientation, options).most(root)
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
    let mut packer = Packer::new(graph, orientation, options);
    if packer.first_bound(root, k)?.is_some_and(|cut| cut.value >= k)
        && let Growth::Trees(trees) = packer.guess_at_root(root, k)?
    {
        return Ok(Verdict::Yes(trees));
    }
    match packer.decide(root, k)? {
        None => packer.at_root(root, k).map(Verdict::Yes),
        Some(cut) => Ok(Verdict::No(cut)),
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
    let mut packer = Packer::new(graph, orientation, options);
    if let Growth::Trees(trees) = packer.guess(&sets)? {
        return Ok(Verdict::Yes(trees));
    }
    packer.forests = match intersect(graph, orientation, &sets, options)? {
        Verdict::Yes(forests) => Some(forests),
        Verdict::No(cut) => return Ok(Verdict::No(cut)),
    };
    packer.at_root_sets(&sets).map(Verdict::Yes)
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

/// One packing problem, and what the attempts at it leave for the next.
pub(crate) struct Packer<'a> {
    graph: &'a Graph<'a>,
    orientation: Orientation,
    options: &'a Options<'a>,
    arcs: Option<Arcs<'a>>,
    /// A complete intersection for the trees that fit.
    forests: Option<Forests>,
    patience: [u64; 2],
}

impl<'a> Packer<'a> {
    pub fn new(graph: &'a Graph, orientation: Orientation, options: &'a Options) -> Self {
        Self { graph, orientation, options, arcs: None, forests: None, patience: PATIENCE }
    }

    fn most(mut self, root: VertexId) -> Result<Packing, Error> {
        let mut bound = self.first_bound(root, u64::MAX)?;
        for _ in 0..GUESSES {
            let Some(cut) = bound else { break };
            bound = match self.guess_at_root(root, cut.value)? {
                Growth::Trees(trees) => return Ok(Packing { k: cut.value, trees, cut }),
                Growth::Cut(smaller) => Some(smaller),
                Growth::GaveUp => None,
            };
        }
        let cut = self.decide(root, u64::MAX)?.expect("every cut is below the limit");
        Ok(Packing { k: cut.value, trees: self.at_root(root, cut.value)?, cut })
    }

    fn arcs(&mut self) -> Result<&Arcs<'a>, Error> {
        let new = || Arcs::new(self.graph, self.orientation, self.options);
        let arcs = self.arcs.take().map_or_else(new, Ok)?;
        Ok(self.arcs.insert(arcs))
    }

    /// The least cut around one vertex, if the heuristic is to try for up to `limit` trees.
    fn first_bound(&mut self, root: VertexId, limit: u64) -> Result<Option<Cut>, Error> {
        let is_heavy = || capacity::is_heavy(self.graph, root, Some(self.orientation), limit);
        if self.options.method != Method::Auto || is_heavy()? {
            return Ok(None);
        }
        self.arcs()?.least_degree(root.0).map(Some)
    }

    fn guess_at_root(&mut self, root: VertexId, k: u64) -> Result<Growth, Error> {
        Ok(match self.guess(&memory::filled(k as usize, &[root.0][..])?)? {
            Growth::Trees(trees) => Growth::Trees(merge_equal(self.graph, trees)),
            other => other,
        })
    }

    /// Tries for trees that may not fit, if they would take no more room than the graph.
    fn guess(&mut self, root_sets: &[&[u32]]) -> Result<Growth, Error> {
        let arcs = root_sets.len().saturating_mul(self.graph.vertex_count() - 1);
        match arcs <= 2 * self.graph.edges().len() {
            true => self.grow(root_sets, self.patience[0]),
            false => Ok(Growth::GaveUp),
        }
    }

    fn grow(&mut self, root_sets: &[&[u32]], patience: u64) -> Result<Growth, Error> {
        let options = self.options;
        options.report("trees", 0, Some(root_sets.len() as u64))?;
        match options.method {
            _ if root_sets.is_empty() => Ok(Growth::Trees(Vec::new())),
            Method::Auto => grow(self.arcs()?, root_sets, patience, options),
            _ => Ok(Growth::GaveUp),
        }
    }

    /// A minimum cut, if it is below `limit`.
    fn decide(&mut self, root: VertexId, limit: u64) -> Result<Option<Cut>, Error> {
        let (rooted, options) = (Some((root, self.orientation)), &self.options.proof(false));
        let Bounds { cut, mut forests, .. } =
            bounds_with_forests(self.graph, rooted, limit, options)?;
        self.forests = forests.pop();
        Ok(cut)
    }

    /// `k` trees that are known to fit.
    pub fn at_root(self, root: VertexId, k: u64) -> Result<Vec<Arborescence>, Error> {
        let Self { graph, orientation, options, .. } = self;
        let roots = &[root.0][..];
        if k > capacity::most_single_trees(graph) {
            let trees = capacity::counted_trees(graph, root, orientation, k, options)?.into_iter();
            return trees
                .map(|tree| Arborescence::new(roots, tree.arcs, orientation, tree.count))
                .collect();
        }
        Ok(merge_equal(graph, self.at_root_sets(&memory::filled(k as usize, roots)?)?))
    }

    /// Trees that are known to fit.
    fn at_root_sets(mut self, root_sets: &[&[u32]]) -> Result<Vec<Arborescence>, Error> {
        if let Growth::Trees(trees) = self.grow(root_sets, self.patience[1])? {
            return Ok(trees);
        }
        let Self { graph, orientation, options, arcs, forests, .. } = self;
        drop(arcs);
        let forests = match forests {
            Some(forests) => forests,
            None => match intersect(graph, orientation, root_sets, options)? {
                Verdict::Yes(forests) => forests,
                Verdict::No(_) => unreachable!("the trees fit"),
            },
        };
        let trees = exact::split(graph, orientation, forests, root_sets, options)?.into_iter();
        let finish = |(arcs, roots): (_, &&[u32])| Arborescence::new(roots, arcs, orientation, 1);
        trees.zip(root_sets).map(finish).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use arbpack_check as check;
    use arbpack_testkit::{Family, Rng, Shape, oracle};

    const AWAY: Orientation = Orientation::Away;

    /// The number of trees, by the checker.
    fn confirm(plain: &arbpack_testkit::Graph, trees: &[Arborescence]) -> u64 {
        let arcs = |tree: &Arborescence| -> Vec<check::Arc> {
            tree.arcs.iter().map(|arc| (arc.edge.0, arc.from.0, arc.to.0).into()).collect()
        };
        let arcs: Vec<_> = trees.iter().map(arcs).collect();
        let tree = |arcs| check::Arborescence { roots: &[0], arcs, count: 1, depth: None };
        let trees: Vec<_> = arcs.iter().map(Vec::as_slice).map(tree).collect();
        let graph = check::Graph::new(plain.directed, plain.vertices, &plain.edges).unwrap();
        check::packing(&graph, check::Orientation::Away, &trees).unwrap()
    }

    #[test]
    fn the_exact_method_takes_over_from_a_stuck_heuristic() {
        let (rng, options) = (&mut Rng::new(1), &Options::new());
        let mut stuck = [0; 3];
        for shape in Shape::ALL.into_iter().cycle().take(200) {
            let plain = shape.build(rng, 30, true);
            let graph = Graph::directed(plain.vertices, &plain.edges).unwrap();
            let k = oracle::by_flows(&plain, Some(0), None);
            for (patience, stuck) in [[0, 0], [0, 12], PATIENCE].into_iter().zip(&mut stuck) {
                let mut packer = Packer { patience, ..Packer::new(&graph, AWAY, options) };
                let growth = packer.grow(&vec![&[0][..]; k as usize], patience[1]).unwrap();
                *stuck += u32::from(!matches!(growth, Growth::Trees(_)));
                let packing = packer.most(VertexId(0)).unwrap();
                assert_eq!((confirm(&plain, &packing.trees), packing.cut.value), (k, k));
            }
        }
        assert!(stuck[0] > 40 && stuck[2] < 10, "{stuck:?}");
    }

    #[test]
    fn the_heuristic_alone_finds_a_narrow_cut_and_more_trees_than_one_sweep_takes() {
        let options = &Options::new();
        for (family, scale, least) in
            [(Family::DirectedClusters, 0.02, 6), (Family::DirectedDense, 0.5, 65)]
        {
            let plain = family.build(1, scale);
            let graph = Graph::directed(plain.vertices, &plain.edges).unwrap();
            let mut packer = Packer::new(&graph, AWAY, options);
            let mut k = packer.first_bound(VertexId(0), u64::MAX).unwrap().unwrap().value;
            let trees = loop {
                match packer.guess_at_root(VertexId(0), k).unwrap() {
                    Growth::Trees(trees) => break trees,
                    Growth::Cut(cut) if cut.value < k => k = cut.value,
                    _ => panic!("no headway on {family}"),
                }
            };
            assert!(confirm(&plain, &trees) == k && k >= least, "{family}");
        }
    }
}
