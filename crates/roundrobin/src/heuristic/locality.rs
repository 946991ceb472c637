//! New numbers for the vertices of a large mesh or road map, so that neighbours share cache lines.
//!
//! A search stays near its start in such a graph, but under arbitrary numbers each of its steps
//! waits for memory. So the graph is cut into *patches*, each grown breadth first, and a patch gets
//! a run of numbers. Within it the old order stays: round robin does best in an order with no
//! pattern. Takes O(m) time and 8 bytes a vertex.

use crate::paper::Pool;
use arbpack_graph::search::BreadthFirst;
use arbpack_graph::sets::Groups;
use arbpack_graph::{Error, memory};

/// With fewer vertices than this, the engine's arrays fit in the cache as they are.
const MANY: usize = 1 << 17;

/// The vertices in a patch: one page of memory in each array.
const PATCH: usize = 1024;

/// A permutation of the vertices.
pub(crate) struct Numbering {
    /// The new number of each vertex.
    pub new: Vec<u32>,
    /// The vertex of each new number.
    pub old: Vec<u32>,
}

impl Numbering {
    /// A numbering by patches, where it is likely to pay.
    pub fn if_it_pays(pool: &Pool) -> Result<Option<Self>, Error> {
        let pays = pool.vertices() >= MANY && is_scattered_mesh(pool)?;
        pays.then(|| Self::by_patches(pool, PATCH)).transpose()
    }

    pub fn by_patches(pool: &Pool, size: usize) -> Result<Self, Error> {
        let vertices = pool.vertices();
        let mut search = BreadthFirst::new(vertices)?;
        let (mut patches, mut count) = (memory::filled(vertices, 0)?, 0);
        for seed in 0..vertices as u32 {
            if !search.contains(seed) {
                let (patch, _) = grow_patch(pool, seed, size, &mut search);
                patch.iter().for_each(|&vertex| patches[vertex as usize] = count);
                count += 1;
            }
        }
        let old = Groups::members(count as usize, &patches)?.into_parts().1;
        let mut new = patches;
        old.iter().zip(0..).for_each(|(&vertex, number)| new[vertex as usize] = number);
        Ok(Self { new, old })
    }
}

/// Up to `size` vertices around `seed` that the search has not reached before, and how many of
/// them it has scanned.
fn grow_patch<'a>(
    pool: &Pool,
    seed: u32,
    size: usize,
    search: &'a mut BreadthFirst,
) -> (&'a [u32], usize) {
    let (start, mut scanned, mut warmed) = (search.reached().len(), 0, 0);
    search.reach(seed);
    while let Some(head) = search.scan() {
        if search.reached().len() == start + size {
            continue;
        }
        if scanned >= warmed {
            let batch = search.unscanned().iter().take(64);
            warmed = scanned + batch.len();
            memory::warm(batch.map(|&head| pool.tails(head).first()));
        }
        scanned += 1;
        for &tail in pool.tails(head) {
            if search.reached().len() < start + size {
                search.reach(tail);
            }
        }
    }
    (&search.reached()[start..], scanned)
}

/// Whether most of a sample patch lies within its rim, and its neighbours' numbers are far apart.
fn is_scattered_mesh(pool: &Pool) -> Result<bool, Error> {
    let mut search = BreadthFirst::new(pool.vertices())?;
    let (patch, inner) = grow_patch(pool, pool.vertices() as u32 / 2, PATCH, &mut search);
    let is_far = |head: u32, tail: &u32| head.abs_diff(*tail) as usize > pool.vertices() / 16;
    let far = patch.iter().filter(|&&head| pool.tails(head).iter().any(|tail| is_far(head, tail)));
    Ok(inner > PATCH * 3 / 5 && far.count() > PATCH / 2)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Graph, Orientation};
    use arbpack_testkit::Family;

    #[test]
    fn only_a_mesh_with_scattered_numbers_is_numbered_anew() {
        let pool = |family: Family| {
            let plain = family.build(1, 0.5);
            let graph = Graph::new(plain.directed, plain.vertices, &plain.edges).unwrap();
            Pool::new(&graph, Orientation::Away).unwrap()
        };
        assert_eq!(is_scattered_mesh(&pool(Family::UndirectedRegular)), Ok(false));
        let torus = pool(Family::DirectedTorus);
        assert_eq!(is_scattered_mesh(&torus), Ok(true));
        let Numbering { new, old } = Numbering::by_patches(&torus, PATCH).unwrap();
        assert_eq!(is_scattered_mesh(&torus.renumbered(&new, &old).unwrap()), Ok(false));
    }
}
