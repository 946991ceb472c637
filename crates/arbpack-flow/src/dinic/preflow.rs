//! Push–relabel, for a flow that goes far.
//!
//! Each phase of Dinic's algorithm searches all that lies between the ends again. Here one search gives
//! every vertex a *height*, and the *excess* finds its own way round what is narrow. The highest goes first.

use super::{Entry, Flow, Sinks};
use arbpack_graph::search::BreadthFirst;
use arbpack_graph::{Error, Options, memory};
use std::collections::BinaryHeap;

/// The height of a source, and of what cannot reach a sink.
const CUT_OFF: u32 = u32::MAX;

struct Heights {
    of: Vec<u32>,
    /// How many vertices have each height. Above a height that none has, all are cut off.
    counts: Vec<u32>,
    /// Such a height, if one is known.
    gap: u32,
    search: BreadthFirst,
}

impl Flow {
    /// Like [`Flow::send`], and faster where listed sinks are far off. It may send more than `limit`, and
    /// leave flow that stops short of the sinks, which [`into_paths`](crate::into_paths) drops.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`] or [`Error::Cancelled`].
    pub fn send_far(
        &mut self,
        sources: &[u32],
        sinks: Sinks,
        limit: u64,
        options: &Options,
    ) -> Result<u64, Error> {
        let Sinks::Listed(sinks) = sinks else { return self.send(sources, sinks, limit, options) };
        // Dinic's algorithm may do the work of one whole search.
        self.budget = self.work + self.entries.items().len() as u64;
        let sent = self.send(sources, Sinks::Listed(sinks), limit, options);
        let has_ended = self.work < std::mem::replace(&mut self.budget, u64::MAX);
        let sent = sent?;
        if has_ended || sent == limit {
            return Ok(sent);
        }
        let sinks = &mut memory::collect(sinks.iter().copied())?;
        sinks.sort_unstable();
        sinks.dedup();
        let mut excess = self.preflow(sources, sinks, options)?;
        let arrived: u64 =
            sinks.iter().map(|&sink| std::mem::take(&mut excess[sink as usize])).sum();
        let is_stuck = |vertex: &u32| excess[*vertex as usize] > 0;
        let starts = memory::collect(
            sources.iter().copied().chain((0..excess.len() as u32).filter(is_stuck)),
        )?;
        self.search(&starts, Sinks::Listed(sinks))?;
        Ok(sent + arrived)
    }

    /// Returns the excess of each vertex, once none can reach a sink.
    fn preflow(
        &mut self,
        sources: &[u32],
        sinks: &[u32],
        options: &Options,
    ) -> Result<Vec<u64>, Error> {
        let vertices = self.marks.len();
        let (mut excess, mut active) = (memory::filled(vertices, 0)?, Vec::new());
        let mut heights = Heights {
            of: memory::filled(vertices, 0)?,
            counts: Vec::new(),
            gap: CUT_OFF,
            search: BreadthFirst::new(vertices)?,
        };
        sources.iter().for_each(|&source| heights.of[source as usize] = CUT_OFF);
        for &source in sources {
            for position in self.entries.range(source) {
                let Entry { head, arc } = self.entries.items()[position];
                let room = self.rooms[arc as usize];
                if room > 0 && heights.of[head as usize] != CUT_OFF {
                    self.push(arc, [source, head], room)?;
                    if excess[head as usize] == 0 {
                        memory::push(&mut active, head)?;
                    }
                    excess[head as usize] += room;
                }
            }
        }
        while !active.is_empty() {
            let start = self.work;
            active.retain(|vertex| {
                heights.of[*vertex as usize] < heights.gap && sinks.binary_search(vertex).is_err()
            });
            self.measure(&mut heights, sinks, &excess, active.len())?;
            let end = self.work + (self.work - start) / 2 + vertices as u64 / 8;
            let mut queue = BinaryHeap::from_iter(
                active.drain(..).map(|vertex| (heights.of[vertex as usize], vertex)),
            );
            while self.work <= end
                && let Some((height, vertex)) = queue.pop()
            {
                if (1..heights.gap).contains(&height) {
                    self.discharge(vertex, &mut heights, &mut excess, &mut queue)?;
                }
            }
            active.extend(queue.into_iter().map(|waiting| waiting.1));
            options.report_steps("flow", 0, None, (self.work - start) as usize)?;
        }
        Ok(excess)
    }

    /// Makes the heights the distances to the sinks, as far as the `active` vertices with an excess lie.
    fn measure(
        &mut self,
        heights: &mut Heights,
        sinks: &[u32],
        excess: &[u64],
        mut active: usize,
    ) -> Result<(), Error> {
        let Heights { of, counts, gap, search } = heights;
        *gap = CUT_OFF;
        search.clear();
        sinks.iter().for_each(|&sink| _ = search.reach(sink));
        let mut last = CUT_OFF;
        while let Some(vertex) = search.scan().filter(|&vertex| of[vertex as usize] < last) {
            let height = of[vertex as usize] + 1;
            self.work += self.entries.range(vertex).len() as u64;
            for &Entry { head, arc } in self.entries.of(vertex) {
                if !search.contains(head)
                    && self.rooms[arc as usize ^ 1] > 0
                    && of[head as usize] != CUT_OFF
                {
                    search.reach(head);
                    of[head as usize] = height;
                    active = active.saturating_sub((excess[head as usize] > 0).into());
                    last = if active == 0 { last.min(height + 1) } else { last };
                }
            }
        }
        let beyond =
            if search.unscanned().is_empty() && last == CUT_OFF { CUT_OFF } else { last + 1 };
        counts.clear();
        for (height, vertex) in of.iter_mut().zip(0..).filter(|(height, _)| **height != CUT_OFF) {
            *height = if search.contains(vertex) { *height } else { beyond };
            if *height != CUT_OFF {
                counts.resize(counts.len().max(*height as usize + 1), 0);
                counts[*height as usize] += 1;
            }
        }
        Ok(())
    }

    /// Pushes the excess of `vertex` down, and lifts it if some is left.
    fn discharge(
        &mut self,
        vertex: u32,
        heights: &mut Heights,
        excess: &mut [u64],
        queue: &mut BinaryHeap<(u32, u32)>,
    ) -> Result<(), Error> {
        let (height, mut lowest) = (heights.of[vertex as usize], CUT_OFF);
        for position in self.entries.range(vertex) {
            let Entry { head, arc } = self.entries.items()[position];
            let (theirs, room) = (heights.of[head as usize], self.rooms[arc as usize]);
            if room > 0 && theirs < height {
                let amount = room.min(excess[vertex as usize]);
                self.push(arc, [vertex, head], amount)?;
                queue.extend((excess[head as usize] == 0).then_some((theirs, head)));
                excess[head as usize] += amount;
                excess[vertex as usize] -= amount;
                if excess[vertex as usize] == 0 {
                    return Ok(());
                }
            } else if room > 0 {
                lowest = lowest.min(theirs);
            }
        }
        self.work += self.entries.range(vertex).len() as u64;
        heights.counts[height as usize] -= 1;
        if heights.counts[height as usize] == 0 {
            heights.gap = height;
        }
        heights.of[vertex as usize] = CUT_OFF;
        if lowest < heights.gap {
            if lowest + 1 == heights.gap {
                heights.gap = CUT_OFF;
            }
            heights.counts.resize(heights.counts.len().max(lowest as usize + 2), 0);
            heights.counts[lowest as usize + 1] += 1;
            heights.of[vertex as usize] = lowest + 1;
            queue.push((lowest + 1, vertex));
        }
        Ok(())
    }
}
