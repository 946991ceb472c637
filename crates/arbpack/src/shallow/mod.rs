//! Makes the deepest tree of a packing shallower, by simulated annealing.
//!
//! Trees only compete at a vertex, for the arcs to its parents. So a move deals those out anew. A vertex at
//! depth d *weighs* βᵈ, and the weight of all is lowered, which presses hardest on the deepest. A subtree's
//! weight relative to its top is kept, so that a move is priced by a walk to the root.

mod bound;

use crate::{Arborescence, EdgeId, Error, Graph, Options, Orientation};
use arbpack_graph::memory;
use arbpack_graph::sets::Groups;

/// The sweeps over the vertices in each round of cooling.
const ROUNDS: [usize; 4] = [16, 32, 64, 128];
/// The steps that all may take, and more for each tree and vertex.
const STEPS: usize = 4_000_000;
const STEPS_EACH: usize = 400;
/// Up to this depth one hop is worth another round, even after one that has gained nothing.
const SMALL_DEPTH: usize = 10;
/// β to the power of the greatest depth is e to this.
const STEEPNESS: f64 = 7.0;
/// The temperature at the start and at the end, as shares of the weight of a deepest vertex.
const HEAT: [f64; 2] = [0.25, 0.05];

/// An arc to a parent that a vertex may have.
#[derive(Clone, Copy, Default)]
struct Way {
    parent: u32,
    edge: u32,
}

/// Those of each vertex, in the order of their edges.
type Ways = Groups<Way>;

/// A vertex in one tree.
#[derive(Clone, Copy, Default)]
struct Place {
    parent: u32,
    /// The position of its arc among its ways.
    way: u32,
    /// The weight of its subtree if it had depth 0.
    weight: f64,
}

/// Lowers the deepest of `trees`, a packing from one root, and returns a depth that no such packing is below.
/// It takes the time of a few hundred searches for each tree. A small graph may get some milliseconds more. The result
/// is never deeper.
///
/// # Errors
/// [`Error::Unsupported`] with capacities, [`Error::InvalidArgument`] if the trees are no such packing,
/// [`Error::Cancelled`] or [`Error::OutOfMemory`].
///
/// ```
/// use arbpack::{Graph, Options, Orientation::Away, VertexId, make_shallow, pack};
/// let ring = Graph::undirected(4, &[(0, 1), (1, 2), (2, 3), (3, 0)])?;
/// let mut trees = pack(&ring, VertexId(0), Away, &Options::new())?.trees;
/// assert_eq!((make_shallow(&ring, &mut trees, Away, &Options::new())?, trees[0].depth), (3, 3));
/// # Ok::<(), arbpack::Error>(())
/// ```
pub fn make_shallow(
    graph: &Graph,
    trees: &mut [Arborescence],
    orientation: Orientation,
    options: &Options,
) -> Result<usize, Error> {
    if graph.capacities().is_some() {
        return Err(Error::Unsupported("trees by capacity cannot be made shallower"));
    }
    let Some(&root) = trees.iter().flat_map(|tree| &tree.roots).next() else { return Ok(0) };
    graph.require_root(root)?;
    let ways = Groups::build(graph.vertex_count(), |add| {
        graph.for_each_arc(orientation, |parent, child, edge| {
            if child != root.0 {
                add.to(child, Way { parent, edge: edge as u32 });
            }
        });
    })?;
    let mut state = Annealer::new(&ways, root.0, trees, orientation)?;
    let bound = bound::least_depth(&ways, root.0, trees.len())?;
    let best = state.run(bound, options)?;
    for (tree, places) in trees.iter_mut().zip(best.chunks(ways.len())) {
        let arcs =
            places.iter().zip(0..).filter(|&(_, child)| child != root.0).map(|(place, child)| {
                orientation
                    .arc(EdgeId(ways.of(child)[place.way as usize].edge), (place.parent, child))
            });
        *tree = Arborescence::new(&[root.0], memory::collect(arcs)?, orientation, 1)?;
    }
    Ok(bound)
}

struct Annealer<'a> {
    ways: &'a Ways,
    root: u32,
    /// Each tree's places in turn.
    places: Vec<Place>,
    /// The powers of β.
    powers: Vec<f64>,
    random: u64,
    steps: usize,
}

const NO_PACKING: Error = Error::InvalidArgument("the trees are no packing from one root");

impl<'a> Annealer<'a> {
    fn new(
        ways: &'a Ways,
        root: u32,
        trees: &[Arborescence],
        orientation: Orientation,
    ) -> Result<Self, Error> {
        let unplaced = Place { parent: u32::MAX, ..Place::default() };
        let (mut places, mut is_used) = (
            memory::filled(trees.len() * ways.len(), unplaced)?,
            memory::filled(ways.items().len(), false)?,
        );
        for (tree, places) in trees.iter().zip(places.chunks_mut(ways.len())) {
            for arc in &tree.arcs {
                let (parent, child) = orientation.apply((arc.from.0, arc.to.0));
                let place = places.get_mut(child as usize).ok_or(NO_PACKING)?;
                let way = ways
                    .of(child)
                    .binary_search_by_key(&arc.edge.0, |way| way.edge)
                    .ok()
                    .filter(|&way| ways.of(child)[way].parent == parent)
                    .ok_or(NO_PACKING)?;
                if std::mem::replace(&mut is_used[ways.range(child).start + way], true) {
                    return Err(NO_PACKING);
                }
                *place = Place { parent, way: way as u32, weight: 0.0 };
            }
            if places.iter().filter(|place| place.parent == u32::MAX).count() != 1 {
                return Err(NO_PACKING);
            }
        }
        Ok(Self { ways, root, places, powers: Vec::new(), random: 1, steps: 0 })
    }

    /// Returns the best places that it has seen.
    fn run(&mut self, bound: usize, options: &Options) -> Result<Vec<Place>, Error> {
        let budget = STEPS + STEPS_EACH * self.places.len();
        let mut depths = self.weigh()?;
        let (mut best, mut least) = (memory::collect(self.places.iter().copied())?, depths);
        let (mut prices, mut holders) = (Vec::new(), Vec::new());
        for sweeps in ROUNDS {
            let (before, start) = (least.0, self.steps);
            for sweep in 0..sweeps {
                if self.steps >= budget || least.0 <= bound {
                    return Ok(best);
                }
                options.report("shallower trees", sweep as u64, Some(sweeps as u64))?;
                let spent = (self.steps - start) as f64 / (budget - start) as f64;
                let heat = self.powers[depths.0]
                    * HEAT[0]
                    * (HEAT[1] / HEAT[0]).powf(spent.max(sweep as f64 / sweeps as f64));
                for vertex in 0..self.ways.len() as u32 {
                    if vertex != self.root && self.steps < budget {
                        self.deal(vertex, heat, &mut prices, &mut holders)?;
                    }
                }
                depths = self.weigh()?;
                if depths < least {
                    best.copy_from_slice(&self.places);
                    least = depths;
                }
            }
            if least.0 <= bound + 1 || least.0 == before && before > SMALL_DEPTH {
                break;
            }
        }
        Ok(best)
    }

    /// Suits β to the greatest depth, and weighs all subtrees. Returns that depth, and the sum of all.
    fn weigh(&mut self) -> Result<(usize, usize), Error> {
        let vertices = self.ways.len();
        // Each tree's vertices, the children first.
        let (mut orders, mut deepest, mut total) =
            (memory::with_capacity(self.places.len())?, 0, 0);
        for places in self.places.chunks(vertices) {
            let (mut children, mut depths, start) =
                (memory::filled(vertices, 0)?, memory::filled(vertices, 0)?, orders.len());
            places
                .iter()
                .filter(|place| place.parent != u32::MAX)
                .for_each(|place| children[place.parent as usize] += 1);
            for leaf in 0..vertices {
                let mut vertex = leaf;
                while vertex <= leaf && children[vertex] == 0 && vertex != self.root as usize {
                    orders.push(vertex);
                    vertex = places[vertex].parent as usize;
                    children[vertex] -= 1;
                }
            }
            if orders.len() != start + vertices - 1 {
                return Err(NO_PACKING);
            }
            for &vertex in orders[start..].iter().rev() {
                depths[vertex] = depths[places[vertex].parent as usize] + 1;
                (deepest, total) = (deepest.max(depths[vertex]), total + depths[vertex]);
            }
        }
        let base = (STEEPNESS / deepest as f64).exp();
        self.powers = memory::collect(
            std::iter::successors(Some(1.0), |power| Some(power * base)).take(2 * deepest + 2),
        )?;
        for (places, order) in self.places.chunks_mut(vertices).zip(orders.chunks(vertices - 1)) {
            places.iter_mut().for_each(|place| place.weight = 1.0);
            order.iter().for_each(|&vertex| {
                places[places[vertex].parent as usize].weight += base * places[vertex].weight
            });
        }
        self.steps += 4 * self.places.len();
        Ok((deepest, total))
    }

    fn random(&mut self) -> u64 {
        self.random = self
            .random
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        self.random >> 32
    }

    /// What the subtree of `vertex` would weigh below `parent`. It is infinite if that is in the subtree.
    fn price(&mut self, start: usize, vertex: u32, mut parent: u32) -> f64 {
        let (places, mut depth) = (&self.places[start..], 1);
        while parent != self.root && parent != vertex {
            (parent, depth) = (places[parent as usize].parent, depth + 1);
        }
        self.steps += depth;
        self.powers
            .get(depth)
            .filter(|_| parent != vertex)
            .map_or(f64::INFINITY, |power| power * places[vertex as usize].weight)
    }

    /// Adds a subtree of this weight below `parent`.
    fn hang(&mut self, start: usize, mut parent: u32, mut weight: f64) {
        while parent != self.root {
            weight *= self.powers[1];
            let place = &mut self.places[start + parent as usize];
            (place.weight, parent) = (place.weight + weight, place.parent);
        }
    }

    /// Offers each tree another of the ways of `vertex`, in exchange for its own if that is taken.
    fn deal(
        &mut self,
        vertex: u32,
        heat: f64,
        prices: &mut Vec<f64>,
        holders: &mut Vec<Option<usize>>,
    ) -> Result<(), Error> {
        /// The ways that a tree is offered in one sweep.
        const OFFERS: usize = 8;
        let (ways, vertices) = (self.ways.of(vertex), self.ways.len());
        let starts = (0..self.places.len()).step_by(vertices);
        holders.clear();
        memory::reserve(holders, ways.len())?;
        holders.resize(ways.len(), None);
        prices.clear();
        for (tree, start) in starts.clone().enumerate() {
            let place = self.places[start + vertex as usize];
            holders[place.way as usize] = Some(tree);
            prices.push(self.price(start, vertex, place.parent));
        }
        for (tree, start) in starts.enumerate() {
            let first = self.random() as usize;
            for way in (first..first + OFFERS.min(ways.len())).map(|way| way % ways.len()) {
                let own = self.places[start + vertex as usize].way as usize;
                let other = holders[way];
                if way == own {
                    continue;
                }
                let allowed = prices[tree] + other.map_or(0.0, |other| prices[other])
                    - heat * ((self.random() + 1) as f64 / 2f64.powi(32)).ln();
                let ours = self.price(start, vertex, ways[way].parent);
                if ours >= allowed {
                    continue;
                }
                let theirs = other
                    .map_or(0.0, |other| self.price(other * vertices, vertex, ways[own].parent));
                if ours + theirs < allowed {
                    (holders[way], holders[own]) = (Some(tree), other);
                    for (tree, way, price) in [(tree, way, ours)]
                        .into_iter()
                        .chain(other.map(|other| (other, own, theirs)))
                    {
                        let (start, parent) = (tree * vertices, ways[way].parent);
                        let old = self.places[start + vertex as usize];
                        self.hang(start, old.parent, -old.weight);
                        self.hang(start, parent, old.weight);
                        (self.places[start + vertex as usize], prices[tree]) =
                            (Place { parent, way: way as u32, ..old }, price);
                    }
                }
            }
        }
        Ok(())
    }
}
