//! Solving one clause, by questions to the engine.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::clause::Clause;
use super::matching::each_match;
use crate::engine::{Attempt, Budget, Engine, Failure, Limit};
use crate::kernel::{Bindings, Derivation, StepId, Tester, World};
use crate::lang::{Arena, Arrow, Closure, Form, Id, Judgment};

/// One input may ask this many questions for each state of the budget. A question that runs out of
/// budget counts as all of its states, so that an input that grows for ever is soon given up.
const QUESTIONS_PER_STATE: u64 = 8;

pub(super) struct Oracle {
    pub engine: Engine,
    tester: Tester,
    questions_left: u64,
    /// Reductions come up again for each pair of reducts of an input.
    reductions: FxHashMap<Judgment, Attempt>,
    reducts: FxHashMap<Judgment, Rc<Reducts>>,
}

struct Reducts {
    states: Vec<Id>,
    stopped: Option<Failure>,
}

pub(super) struct Solution {
    pub bindings: Bindings,
    /// A side condition needs no step, and a reduct gets its step only once it is wanted.
    pub step: Option<StepId>,
}

pub(super) struct Solutions {
    pub goal: Judgment,
    pub found: Vec<Solution>,
    /// Why the goal has no answer, or why some may be missing.
    pub stopped: Option<Failure>,
}

impl Oracle {
    pub fn new(world: World, budget: Budget) -> Oracle {
        Oracle {
            engine: Engine::new(world, Derivation::default(), budget),
            tester: Tester::default(),
            questions_left: 0,
            reductions: FxHashMap::default(),
            reducts: FxHashMap::default(),
        }
    }

    pub fn arena(&mut self) -> &mut Arena {
        &mut self.engine.world.arena
    }

    pub fn start_input(&mut self) {
        self.questions_left = self.engine.budget().max_states.saturating_mul(QUESTIONS_PER_STATE);
        self.reductions.clear();
        self.reducts.clear();
    }

    pub fn is_spent(&self) -> bool {
        self.questions_left == 0
    }

    fn pay(&mut self, failure: Option<&Failure>) {
        let cost = match failure {
            Some(Failure::Unknown(Limit::Rule(_)) | Failure::Refuted(_)) | None => 1,
            Some(Failure::Unknown(_)) => self.engine.budget().max_states,
        };
        self.questions_left = self.questions_left.saturating_sub(cost);
    }

    pub fn solve(&mut self, goal: &Judgment) -> Attempt {
        if self.is_spent() {
            return Err(Failure::Unknown(Limit::States));
        }
        let is_reduction = matches!(goal.form, Form::Reduce(..));
        if let Some(known) = self.reductions.get(goal).filter(|_| is_reduction).cloned() {
            self.pay(None);
            return known;
        }
        let attempt = self.engine.solve(goal);
        self.pay(attempt.as_ref().err());
        self.reductions.extend(is_reduction.then(|| (*goal, attempt.clone())));
        attempt
    }

    /// `None` if `test` is a judgment, not a side condition.
    pub fn passes(&mut self, test: &Judgment) -> Option<bool> {
        self.tester.passes(&mut self.engine.world, test)
    }

    /// The solutions that the engine's preferred answer gives.
    pub fn preferred(&mut self, clause: &Clause, bindings: &Bindings) -> Solutions {
        let mut solutions = self.no_solutions(clause, bindings);
        let goal = solutions.goal;
        match goal.form {
            Form::Test(_) if clause.is_closed() => {
                let is_met = self.passes(&goal) == Some(clause.condition.holds);
                solutions
                    .found
                    .extend(is_met.then_some(Solution { bindings: *bindings, step: None }));
            }
            Form::Test(_) => {
                let side = goal.args[usize::from(clause.open[0])];
                self.accept(&mut solutions, clause, bindings, goal.form.of(&[side, side]), None);
            }
            _ => match self.first_answer(&goal) {
                Ok(step) => self.accept_step(&mut solutions, clause, bindings, step),
                Err(failure) => solutions.stopped = Some(failure),
            },
        }
        solutions
    }

    /// For `? <=> P` the engine gives a q-normal form, on which Lemma 3.1 has no work to do. The
    /// pair to test is `comb(P) q <=> P`.
    fn first_answer(&mut self, goal: &Judgment) -> Attempt {
        let (Form::Simulates, [Id::HOLE, program, ..]) = (goal.form, goal.args) else {
            return self.solve(goal);
        };
        let related = self.solve(&Form::Relates.of(&goal.args))?;
        let term = self.engine.derivation.conclusion(related).args[0];
        let term = self.arena().app(term, Id::Q);
        self.solve(&goal.form.of(&[term, program]))
    }

    /// The solutions that all the engine's answers give.
    pub fn all(&mut self, clause: &Clause, bindings: &Bindings) -> Solutions {
        if clause.has_one_answer() {
            return self.preferred(clause, bindings);
        }
        let mut solutions = self.no_solutions(clause, bindings);
        let goal = solutions.goal;
        if self.is_spent() {
            solutions.stopped = Some(Failure::Unknown(Limit::States));
        } else if let Form::Reduce(arrow, closure @ (Closure::Star | Closure::Plus)) = goal.form {
            let reducts = self.reducts(&goal, arrow, closure);
            for &state in &reducts.states {
                self.accept(
                    &mut solutions,
                    clause,
                    bindings,
                    goal.form.of(&[goal.args[0], state]),
                    None,
                );
            }
            solutions.stopped = reducts.stopped.clone();
        } else {
            let answers = self.engine.answers(&goal);
            self.pay(answers.stopped.as_ref());
            for step in answers.steps {
                self.accept_step(&mut solutions, clause, bindings, step);
            }
            solutions.stopped = answers.stopped;
        }
        solutions
    }

    fn no_solutions(&mut self, clause: &Clause, bindings: &Bindings) -> Solutions {
        let goal = clause.goal(|id| bindings.instance(self.arena(), id));
        Solutions { goal, found: Vec::new(), stopped: None }
    }

    fn accept_step(
        &mut self,
        into: &mut Solutions,
        clause: &Clause,
        bindings: &Bindings,
        step: StepId,
    ) {
        let answer = *self.engine.derivation.conclusion(step);
        self.accept(into, clause, bindings, answer, Some(step));
    }

    /// Matches the whole answer, so that an answer to another question is never taken.
    fn accept(
        &mut self,
        into: &mut Solutions,
        clause: &Clause,
        bindings: &Bindings,
        answer: Judgment,
        step: Option<StepId>,
    ) {
        let found = &mut |bindings| into.found.push(Solution { bindings, step });
        each_match(self.arena(), &clause.condition.test, &answer, *bindings, found);
    }

    /// Every state that the left side of `goal` reaches, nearest first.
    fn reducts(&mut self, goal: &Judgment, arrow: Arrow, closure: Closure) -> Rc<Reducts> {
        if let Some(known) = self.reducts.get(goal) {
            return known.clone();
        }
        let mut states = Vec::new();
        let stopped = self.explore(arrow, closure, goal.args[0], &mut states).err();
        self.pay(stopped.as_ref());
        let stopped = stopped.or_else(|| self.engine.unfollowed_change(goal.form));
        let reducts = Rc::new(Reducts { states, stopped });
        self.reducts.insert(*goal, reducts.clone());
        reducts
    }

    fn explore(
        &mut self,
        arrow: Arrow,
        closure: Closure,
        start: Id,
        states: &mut Vec<Id>,
    ) -> Attempt<()> {
        let start = self.arena().canonical(start);
        states.extend((closure == Closure::Star).then_some(start));
        let mut seen = FxHashSet::from_iter(states.iter().copied());
        let (mut state, mut expanded) = (start, states.len());
        loop {
            for step in self.engine.successors(arrow, state)? {
                let next = self.engine.derivation.conclusion(step).args[1];
                let next = self.arena().canonical(next);
                states.extend(seen.insert(next).then_some(next));
            }
            let Some(&next) = states.get(expanded) else { return Ok(()) };
            let is_huge = u64::from(self.arena().size(next)) > self.engine.budget().max_steps;
            if is_huge || states.len() as u64 > self.engine.budget().max_states {
                return Err(Failure::Unknown(if is_huge { Limit::Steps } else { Limit::States }));
            }
            (state, expanded) = (next, expanded + 1);
        }
    }
}
