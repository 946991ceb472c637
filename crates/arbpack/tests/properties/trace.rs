//! Replays a trace on plain lists of arcs. Each event must be a legal step of the paper, and the
//! lists must end as the forests, the cut and the trees of a run without a trace.

use anyhow::{Context, Result, bail, ensure};
use arbpack::trace::{self, Event, Move, RoundRobinEvent, Search};
use arbpack::{Error, Method, Options, Tree, Verdict, pack};
use arbpack_testkit::{Edge, Instance};
use roundrobin::Intersection;
use std::collections::VecDeque;

pub(crate) fn check(instance: &Instance) -> Result<()> {
    replay(instance).map(drop)
}

/// Returns the kind of each event.
pub(crate) fn replay(instance: &Instance) -> Result<Vec<&'static str>> {
    let (graph, mut events) = (&instance.for_solver(), Vec::new());
    let (root, way) = instance.draw_root(&mut instance.rng());
    let traced = trace::pack(graph, root, way, &Options::new(), |event| events.push(event));
    if graph.capacities().is_some() {
        ensure!(matches!(traced, Err(Error::Unsupported(_))) && events.is_empty());
        return Ok(Vec::new());
    }
    let mut replay = Replay { vertices: graph.vertex_count(), root: root.0, ..Replay::default() };
    graph.for_each_arc(way, |tail, head, _| replay.free.push((tail, head)));
    let step = |event| replay.step(event).with_context(|| format!("at {event:?}"));
    let kinds = events.iter().map(step).collect::<Result<_>>()?;

    let paper = Options::new().method(Method::Paper);
    let mut engine = Intersection::new(graph, root, way, &paper)?;
    let cut = loop {
        if let Verdict::No(cut) = engine.raise()? {
            break cut;
        }
    };
    let plain = |arcs: &[arbpack::Arc]| {
        sorted(arcs.iter().map(|arc| way.apply((arc.from.0, arc.to.0))).collect())
    };
    let forests: Vec<_> = engine.trees()?.iter().map(|tree: &Tree| plain(&tree.arcs)).collect();
    ensure!(replay.complete == forests, "the forests differ");
    ensure!(graph.cut_entering(way, |at| replay.starved.contains(&at))? == cut, "the cuts differ");
    let traced = traced?;
    traced.verify(graph)?;
    let trees = traced.trees.iter().rev().map(|tree| plain(&tree.arcs));
    ensure!(trees.eq(replay.trees) && traced.cut == cut, "the answer is not that of the trace");
    ensure!(!graph.is_directed() || traced == pack(graph, root, way, &paper)?, "the trees differ");
    Ok(kinds)
}

fn sorted(mut arcs: Vec<Edge>) -> Vec<Edge> {
    arcs.sort_unstable();
    arcs
}

fn entering(arcs: &[Edge], vertex: u32) -> usize {
    arcs.iter().filter(|arc| arc.1 == vertex).count()
}

#[derive(Default)]
struct Replay {
    vertices: usize,
    root: u32,
    free: Vec<Edge>,
    forests: Vec<Vec<Edge>>,
    /// The last complete intersection of round robin.
    complete: Vec<Vec<Edge>>,
    /// The name of each vertex's f-tree.
    names: Vec<u32>,
    active: VecDeque<u32>,
    waiting: VecDeque<Vec<Move>>,
    starved: Vec<u32>,
    /// The arcs of A.
    partial: Vec<Edge>,
    /// The sets of the failed searches that A does not span yet.
    sets: Vec<Vec<u32>>,
    trees: Vec<Vec<Edge>>,
}

impl Replay {
    fn place(&mut self, forest: Option<usize>) -> &mut Vec<Edge> {
        forest.map_or(&mut self.free, |forest| &mut self.forests[forest])
    }

    fn remove(&mut self, arc: Edge, forest: Option<usize>) -> Result<()> {
        let place = self.place(forest);
        place.remove(place.iter().position(|&other| other == arc).context("no such arc")?);
        Ok(())
    }

    /// Some member of each vertex's component, directions ignored.
    fn components<'a>(&self, arcs: impl IntoIterator<Item = &'a Edge>) -> Result<Vec<u32>> {
        let mut names: Vec<u32> = (0..self.vertices as u32).collect();
        for &(tail, head) in arcs {
            let (one, other) = (names[tail as usize], names[head as usize]);
            ensure!(one != other, "a forest has a cycle");
            names.iter_mut().filter(|name| **name == one).for_each(|name| *name = other);
        }
        Ok(names)
    }

    fn execute(&mut self, moves: &[Move]) -> Result<()> {
        for step in moves {
            self.remove(step.arc, step.from)?;
            self.place(step.to).push(step.arc);
        }
        self.forests.iter().try_for_each(|forest| self.components(forest).map(drop))
    }

    fn require_complete(&self) -> Result<()> {
        let (arcs, k) = (self.forests.concat(), self.forests.len());
        let is_right = |at| entering(&arcs, at) == if at == self.root { 0 } else { k };
        ensure!((0..self.vertices as u32).all(is_right), "the intersection is not complete");
        Ok(())
    }

    /// Each label must follow from the one before it by the rules of cyclic scanning.
    fn require_legal(&mut self, search: &Search) -> Result<()> {
        for label in &search.labels {
            ensure!(self.place(label.forest).contains(&label.arc), "{label:?} is elsewhere");
            let before = label.previous.map(|at| search.labels[at]);
            let Some(forest) = label.forest else {
                ensure!(label.arc.1 == before.map_or(search.start, |before| before.arc.1));
                ensure!(before.is_none_or(|before| before.forest.is_some()));
                continue;
            };
            let before = before.context("a path starts in a forest")?;
            ensure!(before.forest.is_none_or(|last| (last + 1) % self.forests.len() == forest));
            let rest =
                self.components(self.forests[forest].iter().filter(|&&at| at != label.arc))?;
            let (tail, head) = before.arc;
            ensure!(rest[tail as usize] != rest[head as usize], "{label:?} is not on the cycle");
        }
        Ok(())
    }

    /// The f-tree `name` takes its turn, and joins `other` by `arc`.
    fn join(&mut self, name: u32, other: u32, (tail, head): Edge) -> Result<()> {
        ensure!(self.active.pop_front() == Some(name), "it is not this f-tree's turn");
        let ends = [tail, head].map(|end| self.names[end as usize]);
        ensure!(name != other && (ends == [name, other] || ends == [other, name]));
        self.active.retain(|&active| active != other);
        self.names.iter_mut().filter(|old| **old == name).for_each(|old| *old = other);
        Ok(())
    }

    fn round_robin(&mut self, event: &RoundRobinEvent) -> Result<&'static str> {
        let newest = self.forests.len().checked_sub(1);
        Ok(match event {
            RoundRobinEvent::ForestBegun { forest, .. } => {
                ensure!(*forest == self.forests.len());
                self.forests.push(Vec::new());
                self.names = (0..self.vertices as u32).collect();
                "forest"
            }
            RoundRobinEvent::RoundBegun { size_limit, active, .. } => {
                ensure!(
                    self.active.is_empty() && self.waiting.is_empty(),
                    "the last round goes on"
                );
                let size = |name| self.names.iter().filter(|&&other| other == name).count() as u64;
                let is_active =
                    |&at: &u32| at != self.root && (1..=*size_limit).contains(&size(at));
                ensure!((0..self.vertices as u32).filter(is_active).eq(active.iter().copied()));
                self.active = active.iter().copied().collect();
                "round"
            }
            RoundRobinEvent::Joined { arc, other, .. } => {
                self.join(arc.1, *other, *arc)?;
                self.remove(*arc, None)?;
                self.place(newest).push(*arc);
                "joined"
            }
            RoundRobinEvent::PathFound { search, other, .. } => {
                self.require_legal(search)?;
                self.join(search.start, *other, search.labels.last().context("no label")?.arc)?;
                self.waiting.push_back(search.moves(newest));
                "augmenting path"
            }
            RoundRobinEvent::Augmented { moves, .. } => {
                ensure!(self.active.is_empty() && self.waiting.pop_front().as_ref() == Some(moves));
                self.execute(moves)?;
                "augmented"
            }
            RoundRobinEvent::Completed => {
                self.require_complete()?;
                self.complete = self.forests.iter().cloned().map(sorted).collect();
                "completed"
            }
            RoundRobinEvent::Stuck { search, .. } => {
                ensure!(self.active.front() == Some(&search.start));
                self.require_legal(search)?;
                self.starved = search.vertices.clone();
                (self.forests, self.free) = (self.complete.clone(), Vec::new());
                "cut"
            }
            _ => bail!("an unknown event"),
        })
    }

    fn spans(&self, vertex: u32) -> bool {
        vertex == self.root || entering(&self.partial, vertex) > 0
    }

    fn require_candidate(&mut self, (tail, head): Edge, search: &Search) -> Result<()> {
        ensure!(self.spans(tail) && !self.spans(head) && search.start == head);
        ensure!(self.forests.concat().contains(&(tail, head)), "the candidate is not in T");
        ensure!(self.sets.last().is_none_or(|set| set.contains(&tail) && set.contains(&head)));
        self.require_legal(search)
    }

    fn step(&mut self, event: &Event) -> Result<&'static str> {
        Ok(match event {
            Event::RoundRobin(event) => self.round_robin(event)?,
            Event::TreeBegun { tree, .. } => {
                ensure!(self.free.is_empty() && tree + 1 == self.forests.len());
                self.free = self.forests.remove(*tree);
                "tree"
            }
            Event::Balanced { search, .. } => {
                let gainer = search.labels.last().context("no label")?.arc.1;
                ensure!(
                    entering(&self.free, search.start) > 1 && entering(&self.free, gainer) == 0
                );
                self.require_legal(search)?;
                self.execute(&search.moves(None))?;
                "balanced"
            }
            Event::Taken { arc, .. } => {
                ensure!(self.spans(arc.0) && !self.spans(arc.1), "the arc does not leave A");
                self.require_complete()?;
                self.remove(*arc, None)?;
                self.partial.push(*arc);
                "taken"
            }
            Event::PathFound { candidate, search, .. } => {
                self.require_candidate(*candidate, search)?;
                self.execute(&search.moves(None))?;
                "enlarging path"
            }
            Event::Stuck { candidate, search, .. } => {
                self.require_candidate(*candidate, search)?;
                let set = &search.vertices;
                let enters = |arc: &&Edge| set.contains(&arc.1) && !set.contains(&arc.0);
                let in_forests = self.forests.iter().flatten().filter(enters).count();
                ensure!(in_forests == self.forests.len() && enters(&candidate), "T could spare it");
                let is_nested = |outer: &Vec<u32>| set.iter().all(|vertex| outer.contains(vertex));
                ensure!(self.sets.last().is_none_or(is_nested), "the sets do not nest");
                self.sets.push(set.clone());
                "no enlarging path"
            }
            Event::Returned => {
                let set = self.sets.pop().context("there is no set to return from")?;
                ensure!(set.iter().all(|&vertex| self.spans(vertex)), "A does not span the set");
                "returned"
            }
            Event::TreeFinished => {
                ensure!(self.sets.is_empty() && self.partial.len() + 1 == self.vertices);
                self.trees.push(sorted(std::mem::take(&mut self.partial)));
                "finished"
            }
            _ => bail!("an unknown event"),
        })
    }
}
