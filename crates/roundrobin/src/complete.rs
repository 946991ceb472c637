//! A complete intersection for a k that is known to fit.

use crate::climb::climb;
use crate::paper::Forests;
use crate::question::{Question, are_few_trees, most_single_trees};
use arbpack_flow::CountedTrees;
use arbpack_graph::{Cut, Error, Graph, Options, Orientation, Tree, VertexId};

/// How many dead ends trees with counts may meet, where round robin could do their work.
const GUESSES: u32 = 2;

pub(crate) enum Complete {
    /// Trees of the graph in its unit for k, which each one counts.
    Single(Forests, u64),
    Counted(Vec<Tree>),
}

/// `cut` is one that limits the trees, if any is known.
pub(crate) fn complete(
    graph: &Graph,
    root: VertexId,
    orientation: Orientation,
    k: u64,
    cut: Option<&Cut>,
    options: &Options,
) -> Result<Complete, Error> {
    if graph.capacities().is_some() && !are_few_trees(graph, k) {
        let mut counted = CountedTrees::new(graph, root, orientation, k, cut, options)?;
        if k / graph.unit(k) > most_single_trees(graph) || counted.guess(GUESSES)? {
            return counted.finish()?.into_trees().map(Complete::Counted);
        }
    }
    let (coarse, unit) = graph.in_units(k)?;
    match climb(Question::new(&coarse, Some((root, orientation)), k / unit, true)?, None, options)?
    {
        (None, mut forests) => Ok(Complete::Single(forests.remove(0), unit)),
        (Some(_), _) => Err(Error::InvalidArgument("so many trees do not fit")),
    }
}

impl Complete {
    /// The arguments are those of [`complete`].
    pub fn into_trees(
        self,
        graph: &Graph,
        orientation: Orientation,
        k: u64,
    ) -> Result<Vec<Tree>, Error> {
        match self {
            Self::Counted(trees) => Ok(trees),
            Self::Single(forests, unit) => {
                let mut trees = forests.trees(&graph.in_units(k)?.0, orientation)?;
                trees.iter_mut().for_each(|tree| tree.count = unit);
                Ok(trees)
            }
        }
    }

    pub fn into_forests(self, vertices: usize, orientation: Orientation) -> Result<Forests, Error> {
        match self {
            Self::Counted(trees) => Forests::of_arborescences(vertices, trees, orientation),
            Self::Single(forests, unit) => Ok(forests.each_counting(unit)),
        }
    }
}
