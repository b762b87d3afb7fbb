//! The compilers of Figures 5 and 8, and the `cons call` optimization.

use super::parse::program;
use super::{Item, Program, Term};

pub fn cbn(term: &Term) -> Program {
    match term {
        Term::Basic('B') => program("[cons] dip call"),
        Term::Basic('C') => program("[swap] dip call"),
        Term::Basic('K') => program("[zap] dip call"),
        Term::Basic('W') => program("[dup] dip call"),
        Term::Basic('I') => program("call"),
        Term::Basic(_) => program("[[dup] dip swap [cons] dip] dip call"),
        Term::Atom(name) => vec![Item::Atom(name.clone())],
        Term::App(f, a) => [vec![Item::Quotation(cbn(a))], cbn(f)].concat(),
    }
}

pub fn cbv(term: &Term) -> Program {
    match term {
        Term::Basic('B') => program("[[*] dip *]_3"),
        Term::Basic('C') => program("[[swap] dip * *]_3"),
        Term::Basic('K') => program("[[zap] dip]_2"),
        Term::Basic('W') => program("[[dup] dip * *]_2"),
        Term::Basic('I') => program("[]_1"),
        Term::Basic(_) => program("[[[dup] dip swap [*] dip] dip * *]_3"),
        Term::Atom(name) => vec![Item::Atom(name.clone())],
        Term::App(f, a) => [cbv(a), cbv(f), program("*")].concat(),
    }
}

fn optimize_inside(item: &Item) -> Item {
    match item {
        Item::Quotation(body) => Item::Quotation(optimize(body)),
        Item::Counted(body, count) => Item::Counted(optimize(body), *count),
        Item::Result(f, x) => Item::Result(optimize_inside(f).into(), optimize_inside(x).into()),
        _ => item.clone(),
    }
}

pub fn optimize(items: &[Item]) -> Program {
    let (cons, call) = (Item::Instruction("cons"), Item::Instruction("call"));
    let leads_to_call = |at: usize| items[at..].iter().find(|&item| *item != cons) == Some(&call);
    let kept = (0..items.len()).filter(|&at| items[at] != cons || !leads_to_call(at));
    kept.map(|at| optimize_inside(&items[at])).collect()
}
