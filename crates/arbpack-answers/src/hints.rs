//! One-line hints against the classic misreadings of a file or a flag.

use crate::args::Reading;
use crate::input::Input;
use anyhow::Result;
use arbpack::{Graph, Orientation, VertexId};
use arbpack_graph::components::number_components;
use arbpack_graph::degrees;
use arbpack_graph::search::BreadthFirst;
use arbpack_graph::sets::Groups;

/// How likely a column of this name holds capacities: the lower the likelier. `None` for ids and the like.
fn rank(name: &str) -> Option<usize> {
    const LIKELY: [&str; 14] = [
        "capacity",
        "bandwidth",
        "bw",
        "bit",
        "bps",
        "byte",
        "linkspeed",
        "s_nom",
        "cap",
        "weight",
        "speed",
        "value",
        "combined",
        "score",
    ];
    const UNLIKELY: [&str; 17] = [
        "id",
        "key",
        "index",
        "label",
        "name",
        "suid",
        "osmid",
        "port",
        "vlan",
        "type",
        "time",
        "timestamp",
        "year",
        "x",
        "y",
        "from",
        "to",
    ];
    let name = name.to_lowercase();
    let last = name.rsplit(['_', ' ', '-', '.']).next().unwrap_or(&name);
    (!UNLIKELY.contains(&last))
        .then(|| LIKELY.iter().position(|word| name.contains(word)).unwrap_or(LIKELY.len()))
}

/// Tells of the likeliest numeric column when none is used.
pub fn unused_column(input: &Input) {
    let columns = || input.file.columns.iter();
    let unused = columns()
        .filter(|column| column.numeric)
        .filter_map(|column| Some((rank(&column.name)?, column)));
    if let Some((_, column)) =
        unused.min_by_key(|ranked| ranked.0).filter(|_| columns().all(|column| !column.kept))
    {
        let name = &column.name;
        let quoted = if name.chars().all(|c| c.is_alphanumeric() || c == '_') {
            name.clone()
        } else {
            format!("{name:?}")
        };
        input.front.note(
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
        if number_components(&undirected)?.1 == 1 {
            input.front.note(
                "hint",
                "the file states no direction and was read as directed; with --undirected it is connected",
            );
        }
    }
    let (count, strongly) =
        (number_components(&graph)?.1, if graph.is_directed() { "strongly " } else { "" });
    input.front.note(
        "hint",
        format!(
            "the graph has {count} {strongly}connected components; --largest-component works on the largest"
        ),
    );
    Ok(count)
}

/// For a default root that misses some vertex of a directed graph: names a root that does better.
pub fn better_root(input: &Input, way: Orientation) -> Result<()> {
    let graph = input.links()?;
    let (numbers, count) = number_components(&graph)?;
    let heads = Groups::build(numbers.len(), |add| {
        graph.for_each_arc(way, |tail, head, _| add.to(tail, head))
    })?;
    let mut search = BreadthFirst::new(numbers.len())?;
    let mut spread = |start: u32, afresh: bool| {
        if afresh {
            search.clear();
        }
        let before = search.reached().len();
        search.reach(start);
        while let Some(vertex) = search.scan() {
            heads.of(vertex).iter().for_each(|&head| _ = search.reach(head));
        }
        search.reached().len() - before
    };
    // In this order of the components, each start that reaches anything new is reached from no other.
    let members = Groups::members(count, &numbers)?;
    let starts = (0..count as u32)
        .map(|at| members.of(if way == Orientation::Away { count as u32 - 1 - at } else { at })[0]);
    let best = starts
        .map(|start| (spread(start, false), std::cmp::Reverse(start)))
        .max()
        .map_or(0, |best| best.1.0);
    let (theirs, ours) = (spread(best, true), spread(0, true));
    if theirs > ours {
        let verb = if way == Orientation::Away { "reaches" } else { "is reached from" };
        let [first, best] = [0, best].map(|vertex| input.name(VertexId(vertex)));
        let share = if theirs == numbers.len() { "all".into() } else { (theirs - 1).to_string() };
        let others = numbers.len() - 1;
        input.front.note(
            "hint",
            format!(
                "the default root \"{first}\" {verb} {} of the {others} other vertices; --root \"{best}\" {verb} {share}",
                ours - 1
            ),
        );
    }
    Ok(())
}

/// Tells when `--method paper` meets capacities that the paper's algorithms may not be given.
pub fn beyond_the_paper(input: &Input) -> Result<()> {
    let graph = input.graph()?;
    let most = roundrobin::engine::most_single_trees(&graph);
    // The largest degree decides, because a root or a cluster need not feel the least.
    if degrees::entering(&graph, Orientation::Away)?.into_iter().any(|degree| degree > most) {
        let most = input.amount(most);
        input.front.note(
            "note",
            format!(
                "the paper builds one tree at a time, so for capacities above {most}, flows and contractions take its place"
            ),
        );
    }
    Ok(())
}
