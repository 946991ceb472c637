//! Standard output, notes on standard error, and the sign of progress.

use anyhow::{Context, Result};
use arbpack::Progress;
use indicatif::{ProgressBar, ProgressStyle};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::ops::ControlFlow;
use std::sync::Mutex;
use std::time::{Duration, Instant};

/// Writes to standard output. A reader that has gone away is no error.
pub fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        outcome => outcome.context("cannot write to standard output"),
    }
}

/// Writes one line to standard error, if that can be done.
pub fn note(kind: &str, message: impl AsRef<str>) {
    writeln!(io::stderr(), "{kind}: {}", arbpack_io::escape(message.as_ref())).ok();
}

/// `count` and a noun that forms its plural with an s, or is "vertex".
pub fn counted(count: impl ToString, noun: &str) -> String {
    match (count.to_string().as_str(), noun) {
        ("1", _) => format!("1 {noun}"),
        (count, "vertex") => format!("{count} vertices"),
        (count, _) => format!("{count} {noun}s"),
    }
}

/// A line on the terminal that tells what is going on. It goes away when this is dropped.
pub struct Spinner {
    bar: ProgressBar,
    last_report: Mutex<Instant>,
}

impl Spinner {
    const PAUSE: Duration = Duration::from_millis(200);

    /// `None` unless standard error is a terminal.
    pub fn start(message: &'static str) -> Option<Self> {
        let style = ProgressStyle::with_template("{spinner} {elapsed} {msg}").ok()?;
        io::stderr().is_terminal().then(|| {
            let bar = ProgressBar::new_spinner().with_style(style).with_message(message);
            bar.enable_steady_tick(Self::PAUSE);
            Self { bar, last_report: Mutex::new(Instant::now()) }
        })
    }

    pub fn report(&self, Progress { stage, done, total, .. }: Progress) -> ControlFlow<()> {
        if let Ok(mut last) = self.last_report.try_lock()
            && last.elapsed() > Self::PAUSE
        {
            *last = Instant::now();
            let total = total.map_or(String::new(), |total| format!(" of {total}"));
            self.bar.set_message(format!("{stage}: {done}{total}"));
        }
        ControlFlow::Continue(())
    }
}

impl Drop for Spinner {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
