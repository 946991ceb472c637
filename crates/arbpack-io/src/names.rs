//! Vertex names, and the look-up from a name to its vertex.
//!
//! A *plain number* is a name of at most nine digits without a leading zero. Plain numbers that are
//! small beside the count of names are found through `by_number`, without hashing. Every name is in
//! `by_number` or `by_text`, or both; a miss in the first falls through to the second.

use crate::error::{Error, ErrorKind, Result, try_push};
use crate::limits;
use hashbrown::{DefaultHashBuilder, HashTable};
use std::{fmt, hash::BuildHasher};

const ABSENT: u32 = u32::MAX;

/// The distinct names of vertices `0..len()`. A name is text: `007` and `7` differ.
///
/// It takes the bytes of the names and about 8 more a vertex for dense numbers, or 20 to 35 for
/// other names.
///
/// ```
/// let names = arbpack_io::read("b a\n".as_bytes(), &Default::default())?.names;
/// assert_eq!((names.len(), names.name(0), names.find("a")), (2, "b", Some(1)));
/// # Ok::<(), arbpack_io::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Names {
    text: String,
    ends: Vec<u32>,
    by_number: Vec<u32>,
    by_text: HashTable<Slot>,
    hasher: DefaultHashBuilder,
}

/// A vertex, and where its name is in the text.
#[derive(Clone, Copy)]
struct Slot {
    vertex: u32,
    start: u32,
    end: u32,
}

impl Slot {
    fn bytes(self, text: &str) -> &[u8] {
        &text.as_bytes()[self.start as usize..self.end as usize]
    }
}

impl Names {
    /// The number of vertices.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether there is no vertex.
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// The name of `vertex`, in constant time. It is the user's text: see
    /// [`escape`](crate::escape).
    ///
    /// # Panics
    /// When `vertex` is not below [`len`](Self::len).
    pub fn name(&self, vertex: u32) -> &str {
        let start = vertex.checked_sub(1).map_or(0, |before| self.ends[before as usize]);
        &self.text[start as usize..self.ends[vertex as usize] as usize]
    }

    /// The vertex with exactly this name, in expected time linear in the name.
    pub fn find(&self, name: &str) -> Option<u32> {
        let numbered = plain_number(name).and_then(|number| self.find_numbered(number));
        numbered.or_else(|| self.find_hashed(name))
    }

    /// The names in the order of their vertices.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        (0..self.len() as u32).map(|vertex| self.name(vertex))
    }

    #[inline]
    fn find_numbered(&self, number: u32) -> Option<u32> {
        self.by_number.get(number as usize).copied().filter(|&vertex| vertex != ABSENT)
    }

    fn find_hashed(&self, name: &str) -> Option<u32> {
        let is_it = |slot: &Slot| slot.bytes(&self.text) == name.as_bytes();
        self.by_text.find(self.hasher.hash_one(name.as_bytes()), is_it).map(|slot| slot.vertex)
    }

    /// The vertices of many `names`, in steps whose cache misses overlap. It may miss some.
    pub(crate) fn find_most(&self, names: &[&str]) -> Vec<Option<u32>> {
        let hashes: Vec<_> =
            names.iter().map(|name| self.hasher.hash_one(name.as_bytes())).collect();
        let slots: Vec<_> = hashes.iter().map(|&hash| self.by_text.find(hash, |_| true)).collect();
        let slots: Vec<_> = slots.into_iter().map(Option::<&Slot>::copied).collect();
        let ends = slots.iter().flatten().flat_map(|slot| [slot.start, slot.end.wrapping_sub(1)]);
        arbpack_graph::memory::warm(ends.map(|at| self.text.as_bytes().get(at as usize)));
        let vertex = |(slot, name): (Option<Slot>, &&str)| {
            slot.filter(|slot| slot.bytes(&self.text) == name.as_bytes()).map(|slot| slot.vertex)
        };
        slots.into_iter().zip(names).map(vertex).collect()
    }

    /// The vertex of `name`, which is added if it is new.
    pub(crate) fn intern(&mut self, name: &str) -> Result<u32> {
        match plain_number(name) {
            Some(number) => self.intern_number(number),
            None => self.find_hashed(name).map_or_else(|| self.add_hashed(name), Ok),
        }
    }

    /// The same as `intern` for a plain number.
    #[inline]
    pub(crate) fn intern_number(&mut self, number: u32) -> Result<u32> {
        self.find_numbered(number).map_or_else(|| self.intern_unlisted(number), Ok)
    }

    #[inline(never)]
    fn intern_unlisted(&mut self, number: u32) -> Result<u32> {
        let mut digits = itoa::Buffer::new();
        let name = digits.format(number);
        let known = if self.by_text.is_empty() { None } else { self.find_hashed(name) };
        let slot = number as usize;
        if slot >= self.by_number.len() {
            if slot > 16 * self.len() + (1 << 18) {
                return known.map_or_else(|| self.add_hashed(name), Ok);
            }
            let more = slot + 1 - self.by_number.len();
            self.by_number.try_reserve(more).map_err(Error::out_of_memory)?;
            self.by_number.resize(slot + 1, ABSENT);
        }
        self.by_number[slot] = known.map_or_else(|| self.append(name), Ok)?;
        Ok(self.by_number[slot])
    }

    fn add_hashed(&mut self, name: &str) -> Result<u32> {
        let (start, vertex) = (self.text.len() as u32, self.append(name)?);
        let Self { text, by_text, hasher, .. } = self;
        let (slot, hash) = (Slot { vertex, start, end: text.len() as u32 }, |slot: &Slot| {
            hasher.hash_one(slot.bytes(text))
        });
        by_text
            .try_reserve(1, hash)
            .map_err(|_| Error::new(ErrorKind::OutOfMemory, "not enough memory for the names"))?;
        by_text.insert_unique(hash(&slot), slot, hash);
        Ok(vertex)
    }

    fn append(&mut self, name: &str) -> Result<u32> {
        limits::check(self.len() as u64 + 1, "vertices", limits::VERTICES)?;
        let end = self.text.len() as u64 + name.len() as u64;
        limits::check(end, "bytes of names", limits::TEXT_BYTES)?;
        self.text.try_reserve(name.len()).map_err(Error::out_of_memory)?;
        self.text.push_str(name);
        try_push(&mut self.ends, end as u32)?;
        Ok(self.len() as u32 - 1)
    }
}

impl fmt::Debug for Names {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_list().entries(self.iter()).finish()
    }
}

pub(crate) fn plain_number(name: &str) -> Option<u32> {
    let plain = matches!(name.as_bytes(), [b'0'] | [b'1'..=b'9', ..]) && name.len() <= 9;
    plain.then(|| name.parse().ok())?
}
