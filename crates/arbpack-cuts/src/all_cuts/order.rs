//! The least tight set around each vertex and each tree arc, ordered by inclusion.

use super::classes::Classes;
use super::elements::{Element, Elements, NO_CLASS};
use super::{large_classes, needs};
use crate::{Error, Graph, Method, Options};
use arbpack_graph::sets::Groups;
use arbpack_graph::{Orientation, memory};
use roundrobin::engine::Forests;

/// The classes, numbered so that each needs only earlier ones.
pub(super) struct Order {
    pub vertex_classes: Vec<u32>,
    /// For each vertex but the root, its parent in the first tree and the class of the arc between.
    pub first_tree: Vec<(u32, u32)>,
    /// Classes that each class needs. In a directed graph all others follow from them. In an
    /// undirected one they are those that no earlier class needs.
    pub needs: Groups<u32>,
    /// For each head, the sorted tails of the arcs that enter its least tight set.
    critical: Groups<u32>,
    /// Where all the above is about a kernel, the node of each vertex.
    pub nodes: Option<Vec<u32>>,
}

impl Order {
    /// The order from a complete intersection at root 0.
    pub fn new(
        graph: &Graph,
        forests: &Forests,
        orientation: Orientation,
        options: &Options,
    ) -> Result<Self, Error> {
        let free = forests.free_arcs(graph, orientation)?;
        let elements = Elements::new(forests, &free)?;
        let meter = options.meter("tight sets", Some(elements.all.len() as u64));
        let mut classes = Classes::new(elements, meter);
        if options.method == Method::Auto {
            large_classes::settle(&mut classes)?;
        }
        classes.settle(|_| true)?;
        let mut needs = needs::first(&mut classes)?;
        if graph.is_directed() {
            needs = needs::all(&mut classes, &needs)?;
        }
        let (Elements { vertices, all: elements, .. }, class) = (classes.elements, Element::class);
        let mut rows = elements.chunks_exact(vertices as usize);
        let vertex_classes = memory::collect(rows.next().into_iter().flatten().map(class))?;
        let mut critical = Groups::build(vertices as usize, |add| {
            for (tree, row) in rows.clone().enumerate().filter(|_| graph.is_directed()) {
                for ((tail, head), child) in forests.arcs(tree).zip(1..) {
                    if class(&row[child]) != vertex_classes[head as usize] {
                        add.to(head, tail);
                    }
                }
            }
        })?;
        (0..vertices).for_each(|head| critical.of_mut(head).sort_unstable());
        let first_tree =
            memory::collect(rows.next().into_iter().flatten().map(|arc| (arc.parent, class(arc))))?;
        Ok(Self { vertex_classes, first_tree, needs, critical, nodes: None })
    }

    /// The order without a tight set.
    pub fn empty(vertices: usize) -> Result<Self, Error> {
        let (needs, critical) = (Groups::default(), Groups::build(1, |_| {})?);
        let root = Self {
            vertex_classes: vec![NO_CLASS],
            first_tree: vec![(0, NO_CLASS)],
            needs,
            critical,
            nodes: None,
        };
        Ok(root.of_nodes(memory::filled(vertices, 0)?))
    }

    /// Takes this as the order of a kernel with these `nodes`.
    pub fn of_nodes(self, nodes: Vec<u32>) -> Self {
        Self { nodes: Some(nodes), ..self }
    }

    /// Whether an arc of a directed graph enters some tight set.
    pub fn is_critical(&self, tail: u32, head: u32) -> bool {
        let node = |vertex: u32| self.nodes.as_ref().map_or(vertex, |nodes| nodes[vertex as usize]);
        self.critical.of(node(head)).binary_search(&node(tail)).is_ok()
    }
}
