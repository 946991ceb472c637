//! The events alone tell the whole story of a run.

use crate::random::{Dice, for_seeds};
use matroid_core::*;
use std::collections::{BTreeMap, BTreeSet};

/// Rebuilds a run from its events, and checks each against those before it.
#[derive(Default)]
struct Replay {
    set: Vec<usize>,
    labels: BTreeMap<usize, Option<usize>>,
    path: Vec<usize>,
    stuck: Option<Vec<usize>>,
    parts: Vec<Vec<usize>>,
    shares: Vec<i128>,
}

impl Replay {
    fn see(&mut self, event: Event<'_>) {
        assert!(self.stuck.is_none() || matches!(event, Event::Reweighted { .. }));
        match event {
            Event::SearchStarted { set } => {
                assert!(set == self.set && self.path.is_empty());
                self.labels.clear();
            }
            Event::Labelled { element, predecessor } => {
                assert!(predecessor.is_none_or(|before| self.labels.contains_key(&before)));
                assert_eq!(self.labels.insert(element, predecessor), None);
            }
            Event::PathFound { path } => {
                assert_eq!(self.labels[&path[0]], None);
                assert!(path.windows(2).all(|pair| self.labels[&pair[1]] == Some(pair[0])));
                self.path = path.to_vec();
            }
            Event::Augmented { set } => {
                let changed = if self.parts.is_empty() { self.path.len() } else { 1 };
                let changes = BTreeSet::from_iter(self.path.drain(..).take(changed));
                assert_eq!(set, Vec::from_iter(&BTreeSet::from_iter(self.set.clone()) ^ &changes));
                assert_eq!(set.len(), self.set.len() + 1);
                self.set = set.to_vec();
            }
            Event::Stuck { labelled } => {
                assert!(labelled.iter().eq(self.labels.keys()));
                self.stuck = Some(labelled.to_vec());
            }
            Event::Arranged { parts } => {
                let covered = Vec::from_iter(BTreeSet::from_iter(parts.concat()));
                assert!(self.parts.is_empty() || covered == self.set);
                (self.set, self.parts) = (covered, parts.to_vec());
            }
            Event::Reweighted { first_weights, .. } => self.shares = first_weights.to_vec(),
            _ => panic!("unknown event {event:?}"),
        }
    }
}

#[test]
fn events_replay_to_the_answer() {
    for_seeds(200, |seed| {
        let mut dice = Dice::new(seed);
        let (first, second) = (dice.matroid(14), dice.matroid(14));

        let mut replay = Replay::default();
        let answer = intersect_observed(&first, &second, &[], |event| replay.see(event)).unwrap();
        assert_eq!(Ok(&answer), intersect(&first, &second).as_ref());
        assert_eq!((replay.set, replay.stuck), (answer.set, Some(answer.witness)));

        let mut replay = Replay::default();
        let answer = partition_observed(&[&first, &second], |event| replay.see(event)).unwrap();
        assert_eq!((replay.parts, replay.stuck), (answer.parts, Some(answer.witness)));

        let weights: Vec<_> = (0..14).map(|_| dice.below(9) as i64 - 2).collect();
        for goal in [Goal::AnySize, Goal::Largest] {
            let mut replay = Replay::default();
            let answer = intersect_weighted_observed(&first, &second, &weights, goal, |event| {
                replay.see(event)
            })
            .unwrap();
            assert_eq!((replay.set, replay.shares), (answer.set, answer.first_weights));
        }
    });
}

/// What a picture of the paper's algorithm needs: the forests, a reason for each label, and the cut.
#[test]
fn a_k_intersection_can_be_drawn_from_its_events() {
    for_seeds(500, |seed| {
        let mut dice = Dice::new(seed);
        let (vertices, k) = (2 + dice.below(6), 1 + dice.below(3));
        let edges = dice.edges(2 * k * vertices, vertices);
        let graph = Graphic::new(edges.clone());
        let forests = Union::copies(&graph, k).unwrap();
        let degrees =
            Partition::new(edges.iter().map(|e| e.1), |&head| if head == 0 { 0 } else { k });
        let in_degree =
            |set: &[usize], vertex| set.iter().filter(|&&e| edges[e].1 == vertex).count();

        let mut parts = Vec::new();
        let answer = intersect_observed(&forests, &degrees, &[], |event| {
            let set: Vec<usize> = parts.concat();
            match event {
                Event::Labelled { element, predecessor: None } => {
                    assert!(in_degree(&set, edges[element].1) < k);
                }
                Event::Labelled { element, predecessor: Some(before) }
                    if set.contains(&element) =>
                {
                    assert!(forests.fundamental_circuit(&set, before).unwrap().contains(&element));
                }
                Event::Labelled { element, predecessor: Some(before) } => {
                    assert_eq!(edges[element].1, edges[before].1);
                }
                Event::Augmented { set } => {
                    parts = forests.split_like(set, &parts).unwrap();
                    assert!(
                        parts.len() == k && parts.iter().all(|part| graph.is_independent(part))
                    );
                }
                _ => {}
            }
        })
        .unwrap();

        // The labelled edges connect a vertex that lacks an edge to the rest of a small cut's side.
        for short in (1..vertices).filter(|&vertex| in_degree(&answer.set, vertex) < k) {
            let mut side = BTreeSet::from([short]);
            for _ in 0..vertices {
                for (tail, head) in answer.witness.iter().map(|&edge| edges[edge]) {
                    if side.contains(&tail) || side.contains(&head) {
                        side.extend([tail, head]);
                    }
                }
            }
            let entering =
                edges.iter().filter(|edge| !side.contains(&edge.0) && side.contains(&edge.1));
            assert!(!side.contains(&0) && entering.count() < k);
        }
    });
}
