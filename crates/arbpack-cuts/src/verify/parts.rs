//! The answers about parts of a network.
#![allow(clippy::missing_errors_doc, reason = "the error is always the first thing that is wrong")]

use crate::cut_tree::prove;
use crate::{
    Among, Between, Candidate, Cluster, ClusterTree, Cut, CutTree, Graph, Options, Paths, Refusal,
    Selection, Splits, Verdict, VertexId,
};
use crate::{cluster_tree, connectivity_among, distinct, with_candidates};
use arbpack_check::{self as check, paths};
use roundrobin::verify::{self, plain};
use std::collections::HashMap;

impl Paths {
    /// Checks that this answers `question` for `graph`.
    pub fn verify(&self, graph: &Graph, question: Between) -> Result<(), Refusal> {
        let (view, apart) = (&plain::graph(graph)?, question.vertex_disjoint);
        let ends = &paths::Ends::new(
            view,
            &distinct(graph, question.sources)?,
            &distinct(graph, question.sinks)?,
        )?;
        let value = plain::with_flows(&[&self.paths], |flows| {
            paths::disjoint(view, ends, &flows[0], apart)
        })?;
        Refusal::unless(value == self.value, "the value is not that of the paths")?;
        let most = match (&self.cut, &self.separator) {
            (None, None) => None,
            (Some(cut), None) if !apart => {
                let found = paths::cut(
                    view,
                    ends,
                    check::Cut {
                        side: &plain::vertices(&cut.side),
                        edges: &plain::edges(&cut.edges),
                    },
                )?;
                Refusal::unless(found == cut.value, "the cut has another value")
                    .map(|()| Some(found))?
            }
            (None, Some(cut)) if apart => Some(paths::separator(
                view,
                ends,
                &plain::vertices(&cut.vertices),
                &plain::edges(&cut.edges),
            )?),
            _ => return Err(Refusal::Unproved("the cut is of the wrong kind")),
        };
        match (question.k, most) {
            (Some(k), Some(most)) => {
                return Refusal::unless(
                    most < k && value == 0 && self.cost.is_none(),
                    "the cut does not rule out k paths",
                );
            }
            (k, most) => {
                Refusal::unless(k.or(most) == Some(value), "the paths are not the most, or not k")?
            }
        }
        let Some(costs) = question.costs else {
            return Refusal::unless(self.cost.is_none(), "there are no costs");
        };
        let total = plain::with_flows(&[&self.paths], |flows| paths::cost(view, costs, &flows[0]))?;
        Refusal::unless(self.cost == Some(total), "the paths have another cost")?;
        let bound = paths::cost_bound(
            view,
            ends,
            value,
            costs,
            &self.prices,
            apart.then_some(&self.tolls),
        )?;
        Refusal::unless(bound == total, "the prices do not meet the cost")
    }
}

impl Among {
    /// Checks that no cut below the value parts the terminals, and that the cut has the value and does.
    pub fn verify(&self, graph: &Graph) -> Result<(), Refusal> {
        if let Some(cut) = &self.cut {
            verify::cut(graph, None, cut)?;
            let side = distinct(graph, &cut.side)?;
            let has = |inside| {
                self.terminals
                    .iter()
                    .any(|terminal| side.binary_search(&terminal.0).is_ok() == inside)
            };
            Refusal::unless(
                cut.value == self.value && has(true) && has(false),
                "the cut has another value, or parts no terminals",
            )?;
        }
        let found = self
            .flows
            .is_none()
            .then(|| {
                connectivity_among(
                    graph,
                    &self.terminals,
                    Some(self.value),
                    &Options::new().proof(true),
                )
            })
            .transpose()?;
        let (view, Self { terminals, flows, .. }) =
            (plain::graph(graph)?, found.as_ref().unwrap_or(self));
        let shown = plain::with_flows(flows.as_deref().unwrap_or_default(), |flows| {
            paths::among(&view, &plain::vertices(terminals), flows)
        })?;
        Refusal::unless(shown >= self.value, "a smaller cut may part the terminals")
    }
}

fn branches(branches: &[crate::Branch]) -> Vec<check::cut_tree::Branch> {
    branches.iter().map(|branch| (branch.ends.0.0, branch.ends.1.0, branch.value)).collect()
}

impl CutTree {
    /// Checks that this is a cut tree of `graph`.
    pub fn verify(&self, graph: &Graph) -> Result<(), Refusal> {
        let (view, mut sorted, found) = (&plain::graph(graph)?, self.branches.clone(), &mut None);
        check::cut_tree::cuts(view, &branches(&sorted))?;
        let flows = match &self.flows {
            Some(flows) => flows,
            None => {
                prove::sort(&mut sorted);
                found.insert(prove::flows(graph, &sorted, &Options::new())?)
            }
        };
        Ok(plain::with_flows(flows, |flows| {
            check::cut_tree::check(view, &branches(&sorted), flows)
        })?)
    }

    /// Checks that `spots` are the first of this tree's [weak spots](Self::weak_spots).
    pub fn verify_weak_spots(&self, graph: &Graph, spots: &[Cut]) -> Result<(), Refusal> {
        spots.iter().try_for_each(|cut| verify::cut(graph, None, cut))?;
        let sides: Vec<_> = spots.iter().map(|cut| plain::vertices(&cut.side)).collect();
        check::cut_tree::weakest(
            &plain::graph(graph)?,
            &branches(&self.branches),
            &Vec::from_iter(sides.iter().map(Vec::as_slice)),
        )?;
        Ok(())
    }

    /// Checks that `classes` are this tree's [classes](Self::classes) for `k`.
    pub fn verify_classes(
        &self,
        graph: &Graph,
        k: u64,
        classes: &[Vec<VertexId>],
    ) -> Result<(), Refusal> {
        Ok(check::cut_tree::classes(
            &plain::graph(graph)?,
            &branches(&self.branches),
            k,
            &plain::sets(classes),
        )?)
    }
}

/// What tells each cluster from all others, in whatever order they come: its k and its first vertex.
fn keys(clusters: &[Cluster]) -> Vec<(u64, VertexId)> {
    let mut keys: Vec<_> = clusters
        .iter()
        .map(|cluster| {
            (cluster.k, cluster.vertices.iter().copied().fold(VertexId(u32::MAX), Ord::min))
        })
        .collect();
    for (index, cluster) in clusters.iter().enumerate().rev() {
        cluster
            .parent
            .filter(|&parent| parent < index)
            .into_iter()
            .for_each(|parent| keys[parent].1 = keys[parent].1.min(keys[index].1));
    }
    keys
}

impl ClusterTree {
    /// Checks that these are all clusters of `graph`.
    pub fn verify(&self, graph: &Graph) -> Result<(), Refusal> {
        let found = self
            .outside
            .is_none()
            .then(|| cluster_tree(graph, &Options::new().proof(true)))
            .transpose()?;
        let proved = found.as_ref().unwrap_or(self);
        let by_key: HashMap<_, _> =
            keys(&proved.clusters).into_iter().zip(&proved.clusters).collect();
        let proofs: Option<Vec<_>> =
            keys(&self.clusters).iter().map(|key| by_key.get(key)?.proof.as_ref()).collect();
        let (proofs, outside) = proofs
            .zip(proved.outside.as_ref())
            .ok_or(Refusal::Unproved("there is no proof for one of the clusters"))?;
        let owned: Vec<_> = self
            .clusters
            .iter()
            .zip(&proofs)
            .map(|(cluster, proof)| {
                [&cluster.vertices, &proof.1.order].map(|set| plain::vertices(set))
            })
            .collect();
        let (view, Splits { order, positions }) = (plain::graph(graph)?, outside);
        Ok(plain::with_proofs(proofs.iter().map(|proof| &proof.0), |trees| {
            let cluster = |index: usize| check::cluster_tree::Cluster {
                k: self.clusters[index].k,
                parent: self.clusters[index].parent,
                vertices: &owned[index][0],
                proof: trees[index],
                splits: check::clusters::Splits {
                    order: &owned[index][1],
                    positions: &proofs[index].1.positions,
                },
            };
            let outside = check::clusters::Splits { order: &plain::vertices(order), positions };
            check::cluster_tree::check(
                &view,
                &Vec::from_iter((0..trees.len()).map(cluster)),
                outside,
            )
        })?)
    }
}

impl Selection {
    /// Checks that the chosen `candidates` bring `graph` to the target at the cost, and that no choice is
    /// below the lower bound. Without capacities, also that the cost is at most twice that.
    pub fn verify(&self, graph: &Graph, candidates: &[Candidate]) -> Result<(), Refusal> {
        let are_known = self.added.is_sorted_by(|one, next| one < next)
            && self.added.last().is_none_or(|&last| last < candidates.len());
        Refusal::unless(are_known, "a link is no candidate, or comes twice")?;
        let chosen = self.added.iter().map(|&link| candidates[link]);
        Refusal::unless(
            self.cost == chosen.clone().map(|link| i128::from(link.cost)).sum(),
            "the links have another cost",
        )?;
        verify::at_least(
            &with_candidates(graph, self.target, &Vec::from_iter(chosen))?,
            None,
            self.target,
            None,
        )?;
        let all = with_candidates(graph, self.target, candidates)?;
        let merges: Vec<Vec<_>> = self
            .duals
            .iter()
            .map(|dual| {
                dual.merges
                    .iter()
                    .map(|merge| (merge.ends.0.0, merge.ends.1.0, merge.level))
                    .collect()
            })
            .collect();
        let duals: Vec<_> = self
            .duals
            .iter()
            .zip(&merges)
            .map(|(dual, merges)| check::cost::Dual { prices: &dual.prices, merges })
            .collect();
        let prices: Vec<_> = candidates.iter().map(|link| link.cost).collect();
        Refusal::unless(
            check::augment::least_price(&plain::graph(&all)?, self.target, &prices, &duals)?
                >= self.lower,
            "the duals do not reach the lower bound",
        )?;
        Refusal::unless(
            all.capacities().is_some() || self.cost <= self.lower.saturating_mul(2),
            "the cost is more than twice the lower bound",
        )
    }

    /// Checks either answer of [`augment_from`](crate::augment_from).
    pub fn verify_verdict(
        verdict: &Verdict<Self>,
        graph: &Graph,
        target: u64,
        candidates: &[Candidate],
    ) -> Result<(), Refusal> {
        match verdict {
            Verdict::Yes(found) => {
                Refusal::unless(found.target == target, "it is for another target")
                    .and_then(|()| found.verify(graph, candidates))
            }
            Verdict::No(cut) => {
                verify::cut(&with_candidates(graph, target, candidates)?, None, cut)?;
                Refusal::unless(cut.value < target, "the cut is not below the target")
            }
        }
    }
}
