//! The one place where a thread starts.
//!
//! A thread takes about half a millisecond to get going, so the shorter its work, the larger the
//! graph must be.

use crate::{Graph, Options};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};
use std::thread;

/// The fewest edges at which a thread pays, for one pass over them and for a whole solver.
const EDGES_FOR_A_PASS: usize = 200_000;
const EDGES_FOR_A_SOLVER: usize = 8_000;

/// How many threads some work may have. If one cannot be started, the others do its share.
#[derive(Clone, Copy, Debug)]
pub struct Threads {
    count: usize,
}

impl Threads {
    /// For work that passes over the edges once or twice.
    pub fn for_passes(graph: &Graph, options: &Options) -> Self {
        Self::new(graph.edges().len() >= EDGES_FOR_A_PASS, options)
    }

    /// For work that solves a problem on the graph.
    pub fn for_solvers(graph: &Graph, options: &Options) -> Self {
        Self::new(graph.edges().len() >= EDGES_FOR_A_SOLVER, options)
    }

    /// For many jobs that each take long enough.
    pub fn all(options: &Options) -> Self {
        Self::new(true, options)
    }

    fn new(they_pay: bool, options: &Options) -> Self {
        Self { count: if they_pay { options.allowed_threads() } else { 1 } }
    }

    /// How many there are, the caller's included.
    pub fn count(self) -> usize {
        self.count
    }

    /// The results of `work` on each of the `inputs`, in their order.
    pub fn map<T: Send, R: Send>(
        self,
        inputs: impl IntoIterator<Item = T>,
        work: impl Fn(T) -> R + Sync,
    ) -> Vec<R> {
        if self.count == 1 {
            return inputs.into_iter().map(work).collect();
        }
        let slots: Vec<_> =
            inputs.into_iter().map(|input| Mutex::new((Some(input), None))).collect();
        let run = |slot: &Mutex<(Option<T>, Option<R>)>| {
            let (input, result) = &mut *slot.lock().unwrap_or_else(PoisonError::into_inner);
            if let Some(input) = input.take() {
                *result = Some(work(input));
            }
        };
        // Each thread starts on an input of its own, and then takes the next that is left.
        let (threads, next) = (self.count.min(slots.len()), AtomicUsize::new(self.count));
        let share = |mut position: usize| {
            while let Some(slot) = slots.get(position) {
                run(slot);
                position = next.fetch_add(1, Relaxed);
            }
        };
        thread::scope(|scope| {
            let spawn =
                |first| thread::Builder::new().spawn_scoped(scope, move || share(first)).ok();
            let others: Vec<_> = (1..threads).filter_map(spawn).collect();
            share(0);
            for other in others {
                other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
            }
        });
        slots.iter().for_each(run);
        slots.into_iter().filter_map(|slot| slot.into_inner().ok()?.1).collect()
    }

    /// The results of `work` on two inputs.
    pub fn pair<T: Send, R: Send>(self, inputs: [T; 2], work: impl Fn(T) -> R + Sync) -> [R; 2] {
        let mut results = self.map(inputs, work).into_iter();
        [(); 2].map(|()| results.next().expect("each input has a result"))
    }
}
