//! Small inputs of kinds that graph libraries have got wrong, and the meanings of the interface.

use crate::{Folder, TWINS};
use serde_json::{Value, json};

#[test]
fn known_traps() {
    let wheels = "a b 3,a c 3,a d 3,b c 2,b d 2,c d 2,w x 3,w y 3,w z 3,x y 2,x z 2,y z 2,a w 6";
    let one_way = "a b,a b,a c,a c,b c,b c,c b,c b,c a";
    let (complete, apart) = ("a b,a c,b a,b c,c a,c b", "a b,b c,c a,x y,y z,z x");
    let cases: [(&str, &str, &str, Value); 17] = [
        ("a b,b c", "connectivity --directed", "connectivity", json!(0)),
        ("a b,b c", "pack --directed", "k", json!(1)),
        (one_way, "connectivity --directed", "connectivity", json!(1)),
        (one_way, "pack --root a --directed", "k", json!(4)),
        (complete, "connectivity --directed", "connectivity", json!(2)),
        (complete, "pack --directed", "k", json!(2)),
        (apart, "connectivity --undirected", "connectivity", json!(0)),
        (apart, "augment --target 2 --undirected", "added", json!(2)),
        ("a b,a b,b c", "connectivity --undirected", "connectivity", json!(1)),
        ("a b,a b,b c", "cuts --undirected", "count", json!(1)),
        ("a b,a c,a d,b c,b d,c d", "cuts --undirected", "connectivity", json!(3)),
        ("a b,a c,a d,b c,b d,c d", "cuts --undirected", "cuts", json!(4)),
        (wheels, "connectivity --undirected", "connectivity", json!(1)),
        (wheels, "connectivity --undirected --capacity weight", "connectivity", json!(6)),
        ("a b 0.1,a c 0.2,b c 0.7", "connectivity --undirected", "connectivity", json!(2)),
        (
            "a b 0.1,a c 0.2,b c 0.7",
            "connectivity --undirected --capacity weight",
            "connectivity",
            json!(0.3),
        ),
        (":An", "connectivity", "connectivity", json!(1)),
    ];
    for (edges, line, field, expected) in cases {
        let folder = Folder::new(&edges.replace(',', "\n"));
        for method in ["auto", "paper"] {
            let answer = folder.json(&format!("{line} --method {method} --proof"));
            let found =
                answer[field].as_array().map_or(answer[field].clone(), |list| json!(list.len()));
            assert_eq!(found, expected, "{line} on {edges}");
            assert!(folder.verify(&answer).out.contains("both bounds"), "{line} on {edges}");
        }
    }
}

#[test]
fn one_vertex_has_no_cut() {
    let folder = Folder::new("a a\n");
    for line in ["connectivity", "pack", "cuts", "clusters", "explain -o page.html"] {
        let run = folder.run(line);
        assert!(
            run.code == 2 && run.err.contains("a graph of one vertex has no cut"),
            "{line}: {}",
            run.err
        );
    }
    assert_eq!(folder.json("augment --target 3")["added"], json!([]));
    assert_eq!(folder.json("info")["loops"], 1);
    assert_eq!((Folder::new("").run("pack").code, Folder::new("").run("info").code), (2, 0));
}

#[test]
fn ids_are_positions_in_the_file_and_decimals_are_exact() {
    let answer = Folder::new(TWINS).json("connectivity --capacity gbit --timings");
    assert_eq!(answer["graph"], json!({"directed": false, "vertices": 6, "edges": 10}));
    assert_eq!(
        answer["cut"]["edges"],
        json!([{"id": 7, "from": "a", "to": "x"}, {"id": 8, "from": "b", "to": "y"}])
    );
    assert_eq!((&answer["connectivity"], &answer["format_version"]), (&json!(0.3), &json!(1)));
    assert!(answer["seconds"]["solve"].is_f64());

    let part =
        Folder::new("p q\nb c\nc d\nd b\nd p\n").json("pack --largest-component --toward --root c");
    assert_eq!(part["graph"], json!({"directed": true, "vertices": 3, "edges": 3}));
    let edges = json!([{"id": 1, "from": "b", "to": "c"}, {"id": 3, "from": "d", "to": "b"}]);
    assert_eq!(part["trees"], json!([{"roots": ["c"], "count": 1, "depth": 2, "edges": edges}]));
}

#[test]
fn a_no_exits_with_1_and_holds_its_reason() {
    let folder = Folder::new(TWINS);
    for (line, reason) in [
        ("connectivity --k 3", "cut"),
        ("pack --k 3", "cut"),
        ("pack --roots a --roots b --roots c", "cut"),
        ("pack --spanning-trees --k 2", "partition"),
    ] {
        let answer = folder.json(line);
        assert_eq!(folder.run(line).code, 1, "{line}");
        assert!(answer.get(reason).is_some() && answer.get("trees").is_none(), "{line}");
    }
    for line in [
        "connectivity --k 2",
        "pack --k 2",
        "pack --roots a,z --roots b",
        "pack --capacity gbit --k 0.25",
    ] {
        assert_eq!((folder.run(line).code, folder.json(line).get("cut")), (0, None), "{line}");
    }
}

#[test]
fn costs_may_be_negative_and_decimal() {
    let folder = Folder::new(TWINS);
    assert_eq!(folder.json("pack --k 1 --cost km")["cost"], json!(9.5));
    assert_eq!(folder.json("pack --k 1 --cost km --maximize")["cost"], json!(21));
}

#[test]
fn trees_by_capacity_are_shallow() {
    let tree = arbpack_testkit::Network::named("fat-tree").unwrap();
    let instance = arbpack_testkit::Column::Gbit
        .on(tree.build(1, 0.05, arbpack_testkit::VertexOrder::Shuffled), 1);
    let rows = instance
        .graph
        .edges
        .iter()
        .enumerate()
        .map(|(edge, (a, b))| format!("{a} {b} {}\n", instance.capacity(edge)));
    let answer = Folder::new(&rows.collect::<String>()).json("pack --undirected --capacity weight");
    assert!(
        answer["trees"].as_array().unwrap().iter().all(|tree| tree["depth"].as_u64() <= Some(20))
    );
}
