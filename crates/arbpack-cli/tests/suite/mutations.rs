//! Change any one field of a right answer, and `verify` must refuse it, unless brute force says that
//! it is still right.

use crate::Folder;
use crate::truth::Network;
use arbpack_testkit::{Graph, Rng};
use serde_json::{Value, json};

const GRAPHS: u64 = 14;
const CHANGES: usize = 22;

/// The JSON pointer of every part of `value`.
pub fn places(value: &Value, place: String, all: &mut Vec<String>) {
    match value {
        Value::Array(items) => (items.iter().enumerate())
            .for_each(|(at, item)| places(item, format!("{place}/{at}"), all)),
        Value::Object(fields) => {
            fields.iter().for_each(|(key, field)| places(field, format!("{place}/{key}"), all))
        }
        _ => {}
    }
    all.push(place);
}

/// Makes a small change, to a value that could well be right.
fn change(value: &mut Value, vertices: usize, rng: &mut Rng) {
    let name = json!(rng.below(vertices).to_string());
    match value {
        Value::Null => *value = json!(rng.below(9)),
        Value::Bool(yes) => *yes = !*yes,
        Value::Number(number) => {
            *value = json!(number.as_i64().unwrap_or(1) + [-1, 1][rng.below(2)])
        }
        Value::String(_) => *value = name,
        Value::Array(items) if items.is_empty() => {
            items.push([name, json!(0)][rng.below(2)].clone())
        }
        Value::Array(items) => {
            let (one, other) = (rng.below(items.len()), rng.below(items.len()));
            match rng.below(4) {
                0 => items.push(if items[0].is_string() { name } else { items[one].clone() }),
                1 => items.swap(one, other),
                _ => _ = items.remove(one),
            }
        }
        Value::Object(fields) => {
            let key = fields.keys().nth(rng.below(fields.len().max(1))).cloned();
            match key.filter(|_| rng.chance(0.7)) {
                Some(key) => _ = fields.remove(&key),
                None => {
                    _ = fields.insert(
                        ["connectivity", "k", "upper", "cost"][rng.below(4)].into(),
                        json!(rng.below(4)),
                    )
                }
            }
        }
    }
}

fn property(line: &str) {
    let mut refused = 0;
    for seed in 0..GRAPHS {
        let rng = &mut Rng::new(seed);
        let directed = !line.contains("--undirected") && seed % 2 == 0;
        let network = Network::new(
            Graph::random_with(rng, 5, directed),
            seed % 3 == 0 && !line.contains("--vertex-disjoint"),
            line.starts_with("pack"),
            rng,
        );
        let folder = Folder::new(&network.to_json().to_string());
        let capacity = if network.has_capacities { " --capacity width" } else { "" };
        let right = folder
            .json(&format!("{line}{capacity}{}", if rng.chance(0.5) { " --proof" } else { "" }));
        assert!(folder.verify(&right).code == 0 && network.is_right(&right), "{line}: {right}");
        // Each field of the answer is as likely as any other, however large it is.
        let mut fields = vec![vec![String::new()]];
        for (key, field) in right.as_object().unwrap().iter().filter(|(key, _)| *key != "graph") {
            fields.push(Vec::new());
            places(field, format!("/{key}"), fields.last_mut().unwrap());
        }
        for _ in 0..CHANGES {
            let (mut changed, field) = (right.clone(), &fields[rng.below(fields.len())]);
            let place = &field[rng.below(field.len())];
            change(changed.pointer_mut(place).unwrap(), network.graph.vertices, rng);
            let run = folder.verify(&changed);
            assert!(matches!(run.code, 0..=2), "{line}: {} for {changed}", run.err);
            assert!(
                run.code != 0 || network.is_right(&changed),
                "{line}: {place} in {changed} for {network:?}"
            );
            refused += usize::from(run.code == 1);
        }
    }
    assert!(refused > GRAPHS as usize * CHANGES / 6, "{line}: {refused}");
}

macro_rules! kinds {
    ($($name:ident: $line:literal,)*) => {$(
        #[test]
        fn $name() {
            property($line);
        }
    )*};
}

kinds! {
    connectivity: "connectivity",
    rooted_connectivity: "connectivity --root 1 --toward",
    k_connected: "connectivity --k 2",
    approximation: "connectivity --undirected --approx 1",
    low_connectivity: "connectivity --undirected --low 0.1",
    most_trees: "pack --root 1",
    k_trees: "pack --k 2 --toward",
    root_sets: "pack --roots 0,1 --roots 1",
    cheapest_root_sets: "pack --roots 0,1 --roots 1 --cost km",
    forests: "pack --undirected --spanning-trees --roots 0,1 --roots 1",
    cheapest_forests: "pack --undirected --spanning-trees --roots 0,1 --roots 0 --cost km",
    cheapest_trees: "pack --k 2 --cost km",
    dearest_tree: "pack --k 1 --cost km --maximize",
    spanning_trees: "pack --undirected --spanning-trees",
    cheapest_spanning_trees: "pack --undirected --spanning-trees --k 2 --cost km",
    all_cuts: "cuts",
    some_cuts: "cuts --limit 1",
    augmentation: "augment --target 4",
    clusters: "clusters --k 2",
    strongest_clusters: "clusters",
    all_clusters: "clusters --all",
    most_paths: "between --source 0 --sink 1",
    cheapest_paths: "between --source 0 --sink 1 --k 2 --cost km",
    vertex_disjoint_paths: "between --source 0 --sink 1 --vertex-disjoint",
    cheapest_vertex_disjoint_paths: "between --source 1 --sink 0 --vertex-disjoint --k 1 --cost km",
    among: "connectivity --among 0,1",
    k_among: "connectivity --among 0,1 --k 2",
    cut_tree: "pairs --undirected --limit 2 --k 2",
    any_root: "pack --k 1 --cost km --any-root --toward",
    branching: "pack --cost km --maximize --branching",
    candidates: "augment --target 2 --candidates graph --cost km",
}

/// The padding once used up the checker's effort before it had looked at a cut.
#[test]
fn a_padded_cactus_does_not_hide_a_false_connectivity() {
    const VERTICES: u32 = 15_000;
    let ring: String = (0..VERTICES).map(|at| format!("{at} {}\n", (at + 1) % VERTICES)).collect();
    let folder = Folder::new(&ring);
    let mut answer = folder.json("cuts --undirected --proof --limit 0");
    assert!(folder.verify(&answer).out.contains("Verified"));
    let bridges: Vec<_> = (1..VERTICES).map(|node| [node - 1, node]).collect();
    let nodes: Vec<_> = (0..VERTICES).map(|at| [at.to_string()]).collect();
    answer["cactus"] = json!({"nodes": nodes, "bridges": bridges, "cycles": []});
    answer["count"] = json!(VERTICES - 1);
    let one_tree = json!([answer["proof"]["away"][0]]);
    for (connectivity, away) in [(2, answer["proof"]["away"].clone()), (1, one_tree)] {
        let mut claim = answer.clone();
        (claim["connectivity"], claim["proof"]["away"]) = (json!(connectivity), away);
        assert_eq!(folder.verify(&claim).code, 1);
        claim.as_object_mut().unwrap().remove("proof");
        assert_eq!(folder.verify(&claim).code, 1);
    }
}
