//! `arbpack explain`: one page that steps through a run of the generic algorithm.
//!
//! `story` turns the run's events into steps. The page's script only shows them.

mod story;

use crate::front::Front;
use crate::input::Input;
use crate::output::{OutputFile, picture};
use crate::words::counted;
use crate::{Outcome, args};
use anyhow::{Context, ensure};
use arbpack::{Arc, EdgeId, VertexId};
use arbpack_draw::{Line, colour, svg};

const MOST_VERTICES: usize = 30;
const MOST_EDGES: usize = 100;

pub fn run(args: &args::Explain, front: &Front) -> Outcome {
    let is_page = args.output.extension().is_some_and(|ending| {
        ["html", "htm"].iter().any(|known| ending.eq_ignore_ascii_case(known))
    });
    ensure!(is_page, "{} must end in .html", args.output.display());
    ensure!(args.reading.capacity.is_none(), "explain does not support --capacity");
    let file = OutputFile::new(&args.output, &[&args.reading.file])?;
    let (input, _) = Input::read(front, &args.reading, None)?;
    file.spare(&input.piped)?;
    let (size, graph) = (input.size(), input.graph()?);
    graph.require_cut().with_context(|| input.file_name.clone())?;
    ensure!(
        size.vertices <= MOST_VERTICES && size.edges <= MOST_EDGES,
        "{} is too large to follow: the limit is {MOST_VERTICES} vertices and {MOST_EDGES} edges",
        input.summary()
    );
    let root = input.root(args.root.as_deref())?;
    let ways = |(&(from, to), edge): (&(u32, u32), u32)| {
        let arc = |from, to| Arc { edge: EdgeId(edge), from: VertexId(from), to: VertexId(to) };
        [arc(from, to), arc(to, from)].into_iter().take(if size.directed { 1 } else { 2 })
    };
    let arcs: Vec<Arc> =
        graph.edges().iter().zip(0..).flat_map(ways).filter(|arc| arc.from != arc.to).collect();
    let steps = story::tell(&input, &arcs, root)?;

    let mut picture = picture::vertices(&input);
    picture.nodes[root.index()].is_root = true;
    picture.lines =
        arcs.iter().map(|arc| Line::new((arc.from.index(), arc.to.index())).arrow(true)).collect();
    let colours: Vec<_> =
        (0..steps.iter().flat_map(|step| &step.forests).copied().max().unwrap_or(0))
            .map(|index| colour(index).to_string())
            .collect();
    // Without a "<", nothing in the data can end its element.
    let data = serde_json::json!({ "steps": steps, "colours": colours })
        .to_string()
        .replace('<', "\\u003c");
    file.write(|out| {
        for (index, part) in include_str!("page.html").split("@@").enumerate() {
            match (index % 2, part) {
                (1, "name") => out.write_all(
                    svg::text(&args.reading.file.file_name().unwrap_or_default().to_string_lossy())
                        .as_bytes(),
                ),
                (1, "picture") => svg::write(out, &picture),
                (1, "data") => out.write_all(data.as_bytes()),
                (1, _) => out.write_all(include_bytes!("page.js")),
                _ => out.write_all(part.as_bytes()),
            }?;
        }
        Ok(())
    })?;
    let path = args.output.to_string_lossy();
    let (steps, path) = (counted(steps.len(), "step"), arbpack_io::escape(&path));
    front.deliver(
        true,
        &input.summary(),
        false,
        [&|_| Ok(()), &|out| writeln!(out, "Wrote {steps} to {path}.")],
    )
}
