//! The graphic matroid: elements are edges, independent sets are forests, and circuits are cycles.

use crate::{Circuits, Matroid};
use std::collections::BTreeMap;

/// The forests of a graph. Directions are ignored; parallel edges and loops are allowed.
///
/// With n vertices, a test of independence or a basis takes near-linear time in n and the set. After
/// O(n) time to root a forest, each circuit takes time in proportion to its length. Stores two words
/// for each edge.
///
/// ```
/// use matroid_core::{Graphic, Matroid};
///
/// let forests = Graphic::new([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")]);
/// assert!(forests.is_independent(&[0, 1, 3]));
/// assert!(!forests.is_independent(&[0, 1, 2]));
/// ```
#[derive(Clone, Debug)]
pub struct Graphic {
    vertex_count: usize,
    ends: Vec<(usize, usize)>,
}

impl Graphic {
    /// The matroid whose element i is the i-th edge. Vertices may be numbers, names or anything else
    /// that can be ordered.
    pub fn new<V: Ord>(edges: impl IntoIterator<Item = (V, V)>) -> Self {
        let mut numbers = BTreeMap::new();
        let mut number = |vertex| {
            let next = numbers.len();
            *numbers.entry(vertex).or_insert(next)
        };
        let ends = edges.into_iter().map(|(one, other)| (number(one), number(other))).collect();
        Self { vertex_count: numbers.len(), ends }
    }

    /// The ends of each edge of `set`.
    fn edges(&self, set: &[usize]) -> impl Iterator<Item = (usize, (usize, usize))> {
        set.iter().filter_map(|&edge| Some((edge, *self.ends.get(edge)?)))
    }

    /// Hangs each tree of `forest` from one of its vertices.
    fn root(&self, forest: &[usize]) -> Vec<Place> {
        let mut neighbours = vec![Vec::new(); self.vertex_count];
        for (edge, (one, other)) in self.edges(forest) {
            neighbours[one].push((other, edge));
            neighbours[other].push((one, edge));
        }
        let mut places: Vec<Option<Place>> = vec![None; self.vertex_count];
        let mut stack = Vec::new();
        for root in 0..self.vertex_count {
            stack.push((root, Place { root, depth: 0, parent: root, parent_edge: usize::MAX }));
            while let Some((vertex, place)) = stack.pop() {
                if places[vertex].is_none() {
                    places[vertex] = Some(place);
                    stack.extend(neighbours[vertex].iter().map(|&(child, parent_edge)| {
                        (child, Place { root, depth: place.depth + 1, parent: vertex, parent_edge })
                    }));
                }
            }
        }
        places.into_iter().flatten().collect()
    }
}

/// Where a vertex hangs in a rooted forest. The parent and its edge mean nothing at depth 0.
#[derive(Clone, Copy)]
struct Place {
    root: usize,
    depth: usize,
    parent: usize,
    parent_edge: usize,
}

/// The vertex that stands for the tree of `vertex` in a union-find structure, with path halving.
fn leader(links: &mut [usize], mut vertex: usize) -> usize {
    while links[vertex] != vertex {
        links[vertex] = links[links[vertex]];
        vertex = links[vertex];
    }
    vertex
}

impl Matroid for Graphic {
    fn is_independent(&self, set: &[usize]) -> bool {
        self.rank(set) == set.len()
    }

    fn ground_size(&self) -> Option<usize> {
        Some(self.ends.len())
    }

    /// Kruskal's algorithm: keeps each edge that joins two trees.
    fn basis(&self, set: &[usize]) -> Vec<usize> {
        let mut links = Vec::from_iter(0..self.vertex_count);
        let mut forest = Vec::new();
        for (edge, (one, other)) in self.edges(set) {
            let (one, other) = (leader(&mut links, one), leader(&mut links, other));
            if one != other {
                links[one.max(other)] = one.min(other);
                forest.push(edge);
            }
        }
        forest
    }

    fn fundamental_circuit(&self, independent: &[usize], element: usize) -> Option<Vec<usize>> {
        self.circuits(independent)(element)
    }

    /// Climbs from both ends of an edge, the deeper one first, until they meet.
    fn circuits<'a>(&'a self, independent: &'a [usize]) -> Circuits<'a> {
        let places = self.root(independent);
        Box::new(move |edge| {
            let Some(&(mut one, mut other)) = self.ends.get(edge) else { return Some(vec![edge]) };
            let in_forest = places[one].parent_edge == edge || places[other].parent_edge == edge;
            if in_forest || places[one].root != places[other].root {
                return None;
            }
            let mut cycle = vec![edge];
            while one != other {
                let is_deeper = places[one].depth >= places[other].depth;
                let climber = if is_deeper { &mut one } else { &mut other };
                cycle.push(places[*climber].parent_edge);
                *climber = places[*climber].parent;
            }
            Some(cycle)
        })
    }
}
