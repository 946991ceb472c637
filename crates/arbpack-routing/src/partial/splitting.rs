//! Splitting off, in a graph in which as many arcs leave each vertex as enter it.
//!
//! The vertices are in order of falling connectivity with the root. Each keeps a *flow* of that much from those
//! before it, which shows that it still has its paths. Two arcs may be joined if the flows that use just one of
//! them can go another way, and every arc has such a partner (Frank; Jackson).

use crate::{Error, Graph, Orientation};
use arbpack_graph::memory;
use arbpack_graph::search::BreadthFirst;

/// An arc of the graph, or two links that were joined.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub ends: (u32, u32),
    pub edge: u32,
}

/// What is left of the graph is in *slots*. Two that are joined become the first.
pub(super) struct Splitter<'a> {
    pub links: Vec<Link>,
    /// The link in each slot.
    slots: Vec<usize>,
    /// The slots that enter and that leave each vertex.
    around: Vec<[Vec<usize>; 2]>,
    turns: Vec<u32>,
    paths: &'a [usize],
    /// The slots of each vertex's flow in rising order, and for each slot the vertices that have used it.
    flows: Vec<Vec<usize>>,
    users: Vec<Vec<u32>>,
    is_used: Vec<bool>,
    search: BreadthFirst,
    /// The slot by which a search has reached each vertex.
    ways: Vec<usize>,
}

impl<'a> Splitter<'a> {
    pub fn new(graph: &Graph, order: &[u32], paths: &'a [usize]) -> Result<Self, Error> {
        let (mut links, mut around) = (
            memory::with_capacity(4 * graph.edges().len())?,
            memory::filled(order.len(), <[Vec<_>; 2]>::default())?,
        );
        graph.for_each_arc(Orientation::Away, |tail, head, edge| {
            around[head as usize][0].push(links.len());
            around[tail as usize][1].push(links.len());
            links.push(Link { ends: (tail, head), edge: edge as u32 });
        });
        let mut splitter = Self {
            slots: memory::collect(0..links.len())?,
            users: memory::filled(links.len(), Vec::new())?,
            is_used: memory::filled(links.len(), false)?,
            links,
            around,
            turns: memory::filled(order.len(), 0)?,
            paths,
            flows: memory::filled(order.len(), Vec::new())?,
            search: BreadthFirst::new(order.len())?,
            ways: memory::filled(order.len(), 0)?,
        };
        order.iter().zip(0..).for_each(|(&vertex, turn)| splitter.turns[vertex as usize] = turn);
        for &vertex in &order[1..] {
            let flow = splitter.flow(vertex).expect("the cut tree has its connectivity");
            splitter.keep(vertex, flow);
        }
        Ok(splitter)
    }

    fn ends(&self, slot: usize) -> (u32, u32) {
        self.links[self.slots[slot]].ends
    }

    fn keep(&mut self, vertex: u32, flow: Vec<usize>) {
        flow.iter().for_each(|&slot| self.users[slot].push(vertex));
        self.flows[vertex as usize] = flow;
    }

    /// A new flow for `vertex`, if there is one.
    fn flow(&mut self, vertex: u32) -> Option<Vec<usize>> {
        let mut slots = Vec::new();
        let is_whole = (0..self.paths[vertex as usize]).all(|_| self.add_path(vertex, &mut slots));
        slots.retain(|&slot| std::mem::take(&mut self.is_used[slot]));
        slots.sort_unstable();
        is_whole.then_some(slots)
    }

    fn add_path(&mut self, sink: u32, changed: &mut Vec<usize>) -> bool {
        self.search.clear();
        self.search.reach(sink);
        while let Some(vertex) = self.search.scan() {
            let [entering, leaving] = &self.around[vertex as usize];
            let open = entering
                .iter()
                .filter(|&&slot| !self.is_used[slot])
                .chain(leaving.iter().filter(|&&slot| self.is_used[slot]));
            let other_end = |slot: usize, end: u32| {
                self.links[self.slots[slot]].ends.0 ^ self.links[self.slots[slot]].ends.1 ^ end
            };
            let mut open = open
                .map(|&slot| (slot, other_end(slot, vertex)))
                .filter(|&(_, other)| self.search.reach(other));
            let source = open.find(|&(slot, other)| {
                self.ways[other as usize] = slot;
                self.turns[other as usize] < self.turns[sink as usize]
            });
            if let Some((_, mut at)) = source {
                while at != sink {
                    let slot = self.ways[at as usize];
                    self.is_used[slot] ^= true;
                    changed.push(slot);
                    at = other_end(slot, at);
                }
                return true;
            }
        }
        false
    }

    fn users(&mut self, slot: usize) -> Vec<u32> {
        let users = &mut self.users[slot];
        users.retain(|&vertex| self.flows[vertex as usize].binary_search(&slot).is_ok());
        users.sort_unstable();
        users.dedup();
        users.clone()
    }

    /// Joins all links at `vertex`, the last that is left. Returns each entering one, its partner, and their link.
    pub fn take_out(&mut self, vertex: u32) -> Result<Vec<[usize; 3]>, Error> {
        self.flows[vertex as usize] = Vec::new();
        let mut pairs = Vec::new();
        while let Some(&entering) = self.around[vertex as usize][0].last() {
            let ours = self.users(entering);
            let mut partners = Vec::new();
            for leaving in self.around[vertex as usize][1].clone() {
                let theirs = self.users(leaving);
                let only = |one: &[u32], other: &[u32]| {
                    Vec::from_iter(
                        one.iter().copied().filter(|user| other.binary_search(user).is_err()),
                    )
                };
                partners.push(([only(&ours, &theirs), only(&theirs, &ours)].concat(), leaving));
            }
            partners.sort_by_key(|(parted, _)| parted.len());
            let pair = partners
                .into_iter()
                .find_map(|(parted, leaving)| self.join([entering, leaving], &parted));
            memory::push(&mut pairs, pair.expect("every arc has a partner"))?;
        }
        Ok(pairs)
    }

    /// Joins two slots, unless one of the `parted` vertices would lose its flow.
    fn join(&mut self, [entering, leaving]: [usize; 2], parted: &[u32]) -> Option<[usize; 3]> {
        let pair = [self.slots[entering], self.slots[leaving], self.links.len()];
        let ends = (self.ends(entering).0, self.ends(leaving).1);
        [entering, leaving].into_iter().for_each(|slot| self.unlist(slot));
        self.links.push(Link { ends, edge: u32::MAX });
        self.slots[entering] = pair[2];
        self.list(entering);
        let Some(flows) =
            parted.iter().map(|&vertex| self.flow(vertex)).collect::<Option<Vec<_>>>()
        else {
            self.unlist(entering);
            self.links.pop();
            self.slots[entering] = pair[0];
            [entering, leaving].into_iter().for_each(|slot| self.list(slot));
            return None;
        };
        parted.iter().zip(flows).for_each(|(&vertex, flow)| self.keep(vertex, flow));
        Some(pair)
    }

    /// A loop is in no list.
    fn list(&mut self, slot: usize) {
        let (tail, head) = self.ends(slot);
        if tail != head {
            self.around[head as usize][0].push(slot);
            self.around[tail as usize][1].push(slot);
        }
    }

    fn unlist(&mut self, slot: usize) {
        let (tail, head) = self.ends(slot);
        self.around[head as usize][0].retain(|&other| other != slot);
        self.around[tail as usize][1].retain(|&other| other != slot);
    }
}
