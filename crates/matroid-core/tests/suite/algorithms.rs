//! The algorithms against brute force, and their proofs against tampering.

use crate::random::{Dice, for_seeds, subsets};
use matroid_core::*;

fn common_sets(first: &dyn Matroid, second: &dyn Matroid, size: usize) -> Vec<Vec<usize>> {
    subsets(size).filter(|set| first.is_independent(set) && second.is_independent(set)).collect()
}

fn weigh(set: &[usize], weights: &[i64]) -> i128 {
    set.iter().map(|&element| i128::from(weights[element])).sum()
}

#[test]
fn intersection_is_largest_from_any_start() {
    for_seeds(600, |seed| {
        let mut dice = Dice::new(seed);
        let size = dice.below(10);
        let (first, second) = (dice.matroid(size), dice.matroid(size));
        let common = common_sets(&first, &second, size);
        let largest = common.iter().map(Vec::len).max().unwrap();
        let start = &common[dice.below(common.len())];
        let resumed = intersect_observed(&first, &second, start, |_| {});
        for answer in [intersect(&first, &second).unwrap(), resumed.unwrap()] {
            assert!(common.contains(&answer.set));
            assert_eq!(answer.set.len(), largest);
            let rest: Vec<_> = (0..size).filter(|e| !answer.witness.contains(e)).collect();
            assert_eq!(first.rank(&answer.witness) + second.rank(&rest), largest);
        }
    });
}

#[test]
fn weighted_intersection_is_heaviest() {
    for_seeds(600, |seed| {
        let mut dice = Dice::new(seed);
        let size = dice.below(10);
        let (first, second) = (dice.matroid(size), dice.matroid(size));
        let palette: &[i64] = match dice.below(3) {
            0 => &[0, 1, 1, 2],
            1 => &[-9, -2, 0, 3, 4, 7, 11, 12, 20],
            _ => &[i64::MIN, -1, 1, i64::MAX - 1, i64::MAX],
        };
        let weights: Vec<_> = (0..size).map(|_| palette[dice.below(palette.len())]).collect();
        let common = common_sets(&first, &second, size);

        let any = intersect_weighted(&first, &second, &weights, Goal::AnySize).unwrap();
        assert!(common.contains(&any.set));
        assert_eq!(Some(any.weight), common.iter().map(|set| weigh(set, &weights)).max());
        for (matroid, shares) in [(&first, &any.first_weights), (&second, &any.second_weights)] {
            let share = |set: &[usize]| set.iter().map(|&element| shares[element]).sum::<i128>();
            let independent = subsets(size).filter(|set| matroid.is_independent(set));
            assert_eq!(independent.map(|set| share(&set)).max(), Some(share(&any.set)));
        }

        let largest = intersect_weighted(&first, &second, &weights, Goal::Largest).unwrap();
        assert!(common.contains(&largest.set));
        let best = common.iter().map(|set| (set.len(), weigh(set, &weights))).max();
        assert_eq!(Some((largest.set.len(), largest.weight)), best);
    });
}

/// The most of the elements `next..size` that can be added to `parts`, by trying every assignment.
fn most_covered(
    matroids: &[impl Matroid],
    parts: &mut [Vec<usize>],
    next: usize,
    size: usize,
) -> usize {
    if next == size {
        return 0;
    }
    let mut best = most_covered(matroids, parts, next + 1, size);
    for (part, matroid) in matroids.iter().enumerate() {
        parts[part].push(next);
        if matroid.is_independent(&parts[part]) {
            best = best.max(1 + most_covered(matroids, parts, next + 1, size));
        }
        parts[part].pop();
    }
    best
}

#[test]
fn partition_covers_the_most() {
    for_seeds(300, |seed| {
        let mut dice = Dice::new(seed);
        let (size, count) = (dice.below(8), 1 + dice.below(3));
        let matroids: Vec<_> = (0..count).map(|_| dice.matroid(size)).collect();
        let most = most_covered(&matroids, &mut vec![Vec::new(); count], 0, size);
        assert_eq!(partition(&matroids).unwrap().parts.concat().len(), most);
        assert_eq!(Union::new(matroids).unwrap().rank(&Vec::from_iter(0..size)), most);
    });
}

/// Beyond brute force, where paths are long: the three algorithms answer one question.
#[test]
fn the_algorithms_agree_on_larger_matroids() {
    for_seeds(100, |seed| {
        let mut dice = Dice::new(seed);
        let size = 20 + dice.below(20);
        let (first, second) = (dice.matroid(size), dice.matroid(size));
        let largest = intersect(&first, &second).unwrap().set.len();

        let weights: Vec<_> = (0..size).map(|_| dice.below(5) as i64 - 1).collect();
        let weighted = intersect_weighted(&first, &second, &weights, Goal::Largest).unwrap();
        assert_eq!(weighted.set.len(), largest);
        let swapped = intersect_weighted(&second, &first, &weights, Goal::Largest).unwrap();
        assert_eq!(swapped.weight, weighted.weight);

        let dual = Dual::new(&second).unwrap();
        let covered = size - partition(&[&first as &dyn Matroid, &dual]).unwrap().leftover.len();
        assert_eq!(covered, largest + dual.rank(&Vec::from_iter(0..size)));
    });
}

#[test]
fn one_path_may_pass_through_every_element() {
    // A path of 2,001 edges, whose 1,000 inner matching edges come first.
    let edges: Vec<_> = (0..1000).map(|i| (i + 1, i)).chain((0..=1000).map(|i| (i, i))).collect();
    let left = Partition::one_each(edges.iter().map(|edge| edge.0));
    let right = Partition::one_each(edges.iter().map(|edge| edge.1));
    assert_eq!(intersect(left, right).unwrap().set, Vec::from_iter(1000..=2000));
}

/// Whether `verify` accepts `answer`, but not after any one of `changes`.
fn assert_tamper_proof<T: Clone>(answer: &T, verify: impl Fn(&T) -> bool, changes: &[fn(&mut T)]) {
    assert!(verify(answer));
    for (number, change) in changes.iter().enumerate() {
        let mut forged = answer.clone();
        change(&mut forged);
        assert!(!verify(&forged), "change {number} went unnoticed");
    }
}

#[test]
fn forged_intersections_are_rejected() {
    let left = Partition::one_each([0, 0, 1, 2]);
    let right = Partition::one_each([0, 1, 2, 2]);
    assert_tamper_proof(
        &intersect(&left, &right).unwrap(),
        |answer| answer.verify(&left, &right),
        &[
            |answer| answer.set = vec![0],
            |answer| answer.set = vec![0, 1],
            |answer| answer.set = vec![2, 3],
            |answer| answer.set = vec![0, 9],
            |answer| answer.witness.clear(),
            |answer| answer.witness.push(9),
        ],
    );
}

#[test]
fn forged_weight_splittings_are_rejected() {
    let (left, right) = (Partition::one_each([0, 0, 1]), Partition::one_each([0, 1, 0]));
    let weights = [9, 3, 4];
    for goal in [Goal::AnySize, Goal::Largest] {
        assert_tamper_proof(
            &intersect_weighted(&left, &right, &weights, goal).unwrap(),
            |answer| answer.verify(&left, &right, &weights, goal),
            &[
                |answer| answer.weight += 1,
                |answer| (answer.set, answer.weight) = (vec![2], 4),
                |answer| (answer.set, answer.weight) = (vec![0, 2], 13),
                |answer| answer.first_weights[0] = i128::MAX,
                |answer| answer.second_weights.clear(),
                |answer| {
                    (answer.first_weights, answer.second_weights) = (vec![9, 3, 4], vec![0; 3])
                },
                |answer| {
                    (answer.first_weights, answer.second_weights) = (vec![0; 3], vec![9, 3, 4])
                },
            ],
        );
    }
    let small = intersect_weighted(&left, &right, &weights, Goal::AnySize).unwrap();
    assert!(!small.verify(&left, &right, &weights, Goal::Largest));
}

#[test]
fn forged_partitions_are_rejected() {
    let forests = Graphic::new([(0, 1), (0, 1), (0, 1), (1, 2)]);
    assert_tamper_proof(
        &partition(&[&forests, &forests]).unwrap(),
        |answer| answer.verify(&[&forests, &forests]),
        &[
            |answer| answer.parts = vec![vec![0, 1], vec![3]],
            |answer| answer.parts = vec![vec![0, 3], vec![0]],
            |answer| answer.parts = vec![vec![0], vec![1], vec![3]],
            |answer| answer.parts = vec![vec![0], vec![1]],
            |answer| (answer.parts, answer.leftover) = (vec![vec![0], vec![1]], vec![2, 3]),
            |answer| answer.witness.clear(),
        ],
    );
}
