//! `arbpack._native`: `arbpack-answers` for Python. The package in `python/` makes it pleasant to call.
#![cfg(feature = "extension")]

mod edges;
mod worker;

use arbpack_answers::{Command, Form, FrontEnd, Progress};
use arbpack_io::GraphFile;
use edges::Edges;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use std::collections::HashMap;
use std::ffi::OsString;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};

type Note = (String, String);

/// A call from Python.
struct Caller {
    graphs: HashMap<PathBuf, Edges>,
    notes: mpsc::Sender<Note>,
    is_stopped: Arc<AtomicBool>,
}

impl FrontEnd for Caller {
    fn note(&self, kind: &str, message: &str) {
        self.notes.send((kind.into(), arbpack_io::escape(message).into())).ok();
    }

    fn watch(&self, _: Progress) -> ControlFlow<()> {
        if self.is_stopped.load(Ordering::Relaxed) {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }

    fn graph(
        &self,
        path: &Path,
        options: &arbpack_io::Options,
    ) -> Option<Result<GraphFile, arbpack_io::Error>> {
        Some(self.graphs.get(path)?.read(options))
    }
}

#[pyclass(frozen, module = "arbpack._native")]
struct Report {
    inner: Arc<arbpack_answers::Report>,
    #[pyo3(get)]
    notes: Vec<Note>,
}

#[pymethods]
impl Report {
    #[getter]
    fn is_yes(&self) -> bool {
        self.inner.is_yes()
    }

    #[getter]
    fn json(&self) -> &str {
        self.inner.json()
    }

    #[getter]
    fn text(&self) -> &str {
        self.inner.text()
    }

    fn graph(&self) -> (Vec<String>, Vec<(usize, u32, u32)>) {
        self.inner.graph()
    }

    fn verify(&self, py: Python) -> PyResult<String> {
        let report = self.inner.clone();
        worker::run(py, move |_| report.verify())
    }

    fn render(&self, py: Python, extension: &str) -> PyResult<String> {
        let form = Form::of_extension(extension)
            .ok_or_else(|| PyValueError::new_err(format!("no form is named {extension:?}")))?;
        let report = self.inner.clone();
        worker::run(py, move |_| report.render(form))
    }

    fn save(&self, py: Python, path: PathBuf) -> PyResult<()> {
        let report = self.inner.clone();
        worker::run(py, move |_| report.save(&path))
    }
}

/// Runs the command of these words. A path that is a key of `graphs` stands for that graph.
#[pyfunction]
fn answer(py: Python, words: Vec<OsString>, graphs: HashMap<PathBuf, Edges>) -> PyResult<Report> {
    let (notes, noted) = mpsc::channel();
    let report = worker::run(py, |is_stopped| {
        Command::from_words(words)?.report(Caller { graphs, notes, is_stopped })
    })?;
    Ok(Report { inner: Arc::new(report), notes: noted.try_iter().collect() })
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::{Edges, Report, answer};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
