//! The partition matroid: each element has a *class*, and each class a *capacity*.

use crate::{Circuits, Matroid, sets};
use std::collections::BTreeMap;

/// The sets that hold no more elements of any class than its capacity.
///
/// A test of independence or a basis takes linear time. After linear time to sort a set into its
/// classes, each circuit takes time in proportion to its length. Stores one word for each element
/// and each class.
///
/// ```
/// use matroid_core::{Matroid, Partition};
///
/// // The paper's D²: two edges into each vertex, but none into the root 0.
/// let edges = [(0, 1), (2, 1), (3, 1), (1, 0)];
/// let degrees = Partition::new(edges.map(|(_, head)| head), |&head| if head == 0 { 0 } else { 2 });
/// assert!(degrees.is_independent(&[0, 1]));
/// assert!(!degrees.is_independent(&[0, 1, 2]));
/// assert!(!degrees.is_independent(&[3]));
/// ```
#[derive(Clone, Debug)]
pub struct Partition {
    class_of: Vec<usize>,
    capacities: Vec<usize>,
}

impl Partition {
    /// The matroid whose element i has the i-th of `classes`. Asks `capacity` once for each class.
    pub fn new<C: Ord>(
        classes: impl IntoIterator<Item = C>,
        mut capacity: impl FnMut(&C) -> usize,
    ) -> Self {
        let mut numbers = BTreeMap::new();
        let mut capacities = Vec::new();
        let number = |class| {
            *numbers.entry(class).or_insert_with_key(|class| {
                capacities.push(capacity(class));
                capacities.len() - 1
            })
        };
        let class_of = classes.into_iter().map(number).collect();
        Self { class_of, capacities }
    }

    /// The matroid that allows one element of each class.
    pub fn one_each<C: Ord>(classes: impl IntoIterator<Item = C>) -> Self {
        Self::new(classes, |_| 1)
    }
}

impl Matroid for Partition {
    fn is_independent(&self, set: &[usize]) -> bool {
        self.rank(set) == set.len()
    }

    fn ground_size(&self) -> Option<usize> {
        Some(self.class_of.len())
    }

    fn basis(&self, set: &[usize]) -> Vec<usize> {
        let mut room = self.capacities.clone();
        let mut kept = Vec::new();
        for element in sets::distinct(set, self.class_of.len()) {
            let class = self.class_of[element];
            if room[class] > 0 {
                room[class] -= 1;
                kept.push(element);
            }
        }
        kept
    }

    fn fundamental_circuit(&self, independent: &[usize], element: usize) -> Option<Vec<usize>> {
        self.circuits(independent)(element)
    }

    /// An element closes a circuit with the members of its class, if the class is full.
    fn circuits<'a>(&'a self, independent: &'a [usize]) -> Circuits<'a> {
        let is_member = sets::membership(independent, self.class_of.len());
        let mut members = vec![Vec::new(); self.capacities.len()];
        for member in is_member.iter_ones() {
            members[self.class_of[member]].push(member);
        }
        Box::new(move |element| {
            let Some(&class) = self.class_of.get(element) else { return Some(vec![element]) };
            let is_full = members[class].len() >= self.capacities[class];
            (is_full && !is_member[element]).then(|| [&members[class][..], &[element]].concat())
        })
    }
}
