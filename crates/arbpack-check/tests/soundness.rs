//! Random answers never cause a panic, and those that pass are true.

use arbpack_check::Orientation::{Away, Toward};
use arbpack_check::{self as check, Arborescence, Arc, Cut, Proof, Tree};
use arbpack_testkit::{Graph, Rng, oracle};

/// An id below `bound`, but now and then one that is out of range.
fn id(rng: &mut Rng, bound: usize) -> u32 {
    match rng.below(60) {
        0 => u32::MAX,
        1 => bound as u32,
        _ => rng.vertex(bound.max(1)),
    }
}

fn arcs(rng: &mut Rng, graph: &Graph) -> Vec<Arc> {
    let length = graph.vertices - usize::from(rng.chance(0.95));
    let arc = |_| {
        let edge = id(rng, graph.edges.len());
        let stray = (id(rng, graph.vertices), id(rng, graph.vertices));
        let (tail, head) = graph.edges.get(edge as usize).copied().unwrap_or(stray);
        Arc::from(if rng.chance(0.2) { (edge, head, tail) } else { (edge, tail, head) })
    };
    (0..length).map(arc).collect()
}

#[test]
fn random_answers_that_pass_are_true() {
    let mut passed = [0; 4];
    for seed in 0..60_000 {
        let rng = &mut Rng::new(seed);
        let vertices = rng.between(2..=4);
        let edges =
            (0..rng.below(8)).map(|_| (rng.vertex(vertices), rng.vertex(vertices))).collect();
        let graph = Graph { directed: rng.chance(0.5), vertices, edges };
        let capacities: Vec<u64> = graph.edges.iter().map(|_| rng.below(4) as u64).collect();
        let view = check::Graph::new(graph.directed, vertices, &graph.edges).unwrap();
        let view = view.with_capacities(&capacities).unwrap();
        let root = id(rng, vertices);
        let orientation = if rng.chance(0.5) { Away } else { Toward };
        let oriented = if orientation == Away { graph.clone() } else { graph.reversed() };
        let most = || oracle::by_subsets(&oriented, Some(root), Some(&capacities));

        let lists: Vec<_> = (0..rng.between(1..=2)).map(|_| arcs(rng, &graph)).collect();
        let count = [0, 1, 1, 1, 2, u64::MAX][rng.below(6)];
        let trees: Vec<_> = lists.iter().map(|arcs| Tree { arcs, count }).collect();
        if let Ok(k) = check::intersection(&view, root, orientation, &trees) {
            assert!(k <= most(), "seed {seed}");
            passed[0] += 1;
        }
        let proof = Proof { root, away: &trees, toward: &[] };
        if let Ok(k) = check::lower_bound(&view, None, proof) {
            assert!(k <= oracle::by_subsets(&graph, None, Some(&capacities)), "seed {seed}");
            passed[1] += 1;
        }
        let roots = &[root];
        let trees = lists.iter().map(|arcs| Arborescence { roots, arcs, count, depth: None });
        if let Ok(k) = check::packing(&view, orientation, &trees.collect::<Vec<_>>()) {
            assert!(k <= most(), "seed {seed}");
            passed[2] += 1;
        }
        let side: Vec<_> = (0..rng.below(4)).map(|_| id(rng, vertices)).collect();
        let edges: Vec<_> = (0..rng.below(3)).map(|_| id(rng, graph.edges.len())).collect();
        let k = rng.below(5);
        let cut = Cut { side: &side, edges: &edges };
        if check::fewer_trees_than(&view, root, orientation, k as u64, cut).is_ok()
            || check::infeasible_set(&view, &vec![roots; k], orientation, &side).is_ok()
        {
            assert!(k as u64 > most(), "seed {seed}");
            passed[3] += 1;
        }
    }
    assert!(passed.iter().all(|&count| count > 500), "too few answers pass: {passed:?}");
}

#[test]
fn a_path_of_a_million_vertices_needs_no_deep_stack() {
    let on_a_path = || {
        let edges: Vec<_> = (1..1_000_000).map(|head| (head - 1, head)).collect();
        let arcs: Vec<_> = edges.iter().map(|&(tail, head)| (tail, tail, head).into()).collect();
        let graph = check::Graph::new(true, 1_000_000, &edges).unwrap();
        let tree = Arborescence { roots: &[0], arcs: &arcs, count: 1, depth: Some(999_999) };
        assert_eq!(check::packing(&graph, Away, &[tree]), Ok(1));
        assert_eq!(check::intersection(&graph, 0, Away, &[Tree { arcs: &arcs, count: 1 }]), Ok(1));
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(on_a_path).unwrap().join().unwrap();
}
