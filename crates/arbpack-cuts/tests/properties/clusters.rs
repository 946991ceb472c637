//! Clusters.

use anyhow::{Result, ensure};
use arbpack_cuts::{Clusters, Options, cluster_tree, clusters, strongest_clusters};
use arbpack_testkit::{Instance, bits};

/// Every set of two or more vertices, as bits, with the connectivity of its subgraph.
fn all_subgraphs(instance: &Instance) -> Vec<(u32, u64)> {
    let sets = (1..1u32 << instance.graph.vertices).filter(|set| set.count_ones() > 1);
    let leaving = |side: u32, rest: u32| -> u64 {
        let arcs =
            instance.graph.arcs().filter(|(_, tail, head)| side >> tail & rest >> head & 1 == 1);
        arcs.map(|arc| instance.capacity(arc.0)).sum()
    };
    let least = |set: u32| {
        (1..set).filter(|side| side & !set == 0).map(|side| leaving(side, set ^ side)).min()
    };
    sets.filter_map(|set| Some((set, least(set)?))).collect()
}

pub(crate) fn check(instance: &Instance) -> Result<()> {
    let (graph, options) = (instance.for_solver(), Options::new().proof(true));
    let subgraphs = if graph.vertex_count() <= 7 { all_subgraphs(instance) } else { Vec::new() };
    let strongest = strongest_clusters(&graph, &options)?;
    let most = strongest.k;
    ensure!(
        !strongest.clusters.is_empty() && subgraphs.iter().all(|subgraph| subgraph.1 <= most),
        "{most} is wrong"
    );
    ensure!(strongest.none_stronger.is_some(), "nothing shows that none is stronger");
    confirm(instance, &strongest, &subgraphs)?;
    for k in [1, most / 2, most - most / 4, most + 1] {
        confirm(instance, &clusters(&graph, k, &options)?, &subgraphs)?;
    }
    Ok(())
}

fn confirm(instance: &Instance, answer: &Clusters, subgraphs: &[(u32, u64)]) -> Result<()> {
    answer.verify(&instance.for_solver())?;
    if !subgraphs.is_empty() {
        let strong = || {
            subgraphs.iter().filter(|subgraph| subgraph.1 >= answer.k).map(|subgraph| subgraph.0)
        };
        let maximal =
            strong().filter(|&set| strong().all(|other| other == set || other & set != set));
        let mut found: Vec<u32> = answer.clusters.iter().map(|cluster| bits(cluster)).collect();
        found.sort_unstable();
        ensure!(maximal.eq(found), "brute force finds other clusters for {}", answer.k);
    }
    Ok(())
}

pub(crate) fn tree(instance: &Instance) -> Result<()> {
    let (graph, options) =
        (instance.for_solver(), Options::new().proof(instance.seed.is_multiple_of(2)));
    let tree = cluster_tree(&graph, &options)?;
    tree.verify(&graph)?;
    let mut sets: Vec<_> = tree.clusters.iter().map(|cluster| cluster.vertices.clone()).collect();
    for (index, cluster) in tree.clusters.iter().enumerate().rev() {
        let inner = sets[index].clone();
        cluster.parent.into_iter().for_each(|parent| sets[parent].extend(&inner));
        sets[index].sort_unstable();
    }
    for k in tree
        .clusters
        .iter()
        .rev()
        .step_by(1 + sets.len() / 3)
        .flat_map(|cluster| [cluster.k, cluster.k + 1])
        .chain([1])
    {
        let is_outermost = |&at: &usize| {
            tree.clusters[at].k >= k
                && tree.clusters[at].parent.is_none_or(|parent| tree.clusters[parent].k < k)
        };
        let mut found: Vec<_> =
            (0..sets.len()).filter(is_outermost).map(|at| sets[at].clone()).collect();
        found.sort_by_key(|set| (std::cmp::Reverse(set.len()), set[0]));
        ensure!(found == clusters(&graph, k, &Options::new())?.clusters, "other clusters for {k}");
    }
    Ok(())
}
