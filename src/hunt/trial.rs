//! Trying a statement on inputs. Every way to meet the hypotheses is a case, and each case needs
//! witnesses for the conclusion.

use std::ops::ControlFlow;

use super::clause::Clause;
use super::construction::Construction;
use super::matching::each_match;
use super::oracle::{Oracle, Solution, Solutions};
use super::plan::{Alternative, Plan, Source};
use super::witness::{self, Counterexample, Remark};
use super::{Options, Tally};
use crate::engine::{Failure, Limit};
use crate::error::Error;
use crate::kernel::{self, Bindings, Derivation, StepId};
use crate::lang::{Form, Id, Judgment};
use crate::rules::Condition;
use crate::syntax::{Printer, Style};

/// Enough for inputs to share work, and few enough to stay in a core's cache.
const STEPS_PER_TRIAL: usize = 8_000;

/// A run of inputs. They share one engine, and so the derivations of their common parts.
pub(super) struct Trial<'a> {
    pub plan: &'a Plan<'a>,
    pub source: &'a Source<'a>,
    pub options: &'a Options,
    pub oracle: Oracle,
    pub tally: Tally,
    /// What the kernel must accept before the tally counts.
    evidence: Vec<StepId>,
    /// The step for each hypothesis met so far.
    assumed: Vec<Option<StepId>>,
    /// What was tried in vain for the conclusion of the case at hand.
    remarks: Vec<Remark>,
}

/// Why the conclusion has no witnesses, as far as is known.
enum Lack {
    /// There are none.
    Certain,
    Unknown(Judgment, Limit),
}

/// Which reducts a search tries as witnesses.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Reducts {
    Normal,
    All,
}

impl Lack {
    fn of(goal: Judgment, stopped: Option<Failure>) -> Lack {
        match stopped {
            Some(Failure::Unknown(limit)) => Lack::Unknown(goal, limit),
            _ => Lack::Certain,
        }
    }

    /// The outcome of two attempts that both failed.
    fn and(self, other: Lack) -> Lack {
        if let Lack::Certain = self { other } else { self }
    }
}

impl<'a> Trial<'a> {
    pub fn new(plan: &'a Plan, source: &'a Source, options: &'a Options) -> Trial<'a> {
        Trial {
            plan,
            source,
            options,
            oracle: Oracle::new(plan.world.clone(), options.budget),
            tally: Tally::default(),
            evidence: Vec::new(),
            assumed: Vec::new(),
            remarks: Vec::new(),
        }
    }

    /// Tries every case of one input, up to the first that fails.
    pub fn input(&mut self, values: &[Id]) -> Option<Counterexample> {
        let mut bindings = Bindings::default();
        for (&variable, &value) in self.source.inputs.iter().zip(values) {
            bindings.bind(self.oracle.arena(), variable, value).ok()?;
        }
        self.tally.inputs += 1;
        self.oracle.start_input();
        self.assume(&self.source.hypotheses, &bindings).break_value()
    }

    fn assume(&mut self, clauses: &[Clause], bindings: &Bindings) -> ControlFlow<Counterexample> {
        let Some((clause, later)) = clauses.split_first() else { return self.case(bindings) };
        let Solutions { goal, found, mut stopped } = self.oracle.all(clause, bindings);
        for Solution { bindings, step } in found {
            if self.oracle.is_spent() {
                stopped = stopped.or(Some(Failure::Unknown(Limit::States)));
                break;
            }
            self.assumed.push(step);
            let flow = self.assume(later, &bindings);
            self.assumed.pop();
            flow?;
        }
        if let Lack::Unknown(goal, limit) = Lack::of(goal, stopped) {
            self.give_up(&goal, limit);
        }
        ControlFlow::Continue(())
    }

    fn case(&mut self, bindings: &Bindings) -> ControlFlow<Counterexample> {
        self.tally.cases += 1;
        self.remarks.clear();
        let source = self.source;
        let mut hypotheses = source.hypotheses.iter().enumerate();
        let outcome = hypotheses
            .try_for_each(|(at, clause)| self.keep(clause, bindings, self.assumed[at]))
            .and_then(|()| {
                self.any(Lack::Certain, &source.alternatives, |trial, it| {
                    trial.conclude(it, bindings)
                })
            });
        match outcome {
            Ok(()) => self.tally.proved += 1,
            Err(Lack::Unknown(goal, limit)) => self.give_up(&goal, limit),
            Err(Lack::Certain) => {
                let remarks = std::mem::take(&mut self.remarks);
                return ControlFlow::Break(Counterexample { bindings: *bindings, remarks });
            }
        }
        ControlFlow::Continue(())
    }

    fn give_up(&mut self, goal: &Judgment, limit: Limit) {
        self.tally.unknown += 1;
        self.tally.is_blind = self.tally.is_blind
            || matches!(limit, Limit::Rule(_))
            || self.oracle.engine.unfollowed_change(goal.form).is_some();
        if self.tally.first_unknown.is_none() {
            let engine = &mut self.oracle.engine;
            self.tally.first_unknown =
                Some(witness::undecided(engine, goal, limit, self.options.style));
        }
    }

    /// Sets the proof of a clause aside for the kernel, deriving it first if need be.
    fn keep(
        &mut self,
        clause: &Clause,
        bindings: &Bindings,
        step: Option<StepId>,
    ) -> Result<(), Lack> {
        let step = match (step, clause.condition.test.form) {
            (Some(step), _) => step,
            (None, Form::Test(_)) => return Ok(()),
            (None, _) => {
                let goal = bindings.judgment(self.oracle.arena(), &clause.condition.test);
                self.oracle.solve(&goal).map_err(|failure| match failure {
                    Failure::Unknown(limit) => Lack::Unknown(goal, limit),
                    Failure::Refuted(_) => Lack::Unknown(goal, Limit::Unanswerable),
                })?
            }
        };
        self.evidence.push(step);
        Ok(())
    }

    /// Succeeds with the first candidate that does.
    fn any<T>(
        &mut self,
        mut lack: Lack,
        candidates: &[T],
        mut attempt: impl FnMut(&mut Self, &T) -> Result<(), Lack>,
    ) -> Result<(), Lack> {
        for candidate in candidates {
            match attempt(self, candidate) {
                Ok(()) => return Ok(()),
                Err(other) => lack = lack.and(other),
            }
        }
        Err(lack)
    }

    /// A construction that does not pin down the case is of use only for its short refutation.
    fn conclude(&mut self, alternative: &Alternative, bindings: &Bindings) -> Result<(), Lack> {
        let Alternative { stated, construction, search } = alternative;
        let no_way = || Err(Lack::Unknown(stated[0].test, Limit::Unanswerable));
        let construct = |trial: &mut Self| {
            construction.as_ref().map_or_else(no_way, |it| trial.construct(it, stated, bindings))
        };
        let start = self.remarks.len();
        let Some(clauses) = search else { return construct(self) };
        if construction.as_ref().is_some_and(|it| it.is_exact) {
            return match construct(self) {
                Err(Lack::Unknown(..)) => self.search(clauses, bindings),
                settled => settled,
            };
        }
        let Err(lack) = self.search(clauses, bindings) else { return Ok(()) };
        let searched = start..self.remarks.len();
        match construct(self) {
            Err(Lack::Unknown(..)) => Err(lack),
            settled => {
                self.remarks.drain(searched);
                settled
            }
        }
    }

    fn construct(
        &mut self,
        construction: &Construction,
        stated: &[Condition],
        bindings: &Bindings,
    ) -> Result<(), Lack> {
        let Solutions { goal, found, stopped } =
            self.oracle.preferred(&construction.clause, bindings);
        if let Some(failure) = stopped {
            self.remarks.extend(failure.is_refuted().then(|| Remark::Fails(goal, failure.clone())));
            return Err(Lack::of(goal, Some(failure)));
        }
        let mut steps = found.iter().filter_map(|solution| solution.step);
        let step =
            steps.find(|&step| self.witnesses(construction, stated, *bindings, step).is_some());
        self.evidence.push(step.ok_or(Lack::Unknown(goal, Limit::Unanswerable))?);
        Ok(())
    }

    /// Reads the witnesses off the premises of `step`, if those prove what is stated.
    fn witnesses(
        &mut self,
        construction: &Construction,
        stated: &[Condition],
        mut bindings: Bindings,
        step: StepId,
    ) -> Option<Bindings> {
        let engine = &mut self.oracle.engine;
        for (pattern, at) in &construction.premises {
            let premise = engine.derivation.conclusion(*engine.derivation.premises(step).get(*at)?);
            let mut matched = None;
            each_match(&mut engine.world.arena, pattern, premise, bindings, &mut |it| {
                matched = Some(it)
            });
            bindings = matched?;
        }
        let mut tests =
            stated.iter().filter(|condition| matches!(condition.test.form, Form::Test(_)));
        let passes = |condition: &Condition| {
            let test = bindings.judgment(self.oracle.arena(), &condition.test);
            self.oracle.passes(&test) == Some(condition.holds)
        };
        tests.all(passes).then_some(bindings)
    }

    /// A state has many reducts, of which the normal form nearly always serves.
    fn search(&mut self, clauses: &[Clause], bindings: &Bindings) -> Result<(), Lack> {
        let start = self.remarks.len();
        let has_reducts = clauses.iter().any(Clause::asks_for_reducts);
        if has_reducts && self.descend(clauses, bindings, Reducts::Normal).is_ok() {
            return Ok(());
        }
        self.remarks.truncate(start);
        self.descend(clauses, bindings, Reducts::All)
    }

    /// Depth first. A clause's other answers are listed only once the preferred one has failed.
    fn descend(
        &mut self,
        clauses: &[Clause],
        bindings: &Bindings,
        reducts: Reducts,
    ) -> Result<(), Lack> {
        let Some((clause, later)) = clauses.split_first() else { return Ok(()) };
        let start = self.remarks.len();
        let rest = |trial: &mut Self, bindings: &Bindings| trial.descend(later, bindings, reducts);
        let preferred = self.oracle.preferred(clause, bindings);
        let outcome = self.follow(clause, bindings, preferred, rest);
        let is_put_off = reducts == Reducts::Normal && clause.asks_for_reducts();
        if outcome.is_ok() || clause.has_one_answer() || is_put_off {
            return outcome;
        }
        self.remarks.truncate(start);
        let all = self.oracle.all(clause, bindings);
        self.follow(clause, bindings, all, rest)
    }

    fn follow(
        &mut self,
        clause: &Clause,
        bindings: &Bindings,
        solutions: Solutions,
        rest: impl Fn(&mut Self, &Bindings) -> Result<(), Lack>,
    ) -> Result<(), Lack> {
        let Solutions { goal, found, stopped } = solutions;
        let Condition { holds, test } = clause.condition;
        if found.is_empty() {
            let wanted = Condition { holds, test: bindings.judgment(self.oracle.arena(), &test) };
            self.remarks
                .push(stopped.clone().map_or(Remark::Unmet(wanted), |it| Remark::Fails(goal, it)));
        }
        let lack = match stopped.is_some() || clause.lists_every_answer() {
            true => Lack::of(goal, stopped),
            false => Lack::Unknown(goal, Limit::Unanswerable),
        };
        self.any(lack, &found, |trial, Solution { bindings, step }| {
            let test = bindings.judgment(trial.oracle.arena(), &test);
            trial.remarks.push(Remark::Holds(Condition { holds, test }));
            rest(trial, bindings).and_then(|()| trial.keep(clause, bindings, *step))
        })
    }

    pub fn is_full(&self) -> bool {
        self.oracle.engine.derivation.len() > STEPS_PER_TRIAL
    }

    /// The tally, once the kernel has accepted all that it rests on.
    pub fn finish(self) -> Result<Tally, Error> {
        let (world, derivation) = self.oracle.engine.into_parts();
        let (derivation, roots) = pruned(&derivation, &self.evidence);
        let (world, derivation, step) = match kernel::check(world, derivation) {
            Ok(checked) => match roots.into_iter().find(|&root| checked.is_open(root)) {
                None => return Ok(self.tally),
                Some(open) => (checked.world().clone(), checked.derivation().clone(), open),
            },
            Err(rejected) => (rejected.world, rejected.derivation, rejected.faults[0].0),
        };
        let judgment =
            Printer::new(&world.arena, Style::Ascii).brief_judgment(derivation.conclusion(step));
        let name = &self.plan.theorem.name;
        Err(Error::message(format!(
            "while hunting `{name}`, the kernel did not accept the engine's step to `{judgment}`; this is a bug in tacit"
        )))
    }
}

/// The steps that `roots` rest on, and the roots' places among them.
fn pruned(derivation: &Derivation, roots: &[StepId]) -> (Derivation, Vec<StepId>) {
    let mut kept = Derivation::default();
    let mut moved = vec![StepId::new(usize::MAX); derivation.len()];
    let mut premises = Vec::new();
    for step in derivation.used_by(roots) {
        premises.clear();
        premises.extend(derivation.premises(step).iter().map(|premise| moved[premise.index()]));
        moved[step.index()] =
            kept.push(derivation.reason(step), &premises, *derivation.conclusion(step));
    }
    (kept, roots.iter().map(|root| moved[root.index()]).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::hunt::{BUDGET, Shard};
    use crate::kernel::Reason;
    use crate::rules::Book;

    #[test]
    fn a_case_counts_only_if_the_kernel_accepts_it() {
        let (book, shard) = (Book::standard(), Shard { number: 1, count: 1 });
        let options =
            Options { size: 1, random: 0, seed: 0, shard, budget: BUDGET, style: Style::Ascii };
        let plan = Plan::new(&book, &book.theorems()[0], options.size).unwrap();
        let swap = Reason::Rule(book.find("R-SWAP").unwrap());
        let resting_on = |reason, program| {
            let mut trial = Trial::new(&plan, &plan.sources[0], &options);
            let conclusion = Form::Relates.of(&[Id::C, program]);
            trial.evidence.push(trial.oracle.engine.derivation.push(reason, &[], conclusion));
            trial.finish().map(drop).map_err(|error| error.to_string())
        };
        assert_eq!(resting_on(swap, Id::SWAP), Ok(()));
        assert!(resting_on(swap, Id::ZAP).unwrap_err().contains("step to `C <-> zap`"));
        assert!(resting_on(Reason::Admit, Id::SWAP).unwrap_err().contains("did not accept"));
    }
}
