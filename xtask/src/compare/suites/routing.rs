//! Shallow trees and allgather schedules, against the research code for each.

use crate::compare::bench::Bench;
use crate::compare::duel::{Duel, Ratio};
use crate::compare::process::{Job, Outcome};
use crate::compare::table::{self, Ratios};
use anyhow::Result;
use arbpack_testkit::{Graph, Rng, fabrics};
use serde_json::Value;

/// Its greedy method, and its two round robins with swaps.
const METHODS: [&str; 3] = ["GreedyArborescenceDecomposition", "RR_swap", "RR_con_swap"];

/// The driver of the peer of this name, if `--peer` has given it.
fn driver(bench: &Bench, name: &str, script: &str) -> Result<Option<Job>> {
    let with_path =
        |path| Ok(bench.python(script, &["networkx", "numpy", "matplotlib"])?.arg(path));
    bench.ready(name).next().map(with_path).transpose()
}

fn deepest(trees: &[Value]) -> Value {
    trees.iter().filter_map(|tree| tree["depth"].as_u64()).max().into()
}

fn depth(outcome: &Outcome) -> Option<f64> {
    outcome.answer()?.value.as_f64()
}

/// Of the peer's methods, the fastest of those with the least depth counts.
pub fn shallow(bench: &Bench) -> Result<()> {
    let (arbpack, peer) = (bench.arbpack()?, driver(bench, "fast-failover", "fast_failover.py")?);
    let germany = arbpack_io::read_path(
        crate::workspace::root().join("examples/germany50.csv"),
        &Default::default(),
    )?;
    let rng = &mut Rng::new(bench.seed);
    let listed = vec![
        ("random-5", fabrics::regular(rng, 100, 5)),
        ("random-8", fabrics::regular(rng, 200, 8)),
        ("6-cube", fabrics::cube(6)),
        ("torus", fabrics::torus(10)),
        ("fat-tree", fabrics::fat_tree(8)),
        ("ring", fabrics::circulant(100, &[1, 2, 3])),
        (
            "germany50",
            Graph { directed: false, vertices: germany.names.len(), edges: germany.edges },
        ),
    ];
    let others = vec![
        ("random-3", fabrics::regular(rng, 150, 3)),
        ("chords", fabrics::circulant(120, &[1, 11, 29])),
        ("twisted-ladder", fabrics::circulant(80, &[1, 40])),
        ("clique", fabrics::circulant(15, &[1, 2, 3, 4, 5, 6, 7])),
    ];
    for (title, graphs) in [("Shallow trees", listed), ("Shallow trees in other graphs", others)]
        .into_iter()
        .filter(|_| !bench.prepare)
    {
        table::heading(
            title,
            &[
                "Graph",
                "Vertices",
                "Edges",
                "Lower bound",
                "Depth",
                "Theirs",
                "Gain",
                "arbpack",
                "Theirs",
                "Speed-up",
            ],
        );
        let (mut gains, mut speeds) = (Ratios::default(), Ratios::default());
        for (name, graph) in graphs.into_iter().filter(|(name, _)| bench.wants(name)) {
            let file = bench.write(name, graph, None)?;
            let job = arbpack.on("pack", &file).args(["--root=0", "--toward", "--shallow"]);
            let (ours, bound) =
                (bench.ours_by(&job, "trees", "solve", deepest)?, bench.ours(&job, "depth_bound")?);
            let runs = peer.iter().flat_map(|peer| {
                METHODS.map(|method| {
                    bench.peer(&peer.arg(method).arg(file.path()).once(bench.settings.limit))
                })
            });
            let runs = runs.collect::<Result<Vec<_>>>()?;
            let least = runs.iter().filter_map(depth).min_by(f64::total_cmp);
            let theirs = Outcome::fastest(runs.into_iter().filter(|run| depth(run) == least));
            let (gain, speed) = (
                gains.add(name, least, depth(&ours)),
                speeds.add(name, theirs.seconds(), ours.seconds()),
            );
            table::row(
                &[
                    file.cells(),
                    vec![
                        bound.value(),
                        ours.value(),
                        theirs.value(),
                        gain,
                        ours.to_string(),
                        theirs.to_string(),
                        speed,
                    ],
                ]
                .concat(),
            );
        }
        table::footer(&[&gains.summary("Gain"), &speeds.summary("Speed-up")]);
    }
    Ok(())
}

pub fn allgather(bench: &Bench) -> Result<()> {
    let (arbpack, peer) = (bench.arbpack()?, driver(bench, "forestcoll", "forestcoll.py")?);
    let mut clusters = Vec::new();
    for entry in bench
        .settings
        .graphs
        .iter()
        .map(std::fs::read_dir)
        .collect::<Result<Vec<_>, _>>()?
        .into_iter()
        .flatten()
    {
        let path = entry?.path();
        if let Some(name) = path.file_name().and_then(|name| name.to_str()?.strip_suffix(".csv")) {
            clusters.push((name.to_owned(), std::fs::read_to_string(&path)?));
        }
    }
    clusters.sort();
    let given = clusters.len();
    clusters.extend(
        [("a100-32", 32, 0), ("a100-128", 128, 0), ("rails-128", 128, 4)]
            .map(|(name, boxes, spines)| (name.into(), fabrics::gpu_boxes(boxes, spines))),
    );
    let mut duel = Duel::start("Allgather", "ForestColl", Ratio::SpeedUp);
    for (index, (name, csv)) in
        clusters.iter().enumerate().filter(|(_, cluster)| bench.wants(&cluster.0) && !bench.prepare)
    {
        let path = bench.scratch(name, |out| out.write_all(csv.as_bytes()))?;
        let switches = ["switch", "nic"]
            .into_iter()
            .filter(|prefix| csv.contains(prefix))
            .map(|prefix| format!("--switches={prefix}*"));
        let ours = bench.ours(
            &arbpack.arg("allgather").arg(&path).arg("--capacity=gbytes").args(switches),
            "bandwidth",
        )?;
        let theirs =
            peer.as_ref().filter(|_| index < given).map_or(Ok(Outcome::Skipped), |peer| {
                bench.peer(&peer.arg(&path).once(bench.settings.limit))
            })?;
        ours.agree("ForestColl", &theirs)?;
        let file = arbpack_io::read(csv.as_bytes(), &Default::default())?;
        duel.row(
            vec![name.clone(), table::count(file.names.len()), table::count(file.edges.len())],
            &ours,
            &theirs,
        );
    }
    duel.end();
    Ok(())
}
