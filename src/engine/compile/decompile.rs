//! `cbn(?) = P` and `cbv(?) = P`. No two terms have the same program.

use rustc_hash::FxHashMap;

use crate::engine::infer::unfollowed;
use crate::engine::{Attempt, Engine, Failure, refuted};
use crate::lang::{Form, Id, Node, Sort};

impl Engine {
    pub(super) fn decompile(&mut self, form: Form, program: Id) -> Attempt<Id> {
        let book = self.world.book.clone();
        let rules = book.concluding(form).iter().map(|&id| book.rule(id));
        // Other rows might make a program ambiguous.
        let is_changed = |name: &String| book.changes().iter().any(|change| change.0 == *name);
        if let Some(rule) = rules.clone().find(|rule| is_changed(&rule.name)) {
            return Err(unfollowed(&rule.name));
        }
        let rows = rules.filter(|rule| rule.metavariables.is_empty());
        let rows = rows.map(|row| (row.conclusion.args[1], row.conclusion.args[0])).collect();
        self.work(u64::from(self.world.arena.length(program)))?;
        let program = self.listed(program)?;
        match form {
            Form::CompileCbn => self.read_by_name(program, rows),
            _ => self.read_by_value(program, &rows),
        }
    }

    /// A program is its quoted arguments, last first, and then its head.
    fn read_by_name(&mut self, program: Id, mut terms: FxHashMap<Id, Id>) -> Attempt<Id> {
        let arena = &mut self.world.arena;
        let mut pending = vec![program];
        while let Some(&part) = pending.last() {
            let application = match arena.node(part) {
                Node::Concat(first, function) => match arena.node(first) {
                    Node::Quotation(argument) => Some([function, argument]),
                    _ => None,
                },
                _ => None,
            };
            let term = match (terms.get(&part), application) {
                (Some(&term), _) => term,
                _ if arena.is(part, Sort::Atom) => part,
                (None, Some(parts)) => match parts.map(|part| terms.get(&part).ok_or(part)) {
                    [Ok(&function), Ok(&argument)] => arena.app(function, argument),
                    [_, Err(unread)] | [Err(unread), _] => {
                        pending.push(unread);
                        continue;
                    }
                },
                (None, None) => return Err(no_term(part, NO_HEAD)),
            };
            terms.insert(part, term);
            pending.pop();
        }
        Ok(terms[&program])
    }

    /// A program is its term in postfix, with `*` for application.
    fn read_by_value(&mut self, program: Id, rows: &FxHashMap<Id, Id>) -> Attempt<Id> {
        let arena = &mut self.world.arena;
        let mut terms = Vec::new();
        for item in Vec::from_iter(arena.items(program)) {
            let term = match rows.get(&item) {
                Some(&combinator) => combinator,
                None if arena.is(item, Sort::Atom) => item,
                None if item != Id::STAR => return Err(no_term(item, NO_LEAF)),
                None => match (terms.pop(), terms.pop()) {
                    (Some(function), Some(argument)) => arena.app(function, argument),
                    _ => return Err(no_term(program, UNBALANCED)),
                },
            };
            terms.push(term);
        }
        match terms[..] {
            [term] => Ok(term),
            _ => Err(no_term(program, UNBALANCED)),
        }
    }
}

const NO_HEAD: &str = "is not an atom, a row of Figure 5, or a quoted argument before a function";
const NO_LEAF: &str = "is not an atom, a row of Figure 8, or `*`";
const UNBALANCED: &str =
    "is not one term: each `*` must join the two terms before it, until one is left";

fn no_term(part: Id, fault: &'static str) -> Failure {
    refuted(move |say| {
        say.line("no term compiles to this program");
        say.line(format!("{} {fault}", say.show(part)));
    })
}
