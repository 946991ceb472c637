//! The formats of biology, transport and network labs, and what general formats can lose.

use crate::{read, read_with, show, weights};
use arbpack_io::{ErrorKind, Format::*};

#[test]
fn each_format_shows_itself() {
    for (format, text, expected) in [
        (Sif, "a pp b c\nd\n", "4: a>b a>c"),
        (Sif, "a b\tbinds\tc\nc\tbinds\ta b\td\n", "3: a b>c c>a b c>d"),
        (
            Gexf,
            "<gexf><graph><nodes><node id='1' label='a'><nodes><node id='2' label='b'/></nodes></node></nodes><edges><edge source='1' target='2'/><edge source='2' target='1' type='directed'/></edges></graph></gexf>",
            "2: a>b b>a b>a",
        ),
        (
            Xgmml,
            "<graph><node id='9'><att><graph><node id='1' label='a'/><node xlink:href='#2'/></graph></att></node><node id='2' label='b'/><edge source='1' target='2' cy:directed='0'/></graph>",
            "2: a-b",
        ),
        (
            Cx,
            r#"[{"edges":[{"@id":0,"s":1,"t":2}]},{"nodes":[{"@id":1,"n":"a"}]},{"nodes":[{"@id":2}]},{"nodeAttributes":[{"po":[2],"n":"name","v":"b"}]}]"#,
            "2: a>b",
        ),
        (
            Json,
            r#"[{"data":{"id":"a","parent":"g"}},{"data":{"id":"g"}},{"data":{"id":"b"}},{"data":{"id":"e","source":"a","target":"b"}}]"#,
            "2: a>b",
        ),
        (
            Json,
            r#"{"options":{"type":"mixed"},"edges":[{"source":"a","target":"b"},{"source":"b","target":"c","undirected":true}]}"#,
            "3: a>b b>c c>b",
        ),
        (
            Json,
            r#"{"graph":{"directed":false,"nodes":{"a":{},"b":{},"c":{}},"edges":[{"source":"a","target":"b"}]}}"#,
            "3: a-b",
        ),
        (
            Json,
            r#"{"directed":false,"nodes":[{"id":0},{"id":1}],"adjacency":[[{"id":1}],[{"id":0}]]}"#,
            "2: 0-1",
        ),
        (
            Json,
            r#"{"multigraph":true,"links":[{"source":0,"target":1,"key":0},{"source":0,"target":1,"key":1},{"source":0,"target":1,"key":0}]}"#,
            "2: 0>1 0>1",
        ),
        (Tgf, "1 New York\n2 Ulm\n3\n#\n1 2 a label\n", "3: New York>Ulm"),
        (Gdf, "nodedef>name VARCHAR\n'a,b'\nc\nedgedef>node1,node2\n'a,b',c\n", "2: a,b-c"),
        (
            Sndlib,
            "?SNDlib native format\nNODES (\n a (1 2)\n b\n)\nLINKS (\n l ( a b ) 1 0 0 0 ( )\n)\nDEMANDS (\n d ( a b ) 1 2 UNLIMITED\n)\n",
            "2: a-b",
        ),
        (
            Tntp,
            "<NUMBER OF NODES> 3\n<NUMBER OF LINKS> 1\n<END OF METADATA>\n~ x\n2 1 5;\n",
            "3: 2>1",
        ),
        (
            Repetita,
            "NODES 2\nlabel x y\na 0 0\nb 0 0\n\nEDGES 1\nlabel src dest bw\ne 1 0 5\n",
            "2: b>a",
        ),
        (
            Rocketfuel,
            "1 @A (2) -> <2> <1> =a r0\n2 @B (1) -> <1> =b r0\n3 @C (0) -> =c r0\n",
            "3: 1-2 1-1",
        ),
        (
            Containerlab,
            "topology:\n  nodes:\n    a:\n    b:\n  links:\n    - endpoints: [a:e1, b:e1]\n    - endpoints: [a:e2, host:x]\n",
            "2: a-b",
        ),
        (
            Pajek,
            "My network\n*Vertices 3\n1 \"a b\n*Arcs :1 \"likes\"\n1 2\n*Arcslist :2\n2 -3\n*Arcs\n3: 3 1\n",
            "3: a b>2 2>3 3>a b",
        ),
        (
            GraphMl,
            "<!DOCTYPE graphml [<!ENTITY u 'U&#108;m'>]><graphml><graph><edge source='&u;' target='a&amp;b'/></graph></graphml>",
            "2: Ulm>a&b",
        ),
        (Dot, r#"graph { "a&amp;b" -- c }"#, "2: a&b-c"),
        (Dot, r#"graph { "a&amp;b" -- "a&b" }"#, "2: a&amp;b-a&b"),
        (Dot, "digraph { a -> b [dir=back]; b -> c [dir=both] }", "3: b>a b>c c>b"),
        (
            Gml,
            "graph [ edge [ source 1 target 2 ] edge [ source 2 target 3 directed 0 ] directed 1 ]",
            "3: 1>2 2>3 3>2",
        ),
        (
            EdgeList,
            "% asym dynamic\n1 2 1 30\n1 2 -1 20\n1 2 1 10\n2 3 1 10\n2 3 -1 11\n",
            "3: 1>2",
        ),
    ] {
        let file = read(text);
        assert_eq!((file.format, show(&file).as_str()), (format, expected), "{text}");
    }
}

#[test]
fn capacity_names_each_formats_own_column() {
    for text in [
        "NODES (\n a\n)\nLINKS (\n l ( a a ) 5 0 0 0 ( 9 9 )\n)\n",
        "<network><networkStructure><links><link><source>a</source><target>b</target><preInstalledModule><capacity>5</capacity></preInstalledModule></link></links></networkStructure></network>",
        "<NUMBER OF LINKS> 1\n~\tTail\tHead\tCapacity (veh/h)\t;\n1 2 5 ;\n",
        "NODES 1\nlabel x y\na 0 0\nEDGES 1\nlabel src dest weight bw\ne 0 0 1 5\n",
        "p max 2 1\nn 1 s\nn 2 t\na 1 2 5\n",
        r#"[{"nodes":[{"@id":1}]},{"edges":[{"@id":4,"s":1,"t":1}]},{"edgeAttributes":[{"po":4,"n":"capacity","v":"5"}]}]"#,
    ] {
        let file = read_with(text, |options| options.columns.push("capacity".into())).unwrap();
        assert_eq!(file.capacities("capacity").unwrap().units, [5], "{text}");
    }
    let flow = read("p max 2 1\nn 2 s\nn 1 t\na 1 2 5\n");
    assert_eq!((flow.sources, flow.sinks), (vec![1], vec![0]));
}

#[test]
fn later_and_implied_weights_hold() {
    for text in [
        "strict graph { a -- b; b -- c [weight=1]; b -- a [weight=5] }",
        r#"{"multigraph":false,"links":[{"source":0,"target":1},{"source":1,"target":2,"weight":1},{"source":0,"target":1,"weight":5}]}"#,
        "<gexf><graph><edge source='a' target='b' weight='5'/><edge source='a' target='b'/></graph></gexf>",
        "*Vertices 2\n*Edges\n1 2 5\n*Edgeslist\n1 2\n",
    ] {
        assert_eq!(weights(text), (vec![5, 1], 0), "{text}");
    }
}

#[test]
fn what_is_cut_short_or_outside_the_file_is_refused() {
    for (text, kind) in [
        ("NODES (\n a\n)\nLINKS (\n", ErrorKind::Truncated),
        ("NODES 1\nlabel x y\na 0 0\nEDGES 3\nlabel src dest\ne 0 0\n", ErrorKind::Truncated),
        ("nodedef>name\na\n", ErrorKind::Truncated),
        ("<NUMBER OF ZONES> 2\n<END OF METADATA>\nOrigin 1\n", ErrorKind::Unsupported),
        (
            "<!DOCTYPE graphml [<!ENTITY x SYSTEM 'other.txt'>]><graphml>&x;</graphml>",
            ErrorKind::Unsupported,
        ),
    ] {
        assert_eq!(read_with(text, |_| {}).unwrap_err().kind(), kind, "{text}");
    }
}
