//! Figure 3, each relation as the list of all that a term relates to, and `comb`.

use super::parse::term;
use super::{Item, Program, Term};

const AXIOMS: [(&str, &str); 7] = [
    ("B", "apply"),
    ("C", "swap"),
    ("K", "zap"),
    ("W", "dup"),
    ("C I", "call"),
    ("C B", "dip"),
    ("C (B B B) C", "cons"),
];

const DIP: Item = Item::Instruction("dip");

fn products(firsts: &[Program], seconds: &[Program]) -> Vec<Program> {
    let joined = |first: &Program| Vec::from_iter(seconds.iter().map(|s| [&first[..], s].concat()));
    firsts.iter().flat_map(joined).collect()
}

/// `term ~ x`, each x as a program of one item.
pub fn values(term: &Term) -> Vec<Program> {
    let mut found = Vec::from_iter(programs(term).into_iter().map(|p| vec![Item::Quotation(p)]));
    match term {
        Term::Atom(name) if *term != Term::q() => found.push(vec![Item::Atom(name.clone())]),
        Term::App(function, argument) if term.spine().0.is_atom() => {
            for pair in products(&values(function), &values(argument)) {
                found.push(vec![Item::Result(pair[0].clone().into(), pair[1].clone().into())]);
            }
        }
        _ => {}
    }
    found
}

/// `term <-> P` by an instruction's axiom or by R-QUOT-DIP.
fn single_programs(term: &Term) -> Vec<Program> {
    let text = term.to_string();
    let axioms = AXIOMS.iter().filter(|axiom| axiom.0 == text);
    let mut found = Vec::from_iter(axioms.map(|axiom| vec![Item::Instruction(axiom.1)]));
    if let (Term::Basic('B'), [body]) = (term.spine().0, &term.spine().1[..]) {
        found.extend(programs(body).into_iter().map(|body| vec![Item::Quotation(body), DIP]));
    }
    found
}

/// `term <-> P`.
pub fn programs(term: &Term) -> Vec<Program> {
    let (head, arguments) = term.spine();
    let composite = match (head, &arguments[..]) {
        (Term::Basic('I'), []) => vec![vec![]],
        (Term::Basic('B'), [first, second]) => products(&programs(first), &programs(second)),
        (Term::Basic('C'), [rest, value]) => products(&values(value), &programs(rest)),
        _ => vec![],
    };
    [single_programs(term), composite].concat()
}

/// Every pair α, β such that `term` is α with β in place of one q.
pub fn cuts(term: &Term) -> Vec<(Term, Term)> {
    let mut found = vec![(Term::q(), term.clone())];
    if let Term::App(f, a) = term {
        found.extend(cuts(f).into_iter().map(|(outer, inner)| (outer.to(a), inner)));
        found.extend(cuts(a).into_iter().map(|(outer, inner)| (f.to(&outer), inner)));
    }
    found
}

/// `term <=> P`, or `<=>nf`. S-CONCAT is associative, so its first premise need not be another.
pub fn simulated(term: &Term, in_normal_form: bool) -> Vec<Program> {
    let q = Term::q();
    let mut found = Vec::from_iter((*term == q).then(Vec::new));
    for (outer, inner) in cuts(term).into_iter().filter(|cut| cut.1.contains(&q)) {
        let firsts = match &outer {
            Term::App(f, a) if **f == q => values(a),
            Term::App(f, a) if **a == q && in_normal_form => single_programs(f),
            Term::App(f, a) if **a == q => programs(f),
            _ => continue,
        };
        found.extend(products(&firsts, &simulated(&inner, in_normal_form)));
    }
    found
}

pub fn value_term(value: &Item) -> Option<Term> {
    match value {
        Item::Atom(name) => Some(Term::Atom(name.clone())),
        Item::Result(f, x) => Some(value_term(f)?.to(&value_term(x)?)),
        Item::Quotation(body) => comb(body),
        Item::Counted(..) | Item::Instruction(_) => None,
    }
}

pub fn comb(program: &[Item]) -> Option<Term> {
    let (b, c) = (Term::Basic('B'), Term::Basic('C'));
    let (first, rest) = match program {
        [] => return Some(Term::Basic('I')),
        [Item::Quotation(body), Item::Instruction("dip"), rest @ ..] => (b.to(&comb(body)?), rest),
        [Item::Instruction(name), rest @ ..] => {
            (term(AXIOMS.iter().find(|axiom| axiom.1 == *name)?.0), rest)
        }
        [value, rest @ ..] => return Some(c.to(&comb(rest)?).to(&value_term(value)?)),
    };
    Some(if rest.is_empty() { first } else { b.to(&first).to(&comb(rest)?) })
}

pub fn is_first_order(program: &[Item]) -> bool {
    match program {
        [] => true,
        [Item::Quotation(body), Item::Instruction("dip"), rest @ ..] => {
            is_first_order(body) && is_first_order(rest)
        }
        [Item::Instruction("swap" | "zap" | "dup" | "apply"), rest @ ..] => is_first_order(rest),
        [item, rest @ ..] => item.is_opaque() && is_first_order(rest),
    }
}

/// No `*`, no subscript and no q.
pub fn is_plain(item: &Item) -> bool {
    match item {
        Item::Instruction(name) => *name != "*",
        Item::Atom(name) => &**name != "q",
        Item::Result(f, x) => is_plain(f) && is_plain(x),
        Item::Quotation(body) => body.iter().all(is_plain),
        Item::Counted(..) => false,
    }
}
