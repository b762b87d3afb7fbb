//! The article's abstraction. The rules to use are planned first; their results come from the book.

mod inverse;
mod plan;
mod simulate;
mod unplanned;

use rustc_hash::FxHashSet;

use super::choices::Choices;
use super::{Attempt, Engine, Explainer, Failure, refuted};
use crate::kernel::StepId;
use crate::lang::{Id, Judgment, Node, Sort};
use inverse::words;
use plan::{Guide, Use, plan, unquoted};

/// The derivation for one variable: each use of a rule with its step, premises first.
type Stage = Vec<(Use, StepId)>;

/// Where each variable's choice of rules comes from.
#[derive(Clone, Copy)]
enum Way<'a> {
    Default,
    /// [`Engine::choose`], so that every result can be listed.
    Any,
    /// The same among all derivations, for rules other than the standard ones.
    Unplanned,
    /// Towards these results, one for each variable.
    Towards(&'a [Id]),
}

impl Engine {
    /// `variables list`.
    pub(super) fn variables(&mut self, list: Id) -> Attempt {
        let mut step = None;
        let mut rest = Id::EMPTY;
        for variable in self.quoted_words(list)?.into_iter().rev() {
            if self.world.combinators.get(variable).is_some() {
                return Err(refuted(move |say| {
                    let word = say.show(variable);
                    say.line(format!("{word} has a definition, so it cannot be a variable"));
                }));
            }
            let quoted = self.world.arena.add(Node::Quote(variable));
            rest = self.world.arena.concat(quoted, rest);
            let rule = step.map_or("VARIABLES-ONE", |_| "VARIABLES-MORE");
            step = Some(self.infer(rule, step.as_slice(), &[rest])?);
        }
        step.ok_or_else(no_variable)
    }

    fn quoted_words(&mut self, list: Id) -> Attempt<Vec<Id>> {
        self.work(u64::from(self.world.arena.length(list)))?;
        let arena = &self.world.arena;
        let word = |item| {
            let word = unquoted(arena, item).filter(|&inside| arena.is(inside, Sort::Word));
            word.ok_or_else(|| {
                refuted(move |say| {
                    let item = say.show(item);
                    say.line(format!("{item} is not a variable in a quote, such as `(x)`"));
                })
            })
        };
        match list {
            Id::EMPTY => Err(no_variable()),
            _ => arena.items(list).map(word).collect(),
        }
    }

    /// `{F}[M] = G`.
    pub(super) fn abstraction(&mut self, goal: &Judgment) -> Attempt {
        let stages = self.stages(goal)?;
        self.join_stages(&stages)
    }

    fn stages(&mut self, goal: &Judgment) -> Attempt<Vec<Stage>> {
        let [expression, list, claimed, ..] = goal.args;
        let variables = self.quoted_words(list)?;
        let mut changes = self.world.book.changes().iter();
        let result = [claimed];
        let way = match variables.len() {
            _ if changes.any(|(name, _)| name.starts_with("A-")) => Way::Unplanned,
            _ if claimed == Id::HOLE => Way::Any,
            1 => Way::Towards(&result),
            _ => Way::Default,
        };
        if claimed == Id::HOLE {
            return self.abstract_each(expression, &variables, way);
        }
        self.work(u64::from(self.world.arena.size(claimed)))?;
        let closest = match way {
            Way::Unplanned => self.search_stages(expression, &variables, claimed)?,
            _ => self.abstract_each(expression, &variables, way)?,
        };
        let step = self.join_stages(&closest)?;
        if self.world.arena.same(self.result(step), claimed) {
            return Ok(closest);
        }
        if let Way::Default = way
            && let Some(results) = self.undo_stages(expression, &variables, claimed)?
        {
            return self.abstract_each(expression, &variables, Way::Towards(&results));
        }
        Err(refuted(move |say| explain(say, step, &variables, claimed)))
    }

    fn abstract_each(&mut self, mut from: Id, variables: &[Id], way: Way) -> Attempt<Vec<Stage>> {
        let mut stages = Vec::new();
        for (at, &variable) in variables.iter().enumerate() {
            // The kernel will remember, for each variable, the parts in which it appears.
            self.work(8 * u64::from(self.world.arena.size(from)))?;
            let arena = &mut self.world.arena;
            let mut planned = |guide: Guide| plan(arena, from, variable, guide).uses;
            let uses = match way {
                Way::Default => planned(Guide::Choices(&mut Choices::default())),
                Way::Any => planned(Guide::Choices(&mut self.choices)),
                Way::Towards(results) => planned(Guide::Result(results[at])),
                Way::Unplanned => self.any_uses(from, variable)?,
            };
            let stage = self.carry_out(&uses, variable)?;
            from = self.result(last_step(&stage));
            stages.push(stage);
        }
        Ok(stages)
    }

    fn carry_out(&mut self, uses: &[Use], variable: Id) -> Attempt<Stage> {
        let quoted = self.world.arena.add(Node::Quote(variable));
        let mut stage = Vec::with_capacity(uses.len());
        let mut unused: Vec<StepId> = Vec::new();
        for &chosen in uses.iter().rev() {
            let mut premises = unused.split_off(unused.len() - chosen.premise_count());
            premises.reverse();
            let part = |at| premises.get(at).map_or(Id::EMPTY, |&step| self.argument(step, 0));
            let (first, second) = (part(0), part(1));
            let arena = &mut self.world.arena;
            let (left, right) = match chosen {
                Use::Empty => (Id::EMPTY, Id::EMPTY),
                Use::Tail(tail) => (first, tail),
                Use::Skip(lacking) | Use::Constant(lacking) => (lacking, first),
                Use::Quote | Use::LastQuote => (arena.add(Node::Quote(first)), second),
                Use::QuotedVariable | Use::LastQuotedVariable => (quoted, first),
                Use::Variable | Use::LastVariable => (variable, first),
            };
            let expression = arena.concat(left, right);
            let step = self.infer(chosen.rule_name(), &premises, &[expression, quoted])?;
            unused.push(step);
            stage.push((chosen, step));
        }
        Ok(stage)
    }

    fn join_stages(&mut self, stages: &[Stage]) -> Attempt {
        let mut steps = stages.iter().rev().map(last_step);
        let last = steps.next().ok_or_else(no_variable)?;
        steps.try_fold(last, |rest, first| self.infer("A-MANY", &[first, rest], &[]))
    }
}

fn last_step(stage: &Stage) -> StepId {
    stage[stage.len() - 1].1
}

fn no_variable() -> Failure {
    refuted(|say| say.line("there must be at least one variable, in a quote, such as `(x)`"))
}

/// `closest` abstracts the same expression, with another result than `claimed`.
fn explain(say: &mut Explainer, closest: StepId, variables: &[Id], claimed: Id) {
    let truth = say.engine.conclusion(closest);
    let [expression, _, result, ..] = truth.args;
    say.nearest = Some(truth);
    let is_variable: FxHashSet<Id> = variables.iter().copied().collect();
    let left_over = words(say.arena(), claimed).find(|word| is_variable.contains(word));
    if let Some(variable) = left_over {
        let variable = say.show(variable);
        return say.line(format!("the result still has {variable}, which abstraction removes"));
    }
    let (result, shown) = say.contrast(result, claimed);
    if let [_] = variables {
        say.line(format!("no choice of rules gives {shown}; the closest is {result}"));
        return say.blame(closest, claimed);
    }
    say.line(format!("no choice of rules gives {shown}; the usual choice gives {result}"));
    let reversed: Vec<Id> = variables.iter().rev().copied().collect();
    if let Ok(Some(_)) = say.engine.undo_stages(expression, &reversed, claimed) {
        let (deepest, top) = (say.show(variables[0]), say.show(reversed[0]));
        say.line(format!(
            "it is what abstracting the top variable {top} first gives, which takes the \
             arguments in reverse; the deepest, {deepest}, goes first (A-MANY)"
        ));
    }
}
