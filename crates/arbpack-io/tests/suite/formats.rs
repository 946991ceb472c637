//! The quirks of each format that is no table.

use crate::{read, read_with, show, weights};
use arbpack_io::{Format, WarningKind};

#[track_caller]
fn assert_reads(format: Format, cases: &[(&str, &str)]) {
    for &(text, expected) in cases {
        let file = read(text);
        assert_eq!((file.format, show(&file).as_str()), (format, expected), "{text}");
    }
}

#[test]
fn dimacs() {
    assert_reads(
        Format::Dimacs,
        &[
            ("c x\np max 3 1\nn 1 s\nn 3 t\na 1 2 7\n", "3: 1>2"),
            ("p sp 2 1\na 2 1 7\n", "2: 2>1"),
            ("p edge 3 2\ne 1 2\ne 2 3\n", "3: 1-2 2-3"),
        ],
    );
    let named_like_pajek =
        read_with("p cut 2 9\na 1 2 7\n", |options| options.file_name = Some("x.net".into()))
            .unwrap();
    assert_eq!(
        (show(&named_like_pajek).as_str(), named_like_pajek.warnings[0].kind),
        ("2: 1-2", WarningKind::Count)
    );
}

#[test]
fn metis() {
    assert_reads(
        Format::Metis,
        &[
            ("% x\n4 2\n3\n\n1 4\n3\n", "4: 1-3 3-4"),
            ("4 1\n2\n1\n", "4: 1-2"),
            ("3 2 11\n9 2 5\n9 1 5 3 6\n9 2 6\n", "3: 1-2 2-3"),
            ("3 3\n2 3\n1 3\n1 2\n", "3: 1-2 1-3 2-3"),
        ],
    );
    assert_eq!(weights("3 2 11\n9 2 5\n9 1 5 3 6\n9 2 6\n"), (vec![5, 6], 0));
    let named = |name: &str, text| {
        read_with(text, |options| options.file_name = Some(name.into())).unwrap().format
    };
    assert_eq!(named("x.txt", "3 3\n2 3\n1 3\n1 2\n"), Format::EdgeList);
    assert_eq!(named("x.txt", "3 2\n2\n1 3\n2\n"), Format::Metis);
    assert_eq!(named("x.graph", "1 2\n2 3\n3 1\n"), Format::EdgeList);
}

#[test]
fn matrix_market() {
    assert_reads(
        Format::MatrixMarket,
        &[
            ("%%MatrixMarket matrix coordinate pattern symmetric\n%\n3 3 1\n2 1\n", "3: 2-1"),
            (
                "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 1 -.5\n1 2 1e3\n",
                "2: 1>1 1>2",
            ),
            ("%%MatrixMarket matrix array integer general\n2 2\n0\n4\n0\n0\n", "2: 2>1"),
            ("%%MatrixMarket matrix array real symmetric\n3 3\n0\n0\n1\n0\n2\n0\n", "3: 3-1 3-2"),
        ],
    );
}

#[test]
fn gml() {
    let repeats = r#"Creator "x" graph [ node [ id 1 label "A&amp;B" ] node [ id 2 label "N" ] node [ id 3 label "N" ]
        edge [ source 1 target 2 ] edge [ source 1 target 2 ] edge [ target 3 source 2 ] ]"#;
    assert_reads(
        Format::Gml,
        &[
            (repeats, "3: A&B-N (2) A&B-N (2) N (2)-N (3)"),
            (
                "graph\n[\n# x\nedge [ source 1 target 2 ] directed 1 node [ id 2 ] node [ id 1 ] node [ id 5 ] ]",
                "3: 1>2",
            ),
            ("graph [ node [ id 1 isGroup 1 ] node [ id 2 gid 1 ] ]", "1:"),
        ],
    );
    assert_eq!(
        read("graph [ node [ id 1 Longitude 7.5 Latitude 50 ] ]").coordinates,
        [Some((7.5, 50.0))]
    );
}

#[test]
fn graphml() {
    let group = r#"<?xml version="1.0"?><graphml><key id="d" for="node" yfiles.type="nodegraphics"/>
        <graph edgedefault="directed"><node id="n0" yfiles.foldertype="group"><graph edgedefault="directed">
        <node id="n0::n0"><data key="d"><y:NodeLabel>a &lt; b</y:NodeLabel></data></node></graph></node>
        <node id="n1"/><edge source="n0::n0" target="n1"/></graph></graphml>"#;
    let mixed = r#"<graphml><key id="w" attr.name="weight"><default>3</default></key><graph edgedefault="undirected">
        <edge source="a" target="b"/><edge source="b" target="c" directed="true"><data key="w"><![CDATA[4]]></data></edge>
        </graph></graphml>"#;
    assert_reads(Format::GraphMl, &[(group, "2: a < b>n1"), (mixed, "3: a>b b>a b>c")]);
    assert_eq!(weights(mixed), (vec![3, 3, 4], 0));
}

#[test]
fn dot() {
    assert_reads(
        Format::Dot,
        &[
            (
                "digraph { size=\"7,7\"; {rank=same; x}; a -> {b c} -> d:p:n // z\n}",
                "5: a>b a>c b>d c>d",
            ),
            (
                "/* x */ STRICT Graph \"g\" { a--b; b--a; \"c \\\"d\" + \"e\" -- -1.5 }",
                "4: a-b c \"de--1.5",
            ),
            (
                "graph { node [shape=box] nodes -- edges [label=<a<b>c</b>>] subgraph s { x } subgraph s { y } -- z }",
                "5: nodes-edges x-z y-z",
            ),
        ],
    );
    assert_eq!(
        weights("graph { edge [weight=2] a--b { edge [weight=3] b--c } c--d d--e [weight=4] }").0,
        [2, 3, 2, 4]
    );
}

#[test]
fn pajek() {
    assert_reads(
        Format::Pajek,
        &[
            ("*Vertices 3\n1 \"a b\" 0.1 0.2\n2 c\n*Arcs\n*Edges\n1 2 0.5 c Blue\n", "3: a b-c"),
            ("*Network x\n*vertices 3\n*Arcslist\n1 2 2\n*Edgeslist\n2 3\n", "3: 1>2 1>2 2>3 3>2"),
            ("*Vertices 2\n*Matrix\n0 1\n0 0\n*Partition p\n*Vertices 2\n1\n1\n", "2: 1>2"),
        ],
    );
}

#[test]
fn json() {
    assert_reads(
        Format::Json,
        &[
            (
                r#"{"nodes": [{"name": "a"}, {"name": "b"}, {"name": "c"}], "links": [{"source": 1, "target": 0}]}"#,
                "3: b>a",
            ),
            (
                r#"{"directed": false, "nodes": [{"id": 1}, {"id": 0}], "edges": [{"source": 1, "target": 0}]}"#,
                "2: 1-0",
            ),
            (
                r#"{"nodes": [{"id": 5, "name": "a"}, {"id": 6, "name": "b"}], "links": [{"source": 6, "target": 5}]}"#,
                "2: b>a",
            ),
            (
                r#"{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 0, "target": 1}]}"#,
                "2: a>b",
            ),
            (r#"[{"from": "a", "to": {"id": "b"}}, ["b", "c"]]"#, "3: a>b b>c"),
        ],
    );
    assert_eq!(
        weights(r#"{"links": [{"source": 1, "target": 2, "value": 0.30000000000000001}]}"#),
        (vec![30_000_000_000_000_001], 17)
    );
}

#[test]
fn graph6_and_its_kin() {
    assert_reads(Format::Graph6, &[("DQc\n", "5: 0-2 1-3 0-4 3-4"), (">>graph6<<A_", "2: 0-1")]);
    assert_reads(Format::Sparse6, &[(":Fa@x^\n", "7: 0-1 0-2 1-2 5-6"), (":An\n", "2: 0-1")]);
    assert_reads(Format::Digraph6, &[("&DI?AO?\n", "5: 0>2 0>4 3>1 3>4")]);
    assert_eq!(
        show(&read_with("A_\nBw\n", |options| options.index = Some(1)).unwrap()),
        "3: 0-1 0-2 1-2"
    );
}

#[test]
fn a_format_without_an_order_of_ends_gives_two_arcs() {
    assert_eq!(
        show(&read_with("A_\n", |options| options.directed = Some(true)).unwrap()),
        "2: 0>1 1>0"
    );
}
