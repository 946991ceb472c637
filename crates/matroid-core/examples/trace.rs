//! Follows the search for a complete 2-intersection step by step: labels, paths and forests.

use matroid_core::{Error, Event, Graphic, Partition, Union, intersect_observed};

const K: usize = 2;
const ROOT: char = 'a';
const EDGES: [(char, char); 7] =
    [('b', 'c'), ('b', 'c'), ('c', 'b'), ('a', 'b'), ('a', 'c'), ('c', 'd'), ('b', 'd')];

fn name(edge: usize) -> String {
    format!("{}→{} (#{edge})", EDGES[edge].0, EDGES[edge].1)
}

fn names(edges: &[usize]) -> String {
    Vec::from_iter(edges.iter().map(|&edge| name(edge))).join(", ")
}

fn main() -> Result<(), Error> {
    let forests = Union::copies(Graphic::new(EDGES), K)?;
    let degrees =
        Partition::new(EDGES.map(|edge| edge.1), |&head| if head == ROOT { 0 } else { K });

    let mut parts = Vec::new();
    let answer = intersect_observed(&forests, &degrees, &[], |event| match event {
        Event::SearchStarted { set } => println!("search for edge number {}", set.len() + 1),
        Event::Labelled { element, predecessor: None } => {
            println!("  {} enters a vertex that has room", name(element));
        }
        Event::Labelled { element, predecessor: Some(before) } => {
            let is_member = parts.iter().flatten().any(|&member| member == element);
            let reason =
                if is_member { "could make room in the forests for" } else { "could replace" };
            println!("  {} {reason} {}", name(element), name(before));
        }
        Event::PathFound { path } => println!("  augmenting path: {}", names(path)),
        Event::Augmented { set } => {
            parts = forests.split_like(set, &parts).expect("an augmented set is independent");
            for (forest, number) in parts.iter().zip(1..) {
                println!("  forest {number}: {}", names(forest));
            }
        }
        Event::Stuck { labelled } => println!("  stuck, with {} edges labelled", labelled.len()),
        _ => {}
    })?;

    assert_eq!(answer.set.len(), K * 3);
    println!("complete: every vertex but {ROOT} has {K} edges into it");
    Ok(())
}

#[test]
fn runs() -> Result<(), Error> {
    main()
}
