//! The answer as a table, for spreadsheets and scripts.

use crate::answer::{Answer, Edge, Kind, NewEdge};
use crate::input::Input;
use std::io::{self, Write};

/// A spreadsheet would run a cell that starts like a formula, so such a name gets an apostrophe.
/// Quotes also go round what one that expects semicolons or tabs would split.
pub fn cell(name: &str) -> String {
    // The reader takes one apostrophe off, so a name that has its own gets another.
    let start = name.trim_start_matches('\'');
    let is_formula = start.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
        || start.starts_with(['\t', '\r', '\n']);
    let text = format!("{}{}", if is_formula { "'" } else { "" }, name.replace('"', "\"\""));
    let is_plain = !name.contains(|c: char| c.is_control() || ",;\"#%|".contains(c))
        && !name.starts_with(['(', '{', '/'])
        && name.trim() == name;
    if is_plain { text } else { format!("\"{text}\"") }
}

/// Without the mark, some spreadsheets take UTF-8 for a legacy encoding.
pub fn mark_encoding(out: &mut dyn Write, input: &Input) -> io::Result<()> {
    if input.file.names.iter().all(str::is_ascii) {
        Ok(())
    } else {
        out.write_all("\u{feff}".as_bytes())
    }
}

pub fn write(out: &mut dyn Write, input: &Input, answer: &Answer) -> io::Result<()> {
    if let Some(destinations) = &answer.destinations {
        return super::tables::write(out, input, destinations);
    }
    mark_encoding(out, input)?;
    let mut row = |cells: &[String]| writeln!(out, "{}", cells.join(","));
    let mut header = |names: &str| row(&names.split(',').map(str::to_owned).collect::<Vec<_>>());
    let ends = |edge: &Edge| [cell(&edge.from), cell(&edge.to), edge.id.to_string()];
    let number = |index: usize| (index + 1).to_string();
    if let Some(trees) = answer.trees.as_ref().filter(|_| answer.chunks.is_some()) {
        header("from,to,root,tree,count,send")?;
        for (index, tree) in trees.iter().enumerate() {
            let root = tree.roots.iter().flatten().map(|root| cell(root)).collect::<String>();
            for (at, send) in tree.sends.iter().flatten().enumerate() {
                let stops = Vec::from_iter(send.stops());
                stops.windows(2).try_for_each(|hop| {
                    row(&[
                        cell(hop[0]),
                        cell(hop[1]),
                        root.clone(),
                        number(index),
                        tree.count.to_string(),
                        number(at),
                    ])
                })?;
            }
        }
    } else if let Some(trees) = answer.trees.as_ref().or(answer.paths.as_ref()) {
        header(if answer.question.toward {
            "vertex,next_hop,id,tree,count"
        } else if answer.paths.is_some() {
            "from,to,id,path,count"
        } else {
            "from,to,id,tree,count"
        })?;
        let mut uses: Vec<_> = trees
            .iter()
            .enumerate()
            .flat_map(|(index, tree)| tree.edges.iter().map(move |edge| (index, edge)))
            .collect();
        if answer.question.toward {
            uses.sort_by_cached_key(|(_, edge)| input.find(&edge.from));
        }
        uses.iter().try_for_each(|&(index, edge)| {
            row(&[&ends(edge)[..], &[number(index), trees[index].count.to_string()]].concat())
        })?;
    } else if let Some(cuts) = &answer.cuts {
        header("from,to,id,cut")?;
        for (index, cut) in cuts.iter().enumerate() {
            cut.edges
                .iter()
                .try_for_each(|edge| row(&[&ends(edge)[..], &[number(index)]].concat()))?;
        }
    } else if let Some(tree) = answer.tree.as_ref().filter(|_| answer.classes.is_none()) {
        header("from,to,connectivity")?;
        tree.iter().try_for_each(|branch| {
            row(&[cell(&branch.from), cell(&branch.to), branch.connectivity.to_string()])
        })?;
    } else if let Some(clusters) = &answer.hierarchy {
        header("vertex,cluster,k,parent")?;
        for (index, cluster) in clusters.iter().enumerate() {
            let about = [
                index.to_string(),
                cluster.k.to_string(),
                cluster.parent.map_or(String::new(), |parent| parent.to_string()),
            ];
            let names = cluster
                .vertices
                .iter()
                .map(|name| cell(name))
                .chain(cluster.vertices.is_empty().then(String::new));
            names.into_iter().try_for_each(|name| row(&[&[name][..], &about].concat()))?;
        }
    } else if let Some(added) = answer.added.as_ref().filter(|_| answer.cost.is_some()) {
        header("from,to,id,cost")?;
        for NewEdge { id, from, to, cost, .. } in added {
            row(&[
                cell(from),
                cell(to),
                id.unwrap_or(0).to_string(),
                cost.map_or(String::new(), |cost| cost.to_string()),
            ])?;
        }
    } else if let Some(added) = &answer.added {
        header("from,to,count")?;
        added.iter().try_for_each(|edge| {
            row(&[
                cell(&edge.from),
                cell(&edge.to),
                edge.count.map_or("1".into(), |count| count.to_string()),
            ])
        })?;
    } else if let Some(sets) =
        [&answer.clusters, &answer.classes, &answer.partition, &answer.witness]
            .into_iter()
            .flatten()
            .next()
    {
        header(if answer.clusters.is_some() {
            "vertex,cluster"
        } else if answer.classes.is_some() {
            "vertex,class"
        } else {
            "vertex,part"
        })?;
        for (index, set) in sets.iter().enumerate() {
            set.iter().try_for_each(|name| row(&[cell(name), number(index)]))?;
        }
    } else {
        header("from,to,id")?;
        let all = matches!(answer.command, Some(Kind::Info)).then(|| input.all_edges());
        let edges = answer.cut.as_ref().map(|cut| &cut.edges).or(all.as_ref());
        edges.into_iter().flatten().try_for_each(|edge| row(&ends(edge)))?;
    }
    Ok(())
}
