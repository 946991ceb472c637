//! Spanning trees by matroid partition.
//!
//! Forest k first takes every free edge that closes no cycle in it. Then each free edge that is
//! left starts a cyclic scan, which ends at an edge that joins two components of forest k. A scan
//! that fails has found a *clump*: a set that every forest spans. When all free edges lie in
//! clumps, too few edges run between the clumps for k trees (Tutte and Nash-Williams).

use super::{SpanningTrees, parts};
use crate::arborescence::merge_equal;
use crate::heuristic::euler_orientation;
use crate::swap_forests::{Place, SwapForests};
use crate::{
    Arborescence, Arc, EdgeId, Error, Graph, Method, Options, Orientation, Tree, VertexId,
};
use arbpack_graph::memory;
use arbpack_graph::search::scattered;
use arbpack_graph::sets::{Bits, DisjointSets};

/// Up to this many edges for each vertex, a graph counts as sparse.
const SPARSE: u64 = 7;

pub(super) fn pack(
    graph: &Graph,
    limit: Option<u64>,
    options: &Options,
) -> Result<SpanningTrees, Error> {
    let mut packer = Packer::new(graph, options)?;
    let total: u64 = packer.free.iter().map(|edge| edge.copies).sum();
    let most = total / (graph.vertex_count() as u64 - 1);
    // The scans are longest in a sparse graph that has few edges to spare.
    if options.method == Method::Auto
        && graph.capacities().is_none()
        && (2..=SPARSE).contains(&most)
    {
        packer.adopt(
            graph,
            &euler_orientation::some_trees(graph, most.min(limit.unwrap_or(most)), options)?,
        )?;
    }
    let (mut k, mut partition) = (packer.forests.count().into(), None);
    while partition.is_none() && limit != Some(k) {
        packer.clumps.reset();
        // With too few edges for one more tree, the single vertices are the partition.
        if k < most && packer.add_tree()? {
            k += 1;
        } else {
            let clumps = std::mem::replace(&mut packer.clumps, DisjointSets::new(0)?);
            partition = Some(parts(clumps)?);
        }
    }
    let trees = (0..k as u32).map(|tree| packer.tree(tree)).collect::<Result<_, _>>()?;
    let trees = merge_equal(graph, trees);
    Ok(SpanningTrees { k, trees, partition, limit })
}

struct Free {
    ends: (u32, u32),
    edge: u32,
    copies: u64,
}

/// An edge that a scan has reached. The first is the free edge, whose tree is the one before the
/// scan's first.
#[derive(Clone, Copy)]
struct Label {
    ends: (u32, u32),
    edge: u32,
    tree: u32,
    /// The label whose cycle holds it.
    previous: usize,
}

struct Packer<'a> {
    options: &'a Options<'a>,
    vertices: usize,
    forests: SwapForests<u32>,
    free: Vec<Free>,
    /// The components of the last forest, and how many edges it lacks.
    components: DisjointSets,
    lacking: usize,
    clumps: DisjointSets,
    labels: Vec<Label>,
    cycle: Vec<Place>,
}

impl<'a> Packer<'a> {
    fn new(graph: &Graph, options: &'a Options<'a>) -> Result<Self, Error> {
        let (vertices, edges) = (graph.vertex_count(), graph.edges());
        // In a sorted file's order, the first tree would take all edges of the first vertex.
        let free = scattered(edges.len()).map(|edge| Free {
            ends: edges[edge as usize],
            edge,
            copies: graph.capacity(edge as usize),
        });
        Ok(Self {
            options,
            vertices,
            forests: SwapForests::new(vertices)?,
            free: memory::collect(
                free.filter(|edge| edge.ends.0 != edge.ends.1 && edge.copies > 0),
            )?,
            components: DisjointSets::new(vertices)?,
            lacking: 0,
            clumps: DisjointSets::new(vertices)?,
            labels: Vec::new(),
            cycle: Vec::new(),
        })
    }

    /// Starts from these spanning trees.
    fn adopt(&mut self, graph: &Graph, trees: &[Tree]) -> Result<(), Error> {
        let mut used = Bits::new(graph.edges().len())?;
        for tree in trees {
            self.add_empty_forest()?;
            for arc in &tree.arcs {
                self.join((arc.from.0, arc.to.0), arc.edge.0);
                used.insert(arc.edge.0);
            }
        }
        self.free.retain(|free| !used.contains(free.edge));
        Ok(())
    }

    fn add_empty_forest(&mut self) -> Result<(), Error> {
        self.options.report("trees", self.forests.count().into(), None)?;
        self.components.reset();
        self.lacking = self.vertices - 1;
        self.forests.push()
    }

    /// Tells whether the new forest could be made to span the graph.
    fn add_tree(&mut self) -> Result<bool, Error> {
        self.add_empty_forest()?;
        self.place_free_edges(|packer, ends, edge| Ok(packer.join(ends, edge)))?;
        self.place_free_edges(Self::scan)?;
        self.forests.expand();
        Ok(self.lacking == 0)
    }

    /// Offers each free edge to `place`, as often as that takes a copy, until the forest spans.
    fn place_free_edges(
        &mut self,
        place: impl Fn(&mut Self, (u32, u32), u32) -> Result<bool, Error>,
    ) -> Result<(), Error> {
        let mut position = 0;
        while self.lacking > 0
            && let Some(&Free { ends, edge, copies }) = self.free.get(position)
        {
            if !place(self, ends, edge)? {
                position += 1;
            } else if copies > 1 {
                self.free[position].copies -= 1;
            } else {
                self.free.swap_remove(position);
            }
        }
        Ok(())
    }

    /// Adds an edge to the last forest if it is joining, and tells whether it was.
    #[inline]
    fn join(&mut self, (one, other): (u32, u32), edge: u32) -> bool {
        let names = [one, other].map(|end| self.components.find(end));
        if names[0] != names[1] {
            let [size, other_size] = names.map(|name| self.components.size(name));
            let (below, above) = if size < other_size { (one, other) } else { (other, one) };
            self.forests.link(self.forests.count() - 1, below, above, edge);
            self.components.union(names[0], names[1]);
            self.lacking -= 1;
        }
        names[0] != names[1]
    }

    /// Makes room for a free edge if it can, and tells whether it did. What a failed scan has
    /// contracted stays so until the forests next change.
    fn scan(&mut self, ends: (u32, u32), edge: u32) -> Result<bool, Error> {
        if self.clumps.find(ends.0) == self.clumps.find(ends.1) {
            return Ok(false);
        }
        let trees = self.forests.count();
        self.options.report("trees", u64::from(trees - 1), None)?;
        self.labels.clear();
        self.labels.push(Label { ends, edge, tree: self.lacking as u32 % trees, previous: 0 });
        let mut previous = 0;
        while let Some(&Label { ends, tree, .. }) = self.labels.get(previous) {
            let tree = (tree + 1) % trees;
            self.forests.cycle(tree, ends, &mut self.cycle)?;
            while let Some(place) = self.cycle.pop() {
                let (ends, edge) = (self.forests.ends(place), self.forests.data(place));
                let label = Label { ends, edge, tree, previous };
                if self.components.find(ends.0) != self.components.find(ends.1) {
                    self.augment(label);
                    return Ok(true);
                }
                self.forests.contract(place)?;
                memory::push(&mut self.labels, label)?;
            }
            previous += 1;
        }
        for label in &self.labels {
            self.clumps.union(label.ends.0, label.ends.1);
        }
        Ok(false)
    }

    fn augment(&mut self, joining: Label) {
        self.cycle.clear();
        self.forests.expand();
        let mut label = joining;
        loop {
            let new = self.labels[label.previous];
            self.forests.swap(label.tree, label.ends, new.ends, new.edge);
            if label.previous == 0 {
                break;
            }
            label = new;
        }
        self.join(joining.ends, joining.edge);
    }

    fn tree(&mut self, tree: u32) -> Result<Arborescence, Error> {
        self.forests.make_root(tree, 0);
        let arcs = self.forests.places(tree).map(|place| {
            let (to, from) = self.forests.ends(place);
            Arc { edge: EdgeId(self.forests.data(place)), from: VertexId(from), to: VertexId(to) }
        });
        Arborescence::new(&[0], memory::collect(arcs)?, Orientation::Away, 1)
    }
}
