//! Edge connectivity of the families and of three real meshes.

use crate::compare::bench::Bench;
use crate::compare::programs::debian;
use crate::compare::rivals::{self, Problem, Rival};
use anyhow::Result;
use arbpack_testkit::{Family, Graph};
use std::path::Path;

pub fn directed(bench: &Bench) -> Result<()> {
    let mut rivals = vec![Rival::Sea("sea")];
    if !bench.skips("lemon") {
        rivals.push(Rival::Driver("LEMON", bench.lemon()?.arg("hao-orlin")));
    }
    let graphs = bench.families(Family::DIRECTED, 1.0);
    rivals::compare(bench, "Directed connectivity", Problem::Connectivity, &rivals, graphs)
}

pub fn undirected(bench: &Bench) -> Result<()> {
    use Family::{UndirectedHypercube, UndirectedRegular, UndirectedTorus};
    let rivals = undirected_rivals(bench)?;
    let families = Family::UNDIRECTED.into_iter().filter(|family| bench.wants(family.name()));
    let graphs = families.map(|family| {
        // The peers do not finish these at full size.
        let hard = matches!(family, UndirectedRegular | UndirectedTorus | UndirectedHypercube);
        bench.family(family, if hard { 0.1 } else { 1.0 })
    });
    rivals::compare(bench, "Undirected connectivity", Problem::Connectivity, &rivals, graphs)
}

/// The example meshes of METIS, by George Karypis, as Debian ships them.
pub fn meshes(bench: &Bench) -> Result<()> {
    let folder = debian("libmetis-doc", "/usr/share/doc/libmetis-dev/examples/graphs")?;
    let rivals = undirected_rivals(bench)?;
    let names = ["4elt", "copter2", "mdual"].into_iter().filter(|name| bench.wants(name));
    let graphs = names
        .map(|name| bench.write(name, read_mesh(&folder.join(format!("{name}.graph")))?, None));
    rivals::compare(bench, "Connectivity of real meshes", Problem::Connectivity, &rivals, graphs)
}

pub fn undirected_rivals(bench: &Bench) -> Result<Vec<Rival>> {
    let mut rivals = Vec::new();
    if !bench.skips("lemon") {
        rivals.push(Rival::Driver("LEMON", bench.lemon()?.arg("nagamochi-ibaraki")));
    }
    if !bench.skips("viecut") {
        let viecut = bench.python("viecut.py", &["chszlablib", "numpy"])?;
        rivals.push(Rival::Driver("VieCut", viecut.arg("exact")));
    }
    Ok(rivals)
}

/// Reads a METIS file without weights.
fn read_mesh(path: &Path) -> Result<Graph> {
    let mut graph = Graph { directed: false, vertices: 0, edges: Vec::new() };
    let text = std::fs::read_to_string(path)?;
    for line in text.lines().filter(|line| !line.starts_with('%')).skip(1) {
        let tail = graph.vertices as u32;
        graph.vertices += 1;
        for word in line.split_whitespace() {
            let head = word.parse::<std::num::NonZeroU32>()?.get() - 1;
            graph.edges.extend((tail < head).then_some((tail, head)));
        }
    }
    Ok(graph)
}
