//! From a statement to a search: which metavariables to enumerate, and in what order to work out
//! the others.

use std::sync::Arc;

use super::alphabet::{Alphabet, Letters, constants};
use super::clause::{Clause, Order, sort_of, variables};
use super::construction::Construction;
use super::shapes::{Domain, Shapes};
use crate::error::{Diagnostic, Error};
use crate::kernel::World;
use crate::lang::{Arena, Form, Id, Judgment, Name};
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
    Diagnostic::new(message).with_help(help).into()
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
