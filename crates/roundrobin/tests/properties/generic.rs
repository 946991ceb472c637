//! The generic layer against round robin.

use anyhow::{Result, ensure};
use arbpack_testkit::{Instance, Matroids};
use matroid_core::intersect;
use roundrobin::{Options, is_k_connected_from};

pub(crate) fn check(instance: &Instance) -> Result<()> {
    let graph = instance.for_solver();
    let (root, orientation) = instance.draw_root(&mut instance.rng());
    for k in 1..=6 {
        let Some(Matroids { forests, heads, .. }) = Matroids::new(instance, (root, orientation), k)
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
