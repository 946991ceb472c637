//! What section 2 tells an observer. The module `trace` makes it public.

use arbpack_graph::{Error, memory};

/// Hears the events of a run. Every `FnMut(E)` is one, and so is [`Off`].
pub trait Observer<E> {
    /// Hears the event that `make` returns, if it cares to call it.
    ///
    /// # Errors
    /// Those of `make`.
    fn hear(&mut self, make: impl FnOnce() -> Result<E, Error>) -> Result<(), Error>;
}

/// The observer of a run without a trace. No event is made for it, and its calls compile to nothing.
#[derive(Clone, Copy, Debug)]
pub struct Off;

impl<E> Observer<E> for Off {
    #[inline(always)]
    fn hear(&mut self, _: impl FnOnce() -> Result<E, Error>) -> Result<(), Error> {
        Ok(())
    }
}

impl<E, F: FnMut(E)> Observer<E> for F {
    fn hear(&mut self, make: impl FnOnce() -> Result<E, Error>) -> Result<(), Error> {
        make().map(self)
    }
}

/// A step of round robin.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// A forest without arcs is added. Each vertex is an f-tree of it.
    #[non_exhaustive]
    ForestBegun {
        /// Its number, which is also how many complete forests there are.
        forest: usize,
    },
    /// The Round Step.
    #[non_exhaustive]
    RoundBegun {
        /// The most vertices that an active f-tree may have: 2ʳ in round r.
        size_limit: u64,
        /// The active f-trees, in the order of their turns. One that another joins loses its turn.
        active: Vec<u32>,
    },
    /// A free arc from another f-tree enters the name of an active one. That is an augmenting path
    /// by itself, and the arc moves to the new forest at once.
    #[non_exhaustive]
    Joined {
        /// The arc.
        arc: (u32, u32),
        /// The f-tree of its tail, which gives its name to the two.
        other: u32,
    },
    /// The search of an active f-tree has labelled a joining arc. The two f-trees count as one from
    /// now on, but the path waits for the end of the round.
    #[non_exhaustive]
    PathFound {
        /// The search. Its last label is the joining arc.
        search: Search,
        /// The f-tree at the other end of that arc, which gives its name to the two.
        other: u32,
    },
    /// At the end of a round, the oldest path that waits is executed (Lemma 2.2).
    #[non_exhaustive]
    Augmented {
        /// What happens to each of its arcs, from the first to the joining one.
        moves: Vec<Move>,
    },
    /// The new forest is a spanning tree, so the intersection is complete again.
    Completed,
    /// A search has run out of arcs to label. The arcs that enter its vertices are a minimum cut
    /// (Lemma 2.1). The forests go back to the last complete intersection, and the run ends.
    #[non_exhaustive]
    Stuck {
        /// The search.
        search: Search,
    },
}

/// One run of cyclic scanning.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Search {
    /// The vertex z, where the path is to begin with a free arc.
    pub start: u32,
    /// In the order of labelling. A free arc gets none if the forest that it would be scanned in
    /// has labelled a way to its tail, as it could lead to nothing new.
    pub labels: Vec<Label>,
    /// The start and the heads of the labelled arcs that it went on from. After a failure, V(L).
    pub vertices: Vec<u32>,
}

/// An arc that a search has reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Label {
    /// The arc.
    pub arc: (u32, u32),
    /// The forest that holds it, or `None` if it is free.
    pub forest: Option<usize>,
    /// The position of the label before it on its path, or `None` for a free arc into the start. An
    /// arc of a forest is on the cycle that that arc closes there. A free arc has the same head.
    pub previous: Option<usize>,
}

/// An arc that changes its place. `None` is the place of the free arcs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Move {
    /// The arc.
    pub arc: (u32, u32),
    /// The forest that it leaves.
    pub from: Option<usize>,
    /// The forest that it enters.
    pub to: Option<usize>,
}

impl Search {
    /// The positions of the labels that lead to the last one, from the first on. If the search
    /// succeeded, that is its path.
    pub fn path(&self) -> Vec<usize> {
        let last = self.labels.len().checked_sub(1);
        let previous = |&label: &usize| self.labels.get(label)?.previous.filter(|&at| at < label);
        let mut path: Vec<usize> = std::iter::successors(last, previous).collect();
        path.reverse();
        path
    }

    /// The swaps of [`Search::path`]: each arc takes the place of the next, and the last goes `to`
    /// a forest or is set free.
    pub fn moves(&self, to: Option<usize>) -> Vec<Move> {
        let path = self.path().into_iter().map(|label| self.labels[label]);
        moves(path.map(|label| (label.arc, label.forest)), to).collect()
    }
}

impl Event {
    /// `path` has been executed, and its last arc has gone to `forest`.
    pub(super) fn augmented(path: &[super::augment::Label], forest: usize) -> Result<Self, Error> {
        let places = path.iter().map(|label| (label.arc(), label.tree()));
        Ok(Self::Augmented { moves: memory::collect(moves(places, Some(forest)))? })
    }
}

fn moves(
    path: impl Iterator<Item = ((u32, u32), Option<usize>)> + Clone,
    last: Option<usize>,
) -> impl Iterator<Item = Move> {
    let places = path.clone().skip(1).map(|(_, forest)| forest).chain([last]);
    path.zip(places).map(|((arc, from), to)| Move { arc, from, to })
}
