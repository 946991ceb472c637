//! A directed graph as one list for each node, its strong components, and what a node leads to.

use super::{Effort, Stop};
use std::collections::{BTreeSet, VecDeque};

pub(super) const NONE: u32 = u32::MAX;

/// Lists end to end.
pub(super) struct Lists {
    ends: Vec<usize>,
    pub items: Vec<u32>,
}

impl Lists {
    pub fn new() -> Self {
        Self { ends: vec![0], items: Vec::new() }
    }

    /// `len` lists, from pairs of a list and an item.
    pub fn gather(len: usize, pairs: impl Iterator<Item = (u32, u32)>) -> Self {
        let pairs: Vec<_> = pairs.collect();
        let mut ends = vec![0; len + 2];
        pairs.iter().for_each(|pair| ends[pair.0 as usize + 2] += 1);
        (1..ends.len()).for_each(|list| ends[list] += ends[list - 1]);
        let mut items = vec![0; pairs.len()];
        for (list, item) in pairs {
            items[ends[list as usize + 1]] = item;
            ends[list as usize + 1] += 1;
        }
        ends.pop();
        Self { ends, items }
    }

    /// Appends a list: the items that have been pushed since the last one, and `more`.
    pub fn close(&mut self, more: impl IntoIterator<Item = u32>) {
        self.items.extend(more);
        self.ends.push(self.items.len());
    }

    pub fn len(&self) -> usize {
        self.ends.len() - 1
    }

    pub fn of(&self, list: u32) -> &[u32] {
        &self.items[self.ends[list as usize]..self.ends[list as usize + 1]]
    }

    /// The strong component of each node, and the components' own lists. Each leads to earlier ones.
    pub fn condense(&self) -> (Vec<u32>, Self) {
        let (mut components, mut condensed) = (vec![NONE; self.len()], Self::new());
        // Tarjan's search. A call holds its node, its position among the open ones, and what is left.
        let (mut lows, mut open, mut calls) = (vec![NONE; self.len()], Vec::new(), Vec::new());
        let mut last_listed_by = vec![NONE; self.len()];
        for start in 0..self.len() as u32 {
            let mut next = (lows[start as usize] == NONE).then_some(start);
            loop {
                if let Some(node) = next {
                    lows[node as usize] = open.len() as u32;
                    calls.push((node, open.len(), self.of(node)));
                    open.push(node);
                }
                let Some((node, position, rest)) = calls.last_mut() else { break };
                next = rest.first().copied().filter(|&other| lows[other as usize] == NONE);
                if next.is_some() {
                    continue;
                }
                if let Some(&other) = rest.split_off_first() {
                    if components[other as usize] == NONE {
                        lows[*node as usize] = lows[*node as usize].min(lows[other as usize]);
                    }
                    continue;
                }
                if lows[*node as usize] as usize == *position {
                    let component = condensed.len() as u32;
                    open[*position..]
                        .iter()
                        .for_each(|&member| components[member as usize] = component);
                    last_listed_by[component as usize] = component;
                    let others = open.drain(*position..).flat_map(|member| self.of(member));
                    condensed.close(others.map(|&other| components[other as usize]).filter(
                        |&other| {
                            std::mem::replace(&mut last_listed_by[other as usize], component)
                                != component
                        },
                    ));
                }
                calls.pop();
            }
        }
        (components, condensed)
    }
}

/// Tells whether a node leads to some others, where each node's list holds only earlier ones.
///
/// Each node hangs from the first node that lists it. What hangs below a node of the search is found
/// at once, which in nested sets is all there is to find.
pub(super) struct Reach<'a> {
    lists: &'a Lists,
    /// The last of the nodes that may be asked for that each node leads to, itself included.
    highest: Vec<u32>,
    /// The start and end of each node's subtree in a depth-first order.
    runs: Vec<(u32, u32)>,
    last_search: Vec<u32>,
    searches: u32,
    queue: VecDeque<u32>,
}

impl<'a> Reach<'a> {
    pub fn new(lists: &'a Lists, may_be_asked_for: impl Fn(u32) -> bool) -> Self {
        let count = lists.len();
        let (mut parents, mut sizes, mut highest) =
            (vec![NONE; count], vec![1; count], vec![0; count]);
        for node in 0..count {
            highest[node] = if may_be_asked_for(node as u32) { node as u32 } else { 0 };
            for &other in lists.of(node as u32) {
                highest[node] = highest[node].max(highest[other as usize]);
                if parents[other as usize] == NONE {
                    parents[other as usize] = node as u32;
                    sizes[node] += sizes[other as usize];
                }
            }
        }
        // A run's end grows to its full length as the children are placed.
        let (mut runs, mut next_root) = (vec![(0, 0); count], 0);
        for node in (0..count).rev() {
            let end = runs.get_mut(parents[node] as usize).map_or(&mut next_root, |run| &mut run.1);
            let start = std::mem::replace(end, *end + sizes[node]);
            runs[node] = (start, start + 1);
        }
        Self {
            lists,
            highest,
            runs,
            last_search: vec![0; count],
            searches: 0,
            queue: VecDeque::new(),
        }
    }

    /// Whether `start` is or leads to each of the `targets`.
    pub fn leads_to_all(
        &mut self,
        start: u32,
        targets: &[u32],
        effort: &mut Effort,
    ) -> Result<bool, Stop> {
        effort.spend(targets.len())?;
        let (runs, (first, end)) = (&self.runs, self.runs[start as usize]);
        let far = targets.iter().filter(|&&target| {
            runs.get(target as usize).is_none_or(|run| !(first..end).contains(&run.0))
        });
        let far: BTreeSet<u32> = far.copied().collect();
        if far.last().is_none_or(|&last| last > start) {
            return Ok(far.is_empty());
        }
        let mut missing: BTreeSet<_> =
            far.iter().map(|&target| (runs[target as usize].0, target)).collect();
        let mut lowest = far.clone();
        self.searches += 1;
        self.queue.clear();
        self.queue.push_back(start);
        while let Some(node) = self.queue.pop_front() {
            let others = self.lists.of(node);
            effort.spend(others.len())?;
            for &other in others {
                let ((first, end), highest) = (runs[other as usize], self.highest[other as usize]);
                let is_new =
                    std::mem::replace(&mut self.last_search[other as usize], self.searches)
                        != self.searches;
                if !is_new || lowest.first().is_some_and(|&lowest| highest < lowest) {
                    continue;
                }
                while let Some(&found) = missing.range((first, 0)..(end, 0)).next() {
                    missing.remove(&found);
                    lowest.remove(&found.1);
                }
                if missing.is_empty() {
                    return Ok(true);
                }
                // What stands between the start and one target often leads to more of them.
                match highest != other && far.contains(&highest) {
                    true => self.queue.push_front(other),
                    false => self.queue.push_back(other),
                }
            }
        }
        Ok(false)
    }
}
