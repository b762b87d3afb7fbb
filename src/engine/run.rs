//! Reductions as values that can be joined and put into contexts, for every arrow.
//!
//! A whole run enters a context by one of the book's shortcut rules, which is what keeps
//! derivations linear in the work done.

use super::infer::unfollowed;
use super::{Attempt, Engine, Failure, Limit};
use crate::kernel::{Derivation, Reason, StepId};
use crate::lang::{Arena, Arrow, Closure, Form, Id, Node};
use crate::rules::{Book, RuleId};

/// A derived reduction of zero or more steps.
#[derive(Clone, Copy, Debug)]
pub(super) struct Run {
    pub arrow: Arrow,
    pub from: Id,
    pub to: Id,
    pub length: u64,
    /// Concludes a single step if `length` is 1, and a `*` otherwise. Absent if `length` is 0.
    pub proof: Option<StepId>,
}

impl Run {
    pub fn empty(arrow: Arrow, state: Id) -> Run {
        Run { arrow, from: state, to: state, length: 0, proof: None }
    }
}

/// One level of context around a reduction.
#[derive(Clone, Copy, Debug)]
pub(super) enum Layer {
    /// `□ argument`.
    AppliedTo(Id),
    /// `function □`.
    ArgumentOf(Id),
    /// `left □ right`; either may be empty.
    Between(Id, Id),
    /// `(□)`.
    Quoted,
}

impl Layer {
    pub fn around(self, arena: &mut Arena, inside: Id) -> Id {
        match self {
            Layer::AppliedTo(argument) => arena.app(inside, argument),
            Layer::ArgumentOf(function) => arena.app(function, inside),
            Layer::Between(left, right) => arena.join(&[left, inside, right]),
            Layer::Quoted => arena.add(Node::Quote(inside)),
        }
    }
}

/// The part of a rule's name that follows its arrow's prefix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub(super) enum Role {
    Refl, Step, Plus, Trans,
    Fun, Funs, Arg, Args, Left, Lefts, Right, Rights, Quote, Quotes,
    B, C, K, W, I, S, Defined,
}

impl Role {
    const COUNT: usize = Role::Defined as usize + 1;
    /// Each context's rule for one step, and its rule for a run.
    const CONGRUENCES: [(Role, Role); 5] = [
        (Role::Fun, Role::Funs),
        (Role::Arg, Role::Args),
        (Role::Left, Role::Lefts),
        (Role::Right, Role::Rights),
        (Role::Quote, Role::Quotes),
    ];

    fn name(self, arrow: Arrow) -> String {
        format!("{}-{self:?}", arrow.rule_prefix()).to_uppercase()
    }
}

/// The rules of each arrow, looked up on first use.
#[derive(Default)]
pub(super) struct ArrowRules([[Option<Option<RuleId>>; Role::COUNT]; Arrow::ALL.len()]);

/// How a step of a reduction's derivation is made.
pub(super) enum Anatomy<'a> {
    /// These reductions, one after another.
    Sequence(&'a [StepId]),
    Within(Layer, StepId),
    /// An axiom, or anything else that cannot be taken apart.
    Whole,
}

impl ArrowRules {
    #[inline]
    fn find(&mut self, book: &Book, arrow: Arrow, role: Role) -> Option<RuleId> {
        *self.0[arrow as usize][role as usize].get_or_insert_with(|| book.find(&role.name(arrow)))
    }

    /// The derivation must be correct.
    pub fn anatomy<'a>(
        &mut self,
        (book, arena): (&Book, &mut Arena),
        derivation: &'a Derivation,
        step: StepId,
    ) -> Anatomy<'a> {
        let conclusion = derivation.conclusion(step);
        let (Form::Reduce(arrow, _), Reason::Rule(rule)) =
            (conclusion.form, derivation.reason(step))
        else {
            return Anatomy::Whole;
        };
        let mut cites = |role| self.find(book, arrow, role) == Some(rule);
        let premises = derivation.premises(step);
        if [Role::Refl, Role::Step, Role::Plus, Role::Trans].into_iter().any(&mut cites) {
            return Anatomy::Sequence(premises);
        }
        let congruence =
            Role::CONGRUENCES.into_iter().find(|&(one, many)| cites(one) || cites(many));
        let (Some((role, _)), &[inner]) = (congruence, premises) else {
            return Anatomy::Whole;
        };
        let from = conclusion.args[0];
        let inside = arena.length(derivation.conclusion(inner).args[0]);
        let layer = match (role, arena.node(from)) {
            (Role::Fun, Node::App(_, argument)) => Layer::AppliedTo(argument),
            (Role::Arg, Node::App(function, _)) => Layer::ArgumentOf(function),
            (Role::Left, _) => Layer::Between(Id::EMPTY, arena.split(from, inside).1),
            (Role::Right, _) => {
                let outside = arena.length(from).saturating_sub(inside);
                Layer::Between(arena.split(from, outside).0, Id::EMPTY)
            }
            (Role::Quote, _) => Layer::Quoted,
            _ => return Anatomy::Whole,
        };
        Anatomy::Within(layer, inner)
    }
}

impl Engine {
    #[inline]
    pub(super) fn arrow_rule(&mut self, arrow: Arrow, role: Role) -> Attempt<RuleId> {
        let rule = self.arrow_rules.find(&self.world.book, arrow, role);
        rule.ok_or_else(|| unfollowed(&role.name(arrow)))
    }

    /// The run of one step, derived by `rule`.
    #[inline]
    pub(super) fn one_step(
        &mut self,
        arrow: Arrow,
        rule: RuleId,
        premises: &[StepId],
        [from, to]: [Id; 2],
    ) -> Attempt<Run> {
        let step = self.push(rule, premises, Form::Reduce(arrow, Closure::Step).of(&[from, to]))?;
        Ok(Run { arrow, from, to, length: 1, proof: Some(step) })
    }

    #[inline]
    fn conclude(&mut self, run: Run, closure: Closure, role: Role, premises: &[StepId]) -> Attempt {
        let rule = self.arrow_rule(run.arrow, role)?;
        self.push(rule, premises, Form::Reduce(run.arrow, closure).of(&[run.from, run.to]))
    }

    /// Concludes `from ->* to`.
    pub(super) fn star(&mut self, run: Run) -> Attempt {
        match run.proof {
            None => self.conclude(run, Closure::Star, Role::Refl, &[]),
            Some(step) if run.length == 1 => {
                let rest = self.star(Run::empty(run.arrow, run.to))?;
                self.conclude(run, Closure::Star, Role::Step, &[step, rest])
            }
            Some(star) => Ok(star),
        }
    }

    /// Concludes `from ->+ to`. The run must not be empty.
    pub(super) fn plus(&mut self, run: Run) -> Attempt {
        let (first, rest) = self.peel(run)?;
        let premises = [first, self.star(rest)?];
        self.conclude(run, Closure::Plus, Role::Plus, &premises)
    }

    /// A run's first step, and the rest of it.
    fn peel(&mut self, run: Run) -> Attempt<(StepId, Run)> {
        enum Outer {
            Then(StepId),
            Layer(Layer),
        }
        let arrow = run.arrow;
        let misfit = || unfollowed(&Role::Plus.name(arrow));
        let mut step = run.proof.ok_or_else(misfit)?;
        let mut path = Vec::new();
        while self.conclusion(step).form != Form::Reduce(arrow, Closure::Step) {
            let world = (&*self.world.book, &mut self.world.arena);
            let (outer, inner) = match self.arrow_rules.anatomy(world, &self.derivation, step) {
                Anatomy::Sequence(&[first, rest]) => (Outer::Then(rest), first),
                Anatomy::Within(layer, inner) => (Outer::Layer(layer), inner),
                _ => return Err(misfit()),
            };
            path.push(outer);
            step = inner;
        }
        let part = |engine: &Engine, step, length| {
            let [from, to, ..] = engine.conclusion(step).args;
            Run { arrow, from, to, length, proof: Some(step) }
        };
        let mut first = part(self, step, 1);
        let mut rest = Run::empty(arrow, first.to);
        for outer in path.into_iter().rev() {
            match outer {
                Outer::Layer(layer) => {
                    (first, rest) = (self.lift(first, layer)?, self.lift(rest, layer)?)
                }
                // The true length is not needed; any above 1 marks the proof as a `*`.
                Outer::Then(later) if rest.length == 0 => rest = part(self, later, 2),
                Outer::Then(later) => {
                    let premises = [self.star(rest)?, later];
                    rest.to = self.argument(later, 1);
                    rest.proof =
                        Some(self.conclude(rest, Closure::Star, Role::Trans, &premises)?);
                }
            }
        }
        Ok((first.proof.ok_or_else(misfit)?, rest))
    }

    /// `first`, then `rest`. Cheapest when a long run is put together from its end.
    #[inline]
    pub(super) fn then(&mut self, first: Run, rest: Run) -> Attempt<Run> {
        let Some(start) = first.proof else { return Ok(rest) };
        if rest.length == 0 {
            return Ok(first);
        }
        let run = Run { to: rest.to, length: first.length.saturating_add(rest.length), ..first };
        if run.length > self.budget().max_steps {
            return Err(Failure::Unknown(Limit::Steps));
        }
        let role = if first.length == 1 { Role::Step } else { Role::Trans };
        let premises = [start, self.star(rest)?];
        Ok(Run { proof: Some(self.conclude(run, Closure::Star, role, &premises)?), ..run })
    }

    /// The runs one after another, and then `last`.
    pub(super) fn in_order(&mut self, runs: &[Run], last: Run) -> Attempt<Run> {
        runs.iter().rev().try_fold(last, |rest, &run| self.then(run, rest))
    }

    /// The same reduction inside `layer`.
    pub(super) fn lift(&mut self, run: Run, layer: Layer) -> Attempt<Run> {
        let from = layer.around(&mut self.world.arena, run.from);
        self.lift_from(from, run, layer)
    }

    /// [`Engine::lift`], for a caller that has `layer` around the run's start already.
    #[inline]
    pub(super) fn lift_from(&mut self, from: Id, run: Run, layer: Layer) -> Attempt<Run> {
        let Some(inner) = run.proof else { return Ok(Run::empty(run.arrow, from)) };
        let (one, many) = match layer {
            Layer::AppliedTo(_) => (Role::Fun, Role::Funs),
            Layer::ArgumentOf(_) => (Role::Arg, Role::Args),
            Layer::Quoted => (Role::Quote, Role::Quotes),
            Layer::Between(Id::EMPTY, Id::EMPTY) => return Ok(run),
            Layer::Between(Id::EMPTY, _) => (Role::Left, Role::Lefts),
            Layer::Between(_, Id::EMPTY) => (Role::Right, Role::Rights),
            Layer::Between(left, right) => {
                let run = self.lift(run, Layer::Between(Id::EMPTY, right))?;
                return self.lift_from(from, run, Layer::Between(left, Id::EMPTY));
            }
        };
        let (closure, role) =
            if run.length == 1 { (Closure::Step, one) } else { (Closure::Star, many) };
        let run = Run { from, to: layer.around(&mut self.world.arena, run.to), ..run };
        Ok(Run { proof: Some(self.conclude(run, closure, role, &[inner])?), ..run })
    }
}

/// A run in the making, with a focus that moves in and out of contexts.
pub(super) struct Trail {
    arrow: Arrow,
    focus: Id,
    runs: Vec<Run>,
    /// Each context entered, with the number of runs made before.
    layers: Vec<(Layer, usize)>,
}

impl Trail {
    pub fn new(arrow: Arrow, start: Id) -> Trail {
        Trail { arrow, focus: start, runs: Vec::new(), layers: Vec::new() }
    }

    pub fn focus(&self) -> Id {
        self.focus
    }

    /// Reduces the focus by `run`.
    pub fn push(&mut self, run: Run) {
        self.focus = run.to;
        self.runs.push(run);
    }

    /// Narrows the focus, which must be `layer` around `inside`.
    pub fn enter(&mut self, layer: Layer, inside: Id) {
        self.layers.push((layer, self.runs.len()));
        self.focus = inside;
    }

    /// Widens the focus by the context entered last.
    pub fn leave(&mut self, engine: &mut Engine) -> Attempt<()> {
        if let Some((layer, start)) = self.layers.pop() {
            let inner = engine.in_order(&self.runs[start..], Run::empty(self.arrow, self.focus))?;
            self.runs.truncate(start);
            self.push(engine.lift(inner, layer)?);
        }
        Ok(())
    }

    pub fn finish(mut self, engine: &mut Engine) -> Attempt<Run> {
        while !self.layers.is_empty() {
            self.leave(engine)?;
        }
        engine.in_order(&self.runs, Run::empty(self.arrow, self.focus))
    }
}
