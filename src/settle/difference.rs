//! The smallest parts in which two objects differ.

use crate::lang::{Arena, Id, Node};

/// Bounds the descent, each level of which may compare whole parts.
const MOST_EFFORT: u64 = 20_000_000;

/// Goes down for as long as the two differ in one part alone.
pub(super) fn smallest_difference(arena: &mut Arena, mut a: Id, mut b: Id) -> (Id, Id) {
    let ceiling = arena.effort() + MOST_EFFORT;
    while arena.effort() < ceiling {
        if arena.length(a) != 1 || arena.length(b) != 1 {
            (a, b) = without_common_ends(arena, a, b);
            if arena.length(a) != 1 || arena.length(b) != 1 {
                break;
            }
        }
        let (left, right) = (arena.node(a), arena.node(b));
        if !left.same_constructor(right) {
            break;
        }
        let mut differing =
            left.children().zip(right.children()).filter(|&(a, b)| !arena.same(a, b));
        match (differing.next(), differing.next()) {
            (Some(pair), None) if !matches!(arena.node(pair.0), Node::Successor(_)) => {
                (a, b) = pair
            }
            _ => break,
        }
    }
    (a, b)
}

fn without_common_ends(arena: &mut Arena, a: Id, b: Id) -> (Id, Id) {
    let (a, b): (Vec<_>, Vec<_>) = (arena.items(a).collect(), arena.items(b).collect());
    let start = a.iter().zip(&b).take_while(|&(&a, &b)| arena.same(a, b)).count();
    let (a, b) = (&a[start..], &b[start..]);
    let end = a.iter().rev().zip(b.iter().rev()).take_while(|&(&a, &b)| arena.same(a, b)).count();
    (arena.join(&a[..a.len() - end]), arena.join(&b[..b.len() - end]))
}
