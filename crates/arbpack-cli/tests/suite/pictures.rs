//! What the pictures and the pages hold. `.ci/test-pages` uses the pages in a browser.

use crate::Folder;
use roxmltree::{Document, Node};
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};

const CUT: &str = "#d9381e";

/// A drawing of the network within an SVG.
pub struct Panel {
    /// The centre of each named node.
    pub nodes: BTreeMap<String, (f64, f64)>,
    pub lines: usize,
    /// The colour of each line that is not grey, and its width.
    coloured: Vec<(String, f64)>,
    halos: usize,
    labels: Vec<String>,
}

fn number(element: Node, name: &str) -> f64 {
    element.attribute(name).unwrap().parse().unwrap()
}

fn of_class<'a>(parent: Node<'a, 'a>, class: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
    parent.descendants().filter(move |element| element.attribute("class") == Some(class))
}

/// The panels, and after them the close-up.
pub fn panels(svg: &str) -> Vec<Panel> {
    let document = Document::parse(svg).unwrap();
    let all = of_class(document.root(), "panel").chain(of_class(document.root(), "close-up"));
    let centre = |node: Node| match node.attribute("points") {
        None => (number(node, "cx"), number(node, "cy")),
        Some(points) => {
            let all = Vec::from_iter(points.split([' ', ',']).map(|at| at.parse::<f64>().unwrap()));
            let mean =
                |axis| 2.0 * all.iter().skip(axis).step_by(2).sum::<f64>() / all.len() as f64;
            (mean(0), mean(1))
        }
    };
    let name = |node: Node| {
        node.first_child().unwrap().text().map_or(format!("{:?}", node.id()), String::from)
    };
    let look = |line: Node| {
        (
            line.attribute("color").unwrap().to_owned(),
            number(line.first_child().unwrap(), "stroke-width"),
        )
    };
    all.map(|panel| Panel {
        nodes: of_class(panel, "node").map(|node| (name(node), centre(node))).collect(),
        lines: of_class(panel, "line").count(),
        coloured: of_class(panel, "line").map(look).filter(|look| look.0 != "#b4bcc4").collect(),
        halos: of_class(panel, "halo").count(),
        labels: of_class(panel, "name").map(|label| label.text().unwrap().to_owned()).collect(),
    })
    .collect()
}

/// Fails if two texts overlap, or one leaves the picture. Returns their number.
fn check_texts(svg: &str, about: &str) -> usize {
    let document = Document::parse(svg).unwrap();
    let size = document.root_element().attribute("viewBox").unwrap().split(' ').skip(2);
    let size = Vec::from_iter(size.map(|side| side.parse::<f64>().unwrap()));
    let mut boxes: Vec<([f64; 4], &str)> = Vec::new();
    for text in
        document.descendants().filter(|text| text.has_tag_name("text") && text.has_children())
    {
        let (mut x, mut y, font) =
            (number(text, "x"), number(text, "y"), number(text, "font-size"));
        for parent in text.ancestors() {
            if let Some(shift) = parent.attribute("transform") {
                let (across, down) =
                    shift["translate(".len()..shift.len() - 1].split_once(' ').unwrap();
                (x, y) = (x + across.parse::<f64>().unwrap(), y + down.parse::<f64>().unwrap());
            } else if parent.attribute("class") == Some("close-up") {
                (x, y) = (x + number(parent, "x"), y + number(parent, "y"));
            }
        }
        let (own, words) = (
            [x, y - 0.9 * font, x + number(text, "textLength"), y + 0.22 * font],
            text.text().unwrap(),
        );
        assert!(
            own[0] >= 0.0 && own[1] >= 0.0 && own[2] <= size[0] && own[3] <= size[1],
            "{about}: {words} is outside"
        );
        for (other, others) in &boxes {
            let is_apart = own[2] <= other[0]
                || other[2] <= own[0]
                || own[3] <= other[1]
                || other[3] <= own[1];
            assert!(is_apart, "{about}: {words} overlaps {others}");
        }
        boxes.push((own, words));
    }
    boxes.len()
}

impl Folder {
    fn picture(&self, line: &str) -> String {
        let run = self.run(&format!("{line} -o out.svg"));
        assert!(run.code < 2, "{line}: {}", run.err);
        self.read("out.svg")
    }

    /// The data in the page.
    fn scene(&self, line: &str) -> Value {
        let run = self.run(&format!("{line} -o out.html"));
        assert!(run.code < 2, "{line}: {}", run.err);
        let page = self.read("out.html");
        let data = page.split_once(r#"type="application/json">"#).unwrap().1;
        serde_json::from_str(data.split_once("</script>").unwrap().0).unwrap()
    }
}

/// An undirected table of edges.
fn table(edges: impl IntoIterator<Item = (String, String)>) -> String {
    let rows = edges.into_iter().map(|(from, to)| format!("{from},{to},undirected\n"));
    rows.fold("from,to,type\n".into(), |all, row| all + &row)
}

/// A grid whose opposite sides are joined, so that it is 4-edge-connected.
fn torus(side: usize, name: impl Fn(usize) -> String) -> Vec<(String, String)> {
    let next = |at: usize| [at / side * side + (at + 1) % side, (at + side) % (side * side)];
    (0..side * side).flat_map(|at| next(at).map(|to| (name(at), name(to)))).collect()
}

/// Two toruses, and two links between them.
fn dumbbell(side: usize) -> String {
    let [left, right] = ["west", "east"].map(|half| torus(side, |at| format!("{half}{at}")));
    let links = [("west0", "east0"), ("west1", "east1")].map(|(from, to)| (from.into(), to.into()));
    table(left.into_iter().chain(right).chain(links))
}

const QUESTIONS: [&str; 16] = [
    "connectivity",
    "connectivity --k 1",
    "pack",
    "pack --spanning-trees",
    "pack --k 9",
    "pack --partial",
    "cuts",
    "augment --target 5",
    "clusters",
    "clusters --all",
    "between --source v0 --sink v1",
    "between --source v0 --sink v1 --vertex-disjoint",
    "pairs",
    "pairs --k 3",
    "failover --root v0 --source v1 --fail 0",
    "allgather --chunks 1",
];

#[test]
fn no_two_texts_overlap() {
    let name = |at: usize| match at % 5 {
        _ if at < 2 => format!("v{at}"),
        0 => format!("{}{at}", "W".repeat(at % 70)),
        1 => format!("東京都千代田区{at}"),
        2 => format!("Sankt Ulrich am Pillersee   {at}"),
        _ => format!("v{at}"),
    };
    let chain = (0..60).map(|at| (name(at), name(if at % 3 == 0 { at + 1 } else { at / 2 })));
    let crowded = (0..40).map(|at| {
        format!("v{at} [pos=\"{},{}\"] v{at} -- v{}\n", at % 4, at / 39 * 900, (at + 1) % 40)
    });
    let graphs = [
        table(torus(9, name)),
        table(chain.chain((0..60).map(|at| (name(at), name(at / 4))))),
        table((1..120).map(|at| (name(0), name(at)))),
        format!("graph {{ {} }}", String::from_iter(crowded)),
        table([(name(0), name(1))]),
    ];
    for (index, graph) in graphs.iter().enumerate() {
        let folder = Folder::new(graph);
        for line in QUESTIONS {
            assert!(check_texts(&folder.picture(line), &format!("graph {index}, {line}")) >= 4);
        }
    }
}

#[test]
fn a_cut_stands_out_and_keeps_its_labels_at_any_size() {
    for side in [3, 10, 30, 80] {
        let svg = Folder::new(&dumbbell(side)).picture("connectivity");
        check_texts(&svg, "a dumbbell");
        let panels = panels(&svg);
        for panel in &panels {
            assert_eq!((panel.halos, &panel.coloured[..]), (2, &vec![(CUT.into(), 3.2); 2][..]));
            for end in ["west0", "west1", "east0", "east1"] {
                assert!(panel.labels.iter().any(|label| label == end), "{end} at {side}");
            }
        }
        assert_eq!(panels[0].labels.len() < panels[0].nodes.len(), side > 3);
        assert!(side != 3 || panels.len() == 1);
        assert!(side != 30 || panels.len() == 2, "a small cut gets a close-up");
    }
}

#[test]
fn the_hub_of_a_cactus_keeps_its_label() {
    let leaves = (0..36).map(|at| (format!("v{at}"), format!("leaf{at}")));
    let graph = table(torus(8, |at| format!("v{at}")).into_iter().chain(leaves));
    let cactus = panels(&Folder::new(&graph).picture("cuts")).remove(1);
    assert_eq!(cactus.nodes.len(), 37);
    assert!(cactus.labels.iter().any(|label| label.ends_with(" and 62 more")));
}

#[test]
fn each_tree_has_a_panel_on_the_same_layout() {
    let panels = panels(&Folder::new(&table(torus(5, |at| format!("v{at}")))).picture("pack"));
    assert_eq!((panels.len(), panels[4].halos), (5, 4));
    for panel in &panels[..4] {
        assert_eq!((panel.coloured.len(), panel.lines), (24, 50));
        assert!(panel.coloured.iter().all(|line| line.0 == panel.coloured[0].0));
        assert_eq!(panel.nodes, panels[0].nodes);
    }
    assert_eq!(BTreeSet::from_iter(panels.iter().map(|panel| &panel.coloured[0].0)).len(), 5);

    let many = Folder::new(&table(vec![("a".into(), "b".into()); 40])).picture("pack");
    assert!(many.contains("These are the first 24 of 41 pictures."));
}

#[test]
fn many_paths_are_drawn_as_one_flow() {
    let fan = |count: usize| {
        table((0..count).flat_map(|at| ["a", "z"].map(|end| (end.into(), format!("v{at}")))))
    };
    for (count, colours) in [(10, 10), (11, 1)] {
        let panel =
            panels(&Folder::new(&fan(count)).picture("between --source a --sink z")).remove(0);
        assert_eq!(panel.coloured.len(), 2 * count);
        assert_eq!(BTreeSet::from_iter(panel.coloured.iter().map(|line| &line.0)).len(), colours);
    }
}

#[test]
fn a_picture_uses_the_files_coordinates() {
    let folder =
        Folder::new("graph { a [pos=\"0,0\"] b [pos=\"4,0\"] c [pos=\"0,2\"] a--b--c--d }");
    let svg = folder.picture("connectivity --k 1");
    let [a, b, c] = ["a", "b", "c"].map(|name| panels(&svg)[0].nodes[name]);
    assert!(a.0 == c.0 && a.1 == b.1 && (b.0 - a.0 - 2.0 * (a.1 - c.1)).abs() < 0.3);
    assert!(svg.contains("1 vertex has no coordinates"));

    // At 60° a degree of longitude is half as long, and the way from 179° to -179° is short.
    let places = [("west", 179, 59), ("east", -179, 59), ("north", 179, 62)].iter().zip(0..);
    let nodes = places.map(|((name, x, y), id)| {
        format!("node [ id {id} label \"{name}\" Longitude {x} Latitude {y} ]\n")
    });
    let folder = Folder::new(&format!(
        "graph [\n{}edge [ source 0 target 1 ]\nedge [ source 0 target 2 ] ]",
        String::from_iter(nodes)
    ));
    let nodes = panels(&folder.picture("connectivity --k 1")).remove(0).nodes;
    let [west, east, north] = ["west", "east", "north"].map(|name| nodes[name]);
    assert!((3.0 * (east.0 - west.0) - (west.1 - north.1)).abs() < 1.0, "{nodes:?}");
}

#[test]
fn a_large_network_is_contracted_around_its_cut() {
    let scene = Folder::new(&dumbbell(80)).scene("connectivity");
    let sheet = &scene["sheets"][0];
    let list = |value: &Value| value.as_array().unwrap().clone();
    let (names, groups) = (list(&sheet["names"]), list(&sheet["groups"]));
    assert!(
        scene["notes"][0].as_str().unwrap().contains("12800 vertices and 25602 edges are too many")
    );
    assert!(names.len() < 2000);
    let inside: u64 = groups.iter().map(|group| group[1].as_u64().unwrap()).sum();
    assert_eq!(names.len() - groups.len() + inside as usize, 12800);
    for group in &groups {
        let halves = BTreeSet::from_iter(
            list(&group[2]).iter().map(|name| name.as_str().unwrap()[..4].to_owned()),
        );
        assert_eq!(halves.len(), 1, "a group spans the cut");
    }
    let strokes = list(&sheet["layers"][1]["strokes"]);
    let cut = strokes.chunks(3).map(|stroke| {
        let at = |place: usize| stroke[place].as_u64().unwrap() as usize;
        format!("{} {} {}", names[at(0)], names[at(1)], sheet["details"][at(2)])
    });
    assert_eq!(
        Vec::from_iter(cut),
        [r#""west0" "east0" "edge 25600""#, r#""west1" "east1" "edge 25601""#]
    );

    // Here it is the edges that are too many.
    let complete =
        (0..460).flat_map(|from| (0..from).map(move |to| (format!("v{from}"), format!("v{to}"))));
    let scene = Folder::new(&table(complete)).scene("connectivity");
    assert!(list(&scene["sheets"][0]["details"]).len() <= 6000);
    assert!(scene["notes"][0].as_str().unwrap().contains("contracted"));
}

#[test]
fn a_page_of_too_many_tables_asks_for_a_root() {
    let folder = Folder::new(&table(torus(32, |at| format!("v{at}"))));
    for form in ["html", "svg", "dot"] {
        let run = folder.run(&format!("failover -o out.{form}"));
        assert!(run.code == 2 && run.err.contains("with --root"), "{}", run.err);
    }
    assert_eq!(folder.0.path().read_dir().unwrap().count(), 1);
    let scene = folder.scene("failover --root v7");
    assert_eq!(scene["routing"]["destinations"][0][1].as_array().unwrap().len(), 4);
}

#[test]
fn a_page_says_what_contraction_has_cost() {
    let star = Folder::new(&table((1..10_001).map(|at| ("hub".into(), format!("v{at}")))));
    let scene = star.scene("failover --root hub");
    assert!(scene["routing"].is_null() && scene["views"][0]["name"] == "Tree 1");
    assert_eq!(scene["notes"][1], "A packet cannot be sent through a contracted network.");

    let scene = Folder::new("p edge 260000 1\ne 1 2\n").scene("info");
    assert_eq!(scene["notes"][1], "The search knows only 8 vertices of each group.");
    assert!(scene.to_string().len() < 100_000);
}

#[test]
fn a_long_list_is_cut_short_and_says_so() {
    let ring = (0..70).map(|at| (format!("v{at}"), format!("v{}", (at + 1) % 70)));
    let scene = Folder::new(&table(ring)).scene("cuts --limit 9999");
    assert_eq!(scene["views"].as_array().unwrap().len(), 2000);
    assert_eq!(scene["notes"][0], "To keep the page small, its list has 2000 of 2417 entries.");
}

#[test]
fn names_stay_text_in_every_picture_and_page() {
    let names =
        ["v0", "v1", "</script><!--", "<b>&amp;", "@@script@@", "]]>\u{ffff}", "\u{1b}[2J\u{202e}"];
    let folder = Folder::new(&table(
        (0..14).map(|at| (names[at % 7].into(), names[(at + 1 + at / 7) % 7].into())),
    ));
    for line in QUESTIONS {
        let svg = folder.picture(line);
        assert!(panels(&svg)[0].nodes.contains_key("<b>&amp;"), "{line}");
        assert_eq!(folder.scene(line)["sheets"][0]["names"][2], names[2]);
        let page = folder.read("out.html");
        assert_eq!((page.matches("</script").count(), page.matches("<script").count()), (2, 2));
        for file in [svg, page] {
            assert!(
                !["<b>", "<!--", "\u{1b}", "\u{202e}"].iter().any(|part| file.contains(part)),
                "{line}"
            );
        }
    }
}

#[test]
#[cfg(unix)]
fn a_page_names_the_file_but_not_its_folder() {
    let folder = Folder::new("a b\n");
    folder.shell(
        r#"mkdir private && cp graph private/net.txt && "$0" info private/net.txt -o out.html"#,
    );
    let page = folder.read("out.html");
    assert!(page.contains("<p>net.txt: ") && !page.contains("private"));
}

#[test]
fn graphs_with_nothing_to_draw_get_a_picture() {
    for graph in ["graph { }", "graph { a }", "graph { a -- a }", "graph { a b c }"] {
        let folder = Folder::new(graph);
        for line in ["info", "augment --target 0"] {
            let svg = folder.picture(line);
            assert!(
                check_texts(&svg, graph) >= 2 && !svg.contains("NaN") && !svg.contains("inf\"")
            );
            assert_eq!(folder.scene(line)["views"].as_array().unwrap().len(), 1);
        }
    }
}
