//! Packings from one root and from root sets.

use super::Instance;
use super::instance::methods;
use super::plain::{self, PlainCut, with_packing};
use anyhow::{Result, bail, ensure};
use arbpack::{Arborescence, Orientation, Verdict, VertexId, pack, pack_k, pack_root_sets};
use arbpack_check as check;
use std::collections::HashSet;

/// Checks that `trees` are distinct, have this root, and make a packing of `k`.
pub(crate) fn confirm(
    instance: &Instance,
    (root, orientation): (VertexId, Orientation),
    k: u64,
    trees: &[Arborescence],
) -> Result<()> {
    let plain = instance.for_checker()?;
    let found = with_packing(trees, |trees| {
        check::packing(&plain, plain::orientation(orientation), trees)
    })?;
    ensure!(found == k, "there are {found} trees, not {k}");
    ensure!(trees.iter().all(|tree| tree.roots == [root]), "a tree has another root");
    ensure!(
        trees.iter().map(|tree| &tree.arcs).collect::<HashSet<_>>().len() == trees.len(),
        "a tree repeats"
    );
    Ok(())
}

pub(crate) fn single_root(instance: &Instance) -> Result<()> {
    let (graph, plain) = (instance.for_solver()?, instance.for_checker()?);
    let rooted @ (root, orientation) = instance.draw_root(&mut instance.rng());
    let (expected, way) = (instance.oracle(Some(rooted)), plain::orientation(orientation));
    for options in methods() {
        let packing = pack(&graph, root, orientation, &options)?;
        let k = packing.k;
        ensure!(expected.is_none_or(|expected| expected == k), "{expected:?} trees fit, not {k}");
        confirm(instance, rooted, k, &packing.trees)?;
        check::at_most_trees(&plain, root.0, way, k, PlainCut::new(&packing.cut).view())?;
        ensure!(
            packing == pack(&graph, root, orientation, &options.threads(1))?,
            "the threads matter"
        );

        let Verdict::Yes(trees) = pack_k(&graph, root, orientation, k - k / 3, &options)? else {
            bail!("fewer fail")
        };
        confirm(instance, rooted, k - k / 3, &trees)?;
        let Verdict::No(cut) = pack_k(&graph, root, orientation, k + 1, &options)? else {
            bail!("more fit")
        };
        check::fewer_trees_than(&plain, root.0, way, k + 1, PlainCut::new(&cut).view())?;
    }
    Ok(())
}

/// Adds random root sets until they no longer fit.
pub(crate) fn root_sets(instance: &Instance) -> Result<()> {
    let (graph, plain, rng) =
        (instance.for_solver()?, instance.for_checker()?, &mut instance.rng());
    let (vertices, orientation) = (graph.vertex_count(), instance.draw_root(rng).1);
    let (way, all_cuts) = (plain::orientation(orientation), instance.all_cuts());
    let mut sets: Vec<Vec<VertexId>> = Vec::new();
    let mut fits = true;
    while fits && sets.len() < 12 {
        let size = [1, 1, 2, 3, vertices / 2][rng.below(5)].min(vertices);
        let mut set: Vec<_> =
            rng.permutation(vertices).into_iter().take(size).map(VertexId).collect();
        set.sort_unstable();
        sets.push(set);
        let starved = all_cuts.iter().any(|&(side, value)| {
            let in_set =
                |root: &VertexId| (side >> root.0 & 1 == 1) == (orientation == Orientation::Toward);
            value < sets.iter().filter(|roots| !roots.iter().any(in_set)).count() as u64
        });
        for options in methods() {
            let verdict = pack_root_sets(&graph, &sets, orientation, &options)?;
            fits = verdict.holds();
            ensure!(all_cuts.is_empty() || fits != starved, "brute force disagrees on {sets:?}");
            match verdict {
                Verdict::Yes(trees) => {
                    ensure!(
                        trees.iter().map(|tree| &tree.roots).eq(&sets),
                        "the roots are not {sets:?}"
                    );
                    with_packing(&trees, |trees| check::packing(&plain, way, trees))?;
                }
                Verdict::No(cut) => check::infeasible_cut(
                    &plain,
                    &plain::sets(&sets),
                    way,
                    PlainCut::new(&cut).view(),
                )?,
            }
        }
    }
    Ok(())
}
