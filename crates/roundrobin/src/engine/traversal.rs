//! Cycle traversal: the unlabelled part of a fundamental cycle, in time for its length.
//!
//! The labelled arcs of a tree form a subtree, whose highest vertex is its *top*. A scanned arc
//! has one end in that subtree and a *new end* outside. Two walkers climb, one from the top and
//! one from the new end, until they meet. The paper keeps them level by depth. Here they take
//! turns and leave marks, which costs at most twice as many steps and lets the trees change
//! without their depths being kept.
//!
//! In a round the walkers stop at joining arcs, so that they stay in their f-tree, and depth
//! decides between two such arcs. Elsewhere they go on until they meet. Takes 4 bytes a vertex.

use super::{Goal, Link};
use crate::{Error, memory};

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

/// One of the two walkers.
#[derive(Default)]
pub(super) struct Walker {
    /// The vertices whose links it has crossed, from the lowest up.
    pub way: Vec<u32>,
    at: u32,
    mark: u32,
    stopped: bool,
    /// The position on its way of the first joining arc.
    joining: Option<usize>,
}

impl Walker {
    fn start(&mut self, at: Option<u32>, mark: u32) {
        self.way.clear();
        (self.at, self.mark, self.stopped, self.joining) =
            (at.unwrap_or(0), mark, at.is_none(), None);
    }

    /// Climbs one arc, and tells whether it may go on from there.
    #[inline(always)]
    fn climb(&mut self, links: &[Link], goal: &mut impl Goal) -> bool {
        let Some(parent) = links[self.at as usize].parent().filter(|_| !self.stopped) else {
            self.stopped = true;
            return false;
        };
        if self.joining.is_none() && goal.is_outside(parent) {
            (self.joining, self.stopped) = (Some(self.way.len()), goal.knows_depths());
        }
        self.way.push(std::mem::replace(&mut self.at, parent));
        !self.stopped
    }

    /// Goes back down to `vertex`, which it has passed.
    fn retreat(&mut self, vertex: u32) {
        while self.at != vertex {
            self.at = self.way.pop().expect("the walker has passed the vertex");
        }
    }

    /// The child of the first joining arc on its way.
    fn joining_child(&self) -> Option<u32> {
        self.way.get(self.joining?).copied()
    }
}

/// Scratch space for traversals. After one, the walkers' ways are the unlabelled arcs.
pub(super) struct Traversal {
    pub from_top: Walker,
    pub from_new_end: Walker,
    /// How many arcs all traversals have found.
    pub steps: u64,
    marks: Vec<u32>,
    last_mark: u32,
}

impl Traversal {
    pub fn new(vertices: usize) -> Result<Self, Error> {
        let walker = || memory::with_capacity(vertices).map(|way| Walker { way, ..<_>::default() });
        let marks = memory::filled(vertices, 0)?;
        Ok(Self { from_top: walker()?, from_new_end: walker()?, steps: 0, marks, last_mark: 0 })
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
        if self.last_mark >= u32::MAX - 1 {
            self.marks.fill(0);
            self.last_mark = 0;
        }
        self.last_mark += 2;
        let Self { from_top, from_new_end, steps, marks, last_mark } = self;
        from_top.start(top, *last_mark - 1);
        from_new_end.start(Some(new_end), *last_mark);
        // Marks a walker's vertex, and tells whether the other walker has been there.
        let mut meets = |walker: &Walker, other: &Walker| {
            std::mem::replace(&mut marks[walker.at as usize], walker.mark) == other.mark
        };
        meets(from_new_end, from_top);
        let cycle = loop {
            if from_new_end.climb(links, goal) {
                if is_labelled(from_new_end.at) {
                    from_top.way.clear();
                    break Cycle::Below;
                }
                if meets(from_new_end, from_top) {
                    from_top.retreat(from_new_end.at);
                    break Cycle::Above(from_top.at);
                }
            }
            if from_top.climb(links, goal) && meets(from_top, from_new_end) {
                from_new_end.retreat(from_top.at);
                break Cycle::Above(from_top.at);
            }
            if from_top.stopped && from_new_end.stopped {
                break Cycle::ThroughRoots;
            }
        };
        *steps += (from_top.way.len() + from_new_end.way.len()) as u64;
        Ok(match (from_top.joining_child(), from_new_end.joining_child()) {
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
