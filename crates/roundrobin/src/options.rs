//! How a solver runs: its method, its threads, and who watches it.

use crate::Error;
use std::fmt;
use std::ops::ControlFlow;
use std::sync::LazyLock;

/// Which algorithms run. Both give the same values, though the cuts and trees may differ.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Heuristics first, and exact algorithms for what they leave.
    #[default]
    Auto,
    /// The paper's algorithms alone.
    Paper,
}

/// How far a run has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being counted, in words for people. The wording may change.
    pub stage: &'static str,
    /// How many are done.
    pub done: u64,
    /// How many there are at most, if that is known.
    pub total: Option<u64>,
}

type Watcher<'a> = &'a (dyn Fn(Progress) -> ControlFlow<()> + Sync);

/// The settings of a run.
///
/// ```
/// use roundrobin::{Method, Options};
/// let options = Options::new().method(Method::Paper).threads(1).proof(true);
/// assert!(options.proof);
/// ```
#[derive(Clone, Copy, Default)]
#[non_exhaustive]
pub struct Options<'a> {
    /// Which algorithms run.
    pub method: Method,
    /// The most threads to use, the caller's included, so 1 starts none. The default, 0, allows
    /// one for each core. The answer never depends on it.
    pub threads: usize,
    /// Whether to return the larger half of the proof, where it is optional.
    pub proof: bool,
    watcher: Option<Watcher<'a>>,
}

impl<'a> Options<'a> {
    /// The fastest method, on as many threads as pay, without the optional half of the proof.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets [`method`](#structfield.method).
    #[must_use]
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Sets [`threads`](#structfield.threads).
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Sets [`proof`](#structfield.proof).
    #[must_use]
    pub fn proof(self, proof: bool) -> Self {
        Self { proof, ..self }
    }

    /// Calls `watcher` now and then, from any of the run's threads. When it returns
    /// [`ControlFlow::Break`], the run ends with [`Error::Cancelled`].
    #[must_use]
    pub fn watch(self, watcher: &'a (dyn Fn(Progress) -> ControlFlow<()> + Sync)) -> Self {
        Self { watcher: Some(watcher), ..self }
    }

    /// Tells the watcher how far the run has come.
    #[doc(hidden)]
    pub fn report(&self, stage: &'static str, done: u64, total: Option<u64>) -> Result<(), Error> {
        match self.watcher.map(|watcher| watcher(Progress { stage, done, total })) {
            Some(ControlFlow::Break(())) => Err(Error::Cancelled),
            _ => Ok(()),
        }
    }

    /// Whether a second thread may start.
    #[doc(hidden)]
    pub fn allows_second_thread(&self) -> bool {
        // Asking the system means reading files, which takes as long as solving a small graph.
        static HAS_TWO_CORES: LazyLock<bool> = LazyLock::new(|| {
            std::thread::available_parallelism().is_ok_and(|cores| cores.get() > 1)
        });
        match self.threads {
            0 => *HAS_TWO_CORES,
            threads => threads > 1,
        }
    }
}

impl fmt::Debug for Options<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        (formatter.debug_struct("Options"))
            .field("method", &self.method)
            .field("threads", &self.threads)
            .field("proof", &self.proof)
            .finish_non_exhaustive()
    }
}
