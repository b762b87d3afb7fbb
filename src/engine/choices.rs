//! Goals with several answers. A solver asks [`Engine::choose`] at each fork, and is run again
//! from the start for each combination, so that it needs no backtracking of its own.

use super::{Attempt, Engine, Failure};
use crate::kernel::StepId;
use crate::lang::Judgment;

#[derive(Default)]
pub(super) struct Choices {
    /// At each fork so far, the branch to take and how many there are.
    forks: Vec<(usize, usize)>,
    passed: usize,
    /// Whether other branches might avoid a refutation.
    matter: bool,
    /// Whether the branches taken gave the parts that the goal names.
    fit: bool,
    wants_all: bool,
}

impl Choices {
    /// The branch to take at the next fork, of `count`.
    pub fn pick(&mut self, count: usize) -> usize {
        if count < 2 {
            return 0;
        }
        if self.passed == self.forks.len() {
            self.forks.push((0, count));
        }
        self.passed += 1;
        self.forks[self.passed - 1].0
    }

    /// Moves to the next combination, if there is one.
    pub fn advance(&mut self) -> bool {
        self.forks.truncate(self.passed);
        self.passed = 0;
        while let Some((taken, count)) = self.forks.pop() {
            if taken + 1 < count {
                self.forks.push((taken + 1, count));
                return true;
            }
        }
        false
    }
}

impl Engine {
    /// One of `0..count`: 0 for the preferred answer, and each in turn when all are wanted.
    pub(super) fn choose(&mut self, count: usize) -> usize {
        self.choices.pick(count)
    }

    pub(super) fn wants_all(&self) -> bool {
        self.choices.wants_all
    }

    /// From here on, a refutation holds only for the branches taken, and the others must be tried.
    pub(super) fn choices_matter(&mut self) {
        self.choices.matter = true;
    }

    /// The branches taken give what the goal names, so their refutation is the one to tell.
    pub(super) fn choices_fit(&mut self) {
        self.choices.fit = true;
    }

    pub(super) fn first_answer(&mut self, goal: &Judgment) -> Attempt {
        let mut steps = Vec::new();
        self.try_combinations(goal, false, &mut steps).map(|()| steps[0])
    }

    pub(super) fn every_answer(&mut self, goal: &Judgment, steps: &mut Vec<StepId>) -> Attempt<()> {
        self.try_combinations(goal, goal.has_holes(), steps)
    }

    /// Succeeds only if it has added an answer to `steps`.
    fn try_combinations(
        &mut self,
        goal: &Judgment,
        wants_all: bool,
        steps: &mut Vec<StepId>,
    ) -> Attempt<()> {
        self.choices = Choices { wants_all, ..Choices::default() };
        let mut first_refutation = None;
        loop {
            let had_fit = self.choices.fit;
            match self.prove(goal) {
                Ok(step) => steps.push(step),
                Err(failure @ Failure::Unknown(_)) => return Err(failure),
                Err(failure) if self.choices.fit && !had_fit => first_refutation = Some(failure),
                Err(failure) => first_refutation = first_refutation.or(Some(failure)),
            }
            let goes_on = if steps.is_empty() { self.choices.matter } else { wants_all };
            if !(goes_on && self.choices.advance()) {
                return first_refutation.filter(|_| steps.is_empty()).map_or(Ok(()), Err);
            }
            self.spend_state()?;
            self.work(goal.args.iter().map(|&id| u64::from(self.world.arena.length(id))).sum())?;
        }
    }
}
