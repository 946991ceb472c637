//! Large capacities, where adding one tree at a time would take too long.
//!
//! The time of everything here is bounded by the size of the graph, whatever the capacities are.
//!
//! | Module | Job |
//! |---|---|
//! | `hao_orlin` | The least cut from a root, in a directed graph |
//! | `quotient` | The contractions of Nagamochi and Ibaraki, in an undirected graph |
//! | `network` | Flows to the nearest outlets, which often leave those two no work |
//! | `trees` | Arborescences with counts, which prove such a cut minimum |
//! | `cheapest` | One cheapest arborescence, by which `trees` chooses |

mod cheapest;
mod hao_orlin;
mod network;
mod quotient;
mod trees;

pub use cheapest::{Cheapest, CostedArc, CostedArcs};
pub use network::Network;
pub use quotient::{Quotient, SmallestNode, cut_below};
pub use trees::counted_trees;

use crate::engine::{cut_entering, for_each_arc, scattered};
use crate::threads::Threads;
use crate::{Cut, Error, Graph, Method, Options, Orientation, VertexId, memory};

/// The work that local flows may do for each vertex and edge before an exact method takes over.
const LOCAL_WORK: u64 = 50;

/// With more edges than this for each vertex, Hao–Orlin is quicker than local flows.
const SPARSE: usize = 32;

/// The largest k that round robin should climb to. Without capacities it never needs more than
/// twice the average degree.
pub fn most_single_trees(graph: &Graph) -> u64 {
    match graph.capacities() {
        Some(_) => 64 + 4 * (graph.edges().len() / graph.vertex_count().max(1)) as u64,
        None => u64::MAX,
    }
}

/// Whether a climb to `limit`, in `orientation` or in both, may have too far to go.
pub fn is_heavy(
    graph: &Graph,
    root: VertexId,
    orientation: Option<Orientation>,
    limit: u64,
) -> Result<bool, Error> {
    let most = most_single_trees(graph);
    if limit <= most {
        return Ok(false);
    }
    for orientation in Orientation::one_or_both(orientation) {
        if least_degree(graph, root.0, orientation)?.0 <= most {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The least capacity that enters a vertex other than the root, and that vertex.
fn least_degree(graph: &Graph, root: u32, orientation: Orientation) -> Result<(u64, u32), Error> {
    let mut degrees = memory::filled(graph.vertex_count(), 0)?;
    for_each_arc(graph, orientation, |_, head, edge| {
        degrees[head as usize] += graph.capacity(edge)
    });
    let others = degrees.into_iter().zip(0..).filter(|&(_, vertex)| vertex != root);
    Ok(others.min().expect("the graph has two vertices"))
}

/// A minimum cut from `root` in `orientation`, or in either for `None`.
pub fn minimum_cut(
    graph: &Graph,
    root: VertexId,
    orientation: Option<Orientation>,
    options: &Options,
) -> Result<Cut, Error> {
    if !graph.is_directed() {
        let cut = quotient::minimum_cut(graph, options)?;
        return facing(graph, cut, root, orientation.unwrap_or(Orientation::Away));
    }
    let one_way = |orientation| {
        move || {
            let inside = starved_set(graph, root.0, orientation, options, LOCAL_WORK)?;
            cut_entering(graph, orientation, |vertex| inside[vertex as usize])
        }
    };
    if let Some(orientation) = orientation {
        return one_way(orientation)();
    }
    let (away, toward) = (one_way(Orientation::Away), one_way(Orientation::Toward));
    let (away, toward) = Threads::for_solvers(graph, options).both(away, toward);
    Ok(std::cmp::min_by_key(away?, toward?, |cut| cut.value))
}

/// An undirected cut, from the side that limits trees at `root`.
pub(crate) fn facing(
    graph: &Graph,
    mut cut: Cut,
    root: VertexId,
    orientation: Orientation,
) -> Result<Cut, Error> {
    if cut.side.contains(&root) != (orientation == Orientation::Away) {
        let mut side = cut.side.iter().peekable();
        let all = (0..graph.vertex_count() as u32).map(VertexId);
        cut.side = memory::collect(all.filter(|vertex| side.next_if_eq(&vertex).is_none()))?;
    }
    Ok(cut)
}

/// The set without the root that the least capacity enters.
fn starved_set(
    graph: &Graph,
    root: u32,
    orientation: Orientation,
    options: &Options,
    local_work: u64,
) -> Result<Vec<bool>, Error> {
    if options.method == Method::Auto
        && graph.edges().len() <= SPARSE * graph.vertex_count()
        && let Some(inside) = by_local_flows(graph, root, orientation, options, local_work)?
    {
        return Ok(inside);
    }
    hao_orlin::starved_set(Network::new(graph, orientation)?, root, options)
}

/// The starved set by [`draw_flows`], unless that takes too much work.
fn by_local_flows(
    graph: &Graph,
    root: u32,
    orientation: Orientation,
    options: &Options,
    local_work: u64,
) -> Result<Option<Vec<bool>>, Error> {
    let budget = local_work * (graph.vertex_count() + graph.edges().len()) as u64;
    let (least, vertex) = least_degree(graph, root, orientation)?;
    let mut set = memory::with_capacity(graph.vertex_count())?;
    set.push(vertex);
    let finished =
        draw_flows(graph, root, orientation, least, budget, options, |flow, starved| {
            set.clear();
            set.extend_from_slice(starved);
            flow
        })?;
    let mut inside = memory::filled(graph.vertex_count(), false)?;
    set.into_iter().for_each(|vertex| inside[vertex as usize] = true);
    Ok(finished.then_some(inside))
}

/// Each vertex in turn draws a flow of `wanted` from the root and the vertices before it, which
/// in a scattered order are soon near. The first vertex of any set that less enters falls short.
/// Then `short` gets the flow and a set that no more enters, and returns what is wanted from then
/// on. Tells whether it finished within the `budget`.
pub fn draw_flows(
    graph: &Graph,
    root: u32,
    orientation: Orientation,
    mut wanted: u64,
    budget: u64,
    options: &Options,
    mut short: impl FnMut(u64, &[u32]) -> u64,
) -> Result<bool, Error> {
    let vertices = graph.vertex_count();
    let mut network = Network::new(graph, orientation.reversed())?;
    network.budget = budget;
    network.outlets[root as usize] = u64::MAX;
    for (vertex, done) in scattered(vertices).filter(|&vertex| vertex != root).zip(0..) {
        options.report("flows", done, Some(vertices as u64))?;
        let flow = network.drain(&[vertex], wanted)?;
        if !network.is_within_budget() {
            return Ok(false);
        }
        if flow < wanted {
            wanted = short(flow, network.reached());
        }
        network.keep_flow();
        network.outlets[vertex as usize] = u64::MAX;
    }
    Ok(true)
}

#[cfg(test)]
mod tests {
    use super::*;
    use arbpack_testkit::{Rng, oracle};

    #[test]
    fn exact_methods_take_over_when_the_local_flows_run_out_of_budget() {
        let (rng, options) = (&mut Rng::new(1), Options::new());
        let mut hand_overs = 0;
        for _ in 0..300 {
            let plain = arbpack_testkit::Graph::random(rng, 10);
            let capacities: Vec<u64> = plain.edges.iter().map(|_| rng.below(999) as u64).collect();
            let graph = Graph::new(plain.directed, plain.vertices, &plain.edges).unwrap();
            let graph = graph.with_capacities(&capacities).unwrap();
            let away = Orientation::Away;
            hand_overs += u32::from(by_local_flows(&graph, 0, away, &options, 0) == Ok(None));
            let inside = starved_set(&graph, 0, away, &options, 0).unwrap();
            let cut = graph.cut(|vertex| !inside[vertex.index()]).unwrap();
            assert_eq!(cut.value, oracle::by_subsets(&plain, Some(0), Some(&capacities)));
        }
        assert!(hand_overs > 100, "{hand_overs}");
    }
}
