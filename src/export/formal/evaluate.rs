//! Runs a definition as Coq and Lean will, to learn whether a proof by computing would succeed.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::ir::{Binding, Builtin, Declaration, Definition, Head, Name, Term};

/// Past these a computation is given up. They bound our stack, and the time that a prover needs.
const STEPS: u32 = 100_000;
const DEPTH: u32 = 1_500;

#[derive(Clone)]
enum Value<'a> {
    Bool(bool),
    Number(u32),
    Constructed(&'a str, Rc<[Value<'a>]>),
    Function(&'a str, &'a Term, Rc<Scope<'a>>),
}

type Scope<'a> = Vec<(&'a str, Value<'a>)>;

#[derive(Clone, Default)]
pub(super) struct Definitions(FxHashMap<Name, Rc<Definition>>);

impl Definitions {
    pub fn learn(&mut self, declarations: &[Declaration]) {
        for declaration in declarations {
            if let Declaration::Definitions(group) = declaration {
                let computable = group.iter().filter(|definition| !definition.is_proof);
                self.0.extend(computable.map(|one| (one.name.clone(), Rc::new(one.clone()))));
            }
        }
    }

    pub fn computes_to_false(&self, term: &Term) -> bool {
        let mut machine = Machine { definitions: self, steps: 0, depth: 0 };
        matches!(machine.value(term, &Vec::new()), Some(Value::Bool(false)))
    }
}

struct Machine<'a> {
    definitions: &'a Definitions,
    steps: u32,
    depth: u32,
}

impl<'a> Machine<'a> {
    fn value(&mut self, term: &'a Term, scope: &Scope<'a>) -> Option<Value<'a>> {
        (self.steps, self.depth) = (self.steps + 1, self.depth + 1);
        let value = match term {
            _ if self.steps > STEPS || self.depth > DEPTH => None,
            Term::Number(number) => Some(Value::Number(*number)),
            Term::Apply(Head::Builtin(builtin), arguments) => {
                self.builtin(*builtin, arguments, scope)
            }
            Term::Apply(Head::Constructor { name, .. }, arguments) => {
                Some(Value::Constructed(name, self.values(arguments, scope)?.into()))
            }
            Term::Apply(Head::Name(name), arguments) => self.call(name, arguments, scope),
            Term::Bind(Binding::Fun, binders, body) if binders.len() == 1 => {
                Some(Value::Function(&binders[0].name, body, Rc::new(scope.clone())))
            }
            Term::Match(examined, arms) => self.cases(examined, arms, scope),
            _ => None,
        };
        self.depth -= 1;
        value
    }

    fn values(&mut self, terms: &'a [Term], scope: &Scope<'a>) -> Option<Vec<Value<'a>>> {
        terms.iter().map(|term| self.value(term, scope)).collect()
    }

    fn call(&mut self, name: &str, arguments: &'a [Term], scope: &Scope<'a>) -> Option<Value<'a>> {
        let mut values = self.values(arguments, scope)?;
        let Some((_, local)) = scope.iter().rfind(|local| local.0 == name) else {
            let definition = self.definitions.0.get(name)?;
            let names = definition.parameters.iter().map(|parameter| &*parameter.name);
            return self.value(&definition.body, &names.zip(values).collect());
        };
        match (local, values.pop()) {
            (Value::Function(parameter, body, outer), Some(value)) => {
                self.value(body, &outer.iter().cloned().chain([(*parameter, value)]).collect())
            }
            _ => Some(local.clone()),
        }
    }

    fn cases(
        &mut self,
        examined: &'a [Term],
        arms: &'a [(Vec<Term>, Term)],
        scope: &Scope<'a>,
    ) -> Option<Value<'a>> {
        let (values, mut inner) = (self.values(examined, scope)?, scope.clone());
        let (_, result) = arms.iter().find(|(patterns, _)| {
            inner.truncate(scope.len());
            all_fit(patterns, &values, &mut inner)
        })?;
        self.value(result, &inner)
    }

    fn builtin(
        &mut self,
        builtin: Builtin,
        arguments: &'a [Term],
        scope: &Scope<'a>,
    ) -> Option<Value<'a>> {
        let Some(first) = arguments.first() else {
            return Some(Value::Bool(builtin == Builtin::True));
        };
        match (builtin, self.value(first, scope)?) {
            (Builtin::Flip, Value::Bool(value)) => Some(Value::Bool(!value)),
            (Builtin::And, decided @ Value::Bool(false))
            | (Builtin::Or, decided @ Value::Bool(true)) => Some(decided),
            (Builtin::If, Value::Bool(false)) => self.value(&arguments[2], scope),
            (Builtin::And | Builtin::Or | Builtin::If, _) => self.value(&arguments[1], scope),
            (Builtin::SameNat, Value::Number(a)) => Some(Value::Bool(
                matches!(self.value(&arguments[1], scope)?, Value::Number(b) if a == b),
            )),
            _ => None,
        }
    }
}

fn all_fit<'a>(patterns: &'a [Term], values: &[Value<'a>], scope: &mut Scope<'a>) -> bool {
    patterns.iter().zip(values).all(|pair| match pair {
        (Term::Apply(Head::Name(name), _), value) => {
            scope.push((name, value.clone()));
            true
        }
        (Term::Apply(Head::Constructor { name, .. }, inner), Value::Constructed(found, fields)) => {
            **name == **found && all_fit(inner, fields, scope)
        }
        _ => false,
    })
}
