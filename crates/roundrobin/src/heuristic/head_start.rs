//! Joining most f-trees before the rounds, by the paper's own steps. The work is within the bound
//! of Theorem 2.1.

use super::rerouting::{Rerouted, Rerouter};
use crate::paper::RoundRobin;
use crate::paper::events::Off;
use arbpack_graph::{Error, Method, Options, memory};

/// An f-tree of up to `SMALL` vertices is small, and more than one for each `MANY_SMALL` vertices
/// are many.
const SMALL: u32 = 64;
const MANY_SMALL: usize = 256;

/// `join_in_chains` may take one step for this many arcs.
const ARCS_PER_CHAIN_STEP: usize = 4;

/// Rerouting may take as many steps as this many passes over the arcs, and fail this often.
const REROUTING_PASSES: u64 = 2;
const REFUSALS: u32 = 16;

/// [`RoundRobin::raise`], with the head start if the method allows it.
pub(crate) fn raise(
    engine: &mut RoundRobin,
    roots: &[u32],
    options: &Options,
) -> Result<bool, Error> {
    match options.method {
        Method::Auto => {
            engine.raise(roots, |engine, root| run(engine, root, options), options, &mut Off)
        }
        _ => engine.raise(roots, RoundRobin::enlist_all, options, &mut Off),
    }
}

fn run(engine: &mut RoundRobin, root: u32, options: &Options) -> Result<bool, Error> {
    join_greedily(engine, root)?;
    // Small f-trees are best left to rounds, whose walkers do not leave them.
    let many = engine.pool.vertices() / MANY_SMALL;
    while engine.waiting().iter().filter(|&&(_, size)| size <= SMALL).count() > many {
        if !engine.round(SMALL.into(), options, &mut Off)? {
            return Ok(false);
        }
    }
    join_in_chains(engine, root, options)
}

/// The seedling comes first. Then every other vertex in turn takes a free arc that closes no
/// cycle, without waiting for a round. Few are left over for the searches.
fn join_greedily(engine: &mut RoundRobin, root: u32) -> Result<(), Error> {
    engine.plant_withheld(root);
    for vertex in (0..engine.pool.vertices() as u32).filter(|&vertex| vertex != root) {
        if engine.names_f_tree(vertex) && !engine.join_directly(vertex) {
            engine.enlist(vertex)?;
        }
    }
    Ok(())
}

/// An f-tree that has been joined goes on at once, until the chain reaches the root. So in a row of
/// clusters each search starts beside its way out, where rounds would cross the clusters that are
/// already joined. Stops at its budget, and tells whether no search failed.
fn join_in_chains(engine: &mut RoundRobin, root: u32, options: &Options) -> Result<bool, Error> {
    let end = engine.steps() + (engine.pool.room() / ARCS_PER_CHAIN_STEP) as u64;
    let (mut rerouter, mut refusals) = (Rerouter::new(engine.pool.vertices())?, 0);
    let most_steps = REROUTING_PASSES * engine.pool.room() as u64;
    for (mut name, _) in memory::collect(engine.waiting().iter().copied())? {
        name = engine.f_tree(name);
        while name != root && engine.steps() <= end {
            if !engine.join_directly(name) {
                engine.report(options)?;
                let may_reroute = rerouter.steps <= most_steps && refusals < REFUSALS;
                match if may_reroute { rerouter.run(engine, name)? } else { Rerouted::GaveUp } {
                    Rerouted::Joined => {}
                    Rerouted::GaveUp if engine.join_at_once(name)? => refusals += 1,
                    _ => return Ok(false),
                }
            }
            name = engine.f_tree(name);
        }
    }
    Ok(true)
}
