//! Every bad file gets an error with its kind and its line.

use crate::{gzip, read_with};
use arbpack_io::ErrorKind::{self, *};

#[track_caller]
fn assert_fails(cases: &[(&str, ErrorKind, Option<u64>)]) {
    for &(text, kind, line) in cases {
        let error = read_with(text, |_| {}).expect_err(text);
        assert_eq!((error.kind(), error.line()), (kind, line), "{error} in {text:.200}");
    }
}

#[test]
fn malformed() {
    assert_fails(&[
        ("a b\nb c\nc\nd e\n", Syntax, Some(3)),
        ("from,to\na,b\nb,c,d\n", Syntax, Some(3)),
        ("p edge 2 1\ne 1 3\n", Syntax, Some(2)),
        ("p edge 2 1\ne 0 1\n", Syntax, Some(2)),
        ("3 2\n2\n1 3\n1\n", Syntax, Some(4)),
        ("%%MatrixMarket matrix coordinate real general\n2 3 0\n", Unsupported, Some(2)),
        ("graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ] ]", Syntax, Some(3)),
        ("graph [\nnode [ id 1 ]\nnode [ id 1 ] ]", Ambiguous, Some(3)),
        ("<graphml><graph>\n<node id='a'></edge>", Syntax, Some(2)),
        ("<graphml><graph>\n<hyperedge/></graph></graphml>", Unsupported, Some(2)),
        ("graph {\na -> b }", Syntax, Some(2)),
        ("*Vertices 2\n*Edges\n1 3\n", Syntax, Some(3)),
        ("{\"links\": [\n{\"source\": 1}]}", Syntax, Some(2)),
        ("A_\nBw\n", GraphIndex, None),
        ("a b\nb c\nc d\nd e\ne\0 f\n", Encoding, Some(5)),
    ]);
}

#[test]
fn truncated() {
    assert_fails(&[
        ("from,to\na,b\n\"b,c\n", Truncated, Some(3)),
        ("p edge 3 3\ne 1 2\ne 2 3", Truncated, Some(3)),
        ("4 3\n2\n1 3\n", Truncated, Some(3)),
        ("%%MatrixMarket matrix coordinate pattern general\n2 2 2\n1 2\n", Truncated, Some(3)),
        ("graph [\nnode [ id 1 ]", Truncated, Some(2)),
        ("<graphml><graph>\n<node id='a'/>", Truncated, Some(2)),
        ("<graphml><graph>\n<node id='a", Truncated, Some(2)),
        ("digraph {\na -> b", Truncated, Some(2)),
        ("*Vertices 3\n1 a\n", Truncated, Some(2)),
        ("{\"links\": [\n[1, 2]", Truncated, Some(2)),
        (">>graph6<<DQ", Truncated, Some(1)),
    ]);
    let archive = gzip("a b\nb c\n");
    for length in 2..archive.len() {
        assert_eq!(
            read_with(&archive[..length], |_| {}).unwrap_err().kind(),
            Truncated,
            "{length}"
        );
    }
}

#[test]
fn past_a_limit() {
    let nested = |start: &str, step: &str| start.to_owned() + &step.repeat(200_000);
    assert_fails(&[
        ("p edge 4000000000 1\ne 1 2\n", Limit, Some(1)),
        ("p edge 300000000 1\ne 1 2\n", Limit, Some(1)),
        ("4000000000 1\n2\n1\n", Limit, Some(1)),
        ("*Vertices 4000000000\n", Limit, Some(1)),
        (
            "%%MatrixMarket matrix coordinate pattern general\n4000000000 4000000000 0\n",
            Limit,
            Some(2),
        ),
        (":~~B~~~~~\n", Limit, Some(1)),
        (&nested("graph [", " a ["), Limit, Some(1)),
        (&nested("graph ", "{"), Limit, Some(1)),
        (&nested("{\"a\": ", "["), Limit, Some(1)),
        (&nested("", "["), Limit, Some(1)),
        (&nested("<graphml>", "<a>"), Limit, Some(1)),
    ]);
}

#[test]
fn bad_values_name_their_line() {
    for (value, kind) in [
        ("-1", NegativeValue),
        ("", MissingValue),
        ("fast", NotANumber),
        ("1e30", Overflow),
        ("\"1,234\"", Ambiguous),
    ] {
        let file = read_with(format!("from,to,gbit\na,b,1\nb,c,{value}\n"), |options| {
            options.columns.push("gbit".into())
        });
        let error = file.unwrap().capacities("gbit").unwrap_err();
        assert_eq!((error.kind(), error.line()), (kind, Some(3)), "{error}");
    }
}

#[test]
fn options_that_do_not_apply_are_refused() {
    assert_eq!(
        read_with("graph {}", |options| options.from = Some("a".into())).unwrap_err().kind(),
        Unsupported
    );
    assert_eq!(
        read_with("a b\n", |options| options.index = Some(1)).unwrap_err().kind(),
        GraphIndex
    );
    assert_eq!(
        read_with("a b\n", |options| options.columns.push("km".into())).unwrap_err().kind(),
        NoSuchColumn
    );
}

#[test]
fn messages_hold_no_control_characters() {
    let error = read_with("p edge 2 1\ne 1 \u{1b}[2J\n", |options| {
        options.file_name = Some("\u{7}".into())
    })
    .unwrap_err();
    assert_eq!(
        error.to_string(),
        r#"\u{7}: line 2: "\u{1b}[2J" is not one of the vertices 1 to 2"#
    );
}

#[test]
fn slips_of_the_hand_are_named() {
    for (text, line, cause) in [
        (",a,b\na,0,1\nb,#DIV/0!,0\n", 3, "matrix, but \"#DIV/0!\" is no number"),
        ("{\"nodes\": [],\n\"links\": [],\n}", 3, "no comma before the closing bracket"),
        ("{\"nodes\": [\"é\", ], \"links\": []}", 1, "no comma before the closing bracket"),
        ("{\"nodes\": [],\n  // none yet\n\"links\": []}", 2, "no comment"),
    ] {
        let error = read_with(text, |_| {}).unwrap_err().to_string();
        assert!(error.contains(&format!("line {line}:")) && error.contains(cause), "{error}");
    }
}
