//! The practical floor under any solver: one breadth-first search.

use arbpack_testkit::Graph;
use std::hint::black_box;
use std::time::Instant;

/// The seconds of the fastest of three searches from vertex 0. Unlike a solver's time, this leaves
/// out building the adjacency arrays.
pub fn search_seconds(graph: &Graph) -> f64 {
    let mut starts = vec![0; graph.vertices + 1];
    graph.arcs().for_each(|(_, tail, _)| starts[tail as usize] += 1);
    for vertex in 0..graph.vertices {
        starts[vertex + 1] += starts[vertex];
    }
    let mut heads = vec![0; starts[graph.vertices] as usize];
    for (_, tail, head) in graph.arcs() {
        starts[tail as usize] -= 1;
        heads[starts[tail as usize] as usize] = head;
    }
    let time = |_| {
        let start = Instant::now();
        black_box(search(black_box(&starts), &heads));
        start.elapsed().as_secs_f64()
    };
    (0..3).map(time).fold(f64::INFINITY, f64::min)
}

fn search(starts: &[u32], heads: &[u32]) -> Vec<u32> {
    let mut seen = vec![false; starts.len()];
    let mut order = Vec::with_capacity(starts.len());
    order.push(0);
    seen[0] = true;
    let mut scanned = 0;
    while let Some(&vertex) = order.get(scanned) {
        scanned += 1;
        let arcs = starts[vertex as usize] as usize..starts[vertex as usize + 1] as usize;
        for &head in &heads[arcs] {
            if !std::mem::replace(&mut seen[head as usize], true) {
                order.push(head);
            }
        }
    }
    order
}
