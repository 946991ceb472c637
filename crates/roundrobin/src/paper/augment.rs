//! The augmenting algorithm (section 2): the swaps along one path.
//!
//! The paths of one round do not spoil each other (Lemma 2.2), so they may all wait for its end.

use super::{Forests, Pool};

/// Where a labelled arc is.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    /// In the pool. It takes the place of the previous arc among the arcs into its head.
    Free,
    /// In `tree`, where the previous arc takes its place. The fields tell which of this arc's
    /// ends is the child, and which of the previous arc's ends lies below it.
    Tree { child_is_tail: bool, below_is_tail: bool },
    /// No step of a path: the start of the search, or the previous arc going on to another tree.
    Passing,
}

/// An arc on a partial augmenting path.
#[derive(Clone, Copy)]
pub(crate) struct Label {
    pub(super) tail: u32,
    pub(super) head: u32,
    pub(super) previous: u32,
    /// The tree that the arc is in, or has just been scanned in.
    pub(super) tree: u32,
    pub(super) place: Place,
    pub(super) opens_head: bool,
}

impl Label {
    pub fn arc(&self) -> (u32, u32) {
        (self.tail, self.head)
    }

    /// The tree that loses this arc.
    pub fn tree(&self) -> Option<usize> {
        matches!(self.place, Place::Tree { .. }).then_some(self.tree as usize)
    }
}

/// Executes the swaps of `path`. Its last arc is left in no forest and not in the pool.
///
/// A later arc of the path is on no earlier arc's cycle. So, in this order, each swap finds the
/// child and the subtree of its arc as the search saw them.
pub(crate) fn execute(path: &[Label], forests: &mut Forests, pool: &mut Pool) {
    let mut previous: Option<&Label> = None;
    for label in path {
        if let (Place::Tree { child_is_tail, below_is_tail }, Some(new)) = (label.place, previous) {
            let child = if child_is_tail { label.tail } else { label.head };
            let below = if below_is_tail { new.tail } else { new.head };
            forests.rehang(label.tree as usize, child, below, new.arc());
        } else {
            pool.take(label.tail, label.head);
            previous.inspect(|old| pool.give(old.tail, old.head));
        }
        previous = Some(label);
    }
}
