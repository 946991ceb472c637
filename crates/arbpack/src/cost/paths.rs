//! Weighted intersection by shortest augmenting paths, with or without cost scaling.
//!
//! There are always k spanning trees, but some of their arcs are *ghosts*, which stand in for the
//! arcs that vertices still lack. Each vertex has a *price* and each tree arc a *level*, at least
//! 0. The invariants are the conditions of optimality:
//!
//! - a tree arc's cost and level sum to at most its head's price;
//! - a free arc's cost and the level of any arc on its cycles sum to at least its head's price;
//! - a tree arc's level is at most that of any arc on its cycles in the other trees.
//!
//! By how much each one holds is the length of a step in Dijkstra's search, which goes from a
//! vertex that lacks an arc to the nearest ghost. Scaling multiplies all prices and levels, adds
//! the next bits of the costs, and turns the arcs that break the first condition into ghosts.
//!
//! *Pins*, which no search visits, tie the roots of a tree together.

use super::{Chosen, CostAlgorithm, Costs, Dual, Merge};
use crate::swap_forests::{Place, SwapForests};
use crate::{Error, Graph, Options, VertexId};
use arbpack_flow::CostedArcs;
use arbpack_graph::memory;
use arbpack_graph::search::scattered;
use arbpack_graph::sets::DisjointSets;
use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

/// How many bits of the costs a phase of scaling adds.
const BITS_PER_PHASE: u32 = 4;
const FAR: i128 = i128::MAX;

const PIN: Held = Held { arc: None, level: FAR };

/// An arc of a tree, a ghost or a pin.
#[derive(Clone, Copy, Default)]
struct Held {
    /// Its position among the arcs, and its head.
    arc: Option<(u32, u32)>,
    level: i128,
}

/// What the search visits.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Node {
    Held(Place),
    Vertex(u32),
    Free { arc: u32, head: u32 },
}

/// How near the search has come to a tree arc or a vertex, and from where.
type Reach = (i128, Node);
const UNREACHED: Reach = (FAR, Node::Vertex(0));

struct Solver {
    /// Each vertex's arcs, cheapest first, and how many copies of each are free.
    arcs: CostedArcs,
    free: Vec<u32>,
    /// How many bits of the costs are left out.
    shift: u32,
    forests: SwapForests<Held>,
    prices: Vec<i128>,
    /// The distance that the search has come to, the nodes at it, and those beyond.
    distance: i128,
    near: VecDeque<Node>,
    beyond: BinaryHeap<Reverse<(i128, Node)>>,
    held_reach: Vec<Reach>,
    vertex_reach: Vec<Reach>,
    touched: Vec<Node>,
    cycle: Vec<Place>,
}

/// The arcs of a cheapest complete intersection for these root sets, which must exist, in a fixed order.
pub(super) fn cheapest_intersection(
    graph: &Graph,
    arcs: CostedArcs,
    root_sets: &[&[u32]],
    costs: Costs,
    options: &Options,
) -> Result<(Vec<Chosen>, Dual), Error> {
    let (mut solver, k) = (Solver::new(graph, arcs, root_sets)?, root_sets.len() as u32);
    if costs.algorithm == CostAlgorithm::Scaling {
        let dearest = solver.arcs.items().iter().map(|arc| arc.cost).max().unwrap_or(0);
        solver.shift = dearest.max(1).ilog2() / BITS_PER_PHASE * BITS_PER_PHASE;
    }
    let mut lacking = memory::filled(graph.vertex_count(), k)?;
    root_sets.iter().copied().flatten().for_each(|&root| lacking[root as usize] -= 1);
    loop {
        let (mut done, total) = (0, lacking.iter().map(|&arcs| u64::from(arcs)).sum());
        for tree in 0..k {
            for vertex in scattered(lacking.len()).filter(|&vertex| lacking[vertex as usize] > tree)
            {
                options.report("shortest paths", done, Some(total))?;
                solver.add_arc_into(vertex, tree)?;
                done += 1;
            }
        }
        if solver.shift == 0 {
            return solver.finish();
        }
        solver.refine(&mut lacking);
    }
}

impl Solver {
    fn new(graph: &Graph, mut arcs: CostedArcs, root_sets: &[&[u32]]) -> Result<Self, Error> {
        let (vertices, k) = (graph.vertex_count(), root_sets.len() as u32);
        (0..vertices as u32).for_each(|head| arcs.of_mut(head).sort_unstable());
        let copies =
            arcs.items().iter().map(|arc| graph.capacity(arc.id as usize).min(k.into()) as u32);
        let mut forests = SwapForests::new(vertices)?;
        for (roots, tree) in root_sets.iter().zip(0..) {
            forests.push()?;
            for vertex in (0..vertices as u32).filter(|&vertex| vertex != roots[0]) {
                let held = roots.binary_search(&vertex).map_or(Held::default(), |_| PIN);
                forests.link(tree, vertex, roots[0], held);
            }
        }
        Ok(Self {
            free: memory::collect(copies)?,
            arcs,
            shift: 0,
            forests,
            prices: memory::filled(vertices, 0)?,
            distance: 0,
            near: VecDeque::new(),
            beyond: BinaryHeap::new(),
            held_reach: memory::filled(vertices * k as usize, UNREACHED)?,
            vertex_reach: memory::filled(vertices, UNREACHED)?,
            touched: Vec::new(),
            cycle: Vec::new(),
        })
    }

    /// The cost of an arc, less its head's price.
    fn reduced(&self, arc: u32, head: u32) -> i128 {
        i128::from(self.arcs.items()[arc as usize].cost >> self.shift) - self.prices[head as usize]
    }

    fn places(&self) -> impl Iterator<Item = Place> + use<> {
        let vertices = self.prices.len() as u32;
        (0..self.forests.count())
            .flat_map(move |tree| (0..vertices).map(move |child| Place { tree, child }))
    }

    fn refine(&mut self, lacking: &mut [u32]) {
        self.shift -= BITS_PER_PHASE;
        self.prices.iter_mut().for_each(|price| *price <<= BITS_PER_PHASE);
        lacking.fill(0);
        for place in self.places() {
            let level = &mut self.forests.data_mut(place).level;
            *level = level.saturating_mul(1 << BITS_PER_PHASE);
            if let Held { arc: Some((arc, head)), level } = self.forests.data(place)
                && self.reduced(arc, head) + level > 0
            {
                self.forests.data_mut(place).arc = None;
                self.free[arc as usize] += 1;
                lacking[head as usize] += 1;
            }
        }
    }

    /// The merges are a highest forest of the arcs. A free arc has the least level that it needs.
    fn finish(self) -> Result<(Vec<Chosen>, Dual), Error> {
        let held = self.places().map(|place| self.forests.data(place));
        let mut held = memory::collect(held.filter_map(|held| Some((held.arc?, held.level))))?;
        held.sort_unstable();
        let all = (0..self.prices.len() as u32)
            .flat_map(|head| self.arcs.range(head).map(move |arc| (arc as u32, head)));
        let free = all.filter(|&(arc, _)| self.free[arc as usize] > 0);
        let levels = free.map(|arc| (arc, -self.reduced(arc.0, arc.1))).chain(held.iter().copied());
        let mut levels = memory::collect(levels.filter(|&(_, level)| level > 0))?;
        levels.sort_unstable_by_key(|&(arc, level)| (Reverse(level), arc));
        let mut sets = DisjointSets::new(self.prices.len())?;
        let merges = memory::collect(levels.into_iter().filter_map(|((arc, head), level)| {
            let tail = self.arcs.items()[arc as usize].tail;
            sets.union(tail, head)
                .then_some(Merge { ends: (VertexId(tail), VertexId(head)), level })
        }))?;
        let chosen =
            held.into_iter().map(|((arc, head), _)| (self.arcs.items()[arc as usize], head));
        Ok((memory::collect(chosen)?, Dual { prices: self.prices, merges }))
    }

    fn reach(&mut self, node: Node) -> &mut Reach {
        match node {
            Node::Held(place) => &mut self.held_reach[self.forests.index(place)],
            Node::Vertex(vertex) | Node::Free { head: vertex, .. } => {
                &mut self.vertex_reach[vertex as usize]
            }
        }
    }

    fn enqueue(&mut self, node: Node, distance: i128) -> Result<(), Error> {
        if distance > self.distance {
            self.beyond.try_reserve(1).map_err(|_| memory::lacking::<Reach>(self.beyond.len()))?;
            self.beyond.push(Reverse((distance, node)));
            return Ok(());
        }
        if let Node::Held(place) = node {
            self.forests.contract(place)?;
        }
        memory::push_back(&mut self.near, node)
    }

    /// Only a shorter way replaces an earlier one, so that the path has no shortcut.
    fn relax(&mut self, node: Node, distance: i128, from: Node) -> Result<(), Error> {
        let before = self.reach(node).0;
        if distance < before {
            *self.reach(node) = (distance, from);
            if before == FAR {
                memory::push(&mut self.touched, node)?;
            }
            self.enqueue(node, distance)?;
        }
        Ok(())
    }

    /// The next node by distance. Ties go by age, which keeps paths short.
    fn next(&mut self) -> Result<Node, Error> {
        loop {
            if let Some(node) = self.near.pop_front() {
                return Ok(node);
            }
            let Reverse((distance, node)) = self.beyond.pop().expect("the intersection exists");
            if matches!(node, Node::Free { .. }) || self.reach(node).0 == distance {
                self.distance = distance;
                self.enqueue(node, distance)?;
            }
        }
    }

    /// Queues the first free arc into `head` from position `first` on. The others can wait,
    /// because they cost no less.
    fn offer_free_arc(&mut self, first: usize, head: u32) -> Result<(), Error> {
        let Some(arc) = (first..self.arcs.range(head).end).find(|&arc| self.free[arc] > 0) else {
            return Ok(());
        };
        let distance = self.vertex_reach[head as usize].0 + self.reduced(arc as u32, head);
        self.enqueue(Node::Free { arc: arc as u32, head }, distance)
    }

    /// One search from `start` and its augmentation. Each arc tries `first_tree` first.
    fn add_arc_into(&mut self, start: u32, first_tree: u32) -> Result<(), Error> {
        self.distance = 0;
        self.relax(Node::Vertex(start), 0, Node::Vertex(start))?;
        let ghost = loop {
            let node = self.next()?;
            // An arc on the node's cycles is as far away as `base` and its own level.
            let (ends, base) = match node {
                Node::Vertex(head) => {
                    self.offer_free_arc(self.arcs.range(head).start, head)?;
                    continue;
                }
                Node::Free { arc, head } => {
                    self.offer_free_arc(arc as usize + 1, head)?;
                    let base = self.vertex_reach[head as usize].0 + self.reduced(arc, head);
                    ((self.arcs.items()[arc as usize].tail, head), base)
                }
                Node::Held(place) => {
                    let Held { arc: Some((arc, head)), level } = self.forests.data(place) else {
                        break place;
                    };
                    let base = self.distance - level;
                    self.relax(Node::Vertex(head), base - self.reduced(arc, head), node)?;
                    (self.forests.ends(place), base)
                }
            };
            if let Some(ghost) = self.scan(node, ends, base, first_tree)? {
                break ghost;
            }
        };
        self.augment(start, ghost)
    }

    /// Relaxes the arcs on the node's cycles. Stops at a ghost that no other can be nearer than.
    fn scan(
        &mut self,
        node: Node,
        ends: (u32, u32),
        base: i128,
        first_tree: u32,
    ) -> Result<Option<Place>, Error> {
        for tree in (first_tree..self.forests.count()).chain(0..first_tree) {
            self.cycle.clear();
            self.forests.cycle(tree, ends, &mut self.cycle)?;
            while let Some(place) = self.cycle.pop() {
                let Held { arc, level } = self.forests.data(place);
                if level == PIN.level {
                    continue;
                }
                self.relax(Node::Held(place), base + level, node)?;
                if arc.is_none() && self.forests.is_contracted(place) {
                    return Ok(Some(place));
                }
            }
        }
        Ok(None)
    }

    /// Raises what the search has passed, so that the path has length 0, and swaps along it.
    fn augment(&mut self, start: u32, ghost: Place) -> Result<(), Error> {
        for position in 0..self.touched.len() {
            let node = self.touched[position];
            let gain = (self.distance - std::mem::replace(&mut self.reach(node).0, FAR)).max(0);
            match node {
                Node::Held(place) => self.forests.data_mut(place).level += gain,
                Node::Vertex(vertex) | Node::Free { head: vertex, .. } => {
                    self.prices[vertex as usize] += gain
                }
            }
        }
        let (mut swaps, mut node) = (Vec::new(), Node::Held(ghost));
        while node != Node::Vertex(start) {
            let from = match node {
                Node::Free { head, .. } => Node::Vertex(head),
                _ => self.reach(node).1,
            };
            let (arc, head) = match from {
                Node::Held(place) => self.forests.data(place).arc.expect("a ghost ends the search"),
                Node::Free { arc, head } => (arc, head),
                Node::Vertex(_) => (0, 0),
            };
            match std::mem::replace(&mut node, from) {
                Node::Held(place) => {
                    let new = (self.arcs.items()[arc as usize].tail, head);
                    let held = Held { arc: Some((arc, head)), ..self.forests.data(place) };
                    memory::push(&mut swaps, (place.tree, self.forests.ends(place), new, held))?;
                }
                Node::Vertex(_) => self.free[arc as usize] += 1,
                Node::Free { arc, .. } => self.free[arc as usize] -= 1,
            }
        }
        self.forests.expand();
        swaps
            .into_iter()
            .for_each(|(tree, old, new, held)| self.forests.swap(tree, old, new, held));
        self.touched.clear();
        self.near.clear();
        self.beyond.clear();
        Ok(())
    }
}
