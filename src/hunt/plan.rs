//! From a statement to a search: which metavariables to enumerate, and in what order to work out
//! the others.

use std::sync::Arc;

use super::alphabet::{Alphabet, Letters, constants};
use super::construction::Construction;
use super::shapes::{Domain, Shapes};
use crate::error::{Diagnostic, Error};
use crate::kernel::World;
use crate::lang::{Arena, Closure, Form, Id, Judgment, Name, Node, Sort, Test};
use crate::rules::{Book, Condition, Part, Theorem};

pub(super) struct Plan<'a> {
    pub theorem: &'a Theorem,
    /// The book that the theorem speaks of, with the ids that the plan uses.
    pub world: World,
    pub sources: Vec<Source<'a>>,
    /// Names that no rule mentions, enough for any input.
    pub names: Vec<Name>,
}

/// One supply of cases for one part of the theorem.
pub(super) struct Source<'a> {
    pub part: &'a Part,
    pub inputs: Vec<Id>,
    pub domains: Vec<(Domain, Letters)>,
    pub shapes: Shapes,
    /// In the order in which they are solved.
    pub hypotheses: Vec<Clause>,
    pub alternatives: Vec<Alternative<'a>>,
}

pub(super) struct Alternative<'a> {
    pub stated: &'a [Condition],
    pub construction: Option<Construction>,
    /// The order in which to search for witnesses, if there is one.
    pub search: Option<Vec<Clause>>,
}

#[derive(Clone, Copy)]
pub(super) struct Clause {
    pub condition: Condition,
    /// Which arguments the clauses before it leave open.
    pub open: [bool; 5],
}

impl<'a> Plan<'a> {
    /// A plan for inputs of up to `largest` in size.
    pub fn new(book: &Arc<Book>, theorem: &'a Theorem, largest: usize) -> Result<Plan<'a>, Error> {
        let book = book.variant_of(theorem);
        let mut world = World::new(book.clone());
        let (mut sources, mut taken) = (Vec::new(), Vec::new());
        for part in &theorem.parts {
            let alphabet = Alphabet::new(&book, part);
            taken.extend(constants(alphabet.all()).map(|id| book.arena().text(id)));
            for (inputs, hypotheses) in supplies(book.arena(), part) {
                let letters = |input| alphabet.of(input, part.hypotheses.iter().copied());
                let domain = |&input| (domain(book.arena(), part, input), letters(input));
                let domains = Vec::from_iter(inputs.iter().map(domain));
                let shapes = Shapes::new(&mut world.arena, &domains, largest);
                let alternatives = part
                    .alternatives
                    .iter()
                    .map(|stated| Alternative::new(&mut world, part, stated));
                let alternatives =
                    alternatives.collect::<Option<_>>().ok_or_else(|| unsearchable(theorem))?;
                sources.push(Source { part, inputs, domains, shapes, hypotheses, alternatives });
            }
        }
        let spellings =
            ["x", "y", "z"].map(String::from).into_iter().chain((1..).map(|n| format!("x{n}")));
        let fresh = spellings.filter(|spelling| !taken.contains(&spelling.as_str()));
        let names = fresh
            .take(largest + crate::limits::METAVARIABLES)
            .map(|it| world.arena.name(&it))
            .collect();
        Ok(Plan { theorem, world, sources, names })
    }
}

fn unsearchable(theorem: &Theorem) -> Error {
    let message = format!(
        "cannot hunt `{}`: its conclusion has a metavariable that would have to be guessed",
        theorem.name
    );
    let help = "after `then`, each new metavariable must be the result of a judgment, as β is in `α -->* β`";
    Diagnostic::new(message).with_help(help.to_owned()).into()
}

impl<'a> Alternative<'a> {
    fn new(world: &mut World, part: &Part, stated: &'a [Condition]) -> Option<Alternative<'a>> {
        let construction = Construction::find(world, part, stated);
        let mut order = Order::new(&world.arena, stated, &part.metavariables[..part.universals]);
        order.run(|_| true);
        let search = order.waiting.is_empty().then_some(order.clauses);
        (construction.is_some() || search.is_some()).then_some(Alternative {
            stated,
            construction,
            search,
        })
    }
}

/// The inputs and the order of the hypotheses. A related pair is met from both sides: the term
/// gives its programs, and the program gives the term of `comb`.
fn supplies(arena: &Arena, part: &Part) -> Vec<(Vec<Id>, Vec<Clause>)> {
    let forwards = inputs(arena, part, Vec::new(), None);
    let is_pair = |test: &&Judgment| {
        test.form.is_reversible() && !test.form.is_function() && forwards.contains(&test.args[0])
    };
    let pair = part.hypotheses.iter().map(|hypothesis| &hypothesis.test).find(is_pair);
    let backwards = pair
        .map(|pair| (inputs(arena, part, variables(arena, pair.args[1]), Some(pair)), Some(pair)));
    let ordered = |(inputs, reversed): (Vec<Id>, Option<&Judgment>)| {
        let mut order = Order::new(arena, &part.hypotheses, &inputs);
        order.run(|test| Some(test) == reversed);
        (inputs, order.clauses)
    };
    [(forwards, None)].into_iter().chain(backwards).map(ordered).collect()
}

/// `chosen`, and what else must be enumerated for the hypotheses to give every universal a value.
fn inputs(arena: &Arena, part: &Part, mut chosen: Vec<Id>, reversed: Option<&Judgment>) -> Vec<Id> {
    loop {
        let mut order = Order::new(arena, &part.hypotheses, &chosen);
        order.run(|test| Some(test) == reversed);
        let wanted = match order.waiting.first() {
            Some(Condition { test, .. }) => {
                let mut places = [0, 1, 2, 3, 4];
                places.sort_by_key(|at| test.form.outputs().contains(at));
                places.iter().flat_map(|&at| variables(arena, test.args[at])).collect()
            }
            None => part.metavariables[..part.universals].to_vec(),
        };
        match wanted.into_iter().find(|variable| !order.known.contains(variable)) {
            Some(variable) => chosen.push(variable),
            None => return chosen,
        }
    }
}

fn domain(arena: &Arena, part: &Part, input: Id) -> Domain {
    let lists_variables = |hypothesis: &Condition| match hypothesis.test.form {
        Form::Variables => hypothesis.test.args[0] == input,
        Form::Abstracts | Form::SimAbstract => hypothesis.test.args[1] == input,
        _ => false,
    };
    match part.hypotheses.iter().any(lists_variables) {
        true => Domain::Variables,
        false => Domain::Sort(sort_of(arena, input)),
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
}

/// Puts conditions in an order in which each can be solved from those before it.
struct Order<'a> {
    arena: &'a Arena,
    waiting: Vec<Condition>,
    known: Vec<Id>,
    clauses: Vec<Clause>,
}

impl<'a> Order<'a> {
    fn new(arena: &'a Arena, conditions: &[Condition], known: &[Id]) -> Order<'a> {
        Order { arena, waiting: conditions.to_vec(), known: known.to_vec(), clauses: Vec::new() }
    }

    /// Goes on until no waiting condition can be solved.
    fn run(&mut self, may_reverse: impl Fn(&Judgment) -> bool) {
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
