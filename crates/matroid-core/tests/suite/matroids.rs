//! The built-in matroids and the axiom checker.

use crate::random::{Dice, for_seeds, subsets};
use matroid_core::*;

const K4: [(u8, u8); 6] = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)];

fn count_bases(matroid: impl Matroid) -> usize {
    let size = matroid.ground_size().unwrap();
    let rank = matroid.rank(&Vec::from_iter(0..size));
    subsets(size).filter(|set| set.len() == rank && matroid.is_independent(set)).count()
}

#[test]
fn named_matroids_have_their_known_numbers_of_bases() {
    let fano = Binary::from_rows(["100 1101", "010 1011", "001 0111"]).unwrap();
    assert_eq!(count_bases(&fano), 28);
    assert_eq!(count_bases(Dual::new(&fano).unwrap()), 28);
    assert_eq!(count_bases(Graphic::new(K4)), 16);
    assert_eq!(count_bases(Uniform::new(2, 5)), 10);
    assert_eq!(
        count_bases(Partition::new("aaabbc".chars(), |&class| usize::from(class != 'c'))),
        6
    );
    let k5 = Graphic::new((0..5).flat_map(|one| (0..one).map(move |other| (one, other))));
    assert_eq!(count_bases(Union::copies(k5, 2).unwrap()), 45);
}

#[test]
fn built_in_matroids_obey_the_axioms_with_all_overrides() {
    for_seeds(300, |seed| {
        let mut dice = Dice::new(seed);
        let size = dice.below(8);
        assert_eq!(check_axioms(dice.matroid(size)), Ok(()));
    });
}

#[test]
fn a_graph_its_incidence_matrix_and_its_double_dual_are_one_matroid() {
    for_seeds(100, |seed| {
        let edges = Dice::new(seed).edges(8, 5);
        let column =
            |&(one, other): &_| (0..5).map(move |vertex| (vertex == one) != (vertex == other));
        let matrix = Binary::from_columns(edges.iter().map(column)).unwrap();
        let graph = Graphic::new(edges);
        let double_dual = Dual::new(Dual::new(&graph).unwrap()).unwrap();
        for set in subsets(8) {
            assert_eq!(graph.rank(&set), matrix.rank(&set));
            assert_eq!(graph.rank(&set), double_dual.rank(&set));
        }
    });
}

#[test]
fn a_deep_forest_needs_no_deep_stack() {
    let length = 200_000;
    let cycle = Graphic::new((0..length).map(|vertex| (vertex, (vertex + 1) % length)));
    assert_eq!(cycle.fundamental_circuit(&Vec::from_iter(1..length), 0).unwrap().len(), length);
}

#[test]
fn a_split_keeps_the_earlier_parts() {
    let forests = Union::copies(Graphic::new(K4), 2).unwrap();
    let earlier = [vec![3, 4], vec![0, 1, 2]];
    assert_eq!(forests.split_like(&[0, 1, 3, 4], &earlier).unwrap(), [vec![3, 4], vec![0, 1]]);
    // Edge 5 fits neither part, so one edge must move to make room.
    let parts = forests.split_like(&[0, 1, 2, 3, 4, 5], &earlier).unwrap();
    let stayed =
        |part: usize| earlier[part].iter().filter(|edge| parts[part].contains(edge)).count();
    assert_eq!(stayed(0) + stayed(1), 4);
    let nonsense = [vec![0, 0, 99], vec![0], vec![1]];
    assert_eq!(forests.split_like(&[0, 1], &nonsense).unwrap(), [vec![0, 1], vec![]]);
}

/// The family of sets whose bit masks are the set bits of a number.
pub struct Family(pub u64);

impl Matroid for Family {
    fn is_independent(&self, set: &[usize]) -> bool {
        self.0 >> set.iter().map(|element| 1 << element).sum::<usize>() & 1 == 1
    }
}

#[test]
fn the_checker_finds_the_68_matroids_on_four_elements_and_refutes_the_rest() {
    let mut matroids = 0;
    for family in (0..1 << 16).map(Family) {
        match check_axioms((&family).on(4)) {
            Ok(()) => matroids += 1,
            Err(Error::Axiom(Counterexample::EmptySetDependent)) => {
                assert!(!family.is_independent(&[]))
            }
            Err(Error::Axiom(Counterexample::DependentSubset { set, subset })) => {
                assert!(family.is_independent(&set) && !family.is_independent(&subset));
                assert!(subset.iter().all(|element| set.contains(element)));
            }
            Err(Error::Axiom(Counterexample::NoExchange { smaller, larger })) => {
                assert!(family.is_independent(&smaller) && family.is_independent(&larger));
                assert!(smaller.len() < larger.len());
                for &element in larger.iter().filter(|element| !smaller.contains(element)) {
                    assert!(!family.is_independent(&[&smaller[..], &[element]].concat()));
                }
            }
            Err(other) => panic!("{other}"),
        }
    }
    assert_eq!(matroids, 68);
}

/// Two of four elements, but for the one method that it names.
struct Faulty(&'static str);

impl Faulty {
    fn model(&self, method: &str) -> &'static Uniform {
        use std::sync::LazyLock;
        static MODELS: LazyLock<[Uniform; 2]> =
            LazyLock::new(|| [2, 1].map(|limit| Uniform::new(limit, 4)));
        &MODELS[usize::from(self.0 == method)]
    }
}

impl Matroid for Faulty {
    fn is_independent(&self, set: &[usize]) -> bool {
        set.len() <= 2 && (self.0 != "is_independent" || set.is_sorted())
    }
    fn ground_size(&self) -> Option<usize> {
        Some(4)
    }
    fn basis(&self, set: &[usize]) -> Vec<usize> {
        self.model("basis").basis(set)
    }
    fn rank(&self, set: &[usize]) -> usize {
        self.model("rank").rank(set)
    }
    fn closure(&self, set: &[usize]) -> Result<Vec<usize>, Error> {
        self.model("closure").closure(set)
    }
    fn fundamental_circuit(&self, set: &[usize], element: usize) -> Option<Vec<usize>> {
        self.model("fundamental_circuit").fundamental_circuit(set, element)
    }
    fn circuits<'a>(&'a self, set: &'a [usize]) -> Circuits<'a> {
        self.model("circuits").circuits(set)
    }
}

#[test]
fn the_checker_names_a_wrong_override() {
    assert_eq!(check_axioms(Faulty("nothing")), Ok(()));
    for name in ["is_independent", "basis", "rank", "closure", "fundamental_circuit", "circuits"] {
        let Err(Error::Axiom(Counterexample::WrongAnswer { method, .. })) =
            check_axioms(Faulty(name))
        else {
            panic!("a wrong `{name}` went unnoticed");
        };
        assert_eq!(method, name);
    }
}
