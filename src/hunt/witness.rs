//! A counterexample as claims: the hypotheses, which are proved, and each way to the conclusion,
//! which is refuted. Side conditions are no judgments, so they become comments.

use super::clause::is_equation;
use super::trial::Trial;
use crate::engine::{Engine, Failure, Limit};
use crate::kernel::Bindings;
use crate::lang::{Form, Judgment};
use crate::rules::Condition;
use crate::syntax::{Printer, Style};

/// A search may have tried a great many witnesses.
const MOST_REMARKS: usize = 24;

pub(super) struct Counterexample {
    pub bindings: Bindings,
    pub remarks: Vec<Remark>,
}

/// One move of the search for witnesses.
pub(super) enum Remark {
    Holds(Condition),
    Fails(Judgment, Failure),
    /// A side condition that fails, or a pattern that no answer fits.
    Unmet(Condition),
}

/// The text of a claims file.
pub(super) fn claims(trial: &mut Trial, found: &Counterexample) -> String {
    let (theorem, style) = (trial.plan.theorem, trial.options.style);
    let mut writer = Writer { engine: &mut trial.oracle.engine, style, text: String::new() };
    if let Some(variant) = &theorem.under {
        writer.comment(&format!("These claims need `--rules {variant}`."));
    }
    let mut numbers = 1..;
    for hypothesis in &trial.source.part.hypotheses {
        let test = found.bindings.judgment(&mut writer.engine.world.arena, &hypothesis.test);
        let remark = Remark::Holds(Condition { test, ..*hypothesis });
        writer.remark(&remark, || format!("{}.if-{}", theorem.name, numbers.next().unwrap_or(0)));
    }
    let mut numbers = 1..;
    for remark in found.remarks.iter().take(MOST_REMARKS) {
        writer.remark(remark, || format!("{}.then-{}", theorem.name, numbers.next().unwrap_or(0)));
    }
    if found.remarks.len() > MOST_REMARKS {
        writer.comment("and so on: no other choice leads to the conclusion either");
    }
    writer.text
}

/// A question that was left open, and why.
pub(super) fn undecided(
    engine: &mut Engine,
    goal: &Judgment,
    limit: Limit,
    style: Style,
) -> String {
    let why = engine.explain(goal, &Failure::Unknown(limit), style).lines.join("; ");
    format!("`{}`: {why}", Printer::new(&engine.world.arena, style).brief_judgment(goal))
}

struct Writer<'a> {
    engine: &'a mut Engine,
    style: Style,
    text: String,
}

impl Writer<'_> {
    fn comment(&mut self, comment: &str) {
        self.text.extend(comment.lines().map(|line| format!("# {line}\n")));
    }

    fn show(&self, judgment: &Judgment) -> String {
        Printer::new(&self.engine.world.arena, self.style).judgment(judgment)
    }

    fn remark(&mut self, remark: &Remark, name: impl FnOnce() -> String) {
        let truth = |holds| if holds { "true" } else { "false" };
        match remark {
            // With its metavariables filled in, it says that a thing is itself.
            Remark::Holds(condition) if is_equation(condition) => {}
            Remark::Holds(Condition {
                holds,
                test: test @ Judgment { form: Form::Test(_), .. },
            }) => {
                self.comment(&format!("and `{}` is {}", self.show(test), truth(*holds)));
            }
            Remark::Holds(Condition { test, .. }) => {
                self.text += &format!("claim {}: {}\n", name(), self.show(test));
            }
            Remark::Unmet(Condition { holds, test }) => {
                let is_pattern = test.args.iter().any(|&id| self.engine.world.arena.is_pattern(id));
                let verdict = if is_pattern { "false for every choice" } else { truth(!holds) };
                self.comment(&format!("but `{}` is {verdict}", self.show(test)));
            }
            Remark::Fails(goal, failure) => {
                self.text += &format!("refute {}: {}\n", name(), self.show(goal));
                for line in self.engine.explain(goal, failure, self.style).lines {
                    self.comment(&format!("  {line}"));
                }
            }
        }
    }
}
