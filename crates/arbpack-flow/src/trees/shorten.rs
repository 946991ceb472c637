//! Each tree in turn gives its arcs back and grows again, breadth first over all arcs with room for
//! it. Its own are among those, so it spans the graph, and no vertex gets deeper.

use super::CountedTrees;
use arbpack_graph::Error;
use arbpack_graph::search::BreadthFirst;

pub(super) fn run(packing: &mut CountedTrees) -> Result<(), Error> {
    let (arcs, steps) = (&mut packing.arcs, packing.tails.len());
    let mut search = BreadthFirst::new(arcs.len())?;
    // The widest have the fewest ways to go, so they choose first.
    packing.trees.sort_by_key(|tree| std::cmp::Reverse(tree.count));
    let total = packing.trees.len() as u64;
    for (tree, done) in packing.trees.iter_mut().zip(0..) {
        packing.options.report_steps("shallow trees", done, Some(total), steps)?;
        tree.arcs.drain(..).for_each(|arc| arcs.items_mut()[arc as usize].left += tree.count);
        search.clear();
        search.reach(packing.root);
        while search.reached().len() < arcs.len()
            && let Some(tail) = search.scan()
        {
            let first = arcs.range(tail).start as u32;
            for (arc, position) in arcs.of_mut(tail).iter_mut().zip(first..) {
                if (arc.left >= tree.count) & !search.contains(arc.head) {
                    search.reach(arc.head);
                    arc.left -= tree.count;
                    tree.arcs.push(position);
                }
            }
        }
    }
    Ok(())
}
