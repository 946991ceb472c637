//! Seeded quickcheck runs on the test graphs.

use crate::{Graph, Instance, Rng};
use quickcheck::{Arbitrary, Gen, QuickCheck, TestResult, Testable};
use std::iter::successors;

/// Tests `property` on 500 seeded cases whose graphs have 2 to 10 vertices, few enough for brute
/// force. Panics with a shrunk counterexample if it fails.
///
/// ```
/// use arbpack_testkit::{Undirected, check};
/// check((|Undirected(graph)| !graph.directed) as fn(Undirected) -> bool);
/// ```
pub fn check(property: impl Testable) {
    check_with(500, 10, property);
}

/// Like [`check`], on `cases` cases whose graphs have 2 to `size` vertices.
pub fn check_with(cases: u64, size: usize, property: impl Testable) {
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(size, 1991))
        .tests(cases)
        .max_tests(cases.saturating_mul(20))
        .min_tests_passed(cases)
        .quickcheck(property);
}

/// Runs `check` on small graphs, where brute force takes part, and on a few larger ones: without
/// capacities, with small ones and with large ones.
pub fn check_instances(check: fn(&Instance) -> anyhow::Result<()>) {
    check_with(300, 8, OnInstances { check, unit: None });
    check_with(30, 40, OnInstances { check, unit: None });
    check_with(150, 8, OnInstances { check, unit: Some(1) });
    check_with(100, 8, OnInstances { check, unit: Some(1_000_000_007) });
}

struct OnInstances {
    check: fn(&Instance) -> anyhow::Result<()>,
    unit: Option<u64>,
}

impl Testable for OnInstances {
    fn result(&self, source: &mut Gen) -> TestResult {
        let (graph, seed) = (Graph::arbitrary(source), rng(source).next_u64());
        let failure = |graph| {
            let mut instance = Instance::new(graph, seed);
            if let Some(unit) = self.unit {
                instance = instance.with_capacities(unit, seed % 2 == 0);
            }
            (self.check)(&instance).err().map(|error| (instance, error))
        };
        let smaller = |(instance, _): &(Instance, _)| instance.graph.shrink().find_map(failure);
        match successors(failure(graph), smaller).last() {
            Some((instance, error)) => TestResult::error(format!("{error:#}, on {instance:?}")),
            None => TestResult::passed(),
        }
    }
}

impl Arbitrary for Graph {
    fn arbitrary(source: &mut Gen) -> Self {
        Self::random(&mut rng(source), source.size())
    }

    /// Merges a vertex into the one before it, or drops a run of edges. Two vertices remain.
    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let (graph, count) = (self.clone(), self.edges.len());
        let mergeable = if self.vertices > 2 { 1..self.vertices as u32 } else { 0..0 };
        let merged = mergeable.map(move |gone| {
            let rename = |vertex: u32| vertex - u32::from(vertex >= gone);
            let edges = graph.edges.iter().map(|&(tail, head)| (rename(tail), rename(head)));
            Self { vertices: graph.vertices - 1, edges: edges.collect(), ..graph }
        });
        let graph = self.clone();
        let thinned = successors(Some(count), |length| Some(length / 2))
            .take_while(|&length| length > 0)
            .flat_map(move |length| {
                (0..count).step_by(length).map(move |start| start..count.min(start + length))
            })
            .map(move |run| {
                let mut smaller = graph.clone();
                smaller.edges.drain(run);
                smaller
            });
        Box::new(merged.chain(thinned))
    }
}

/// An arbitrary directed graph.
#[derive(Clone, Debug)]
pub struct Directed(pub Graph);

impl Arbitrary for Directed {
    fn arbitrary(source: &mut Gen) -> Self {
        Self(Graph::random_with(&mut rng(source), source.size(), true))
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        Box::new(self.0.shrink().map(Self))
    }
}

/// An arbitrary undirected graph.
#[derive(Clone, Debug)]
pub struct Undirected(pub Graph);

impl Arbitrary for Undirected {
    fn arbitrary(source: &mut Gen) -> Self {
        Self(Graph::random_with(&mut rng(source), source.size(), false))
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        Box::new(self.0.shrink().map(Self))
    }
}

/// Two draws, because quickcheck favours the extreme integers and one draw would often repeat.
fn rng(source: &mut Gen) -> Rng {
    Rng::new(u64::arbitrary(source) ^ u64::arbitrary(source).rotate_left(32))
}
