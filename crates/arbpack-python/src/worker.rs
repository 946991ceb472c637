//! Work runs on a thread of its own, so that Python's is free for signals, and no panic crosses into it.

use arbpack_answers::{Error, ErrorKind};
use pyo3::exceptions::{PyMemoryError, PyOSError, PyRuntimeError};
use pyo3::import_exception;
use pyo3::prelude::*;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::time::Duration;

import_exception!(arbpack._errors, InputError);
import_exception!(arbpack._errors, UsageError);

const PAUSE: Duration = Duration::from_millis(50);
/// As much as a main thread has.
const STACK_BYTES: usize = 8 << 20;

/// Waits for `work` without the GIL. If a signal's handler raises, it sets the flag that `work` has got, and
/// returns at once.
pub fn run<T: Send + 'static>(
    py: Python,
    work: impl FnOnce(Arc<AtomicBool>) -> Result<T, Error> + Send + 'static,
) -> PyResult<T> {
    let ((sender, receiver), is_stopped) = (mpsc::channel(), Arc::new(AtomicBool::new(false)));
    let (flag, receiver) = (is_stopped.clone(), Mutex::new(receiver));
    std::thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(move || _ = sender.send(work(flag)))?;
    loop {
        match py.detach(|| {
            receiver.lock().map_or(Err(RecvTimeoutError::Disconnected), |receiver| {
                receiver.recv_timeout(PAUSE)
            })
        }) {
            Ok(outcome) => return outcome.map_err(exception),
            Err(RecvTimeoutError::Timeout) => {
                py.check_signals().inspect_err(|_| is_stopped.store(true, Ordering::Relaxed))?
            }
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err(
                    "a fault in arbpack itself; standard error tells where",
                ));
            }
        }
    }
}

fn exception(error: Error) -> PyErr {
    let message = error.to_string();
    match error.kind() {
        ErrorKind::Usage => UsageError::new_err(message),
        ErrorKind::Io(std::io::ErrorKind::Other) => PyOSError::new_err(message),
        ErrorKind::Io(kind) => std::io::Error::new(kind, message).into(),
        ErrorKind::OutOfMemory => PyMemoryError::new_err(message),
        _ => InputError::new_err(message),
    }
}
