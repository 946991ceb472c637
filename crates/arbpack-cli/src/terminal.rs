//! Notes on standard error, and the sign of progress.

use arbpack_answers::{FrontEnd, Progress};
use indicatif::{ProgressBar, ProgressStyle};
use std::io::{self, IsTerminal, Write};
use std::ops::ControlFlow;
use std::sync::Mutex;
use std::time::{Duration, Instant};

const PAUSE: Duration = Duration::from_millis(200);

#[derive(Default)]
pub struct Terminal {
    /// The line that tells what is going on, and when it last changed.
    spinner: Mutex<Option<(ProgressBar, Instant)>>,
}

impl FrontEnd for Terminal {
    fn note(&self, kind: &str, message: &str) {
        writeln!(io::stderr(), "{kind}: {}", arbpack_io::escape(message)).ok();
    }

    fn step(&self, name: Option<&'static str>) {
        let Ok(mut spinner) = self.spinner.lock() else { return };
        if let Some((bar, _)) = spinner.take() {
            bar.finish_and_clear();
        }
        if let Some(name) = name.filter(|_| io::stderr().is_terminal())
            && let Ok(style) = ProgressStyle::with_template("{spinner} {elapsed} {msg}")
        {
            let bar = ProgressBar::new_spinner().with_style(style).with_message(name);
            bar.enable_steady_tick(PAUSE);
            *spinner = Some((bar, Instant::now()));
        }
    }

    fn watch(&self, Progress { stage, done, total, .. }: Progress) -> ControlFlow<()> {
        if let Ok(mut spinner) = self.spinner.try_lock()
            && let Some((bar, last)) = spinner.as_mut().filter(|(_, last)| last.elapsed() > PAUSE)
        {
            *last = Instant::now();
            let total = total.map_or(String::new(), |total| format!(" of {total}"));
            bar.set_message(format!("{stage}: {done}{total}"));
        }
        ControlFlow::Continue(())
    }
}
