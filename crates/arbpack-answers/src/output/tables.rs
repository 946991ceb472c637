//! Failover tables as CSV.

use super::spreadsheet::{cell, mark_encoding};
use crate::answer;
use crate::input::Input;
use arbpack::{Arborescence, Arc, VertexId};
use arbpack_routing::{Destination, Hop};
use std::io::{self, Write};

pub fn header(out: &mut dyn Write, input: &Input) -> io::Result<()> {
    mark_encoding(out, input)?;
    writeln!(out, "destination,vertex,tree,next_hop,id,bounce_tree")
}

pub fn rows(out: &mut dyn Write, input: &Input, destination: &Destination) -> io::Result<()> {
    let name = |vertex: VertexId| cell(&input.name(vertex));
    let root = name(destination.root);
    for Hop { tree, arc, bounce, .. } in destination.hops().map_err(io::Error::other)? {
        write!(
            out,
            "{root},{},{},{},{},",
            name(arc.from),
            tree + 1,
            name(arc.to),
            input.edge_id(arc.edge)
        )?;
        bounce.iter().try_for_each(|tree| write!(out, "{}", tree + 1))?;
        writeln!(out)?;
    }
    Ok(())
}

pub fn write(
    out: &mut dyn Write,
    input: &Input,
    destinations: &[answer::Destination],
) -> io::Result<()> {
    let arc = |edge: &answer::Edge| {
        Some(Arc {
            edge: input.find_edge(edge.id)?,
            from: input.find(&edge.from)?,
            to: input.find(&edge.to)?,
        })
    };
    let numbered = |named: &answer::Destination| {
        let root = input.find(&named.root)?;
        let tree = |tree: &answer::Tree| {
            Some(Arborescence::from_parts(
                vec![root],
                tree.edges.iter().map(arc).collect::<Option<_>>()?,
                1,
                tree.depth?,
            ))
        };
        Some(Destination::from_parts(
            root,
            named.trees.iter().map(tree).collect::<Option<_>>()?,
            [named.depth, named.depth_bound, named.stretch],
        ))
    };
    header(out, input)?;
    destinations
        .iter()
        .try_for_each(|named| rows(out, input, &numbered(named).ok_or(io::ErrorKind::InvalidData)?))
}
