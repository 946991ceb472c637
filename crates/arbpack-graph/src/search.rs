//! Orders in which to visit vertices.

use crate::sets::Bits;
use crate::{Error, memory};

/// A breadth-first search. The caller takes each vertex in turn and offers its neighbours, so it
/// can filter them, pause or stop. Takes 4 bytes and a bit a vertex.
///
/// ```
/// use arbpack_graph::search::BreadthFirst;
/// let neighbours = [vec![2], vec![], vec![0, 1], vec![0]];
/// let mut search = BreadthFirst::new(4)?;
/// search.reach(0);
/// while let Some(vertex) = search.scan() {
///     neighbours[vertex as usize].iter().for_each(|&other| _ = search.reach(other));
/// }
/// assert_eq!(search.reached(), [0, 2, 1]);
/// # Ok::<(), arbpack_graph::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct BreadthFirst {
    reached: Vec<u32>,
    is_reached: Bits,
    scanned: usize,
}

impl BreadthFirst {
    /// A search that has reached none of the vertices.
    pub fn new(vertices: usize) -> Result<Self, Error> {
        let reached = memory::with_capacity(vertices)?;
        Ok(Self { reached, is_reached: Bits::new(vertices)?, scanned: 0 })
    }

    /// Queues `vertex` unless it has been reached, and tells whether it did.
    #[inline]
    pub fn reach(&mut self, vertex: u32) -> bool {
        let is_new = !self.is_reached.contains(vertex);
        if is_new {
            self.is_reached.insert(vertex);
            self.reached.push(vertex);
        }
        is_new
    }

    /// Takes the earliest vertex that has not been scanned.
    #[inline]
    pub fn scan(&mut self) -> Option<u32> {
        self.reached.get(self.scanned).copied().inspect(|_| self.scanned += 1)
    }

    /// Whether `vertex` has been reached.
    #[inline]
    pub fn contains(&self, vertex: u32) -> bool {
        self.is_reached.contains(vertex)
    }

    /// The vertices, in the order in which they were reached.
    #[inline]
    pub fn reached(&self) -> &[u32] {
        &self.reached
    }

    /// Those of them that have not been scanned.
    #[inline]
    pub fn unscanned(&self) -> &[u32] {
        &self.reached[self.scanned..]
    }

    /// Starts again, in time for the vertices that were reached.
    #[inline]
    pub fn clear(&mut self) {
        self.reached.drain(..).for_each(|vertex| self.is_reached.remove(vertex));
        self.scanned = 0;
    }
}

/// The numbers below `len`, in an order that spreads every prefix evenly: with their bits reversed.
pub fn scattered(len: usize) -> impl Iterator<Item = u32> {
    let count = len.next_power_of_two().max(2) as u32;
    let reversed = (0..count).map(move |step| step.reverse_bits() >> (32 - count.ilog2()));
    reversed.filter(move |&number| (number as usize) < len)
}
