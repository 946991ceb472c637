//! The answers in a line of text each. Ids are shown by their `Debug`, which all of petgraph's have.

use crate::answer::*;
use arbpack_graph::text::{Counted, Listed};
use std::fmt::{Debug, Display, Formatter, Result};

fn ids<T: Debug>(ids: &[T]) -> impl Display {
    Listed(ids.iter().map(|id| format!("{id:?}")))
}

impl<N: Debug, E: Debug> Display for Cut<N, E> {
    fn fmt(&self, out: &mut Formatter) -> Result {
        let Self { side, edges, value } = self;
        write!(out, "a cut of {value}: the edges {} leave the nodes {}", ids(edges), ids(side))
    }
}

/// A cut is why k do not fit: see [`Verdict::into_result`].
impl<N: Debug, E: Debug> std::error::Error for Cut<N, E> {}

impl<T, N: Debug, E: Debug> Display for Verdict<T, N, E> {
    fn fmt(&self, out: &mut Formatter) -> Result {
        match self {
            Self::Yes(_) => out.write_str("yes"),
            Self::No(cut) => write!(out, "no, because of {cut}"),
        }
    }
}

impl<N: Debug, E: Debug> Display for Connectivity<N, E> {
    fn fmt(&self, out: &mut Formatter) -> Result {
        out.write_str("the edge connectivity")?;
        self.rooted.iter().try_for_each(|(root, way)| write!(out, " {way} {root:?}"))?;
        write!(out, " is {}, by {}", self.value, self.cut)
    }
}

impl<N: Debug, E: Debug> Display for Approximation<N, E> {
    fn fmt(&self, out: &mut Formatter) -> Result {
        let Self { lower, upper, cut, .. } = self;
        write!(out, "the edge connectivity is from {lower} to {upper}, by {cut}")
    }
}

impl<N: Debug, E> Display for Arc<N, E> {
    fn fmt(&self, out: &mut Formatter) -> Result {
        write!(out, "{:?} -> {:?}", self.from, self.to)
    }
}

impl<N: Debug, E> Display for Tree<N, E> {
    fn fmt(&self, out: &mut Formatter) -> Result {
        let (count, roots) = (Counted(self.count, "tree"), ids(&self.roots));
        write!(out, "{count} of depth {} at {roots}: {}", self.depth, Listed(&self.arcs))
    }
}

impl<N: Debug, E: Debug> Display for Packing<N, E> {
    fn fmt(&self, out: &mut Formatter) -> Result {
        let Self { k, orientation, root, cut, .. } = self;
        write!(out, "{} {orientation} {root:?}, and no more because of {cut}", Counted(*k, "tree"))
    }
}

impl<N: Debug, E> Display for CostedPacking<N, E> {
    fn fmt(&self, out: &mut Formatter) -> Result {
        let Self { k, orientation, root, cost, .. } = self;
        write!(out, "{} {orientation} {root:?}, at the least cost: {cost}", Counted(*k, "tree"))
    }
}

impl<N, E> Display for SpanningTrees<N, E> {
    fn fmt(&self, out: &mut Formatter) -> Result {
        Display::fmt(&self.numbered, out)
    }
}

impl<E: Debug> Display for MinimumCuts<E> {
    fn fmt(&self, out: &mut Formatter) -> Result {
        let cuts = self
            .count
            .map_or("the minimum cuts".into(), |count| Counted(count, "minimum cut").to_string());
        write!(out, "{cuts} of {}, among the edges {}", self.connectivity, ids(&self.critical))
    }
}

impl<N: Debug> Display for Augmentation<N> {
    fn fmt(&self, out: &mut Formatter) -> Result {
        let (target, total) = (self.numbered.target, Counted(self.total, "new edge"));
        write!(out, "a connectivity of {target} takes {total}: {}", ids(&self.added))
    }
}

impl<N: Debug> Display for Clusters<N> {
    fn fmt(&self, out: &mut Formatter) -> Result {
        let clusters = Listed(self.clusters.iter().map(|cluster| ids(cluster)));
        write!(
            out,
            "{} of connectivity {}: {clusters}",
            Counted(self.clusters.len() as u64, "cluster"),
            self.k
        )
    }
}
