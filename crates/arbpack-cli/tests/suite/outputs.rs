//! The files that `-o` writes.

use crate::pictures::panels;
use crate::{Folder, TWINS};

const NAMES: &str = "from,to\n\"=1+1\",\"<b>&\"\"x\"\n\"<b>&\"\"x\",\"\u{1b}[2J\\\"\n\"\u{1b}[2J\\\",\"</script>\u{9b}\"\n\"</script>\u{9b}\",\"=1+1\"\n";

#[test]
fn routes_are_a_next_hop_table() {
    let folder = Folder::new("a b\nb c\nc a\n");
    folder.run("pack --undirected --toward -o hops.csv");
    let mut rows: Vec<_> = folder
        .read("hops.csv")
        .lines()
        .map(|row| row.rsplitn(3, ',').last().unwrap().to_owned())
        .collect();
    rows[1..].sort();
    assert_eq!(rows, ["vertex,next_hop,id", "b,a,0", "b,c,1", "c,a,2", "c,b,1"]);
}

#[test]
fn every_command_writes_every_form() {
    let folder = Folder::new(TWINS);
    for line in [
        "connectivity",
        "pack",
        "cuts",
        "cuts --directed",
        "augment --target 3",
        "clusters",
        "clusters --all",
        "between --source a --sink z",
        "between --source a --sink z --vertex-disjoint",
        "pairs",
        "pairs --k 3",
        "pack --cost km --any-root",
        "info",
    ] {
        for (form, start) in
            [("json", "{"), ("csv", ""), ("dot", ""), ("svg", "<svg"), ("html", "<!doctype html>")]
        {
            assert_eq!(folder.run(&format!("{line} -o out.{form}")).code, 0);
            assert!(folder.read(&format!("out.{form}")).starts_with(start));
        }
        assert_eq!(folder.read("out.json"), folder.run(&format!("{line} --json")).out);
        let mut options = arbpack_io::Options::default();
        options.directed = Some(false);
        let picture = arbpack_io::read(folder.read("out.dot").as_bytes(), &options).unwrap();
        let panels = panels(&folder.read("out.svg"));
        let last = &panels[panels.len() - 1];
        assert_eq!(last.nodes.len(), picture.names.len(), "{line}");
        // A packing's DOT has all its trees, and each of its panels has one.
        if panels.len() == 1 || line == "cuts" {
            assert_eq!(last.lines, picture.edges.len(), "{line}");
        }
    }
}

#[test]
fn names_stay_text() {
    let folder = Folder::new(NAMES);
    let is_safe = |text: &str| !text.contains(['\u{1b}', '\u{9b}']);
    for line in ["pack", "pack --json", "cuts", "augment --target 2", "pack --root \u{1b}"] {
        let run = folder.run(line);
        assert!(is_safe(&run.out) && is_safe(&run.err), "{line}");
    }
    for line in ["pack -o out.svg", "pack -o out.dot", "pack -o out.csv", "explain -o out.html"] {
        assert_eq!(folder.run(line).code, 0);
    }
    let [svg, dot, table, page] =
        ["svg", "dot", "csv", "html"].map(|form| folder.read(&format!("out.{form}")));
    assert!(is_safe(&svg) && svg.contains("&lt;b&gt;&amp;&quot;x") && !svg.contains("<b>"));
    assert!(
        is_safe(&dot)
            && dot.contains(r#"label="<b>&amp;\"x""#)
            && dot.contains(r#"label="\\u{1b}[2J\\""#)
    );
    assert!(table.contains("\n'=1+1,\"<b>&\"\"x\",0,1,1\n"), "{table}");
    assert!(!page.contains("<b>") && page.matches("</script>").count() == 2);
    assert_eq!(folder.json("pack")["trees"][0]["edges"][2]["to"], "</script>\u{9b}");
}

#[test]
#[cfg(unix)]
fn a_file_appears_whole_or_not_at_all() {
    let folder = Folder::new(
        &(0..5000).map(|vertex| format!("{vertex} {}\n", vertex + 1)).collect::<String>(),
    );
    folder.write("out.json", "old");
    let run = folder.shell(r#"trap '' XFSZ; ulimit -f 8; "$0" pack graph -o out.json"#);
    assert!(run.code == 2 && run.err.contains("cannot write out.json"), "{}", run.err);
    assert_eq!(
        (folder.read("out.json").as_str(), folder.0.path().read_dir().unwrap().count()),
        ("old", 2)
    );

    folder.write("net.csv", "a,b\n");
    assert_eq!(
        (folder.shell(r#""$0" pack net.csv -o ./net.csv"#).code, folder.read("net.csv").as_str()),
        (2, "a,b\n")
    );
    let piped = folder.shell(r#"cat graph | "$0" pack - --json | head -c 1"#);
    assert_eq!((piped.out.as_str(), piped.err.as_str()), ("{", ""));
}
