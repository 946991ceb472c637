//! Why an answer was not accepted.

/// The kind of thing that is wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// The graph itself is malformed, or not of the kind that the claim is about.
    Graph,
    /// The answer names a vertex or edge that the graph lacks.
    Unknown,
    /// A set lists a member twice.
    Repeated,
    /// A side or its edges do not make the cut that is needed.
    Cut,
    /// Arcs do not make the tree that is needed.
    Tree,
    /// An edge is used more often than its capacity allows.
    Capacity,
    /// A stated number differs from the true one.
    Value,
    /// A proof is well formed but does not give the bound that the claim needs.
    Bound,
    /// A sum is too large for its type.
    Overflow,
    /// Nothing was found wrong, but not all was checked: a proof is missing, or the effort ran out.
    Unchecked,
}

/// A reason to refuse an answer, and where it was found.
///
/// ```
/// use arbpack_check::{Cut, Graph, cut};
/// let graph = Graph::new(true, 2, &[(0, 1)])?;
/// let rejection = cut(&graph, None, Cut { side: &[1, 1], edges: &[] }).unwrap_err();
/// assert_eq!(rejection.to_string(), "a set lists a vertex twice (vertex 1)");
/// let named = rejection.describe(|vertex| ["Ulm", "Kiel"][vertex as usize].into());
/// assert_eq!(named, "a set lists a vertex twice (vertex Kiel)");
/// # Ok::<(), arbpack_check::Rejection>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", self.describe(|vertex| vertex.to_string()))]
pub struct Rejection {
    fault: Fault,
    reason: String,
    tree: Option<usize>,
    edge: Option<u32>,
    vertex: Option<u32>,
}

impl Rejection {
    pub(crate) fn new(fault: Fault, reason: impl Into<String>) -> Self {
        Self { fault, reason: reason.into(), tree: None, edge: None, vertex: None }
    }

    pub(crate) fn in_tree(self, tree: usize) -> Self {
        Self { tree: Some(tree), ..self }
    }

    pub(crate) fn at_edge(self, edge: u32) -> Self {
        Self { edge: Some(edge), ..self }
    }

    /// `vertex` must be in the graph, because callers look up its name.
    pub(crate) fn at_vertex(self, vertex: u32) -> Self {
        Self { vertex: Some(vertex), ..self }
    }

    /// The message without its place.
    pub(crate) fn reason(&self) -> &str {
        &self.reason
    }

    /// The kind of thing that is wrong.
    pub fn fault(&self) -> Fault {
        self.fault
    }

    /// The message, with the caller's name for a vertex. `name` only gets vertices of the graph.
    /// Trees and edges are numbered from 0.
    pub fn describe(&self, name: impl Fn(u32) -> String) -> String {
        let places = [
            self.tree.map(|tree| format!("tree {tree}")),
            self.edge.map(|edge| format!("edge {edge}")),
            self.vertex.map(|vertex| format!("vertex {}", name(vertex))),
        ];
        let places: Vec<String> = places.into_iter().flatten().collect();
        if places.is_empty() {
            return self.reason.clone();
        }
        format!("{} ({})", self.reason, places.join(", "))
    }
}

/// Returns a rejection unless the condition holds: `ensure!(a == b, Value, "{a} is not {b}")`.
macro_rules! ensure {
    ($condition:expr, $fault:ident, $($reason:tt)+) => {
        if !$condition {
            return Err($crate::Rejection::new($crate::Fault::$fault, format!($($reason)+)).into());
        }
    };
}
pub(crate) use ensure;

/// Sums are taken in 128 bits, where no slice of 64-bit numbers overflows, and narrowed here.
pub(crate) fn narrow(sum: u128) -> Result<u64, Rejection> {
    sum.try_into().map_err(|_| Rejection::new(Fault::Overflow, format!("{sum} exceeds 64 bits")))
}
