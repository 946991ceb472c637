//! All minimum cuts.
//!
//! Leave out vertex 0, and call a set *tight* if its cut is minimum. Tight sets that overlap have a
//! tight union. So a structure is sound if its *basic* sets are tight, and it is complete if they
//! include the least tight set around each vertex and each edge of one spanning tree. The trees of
//! the proof show which sets those are.
//!
//! λ comes first, whatever the effort: a real cut bounds it from above, and the proof from below.
//! With the proof the rest takes near-linear time for a cactus, and for a poset whose sets mostly
//! nest. In the worst case a poset takes quadratic time, because its order has to be searched.
//! Without the proof, each basic set takes a pass over the graph.

mod apart;
mod family;
mod lists;
mod tight;
mod trees;

use crate::rejection::{Fault, Rejection, ensure};
use crate::{Cut, Graph, Orientation, Proof, cut, lower_bound};
use family::Family;
use std::collections::HashSet;
use trees::Trees;

/// A node of a poset. It stands for its own vertices and those of all nodes below it.
#[derive(Clone, Copy, Debug)]
pub struct Node<'a> {
    /// Its own vertices.
    pub vertices: &'a [u32],
    /// The positions of earlier nodes. Every smaller set within its own must be an earlier node's.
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
    /// The listed cuts and those of the structure have the value, and the critical edges are theirs.
    /// Without a proof, smaller or other cuts may exist, so the count is not confirmed either.
    Real,
    /// λ is proved, and the listed cuts are minimum. The effort did not suffice for the rest.
    Minimum,
    /// All of it.
    All,
}

impl Coverage {
    /// For use with `?` where only the whole claim will do.
    ///
    /// # Errors
    /// [`Fault::Unchecked`] unless it is [`Coverage::All`].
    pub fn into_result(self) -> Result<(), Rejection> {
        ensure!(self != Self::Real, Unchecked, "without a proof, smaller or other cuts may exist");
        ensure!(self == Self::All, Unchecked, "the effort did not suffice to check the structure");
        Ok(())
    }
}

/// Why a part of the check stopped.
enum Stop {
    Rejected(Rejection),
    OutOfEffort,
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
        self.0 = self.0.checked_sub(steps as u64).ok_or(Stop::OutOfEffort)?;
        Ok(())
    }
}

/// The sorted sides of the listed cuts. An undirected one has the side without vertex 0.
type Sides = HashSet<Vec<u32>>;

/// Checks `claim` in about `effort` steps, beyond the time of [`lower_bound`], and of [`cut`] for
/// each listed cut and one more. The `proof` must have the root 0.
///
/// # Errors
/// The first thing that is wrong, or [`Fault::Unchecked`] if the effort runs out and there is no
/// proof, so that nothing is confirmed.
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
        Err(Stop::OutOfEffort) if proved => Ok(Coverage::Minimum),
        Err(Stop::OutOfEffort) => {
            Err(Rejection::new(Fault::Unchecked, "without a proof, the effort did not suffice"))
        }
        Ok(()) => Ok(if proved { Coverage::All } else { Coverage::Real }),
    }
}

fn members(inside: &[bool], wanted: bool) -> Vec<u32> {
    (0..inside.len() as u32).filter(|&vertex| inside[vertex as usize] == wanted).collect()
}

/// Spends no effort until a cut of the claimed value is confirmed.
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
            let (family, count) = Family::of_cactus(graph, nodes, bridges, cycles)?;
            (Some(count), vec![family])
        }
        Structure::Posets { leaving, entering } => {
            let leaving = Family::of_poset(graph, Orientation::Toward, leaving)?;
            (None, vec![leaving, Family::of_poset(graph, Orientation::Away, entering)?])
        }
    };
    let counted = graph.directed || claim.count.is_none() || claim.count == count;
    ensure!(counted, Value, "the count is not that of the structure");
    let mut is_critical = vec![false; graph.edges.len()];
    match families.iter().find(|family| family.len() > 0) {
        Some(family) => {
            family.count_cut(graph, 0, claim.value, &mut is_critical, &mut Effort(u64::MAX))?
        }
        None => ensure!(claim.value == 0, Cut, "the structure holds no cut"),
    }
    for family in &families {
        let Some(proof) = proof else {
            (1..family.len()).try_for_each(|node| {
                family.count_cut(graph, node, claim.value, &mut is_critical, effort)
            })?;
            continue;
        };
        let given = if family.orientation == Orientation::Away { proof.away } else { proof.toward };
        let k: u64 = given.iter().map(|tree| tree.count).sum();
        // The other orientation sets λ, and this one has no cut so small.
        if k > claim.value {
            ensure!(family.len() == 0, Value, "a cut of the structure is not minimum");
            continue;
        }
        let trees = Trees::new(graph, family.orientation, given)?;
        let firsts = tight::check_sound(family, &trees, effort)?;
        let classes = tight::check_complete(family, &trees, &firsts, effort)?;
        // An arc enters the least set of its head unless that set holds the arc.
        for (tree, &arc) in given
            .iter()
            .enumerate()
            .flat_map(|(at, tree)| tree.arcs.iter().map(move |arc| (at, arc)))
        {
            let head = family.orientation.parent_and_child(arc).1;
            is_critical[arc.edge as usize] |=
                classes[trees.element_of(tree, arc) as usize] != classes[head as usize];
        }
        if let Some(sides) = all_listed {
            let arcs =
                (0..).zip(&trees.rooted[0].parents).zip(firsts).filter(|arc| arc.1 != lists::NONE);
            let arcs: Vec<_> = arcs.map(|((child, &parent), node)| (child, parent, node)).collect();
            family.check_listed(graph, &arcs, sides, effort)?;
        }
    }
    let mut claimed = claim.critical.to_vec();
    claimed.sort_unstable();
    ensure!(
        claimed == members(&is_critical, true),
        Value,
        "the critical edges are not those of the structure's cuts"
    );
    Ok(())
}
