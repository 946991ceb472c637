//! Cycle traversal (section 2): the unlabelled part of a fundamental cycle, in time for its length.
//!
//! The labelled arcs of a tree form a subtree, whose highest vertex is its *top*. A scanned arc
//! has one end in that subtree and a *new end* outside. Two walkers climb, one from the top and
//! one from the new end, until they meet. The paper keeps them level by depth, where a
//! [`CycleWalk`] leaves marks.
//!
//! In a round the walkers stop at joining arcs, so that they stay in their f-tree, and depth
//! decides between two such arcs. Elsewhere they go on until they meet.

use super::forests::Link;
use arbpack_graph::Error;
use arbpack_graph::cycle::{CycleWalk, End, Step};

/// The two walkers.
pub(super) const FROM_NEW_END: usize = 0;
pub(super) const FROM_TOP: usize = 1;

/// What ends a search. Round robin looks for a joining arc, and packing for an arc to set free.
pub(crate) trait Goal {
    /// Whether an arc with this end is joining.
    fn is_outside(&mut self, _vertex: u32) -> bool {
        false
    }

    /// Whether [`Goal::depth`] may be asked.
    fn knows_depths(&self) -> bool {
        false
    }

    /// The depth of `vertex` in `tree`.
    fn depth(&mut self, _tree: usize, _links: &[Link], _vertex: u32) -> Result<u32, Error> {
        Ok(0)
    }

    /// Whether the path may end by taking the arc from `tail` to `head` out of its tree.
    fn wants(&self, _tail: u32, _head: u32) -> bool {
        false
    }
}

/// How a traversal ended.
pub(super) enum Cycle {
    /// The new end's walker reached the labelled subtree.
    Below,
    /// The walkers met at this vertex, above the old top.
    Above(u32),
    /// The walkers ended at two roots of a root set. The cycle passes from one to the other.
    ThroughRoots,
    /// The cycle holds a joining arc: the link of `child`, which is on the new end's way or not.
    Joining { child: u32, over_new_end: bool },
}

/// Scratch space for traversals.
pub(super) struct Traversal {
    walk: CycleWalk,
    /// How many arcs all traversals have found.
    pub steps: u64,
}

impl Traversal {
    pub fn new(vertices: usize) -> Result<Self, Error> {
        Ok(Self { walk: CycleWalk::new(vertices)?, steps: 0 })
    }

    /// The children of the unlabelled arcs that a walker has crossed, from the lowest up.
    #[inline]
    pub fn way(&self, walker: usize) -> &[u32] {
        self.walk.way(walker)
    }

    /// Walks the cycle in `tree`, which has these `links`. `top` is `None` once the labelled
    /// subtree passes through the roots.
    #[inline]
    pub fn run(
        &mut self,
        (tree, links): (usize, &[Link]),
        top: Option<u32>,
        new_end: u32,
        is_labelled: impl Fn(u32) -> bool,
        goal: &mut impl Goal,
    ) -> Result<Cycle, Error> {
        // The position of the first joining arc on each walker's way.
        let mut joining = [None; 2];
        let end = self.walk.run(new_end, top, |walker, vertex, steps| {
            let Some(parent) = links[vertex as usize].parent() else { return Step::Root };
            if joining[walker].is_none() && goal.is_outside(parent) {
                joining[walker] = Some(steps);
                if goal.knows_depths() {
                    return Step::UpAndWait(parent);
                }
            }
            match walker == FROM_NEW_END && is_labelled(parent) {
                true => Step::Arrive(parent),
                false => Step::Up(parent),
            }
        });
        let cycle = match end {
            End::Arrived => Cycle::Below,
            End::Met(top) => Cycle::Above(top),
            End::Apart => Cycle::ThroughRoots,
        };
        self.steps += (self.way(FROM_TOP).len() + self.way(FROM_NEW_END).len()) as u64;
        let joining_child = |walker: usize| self.way(walker).get(joining[walker]?).copied();
        Ok(match (joining_child(FROM_TOP), joining_child(FROM_NEW_END)) {
            (None, None) => cycle,
            (None, Some(child)) => Cycle::Joining { child, over_new_end: true },
            // One joining arc may lie above the other, and then only the deeper is on the cycle.
            (Some(other), Some(child))
                if !goal.knows_depths()
                    || goal.depth(tree, links, child)? >= goal.depth(tree, links, other)? =>
            {
                Cycle::Joining { child, over_new_end: true }
            }
            (Some(child), _) => Cycle::Joining { child, over_new_end: false },
        })
    }
}
