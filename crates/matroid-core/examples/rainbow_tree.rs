//! Looks for a spanning tree with no two edges of one colour, and reads the proof when there is none.

use matroid_core::{Error, Graphic, Matroid, Partition, intersect};

const VERTICES: usize = 5;
const EDGES: [(char, char, &str); 6] = [
    ('a', 'b', "red"),
    ('b', 'c', "green"),
    ('c', 'a', "blue"),
    ('c', 'd', "yellow"),
    ('d', 'e', "yellow"),
    ('e', 'a', "yellow"),
];

/// Prints a largest rainbow forest, and returns whether it spans.
fn report(edges: &[(char, char, &str)]) -> Result<bool, Error> {
    let forests = Graphic::new(edges.iter().map(|&(one, other, _)| (one, other)));
    let colours = Partition::one_each(edges.iter().map(|&(_, _, colour)| colour));
    let answer = intersect(&forests, &colours)?;
    let show = |set: &[usize]| Vec::from_iter(set.iter().map(|&edge| edges[edge]));

    if answer.set.len() == VERTICES - 1 {
        println!("A rainbow spanning tree: {:?}", show(&answer.set));
        return Ok(true);
    }
    let rest: Vec<_> = (0..edges.len()).filter(|edge| !answer.witness.contains(edge)).collect();
    println!("No rainbow spanning tree, which would have {} edges:", VERTICES - 1);
    println!("  a forest holds {} of {:?},", forests.rank(&answer.witness), show(&answer.witness));
    println!("  and a rainbow holds {} of the other edges.", colours.rank(&rest));
    Ok(false)
}

fn main() -> Result<(), Error> {
    assert!(!report(&EDGES)?);
    println!("\nWith a red edge from b to d:");
    assert!(report(&[&EDGES[..], &[('b', 'd', "red")]].concat())?);
    Ok(())
}

#[test]
fn runs() -> Result<(), Error> {
    main()
}
