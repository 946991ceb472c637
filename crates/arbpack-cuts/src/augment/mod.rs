//! The fewest new edges that make a graph k-edge-connected, by Frank's method (1992).
//!
//! 1. `extension` gives each vertex as few *stubs*, or loose ends of new edges, as will do. The
//!    sets that need all their stubs are the witness.
//! 2. `splitting` joins the stubs in pairs. The theorems of Lovász and Mader say that it can.
//!    `pairing` first tries a guess.
//!
//! A directed graph has stubs of two kinds, one for the edges that leave and one for those that
//! enter.

mod extension;
mod pairing;
mod splitting;

use crate::{Error, Graph, Method, Options, VertexId, named};
use arbpack_graph::components::number_components;
use arbpack_graph::memory;
use arbpack_graph::sets::Groups;
use arbpack_graph::text::{Counted, Listed};
use arbpack_graph::threads::Threads;
use extension::Extension;
use roundrobin::{Orientation, Verdict, is_k_connected};
use std::fmt;

/// Parallel new edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct NewEdge {
    /// The tail.
    pub from: VertexId,
    /// The head.
    pub to: VertexId,
    /// How many there are.
    pub count: u64,
}

/// Disjoint sets that fall short of the target. A new edge helps one of them at most, or two in an
/// undirected graph. For an undirected target of 1 they are the components.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Witness {
    /// The sets.
    pub sets: Vec<Vec<VertexId>>,
    /// Whether it is the edges that enter them, rather than leave them, that are too few.
    pub entering: bool,
}

/// New edges, and why no fewer will do.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Augmentation {
    /// The new edges, in order of their ends.
    pub added: Vec<NewEdge>,
    /// The sum of their counts.
    pub total: u64,
    /// The proof that the total is least.
    pub witness: Witness,
    /// The connectivity that they reach.
    pub target: u64,
}

impl fmt::Display for NewEdge {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{} -> {}", self.from, self.to)?;
        if self.count == 1 { Ok(()) } else { write!(out, " ({} times)", self.count) }
    }
}

impl fmt::Display for Augmentation {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (total, added) = (Counted(self.total, "new edge"), Listed(&self.added));
        write!(out, "a connectivity of {} takes {total}: {added}", self.target)
    }
}

impl Augmentation {
    /// `graph` with the new edges after its own. Without capacities, each is repeated as often as
    /// its count says.
    ///
    /// # Errors
    /// Those of [`Graph::new`] and [`Graph::with_capacities`], or [`Error::OutOfMemory`].
    pub fn apply(&self, graph: &Graph) -> Result<Graph<'static>, Error> {
        let copies = |edge: &NewEdge| if graph.capacities().is_some() { 1 } else { edge.count };
        if self.added.iter().map(copies).fold(0, u64::saturating_add) > Graph::LIMIT as u64 {
            return Err(Error::TooLarge);
        }
        let new =
            self.added.iter().flat_map(|edge| (0..copies(edge)).map(|_| (edge.from.0, edge.to.0)));
        let edges = memory::collect(graph.edges().iter().copied().chain(new))?;
        let larger = Graph::new(graph.is_directed(), graph.vertex_count(), edges)?;
        let Some(capacities) = graph.capacities() else { return Ok(larger) };
        let counts = self.added.iter().map(|edge| edge.count);
        larger.with_capacities(memory::collect(capacities.iter().copied().chain(counts))?)
    }
}

/// The fewest new edges, parallel ones allowed, that raise the connectivity to `target`. A graph
/// of fewer than two vertices needs none.
///
/// Takes a flow for each vertex and about one for each distinct new edge. A flow ends at the
/// nearest stubs, so most are short. The size of the target does not matter to the bound.
///
/// # Errors
/// [`Error::Overflow`] if the target times the vertex count nears 2⁶², [`Error::Cancelled`] or
/// [`Error::OutOfMemory`].
///
/// ```
/// use arbpack_cuts::{Graph, Options, augment};
/// let path = Graph::directed(3, &[(0, 1), (1, 2)])?;
/// let added = augment(&path, 1, &Options::new())?.added;
/// assert_eq!((added.len(), added[0].from.0, added[0].to.0), (1, 2, 0));
/// # Ok::<(), arbpack_cuts::Error>(())
/// ```
pub fn augment(graph: &Graph, target: u64, options: &Options) -> Result<Augmentation, Error> {
    let verdict = match graph.vertex_count() {
        0..2 => Verdict::Yes(None),
        _ => is_k_connected(graph, target, &options.proof(false))?,
    };
    let (mut added, witness) = match verdict {
        Verdict::Yes(_) => Default::default(),
        Verdict::No(_) if target == 1 && !graph.is_directed() => join_components(graph)?,
        Verdict::No(_) if target > (1 << 62) / (graph.vertex_count() as u64 + 1) => {
            return Err(Error::Overflow("the target"));
        }
        Verdict::No(cut) => {
            let extend = |orientation| Extension::new(graph, orientation, target, &cut, options);
            let mut extensions = if graph.is_directed() {
                let both = [Orientation::Away, Orientation::Toward];
                let [leaving, entering] = Threads::for_solvers(graph, options).pair(both, extend);
                vec![leaving?, entering?]
            } else {
                vec![extend(Orientation::Away)?]
            };
            let neediest = extensions.iter_mut().max_by_key(|extension| extension.stubs());
            let witness = neediest.map(|extension| std::mem::take(&mut extension.witness));
            let total = splitting::even_out(&mut extensions);
            let guess = (options.method == Method::Auto)
                .then(|| pairing::guess(graph, &extensions, total, options));
            let added = guess
                .transpose()?
                .flatten()
                .map_or_else(|| splitting::join_stubs(extensions, total, options), Ok)?;
            (added, witness.unwrap_or_default())
        }
    };
    added.sort_unstable();
    Ok(Augmentation { total: added.iter().map(|edge| edge.count).sum(), added, witness, target })
}

fn join_components(graph: &Graph) -> Result<(Vec<NewEdge>, Witness), Error> {
    let (numbers, count) = number_components(graph)?;
    let sets: Vec<_> =
        Groups::members(count, &numbers)?.iter().map(named).collect::<Result<_, _>>()?;
    let added = sets.windows(2).map(|pair| NewEdge { from: pair[0][0], to: pair[1][0], count: 1 });
    Ok((memory::collect(added)?, Witness { sets, entering: false }))
}
