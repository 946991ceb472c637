//! Test graphs.
//!
//! In a plain random graph the connectivity is the least degree, and a solver that only looks at
//! degrees passes. Most shapes here hide a smaller cut, or leave no edge to spare.

use crate::{Edge, Graph, Rng};
use std::ops::Range;

/// A kind of test graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Random edges, with loops and parallel edges.
    Random,
    /// Parts with no edge between them.
    Disconnected,
    /// Two strong parts with a cut below the least degree between them.
    Planted,
    /// Parts within parts, with weaker cuts on the outer levels.
    Nested,
    /// Two strong parts with many edges one way and few or none back. Undirected, one of the
    /// parts is small.
    OneWay,
    /// A union of arborescences from vertex 0: see [`arborescences`].
    Arborescences,
    /// A union of Hamiltonian cycles, so that every edge is in a minimum cut.
    Cycles,
    /// A path or ring of small clusters, with equal cuts between neighbours.
    Chain,
    /// A long thin graph, each vertex joined to the next few.
    Thin,
    /// So many parallel edges that the connectivity exceeds the number of vertices. This shape
    /// has at most 12 vertices.
    Heavy,
}

impl Shape {
    /// All the shapes.
    pub const ALL: [Self; 10] = [
        Self::Random,
        Self::Disconnected,
        Self::Planted,
        Self::Nested,
        Self::OneWay,
        Self::Arborescences,
        Self::Cycles,
        Self::Chain,
        Self::Thin,
        Self::Heavy,
    ];

    /// A shuffled graph of this shape on `vertices` vertices (at least 2), in O(n log n) time.
    ///
    /// ```
    /// use arbpack_testkit::{Rng, Shape, oracle};
    /// let graph = Shape::Planted.build(&mut Rng::new(1), 30, true);
    /// assert!(oracle::by_flows(&graph, None, None) < graph.least_degree());
    /// ```
    pub fn build(self, rng: &mut Rng, vertices: usize, directed: bool) -> Graph {
        let vertices = vertices.clamp(2, if self == Self::Heavy { 12 } else { usize::MAX });
        let strength = rng.between(1..=5);
        let mut builder = Builder { rng, directed, edges: Vec::new() };
        let all = 0..vertices;
        match self {
            Self::Random => {
                let count = builder.rng.between(0..=2 * strength * vertices);
                builder.links(&all, &all, count);
            }
            Self::Disconnected => builder.disconnected(all, strength),
            Self::Planted => builder.planted(all, strength),
            Self::Nested => builder.nested(all, strength.min(3), 4),
            Self::OneWay => builder.one_way(all, strength),
            Self::Arborescences => return arborescences(rng, vertices, strength, directed),
            Self::Cycles => builder.cycles(&all, strength),
            Self::Chain => builder.chain(vertices, strength),
            Self::Thin => builder.thin(vertices, strength),
            Self::Heavy => builder.planted(all, vertices + strength),
        }
        let mut graph = Graph { directed, vertices, edges: builder.edges };
        graph.scramble(&rng.permutation(vertices), rng);
        graph
    }
}

impl Graph {
    /// A graph of random shape and direction, with 2 to `size` vertices.
    ///
    /// ```
    /// use arbpack_testkit::{Graph, Rng};
    /// assert!((2..=9).contains(&Graph::random(&mut Rng::new(1), 9).vertices));
    /// ```
    pub fn random(rng: &mut Rng, size: usize) -> Self {
        let directed = rng.chance(0.5);
        Self::random_with(rng, size, directed)
    }

    /// A graph of random shape and the given direction, with 2 to `size` vertices.
    pub fn random_with(rng: &mut Rng, size: usize, directed: bool) -> Self {
        let shape = Shape::ALL[rng.below(Shape::ALL.len())];
        let sizes = 2..=size.max(2);
        // The larger of two draws, because the smallest graphs are few and soon all seen.
        let vertices = rng.between(sizes.clone()).max(rng.between(sizes));
        shape.build(rng, vertices, directed)
    }
}

/// The shuffled union of `count` random arborescences from vertex 0, some deep and some shallow,
/// in O(`count` · `vertices`) time. Directed, a packing of `count` trees needs every edge;
/// undirected, a packing of `count` spanning trees does.
///
/// ```
/// use arbpack_testkit::{Rng, arborescences, oracle};
/// let graph = arborescences(&mut Rng::new(1), 20, 3, true);
/// assert_eq!((graph.edges.len(), oracle::by_flows(&graph, Some(0), None)), (3 * 19, 3));
/// ```
pub fn arborescences(rng: &mut Rng, vertices: usize, count: usize, directed: bool) -> Graph {
    let mut order: Vec<u32> = (0..vertices.max(1) as u32).collect();
    let mut edges = Vec::new();
    for _ in 0..count {
        rng.shuffle(&mut order[1..]);
        let reach = [1, 3, vertices][rng.below(3)];
        for place in 1..vertices {
            edges.push((order[place - 1 - rng.below(place.min(reach))], order[place]));
        }
    }
    rng.shuffle(&mut edges);
    Graph { directed, vertices: order.len(), edges }
}

/// Consecutive vertices.
type Part = Range<usize>;

struct Builder<'a> {
    rng: &'a mut Rng,
    directed: bool,
    edges: Vec<Edge>,
}

impl Builder<'_> {
    /// Splits a part of two or more vertices, leaving no vertex alone if it has four or more.
    fn split(&mut self, part: Part) -> (Part, Part) {
        let least = if part.len() >= 4 { 2 } else { 1 };
        let middle = self.rng.between(part.start + least..=part.end - least);
        (part.start..middle, middle..part.end)
    }

    fn cycles(&mut self, part: &Part, count: usize) {
        let mut order: Vec<u32> = part.clone().map(|vertex| vertex as u32).collect();
        for _ in 0..count {
            self.rng.shuffle(&mut order);
            self.edges.extend(order.iter().copied().zip(order.iter().copied().cycle().skip(1)));
        }
    }

    /// Makes `part` at least `strength`-connected.
    fn cluster(&mut self, part: &Part, strength: usize) {
        self.cycles(part, if self.directed { strength } else { strength.div_ceil(2) });
    }

    fn links(&mut self, from: &Part, to: &Part, count: usize) {
        for _ in 0..count {
            let tail = from.start + self.rng.below(from.len());
            let head = to.start + self.rng.below(to.len());
            self.edges.push((tail as u32, head as u32));
        }
    }

    /// Lets `count` edges leave each of the two parts for the other.
    fn join(&mut self, one: &Part, other: &Part, count: usize) {
        self.links(one, other, count);
        if self.directed {
            self.links(other, one, count);
        }
    }

    fn disconnected(&mut self, all: Part, strength: usize) {
        let (first, mut rest) = self.split(all);
        self.cluster(&first, strength);
        while rest.len() > 1 && self.rng.chance(0.5) {
            let next;
            (next, rest) = self.split(rest);
            self.cluster(&next, strength);
        }
        self.cluster(&rest, strength);
    }

    fn planted(&mut self, all: Part, width: usize) {
        let (one, other) = self.split(all);
        for part in [&one, &other] {
            let margin = self.rng.between(1..=3);
            self.cluster(part, width + margin);
        }
        self.join(&one, &other, width);
    }

    fn nested(&mut self, part: Part, width: usize, levels: usize) {
        if levels == 0 || part.len() < 4 {
            return self.cluster(&part, width + 1);
        }
        let (one, other) = self.split(part);
        self.join(&one, &other, width);
        for inner in [one, other] {
            let gain = self.rng.between(0..=1);
            self.nested(inner, width + gain, levels - 1);
        }
    }

    fn one_way(&mut self, all: Part, strength: usize) {
        let (one, other) = match all.len() {
            6.. if !self.directed => (0..3, 3..all.end),
            _ => self.split(all),
        };
        self.cluster(&one, strength + 1);
        self.cluster(&other, strength + 1);
        self.links(&one, &other, strength - 1);
        if self.directed {
            self.links(&other, &one, 3 * strength);
        }
    }

    fn chain(&mut self, vertices: usize, width: usize) {
        let size = self.rng.between(2..=6);
        let margin = self.rng.between(0..=2);
        let clusters = (vertices / size).max(1);
        let part = |index: usize| index * vertices / clusters..(index + 1) * vertices / clusters;
        let ring = self.rng.chance(0.5);
        for index in 0..clusters {
            self.cluster(&part(index), width + margin);
            if ring {
                self.links(&part(index), &part((index + 1) % clusters), width);
            } else if index > 0 {
                self.join(&part(index - 1), &part(index), width);
            }
        }
    }

    fn thin(&mut self, vertices: usize, reach: usize) {
        let ring = self.rng.chance(0.5);
        for tail in 0..vertices {
            for head in (tail + 1..=tail + reach).filter(|&head| ring || head < vertices) {
                self.edges.push((tail as u32, (head % vertices) as u32));
                if self.directed && !ring {
                    self.edges.push((head as u32, tail as u32));
                }
            }
        }
    }
}
