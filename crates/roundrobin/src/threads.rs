//! The one place where a thread starts.

use crate::{Graph, Options};

/// Below this many edges, starting a thread costs more than it saves.
const EDGES_FOR_A_THREAD: usize = 8_000;

/// Runs `here` on this thread and `there` on another. Runs neither if the graph is too small for
/// that to pay, the options forbid it, or no thread can be started.
fn side_by_side<A, B: Send>(
    graph: &Graph,
    options: &Options,
    here: impl FnOnce() -> A,
    there: impl FnOnce() -> B + Send,
) -> Option<(A, B)> {
    if graph.edges().len() < EDGES_FOR_A_THREAD || !options.allows_second_thread() {
        return None;
    }
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().spawn_scoped(scope, there).ok()?;
        let first = here();
        Some((first, thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))))
    })
}

/// Runs `work` on each of two inputs, [`side_by_side`]. Where that runs neither, they come back.
pub fn each<T: Send, R: Send>(
    graph: &Graph,
    options: &Options,
    inputs: [T; 2],
    work: impl Fn(T) -> R + Sync,
) -> Result<[R; 2], [T; 2]> {
    let [mut first, mut second] = inputs.map(Some);
    let (here, there) = (|| first.take().map(&work), || second.take().map(&work));
    match (side_by_side(graph, options, here, there), first, second) {
        (Some((Some(first), Some(second))), ..) => Ok([first, second]),
        (_, Some(first), Some(second)) => Err([first, second]),
        _ => unreachable!("both run, or neither"),
    }
}

/// Runs both, [`side_by_side`] or else in turn.
pub fn both<A, B: Send>(
    graph: &Graph,
    options: &Options,
    here: impl Fn() -> A,
    there: impl Fn() -> B + Sync,
) -> (A, B) {
    side_by_side(graph, options, &here, &there).unwrap_or_else(|| (here(), there()))
}
