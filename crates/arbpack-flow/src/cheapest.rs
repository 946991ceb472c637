//! One cheapest arborescence, by the contractions of Edmonds and Tarjan, in O(m log n) time.
//!
//! A *node* is a vertex, or a cycle of nodes that has been contracted. Each node takes its
//! cheapest entering arc, and that arc's reduced cost is the node's *toll*, by which all its
//! entering arcs then get cheaper. The tolls are the dual solution.
//!
//! A node's entering arcs are in a leftist heap of its vertices, each keyed by its cheapest arc
//! that is left. Takes about 100 bytes a vertex.

use arbpack_graph::sets::{DisjointSets, Groups};
use arbpack_graph::{Error, Options, memory};

/// An arc in the list of its head.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct CostedArc {
    /// What it costs.
    pub cost: u64,
    /// The vertex that it leaves.
    pub tail: u32,
    /// The caller's number for it.
    pub id: u32,
}

/// For each vertex, the arcs that enter it.
pub type CostedArcs = Groups<CostedArc>;

const NONE: u32 = u32::MAX;
const NODES_PER_REPORT: u32 = 1 << 12;

/// A cheapest arborescence and its dual.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cheapest {
    /// The arc into each vertex but the root.
    pub arcs: Vec<Option<CostedArc>>,
    /// For each node, the vertices first, the later node that it is a part of.
    pub parents: Vec<Option<u32>>,
    /// The toll of each node.
    pub tolls: Vec<u64>,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    New,
    OnPath,
    Rooted,
}

impl Cheapest {
    /// Finds one, unless some vertex cannot be reached. Reorders each vertex's arcs.
    ///
    /// # Errors
    /// [`Error::Cancelled`] or [`Error::OutOfMemory`].
    pub fn new(arcs: &mut CostedArcs, root: u32, options: &Options) -> Result<Option<Self>, Error> {
        Self::contract(arcs, Some(root), options)
    }

    /// The same from whichever root makes it cheapest, unless no vertex reaches all others. The node
    /// that holds all vertices that do has the toll 0.
    ///
    /// # Errors
    /// [`Error::Cancelled`] or [`Error::OutOfMemory`].
    pub fn from_any_root(arcs: &mut CostedArcs, options: &Options) -> Result<Option<Self>, Error> {
        Self::contract(arcs, None, options)
    }

    fn contract(
        arcs: &mut CostedArcs,
        root: Option<u32>,
        options: &Options,
    ) -> Result<Option<Self>, Error> {
        let vertices = arcs.len();
        let mut heaps = Heaps::new(arcs)?;
        let mut sets = DisjointSets::new(vertices)?;
        // For the vertex that names a set: the set's node, heap and state.
        let mut outer = memory::collect((0..vertices as u32).map(|at| (at, at, State::New)))?;
        root.iter().for_each(|&root| outer[root as usize].2 = State::Rooted);
        // The node that no arc enters.
        let mut top = root;
        let mut parents = memory::filled(vertices, None)?;
        let mut choices = memory::filled(vertices, (0, 0, CostedArc::default()))?;
        let mut path: Vec<u32> = Vec::new();
        for start in 0..vertices as u32 {
            let mut set = sets.find(start);
            while outer[set as usize].2 != State::Rooted {
                let (node, heap, state) = &mut outer[set as usize];
                if *state == State::New {
                    if *node % NODES_PER_REPORT == 1 {
                        options.report("cheapest arcs", start.into(), Some(vertices as u64))?;
                    }
                    let Some(choice) = heaps.pay(heap, |tail| sets.find(tail) == set) else {
                        if top.replace(*node).is_some() {
                            return Ok(None);
                        }
                        *state = State::Rooted;
                        break;
                    };
                    (choices[*node as usize], *state) = (choice, State::OnPath);
                    memory::push(&mut path, set)?;
                    set = sets.find(choice.2.tail);
                    continue;
                }
                let (cycle, mut heap) = (parents.len() as u32, NONE);
                while let Some(part) = path.pop() {
                    parents[outer[part as usize].0 as usize] = Some(cycle);
                    heap = heaps.meld(heap, outer[part as usize].1);
                    sets.union(set, part);
                    if part == set {
                        break;
                    }
                }
                set = sets.find(set);
                outer[set as usize] = (cycle, heap, State::New);
                memory::push(&mut parents, None)?;
                memory::push(&mut choices, (0, 0, CostedArc::default()))?;
            }
            path.drain(..).for_each(|set| outer[set as usize].2 = State::Rooted);
        }

        let Some(top) = top.filter(|_| vertices > 0) else { return Ok(None) };
        let tolls = memory::collect(choices.iter().map(|choice| choice.0))?;
        // The root saves the tolls of the nodes around it.
        let mut savings = memory::filled(parents.len(), None)?;
        savings[top as usize] = Some(0);
        for node in (0..top as usize).rev() {
            savings[node] = parents[node]
                .and_then(|parent| savings[parent as usize])
                .map(|saved| saved + u128::from(tolls[node]));
        }
        choices[top as usize].1 =
            (0..vertices as u32).rev().max_by_key(|&at| savings[at as usize]).unwrap_or(0);

        // From the outside in, a node's arc replaces those of the nodes that it enters on its way.
        let mut chosen = memory::filled(vertices, None)?;
        let mut replaced = memory::filled(parents.len(), false)?;
        for (node, &(_, head, arc)) in choices.iter().enumerate().rev() {
            if !replaced[node] {
                chosen[head as usize] = Some(arc).filter(|_| node != top as usize);
                let inner = std::iter::successors(Some(head), |&inner| parents[inner as usize]);
                inner
                    .take_while(|&at| at as usize != node)
                    .for_each(|at| replaced[at as usize] = true);
            }
        }
        Ok(Some(Self { arcs: chosen, parents, tolls }))
    }
}

/// A vertex in a heap.
#[derive(Clone, Copy)]
struct Item {
    /// The reduced cost of its first arc that is left, once those above it have settled up.
    key: u64,
    /// What the items below it have yet to subtract from their keys.
    owed: u64,
    children: [u32; 2],
    rank: u32,
    /// How many of its arcs are gone. Those that are left are sorted once one is.
    gone: u32,
}

struct Heaps<'a> {
    arcs: &'a mut CostedArcs,
    items: Vec<Item>,
}

impl<'a> Heaps<'a> {
    fn new(arcs: &'a mut CostedArcs) -> Result<Self, Error> {
        let items = memory::collect((0..arcs.len() as u32).map(|vertex| {
            let list = arcs.of_mut(vertex);
            if let Some(cheapest) = (0..list.len()).min_by_key(|&position| list[position]) {
                list.swap(0, cheapest);
            }
            let key = list.first().map_or(0, |arc| arc.cost);
            Item { key, owed: 0, children: [NONE; 2], rank: 1, gone: 0 }
        }))?;
        Ok(Self { arcs, items })
    }

    fn lower(&mut self, heap: u32, amount: u64) {
        if let Some(item) = self.items.get_mut(heap as usize) {
            item.key -= amount;
            item.owed += amount;
        }
    }

    fn settle_up(&mut self, vertex: u32) -> [u32; 2] {
        let Item { owed, children, .. } = self.items[vertex as usize];
        self.items[vertex as usize].owed = 0;
        children.into_iter().for_each(|child| self.lower(child, owed));
        children
    }

    /// Recurses along the right spines, which have at most log n items.
    fn meld(&mut self, one: u32, other: u32) -> u32 {
        if one == NONE || other == NONE {
            return one.min(other);
        }
        let in_order = self.items[one as usize].key <= self.items[other as usize].key;
        let (top, rest) = if in_order { (one, other) } else { (other, one) };
        let [left, right] = self.settle_up(top);
        let mut children = [left, self.meld(right, rest)];
        let rank = |heap: u32| self.items.get(heap as usize).map_or(0, |item| item.rank);
        if rank(children[0]) < rank(children[1]) {
            children.reverse();
        }
        let rank = rank(children[1]) + 1;
        self.items[top as usize] = Item { children, rank, ..self.items[top as usize] };
        top
    }

    /// Finds the cheapest arc from outside, and makes all arcs cheaper by its reduced cost.
    /// Returns that toll, the arc's head and the arc.
    fn pay(
        &mut self,
        heap: &mut u32,
        mut is_inside: impl FnMut(u32) -> bool,
    ) -> Option<(u64, u32, CostedArc)> {
        loop {
            let (vertex, Item { key, gone, .. }) = (*heap, *self.items.get(*heap as usize)?);
            let (&mut first, rest) = self.arcs.of_mut(vertex)[gone as usize..].split_first_mut()?;
            if !is_inside(first.tail) {
                self.lower(vertex, key);
                return Some((key, vertex, first));
            }
            if gone == 0 {
                rest.sort_unstable();
            }
            let next = rest.iter().zip(1..).find(|(arc, _)| !is_inside(arc.tail));
            let next = next.map(|(arc, skipped)| (key + (arc.cost - first.cost), gone + skipped));
            let [left, right] = self.settle_up(vertex);
            *heap = self.meld(left, right);
            if let Some((key, gone)) = next {
                self.items[vertex as usize] =
                    Item { key, owed: 0, children: [NONE; 2], rank: 1, gone };
                *heap = self.meld(*heap, vertex);
            }
        }
    }
}
