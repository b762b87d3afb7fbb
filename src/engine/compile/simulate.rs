//! The programs of the untyped compilers, following a reduction of terms.

use rustc_hash::FxHashMap;

use crate::engine::run::Anatomy;
use crate::engine::{Attempt, Engine, Layer, Run};
use crate::kernel::StepId;
use crate::lang::{Arrow, Closure, Form, Id, Judgment, Node};

/// More steps than the program of any one redex takes to become that of its contractum.
pub(in crate::engine) const REDEX_STEPS: u64 = 64;

/// Which of the programs that `=>` allows stands for each term of a reduction.
pub(super) enum View {
    /// `cbv(α)` itself, as in Figure 9. It is enough while arguments are single leaves.
    Plain,
    /// `floor(α)`, remembered for each term. It is enough for every closed term.
    Floor(FxHashMap<Id, Id>),
}

impl Engine {
    pub(in crate::engine) fn simulate_cbn(&mut self, goal: &Judgment) -> Attempt {
        let (name, of_terms, of_programs) = match goal.form {
            Form::SimCbn => ("SIM-CBN", Closure::Step, Closure::Plus),
            _ => ("SIM-CBN-RUN", Closure::Star, Closure::Star),
        };
        let reduction = self.premise(name, Form::Reduce(Arrow::Cbn, of_terms).of(&goal.args))?;
        let before = self.translate(Form::CompileCbn, self.argument(reduction, 0))?;
        let after = self.translate(Form::CompileCbn, self.argument(reduction, 1))?;
        let programs = [self.result(before), self.result(after)];
        let run = self.premise(name, Form::Reduce(Arrow::Program, of_programs).of(&programs))?;
        self.infer(name, &[reduction, before, after, run], &[])
    }

    pub(in crate::engine) fn simulate_cbv(&mut self, goal: &Judgment) -> Attempt {
        let (name, closure) = match goal.form {
            Form::SimCbv => ("SIM-CBV", Closure::Step),
            _ => ("SIM-CBV-RUN", Closure::Star),
        };
        let reduction = self.by_value(name, closure, goal.args[0], goal.args[1])?;
        let [from, to, ..] = self.conclusion(reduction).args;
        let followed = self.follow(reduction, &mut View::Plain);
        let followed =
            followed.or_else(|_| self.follow(reduction, &mut View::Floor(FxHashMap::default())));
        let run = followed.or_else(|_| self.decide_cbv(from, to))?;
        let premises = [
            reduction,
            self.simplify(from, run.from)?,
            self.simplify(to, run.to)?,
            self.star(run)?,
        ];
        self.infer(name, &premises, &[])
    }

    /// The reduction that the rule `name` simulates. A hole after one step may be any reduct.
    pub(in crate::engine) fn by_value(
        &mut self,
        name: &'static str,
        closure: Closure,
        from: Id,
        to: Id,
    ) -> Attempt {
        let first = self.premise(name, Form::Reduce(Arrow::Cbv, closure).of(&[from, to]))?;
        self.choices_matter();
        if closure != Closure::Step || to != Id::HOLE || self.choose(2) == 0 {
            return Ok(first);
        }
        let mut steps = Vec::new();
        self.collect_successors(Arrow::Cbv, from, &mut steps)?;
        Ok(steps.get(self.choose(steps.len())).copied().unwrap_or(first))
    }

    /// If any programs will do, then so will the least simplified for `from` and the most simplified
    /// for `to`, because the steps of `=>` are steps of `|->`, and lead to one normal form.
    fn decide_cbv(&mut self, from: Id, to: Id) -> Attempt<Run> {
        let start = self.program(from, &mut View::Plain)?;
        let end = self.program(to, &mut View::Plain)?;
        let end = self.normalize(Arrow::Simplify, end)?.to;
        self.reach(Arrow::Program, start, end).map_err(|failure| {
            failure.after(move |say| {
                let (from_shown, to) = (say.show(from), say.show(to));
                say.line(format!("no program for {from_shown} reduces to a program for {to}"));
                if say.arena().has_atom(from) {
                    say.line("Theorem 4.3 needs a closed term: an atom applied to an argument is normal, yet compiles to no value");
                }
            })
        })
    }

    pub(super) fn program(&mut self, term: Id, view: &mut View) -> Attempt<Id> {
        let compiled = self.translate(Form::CompileCbv, term)?;
        let View::Floor(floors) = view else {
            return Ok(self.result(compiled));
        };
        let is_new = |id| !floors.contains_key(&id);
        for part in self.world.arena.reachable([term], is_new) {
            let floor = match self.world.arena.node(part) {
                Node::App(f, a) => {
                    let applied = self.world.arena.join(&[floors[&a], floors[&f], Id::STAR]);
                    let is_short = self.world.arena.length(applied) == 3;
                    let consed = is_short.then(|| self.contract(Arrow::Partial, applied));
                    consed.transpose()?.flatten().map_or(applied, |run| run.to)
                }
                _ => self.program(part, &mut View::Plain)?,
            };
            floors.insert(part, floor);
        }
        Ok(floors[&term])
    }

    /// The proof of Theorem 4.3, run on a derivation. Its failure decides nothing.
    fn follow(&mut self, reduction: StepId, view: &mut View) -> Attempt<Run> {
        let mut runs: FxHashMap<StepId, Run> = FxHashMap::default();
        let mut pending = vec![reduction];
        while let Some(&step) = pending.last() {
            let world = (&*self.world.book, &mut self.world.arena);
            let (parts, layer) = match self.arrow_rules.anatomy(world, &self.derivation, step) {
                Anatomy::Sequence(parts) => (Some(parts.to_vec()), None),
                Anatomy::Within(layer, inner) => (Some(vec![inner]), Some(layer)),
                Anatomy::Whole => (None, None),
            };
            let waiting = pending.len();
            pending.extend(parts.iter().flatten().filter(|&part| !runs.contains_key(part)));
            if pending.len() > waiting {
                continue;
            }
            let [from, to, ..] = self.conclusion(step).args;
            let (start, end) = (self.program(from, view)?, self.program(to, view)?);
            let parts = parts.map(|parts| Vec::from_iter(parts.iter().map(|part| runs[part])));
            let run = match (parts, layer) {
                (None, _) => self.rationed(REDEX_STEPS, |e| e.reach(Arrow::Program, start, end))?,
                (Some(parts), Some(layer)) if parts[0].length > 0 => {
                    self.follow_within(parts[0], layer, end, view)?
                }
                (Some(parts), _) => self.in_order(&parts, Run::empty(Arrow::Program, end))?,
            };
            runs.insert(step, Run { from: start, to: end, ..run });
            pending.pop();
        }
        Ok(runs[&reduction])
    }

    fn follow_within(&mut self, run: Run, layer: Layer, end: Id, view: &mut View) -> Attempt<Run> {
        let layer = match layer {
            Layer::AppliedTo(argument) => Layer::Between(self.program(argument, view)?, Id::STAR),
            Layer::ArgumentOf(function) => {
                let function = self.program(function, view)?;
                Layer::Between(Id::EMPTY, self.world.arena.concat(function, Id::STAR))
            }
            other => other,
        };
        let run = self.lift(run, layer)?;
        if run.to == end {
            return Ok(run);
        }
        // The part has become a value, so the floor takes one more P-STAR-CONS step.
        let consed = self.step(Arrow::Program, run.to, end)?;
        self.then(run, consed)
    }
}
