//! The declarations that no rule changes, read from the `.def` files beside this one.

use pest::Parser;
use pest::iterators::Pair;
use rustc_hash::FxHashMap;

use super::ir::{
    Binder, Binding, Builtin, Connective, Constructor, Declaration, Definition, Head, Inductive,
    Name, Term,
};
use super::names;
use crate::lang::{Arrow, Closure, Form};
use crate::rules::Book;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/formal.pest"]
struct Grammar;

const BUILTINS: [(&str, Builtin); 12] = [
    ("Prop", Builtin::Prop),
    ("not", Builtin::Not),
    ("bool", Builtin::Bool),
    ("true", Builtin::True),
    ("false", Builtin::False),
    ("if", Builtin::If),
    ("and", Builtin::And),
    ("or", Builtin::Or),
    ("flip", Builtin::Flip),
    ("nat", Builtin::Nat),
    ("refl", Builtin::Refl),
    ("subst", Builtin::Subst),
];

/// Reads `.def` files, each of which may use the types of those before it.
#[derive(Default)]
pub(super) struct Reader {
    types: Vec<Vec<Inductive>>,
    type_of: FxHashMap<Name, Name>,
}

impl Reader {
    /// The objects that the book's rules speak of, and the side conditions on them.
    pub fn objects(&mut self, book: &Book) -> Vec<Declaration> {
        let instructions = book.instructions().into_iter();
        let instructions: Vec<_> =
            instructions.map(|id| names::instruction(book.arena(), id)).collect();
        self.read(&include_str!("objects.def").replace("INSTRUCTIONS", &instructions.join(" | ")))
    }

    /// The lemmas with which long proofs regroup sequences and look into them.
    pub fn sequences(&mut self) -> Vec<Declaration> {
        let kinds = [("program", "item", "eps"), ("expression", "part", "blank")];
        let texts = kinds.map(|(list, item, empty)| {
            let template = include_str!("sequences.def");
            template.replace("LIST", list).replace("ITEM", item).replace("EMPTY", empty)
        });
        self.read(&(texts.concat() + include_str!("words.def")))
    }

    /// What every refutation by search rests on.
    pub fn searching(&mut self) -> Vec<Declaration> {
        self.read(include_str!("search.def"))
    }

    /// The search for the runs of `arrow`, from the search for its steps.
    pub fn runs(&mut self, arrow: Arrow) -> Vec<Declaration> {
        let [step, star] = [Closure::Step, Closure::Star].map(|c| Form::Reduce(arrow, c).name());
        let text = include_str!("runs.def").replace("SORT", arrow.sort().name());
        self.read(&text.replace("STEP", &step).replace("STAR", &star))
    }

    fn read(&mut self, text: &str) -> Vec<Declaration> {
        let pairs = Grammar::parse(Rule::file, text).unwrap_or_else(|error| panic!("{error}"));
        let mut declarations = Vec::new();
        for pair in pairs {
            let text = || pair.clone().into_inner().as_str().to_owned();
            match pair.as_rule() {
                Rule::heading => declarations.push(Declaration::Heading(text())),
                Rule::comment => declarations.push(Declaration::Comment(text())),
                Rule::data => declarations.push(self.data(pair)),
                Rule::definitions => declarations.push(self.definitions(pair)),
                Rule::equality => declarations.extend(self.types.iter().map(|f| equality(f))),
                _ => {}
            }
        }
        declarations
    }

    fn data(&mut self, pair: Pair<Rule>) -> Declaration {
        let mut family = Vec::new();
        for inductive in pair.into_inner() {
            let name: Name = first(&inductive).as_str().into();
            let mut constructors = Vec::new();
            for constructor in inductive.into_inner().skip(1) {
                let [own, fields] = parts(constructor);
                let (own, fields) = (Name::from(own.as_str()), self.binders(fields));
                self.type_of.insert(own.clone(), name.clone());
                constructors.push(Constructor { name: own, note: None, fields, ty: None });
            }
            let ty = Builtin::Data.into();
            family.push(Inductive { name, parameters: Vec::new(), ty, constructors });
        }
        self.types.push(family.clone());
        Declaration::Inductives(family)
    }

    fn definitions(&self, pair: Pair<Rule>) -> Declaration {
        let is_proof = first(&pair).as_rule() == Rule::lemma;
        let definitions = pair.into_inner().skip(usize::from(is_proof)).map(|definition| {
            let [name, parameters, shrinks, ty, body] = parts(definition);
            Definition {
                name: name.as_str().into(),
                is_proof,
                parameters: self.binders(parameters),
                shrinks: shrinks.into_inner().next().map(|name| name.as_str().into()),
                ty: self.term(ty),
                body: self.term(body),
            }
        });
        Declaration::Definitions(definitions.collect())
    }

    fn binders(&self, pair: Pair<Rule>) -> Vec<Binder> {
        let mut binders = Vec::new();
        for group in pair.into_inner() {
            let mut names = group.into_inner();
            let ty = names.next_back().map(|ty| self.term(ty));
            binders.extend(names.map(|name| Binder { name: name.as_str().into(), ty: ty.clone() }));
        }
        binders
    }

    fn terms(&self, pair: Pair<Rule>) -> Vec<Term> {
        pair.into_inner().map(|term| self.term(term)).collect()
    }

    fn term(&self, pair: Pair<Rule>) -> Term {
        match pair.as_rule() {
            Rule::cases => {
                let examined = self.terms(first(&pair));
                let arms = pair.into_inner().skip(1).map(parts);
                Term::Match(examined, arms.map(|[a, b]| (self.terms(a), self.term(b))).collect())
            }
            Rule::function | Rule::universal => {
                let binding =
                    if pair.as_rule() == Rule::function { Binding::Fun } else { Binding::Forall };
                let [binders, body] = parts(pair);
                binding.over(self.binders(binders), self.term(body))
            }
            Rule::implication => Connective::Implies.join(self.terms(pair)),
            Rule::equation => Connective::Equals.join(self.terms(pair)),
            Rule::application => {
                Term::Apply(self.head(first(&pair).as_str()), self.terms(pair).split_off(1))
            }
            _ => Term::Apply(self.head(pair.as_str()), Vec::new()),
        }
    }

    fn head(&self, name: &str) -> Head {
        match (BUILTINS.iter().find(|row| row.0 == name), self.type_of.get(name)) {
            (Some(row), _) => Head::Builtin(row.1),
            (None, Some(of)) => Head::constructor(of, name),
            (None, None) => Head::Name(name.into()),
        }
    }
}

fn first<'a>(pair: &Pair<'a, Rule>) -> Pair<'a, Rule> {
    pair.clone().into_inner().next().expect("the grammar gives it a part")
}

fn parts<const N: usize>(pair: Pair<Rule>) -> [Pair<Rule>; N] {
    Vec::from_iter(pair.into_inner()).try_into().expect("the grammar fixes the number of parts")
}

fn type_name(field: &Binder) -> Option<&Name> {
    match &field.ty {
        Some(Term::Apply(Head::Name(name), _)) => Some(name),
        _ => None,
    }
}

/// `same_T` for each type T of the family.
fn equality(family: &[Inductive]) -> Declaration {
    let mut fields = family.iter().flat_map(|ty| &ty.constructors).flat_map(|c| &c.fields);
    let is_recursive = fields.any(|f| family.iter().any(|ty| type_name(f) == Some(&ty.name)));
    let definition = |ty: &Inductive| {
        let parameters = ["lhs", "rhs"].map(|side| Binder::new(side, Term::name(ty.name.clone())));
        let mut arms: Vec<_> = ty.constructors.iter().map(|c| same_fields(ty, c)).collect();
        if arms.len() > 1 {
            arms.push((vec![Term::name("_"); 2], Term::boolean(false)));
        }
        Definition {
            name: format!("same_{}", ty.name).into(),
            is_proof: false,
            shrinks: is_recursive.then(|| parameters[0].name.clone()),
            ty: Builtin::Bool.into(),
            body: Term::Match(parameters.iter().map(Binder::term).collect(), arms),
            parameters: parameters.into(),
        }
    };
    Declaration::Definitions(family.iter().map(definition).collect())
}

fn same_fields(ty: &Inductive, constructor: &Constructor) -> (Vec<Term>, Term) {
    let variable = |field: &Binder, side| Term::name(format!("{}{side}", field.name));
    let pattern = |side| {
        let variables = constructor.fields.iter().map(|field| variable(field, side));
        Term::construct(&ty.name, &constructor.name, variables)
    };
    let tests = constructor.fields.iter().rev().map(|field| {
        let sides = [1, 2].map(|side| variable(field, side));
        match type_name(field) {
            Some(name) => Term::call(format!("same_{name}"), sides),
            None => Builtin::SameNat.of(sides),
        }
    });
    let all = tests.reduce(|rest, test| Builtin::And.of([test, rest]));
    (vec![pattern(1), pattern(2)], all.unwrap_or(Term::boolean(true)))
}
