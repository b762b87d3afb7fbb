//! Figure 10, by textbook unification. The variables of a given type are constants.

use std::rc::Rc;

use super::compile::cbv;
use super::{Item, Object, Program, Term, Type};

#[derive(Clone, Default)]
pub struct Typing {
    solved: Vec<Option<Type>>,
    context: Vec<(Rc<str>, Type)>,
    infers_context: bool,
    named: u8,
}

/// A term's type, and the labels in its program from left to right.
pub type Typed = (Type, Vec<Type>);

impl Typing {
    pub fn new(context: &Object) -> Typing {
        match context {
            Object::Context(entries) => Typing { context: entries.clone(), ..Typing::default() },
            _ => Typing { infers_context: true, ..Typing::default() },
        }
    }

    fn fresh(&mut self) -> Type {
        self.solved.push(None);
        Type::Unknown(self.solved.len() - 1)
    }

    /// `given` with every solved unknown replaced.
    fn resolve(&self, given: &Type) -> Type {
        match given {
            Type::Arrow(parts) => Type::Arrow(Rc::new(parts.each_ref().map(|t| self.resolve(t)))),
            Type::Unknown(at) => {
                self.solved[*at].as_ref().map_or(given.clone(), |t| self.resolve(t))
            }
            _ => given.clone(),
        }
    }

    pub fn unify(&mut self, a: &Type, b: &Type) -> Option<()> {
        match (self.resolve(a), self.resolve(b)) {
            (a, b) if a == b => Some(()),
            (Type::Unknown(at), other) | (other, Type::Unknown(at)) => {
                (!occurs(at, &other)).then(|| self.solved[at] = Some(other))
            }
            (Type::Arrow(a), Type::Arrow(b)) => {
                (0..3).try_for_each(|at| self.unify(&a[at], &b[at]))
            }
            _ => None,
        }
    }

    fn basic(&mut self, letter: char) -> Typed {
        let [a, b, c, l, m, n] = &std::array::from_fn(|_| self.fresh());
        let (call, cons) = (&Type::Label("call"), &Type::Label("cons"));
        let to = |a: &Type, l: &Type, b: &Type| Type::arrow(a.clone(), l.clone(), b.clone());
        let (binary, last) = (&to(a, l, &to(b, m, c)), &to(a, call, c));
        let (given, labels) = match letter {
            'B' => (to(&to(b, l, c), cons, &to(&to(a, m, b), cons, last)), vec![m, l]),
            'C' => (to(binary, cons, &to(b, cons, last)), vec![l, m]),
            'W' => (to(&to(a, l, &to(a, m, c)), cons, last), vec![l, m]),
            'K' => (to(a, cons, &to(b, call, a)), vec![]),
            'I' => (to(a, call, a), vec![]),
            _ => (to(binary, cons, &to(&to(a, n, b), cons, last)), vec![n, l, m]),
        };
        (given, labels.into_iter().cloned().collect())
    }

    pub fn infer(&mut self, term: &Term) -> Option<Typed> {
        match term {
            Term::Basic(letter) => Some(self.basic(*letter)),
            Term::Atom(name) => {
                if self.infers_context {
                    let unknown = self.fresh();
                    self.context.push((name.clone(), unknown));
                }
                let (_, given) = self.context.iter().find(|entry| entry.0 == *name)?;
                Some((given.clone(), Vec::new()))
            }
            Term::App(function, argument) => {
                let (function, argument) = (self.infer(function)?, self.infer(argument)?);
                let (label, result) = (self.fresh(), self.fresh());
                self.unify(&function.0, &Type::arrow(argument.0, label.clone(), result.clone()))?;
                Some((result, [argument.1, function.1, vec![label]].concat()))
            }
        }
    }

    /// [`Typing::infer`], held to a type and a program where those are given.
    pub fn check(&mut self, term: &Term, given: &Object, program: &Object) -> Option<Typed> {
        let (inferred, labels) = self.infer(term)?;
        if let Object::Type(given) = given {
            self.unify(&inferred, given)?;
        }
        if let Object::Program(program) = program {
            let mut pairs = labels.iter().zip(labels_in(program));
            pairs.try_for_each(|(label, written)| self.unify(label, &written))?;
            (self.program(term, &labels) == *program).then_some(())?;
        }
        Some((inferred, labels))
    }

    /// The program of Figure 8 without subscripts, with a label for each `*`. A free one is `call`.
    pub fn program(&self, term: &Term, labels: &[Type]) -> Program {
        let mut labels = labels.iter().map(|label| match self.resolve(label) {
            Type::Label(name) => name,
            _ => "call",
        });
        relabel(&cbv(term), &mut labels)
    }

    /// Every way to settle those of the labels that are still free.
    pub fn choices(&self, labels: &[Type]) -> Vec<Typing> {
        let Some((label, rest)) = labels.split_first() else {
            return vec![self.clone()];
        };
        let choose = |name| {
            let mut typing = self.clone();
            typing.unify(label, &Type::Label(name)).map(|()| typing.choices(rest))
        };
        ["call", "cons"].into_iter().filter_map(choose).flatten().collect()
    }

    /// `given`, with its unknown types named from the left and its unknown labels set to `call`.
    pub fn principal(&mut self, given: &Type) -> Type {
        match self.resolve(given) {
            Type::Unknown(at) => {
                let name = char::from(b'a' + self.named).to_string();
                self.named += 1;
                self.solved[at] = Some(Type::Variable(name.into()));
            }
            Type::Arrow(parts) => {
                self.principal(&parts[0]);
                self.unify(&parts[1], &Type::Label("call"));
                self.principal(&parts[2]);
            }
            _ => {}
        }
        self.resolve(given)
    }
}

fn occurs(unknown: usize, within: &Type) -> bool {
    match within {
        Type::Arrow(parts) => parts.iter().any(|part| occurs(unknown, part)),
        other => *other == Type::Unknown(unknown),
    }
}

fn labels_in(program: &[Item]) -> Vec<Type> {
    let labels = |item: &Item| match item {
        Item::Instruction(name @ ("call" | "cons")) => vec![Type::Label(name)],
        Item::Quotation(body) => labels_in(body),
        _ => vec![],
    };
    program.iter().flat_map(labels).collect()
}

fn relabel(program: &[Item], labels: &mut dyn Iterator<Item = &'static str>) -> Program {
    let replace = |item: &Item| match item {
        Item::Instruction("*") => Item::Instruction(labels.next().expect("a label for each `*`")),
        Item::Quotation(body) | Item::Counted(body, _) => Item::Quotation(relabel(body, labels)),
        other => other.clone(),
    };
    program.iter().map(replace).collect()
}
