//! A derivation as a flat table of steps. Nothing here is checked: anyone may build one.

use crate::lang::{Judgment, Name};
use crate::rules::RuleId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct StepId(u32);

impl StepId {
    /// An index too large for any table stays too large.
    pub fn new(index: usize) -> StepId {
        StepId(u32::try_from(index).unwrap_or(u32::MAX))
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// What a step cites.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reason {
    Rule(RuleId),
    Admit,
    /// A name that is not in the book.
    Unknown(Name),
}

#[derive(Clone)]
struct Step {
    reason: Reason,
    conclusion: Judgment,
    premises_end: u32,
}

#[derive(Clone, Default)]
pub(crate) struct Derivation {
    steps: Vec<Step>,
    premises: Vec<StepId>,
}

impl Derivation {
    pub fn push(&mut self, reason: Reason, premises: &[StepId], conclusion: Judgment) -> StepId {
        self.premises.extend_from_slice(premises);
        let premises_end = self.premises.len() as u32;
        self.steps.push(Step { reason, conclusion, premises_end });
        StepId::new(self.steps.len() - 1)
    }

    pub fn len(&self) -> usize {
        self.steps.len()
    }

    pub fn steps(&self) -> impl DoubleEndedIterator<Item = StepId> + use<> {
        (0..self.steps.len()).map(StepId::new)
    }

    pub fn reason(&self, step: StepId) -> Reason {
        self.steps[step.index()].reason
    }

    pub fn conclusion(&self, step: StepId) -> &Judgment {
        &self.steps[step.index()].conclusion
    }

    pub fn premises(&self, step: StepId) -> &[StepId] {
        let before = step.index().checked_sub(1);
        let start = before.map_or(0, |before| self.steps[before].premises_end);
        &self.premises[start as usize..self.steps[step.index()].premises_end as usize]
    }

    /// Fills `into` with what the premises conclude, or names one that is not in the table.
    pub fn premise_conclusions(
        &self,
        step: StepId,
        into: &mut Vec<Judgment>,
    ) -> Result<(), StepId> {
        into.clear();
        for &premise in self.premises(step) {
            into.push(self.steps.get(premise.index()).ok_or(premise)?.conclusion);
        }
        Ok(())
    }

    /// The steps that `roots` rest on, each once, premises first. The table must be free of circles.
    pub fn used_by(&self, roots: &[StepId]) -> Vec<StepId> {
        let mut seen = vec![false; self.len()];
        let mut order = Vec::new();
        let mut pending: Vec<_> = roots.iter().rev().map(|&root| (root, false)).collect();
        while let Some((step, premises_done)) = pending.pop() {
            if premises_done {
                order.push(step);
            } else if !std::mem::replace(&mut seen[step.index()], true) {
                pending.push((step, true));
                pending.extend(self.premises(step).iter().rev().map(|&p| (p, false)));
            }
        }
        order
    }
}
