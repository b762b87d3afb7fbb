//! The untyped compilers of §4, and `optimize`. Their rows are read from the rule book.

mod blame;
mod decompile;
mod optimize;
mod simulate;

use rustc_hash::FxHashMap;

pub(super) use simulate::REDEX_STEPS;

use super::infer::unfollowed;
use super::{Attempt, Engine, Failure, Layer, Run, refuted};
use crate::kernel::StepId;
use crate::lang::{Arrow, Form, Id, Node};

/// The derivation of each translation made so far.
#[derive(Default)]
pub(super) struct Memo(FxHashMap<(Form, Id), StepId>);

impl Engine {
    /// `cbn(term) = claimed` or `cbv(term) = claimed`.
    pub(super) fn compile(&mut self, form: Form, term: Id, claimed: Id) -> Attempt {
        let term = term.given().map_or_else(|| self.decompile(form, claimed), Ok)?;
        let step = self.translate(form, term)?;
        let what = match form {
            Form::CompileCbn => "the call-by-name program",
            _ => "the call-by-value program",
        };
        self.require_result(step, claimed, what).map_err(|failure| {
            refuted(move |say| {
                say.because(&failure);
                say.blame(step, claimed);
            })
        })
    }

    fn translate(&mut self, form: Form, term: Id) -> Attempt {
        let is_new = |id| !self.compiled.0.contains_key(&(form, id));
        for part in self.world.arena.reachable([term], is_new) {
            let step = match self.world.arena.node(part) {
                Node::App(f, a) => self.by_any_rule(form, &[f, a], part)?,
                _ => self.by_any_rule(form, &[], part)?,
            };
            // A shared term may stand for more items than a sequence can hold.
            self.room_for(u64::from(self.world.arena.length(self.result(step))))?;
            self.compiled.0.insert((form, part), step);
        }
        Ok(self.compiled.0[&(form, term)])
    }

    /// Translates `whole` by the first rule that fits, given that `parts` are translated.
    fn by_any_rule(&mut self, form: Form, parts: &[Id], whole: Id) -> Attempt {
        let premises = Vec::from_iter(parts.iter().map(|&part| self.compiled.0[&(form, part)]));
        let book = self.world.book.clone();
        for &rule in book.concluding(form) {
            if let Some(step) = self.try_infer(rule, &premises, &[whole])? {
                return Ok(step);
            }
        }
        Err(unfollowed(&format!("the rules for {}", form.name())))
    }

    /// Passes `step` on if its result is the claimed one, or nothing is claimed.
    fn require_result(&mut self, step: StepId, claimed: Id, what: &'static str) -> Attempt {
        let result = self.result(step);
        if claimed == Id::HOLE || self.world.arena.same(result, claimed) {
            return Ok(step);
        }
        Err(refuted(move |say| {
            let (result, claimed) = say.contrast(result, claimed);
            say.line(format!("{what} is {result}, not {claimed}"));
        }))
    }

    /// `term => claimed`. A hole gets the program with no `*` left to simplify.
    pub(super) fn simplify(&mut self, term: Id, claimed: Id) -> Attempt {
        let compiled = self.translate(Form::CompileCbv, term)?;
        let program = self.result(compiled);
        let run = match claimed.given() {
            None if self.wants_all() => self.simplify_by_choice(program)?,
            None => self.normalize(Arrow::Simplify, program)?,
            Some(claimed) => match self.reach(Arrow::Simplify, program, claimed) {
                Err(failure @ Failure::Refuted(_)) => {
                    return Err(not_a_simplification(term, program, failure));
                }
                run => run?,
            },
        };
        let premises = [compiled, self.star(run)?];
        self.infer("SIMPLIFY", &premises, &[])
    }

    /// Takes or leaves each `*` from the left, so that each reduct comes from one set of choices.
    fn simplify_by_choice(&mut self, program: Id) -> Attempt<Run> {
        self.work(u64::from(self.world.arena.length(program)))?;
        let mut items: Vec<Id> = self.world.arena.items(program).collect();
        let mut runs = Vec::new();
        let (mut start, mut last) = (0, program);
        while let Some(window) = items.get(start..start + 3) {
            let redex = self.world.arena.join(window);
            let contraction = self.contract(Arrow::Simplify, redex)?;
            let Some(run) = contraction.filter(|_| self.choose(2) == 0) else {
                start += 1;
                continue;
            };
            self.work(items.len() as u64)?;
            let arena = &mut self.world.arena;
            let layer =
                Layer::Between(arena.join(&items[..start]), arena.join(&items[start + 3..]));
            items.splice(start..start + 3, arena.items(run.to));
            let run = self.lift(run, layer)?;
            runs.push(run);
            (start, last) = (start.saturating_sub(2), run.to);
        }
        self.in_order(&runs, Run::empty(Arrow::Simplify, last))
    }

    /// `floor(term) = claimed`.
    pub(super) fn floor(&mut self, term: Id, claimed: Id) -> Attempt {
        let compiled = self.translate(Form::CompileCbv, term)?;
        let run = self.normalize(Arrow::Partial, self.result(compiled))?;
        let premises = [compiled, self.star(run)?];
        let step = self.infer("FLOOR", &premises, &[])?;
        let what = "the call-by-value program after every P-STAR-CONS step";
        self.require_result(step, claimed, what)
    }
}

fn not_a_simplification(term: Id, program: Id, failure: Failure) -> Failure {
    refuted(move |say| {
        let (term, program) = (say.show(term), say.show(program));
        say.line(format!("{term} compiles to {program}"));
        say.line("Definition 4.1 may reduce that by P-STAR-CALL and P-STAR-CONS only");
        say.because(&failure);
        // The nearest judgment should be about the term, not about its program.
        say.nearest = None;
    })
}
