//! Cycle traversal: the unlabelled part of a fundamental cycle, in time for its length.
//!
//! The labelled arcs of a tree form a subtree, whose highest vertex is its *top*. A scanned arc
//! has one end in that subtree and a *new end* outside. Two walkers climb, one from the top and
//! one from the new end, until they meet. The paper keeps them level by depth. Here they take
//! turns and leave marks, which costs at most twice as many steps and lets the trees change
//! without their depths being kept. Depth decides only between two joining arcs, and where it is
//! not known the walkers go on until they meet.
//!
//! Takes 4 bytes a vertex.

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
    state: State,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum State {
    #[default]
    Climbing,
    AtRoot,
    AtJoiningArc,
}

impl Walker {
    fn start(&mut self, at: Option<u32>, mark: u32) {
        self.way.clear();
        (self.at, self.mark) = (at.unwrap_or(0), mark);
        self.state = if at.is_some() { State::Climbing } else { State::AtRoot };
    }

    /// Climbs one arc if it can, and tells whether it did.
    #[inline]
    fn climb(&mut self, links: &[Link], goal: &mut impl Goal) -> bool {
        if self.state == State::Climbing {
            match links[self.at as usize].parent() {
                None => self.state = State::AtRoot,
                Some(parent) if goal.is_outside(parent) => self.state = State::AtJoiningArc,
                Some(parent) => self.way.push(std::mem::replace(&mut self.at, parent)),
            }
        }
        self.state == State::Climbing
    }

    /// Climbs one arc, joining or not, and tells whether there was one.
    fn pass(&mut self, links: &[Link]) -> bool {
        links[self.at as usize].parent().inspect(|&parent| self.at = parent).is_some()
    }

    /// Goes back down to `vertex`, which it has passed.
    fn retreat(&mut self, vertex: u32) {
        while self.at != vertex {
            self.at = self.way.pop().expect("the walker has passed the vertex");
        }
    }
}

/// Scratch space for traversals. After one, the walkers' ways are the unlabelled arcs.
pub(super) struct Traversal {
    pub from_top: Walker,
    pub from_new_end: Walker,
    /// The work so far, to which a traversal adds what it walks beyond joining arcs.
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
        while from_new_end.state == State::Climbing || from_top.state == State::Climbing {
            if from_new_end.climb(links, goal) {
                if is_labelled(from_new_end.at) {
                    from_top.way.clear();
                    return Ok(Cycle::Below);
                }
                if meets(from_new_end, from_top) {
                    from_top.retreat(from_new_end.at);
                    return Ok(Cycle::Above(from_top.at));
                }
            }
            if from_top.climb(links, goal) && meets(from_top, from_new_end) {
                from_new_end.retreat(from_top.at);
                return Ok(Cycle::Above(from_top.at));
            }
        }
        // One joining arc may lie above the other, and then only the deeper is on the cycle.
        let children = [from_top.at, from_new_end.at];
        let over_new_end = match (from_top.state, from_new_end.state) {
            (State::AtRoot, State::AtRoot) => return Ok(Cycle::ThroughRoots),
            (State::AtRoot, _) => true,
            (_, State::AtRoot) => false,
            _ => match goal.depth(tree, links, children[0])?.zip(goal.depth(
                tree,
                links,
                children[1],
            )?) {
                Some((top_depth, new_end_depth)) => new_end_depth >= top_depth,
                None => loop {
                    *steps += 1;
                    let moved = [from_top.pass(links), from_new_end.pass(links)];
                    if moved[0] && meets(from_top, from_new_end) {
                        break false;
                    }
                    if moved == [false; 2]
                        || moved[1]
                            && (is_labelled(from_new_end.at) || meets(from_new_end, from_top))
                    {
                        break true;
                    }
                },
            },
        };
        Ok(Cycle::Joining { child: children[usize::from(over_new_end)], over_new_end })
    }
}
