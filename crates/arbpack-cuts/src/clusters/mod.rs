//! Subgraphs that are k-edge-connected by themselves.
//!
//! No such subgraph lies across a cut of less than k. So the graph is split along those cuts until
//! every piece is k-edge-connected or one vertex. Each piece tries the cheapest way first: peeling
//! by degree, then components, then a minimum cut. If there is one below k, contraction or flows find
//! many more.

mod peel;
mod piece;
pub(crate) mod tree;

use crate::{Cut, Error, Graph, Method, Options, Proof, VertexId, named};
use arbpack_graph::components::number_components;
use arbpack_graph::memory;
use arbpack_graph::sets::Groups;
use arbpack_graph::text::{Counted, Listed};
use piece::Piece;
use roundrobin::{Verdict, edge_connectivity, is_k_connected};
use std::fmt;

/// The maximal k-edge-connected subgraphs.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Clusters {
    /// The connectivity that each has at least.
    pub k: u64,
    /// The vertices of each, in rising order: two or more. The largest cluster comes first.
    pub clusters: Vec<Vec<VertexId>>,
    /// If the options asked, the proof for each that it is k-edge-connected. Else empty.
    pub proofs: Vec<Proof>,
    /// The cuts below k that leave just these clusters, so that none is missing or too small.
    pub splits: Splits,
    /// From [`strongest_clusters`], cuts of at most k that leave single vertices.
    pub none_stronger: Option<Splits>,
}

impl fmt::Display for Clusters {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let count = Counted(self.clusters.len() as u64, "cluster");
        write!(
            out,
            "{count} of connectivity {}: {}",
            self.k,
            Listed(self.clusters.iter().map(Listed))
        )
    }
}

/// A series of cuts, each within a piece that those before it have left.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Splits {
    /// All vertices, so that every piece is a run of them.
    pub order: Vec<VertexId>,
    /// For each cut in turn, the position in the order before which it falls.
    pub positions: Vec<u32>,
}

/// All maximal `k`-edge-connected subgraphs. Each level of splitting takes about the time of
/// [`is_k_connected`]. There are fewer than n levels, and mostly a handful.
///
/// # Errors
/// [`Error::TooFewVertices`], [`Error::Cancelled`] or [`Error::OutOfMemory`].
///
/// ```
/// use arbpack_cuts::{Graph, Options, clusters};
/// let bridged = Graph::undirected(6, &[(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5), (5, 3)])?;
/// assert_eq!(clusters(&bridged, 2, &Options::new())?.clusters.len(), 2);
/// # Ok::<(), arbpack_cuts::Error>(())
/// ```
pub fn clusters(graph: &Graph, k: u64, options: &Options) -> Result<Clusters, Error> {
    graph.require_cut()?;
    let mut splitter = Splitter::new(Piece::whole(graph)?, options)?;
    let mut found = Vec::new();
    while let Some(piece) = splitter.next_piece(k)? {
        match is_k_connected(&piece.graph, k, options)? {
            Verdict::Yes(proof) => {
                let proof = proof.map(|proof| piece.name_proof(proof));
                memory::push(&mut found, (named(&piece.vertices)?, proof))?;
            }
            Verdict::No(cut) => splitter.split_at(&piece, &cut, k)?,
        }
    }
    found.sort_unstable_by_key(|(cluster, _)| (std::cmp::Reverse(cluster.len()), cluster[0]));
    let proofs = found.iter_mut().filter_map(|(_, proof)| proof.take()).collect();
    let clusters = found.into_iter().map(|(cluster, _)| cluster).collect();
    Ok(Clusters { k, clusters, proofs, splits: splitter.splits, none_stronger: None })
}

/// The greatest connectivity that a subgraph has, and the [`clusters`] for it.
///
/// # Errors
/// Those of [`clusters`].
///
/// ```
/// use arbpack_cuts::{Graph, Options, strongest_clusters};
/// let kite = Graph::undirected(4, &[(0, 1), (1, 2), (2, 0), (2, 3)])?;
/// let strongest = strongest_clusters(&kite, &Options::new())?;
/// assert_eq!((strongest.k, strongest.clusters[0].len()), (2, 3));
/// # Ok::<(), arbpack_cuts::Error>(())
/// ```
pub fn strongest_clusters(graph: &Graph, options: &Options) -> Result<Clusters, Error> {
    graph.require_cut()?;
    // The innermost core mostly holds the answer, and then peeling does away with the rest.
    let (mut best, plain) = (0, &options.proof(false));
    if let Some(core) = Piece::whole(graph)?.innermost_core(options)? {
        raise_best(Piece::whole(&core.graph)?, &mut best, plain)?;
    }
    let none_stronger = Some(raise_best(Piece::whole(graph)?, &mut best, plain)?);
    Ok(Clusters { none_stronger, ..clusters(graph, best, options)? })
}

/// Raises `best` to the greatest connectivity within `whole`.
fn raise_best(whole: Piece, best: &mut u64, options: &Options) -> Result<Splits, Error> {
    let mut splitter = Splitter::new(whole, options)?;
    while let Some(piece) = splitter.next_piece(*best + 1)? {
        let cut = edge_connectivity(&piece.graph, options)?.cut;
        *best = cut.value.max(*best);
        if !splitter.peel(&piece, *best + 1)? {
            splitter.split_at(&piece, &cut, *best + 1)?;
        }
    }
    Ok(splitter.splits)
}

struct Splitter<'a> {
    waiting: Vec<Piece>,
    splits: Splits,
    options: &'a Options<'a>,
}

impl<'a> Splitter<'a> {
    fn new(whole: Piece, options: &'a Options<'a>) -> Result<Self, Error> {
        let splits = Splits { order: named(&whole.vertices)?, positions: Vec::new() };
        Ok(Self { waiting: vec![whole], splits, options })
    }

    /// The next piece that has no vertex below degree `k`, and is (strongly) connected.
    fn next_piece(&mut self, k: u64) -> Result<Option<Piece>, Error> {
        while let Some(piece) = self.waiting.pop() {
            self.options.report_steps(
                "splits",
                self.splits.positions.len() as u64,
                None,
                piece.graph.edges().len(),
            )?;
            if k == 0 {
                return Ok(Some(piece));
            }
            if !self.peel(&piece, k)? {
                match number_components(&piece.graph)? {
                    (_, 1) => return Ok(Some(piece)),
                    (parts, count) => self.split(&piece, &parts, count)?,
                }
            }
        }
        Ok(None)
    }

    /// Splits off the vertices outside the `k`-core, and tells whether there were any.
    fn peel(&mut self, piece: &Piece, k: u64) -> Result<bool, Error> {
        let (parts, peeled) = peel::peel(&piece.graph, k)?;
        if peeled > 0 {
            self.split(piece, &parts, piece.vertices.len().min(peeled + 1))?;
        }
        Ok(peeled > 0)
    }

    /// Splits at `cut`, which is below `k`. Where that takes off little or contraction can help, it splits
    /// at all such cuts that it finds.
    fn split_at(&mut self, piece: &Piece, cut: &Cut, k: u64) -> Result<(), Error> {
        let vertices = piece.vertices.len();
        let contracts = !piece.graph.is_directed() && self.options.method == Method::Auto;
        if !contracts && cut.side.len().min(vertices - cut.side.len()) >= vertices / 4 {
            let mut parts = memory::filled(vertices, 1)?;
            cut.side.iter().for_each(|vertex| parts[vertex.index()] = 0);
            return self.split(piece, &parts, 2);
        }
        let (parts, count) = peel::weak_parts(&piece.graph, cut, k, self.options)?;
        self.split(piece, &parts, count)
    }

    /// Each part must have less than k edges to the later parts, or from them.
    fn split(&mut self, piece: &Piece, parts: &[u32], count: usize) -> Result<(), Error> {
        let mut position = piece.start;
        let members = Groups::members(count, parts)?;
        for part in members.iter() {
            if position > piece.start {
                memory::push(&mut self.splits.positions, position as u32)?;
            }
            for &member in part {
                self.splits.order[position] = VertexId(piece.vertices[member as usize]);
                position += 1;
            }
        }
        piece.subpieces(parts, &members, &mut self.waiting)
    }
}
