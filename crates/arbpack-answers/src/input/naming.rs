//! What solvers return, in the file's names, ids and units.

use super::Input;
use crate::answer::{Cut, Edge, Name, Proof, Set, Tree};
use crate::values::tiny;
use arbpack::{Arborescence, Arc, EdgeId, VertexId};
use arbpack_io::Decimal;

impl Input {
    pub fn set(&self, vertices: &[VertexId]) -> Set<'_> {
        vertices.iter().map(|&vertex| self.name(vertex)).collect()
    }

    pub fn sets(&self, sets: &[Vec<VertexId>]) -> Vec<Set<'_>> {
        sets.iter().map(|set| self.set(set)).collect()
    }

    /// Edges as the file has them.
    pub fn edges(&self, edges: &[EdgeId]) -> Vec<Edge<'_>> {
        let arc = |&edge: &EdgeId| {
            let (from, to) = self.file.edges[edge.index()];
            self.arc(&Arc { edge, from: VertexId(from), to: VertexId(to) })
        };
        edges.iter().map(arc).collect()
    }

    pub fn all_edges(&self) -> Vec<Edge<'_>> {
        self.edges(&(0..self.file.edges.len() as u32).map(EdgeId).collect::<Vec<_>>())
    }

    /// The vertices that are not in `set`.
    pub fn others(&self, set: &[Name]) -> Set<'_> {
        let mut outside = vec![true; self.size().vertices];
        set.iter()
            .filter_map(|name| self.find(name))
            .for_each(|vertex| outside[vertex.index()] = false);
        self.vertices().filter(|at| outside[at.index()]).map(|at| self.name(at)).collect()
    }

    /// The capacity of the edge with this id in the file, if there are capacities.
    pub fn capacity(&self, id: usize) -> Option<Decimal> {
        let (column, edge) = (self.capacities.as_ref()?, self.find_edge(id)?.index());
        let units = *column.units.get(edge)?;
        let given = column
            .numbers
            .as_ref()
            .map(|numbers| numbers.get(edge))
            .filter(|number| !number.is_infinite());
        Some(given.map_or(self.amount(units), |number| {
            Decimal::from_units(number.digits, -number.exponent)
        }))
    }

    fn arc(&self, arc: &Arc) -> Edge<'_> {
        Edge { id: self.edge_id(arc.edge), from: self.name(arc.from), to: self.name(arc.to) }
    }

    pub fn cut(&self, cut: &arbpack::Cut) -> Cut<'_> {
        let mut edges = [&cut.edges[..], &tiny::leaving(self, &cut.side)].concat();
        edges.sort_unstable();
        Cut { side: self.set(&cut.side), vertices: None, edges: self.edges(&edges) }
    }

    pub fn tree(&self, arcs: &[Arc], count: u64) -> Tree<'_> {
        let edges = arcs.iter().map(|arc| self.arc(arc)).collect();
        Tree { roots: None, count: self.amount(count), depth: None, edges, sends: None }
    }

    pub fn arborescence(&self, tree: &Arborescence) -> Tree<'_> {
        Tree {
            roots: Some(self.set(&tree.roots)),
            depth: Some(tree.depth),
            ..self.tree(&tree.arcs, tree.count)
        }
    }

    pub fn paths(&self, paths: &[arbpack_cuts::Path]) -> Vec<Tree<'_>> {
        paths.iter().map(|path| self.tree(&path.arcs, path.count)).collect()
    }

    /// Each vertex with its amount, in the unit of the costs.
    pub fn priced(&self, amounts: &[i128]) -> Vec<(Name<'_>, Decimal)> {
        let priced = |(&units, vertex)| {
            (self.name(VertexId(vertex)), Decimal::from_units(units, self.cost_scale()))
        };
        amounts.iter().zip(0..).map(priced).collect()
    }

    pub fn proof(&self, proof: &roundrobin::Proof) -> Proof<'_> {
        let trees = |trees: &[arbpack::Tree]| {
            Some(trees.iter().map(|tree| self.tree(&tree.arcs, tree.count)).collect())
        };
        Proof {
            root: Some(self.name(proof.root)),
            away: trees(&proof.away),
            toward: trees(&proof.toward),
            ..Proof::default()
        }
    }
}
