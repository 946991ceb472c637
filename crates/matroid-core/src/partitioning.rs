//! Matroid partition: cover as many elements as possible with one independent set of each matroid.
//!
//! For any set `W`, the parts hold at most `rank₁(W) + … + rankₖ(W)` elements of `W`, and at best all
//! elements outside it. Some parts and some `W`, the *witness*, meet this bound.
//!
//! Invariant of [`Arrangement`]: the parts are disjoint and ascending, each is independent in its
//! matroid, and `owner` names the part of each element. An element leads to the members of the
//! circuits that it closes in the other parts, and is joining if one of them can take it. When a
//! search is stuck, each part spans the labelled elements with labelled members, so they are a witness.

use crate::labelling::{Outcome, Step, search};
use crate::{Circuits, Error, Event, Matroid, sets};

/// Disjoint independent sets that cover as many elements as possible, with the proof.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Partitioning {
    /// For each matroid an independent set, ascending.
    pub parts: Vec<Vec<usize>>,
    /// The elements in no part, ascending.
    pub leftover: Vec<usize>,
    /// Elements, ascending, that outnumber the sum of their ranks by the size of `leftover`. Any
    /// choice of parts leaves that many of them over.
    pub witness: Vec<usize>,
}

impl Partitioning {
    /// Whether the parts are independent, they and `leftover` hold each element once, and the witness
    /// proves that no fewer can be left over. Takes one test of independence and one rank in each matroid.
    #[must_use]
    pub fn verify(&self, matroids: &[impl Matroid]) -> bool {
        let Ok(size) = sets::shared_size(matroids.iter().map(Matroid::ground_size)) else {
            return false;
        };
        let listed = [&self.parts.concat()[..], &self.leftover].concat();
        let ranks = matroids.iter().map(|matroid| matroid.rank(&self.witness));
        self.parts.len() == matroids.len()
            && listed.len() == size
            && sets::validate(&listed, size).is_ok()
            && sets::validate(&self.witness, size).is_ok()
            && matroids.iter().zip(&self.parts).all(|(matroid, part)| matroid.is_independent(part))
            && ranks.fold(self.leftover.len(), usize::saturating_add) == self.witness.len()
    }
}

/// Covers as many elements as possible with disjoint sets, one independent in each matroid.
///
/// With k matroids and n elements of which r are covered, this takes O(krn) fundamental circuits and
/// O(k + rn) space. For matroids of different types, pass a slice of `&dyn Matroid`.
///
/// ```
/// use matroid_core::{Graphic, partition};
///
/// // The complete graph on four vertices is two spanning trees.
/// let forests = Graphic::new([(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)]);
/// let answer = partition(&[&forests, &forests])?;
/// assert!(answer.leftover.is_empty());
/// assert!(answer.parts.iter().all(|tree| tree.len() == 3));
/// # Ok::<(), matroid_core::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::DifferentGroundSets`] or [`Error::UnknownGroundSet`] unless the matroids have one ground
/// set; [`Error::NotAMatroid`] if the answer fails [`Partitioning::verify`].
pub fn partition(matroids: &[impl Matroid]) -> Result<Partitioning, Error> {
    partition_observed(matroids, |_| {})
}

/// [`partition`], reporting each step to `observer`. The first event shows the greedy start, in which
/// each matroid in turn takes a basis of what is left.
///
/// # Errors
///
/// Those of [`partition`].
pub fn partition_observed(
    matroids: &[impl Matroid],
    mut observer: impl FnMut(Event<'_>),
) -> Result<Partitioning, Error> {
    let size = sets::shared_size(matroids.iter().map(Matroid::ground_size))?;
    let mut arrangement = Arrangement::new(matroids.iter().collect(), size);
    let witness = arrangement.cover(&Vec::from_iter(0..size), &mut observer);
    let leftover = sets::complement(&arrangement.parts.concat(), size);
    let answer = Partitioning { parts: arrangement.parts, leftover, witness };
    if answer.verify(matroids) { Ok(answer) } else { Err(Error::NotAMatroid) }
}

/// Elements arranged into one independent part for each matroid.
pub(crate) struct Arrangement<'a, M> {
    matroids: Vec<&'a M>,
    pub(crate) parts: Vec<Vec<usize>>,
    owner: Vec<Option<usize>>,
}

impl<'a, M: Matroid> Arrangement<'a, M> {
    pub(crate) fn new(matroids: Vec<&'a M>, size: usize) -> Self {
        Self { parts: vec![Vec::new(); matroids.len()], matroids, owner: vec![None; size] }
    }

    /// Greedily adds to one part those elements of the set `offered` that have no part yet.
    pub(crate) fn offer(&mut self, part: usize, offered: &[usize]) {
        let unowned = self.unowned(offered);
        let basis = self.matroids[part].basis(&[&self.parts[part][..], &unowned].concat());
        let taken = sets::membership(&basis, self.owner.len());
        for element in unowned.into_iter().filter(|&element| taken[element]) {
            self.assign(element, part);
        }
    }

    /// Adds as many elements of the set `wanted` as possible, and returns the last search's labels.
    pub(crate) fn cover(
        &mut self,
        wanted: &[usize],
        observer: &mut impl FnMut(Event<'_>),
    ) -> Vec<usize> {
        for part in 0..self.parts.len() {
            self.offer(part, wanted);
        }
        let mut set = self.parts.concat();
        set.sort_unstable();
        // Each turn gives one more element a part, so there are at most `wanted.len()` of them.
        loop {
            observer(Event::Arranged { parts: &self.parts });
            observer(Event::SearchStarted { set: &set });
            let outcome = self.search(&self.circuits(), self.unowned(wanted), observer);
            match outcome {
                Outcome::Path(path) => {
                    if !self.augment(&path) {
                        return Vec::new();
                    }
                    sets::toggle(&mut set, path[0]);
                }
                Outcome::Stuck(labelled) => return labelled,
            }
            observer(Event::Augmented { set: &set });
        }
    }

    /// The circuit that `element` closes in the union of the matroids: all that a stuck search from
    /// it labels, since each of those could make room for it by leaving.
    pub(crate) fn circuit(&self, element: usize) -> Option<Vec<usize>> {
        match self.owner.get(element) {
            None => Some(vec![element]),
            Some(Some(_)) => None,
            Some(None) => match self.search(&self.circuits(), vec![element], &mut |_| {}) {
                Outcome::Path(_) => None,
                Outcome::Stuck(labelled) => Some(labelled),
            },
        }
    }

    fn circuits(&self) -> Vec<Circuits<'_>> {
        self.matroids
            .iter()
            .zip(&self.parts)
            .map(|(matroid, part)| matroid.circuits(part))
            .collect()
    }

    fn search(
        &self,
        circuits: &[Circuits<'_>],
        sources: Vec<usize>,
        observer: &mut impl FnMut(Event<'_>),
    ) -> Outcome {
        let step = |element| {
            let mut displaced = Vec::new();
            for part in self.other_parts(element) {
                let Some(circuit) = circuits[part](element) else { return Step::Joining };
                let is_member = |&other: &usize| self.owner.get(other) == Some(&Some(part));
                displaced.extend(circuit.into_iter().filter(is_member));
            }
            Step::Onward(displaced)
        };
        search(self.owner.len(), sources, step, observer)
    }

    /// Moves the path's last element to a part that can take it, and each other element to the part
    /// that its successor left. Fails only if an oracle contradicts what it told the search.
    fn augment(&mut self, path: &[usize]) -> bool {
        let joining = path[path.len() - 1];
        let mut vacancy = self.other_parts(joining).find(|&part| {
            self.matroids[part].is_independent(&[&self.parts[part][..], &[joining]].concat())
        });
        for &element in path.iter().rev() {
            let Some(part) = vacancy else { return false };
            vacancy = self.assign(element, part);
        }
        true
    }

    /// Moves `element` to `part`, and returns the part that it left.
    fn assign(&mut self, element: usize, part: usize) -> Option<usize> {
        let former = self.owner[element].replace(part);
        for changed in former.into_iter().chain([part]) {
            sets::toggle(&mut self.parts[changed], element);
        }
        former
    }

    fn other_parts(&self, element: usize) -> impl Iterator<Item = usize> {
        (0..self.parts.len()).filter(move |&part| self.owner[element] != Some(part))
    }

    fn unowned(&self, set: &[usize]) -> Vec<usize> {
        set.iter().copied().filter(|&element| self.owner[element].is_none()).collect()
    }
}
