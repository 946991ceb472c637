//! The graph that is worked on, and the way between its numbers and the file's names and ids.

use crate::answer::{Cut, Edge, Name, Proof, Set, Size, Tree};
use crate::args::Reading;
use crate::candidates::Candidates;
use crate::front::Front;
use crate::source::{self, Content};
use crate::values::{self, Column, Needs, tiny};
use crate::words::counted;
use anyhow::{Context, Result, bail, ensure};
use arbpack::{Arborescence, Arc, EdgeId, Graph, VertexId};
use arbpack_graph::{components::number_components, memory, scale::Numbers};
use arbpack_io::Decimal;
use arbpack_io::GraphFile;
use std::path::PathBuf;

pub struct Input {
    /// The file. Its edges are those of the part that is worked on, in the part's numbers.
    pub file: GraphFile,
    pub file_name: String,
    /// The files that were read.
    pub paths: Vec<PathBuf>,
    pub front: Front,
    /// What was read, if it came through a pipe.
    pub piped: Content,
    /// The role and the name of each column of values.
    value_columns: Vec<(&'static str, String)>,
    pub capacities: Option<Column<u64>>,
    pub costs: Option<Column<i64>>,
    /// The links that may be added. Then `costs` are theirs.
    pub candidates: Option<Candidates>,
    /// With `--largest-component`, the file's number of each vertex and each edge.
    part: Option<(Vec<u32>, Vec<u32>)>,
    edges_in_file: usize,
}

/// The columns that were asked for, as the file has them.
pub struct FileNumbers {
    pub capacities: Option<Numbers>,
    pub costs: Option<Numbers>,
}

impl Input {
    /// The graph has no values until [`Input::count_in_units`] gets the numbers.
    pub fn read(
        front: &Front,
        reading: &Reading,
        cost: Option<&str>,
    ) -> Result<(Self, FileNumbers)> {
        let ((mut file, piped), file_name) =
            (source::read(front, reading, cost)?, source::name(&reading.file));
        let columns = [("capacity", reading.capacity.as_deref()), ("cost", cost)].into_iter();
        let value_columns = columns
            .filter_map(|(role, name)| Some((role, file.column(name?)?.name.clone())))
            .collect();
        let capacities =
            reading.capacity.as_ref().map(|column| file.capacity_numbers(column).cloned());
        let costs = cost.map(|column| file.cost_numbers(column).cloned());
        let mut numbers =
            FileNumbers { capacities: capacities.transpose()?, costs: costs.transpose()? };
        file.forget_values();
        let edges_in_file = file.edges.len();
        let mut input = Self {
            edges_in_file,
            file,
            file_name,
            paths: vec![reading.file.clone()],
            front: front.clone(),
            piped,
            value_columns,
            capacities: None,
            costs: None,
            candidates: None,
            part: None,
        };
        if reading.largest_component {
            input.keep_largest_component(&mut numbers)?;
        }
        Ok((input, numbers))
    }

    /// Gives the graph its capacities and costs.
    pub fn count_in_units(&mut self, numbers: FileNumbers, mut needs: Needs) -> Result<()> {
        let vertices =
            self.size().vertices + self.candidates.as_ref().map_or(0, |links| links.ends.len());
        let offered =
            self.candidates.iter().flat_map(|links| &links.capacities).flat_map(Numbers::iter);
        needs.finest = offered
            .chain(needs.finest)
            .filter(|number| number.digits > 0)
            .min_by_key(|number| number.exponent);
        self.capacities = numbers
            .capacities
            .map(|numbers| Column::capacities(numbers, needs, vertices))
            .transpose()?;
        self.costs = numbers.costs.map(Column::costs).transpose()?;
        Ok(())
    }

    /// Of two that are equally large, the one with the earlier vertex stays.
    fn keep_largest_component(&mut self, numbers: &mut FileNumbers) -> Result<()> {
        let mut graph = self.graph()?;
        if let Some(capacities) = &numbers.capacities {
            graph = graph.with_capacities(Vec::from_iter(
                capacities.iter().map(|number| number.digits.min(1)),
            ))?;
        }
        let (components, count) = number_components(&graph)?;
        let mut sizes = memory::filled(count, 0_u32)?;
        components.iter().for_each(|&component| sizes[component as usize] += 1);
        let largest = components
            .iter()
            .min_by_key(|&&component| std::cmp::Reverse(sizes[component as usize]));
        let vertices = memory::collect(
            (0..components.len() as u32).filter(|&at| components.get(at as usize) == largest),
        )?;
        let mut renamed = memory::filled(self.file.names.len(), None)?;
        vertices
            .iter()
            .zip(0..)
            .for_each(|(&vertex, number)| renamed[vertex as usize] = Some(number));
        let renumbered =
            |&(tail, head): &(u32, u32)| renamed[tail as usize].zip(renamed[head as usize]);
        let kept = self
            .file
            .edges
            .iter()
            .zip(0u32..)
            .filter_map(|(ends, edge)| Some((renumbered(ends)?, edge)));
        let edges: Vec<u32>;
        (self.file.edges, edges) = kept.unzip();
        for numbers in [&mut numbers.capacities, &mut numbers.costs].into_iter().flatten() {
            *numbers = numbers.select(edges.iter().map(|&edge| edge as usize))?;
        }
        self.part = Some((vertices, edges));
        Ok(())
    }

    pub fn size(&self) -> Size {
        let vertices = self.part.as_ref().map_or(self.file.names.len(), |part| part.0.len());
        Size { directed: self.file.directed, vertices, edges: self.file.edges.len() }
    }

    pub fn graph(&self) -> Result<Graph<'_>> {
        let graph = Graph::new(self.file.directed, self.size().vertices, &self.file.edges)?;
        match &self.capacities {
            Some(capacities) => {
                graph.with_capacities(&capacities.units).with_context(|| self.file_name.clone())
            }
            None => Ok(graph),
        }
    }

    /// The graph in which each edge counts once if its capacity is above 0, however little.
    pub fn links(&self) -> Result<Graph<'_>, arbpack::Error> {
        let graph = Graph::new(self.file.directed, self.size().vertices, &self.file.edges)?;
        let Some(column) = &self.capacities else { return Ok(graph) };
        let mut present = Vec::from_iter(column.units.iter().map(|&units| units.min(1)));
        column.tiny.iter().for_each(|&edge| present[edge] = 1);
        graph.with_capacities(present)
    }

    /// `what` is something that a directed graph does not have.
    pub fn require_undirected(&self, what: &str) -> Result<()> {
        ensure!(
            !self.file.directed,
            "{} is read as directed, and a directed graph has no {what}; add --undirected",
            self.file_name
        );
        Ok(())
    }

    /// One line on how the file was read.
    pub fn summary(&self) -> String {
        let (name, format) = (&self.file_name, self.file.format);
        let sheet = self.file.part.as_ref().map_or(String::new(), |part| format!(" \"{part}\""));
        let part = if self.part.is_some() { "largest component, " } else { "" };
        let mut line = format!("{name}: {format}{sheet}, {part}{}", describe(self.size()));
        let column = |name: &String| {
            if name.parse::<u16>().is_ok() { name.clone() } else { format!("\"{name}\"") }
        };
        line.extend(
            self.file
                .ends
                .iter()
                .map(|(from, to)| format!("; ends in columns {} and {}", column(from), column(to))),
        );
        line.extend(self.value_columns.iter().map(|(role, name)| format!("; {role} \"{name}\"")));
        arbpack_io::escape(&line).into()
    }

    /// The decimal places of the capacities.
    pub fn scale(&self) -> i32 {
        self.capacities.as_ref().map_or(0, Column::places)
    }

    /// The decimal places of the costs.
    pub fn cost_scale(&self) -> i32 {
        self.costs.as_ref().map_or(0, Column::places)
    }

    pub fn amount(&self, units: u64) -> Decimal {
        Decimal::from_units(units, self.scale())
    }

    pub fn units(&self, amount: Decimal) -> Result<u64> {
        Ok(amount.in_units(self.scale())?)
    }

    /// The same for a value that was asked, which is rounded as the capacities are.
    pub fn asked_units(&self, asked: Decimal) -> Result<u64> {
        match &self.capacities {
            Some(Column { numbers: Some(_), scale, .. }) => {
                Ok(scale.units(values::number(asked)?).0)
            }
            _ => self.units(asked),
        }
    }

    /// Whether the answer's numbers are not exact.
    pub fn is_rounded(&self) -> bool {
        self.capacities.as_ref().is_some_and(|column| column.is_rounded)
            || self.costs.as_ref().is_some_and(|column| column.is_rounded)
            || self.candidates.as_ref().is_some_and(|links| links.are_rounded(self))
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
        (0..outside.len() as u32)
            .map(VertexId)
            .filter(|at| outside[at.index()])
            .map(|at| self.name(at))
            .collect()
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

pub fn describe(Size { directed, vertices, edges }: Size) -> String {
    let direction = if directed { "directed" } else { "undirected" };
    format!("{direction}, {}, {}", counted(vertices, "vertex"), counted(edges, "edge"))
}
