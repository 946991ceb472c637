//! Cheapest flows, by successive shortest paths.

use arbpack_graph::sets::Groups;
use arbpack_graph::{Error, Options, memory};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::{Add, Sub};

/// A link of a [`PricedFlow`].
#[derive(Clone, Copy, Debug)]
pub struct PricedLink<C> {
    /// The tail and the head.
    pub ends: (u32, u32),
    /// How much more may flow forward, and how much may be sent back.
    pub room: [i128; 2],
    /// The cost of a unit forward. Sending it back gains as much.
    pub cost: C,
}

/// A flow that is the cheapest for the amounts that it has moved.
///
/// The proof is a price for each node: no link with room costs less than its head's price exceeds its
/// tail's by. The caller starts from such prices. A search goes back from a node in need to the nearest
/// with a surplus, and takes time only for what is nearer.
///
/// ```
/// use arbpack_flow::{PricedFlow, PricedLink};
/// let link = |cost| PricedLink { ends: (0, 1), room: [2, 0], cost };
/// let mut flow = PricedFlow::new(vec![link(9), link(4)], vec![3, -3], vec![0, 0])?;
/// assert_eq!(flow.fill(1, &Default::default())?, None);
/// assert_eq!((flow.links[0].room, flow.links[1].room), ([1, 1], [0, 2]));
/// # Ok::<(), arbpack_graph::Error>(())
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub struct PricedFlow<C> {
    /// The links. Their ends must stay as they are.
    pub links: Vec<PricedLink<C>>,
    /// What each node has to give. It is negative for a need.
    pub surplus: Vec<i128>,
    /// The price of each node.
    pub prices: Vec<C>,
    /// The ways into each node: twice the link, and 1 more for the way back.
    entering: Groups<u32>,
    /// A node's distance to the one in need, and its first way there.
    reach: Vec<Option<(C, u32)>>,
}

impl<C: Copy + Ord + Default + Add<Output = C> + Sub<Output = C>> PricedFlow<C> {
    /// Takes O(n + m) time.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if a link's end has no price or no surplus, or [`Error::OutOfMemory`].
    pub fn new(
        links: Vec<PricedLink<C>>,
        surplus: Vec<i128>,
        prices: Vec<C>,
    ) -> Result<Self, Error> {
        let nodes = prices.len();
        let is_known = |link: &PricedLink<C>| (link.ends.0.max(link.ends.1) as usize) < nodes;
        if surplus.len() != nodes || links.len() > 1 << 31 || !links.iter().all(is_known) {
            return Err(Error::InvalidArgument("a link's end has no price or no surplus"));
        }
        let entering = Groups::build(nodes, |add| {
            for (link, number) in links.iter().zip(0u32..) {
                add.to(link.ends.1, 2 * number);
                add.to(link.ends.0, 2 * number + 1);
            }
        })?;
        Ok(Self { links, surplus, prices, entering, reach: memory::filled(nodes, None)? })
    }

    /// Meets the need of `sink`. If that cannot be done, returns the nodes that could still send to it.
    ///
    /// # Errors
    /// [`Error::Cancelled`] or [`Error::OutOfMemory`].
    pub fn fill(&mut self, sink: u32, options: &Options) -> Result<Option<Vec<u32>>, Error> {
        let mut reached = Vec::new();
        while self.surplus[sink as usize] < 0 {
            options.report("shortest paths", 0, None)?;
            reached.clear();
            let found = self.search(sink, &mut reached)?;
            found.iter().for_each(|&(source, _)| self.send(source, sink));
            for &node in &reached {
                if let (Some((distance, _)), Some((_, length))) =
                    (self.reach[node as usize].take(), found)
                {
                    let price = &mut self.prices[node as usize];
                    *price = *price + (length - distance.min(length));
                }
            }
            if found.is_none() {
                return Ok(Some(reached));
            }
        }
        Ok(None)
    }

    /// The tail, the head and the cost of a way.
    fn way(&self, way: u32) -> (u32, u32, C) {
        let PricedLink { ends, cost, .. } = self.links[way as usize / 2];
        if way.is_multiple_of(2) {
            (ends.0, ends.1, cost)
        } else {
            (ends.1, ends.0, C::default() - cost)
        }
    }

    fn room(&mut self, way: u32) -> &mut i128 {
        &mut self.links[way as usize / 2].room[way as usize % 2]
    }

    /// The nearest node with a surplus, and its distance. Ties go by age, which keeps paths short.
    fn search(&mut self, sink: u32, reached: &mut Vec<u32>) -> Result<Option<(u32, C)>, Error> {
        let (mut heap, mut age) = (BinaryHeap::from([Reverse((C::default(), 0u64, sink))]), 0);
        self.reach[sink as usize] = Some((C::default(), 0));
        reached.push(sink);
        while let Some(Reverse((distance, _, head))) = heap.pop() {
            if self.reach[head as usize].is_some_and(|(least, _)| least < distance) {
                continue;
            } else if self.surplus[head as usize] > 0 {
                return Ok(Some((head, distance)));
            }
            for position in self.entering.range(head) {
                let way = self.entering.items()[position];
                if *self.room(way) == 0 {
                    continue;
                }
                let (tail, _, cost) = self.way(way);
                let further =
                    distance + cost + self.prices[tail as usize] - self.prices[head as usize];
                match self.reach[tail as usize] {
                    Some((least, _)) if least <= further => continue,
                    Some(_) => {}
                    None => memory::push(reached, tail)?,
                }
                self.reach[tail as usize] = Some((further, way));
                if further == distance && self.surplus[tail as usize] > 0 {
                    return Ok(Some((tail, distance)));
                }
                age += 1;
                heap.push(Reverse((further, age, tail)));
            }
        }
        Ok(None)
    }

    fn send(&mut self, source: u32, sink: u32) {
        let (mut path, mut node) = (Vec::new(), source);
        while let Some((_, way)) = self.reach[node as usize].filter(|_| node != sink) {
            path.push(way);
            node = self.way(way).1;
        }
        let wanted = self.surplus[source as usize].min(-self.surplus[sink as usize]);
        let amount = path.iter().fold(wanted, |amount, &way| amount.min(*self.room(way)));
        for way in path {
            *self.room(way) -= amount;
            *self.room(way ^ 1) += amount;
        }
        self.surplus[source as usize] -= amount;
        self.surplus[sink as usize] += amount;
    }
}
