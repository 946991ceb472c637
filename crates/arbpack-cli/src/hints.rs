//! One-line hints against the classic misreadings of a file or a flag.

use crate::args::Reading;
use crate::input::Input;
use crate::terminal::note;
use anyhow::Result;
use arbpack::{Graph, Orientation};
use arbpack_cuts::components;
use arbpack_graph::degrees;

/// Tells of a numeric column when none is used.
pub fn unused_column(input: &Input) {
    const IDENTIFIERS: [&str; 5] = ["id", "key", "index", "label", "name"];
    let columns = || input.file.columns.iter();
    let mut unused = columns()
        .filter(|column| column.numeric && !IDENTIFIERS.contains(&&*column.name.to_lowercase()));
    if let Some(column) = unused.next().filter(|_| columns().all(|column| !column.kept)) {
        let name = &column.name;
        let quoted = if name.chars().all(|c| c.is_alphanumeric() || c == '_') {
            name.clone()
        } else {
            format!("{name:?}")
        };
        note(
            "hint",
            format!(
                "the numeric column \"{name}\" is not used, so every edge counts once; --capacity {quoted} uses it"
            ),
        );
    }
}

/// For a graph that has turned out not to be (strongly) connected: tells why that may be, and
/// returns the number of its components.
pub fn disconnected(input: &Input, reading: &Reading) -> Result<usize> {
    let graph = input.links()?;
    if graph.is_directed() && input.file.stated_direction.is_none() && !reading.directed {
        let mut undirected = Graph::undirected(graph.vertex_count(), graph.edges())?;
        if let Some(capacities) = graph.capacities() {
            undirected = undirected.with_capacities(capacities)?;
        }
        if components(&undirected)?.len() == 1 {
            note(
                "hint",
                "the file states no direction and was read as directed; with --undirected it is connected",
            );
        }
    }
    let (count, strongly) =
        (components(&graph)?.len(), if graph.is_directed() { "strongly " } else { "" });
    note(
        "hint",
        format!(
            "the graph has {count} {strongly}connected components; --largest-component works on the largest"
        ),
    );
    Ok(count)
}

/// Tells when `--method paper` meets capacities that the paper's algorithms may not be given.
pub fn beyond_the_paper(input: &Input) -> Result<()> {
    let graph = input.graph()?;
    let most = roundrobin::engine::most_single_trees(&graph);
    // The largest degree decides, because a root or a cluster need not feel the least.
    if degrees::entering(&graph, Orientation::Away)?.into_iter().any(|degree| degree > most) {
        let most = input.amount(most);
        note(
            "note",
            format!(
                "the paper builds one tree at a time, so for capacities above {most}, flows and contractions take its place"
            ),
        );
    }
    Ok(())
}
