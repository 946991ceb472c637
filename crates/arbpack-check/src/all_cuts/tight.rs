//! That a family's sets are tight, and that no tight set is missing, by the trees of the proof.

use super::family::Family;
use super::lists::{Lists, NONE, Reach};
use super::trees::{Rooted, Trees};
use super::{Effort, Stop};
use crate::rejection::ensure;

/// Checks that each set is tight. Returns the first node that holds each arc of the first tree.
///
/// A set's *pieces*, its own vertices and the sets below it, are connected in every tree. So the set
/// is too if it holds the parent of each piece's top, but for the highest.
pub(super) fn check_sound(
    family: &Family,
    trees: &Trees,
    effort: &mut Effort,
) -> Result<Vec<u32>, Stop> {
    let (mut reach, count) = (Reach::new(&family.below, |_| true), trees.rooted.len());
    let (mut tops, mut firsts) = (Vec::new(), vec![NONE; family.homes.len()]);
    let (mut pieces, mut wanted) = (Vec::new(), Vec::new());
    for node in 0..family.len() {
        let (own, below) = (family.own.of(node), family.below.of(node));
        let home = |vertex: u32| Some(family.homes[vertex as usize]).filter(|&home| home != node);
        wanted.clear();
        wanted.extend(
            own.iter().flat_map(|&head| trees.unused.of(head)).filter_map(|&tail| home(tail)),
        );
        for (tree, Rooted { parents, depths, .. }) in trees.rooted.iter().enumerate() {
            effort.spend(own.len() + below.len())?;
            own.clone_into(&mut pieces);
            pieces
                .extend(below.iter().map(|&below| -> u32 { tops[below as usize * count + tree] }));
            let top = pieces.iter().copied().min_by_key(|&top| depths[top as usize]).unwrap_or(0);
            tops.push(top);
            for &child in pieces.iter().filter(|&&child| child != top) {
                wanted.extend(home(parents[child as usize]));
                if tree == 0 {
                    firsts[child as usize] = firsts[child as usize].min(node);
                }
            }
        }
        ensure!(
            reach.leads_to_all(node, &wanted, effort)?,
            Value,
            "a cut of the structure is not minimum"
        );
    }
    Ok(firsts)
}

/// Checks that the least tight set around each vertex, and around each arc of the first tree, is the
/// first of the family to hold it. `firsts` come from [`check_sound`]. Returns the *class* of each
/// element: the same for two just if they have the same least tight set, or both have none.
pub(super) fn check_complete(
    family: &Family,
    trees: &Trees,
    firsts: &[u32],
    effort: &mut Effort,
) -> Result<Vec<u32>, Stop> {
    const MISSING: &str = "the structure lacks a minimum cut";
    let needs = trees.needs();
    effort.spend(needs.items.len())?;
    let (mut classes, needs): (_, Lists) = needs.condense();
    let mut needs_root = vec![false; needs.len()];
    for class in 0..needs.len() as u32 {
        let others = needs.of(class);
        needs_root[class as usize] =
            class == classes[0] || others.iter().any(|&other| needs_root[other as usize]);
    }
    classes.iter_mut().filter(|class| needs_root[**class as usize]).for_each(|class| *class = NONE);

    // The vertices and the first tree's arcs are the first elements.
    let (mut node_classes, mut has_node) =
        (vec![NONE; family.len() as usize], vec![false; needs.len()]);
    for (&node, &class) in
        family.homes.iter().chain(firsts).zip(&classes).filter(|&(_, &class)| class != NONE)
    {
        let known =
            node_classes.get_mut(node as usize).map(|known| std::mem::replace(known, class));
        ensure!(known.is_some_and(|known| known == NONE || known == class), Bound, "{MISSING}");
        has_node[class as usize] = true;
    }
    // By induction, a node's set is the least for its class if that needs the classes of those below.
    let mut reach = Reach::new(&needs, |class| has_node[class as usize]);
    let mut last_seen_from = vec![NONE; node_classes.len()];
    for node in (0..family.len()).filter(|&node| node_classes[node as usize] != NONE) {
        let (mut stack, mut wanted) = (family.below.of(node).to_vec(), Vec::new());
        while let Some(below) = stack.pop() {
            effort.spend(1)?;
            if std::mem::replace(&mut last_seen_from[below as usize], node) != node {
                match node_classes[below as usize] {
                    NONE => stack.extend(family.below.of(below)),
                    class => wanted.push(class),
                }
            }
        }
        ensure!(
            reach.leads_to_all(node_classes[node as usize], &wanted, effort)?,
            Bound,
            "{MISSING}"
        );
    }
    Ok(classes)
}
