//! Classes of terms and programs: `normal`, `closed`, `first-order` and their like.
//!
//! In each, the first rule whose conclusion fits is the only one that can succeed, so the book is
//! simply read backwards.

use rustc_hash::FxHashMap;

use super::infer::unfollowed;
use super::{Attempt, Engine, Explainer, Failure, chain, refuted};
use crate::kernel::{Bindings, StepId};
use crate::lang::{Arrow, Form, Id, Node};
use crate::rules::{Book, RuleId};

/// `None` while a member's premises are being derived.
pub(super) type Memo = FxHashMap<(Form, Id), Option<StepId>>;

enum Task {
    Derive(Form, Id),
    /// The premises are the last of the finished steps.
    Conclude(RuleId, Id),
}

impl Engine {
    pub(super) fn classify(&mut self, class: Form, object: Id) -> Attempt {
        if let Some(&Some(step)) = self.classes.get(&(class, object)) {
            return Ok(step);
        }
        let object = self.listed(object)?;
        let book = self.world.book.clone();
        let mut tasks = vec![Task::Derive(class, object)];
        let attempt = self.run_tasks(&book, (class, object), &mut tasks);
        for task in tasks {
            if let Task::Conclude(rule, part) = task {
                self.classes.remove(&(book.rule(rule).conclusion.form, part));
            }
        }
        attempt
    }

    fn run_tasks(&mut self, book: &Book, goal: (Form, Id), tasks: &mut Vec<Task>) -> Attempt {
        let mut finished = Vec::new();
        while let Some(task) = tasks.pop() {
            match task {
                Task::Derive(form, part) => {
                    if let Some(&Some(step)) = self.classes.get(&(form, part)) {
                        finished.push(step);
                        continue;
                    }
                    self.work(1)?;
                    let Some((id, bindings)) = self.rule_for(book, form, part) else {
                        return Err(outside_class(goal, (form, part)));
                    };
                    let rule = book.rule(id);
                    // Only a rule file can make a class refer to itself, or to anything else.
                    let is_class = |form: Form| form.sorts().len() == 1;
                    if !rule.premises.iter().all(|premise| is_class(premise.form))
                        || self.classes.insert((form, part), None).is_some()
                    {
                        return Err(unfollowed(&rule.name));
                    }
                    tasks.push(Task::Conclude(id, part));
                    for premise in rule.premises.iter().rev() {
                        let part = bindings.instance(&mut self.world.arena, premise.args[0]);
                        tasks.push(Task::Derive(premise.form, part));
                    }
                }
                Task::Conclude(id, part) => {
                    let rule = book.rule(id);
                    let (form, first) =
                        (rule.conclusion.form, finished.len() - rule.premises.len());
                    let step = self.push(id, &finished[first..], form.of(&[part]));
                    let step = step.inspect_err(|_| tasks.push(task))?;
                    self.classes.insert((form, part), Some(step));
                    finished.truncate(first);
                    finished.push(step);
                }
            }
        }
        Ok(finished[0])
    }

    fn rule_for(&mut self, book: &Book, form: Form, object: Id) -> Option<(RuleId, Bindings)> {
        book.concluding(form).iter().find_map(|&id| {
            let rule = book.rule(id);
            let mut bindings = Bindings::default();
            bindings.bind(&mut self.world.arena, rule.conclusion.args[0], object).ok()?;
            self.meets_conditions(rule, &bindings).then_some((id, bindings))
        })
    }
}

/// No rule puts `part` in `form`, as `whole` would need in order to be in `class`.
fn outside_class((class, whole): (Form, Id), (form, part): (Form, Id)) -> Failure {
    refuted(move |say| match class {
        Form::Normal | Form::Neutral => say.why_not_normal(whole),
        Form::Closed => {
            say.line(format!("{} contains the atom {}", say.show(whole), say.show(part)))
        }
        Form::Atomic => say.line(format!(
            "{} contains {}, which is not an atom",
            say.show(whole),
            say.show(part)
        )),
        Form::QHeaded => say.line(match say.arena().node(part) {
            Node::App(_, argument) => format!("`q` occurs in the argument {}", say.show(argument)),
            _ => format!("the head of {} is {}, not `q`", say.show(whole), say.show(part)),
        }),
        _ => say.why_not_in_program_class(form, whole, part),
    })
}

impl Explainer<'_> {
    fn why_not_normal(&mut self, term: Id) {
        let engine = &mut *self.engine;
        let Some(step) = engine.step(Arrow::Term, term, Id::HOLE).ok().and_then(|run| run.proof)
        else {
            let (head, _) = self.arena().spine(term);
            self.nearest =
                Some(Form::Normal.of(&[term])).filter(|_| self.engine.shape(term).normal);
            return self.line(format!(
                "the head of {} is {}, not an atom",
                self.show(term),
                self.show(head)
            ));
        };
        for link in chain(&mut engine.world, &engine.derivation, step, 1).links {
            let contraction = self.engine.conclusion(link.axiom);
            let holds = if contraction.args[0] == term { "is" } else { "contains" };
            let (contraction, axiom) = (self.judgment(&contraction), self.cited(link.axiom));
            self.line(format!("{} {holds} a redex: {contraction} by {axiom}", self.show(term)));
        }
        if let Ok(run) = self.engine.normalize(Arrow::Term, term) {
            self.nearest = Some(Form::Normal.of(&[run.to]));
        }
    }

    /// `rest` is the end of `whole`, or of a quotation in it, from the first item that is wrong.
    fn why_not_in_program_class(&mut self, class: Form, whole: Id, rest: Id) {
        let Some(item) = self.arena().items(rest).next() else {
            return self.line("no rule applies to the empty program");
        };
        let arena = &mut self.engine.world.arena;
        let at = arena.length(whole).saturating_sub(arena.length(rest));
        let place = match arena.split(whole, at).1 == rest {
            true => self.near(whole, at as usize),
            false => self.show(whole),
        };
        let fault = match (class, self.arena().node(item)) {
            (Form::AllValues, _) => "is an instruction, not a value",
            (Form::FirstOrder, Node::Quotation(_)) => {
                "is not followed by `dip`, the only use that a first-order program has for a quotation"
            }
            (Form::FirstOrder, _) if item == Id::DIP => {
                "does not directly follow a quotation, as it must in a first-order program"
            }
            (Form::FirstOrder, Node::Instruction(_)) if item > Id::STAR => {
                "comes from a rule file, and no rule makes it first-order"
            }
            (Form::FirstOrder, _) => {
                "is higher-order: a first-order program has only opaque values, `swap`, `zap`, `dup`, `apply` and `[P] dip`"
            }
            _ => "is not allowed: a plain program has no `*`, no subscript and no `q`",
        };
        self.line(format!("in {place}, {} {fault}", self.show(item)));
    }
}
