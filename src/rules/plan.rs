//! The order in which the kernel matches a rule. A rule that has none is refused.

use super::{Argument, Condition, Place};
use crate::lang::{Arena, Id, Judgment, Node};
use crate::syntax::{Printer, Style};

/// A set of metavariable slots.
type Slots = u32;

fn slots(arena: &Arena, pattern: Id) -> Slots {
    match arena.node(pattern) {
        Node::Meta(_, _, slot) => 1 << slot,
        node => node.children().fold(0, |all, child| all | slots(arena, child)),
    }
}

/// What is known once `pattern` is matched, or the part that would need a guess.
fn after_matching(arena: &Arena, pattern: Id, known: Slots) -> Result<Slots, Id> {
    let is_unknown = |id| slots(arena, id) & !known != 0;
    let is_unknown_sequence = |&id: &Id| {
        matches!(arena.node(id), Node::Meta(_, sort, _) if sort.is_sequence()) && is_unknown(id)
    };
    match arena.node(pattern) {
        Node::Meta(_, _, slot) => Ok(known | 1 << slot),
        Node::Substitution(..) if is_unknown(pattern) => Err(pattern),
        Node::Concat(..) if arena.items(pattern).filter(is_unknown_sequence).count() > 1 => {
            Err(pattern)
        }
        Node::Concat(..) => {
            arena.items(pattern).try_fold(known, |known, item| after_matching(arena, item, known))
        }
        node => node.children().try_fold(known, |known, child| after_matching(arena, child, known)),
    }
}

/// Premises first, and otherwise as written, putting off each argument until it needs no guess.
pub(super) fn plan(
    arena: &Arena,
    premises: &[Judgment],
    conclusion: &Judgment,
    conditions: &[Condition],
) -> Result<Vec<Argument>, String> {
    let premises = premises.iter().enumerate().map(|(at, premise)| (Place::Premise(at), premise));
    let mut waiting = Vec::new();
    for (place, judgment) in premises.chain([(Place::Conclusion, conclusion)]) {
        let arguments = judgment.arguments().enumerate();
        waiting.extend(arguments.map(|(argument, (pattern, _))| Argument {
            place,
            argument,
            pattern,
        }));
    }
    let printer = Printer::new(arena, Style::Symbols);
    let (mut plan, mut known) = (Vec::new(), 0);
    while let Some(first) = waiting.first() {
        let mut outcomes =
            waiting.iter().map(|part| after_matching(arena, part.pattern, known)).enumerate();
        let Some((at, Ok(more))) = outcomes.find(|(_, outcome)| outcome.is_ok()) else {
            let part = after_matching(arena, first.pattern, known).err().unwrap_or(first.pattern);
            return Err(format!(
                "`{}` cannot be matched without guessing: nothing else fixes its parts",
                printer.brief(part)
            ));
        };
        known = more;
        plan.push(waiting.remove(at));
    }
    let is_loose = |condition: &&Condition| {
        condition.test.arguments().any(|(id, _)| slots(arena, id) & !known != 0)
    };
    match conditions.iter().find(is_loose) {
        Some(loose) => Err(format!(
            "`{}` has a metavariable that no premise or conclusion fixes",
            printer.judgment(&loose.test)
        )),
        None => Ok(plan),
    }
}
