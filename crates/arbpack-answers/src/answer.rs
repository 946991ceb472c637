//! The answer of every command, in the file's names and ids. It is also the JSON format.
//!
//! Saved answers must keep opening. So a field is never removed or given another meaning without a
//! new [`FORMAT_VERSION`], and a new field is optional.

use arbpack_io::Decimal;
use serde::ser::SerializeMap;
use serde::{Deserialize, Serialize, Serializer};
use serde_with::skip_serializing_none;
use std::borrow::Cow;
use std::ops::Not;

pub const FORMAT_VERSION: u32 = 1;

pub type Name<'a> = Cow<'a, str>;
pub type Set<'a> = Vec<Name<'a>>;

#[skip_serializing_none]
#[derive(Default, Serialize, Deserialize)]
pub struct Answer<'a> {
    pub format_version: Option<u32>,
    pub command: Option<Kind>,
    pub graph: Size,
    #[serde(default)]
    pub question: Question<'a>,
    /// Whether values have lost digits, so that numbers are within one part in 10⁹.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub rounded: bool,
    pub capacity_scale: Option<Rounding>,
    pub cost_scale: Option<Rounding>,
    pub connectivity: Option<Decimal>,
    pub k: Option<Decimal>,
    pub holds: Option<bool>,
    pub lower: Option<Decimal>,
    pub upper: Option<Decimal>,
    pub cost: Option<Decimal>,
    pub component_count: Option<usize>,
    pub cut: Option<Cut<'a>>,
    pub trees: Option<Vec<Tree<'a>>>,
    pub partition: Option<Vec<Set<'a>>>,
    /// `Some(None)` is written as null.
    pub count: Option<Option<u64>>,
    pub complete: Option<bool>,
    pub cuts: Option<Vec<Cut<'a>>>,
    pub critical: Option<Vec<Edge<'a>>>,
    pub components: Option<Vec<Set<'a>>>,
    pub cactus: Option<Cactus<'a>>,
    pub poset: Option<Posets<'a>>,
    pub target: Option<Decimal>,
    pub added: Option<Vec<NewEdge<'a>>>,
    pub witness: Option<Vec<Set<'a>>>,
    pub clusters: Option<Vec<Set<'a>>>,
    pub hierarchy: Option<Vec<Cluster<'a>>>,
    pub paths: Option<Vec<Tree<'a>>>,
    pub tree: Option<Vec<Branch<'a>>>,
    pub weak_spots: Option<Vec<WeakSpot<'a>>>,
    pub classes: Option<Vec<Set<'a>>>,
    pub depth_bound: Option<usize>,
    pub survives: Option<u64>,
    pub destinations: Option<Vec<Destination<'a>>>,
    pub route: Option<Route<'a>>,
    pub bandwidth: Option<Decimal>,
    pub chunks: Option<u64>,
    pub proof: Option<Proof<'a>>,
    pub seconds: Option<Seconds>,
}

impl Answer<'_> {
    /// Whether the answer is yes. A question that is not of that kind always gets one.
    pub fn is_yes(&self) -> bool {
        match self.command {
            Some(Kind::Pack) => self.trees.is_some(),
            Some(Kind::Between) => self.paths.is_some(),
            Some(Kind::Augment) => self.added.is_some(),
            Some(Kind::Failover) => self.route.as_ref().is_none_or(|route| route.arrives),
            _ => self.holds != Some(false),
        }
    }
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Connectivity,
    Pack,
    Cuts,
    Augment,
    Clusters,
    Info,
    Between,
    Pairs,
    Failover,
    Allgather,
}

#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct Size {
    pub directed: bool,
    pub vertices: usize,
    pub edges: usize,
}

/// The answer is exact for the values rounded toward 0 to multiples of 10^`exponent`, and cut
/// down to `ceiling` such units.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Rounding {
    pub exponent: i16,
    pub ceiling: u64,
}

/// The flags that the meaning of the answer depends on.
#[skip_serializing_none]
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Question<'a> {
    pub k: Option<Decimal>,
    pub root: Option<Name<'a>>,
    pub roots: Option<Vec<Set<'a>>>,
    #[serde(skip_serializing_if = "Not::not")]
    pub toward: bool,
    #[serde(skip_serializing_if = "Not::not")]
    pub spanning_trees: bool,
    pub approx: Option<f64>,
    pub cost: Option<String>,
    #[serde(skip_serializing_if = "Not::not")]
    pub maximize: bool,
    #[serde(skip_serializing_if = "Not::not")]
    pub any_root: bool,
    #[serde(skip_serializing_if = "Not::not")]
    pub branching: bool,
    pub among: Option<Set<'a>>,
    pub sources: Option<Set<'a>>,
    pub sinks: Option<Set<'a>>,
    #[serde(skip_serializing_if = "Not::not")]
    pub vertex_disjoint: bool,
    pub limit: Option<usize>,
    #[serde(skip_serializing_if = "Not::not")]
    pub all: bool,
    pub candidates: Option<String>,
    pub nearest: Option<usize>,
    #[serde(skip_serializing_if = "Not::not")]
    pub shallow: bool,
    #[serde(skip_serializing_if = "Not::not")]
    pub partial: bool,
    pub source: Option<Name<'a>>,
    pub fail: Option<Vec<usize>>,
    pub switches: Option<Set<'a>>,
    pub chunks: Option<u64>,
    pub capacity: Option<String>,
    pub missing: Option<String>,
    #[serde(skip_serializing_if = "Not::not")]
    pub largest_component: bool,
    #[serde(skip_serializing_if = "Not::not")]
    pub merge_pairs: bool,
    pub sheet: Option<String>,
}

impl Question<'_> {
    /// If the question is about trees that count 1 each, their number.
    pub fn single_trees(&self) -> Option<usize> {
        self.roots.as_ref().map(Vec::len).or((self.any_root || self.branching).then_some(1))
    }
}

#[derive(Serialize, Deserialize)]
pub struct Edge<'a> {
    pub id: usize,
    pub from: Name<'a>,
    pub to: Name<'a>,
}

/// Between paths that share no vertex, it has `vertices` in place of a side.
#[skip_serializing_none]
#[derive(Serialize, Deserialize)]
pub struct Cut<'a> {
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub side: Set<'a>,
    pub vertices: Option<Set<'a>>,
    pub edges: Vec<Edge<'a>>,
}

#[derive(Serialize, Deserialize)]
pub struct WeakSpot<'a> {
    pub connectivity: Decimal,
    #[serde(flatten)]
    pub cut: Cut<'a>,
}

/// An edge of a cut tree.
#[derive(Serialize, Deserialize)]
pub struct Branch<'a> {
    pub from: Name<'a>,
    pub to: Name<'a>,
    pub connectivity: Decimal,
}

#[derive(Serialize, Deserialize)]
pub struct Cluster<'a> {
    pub k: Decimal,
    pub parent: Option<usize>,
    pub vertices: Set<'a>,
}

/// A path, or a tree of a proof, has neither roots nor depth. A tree of an allgather has sends in place of edges.
#[derive(Deserialize)]
pub struct Tree<'a> {
    pub roots: Option<Set<'a>>,
    pub count: Decimal,
    pub depth: Option<usize>,
    #[serde(default)]
    pub edges: Vec<Edge<'a>>,
    pub sends: Option<Vec<Send<'a>>>,
}

impl Serialize for Tree<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_map(None)?;
        self.roots.iter().try_for_each(|roots| fields.serialize_entry("roots", roots))?;
        fields.serialize_entry("count", &self.count)?;
        self.depth.iter().try_for_each(|depth| fields.serialize_entry("depth", depth))?;
        match &self.sends {
            Some(sends) => fields.serialize_entry("sends", sends)?,
            None => fields.serialize_entry("edges", &self.edges)?,
        }
        fields.end()
    }
}

/// From one rank to another, through some switches.
#[derive(Serialize, Deserialize)]
pub struct Send<'a> {
    pub from: Name<'a>,
    pub to: Name<'a>,
    pub via: Set<'a>,
}

impl<'a> Send<'a> {
    /// Both ranks, with the switches between them.
    pub fn stops(&self) -> impl Iterator<Item = &Name<'a>> {
        [&self.from].into_iter().chain(&self.via).chain([&self.to])
    }
}

#[derive(Serialize, Deserialize)]
pub struct Destination<'a> {
    pub root: Name<'a>,
    pub depth: usize,
    pub depth_bound: usize,
    pub stretch: usize,
    pub trees: Vec<Tree<'a>>,
}

#[derive(Serialize, Deserialize)]
pub struct Route<'a> {
    pub arrives: bool,
    pub edges: Vec<Edge<'a>>,
}

#[derive(PartialEq, Serialize, Deserialize)]
pub struct Cactus<'a> {
    pub nodes: Vec<Set<'a>>,
    pub bridges: Vec<(u32, u32)>,
    pub cycles: Vec<Vec<u32>>,
}

#[derive(PartialEq, Serialize, Deserialize)]
pub struct Posets<'a> {
    pub leaving: Vec<PosetNode<'a>>,
    pub entering: Vec<PosetNode<'a>>,
}

#[derive(PartialEq, Serialize, Deserialize)]
pub struct PosetNode<'a> {
    pub vertices: Set<'a>,
    pub below: Vec<u32>,
}

/// A candidate has an id and a cost. Any other has a count if there are capacities.
#[skip_serializing_none]
#[derive(Clone, Serialize, Deserialize)]
pub struct NewEdge<'a> {
    pub id: Option<usize>,
    pub from: Name<'a>,
    pub to: Name<'a>,
    pub count: Option<Decimal>,
    pub cost: Option<Decimal>,
}

/// The larger half of a proof. Each command fills in its own fields.
#[skip_serializing_none]
#[derive(Default, Serialize, Deserialize)]
pub struct Proof<'a> {
    pub root: Option<Name<'a>>,
    pub away: Option<Vec<Tree<'a>>>,
    pub toward: Option<Vec<Tree<'a>>>,
    pub prices: Option<Vec<(Name<'a>, Decimal)>>,
    pub merges: Option<Vec<(Name<'a>, Name<'a>, Decimal)>>,
    pub clusters: Option<Vec<Proof<'a>>>,
    pub splits: Option<Splits<'a>>,
    pub none_stronger: Option<Splits<'a>>,
    pub tolls: Option<Vec<(Name<'a>, Decimal)>>,
    pub terminals: Option<Set<'a>>,
    pub flows: Option<Vec<Vec<Tree<'a>>>>,
    pub cut_tree: Option<Vec<(Name<'a>, Name<'a>)>>,
    pub duals: Option<Vec<Proof<'a>>>,
}

#[derive(Serialize, Deserialize)]
pub struct Splits<'a> {
    pub order: Set<'a>,
    pub positions: Vec<u32>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Seconds {
    pub read: f64,
    pub solve: f64,
}
