//! Theorem 3.3, run on one step or on a whole run.
//!
//! For each step of the program: bring the term into q-normal form, split off what stands before the
//! redex, and let the instruction's combinator take its arguments.

use super::segments::Zipper;
use crate::engine::chain::Contractions;
use crate::engine::infer::unfollowed;
use crate::engine::{Attempt, Engine, Failure, Limit, Run};
use crate::kernel::StepId;
use crate::lang::{Arrow, Closure, Form, Id, Judgment, Node};

/// How many steps the combinator of a rule file's instruction may take.
const ADDED_INSTRUCTION_STEPS: usize = 256;

impl Engine {
    pub(in crate::engine) fn simulate(&mut self, goal: &Judgment) -> Attempt {
        let [term, program, mut reduct, result, ..] = goal.args;
        let (name, closure) = match goal.form {
            Form::SimStep => ("SIM-STEP", Closure::Step),
            _ => ("SIM-RUN", Closure::Star),
        };
        if program == Id::HOLE || reduct == Id::HOLE {
            self.choices_matter();
        }
        let before = self.premise(name, Form::Simulates.of(&[term, program]))?;
        let [start, program, ..] = self.conclusion(before).args;
        if reduct == Id::HOLE && result != Id::HOLE {
            let after = self.premise(name, Form::Simulates.of(&[result, reduct]))?;
            reduct = self.argument(after, 1);
        }
        let of_programs = self.program_reduction(name, closure, program, reduct)?;
        let reduct = self.argument(of_programs, 1);
        let [of_terms, after] = match self.mirror(before, of_programs) {
            Ok((run, after)) if result == Id::HOLE || result == run.to => [self.star(run)?, after],
            Err(failure) if result == Id::HOLE => {
                // Without V-APPLY, no term at all may relate to the reduct.
                self.premise(name, Form::Simulates.of(&[result, reduct]))?;
                return Err(if failure.is_refuted() { unfollowed(name) } else { failure });
            }
            _ => {
                let after = self.premise(name, Form::Simulates.of(&[result, reduct]))?;
                let reduces = Form::Reduce(Arrow::Term, Closure::Star).of(&[start, result]);
                match self.premise(name, reduces) {
                    // Another term for the same program might do.
                    Err(Failure::Refuted(_)) if term == Id::HOLE => {
                        return Err(Failure::Unknown(Limit::Unanswerable));
                    }
                    reduces => [reduces?, after],
                }
            }
        };
        let sides = [start, program, reduct, self.argument(after, 0)];
        self.cite(name, &[before, of_programs, of_terms, after], goal.form.of(&sides))
    }

    fn program_reduction(
        &mut self,
        name: &'static str,
        closure: Closure,
        from: Id,
        to: Id,
    ) -> Attempt {
        let mut steps = Vec::new();
        if closure == Closure::Step && to == Id::HOLE && self.wants_all() {
            self.collect_successors(Arrow::Program, from, &mut steps)?;
        }
        match steps.get(self.choose(steps.len())) {
            Some(&step) => Ok(step),
            None => self.premise(name, Form::Reduce(Arrow::Program, closure).of(&[from, to])),
        }
    }

    /// The term's reduction that mirrors the program's, and the relation between their ends.
    fn mirror(&mut self, simulates: StepId, reduction: StepId) -> Attempt<(Run, StepId)> {
        let mut zipper = Zipper::new(self, simulates)?;
        let mut contractions = Contractions::of(reduction);
        while let Some(axiom) = contractions.next(&mut self.world, &self.derivation) {
            zipper.normalize(self)?;
            // A redex starts with a value, so never between `[P]` and `dip`.
            if !zipper.seek(self, contractions.position(&self.world.arena))? {
                return Err(unfollowed("R-QUOT-DIP"));
            }
            let mut wanted = self.world.arena.length(self.argument(axiom, 0)) as usize;
            let is_wanted = |&segment: &StepId| {
                let is_wanted = wanted > 0;
                wanted = wanted.saturating_sub(self.items_of(segment));
                is_wanted
            };
            let redex = Vec::from_iter(zipper.ahead().take_while(is_wanted));
            let (steps, result) = self.base_case(axiom, &redex)?;
            zipper.replace(self, steps, redex.len(), &result)?;
        }
        zipper.finish(self, Form::Simulates)
    }

    /// How many head steps take the segments of a redex to those of its result, and the latter.
    fn base_case(&mut self, axiom: StepId, redex: &[StepId]) -> Attempt<(usize, Vec<StepId>)> {
        let Some((&last, values)) = redex.split_last() else { return Err(unfollowed("SIM-STEP")) };
        // The premise of V-QUOT or of R-QUOT-DIP.
        let body = |step| {
            self.derivation.premises(step).first().copied().ok_or_else(|| unfollowed("V-QUOT"))
        };
        let operator = self.argument(last, 1);
        Ok(match (operator, values) {
            (Id::SWAP, &[y, x]) => (1, vec![x, y]),
            (Id::ZAP, &[_]) => (1, vec![]),
            (Id::DUP, &[x]) => (1, vec![x, x]),
            (Id::APPLY, &[x, f]) => (1, vec![self.infer("V-APPLY", &[f, x], &[])?]),
            (Id::CALL, &[quotation]) => (2, vec![body(quotation)?]),
            (Id::DIP, &[x, quotation]) => (2, vec![body(quotation)?, x]),
            (Id::CONS, &[x, quotation]) => {
                let pushed = self.infer("R-PUSH", &[x, body(quotation)?], &[])?;
                (4, vec![self.infer("V-QUOT", &[pushed], &[])?])
            }
            (_, &[x]) if matches!(self.world.arena.node(operator), Node::Concat(..)) => {
                (1, vec![body(last)?, x])
            }
            _ => self.added_case(axiom, redex)?,
        })
    }

    /// No proof is known for a rule file's instruction, so its combinator is run until it fits.
    fn added_case(&mut self, axiom: StepId, redex: &[StepId]) -> Attempt<(usize, Vec<StepId>)> {
        let before = self.join_segments(Form::Simulates, redex)?;
        let mut term = self.argument(before, 0);
        for steps in 1..=ADDED_INSTRUCTION_STEPS {
            term = self.step(Arrow::Cbn, term, Id::HOLE)?.to;
            if let Ok(after) = self.read_term(Form::Simulates, term, self.argument(axiom, 1)) {
                return Ok((steps, self.segments(after)?));
            }
        }
        Err(unfollowed("SIM-STEP"))
    }
}
