//! What inputs are made of. The rules say which parts can occur in a true judgment, so that no
//! time goes on atoms under `closed α`, or on subscripts under `α <-> P`.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::lang::{Arena, Form, Id, Judgment, Node, Sort, Test};
use crate::rules::{Book, Condition, Part, Rule};

/// A part that an input may lack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Letter {
    /// A combinator, an instruction, or an atom or word that some rule names, such as `q`.
    Constant(Id),
    /// Any other atom or word. No rule tells these apart, so one naming stands for all.
    Name,
    Result,
    Quotation,
    Counted,
    Quote,
}

pub(super) type Letters = BTreeSet<Letter>;

const PRIMITIVES: [&str; 8] = ["i", "zap", "run", "dup", "cons", "cosp", "dip", "sip"];

pub(super) struct Alphabet<'a> {
    arena: &'a Arena,
    all: Letters,
    /// By form and argument, a superset of the letters in its true instances.
    possible: FxHashMap<(Form, usize), Letters>,
}

impl<'a> Alphabet<'a> {
    pub fn new(book: &'a Book, part: &Part) -> Alphabet<'a> {
        let stated = || part.hypotheses.iter().chain(part.alternatives.iter().flatten());
        let forms = book.forms_under(stated().map(|clause| clause.test.form));
        let rules = forms.iter().flat_map(|&form| book.concluding(form));
        let rules = Vec::from_iter(rules.map(|&id| book.rule(id)));
        let clauses = rules.iter().flat_map(|rule| &rule.conditions).chain(stated());
        let judgments =
            rules.iter().flat_map(|rule| rule.premises.iter().chain([&rule.conclusion]));
        let all = all_letters(book, judgments.chain(clauses.map(|clause| &clause.test)));
        let mut alphabet = Alphabet { arena: book.arena(), all, possible: FxHashMap::default() };
        while rules.iter().filter(|rule| alphabet.learn(rule)).count() > 0 {}
        alphabet
    }

    pub fn all(&self) -> &Letters {
        &self.all
    }

    /// The letters that `variable` can hold when all of `clauses` are true.
    pub fn of(&self, variable: Id, clauses: impl Iterator<Item = Condition>) -> Letters {
        let mut letters = self.all.clone();
        if let Node::Meta(_, sort @ (Sort::Atom | Sort::Instruction | Sort::Label), _) =
            self.arena.node(variable)
        {
            letters.retain(|&letter| match letter {
                Letter::Constant(id) => self.arena.is(id, sort),
                other => other == Letter::Name && sort == Sort::Atom,
            });
        }
        for Condition { holds, test } in clauses {
            match test.form {
                Form::Test(Test::Occurs) if !holds && test.args[1] == variable => {
                    letters.remove(&Letter::Constant(test.args[0]));
                }
                Form::Test(_) => {}
                form => {
                    for at in
                        (0..form.sorts().len()).filter(|&at| self.shows(test.args[at], variable))
                    {
                        let possible = self.possible.get(&(form, at));
                        letters.retain(|letter| possible.is_some_and(|all| all.contains(letter)));
                    }
                }
            }
        }
        letters
    }

    /// Whether every instance of `pattern` holds the value of `variable` unchanged.
    fn shows(&self, pattern: Id, variable: Id) -> bool {
        let node = self.arena.node(pattern);
        pattern == variable
            || !matches!(node, Node::Substitution(..))
                && node.children().any(|child| self.shows(child, variable))
    }

    /// Adds what `rule` can conclude from what is possible so far, and says whether that is new.
    fn learn(&mut self, rule: &Rule) -> bool {
        let clauses = rule.requirements();
        let mut has_grown = false;
        for (at, (pattern, _)) in rule.conclusion.arguments().enumerate() {
            let mut letters = Letters::new();
            for id in self.arena.reachable([pattern], |_| true) {
                match self.arena.node(id) {
                    Node::Meta(_, Sort::Count, _) => {}
                    Node::Meta(..) => letters.extend(self.of(id, clauses.iter().copied())),
                    node => letters.extend(Letter::of(id, node)),
                }
            }
            let possible = self.possible.entry((rule.conclusion.form, at)).or_default();
            has_grown |= !letters.is_subset(possible);
            possible.extend(letters);
        }
        has_grown
    }
}

impl Letter {
    pub fn of(id: Id, node: Node) -> Option<Letter> {
        match node {
            Node::Result(..) => Some(Letter::Result),
            Node::Quotation(_) => Some(Letter::Quotation),
            Node::Counted(..) => Some(Letter::Counted),
            Node::Quote(_) => Some(Letter::Quote),
            Node::Meta(..) => None,
            _ => node.name().map(|_| Letter::Constant(id)),
        }
    }
}

pub(super) fn constants(letters: &Letters) -> impl Iterator<Item = Id> + '_ {
    letters.iter().filter_map(|letter| match letter {
        Letter::Constant(id) => Some(*id),
        _ => None,
    })
}

/// The letters of the three calculi, and the constants that `judgments` name.
fn all_letters<'a>(book: &Book, judgments: impl Iterator<Item = &'a Judgment>) -> Letters {
    let arena = book.arena();
    let primitives = PRIMITIVES.iter().filter_map(|word| arena.known(Node::Primitive, word));
    let built_in = Id::BASICS.into_iter().chain(book.instructions()).chain(primitives);
    let mut all = Letters::from_iter(built_in.map(Letter::Constant));
    all.extend([Letter::Name, Letter::Result, Letter::Quotation, Letter::Counted, Letter::Quote]);
    for id in arena.reachable(judgments.flat_map(|judgment| judgment.args), |_| true) {
        match arena.node(id) {
            Node::Substitution(..) => all.extend([Letter::Constant(Id::Q)]),
            node => all.extend(Letter::of(id, node)),
        }
    }
    all
}
