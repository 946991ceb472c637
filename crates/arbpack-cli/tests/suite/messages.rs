//! Summaries, hints and errors.

use crate::{Folder, TWINS};

#[test]
fn the_summary_names_the_links_that_stop_one_more_tree() {
    let out = Folder::new("a b\na b\nb c\n").run("pack").out;
    let lines = [
        "graph: edgelist, directed, 3 vertices, 3 edges; ends in columns 1 and 2",
        "1 edge-disjoint tree fits from a.",
        "  tree 1: depth 2",
        "No more fit, because only 1 edge reaches c:",
        "  b -> c (edge 2)",
    ];
    assert_eq!(out.lines().collect::<Vec<_>>(), lines);
}

#[test]
fn the_classic_misreadings_get_hints() {
    let path = Folder::new("a b 5\nb c 7\n");
    let err = path.run("connectivity").err;
    for hint in [
        "--undirected",
        "--capacity weight",
        "3 strongly connected components",
        "--largest-component",
    ] {
        assert!(err.contains(hint), "{err}");
    }
    assert_eq!(path.run("connectivity --undirected --capacity weight").err, "");
    assert!(!path.run("connectivity --directed").err.contains("--undirected"));
    assert!(!Folder::new("a b\nc d\n").run("connectivity").err.contains("--undirected"));
}

#[test]
fn bad_usage_and_input_exit_with_2_and_the_cause() {
    let folder = Folder::new(TWINS);
    for (line, cause) in [
        ("pack --root X", "did you mean \"x\""),
        ("pack --k 1.5", "--k: 1.5 is not a whole number"),
        ("pack --k -1", "--k: -1 is negative"),
        ("pack --capacity speed", "no column \"speed\""),
        ("pack --capacity km", "graph: line 6: the capacity \"-1.5\" in column \"km\" is negative"),
        ("pack --directed --spanning-trees", "undirected graphs only"),
        ("pack --roots a --k 1", "cannot be used with"),
        ("pack -o out.png", "must end in .json, .csv, .dot, .svg or .html"),
        ("pack -o nowhere/out.csv", "cannot write nowhere/out.csv"),
        ("connectivity --approx 0", "epsilon must be a positive number"),
        ("connectivity --approx 1 --directed", "undirected graphs only"),
        ("augment --target 1000000000", "the limit is"),
        ("verify graph", "this is no answer"),
    ] {
        let run = folder.run(line);
        assert!(
            run.code == 2 && run.err.contains(cause) && run.out.is_empty(),
            "{line}: {}",
            run.err
        );
    }
    assert!(
        Folder::new("a b\nb c\nc\n")
            .run("pack")
            .err
            .contains("graph: line 3: an edge needs two vertices")
    );
    let large = Folder::new(&"a b\n".repeat(101)).run("explain -o page.html");
    assert!(large.code == 2 && large.err.contains("the limit is 30 vertices and 100 edges"));
}

#[test]
#[cfg(target_os = "linux")]
fn hostile_sizes_are_refused_within_a_gigabyte() {
    for graph in ["p edge 4000000000 1\n".to_owned(), format!("graph [{}", " a [".repeat(200_000))]
    {
        let run = Folder::new(&graph).shell(r#"ulimit -v 1000000; "$0" info graph"#);
        assert!(run.code == 2 && run.err.contains("limit"), "{}", run.err);
    }
}

#[test]
#[cfg(unix)]
fn help_has_examples_and_there_are_completions() {
    let folder = Folder::new("");
    assert!(folder.run("pack --help").out.contains("Examples:\n  arbpack pack"));
    assert!(folder.shell(r#""$0" completions bash"#).out.contains("--spanning-trees"));
}

#[test]
fn the_paper_says_when_flows_take_its_place() {
    let folder = Folder::new("a b 5000\nb a 7000\n");
    let says = |line| folder.run(line).err.contains("flows and contractions take its place");
    assert!(says("pack --algorithm paper --capacity weight"));
    assert!(!says("pack --algorithm paper") && !says("pack --capacity weight"));
}

#[test]
fn a_low_connectivity_is_exact_and_any_other_is_bounded() {
    let folder = Folder::new("a b 90\nb c 7\nc d 90\n");
    let low = |epsilon| {
        folder.json(&format!("connectivity --undirected --capacity weight --low {epsilon}"))
    };
    assert_eq!(low("0.25")["connectivity"], 7);
    assert!(low("0.45")["holds"] == true && low("0.45")["k"] == 5);
}
