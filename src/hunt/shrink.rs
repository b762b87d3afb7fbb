//! Making a random counterexample smaller, until no single cut leaves one.

use super::alphabet::{Letter, constants};
use super::clause::sort_of;
use super::trial::Trial;
use super::witness::Counterexample;
use crate::lang::{Arena, Id, Node, Sort};

/// The inputs tried on the way are not counted.
pub(super) fn shrink(
    trial: &mut Trial,
    mut values: Vec<Id>,
    mut found: Counterexample,
) -> Counterexample {
    let tally = std::mem::take(&mut trial.tally);
    loop {
        let mut candidates = candidates(trial, &values).into_iter();
        let Some(smaller) = candidates.find_map(|values| Some((trial.input(&values)?, values)))
        else {
            trial.tally = tally;
            return found;
        };
        (found, values) = smaller;
    }
}

/// The inputs with one part cut down, smallest first.
fn candidates(trial: &mut Trial, values: &[Id]) -> Vec<Vec<Id>> {
    let (source, arena) = (trial.source, trial.oracle.arena());
    let mut candidates = Vec::new();
    for (at, (_, letters)) in source.domains.iter().enumerate() {
        let mut leaves = Vec::from_iter(constants(letters).chain([Id::EMPTY]));
        if letters.contains(&Letter::Name) {
            leaves
                .extend([Node::Atom, Node::Word].map(|kind| arena.add(kind(trial.plan.names[0]))));
        }
        let sort = sort_of(arena, source.inputs[at]);
        for value in smaller(arena, values[at], sort, &leaves) {
            let mut candidate = values.to_vec();
            candidate[at] = arena.canonical(value);
            candidates.push(candidate);
        }
    }
    candidates.sort_by_cached_key(|values| {
        (values.iter().map(|&id| arena.size(id)).sum::<u32>(), values.clone())
    });
    candidates.dedup();
    candidates
}

/// `whole` with one part replaced by something inside it or by a leaf. It recurses on the depth of
/// a random input, which the command line limits.
fn smaller(arena: &mut Arena, whole: Id, sort: Sort, leaves: &[Id]) -> Vec<Id> {
    let mut found = arena.reachable([whole], |_| true);
    found.extend(leaves);
    found.retain(|&id| arena.size(id) < arena.size(whole) && arena.is(id, sort));
    let node = arena.node(whole);
    let sorts: &[Sort] = match node {
        Node::App(..) | Node::Concat(..) => &[sort, sort],
        Node::Result(..) => &[Sort::Opaque, Sort::Value],
        Node::Quotation(_) | Node::Counted(..) => &[Sort::Program],
        Node::Quote(_) => &[Sort::Expression],
        _ => &[],
    };
    for (at, (child, &sort)) in node.children().zip(sorts).enumerate() {
        for part in smaller(arena, child, sort, leaves) {
            let mut places = 0..;
            found.push(arena.rebuild(
                node.map_children(|old| if places.next() == Some(at) { part } else { old }),
            ));
        }
    }
    found
}
