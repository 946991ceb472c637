//! The steps of the page, from the events of `matroid-core` and the packing of `arbpack`.

use crate::input::Input;
use crate::output::text::names;
use crate::words::counted;
use anyhow::Result;
use arbpack::{Arc, Method, Options, Orientation, VertexId};
use matroid_core::{Event, Graphic, Partition, Union, intersect_observed};
use serde::Serialize;

#[derive(Clone, Default, Serialize)]
pub struct Step {
    /// The part of the story that it is in.
    chapter: String,
    sentence: String,
    /// For each arc, its forest from 1, or 0.
    pub forests: Vec<usize>,
    labelled: Vec<usize>,
    /// The arcs that the sentence is about.
    focus: Vec<usize>,
    shaded: Vec<u32>,
}

struct Teller<'a> {
    input: &'a Input,
    arcs: &'a [Arc],
    k: usize,
    parts: Vec<Vec<usize>>,
    /// What the next step shows.
    state: Step,
    steps: Vec<Step>,
    /// The labels of this search, each with its predecessor. They are told once it is known
    /// whether the search is a short one.
    labels: Vec<(usize, Option<usize>)>,
    path: Vec<usize>,
}

pub fn tell(input: &Input, arcs: &[Arc], root: VertexId) -> Result<Vec<Step>> {
    let state = Step { chapter: "Start".into(), forests: vec![0; arcs.len()], ..Step::default() };
    let mut teller = Teller {
        input,
        arcs,
        k: 0,
        parts: Vec::new(),
        state,
        steps: Vec::new(),
        labels: Vec::new(),
        path: Vec::new(),
    };
    let root_name = input.name(root);
    teller.say(&[], format!("The aim is as many trees as possible that lead from {root_name} to every other vertex and share no arrow."));
    let (mut set, tree_size) = (Vec::new(), input.size().vertices - 1);
    while set.len() == teller.k * tree_size {
        teller.k += 1;
        let k = teller.k;
        teller.state.chapter = format!("Trying k = {k}");
        let (forests, arrows) = (counted(k, "forest"), counted(k, "arrow"));
        teller.say(&[], format!("To see whether k = {k} works, fill {forests} (no cycles, directions ignored) so that every vertex but {root_name} has {arrows} coming in."));
        let forests = Union::copies(Graphic::new(arcs.iter().map(|arc| (arc.from, arc.to))), k)?;
        let heads =
            Partition::new(arcs.iter().map(|arc| arc.to), |&head| if head == root { 0 } else { k });
        let mut outcome = Ok(());
        set = intersect_observed(&forests, &heads, &set, |event| {
            outcome = outcome.clone().and(teller.hear(event, &forests))
        })?
        .set;
        outcome?;
    }
    teller.conclude(root)?;
    Ok(teller.steps)
}

impl Teller<'_> {
    fn say(&mut self, focus: &[usize], sentence: String) {
        let sentence = arbpack_io::escape(&sentence).into_owned();
        self.steps.push(Step { sentence, focus: focus.to_vec(), ..self.state.clone() });
    }

    fn arc(&self, arc: usize) -> String {
        format!("{} → {}", self.input.name(self.arcs[arc].from), self.head(arc))
    }

    fn head(&self, arc: usize) -> String {
        self.input.name(self.arcs[arc].to).into()
    }

    fn hear(&mut self, event: Event, forests: &Union<Graphic>) -> Result<(), matroid_core::Error> {
        match event {
            Event::Labelled { element, predecessor } => self.labels.push((element, predecessor)),
            Event::PathFound { path } => self.path = path.to_vec(),
            Event::Augmented { set } => {
                self.parts = forests.split_like(set, &self.parts)?;
                self.augment();
            }
            Event::Stuck { .. } => self.get_stuck(),
            _ => {}
        }
        Ok(())
    }

    /// One step for each run of labels that have the same predecessor.
    fn tell_labels(&mut self) {
        for run in std::mem::take(&mut self.labels).chunk_by(|one, other| one.1 == other.1) {
            let arcs: Vec<usize> = run.iter().map(|label| label.0).collect();
            let list = names(&arcs.iter().map(|&arc| self.arc(arc).into()).collect::<Vec<_>>());
            self.state.labelled.extend(&arcs);
            let sentence = match run[0].1 {
                None => format!(
                    "No arrow can simply be added, so a search starts by labelling the unused ones into a vertex that still lacks one: {list}."
                ),
                Some(before) if self.state.forests[before] == 0 => {
                    format!(
                        "{} would close a cycle in every forest, so label what could leave to make room for it: {list}.",
                        self.arc(before)
                    )
                }
                Some(before) => format!(
                    "If {} left, {} would lack an arrow, so label the unused ones that enter it: {list}.",
                    self.arc(before),
                    self.head(before)
                ),
            };
            self.say(&arcs, sentence);
        }
    }

    fn augment(&mut self) {
        let path = std::mem::take(&mut self.path);
        let last = path[path.len() - 1];
        if path.len() > 1 {
            self.tell_labels();
            let way: Vec<_> = path.iter().map(|&arc| self.arc(arc)).collect();
            self.say(&path, format!("{} fits into the forests, so its labels lead back along an augmenting path: {}.", self.arc(last), way.join(", ")));
        }
        self.labels.clear();
        self.state.labelled.clear();
        let before = std::mem::replace(&mut self.state.forests, vec![0; self.arcs.len()]);
        for (part, forest) in self.parts.iter().zip(1..) {
            part.iter().for_each(|&arc| self.state.forests[arc] = forest);
        }
        let has_moved = |&arc: &usize| {
            before[arc] * self.state.forests[arc] != 0 && before[arc] != self.state.forests[arc]
        };
        let moved: Vec<usize> = (0..self.arcs.len()).filter(has_moved).collect();
        let once = if moved.is_empty() {
            String::new()
        } else {
            format!(" (to make room, {} moved between forests)", counted(moved.len(), "arrow"))
        };
        let sentence = match path.len() {
            1 => format!(
                "{} joins forest {}, because {} lacked an arrow and it closes no cycle there{once}.",
                self.arc(last),
                self.state.forests[last],
                self.head(last)
            ),
            _ => format!(
                "The arrows of the path enter and leave in turn{once}, so {} gains one and no vertex loses any.",
                self.head(path[0])
            ),
        };
        self.say(&[path, moved].concat(), sentence);
    }

    fn get_stuck(&mut self) {
        let (k, used) = (self.k, self.state.forests.iter().filter(|&&forest| forest > 0).count());
        if used == k * (self.input.size().vertices - 1) {
            return self.say(
                &[],
                format!(
                    "Every vertex now has its {}, so by Edmonds' theorem there is room for {}.",
                    counted(k, "arrow"),
                    counted(k, "tree")
                ),
            );
        }
        let reason = if self.labels.is_empty() {
            "No unused arrow enters a vertex that still lacks one"
        } else {
            "Nothing is left to label and no labelled arrow fits"
        };
        self.tell_labels();
        self.say(
            &[],
            format!(
                "{reason}, so there is no augmenting path and no room for {}.",
                counted(k, "tree")
            ),
        );
    }

    fn conclude(&mut self, root: VertexId) -> Result<()> {
        let packing = arbpack::pack(
            &self.input.graph()?,
            root,
            Orientation::Away,
            &Options::new().method(Method::Paper),
        )?;
        let is_beyond = |vertex: &VertexId| !packing.cut.side.contains(vertex);
        let beyond: Vec<_> =
            (0..self.input.size().vertices as u32).map(VertexId).filter(is_beyond).collect();
        let cut: Vec<_> = (0..self.arcs.len())
            .filter(|&arc| !is_beyond(&self.arcs[arc].from) && is_beyond(&self.arcs[arc].to))
            .collect();
        let shaded = beyond.iter().map(|vertex| vertex.0).collect();
        self.state = Step {
            chapter: "The cut".into(),
            forests: vec![0; self.arcs.len()],
            shaded,
            ..Step::default()
        };
        let (set, arrows) = (names(&self.input.set(&beyond)), counted(cut.len(), "arrow"));
        self.say(&cut, format!("This cut shows why: every tree needs an arrow of its own to reach {set}, and the cut has just {arrows}."));
        self.state.chapter = "The trees".into();
        for (tree, number) in packing.trees.iter().zip(1..) {
            let arcs: Vec<_> =
                (0..self.arcs.len()).filter(|&arc| tree.arcs.contains(&self.arcs[arc])).collect();
            arcs.iter().for_each(|&arc| self.state.forests[arc] = number);
            self.say(&arcs, format!("Tree {number} grows from the root, taking only arrows that the later trees can spare, until it reaches every vertex."));
        }
        self.say(
            &[],
            format!(
                "With {} and a cut of {arrows}, each proves the other the best possible.",
                counted(packing.k, "tree")
            ),
        );
        Ok(())
    }
}
