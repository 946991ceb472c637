//! Capacities and costs that are floats.
#![allow(clippy::missing_errors_doc, reason = "they are those of the functions that are named")]

use crate::{CostedPacking, Error, Network, Orientation, SourceGraph, Verdict};
use arbpack::ScaledCosts;
use roundrobin::ScaledGraph;

/// Answers stay in whole units, and [`Network::value`] tells what they stand for.
///
/// ```
/// use petgraph::graph::UnGraph;
/// use petgraph_adapter::Network;
/// let graph = UnGraph::<(), f64>::from_edges([(0, 1, 0.1), (1, 2, 0.2), (2, 0, f64::INFINITY)]);
/// let network = Network::new(&graph)?.float_capacities(|edge| *edge.weight(), None)?;
/// assert!((network.value(network.edge_connectivity()?.value) - 0.3).abs() < 1e-12);
/// # Ok::<(), petgraph_adapter::Error>(())
/// ```
impl<N: Copy + PartialEq, E: Copy, G: SourceGraph<NodeId = N, EdgeId = E>> Network<'_, G> {
    /// [`ScaledGraph::new`]: capacities for the connectivity and the most trees, `rooted` or not.
    pub fn float_capacities(
        self,
        capacity: impl FnMut(G::EdgeRef) -> f64,
        rooted: Option<(N, Orientation)>,
    ) -> Result<Self, Error> {
        let rooted = rooted.map(|(root, way)| Ok((self.vertex(root)?, way))).transpose()?;
        let scaled =
            ScaledGraph::new(self.graph.clone(), &self.values(capacity)?, rooted, &self.options)?;
        Ok(self.with_scaled(scaled))
    }

    /// [`ScaledGraph::around`]: capacities for questions about `k`. Ask them about
    /// [`units(k)`](Network::units).
    pub fn float_capacities_around(
        self,
        capacity: impl FnMut(G::EdgeRef) -> f64,
        k: f64,
    ) -> Result<Self, Error> {
        let scaled = ScaledGraph::around(self.graph.clone(), &self.values(capacity)?, k)?;
        Ok(self.with_scaled(scaled))
    }

    /// Gives each edge a capacity that is a float, in a unit that suits flows, cut trees and all clusters:
    /// [`ScaledGraph::for_all_cuts`].
    pub fn float_capacities_for_all_cuts(
        self,
        capacity: impl FnMut(G::EdgeRef) -> f64,
    ) -> Result<Self, Error> {
        let scaled = ScaledGraph::for_all_cuts(self.graph.clone(), &self.values(capacity)?)?;
        Ok(self.with_scaled(scaled))
    }

    fn with_scaled(mut self, scaled: ScaledGraph<'static>) -> Self {
        (self.graph, self.scaled) = (scaled.graph().clone(), Some(scaled));
        self
    }

    /// What a value or count of an answer stands for.
    pub fn value(&self, units: u64) -> f64 {
        self.scaled.as_ref().map_or(units as f64, |scaled| scaled.value(units))
    }

    /// The inverse of [`Network::value`], rounded down.
    pub fn units(&self, value: f64) -> u64 {
        self.scaled.as_ref().map_or(value as u64, |scaled| scaled.units(value))
    }

    /// [`Network::cheapest_packing`] by way of [`ScaledCosts`]. A yes also holds the cost as a float.
    #[allow(clippy::type_complexity, reason = "an alias would hide what is returned")]
    pub fn cheapest_packing_by_floats(
        &self,
        root: N,
        way: Orientation,
        k: Option<u64>,
        cost: impl FnMut(G::EdgeRef) -> f64,
    ) -> Result<Verdict<(CostedPacking<N, E>, f64), N, E>, Error> {
        let (root, mut costs) = (self.vertex(root)?, ScaledCosts::new(&self.values(cost)?)?);
        let found = costs.solve(&self.graph, |costs| {
            arbpack::cheapest_packing(&self.graph, root, way, k, costs, &self.options)
        })?;
        Ok(self.verdict(found.map(|found| {
            let cost = costs.value(found.cost) * self.value(1);
            (self.name_costed(found), cost)
        })))
    }
}
