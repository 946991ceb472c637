//! The one place where a thread starts.
//!
//! A thread takes about half a millisecond to get going, so the shorter its work, the larger the
//! graph must be.

use crate::{Graph, Options};

/// The fewest edges at which a thread pays, for one pass over them and for a whole solver.
const EDGES_FOR_A_PASS: usize = 200_000;
const EDGES_FOR_A_SOLVER: usize = 8_000;

/// Whether two pieces of work are to run side by side.
#[derive(Clone, Copy)]
pub struct Threads {
    are_two: bool,
}

impl Threads {
    /// For work that passes over the edges once or twice.
    pub fn for_passes(graph: &Graph, options: &Options) -> Self {
        Self { are_two: graph.edges().len() >= EDGES_FOR_A_PASS && options.allows_second_thread() }
    }

    /// For work that solves a problem on the graph.
    pub fn for_solvers(graph: &Graph, options: &Options) -> Self {
        Self {
            are_two: graph.edges().len() >= EDGES_FOR_A_SOLVER && options.allows_second_thread(),
        }
    }

    /// Runs `here` on this thread and `there` on another. Runs neither if there is to be one
    /// thread, or no other can be started.
    fn side_by_side<A, B: Send>(
        self,
        here: impl FnOnce() -> A,
        there: impl FnOnce() -> B + Send,
    ) -> Option<(A, B)> {
        if !self.are_two {
            return None;
        }
        std::thread::scope(|scope| {
            let thread = std::thread::Builder::new().spawn_scoped(scope, there).ok()?;
            let first = here();
            Some((first, thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))))
        })
    }

    /// Runs `work` on each of two inputs, side by side. With one thread they come back instead.
    pub fn each<T: Send, R: Send>(
        self,
        inputs: [T; 2],
        work: impl Fn(T) -> R + Sync,
    ) -> Result<[R; 2], [T; 2]> {
        let [mut first, mut second] = inputs.map(Some);
        let (here, there) = (|| first.take().map(&work), || second.take().map(&work));
        match (self.side_by_side(here, there), first, second) {
            (Some((Some(first), Some(second))), ..) => Ok([first, second]),
            (_, Some(first), Some(second)) => Err([first, second]),
            _ => unreachable!("both run, or neither"),
        }
    }

    /// Runs both, side by side or else in turn.
    pub fn both<A, B: Send>(self, here: impl Fn() -> A, there: impl Fn() -> B + Sync) -> (A, B) {
        self.side_by_side(&here, &there).unwrap_or_else(|| (here(), there()))
    }
}
