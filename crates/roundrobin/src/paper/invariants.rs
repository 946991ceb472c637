//! What the paper promises after each raise. Only debug builds ask.

use super::{Forests, Pool, Search};

/// How many arcs must enter each vertex once a tree with these `roots` is added. Empty in a release
/// build.
pub(super) fn degrees_after(forests: &Forests, roots: &[u32]) -> Vec<usize> {
    if !cfg!(debug_assertions) {
        return Vec::new();
    }
    let mut degrees = vec![1; forests.vertex_count()];
    roots.iter().for_each(|&root| degrees[root as usize] = 0);
    arcs(forests).for_each(|(_, head)| degrees[head as usize] += 1);
    degrees
}

fn arcs(forests: &Forests) -> impl Iterator<Item = (u32, u32)> {
    (0..forests.count()).flat_map(|tree| forests.arcs(tree))
}

/// Theorem 2.1: no forest has a cycle, and together they enter each vertex as often as they must.
pub(super) fn is_complete(forests: &Forests, degrees: &[usize]) -> bool {
    let mut entered = vec![0; degrees.len()];
    arcs(forests).for_each(|(_, head)| entered[head as usize] += 1);
    entered == degrees && (0..forests.count()).all(|tree| is_acyclic(forests, tree))
}

fn is_acyclic(forests: &Forests, tree: usize) -> bool {
    let mut first_climb = vec![u32::MAX; forests.vertex_count()];
    (0..first_climb.len() as u32).all(|start| {
        let mut at = Some(start);
        while let Some(vertex) = at.filter(|&vertex| first_climb[vertex as usize] == u32::MAX) {
            first_climb[vertex as usize] = start;
            at = forests.parent(tree, vertex);
        }
        at.is_none_or(|vertex| first_climb[vertex as usize] != start)
    })
}

/// Lemma 2.1: fewer arcs enter the vertices of an unsuccessful search than there are trees that
/// have no root among them. In the last forest, the root of an f-tree does not count as one.
pub(super) fn is_starved(forests: &Forests, pool: &Pool, search: &Search) -> bool {
    let is_rootless = |&tree: &usize| {
        search.reached_vertices().all(|vertex| forests.parent(tree, vertex).is_some())
    };
    let needed = 1 + (0..forests.count() - 1).filter(is_rootless).count();
    let enters = |&(tail, head): &(u32, u32)| search.reached(head) && !search.reached(tail);
    let is_closed = |head| pool.tails(head).iter().all(|&tail| search.reached(tail));
    search.reached_vertices().all(is_closed) && arcs(forests).filter(enters).count() < needed
}

#[cfg(test)]
mod tests {
    use super::super::forests::Link;
    use super::*;

    #[test]
    fn a_cycle_or_a_wrong_degree_is_seen() {
        let is_complete_with = |links: [Link; 2]| {
            let mut forests = Forests::new(3);
            forests.push().unwrap();
            forests.links_mut(0)[1..].copy_from_slice(&links);
            is_complete(&forests, &[0, 1, 1])
        };
        assert!(is_complete_with([Link::down_from(0), Link::down_from(1)]));
        assert!(!is_complete_with([Link::down_from(2), Link::down_from(1)]));
        assert!(!is_complete_with([Link::down_from(0), Link::up_to(1)]));
    }

    #[test]
    fn a_set_with_a_free_arc_into_it_is_not_starved() {
        struct Nothing;
        impl super::super::Goal for Nothing {}
        let graph = arbpack_graph::Graph::directed(2, &[(0, 1)]).unwrap();
        let (mut forests, mut search) = (Forests::new(2), Search::new(2).unwrap());
        forests.push().unwrap();
        let empty = Pool::with_room(&[0, 0]).unwrap();
        assert!(!search.run((&forests, &empty), 1, 0, &mut Nothing).unwrap());
        assert!(is_starved(&forests, &empty, &search));
        let pool = Pool::new(&graph, arbpack_graph::Orientation::Away).unwrap();
        assert!(!is_starved(&forests, &pool, &search));
    }
}
