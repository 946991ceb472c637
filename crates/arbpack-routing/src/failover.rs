//! Next hops for every destination, and the rule that a packet follows (after Chiesa and others, 2017).

use crate::{Arborescence, Arc, Cut, EdgeId, Error, Graph, Options, Orientation::Toward, VertexId};
use arbpack::{make_shallow, pack_k};
use arbpack_graph::components::number_components;
use arbpack_graph::memory;
use arbpack_graph::search::BreadthFirst;
use arbpack_graph::sets::Groups;
use arbpack_graph::text::Counted;
use arbpack_graph::threads::Threads;
use std::collections::{HashMap, HashSet};
use std::fmt;

/// How many destinations each thread solves before they are handed on.
const BATCH: usize = 4;

/// What all destinations of a network share.
///
/// While at most k − 1 links are down, a packet that follows [`Destination::route`] arrives if any way is left,
/// and is dropped if none is.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Failover<'a> {
    /// The trees for each destination: the least connectivity of a 2-edge-connected component, or 1 for a tree.
    pub k: u64,
    /// A cut of k edges that are no bridges, unless the graph is a tree.
    pub cut: Option<Cut>,
    pub(crate) graph: &'a Graph<'a>,
    /// The graph with k copies of each bridge, and the edge that each further copy stands for.
    widened: Graph<'static>,
    copies: Vec<EdgeId>,
}

/// The trees toward one destination.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Destination {
    /// The destination.
    pub root: VertexId,
    /// The trees, the shallowest first. They share no arc but the bridges.
    pub trees: Vec<Arborescence>,
    /// The depth of the deepest.
    pub depth: usize,
    /// No trees are shallower than this.
    pub depth_bound: usize,
    /// The most hops that a tree adds to a shortest path.
    pub stretch: usize,
}

/// A row of a router's table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hop {
    /// The position of the tree.
    pub tree: usize,
    /// The router, its next hop, and the link.
    pub arc: Arc,
    /// The tree that uses the link the other way.
    pub bounce: Option<usize>,
}

/// The way that a packet takes.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Route {
    /// Whether it ends at the destination.
    pub arrives: bool,
    /// Its hops.
    pub arcs: Vec<Arc>,
}

impl fmt::Display for Destination {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(
            out,
            "{} toward vertex {}, of depth {} at most",
            Counted(self.trees.len() as u64, "tree"),
            self.root,
            self.depth
        )
    }
}

impl<'a> Failover<'a> {
    /// Finds the bridges and k, in the time of a minimum cut.
    ///
    /// # Errors
    /// [`Error::Unsupported`] for a graph that is directed, is disconnected or has capacities,
    /// [`Error::TooFewVertices`], [`Error::Cancelled`] or [`Error::OutOfMemory`].
    pub fn new(graph: &'a Graph, options: &Options) -> Result<Self, Error> {
        graph.require_cut()?;
        if graph.is_directed() || graph.capacities().is_some() {
            return Err(Error::Unsupported(
                "failover is for an undirected graph without capacities",
            ));
        } else if number_components(graph)?.1 > 1 {
            return Err(Error::Unsupported("failover is for a connected graph"));
        }
        let (options, edges) = (&options.proof(false), graph.edges());
        let mut homes = memory::filled(graph.vertex_count(), None)?;
        for (cluster, home) in
            arbpack_cuts::clusters(graph, 2, options)?.clusters.iter().zip(0_u32..)
        {
            cluster.iter().for_each(|vertex| homes[vertex.index()] = Some(home));
        }
        let is_bridge = |&(one, other): &(u32, u32)| {
            one != other
                && (homes[one as usize].is_none() || homes[one as usize] != homes[other as usize])
        };
        let wide = edges.len() as u64 + 1;
        let weighed = graph.clone().with_capacities(memory::collect(
            edges.iter().map(|ends| if is_bridge(ends) { wide } else { 1 }),
        )?)?;
        let cut = Some(roundrobin::edge_connectivity(&weighed, options)?.cut)
            .filter(|cut| cut.value < wide);
        let k = cut.as_ref().map_or(1, |cut| cut.value);
        let bridges =
            (0..edges.len() as u32).map(EdgeId).filter(|edge| is_bridge(&edges[edge.index()]));
        let copies =
            memory::collect(bridges.flat_map(|edge| std::iter::repeat_n(edge, k as usize - 1)))?;
        let all = edges.iter().copied().chain(copies.iter().map(|edge| edges[edge.index()]));
        Ok(Self {
            k,
            cut,
            graph,
            widened: Graph::undirected(graph.vertex_count(), memory::collect(all)?)?,
            copies,
        })
    }

    /// Shallow trees toward `root`, in the time of a packing and [`make_shallow`].
    ///
    /// # Errors
    /// [`Error::UnknownRoot`], [`Error::InvalidArgument`] if k was raised, [`Error::Cancelled`] or
    /// [`Error::OutOfMemory`].
    pub fn destination(&self, root: VertexId, options: &Options) -> Result<Destination, Error> {
        let packed = pack_k(&self.widened, root, Toward, self.k, options)?.into_result();
        let mut trees = packed.map_err(|_| Error::InvalidArgument("k trees do not fit"))?;
        let depth_bound = make_shallow(&self.widened, &mut trees, Toward, options)?;
        for arc in trees.iter_mut().flat_map(|tree| &mut tree.arcs) {
            arc.edge = arc
                .edge
                .index()
                .checked_sub(self.graph.edges().len())
                .map_or(arc.edge, |copy| self.copies[copy]);
        }
        trees.sort_by_key(|tree| tree.depth);
        let (mut stretch, vertices) = (0, self.graph.vertex_count());
        let shortest = hops(
            root,
            &Groups::build(vertices, |add| {
                self.graph.for_each_arc(Toward, |from, to, _| add.to(from, to))
            })?,
        )?;
        for tree in &trees {
            let along = hops(
                root,
                &Groups::build(vertices, |add| {
                    tree.arcs.iter().for_each(|arc| add.to(arc.to.0, arc.from.0))
                })?,
            )?;
            stretch = along
                .iter()
                .zip(&shortest)
                .map(|(along, shortest)| along - shortest)
                .fold(stretch, usize::max);
        }
        Ok(Destination {
            root,
            depth: trees.last().map_or(0, |tree| tree.depth),
            trees,
            depth_bound,
            stretch,
        })
    }

    /// The same for each of the `roots` in turn, on all threads. It holds only a few at a time.
    pub fn destinations(
        &self,
        roots: &[VertexId],
        options: &Options,
    ) -> impl Iterator<Item = Result<Destination, Error>> {
        let (threads, alone) = (Threads::all(options), options.threads(1));
        roots
            .chunks(BATCH * threads.count())
            .flat_map(move |roots| threads.map(roots, |&root| self.destination(root, &alone)))
    }
}

fn hops(root: VertexId, children: &Groups<u32>) -> Result<Vec<usize>, Error> {
    let (mut hops, mut search) =
        (memory::filled(children.len(), 0)?, BreadthFirst::new(children.len())?);
    search.reach(root.0);
    while let Some(vertex) = search.scan() {
        children
            .of(vertex)
            .iter()
            .filter(|&&child| search.reach(child))
            .for_each(|&child| hops[child as usize] = hops[vertex as usize] + 1);
    }
    Ok(hops)
}

impl Destination {
    /// Nothing is checked.
    pub fn from_parts(
        root: VertexId,
        trees: Vec<Arborescence>,
        [depth, depth_bound, stretch]: [usize; 3],
    ) -> Self {
        Self { root, trees, depth, depth_bound, stretch }
    }

    /// The table: a row for each router and tree, in that order.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    pub fn hops(&self) -> Result<Vec<Hop>, Error> {
        let arcs = || {
            self.trees
                .iter()
                .enumerate()
                .flat_map(|(tree, own)| own.arcs.iter().map(move |&arc| (tree, arc)))
        };
        let users: HashMap<_, _> = arcs().map(|(tree, arc)| ((arc.edge, arc.from), tree)).collect();
        let mut hops = memory::collect(arcs().map(|(tree, arc)| Hop {
            tree,
            arc,
            bounce: users.get(&(arc.edge, arc.to)).copied(),
        }))?;
        hops.sort_unstable_by_key(|hop| (hop.arc.from, hop.tree));
        Ok(hops)
    }

    /// The way of a packet from `source` while the `failed` links are down. It keeps a *home* tree and one bit:
    ///
    /// 1. It starts on the first tree, which is its home.
    /// 2. At a dead link, if it has not bounced and some tree uses that link the other way, it *bounces*: it goes
    ///    on along that tree.
    /// 3. At any other dead link the next tree becomes its home, and it may bounce again. It is dropped when the
    ///    trees run out.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if a tree leads nowhere from some vertex, or [`Error::OutOfMemory`].
    pub fn route(&self, source: VertexId, failed: &[EdgeId]) -> Result<Route, Error> {
        let (hops, failed) = (self.hops()?, HashSet::<_>::from_iter(failed));
        let (mut arcs, mut at, mut home, mut bounce) = (Vec::new(), source, 0, None);
        while at != self.root && home < self.trees.len() {
            let row = hops.binary_search_by_key(&(at, bounce.unwrap_or(home)), |hop| {
                (hop.arc.from, hop.tree)
            });
            let hop = hops[row.ok().filter(|_| arcs.len() <= 2 * hops.len()).ok_or(
                Error::InvalidArgument("a tree does not lead from the source to the root"),
            )?];
            if !failed.contains(&hop.arc.edge) {
                memory::push(&mut arcs, hop.arc)?;
                at = hop.arc.to;
            } else {
                bounce = hop.bounce.filter(|_| bounce.is_none());
                home += usize::from(bounce.is_none());
            }
        }
        Ok(Route { arrives: at == self.root, arcs })
    }
}
