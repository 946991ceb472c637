//! A flow as paths.

use arbpack_graph::{Arc, Error, Path, memory};

/// Splits a flow into paths from the vertices that pass `is_source` to those that pass `is_sink`, the
/// shortest first. Flow that only goes round or stops short is dropped. None may enter a source or leave a sink.
///
/// # Errors
/// [`Error::OutOfMemory`].
pub fn into_paths(
    arcs: impl Iterator<Item = (Arc, u64)>,
    is_source: impl Fn(u32) -> bool,
    is_sink: impl Fn(u32) -> bool,
) -> Result<Vec<Path>, Error> {
    let mut arcs = memory::collect(arcs)?;
    arcs.sort_unstable_by_key(|&(arc, amount)| (arc.from, std::cmp::Reverse(amount), arc.edge));
    // A vertex goes by the position of its first arc. Each has a next arc, and perhaps a place on the way.
    let first_of = |vertex| {
        Some(arcs.partition_point(|(arc, _)| arc.from < vertex))
            .filter(|&at| arcs.get(at).is_some_and(|(arc, _)| arc.from == vertex))
    };
    let heads = memory::collect(arcs.iter().map(|(arc, _)| first_of(arc.to)))?;
    let starts = memory::collect((0..arcs.len()).filter(|&at| is_source(arcs[at].0.from.0)))?;
    let mut states = memory::collect((0..arcs.len()).map(|first| (first, None)))?;
    let (mut paths, mut way) = (Vec::new(), Vec::new());
    for start in starts {
        while arcs[start].1 > 0 {
            memory::push(&mut way, start)?;
            let cycle = loop {
                let Some(vertex) = heads[way[way.len() - 1]] else { break None };
                let (next, place) = &mut states[vertex];
                if place.is_some() {
                    break *place;
                }
                let own = arcs[*next..].iter().take_while(|arc| arc.0.from == arcs[vertex].0.from);
                let Some(spent) = own.into_iter().position(|arc| arc.1 > 0) else { break None };
                *next += spent;
                *place = Some(way.len());
                memory::push(&mut way, *next)?;
            };
            let used = &way[cycle.unwrap_or(0)..];
            let count = used.iter().map(|&at| arcs[at].1).min().unwrap_or(0);
            used.iter().for_each(|&at| arcs[at].1 -= count);
            if cycle.is_none() && is_sink(arcs[way[way.len() - 1]].0.to.0) {
                memory::push(
                    &mut paths,
                    Path::new(memory::collect(way.iter().map(|&at| arcs[at].0))?, count),
                )?;
            }
            way.drain(..).filter_map(|at| heads[at]).for_each(|vertex| states[vertex].1 = None);
        }
    }
    paths.sort_by_key(|path| path.arcs.len());
    Ok(paths)
}
