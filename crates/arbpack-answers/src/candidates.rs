//! The links that `augment` may choose from: those of a second file, or those between near vertices.

use crate::args::Reading;
use crate::input::{FileNumbers, Input};
use crate::source::{self, Content};
use anyhow::{Context, Result, bail, ensure};
use arbpack::VertexId;
use arbpack_cuts::{Candidate, nearest_pairs};
use arbpack_graph::scale::{Fit, Number, Numbers, Radix};
use std::path::Path;

const EARTH_RADIUS_KM: f64 = 6371.0088;
/// The digits of a distance that are kept, which the last bits of a sine do not change.
const DIGITS: i32 = 12;

/// Where the candidates come from.
#[derive(Clone, Copy)]
pub enum Offer<'a> {
    /// A file, and its column of prices.
    File(&'a Path, &'a str),
    Nearest(usize),
}

pub struct Candidates {
    pub ends: Vec<(VertexId, VertexId)>,
    /// The position of each in its file, in rising order.
    pub ids: Vec<usize>,
    /// Without these, each is as wide as the target needs, or counts 1 if the graph's edges do.
    pub capacities: Option<Numbers>,
    pub piped: Content,
}

impl Offer<'_> {
    /// Gives `input` its candidates, and makes their prices the costs in `numbers`.
    pub fn add_to(
        self,
        input: &mut Input,
        numbers: &mut FileNumbers,
        reading: &Reading,
    ) -> Result<()> {
        let (candidates, costs) = match self {
            Self::File(path, cost) => {
                input.paths.push(path.into());
                from_file(input, path, cost, reading)?
            }
            Self::Nearest(count) => nearest(input, count)?,
        };
        (input.candidates, numbers.costs) = (Some(candidates), Some(costs));
        Ok(())
    }
}

fn from_file(
    input: &Input,
    path: &Path,
    cost: &str,
    reading: &Reading,
) -> Result<(Candidates, Numbers)> {
    let (directed, name) = (input.file.directed, source::name(path));
    ensure!(path != Path::new("-") || reading.file != path, "the graph is on standard input too");
    let (capacity, missing) = (reading.capacity.clone(), reading.missing.clone());
    let (file, piped) = source::read(
        &input.front,
        &Reading {
            file: path.into(),
            directed,
            undirected: !directed,
            capacity,
            missing,
            ..Reading::default()
        },
        Some(cost),
    )?;
    let vertex = |end: &str| {
        input
            .file
            .find(end)
            .map(|vertex| input.in_part(vertex))
            .with_context(|| format!("{name}: the graph has no vertex \"{end}\""))
    };
    let vertices = file.names.iter().map(vertex).collect::<Result<Vec<_>>>()?;
    let known = file.edges.iter().enumerate().filter_map(|(id, &(from, to))| {
        Some((id, vertices[from as usize].zip(vertices[to as usize])?))
    });
    let (ids, ends): (Vec<_>, _) = known.unzip();
    let costs = file.cost_numbers(cost)?.select(ids.iter().copied())?;
    if let Some(at) = costs.iter().position(|price| price.is_negative) {
        bail!("{name}: link {} has a negative price; add it to the graph instead", ids[at]);
    }
    let capacities = reading
        .capacity
        .as_ref()
        .map(|column| anyhow::Ok(file.capacity_numbers(column)?.select(ids.iter().copied())?))
        .transpose()?;
    Ok((Candidates { ends, ids, capacities, piped }, costs))
}

/// Longitudes and latitudes give kilometres along the globe.
fn nearest(input: &Input, count: usize) -> Result<(Candidates, Numbers)> {
    let place = |vertex| {
        let lacking = || {
            format!(
                "{}: --nearest needs coordinates, and \"{}\" has none",
                input.file_name,
                input.name(vertex)
            )
        };
        input.position(vertex).with_context(lacking)
    };
    let places = input.vertices().map(place).collect::<Result<Vec<_>>>()?;
    let is_globe =
        input.file.geographic && places.iter().all(|(x, y)| x.abs() <= 360.0 && y.abs() <= 90.0);
    let in_space = |&(x, y): &(f64, f64)| {
        let (longitude, latitude) = (x.to_radians(), y.to_radians());
        if is_globe {
            [latitude.cos() * longitude.cos(), latitude.cos() * longitude.sin(), latitude.sin()]
        } else {
            [x, y, 0.0]
        }
    };
    let points: Vec<_> = places.iter().map(in_space).collect();
    let ways = |(one, other)| {
        [(one, other), (other, one)].into_iter().take(1 + usize::from(input.file.directed))
    };
    let ends: Vec<_> = nearest_pairs(&points, count)?.into_iter().flat_map(ways).collect();
    let distance = |&(one, other): &(VertexId, VertexId)| {
        let straight = points[one.index()]
            .iter()
            .zip(points[other.index()])
            .map(|(one, other)| (one - other).powi(2))
            .sum::<f64>()
            .sqrt();
        if is_globe { 2.0 * EARTH_RADIUS_KM * (straight / 2.0).min(1.0).asin() } else { straight }
    };
    let exponent = ends.iter().map(distance).fold(1e-100, f64::max).log10().ceil() as i32 - DIGITS;
    let mut costs = Numbers::new(Radix::Ten);
    ends.iter().try_for_each(|ends| {
        costs.push(Number::new((distance(ends) / 10f64.powi(exponent)).round() as u64, exponent))
    })?;
    Ok((
        Candidates {
            ids: (0..ends.len()).collect(),
            ends,
            capacities: None,
            piped: Content::default(),
        },
        costs,
    ))
}

impl Candidates {
    /// The position of the one with this id.
    pub fn find(&self, id: usize) -> Option<usize> {
        self.ids.binary_search(&id).ok()
    }

    fn units<'a>(&'a self, input: &'a Input) -> impl Iterator<Item = (u64, Fit)> {
        self.capacities
            .iter()
            .zip(&input.capacities)
            .flat_map(|(numbers, column)| numbers.iter().map(|number| column.scale.units(number)))
    }

    pub fn are_rounded(&self, input: &Input) -> bool {
        self.units(input).any(|(_, fit)| fit == Fit::Rounded)
    }

    /// The candidates in the units of `input`.
    pub fn for_solver(&self, input: &Input, target: u64) -> Vec<Candidate> {
        let usual = if input.capacities.is_some() { target } else { 1 };
        let capacities = self.units(input).map(|(units, _)| units).chain(std::iter::repeat(usual));
        let costs = input.costs.iter().flat_map(|column| &column.units);
        self.ends
            .iter()
            .zip(costs)
            .zip(capacities)
            .map(|((ends, &cost), capacity)| {
                Candidate::new(ends.0, ends.1, cost).capacity(capacity)
            })
            .collect()
    }
}
