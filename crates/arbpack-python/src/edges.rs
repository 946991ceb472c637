//! A graph that Python has handed over. Arrays come as their bytes, in this machine's order.

use crate::worker::InputError;
use arbpack_io::{GraphFile, InMemory, Options};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use std::collections::HashMap;
use std::fmt::Write;
use std::sync::Arc;

#[derive(FromPyObject)]
enum Vertices {
    /// So many, named by their numbers. Ends are 32-bit positions.
    Count(u32),
    /// Likewise, with these names.
    Names(Vec<String>),
}

#[derive(FromPyObject)]
enum GivenColumn {
    /// The type code of Python's `array`, `q` or `d`, and the bytes.
    Packed(char, PyBackedBytes),
    Texts(Vec<String>),
}

enum Column {
    Whole(Vec<i64>),
    Floats(Vec<f64>),
    Texts(Vec<String>),
}

fn unpacked<T, const SIZE: usize>(
    bytes: &[u8],
    value: fn([u8; SIZE]) -> T,
) -> impl Iterator<Item = T> {
    bytes.as_chunks().0.iter().map(move |&chunk| value(chunk))
}

fn pairs(mut ends: impl Iterator<Item = u32>) -> Vec<(u32, u32)> {
    std::iter::from_fn(|| ends.next().zip(ends.next())).collect()
}

impl Column {
    fn new(given: GivenColumn, edges: usize) -> PyResult<Self> {
        let (count, column) = match given {
            GivenColumn::Packed('q', bytes) => {
                (bytes.len() / 8, Self::Whole(unpacked(&bytes, i64::from_ne_bytes).collect()))
            }
            GivenColumn::Packed(_, bytes) => {
                (bytes.len() / 8, Self::Floats(unpacked(&bytes, f64::from_ne_bytes).collect()))
            }
            GivenColumn::Texts(texts) => (texts.len(), Self::Texts(texts)),
        };
        (count == edges).then_some(column).ok_or_else(|| {
            InputError::new_err(format!("there are {count} values for {edges} edges"))
        })
    }

    /// A float is the shortest decimal that gives it, as in a file that Python writes.
    fn spell(&self, edge: usize, text: &mut String) {
        _ = match self {
            Self::Whole(values) => write!(text, "{}", values[edge]),
            Self::Floats(values) => write!(text, "{:?}", values[edge]),
            Self::Texts(texts) => text.write_str(&texts[edge]),
        };
    }
}

struct Parts {
    vertices: Vertices,
    edges: Vec<(u32, u32)>,
    directed: Option<bool>,
    columns: Vec<(String, Column)>,
    places: Vec<(u32, f64, f64)>,
    geographic: bool,
}

#[pyclass(frozen, from_py_object, module = "arbpack._native")]
#[derive(Clone)]
pub struct Edges(Arc<Parts>);

#[pymethods]
impl Edges {
    /// Without `vertices`, the ends are 64-bit integers that name them.
    #[new]
    #[pyo3(signature = (vertices, ends, directed, columns, places = Vec::new(), geographic = false))]
    fn new(
        py: Python,
        vertices: Option<Vertices>,
        ends: &[u8],
        directed: Option<bool>,
        columns: Vec<(String, GivenColumn)>,
        places: Vec<(u32, f64, f64)>,
        geographic: bool,
    ) -> PyResult<Self> {
        let (vertices, edges) = py.detach(|| match vertices {
            Some(vertices) => (vertices, pairs(unpacked(ends, u32::from_ne_bytes))),
            None => {
                let (mut names, mut numbers) = (Vec::new(), HashMap::new());
                let edges = pairs(unpacked(ends, i64::from_ne_bytes).map(|end| {
                    *numbers.entry(end).or_insert_with(|| {
                        names.push(end.to_string());
                        names.len() as u32 - 1
                    })
                }));
                (Vertices::Names(names), edges)
            }
        });
        let columns = columns
            .into_iter()
            .map(|(name, given)| Ok((name, Column::new(given, edges.len())?)))
            .collect::<PyResult<_>>()?;
        Ok(Self(Arc::new(Parts { vertices, edges, directed, columns, places, geographic })))
    }

    /// The names of the ends of an edge.
    fn ends(&self, edge: usize) -> Option<(String, String)> {
        let name = |vertex: u32| match &self.0.vertices {
            Vertices::Count(_) => Some(vertex.to_string()),
            Vertices::Names(names) => names.get(vertex as usize).cloned(),
        };
        self.0.edges.get(edge).and_then(|&(from, to)| name(from).zip(name(to)))
    }
}

impl Edges {
    pub fn read(&self, options: &Options) -> Result<GraphFile, arbpack_io::Error> {
        let (parts, mut graph) = (&self.0, InMemory::new(&self.0.edges));
        let spellers = Vec::from_iter(
            parts
                .columns
                .iter()
                .map(|(_, column)| |edge, text: &mut String| column.spell(edge, text)),
        );
        graph.columns.extend(
            parts
                .columns
                .iter()
                .zip(&spellers)
                .map(|((name, _), spell)| (name.as_str(), spell as _)),
        );
        (graph.directed, graph.places, graph.geographic) =
            (parts.directed, &parts.places, parts.geographic);
        match &parts.vertices {
            Vertices::Count(count) => {
                graph.read((0..*count).map(|vertex| vertex.to_string()), options)
            }
            Vertices::Names(names) => graph.read(names, options),
        }
    }
}
