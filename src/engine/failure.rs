//! Why a goal has no derivation. Most failures are never shown, so a refutation holds a closure
//! that writes its text on demand.

use std::fmt;
use std::sync::Arc;

use super::{Attempt, Budget, Engine};
use crate::citations::cited_name;
use crate::kernel::StepId;
use crate::lang::{Arena, Form, Id, Judgment};
use crate::rules::RuleId;
use crate::syntax::{Printer, Style};
use crate::text::counted;

#[derive(Clone, Debug)]
pub(crate) enum Failure {
    Refuted(Why),
    Unknown(Limit),
}

#[derive(Clone)]
pub(crate) struct Why(Arc<dyn Fn(&mut Explainer) + Send + Sync>);

impl fmt::Debug for Why {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("..")
    }
}

/// What kept the engine from a verdict.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Limit {
    Steps,
    States,
    /// The ceiling on memory or time.
    Room,
    /// This state reduces to something larger that contains it.
    Growth(Id),
    /// A rule file changed the rule of this name in a way that the engine does not follow.
    Rule(Arc<str>),
    /// A hole that cannot be worked out, or a side condition given as a goal.
    Unanswerable,
}

pub(crate) struct Explanation {
    pub lines: Vec<String>,
    /// A true judgment close to the refuted one.
    pub nearest: Option<Judgment>,
}

pub(super) fn refuted(why: impl Fn(&mut Explainer) + Send + Sync + 'static) -> Failure {
    Failure::Refuted(Why(Arc::new(why)))
}

impl Failure {
    pub fn is_refuted(&self) -> bool {
        matches!(self, Failure::Refuted(_))
    }

    /// Puts `context` before the reason for a refutation. Do not call it once for each level of
    /// the input: the closures nest.
    pub(super) fn after(self, context: impl Fn(&mut Explainer) + Send + Sync + 'static) -> Failure {
        match self {
            Failure::Refuted(why) => refuted(move |say| {
                context(say);
                why.0(say);
            }),
            unknown => unknown,
        }
    }
}

/// An explanation may reduce this much to find what it shows.
const EXPLAINING: u64 = 200_000;

/// Collects the lines of an explanation. Objects come out elided and between backticks.
pub(super) struct Explainer<'a> {
    pub engine: &'a mut Engine,
    style: Style,
    lines: Vec<String>,
    /// Overrides the answer found by solving the goal with holes.
    pub nearest: Option<Judgment>,
}

impl Explainer<'_> {
    /// Adds a line, unless it would repeat the last.
    pub fn line(&mut self, line: impl Into<String>) {
        let line = line.into();
        if self.lines.last() != Some(&line) {
            self.lines.push(line);
        }
    }

    /// Adds the lines of another failure.
    pub fn because(&mut self, failure: &Failure) {
        match failure {
            Failure::Refuted(why) => why.0(self),
            Failure::Unknown(limit) => self.line(self.limit(limit)),
        }
    }

    pub fn arena(&self) -> &Arena {
        &self.engine.world.arena
    }

    pub fn printer(&self) -> Printer<'_> {
        Printer::new(self.arena(), self.style)
    }

    pub fn show(&self, id: Id) -> String {
        format!("`{}`", self.printer().brief(id))
    }

    pub fn judgment(&self, judgment: &Judgment) -> String {
        format!("`{}`", self.printer().brief_judgment(judgment))
    }

    /// Both objects, elided around their first difference.
    pub fn contrast(&self, a: Id, b: Id) -> (String, String) {
        let (a, b) = self.printer().contrast(a, b);
        (format!("`{a}`"), format!("`{b}`"))
    }

    /// A sequence, elided around the top-level item at `index`.
    pub fn near(&self, sequence: Id, index: usize) -> String {
        format!("`{}`", self.printer().near(sequence, index))
    }

    /// An arrow or a relation's sign, given in ASCII.
    pub fn operator(&self, ascii: &str) -> String {
        self.style.operator(ascii)
    }

    pub fn rule(&self, rule: RuleId) -> String {
        self.engine.world.book.rule(rule).name.clone()
    }

    /// The name of the rule that `step` cites.
    pub fn cited(&self, step: StepId) -> String {
        cited_name(&self.engine.world.book, self.engine.derivation.reason(step)).to_owned()
    }

    fn limit(&self, limit: &Limit) -> String {
        let Budget { max_steps, max_states } = self.engine.budget();
        match limit {
            Limit::Steps => {
                format!("no verdict within {}; raise --max-steps", counted(max_steps, "step"))
            }
            Limit::States => {
                format!("no verdict within {}; raise --max-states", counted(max_states, "state"))
            }
            Limit::Room => format!(
                "the work outgrew the memory and time allowed for {}; raise --max-steps",
                counted(max_steps, "step")
            ),
            Limit::Growth(state) => format!(
                "{} reduces to something larger that contains it: it grows without ever \
                 repeating, and would use up any --max-steps",
                self.show(*state)
            ),
            Limit::Rule(name) => format!(
                "the engine does not follow the rule file's change to {name}; write the proof \
                 out with `by`"
            ),
            Limit::Unanswerable => "the engine cannot work this out from what is given".to_owned(),
        }
    }
}

impl Engine {
    /// Puts the failure to solve `goal` into words.
    pub fn explain(&mut self, goal: &Judgment, failure: &Failure, style: Style) -> Explanation {
        let budget = match failure {
            Failure::Refuted(_) => Budget { max_steps: EXPLAINING, max_states: EXPLAINING },
            Failure::Unknown(_) => self.budget(),
        };
        self.aside(budget, |engine| {
            let mut say = Explainer { engine, style, lines: Vec::new(), nearest: None };
            say.because(failure);
            let Explainer { lines, nearest, .. } = say;
            let nearest = nearest.or_else(|| failure.is_refuted().then(|| engine.nearest(goal))?);
            Explanation { lines, nearest }
        })
    }

    /// The answer to `goal` with as few of its results as possible turned into holes, the last
    /// first; failing that, with its first argument worked out from the second.
    fn nearest(&mut self, goal: &Judgment) -> Option<Judgment> {
        let mut loosened = *goal;
        let mut candidates = Vec::new();
        for &output in goal.form.outputs().iter().rev() {
            if std::mem::replace(&mut loosened.args[output], Id::HOLE) != Id::HOLE {
                candidates.push(loosened);
            }
        }
        if goal.form.is_reversible() && goal.form != Form::Comb && goal.args[0] != Id::HOLE {
            candidates.push(goal.form.of(&[Id::HOLE, goal.args[1]]));
        }
        let budget = self.budget();
        let mut answer = |goal| self.aside(budget, |engine| engine.first_answer(goal)).ok();
        let step = candidates.iter().find_map(&mut answer)?;
        Some(self.conclusion(step))
    }

    /// Proves a premise of the rule `name`, which is the only rule for the goal at hand.
    pub(super) fn premise(&mut self, name: &'static str, premise: Judgment) -> Attempt {
        self.prove(&premise).map_err(|failure| {
            failure.after(move |say| say.line(format!("{name} needs {}", say.judgment(&premise))))
        })
    }
}
