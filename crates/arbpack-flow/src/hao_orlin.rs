//! The algorithm of Hao and Orlin (1994): n − 1 maximum preflows for the price of one.
//!
//! Each vertex is the sink once and a *source* from then on. The other vertices are *awake*, or
//! asleep in a stack of sets from which no entry with room leads to a later set or to the awake
//! ones. When no awake vertex but the sink has excess, the awake set is a least cut between the
//! sources and the sink, and the sink's excess is its value.
//!
//! Invariant: `order` holds the sleeping sets, then the awake vertices by
//! falling label. `firsts` says where each label starts there. Takes O(n²m) time at worst.

use crate::network::{Entry, Network};
use arbpack_graph::search::BreadthFirst;
use arbpack_graph::{Error, Options, memory};

struct Preflow {
    network: Network,
    excess: Vec<u64>,
    labels: Vec<u32>,
    /// The vertices that are no sources. The last is the sink.
    order: Vec<u32>,
    positions: Vec<u32>,
    /// Where each sleeping set starts in `order`, and last, where the awake set does.
    sets: Vec<u32>,
    /// For each label of the awake set, the first position in `order` that has it.
    firsts: Vec<u32>,
    /// For each label, awake vertices that may have excess. None is above `highest`.
    active: Vec<Vec<u32>>,
    highest: usize,
    steps: usize,
}

/// The set without the root that the least capacity enters.
pub(crate) fn starved_set(
    network: Network,
    root: u32,
    options: &Options,
) -> Result<Vec<bool>, Error> {
    let vertices = network.outlets.len();
    let mut flow = Preflow::new(network, root)?;
    let (mut least, mut set) = (u64::MAX, Vec::new());
    while let Some(&sink) = flow.order.last() {
        let done = (vertices - flow.order.len()) as u64;
        for discharges in 0u64.. {
            if discharges % (1 << 14) == 0 {
                options.report_steps(
                    "flows",
                    done,
                    Some(vertices as u64),
                    std::mem::take(&mut flow.steps),
                )?;
            }
            let Some(vertex) = flow.next_active(sink) else { break };
            flow.discharge(vertex)?;
        }
        if flow.excess[sink as usize] < least {
            least = flow.excess[sink as usize];
            set = memory::collect(flow.order[flow.first_awake()..].iter().copied())?;
        }
        flow.retire(sink)?;
    }
    let mut inside = memory::filled(vertices, false)?;
    set.into_iter().for_each(|vertex| inside[vertex as usize] = true);
    Ok(inside)
}

impl Preflow {
    const SOURCE: u32 = u32::MAX;

    fn new(network: Network, root: u32) -> Result<Self, Error> {
        let vertices = network.outlets.len();
        let all = || 0..vertices as u32;
        let mut flow = Self {
            excess: memory::filled(vertices, 0)?,
            labels: memory::filled(vertices, 0)?,
            order: memory::collect(all())?,
            positions: memory::collect(all())?,
            sets: vec![0],
            firsts: memory::filled(vertices + 1, 0)?,
            active: memory::filled(vertices + 1, Vec::new())?,
            highest: 0,
            steps: 0,
            network,
        };
        flow.sort_by_distance(root)?;
        flow.retire(root)?;
        Ok(flow)
    }

    /// Starts each label as a distance to the root, which is the first to retire. What cannot
    /// reach the root goes to sleep, in sets that are made in the same way.
    fn sort_by_distance(&mut self, root: u32) -> Result<(), Error> {
        let vertices = self.order.len();
        let mut search = BreadthFirst::new(vertices)?;
        self.sets.clear();
        for seed in [root].into_iter().chain((0..vertices as u32).rev()) {
            if !search.reach(seed) {
                continue;
            }
            while let Some(vertex) = search.scan() {
                for position in self.network.positions(vertex) {
                    let Entry { head, twin, .. } = self.network.entries[position];
                    if self.network.entries[twin as usize].room > 0 && search.reach(head) {
                        self.labels[head as usize] = self.labels[vertex as usize] + 1;
                    }
                }
            }
            memory::push(&mut self.sets, (vertices - search.reached().len()) as u32)?;
        }
        for (position, &vertex) in search.reached().iter().rev().enumerate() {
            (self.order[position], self.positions[vertex as usize]) = (vertex, position as u32);
        }
        self.sets.reverse();
        self.wake()
    }

    /// Takes up the last set, which has been asleep.
    fn wake(&mut self) -> Result<(), Error> {
        for position in (self.first_awake()..self.order.len()).rev() {
            let vertex = self.order[position];
            self.firsts[self.labels[vertex as usize] as usize] = position as u32;
            if self.excess[vertex as usize] > 0 {
                self.activate(vertex)?;
            }
        }
        Ok(())
    }

    fn first_awake(&self) -> usize {
        self.sets[self.sets.len() - 1] as usize
    }

    fn is_awake(&self, vertex: u32) -> bool {
        (self.first_awake()..self.order.len()).contains(&(self.positions[vertex as usize] as usize))
    }

    fn swap(&mut self, one: usize, other: usize) {
        self.order.swap(one, other);
        self.positions[self.order[one] as usize] = one as u32;
        self.positions[self.order[other] as usize] = other as u32;
    }

    fn activate(&mut self, vertex: u32) -> Result<(), Error> {
        let label = self.labels[vertex as usize] as usize;
        self.highest = self.highest.max(label);
        memory::push(&mut self.active[label], vertex)
    }

    fn next_active(&mut self, sink: u32) -> Option<u32> {
        loop {
            match self.active[self.highest].pop() {
                Some(vertex) if vertex != sink && self.excess[vertex as usize] > 0 => {
                    return Some(vertex);
                }
                Some(_) => {}
                None if self.highest <= self.labels[sink as usize] as usize => return None,
                None => self.highest -= 1,
            }
        }
    }

    fn push(&mut self, position: usize, amount: u64) -> Result<(), Error> {
        self.network.push(position, amount);
        let head = self.network.entries[position].head;
        if self.excess[head as usize] == 0 && self.is_awake(head) {
            self.activate(head)?;
        }
        self.excess[head as usize] += amount;
        Ok(())
    }

    /// Pushes and relabels until `vertex` has no excess or is asleep.
    fn discharge(&mut self, vertex: u32) -> Result<(), Error> {
        let index = vertex as usize;
        while self.is_awake(vertex) {
            let mut lowest = u32::MAX;
            self.steps += self.network.positions(vertex).len();
            for position in self.network.positions(vertex) {
                let Entry { head, room, .. } = self.network.entries[position];
                if room == 0 || !self.is_awake(head) {
                    continue;
                } else if self.labels[head as usize] >= self.labels[index] {
                    lowest = lowest.min(self.labels[head as usize]);
                    continue;
                }
                let amount = room.min(self.excess[index]);
                self.excess[index] -= amount;
                self.push(position, amount)?;
                if self.excess[index] == 0 {
                    return Ok(());
                }
            }
            while self.labels[index] <= lowest && self.is_awake(vertex) {
                self.relabel(vertex)?;
            }
        }
        Ok(())
    }

    /// Raises `vertex` by one label. If it is the only one with its label, nothing at or above
    /// it can reach the sink, and they all fall asleep.
    fn relabel(&mut self, vertex: u32) -> Result<(), Error> {
        let label = self.labels[vertex as usize];
        let first = self.firsts[label as usize] as usize;
        if self.labels[self.order[first + 1] as usize] != label {
            return memory::push(&mut self.sets, first as u32 + 1);
        }
        self.swap(first, self.positions[vertex as usize] as usize);
        if first == self.first_awake() {
            self.firsts[label as usize + 1] = first as u32;
        }
        self.firsts[label as usize] += 1;
        self.labels[vertex as usize] += 1;
        Ok(())
    }

    /// Makes the sink a source, and wakes the last sleeping set if nothing else is awake.
    fn retire(&mut self, sink: u32) -> Result<(), Error> {
        self.order.pop();
        self.positions[sink as usize] = Self::SOURCE;
        for position in self.network.positions(sink) {
            let entry = self.network.entries[position];
            if entry.room > 0 && self.positions[entry.head as usize] != Self::SOURCE {
                self.push(position, entry.room)?;
            }
        }
        if self.first_awake() == self.order.len() && self.sets.len() > 1 {
            self.sets.pop();
            self.wake()?;
        }
        Ok(())
    }
}
