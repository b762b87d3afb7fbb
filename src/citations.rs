//! The name that a step cites, as written proofs and certificates spell it.

use crate::kernel::{Reason, World};
use crate::rules::Book;

pub(crate) const ADMIT: &str = "admit";

pub(crate) fn cited_reason(world: &mut World, name: &str) -> Reason {
    match world.book.find(name) {
        Some(rule) => Reason::Rule(rule),
        None if name == ADMIT => Reason::Admit,
        None => Reason::Unknown(world.arena.name(name)),
    }
}

/// For a step that the kernel has accepted, and so cites no unknown rule.
pub(crate) fn cited_name(book: &Book, reason: Reason) -> &str {
    match reason {
        Reason::Rule(rule) => &book.rule(rule).name,
        _ => ADMIT,
    }
}
