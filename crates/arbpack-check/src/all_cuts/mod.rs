//! All minimum cuts.
//!
//! Leave out vertex 0, and call a set *tight* if its cut is minimum. Tight sets that overlap have a
//! tight union. So a structure is sound if its *basic* sets are tight, and it is complete if they
//! include the least tight set around each vertex and each edge of one spanning tree. The trees of
//! the proof show which sets those are.
//!
//! This takes time for the sum of the basic sets' sizes, which can be quadratic. So the check has
//! a limit on its effort, and tells how far it got.

mod apart;
mod basic;
mod least;

use crate::rejection::{Rejection, ensure};
use crate::{Cut, Graph, Orientation, Proof, cut, lower_bound};
use std::collections::HashSet;

/// A node of a poset. It stands for its own vertices and those of all nodes below it.
#[derive(Clone, Copy, Debug)]
pub struct Node<'a> {
    /// Its own vertices.
    pub vertices: &'a [u32],
    /// The positions of earlier nodes.
    pub below: &'a [u32],
}

/// What all minimum cuts can be read from.
#[derive(Clone, Copy, Debug)]
pub enum Structure<'a> {
    /// For λ = 0, the (strongly) connected components. No edge may lead to a later one.
    Components(&'a [Vec<u32>]),
    /// For an undirected graph. Node 0 holds vertex 0, and a bridge or cycle starts at its least node.
    Cactus {
        /// The vertices of each node.
        nodes: &'a [Vec<u32>],
        /// The edges on no cycle.
        bridges: &'a [(u32, u32)],
        /// The nodes of each cycle, in order.
        cycles: &'a [Vec<u32>],
    },
    /// For a directed graph: sets without vertex 0, whose overlapping unions are the other cuts.
    Posets {
        /// The sets that λ edges leave.
        leaving: &'a [Node<'a>],
        /// The sets that λ edges enter.
        entering: &'a [Node<'a>],
    },
}

/// An answer about all minimum cuts.
#[derive(Clone, Copy, Debug)]
pub struct Claim<'a> {
    /// λ.
    pub value: u64,
    /// Some distinct minimum cuts.
    pub listed: &'a [Cut<'a>],
    /// How many there are, if that is claimed. For a directed graph they must then all be listed.
    pub count: Option<u64>,
    /// The edges that lie in some minimum cut.
    pub critical: &'a [u32],
    /// The structure.
    pub structure: Structure<'a>,
}

/// How much of a claim was confirmed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub enum Coverage {
    /// The cuts are real and have the value. Without a proof, smaller or other ones may exist.
    Real,
    /// The listed cuts are minimum. The effort did not suffice for the rest.
    Minimum,
    /// All of it.
    All,
}

/// Why a part of the check stopped.
enum Stop {
    Rejected(Rejection),
    Tired,
}

impl From<Rejection> for Stop {
    fn from(rejection: Rejection) -> Self {
        Self::Rejected(rejection)
    }
}

/// The steps that are left.
struct Effort(u64);

impl Effort {
    fn spend(&mut self, steps: usize) -> Result<(), Stop> {
        self.0 = self.0.checked_sub(steps as u64).ok_or(Stop::Tired)?;
        Ok(())
    }
}

/// The sorted sides of the listed cuts. An undirected one has the side without vertex 0.
type Sides = HashSet<Vec<u32>>;

/// Checks `claim` in about `effort` steps, beyond the time of [`lower_bound`] and of [`cut`] for
/// each listed cut. The `proof` must have the root 0.
///
/// # Errors
/// The first thing that is wrong.
///
/// ```
/// use arbpack_check::Graph;
/// use arbpack_check::all_cuts::{Claim, Coverage, Structure, minimum_cuts};
/// let graph = Graph::new(false, 3, &[(0, 1)])?;
/// let structure = Structure::Components(&[vec![0, 1], vec![2]]);
/// let claim = Claim { value: 0, listed: &[], count: Some(1), critical: &[], structure };
/// assert_eq!(minimum_cuts(&graph, claim, None, 1000)?, Coverage::All);
/// # Ok::<(), arbpack_check::Rejection>(())
/// ```
pub fn minimum_cuts(
    graph: &Graph,
    claim: Claim,
    proof: Option<Proof>,
    effort: u64,
) -> Result<Coverage, Rejection> {
    ensure!(graph.vertices >= 2, Graph, "a graph of fewer than two vertices has no cut");
    let mut sides = Sides::new();
    for &listed in claim.listed {
        let value = cut(graph, None, listed)?;
        ensure!(value == claim.value, Value, "a cut has the value {value}, not {}", claim.value);
        let inside = graph.membership(listed.side)?;
        ensure!(
            sides.insert(members(&inside, graph.directed || !inside[0])),
            Repeated,
            "a cut is listed twice"
        );
    }
    if let Some(proof) = proof {
        let shown = lower_bound(graph, None, proof)?;
        ensure!(
            shown == claim.value,
            Bound,
            "the proof shows a connectivity of {shown}, not {}",
            claim.value
        );
        ensure!(proof.root == 0, Bound, "the proof's root is not the first vertex");
    }
    let all_listed = claim.count.filter(|_| graph.directed).map(|_| &sides);
    let counted = claim.count.is_none_or(|count| !graph.directed || count == sides.len() as u64);
    ensure!(counted, Value, "a directed graph's count is not that of the listed cuts");
    let proved = proof.is_some() || claim.value == 0;
    match structure(graph, claim, proof, all_listed, &mut Effort(effort)) {
        Err(Stop::Rejected(rejection)) => Err(rejection),
        _ if !proved => Ok(Coverage::Real),
        Err(Stop::Tired) => Ok(Coverage::Minimum),
        Ok(()) => Ok(Coverage::All),
    }
}

fn members(inside: &[bool], wanted: bool) -> Vec<u32> {
    (0..inside.len() as u32).filter(|&vertex| inside[vertex as usize] == wanted).collect()
}

fn structure(
    graph: &Graph,
    claim: Claim,
    proof: Option<Proof>,
    all_listed: Option<&Sides>,
    effort: &mut Effort,
) -> Result<(), Stop> {
    let fits = match claim.structure {
        Structure::Components(_) => claim.value == 0,
        Structure::Cactus { .. } => claim.value > 0 && !graph.directed,
        Structure::Posets { .. } => claim.value > 0 && graph.directed,
    };
    ensure!(fits, Value, "the structure is not of the kind that this graph needs");
    let (count, families) = match claim.structure {
        Structure::Components(components) => {
            (apart::check(graph, components, all_listed, effort)?, vec![])
        }
        Structure::Cactus { nodes, bridges, cycles } => {
            let (count, sets) = basic::of_cactus(graph, nodes, bridges, cycles, effort)?;
            (Some(count), vec![(Orientation::Away, sets)])
        }
        Structure::Posets { leaving, entering } => {
            let (leaving, entering) = (
                basic::of_poset(graph, leaving, effort)?,
                basic::of_poset(graph, entering, effort)?,
            );
            (None, vec![(Orientation::Toward, leaving), (Orientation::Away, entering)])
        }
    };
    let counted = graph.directed || claim.count.is_none() || claim.count == count;
    ensure!(counted, Value, "the count is not that of the structure");
    let empty = claim.value > 0 && families.iter().all(|(_, sets)| sets.is_empty());
    ensure!(!empty, Cut, "the structure holds no cut");
    let mut critical = Vec::new();
    for (orientation, sets) in &families {
        critical.extend(basic::check_tight(graph, *orientation, claim.value, sets, effort)?);
        if let Some(proof) = proof {
            let trees = if *orientation == Orientation::Away { proof.away } else { proof.toward };
            least::check(graph, *orientation, trees, sets, effort)?;
        }
        if let Some(sides) = all_listed {
            basic::check_listed(graph, *orientation, sets, sides, effort)?;
        }
    }
    critical.sort_unstable();
    critical.dedup();
    let mut claimed = claim.critical.to_vec();
    claimed.sort_unstable();
    ensure!(claimed == critical, Value, "the critical edges are not those of the structure's cuts");
    Ok(())
}
