//! From the names and ids of an answer to the plain numbers that the checkers take.

use super::required;
use crate::answer::{Cut, Edge, Name, Proof, Set, Tree};
use crate::input::Input;
use crate::values::tiny;
use anyhow::{Context, Result, ensure};
use arbpack::{EdgeId, VertexId};
use arbpack_check::{self as check, Arc, Graph, Orientation};
use arbpack_io::Decimal;

pub struct Plain<'a> {
    pub input: &'a Input,
    pub graph: Graph<'a>,
    edges: &'a [(u32, u32)],
    capacities: Option<&'a [u64]>,
}

/// The side and the edges.
pub struct PlainCut(pub Vec<u32>, pub Vec<u32>);

impl PlainCut {
    pub fn view(&self) -> check::Cut<'_> {
        check::Cut { side: &self.0, edges: &self.1 }
    }
}

/// The arcs and the count of each tree.
pub struct PlainTrees(pub Vec<(Vec<Arc>, u64)>);

impl PlainTrees {
    pub fn view(&self) -> Vec<check::Tree<'_>> {
        self.0.iter().map(|(arcs, count)| check::Tree { arcs, count: *count }).collect()
    }
}

pub fn orientation(toward: bool) -> Orientation {
    if toward { Orientation::Toward } else { Orientation::Away }
}

impl<'a> Plain<'a> {
    /// `edges` are those of the input, and perhaps new ones after them.
    pub fn new(
        input: &'a Input,
        edges: &'a [(u32, u32)],
        capacities: Option<&'a [u64]>,
    ) -> Result<Self> {
        let graph = Graph::new(input.file.directed, input.size().vertices, edges)?;
        Ok(Self {
            input,
            graph: capacities.map_or(Ok(graph), |values| graph.with_capacities(values))?,
            edges,
            capacities,
        })
    }

    pub fn for_solver(&self) -> Result<roundrobin::Graph<'a>> {
        let graph = roundrobin::Graph::new(
            self.input.file.directed,
            self.input.size().vertices,
            self.edges,
        )?;
        Ok(match self.capacities {
            Some(capacities) => graph.with_capacities(capacities)?,
            None => graph,
        })
    }

    pub fn units(&self, amount: &Option<Decimal>, name: &str) -> Result<u64> {
        self.input.units(*required(amount, name)?).with_context(|| format!("\"{name}\""))
    }

    /// The amount of so many units, to be shown.
    pub fn amount(&self, units: u64) -> Decimal {
        self.input.amount(units)
    }

    pub fn vertex(&self, name: &str) -> Result<u32> {
        Ok(self.input.find(name).with_context(|| format!("the graph has no vertex \"{name}\""))?.0)
    }

    pub fn set(&self, names: &[Name]) -> Result<Vec<u32>> {
        names.iter().map(|name| self.vertex(name)).collect()
    }

    pub fn sets(&self, sets: &[Set]) -> Result<Vec<Vec<u32>>> {
        sets.iter().map(|set| self.set(set)).collect()
    }

    /// Also checks that the edge has these ends.
    pub fn arc(&self, Edge { id, from, to }: &Edge) -> Result<Arc> {
        let found = self
            .input
            .find_edge(*id)
            .and_then(|edge| Some((edge.0, *self.edges.get(edge.index())?)));
        let (edge, ends) = found.with_context(|| format!("the graph has no edge {id}"))?;
        let arc = Arc { edge, from: self.vertex(from)?, to: self.vertex(to)? };
        let fits =
            ends == (arc.from, arc.to) || !self.input.file.directed && ends == (arc.to, arc.from);
        ensure!(fits, "edge {id} does not run from \"{from}\" to \"{to}\"");
        Ok(arc)
    }

    pub fn edges(&self, edges: &[Edge]) -> Result<Vec<u32>> {
        edges.iter().map(|edge| Ok(self.arc(edge)?.edge)).collect()
    }

    pub fn cut(&self, cut: &Cut) -> Result<PlainCut> {
        ensure!(cut.vertices.is_none(), "this kind of cut has no \"vertices\"");
        let side = self.set(&cut.side)?;
        let tiny = tiny::leaving(self.input, &Vec::from_iter(side.iter().copied().map(VertexId)));
        Ok(PlainCut(side, self.edges_but(&cut.edges, &tiny)?))
    }

    /// The edges without the `tiny` ones, which must be among them and which checkers do not see.
    pub fn edges_but(&self, edges: &[Edge], tiny: &[EdgeId]) -> Result<Vec<u32>> {
        let edges = self.edges(edges)?.into_iter();
        let (mut listed, others): (Vec<_>, _) =
            edges.partition(|&edge| tiny.binary_search(&EdgeId(edge)).is_ok());
        listed.sort_unstable();
        ensure!(
            listed.into_iter().map(EdgeId).eq(tiny.iter().copied()),
            "an edge of a tiny capacity is not listed once"
        );
        Ok(others)
    }

    /// The same as [`Plain::units`], for a value that was asked.
    pub fn asked(&self, amount: &Option<Decimal>, name: &str) -> Result<u64> {
        self.input.asked_units(*required(amount, name)?).with_context(|| format!("\"{name}\""))
    }

    /// The value of an answer's cut. With a `root`, also checks that the cut bounds its trees.
    pub fn cut_value(&self, cut: &Option<Cut>, root: Option<u32>, way: Orientation) -> Result<u64> {
        let cut = self.cut(required(cut, "cut")?)?;
        let value = check::cut(&self.graph, None, cut.view())?;
        if let Some(root) = root {
            check::at_most_trees(&self.graph, root, way, value, cut.view())?;
        }
        Ok(value)
    }

    pub fn trees(&self, trees: &[Tree]) -> Result<PlainTrees> {
        ensure!(
            trees.iter().all(|tree| tree.sends.is_none()),
            "this kind of tree has no \"sends\""
        );
        let arcs =
            |tree: &Tree| tree.edges.iter().map(|edge| self.arc(edge)).collect::<Result<_>>();
        trees
            .iter()
            .map(|tree| Ok((arcs(tree)?, self.units(&Some(tree.count), "count")?)))
            .collect::<Result<_>>()
            .map(PlainTrees)
    }

    /// Calls `check` with the intersections of the `proofs`.
    pub fn with_proofs<T>(
        &self,
        proofs: &[Proof],
        check: impl FnOnce(&[check::Proof]) -> Result<T>,
    ) -> Result<T> {
        let trees = |trees: &Option<Vec<Tree>>| self.trees(trees.as_deref().unwrap_or_default());
        let own = |proof: &Proof| {
            Ok((
                self.vertex(required(&proof.root, "root")?)?,
                [trees(&proof.away)?, trees(&proof.toward)?],
            ))
        };
        let owned = proofs.iter().map(own).collect::<Result<Vec<_>>>()?;
        let trees: Vec<_> = owned
            .iter()
            .map(|(root, ways)| (*root, ways.each_ref().map(PlainTrees::view)))
            .collect();
        check(
            &trees
                .iter()
                .map(|(root, [away, toward])| check::Proof { root: *root, away, toward })
                .collect::<Vec<_>>(),
        )
    }
}
