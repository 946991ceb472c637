//! The forms in which serde stores a cactus and a poset. Reading one checks that it is well formed,
//! so that no method panics. Whether it is true is for `verify` to say.

use super::elements::NO_CLASS;
use super::{Cactus, Poset};
use crate::{Error, VertexId};
use arbpack_graph::sets::Groups;
use serde::{Deserialize, Serialize};

const MALFORMED: Error = Error::InvalidArgument("the structure of the cuts is malformed");

fn require(holds: bool) -> Result<(), Error> {
    if holds { Ok(()) } else { Err(MALFORMED) }
}

/// The position among `sets` of each vertex's set, or `NO_CLASS`.
fn positions<'a>(
    sets: impl Iterator<Item = &'a Vec<VertexId>>,
    vertices: usize,
) -> Result<Vec<u32>, Error> {
    let mut positions = vec![NO_CLASS; vertices];
    for (set, position) in sets.zip(0..) {
        for vertex in set {
            let slot = positions.get_mut(vertex.index()).ok_or(MALFORMED)?;
            require(std::mem::replace(slot, position) == NO_CLASS)?;
        }
    }
    Ok(positions)
}

#[derive(Serialize, Deserialize)]
pub(super) struct SavedCactus {
    nodes: Vec<Vec<VertexId>>,
    bridges: Vec<(u32, u32)>,
    cycles: Vec<Vec<u32>>,
}

impl From<Cactus> for SavedCactus {
    fn from(cactus: Cactus) -> Self {
        Self {
            nodes: cactus.nodes().map(<[_]>::to_vec).collect(),
            cycles: cactus.cycles().map(<[_]>::to_vec).collect(),
            bridges: cactus.bridges,
        }
    }
}

impl TryFrom<SavedCactus> for Cactus {
    type Error = Error;

    fn try_from(saved: SavedCactus) -> Result<Self, Error> {
        let (order, count) = (saved.nodes.concat(), saved.nodes.len());
        let nodes = positions(saved.nodes.iter(), order.len())?;
        require(count > 0 && saved.cycles.iter().all(|cycle| cycle.len() >= 4))?;
        let on_cycles =
            saved.cycles.iter().flat_map(|cycle| cycle[1..].iter().map(|&node| (cycle[0], node)));
        let mut parents = vec![None; count];
        for (parent, child) in saved.bridges.iter().copied().chain(on_cycles) {
            let slot = parents.get_mut(child as usize).ok_or(MALFORMED)?;
            require(parent < child && slot.replace(parent as usize).is_none())?;
        }
        // The nodes must be numbered depth first, and along each cycle.
        let mut sizes = vec![1; count];
        for node in (1..count).rev() {
            sizes[parents[node].ok_or(MALFORMED)?] += sizes[node];
        }
        let end = |node: usize| node + sizes[node];
        require(
            (1..count).all(|node| parents[node].is_some_and(|parent| end(node) <= end(parent))),
        )?;
        let mut neighbours = saved.cycles.iter().flat_map(|cycle| cycle[1..].windows(2));
        require(neighbours.all(|pair| end(pair[0] as usize) == pair[1] as usize))?;

        let mut starts = vec![0];
        saved.nodes.iter().for_each(|own| starts.push(starts[starts.len() - 1] + own.len() as u32));
        let runs =
            (0..count).map(|node| (starts[node]..starts[node + 1], starts[end(node)])).collect();
        let mut cycles = Groups::default();
        saved.cycles.into_iter().try_for_each(|cycle| cycles.push(cycle))?;
        Ok(Self { nodes, order, runs, bridges: saved.bridges, cycles })
    }
}

#[derive(Serialize, Deserialize)]
pub(super) struct SavedPoset {
    nodes: Vec<(Vec<VertexId>, Vec<u32>)>,
    /// What the listing goes by: each vertex's parent in a spanning tree, and the least node that
    /// holds both.
    tree: Vec<(u32, Option<u32>)>,
}

impl From<Poset> for SavedPoset {
    fn from(poset: Poset) -> Self {
        let arc = |&(parent, node): &(u32, u32)| (parent, (node != NO_CLASS).then_some(node));
        Self {
            nodes: poset.nodes().map(|(own, below)| (own, below.to_vec())).collect(),
            tree: poset.first_tree.iter().map(arc).collect(),
        }
    }
}

impl TryFrom<SavedPoset> for Poset {
    type Error = Error;

    fn try_from(SavedPoset { nodes, tree }: SavedPoset) -> Result<Self, Error> {
        let vertex_classes = positions(nodes.iter().map(|node| &node.0), tree.len())?;
        let is_known = |&(parent, node): &(u32, Option<u32>)| {
            (parent as usize) < tree.len() && node.is_none_or(|node| (node as usize) < nodes.len())
        };
        require(tree.iter().all(is_known))?;
        let mut needs = Groups::default();
        for ((_, below), node) in nodes.into_iter().zip(0..) {
            require(below.iter().all(|&below| below < node))?;
            needs.push(below)?;
        }
        let first_tree = tree.into_iter().map(|(parent, node)| (parent, node.unwrap_or(NO_CLASS)));
        Self::from_parts(vertex_classes, first_tree.collect(), needs)
    }
}
