//! That no tight set is missing.
//!
//! Given a complete λ-intersection, a set without the root is tight just when it is connected in
//! every tree and no unused arc enters it. So the least tight set around some vertices is their
//! *closure* under those two rules, and there is none if the closure holds the root.

use super::{Effort, Stop};
use crate::graph::Usage;
use crate::rejection::ensure;
use crate::{Graph, Orientation, Tree};

/// A tree that hangs from vertex 0, and the part of it that the closure spans.
struct Rooted {
    parents: Vec<u32>,
    depths: Vec<u32>,
    top: u32,
    /// The last closure that spanned each vertex here.
    spanned_by: Vec<usize>,
}

impl Rooted {
    fn new(vertices: usize, tree: &Tree) -> Self {
        let mut neighbours = vec![Vec::new(); vertices];
        for arc in tree.arcs {
            neighbours[arc.from as usize].push(arc.to);
            neighbours[arc.to as usize].push(arc.from);
        }
        let (mut parents, mut depths, mut stack) =
            (vec![0; vertices], vec![0; vertices], vec![0u32]);
        while let Some(vertex) = stack.pop() {
            let (parent, depth) = (parents[vertex as usize], depths[vertex as usize]);
            for &child in
                neighbours[vertex as usize].iter().filter(|&&child| vertex == 0 || child != parent)
            {
                (parents[child as usize], depths[child as usize]) = (vertex, depth + 1);
                stack.push(child);
            }
        }
        Self { parents, depths, top: 0, spanned_by: vec![usize::MAX; vertices] }
    }

    /// Connects `vertex` to what closure number `closure` spans. Appends the child of each new arc.
    fn connect(&mut self, closure: usize, mut vertex: u32, children: &mut Vec<u32>) {
        while self.spanned_by[vertex as usize] != closure {
            if self.depths[vertex as usize] >= self.depths[self.top as usize] {
                self.spanned_by[vertex as usize] = closure;
                children.push(vertex);
                vertex = self.parents[vertex as usize];
            } else {
                children.push(self.top);
                self.top = self.parents[self.top as usize];
                self.spanned_by[self.top as usize] = closure;
            }
        }
    }
}

/// Checks that the closure of each vertex, and of each arc of the first tree, is the smallest of
/// the tight `sets` that holds it. `trees` must be a complete intersection with one tree or more.
pub(super) fn check(
    graph: &Graph,
    orientation: Orientation,
    trees: &[Tree],
    sets: &[Vec<u32>],
    effort: &mut Effort,
) -> Result<(), Stop> {
    let vertices = graph.vertices;
    let mut usage = Usage::new(graph);
    for tree in trees {
        tree.arcs.iter().try_for_each(|&arc| usage.take(arc, tree.count))?;
    }
    let mut unused = vec![Vec::new(); vertices];
    for arc in graph.arcs().filter(|&arc| usage.left(arc) > 0) {
        let (parent, child) = orientation.parent_and_child(arc);
        unused[child as usize].push(parent);
    }
    let mut trees: Vec<Rooted> = trees.iter().map(|tree| Rooted::new(vertices, tree)).collect();

    // Seed 2v is vertex v, and seed 2v + 1 its arc in the first tree. Each has the size and the
    // position of its smallest set.
    const NO_SET: (usize, usize) = (usize::MAX, 0);
    let mut smallest = vec![NO_SET; 2 * vertices];
    let mut last_set = vec![usize::MAX; vertices];
    for (position, set) in sets.iter().enumerate() {
        set.iter().for_each(|&vertex| last_set[vertex as usize] = position);
        for &vertex in set {
            let holds_arc = last_set[trees[0].parents[vertex as usize] as usize] == position;
            for least in &mut smallest[2 * vertex as usize..][..1 + usize::from(holds_arc)] {
                *least = (set.len(), position).min(*least);
            }
        }
    }

    // A closure that comes to hold an earlier seed with the same smallest set is that set too.
    let (mut last_closure, mut children) = (vec![usize::MAX; vertices], Vec::new());
    for seed in 2..2 * vertices {
        let is_settled = |other: usize| other < seed && smallest[other] == smallest[seed];
        let start = (seed / 2) as u32;
        for tree in &mut trees {
            (tree.top, tree.spanned_by[start as usize]) = (start, seed);
        }
        let mut waiting =
            vec![start, if seed % 2 == 1 { trees[0].parents[start as usize] } else { start }];
        let (mut size, mut settled) = (0, false);
        while !settled && let Some(vertex) = waiting.pop() {
            if std::mem::replace(&mut last_closure[vertex as usize], seed) == seed {
                continue;
            }
            size += 1;
            settled = is_settled(2 * vertex as usize);
            let before = waiting.len();
            waiting.extend(&unused[vertex as usize]);
            for (position, tree) in trees.iter_mut().enumerate() {
                tree.connect(seed, vertex, &mut children);
                settled |= position == 0
                    && children.iter().any(|&child| is_settled(2 * child as usize + 1));
                waiting.extend(
                    children.drain(..).flat_map(|child| [child, tree.parents[child as usize]]),
                );
            }
            effort.spend(trees.len() + waiting.len() - before)?;
        }
        ensure!(settled || size == smallest[seed].0, Bound, "the structure lacks a minimum cut");
    }
    Ok(())
}
