//! Why a term does not relate to a program, in words.

use super::read::Part;
use crate::engine::{Explainer, Failure, refuted};
use crate::kernel::StepId;
use crate::lang::{Form, Id, Node};
use crate::rules::RuleId;

#[derive(Clone, Copy)]
pub(super) enum Fault {
    /// The term relates to no program at all.
    NoRule,
    /// It relates to none that starts as the given one does.
    Mismatch,
    /// This step covers only the start of the program.
    Leftover(StepId),
}

/// The deepest premise that fails.
#[derive(Clone, Copy)]
pub(super) struct Misreading {
    pub goal: Part,
    pub part: Part,
    /// The rule that needs it, and that rule's term.
    pub parent: Option<(RuleId, Id)>,
    /// The program from the place reached, or a hole.
    pub rest: Id,
    pub fault: Fault,
}

impl Misreading {
    pub fn refutation(self) -> Failure {
        refuted(move |say| match self.fault {
            Fault::Leftover(step) => say.leftover(self, step),
            Fault::Mismatch => {
                say.need(self);
                say.true_reading(self);
            }
            Fault::NoRule => {
                say.need(Misreading { rest: Id::HOLE, ..self });
                say.no_reading(self.part);
            }
        })
    }
}

impl Explainer<'_> {
    fn need(&mut self, Misreading { goal, part: (form, term), parent, rest, .. }: Misreading) {
        let Some((rule, whole)) = parent else { return };
        if goal.0 == Form::Simulates && whole != goal.1 && self.arena().has_q(whole) {
            let (goal, layer) = (self.show(goal.1), self.show(whole));
            self.line(format!(
                "S-CONCAT takes {goal} apart from the outside in, and comes to {layer}"
            ));
        }
        let wanted = match (rest, form) {
            (Id::HOLE, Form::RelatesValue) => "to relate to a value".to_owned(),
            (Id::HOLE, Form::SimulatesNf) => "to be in q-normal form".to_owned(),
            (Id::HOLE, _) => "to relate to a program".to_owned(),
            (Id::EMPTY, _) => "to add nothing, since the program has ended".to_owned(),
            _ if self.arena().length(rest) == 1 => format!("to relate to {}", self.show(rest)),
            _ => format!("to relate to the start of {}", self.show(rest)),
        };
        let mut which = "the only rule";
        if let Some(axiom) = self.rival_axiom(rule, whole) {
            let gives = self.show(self.engine.world.book.rule(axiom).conclusion.args[1]);
            self.line(format!("{} would give {gives}, which does not fit", self.rule(axiom)));
            which = "the only other rule";
        }
        let (rule, whole, term) = (self.rule(rule), self.show(whole), self.show(term));
        self.line(format!("{rule} is {which} for {whole}, and needs {term} {wanted}"));
    }

    /// An axiom for `term` that overlaps with `rule`.
    fn rival_axiom(&self, rule: RuleId, term: Id) -> Option<RuleId> {
        let book = &self.engine.world.book;
        let mut rivals = book.concluding(book.rule(rule).conclusion.form).iter().copied();
        rivals.find(|&rival| book.rule(rival).conclusion.args[0] == term)
    }

    fn true_reading(&mut self, Misreading { part: (form, term), parent, rest, .. }: Misreading) {
        let step = match self.engine.relation(form, term, Id::HOLE) {
            Ok(step) => step,
            Err(failure) => return self.because(&failure),
        };
        let (truth, rule) = (self.judgment(&self.engine.conclusion(step)), self.cited(step));
        let next = self.arena().items(rest).next().filter(|_| form == Form::RelatesValue);
        self.line(match (parent, next) {
            (Some(_), Some(next)) if next != rest => {
                format!("but {truth} ({rule}), and the next item is {}", self.show(next))
            }
            (Some(_), _) => format!("but {truth} ({rule})"),
            (None, _) => format!("{rule} gives {truth}, and no rule gives {}", self.show(rest)),
        });
    }

    fn leftover(&mut self, Misreading { parent, rest, .. }: Misreading, step: StepId) {
        let truth = self.judgment(&self.engine.conclusion(step));
        let (cited, rest) = (self.cited(step), self.show(rest));
        self.line(match parent {
            Some((rule, _)) => format!(
                "inside the quotation of {}, {truth} ({cited}), which leaves {rest} over",
                self.rule(rule)
            ),
            None => format!("{truth} ({cited}), which leaves {rest} over"),
        });
    }

    fn no_reading(&mut self, (form, term): Part) {
        let shown = self.show(term);
        let reason = match (form, self.arena().node(term)) {
            (Form::RelatesValue, Node::App(..)) => {
                format!(
                    "this rule book has no V-APPLY, so no rule relates {shown} to the result of `apply`"
                )
            }
            (Form::RelatesValue, _) => "`q` is the continuation, and is not a value".to_owned(),
            (Form::Relates, _) if self.arena().has_q(term) => {
                format!(
                    "{shown} has the continuation `q` in it, which belongs to `{}`",
                    self.operator("<=>")
                )
            }
            (Form::Relates, Node::Atom(_)) => {
                format!(
                    "no rule relates the atom {shown} to a program; `C I {}` is the term that pushes it",
                    self.arena().text(term)
                )
            }
            (Form::Relates, _) => format!(
                "no rule relates {shown} to a program: a term must be `I`, that of an instruction, \
                 `B` with one or two arguments, or `C` with two"
            ),
            _ if !self.arena().has_q(term) => {
                format!("{shown} lacks the continuation `q`, which must occur exactly once")
            }
            (_, Node::App(function, Id::Q)) if !self.arena().has_q(function) => {
                return self.not_q_normal(function);
            }
            _ => format!("`q` occurs more than once in {shown}, and must occur exactly once"),
        };
        self.line(reason);
    }

    fn not_q_normal(&mut self, combinator: Id) {
        match self.engine.relation(Form::Relates, combinator, Id::HOLE) {
            Err(failure) => self.because(&failure),
            Ok(step) => {
                let (truth, rule) =
                    (self.judgment(&self.engine.conclusion(step)), self.cited(step));
                self.line(format!(
                    "{truth} uses {rule}, which q-normal form allows only inside quotations"
                ));
            }
        }
    }
}
