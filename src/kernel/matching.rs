//! Matching a rule's patterns without guessing.
//!
//! These functions recurse on patterns alone, whose size is limited when a book is loaded.

use crate::lang::{Arena, Id, Judgment, Node};
use crate::limits::METAVARIABLES;

/// What each metavariable of one rule stands for; a hole while unknown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Bindings([Id; METAVARIABLES]);

/// The part of a pattern that did not fit, and what stood in its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Mismatch {
    pub pattern: Id,
    pub found: Id,
}

impl Default for Bindings {
    fn default() -> Self {
        Bindings([Id::HOLE; METAVARIABLES])
    }
}

impl Bindings {
    pub fn get(&self, slot: u8) -> Option<Id> {
        self.0[usize::from(slot)].given()
    }

    /// Extends the bindings so that `pattern` stands for `found`.
    #[inline(always)]
    pub fn bind(&mut self, arena: &mut Arena, pattern: Id, found: Id) -> Result<(), Mismatch> {
        let require = |holds: bool| holds.then_some(()).ok_or(Mismatch { pattern, found });
        match arena.node(pattern) {
            Node::Meta(_, sort, slot) => match self.get(slot) {
                Some(bound) => require(arena.same(bound, found)),
                None => require(arena.is(found, sort)).map(|()| self.0[usize::from(slot)] = found),
            },
            _ if !arena.is_pattern(pattern) => require(arena.same(pattern, found)),
            _ => self.bind_parts(arena, pattern, found),
        }
    }

    fn bind_parts(&mut self, arena: &mut Arena, pattern: Id, found: Id) -> Result<(), Mismatch> {
        let require = |holds: bool| holds.then_some(()).ok_or(Mismatch { pattern, found });
        match arena.node(pattern) {
            Node::Substitution(..) => require(self.instance(arena, pattern) == found),
            Node::Successor(smaller) => match arena.node(found) {
                Node::Count(count @ 2..) => {
                    let found = arena.add(Node::Count(count - 1));
                    self.bind(arena, smaller, found)
                }
                _ => require(false),
            },
            Node::Concat(..) => {
                let spare = self.spare_length(arena, pattern, found);
                let spare = spare.ok_or(Mismatch { pattern, found })?;
                self.bind_sequence(arena, pattern, found, spare)
            }
            node => {
                let other = arena.node(found);
                require(std::mem::discriminant(&node) == std::mem::discriminant(&other))?;
                let mut pairs = node.children().zip(other.children());
                pairs.try_for_each(|(pattern, found)| self.bind(arena, pattern, found))
            }
        }
    }

    /// How many items an element of a sequence pattern covers, unless it is an unknown sequence.
    fn width(&self, arena: &Arena, element: Id) -> Option<u32> {
        match arena.node(element) {
            Node::Meta(_, sort, slot) if sort.is_sequence() => Some(arena.length(self.get(slot)?)),
            _ => Some(1),
        }
    }

    /// How many items of `found` are left for the one unknown sequence, if the rest can fit.
    fn spare_length(&self, arena: &Arena, pattern: Id, found: Id) -> Option<u32> {
        let (mut spare, mut has_unknown) = (arena.length(found), false);
        for element in arena.items(pattern) {
            match self.width(arena, element) {
                Some(width) => spare = spare.checked_sub(width)?,
                None => has_unknown = true,
            }
        }
        (has_unknown || spare == 0).then_some(spare)
    }

    fn bind_sequence(
        &mut self,
        arena: &mut Arena,
        mut pattern: Id,
        mut found: Id,
        spare: u32,
    ) -> Result<(), Mismatch> {
        while let Node::Concat(element, later) = arena.node(pattern) {
            let (piece, rest) = arena.split(found, self.width(arena, element).unwrap_or(spare));
            self.bind(arena, element, piece)?;
            (pattern, found) = (later, rest);
        }
        self.bind(arena, pattern, found)
    }

    /// `pattern` with what is known put in. Unknown metavariables stay.
    pub fn instance(&self, arena: &mut Arena, pattern: Id) -> Id {
        if !arena.is_pattern(pattern) {
            return pattern;
        }
        let node = arena.node(pattern);
        if let Node::Meta(_, _, slot) = node {
            return self.get(slot).unwrap_or(pattern);
        }
        match node.map_children(|child| self.instance(arena, child)) {
            Node::Substitution(term, continuation) if !arena.is_pattern(term) => {
                arena.substitute(term, continuation)
            }
            Node::Successor(smaller) => match arena.node(smaller) {
                Node::Count(count) => arena.add(Node::Count(count.saturating_add(1))),
                _ => pattern,
            },
            node => arena.rebuild(node),
        }
    }

    pub fn judgment(&self, arena: &mut Arena, pattern: &Judgment) -> Judgment {
        pattern.map(|id| self.instance(arena, id))
    }
}
