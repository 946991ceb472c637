//! A field that no check would read is a reason to reject the answer.

use crate::answer::{Answer, Kind, Question};
use anyhow::{Result, ensure};

/// The fields that this kind of answer is checked by, besides those that all have.
fn checked(kind: Kind, answer: &Answer) -> &'static str {
    let question = &answer.question;
    let (by_roots, spanning) =
        (question.roots.is_some(), question.spanning_trees || answer.partition.is_some());
    match kind {
        Kind::Between if question.k.is_none() => {
            "connectivity paths cut cost question.sources question.sinks question.cost question.vertex_disjoint"
        }
        Kind::Between => {
            "k paths cut cost question.k question.sources question.sinks question.cost question.vertex_disjoint"
        }
        Kind::Failover if question.source.is_some() => {
            "k survives cut destinations route question.root question.source question.fail"
        }
        Kind::Failover => "k survives cut destinations question.root",
        Kind::Allgather => "bandwidth chunks cut trees question.switches question.chunks",
        Kind::Pack if question.partial => "k trees question.root question.toward question.partial",
        Kind::Pack if question.shallow => {
            "k trees cut depth_bound question.k question.root question.toward question.shallow"
        }
        Kind::Pairs => "tree weak_spots classes question.k question.limit",
        Kind::Connectivity if question.among.is_some() && question.k.is_some() => {
            "k holds cut question.k question.among"
        }
        Kind::Connectivity if question.among.is_some() => "connectivity cut question.among",
        Kind::Pack if question.branching => {
            "k trees cost question.k question.toward question.cost question.maximize question.branching"
        }
        Kind::Pack if question.any_root => {
            "k trees cost witness question.k question.toward question.cost question.maximize question.any_root"
        }
        Kind::Augment if question.nearest.is_some() => {
            "target added cost lower cut question.nearest"
        }
        Kind::Augment if question.candidates.is_some() => {
            "target added cost lower cut question.candidates question.cost"
        }
        Kind::Clusters if question.all => "hierarchy question.all",
        Kind::Connectivity if answer.lower.is_some() => "lower upper cut question.approx",
        Kind::Connectivity if answer.holds.is_some() => {
            "k holds cut question.k question.root question.toward"
        }
        Kind::Connectivity => "connectivity cut question.root question.toward",
        Kind::Pack if by_roots => match (answer.trees.is_some(), question.spanning_trees) {
            (true, false) => {
                "k trees cost question.roots question.toward question.cost question.maximize"
            }
            (true, true) => {
                "k trees cost question.roots question.spanning_trees question.cost question.maximize"
            }
            (false, false) => "cut question.roots question.toward question.cost question.maximize",
            (false, true) => {
                "partition question.roots question.spanning_trees question.cost question.maximize"
            }
        },
        Kind::Pack if spanning => {
            "k trees partition cost question.k question.root question.spanning_trees question.cost question.maximize"
        }
        Kind::Pack => {
            "k trees cut cost question.k question.root question.toward question.cost question.maximize"
        }
        Kind::Cuts if answer.graph.directed => {
            "connectivity count complete cuts critical components poset"
        }
        Kind::Cuts => "connectivity count complete cuts critical components cactus",
        Kind::Augment => "target added witness",
        Kind::Clusters => "k clusters question.k",
        Kind::Info => "",
    }
}

pub fn refuse_strays(kind: Kind, answer: &Answer) -> Result<()> {
    // Both patterns name every field, so that a new one cannot be forgotten.
    macro_rules! present {
        ($prefix:literal, $value:expr, $kind:ident { $($field:ident)* ; $($flag:ident)* ; $($other:ident)* }) => {{
            let $kind { $($field,)* $($flag,)* $($other: _,)* } = $value;
            [$((concat!($prefix, stringify!($field)), $field.is_some()),)* $((concat!($prefix, stringify!($flag)), *$flag),)*]
        }};
    }
    let own = present!("", answer, Answer {
        connectivity k holds lower upper cost cut trees partition count complete cuts critical
        components cactus poset target added witness clusters hierarchy paths tree weak_spots classes
        depth_bound survives destinations route bandwidth chunks;;
        format_version command graph question component_count proof seconds rounded capacity_scale cost_scale
    });
    let asked = present!("question.", &answer.question, Question {
        k root roots approx cost among sources sinks limit candidates nearest source fail switches chunks;
        toward spanning_trees maximize any_root branching vertex_disjoint all shallow partial;
        capacity missing largest_component merge_pairs sheet
    });
    for (name, _) in own.into_iter().chain(asked).filter(|field| field.1) {
        let is_checked = checked(kind, answer).split(' ').any(|checked| checked == name);
        ensure!(
            is_checked,
            "\"{name}\" is no part of this kind of answer, so it cannot be checked"
        );
    }
    Ok(())
}
