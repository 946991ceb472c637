//! The paper's two matroids, for the generic layer to intersect.

use crate::Instance;
use arbpack_graph::{Orientation, VertexId};
use matroid_core::{Graphic, Partition, Union};

/// The most arcs that the generic layer is given.
const MOST_ARCS: usize = 500;

/// The paper's two matroids.
pub struct Matroids {
    /// The edge of each element.
    pub edges: Vec<usize>,
    /// The sets that k forests cover.
    pub forests: Union<Graphic>,
    /// The sets with at most k arcs into each vertex.
    pub heads: Partition,
}

impl Matroids {
    /// An edge is an element for each way and each copy that k trees could use, unless that makes
    /// too many.
    pub fn new(
        instance: &Instance,
        (root, orientation): (VertexId, Orientation),
        k: u64,
    ) -> Option<Self> {
        let graph = instance.oriented(orientation);
        let copies =
            graph.arcs().flat_map(|arc| (0..instance.capacity(arc.0).min(k)).map(move |_| arc));
        let arcs: Vec<_> = copies.filter(|arc| arc.2 != root.0).take(MOST_ARCS + 1).collect();
        if arcs.len() > MOST_ARCS {
            return None;
        }
        Some(Self {
            edges: arcs.iter().map(|arc| arc.0).collect(),
            forests: Union::copies(Graphic::new(arcs.iter().map(|arc| (arc.1, arc.2))), k as usize)
                .expect("few trees"),
            heads: Partition::new(arcs.iter().map(|arc| arc.2), |_| k as usize),
        })
    }
}
