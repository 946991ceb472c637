//! Candidates by distance.

use crate::{Error, VertexId};
use arbpack_graph::memory;
use rstar::{RTree, primitives::GeomWithData};

/// Each point paired with its `count` nearest in space, and of equally near ones the earlier. Each pair comes
/// once, with its earlier point first, and the pairs in rising order.
///
/// # Errors
/// [`Error::InvalidArgument`] for a coordinate that is not finite or is beyond 10¹⁰⁰, or [`Error::OutOfMemory`].
///
/// ```
/// use arbpack_cuts::{VertexId, nearest_pairs};
/// let pairs = nearest_pairs(&[[0.0, 0.0, 0.0], [9.0, 0.0, 0.0], [1.0, 0.0, 0.0]], 1)?;
/// assert_eq!(pairs, [(VertexId(0), VertexId(2)), (VertexId(1), VertexId(2))]);
/// # Ok::<(), arbpack_cuts::Error>(())
/// ```
pub fn nearest_pairs(
    points: &[[f64; 3]],
    count: usize,
) -> Result<Vec<(VertexId, VertexId)>, Error> {
    if !points.iter().flatten().all(|coordinate| coordinate.abs() <= 1e100) {
        return Err(Error::InvalidArgument("a coordinate is not finite, or too large"));
    }
    let count = count.min(points.len().saturating_sub(1));
    let mut pairs = memory::with_capacity(points.len().saturating_mul(count))?;
    // Points in one place are one entry of the tree.
    let mut order = memory::collect(0..points.len() as u32)?;
    order.sort_by_key(|&at| points[at as usize].map(f64::to_bits));
    let places = order.chunk_by(|&one, &other| points[one as usize] == points[other as usize]);
    let tree = RTree::bulk_load(memory::collect(
        places.map(|place| GeomWithData::new(points[place[0] as usize], place)),
    )?);
    for (&point, vertex) in points.iter().zip(0..).filter(|_| count > 0) {
        let mut near: Vec<(f64, u32)> = Vec::new();
        for (place, distance) in tree.nearest_neighbor_iter_with_distance_2(point) {
            if near.get(count - 1).is_some_and(|last| last.0 < distance) {
                break;
            }
            near.extend(
                place
                    .data
                    .iter()
                    .filter(|&&other| other != vertex)
                    .take(count)
                    .map(|&other| (distance, other)),
            );
        }
        near.sort_by(|one, other| one.0.total_cmp(&other.0).then(one.1.cmp(&other.1)));
        pairs.extend(
            near[..count]
                .iter()
                .map(|&(_, other)| (VertexId(vertex.min(other)), VertexId(vertex.max(other)))),
        );
    }
    pairs.sort_unstable();
    pairs.dedup();
    Ok(pairs)
}
