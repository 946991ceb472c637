//! The fundamental cycle of an edge in a rooted forest, in time for its length.
//!
//! Two *walkers* climb, one from each end of the edge. They take turns and leave marks, until one
//! finds the other's. That takes at most twice the steps of walking by depth, and lets the forest
//! change without its depths being kept.

use crate::{Error, memory};

/// What a walker finds above its vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// It goes on from this ancestor.
    Up(u32),
    /// It goes to this ancestor, and waits there without leaving a mark.
    UpAndWait(u32),
    /// It goes to this ancestor, which ends the walk. The other walker's way does not count.
    Arrive(u32),
    /// Nothing: the vertex is a root.
    Root,
}

/// How a walk ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    /// The ways meet at this vertex.
    Met(u32),
    /// A walker took [`Step::Arrive`].
    Arrived,
    /// Each walker waits or is at a root.
    Apart,
}

/// The walkers, and their ways in the latest walk. Takes 12 bytes a vertex at most.
///
/// ```
/// use arbpack_graph::cycle::{CycleWalk, End, Step};
/// let parents = [None, Some(0), Some(1), Some(2), Some(1)];
/// let mut walk = CycleWalk::new(5)?;
/// let step = |_, vertex: u32, _| parents[vertex as usize].map_or(Step::Root, Step::Up);
/// assert_eq!(walk.run(3, Some(4), step), End::Met(1));
/// assert_eq!((walk.way(0), walk.way(1)), (&[3, 2][..], &[4][..]));
/// # Ok::<(), arbpack_graph::Error>(())
/// ```
#[derive(Debug)]
pub struct CycleWalk {
    ways: [Vec<u32>; 2],
    marks: Vec<u32>,
    last_mark: u32,
}

impl CycleWalk {
    /// Scratch space for forests on this many vertices.
    pub fn new(vertices: usize) -> Result<Self, Error> {
        let ways = [memory::with_capacity(vertices)?, memory::with_capacity(vertices)?];
        Ok(Self { ways, marks: memory::filled(vertices, 0)?, last_mark: 0 })
    }

    /// Walker 0 starts at `first`, and walker 1, if there is one, at another vertex. `step` gets
    /// the walker, its vertex, and the number of steps that it has taken.
    #[inline(always)]
    pub fn run(
        &mut self,
        first: u32,
        second: Option<u32>,
        mut step: impl FnMut(usize, u32, usize) -> Step,
    ) -> End {
        if self.last_mark >= u32::MAX - 1 {
            self.marks.fill(0);
            self.last_mark = 0;
        }
        self.last_mark += 2;
        let (mut at, mut walks) = ([first, second.unwrap_or(first)], [true, second.is_some()]);
        for walker in [1, 0] {
            self.ways[walker].clear();
            self.marks[at[walker] as usize] = self.last_mark - walker as u32;
        }
        while walks[0] || walks[1] {
            if walks[0]
                && let Some(end) = self.turn::<0>(&mut at, &mut walks[0], &mut step)
            {
                return end;
            }
            if walks[1]
                && let Some(end) = self.turn::<1>(&mut at, &mut walks[1], &mut step)
            {
                return end;
            }
        }
        End::Apart
    }

    #[inline(always)]
    fn turn<const WALKER: usize>(
        &mut self,
        at: &mut [u32; 2],
        walks: &mut bool,
        step: &mut impl FnMut(usize, u32, usize) -> Step,
    ) -> Option<End> {
        let (other, step) = (1 - WALKER, step(WALKER, at[WALKER], self.ways[WALKER].len()));
        *walks = matches!(step, Step::Up(_));
        let (Step::Up(above) | Step::UpAndWait(above) | Step::Arrive(above)) = step else {
            return None;
        };
        self.ways[WALKER].push(std::mem::replace(&mut at[WALKER], above));
        if matches!(step, Step::Arrive(_)) {
            self.ways[other].clear();
            return Some(End::Arrived);
        }
        let (own, others) = (self.last_mark - WALKER as u32, self.last_mark - other as u32);
        if !*walks || std::mem::replace(&mut self.marks[above as usize], own) != others {
            return None;
        }
        while at[other] != above {
            at[other] = self.ways[other].pop().expect("the walker has passed its mark");
        }
        Some(End::Met(above))
    }

    /// The vertices from which `walker` has climbed on the cycle, from the lowest up.
    #[inline]
    pub fn way(&self, walker: usize) -> &[u32] {
        &self.ways[walker]
    }
}
