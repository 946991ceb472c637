//! Forests whose edges carry data, for searches that may start anywhere.
//!
//! A search *contracts* the edges that it is done with, so that [`SwapForests::cycle`] takes time only
//! for the others. An edge is named by its [`Place`].
//!
//! Takes 8 bytes and the data for each tree and vertex.

use crate::Error;
use arbpack_graph::cycle::{CycleWalk, Step};
use arbpack_graph::memory;

const NONE: u32 = u32::MAX;

/// The edge between `child` and its parent in `tree`. It names that edge until the next swap.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Place {
    pub tree: u32,
    pub child: u32,
}

#[derive(Clone, Copy)]
struct Hook<T> {
    parent: u32,
    /// An ancestor that contracted edges lead to, or `NONE`.
    shortcut: u32,
    data: T,
}

pub(crate) struct SwapForests<T> {
    vertices: usize,
    hooks: Vec<Hook<T>>,
    contracted: Vec<Place>,
    walk: CycleWalk,
}

impl<T: Copy + Default> SwapForests<T> {
    pub fn new(vertices: usize) -> Result<Self, Error> {
        let walk = CycleWalk::new(vertices)?;
        Ok(Self { vertices, hooks: Vec::new(), contracted: Vec::new(), walk })
    }

    /// The number of forests.
    pub fn count(&self) -> u32 {
        (self.hooks.len() / self.vertices) as u32
    }

    /// Adds a forest without edges.
    pub fn push(&mut self) -> Result<(), Error> {
        memory::reserve(&mut self.hooks, self.vertices)?;
        let hook = Hook { parent: NONE, shortcut: NONE, data: T::default() };
        self.hooks.resize(self.hooks.len() + self.vertices, hook);
        Ok(())
    }

    /// A number for `place`, below the number of forests times that of vertices.
    #[inline]
    pub fn index(&self, Place { tree, child }: Place) -> usize {
        tree as usize * self.vertices + child as usize
    }

    #[inline]
    fn hook(&mut self, tree: u32, child: u32) -> &mut Hook<T> {
        &mut self.hooks[tree as usize * self.vertices + child as usize]
    }

    #[inline]
    pub fn data(&self, place: Place) -> T {
        self.hooks[self.index(place)].data
    }

    #[inline]
    pub fn data_mut(&mut self, place: Place) -> &mut T {
        &mut self.hook(place.tree, place.child).data
    }

    /// The child and the parent.
    #[inline]
    pub fn ends(&self, place: Place) -> (u32, u32) {
        (place.child, self.hooks[self.index(place)].parent)
    }

    /// The edges of one forest.
    pub fn places(&self, tree: u32) -> impl Iterator<Item = Place> {
        let places = (0..self.vertices as u32).map(move |child| Place { tree, child });
        places.filter(|&place| self.ends(place).1 != NONE)
    }

    #[inline]
    pub fn contract(&mut self, place: Place) -> Result<(), Error> {
        let hook = self.hook(place.tree, place.child);
        hook.shortcut = hook.parent;
        memory::push(&mut self.contracted, place)
    }

    #[inline]
    pub fn is_contracted(&self, place: Place) -> bool {
        self.hooks[self.index(place)].shortcut != NONE
    }

    /// Undoes all contractions. That must come before any change to the forests.
    pub fn expand(&mut self) {
        while let Some(Place { tree, child }) = self.contracted.pop() {
            self.hook(tree, child).shortcut = NONE;
        }
    }

    /// Appends to `cycle` the edges that are not contracted between two connected vertices.
    #[inline]
    pub fn cycle(
        &mut self,
        tree: u32,
        ends: (u32, u32),
        cycle: &mut Vec<Place>,
    ) -> Result<(), Error> {
        let hooks = &mut self.hooks[tree as usize * self.vertices..][..self.vertices];
        let (one, other) = (top(hooks, ends.0), top(hooks, ends.1));
        if one == other {
            return Ok(());
        }
        self.walk.run(one, Some(other), |_, vertex, _| match hooks[vertex as usize].parent {
            NONE => Step::Root,
            parent => Step::Up(top(hooks, parent)),
        });
        let ways = [self.walk.way(0), self.walk.way(1)];
        memory::reserve(cycle, ways[0].len() + ways[1].len())?;
        for way in ways {
            cycle.extend(way.iter().map(|&child| Place { tree, child }));
        }
        Ok(())
    }

    /// Adds an edge between two components. The one of `below` gets a new root, so it had best be
    /// the smaller.
    pub fn link(&mut self, tree: u32, below: u32, above: u32, mut data: T) {
        let (mut child, mut parent) = (below, above);
        while child != NONE {
            let old =
                std::mem::replace(self.hook(tree, child), Hook { parent, shortcut: NONE, data });
            (child, parent, data) = (old.parent, child, old.data);
        }
    }

    /// Makes `vertex` the root of its component.
    pub fn make_root(&mut self, tree: u32, vertex: u32) {
        self.link(tree, vertex, NONE, T::default());
    }

    /// Replaces the edge between the vertices `old` by one between `new`, whose cycle holds it.
    pub fn swap(&mut self, tree: u32, old: (u32, u32), new: (u32, u32), data: T) {
        let top = if self.hook(tree, old.0).parent == old.1 { old.0 } else { old.1 };
        self.hook(tree, top).parent = NONE;
        let mut at = [new.0, new.1];
        while !at.contains(&top) {
            at =
                at.map(|vertex| if vertex == NONE { NONE } else { self.hook(tree, vertex).parent });
        }
        let (below, above) = if at[0] == top { new } else { (new.1, new.0) };
        self.link(tree, below, above, data);
    }
}

/// The highest vertex that contracted edges lead to.
#[inline]
fn top<T>(hooks: &mut [Hook<T>], mut vertex: u32) -> u32 {
    loop {
        let next = hooks[vertex as usize].shortcut;
        if next == NONE {
            return vertex;
        }
        match hooks[next as usize].shortcut {
            NONE => return next,
            beyond => (hooks[vertex as usize].shortcut, vertex) = (beyond, beyond),
        }
    }
}
