//! Failover and allgather, judged by simulators that read only what the command writes.

use crate::Folder;
use arbpack_testkit::{Graph, Rng, fabrics, oracle};
use serde_json::{Value, json};
use std::collections::HashMap;

fn folder(graph: &Graph) -> Folder {
    Folder::new(&String::from_iter(
        graph.edges.iter().map(|(one, other)| format!("{one} {other}\n")),
    ))
}

fn petersen() -> Graph {
    let edges =
        (0..5).flat_map(|at| [(at, (at + 1) % 5), (at, at + 5), (at + 5, (at + 2) % 5 + 5)]);
    Graph { directed: false, vertices: 10, edges: edges.collect() }
}

/// Two cliques on a bridge, with a leaf, a loop and a parallel edge.
fn dumbbell() -> Graph {
    let clique = fabrics::circulant(4, &[1, 2]).edges;
    let edges = clique.iter().flat_map(|&(one, other)| [(one, other), (one + 4, other + 4)]);
    Graph {
        directed: false,
        vertices: 9,
        edges: edges.chain([(3, 4), (8, 0), (1, 1), (5, 6)]).collect(),
    }
}

/// For a destination, a vertex and a tree: the next hop, the link, and the tree to bounce to.
struct Tables(HashMap<[usize; 3], (usize, usize, Option<usize>)>);

impl Tables {
    fn of(graph: &Graph) -> (Self, usize) {
        let folder = folder(graph);
        let survives =
            folder.json("failover --undirected -o tables.csv")["survives"].as_u64().unwrap();
        let text = folder.read("tables.csv");
        assert!(text.starts_with("destination,vertex,tree,next_hop,id,bounce_tree\n"));
        let row = |line: &str| {
            let cells: Vec<_> = line.split(',').map(|cell| cell.parse::<usize>().ok()).collect();
            let [root, at, tree, next, id] = std::array::from_fn(|at| cells[at].unwrap());
            let ends = [graph.edges[id].0 as usize, graph.edges[id].1 as usize];
            assert!(ends == [at, next] || ends == [next, at], "{line}");
            ([root, at, tree], (next, id, cells[5]))
        };
        (Self(text.lines().skip(1).map(row).collect()), survives as usize)
    }

    /// Whether the packet arrives, and the links that it takes.
    fn send(&self, mut at: usize, root: usize, failed: &[usize]) -> (bool, Vec<usize>) {
        let (mut home, mut bounced, mut way) = (1, None, Vec::new());
        while let Some(&(next, id, bounce)) = self.0.get(&[root, at, bounced.unwrap_or(home)]) {
            assert!(way.len() <= 2 * self.0.len(), "the packet circles");
            match (failed.contains(&id), bounced, bounce) {
                (false, ..) => (at, _) = (next, way.push(id)),
                (true, None, Some(_)) => bounced = bounce,
                (true, ..) => (home, bounced) = (home + 1, None),
            }
        }
        (at == root, way)
    }

    fn require_promise(
        &self,
        graph: &Graph,
        failed: &[usize],
        pairs: impl Iterator<Item = (usize, usize)>,
    ) {
        let mut homes: Vec<_> = (0..graph.vertices).collect();
        for (_, &(one, other)) in
            graph.edges.iter().enumerate().filter(|(id, _)| !failed.contains(id))
        {
            let (old, new) = (homes[one as usize], homes[other as usize]);
            homes.iter_mut().filter(|home| **home == old).for_each(|home| *home = new);
        }
        for (source, root) in pairs {
            assert_eq!(
                self.send(source, root, failed).0,
                homes[source] == homes[root],
                "{source} to {root} without {failed:?}"
            );
        }
    }
}

#[test]
fn the_tables_survive_every_set_of_failures() {
    let path = Graph { directed: false, vertices: 3, edges: vec![(0, 1), (1, 2)] };
    for (graph, expected) in [
        (petersen(), 2),
        (fabrics::cube(4), 3),
        (dumbbell(), 2),
        (fabrics::circulant(6, &[1, 2, 3]), 4),
        (path, 0),
    ] {
        let ((tables, survives), count) = (Tables::of(&graph), graph.vertices);
        assert_eq!(survives, expected);
        let mut sets = vec![Vec::new()];
        while let Some(failed) = sets.pop() {
            tables.require_promise(
                &graph,
                &failed,
                (0..count * count).map(|pair| (pair / count, pair % count)),
            );
            let later = failed.last().map_or(0, |last| last + 1)..graph.edges.len();
            sets.extend(
                later.filter(|_| failed.len() < survives).map(|id| [&failed[..], &[id]].concat()),
            );
        }
    }
}

#[test]
fn large_tables_survive_failures_on_the_packets_way() {
    let rng = &mut Rng::new(1);
    let mut graph = fabrics::regular(rng, 100, 6);
    graph.edges.extend((100..110).map(|leaf| (leaf, rng.vertex(leaf as usize))));
    graph.vertices = 110;
    let ((tables, survives), folder) = (Tables::of(&graph), folder(&graph));
    assert_eq!(survives, 5);
    for round in 0..2000 {
        let (source, root, mut failed) = (rng.below(110), rng.below(110), Vec::new());
        while let (true, (_, way)) = (failed.len() < survives, tables.send(source, root, &failed)) {
            failed.push(if way.is_empty() {
                rng.below(graph.edges.len())
            } else {
                way[rng.below(way.len())]
            });
        }
        tables.require_promise(&graph, &failed, [(source, root)].into_iter());
        if round < 20 {
            let ids = Vec::from_iter(failed.iter().map(ToString::to_string)).join(",");
            let answer = folder.json(&format!(
                "failover --undirected --root {root} --source {source} --fail {ids}"
            ));
            let ((arrives, way), route) = (tables.send(source, root, &failed), &answer["route"]);
            let taken =
                Vec::from_iter(route["edges"].as_array().unwrap().iter().map(|edge| &edge["id"]));
            assert_eq!(json!([route["arrives"], taken]), json!([arrives, way]));
            assert_eq!(folder.verify(&answer).code, 0);
        }
    }
}

#[test]
fn streamed_tables_are_those_of_each_destination() {
    let folder = folder(&dumbbell());
    let all = folder.json("failover --undirected --timings -o all.json");
    assert!(all["seconds"]["solve"].is_number() && folder.verify(&all).code == 0);
    assert_eq!(
        serde_json::from_str::<Value>(&folder.read("all.json")).unwrap()["destinations"],
        all["destinations"]
    );
    assert_eq!(
        folder.json("failover --undirected --threads 1 -o all.csv")["destinations"],
        all["destinations"]
    );
    let one = folder.json("failover --undirected --root 0 -o one.csv");
    assert_eq!(one["destinations"][0], all["destinations"][0]);
    assert!(folder.read("all.csv").starts_with(&folder.read("one.csv")));
    assert_eq!(folder.run("failover --undirected --root 0 --source 8 --fail 13").code, 1);
}

#[test]
fn shallow_trees_beat_the_known_depths() {
    for (graph, most) in
        [(fabrics::cube(6), 7), (fabrics::torus(10), 12), (fabrics::circulant(100, &[1, 2, 3]), 60)]
    {
        let folder = folder(&graph);
        let answer = folder.json("pack --undirected --shallow");
        let depth = answer["trees"]
            .as_array()
            .unwrap()
            .iter()
            .filter_map(|tree| tree["depth"].as_u64())
            .max();
        assert!(answer["depth_bound"].as_u64() <= depth && depth <= Some(most), "{depth:?}");
        assert_eq!(folder.verify(&answer).code, 0);
    }
}

#[test]
fn partial_trees_hold_each_vertex_once_for_each_path() {
    let (graph, folder) = (dumbbell(), folder(&dumbbell()));
    let answer = folder.json("pack --undirected --partial --root 5");
    let edges = answer["trees"]
        .as_array()
        .unwrap()
        .iter()
        .flat_map(|tree| tree["edges"].as_array().unwrap());
    for vertex in (0..9).filter(|&vertex| vertex != 5) {
        let count = edges.clone().filter(|edge| edge["to"] == json!(vertex.to_string())).count();
        assert_eq!(count as u64, oracle::max_flow(&graph, 5, vertex, None));
    }
}

/// Plays the table of sends: no rank sends what it lacks, all get everything, and the busiest link sets the time.
fn played_bandwidth(cluster: &str, schedule: &str, chunks: f64) -> f64 {
    let rows = |text| str::lines(text).skip(1).map(|line| Vec::from_iter(line.split(',')));
    let (mut loads, mut holders, mut shares) =
        (HashMap::new(), HashMap::<_, Vec<_>>::new(), HashMap::new());
    let mut last = "";
    for row in rows(schedule) {
        let [from, to, root, tree, count, _] = row[..] else { panic!("{row:?}") };
        let holders = holders.entry(tree).or_insert(vec![root]);
        assert!(if from.starts_with("gpu") { holders.contains(&from) } else { from == last });
        *loads.entry([from, to]).or_insert(0.0) += count.parse::<f64>().unwrap();
        if to.starts_with("gpu") {
            assert!(!holders.contains(&to));
            holders.push(to);
            *shares.entry([root, to]).or_insert(0.0) += count.parse::<f64>().unwrap();
        }
        last = to;
    }
    let ranks = holders["1"].len();
    assert!(shares.len() == ranks * (ranks - 1) && shares.values().all(|&share| share == chunks));
    let speeds: HashMap<_, f64> =
        rows(cluster).map(|row| ([row[0], row[1]], row[2].parse().unwrap())).collect();
    ranks as f64 * chunks / loads.iter().map(|(link, load)| load / speeds[link]).fold(0.0, f64::max)
}

/// The values are those that ForestColl gives for boxes of A100s.
#[test]
fn schedules_reach_the_known_bandwidths() {
    for (boxes, flag, chunks, bandwidth) in [
        (1, "", 1, 2400.0 / 7.0),
        (2, ",nic*", 13, 1040.0 / 3.0),
        (2, ",nic* --chunks 1", 1, 2400.0 / 7.0),
        (4, ",nic*", 1, 800.0 / 3.0),
    ] {
        let cluster = fabrics::gpu_boxes(boxes, 0);
        let folder = Folder::new(&cluster);
        let answer = folder
            .json(&format!("allgather --capacity gbytes -o sends.csv --switches switch*{flag}"));
        assert!(answer["chunks"] == chunks && folder.verify(&answer).code == 0);
        let played = played_bandwidth(&cluster, &folder.read("sends.csv"), chunks.into());
        assert!(
            [played, answer["bandwidth"].as_f64().unwrap()]
                .iter()
                .all(|found| (found - bandwidth).abs() < 1e-9)
        );
    }
}

/// Packed greedily, the last of these trees is over 30 deep.
#[test]
fn a_schedule_without_slack_has_shallow_trees() {
    let folder = folder(&fabrics::torus(12));
    let answer = folder.json("allgather --undirected --chunks 4");
    let depth =
        answer["trees"].as_array().unwrap().iter().filter_map(|tree| tree["depth"].as_u64()).max();
    assert!(depth <= Some(24) && folder.verify(&answer).code == 0, "{depth:?}");
}

#[test]
fn what_does_not_suit_is_refused_with_its_cause() {
    const STAR: &str = "from,to,gbit,load\na,s,2,0.1\nb,s,2,inf\nc,s,2.5,1e-30\n";
    for (graph, line, cause) in [
        (STAR, "failover", "add --undirected"),
        (STAR, "pack --partial", "add --undirected"),
        ("a b\nc d\n", "failover --undirected", "2 components"),
        (STAR, "failover --undirected --capacity gbit", "no --capacity"),
        (STAR, "failover --undirected --root a --source b --fail 3", "no edge 3"),
        (STAR, "failover --undirected --root a --source z", "no vertex \"z\""),
        (STAR, "allgather --undirected --switches t", "no vertex \"t\""),
        (STAR, "allgather --undirected --switches t*", "matches \"t*\""),
        (STAR, "allgather --undirected --switches s,a,b", "two vertices"),
        (
            STAR,
            "allgather --capacity gbit --switches s",
            "\"s\" has a capacity of 6.5 in and 0 out",
        ),
        (STAR, "allgather --undirected --capacity load", "round them"),
        ("a b\nb a\nb c\n", "allgather", "cannot be reached from \"c\""),
    ] {
        let run = Folder::new(graph).run(line);
        assert!(run.code == 2 && run.err.contains(cause), "{line}: {}", run.err);
    }
    let answer = Folder::new(STAR).json("allgather --undirected --capacity gbit --switches s");
    assert_eq!(answer["bandwidth"], 3);
}

/// Any number, name or flag of these answers but a weaker bound, and any item of a list, matters.
#[test]
fn a_changed_answer_is_refused() {
    let (small, cluster) = (folder(&petersen()), Folder::new("0 3 2\n1 3 2\n2 3 3\n0 1 1\n"));
    for (folder, line) in [
        (&small, "failover --root 0 --source 7 --fail 1,14"),
        (&small, "pack --shallow"),
        (&small, "pack --partial --toward"),
        (&cluster, "allgather --capacity weight --switches 3"),
        (&cluster, "allgather --capacity weight --switches 3 --chunks 1"),
    ] {
        let (right, mut places, rng) =
            (folder.json(&format!("{line} --undirected")), Vec::new(), &mut Rng::new(1));
        assert_eq!(folder.verify(&right).code, 0, "{line}");
        crate::mutations::places(&right, String::new(), &mut places);
        let is_claim = |place: &String| {
            !["/question", "/proof", "/graph", "/command", "/format_version"]
                .iter()
                .any(|free| place.starts_with(free))
        };
        for place in places
            .into_iter()
            .filter(is_claim)
            .filter(|place| place.matches('/').count() < 4 || rng.chance(0.3))
        {
            let mut changed = right.clone();
            match changed.pointer_mut(&place).unwrap() {
                Value::Bool(yes) => *yes = !*yes,
                Value::Number(number) => *number = (number.as_f64().unwrap() as u64 + 1).into(),
                Value::String(name) => *name = ((name.parse::<u32>().unwrap() + 1) % 4).to_string(),
                Value::Array(items) if !items.is_empty() => _ = items.pop(),
                _ => continue,
            }
            assert_eq!(folder.verify(&changed).code, 1, "{line}: {place} in {changed}");
        }
    }
}
