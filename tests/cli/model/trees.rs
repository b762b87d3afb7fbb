//! The objects of the three calculi, and their ASCII spelling.

use std::fmt::{self, Display, Formatter};
use std::rc::Rc;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    Basic(char),
    Atom(Rc<str>),
    App(Rc<Term>, Rc<Term>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Item {
    Instruction(&'static str),
    Atom(Rc<str>),
    Result(Rc<Item>, Rc<Item>),
    Quotation(Program),
    Counted(Program, u32),
}

pub type Program = Vec<Item>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    Word(Rc<str>),
    Quote(Expression),
}

pub type Expression = Vec<Part>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Variable(Rc<str>),
    Label(&'static str),
    /// The argument, the label and the result.
    Arrow(Rc<[Type; 3]>),
    /// A type or a label that inference has yet to find.
    Unknown(usize),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Object {
    Hole,
    Term(Term),
    Program(Program),
    Expression(Expression),
    Type(Type),
    Context(Vec<(Rc<str>, Type)>),
}

/// `form` is the judgment's spelling with a letter for each argument: `T` for a term, `P` a
/// program, `V` a value, `E` an expression, `Y` a type and `G` a context.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Judgment {
    pub form: &'static str,
    pub args: Vec<Object>,
}

impl Term {
    pub fn q() -> Term {
        Term::Atom("q".into())
    }

    pub fn to(&self, argument: &Term) -> Term {
        Term::App(Rc::new(self.clone()), Rc::new(argument.clone()))
    }

    /// The head and its arguments.
    pub fn spine(&self) -> (&Term, Vec<&Term>) {
        let Term::App(function, argument) = self else {
            return (self, Vec::new());
        };
        let (head, mut arguments) = function.spine();
        arguments.push(argument);
        (head, arguments)
    }

    pub fn leaves(&self) -> Vec<&Term> {
        match self {
            Term::App(function, argument) => [function.leaves(), argument.leaves()].concat(),
            leaf => vec![leaf],
        }
    }

    pub fn contains(&self, leaf: &Term) -> bool {
        self.leaves().contains(&leaf)
    }

    pub fn is_atom(&self) -> bool {
        matches!(self, Term::Atom(_))
    }

    pub fn is_closed(&self) -> bool {
        !self.leaves().into_iter().any(Term::is_atom)
    }

    /// `self{continuation/q}`.
    pub fn plug(&self, continuation: &Term) -> Term {
        match self {
            Term::App(f, a) => f.plug(continuation).to(&a.plug(continuation)),
            leaf if *leaf == Term::q() => continuation.clone(),
            leaf => leaf.clone(),
        }
    }
}

impl Item {
    pub fn is_value(&self) -> bool {
        !matches!(self, Item::Instruction(_))
    }

    pub fn is_opaque(&self) -> bool {
        matches!(self, Item::Atom(_) | Item::Result(..))
    }
}

impl Type {
    pub fn arrow(from: Type, label: Type, to: Type) -> Type {
        Type::Arrow(Rc::new([from, label, to]))
    }
}

impl Judgment {
    pub fn has_holes(&self) -> bool {
        self.args.contains(&Object::Hole)
    }

    /// Whether `answer` is this judgment with its holes filled.
    pub fn is_filled_by(&self, answer: &Judgment) -> bool {
        let fits = |(asked, given): (&Object, &Object)| asked == given || *asked == Object::Hole;
        self.form == answer.form && self.args.iter().zip(&answer.args).all(fits)
    }

    /// The same judgment with other arguments from `at` on.
    pub fn with(&self, at: usize, objects: &[Object]) -> Judgment {
        let mut changed = self.clone();
        changed.args[at..at + objects.len()].clone_from_slice(objects);
        changed
    }
}

fn spaced(items: &[impl Display]) -> String {
    Vec::from_iter(items.iter().map(ToString::to_string)).join(" ")
}

impl Display for Term {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match self {
            Term::Basic(letter) => write!(out, "{letter}"),
            Term::Atom(name) => write!(out, "{name}"),
            Term::App(f, a) if matches!(**a, Term::App(..)) => write!(out, "{f} ({a})"),
            Term::App(f, a) => write!(out, "{f} {a}"),
        }
    }
}

impl Display for Item {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match self {
            Item::Instruction(name) => write!(out, "{name}"),
            Item::Atom(name) => write!(out, "{name}"),
            Item::Result(function, argument) => write!(out, "{function}({argument})"),
            Item::Quotation(body) => write!(out, "[{}]", spaced(body)),
            Item::Counted(body, count) => write!(out, "[{}]_{count}", spaced(body)),
        }
    }
}

impl Display for Part {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match self {
            Part::Word(name) => write!(out, "{name}"),
            Part::Quote(body) => write!(out, "({})", spaced(body)),
        }
    }
}

impl Display for Type {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match self {
            Type::Variable(name) => write!(out, "{name}"),
            Type::Label(name) => write!(out, "{name}"),
            Type::Unknown(number) => write!(out, "?{number}"),
            Type::Arrow(parts) => match &**parts {
                [from @ Type::Arrow(_), label, to] => write!(out, "({from}) -{label}-> {to}"),
                [from, label, to] => write!(out, "{from} -{label}-> {to}"),
            },
        }
    }
}

impl Display for Object {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let text = match self {
            Object::Hole => "?".to_owned(),
            Object::Term(term) => term.to_string(),
            Object::Program(items) => spaced(items),
            Object::Expression(parts) => spaced(parts),
            Object::Type(given) => given.to_string(),
            Object::Context(entries) => {
                let entries = entries.iter().map(|(atom, given)| format!("{atom} : {given}"));
                Vec::from_iter(entries).join(", ")
            }
        };
        out.write_str(if text.is_empty() { "eps" } else { &text })
    }
}

impl Display for Judgment {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let mut args = self.args.iter();
        let mut form = self.form;
        if let (Some(rest), Object::Hole) = (form.strip_prefix("G |- "), &self.args[0]) {
            form = rest;
            args.next();
        }
        form.chars().try_for_each(|letter| match letter.is_ascii_uppercase() {
            true => write!(out, "{}", args.next().expect("an argument for each capital")),
            false => write!(out, "{letter}"),
        })
    }
}
