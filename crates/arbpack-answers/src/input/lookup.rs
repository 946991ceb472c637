//! From the user's names and ids to the numbers of the graph that is worked on, and back.

use super::Input;
use crate::answer::Name;
use anyhow::{Context, Result, bail};
use arbpack::{EdgeId, VertexId};

impl Input {
    pub fn vertices(&self) -> impl Iterator<Item = VertexId> + Clone + use<> {
        (0..self.size().vertices as u32).map(VertexId)
    }

    fn in_file(&self, vertex: VertexId) -> u32 {
        self.part.as_ref().map_or(vertex.0, |part| part.0[vertex.index()])
    }

    pub fn name(&self, vertex: VertexId) -> Name<'_> {
        self.file.names.name(self.in_file(vertex)).into()
    }

    pub fn position(&self, vertex: VertexId) -> Option<(f64, f64)> {
        *self.file.coordinates.get(self.in_file(vertex) as usize)?
    }

    pub fn in_part(&self, vertex: u32) -> Option<VertexId> {
        let Some((vertices, _)) = &self.part else { return Some(VertexId(vertex)) };
        vertices.binary_search(&vertex).ok().map(|number| VertexId(number as u32))
    }

    /// The vertex with just this name.
    pub fn find(&self, name: &str) -> Option<VertexId> {
        self.in_part(self.file.names.find(name)?)
    }

    /// The vertex that the user has named, or the first.
    pub fn root(&self, name: Option<&str>) -> Result<VertexId> {
        let Some(name) = name else { return Ok(VertexId(0)) };
        if let Some(vertex) = self.file.find(name) {
            return self
                .in_part(vertex)
                .with_context(|| format!("\"{name}\" is not in the largest component"));
        }
        let lower = name.to_lowercase();
        let likeness = |other: &str| {
            strsim::jaro_winkler(
                &lower,
                &other.chars().take(100).collect::<String>().to_lowercase(),
            )
        };
        let mut near: Vec<_> = self
            .file
            .names
            .iter()
            .map(|other| (likeness(other), other))
            .filter(|near| near.0 > 0.75)
            .collect();
        near.sort_by(|one, other| other.0.total_cmp(&one.0));
        let (lead, names): (_, Vec<_>) = match near.is_empty() {
            true => ("its first are", self.file.names.iter().take(3).collect()),
            false => ("did you mean", near.iter().take(3).map(|near| near.1).collect()),
        };
        bail!("{} has no vertex \"{name}\"; {lead} \"{}\"", self.file_name, names.join("\", \""))
    }

    /// One name, or else names parted by commas as in CSV.
    pub fn items(&self, list: &str) -> Result<Vec<String>> {
        if self.file.find(list).is_some() {
            return Ok(vec![list.into()]);
        }
        let mut reader = csv::ReaderBuilder::new()
            .has_headers(false)
            .trim(csv::Trim::All)
            .from_reader(list.as_bytes());
        let names = reader.records().next().context("a list needs at least one vertex")??;
        Ok(names.iter().map(str::to_owned).collect())
    }

    /// The vertices of such a list, in rising order.
    pub fn listed(&self, list: &str) -> Result<Vec<VertexId>> {
        let mut roots = self
            .items(list)?
            .iter()
            .map(|name| self.root(Some(name)))
            .collect::<Result<Vec<_>>>()?;
        roots.sort_unstable();
        roots.dedup();
        Ok(roots)
    }

    /// The id in the file. New edges come after the file's own.
    pub fn edge_id(&self, edge: EdgeId) -> usize {
        match edge.index().checked_sub(self.file.edges.len()) {
            Some(new) => self.edges_in_file + new,
            None => self.part.as_ref().map_or(edge.0, |part| part.1[edge.index()]) as usize,
        }
    }

    /// The inverse of [`Input::edge_id`].
    pub fn find_edge(&self, id: usize) -> Option<EdgeId> {
        let number = match (id.checked_sub(self.edges_in_file), &self.part) {
            (Some(new), _) => self.file.edges.len().checked_add(new)?,
            (None, Some((_, edges))) => edges.binary_search(&(id as u32)).ok()?,
            (None, None) => id,
        };
        number.try_into().ok().map(EdgeId)
    }
}
