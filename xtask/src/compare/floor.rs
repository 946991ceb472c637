//! The practical floor under any solver: one breadth-first search.

use anyhow::Result;
use arbpack_graph::search::BreadthFirst;
use arbpack_graph::sets::Groups;
use arbpack_testkit::Graph;
use std::hint::black_box;
use std::time::Instant;

/// The seconds of the fastest of three searches from vertex 0. Unlike a solver's time, this leaves
/// out building the adjacency arrays.
pub fn search_seconds(graph: &Graph) -> Result<f64> {
    let heads = Groups::build(graph.vertices, |add| {
        graph.arcs().for_each(|(_, tail, head)| add.to(tail, head))
    })?;
    let time = |least: f64, _| {
        let start = Instant::now();
        let mut search = BreadthFirst::new(graph.vertices)?;
        search.reach(0);
        while let Some(vertex) = search.scan() {
            heads.of(vertex).iter().for_each(|&head| _ = search.reach(head));
        }
        black_box(search);
        Ok(least.min(start.elapsed().as_secs_f64()))
    };
    (0..3).try_fold(f64::INFINITY, time)
}
