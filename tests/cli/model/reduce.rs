//! Single steps of the three calculi, and breadth-first search over them.

use std::collections::HashSet;

use super::{Expression, Item, Model, Object, Part, Program, Term, Truth};

/// A search gives up beyond this many states, and does not go on from one of more characters.
const MAX_STATES: usize = 400;
const MAX_LENGTH: usize = 400;
/// Nested quotes make long expressions far costlier than long terms.
const MAX_EXPRESSION_LENGTH: usize = 70;

/// What a search found, and whether that is all there is.
pub struct Found<T> {
    pub items: Vec<T>,
    pub complete: bool,
}

impl<T> Found<T> {
    pub fn all(items: impl IntoIterator<Item = T>) -> Found<T> {
        Found { items: items.into_iter().collect(), complete: true }
    }

    pub fn map<U>(self, f: impl FnMut(T) -> U) -> Found<U> {
        Found { items: self.items.into_iter().map(f).collect(), complete: self.complete }
    }

    pub fn any<R: Into<Truth>>(&self, mut test: impl FnMut(&T) -> R) -> Truth {
        let beyond = if self.complete { Truth::False } else { Truth::Unknown };
        self.items.iter().fold(beyond, |so_far, item| so_far.or(|| test(item)))
    }
}

fn contract(term: &Term) -> Option<Term> {
    match term.spine() {
        (Term::Basic(letter), arguments) => match (letter, &arguments[..]) {
            ('B', [a, b, c]) => Some(a.to(&b.to(c))),
            ('C', [a, b, c]) => Some(a.to(c).to(b)),
            ('S', [a, b, c]) => Some(a.to(c).to(&b.to(c))),
            ('W', [a, b]) => Some(a.to(b).to(b)),
            ('K', [a, _]) | ('I', [a]) => Some((*a).clone()),
            _ => None,
        },
        _ => None,
    }
}

pub fn is_normal(term: &Term) -> bool {
    match term {
        Term::App(f, a) => contract(term).is_none() && is_normal(f) && is_normal(a),
        _ => true,
    }
}

fn term_steps(arrow: &str, term: &Term) -> Vec<Term> {
    let Term::App(function, argument) = term else {
        return Vec::new();
    };
    let is_ready = || arrow != "-->cbv" || term.spine().1.into_iter().all(is_normal);
    let mut next = Vec::from_iter(contract(term).filter(|_| is_ready()));
    next.extend(term_steps(arrow, function).iter().map(|f| f.to(argument)));
    if arrow != "-->cbn" {
        next.extend(term_steps(arrow, argument).iter().map(|a| function.to(a)));
    }
    next
}

/// What `redex`, taken whole, becomes.
fn run(arrow: &str, redex: &[Item]) -> Option<Program> {
    use Item::{Counted, Instruction, Quotation};
    let (Instruction(instruction), arguments) = redex.split_last()? else {
        return None;
    };
    if !arguments.iter().all(Item::is_value) {
        return None;
    }
    let pushed = |x: &Item, body: &[Item]| [std::slice::from_ref(x), body].concat();
    Some(match (arrow, *instruction, arguments) {
        (_, "*", [x, Counted(body, n @ 2..)]) => vec![Counted(pushed(x, body), n - 1)],
        ("|->" | "|->_star", "*", [x, Counted(body, 1)]) => pushed(x, body),
        ("|->", "swap", [y, x]) => vec![x.clone(), y.clone()],
        ("|->", "zap", [_]) => vec![],
        ("|->", "dup", [x]) => vec![x.clone(), x.clone()],
        ("|->", "apply", [x, f]) if f.is_opaque() => {
            vec![Item::Result(f.clone().into(), x.clone().into())]
        }
        ("|->", "call", [Quotation(body)]) => body.clone(),
        ("|->", "dip", [x, Quotation(body)]) => body.iter().chain([x]).cloned().collect(),
        ("|->", "cons", [x, Quotation(body)]) => vec![Quotation(pushed(x, body))],
        _ => return None,
    })
}

/// Every way to rewrite one stretch of a sequence.
fn rewrites<T: Clone>(items: &[T], rewrite: impl Fn(&[T]) -> Vec<Vec<T>>) -> Vec<Vec<T>> {
    let mut next = Vec::new();
    for start in 0..items.len() {
        for end in start + 1..=items.len() {
            for middle in rewrite(&items[start..end]) {
                next.push([&items[..start], &middle, &items[end..]].concat());
            }
        }
    }
    next
}

fn instantiate(body: &[Part], arguments: &[(&String, &Expression)]) -> Expression {
    let replace = |part: &Part| match part {
        Part::Quote(inner) => vec![Part::Quote(instantiate(inner, arguments))],
        Part::Word(word) => match arguments.iter().find(|(variable, _)| **variable == **word) {
            Some((_, argument)) => (*argument).clone(),
            None => vec![part.clone()],
        },
    };
    body.iter().flat_map(replace).collect()
}

impl Model {
    fn unfold(&self, redex: &[Part]) -> Option<Expression> {
        let (Part::Word(word), quotes) = redex.split_last()? else {
            return None;
        };
        let (variables, body) = self.combinators.get(&**word)?;
        let arguments = variables.iter().zip(quotes).map(|(variable, quote)| match quote {
            Part::Quote(argument) => Some((variable, argument)),
            Part::Word(_) => None,
        });
        let arguments = arguments.collect::<Option<Vec<_>>>()?;
        (quotes.len() == variables.len()).then(|| instantiate(body, &arguments))
    }

    fn expression_steps(&self, arrow: &str, parts: &[Part]) -> Vec<Expression> {
        rewrites(parts, |stretch| match stretch {
            [Part::Quote(inner)] if arrow == "|>" => {
                let steps = self.expression_steps(arrow, inner).into_iter();
                steps.map(|inner| vec![Part::Quote(inner)]).collect()
            }
            _ => Vec::from_iter(self.unfold(stretch)),
        })
    }

    pub fn steps(&self, arrow: &str, state: &Object) -> Vec<Object> {
        match state {
            Object::Term(term) => term_steps(arrow, term).into_iter().map(Object::Term).collect(),
            Object::Program(items) => {
                let steps = rewrites(items, |stretch| Vec::from_iter(run(arrow, stretch)));
                steps.into_iter().map(Object::Program).collect()
            }
            Object::Expression(parts) => {
                let steps = self.expression_steps(arrow, parts);
                steps.into_iter().map(Object::Expression).collect()
            }
            _ => panic!("`{state}` is no state"),
        }
    }

    /// The states reached by an arrow that may end in `*` or `+`.
    pub fn reach(&self, arrow: &str, start: &Object) -> Found<Object> {
        let single = arrow.trim_end_matches(['*', '+']);
        let longest = if arrow.starts_with("|>") { MAX_EXPRESSION_LENGTH } else { MAX_LENGTH };
        let mut seen = HashSet::new();
        let mut found = Found::all([]);
        let mut next =
            if arrow.ends_with('*') { vec![start.clone()] } else { self.steps(single, start) };
        for visited in 0.. {
            found.items.extend(next.drain(..).filter(|state| seen.insert(state.clone())));
            match found.items.get(visited) {
                Some(_) if arrow == single => break,
                Some(state) if seen.len() < MAX_STATES && state.to_string().len() < longest => {
                    next = self.steps(single, state);
                }
                Some(_) => found.complete = false,
                None => break,
            }
        }
        found
    }

    pub fn reaches(&self, arrow: &str, start: &Object, end: &Object) -> Truth {
        self.reach(arrow, start).any(|state| state == end)
    }

    /// The states reached, from which the arrow leads no further.
    pub fn normal_forms(&self, arrow: &str, start: &Object) -> Found<Object> {
        let mut found = self.reach(arrow, start);
        let single = arrow.trim_end_matches(['*', '+']);
        found.items.retain(|state| self.steps(single, state).is_empty());
        found
    }
}
