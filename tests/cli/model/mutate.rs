//! Small changes to objects, to turn a true judgment into a near miss.

use super::{Item, Judgment, Object, Part, Term, Type, parse};

/// Gives a number below its argument. Tests draw it from a seed, and the fuzzer from its input.
pub type Choose<'a> = &'a mut dyn FnMut(usize) -> usize;

/// Choices that the seed alone fixes.
pub fn seeded(seed: u64) -> impl FnMut(usize) -> usize {
    let mut random = fastrand::Rng::with_seed(seed);
    move |bound| random.u32(..bound as u32) as usize
}

pub fn pick<T: Clone>(options: &[T], choose: Choose) -> T {
    options[choose(options.len())].clone()
}

fn leaf(choose: Choose) -> Term {
    parse::term(pick(&["B", "C", "K", "W", "I", "S", "x", "y", "q"], choose))
}

fn term(old: &Term, choose: Choose) -> Term {
    match (old, choose(8)) {
        (_, 0) => old.to(&leaf(choose)),
        (_, 1) => leaf(choose).to(old),
        (Term::App(f, a), 2) => pick(&[a.to(f), (**f).clone(), (**a).clone()], choose),
        (Term::App(f, a), 3..=5) => term(f, choose).to(a),
        (Term::App(f, a), _) => f.to(&term(a, choose)),
        _ => leaf(choose),
    }
}

fn sequence<T: Clone>(old: &[T], new: T, change: fn(&T, Choose) -> T, choose: Choose) -> Vec<T> {
    let mut items = old.to_vec();
    let at = choose(old.len() + 1);
    match (old.get(at), choose(6)) {
        (None, _) | (_, 0) => items.insert(at, new),
        (_, 1) => items[at] = new,
        (_, 2) => drop(items.remove(at)),
        (_, 3) => items.swap(at, (at + 1) % old.len()),
        (Some(item), _) => items[at] = change(item, choose),
    }
    items
}

fn program(old: &[Item], choose: Choose) -> Vec<Item> {
    let items = parse::program("swap zap dup apply call dip cons * x y q f(x) [] []_1");
    sequence(old, pick(&items, choose), item, choose)
}

fn item(old: &Item, choose: Choose) -> Item {
    match (old, choose(3)) {
        (Item::Quotation(body), 0) => Item::Counted(body.clone(), 1),
        (Item::Quotation(body), _) => Item::Quotation(program(body, choose)),
        (Item::Counted(body, 1), 0) => Item::Quotation(body.clone()),
        (Item::Counted(body, _), 1) => Item::Counted(body.clone(), 1 + choose(3) as u32),
        (Item::Counted(body, count), _) => Item::Counted(program(body, choose), *count),
        (Item::Result(f, x), _) => Item::Result(f.clone(), item(x, choose).into()),
        (Item::Instruction("call"), _) => Item::Instruction("cons"),
        (Item::Instruction("cons"), _) => Item::Instruction("call"),
        (Item::Atom(_), 0 | 1) => Item::Atom(pick(&["x", "y", "q"], choose).into()),
        _ => Item::Quotation(vec![old.clone()]),
    }
}

fn expression(old: &[Part], choose: Choose) -> Vec<Part> {
    let words = ["i", "zap", "run", "dup", "cons", "cosp", "dip", "sip", "swap", "x", "y", "a"];
    let change = |old: &Part, choose: Choose| match old {
        Part::Quote(inner) => Part::Quote(expression(inner, choose)),
        word => Part::Quote(vec![word.clone()]),
    };
    sequence(old, Part::Word(pick(&words, choose).into()), change, choose)
}

fn type_(old: &Type, choose: Choose) -> Type {
    match (old, choose(4)) {
        (Type::Arrow(parts), at @ 0..=2) => {
            let mut parts = (**parts).clone();
            parts[at] = type_(&parts[at], choose);
            Type::Arrow(parts.into())
        }
        (Type::Label("call"), _) => Type::Label("cons"),
        (Type::Label(_), _) => Type::Label("call"),
        (_, 0) => Type::arrow(old.clone(), Type::Label("call"), old.clone()),
        _ => Type::Variable(pick(&["a", "b", "c"], choose).into()),
    }
}

impl Object {
    pub fn mutated(&self, choose: Choose) -> Object {
        match self {
            Object::Hole => Object::Hole,
            Object::Term(old) => Object::Term(term(old, choose)),
            Object::Program(old) => Object::Program(program(old, choose)),
            Object::Expression(old) => Object::Expression(expression(old, choose)),
            Object::Type(old) => Object::Type(type_(old, choose)),
            Object::Context(old) => {
                let mut entries = old.clone();
                if let Some(entry) = entries.get_mut(choose(old.len().max(1))) {
                    entry.1 = type_(&entry.1, choose);
                }
                Object::Context(entries)
            }
        }
    }
}

impl Judgment {
    /// The judgment with one argument changed. It may no longer be well sorted.
    pub fn mutated(&self, choose: Choose) -> Judgment {
        let at = choose(self.args.len());
        self.with(at, &[self.args[at].mutated(choose)])
    }
}
