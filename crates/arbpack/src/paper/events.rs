//! What section 3 tells an observer. The module `trace` makes it public.

use roundrobin::trace::Search;

/// A step of the packing.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// A step toward the complete intersection. These come first. The arcs that it leaves free play
    /// no part after them.
    RoundRobin(roundrobin::trace::Event),
    /// The arcs of the last forest are set free, and A starts as the root alone.
    #[non_exhaustive]
    TreeBegun {
        /// The number of that forest, and of the tree that A becomes.
        tree: usize,
    },
    /// A path has moved a free arc from a vertex that had several to one that had none. Once each
    /// vertex but the root has one, T is complete.
    #[non_exhaustive]
    Balanced {
        /// The search, whose [`moves`](Search::moves) have been made. They set its last arc free.
        search: Search,
    },
    /// A free arc that leaves A joins it. It is an enlarging path by itself.
    #[non_exhaustive]
    Taken {
        /// The arc.
        arc: (u32, u32),
    },
    /// Case (i): an enlarging path has freed an arc of T that leaves A. [`Event::Taken`] follows.
    #[non_exhaustive]
    PathFound {
        /// The arc that was tried. The path may have freed another from A to the same vertex.
        candidate: (u32, u32),
        /// The search, whose [`moves`](Search::moves) have been made. They set its last arc free.
        search: Search,
    },
    /// Case (ii): T cannot do without the candidate. Until [`Event::Returned`], only arcs between
    /// the vertices of this search are candidates. Such sets nest.
    #[non_exhaustive]
    Stuck {
        /// The arc that was tried.
        candidate: (u32, u32),
        /// The search.
        search: Search,
    },
    /// A spans the innermost set of an [`Event::Stuck`], so the set around it has its turn again.
    Returned,
    /// A spans the graph. Its arcs play no further part.
    TreeFinished,
}
