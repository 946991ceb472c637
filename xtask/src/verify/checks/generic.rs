//! The generic layer against round robin.

use super::Instance;
use anyhow::{Result, ensure};
use matroid_core::{Graphic, Partition, Union, intersect};
use roundrobin::{Options, Orientation, VertexId, is_k_connected_from};

/// The most arcs that the generic layer is given.
const MOST_ARCS: usize = 500;

/// The paper's two matroids.
pub(crate) struct Matroids {
    /// The edge of each element.
    pub edges: Vec<usize>,
    pub forests: Union<Graphic>,
    pub heads: Partition,
}

impl Matroids {
    /// An edge is an element for each way and each copy that k trees could use, unless that makes
    /// too many.
    pub fn new(
        instance: &Instance,
        (root, orientation): (VertexId, Orientation),
        k: u64,
    ) -> Result<Option<Self>> {
        let graph = instance.oriented(orientation);
        let copies =
            graph.arcs().flat_map(|arc| (0..instance.capacity(arc.0).min(k)).map(move |_| arc));
        let arcs: Vec<_> = copies.filter(|arc| arc.2 != root.0).take(MOST_ARCS + 1).collect();
        if arcs.len() > MOST_ARCS {
            return Ok(None);
        }
        Ok(Some(Self {
            edges: arcs.iter().map(|arc| arc.0).collect(),
            forests: Union::copies(
                Graphic::new(arcs.iter().map(|arc| (arc.1, arc.2))),
                k as usize,
            )?,
            heads: Partition::new(arcs.iter().map(|arc| arc.2), |_| k as usize),
        }))
    }
}

pub(crate) fn check(instance: &Instance) -> Result<()> {
    let graph = instance.for_solver()?;
    let (root, orientation) = instance.draw_root(&mut instance.rng());
    for k in 1..=6 {
        let Some(Matroids { forests, heads, .. }) =
            Matroids::new(instance, (root, orientation), k)?
        else {
            break;
        };
        let complete =
            intersect(&forests, &heads)?.set.len() == k as usize * (graph.vertex_count() - 1);
        let holds = is_k_connected_from(&graph, root, orientation, k, &Options::new())?.holds();
        ensure!(complete == holds, "for k = {k} the generic layer says {complete}");
        if !holds {
            break;
        }
    }
    Ok(())
}
