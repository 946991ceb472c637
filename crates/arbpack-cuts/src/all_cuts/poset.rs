//! The tight sets of a directed graph.
//!
//! A tight set is a subtree of the first tree that holds all that it needs. So the listing takes
//! each vertex as the top of the subtree, and then for each arc that hangs from the set, first
//! takes it in and then forbids it.

use super::elements::NO_CLASS;
use super::order::Order;
use crate::{Error, VertexId};
use arbpack_graph::memory;
use arbpack_graph::sets::Groups;

/// Minimum cuts as a partial order. Each node stands for a set: its own vertices and those of all
/// nodes below it. That set is a minimum cut, and so is the union of any two minimum cuts that
/// overlap. There are no others.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(
    feature = "serde",
    serde(into = "super::saved::SavedPoset", try_from = "super::saved::SavedPoset")
)]
pub struct Poset {
    vertices: Groups<u32>,
    below: Groups<u32>,
    vertex_classes: Vec<u32>,
    pub(super) first_tree: Vec<(u32, u32)>,
}

impl Poset {
    /// A directed graph's kernel has the root as its only merged node.
    pub(super) fn new(order: Order) -> Result<Self, Error> {
        let Order { mut vertex_classes, mut first_tree, needs, nodes, .. } = order;
        if let Some(nodes) = nodes {
            let vertices = memory::collect(
                (0..nodes.len() as u32).filter(|&at| at == 0 || nodes[at as usize] > 0),
            )?;
            vertex_classes =
                memory::collect(nodes.iter().map(|&node| vertex_classes[node as usize]))?;
            let arcs = nodes.iter().map(|&node| first_tree[node as usize]);
            first_tree =
                memory::collect(arcs.map(|(parent, class)| (vertices[parent as usize], class)))?;
        }
        Self::from_parts(vertex_classes, first_tree, needs)
    }

    pub(super) fn from_parts(
        vertex_classes: Vec<u32>,
        first_tree: Vec<(u32, u32)>,
        needs: Groups<u32>,
    ) -> Result<Self, Error> {
        let vertices = Groups::build(needs.len(), |add| {
            let classes = vertex_classes.iter().zip(0..).filter(|&(&class, _)| class != NO_CLASS);
            classes.for_each(|(&class, vertex)| add.to(class, vertex));
        })?;
        Ok(Self { vertices, below: needs, vertex_classes, first_tree })
    }

    /// For each node, its own vertices and the earlier nodes that lie below it. What lies below
    /// those may be left out.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = (Vec<VertexId>, &[u32])> {
        let named = |vertices: &[u32]| vertices.iter().copied().map(VertexId).collect();
        self.vertices.iter().map(named).zip(self.below.iter())
    }

    pub(super) fn vertex_count(&self) -> usize {
        self.first_tree.len()
    }

    /// Every set, once.
    pub(super) fn sets(&self) -> Result<impl Iterator<Item = Vec<VertexId>>, Error> {
        let hanging = Groups::build(self.vertex_count(), |add| {
            let arcs = self.first_tree.iter().filter(|arc| arc.1 != NO_CLASS);
            arcs.for_each(|&(parent, class)| add.to(parent, class));
        })?;
        let marks = memory::filled(self.below.len(), Mark::Open)?;
        let (marked, candidates, choices) = Default::default();
        Ok(Sets {
            poset: self,
            hanging,
            tops: 1..self.vertex_count(),
            marks,
            marked,
            candidates,
            choices,
        })
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    Open,
    Taken,
    Forbidden,
}

/// A class that has been taken in, with the lengths to go back to when it is forbidden.
struct Choice {
    class: u32,
    marked: usize,
    candidates: usize,
    /// The next candidate to try beside it.
    next: usize,
}

struct Sets<'a> {
    poset: &'a Poset,
    /// The classes of the arcs to each vertex's children.
    hanging: Groups<u32>,
    tops: std::ops::Range<usize>,
    marks: Vec<Mark>,
    marked: Vec<u32>,
    candidates: Vec<u32>,
    choices: Vec<Choice>,
}

impl Sets<'_> {
    fn mark(&mut self, class: u32, mark: Mark) {
        self.marks[class as usize] = mark;
        self.marked.push(class);
    }

    fn unmark_from(&mut self, position: usize) {
        self.marked.drain(position..).for_each(|class| self.marks[class as usize] = Mark::Open);
    }

    /// Takes `class` and all below it, and tells whether none of that is forbidden.
    fn take(&mut self, class: u32, next: usize) -> bool {
        let (poset, mut position) = (self.poset, self.marked.len());
        self.choices.push(Choice {
            class,
            marked: position,
            candidates: self.candidates.len(),
            next,
        });
        self.mark(class, Mark::Taken);
        while let Some(&taken) = self.marked.get(position) {
            for &below in poset.below.of(taken) {
                match self.marks[below as usize] {
                    Mark::Open => self.mark(below, Mark::Taken),
                    Mark::Taken => {}
                    Mark::Forbidden => {
                        self.forbid_last();
                        return false;
                    }
                }
            }
            self.candidates
                .extend(poset.vertices.of(taken).iter().flat_map(|&at| self.hanging.of(at)));
            position += 1;
        }
        true
    }

    fn forbid_last(&mut self) {
        if let Some(choice) = self.choices.pop() {
            self.unmark_from(choice.marked);
            self.candidates.truncate(choice.candidates);
            self.mark(choice.class, Mark::Forbidden);
        }
    }
}

impl Iterator for Sets<'_> {
    type Item = Vec<VertexId>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let (class, next) = if let Some(choice) = self.choices.last_mut() {
                let Some(&class) = self.candidates.get(choice.next) else {
                    self.forbid_last();
                    continue;
                };
                choice.next += 1;
                (class, choice.next)
            } else {
                let top = self.tops.next()?;
                self.unmark_from(0);
                let above = self.poset.first_tree[top].1;
                if above != NO_CLASS {
                    self.mark(above, Mark::Forbidden);
                }
                (self.poset.vertex_classes[top], 0)
            };
            if self.marks.get(class as usize) == Some(&Mark::Open) && self.take(class, next) {
                let taken =
                    self.marked.iter().filter(|&&class| self.marks[class as usize] == Mark::Taken);
                return Some(
                    taken
                        .flat_map(|&class| self.poset.vertices.of(class))
                        .copied()
                        .map(VertexId)
                        .collect(),
                );
            }
        }
    }
}
