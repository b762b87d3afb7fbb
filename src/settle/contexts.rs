//! The typing context that a proof leaves out.

use rustc_hash::FxHashSet;

use crate::lang::{Arena, Form, Id, Judgment, Node, Sort};

pub(crate) fn lacks_context(judgment: &Judgment) -> bool {
    judgment.form == Form::Typed && judgment.args[0] == Id::HOLE
}

/// What the typing judgments among these assume: the types that their contexts give, and those
/// that they give to lone atoms. An atom keeps the first type found for it.
pub(crate) fn assumed_context(arena: &mut Arena, judgments: &[Judgment]) -> Id {
    let mut assumptions = Vec::new();
    let mut contexts = FxHashSet::default();
    for judgment in judgments.iter().filter(|judgment| judgment.form == Form::Typed) {
        let [context, term, given, ..] = judgment.args;
        if context != Id::HOLE && contexts.insert(context) {
            assumptions.extend(arena.items(context));
        } else if context == Id::HOLE && given != Id::HOLE && arena.is(term, Sort::Atom) {
            assumptions.push(arena.add(Node::Assumption(term, given)));
        }
    }
    let mut atoms = FxHashSet::default();
    assumptions.retain(|&assumption| atoms.insert(arena.node(assumption).children().next()));
    arena.join(&assumptions)
}
