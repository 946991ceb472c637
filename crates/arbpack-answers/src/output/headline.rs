//! The answer in one sentence, which is also the title of a picture.

use super::routing;
use super::text::names;
use crate::answer::{Answer, Kind};
use crate::words::counted;
use arbpack_io::Decimal;

pub fn headline(answer: &Answer) -> String {
    let question = &answer.question;
    let way = if question.toward { "toward" } else { "from" };
    let place = question.root.as_ref().map_or(String::new(), |root| format!(" {way} {root}"));
    let place = question.among.as_ref().map_or(place, |among| format!(" among {}", names(among)));
    let unit = question.capacity.as_ref().map_or(String::new(), |column| format!(" (by {column})"));
    let shown = |amount: Option<Decimal>| amount.map_or(String::new(), |amount| amount.to_string());
    let k = shown(answer.k.or(question.k));
    match answer.command {
        Some(Kind::Between) => {
            let [from, to] = [&question.sources, &question.sinks]
                .map(|set| names(set.as_deref().unwrap_or_default()));
            let count = shown(answer.connectivity.or(answer.k).or(question.k));
            let cost =
                answer.cost.map_or(String::new(), |cost| format!(" The least cost is {cost}."));
            let what = match (question.capacity.is_some(), question.vertex_disjoint) {
                (true, _) => format!("a flow of {count}"),
                (_, true) => counted(count, "vertex-disjoint path"),
                _ => counted(count, "edge-disjoint path"),
            };
            format!(
                "There is {}room for {what} from {from} to {to}{unit}.{cost}",
                if answer.paths.is_some() { "" } else { "no " }
            )
        }
        Some(Kind::Failover) => routing::failover_headline(answer),
        Some(Kind::Allgather) => routing::allgather_headline(answer, &unit),
        Some(Kind::Pack) if question.partial => format!(
            "With {}{place}, each vertex is in as many as it has disjoint paths.",
            counted(k, "edge-disjoint tree")
        ),
        Some(Kind::Pairs) => {
            let tree = answer.tree.as_deref().unwrap_or_default();
            let [least, most] = [tree.last(), tree.first()]
                .map(|branch| shown(branch.map(|branch| branch.connectivity)));
            let range = if least == most { least } else { format!("from {least} to {most}") };
            format!("The connectivity of a pair is {range}{unit}.")
        }
        Some(Kind::Clusters) if question.all => {
            format!(
                "The graph has {}{unit}.",
                counted(answer.hierarchy.as_ref().map_or(0, Vec::len), "cluster")
            )
        }
        Some(Kind::Pack) if question.any_root || question.branching => {
            let (extreme, roots) = (
                if question.maximize { "greatest" } else { "least" },
                answer.trees.iter().flatten().find_map(|tree| tree.roots.as_deref()),
            );
            match roots {
                None => "No one root serves every vertex.".into(),
                Some(roots) if question.branching => format!(
                    "The best branching has {}. The {extreme} cost is {}.",
                    counted(roots.len(), "root"),
                    shown(answer.cost)
                ),
                Some(roots) => format!(
                    "The best tree is {way} {}. The {extreme} cost is {}.",
                    names(roots),
                    shown(answer.cost)
                ),
            }
        }
        Some(Kind::Augment) if answer.added.is_none() => {
            format!(
                "Even with all candidates, the graph is not {}-edge-connected{unit}.",
                shown(answer.target)
            )
        }
        Some(Kind::Connectivity) if answer.lower.is_some() => {
            format!(
                "The edge connectivity is between {} and {}{unit}.",
                shown(answer.lower),
                shown(answer.upper)
            )
        }
        Some(Kind::Connectivity) if answer.holds.is_some() => {
            format!(
                "The graph is {}{k}-edge-connected{place}{unit}.",
                if answer.cut.is_some() { "not " } else { "" }
            )
        }
        Some(Kind::Connectivity | Kind::Cuts) => {
            format!("The edge connectivity{place} is {}{unit}.", shown(answer.connectivity))
        }
        Some(Kind::Pack) => {
            let k = question.roots.as_ref().map_or(k, |sets| sets.len().to_string());
            let place =
                if question.roots.is_some() { format!(" {way} the root sets") } else { place };
            let trees = counted(
                &k,
                if question.spanning_trees {
                    "edge-disjoint spanning tree"
                } else {
                    "edge-disjoint tree"
                },
            );
            let verb = [["do not fit", "does not fit"], ["fit", "fits"]]
                [usize::from(answer.trees.is_some())][usize::from(k == "1")];
            let extreme = if question.maximize { "greatest" } else { "least" };
            let cost =
                answer.cost.map_or(String::new(), |cost| format!(" The {extreme} cost is {cost}."));
            format!("{trees} {verb}{place}{unit}.{cost}")
        }
        Some(Kind::Augment) => {
            match (answer.added.as_ref().map_or(0, Vec::len), shown(answer.target)) {
                (0, target) => format!("The graph is already {target}-edge-connected{unit}."),
                (count, target) => format!(
                    "With {}, the graph is {target}-edge-connected{unit}.",
                    counted(count, "new edge")
                ),
            }
        }
        Some(Kind::Clusters) => {
            let count = counted(
                answer.clusters.as_ref().map_or(0, Vec::len),
                &format!("maximal {k}-edge-connected subgraph"),
            );
            format!(
                "The graph has {count}{unit}.{}",
                if question.k.is_none() { " None is better connected." } else { "" }
            )
        }
        Some(Kind::Info) | None => crate::input::describe(answer.graph),
    }
}
