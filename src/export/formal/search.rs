//! Refutation by a search that fails.
//!
//! A relation whose rules follow the shape of their first argument becomes a function that tries
//! every rule, with a lemma that it misses no derivation. What the function cannot follow, it takes
//! to be possible. Where it computes to `false`, no derivation exists.

use super::Foundation;
use super::evaluate::Definitions;
use super::ir::{Binder, Binding, Builtin, Connective, Declaration, Definition, Head, Name, Term};
use super::relations::{Relations, premise};
use super::runs;
use super::store::{Object, READABLE, Shape, Store};
use super::translate::Translation;
use crate::lang::{Closure, Form, Judgment};
use crate::rules::{Condition, Rule};

/// The relations that have a search, and the definitions needed to run one.
#[derive(Clone, Default)]
pub(super) struct Searchable {
    pub forms: Vec<Form>,
    pub definitions: Definitions,
}

struct Searches<'a> {
    relations: &'a Relations<'a>,
    store: &'a mut Store,
    forms: Vec<Form>,
    /// The searches that the rules of the present family call.
    called: Vec<Form>,
}

/// What is left of the search along one rule, and the proof that it succeeds on that rule.
struct Rest {
    search: Term,
    proof: Term,
}

/// Adds a module with a search for each relation that `roots` may need and that can have one.
pub(super) fn add_module(foundation: &mut Foundation, roots: &[Form]) -> Searchable {
    let Foundation { relations, store, reader, .. } = foundation;
    store.declarations.extend(reader.searching());
    let mut searches = Searches { relations, store, forms: Vec::new(), called: Vec::new() };
    for family in relations.families(|form| roots.iter().any(|&root| relations.reaches(root, form)))
    {
        if let [star @ Form::Reduce(arrow, Closure::Star)] = family[..] {
            let step = Form::Reduce(arrow, Closure::Step);
            let lemma = searches
                .forms
                .contains(&step)
                .then(|| runs::backwards(relations, searches.store, arrow));
            if let Some(lemma) = lemma.flatten() {
                searches.store.declarations.extend([lemma].into_iter().chain(reader.runs(arrow)));
                searches.forms.push(star);
            }
        } else if family.iter().all(|&form| searches.can_follow(form)) {
            searches.family(&family);
        }
    }
    let mut searchable = Searchable { forms: searches.forms, ..Searchable::default() };
    if !searchable.forms.is_empty() {
        foundation.finish_module(&["Refutation"]);
        foundation
            .modules
            .iter()
            .for_each(|module| searchable.definitions.learn(&module.declarations));
    }
    foundation.store.declarations.clear();
    searchable
}

/// Whether the search finds something. A relation of two arguments also takes what is wanted.
pub(super) fn finds(form: Form, fuel: Term, arguments: Vec<Term>) -> Term {
    Term::call("any", [attempts(form, fuel, arguments)])
}

/// Takes a judgment's arguments and derivation, and then what is wanted and that it is found.
pub(super) fn completeness(form: Form, fuel: Term, arguments: Vec<Term>) -> Term {
    Term::call(format!("search_{}_complete", form.name()), [fuel].into_iter().chain(arguments))
}

fn attempts(form: Form, fuel: Term, arguments: Vec<Term>) -> Term {
    Term::call(format!("search_{}", form.name()), [fuel].into_iter().chain(arguments))
}

fn count(number: usize) -> Term {
    (1..number)
        .fold(Term::construct("count", "one", []), |n, _| Term::construct("count", "succ", [n]))
}

fn less() -> Term {
    Term::name("less")
}

fn fuel() -> Term {
    Term::construct("count", "succ", [less()])
}

fn listed(answers: Vec<Term>) -> Term {
    let none = Term::construct("attempts", "no_attempt", []);
    answers
        .into_iter()
        .rfold(none, |others, one| Term::construct("attempts", "attempt", [one, others]))
}

fn is_true(term: Term) -> Term {
    term.equals(Term::boolean(true))
}

/// The parameters of one relation's search.
struct Signature {
    form: Form,
    /// The input, and the output if there is one.
    sides: Vec<Binder>,
    /// The test that an output must pass.
    wanted: Option<Binder>,
}

impl Signature {
    fn of(form: Form) -> Signature {
        let sorts = || form.sorts().iter().map(|sort| Term::name(sort.name()));
        let sides = ["input", "output"].into_iter().zip(sorts());
        let test =
            sorts().nth(1).map(|sort| Connective::Implies.join([sort, Builtin::Bool.into()]));
        Signature {
            form,
            sides: sides.map(|(name, sort)| Binder::new(name, sort)).collect(),
            wanted: test.map(|test| Binder::new("wanted", test)),
        }
    }

    fn inputs(&self) -> Vec<Binder> {
        self.sides[..1].iter().chain(&self.wanted).cloned().collect()
    }

    /// That the search succeeds, if the output is wanted.
    fn succeeds(&self, fuel: Term) -> Term {
        let found = self.sides.get(1).map(|output| is_true(Term::call("wanted", [output.term()])));
        let finds =
            is_true(finds(self.form, fuel, self.inputs().iter().map(Binder::term).collect()));
        let implication = Connective::Implies.join(found.into_iter().chain([finds]));
        Binding::Forall.over(Vec::from_iter(self.wanted.clone()), implication)
    }

    fn search(&self, answers: Vec<Term>) -> Definition {
        let name = format!("search_{}", self.form.name());
        let bodies = [listed(vec![Term::boolean(true)]), listed(answers)];
        by_fuel(name, &self.inputs(), Term::name("attempts"), bodies)
    }

    /// `proofs` has one proof for each rule.
    fn lemma(&self, relations: &Relations, proofs: &[Term]) -> Definition {
        let extras = self.wanted.iter().flat_map(|_| ["wanted", "found"]).map(Binder::untyped);
        let extras: Vec<Binder> = extras.collect();
        let subject = [&self.sides[..], &[Binder::untyped("derivation")]].concat();
        let induction = relations.induction(
            self.form,
            (self.sides.clone(), self.succeeds(fuel())),
            subject.iter().map(Binder::term).collect(),
            |at, _| Binding::Fun.over(extras.clone(), proofs[at].clone()),
        );
        let trivially = Binding::Fun.over(extras, Term::computed(true));
        let bodies = [trivially, induction].map(|body| Binding::Fun.over(subject.clone(), body));
        let judgment = Term::call(self.form.name(), self.sides.iter().map(Binder::term));
        let statement = Connective::Implies.join([judgment, self.succeeds(Term::name("fuel"))]);
        let statement = Binding::Forall.over(self.sides.clone(), statement);
        let name = format!("search_{}_complete", self.form.name());
        Definition { is_proof: true, ..by_fuel(name, &[], statement, bodies) }
    }
}

/// A definition with one body for when the fuel has run out, and one for when `less` is left.
fn by_fuel(name: String, inputs: &[Binder], ty: Term, [none, some]: [Term; 2]) -> Definition {
    let arms = vec![(vec![count(1)], none), (vec![fuel()], some)];
    Definition {
        name: name.into(),
        is_proof: false,
        parameters: [&[Binder::new("fuel", Term::name("count"))], inputs].concat(),
        shrinks: None,
        ty,
        body: Term::Match(vec![Term::name("fuel")], arms),
    }
}

impl Searches<'_> {
    fn objects(&mut self, judgment: &Judgment) -> Vec<Object> {
        Translation::default().arguments(self.store, self.relations.arena, judgment)
    }

    fn terms(&mut self, judgment: &Judgment) -> Vec<Term> {
        self.objects(judgment).into_iter().map(|object| self.store.readable(object)).collect()
    }

    fn can_follow(&mut self, form: Form) -> bool {
        let has_one_input = matches!((form.sorts(), form.outputs()), ([_], _) | ([_, _], [1]));
        let relations = self.relations;
        has_one_input
            && !relations.needs_table(form)
            && relations.rules(form).iter().all(|rule| {
                let input = self.objects(&rule.conclusion)[0];
                self.with_pattern(input, &[]).is_some()
            })
    }

    /// `known` with the variables of `pattern`, if it is made of constructors and new variables.
    fn with_pattern(&self, pattern: Object, known: &[Name]) -> Option<Vec<Name>> {
        let entry = Some(&self.store[pattern]).filter(|entry| entry.size <= READABLE)?;
        match &entry.shape {
            Shape::Variable(name) => {
                (!known.contains(name)).then(|| [known, std::slice::from_ref(name)].concat())
            }
            Shape::Append | Shape::Other(Head::Name(_)) => None,
            _ => entry
                .children
                .iter()
                .try_fold(known.to_vec(), |known, &c| self.with_pattern(c, &known)),
        }
    }

    fn is_fixed(&self, object: Object, known: &[Name]) -> bool {
        match &self.store[object] {
            entry if entry.size > READABLE => false,
            entry => match &entry.shape {
                Shape::Variable(name) => known.contains(name),
                _ => entry.children.iter().all(|&child| self.is_fixed(child, known)),
            },
        }
    }

    fn matching(&mut self, examined: &str, pattern: Object, then: Term) -> Term {
        let mut arms = vec![(vec![self.store.readable(pattern)], then)];
        if !matches!(self.store[pattern].shape, Shape::Variable(_)) {
            arms.push((vec![Term::name("_")], Term::boolean(false)));
        }
        Term::Match(vec![Term::name(examined)], arms)
    }

    fn family(&mut self, family: &[Form]) {
        self.forms.extend(family);
        self.called.clear();
        let groups: (Vec<_>, Vec<_>) = family.iter().map(|&form| self.relation(form)).unzip();
        let is_recursive = self.called.iter().any(|form| family.contains(form));
        for mut group in <[Vec<Definition>; 2]>::from(groups) {
            if is_recursive {
                group.iter_mut().for_each(|one| one.shrinks = Some("fuel".into()));
                self.store.declarations.push(Declaration::Definitions(group));
            } else {
                let apart = group.into_iter().map(|one| Declaration::Definitions(vec![one]));
                self.store.declarations.extend(apart);
            }
        }
    }

    /// The search for one relation, and the lemma that it is complete.
    fn relation(&mut self, form: Form) -> (Definition, Definition) {
        let signature = Signature::of(form);
        let rules = (1..).zip(self.relations.rules(form));
        let (answers, proofs): (Vec<_>, Vec<_>) =
            rules.map(|(number, rule)| self.rule(number, rule)).unzip();
        (signature.search(answers), signature.lemma(self.relations, &proofs))
    }

    /// The attempt at one rule, and the proof that the whole search succeeds on its conclusion.
    fn rule(&mut self, number: usize, rule: &Rule) -> (Term, Term) {
        // Side conditions go first: they are what stops some rules from recurring for ever.
        let mut needs: Vec<_> = (1..).zip(rule.requirements()).collect();
        needs.rotate_left(rule.premises.len());
        let conclusion = self.objects(&rule.conclusion);
        let known = self.with_pattern(conclusion[0], &[]).unwrap_or_default();
        let rest = self.rest(needs, &known, conclusion.get(1).copied());
        let mut arguments = vec![self.store.readable(conclusion[0])];
        arguments.extend(conclusion.get(1).map(|_| Term::name("wanted")));
        let all = attempts(rule.conclusion.form, fuel(), arguments);
        let proof = Term::call("nth_any", [count(number), all, rest.proof]);
        (self.matching("input", conclusion[0], rest.search), proof)
    }

    fn is_ready(&mut self, need: &Judgment, known: &[Name]) -> bool {
        let objects = self.objects(need);
        match need.form {
            Form::Test(_) => objects.iter().all(|&object| self.is_fixed(object, known)),
            form => self.forms.contains(&form) && self.is_fixed(objects[0], known),
        }
    }

    /// Follows those of the numbered `needs` whose inputs become known.
    fn rest(
        &mut self,
        mut needs: Vec<(usize, Condition)>,
        known: &[Name],
        output: Option<Object>,
    ) -> Rest {
        let Some(at) = needs.iter().position(|need| self.is_ready(&need.1.test, known)) else {
            return match output.filter(|&output| self.is_fixed(output, known)) {
                Some(output) => Rest {
                    search: Term::call("wanted", [self.store.readable(output)]),
                    proof: Term::name("found"),
                },
                None => Rest { search: Term::boolean(true), proof: Term::computed(true) },
            };
        };
        let (number, Condition { holds, test }) = needs.remove(at);
        self.called.push(test.form);
        let (form, arguments, given) = (test.form, self.terms(&test), Term::name(premise(number)));
        let (check, passes) = match (form, &self.objects(&test)[..]) {
            (Form::Test(_), _) if holds => (Term::call(form.name(), arguments), given),
            (Form::Test(_), _) => {
                let check = Term::call(form.name(), arguments);
                (Builtin::Flip.of([check.clone()]), Term::call("flip_true", [check, given]))
            }
            (_, &[_, pattern]) => {
                let more = self.with_pattern(pattern, known);
                let Rest { mut search, proof } =
                    self.rest(needs, more.as_deref().unwrap_or(known), output);
                if more.is_some() {
                    search = self.matching("answer", pattern, search);
                }
                let answer = Binder::new("answer", Term::name(form.sorts()[1].name()));
                let wanted = Binding::Fun.over(vec![answer], search);
                return Rest {
                    search: finds(form, less(), vec![arguments[0].clone(), wanted.clone()]),
                    proof: completeness(
                        form,
                        less(),
                        [arguments, vec![given, wanted, proof]].concat(),
                    ),
                };
            }
            _ => (
                finds(form, less(), arguments.clone()),
                completeness(form, less(), [arguments, vec![given]].concat()),
            ),
        };
        let rest = self.rest(needs, known, output);
        Rest {
            search: Builtin::And.of([check.clone(), rest.search.clone()]),
            proof: Term::call("both_true", [check, rest.search, passes, rest.proof]),
        }
    }
}
