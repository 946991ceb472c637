//! Each checker of the further problems accepts a right proof and rejects it once it is spoilt.

use arbpack_check::all_cuts::{Claim, Coverage, Node, Structure, minimum_cuts};
use arbpack_check::{Arc, Cut, Fault, Graph, Orientation::Away, Proof, Rejection, Tree};
use arbpack_check::{approx, augment, clusters, cost, spanning};

const RING: [(u32, u32); 4] = [(0, 1), (1, 2), (2, 3), (3, 0)];

fn fault<T>(outcome: Result<T, Rejection>) -> Option<Fault> {
    outcome.err().map(|rejection| rejection.fault())
}

/// Calls `check` with the proof that goes round the ring each way, or one way and back by the same.
fn with_ring_proof<T>(directed: bool, check: impl FnOnce(&Graph, Proof) -> T) -> T {
    let forward = [(0, 0, 1), (1, 1, 2), (2, 2, 3)].map(Arc::from);
    let other = if directed {
        [(1, 1, 2), (2, 2, 3), (3, 3, 0)]
    } else {
        [(3, 0, 3), (2, 3, 2), (1, 2, 1)]
    }
    .map(Arc::from);
    let trees = [&forward, &other].map(|arcs| Tree { arcs, count: 1 });
    let (away, toward) = trees.split_at(if directed { 1 } else { 2 });
    check(&Graph::new(directed, 4, &RING).unwrap(), Proof { root: 0, away, toward })
}

#[test]
fn a_cactus_must_hold_all_minimum_cuts_and_no_others() {
    let check = |bridges: &[(u32, u32)], cycles: &[Vec<u32>], count, critical: &[u32], effort| {
        let structure =
            Structure::Cactus { nodes: &[vec![0], vec![1], vec![2], vec![3]], bridges, cycles };
        let claim = Claim { value: 2, listed: &[], count: Some(count), critical, structure };
        with_ring_proof(false, |graph, proof| minimum_cuts(graph, claim, Some(proof), effort))
    };
    let (cycle, all) = (&[vec![0, 1, 2, 3]], &[0, 1, 2, 3]);
    assert_eq!(check(&[], cycle, 6, all, 1000), Ok(Coverage::All));
    assert_eq!(check(&[], cycle, 6, all, 3), Ok(Coverage::Minimum));
    assert_eq!(fault(check(&[], cycle, 5, all, 1000)), Some(Fault::Value));
    assert_eq!(fault(check(&[], cycle, 6, &[0, 1, 2], 1000)), Some(Fault::Value));
    assert_eq!(fault(check(&[], &[vec![0, 2, 1, 3]], 6, all, 1000)), Some(Fault::Value));
    assert_eq!(fault(check(&[(0, 1), (0, 2), (0, 3)], &[], 3, all, 1000)), Some(Fault::Bound));
    assert_eq!(fault(check(&[(0, 1), (0, 9)], &[], 2, all, 1000)), Some(Fault::Cut));
}

#[test]
fn a_poset_must_hold_all_least_sets_and_a_complete_list_all_cuts() {
    let node = |vertices, below| Node { vertices, below };
    let nodes =
        [node(&[1], &[]), node(&[2], &[]), node(&[3], &[]), node(&[], &[0, 1]), node(&[], &[1, 2])];
    let check = |entering: &[Node], listed: &[Cut], count| {
        let structure = Structure::Posets { leaving: &nodes, entering };
        let claim = Claim { value: 1, listed, count, critical: &[0, 1, 2, 3], structure };
        with_ring_proof(true, |graph, proof| minimum_cuts(graph, claim, Some(proof), 1000))
    };
    let cut = Cut { side: &[1], edges: &[1] };
    assert_eq!(check(&nodes, &[cut], None), Ok(Coverage::All));
    assert_eq!(fault(check(&nodes[..4], &[], None)), Some(Fault::Bound));
    assert_eq!(fault(check(&nodes, &[cut], Some(1))), Some(Fault::Bound));
    assert_eq!(fault(check(&nodes, &[cut, cut], None)), Some(Fault::Repeated));
}

#[test]
fn components_must_be_connected_and_apart() {
    let graph = Graph::new(false, 4, &RING[..1]).unwrap();
    let check = |components: &[Vec<u32>]| {
        let structure = Structure::Components(components);
        fault(minimum_cuts(
            &graph,
            Claim { value: 0, listed: &[], count: None, critical: &[], structure },
            None,
            99,
        ))
    };
    assert_eq!(check(&[vec![0, 1], vec![2], vec![3]]), None);
    assert_eq!(check(&[vec![0, 1], vec![2, 3]]), Some(Fault::Cut));
    assert_eq!(check(&[vec![0], vec![1], vec![2], vec![3]]), Some(Fault::Cut));
}

#[test]
fn a_dual_never_bounds_above_the_least_cost() {
    // The cheapest arborescence costs 5 + 1.
    let (graph, costs) =
        (Graph::new(true, 3, &[(0, 1), (0, 2), (1, 2), (2, 1)]).unwrap(), [5, 9, 1, 2]);
    let bound = |prices: &[i128], merges: &[(u32, u32, i128)]| {
        cost::bound(&graph, 0, Away, 1, &costs, false, cost::Dual { prices, merges })
    };
    let duals = (0..1000)
        .map(|digits| bound(&[7, digits % 10, digits / 10 % 10], &[(1, 2, digits / 100)]).unwrap());
    assert_eq!(duals.max(), Some(6));
    assert_eq!(fault(bound(&[0; 3], &[(1, 2, -1)])), Some(Fault::Value));
    assert_eq!(fault(bound(&[0; 3], &[(1, 2, 1), (2, 1, 1)])), Some(Fault::Tree));
    assert_eq!(fault(bound(&[i128::MAX; 3], &[])), Some(Fault::Overflow));
}

#[test]
fn sets_must_be_disjoint_and_proper() {
    let graph = Graph::new(false, 4, &RING).unwrap();
    assert_eq!(augment::edges_needed(&graph, 3, &[[0], [1], [2]]), Ok(2));
    assert_eq!(fault(augment::edges_needed(&graph, 3, &[[0], [0]])), Some(Fault::Repeated));
    assert_eq!(fault(augment::edges_needed(&graph, 3, &[[0, 1, 2, 3]])), Some(Fault::Cut));
    assert_eq!(fault(spanning::room(&graph, &[[0], [1], [2]])), Some(Fault::Cut));
}

#[test]
fn clusters_need_their_proofs_and_their_splits() {
    with_ring_proof(false, |graph, proof| {
        let whole = [[0, 1, 2, 3]];
        assert_eq!(fault(clusters::connected(graph, 2, &whole, &[proof])), None);
        assert_eq!(fault(clusters::connected(graph, 3, &whole, &[proof])), Some(Fault::Bound));
        assert!(clusters::connected(graph, 2, &[[0, 1, 2]], &[proof]).is_err());
        let none = |k, positions| {
            fault(clusters::nothing_else(
                graph,
                k,
                &[[0; 2]; 0],
                clusters::Splits { order: &whole[0], positions },
            ))
        };
        assert_eq!(
            [none(3, &[2, 1, 3]), none(2, &[2, 1, 3]), none(3, &[2, 1])],
            [None, Some(Fault::Bound), Some(Fault::Bound)]
        );
        let cut = Cut { side: &[0], edges: &[0, 3] };
        assert_eq!(
            fault(approx::bounds(
                graph,
                2,
                2,
                cut,
                Some(Proof { away: &proof.away[..1], ..proof })
            )),
            Some(Fault::Bound)
        );
    });
}

#[test]
fn no_lack_of_effort_lets_a_false_connectivity_pass() {
    let nodes = &[vec![0], vec![1], vec![2], vec![3]];
    let structure = Structure::Cactus { nodes, bridges: &[(0, 1), (1, 2), (2, 3)], cycles: &[] };
    for effort in 0..200 {
        with_ring_proof(false, |graph, proof| {
            let claim = Claim { value: 1, listed: &[], count: None, critical: &[], structure };
            for proof in [None, Some(Proof { away: &proof.away[..1], ..proof })] {
                assert_eq!(fault(minimum_cuts(graph, claim, proof, effort)), Some(Fault::Value));
            }
            let outcome = minimum_cuts(graph, Claim { value: 2, ..claim }, None, effort);
            assert!(matches!(fault(outcome), Some(Fault::Unchecked | Fault::Value)));
        });
    }
}
