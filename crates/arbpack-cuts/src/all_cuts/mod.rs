//! All minimum cuts, read off a complete λ-intersection (Gabow, 1991).
//!
//! A set without the root is *tight* if just λ edges enter it. That is so exactly when it is
//! connected in every tree, and no free arc enters it.
//!
//! | Module | Job |
//! |---|---|
//! | `order` | The least tight set around each vertex and tree arc, ordered by inclusion |
//! | `walk` | The search that finds that order |
//! | `bulk` | A heuristic that finds its largest classes first |
//! | `poset` | That order as the answer for a directed graph, and the listing of its sets |
//! | `cactus` | The cactus of an undirected graph, built from that order |
//! | `apart` | λ = 0, where the components are the answer |

mod apart;
mod bulk;
mod cactus;
mod order;
mod poset;
mod walk;

pub use cactus::Cactus;
pub use poset::Poset;

use crate::{Cut, EdgeId, Error, Graph, Options, Proof, VertexId, components};
use order::Order;
use roundrobin::climb::{complete_intersection, free_arcs};
use roundrobin::sets::Groups;
use roundrobin::threads::Threads;
use roundrobin::{Bounds, Orientation, bounds_with_forests, memory};

/// What all minimum cuts can be read from.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Structure {
    /// λ = 0: the [`components`]. A side is a union of them that no edge leaves.
    Components(Vec<Vec<VertexId>>),
    /// The cuts of a connected undirected graph.
    Cactus(Cactus),
    /// The cuts of a strongly connected directed graph, as sets without vertex 0.
    Posets {
        /// The sets that λ edges leave.
        leaving: Poset,
        /// The sets that λ edges enter.
        entering: Poset,
    },
}

/// All minimum cuts of a graph.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MinimumCuts {
    /// λ.
    pub connectivity: u64,
    /// How many there are, an undirected cut counting once. Unknown for a directed graph, and
    /// past 64 components.
    pub count: Option<u64>,
    /// The edges that lie in some minimum cut, in rising order.
    pub critical: Vec<EdgeId>,
    /// The cuts, in little space.
    pub structure: Structure,
    /// That no cut is smaller, if the options asked.
    pub proof: Option<Proof>,
}

/// All minimum cuts. On top of finding λ it takes O(m + λn) space, and about that time for each
/// level to which the cuts are nested. With large capacities it first packs trees with counts.
///
/// # Errors
/// [`Error::TooFewVertices`], [`Error::Cancelled`] or [`Error::OutOfMemory`].
///
/// ```
/// use arbpack_cuts::{EdgeId, Graph, Options, minimum_cuts};
/// let graph = Graph::undirected(3, &[(0, 1), (0, 1), (1, 2)])?;
/// let cuts = minimum_cuts(&graph, &Options::new())?;
/// assert_eq!((cuts.count, cuts.critical), (Some(1), vec![EdgeId(2)]));
/// # Ok::<(), arbpack_cuts::Error>(())
/// ```
pub fn minimum_cuts(graph: &Graph, options: &Options) -> Result<MinimumCuts, Error> {
    let Bounds { cut, proof, forests } = bounds_with_forests(graph, None, u64::MAX, options)?;
    let least = cut.expect("every cut is below the limit");
    let order = |orientation| match forests.get(usize::from(orientation == Orientation::Toward)) {
        Some(forests) => {
            Order::new(graph, forests, &free_arcs(graph, orientation, forests)?, options)
        }
        None => {
            let (forests, pool) =
                complete_intersection(graph, VertexId(0), orientation, least.value, options)?;
            Order::new(graph, &forests, &pool, options)
        }
    };
    let edges =
        graph.edges().iter().zip(0..).filter(|&(_, edge)| graph.capacity(edge as usize) > 0);
    let critical = |is_critical: &dyn Fn(u32, u32) -> bool| {
        let critical = edges.clone().filter(|&(&(tail, head), _)| is_critical(tail, head));
        memory::collect(critical.map(|(_, edge)| EdgeId(edge)))
    };
    let (count, critical, structure) = if least.value == 0 {
        let components = components(graph)?;
        let unions = 1u64.checked_shl(components.len() as u32 - 1).map(|all| all - 1);
        (unions.filter(|_| !graph.is_directed()), Vec::new(), Structure::Components(components))
    } else if graph.is_directed() {
        let (entering, leaving) = Threads::for_solvers(graph, options)
            .both(|| order(Orientation::Away), || order(Orientation::Toward));
        let (entering, leaving) = (entering?, leaving?);
        let critical = critical(&|tail, head| {
            entering.is_critical(tail, head) || leaving.is_critical(head, tail)
        })?;
        (
            None,
            critical,
            Structure::Posets { leaving: Poset::new(leaving)?, entering: Poset::new(entering)? },
        )
    } else {
        let cactus = Cactus::new(&order(Orientation::Away)?)?;
        let node = |vertex| cactus.node_of(VertexId(vertex));
        (
            Some(cactus.count()),
            critical(&|tail, head| node(tail) != node(head))?,
            Structure::Cactus(cactus),
        )
    };
    Ok(MinimumCuts { connectivity: least.value, count, critical, structure, proof })
}

impl MinimumCuts {
    /// Each minimum cut once, made when it is asked for. `graph` must be the graph that was solved.
    /// An undirected cut takes time for its side. A directed one takes polynomial time.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if `graph` is seen to be another, or [`Error::OutOfMemory`].
    pub fn list<'a>(&'a self, graph: &'a Graph) -> Result<impl Iterator<Item = Cut> + 'a, Error> {
        let vertices = match &self.structure {
            Structure::Components(components) => components.iter().map(Vec::len).sum(),
            Structure::Cactus(cactus) => cactus.vertex_count(),
            Structure::Posets { leaving, .. } => leaving.vertex_count(),
        };
        if vertices != graph.vertex_count()
            || self.critical.iter().any(|edge| edge.index() >= graph.edges().len())
        {
            return Err(Error::InvalidArgument("these are the cuts of another graph"));
        }
        // Each set comes with whether it is the side, or what the side leaves out.
        let sets: Box<dyn Iterator<Item = (Vec<VertexId>, bool)>> = match &self.structure {
            Structure::Components(components) => {
                Box::new(apart::sides(graph, components)?.map(|set| (set, true)))
            }
            Structure::Cactus(cactus) => Box::new(cactus.sides().map(|set| (set.to_vec(), true))),
            Structure::Posets { leaving, entering } => Box::new(
                (leaving.sets()?.map(|set| (set, true)))
                    .chain(entering.sets()?.map(|set| (set, false))),
            ),
        };
        let incident = Groups::build(vertices, |add| {
            for edge in &self.critical {
                let (tail, head) = graph.edges()[edge.index()];
                add.to(tail, edge.0);
                add.to(head, edge.0);
            }
        })?;
        let mut inside = memory::filled(vertices, false)?;
        Ok(sets.map(move |(set, is_side)| {
            set.iter().for_each(|vertex| inside[vertex.index()] = true);
            let crosses = |edge: &EdgeId| {
                let (tail, head) = graph.edges()[edge.index()];
                let (tail, head) = (inside[tail as usize], inside[head as usize]);
                tail != head && (tail == is_side || !graph.is_directed())
            };
            let edges = set.iter().flat_map(|vertex| incident.of(vertex.0)).copied().map(EdgeId);
            let mut edges: Vec<EdgeId> = edges.filter(crosses).collect();
            edges.sort_unstable();
            let mut side = set.clone();
            if is_side && side.len() < vertices / 16 {
                side.sort_unstable();
            } else {
                side = (0..vertices as u32)
                    .map(VertexId)
                    .filter(|at| inside[at.index()] == is_side)
                    .collect();
            }
            set.iter().for_each(|vertex| inside[vertex.index()] = false);
            Cut::new(side, edges, self.connectivity)
        }))
    }
}
