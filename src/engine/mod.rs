//! Finds derivations, or the reason why there is none.
//!
//! The engine is not trusted with `proved`: the kernel checks all that it builds. Nothing checks
//! `refuted`, so each refutation rests on a finished search, a cycle, or confluence, and never on
//! a spent budget.
//!
//! Each family of relations has a module that adds methods to [`Engine`]. Searches may leave steps
//! in the table that no answer uses; they are correct all the same.

mod abstraction;
mod budget;
mod chain;
mod changes;
mod choices;
mod classes;
mod compile;
mod failure;
mod infer;
mod reduce;
mod regular;
mod relate;
mod run;
mod tables;
mod typing;

use rustc_hash::FxHashSet;

pub(crate) use budget::Budget;
pub(crate) use chain::{Chain, Link, chain};
pub(crate) use failure::{Failure, Limit};
pub(crate) use tables::{Cell, Row, SideBySide, qnf_rewrites, side_by_side};

use crate::kernel::{Derivation, StepId, Tester, World};
use crate::lang::{Closure, Form, Id, Judgment};
use failure::{Explainer, refuted};
use run::{Layer, Run, Trail};

/// A step that concludes what was asked, unless another type is named.
pub(crate) type Attempt<T = StepId> = Result<T, Failure>;

pub(crate) struct Engine {
    pub world: World,
    pub derivation: Derivation,
    meter: budget::Meter,
    choices: choices::Choices,
    tester: Tester,
    arrow_rules: run::ArrowRules,
    classes: classes::Memo,
    compiled: compile::Memo,
    typed: typing::Memo,
    terms: reduce::TermMemo,
    sequences: reduce::SequenceMemo,
    relations: relate::Memo,
}

pub(crate) struct Answers {
    pub steps: Vec<StepId>,
    /// Why there is no answer, or why the list may be incomplete.
    pub stopped: Option<Failure>,
}

impl Engine {
    pub fn new(world: World, derivation: Derivation, budget: Budget) -> Engine {
        Engine {
            meter: budget::Meter::new(budget, &world.arena, &derivation),
            world,
            derivation,
            choices: Default::default(),
            tester: Default::default(),
            arrow_rules: Default::default(),
            classes: Default::default(),
            compiled: Default::default(),
            typed: Default::default(),
            terms: Default::default(),
            sequences: Default::default(),
            relations: Default::default(),
        }
    }

    pub fn into_parts(self) -> (World, Derivation) {
        (self.world, self.derivation)
    }

    /// Derives `goal` with its holes filled, on a fresh budget. The conclusion may bracket its
    /// sequences otherwise than the goal does.
    pub fn solve(&mut self, goal: &Judgment) -> Attempt {
        self.refill();
        self.can_tell_normal_forms(goal)?;
        let attempt = self.first_answer(goal);
        attempt.map_err(|failure| self.allowing_for_changes(goal.form, failure))
    }

    /// Every way to fill the holes of `goal`, each once, on one fresh budget.
    pub fn answers(&mut self, goal: &Judgment) -> Answers {
        self.refill();
        let mut steps = Vec::new();
        let outcome = self.can_tell_normal_forms(goal);
        let stopped = outcome.and_then(|()| self.collect_answers(goal, &mut steps)).err();
        let stopped = stopped.map(|failure| self.allowing_for_changes(goal.form, failure));
        let mut seen = FxHashSet::default();
        steps.retain(|&step| {
            let answer = self.derivation.conclusion(step);
            seen.insert(answer.map(|id| self.world.arena.canonical(id)))
        });
        let doubt = || self.unfollowed_change(goal.form).filter(|_| goal.has_holes());
        Answers { steps, stopped: stopped.or_else(doubt) }
    }

    fn collect_answers(&mut self, goal: &Judgment, steps: &mut Vec<StepId>) -> Attempt<()> {
        if let (Form::Reduce(arrow, Closure::Step), Id::HOLE) = (goal.form, goal.args[1]) {
            self.collect_successors(arrow, goal.args[0], steps)?;
            return if steps.is_empty() { self.prove(goal).map(drop) } else { Ok(()) };
        }
        self.every_answer(goal, steps)
    }

    /// Like [`Engine::solve`], for a premise: it draws on the budget of the goal at hand.
    fn prove(&mut self, goal: &Judgment) -> Attempt {
        use Form::*;
        if !goal.is_answerable() {
            return Err(Failure::Unknown(Limit::Unanswerable));
        }
        let [first, second, ..] = goal.args;
        match goal.form {
            Reduce(arrow, closure) => self.reduction(arrow, closure, first, second),
            Normal | Neutral | Closed | QHeaded | Atomic | FirstOrder | Plain | AllValues => {
                self.classify(goal.form, first)
            }
            Regular => self.regular(first),
            Continues => self.continues(first),
            Proper => self.proper(first),
            Rearranges => self.rearranges(first),
            RelatesValue | Relates | Simulates | SimulatesNf => {
                self.relation(goal.form, first, second)
            }
            Comb => self.comb(first, second),
            Qnf => self.qnf(goal),
            Splits => self.split(goal),
            SimStep | SimRun => self.simulate(goal),
            CompileCbn | CompileCbv => self.compile(goal.form, first, second),
            Simplifies => self.simplify(first, second),
            Floor => self.floor(first, second),
            Typed => self.typing(goal),
            Optimize => self.optimize(first, second),
            Abstracts => self.abstraction(goal),
            Variables => self.variables(first),
            SimCbn | SimCbnRun => self.simulate_cbn(goal),
            SimCbv | SimCbvRun => self.simulate_cbv(goal),
            SimStatic => self.simulate_static(goal),
            SimAbstract => self.simulate_abstraction(goal),
            Test(_) => Err(Failure::Unknown(Limit::Unanswerable)),
        }
    }

    fn conclusion(&self, step: StepId) -> Judgment {
        *self.derivation.conclusion(step)
    }

    /// An argument of what `step` concludes.
    fn argument(&self, step: StepId, index: usize) -> Id {
        self.derivation.conclusion(step).args[index]
    }
}
