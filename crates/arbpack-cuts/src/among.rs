//! The connectivity among some vertices, the *terminals*.
//!
//! Each terminal in turn sends a flow to those before it, which are soon near.

use crate::{Cut, Error, Graph, Options, Path, VertexId, cut_around, distinct};
use arbpack_flow::{Flow, Sinks, into_paths};
use arbpack_graph::memory;
use arbpack_graph::search::scattered;
use arbpack_graph::sets::Bits;
use std::fmt;

/// Up to this many sinks are searched from too.
pub(crate) const FEW_SINKS: usize = 4;

/// The least cut that parts two terminals.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Among {
    /// The terminals, in the order of their flows.
    pub terminals: Vec<VertexId>,
    /// The value of that cut, or the limit if that is no more.
    pub value: u64,
    /// The cut, if it is below the limit.
    pub cut: Option<Cut>,
    /// If the options asked, the flows that `arbpack_check::paths::among` takes.
    pub flows: Option<Vec<Vec<Path>>>,
}

impl fmt::Display for Among {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match &self.cut {
            Some(cut) => write!(out, "the terminals are parted by {cut}"),
            None => write!(out, "no cut below {} parts the terminals", self.value),
        }
    }
}

/// The least cut that leads from one of the `terminals` to another, if it is below `limit`. Takes a flow
/// for each terminal, or two in a directed graph.
///
/// # Errors
/// [`Error::InvalidArgument`] for an unknown vertex or fewer than two, [`Error::Cancelled`] or
/// [`Error::OutOfMemory`].
///
/// ```
/// use arbpack_cuts::{Graph, Options, VertexId, connectivity_among};
/// let kite = Graph::undirected(4, &[(0, 1), (1, 2), (2, 0), (2, 3)])?;
/// assert_eq!(connectivity_among(&kite, &[VertexId(0), VertexId(2)], None, &Options::new())?.value, 2);
/// # Ok::<(), arbpack_cuts::Error>(())
/// ```
pub fn connectivity_among(
    graph: &Graph,
    terminals: &[VertexId],
    limit: Option<u64>,
    options: &Options,
) -> Result<Among, Error> {
    let sorted = distinct(graph, terminals)?;
    if sorted.len() < 2 {
        return Err(Error::InvalidArgument("the connectivity among vertices needs two of them"));
    }
    let order = memory::collect(scattered(sorted.len()).map(|at| sorted[at as usize]))?;
    let mut networks = vec![Flow::new(graph)?];
    if graph.is_directed() {
        let turned = Graph::directed(
            graph.vertex_count(),
            memory::collect(graph.edges().iter().map(|&(tail, head)| (head, tail)))?,
        )?;
        networks.push(Flow::new(
            &graph.capacities().into_iter().try_fold(turned, Graph::with_capacities)?,
        )?);
    }
    let (mut value, mut side, mut flows) = (limit.unwrap_or(u64::MAX), None, Vec::new());
    let mut is_earlier = Bits::new(graph.vertex_count())?;
    for turn in 1..order.len() {
        is_earlier.insert(order[turn - 1]);
        let is_sink = |vertex| is_earlier.contains(vertex);
        let sinks = if turn <= FEW_SINKS {
            Sinks::Listed(&order[..turn])
        } else {
            Sinks::Nearest(&is_sink)
        };
        for (network, is_turned) in networks.iter_mut().zip([false, true]) {
            let sent = network.send_far(&order[turn..=turn], sinks, value, options)?;
            if sent < value {
                let (set, holds_source) = network.nearer_side();
                (value, side) = (
                    sent,
                    Some((memory::collect(set.iter().copied())?, holds_source != is_turned)),
                );
            }
            if options.proof {
                let mut paths =
                    into_paths(network.arcs(), |vertex| vertex == order[turn], is_sink)?;
                paths.iter_mut().filter(|_| is_turned).for_each(turn_round);
                memory::push(&mut flows, paths)?;
            }
            network.clear();
        }
    }
    let cut = side.map(|(set, leaves)| cut_around(graph, &set, leaves)).transpose()?;
    Ok(Among {
        terminals: crate::named(&order)?,
        value,
        cut,
        flows: options.proof.then_some(flows),
    })
}

fn turn_round(path: &mut Path) {
    path.arcs.reverse();
    path.arcs.iter_mut().for_each(|arc| (arc.from, arc.to) = (arc.to, arc.from));
}
