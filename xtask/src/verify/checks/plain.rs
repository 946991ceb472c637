//! The solvers' answers as the plain slices that the checkers take.

use arbpack::Arborescence;
use arbpack_check as check;
use roundrobin::{Arc, Cut, Orientation, Proof, Tree, VertexId};

pub(crate) fn vertices(vertices: &[VertexId]) -> Vec<u32> {
    vertices.iter().map(|vertex| vertex.0).collect()
}

pub(crate) fn sets(sets: &[Vec<VertexId>]) -> Vec<Vec<u32>> {
    sets.iter().map(|set| vertices(set)).collect()
}

pub(crate) fn orientation(orientation: Orientation) -> check::Orientation {
    match orientation {
        Orientation::Away => check::Orientation::Away,
        Orientation::Toward => check::Orientation::Toward,
    }
}

fn arcs(arcs: &[Arc]) -> Vec<check::Arc> {
    arcs.iter().map(|arc| (arc.edge.0, arc.from.0, arc.to.0).into()).collect()
}

pub(crate) struct PlainCut(Vec<u32>, Vec<u32>);

impl PlainCut {
    pub fn new(cut: &Cut) -> Self {
        Self(vertices(&cut.side), cut.edges.iter().map(|edge| edge.0).collect())
    }

    pub fn view(&self) -> check::Cut<'_> {
        check::Cut { side: &self.0, edges: &self.1 }
    }
}

pub(crate) struct PlainTrees(Vec<(Vec<check::Arc>, u64)>);

impl PlainTrees {
    pub fn new<'a>(trees: impl IntoIterator<Item = &'a Tree>) -> Self {
        Self(trees.into_iter().map(|tree| (arcs(&tree.arcs), tree.count)).collect())
    }

    pub fn view(&self) -> Vec<check::Tree<'_>> {
        self.0.iter().map(|(arcs, count)| check::Tree { arcs, count: *count }).collect()
    }
}

/// Calls `check` with the proofs.
pub(crate) fn with_proofs<T>(proofs: &[Proof], check: impl FnOnce(&[check::Proof]) -> T) -> T {
    let owned: Vec<_> =
        proofs.iter().map(|proof| [&proof.away, &proof.toward].map(PlainTrees::new)).collect();
    let trees: Vec<_> = owned.iter().map(|ways| ways.each_ref().map(PlainTrees::view)).collect();
    let view = proofs.iter().zip(&trees).map(|(proof, [away, toward])| check::Proof {
        root: proof.root.0,
        away,
        toward,
    });
    check(&view.collect::<Vec<_>>())
}

/// Calls `check` with the proof, which must be there.
pub(crate) fn with_proof<T>(
    proof: &Option<Proof>,
    check: impl FnOnce(check::Proof) -> Result<T, check::Rejection>,
) -> anyhow::Result<T> {
    anyhow::ensure!(proof.is_some(), "the proof is missing");
    Ok(with_proofs(proof.as_slice(), |proofs| check(proofs[0]))?)
}

/// Calls `check` with the trees.
pub(crate) fn with_packing<T>(
    trees: &[Arborescence],
    check: impl FnOnce(&[check::Arborescence]) -> T,
) -> T {
    let owned: Vec<_> =
        trees.iter().map(|tree| (vertices(&tree.roots), arcs(&tree.arcs))).collect();
    let view = trees.iter().zip(&owned).map(|(tree, (roots, arcs))| check::Arborescence {
        roots,
        arcs,
        count: tree.count,
        depth: Some(tree.depth),
    });
    check(&view.collect::<Vec<_>>())
}
