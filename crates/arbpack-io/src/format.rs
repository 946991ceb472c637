//! The formats and their names.

use crate::error::{Error, quote};
use std::{fmt, str::FromStr};

/// A file format. It prints as its [`name`](Self::name), and parses from that or from a usual
/// extension, in any case.
///
/// ```
/// use arbpack_io::Format;
/// assert_eq!("MTX".parse::<Format>()?, Format::MatrixMarket);
/// # Ok::<(), arbpack_io::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// One edge a line, parted by blanks or tabs, with or without a SNAP or KONECT header.
    EdgeList,
    /// A table parted by commas, semicolons or bars.
    Csv,
    /// A table parted by tabs, whose names may hold blanks.
    Tsv,
    /// DIMACS `sp`, `max`, `edge` and `cut` problems.
    Dimacs,
    /// METIS adjacency lists.
    Metis,
    /// A square Matrix Market matrix.
    MatrixMarket,
    /// The Graph Modelling Language.
    Gml,
    /// GraphML, also as yEd writes it.
    GraphMl,
    /// The DOT language of Graphviz.
    Dot,
    /// A Pajek network.
    Pajek,
    /// Node-link JSON.
    Json,
    /// The graph6 encoding of simple graphs.
    Graph6,
    /// The sparse6 encoding of multigraphs.
    Sparse6,
    /// The digraph6 encoding of directed graphs.
    Digraph6,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::EdgeList,
        Self::Csv,
        Self::Tsv,
        Self::Dimacs,
        Self::Metis,
        Self::MatrixMarket,
        Self::Gml,
        Self::GraphMl,
        Self::Dot,
        Self::Pajek,
        Self::Json,
        Self::Graph6,
        Self::Sparse6,
        Self::Digraph6,
    ];

    /// The short name in lower case, such as `edgelist` or `graphml`.
    pub fn name(self) -> &'static str {
        self.spellings()[0]
    }

    fn spellings(self) -> &'static [&'static str] {
        match self {
            Self::EdgeList => &["edgelist", "edge-list", "edges", "el", "ncol", "snap", "konect"],
            Self::Csv => &["csv"],
            Self::Tsv => &["tsv", "tab"],
            Self::Dimacs => &["dimacs", "col", "clq", "gr", "max"],
            Self::Metis => &["metis", "graph"],
            Self::MatrixMarket => &["mtx", "matrixmarket", "matrix-market", "mm"],
            Self::Gml => &["gml"],
            Self::GraphMl => &["graphml"],
            Self::Dot => &["dot", "gv"],
            Self::Pajek => &["pajek", "paj", "net"],
            Self::Json => &["json", "node-link"],
            Self::Graph6 => &["graph6", "g6"],
            Self::Sparse6 => &["sparse6", "s6"],
            Self::Digraph6 => &["digraph6", "d6"],
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(self.name())
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let lower = name.to_ascii_lowercase();
        let found = Self::ALL.iter().find(|format| format.spellings().contains(&lower.as_str()));
        found.copied().ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|format| format.name()).collect();
            Error::unsupported(format!(
                "no format {}; use one of {}",
                quote(name),
                names.join(", ")
            ))
        })
    }
}
