//! What the engine may say under a rule file.
//!
//! Its derivations are checked, so they stand under any book. Its refutations assume the standard
//! rules, and stand only if every change that could bear on them is one that it follows.

use super::infer::unfollowed;
use super::reduce::operator_and_arity;
use super::{Attempt, Engine, Failure};
use crate::lang::{Arrow, Closure, Form, Id, Judgment, Node};
use crate::rules::{Book, Rule};

impl Engine {
    pub(super) fn allowing_for_changes(&self, form: Form, failure: Failure) -> Failure {
        match failure {
            Failure::Refuted(_) => self.unfollowed_change(form).unwrap_or(failure),
            unknown => unknown,
        }
    }

    /// The kernel checks that a state is reached, but not that no step leaves it.
    pub(super) fn can_tell_normal_forms(&self, goal: &Judgment) -> Attempt<()> {
        let step = goal.asks_for_normal_form().map(|(arrow, _)| Form::Reduce(arrow, Closure::Step));
        step.and_then(|form| self.unfollowed_change(form)).map_or(Ok(()), Err)
    }

    /// Names a change that may give `form` instances that the engine does not look for.
    pub fn unfollowed_change(&self, form: Form) -> Option<Failure> {
        let book = &*self.world.book;
        if book.changes().is_empty() {
            return None;
        }
        let standard = Book::standard();
        let forms = book.forms_under([form]);
        let is_unfollowed = |name: &&String| {
            let old = standard.find(name).map(|id| standard.rule(id));
            let new = book.find(name).map(|id| book.rule(id));
            let bears =
                [old, new].iter().flatten().any(|rule| forms.contains(&rule.conclusion.form));
            bears && !is_followed(book, &standard, old, new)
        };
        let mut names = book.changes().iter().map(|(name, _)| name);
        names.find(is_unfollowed).map(|name| unfollowed(name))
    }
}

/// Whether the engine is still complete once the standard rule `old` has given way to `new`.
fn is_followed(book: &Book, standard: &Book, old: Option<&Rule>, new: Option<&Rule>) -> bool {
    let is_tabled = |book, rule| subject(book, rule).is_some();
    match (old, new) {
        (Some(old), None) => old.name == "V-APPLY" || is_tabled(standard, old),
        (Some(old), Some(new)) if changes_only_the_result(old, new) => true,
        (old, Some(new)) => {
            let form = new.conclusion.form;
            let Some(instruction) = subject(book, new) else { return false };
            let rivals = book.concluding(form).iter().map(|&id| book.rule(id));
            let is_sole =
                rivals.filter(|rule| subject(book, rule) == Some(instruction)).count() == 1;
            // A term that has two readings must be told apart by its first item.
            let is_unambiguous = form != Form::Relates || instruction > Id::STAR;
            is_sole && is_unambiguous && old.is_none_or(|old| is_tabled(standard, old))
        }
        (None, None) => true,
    }
}

/// Whether both rules translate the same things from the same premises. What a translation gives
/// is read from the book, and so are the combinators' types.
fn changes_only_the_result(old: &Rule, new: &Rule) -> bool {
    let inputs = match old.conclusion.form {
        Form::CompileCbn | Form::CompileCbv | Form::Optimize => 1,
        Form::Abstracts => 2,
        Form::Typed if Id::BASICS.contains(&old.conclusion.args[1]) => 2,
        Form::Typed => 3,
        _ => return false,
    };
    old.premises == new.premises
        && old.conditions == new.conditions
        && old.conclusion.form == new.conclusion.form
        && old.conclusion.args[..inputs] == new.conclusion.args[..inputs]
}

/// The instruction that `rule` defines, if it is an axiom of a kind that is read from the book.
fn subject(book: &Book, rule: &Rule) -> Option<Id> {
    let arena = book.arena();
    let [first, second, ..] = rule.conclusion.args;
    let (term, instruction) = match rule.conclusion.form {
        Form::Reduce(Arrow::Program | Arrow::Simplify | Arrow::Partial, Closure::Step) => {
            return operator_and_arity(arena, rule).map(|(operator, _)| operator);
        }
        Form::Relates => (first, second),
        Form::Comb => (second, first),
        Form::SimulatesNf => match arena.node(first) {
            Node::App(term, Id::Q) => (term, second),
            _ => return None,
        },
        _ => return None,
    };
    let is_closed =
        rule.premises.is_empty() && rule.conditions.is_empty() && rule.metavariables.is_empty();
    let fits = is_closed
        && !arena.has_atom(term)
        && matches!(arena.node(instruction), Node::Instruction(_));
    fits.then_some(instruction)
}
