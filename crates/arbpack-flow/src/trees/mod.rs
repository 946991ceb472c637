//! Arborescences with counts.
//!
//! | Module | Job |
//! |---|---|
//! | `optimistic` | A heuristic that takes the widest tree, again and again, and learns from dead ends |
//! | `widest` | Grows one such tree |
//! | `learning` | Finds the sets that a dead end is due to |
//! | `exact` | The finish of Gabow and Manu |
//! | `shorten` | Makes the trees shallow, with the capacity that they have left over |
//!
//! Takes 20 bytes an arc, and 4 for each distinct tree and vertex.

mod exact;
mod learning;
mod optimistic;
mod shorten;
mod widest;

use arbpack_graph::sets::Groups;
use arbpack_graph::{
    Arc, Cut, EdgeId, Error, Graph, Method, Options, Orientation, Tree, VertexId, memory,
};

/// How many dead ends the heuristic may meet when only the exact finish is behind it. Each costs
/// about as much as a few exact trees.
const PATIENCE: u32 = 200;

/// An arc in the list of its tail.
#[derive(Clone, Copy, Default)]
struct Outgoing {
    head: u32,
    edge: u32,
    /// The capacity that no tree has taken.
    left: u64,
}

/// A tree, as positions among the arcs, and its count.
struct Taken {
    arcs: Vec<u32>,
    count: u64,
}

/// A packing in the making, whose counts are to sum to k.
///
/// ```
/// use arbpack_flow::{CountedTrees, Graph, Options, Orientation::Away, VertexId};
/// let (path, options) = (Graph::directed(3, &[(0, 1), (1, 2)])?.with_capacities(&[900, 400])?, Options::new());
/// let trees = CountedTrees::new(&path, VertexId(0), Away, 400, None, &options)?.finish()?.into_trees()?;
/// assert_eq!((trees.len(), trees[0].count), (1, 400));
/// # Ok::<(), arbpack_flow::Error>(())
/// ```
pub struct CountedTrees<'a> {
    graph: &'a Graph<'a>,
    root: u32,
    orientation: Orientation,
    options: &'a Options<'a>,
    /// Capacities and counts are in this unit, which keeps the counts round.
    unit: u64,
    k: u64,
    /// How much of k no tree has yet.
    wanted: u64,
    arcs: Groups<Outgoing>,
    tails: Vec<u32>,
    trees: Vec<Taken>,
    /// The arcs that enter each set that is known to have little to spare.
    watched: Groups<u32>,
}

/// Each method fails only with [`Error::OutOfMemory`] or [`Error::Cancelled`], unless it says more.
#[allow(clippy::missing_errors_doc, reason = "they are told once, for all methods")]
impl<'a> CountedTrees<'a> {
    /// No trees yet. `k` must be at most the least cut, and it saves time to give that `cut`.
    /// Refuses a root that is no vertex, and a graph of fewer than two.
    pub fn new(
        graph: &'a Graph,
        root: VertexId,
        orientation: Orientation,
        k: u64,
        cut: Option<&Cut>,
        options: &'a Options<'a>,
    ) -> Result<Self, Error> {
        graph.require_root(root)?;
        let (root, unit) = (root.0, graph.unit(k));
        let mut arcs = Groups::build(graph.vertex_count(), |add| {
            graph.for_each_arc(orientation, |tail, head, edge| {
                if head != root {
                    add.to(tail, Outgoing { head, edge: edge as u32, left: graph.capacity(edge) });
                }
            });
        })?;
        let k = k / unit;
        let in_units = |left: u64| {
            if left >= k * unit {
                k
            } else if unit > 1 {
                left / unit
            } else {
                left
            }
        };
        arcs.items_mut().iter_mut().for_each(|arc| arc.left = in_units(arc.left));
        let mut tails = memory::with_capacity(arcs.items().len())?;
        (0..arcs.len() as u32).for_each(|tail| tails.resize(arcs.range(tail).end, tail));
        let (trees, watched) = Default::default();
        let mut packing = Self {
            graph,
            root,
            orientation,
            options,
            unit,
            k,
            wanted: k,
            arcs,
            tails,
            trees,
            watched,
        };
        packing.watched.push(packing.arcs.range(root).map(|arc| arc as u32))?;
        if let Some(cut) = cut {
            let mut inside = memory::filled(graph.vertex_count(), false)?;
            cut.side
                .iter()
                .filter(|at| at.index() < graph.vertex_count())
                .for_each(|at| inside[at.index()] = true);
            let near = inside[root as usize];
            let entering = packing.ends().zip(0..).filter(|&((tail, head), _)| {
                inside[tail as usize] == near && inside[head as usize] != near
            });
            let entering = memory::collect(entering.map(|(_, arc)| arc))?;
            packing.watched.push(entering)?;
        }
        Ok(packing)
    }

    /// Runs the heuristic until it has met `patience` dead ends, and tells whether it has all the
    /// trees. [`Method::Paper`] forbids it. Each distinct tree takes O(m) time.
    pub fn guess(&mut self, patience: u32) -> Result<bool, Error> {
        if self.options.method == Method::Auto {
            optimistic::run(self, patience)?;
        }
        Ok(self.wanted == 0)
    }

    /// Finds all the trees, or fails with [`Error::InvalidArgument`] if they do not fit. At worst
    /// there are O(nm) distinct ones, and each takes O(n) minimum cuts.
    pub fn finish(mut self) -> Result<Self, Error> {
        if !self.guess(PATIENCE)? {
            learning::go_back_to_safety(&mut self)?;
            exact::finish(&mut self)?;
        }
        Ok(self)
    }

    /// Makes each tree as shallow as the others allow, in O(m) time each. Some may become equal.
    pub fn shorten(mut self) -> Result<Self, Error> {
        shorten::run(&mut self).map(|()| self)
    }

    /// The trees, each with its arcs in order of their children.
    pub fn into_trees(mut self) -> Result<Vec<Tree>, Error> {
        let named = |tree: Taken| {
            let blank = self.orientation.arc(EdgeId(0), (0, 0));
            let mut arcs: Vec<Arc> = memory::filled(self.arcs.len() - 1, blank)?;
            for arc in tree.arcs {
                let Outgoing { head, edge, .. } = self.arcs.items()[arc as usize];
                arcs[head as usize - usize::from(head > self.root)] =
                    self.orientation.arc(EdgeId(edge), (self.tails[arc as usize], head));
            }
            Ok(Tree::new(arcs, tree.count * self.unit))
        };
        std::mem::take(&mut self.trees).into_iter().map(named).collect()
    }

    /// The tail and head of each arc.
    fn ends(&self) -> impl Iterator<Item = (u32, u32)> {
        self.tails.iter().zip(self.arcs.items()).map(|(&tail, arc)| (tail, arc.head))
    }

    fn left_of(&self, arcs: &[u32]) -> u64 {
        arcs.iter().map(|&arc| self.arcs.items()[arc as usize].left).sum()
    }

    /// The capacity that is left into a watched set.
    fn entering(&self, set: u32) -> u64 {
        self.left_of(self.watched.of(set))
    }

    fn report(&self, steps: usize) -> Result<(), Error> {
        self.options.report_steps(
            "trees",
            (self.k - self.wanted) * self.unit,
            Some(self.k * self.unit),
            steps,
        )
    }

    fn take(&mut self, tree: Taken) -> Result<(), Error> {
        tree.arcs.iter().for_each(|&arc| self.arcs.items_mut()[arc as usize].left -= tree.count);
        self.wanted -= tree.count;
        memory::push(&mut self.trees, tree)
    }

    /// Undoes the last [`CountedTrees::take`].
    fn give_back(&mut self) -> Option<Taken> {
        let tree = self.trees.pop()?;
        tree.arcs.iter().for_each(|&arc| self.arcs.items_mut()[arc as usize].left += tree.count);
        self.wanted += tree.count;
        Some(tree)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use arbpack_testkit::{Instance, Rng, Shape};

    #[test]
    fn the_exact_finish_takes_over_from_a_dead_end() {
        let (rng, options, mut hand_overs) = (&mut Rng::new(1), &Options::new(), 0);
        for (shape, seed) in Shape::ALL.into_iter().cycle().zip(0..300) {
            let instance = Instance::new(shape.build(rng, 16, seed % 3 > 0), seed)
                .with_capacities(1000, seed % 4 == 0);
            let (graph, rooted) = (instance.for_solver(), (VertexId(0), Orientation::Away));
            let k = instance.oracle(Some(rooted)).unwrap();
            let mut packing =
                CountedTrees::new(&graph, rooted.0, rooted.1, k, None, options).unwrap();
            if !packing.guess(0).unwrap() {
                learning::go_back_to_safety(&mut packing).unwrap();
                exact::finish(&mut packing).unwrap();
                hand_overs += 1;
            }
            let mut used = vec![[0; 2]; graph.edges().len()];
            let trees = packing.shorten().unwrap().into_trees().unwrap();
            for tree in &trees {
                tree.arcs.iter().for_each(|arc| {
                    used[arc.edge.index()][usize::from(arc.from < arc.to)] += tree.count
                });
                let edges = tree.arcs.iter().map(|arc| (arc.from.0, arc.to.0)).collect();
                let tree = arbpack_testkit::Graph { directed: true, edges, ..instance.graph };
                assert_eq!(arbpack_testkit::oracle::by_flows(&tree, Some(0), None), 1);
            }
            assert!(
                used.iter()
                    .enumerate()
                    .all(|(edge, used)| used[0].max(used[1]) <= graph.capacity(edge))
            );
            assert_eq!(trees.iter().map(|tree| tree.count).sum::<u64>(), k);
            let more = CountedTrees::new(&graph, rooted.0, rooted.1, k + 1, None, options).unwrap();
            assert!(matches!(more.finish(), Err(Error::InvalidArgument(_))));
        }
        assert!(hand_overs > 10, "{hand_overs}");
    }
}
