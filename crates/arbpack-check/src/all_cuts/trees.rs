//! A complete intersection at vertex 0, and what its vertices and arcs need.
//!
//! A set without the root is tight just when it is connected in every tree and no unused arc enters
//! it. So a tight set that holds a tree arc *needs* its ends, and the path between them in the next
//! tree. One that holds a vertex needs the paths from the tails of its unused arcs. An *element*, a
//! vertex or tree arc, has as its least tight set all that it needs, unless that holds the root.

use super::lists::Lists;
use crate::graph::Usage;
use crate::rejection::{Rejection, ensure};
use crate::{Arc, Graph, Orientation, Tree};

/// A tree that hangs from vertex 0. An arc is named by its child.
pub(super) struct Rooted {
    pub parents: Vec<u32>,
    pub depths: Vec<u32>,
    /// An ancestor, such that any path up is O(log n) jumps and single arcs (Myers, 1983).
    jumps: Vec<u32>,
}

impl Rooted {
    fn new(vertices: usize, tree: &Tree) -> Self {
        let ways = tree.arcs.iter().flat_map(|arc| [(arc.from, arc.to), (arc.to, arc.from)]);
        let neighbours = Lists::gather(vertices, ways);
        let [mut parents, mut depths, mut jumps] = [(); 3].map(|()| vec![0u32; vertices]);
        let mut stack = vec![0u32];
        while let Some(vertex) = stack.pop() {
            let (above, depth, jump) =
                (parents[vertex as usize], depths[vertex as usize], jumps[vertex as usize]);
            let beyond = jumps[jump as usize];
            let doubles =
                depth - depths[jump as usize] == depths[jump as usize] - depths[beyond as usize];
            for &child in neighbours.of(vertex).iter().filter(|&&child| child != above) {
                (parents[child as usize], depths[child as usize]) = (vertex, depth + 1);
                jumps[child as usize] = if doubles { beyond } else { vertex };
                stack.push(child);
            }
        }
        Self { parents, depths, jumps }
    }

    /// Calls `visit` with pieces that make up the path between two vertices: a vertex, and whether
    /// the piece is its jump rather than its arc.
    fn path(&self, mut ends: [u32; 2], mut visit: impl FnMut(u32, bool)) {
        let depth = |vertex: u32| self.depths[vertex as usize];
        while ends[0] != ends[1] {
            ends.sort_by_key(|&end| std::cmp::Reverse(depth(end)));
            let jumps = ends.map(|end| self.jumps[end as usize]);
            let is_level = depth(ends[0]) == depth(ends[1]);
            let by_jump =
                if is_level { jumps[0] != jumps[1] } else { depth(jumps[0]) >= depth(ends[1]) };
            for end in 0..1 + usize::from(is_level) {
                visit(ends[end], by_jump);
                ends[end] = if by_jump { jumps[end] } else { self.parents[ends[end] as usize] };
            }
        }
    }
}

pub(super) struct Trees {
    pub rooted: Vec<Rooted>,
    /// For each head, the tails of its unused arcs.
    pub unused: Lists,
}

impl Trees {
    /// `trees` must be a complete intersection with one tree or more.
    pub fn new(graph: &Graph, orientation: Orientation, trees: &[Tree]) -> Result<Self, Rejection> {
        let fits = (2 * trees.len() as u64 + 1) * (graph.vertices as u64) < u32::MAX.into();
        ensure!(fits, Overflow, "the proof has too many arcs");
        let mut usage = Usage::new(graph);
        for tree in trees {
            tree.arcs.iter().try_for_each(|&arc| usage.take(arc, tree.count))?;
        }
        let unused = graph
            .arcs()
            .filter(|&arc| usage.left(arc) > 0)
            .map(|arc| orientation.parent_and_child(arc));
        Ok(Self {
            rooted: trees.iter().map(|tree| Rooted::new(graph.vertices, tree)).collect(),
            unused: Lists::gather(graph.vertices, unused.map(|(tail, head)| (head, tail))),
        })
    }

    /// The number of the arc above `child` among the nodes of [`Trees::needs`]. Vertices come first,
    /// then each tree's arcs, then each tree's jumps.
    pub fn element(&self, tree: usize, child: u32) -> u32 {
        ((tree + 1) * self.unused.len()) as u32 + child
    }

    /// The same for an arc as its tree lists it.
    pub fn element_of(&self, tree: usize, Arc { from, to, .. }: Arc) -> u32 {
        let depths = &self.rooted[tree].depths;
        self.element(tree, if depths[from as usize] > depths[to as usize] { from } else { to })
    }

    /// What each element needs. A jump stands for the arcs that it spans, so a path takes O(log n)
    /// entries.
    pub fn needs(&self) -> Lists {
        let (vertices, count, mut needs) =
            (0..self.unused.len() as u32, self.rooted.len(), Lists::new());
        let piece = |tree: usize, vertex, is_jump: bool| {
            self.element(tree + count * usize::from(is_jump), vertex)
        };
        let add_path = |needs: &mut Lists, tree: usize, ends| {
            self.rooted[tree]
                .path(ends, |vertex, is_jump| needs.items.push(piece(tree, vertex, is_jump)));
        };
        for head in vertices.clone() {
            self.unused.of(head).iter().for_each(|&tail| add_path(&mut needs, 0, [tail, head]));
            needs.close([]);
        }
        for (tree, Rooted { parents, .. }) in self.rooted.iter().enumerate() {
            for child in vertices.clone() {
                add_path(&mut needs, (tree + 1) % count, [child, parents[child as usize]]);
                needs.close([child, parents[child as usize]]);
            }
        }
        for (tree, Rooted { parents, jumps, .. }) in self.rooted.iter().enumerate() {
            for child in vertices.clone() {
                let parent = parents[child as usize];
                if jumps[child as usize] != parent {
                    needs
                        .items
                        .extend([parent, jumps[parent as usize]].map(|at| piece(tree, at, true)));
                }
                needs.close([piece(tree, child, false)]);
            }
        }
        needs
    }
}
