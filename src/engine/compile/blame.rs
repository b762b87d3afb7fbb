//! Which rule made the part of a result that a claim gets wrong.
//!
//! A place in a sequence is the number of items before it, at any depth.

use crate::engine::{Engine, Explainer};
use crate::kernel::{Reason, StepId};
use crate::lang::{Arena, Id, Node};

/// The place where two lists part. Where `right` just ends, that of its last item.
fn first_difference(arena: &mut Arena, mut right: Id, mut claimed: Id) -> u64 {
    let mut place = 0;
    loop {
        let (Some((a, rest)), Some((b, claimed_rest))) =
            (arena.uncons(right), arena.uncons(claimed))
        else {
            return place - u64::from(right == Id::EMPTY && place > 0);
        };
        (right, claimed) = match (arena.node(a), arena.node(b)) {
            _ if a == b => {
                place += u64::from(arena.size(a));
                (rest, claimed_rest)
            }
            (Node::Quotation(a), Node::Quotation(b)) | (Node::Quote(a), Node::Quote(b)) => {
                place += 1;
                (a, b)
            }
            _ => return place,
        };
    }
}

impl Explainer<'_> {
    /// Names the step under `root` whose own rule wrote the first item where `claimed` differs from
    /// the result of `root`.
    pub(in crate::engine) fn blame(&mut self, root: StepId, claimed: Id) {
        let result = self.engine.result(root);
        let (Ok(result), Ok(claimed)) = (self.engine.listed(result), self.engine.listed(claimed))
        else {
            return;
        };
        let mut place = first_difference(&mut self.engine.world.arena, result, claimed);
        let mut step = root;
        while let Some((premise, start)) = self.engine.premise_covering(step, place) {
            (step, place) = (premise, place - start);
        }
        let (rule, judgment) = (self.cited(step), self.engine.conclusion(step));
        let judgment = self.judgment(&judgment);
        self.line(format!("they first differ where {rule} gives {judgment}"));
    }
}

impl Engine {
    /// The last argument of what a step concludes.
    pub(in crate::engine) fn result(&self, step: StepId) -> Id {
        let conclusion = self.derivation.conclusion(step);
        conclusion.args[conclusion.form.sorts().len() - 1]
    }

    /// The premise whose result covers that place of the step's result, and where it starts.
    fn premise_covering(&self, step: StepId, place: u64) -> Option<(StepId, u64)> {
        let Reason::Rule(rule) = self.derivation.reason(step) else {
            return None;
        };
        let (rule, arena) = (self.world.book.rule(rule), &self.world.arena);
        let last = rule.conclusion.form.sorts().len() - 1;
        let mut pending = vec![rule.conclusion.args[last]];
        let mut start = 0;
        while let Some(pattern) = pending.pop().filter(|_| start <= place) {
            let mut premises = rule.premises.iter().zip(self.derivation.premises(step));
            if let Some((_, &premise)) = premises.find(|(p, _)| p.args[last] == pattern) {
                let size = u64::from(arena.size(self.result(premise)));
                if place < start + size {
                    return Some((premise, start));
                }
                start += size;
            } else {
                let node = arena.node(pattern);
                start += u64::from(!matches!(node, Node::Concat(..) | Node::Empty));
                pending.extend(node.children().rev());
            }
        }
        None
    }
}
