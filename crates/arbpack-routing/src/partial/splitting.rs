//! Splitting off, in a graph in which as many arcs leave each vertex as enter it.
//!
//! The vertices are in order of falling connectivity with the root. Each keeps a *flow* of that much from those
//! before it, which shows that it still has its paths. Two arcs may be joined if the flows that use just one of
//! them can go another way, and every arc has such a partner (Frank; Jackson).

use crate::{Error, Graph, Options, Orientation};
use arbpack_graph::memory;
use arbpack_graph::search::BreadthFirst;

/// An arc of the graph, or two links that were joined.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub ends: (u32, u32),
    pub edge: u32,
}

/// What is left of the graph is in *slots*. Two that are joined become the first.
pub(super) struct Splitter {
    pub links: Vec<Link>,
    /// The link in each slot.
    slots: Vec<usize>,
    /// The slots that enter and that leave each vertex.
    around: Vec<[Vec<usize>; 2]>,
    /// The position of each slot in those lists of its head and its tail.
    places: Vec<[usize; 2]>,
    turns: Vec<u32>,
    /// The vertices whose flows use each slot, in rising order. Some may have been taken out.
    users: Vec<Vec<u32>>,
    /// The slots that a join has given to a user or taken from it.
    changes: Vec<(usize, u32)>,
    search: BreadthFirst,
    /// The slot by which a search has reached each vertex.
    ways: Vec<usize>,
}

impl Splitter {
    pub fn new(
        graph: &Graph,
        order: &[u32],
        paths: &[usize],
        options: &Options,
    ) -> Result<Self, Error> {
        let mut links = memory::with_capacity(4 * graph.edges().len())?;
        graph.for_each_arc(Orientation::Away, |tail, head, edge| {
            links.push(Link { ends: (tail, head), edge: edge as u32 })
        });
        let mut splitter = Self {
            slots: memory::collect(0..links.len())?,
            users: memory::filled(links.len(), Vec::new())?,
            places: memory::filled(links.len(), [0; 2])?,
            links,
            around: memory::filled(order.len(), Default::default())?,
            turns: memory::filled(order.len(), 0)?,
            changes: Vec::new(),
            search: BreadthFirst::new(order.len())?,
            ways: memory::filled(order.len(), 0)?,
        };
        (0..splitter.slots.len()).for_each(|slot| splitter.list(slot));
        order.iter().zip(0..).for_each(|(&vertex, turn)| splitter.turns[vertex as usize] = turn);
        for (done, &vertex) in order.iter().enumerate().skip(1) {
            options.report("flows", done as u64, Some(order.len() as u64))?;
            for _ in 0..paths[vertex as usize] {
                splitter.feed(vertex, vertex, None).expect("the cut tree has its connectivity");
            }
            splitter.changes.clear();
        }
        Ok(splitter)
    }

    fn ends(&self, slot: usize) -> (u32, u32) {
        self.links[self.slots[slot]].ends
    }

    fn is_source(&self, vertex: u32, user: u32) -> bool {
        self.turns[vertex as usize] < self.turns[user as usize]
    }

    fn uses(&self, user: u32, slot: usize) -> bool {
        self.users[slot].binary_search(&user).is_ok()
    }

    fn toggle(&mut self, slot: usize, user: u32) {
        match self.users[slot].binary_search(&user) {
            Ok(at) => _ = self.users[slot].remove(at),
            Err(at) => self.users[slot].insert(at, user),
        }
        self.changes.push((slot, user));
    }

    /// Has the flow of `user` bring one more unit to `sink`. Returns where that comes from: the nearest source, or
    /// the vertex with a `surplus`.
    fn feed(&mut self, user: u32, sink: u32, surplus: Option<u32>) -> Option<u32> {
        self.search.clear();
        self.search.reach(sink);
        let mut start =
            Some(sink).filter(|&sink| Some(sink) == surplus || self.is_source(sink, user));
        'search: while start.is_none() {
            let vertex = self.search.scan()?;
            for (slots, must_use) in self.around[vertex as usize].iter().zip([false, true]) {
                for &slot in slots {
                    let (tail, head) = self.ends(slot);
                    let other = if must_use { head } else { tail };
                    if self.uses(user, slot) == must_use && self.search.reach(other) {
                        self.ways[other as usize] = slot;
                        if Some(other) == surplus || self.is_source(other, user) {
                            start = Some(other);
                            break 'search;
                        }
                    }
                }
            }
        }
        let mut at = start?;
        while at != sink {
            let slot = self.ways[at as usize];
            self.toggle(slot, user);
            at ^= self.ends(slot).0 ^ self.ends(slot).1;
        }
        start
    }

    /// Mends the flow of `user`, which has lost an arc from `surplus` to `lacking`.
    fn reroute(&mut self, user: u32, (mut surplus, lacking): (u32, u32)) -> bool {
        let Some(start) = self.feed(user, lacking, Some(surplus)) else { return false };
        if start != surplus {
            while !self.is_source(surplus, user) {
                let entering =
                    self.around[surplus as usize][0].iter().find(|&&slot| self.uses(user, slot));
                let slot = *entering.expect("a surplus has come from somewhere");
                self.toggle(slot, user);
                surplus = self.ends(slot).0;
            }
        }
        true
    }

    /// Joins all links at `vertex`, the last that is left. Returns each entering one, its partner, and their link.
    pub fn take_out(&mut self, vertex: u32) -> Result<Vec<[usize; 3]>, Error> {
        for &slot in self.around[vertex as usize].iter().flatten() {
            self.users[slot]
                .retain(|&user| self.turns[user as usize] < self.turns[vertex as usize]);
        }
        let mut pairs = Vec::new();
        while let Some(&entering) = self.around[vertex as usize][0].last() {
            let mut partners = self.around[vertex as usize][1].clone();
            partners.sort_by_cached_key(|&leaving| {
                self.only(entering, leaving).chain(self.only(leaving, entering)).count()
            });
            let pair = partners.into_iter().find_map(|leaving| self.join(entering, leaving));
            memory::push(&mut pairs, pair.expect("every arc has a partner"))?;
        }
        Ok(pairs)
    }

    /// The users of one slot that do not use the other.
    fn only(&self, one: usize, other: usize) -> impl Iterator<Item = u32> {
        self.users[one].iter().copied().filter(move |&user| !self.uses(user, other))
    }

    /// Joins two slots, unless a vertex that uses just one of them would lose its flow.
    fn join(&mut self, entering: usize, leaving: usize) -> Option<[usize; 3]> {
        let pair = [self.slots[entering], self.slots[leaving], self.links.len()];
        let (first, second) = (self.ends(entering), self.ends(leaving));
        let parted =
            [(entering, leaving, first), (leaving, entering, second)].map(|(one, other, ends)| {
                Vec::from_iter(self.only(one, other).map(|user| (user, ends)))
            });
        [entering, leaving].into_iter().for_each(|slot| self.unlist(slot));
        self.links.push(Link { ends: (first.0, second.1), edge: u32::MAX });
        self.slots[entering] = pair[2];
        self.list(entering);
        self.changes.clear();
        parted[0].iter().for_each(|&(user, _)| self.toggle(entering, user));
        if parted.into_iter().flatten().all(|(user, ends)| self.reroute(user, ends)) {
            self.users[leaving] = Vec::new();
            return Some(pair);
        }
        std::mem::take(&mut self.changes)
            .into_iter()
            .for_each(|(slot, user)| self.toggle(slot, user));
        self.unlist(entering);
        self.links.pop();
        self.slots[entering] = pair[0];
        [entering, leaving].into_iter().for_each(|slot| self.list(slot));
        None
    }

    /// The list that has a slot on each side. A loop is in none.
    fn lists(&self, slot: usize) -> impl Iterator<Item = (usize, usize)> + use<> {
        let (tail, head) = self.ends(slot);
        [(head as usize, 0), (tail as usize, 1)].into_iter().filter(move |_| tail != head)
    }

    fn list(&mut self, slot: usize) {
        for (vertex, side) in self.lists(slot) {
            self.places[slot][side] = self.around[vertex][side].len();
            self.around[vertex][side].push(slot);
        }
    }

    fn unlist(&mut self, slot: usize) {
        for (vertex, side) in self.lists(slot) {
            let (list, place) = (&mut self.around[vertex][side], self.places[slot][side]);
            list.swap_remove(place);
            list.get(place).into_iter().for_each(|&moved| self.places[moved][side] = place);
        }
    }
}
