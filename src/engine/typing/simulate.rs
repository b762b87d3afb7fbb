//! `simulate(α : τ -->cbv β)`: both terms have type τ, and their programs meet.

use super::inference::{PROGRAM, TYPE};
use super::misfit;
use super::naming::{Labels, Naming};
use crate::engine::choices::Choices;
use crate::engine::compile::REDEX_STEPS;
use crate::engine::run::Anatomy;
use crate::engine::{Attempt, Engine, Failure, Layer, Limit, Run, refuted};
use crate::kernel::{Reason, StepId};
use crate::lang::{Arrow, Closure, Id, Judgment, Node};

/// A typing, and a reduction of its program.
#[derive(Clone, Copy)]
struct Typed {
    step: StepId,
    run: Run,
}

impl Engine {
    pub(in crate::engine) fn simulate_static(&mut self, goal: &Judgment) -> Attempt {
        let [from, ty, to, ..] = goal.args;
        let reduction = self.by_value("SIM-STATIC", Closure::Step, from, to)?;
        let mut inference = self.infer_type(Id::HOLE, from, ty)?;
        let typing = self.derive_typing(&mut inference, &mut Choices::default())?[inference.last()];
        let to = self.argument(reduction, 1);
        let sides = self.preserve_type(reduction, typing);
        let [before, after] = sides.or_else(|_| self.decide_static(from, ty, to))?;
        let runs = [self.star(before.run)?, self.star(after.run)?];
        let premises = [reduction, before.step, after.step, runs[0], runs[1]];
        self.infer("SIM-STATIC", &premises, &[])
    }

    /// Subject reduction: the reduct keeps the typings of its parts, and the programs differ only at
    /// the redex. Its failure decides nothing.
    fn preserve_type(&mut self, mut reduction: StepId, mut typing: StepId) -> Attempt<[Typed; 2]> {
        let mut path = Vec::new();
        loop {
            let world = (&*self.world.book, &mut self.world.arena);
            let anatomy = self.arrow_rules.anatomy(world, &self.derivation, reduction);
            let (Anatomy::Within(layer, inner), &[function, argument]) =
                (anatomy, self.derivation.premises(typing))
            else {
                break;
            };
            let is_in_function = matches!(layer, Layer::AppliedTo(_));
            let (inside, beside) = match is_in_function {
                true => (function, argument),
                false => (argument, function),
            };
            path.push((is_in_function, beside));
            (reduction, typing) = (inner, inside);
        }
        let mut sides = self.contract_typed(reduction, typing)?;
        for (is_in_function, beside) in path.into_iter().rev() {
            let beside = self.unreduced(beside);
            for side in &mut sides {
                *side = match is_in_function {
                    true => self.apply_typed(*side, beside)?,
                    false => self.apply_typed(beside, *side)?,
                };
            }
        }
        Ok(sides)
    }

    /// Both programs evaluate the redex's arguments; then the combinator's program runs.
    fn contract_typed(&mut self, axiom: StepId, mut typing: StepId) -> Attempt<[Typed; 2]> {
        let Reason::Rule(axiom) = self.derivation.reason(axiom) else {
            return Err(misfit());
        };
        let [redex, contractum, ..] = self.world.book.rule(axiom).conclusion.args;
        let mut parts = Vec::new();
        let mut pattern = redex;
        while let (Node::App(head, meta), &[function, step]) =
            (self.world.arena.node(pattern), self.derivation.premises(typing))
        {
            let run = self.normalize(Arrow::Program, self.argument(step, PROGRAM))?;
            parts.push((meta, Typed { step, run }));
            (pattern, typing) = (head, function);
        }
        parts.push((pattern, self.unreduced(typing)));
        let (mut before, after) =
            (self.assemble(redex, &parts)?, self.assemble(contractum, &parts)?);
        if self.argument(before.step, TYPE) != self.argument(after.step, TYPE) {
            return Err(misfit());
        }
        let (start, end) = (before.run.to, after.run.to);
        let rest = self.rationed(REDEX_STEPS, |engine| engine.reach(Arrow::Program, start, end))?;
        before.run = self.then(before.run, rest)?;
        Ok([before, after])
    }

    /// Recurses on one side of a rule, whose size is limited.
    fn assemble(&mut self, pattern: Id, parts: &[(Id, Typed)]) -> Attempt<Typed> {
        let Node::App(function, argument) = self.world.arena.node(pattern) else {
            let part = parts.iter().find(|part| part.0 == pattern);
            return part.map(|part| part.1).ok_or_else(misfit);
        };
        let (function, argument) =
            (self.assemble(function, parts)?, self.assemble(argument, parts)?);
        self.apply_typed(function, argument)
    }

    fn unreduced(&self, step: StepId) -> Typed {
        let run = Run::empty(Arrow::Program, self.argument(step, PROGRAM));
        Typed { step, run }
    }

    fn apply_typed(&mut self, function: Typed, argument: Typed) -> Attempt<Typed> {
        let step = self.infer("T-APP", &[function.step, argument.step], &[])?;
        let Node::Function(_, label, _) = self.world.arena.node(self.argument(function.step, TYPE))
        else {
            return Err(misfit());
        };
        let applied = self.world.arena.concat(function.run.from, label);
        let first = self.lift(argument.run, Layer::Between(Id::EMPTY, applied))?;
        let second = self.lift(function.run, Layer::Between(argument.run.to, label))?;
        let run = self.then(first, second)?;
        Ok(Typed { step, run })
    }

    /// Settles every typing at once, by running both programs with their free labels left as
    /// variables. Reduction is confluent, so they meet exactly if their normal forms can be equal.
    fn decide_static(&mut self, from: Id, ty: Id, to: Id) -> Attempt<[Typed; 2]> {
        let mut inference = self.unconnected(Id::HOLE, &[from, to])?;
        let roots = [2 * self.world.arena.size(from) as usize - 2, inference.last()];
        let [first, second] = roots.map(|root| inference.occurrences[root].ty);
        let is_typed = inference.unifier.unify(first, second).is_ok()
            && (ty == Id::HOLE || inference.impose(&self.world.arena, ty).is_ok())
            && inference.connect_all(0..inference.occurrences.len())
            && inference.unifier.clash.is_none();
        if !is_typed {
            return Err(loses_type(from, ty, to));
        }
        let mut naming = Naming::new(Labels::Free);
        let programs = naming.programs(&mut inference, &mut self.world).ok_or_else(misfit)?;
        let ends = [self.end_of(programs[roots[0]])?, self.end_of(programs[roots[1]])?];
        if !naming.equate(&mut inference, &self.world.arena, ends[0], ends[1]) {
            return Err(never_meet(from, ends));
        }
        let steps = self.derive_typing(&mut inference, &mut Choices::default())?;
        let mut evaluated = |step| {
            let run = self.normalize(Arrow::Program, self.argument(step, PROGRAM))?;
            Ok(Typed { step, run })
        };
        Ok([evaluated(steps[roots[0]])?, evaluated(steps[roots[1]])?])
    }

    /// A normal form that stays one whatever its label variables become. A sound type system always
    /// leaves one: the label that follows a quotation is never free.
    fn end_of(&mut self, program: Id) -> Attempt<Id> {
        let undecided = Failure::Unknown(Limit::Unanswerable);
        let end = match self.normalize(Arrow::Program, program) {
            Err(Failure::Refuted(_)) => return Err(undecided),
            run => run?.to,
        };
        self.work(u64::from(self.world.arena.length(end)))?;
        let arena = &self.world.arena;
        let nodes = || arena.items(end).map(|item| arena.node(item));
        let may_run = |pair| matches!(pair, (Node::Quotation(_), Node::Meta(..)));
        match nodes().zip(nodes().skip(1)).any(may_run) {
            true => Err(undecided),
            false => Ok(end),
        }
    }
}

fn loses_type(from: Id, ty: Id, to: Id) -> Failure {
    refuted(move |say| {
        let (from, reduct) = (say.show(from), say.show(to));
        say.line(format!("the step does not keep the type: {from} and {reduct} cannot share it"));
        if let Err(failure) = say.engine.infer_type(Id::HOLE, to, ty) {
            say.because(&failure);
        }
    })
}

fn never_meet(from: Id, [first, second]: [Id; 2]) -> Failure {
    refuted(move |say| {
        let has_free_labels = say.arena().is_pattern(first) || say.arena().is_pattern(second);
        let (first, second) = say.contrast(first, second);
        say.line("both terms have the type, but their programs never meet, whatever the labels");
        say.line(format!("one stops at {first}, the other at {second}"));
        if has_free_labels {
            say.line("`l`, `m`, `n` and so on stand for either label, `call` or `cons`");
        }
        if say.arena().has_atom(from) {
            say.line("the simulation needs a closed term: `call` and `cons` are stuck on an atom");
        }
    })
}
