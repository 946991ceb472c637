//! Local search: take a few chosen links out, and mend the graph more cheaply by branch and bound.
//!
//! A cut that then falls short parts the ends of a link that was taken out, so flows between those find
//! it. Some candidate must cross it, and each is tried. The *neighbourhoods* grow while the work lasts, and
//! one that holds all links gives the optimum.

use super::{Candidate, Selection};
use crate::{Error, Graph, Options};
use arbpack_flow::{Flow, Sinks};
use arbpack_graph::memory;
use arbpack_graph::search::BreadthFirst;

/// The entries that all searches may look at: this many, and `WORK_PER_EDGE` for each edge.
const WORK: u64 = 40_000_000;
const WORK_PER_EDGE: u64 = 1000;
/// What one neighbourhood may take for each of its links.
const WORK_PER_LINK: u64 = 20_000;
/// The most links that one repair adds.
const DEEPEST: usize = 64;

#[derive(Clone, Copy, PartialEq)]
enum State {
    Open,
    Chosen,
    /// An earlier branch has tried it.
    Barred,
}

struct Search<'a> {
    graph: &'a Graph<'a>,
    candidates: &'a [Candidate],
    /// The id of the first candidate.
    first: usize,
    target: u64,
    options: &'a Options<'a>,
    flow: Flow,
    around: BreadthFirst,
    states: Vec<State>,
    /// The work outside the flows, and the total at which a repair stops.
    work: u64,
    deadline: u64,
    added: Vec<usize>,
    /// The cost to beat, and the repair that has it.
    best: (i128, Vec<usize>),
}

/// `graph` has all candidates, and reaches the target with those that are chosen.
pub(super) fn improve(
    graph: &Graph,
    candidates: &[Candidate],
    answer: &Selection,
    is_chosen: Vec<bool>,
    options: &Options,
) -> Result<Vec<usize>, Error> {
    let mut search = Search {
        graph,
        candidates,
        first: graph.edges().len() - candidates.len(),
        target: answer.target,
        options,
        flow: Flow::new(graph)?,
        around: BreadthFirst::new(graph.vertex_count())?,
        states: memory::filled(candidates.len(), State::Chosen)?,
        work: 0,
        deadline: 0,
        added: Vec::new(),
        best: (0, Vec::new()),
    };
    (0..candidates.len())
        .filter(|&link| !is_chosen[link])
        .for_each(|link| search.set(link, State::Open));
    let end = WORK + WORK_PER_EDGE * graph.edges().len() as u64;
    // A neighbourhood of size 0 only drops a link that is not needed.
    let mut size = 0;
    while search.spent() < end {
        let (mut chosen, mut has_gained) = (search.chosen()?, false);
        chosen.sort_by_key(|&link| std::cmp::Reverse(candidates[link].cost));
        if size > 0 && search.cost(&chosen) <= answer.lower {
            break;
        } else if size >= chosen.len().max(1) {
            search.repair(&chosen, end)?;
            break;
        }
        for &link in &chosen {
            if search.states[link] == State::Chosen && search.spent() < end {
                let links = search.neighbourhood(link, size);
                has_gained |=
                    search.repair(&links, search.spent() + WORK_PER_LINK * size as u64)?;
            }
        }
        size += if has_gained && size > 0 { 0 } else { 1 + size / 3 };
    }
    search.chosen()
}

impl Search<'_> {
    fn spent(&self) -> u64 {
        self.work + self.flow.work()
    }

    fn chosen(&mut self) -> Result<Vec<usize>, Error> {
        self.work += self.states.len() as u64;
        memory::collect((0..self.states.len()).filter(|&link| self.states[link] == State::Chosen))
    }

    fn cost(&self, links: &[usize]) -> i128 {
        links.iter().map(|&link| i128::from(self.candidates[link].cost)).sum()
    }

    fn set(&mut self, link: usize, state: State) {
        let edge = self.first + link;
        self.states[link] = state;
        self.flow
            .set_capacity(edge, if state == State::Chosen { self.graph.capacity(edge) } else { 0 });
    }

    /// `link` and the chosen links nearest to it, `size` in all.
    fn neighbourhood(&mut self, link: usize, size: usize) -> Vec<usize> {
        let (mut links, (tail, head)) = (vec![link], self.candidates[link].ends);
        self.around.clear();
        [tail, head].into_iter().for_each(|end| _ = self.around.reach(end.0));
        while links.len() < size
            && let Some(vertex) = self.around.scan()
        {
            for (other, edge, _) in self.flow.edges_at(vertex) {
                self.work += 1;
                self.around.reach(other);
                let near = edge
                    .checked_sub(self.first)
                    .filter(|near| self.states[*near] == State::Chosen && !links.contains(near));
                links.extend(near);
            }
        }
        links.truncate(size.max(1));
        links
    }

    /// Puts cheaper links, or none, in the place of `links`, and tells whether it did.
    fn repair(&mut self, links: &[usize], deadline: u64) -> Result<bool, Error> {
        (self.best, self.deadline) = ((self.cost(links), links.to_vec()), deadline);
        links.iter().for_each(|&link| self.set(link, State::Open));
        self.branch(links, 0)?;
        let best = std::mem::take(&mut self.best.1);
        best.iter().for_each(|&link| self.set(link, State::Chosen));
        Ok(best != links)
    }

    /// Only the ends of the `open` links may still be parted by too little.
    fn branch(&mut self, open: &[usize], paid: i128) -> Result<(), Error> {
        let Some((mended, lack, mut crossing)) = self.short_cut(open)? else {
            self.best = (paid, self.added.clone());
            return Ok(());
        };
        crossing.sort_unstable_by_key(|&link| (self.candidates[link].cost, link));
        let mut tried = 0;
        while self.spent() < self.deadline
            && self.added.len() < DEEPEST
            && let Some(bound) = self.least_to_fill(lack, &crossing[tried..])
            && paid + bound.max(self.least_for_degrees(&open[mended..])) < self.best.0
        {
            let link = crossing[tried];
            self.set(link, State::Chosen);
            self.added.push(link);
            self.branch(&open[mended..], paid + self.cost(&[link]))?;
            self.added.pop();
            self.set(link, State::Barred);
            tried += 1;
        }
        crossing[..tried].iter().for_each(|&link| self.set(link, State::Open));
        Ok(())
    }

    /// The position of the first link whose ends a cut below the target parts, what that cut lacks, and
    /// the open candidates that cross it.
    fn short_cut(&mut self, open: &[usize]) -> Result<Option<(usize, u64, Vec<usize>)>, Error> {
        for (position, &link) in open.iter().enumerate() {
            let (tail, head) = self.candidates[link].ends;
            let value =
                self.flow.send(&[tail.0], Sinks::Listed(&[head.0]), self.target, self.options)?;
            self.flow.clear();
            if value < self.target {
                let (side, leaves) = self.flow.nearer_side();
                self.around.clear();
                side.iter().for_each(|&vertex| _ = self.around.reach(vertex));
                let edges = side.iter().flat_map(|&vertex| self.flow.edges_at(vertex));
                let crossing = edges.filter(|&(other, _, is_tail)| {
                    !self.around.contains(other) && (is_tail == leaves || !self.graph.is_directed())
                });
                let links =
                    memory::collect(crossing.filter_map(|(_, edge, _)| self.open_link(edge)))?;
                return Ok(Some((position, self.target - value, links)));
            }
        }
        Ok(None)
    }

    fn open_link(&self, edge: usize) -> Option<usize> {
        edge.checked_sub(self.first)
            .filter(|&link| self.states[link] == State::Open && self.graph.capacity(edge) > 0)
    }

    /// A bound on the cost of some `links`, the cheapest first, whose capacities make up the `lack`.
    fn least_to_fill(&self, lack: u64, links: &[usize]) -> Option<i128> {
        let largest = links.iter().map(|&link| self.graph.capacity(self.first + link)).max()?;
        Some(self.cost(links.get(..usize::try_from(lack.div_ceil(largest)).ok()?)?))
    }

    /// A bound on what it costs to give the ends of the `open` links their degrees. A link serves two.
    fn least_for_degrees(&mut self, open: &[usize]) -> i128 {
        let directed = self.graph.is_directed();
        let ends = open
            .iter()
            .map(|&link| self.candidates[link].ends)
            .flat_map(|(tail, head)| [(tail.0, true), (head.0, !directed)]);
        let (mut ends, mut links, mut total) = (Vec::from_iter(ends), Vec::new(), 0);
        ends.sort_unstable();
        ends.dedup();
        for (vertex, leaves) in ends {
            let mut lack = self.target;
            links.clear();
            for (_, edge, _) in
                self.flow.edges_at(vertex).filter(|edge| !directed || edge.2 == leaves)
            {
                self.work += 1;
                links.extend(self.open_link(edge));
                if edge
                    .checked_sub(self.first)
                    .is_none_or(|link| self.states[link] == State::Chosen)
                {
                    lack = lack.saturating_sub(self.graph.capacity(edge));
                }
            }
            if lack > 0 {
                links.sort_unstable_by_key(|&link| self.candidates[link].cost);
                total += self.least_to_fill(lack, &links).unwrap_or(2 * self.best.0);
            }
        }
        (total + 1) / 2
    }
}
