//! As few stubs as will do.
//!
//! A stub is a unit of a vertex's outlet. A set's *supply* is its stubs and the capacity that
//! leaves it. Invariant: every set but the whole graph has a supply of k or more. A set with just
//! k is *tight*, and two tight sets that overlap have a tight union unless that is everything.

use super::Witness;
use crate::{Cut, Error, Graph, Options, named};
use arbpack_flow::Network;
use arbpack_graph::search::scattered;
use arbpack_graph::sets::{DisjointSets, Groups};
use arbpack_graph::{Orientation, memory};

pub(super) struct Extension {
    pub network: Network,
    pub k: u64,
    pub witness: Witness,
    /// The set that [`Extension::least_supply`] last found short.
    pub short_set: Vec<u32>,
}

impl Extension {
    /// The stubs of new edges that leave their vertex, or enter it for [`Orientation::Toward`].
    /// `cut` is a minimum cut, and less than `k`.
    pub fn new(
        graph: &Graph,
        orientation: Orientation,
        k: u64,
        cut: &Cut,
        options: &Options,
    ) -> Result<Self, Error> {
        let vertices = graph.vertex_count();
        let mut network = Network::new(graph, orientation)?;
        network.outlets.fill(k);
        let mut tight = DisjointSets::new(vertices)?;
        for (vertex, done) in scattered(vertices).zip(0..) {
            options.report("flows", done, Some(vertices as u64))?;
            network.outlets[vertex as usize] = 0;
            let flow = network.drain(&[vertex], k, options)?;
            network.undo_flow(0);
            network.outlets[vertex as usize] = k - flow;
            for &other in if flow < k { network.reached() } else { &[] } {
                tight.union(vertex, other);
            }
        }
        let (numbers, count) = tight.into_numbers()?;
        let sets = Groups::members(count, &numbers)?;
        let with_stubs = |set: &&[u32]| set.iter().any(|&at| network.outlets[at as usize] > 0);
        let sets = sets.iter().filter(with_stubs).map(named).collect::<Result<_, _>>()?;
        let witness = Witness { sets, entering: orientation == Orientation::Toward };
        let mut extension =
            Self { network, k, witness, short_set: memory::with_capacity(vertices)? };
        if count == 1 {
            extension.spare_the_whole_graph(cut, options)?;
        }
        Ok(extension)
    }

    pub fn stubs(&self) -> u64 {
        self.network.outlets.iter().sum()
    }

    /// The vertices that have stubs.
    pub fn owners(&self) -> impl Iterator<Item = u32> {
        scattered(self.network.outlets.len()).filter(|&at| self.network.outlets[at as usize] > 0)
    }

    /// The least supply, up to `limit`, of a set that holds the `sources`. Sets that hold all
    /// `others` too may be passed over.
    pub fn least_supply(
        &mut self,
        sources: &[u32],
        limit: u64,
        others: impl Iterator<Item = u32>,
        options: &Options,
    ) -> Result<u64, Error> {
        let flow = self.network.drain(sources, limit, options)?;
        let mut least = limit;
        if flow < limit && self.network.reached().len() < self.network.outlets.len() {
            least = flow;
            self.network.reached().clone_into(&mut self.short_set);
        } else if flow < limit {
            let recorded = self.network.recorded();
            for other in others.filter(|other| !sources.contains(other)) {
                self.network.outlets[other as usize] += limit;
                let more = self.network.drain(sources, least - flow, options)?;
                self.network.undo_flow(recorded);
                self.network.outlets[other as usize] -= limit;
                if flow + more < least {
                    least = flow + more;
                    self.network.reached().clone_into(&mut self.short_set);
                }
            }
        }
        self.network.undo_flow(0);
        Ok(least)
    }

    /// The flows have given the whole graph a supply of k, which it does not need. Takes away the
    /// stubs that no other set needs. A set that holds all stubs needs no more than `cut` lacks.
    fn spare_the_whole_graph(&mut self, cut: &Cut, options: &Options) -> Result<(), Error> {
        let mut owners = memory::collect(self.owners())?;
        let (mut spare, mut tight) = (cut.value, Vec::new());
        for position in (0..owners.len()).rev() {
            options.report("flows", (owners.len() - position) as u64, None)?;
            let vertex = owners[position];
            let stubs = self.network.outlets[vertex as usize];
            let limit = self.k + stubs.min(spare);
            let needless =
                self.least_supply(&[vertex], limit, owners.iter().copied(), options)? - self.k;
            self.network.outlets[vertex as usize] -= needless;
            spare -= needless;
            if spare == 0 {
                self.witness = Witness { sets: vec![cut.side.clone()], entering: false };
                return Ok(());
            } else if needless == stubs {
                owners.swap_remove(position);
            } else {
                let mut inside = memory::filled(self.network.outlets.len(), false)?;
                self.short_set.iter().for_each(|&at| inside[at as usize] = true);
                tight.push(inside);
            }
        }
        self.witness = uncross(tight, self.witness.entering, options)?;
        Ok(())
    }
}

/// Makes tight sets that cover all stubs disjoint. If two of them cover the graph, their
/// complements lack as much in the other direction.
fn uncross(tight: Vec<Vec<bool>>, entering: bool, options: &Options) -> Result<Witness, Error> {
    let witness = |sets: &[Vec<bool>], wanted: bool, entering| {
        let members = |set: &Vec<bool>| {
            named(&memory::collect((0..set.len() as u32).filter(|&at| set[at as usize] == wanted))?)
        };
        Ok(Witness { sets: sets.iter().map(members).collect::<Result<_, Error>>()?, entering })
    };
    let mut disjoint: Vec<Vec<bool>> = Vec::new();
    for mut set in tight {
        options.report("tight sets", disjoint.len() as u64, None)?;
        let overlap = |one: &[bool], other: &[bool]| one.iter().zip(other).any(|(&a, &b)| a && b);
        while let Some(position) = disjoint.iter().position(|other| overlap(&set, other)) {
            let other = disjoint.swap_remove(position);
            if set.iter().zip(&other).all(|(&a, &b)| a || b) {
                return witness(&[set, other], false, !entering);
            }
            set.iter_mut().zip(other).for_each(|(inside, other)| *inside |= other);
        }
        disjoint.push(set);
    }
    witness(&disjoint, true, entering)
}
