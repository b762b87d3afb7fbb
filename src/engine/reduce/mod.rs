//! Reduction, for every arrow of the three calculi.
//!
//! All the arrows are confluent. Only `-->` and `|>` can discard or copy a redex; under the
//! others every order of steps takes equally long, so any order finds a normal form or a cycle.

mod search;
mod sequence;
mod sequence_search;
mod steps;
mod term;
mod term_search;
mod why;

pub(super) use sequence::{SequenceMemo, operator_and_arity};
pub(super) use term::{Aim, Head, TermMemo};

use super::{Attempt, Budget, Engine, Failure, Run};
use crate::kernel::StepId;
use crate::lang::{Arrow, Closure, Id, Sort};

/// For a second opinion, once the real budget is spent.
const GLANCE: Budget = Budget { max_steps: 2_000, max_states: 2_000 };

impl Engine {
    pub(super) fn reduction(
        &mut self,
        arrow: Arrow,
        closure: Closure,
        from: Id,
        to: Id,
    ) -> Attempt {
        match closure {
            Closure::Step => {
                let run = self.step(arrow, from, to)?;
                Ok(run.proof.expect("a step has a proof"))
            }
            Closure::Star => {
                let run = self.reach(arrow, from, to)?;
                self.star(run)
            }
            Closure::Plus => {
                let run = self.reach_plus(arrow, from, to)?;
                self.plus(run)
            }
        }
    }

    /// Every single step from `state`, leftmost first, on a fresh budget.
    pub fn successors(&mut self, arrow: Arrow, state: Id) -> Attempt<Vec<StepId>> {
        self.refill();
        let mut steps = Vec::new();
        self.collect_successors(arrow, state, &mut steps).map(|()| steps)
    }

    pub(super) fn collect_successors(
        &mut self,
        arrow: Arrow,
        state: Id,
        steps: &mut Vec<StepId>,
    ) -> Attempt<()> {
        let mut runs = Vec::new();
        let outcome = self.single_steps(arrow, [state, Id::HOLE], usize::MAX, &mut runs);
        steps.extend(runs.iter().filter_map(|run| run.proof));
        outcome
    }

    /// One step. A hole gets the step that [`Engine::normalize`] takes first.
    pub(super) fn step(&mut self, arrow: Arrow, from: Id, to: Id) -> Attempt<Run> {
        let mut runs = Vec::new();
        self.single_steps(arrow, [from, to], 1, &mut runs)?;
        runs.pop().ok_or_else(|| why::no_step(arrow, from, to))
    }

    /// An axiom of `arrow`, applied to the whole of `redex`.
    pub(super) fn contract(&mut self, arrow: Arrow, redex: Id) -> Attempt<Option<Run>> {
        if arrow.sort() == Sort::Term {
            return self.contract_term(arrow, redex);
        }
        let redex = self.listed(redex)?;
        let contraction = self.contraction(arrow, redex)?;
        contraction.map(|found| self.derive_contraction(arrow, found)).transpose()
    }

    /// Reduces until `arrow` has no step left. Only a cycle refutes.
    pub(super) fn normalize(&mut self, arrow: Arrow, state: Id) -> Attempt<Run> {
        match arrow {
            Arrow::Term | Arrow::Cbv => self.evaluate(arrow, Aim::Normal, state),
            Arrow::Cbn => self.evaluate(arrow, Aim::Head, state),
            _ => self.normalize_sequence(arrow, state),
        }
    }

    /// Zero or more steps. A hole gets the normal form.
    pub(super) fn reach(&mut self, arrow: Arrow, from: Id, to: Id) -> Attempt<Run> {
        if to == Id::HOLE {
            return self.normalize(arrow, from);
        }
        if self.world.arena.same(from, to) {
            return Ok(Run::empty(arrow, from));
        }
        let found = if arrow.sort() == Sort::Term && self.is_irreducible(arrow, to) {
            self.reach_normal_form(arrow, from, to)?
        } else {
            match self.search(arrow, &[from], to) {
                Err(_) if self.end_differently(arrow, from, to) => None,
                found => found?.map(|(_, run)| run),
            }
        };
        found.ok_or_else(|| why::unreachable(arrow, from, to))
    }

    fn reach_normal_form(&mut self, arrow: Arrow, from: Id, to: Id) -> Attempt<Option<Run>> {
        match self.normalize(arrow, from) {
            Ok(run) => Ok((run.to == to).then_some(run)),
            Err(Failure::Refuted(_)) => Ok(None),
            // Some part may differ for good while another grows.
            Err(unknown) => match self.aside(GLANCE, |engine| engine.search(arrow, &[from], to)) {
                Ok(None) => Ok(None),
                _ => Err(unknown),
            },
        }
    }

    /// Whether confluence shows that neither state reduces to the other.
    fn end_differently(&mut self, arrow: Arrow, one: Id, other: Id) -> bool {
        let mut end =
            |state| match self.aside(self.budget(), |engine| engine.normalize(arrow, state)) {
                Ok(run) => Some(Some(run.to)),
                Err(Failure::Refuted(_)) => Some(None),
                Err(Failure::Unknown(_)) => None,
            };
        match end(one).and_then(|first| Some((first, end(other)?))) {
            Some((Some(one), Some(other))) => !self.world.arena.same(one, other),
            Some((None, None)) | None => false,
            Some(_) => true,
        }
    }

    /// One or more steps. A hole gets the normal form if one is found, and else the first step.
    pub(super) fn reach_plus(&mut self, arrow: Arrow, from: Id, to: Id) -> Attempt<Run> {
        if to == Id::HOLE {
            let first = self.step(arrow, from, to)?;
            return Ok(self
                .aside(self.budget(), |engine| engine.normalize(arrow, from))
                .unwrap_or(first));
        }
        if !self.world.arena.same(from, to) {
            return self.reach(arrow, from, to);
        }
        if self.surely_terminates(arrow, from) {
            return Err(why::no_cycle(arrow, from));
        }
        let mut firsts = Vec::new();
        self.single_steps(arrow, [from, Id::HOLE], usize::MAX, &mut firsts)?;
        let starts = Vec::from_iter(firsts.iter().map(|run| run.to));
        let (index, rest) =
            self.search(arrow, &starts, to)?.ok_or_else(|| why::no_cycle(arrow, from))?;
        self.then(firsts[index], rest)
    }

    /// A quick test that every reduction from `state` ends. In a calculus without overlapping
    /// rules, that is so whenever reducing innermost redexes first ends (O'Donnell's theorem).
    fn surely_terminates(&mut self, arrow: Arrow, state: Id) -> bool {
        let max_steps = 64 + 4 * u64::from(self.world.arena.size(state));
        let budget = Budget { max_steps: max_steps.min(self.budget().max_steps), ..self.budget() };
        let innermost = match arrow {
            Arrow::Transparent => return false,
            Arrow::Term => Arrow::Cbv,
            _ => arrow,
        };
        self.aside(budget, |engine| engine.normalize(innermost, state)).is_ok()
    }
}
