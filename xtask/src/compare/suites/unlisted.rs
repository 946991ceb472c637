//! The same contests on kinds of graph that are none of the benchmark families.
//!
//! Unlike the families, these keep the numbering and the order of edges that their construction
//! gives, as real files do.

use super::connectivity::undirected_rivals;
use crate::compare::bench::Bench;
use crate::compare::files::GraphFile;
use crate::compare::rivals::{self, Problem, Rival};
use anyhow::Result;
use arbpack_testkit::{Edge, Graph, Rng};

/// The SEA packing program aborts above about 46,000 vertices.
const VERTICES: f64 = 30_000.0;

/// The undirected peers do not finish the regular kinds with more.
const UNDIRECTED_VERTICES: f64 = 10_000.0;

/// Makes the arcs of a graph of about this many vertices.
type Kind = fn(&mut Rng, u32) -> Vec<Edge>;

const KINDS: [(&str, Kind); 7] = [
    ("triangles", triangles),
    ("one-way-cube", one_way_cube),
    ("de-bruijn", de_bruijn),
    ("small-world", small_world),
    ("radio", radio),
    ("random", random),
    ("attachment", attachment),
];

/// The road map of Rome, as the authors of the SEA programs thickened it.
const FILES: [&str; 3] = ["rome-2.txt", "rome-8.txt", "rome-16.txt"];

pub fn run(bench: &Bench) -> Result<()> {
    let directed = || {
        made(bench, true, VERTICES)
            .chain(FILES.iter().filter_map(|name| bench.public_graph(name, true)))
    };
    let title = "Directed connectivity of other graphs";
    rivals::compare(bench, title, Problem::Connectivity, &[Rival::Sea("sea")], directed())?;
    let title = "Packing in other graphs";
    rivals::compare(bench, title, Problem::Packing, &[Rival::Sea("sea-packing")], directed())?;
    let (title, graphs) =
        ("Undirected connectivity of other graphs", made(bench, false, UNDIRECTED_VERTICES));
    rivals::compare(bench, title, Problem::Connectivity, &undirected_rivals(bench)?, graphs)
}

fn made(bench: &Bench, directed: bool, vertices: f64) -> impl Iterator<Item = Result<GraphFile>> {
    KINDS.into_iter().filter(|kind| bench.wants(kind.0)).map(move |(name, kind)| {
        let mut edges = kind(&mut Rng::new(bench.seed), ((vertices * bench.scale) as u32).max(100));
        if !directed {
            edges.iter_mut().for_each(|edge| *edge = (edge.0.min(edge.1), edge.0.max(edge.1)));
        }
        let mut seen = std::collections::HashSet::new();
        edges.retain(|&(tail, head)| tail != head && seen.insert((tail, head)));
        let vertices = edges.iter().map(|&(tail, head)| tail.max(head) as usize + 1).max();
        let mut graph = Graph { directed, vertices: vertices.unwrap_or(0), edges };
        if directed {
            root_at_fewest_arcs(&mut graph);
        }
        bench.write(name, graph, None)
    })
}

/// Swaps vertex 0 with the first that has the fewest arcs out. The SEA packing program builds at
/// most one tree more than that number, so from another root its answer may be too small.
fn root_at_fewest_arcs(graph: &mut Graph) {
    let mut degrees = vec![0; graph.vertices];
    graph.edges.iter().for_each(|edge| degrees[edge.0 as usize] += 1);
    let root = (0..graph.vertices as u32).min_by_key(|&at| degrees[at as usize]).unwrap_or(0);
    let swapped = |at: u32| if at == 0 || at == root { at ^ root } else { at };
    graph.edges.iter_mut().for_each(|edge| *edge = (swapped(edge.0), swapped(edge.1)));
}

/// The vertices of a torus with this side, each with an arc by each of the `steps`.
fn torus<const D: usize>(side: u32, steps: &[[i32; D]]) -> Vec<Edge> {
    let moved = |vertex: u32, step: &[i32; D]| {
        let strides = (0..).map(|axis| side.pow(axis));
        let place = |(&by, stride): (&i32, u32)| {
            (vertex / stride % side + side).wrapping_add_signed(by) % side * stride
        };
        step.iter().zip(strides).map(place).sum()
    };
    (0..side.pow(D as u32))
        .flat_map(|at| steps.iter().map(move |step| (at, moved(at, step))))
        .collect()
}

fn triangles(_: &mut Rng, vertices: u32) -> Vec<Edge> {
    torus(vertices.isqrt(), &[[1, 0], [0, 1], [1, 1], [-1, 0], [0, -1], [-1, -1]])
}

fn one_way_cube(_: &mut Rng, vertices: u32) -> Vec<Edge> {
    torus(f64::from(vertices).cbrt() as u32, &[[1, 0, 0], [0, 1, 0], [0, 0, 1]])
}

/// Each vertex leads to the six that its number gives when one more digit is put after it.
fn de_bruijn(_: &mut Rng, vertices: u32) -> Vec<Edge> {
    (0..6 * vertices).map(|longer| (longer / 6, longer % vertices)).collect()
}

/// A ring with three neighbours on each side, and a random shortcut from every fifth vertex.
fn small_world(rng: &mut Rng, vertices: u32) -> Vec<Edge> {
    let mut edges = torus(vertices, &[[1], [2], [3], [-1], [-2], [-3]]);
    edges.extend((0..vertices).step_by(5).map(|tail| (tail, rng.vertex(vertices as usize))));
    edges
}

/// Random points on a torus. Each has a range of its own, in which 20 to 40 others are expected.
fn radio(rng: &mut Rng, vertices: u32) -> Vec<Edge> {
    let points: Vec<_> = (0..vertices).map(|_| [rng.fraction(), rng.fraction()]).collect();
    let gap = |one: f64, other: f64| (one - other).abs().min(1.0 - (one - other).abs()).powi(2);
    let mut edges = Vec::new();
    for (&[x, y], tail) in points.iter().zip(0..) {
        let reach = (20.0 + 20.0 * rng.fraction()) / (std::f64::consts::PI * f64::from(vertices));
        let near = points.iter().zip(0..).filter(|(at, _)| gap(x, at[0]) + gap(y, at[1]) < reach);
        edges.extend(near.map(|(_, head)| (tail, head)));
    }
    edges
}

/// Twenty random arcs for each vertex.
fn random(rng: &mut Rng, vertices: u32) -> Vec<Edge> {
    (0..20 * vertices).map(|_| [(); 2].map(|()| rng.vertex(vertices as usize)).into()).collect()
}

/// Each new vertex joins six earlier ones both ways, with chances in step with their degrees.
fn attachment(rng: &mut Rng, vertices: u32) -> Vec<Edge> {
    let mut edges: Vec<Edge> = (0..49).map(|pair| (pair / 7, pair % 7)).collect();
    for new in 7..vertices {
        let (known, mut chosen) = (edges.len(), Vec::new());
        while chosen.len() < 6 {
            let old = edges[rng.below(known)].0;
            if !chosen.contains(&old) {
                chosen.push(old);
                edges.extend([(new, old), (old, new)]);
            }
        }
    }
    edges
}
