//! The conditions of a statement as questions to the engine, and an order in which to ask them.

use crate::lang::{Arena, Closure, Form, Id, Judgment, Node, Sort, Test};
use crate::rules::Condition;

#[derive(Clone, Copy)]
pub(super) struct Clause {
    pub condition: Condition,
    /// Which arguments the clauses before it leave open.
    pub open: [bool; 5],
}

impl Clause {
    pub fn new(arena: &Arena, condition: Condition, known: &[Id]) -> Clause {
        let is_open = |id| variables(arena, id).iter().any(|variable| !known.contains(variable));
        Clause { condition, open: condition.test.args.map(is_open) }
    }

    pub fn is_closed(&self) -> bool {
        !self.open.contains(&true)
    }

    /// The clause with a hole for each open argument, and `fill` applied to the others.
    pub fn goal(&self, mut fill: impl FnMut(Id) -> Id) -> Judgment {
        let Judgment { form, args } = self.condition.test;
        let argument = |at: usize| if self.open[at] { Id::HOLE } else { fill(args[at]) };
        Judgment { form, args: std::array::from_fn(argument) }
    }

    /// Whether it works out a term from a program, which gives one answer of many.
    pub fn is_reversed(&self) -> bool {
        self.open[0] && self.condition.test.form.is_reversible()
    }

    /// Clauses that are cheap and rule much out go first; those of equal rank go as written.
    fn rank(&self) -> u8 {
        match self.condition.test.form {
            _ if self.is_closed() => 0,
            Form::Reduce(_, Closure::Step) => 1,
            _ if self.is_reversed() => 3,
            _ => 2,
        }
    }

    pub fn is_solvable(&self, arena: &Arena) -> bool {
        let open =
            self.condition.test.args.into_iter().zip(self.open).filter(|&(_, is_open)| is_open);
        let parts = arena.reachable(open.map(|(id, _)| id), |_| true);
        let can_match = !parts.iter().any(|&id| matches!(arena.node(id), Node::Substitution(..)));
        let has_one_side = is_equation(&self.condition) && self.open[0] != self.open[1];
        can_match && (has_one_side || self.goal(|id| id).is_answerable())
    }

    /// Whether the engine's preferred answer is its only one.
    pub fn has_one_answer(&self) -> bool {
        self.is_closed() || self.is_reversed() || matches!(self.condition.test.form, Form::Test(_))
    }

    pub fn asks_for_reducts(&self) -> bool {
        let is_closure =
            matches!(self.condition.test.form, Form::Reduce(_, Closure::Star | Closure::Plus));
        is_closure && !self.is_closed()
    }

    /// Whether the engine's answers are all that are true. A program has endless terms, a term has
    /// endless types, and a proof that is run on an input builds just one witness.
    pub fn lists_every_answer(&self) -> bool {
        use Form::*;
        match self.condition.test.form {
            _ if self.is_closed() => true,
            RelatesValue | Relates | Simulates | SimulatesNf => !self.is_reversed(),
            Typed => !self.open[0] && !self.open[2],
            Reduce(..) | Simplifies | Abstracts | Test(_) => true,
            form => form.is_function() && !self.is_reversed(),
        }
    }
}

/// Puts conditions in an order in which each can be solved from those before it.
pub(super) struct Order<'a> {
    arena: &'a Arena,
    pub waiting: Vec<Condition>,
    pub known: Vec<Id>,
    pub clauses: Vec<Clause>,
}

impl<'a> Order<'a> {
    pub fn new(arena: &'a Arena, conditions: &[Condition], known: &[Id]) -> Order<'a> {
        Order { arena, waiting: conditions.to_vec(), known: known.to_vec(), clauses: Vec::new() }
    }

    /// Goes on until no waiting condition can be solved.
    pub fn run(&mut self, may_reverse: impl Fn(&Judgment) -> bool) {
        loop {
            let clauses = self.waiting.iter().map(|&it| Clause::new(self.arena, it, &self.known));
            let ready = clauses.enumerate().filter(|(_, clause)| {
                clause.is_solvable(self.arena)
                    && (!clause.is_reversed() || may_reverse(&clause.condition.test))
            });
            let Some((at, next)) = ready.min_by_key(|(_, it)| it.rank()) else {
                return;
            };
            let arguments = self.waiting.remove(at).test.args;
            self.known.extend(arguments.into_iter().flat_map(|id| variables(self.arena, id)));
            self.clauses.push(next);
        }
    }
}

pub(super) fn sort_of(arena: &Arena, variable: Id) -> Sort {
    match arena.node(variable) {
        Node::Meta(_, sort, _) => sort,
        _ => Sort::Term,
    }
}

/// The metavariables of `pattern`.
pub(super) fn variables(arena: &Arena, pattern: Id) -> Vec<Id> {
    let mut parts = arena.reachable([pattern], |id| arena.is_pattern(id));
    parts.retain(|&id| matches!(arena.node(id), Node::Meta(..)));
    parts
}

pub(super) fn is_equation(condition: &Condition) -> bool {
    condition.holds && matches!(condition.test.form, Form::Test(Test::SameTerm | Test::SameProgram))
}
