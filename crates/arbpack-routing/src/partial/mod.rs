//! Trees that hold each vertex as often as it has edge-disjoint paths to the root (Bang-Jensen, Frank and
//! Jackson, 1995).
//!
//! `splitting` takes the vertices out, the least connected first, and joins their arcs in pairs so that the
//! others keep their paths. They then come back in reverse. A tree that uses a joined arc passes through the
//! vertex. If those are too few, it has an arc to spare from a vertex that is in more trees, and joins one.

mod splitting;

use crate::{Arborescence, EdgeId, Error, Graph, Options, Orientation, VertexId};
use arbpack_cuts::{CutTree, cut_tree};
use arbpack_graph::memory;
use arbpack_graph::search::{BreadthFirst, scattered};
use arbpack_graph::sets::Groups;
use arbpack_graph::text::Counted;
use splitting::{Link, Splitter};
use std::fmt;

/// Trees from one root that share no arc, and need not span.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct PartialPacking {
    /// The trees, the largest first.
    pub trees: Vec<Arborescence>,
    /// The cuts that show that no vertex could be in more.
    pub cuts: CutTree,
}

impl fmt::Display for PartialPacking {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{} that need not span", Counted(self.trees.len() as u64, "tree"))
    }
}

/// Trees in which each vertex of an undirected graph lies as often as it has edge-disjoint paths to `root`. Takes a
/// cut tree, and a few flows for each edge, most of which are short.
///
/// # Errors
/// [`Error::Unsupported`] for a graph that is directed or has capacities, [`Error::TooFewVertices`],
/// [`Error::UnknownRoot`], [`Error::Cancelled`] or [`Error::OutOfMemory`].
///
/// ```
/// use arbpack_routing::{Graph, Options, Orientation::Away, VertexId, partial_packing};
/// let kite = Graph::undirected(4, &[(0, 1), (1, 2), (2, 0), (2, 3)])?;
/// let trees = partial_packing(&kite, VertexId(0), Away, &Options::new())?.trees;
/// assert_eq!((trees[0].arcs.len(), trees[1].arcs.len()), (3, 2));
/// # Ok::<(), arbpack_routing::Error>(())
/// ```
pub fn partial_packing(
    graph: &Graph,
    root: VertexId,
    orientation: Orientation,
    options: &Options,
) -> Result<PartialPacking, Error> {
    graph.require_root(root)?;
    if graph.is_directed() || graph.capacities().is_some() {
        return Err(Error::Unsupported(
            "trees that need not span are for an undirected graph without capacities",
        ));
    }
    let cuts = cut_tree(graph, &options.proof(false))?;
    let paths = paths_to(root, &cuts)?;
    let mut order = memory::collect(scattered(paths.len()))?;
    order.sort_by_key(|&vertex| std::cmp::Reverse(paths[vertex as usize]));
    let mut splitter = Splitter::new(graph, &order, &paths, options)?;
    let mut pairs = memory::with_capacity(order.len())?;
    for &vertex in order[1..].iter().rev() {
        options.report("vertices taken out", pairs.len() as u64, Some(order.len() as u64))?;
        pairs.push(splitter.take_out(vertex)?);
    }
    let links = splitter.links;
    let mut forest = Forest {
        links: &links,
        trees: memory::filled(links.len(), None)?,
        parents: memory::filled(order.len(), Vec::new())?,
    };
    let count = paths[order[1] as usize];
    forest.parents[root.index()] = memory::collect((0..count).map(|tree| (tree, None)))?;
    for (&vertex, pairs) in order[1..].iter().zip(pairs.iter().rev()) {
        forest.put_back(vertex, pairs, paths[vertex as usize]);
    }
    let mut trees = memory::filled(count, Arborescence::from_parts(vec![root], Vec::new(), 1, 0))?;
    for (tree, link) in
        forest.parents.iter().flatten().filter_map(|&(tree, link)| Some((tree, links[link?])))
    {
        memory::push(&mut trees[tree].arcs, orientation.arc(EdgeId(link.edge), link.ends))?;
    }
    trees.iter_mut().try_for_each(|tree| measure(tree, orientation))?;
    trees.sort_by_key(|tree| std::cmp::Reverse(tree.arcs.len()));
    Ok(PartialPacking { trees, cuts })
}

/// The connectivity of each vertex and the root, which has the greatest.
fn paths_to(root: VertexId, cuts: &CutTree) -> Result<Vec<usize>, Error> {
    let vertices = cuts.branches.len() + 1;
    let neighbours = Groups::build(vertices, |add| {
        for branch in &cuts.branches {
            add.to(branch.ends.0.0, (branch.ends.1.0, branch.value as usize));
            add.to(branch.ends.1.0, (branch.ends.0.0, branch.value as usize));
        }
    })?;
    let (mut paths, mut search) =
        (memory::filled(vertices, usize::MAX)?, BreadthFirst::new(vertices)?);
    search.reach(root.0);
    while let Some(vertex) = search.scan() {
        for &(other, value) in neighbours.of(vertex).iter().filter(|other| search.reach(other.0)) {
            paths[other as usize] = value.min(paths[vertex as usize]);
        }
    }
    Ok(paths)
}

/// Puts the arcs of `tree` in order of their parents, and finds its depth.
fn measure(tree: &mut Arborescence, orientation: Orientation) -> Result<(), Error> {
    let ends = |arc: &crate::Arc| orientation.apply((arc.from, arc.to));
    tree.arcs.sort_unstable_by_key(ends);
    let mut waiting = vec![(tree.roots[0], 0)];
    while let Some((parent, depth)) = waiting.pop() {
        tree.depth = tree.depth.max(depth);
        let mut children = tree.arcs[tree.arcs.partition_point(|arc| ends(arc).0 < parent)..]
            .iter()
            .map(ends)
            .take_while(|ends| ends.0 == parent);
        children.try_for_each(|ends| memory::push(&mut waiting, (ends.1, depth + 1)))?;
    }
    Ok(())
}

/// The trees on the vertices that are back.
struct Forest<'a> {
    links: &'a [Link],
    /// The tree that uses each link.
    trees: Vec<Option<usize>>,
    /// The trees of each vertex, each with its link from its parent there.
    parents: Vec<Vec<(usize, Option<usize>)>>,
}

impl Forest<'_> {
    fn depth(&self, vertex: u32, tree: usize) -> usize {
        let parent = |&vertex: &u32| {
            Some(
                self.links[self.parents[vertex as usize].iter().find(|own| own.0 == tree)?.1?]
                    .ends
                    .0,
            )
        };
        std::iter::successors(Some(vertex), parent).count()
    }

    /// Each of the `pairs` is a link into `vertex`, one out of it, and the link that they made.
    fn put_back(&mut self, vertex: u32, pairs: &[[usize; 3]], wanted: usize) {
        let tail = |link: usize| self.links[link].ends.0;
        let mut own: Vec<(usize, usize)> = Vec::new();
        for (tree, entering) in
            pairs.iter().filter_map(|&[entering, _, joined]| Some((self.trees[joined]?, entering)))
        {
            // Of several ways in, the one nearest to the root closes no cycle.
            match own.iter_mut().find(|own| own.0 == tree) {
                Some(own) if self.depth(tail(entering), tree) < self.depth(tail(own.1), tree) => {
                    own.1 = entering
                }
                Some(_) => {}
                None => own.push((tree, entering)),
            }
        }
        for &[entering, ..] in pairs {
            if own.len() < wanted && own.iter().all(|own| own.1 != entering) {
                let theirs = self.parents[tail(entering) as usize].iter().map(|theirs| theirs.0);
                let tree = theirs.filter(|&tree| own.iter().all(|own| own.0 != tree)).min();
                own.extend(tree.map(|tree| (tree, entering)));
            }
        }
        for &[_, leaving, joined] in pairs {
            self.trees[leaving] = self.trees[joined];
            let below = &mut self.parents[self.links[leaving].ends.1 as usize];
            below
                .iter_mut()
                .filter(|theirs| theirs.1 == Some(joined))
                .for_each(|theirs| theirs.1 = Some(leaving));
        }
        own.iter().for_each(|&(tree, link)| self.trees[link] = Some(tree));
        self.parents[vertex as usize] =
            own.into_iter().map(|(tree, link)| (tree, Some(link))).collect();
    }
}
