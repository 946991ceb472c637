//! The graph that is worked on, and its values.

mod lookup;
mod naming;

use crate::answer::Size;
use crate::args::Reading;
use crate::candidates::Candidates;
use crate::front::Front;
use crate::source::{self, Content};
use crate::values::{self, Column, Needs};
use crate::words::counted;
use anyhow::{Context, Result, ensure};
use arbpack::Graph;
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
}

pub fn describe(Size { directed, vertices, edges }: Size) -> String {
    let direction = if directed { "directed" } else { "undirected" };
    format!("{direction}, {}, {}", counted(vertices, "vertex"), counted(edges, "edge"))
}
