//! The rule book as inductive types: one for each relation, with a constructor for each rule.

use rustc_hash::{FxHashMap, FxHashSet};

use super::ir::{
    Binder, Binding, Branch, Builtin, Connective, Constructor, Declaration, Induction, Inductive,
    Member, Name, Recursion, Term,
};
use super::names;
use super::store::Store;
use super::translate::Translation;
use crate::lang::{Arena, Form, Id, Node, Sort, Test};
use crate::rules::{Book, Condition, Rule};

/// The parameter that holds the `combinator` definitions.
const TABLE: &str = "defs";

/// A set of rules, and the names under which their relations are declared.
pub(crate) struct Relations<'a> {
    pub arena: &'a Arena,
    rules: FxHashMap<Form, Vec<&'a Rule>>,
    /// For each form, those that a derivation of it may pass through, itself included.
    reaches: FxHashMap<Form, FxHashSet<Form>>,
    with_table: FxHashSet<Form>,
    /// The relations that are declared anew, and their namespace.
    redeclared: (FxHashSet<Form>, String),
}

impl<'a> Relations<'a> {
    pub fn of(book: &'a Book) -> Self {
        Relations::keeping(book, |_| true)
    }

    pub fn keeping(book: &'a Book, keep: impl Fn(&Rule) -> bool) -> Self {
        let concluding = |form| book.concluding(form).iter().map(|&id| book.rule(id));
        let rules = Form::all().map(|form| (form, concluding(form).filter(|r| keep(r)).collect()));
        let mut relations = Relations {
            arena: book.arena(),
            rules: rules.collect(),
            reaches: FxHashMap::default(),
            with_table: FxHashSet::default(),
            redeclared: Default::default(),
        };
        for form in Form::all() {
            let reached = relations.reached_from(form);
            if [Test::Unfolds, Test::IsDefined].iter().any(|&t| reached.contains(&Form::Test(t))) {
                relations.with_table.insert(form);
            }
            relations.reaches.insert(form, reached);
        }
        relations
    }

    fn reached_from(&self, form: Form) -> FxHashSet<Form> {
        let (mut reached, mut pending) = (FxHashSet::default(), vec![form]);
        while let Some(form) = pending.pop() {
            if reached.insert(form) {
                let needs = self.rules(form).iter().flat_map(|rule| rule.requirements());
                pending.extend(needs.map(|need| need.test.form));
            }
        }
        reached
    }

    /// Moves into `namespace` the relations that `roots` need and whose meaning is not `base`'s.
    pub fn apart_from(mut self, base: &Relations, roots: &[Form], namespace: String) -> Self {
        let content = |relations: &Relations, form| {
            let rules = relations.rules(form).iter();
            Vec::from_iter(rules.map(|rule| (rule.requirements(), rule.conclusion)))
        };
        let changed = Form::all().filter(|&form| content(&self, form) != content(base, form));
        let changed: FxHashSet<Form> = changed.collect();
        let needed = roots.iter().flat_map(|root| &self.reaches[root]).copied();
        let differing = needed.filter(|form| !self.reaches[form].is_disjoint(&changed));
        self.redeclared = (differing.collect(), namespace);
        self
    }

    pub fn rules(&self, form: Form) -> &[&'a Rule] {
        &self.rules[&form]
    }

    /// The relations that are mutually inductive with `form`, itself included.
    fn family(&self, form: Form) -> Vec<Form> {
        Form::all()
            .filter(|&other| self.reaches(form, other) && self.reaches(other, form))
            .collect()
    }

    /// Whether a derivation of `from` may pass through `to`.
    pub fn reaches(&self, from: Form, to: Form) -> bool {
        self.reaches[&from].contains(&to)
    }

    pub fn name(&self, form: Form) -> Name {
        match &self.redeclared {
            (forms, namespace) if forms.contains(&form) => format!("{namespace}.{}", form.name()),
            _ => form.name(),
        }
        .into()
    }

    pub fn needs_table(&self, form: Form) -> bool {
        self.with_table.contains(&form)
    }

    /// The table's binder, if one of `forms` needs it.
    pub fn parameters(&self, forms: impl IntoIterator<Item = Form>) -> Vec<Binder> {
        let is_needed = forms.into_iter().any(|form| self.needs_table(form));
        Vec::from_iter(is_needed.then(|| Binder::new(TABLE, Term::name("table"))))
    }

    /// A judgment or side condition of a rule or a theorem, as a proposition.
    pub fn proposition(
        &self,
        store: &mut Store,
        meanings: &mut Translation,
        of: &Condition,
    ) -> Term {
        let arguments = meanings.arguments(store, self.arena, &of.test);
        let arguments = arguments.into_iter().map(|object| store.readable(object));
        let table = self.needs_table(of.test.form).then(|| Term::name(TABLE));
        let applied = Term::call(self.name(of.test.form), table.into_iter().chain(arguments));
        match of.test.form {
            Form::Test(_) => applied.equals(Term::boolean(of.holds)),
            _ => applied,
        }
    }

    pub fn binders(&self, metavariables: &[Id]) -> Vec<Binder> {
        let binder = |&id: &Id| {
            let sort = sort_of(self.arena, id);
            Binder::new(names::metavariable(self.arena.text(id)), Term::name(sort.name()))
        };
        metavariables.iter().map(binder).collect()
    }

    /// What the rule says.
    pub fn statement(&self, store: &mut Store, rule: &Rule) -> Term {
        let mut meanings = Translation::default();
        let conclusion = Condition { holds: true, test: rule.conclusion };
        let parts = rule.requirements().into_iter().chain([conclusion]);
        let parts = parts.map(|part| self.proposition(store, &mut meanings, &part));
        Binding::Forall.over(self.binders(&rule.metavariables), Connective::Implies.join(parts))
    }

    /// Declares every relation, each after those that it needs.
    pub fn declare(&self, store: &mut Store) {
        let declarations = self.inductives(store, |_| true);
        store.declarations.extend(declarations);
    }

    /// Declares the relations that [`Relations::apart_from`] has moved.
    pub fn redeclare(&self, store: &mut Store, about: String) {
        let (forms, namespace) = &self.redeclared;
        let inside = self.inductives(store, |form| forms.contains(&form));
        if !inside.is_empty() {
            let namespace = Declaration::Namespace(namespace.as_str().into(), inside);
            store.declarations.extend([Declaration::Comment(about), namespace]);
        }
    }

    /// The wanted relations, each family after those that it needs.
    pub fn families(&self, is_wanted: impl Fn(Form) -> bool) -> Vec<Vec<Form>> {
        let relations = Form::all().filter(|form| !matches!(form, Form::Test(_)));
        let mut waiting: Vec<Form> = relations.filter(|&form| is_wanted(form)).collect();
        let waits_for = |form, other| self.reaches(form, other) && !self.reaches(other, form);
        let mut families = Vec::new();
        while let Some(&ready) =
            waiting.iter().find(|&&f| !waiting.iter().any(|&g| waits_for(f, g)))
        {
            let family = self.family(ready);
            waiting.retain(|form| !family.contains(form));
            families.push(family);
        }
        families
    }

    fn inductives(&self, store: &mut Store, is_wanted: impl Fn(Form) -> bool) -> Vec<Declaration> {
        let declare = |family: Vec<Form>| {
            let spellings = family.iter().map(|form| form.template().replace('%', "_"));
            let comment = Declaration::Comment(Vec::from_iter(spellings).join("  and  "));
            let family = family.into_iter().map(|form| self.inductive(store, form));
            [comment, Declaration::Inductives(family.collect())]
        };
        self.families(is_wanted).into_iter().flat_map(declare).collect()
    }

    /// A proof of `motive` by induction on a derivation of `followed`. `case` proves it for a rule,
    /// given the rule's place, and its variables, premises and induction hypotheses.
    pub fn induction(
        &self,
        followed: Form,
        (indices, motive): (Vec<Binder>, Term),
        subject: Vec<Term>,
        case: impl Fn(usize, Vec<Term>) -> Term,
    ) -> Term {
        let member = |form: Form| {
            let branch = |(at, rule): (usize, &&Rule)| {
                let fields = self.fields(rule, followed);
                let hypotheses = fields.iter().filter_map(|field| match &field.1 {
                    Recursion::Hypothesis(name) => Some(name),
                    _ => None,
                });
                let names = fields.iter().map(|field| &field.0).chain(hypotheses);
                let proof =
                    (form == followed).then(|| case(at, names.cloned().map(Term::name).collect()));
                Branch { fields, proof }
            };
            Member {
                relation: self.name(form),
                arity: form.sorts().len(),
                is_followed: form == followed,
                branches: self.rules(form).iter().enumerate().map(branch).collect(),
            }
        };
        let family = self.family(followed).into_iter().map(member).collect();
        let parameters = self.parameters([followed]).iter().map(Binder::term).collect();
        Term::Induction(Box::new(Induction { family, parameters, indices, motive, subject }))
    }

    fn fields(&self, rule: &Rule, followed: Form) -> Vec<(Name, Recursion)> {
        let needs = (1..).zip(rule.requirements()).map(|(number, need)| {
            let recursion = match need.test.form {
                form if form == followed => Recursion::Hypothesis(hypothesis(number)),
                form if self.reaches(form, followed) => Recursion::Sibling,
                _ => Recursion::None,
            };
            (premise(number), recursion)
        });
        let variables = self.binders(&rule.metavariables).into_iter();
        variables.map(|binder| (binder.name, Recursion::None)).chain(needs).collect()
    }

    fn inductive(&self, store: &mut Store, form: Form) -> Inductive {
        let constructor = |rule: &&Rule| {
            let origin = [Some(rule.source.as_str()), rule.mark.map(|mark| mark.name())];
            let origin: Vec<_> = origin.into_iter().flatten().filter(|s| !s.is_empty()).collect();
            Constructor {
                name: names::rule(&rule.name).into(),
                note: (!origin.is_empty()).then(|| origin.join(", ")),
                fields: Vec::new(),
                ty: Some(self.statement(store, rule)),
            }
        };
        let sorts = form.sorts().iter().map(|sort| Term::name(sort.name()));
        Inductive {
            name: self.name(form),
            parameters: self.parameters([form]),
            ty: Connective::Implies.join(sorts.chain([Builtin::Prop.into()])),
            constructors: self.rules(form).iter().map(constructor).collect(),
        }
    }
}

/// In a case of an induction: the rule's premise or side condition with that number.
pub(super) fn premise(number: usize) -> Name {
    format!("premise{number}").into()
}

/// In a case of an induction: the hypothesis for the premise with that number.
pub(super) fn hypothesis(number: usize) -> Name {
    format!("ih{number}").into()
}

pub(crate) fn sort_of(arena: &Arena, metavariable: Id) -> Sort {
    match arena.node(metavariable) {
        Node::Meta(_, sort, _) => sort,
        node => unreachable!("{node:?} is not a metavariable"),
    }
}
