//! Replaces each switch by links between its neighbours: splitting off.
//!
//! A switch's links are joined in pairs, spread evenly so that trees can be shallow. If that starves some sets,
//! they are *watched*, and the switch is done again without taking more from them than they can spare. Any
//! joins that starve no set can be completed (Bang-Jensen, Frank and Jackson, 1995), so this ends.

use super::{Cluster, Link};
use crate::{Error, Options, VertexId};
use arbpack_graph::memory;
use arbpack_graph::search::scattered;

/// The most links that one is spread over, while it is free to choose.
const SPREAD: usize = 12;

/// The vertices along a link, and its width.
pub(super) type Way = (Vec<VertexId>, u64);

fn link((way, width): &Way) -> Link {
    (way[0].0, way[way.len() - 1].0, *width)
}

/// Links between ranks that still bring each set a `share` for every rank outside.
pub(super) fn split_off(
    cluster: &Cluster,
    links: Vec<Link>,
    share: u64,
    options: &Options,
) -> Result<Vec<Way>, Error> {
    let mut degrees = memory::filled(cluster.is_rank.len(), 0)?;
    links.iter().for_each(|link| degrees[link.0 as usize] += 1);
    let mut switches = memory::collect(
        (0..degrees.len() as u32).filter(|&vertex| !cluster.is_rank[vertex as usize]),
    )?;
    switches.sort_by_key(|&switch| degrees[switch as usize]);
    let mut ways = memory::collect(
        links
            .into_iter()
            .filter(|link| link.2 > 0)
            .map(|(tail, head, width)| (vec![VertexId(tail), VertexId(head)], width)),
    )?;
    for (done, &switch) in switches.iter().enumerate() {
        options.report("switches", done as u64, Some(switches.len() as u64))?;
        let mut entering = memory::collect(ways.extract_if(.., |way| link(way).1 == switch))?;
        let mut leaving = memory::collect(ways.extract_if(.., |way| link(way).0 == switch))?;
        entering.sort_by_key(link);
        leaving.sort_by_key(link);
        let sides = [&entering, &leaving].map(|side| Vec::from_iter(side.iter().map(link)));
        for (from, to, width) in Joiner::settle(cluster, &ways, switch, sides, share, options)? {
            let mut way = entering[from].0.clone();
            for &vertex in &leaving[to].0[1..] {
                way.truncate(
                    way.iter().position(|&earlier| earlier == vertex).unwrap_or(way.len()),
                );
                way.push(vertex);
            }
            if way.len() > 1 {
                memory::push(&mut ways, (way, width))?;
            }
        }
    }
    Ok(ways)
}

/// One attempt at a switch.
#[derive(Clone)]
struct Joiner {
    switch: u32,
    /// What is left of its entering and its leaving links.
    sides: [Vec<Link>; 2],
    /// The positions of two links, and how much of them is joined.
    joins: Vec<(usize, usize, u64)>,
    /// Sets in rising order, with what each can spare.
    watched: Vec<(Vec<u32>, u64)>,
}

impl Joiner {
    fn settle(
        cluster: &Cluster,
        others: &[Way],
        switch: u32,
        sides: [Vec<Link>; 2],
        share: u64,
        options: &Options,
    ) -> Result<Vec<(usize, usize, u64)>, Error> {
        let mut start = Self { switch, sides, joins: Vec::new(), watched: Vec::new() };
        loop {
            let mut attempt = start.clone();
            attempt.join_all();
            if attempt.only_passes_through() {
                return Ok(attempt.joins);
            }
            let Self { sides: [entering, leaving], joins, .. } = attempt;
            let made = || {
                others.iter().map(link).chain(
                    joins.iter().map(|&(from, to, width)| (entering[from].0, leaving[to].1, width)),
                )
            };
            let mut starved = cluster.starved_sets(made(), share, options)?;
            if starved.is_empty() {
                return Ok(joins);
            } else if leaving.iter().any(|link| link.2 > 0) {
                starved = cluster.starved_sets(
                    made().chain(entering.iter().chain(&leaving).copied()),
                    share,
                    options,
                )?;
            }
            if starved.is_empty() {
                return Err(Error::Unsupported(
                    "so few chunks unbalance a switch whose links are not two-way; try another number",
                ));
            }
            for mut set in starved {
                set.retain(|&vertex| vertex != switch);
                let mut larger = [&set[..], &[switch]].concat();
                larger.sort_unstable();
                for set in [set, larger] {
                    let holds = |vertex: &u32| set.binary_search(vertex).is_ok();
                    let all = others.iter().map(link).chain(start.sides.iter().flatten().copied());
                    let fed: u64 = all
                        .filter(|link| holds(&link.1) && !holds(&link.0))
                        .map(|link| link.2)
                        .sum();
                    let needed =
                        share * cluster.ranks.iter().filter(|rank| !holds(rank)).count() as u64;
                    memory::push(&mut start.watched, (set, fed - needed))?;
                }
            }
        }
    }

    /// Whether the switch has two neighbours, and all that one sends it now goes to the other. That starves no set.
    fn only_passes_through(&self) -> bool {
        let ends =
            |&(from, to, _): &(usize, usize, u64)| (self.sides[0][from].0, self.sides[1][to].1);
        let Some((one, other)) = self.joins.first().map(ends) else { return false };
        one != other
            && self.joins.iter().map(ends).all(|ends| ends == (one, other) || ends == (other, one))
            && self.sides.iter().flatten().all(|link| link.2 == 0)
    }

    fn join_all(&mut self) {
        let outs = self.sides[1].len();
        let spread = SPREAD.min(outs.saturating_sub(1)).max(1) as u64;
        let portions: Vec<_> = self.sides[0].iter().map(|link| link.2.div_ceil(spread)).collect();
        // A link back to where it came from only throws its width away, so those come last.
        for (is_spread, may_return) in [(true, false), (false, false), (false, true)] {
            // The square spreads the partners of one link unevenly, so that few hops reach far.
            for step in scattered(outs).map(|step| step as usize).take(if is_spread {
                4 * SPREAD
            } else {
                outs
            }) {
                let step =
                    if is_spread && outs > 4 * SPREAD { step + step * step / 3 } else { step };
                for (from, &portion) in portions.iter().enumerate() {
                    let to = (from + step) % outs;
                    if may_return || self.sides[0][from].0 != self.sides[1][to].1 {
                        self.join(from, to, if is_spread { portion } else { u64::MAX });
                    }
                }
            }
        }
    }

    /// A join takes from the sets that hold the switch but neither end, or both ends but not the switch.
    fn join(&mut self, from: usize, to: usize, most: u64) {
        let (tail, head, switch) = (self.sides[0][from].0, self.sides[1][to].1, self.switch);
        let most = most.min(self.sides[0][from].2).min(self.sides[1][to].2);
        let loses = |set: &[u32]| {
            let [tail, head, switch] =
                [tail, head, switch].map(|vertex| set.binary_search(&vertex).is_ok());
            tail == head && tail != switch
        };
        let width = self
            .watched
            .iter()
            .filter(|watched| most > 0 && loses(&watched.0))
            .fold(most, |width, watched| width.min(watched.1));
        if width > 0 {
            self.watched
                .iter_mut()
                .filter(|watched| loses(&watched.0))
                .for_each(|watched| watched.1 -= width);
            self.sides[0][from].2 -= width;
            self.sides[1][to].2 -= width;
            self.joins.push((from, to, width));
        }
    }
}
