//! A quick look for many cuts below the least degree, where Matula's contraction pays.
//!
//! Each vertex joins one neighbour. In a graph of clusters, most sets that this makes are clusters.

use crate::paper::Pool;
use arbpack_graph::degrees::{self, Least};
use arbpack_graph::sets::DisjointSets;
use arbpack_graph::{Error, Graph, Orientation, memory};

/// With fewer such cuts than this, round robin's searches cost less than contraction.
const MANY: usize = 16;

/// With up to this many edges for each vertex, a graph is thin.
const THIN: usize = 2;

/// Whether an undirected graph without capacities had best be contracted. Leaves its `pool` for
/// round robin.
pub(crate) fn contraction_pays(
    graph: &Graph,
    way: Orientation,
    pool: &mut Option<Pool>,
) -> Result<bool, Error> {
    // In a thin graph a leaf or a corner sets so low a bound that one scan folds all of it.
    if graph.edges().len() <= THIN * graph.vertex_count() {
        let degrees = degrees::entering(graph, way)?;
        if Least::find(degrees.len(), |vertex| degrees[vertex as usize]).value <= 2 {
            return Ok(true);
        }
    }
    Ok(many_small_cuts(pool.insert(Pool::new(graph, way)?))?.is_some())
}

/// The least cut that it sees in the undirected graph of `pool`, if it sees many below the
/// least degree. The graph has no capacities. Takes O(m) time, and mostly O(n).
fn many_small_cuts(pool: &Pool) -> Result<Option<u64>, Error> {
    let least_degree = Least::find(pool.vertices(), |vertex| pool.degree(vertex)).value;
    let (vertices, bound) = (0..pool.vertices() as u32, least_degree as usize);
    if bound < 3 {
        return Ok(None);
    }
    let mut sets = DisjointSets::new(pool.vertices())?;
    for vertex in vertices.clone() {
        pool.tails(vertex).iter().any(|&neighbour| sets.union(vertex, neighbour));
    }
    let (numbers, count) = sets.into_numbers()?;
    if count < MANY {
        return Ok(None);
    }
    let mut values = memory::filled(count, 0)?;
    for (vertex, &set) in vertices.zip(&numbers) {
        if values[set as usize] < bound {
            values[set as usize] +=
                pool.tails(vertex).iter().filter(|&&at| numbers[at as usize] != set).count();
        }
    }
    values.retain(|&value| value < bound);
    Ok(values.iter().min().filter(|_| values.len() >= MANY).map(|&value| value as u64))
}

#[cfg(test)]
mod tests {
    use super::*;
    use arbpack_testkit::Family;

    #[test]
    fn it_tells_clusters_from_a_torus() {
        let probe = |family: Family| {
            let plain = family.build(1, 0.1);
            let graph = Graph::undirected(plain.vertices, &plain.edges).unwrap();
            many_small_cuts(&Pool::new(&graph, Orientation::Away).unwrap())
        };
        assert_eq!(probe(Family::UndirectedClusters), Ok(Some(6)));
        assert_eq!(probe(Family::UndirectedTorus), Ok(None));
    }
}
