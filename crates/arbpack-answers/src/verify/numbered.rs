//! From the names and ids of an answer to the libraries' own types, whose `verify` has the checker judge them.

use super::plain::Plain;
use super::required;
use crate::answer::{self, Name};
use anyhow::{Result, ensure};
use arbpack::{Arc, Cut, Dual, EdgeId, Merge, VertexId};
use arbpack_cuts::{Path, Proof, Splits, Tree};
use arbpack_io::Decimal;

impl Plain<'_> {
    pub fn vertices(&self, names: &[Name]) -> Result<Vec<VertexId>> {
        names.iter().map(|name| self.vertex(name).map(VertexId)).collect()
    }

    pub fn vertex_sets(&self, sets: &[answer::Set]) -> Result<Vec<Vec<VertexId>>> {
        sets.iter().map(|set| self.vertices(set)).collect()
    }

    /// With the value of the edges that it lists.
    pub fn numbered_cut(&self, cut: &answer::Cut) -> Result<Cut> {
        let cut = self.cut(cut)?;
        let value = arbpack_check::cut(&self.graph, None, cut.view())?;
        Ok(Cut::new(
            cut.0.into_iter().map(VertexId).collect(),
            cut.1.into_iter().map(EdgeId).collect(),
            value,
        ))
    }

    /// Has `make` turn each tree's arcs and count into a value.
    pub fn counted_arcs<T>(
        &self,
        trees: &[answer::Tree],
        make: fn(Vec<Arc>, u64) -> T,
    ) -> Result<Vec<T>> {
        let arc = |arc: arbpack_check::Arc| Arc {
            edge: EdgeId(arc.edge),
            from: VertexId(arc.from),
            to: VertexId(arc.to),
        };
        Ok(self
            .trees(trees)?
            .0
            .into_iter()
            .map(|(arcs, count)| make(arcs.into_iter().map(arc).collect(), count))
            .collect())
    }

    pub fn paths(&self, paths: &[answer::Tree]) -> Result<Vec<Path>> {
        ensure!(
            paths.iter().all(|path| path.roots.is_none() && path.depth.is_none()),
            "a path has no roots and no depth"
        );
        self.counted_arcs(paths, Path::new)
    }

    pub fn flows(&self, proof: &Option<answer::Proof>) -> Result<Option<Vec<Vec<Path>>>> {
        proof
            .as_ref()
            .map(|proof| {
                required(&proof.flows, "flows")?.iter().map(|paths| self.paths(paths)).collect()
            })
            .transpose()
    }

    /// An amount for each vertex in the unit of the costs: 0 for those that are not listed.
    pub fn prices(&self, listed: &Option<Vec<(Name, Decimal)>>, field: &str) -> Result<Vec<i128>> {
        let mut prices = vec![0; self.input.size().vertices];
        for (name, price) in required(listed, field)? {
            prices[self.vertex(name)? as usize] = price.in_units(self.input.cost_scale())?;
        }
        Ok(prices)
    }

    pub fn dual(&self, proof: &answer::Proof) -> Result<Dual> {
        let mut dual = Dual::default();
        dual.prices = self.prices(&proof.prices, "prices")?;
        for (one, other, level) in required(&proof.merges, "merges")? {
            let ends = (VertexId(self.vertex(one)?), VertexId(self.vertex(other)?));
            dual.merges.push(Merge { ends, level: level.in_units(self.input.cost_scale())? });
        }
        Ok(dual)
    }

    pub fn splits(&self, proof: &answer::Proof) -> Result<Splits> {
        let (named, mut splits) = (required(&proof.splits, "splits")?, Splits::default());
        (splits.order, splits.positions) = (self.vertices(&named.order)?, named.positions.clone());
        Ok(splits)
    }

    pub fn proof(&self, proof: &answer::Proof) -> Result<Proof> {
        let trees = |trees: &Option<Vec<_>>| {
            self.counted_arcs(trees.as_deref().unwrap_or_default(), Tree::new)
        };
        Ok(Proof::new(
            VertexId(self.vertex(required(&proof.root, "root")?)?),
            trees(&proof.away)?,
            trees(&proof.toward)?,
        ))
    }
}
