//! Failover, trees that need not span, and allgather.

use anyhow::{Result, ensure};
use arbpack_routing::{EdgeId, Failover, Graph, Options, VertexId, allgather, partial_packing};
use arbpack_testkit::{Instance, oracle};

fn undirected(instance: &Instance) -> arbpack_testkit::Graph {
    arbpack_testkit::Graph { directed: false, ..instance.graph.clone() }
}

pub(crate) fn failover(instance: &Instance) -> Result<()> {
    let (mut plain, rng) = (undirected(instance), &mut instance.rng());
    for vertex in 1..plain.vertices as u32 {
        if oracle::max_flow(&plain, 0, vertex, None) == 0 {
            plain.edges.push((rng.vertex(vertex as usize), vertex));
        }
    }
    let graph = Graph::undirected(plain.vertices, &plain.edges)?;
    let failover = Failover::new(&graph, &Options::new())?;
    let tables = failover.destination(instance.draw_root(rng).0, &Options::new())?;
    failover.verify(std::slice::from_ref(&tables))?;
    for _ in 0..8 {
        // Each failure is on the packet's way, where it hurts.
        let (source, mut failed) = (VertexId(rng.vertex(plain.vertices)), Vec::<EdgeId>::new());
        while let (true, way @ [_, ..]) =
            ((failed.len() as u64) < failover.k - 1, &tables.route(source, &failed)?.arcs[..])
        {
            failed.push(way[rng.below(way.len())].edge);
        }
        let left: Vec<_> = (0..plain.edges.len() as u32)
            .map(|edge| u64::from(!failed.contains(&EdgeId(edge))))
            .collect();
        let has_way = source == tables.root
            || oracle::max_flow(&plain, source.0, tables.root.0, Some(&left)) > 0;
        ensure!(
            tables.route(source, &failed)?.arrives == has_way,
            "from {source} without {failed:?}"
        );
    }
    Ok(())
}

pub(crate) fn partial(instance: &Instance) -> Result<()> {
    let (plain, rng) = (undirected(instance), &mut instance.rng());
    let (graph, (root, way)) =
        (Graph::undirected(plain.vertices, &plain.edges)?, instance.draw_root(rng));
    let found = partial_packing(&graph, root, way, &Options::new())?;
    found.verify(&graph, root, way)?;
    let vertex = VertexId((root.0 + 1) % plain.vertices as u32);
    let trees = found
        .trees
        .iter()
        .filter(|tree| tree.arcs.iter().any(|arc| arc.from == vertex || arc.to == vertex));
    ensure!(
        trees.count() as u64 == oracle::max_flow(&plain, root.0, vertex.0, None),
        "a flow finds other paths"
    );
    Ok(())
}

pub(crate) fn schedule(instance: &Instance) -> Result<()> {
    let (mut instance, rng) = (instance.clone(), &mut instance.rng());
    let vertices = instance.graph.vertices.min(14) as u32;
    instance.graph.vertices = vertices as usize;
    instance.graph.edges.retain(|&(tail, head)| tail.max(head) < vertices);
    instance.graph.edges.extend((0..vertices).map(|at| (at, (at + 1) % vertices)));
    instance.capacities =
        Some(instance.graph.edges.iter().map(|_| [1, 2, 5, 25][rng.below(4)]).collect());
    let graph = instance.for_solver();
    let switches: Vec<_> =
        (2..vertices).filter(|_| !graph.is_directed() && rng.chance(0.4)).map(VertexId).collect();
    let ranks = (1 << vertices) - 1 - arbpack_testkit::bits(&switches);
    let best = allgather(&graph, &switches, None, &Options::new())?;
    best.verify(&graph, &switches)?;
    let (data, time) = (best.bandwidth.0 as u64, best.bandwidth.1);
    let cuts =
        instance.all_cuts().into_iter().filter(|cut| cut.0 & ranks != 0 && ranks & !cut.0 != 0);
    let orders = cuts.map(|(side, value)| {
        (u64::from(ranks.count_ones()) * value * time)
            .cmp(&(data * u64::from((side & ranks).count_ones())))
    });
    ensure!(orders.min().is_none_or(|least| least.is_eq()), "brute force finds another bottleneck");
    let fixed = allgather(&graph, &switches, Some(rng.between(1..=3) as u64), &Options::new())?;
    fixed.verify(&graph, &switches)?;
    ensure!(fixed.bandwidth.0 as u64 * time <= data * fixed.bandwidth.1, "fewer chunks are faster");
    Ok(())
}
