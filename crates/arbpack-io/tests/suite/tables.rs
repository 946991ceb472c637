//! Edge lists and CSV, as people save them.

use crate::{gzip, read, read_with, show, weights};
use arbpack_io::WarningKind;

const CLEAN: &str = "source,target,weight\nKöln,Bonn,1.5\nBonn,Ulm,2\n";

#[test]
fn saved_forms_read_like_the_clean_file() {
    let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
        format!("{mark}{CLEAN}").encode_utf16().flat_map(bytes).collect()
    };
    let forms: [Vec<u8>; 14] = [
        CLEAN.into(),
        format!("\u{feff}{CLEAN}").into(),
        utf16("\u{feff}", u16::to_le_bytes),
        utf16("\u{feff}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
        CLEAN.chars().map(|c| c as u8).collect(),
        CLEAN.replace('\n', "\r\n").into(),
        CLEAN.replace('\n', "\r").into(),
        CLEAN.replace(',', ";").replace('.', ",").into(),
        CLEAN.replace(',', "\t").into(),
        "\"Weight\",\"TO\",\"From\"\n\"1.5\",\"Bonn\",\"Köln\"\n2, Ulm , Bonn".into(),
        format!("Links of 2024,,\n\n{CLEAN},,\n\n").into(),
        "# source target weight\nKöln Bonn 1.5\nBonn   Ulm 2\n".into(),
        gzip(CLEAN),
    ];
    for form in forms {
        assert_eq!(show(&read(&form)), "3: Köln>Bonn Bonn>Ulm", "{}", form.escape_ascii());
        assert_eq!(weights(&form), (vec![15, 20], 1), "{}", form.escape_ascii());
    }
}

#[test]
fn headers_state_the_direction() {
    for (text, expected) in [
        ("1 2\n", "2: 1>2"),
        ("# Undirected graph: x.txt\n# Nodes: 2 Edges: 1\n1\t2\n", "2: 1-2"),
        ("% sym unweighted\n1 2\n", "2: 1-2"),
        ("% asym unweighted\n1 2\n", "2: 1>2"),
        ("% bip unweighted\n1 1\n", "2: L1-R1"),
        ("Source,Target,Type\na,b,Undirected\n", "2: a-b"),
        ("Source,Target,Type\na,b,Directed\nb,c,Undirected\n", "3: a>b b>c c>b"),
    ] {
        assert_eq!(show(&read(text)), expected, "{text}");
    }
}

#[test]
fn options_pick_the_columns() {
    let file = read_with("x,km,y\na,1,b\nb,2,c\n", |options| {
        (options.from, options.to) = (Some("y".into()), Some("1".into()))
    });
    assert_eq!(show(&file.unwrap()), "3: b>a c>b");
}

#[test]
fn what_is_skipped_or_miscounted_gets_a_warning() {
    for (text, kind, line) in [
        ("My network\nfrom,to\na,b\n", WarningKind::Skipped, 1),
        ("from,to\na,b\nfrom,to\nb,c\n", WarningKind::Skipped, 3),
        ("# Nodes: 2 Edges: 5\n1 2\n", WarningKind::Count, 1),
    ] {
        let warnings: Vec<_> =
            read(text).warnings.iter().map(|warning| (warning.kind, warning.line)).collect();
        assert_eq!(warnings, [(kind, Some(line))], "{text}");
    }
}

#[test]
fn a_first_row_that_may_be_no_edge_gets_a_warning() {
    for (text, edges, warning) in [
        ("0,1\n5,6\n6,7\n", 3, Some((1, "pandas"))),
        ("0;1;2\n5;6;0.5\n6;1;7\n", 3, Some((1, "pandas"))),
        ("0 1\n5 6\n6 7\n", 3, None),
        ("0,1,5\n5,6,1\n6,7,1\n", 3, None),
        ("from,to\n0,1\n5,6\n", 2, None),
        ("from,to,km\n-,-,km\n1,2,5\n2,3,1\n", 3, Some((2, "units"))),
        ("from,to\nid,id no.\n1,2\n2,3\n", 3, Some((2, "units"))),
        ("from,to\ns,t\n1,2\n2,t\n", 3, None),
        ("from,to\ns,1\n1,2\n2,3\n", 3, None),
    ] {
        let file = read(text);
        assert_eq!(
            (file.edges.len(), file.warnings.len()),
            (edges, warning.iter().len()),
            "{text}"
        );
        for (found, (line, word)) in file.warnings.iter().zip(warning) {
            assert!(found.line == Some(line) && found.to_string().contains(word), "{found}");
        }
    }
    for (header, expected) in [(true, "3: 5>6 6>7"), (false, "5: 0>1 5>6 6>7")] {
        let file = read_with("0,1\n5,6\n6,7\n", |options| options.header = Some(header)).unwrap();
        assert_eq!((show(&file).as_str(), file.warnings.len()), (expected, 0));
    }
}

#[test]
fn the_fast_path_keeps_names_as_text() {
    let rows: String = (0..50_000).map(|row| format!("{row} {}\n", 999_999_999 - row)).collect();
    let file = read(rows + "007 7\n1234567890 7\n");
    assert_eq!((file.names.len(), file.edges.len()), (100_002, 50_002));
    let [last, next_to_last] = [50_001, 50_000].map(|edge| file.edges[edge]);
    assert_eq!(
        [last.0, last.1, next_to_last.0].map(|at| file.names.name(at)),
        ["1234567890", "7", "007"]
    );
    assert_eq!(file.names.name(file.edges[49_999].1), "999950000");
}

#[test]
fn names_that_look_alike_get_a_warning() {
    for (one, other) in
        [("Ulm", "ULM"), ("Köln", "Ko\u{308}ln"), ("Ulm", "Ｕｌｍ"), ("Ulm", "Ulm."), ("7", "7.0")]
    {
        let file = read(format!("from,to\n{one},a\na,{other}\n"));
        assert_eq!((file.names.len(), file.warnings[0].kind), (3, WarningKind::Names), "{other}");
    }
}

#[test]
fn a_file_without_edges_lacks_no_column() {
    assert_eq!(weights(""), (vec![], 0));
}
