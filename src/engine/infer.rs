//! Adding steps to the derivation.

use super::{Attempt, Engine, Failure, Limit};
use crate::kernel::{Bindings, Reason, StepId, check_step};
use crate::lang::{Id, Judgment};
use crate::rules::{Place, Rule, RuleId};

/// The failure to give when the rule `name` is missing, or is not what the engine expects.
pub(super) fn unfollowed(name: &str) -> Failure {
    Failure::Unknown(Limit::Rule(name.into()))
}

impl Engine {
    pub(super) fn rule(&self, name: &str) -> Attempt<RuleId> {
        self.world.book.find(name).ok_or_else(|| unfollowed(name))
    }

    /// Adds a step whose conclusion the caller has worked out. Under a rule file the step is
    /// checked first, since the rule may no longer be the one that the caller has in mind.
    #[inline]
    pub(super) fn push(
        &mut self,
        rule: RuleId,
        premises: &[StepId],
        conclusion: Judgment,
    ) -> Attempt {
        self.room_for(0)?;
        if !self.world.book.changes().is_empty() {
            self.require_fit(rule, premises, &conclusion)?;
        }
        Ok(self.derivation.push(Reason::Rule(rule), premises, conclusion))
    }

    /// [`Engine::push`], by the rule's name.
    pub(super) fn cite(
        &mut self,
        name: &str,
        premises: &[StepId],
        conclusion: Judgment,
    ) -> Attempt {
        self.push(self.rule(name)?, premises, conclusion)
    }

    #[cold]
    fn require_fit(
        &mut self,
        rule: RuleId,
        premises: &[StepId],
        conclusion: &Judgment,
    ) -> Attempt<()> {
        let book = self.world.book.clone();
        let rule = book.rule(rule);
        let premises = Vec::from_iter(premises.iter().map(|&step| self.conclusion(step)));
        let fit = check_step(&mut self.world, &mut self.tester, rule, &premises, conclusion);
        fit.map(drop).map_err(|_| unfollowed(&rule.name))
    }

    /// Applies the rule `name` as the book states it. `given` holds the first arguments of the
    /// conclusion, with holes for those that the rule is to work out. A misfit is never a
    /// refutation.
    pub(super) fn infer(&mut self, name: &str, premises: &[StepId], given: &[Id]) -> Attempt {
        let step = self.try_infer(self.rule(name)?, premises, given)?;
        step.ok_or_else(|| unfollowed(name))
    }

    /// [`Engine::infer`], with `None` if the rule or its side conditions do not fit.
    pub(super) fn try_infer(
        &mut self,
        id: RuleId,
        premises: &[StepId],
        given: &[Id],
    ) -> Attempt<Option<StepId>> {
        let book = self.world.book.clone();
        let rule = book.rule(id);
        let mut conclusion = rule.conclusion.form.of(given);
        let Some(bindings) = self.fit(rule, premises, &conclusion) else {
            return Ok(None);
        };
        let arena = &mut self.world.arena;
        for (argument, pattern) in conclusion.args.iter_mut().zip(rule.conclusion.args) {
            if *argument == Id::HOLE {
                *argument = bindings.instance(arena, pattern);
            }
            if arena.is_pattern(*argument) {
                return Ok(None);
            }
        }
        self.push(id, premises, conclusion).map(Some)
    }

    fn fit(&mut self, rule: &Rule, premises: &[StepId], conclusion: &Judgment) -> Option<Bindings> {
        if premises.len() != rule.premises.len() {
            return None;
        }
        let mut bindings = Bindings::default();
        for part in &rule.plan {
            let found = match part.place {
                Place::Premise(at) => self.argument(premises[at], part.argument),
                Place::Conclusion => conclusion.args[part.argument],
            };
            if found != Id::HOLE {
                bindings.bind(&mut self.world.arena, part.pattern, found).ok()?;
            }
        }
        self.meets_conditions(rule, &bindings).then_some(bindings)
    }

    pub(super) fn meets_conditions(&mut self, rule: &Rule, bindings: &Bindings) -> bool {
        rule.conditions.iter().all(|condition| {
            let test = bindings.judgment(&mut self.world.arena, &condition.test);
            self.tester.passes(&mut self.world, &test) == Some(condition.holds)
        })
    }
}
