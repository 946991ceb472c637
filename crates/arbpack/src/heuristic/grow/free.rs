//! Which arcs one more tree may use. Takes a bit an arc, so that it stays in the cache, and 2 bytes
//! more with capacities.

use crate::Error;
use arbpack_graph::memory;
use arbpack_graph::sets::Bits;

pub(super) struct FreeArcs {
    spent: Bits,
    /// For each arc, how many more trees may use it. Empty when each arc serves one tree.
    room: Vec<u16>,
}

impl FreeArcs {
    /// Arcs that serve one tree each.
    pub fn single(arcs: usize) -> Result<Self, Error> {
        Ok(Self { spent: Bits::new(arcs)?, room: Vec::new() })
    }

    /// Arcs with these capacities, as far as 16 bits can say.
    pub fn counted(capacities: impl Iterator<Item = u64>) -> Result<Self, Error> {
        let room = memory::collect(capacities.map(|room| room.min(u16::MAX.into()) as u16))?;
        let mut spent = Bits::new(room.len())?;
        room.iter().zip(0..).filter(|&(&room, _)| room == 0).for_each(|(_, arc)| spent.insert(arc));
        Ok(Self { spent, room })
    }

    #[inline]
    pub fn contains(&self, arc: u32) -> bool {
        !self.spent.contains(arc)
    }

    /// Sets a free arc aside for one tree.
    #[inline]
    pub fn take(&mut self, arc: u32) {
        if let Some(room) = self.room.get_mut(arc as usize) {
            *room -= 1;
            if *room > 0 {
                return;
            }
        }
        self.spent.insert(arc);
    }

    /// Undoes one [`FreeArcs::take`].
    #[inline]
    pub fn give(&mut self, arc: u32) {
        if let Some(room) = self.room.get_mut(arc as usize) {
            *room += 1;
        }
        self.spent.remove(arc);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_arc_is_free_until_its_capacity_is_spent() {
        let mut free = FreeArcs::counted([0, 1, 2, 1 << 16].into_iter()).unwrap();
        let state = |free: &FreeArcs| [0, 1, 2, 3].map(|arc| free.contains(arc));
        assert_eq!(state(&free), [false, true, true, true]);
        (1..4).for_each(|arc| free.take(arc));
        assert_eq!(state(&free), [false, false, true, true]);
        free.take(2);
        free.give(1);
        assert_eq!(state(&free), [false, true, false, true]);
    }
}
