//! Every way in which a pattern of a statement fits an answer.

use super::clause::sort_of;
use crate::kernel::Bindings;
use crate::lang::{Arena, Id, Judgment, Node};

/// Calls `found` with each extension of `bindings` under which `pattern` is `answer`.
pub(super) fn each_match(
    arena: &mut Arena,
    pattern: &Judgment,
    answer: &Judgment,
    bindings: Bindings,
    found: &mut dyn FnMut(Bindings),
) {
    if pattern.form == answer.form {
        let pairs = pattern.args.into_iter().zip(answer.args).filter(|pair| pair.0 != Id::HOLE);
        match_pairs(arena, pairs.rev().collect(), bindings, found);
    }
}

/// Unlike the kernel's matcher, this tries every cut of a sequence. It recurses on patterns only.
fn match_pairs(
    arena: &mut Arena,
    mut pairs: Vec<(Id, Id)>,
    mut bindings: Bindings,
    found: &mut dyn FnMut(Bindings),
) {
    while let Some((pattern, value)) = pairs.pop() {
        let (node, other) = (arena.node(pattern), arena.node(value));
        match node {
            Node::Concat(first, rest) if arena.is_pattern(pattern) => {
                let cuts = if sort_of(arena, first).is_sequence() {
                    0..=arena.length(value)
                } else {
                    1..=arena.length(value).min(1)
                };
                for cut in cuts {
                    let (before, after) = arena.split(value, cut);
                    match_pairs(
                        arena,
                        [&pairs[..], &[(rest, after), (first, before)]].concat(),
                        bindings,
                        found,
                    );
                }
                return;
            }
            _ if arena.is_pattern(pattern) && node.same_constructor(other) => {
                pairs.extend(node.children().zip(other.children()))
            }
            _ if bindings.bind(arena, pattern, value).is_ok() => {}
            _ => return,
        }
    }
    found(bindings);
}
