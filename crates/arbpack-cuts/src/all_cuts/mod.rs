//! All minimum cuts, read off a complete λ-intersection (Gabow, 1991).
//!
//! A set without the root is *tight* if just λ edges enter it. That is so exactly when it is
//! connected in every tree, and no free arc enters it.
//!
//! | Module | Job |
//! |---|---|
//! | `elements` | What a tight set needs if it holds a vertex or a tree arc |
//! | `classes` | The elements that need each other |
//! | `large_classes` | A heuristic that finds the largest classes first |
//! | `needs` | Which classes need which |
//! | `order` | All that in turn: the least tight sets, ordered by inclusion |
//! | `kernel` | A smaller graph with the same order |
//! | `poset` | That order as the answer for a directed graph |
//! | `cactus` | The cactus of an undirected graph, built from that order |
//! | `apart` | λ = 0, where the components are the answer |
//! | `list` | The cuts one by one |
//! | `saved` | The forms in which serde stores a cactus and a poset |

mod apart;
mod cactus;
mod classes;
mod elements;
mod kernel;
mod large_classes;
mod list;
mod needs;
mod order;
mod poset;
#[cfg(feature = "serde")]
mod saved;

pub use cactus::Cactus;
pub use poset::Poset;

use crate::{EdgeId, Error, Graph, Options, Proof, VertexId, components};
use arbpack_graph::text::{Counted, Listed};
use arbpack_graph::threads::Threads;
use arbpack_graph::{Orientation, memory};
use order::Order;
use roundrobin::engine::{self, Outcome};
use std::fmt;

/// What all minimum cuts can be read from.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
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
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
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

impl fmt::Display for MinimumCuts {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.count {
            Some(count) => Counted(count, "minimum cut").fmt(out)?,
            None => out.write_str("the minimum cuts")?,
        }
        write!(out, " of {}, among the edges {}", self.connectivity, Listed(&self.critical))
    }
}

/// All minimum cuts. On top of finding λ it takes O(m + λn) space, and a cactus takes log n times as
/// much time. So does a poset, unless its sets overlap in many ways. With capacities, all that is
/// done on what is left once the vertices that no minimum cut parts are merged.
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
    let Outcome { cut, proof, forests, .. } = engine::solve(graph, None, u64::MAX, options)?;
    let least = cut.expect("every cut is below the limit");
    let order = |way| match forests.get(usize::from(way == Orientation::Toward)) {
        Some(forests) => Order::new(graph, forests, way, options),
        None => kernel::order(graph, way, least.value, options),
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
        let both = [Orientation::Away, Orientation::Toward];
        let [entering, leaving] = Threads::for_solvers(graph, options).pair(both, order);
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
