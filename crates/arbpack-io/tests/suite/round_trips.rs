//! The file readers: on the graph written in every format, and on damaged copies of those files.

use anyhow::{Context, Result, anyhow, ensure};
use arbpack_io::{Format, Options, read};
use arbpack_testkit::Instance;

/// A file, and whether it has the capacities. Vertex v is named v + 1.
type Written = (Format, String, bool);

fn write_all(instance: &Instance) -> Vec<Written> {
    let (directed, n, m) =
        (instance.graph.directed, instance.graph.vertices, instance.graph.edges.len());
    let either = |yes, no| if directed { yes } else { no };
    let all = || {
        instance
            .graph
            .edges
            .iter()
            .enumerate()
            .map(|(edge, &(a, b))| (a + 1, b + 1, instance.capacity(edge)))
    };
    let edges = |line: &dyn Fn(u32, u32, u64) -> String| {
        all().map(|(a, b, c)| line(a, b, c)).collect::<Vec<_>>()
    };
    let vertices = |line: &dyn Fn(u32) -> String| (1..=n as u32).map(line).collect::<Vec<_>>();
    let rows = edges(&|a, b, c| format!("{a} {b} {c}\n")).concat();
    let mut files = vec![
        (Format::EdgeList, format!("% {} positive\n{rows}", either("asym", "sym"))),
        (
            Format::Csv,
            format!(
                "Weight,To,From,Type\n{}",
                edges(&|a, b, c| format!("{c},\"{b}\",{a},{}\n", either("Directed", "Undirected")))
                    .concat()
            ),
        ),
        (
            Format::Dimacs,
            format!(
                "c a\np {} {n} {m}\n{}",
                either("sp", "cut"),
                edges(&|a, b, c| format!("a {a} {b} {c}\n")).concat()
            ),
        ),
        (
            Format::MatrixMarket,
            format!(
                "%%MatrixMarket matrix coordinate real {}\n{n} {n} {m}\n{rows}",
                either("general", "symmetric")
            ),
        ),
        (
            Format::Pajek,
            format!(
                "*Vertices {n}\n{}*{}\n{rows}",
                vertices(&|v| format!("{v} \"{v}\" 0.{v} 0.5\n")).concat(),
                either("Arcs", "Edges")
            ),
        ),
        (
            Format::Gml,
            format!(
                "graph [ directed {}\n{}{}]\n",
                u8::from(directed),
                vertices(&|v| format!("node [ id -{v} label \"{v}\" graphics [ x 1 y {v} ] ]\n"))
                    .concat(),
                edges(&|a, b, c| format!("edge [ source -{a} target -{b} value {c} ]\n")).concat(),
            ),
        ),
        (
            Format::GraphMl,
            format!(
                "<graphml><key id='w' attr.name='weight'><default>1</default></key>\n<graph edgedefault='{}'>\n{}{}</graph></graphml>\n",
                either("directed", "undirected"),
                vertices(&|v| format!("<node id='{v}'/>\n")).concat(),
                edges(&|a, b, c| format!(
                    "<edge source='{a}' target='{b}'><data key='w'>{c}</data></edge>\n"
                ))
                .concat(),
            ),
        ),
        (
            Format::Dot,
            format!(
                "{} g {{ /* c */ subgraph s {{ {} }}\n{}}}\n",
                either("digraph", "graph"),
                vertices(&|v| format!("{v};")).concat(),
                edges(&|a, b, c| format!(
                    "{a}:p {} {{\"{b}\"}} [weight={c}, label=<<b>x</b>>]\n",
                    either("->", "--")
                ))
                .concat(),
            ),
        ),
        (
            Format::Json,
            format!(
                "{{\"directed\": {directed},\n\"nodes\": [{}],\n\"links\": [{}]}}\n",
                vertices(&|v| format!("{{\"id\": {v}}}")).join(","),
                edges(&|a, b, c| format!("{{\"source\": {a}, \"target\": {b}, \"weight\": {c}}}"))
                    .join(",\n"),
            ),
        ),
    ];
    if !directed {
        let neighbours = |v| {
            all()
                .filter(move |&(a, b, _)| a == v || b == v)
                .map(move |(a, b, c)| format!("{} {c} ", a + b - v))
        };
        files.push((
            Format::Metis,
            format!(
                "{n} {m} 1\n{}",
                vertices(&|v| neighbours(v).collect::<String>() + "\n").concat()
            ),
        ));
    }
    let mut files: Vec<_> = files.into_iter().map(|(format, text)| (format, text, true)).collect();
    files.extend((!directed && n < 63).then(|| (Format::Sparse6, sparse6(instance), false)));
    files
}

/// The padding is ones, after a zero where ones alone would make a loop.
fn sparse6(instance: &Instance) -> String {
    let n = instance.graph.vertices as u32;
    let width = u32::BITS - (n - 1).leading_zeros();
    let mut edges: Vec<_> =
        instance.graph.edges.iter().map(|&(a, b)| (a.max(b), a.min(b))).collect();
    edges.sort_unstable();
    let (mut bits, mut at) = (Vec::new(), 0);
    for (later, earlier) in edges {
        for vertex in (later > at).then_some(later).into_iter().chain([earlier]) {
            bits.extend((0..=width).rev().map(|bit| vertex >> bit & 1));
        }
        at = later;
    }
    bits.extend((bits.len() % 6 != 0 && n.is_power_of_two() && at + 2 == n).then_some(0));
    bits.resize(bits.len().next_multiple_of(6), 1);
    let sixes = bits.chunks(6).map(|six| six.iter().fold(0, |sum, bit| 2 * sum + bit));
    format!(
        ":{}\n",
        [n].into_iter().chain(sixes).map(|six| char::from(63 + six as u8)).collect::<String>()
    )
}

fn options(weighted: bool) -> Options {
    let mut options = Options::default();
    options.columns.extend(weighted.then(|| "weight".to_owned()));
    options
}

pub(crate) fn round_trip(instance: &Instance) -> Result<()> {
    let graph = &instance.graph;
    let sorted = |edges: &mut dyn Iterator<Item = (u32, u32, u64)>| {
        let ordered = |(a, b, c): (u32, u32, u64)| {
            if graph.directed { (a, b, c) } else { (a.min(b), a.max(b), c) }
        };
        let mut edges: Vec<_> = edges.map(ordered).collect();
        edges.sort_unstable();
        edges
    };
    // With next to no edges, a file does not show its format or its columns.
    for (format, text, weighted) in
        write_all(instance).into_iter().filter(|_| graph.arcs().count() > 2)
    {
        let file = read(text.as_bytes(), &options(weighted)).with_context(|| text.clone())?;
        ensure!(
            (file.format, file.directed) == (format, graph.directed),
            "read as {}: {text}",
            file.format
        );
        let is_table = matches!(format, Format::EdgeList | Format::Csv);
        ensure!(
            is_table || file.names.len() == graph.vertices,
            "{} vertices: {text}",
            file.names.len()
        );
        let numbers = file.names.iter().map(|name| Ok(name.parse::<u32>()? - u32::from(weighted)));
        let numbers = numbers.collect::<Result<Vec<_>>>()?;
        let values =
            if weighted { file.capacities("weight")?.units } else { vec![0; file.edges.len()] };
        let found = file
            .edges
            .iter()
            .zip(values)
            .map(|(&(a, b), c)| (numbers[a as usize], numbers[b as usize], c));
        let written = graph
            .edges
            .iter()
            .enumerate()
            .map(|(edge, &(a, b))| (a, b, instance.capacity(edge) * u64::from(weighted)));
        ensure!(sorted(&mut { found }) == sorted(&mut { written }), "other edges: {text}");
    }
    Ok(())
}

/// Damage may give an error or another graph, but no panic and no graph that is not well formed.
pub(crate) fn fuzz(instance: &Instance) -> Result<()> {
    const PIECES: [&str; 32] = [
        "\"",
        "'",
        "\\",
        "[",
        "]",
        "{",
        "}",
        "<",
        ">",
        "\n",
        "\r",
        " ",
        "\t",
        ",",
        ";",
        "%",
        "#",
        "*",
        "-",
        "0",
        "é",
        "\u{2028}",
        "\u{feff}",
        "99999999999999999999",
        "4294967295",
        "1e999",
        "~~",
        "&#x0;",
        "*Matrix\n",
        "strict ",
        "<graph>",
        "array ",
    ];
    let rng = &mut instance.rng();
    for (format, text, _) in write_all(instance) {
        for _ in 0..20 {
            let mut bytes = text.clone().into_bytes();
            for _ in 0..rng.between(1..=4) {
                let reach = if rng.chance(0.3) { 40 } else { usize::MAX };
                let start = rng.below(bytes.len().min(reach) + 1);
                let end = bytes.len().min(start + [0, 1, 5, 40, 1 << 20][rng.below(5)]);
                let from = rng.below(text.len());
                let piece = match rng.below(4) {
                    0 => &[][..],
                    1 => &text.as_bytes()[from..text.len().min(from + rng.below(60))],
                    2 => &[rng.next_u64() as u8],
                    _ => PIECES[rng.below(PIECES.len())].as_bytes(),
                };
                bytes.splice(start..end, piece.iter().copied());
            }
            let mut options = options(rng.chance(0.5));
            options.format =
                [None, Some(format), Some(Format::ALL[rng.below(Format::ALL.len())])][rng.below(3)];
            options.directed = [None, Some(true), Some(false)][rng.below(3)];
            let well_formed = std::panic::catch_unwind(|| {
                let Ok(file) = read(&bytes[..], &options) else { return true };
                let named = file.edges.iter().all(|&(a, b)| (a.max(b) as usize) < file.names.len());
                named
                    && file
                        .costs("weight")
                        .ok()
                        .is_none_or(|costs| costs.units.len() == file.edges.len())
            });
            well_formed
                .is_ok_and(|holds| holds)
                .then_some(())
                .ok_or_else(|| anyhow!("{options:?} on {}", bytes.escape_ascii()))?;
        }
    }
    Ok(())
}
