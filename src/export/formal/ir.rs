//! The intermediate form: inductive types, definitions by cases, and explicit proof terms.
//!
//! Terms are shallow, because large objects and long proofs are cut into named definitions, so
//! whatever reads them may recurse.

use std::rc::Rc;

/// A local or global name. A global in a namespace is written `Core.term_star`.
pub(crate) type Name = Rc<str>;

#[derive(Clone, Debug)]
pub(crate) enum Term {
    Apply(Head, Vec<Term>),
    Number(u32),
    Bind(Binding, Vec<Binder>, Box<Term>),
    /// Two or more operands, grouped to the right.
    Connect(Connective, Vec<Term>),
    /// The terms examined, then for each arm its patterns and its result.
    Match(Vec<Term>, Vec<(Vec<Term>, Term)>),
    Induction(Box<Induction>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Head {
    Name(Name),
    Constructor { of: Name, name: Name },
    Builtin(Builtin),
}

/// What both languages have in their preludes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Builtin {
    Data,
    Prop,
    Bool,
    True,
    False,
    /// `if condition then else`.
    If,
    And,
    Or,
    Flip,
    Nat,
    SameNat,
    Not,
    /// `refl type value`.
    Refl,
    /// `subst type motive from to equation proof`.
    Subst,
    /// A proof of a conjunction, from proofs of its two sides.
    Both,
    /// `unpack type property goal proof case`: the use of an existential.
    Unpack,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Binding {
    Forall,
    Exists,
    Fun,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Connective {
    Implies,
    Or,
    And,
    Equals,
}

#[derive(Clone, Debug)]
pub(crate) struct Binder {
    pub name: Name,
    /// `None` where the expected type gives it.
    pub ty: Option<Term>,
}

/// A proof by induction on a derivation.
#[derive(Clone, Debug)]
pub(crate) struct Induction {
    /// The relations that are declared together with the one followed, itself included.
    pub family: Vec<Member>,
    pub parameters: Vec<Term>,
    pub indices: Vec<Binder>,
    /// What is proved, in terms of `indices`.
    pub motive: Term,
    /// The indices' values, and then the derivation.
    pub subject: Vec<Term>,
}

#[derive(Clone, Debug)]
pub(crate) struct Member {
    pub relation: Name,
    pub arity: usize,
    pub is_followed: bool,
    pub branches: Vec<Branch>,
}

/// What an induction does for one rule.
#[derive(Clone, Debug)]
pub(crate) struct Branch {
    pub fields: Vec<(Name, Recursion)>,
    /// `None` for the rules of a relation that is not followed.
    pub proof: Option<Term>,
}

#[derive(Clone, Debug)]
pub(crate) enum Recursion {
    None,
    /// A premise of another relation of the family.
    Sibling,
    /// A premise of the relation followed, with the name of its induction hypothesis.
    Hypothesis(Name),
}

#[derive(Clone, Debug)]
pub(crate) struct Inductive {
    pub name: Name,
    pub parameters: Vec<Binder>,
    pub ty: Term,
    pub constructors: Vec<Constructor>,
}

#[derive(Clone, Debug)]
pub(crate) struct Constructor {
    pub name: Name,
    pub note: Option<String>,
    pub fields: Vec<Binder>,
    /// For a rule: its premises imply its conclusion.
    pub ty: Option<Term>,
}

#[derive(Clone, Debug)]
pub(crate) struct Definition {
    pub name: Name,
    pub is_proof: bool,
    pub parameters: Vec<Binder>,
    /// The parameter that shrinks, if the definition is recursive.
    pub shrinks: Option<Name>,
    pub ty: Term,
    pub body: Term,
}

#[derive(Clone, Debug)]
pub(crate) enum Declaration {
    Heading(String),
    /// Any text, about the next declaration.
    Comment(String),
    /// Any text that stands alone.
    Remark(String),
    /// Several if they are mutually recursive.
    Inductives(Vec<Inductive>),
    Definitions(Vec<Definition>),
    Theorem {
        name: Name,
        statement: Term,
        proof: Term,
    },
    /// A statement without a proof. Nothing else is ever admitted.
    Obligation {
        name: Name,
        statement: Term,
    },
    Namespace(Name, Vec<Declaration>),
}

/// One file.
#[derive(Clone, Debug)]
pub(crate) struct Module {
    /// Folders and the file's name, without its extension.
    pub path: Vec<String>,
    pub imports: Vec<Vec<String>>,
    /// Whether it may declare the same names as another module.
    pub is_apart: bool,
    pub declarations: Vec<Declaration>,
}

impl Term {
    pub fn name(name: impl Into<Name>) -> Term {
        Term::call(name, [])
    }

    pub fn call(name: impl Into<Name>, arguments: impl IntoIterator<Item = Term>) -> Term {
        Term::Apply(Head::Name(name.into()), arguments.into_iter().collect())
    }

    pub fn construct(of: &str, name: &str, arguments: impl IntoIterator<Item = Term>) -> Term {
        Term::Apply(Head::constructor(of, name), arguments.into_iter().collect())
    }

    pub fn boolean(value: bool) -> Term {
        if value { Builtin::True.into() } else { Builtin::False.into() }
    }

    pub fn equals(self, other: Term) -> Term {
        Term::Connect(Connective::Equals, vec![self, other])
    }

    /// The proof that a side condition computes to `value`.
    pub fn computed(value: bool) -> Term {
        Builtin::Refl.of([Builtin::Bool.into(), Term::boolean(value)])
    }

    /// The proof of a conjunction. There must be at least one part.
    pub fn all(proofs: Vec<Term>) -> Term {
        let proofs = proofs.into_iter().rev();
        proofs.reduce(|rest, first| Builtin::Both.of([first, rest])).expect("a part")
    }

    /// The number of names in it.
    pub fn weight(&self) -> usize {
        let total = |terms: &[Term]| terms.iter().map(Term::weight).sum::<usize>();
        match self {
            Term::Apply(_, parts) | Term::Connect(_, parts) => 1 + total(parts),
            Term::Bind(_, _, body) => 1 + body.weight(),
            Term::Number(_) | Term::Match(..) | Term::Induction(_) => 1,
        }
    }
}

impl Induction {
    pub fn followed(&self) -> &Member {
        self.family.iter().find(|member| member.is_followed).expect("one relation is followed")
    }
}

impl Head {
    pub fn constructor(of: &str, name: &str) -> Head {
        Head::Constructor { of: of.into(), name: name.into() }
    }
}

impl Builtin {
    pub fn of(self, arguments: impl IntoIterator<Item = Term>) -> Term {
        Term::Apply(Head::Builtin(self), arguments.into_iter().collect())
    }
}

impl From<Builtin> for Term {
    fn from(builtin: Builtin) -> Term {
        builtin.of([])
    }
}

impl Binding {
    pub fn over(self, binders: Vec<Binder>, body: Term) -> Term {
        match body {
            _ if binders.is_empty() => body,
            Term::Bind(inner, more, body) if inner == self => {
                Term::Bind(self, [binders, more].concat(), body)
            }
            _ => Term::Bind(self, binders, Box::new(body)),
        }
    }
}

impl Connective {
    /// There must be at least one operand.
    pub fn join(self, operands: impl IntoIterator<Item = Term>) -> Term {
        let mut operands: Vec<Term> = operands.into_iter().collect();
        if operands.len() == 1 { operands.remove(0) } else { Term::Connect(self, operands) }
    }
}

impl Binder {
    pub fn new(name: impl Into<Name>, ty: Term) -> Binder {
        Binder { name: name.into(), ty: Some(ty) }
    }

    pub fn untyped(name: impl Into<Name>) -> Binder {
        Binder { name: name.into(), ty: None }
    }

    pub fn term(&self) -> Term {
        Term::name(self.name.clone())
    }
}

impl Declaration {
    pub fn constant(name: Name, ty: Term, body: Term) -> Declaration {
        Declaration::plain(name, ty, body, false)
    }

    /// A named part of a proof.
    pub fn step(name: Name, statement: Term, proof: Term) -> Declaration {
        Declaration::plain(name, statement, proof, true)
    }

    fn plain(name: Name, ty: Term, body: Term, is_proof: bool) -> Declaration {
        let parameters = Vec::new();
        Declaration::Definitions(vec![Definition {
            name,
            is_proof,
            parameters,
            shrinks: None,
            ty,
            body,
        }])
    }
}
