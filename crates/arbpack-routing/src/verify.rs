//! Checking an answer in one call. The judge is `arbpack-check`, which shares no code with a solver.
#![allow(clippy::missing_errors_doc, reason = "the error is always the first thing that is wrong")]

use crate::{
    Destination, Failover, Graph, Orientation, PartialPacking, Refusal, Schedule, VertexId,
};
use arbpack::verify::with_trees;
use arbpack_check::{self as check, allgather, failover};
use roundrobin::verify::plain;

impl Failover<'_> {
    /// Checks that k is right, and that each of the `destinations` has k trees and the depths that it says.
    pub fn verify(&self, destinations: &[Destination]) -> Result<(), Refusal> {
        let (graph, cut) = (
            plain::graph(self.graph)?,
            self.cut.as_ref().map(|cut| (plain::vertices(&cut.side), plain::edges(&cut.edges))),
        );
        let capacities = failover::capacities(
            &graph,
            self.k,
            cut.as_ref().map(|(side, edges)| check::Cut { side, edges }),
        )?;
        let graph = graph.with_capacities(&capacities)?;
        Refusal::unless(
            !destinations.is_empty(),
            "without a destination, nothing shows that k trees fit",
        )?;
        destinations.iter().try_for_each(|claim| {
            let found = with_trees(&claim.trees, |trees| {
                failover::depths(&graph, claim.root.0, check::Orientation::Toward, trees)
            })?;
            Refusal::unless(claim.trees.len() as u64 == self.k, "a destination has not k trees")?;
            Refusal::unless(
                (claim.depth, claim.stretch) == (found.depth, found.stretch)
                    && claim.depth_bound <= found.bound,
                "a destination has another depth, stretch or bound",
            )
        })
    }
}

impl PartialPacking {
    /// Checks that the trees are in `graph`, and that no vertex could be in more.
    pub fn verify(
        &self,
        graph: &Graph,
        root: VertexId,
        orientation: Orientation,
    ) -> Result<(), Refusal> {
        let (graph, cuts) = (
            plain::graph(graph)?,
            Vec::from_iter(
                self.cuts.branches.iter().map(|branch| (branch.ends.0.0, branch.ends.1.0, 0)),
            ),
        );
        Ok(with_trees(&self.trees, |trees| {
            failover::partial(&graph, root.0, plain::orientation(orientation), trees, &cuts)
        })?)
    }
}

impl Schedule {
    /// The bandwidth that the trees reach in `graph`, by the load on each link, if no schedule is faster.
    pub fn proved_bandwidth(
        &self,
        graph: &Graph,
        switches: &[VertexId],
    ) -> Result<(u128, u64), Refusal> {
        let (view, mut switches) = (&plain::graph(graph)?, plain::vertices(switches));
        switches.sort_unstable();
        switches.dedup();
        let sends: Vec<_> = self.trees.iter().map(|tree| plain::sets(&tree.sends)).collect();
        let trees = self.trees.iter().zip(&sends).map(|(tree, sends)| allgather::Tree {
            root: tree.root.0,
            count: tree.count,
            depth: tree.depth,
            sends: sends.iter().map(Vec::as_slice).collect(),
        });
        let rate = allgather::rate(view, &switches, self.chunks, &Vec::from_iter(trees))?;
        roundrobin::verify::cut(graph, None, &self.cut)?;
        let cut = check::Cut {
            side: &plain::vertices(&self.cut.side),
            edges: &plain::edges(&self.cut.edges),
        };
        allgather::no_faster(view, &switches, (self.chunks, self.has_fixed_chunks), rate, cut)?;
        let data = (u128::from(self.chunks) * u128::from(rate.0))
            .checked_mul((graph.vertex_count() - switches.len()) as u128);
        let data = data.ok_or(Refusal::Unproved("the bandwidth is too large"))?;
        let common = num_integer::gcd(data, rate.1.into());
        Ok((data / common, rate.1 / common as u64))
    }

    /// Checks that the trees reach the bandwidth in `graph`, and that no schedule is faster.
    pub fn verify(&self, graph: &Graph, switches: &[VertexId]) -> Result<(), Refusal> {
        Refusal::unless(
            self.proved_bandwidth(graph, switches)? == self.bandwidth,
            "the trees reach another bandwidth",
        )
    }
}
