//! The exchange graph of a set that is independent in two matroids.
//!
//! Its vertices are the elements: the set's *members* and the *outsiders*. The sources are the
//! outsiders that the second matroid can take. An outsider leads to the members on its circuit in
//! the first matroid, and is joining if it closes none. A member leads to the outsiders whose circuit
//! in the second matroid contains it.
//!
//! Invariant, kept even if an oracle lies: every arc joins a member and an outsider. So a path from a
//! source to a joining element has one outsider more than it has members.

use crate::labelling::Step;
use crate::{Circuits, Matroid, sets};
use bitvec::vec::BitVec;

pub(crate) struct ExchangeGraph<'a> {
    members: BitVec,
    sources: Vec<usize>,
    first_circuits: Circuits<'a>,
    /// For each member, the outsiders that can take its place in the second matroid.
    replacements: Vec<Vec<usize>>,
}

impl<'a> ExchangeGraph<'a> {
    /// Computes every circuit of the second matroid, since its arcs point from a circuit to the
    /// element that closes it. Those of the first are computed when a search needs them.
    pub(crate) fn new(
        first: &'a impl Matroid,
        second: &impl Matroid,
        set: &'a [usize],
        size: usize,
    ) -> Self {
        let members = sets::membership(set, size);
        let mut sources = Vec::new();
        let mut replacements = vec![Vec::new(); size];
        let second_circuits = second.circuits(set);
        for outsider in members.iter_zeros() {
            match second_circuits(outsider) {
                None => sources.push(outsider),
                Some(circuit) => {
                    for member in members_of(circuit, &members) {
                        replacements[member].push(outsider);
                    }
                }
            }
        }
        Self { members, sources, first_circuits: first.circuits(set), replacements }
    }

    pub(crate) fn sources(&self) -> &[usize] {
        &self.sources
    }

    pub(crate) fn is_member(&self, element: usize) -> bool {
        self.members[element]
    }

    pub(crate) fn step(&self, element: usize) -> Step {
        if self.is_member(element) {
            return Step::Onward(self.replacements[element].clone());
        }
        match (self.first_circuits)(element) {
            None => Step::Joining,
            Some(circuit) => Step::Onward(members_of(circuit, &self.members)),
        }
    }
}

fn members_of(mut circuit: Vec<usize>, members: &BitVec) -> Vec<usize> {
    circuit.retain(|&element| element < members.len() && members[element]);
    circuit
}

/// Enlarges the ascending `set` by one: the path's outsiders enter it, and its members leave.
pub(crate) fn augment(set: &mut Vec<usize>, path: &[usize]) {
    for &element in path {
        sets::toggle(set, element);
    }
}

/// Whether `set` is a set of elements that is independent in both matroids.
pub(crate) fn is_common(
    first: &impl Matroid,
    second: &impl Matroid,
    set: &[usize],
    size: usize,
) -> bool {
    sets::validate(set, size).is_ok() && second.is_independent(set) && first.is_independent(set)
}
