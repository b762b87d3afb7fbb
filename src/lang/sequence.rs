//! Sequences as ropes: joining, cutting, and equality up to bracketing.

use rustc_hash::FxHashSet;

use super::{Arena, Id, Node};

impl Arena {
    pub fn concat(&mut self, left: Id, right: Id) -> Id {
        match (left, right) {
            (Id::EMPTY, only) | (only, Id::EMPTY) => only,
            _ => self.add(Node::Concat(left, right)),
        }
    }

    /// The parts one after another, bracketed to the right.
    pub fn join(&mut self, parts: &[Id]) -> Id {
        let parts = parts.iter().rev();
        parts.fold(Id::EMPTY, |rest, &part| self.concat(part, rest))
    }

    /// The top-level items, left to right.
    pub fn items(&self, sequence: Id) -> impl Iterator<Item = Id> + '_ {
        let mut next = Some(sequence).filter(|&id| id != Id::EMPTY);
        let mut later = Vec::new();
        std::iter::from_fn(move || {
            let mut id = next.take().or_else(|| later.pop())?;
            while let Node::Concat(left, right) = self.node(id) {
                later.extend(next.replace(right));
                id = left;
            }
            Some(id)
        })
    }

    /// The first `count` items, and the rest. Constant-time where the rope is bracketed that way.
    pub fn split(&mut self, sequence: Id, mut count: u32) -> (Id, Id) {
        let (mut before, mut after) = (Vec::new(), Id::EMPTY);
        let mut id = sequence;
        let last = loop {
            self.walked += 1;
            match self.node(id) {
                _ if count >= self.length(id) => break id,
                Node::Concat(left, right) if count > self.length(left) => {
                    count -= self.length(left);
                    before.push(left);
                    id = right;
                }
                Node::Concat(left, right) if count > 0 => {
                    after = self.concat(right, after);
                    id = left;
                }
                _ => {
                    after = self.concat(id, after);
                    break Id::EMPTY;
                }
            }
        };
        let before = before.iter().rev();
        (before.fold(last, |rest, &part| self.concat(part, rest)), after)
    }

    /// The first item and the rest.
    pub fn uncons(&mut self, sequence: Id) -> Option<(Id, Id)> {
        (sequence != Id::EMPTY).then(|| self.split(sequence, 1))
    }

    /// Equality up to the bracketing of sequences. Parts with equal ids are skipped unread, so
    /// comparing neighbouring states of a run costs only as much as they differ.
    #[inline]
    pub fn same(&mut self, a: Id, b: Id) -> bool {
        a == b || (!(self.is_canonical(a) && self.is_canonical(b)) && self.same_by_walking(a, b))
    }

    fn same_by_walking(&mut self, a: Id, b: Id) -> bool {
        let (mut lefts, mut rights) = (Vec::with_capacity(16), Vec::with_capacity(16));
        let mut assumed = FxHashSet::default();
        let mut pending = Vec::new();
        let mut next = Some((a, b));
        while let Some((a, b)) = next {
            if self.length(a) != self.length(b) || self.size(a) != self.size(b) {
                return false;
            }
            lefts.push(a);
            rights.push(b);
            while let Some(a) = lefts.pop() {
                let Some(b) = rights.pop() else { return false };
                self.walked += 1;
                match (self.node(a), self.node(b)) {
                    _ if a == b => {}
                    _ if self.is_spent() => return false,
                    (Node::Concat(first, second), _) if self.length(a) >= self.length(b) => {
                        lefts.extend([second, first]);
                        rights.push(b);
                    }
                    (_, Node::Concat(first, second)) => {
                        lefts.push(a);
                        rights.extend([second, first]);
                    }
                    (x, y) if !x.same_constructor(y) => return false,
                    (x, y) => {
                        if !self.equal.contains(&(a, b)) && assumed.insert((a, b)) {
                            pending.extend(x.children().zip(y.children()));
                        }
                    }
                }
            }
            if !rights.is_empty() {
                return false;
            }
            next = pending.pop();
        }
        self.equal.extend(assumed);
        true
    }
}
