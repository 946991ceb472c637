//! The least tight set around each vertex and each tree arc.
//!
//! A tight set that holds a tree arc *needs* both its ends and its cycle in the next tree. One that
//! holds a vertex needs the cycles of its free arcs. A *class* is a strong component of this
//! relation, and stands for the tight set of all that it needs. What needs the root is in no tight
//! set.

use super::bulk;
use super::walk::{Element, Search};
use crate::{Error, Graph, Method, Options};
use roundrobin::engine::{Forests, Pool};
use roundrobin::memory;
use roundrobin::sets::Groups;

/// The class of what is in no tight set.
pub(super) const NO_CLASS: u32 = u32::MAX;

/// The classes, numbered so that each needs only earlier ones.
pub(super) struct Order {
    pub vertex_classes: Vec<u32>,
    /// For each vertex but the root, its parent in the first tree and the class of the arc between.
    pub first_tree: Vec<(u32, u32)>,
    /// The classes that each class needs directly.
    pub needs: Groups<u32>,
    /// For each head, the sorted tails of the arcs that enter its least tight set.
    critical: Groups<u32>,
}

impl Order {
    /// The order from a complete intersection at root 0, and its free arcs.
    pub fn new(
        graph: &Graph,
        forests: &Forests,
        pool: &Pool,
        options: &Options,
    ) -> Result<Self, Error> {
        let mut search = Search::new(forests, pool)?;
        if options.method == Method::Auto {
            bulk::settle_large_classes(&mut search, options)?;
        }
        search.settle(|_| true, options)?;
        let (Search { vertices, elements, needs, .. }, class) = (search, Element::class);
        let mut rows = elements.chunks_exact(vertices as usize);
        let vertex_classes = memory::collect(rows.next().into_iter().flatten().map(class))?;
        let mut critical = Groups::build(vertices as usize, |add| {
            for (tree, row) in rows.clone().enumerate().filter(|_| graph.is_directed()) {
                for child in 1..vertices {
                    let (tail, head) = forests.links(tree)[child as usize].arc(child);
                    if class(&row[child as usize]) != vertex_classes[head as usize] {
                        add.to(head, tail);
                    }
                }
            }
        })?;
        (0..vertices).for_each(|head| critical.of_mut(head).sort_unstable());
        let first_tree =
            memory::collect(rows.next().into_iter().flatten().map(|arc| (arc.parent, class(arc))))?;
        Ok(Self { vertex_classes, first_tree, needs, critical })
    }

    /// Whether an arc of a directed graph enters some tight set.
    pub fn is_critical(&self, tail: u32, head: u32) -> bool {
        self.critical.of(head).binary_search(&tail).is_ok()
    }
}
