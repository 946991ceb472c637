//! The graph files that the programs read: one `tail head` or `tail head value` a line, with
//! vertices numbered from 0. A file is removed when its handle is dropped.

use super::bench::Bench;
use anyhow::{Result, ensure};
use arbpack_testkit::{Column, Family, Graph, Network, Rng, VertexOrder};
use std::io::{self, BufWriter, Write};
use std::path::Path;
use tempfile::TempPath;

/// A graph in memory and on disk.
pub struct GraphFile {
    pub name: String,
    pub graph: Graph,
    path: TempPath,
}

impl GraphFile {
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The first three cells of a row: name, vertices and edges.
    pub fn cells(&self) -> Vec<String> {
        let [vertices, edges] = [self.graph.vertices, self.graph.edges.len()];
        vec![self.name.clone(), super::table::count(vertices), super::table::count(edges)]
    }
}

impl Bench<'_> {
    /// Writes `family` at `scale` times `--scale`.
    pub fn family(&self, family: Family, scale: f64) -> Result<GraphFile> {
        self.write(family.name(), family.build(self.seed, scale * self.scale), None)
    }

    /// Writes each of `families` that is wanted, when its turn comes.
    pub fn families(
        &self,
        families: impl IntoIterator<Item = Family>,
        scale: f64,
    ) -> impl Iterator<Item = Result<GraphFile>> {
        families
            .into_iter()
            .filter(|family| self.wants(family.name()))
            .map(move |family| self.family(family, scale))
    }

    /// Writes `network` at `scale` times `--scale`, with these capacities.
    pub fn network(
        &self,
        network: Network,
        scale: f64,
        order: VertexOrder,
        column: Column,
    ) -> Result<GraphFile> {
        let (graph, rng) =
            (network.build(self.seed, scale * self.scale, order), &mut Rng::new(!self.seed));
        let values: Vec<_> = graph.edges.iter().map(|_| column.draw(rng)).collect();
        self.write(network.name, graph, Some(&values[..]).filter(|_| column != Column::None))
    }

    /// Writes the graph of this file in `--graphs`, if that is given and the graph is wanted.
    pub fn public_graph(&self, file_name: &str, directed: bool) -> Option<Result<GraphFile>> {
        let name = file_name.rsplit_once('.').map_or(file_name, |(name, _)| name);
        let path = self.settings.graphs.as_ref().filter(|_| self.wants(name))?.join(file_name);
        Some(arbpack_io::read_path(path, &Default::default()).map_err(Into::into).and_then(
            |file| {
                self.write(
                    name,
                    Graph { directed, vertices: file.names.len(), edges: file.edges },
                    None,
                )
            },
        ))
    }

    /// Writes `graph` with a value from 1 to 10⁶ for each edge.
    pub fn with_random_values(&self, name: &str, graph: Graph) -> Result<GraphFile> {
        let rng = &mut Rng::new(self.seed);
        let values: Vec<_> =
            graph.edges.iter().map(|_| rng.between(1..=1_000_000) as f64).collect();
        self.write(name, graph, Some(&values))
    }

    /// Writes `graph`, with `values` as a third column, which our binary calls `weight`.
    pub fn write(&self, name: &str, graph: Graph, values: Option<&[f64]>) -> Result<GraphFile> {
        let complete = values.is_none_or(|values| values.len() == graph.edges.len());
        ensure!(complete, "{name} needs one value for each edge");
        let path = self.scratch(name, |file| {
            graph.edges.iter().enumerate().try_for_each(|(edge, (tail, head))| match values {
                Some(values) => writeln!(file, "{tail} {head} {}", values[edge]),
                None => writeln!(file, "{tail} {head}"),
            })
        })?;
        Ok(GraphFile { name: name.into(), graph, path })
    }

    /// A file of any content, whose name starts with `name`.
    pub fn scratch(
        &self,
        name: &str,
        fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<TempPath> {
        let file =
            tempfile::Builder::new().prefix(name).suffix(".txt").tempfile_in(&self.folder)?;
        let mut writer = BufWriter::new(file);
        fill(&mut writer)?;
        Ok(writer.into_inner()?.into_temp_path())
    }
}
