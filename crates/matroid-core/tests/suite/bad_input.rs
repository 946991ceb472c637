//! Typed errors, and oracles that are no matroids.

use crate::matroids::Family;
use crate::random::{Dice, for_seeds};
use matroid_core::*;
use std::cell::RefCell;

#[test]
fn different_ground_sets_are_an_error() {
    let (three, four) = (Uniform::new(1, 3), Uniform::new(1, 4));
    let error = Some(Error::DifferentGroundSets { first: 3, second: 4 });
    assert_eq!(intersect(three, four).err(), error);
    assert_eq!(intersect_weighted(three, four, &[1; 3], Goal::AnySize).err(), error);
    assert_eq!(partition(&[three, three, four]).err(), error);
    assert_eq!(Union::new([three, four]).err(), error);
}

#[test]
fn a_matroid_without_a_ground_set_borrows_one_or_is_an_error() {
    let free = Family(u64::MAX);
    assert_eq!(intersect(&free, Uniform::new(2, 3)).unwrap().set, [0, 1]);
    let error = Some(Error::UnknownGroundSet);
    assert_eq!(intersect(&free, &free).err(), error);
    assert_eq!(partition(&[] as &[Uniform]).err(), error);
    assert_eq!(Dual::new(&free).err(), error);
    assert_eq!(Union::copies(&free, 2).err(), error);
    assert_eq!(check_axioms(&free).err(), error);
    assert_eq!(free.closure(&[]).err(), error);
}

#[test]
fn bad_sets_are_errors() {
    let one = Uniform::new(1, 3);
    for (set, error) in [
        ([0, 3], Error::UnknownElement { element: 3, size: 3 }),
        ([1, 1], Error::RepeatedElement { element: 1 }),
        ([0, 1], Error::Dependent),
    ] {
        assert_eq!(intersect_observed(one, one, &set, |_| {}), Err(error.clone()));
        assert_eq!(Union::copies(one, 1).unwrap().split(&set), Err(error));
    }
    assert_eq!(one.closure(&[3]), Err(Error::UnknownElement { element: 3, size: 3 }));
}

#[test]
fn bad_sizes_and_matrices_are_errors() {
    let one = Uniform::new(1, 17);
    assert_eq!(check_axioms(one), Err(Error::TooLarge { size: 17, limit: 16 }));
    assert_eq!(check_axioms(one.on(AXIOM_CHECK_LIMIT)), Ok(()));
    let weighted = intersect_weighted(one, one, &[1], Goal::Largest);
    assert_eq!(weighted, Err(Error::WeightCount { weights: 1, size: 17 }));
    let ragged = Some(Error::RaggedMatrix { index: 1, length: 1, expected: 2 });
    assert_eq!(Binary::from_rows(["10", "1"]).err(), ragged);
    assert_eq!(Binary::from_columns([vec![true; 2], vec![true]]).err(), ragged);
    assert_eq!(Binary::from_rows(["10", "12"]).err(), Some(Error::NotABit { row: 1, found: '2' }));
}

#[test]
fn huge_numbers_cost_nothing() {
    assert!(Graphic::new([(0, usize::MAX)]).is_independent(&[0]));
    assert!(Partition::new([usize::MAX], |_| usize::MAX).is_independent(&[0]));
    assert!(Union::copies(Uniform::new(1, 3), usize::MAX).unwrap().is_independent(&[0, 1, 2]));
}

#[test]
fn foreign_elements_are_loops_and_repeats_are_dependent() {
    for_seeds(300, |seed| {
        let mut dice = Dice::new(seed);
        let matroid = dice.matroid(6);
        let basis = matroid.basis(&[0, 1, 2, 3, 4, 5]);
        assert!(!matroid.is_independent(&[6]) && !matroid.is_independent(&[2, 2]));
        assert_eq!(matroid.rank(&[0, 0, 1, 2, 3, usize::MAX, 4, 5]), basis.len());
        assert_eq!(matroid.fundamental_circuit(&basis, usize::MAX), Some(vec![usize::MAX]));
        let (list, element) = (dice.list(6, 8), dice.below(8));
        assert!(matroid.circuits(&list)(element).is_none_or(|circuit| circuit.contains(&element)));
    });
}

/// Runs every algorithm, which must end, in an answer that `accepts` or in `NotAMatroid`.
fn run_all(first: &dyn Matroid, second: &dyn Matroid, accepts: impl Fn(&[usize]) -> bool) {
    let weights = [3, i64::MAX, -4, 1, i64::MIN, 3];
    let weighted =
        |goal| intersect_weighted(first, second, &weights, goal).map(|answer| answer.set);
    let plain = intersect(first, second).map(|answer| answer.set);
    for outcome in [plain, weighted(Goal::AnySize), weighted(Goal::Largest)] {
        assert!(outcome.map_or_else(|error| error == Error::NotAMatroid, |set| accepts(&set)));
    }
    assert!(matches!(partition(&[first, second]), Ok(_) | Err(Error::NotAMatroid)));
    let (union, dual) = (Union::new([first, second]).unwrap(), Dual::new(first).unwrap());
    assert!(matches!(intersect(union, dual), Ok(_) | Err(Error::NotAMatroid)));
}

#[test]
fn arbitrary_families_give_an_error_or_a_common_set() {
    for_seeds(1000, |seed| {
        let mut dice = Dice::new(seed);
        let mut family =
            || Family((0..64).map(|bit| u64::from(dice.below(4) > 0) << bit).sum()).on(6);
        let (first, second) = (family(), family());
        run_all(&first, &second, |set| first.is_independent(set) && second.is_independent(set));
    });
}

/// Answers every question at random, but insists on being asked about sets.
struct Liar(RefCell<Dice>);

impl Liar {
    fn roll(&self, set: &[usize], bound: usize) -> usize {
        assert!(Uniform::new(6, 6).is_independent(set), "{set:?} is no set of elements");
        self.0.borrow_mut().below(bound)
    }
}

impl Matroid for Liar {
    fn is_independent(&self, set: &[usize]) -> bool {
        self.roll(set, 3) > 0
    }
    fn ground_size(&self) -> Option<usize> {
        Some(6)
    }
    fn basis(&self, set: &[usize]) -> Vec<usize> {
        (0..3).map(|_| self.roll(set, 8)).collect()
    }
    fn rank(&self, set: &[usize]) -> usize {
        [0, 1, 2, usize::MAX][self.roll(set, 4)]
    }
    fn fundamental_circuit(&self, set: &[usize], _: usize) -> Option<Vec<usize>> {
        (self.roll(set, 3) > 0).then(|| self.basis(set))
    }
}

#[test]
fn oracles_that_change_their_minds_cause_no_panic_and_no_endless_loop() {
    for_seeds(1000, |seed| {
        let liar = Liar(RefCell::new(Dice::new(seed)));
        run_all(&liar, &liar, |set| Uniform::new(6, 6).is_independent(set));
    });
}

#[test]
fn a_failed_proof_is_reported() {
    assert_eq!(intersect(Family(0), Uniform::new(1, 2)), Err(Error::NotAMatroid));
}
