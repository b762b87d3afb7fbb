//! The statements and the cases in the intermediate form, and each theorem's proof from its cases.

use std::sync::Arc;

use super::listing::Entry;
use super::{Case, Goal, Motive, Plan, Selection, Split, admissibility_lemma, shortcuts};
use crate::error::Error;
use crate::export::formal::ir::{
    Binder, Binding, Builtin, Connective, Declaration, Module, Name, Term,
};
use crate::export::formal::{Foundation, Relations, Store, Translation, names};
use crate::lang::{Form, Id, Sort};
use crate::rules::{Book, Condition, Kind, Mark, Rule};
use crate::syntax::Style;

/// A file for the user to complete.
pub(super) struct Skeleton {
    pub path: Vec<String>,
    pub imports: Vec<Vec<String>>,
    pub about: String,
    pub lemmas: Vec<Lemma>,
    /// The theorem's name, and its declaration with a proof from the lemmas.
    pub assembly: Option<(String, Declaration)>,
}

pub(super) struct Lemma {
    pub name: String,
    pub about: String,
    pub declaration: Declaration,
}

impl Lemma {
    /// How the comment above a case starts.
    pub const OPENING: &str = "Case ";

    fn new(name: String, about: &str, statement: Term, entry: &Entry) -> Lemma {
        let about = format!("{}{about}.{}", Lemma::OPENING, entry.status(&name).mark());
        let declaration = Declaration::Obligation { name: name.as_str().into(), statement };
        Lemma { name, about, declaration }
    }
}

/// The modules that hold definitions and statements, and the skeletons that import them.
pub(super) fn project(selection: &Selection) -> Result<(Vec<Module>, Vec<Skeleton>), Error> {
    let book = selection.book;
    let mut foundation = Foundation::new(book, &["generated"]);
    declare_statements(book, &foundation.relations, &mut foundation.store)?;
    foundation.finish_module(&["generated", "Statements"]);
    let common = foundation.paths();
    let Foundation { modules, mut store, relations, .. } = foundation;

    let mut files = names::Identifiers::of_files();
    let mut path =
        |name: &str| vec!["theorems".to_owned(), files.fresh("", &camel(name)).to_string()];
    let paths: Vec<_> =
        book.theorems().iter().map(|t| (&t.name, path(&names::theorem(t)))).collect();
    let path_of = |name: &String| paths.iter().find(|row| row.0 == name).map(|row| row.1.clone());
    let mut skeletons = Vec::new();
    for theorem in selection.with_lemmas() {
        let plan = Plan::new(book, theorem);
        let mut writer = Writer::new(&plan, &relations, &mut store);
        let (lemmas, assembly) = writer.lemmas(&Entry::of(&plan, book, Style::Ascii));
        skeletons.push(Skeleton {
            path: path_of(&theorem.name).unwrap_or_default(),
            imports: common
                .iter()
                .cloned()
                .chain(theorem.uses.iter().filter_map(path_of))
                .collect(),
            about: cited(&theorem.name, &theorem.source),
            lemmas,
            assembly,
        });
    }
    if selection.has_admissibility {
        let about = "Each shortcut rule holds of the relation that lacks the shortcuts".to_owned();
        let (path, lemmas) = (path(super::ADMISSIBILITY), admissibility(book));
        skeletons.push(Skeleton { path, imports: common, about, lemmas, assembly: None });
    }
    Ok((modules, skeletons))
}

fn declare_statements(book: &Arc<Book>, all: &Relations, store: &mut Store) -> Result<(), Error> {
    let mut variants = Vec::new();
    for theorem in book.theorems() {
        let plan = Plan::new(book, theorem);
        if plan.book.instructions() != book.instructions() {
            return Err(Error::message(format!(
                "{} is stated under a variant that adds an instruction; give that file to --rules",
                theorem.name
            )));
        }
        let mut writer = Writer::new(&plan, all, store);
        if let Some(variant) = theorem.under.as_ref().filter(|name| !variants.contains(name)) {
            variants.push(variant);
            let about = format!("The relations that differ under {variant}.rules.");
            writer.relations.redeclare(writer.store, about);
        }
        let parts = theorem.parts.iter().map(|part| writer.closed(&Goal::of(part)));
        let statement = Connective::And.join(parts);
        state(store, &names::theorem(theorem), cited(&theorem.name, &theorem.source), statement);
    }
    let roots: Vec<Form> = shortcuts(book).map(|rule| rule.conclusion.form).collect();
    let core = Relations::keeping(book, |rule| rule.mark != Some(Mark::Shortcut));
    let core = core.apart_from(all, &roots, "Core".to_owned());
    core.redeclare(store, "The relations without their shortcut rules.".to_owned());
    for rule in shortcuts(book) {
        let forms = rule.requirements().into_iter().map(|need| need.test.form);
        let table = core.parameters(forms.chain([rule.conclusion.form]));
        let statement = Binding::Forall.over(table, core.statement(store, rule));
        state(store, &admissibility_lemma(rule), format!("{} is admissible", rule.name), statement);
    }
    Ok(())
}

fn state(store: &mut Store, name: &str, about: String, statement: Term) {
    let definition = Declaration::constant(statement_of(name), Builtin::Prop.into(), statement);
    store.declarations.extend([Declaration::Comment(about + "."), definition]);
}

fn statement_of(name: &str) -> Name {
    format!("{name}_statement").into()
}

fn admissibility(book: &Book) -> Vec<Lemma> {
    let entry = Entry::admissibility(book, Style::Ascii);
    let lemma = |rule: &Rule| {
        let name = admissibility_lemma(rule);
        Lemma::new(name.clone(), &rule.name, Term::name(statement_of(&name)), &entry)
    };
    shortcuts(book).map(lemma).collect()
}

fn cited(name: &str, source: &str) -> String {
    if source.is_empty() { name.to_owned() } else { format!("{name} ({source})") }
}

/// `q_normal_form` as `QNormalForm`.
fn camel(name: &str) -> String {
    name.split('_').map(capitalized).collect()
}

fn capitalized(word: &str) -> String {
    let (first, rest) = word.split_at(word.len().min(1));
    first.to_uppercase() + rest
}

/// Writes the formulas of one theorem.
struct Writer<'a> {
    plan: &'a Plan<'a>,
    relations: Relations<'a>,
    store: &'a mut Store,
    translation: Translation,
}

impl<'a> Writer<'a> {
    fn new(plan: &'a Plan, all: &Relations, store: &'a mut Store) -> Self {
        let mut relations = Relations::of(&plan.book);
        relations.arena = &plan.arena;
        if let Some(variant) = &plan.theorem.under {
            // Theorems under one variant share its namespace, so it holds what any of them needs.
            let sharing = plan.book.theorems().iter().filter(|t| t.under == plan.theorem.under);
            let roots: Vec<Form> = sharing.flat_map(super::forms).collect();
            relations = relations.apart_from(all, &roots, capitalized(&variant.replace('-', "_")));
        }
        Writer { plan, relations, store, translation: Translation::default() }
    }

    fn lemmas(&mut self, entry: &Entry) -> (Vec<Lemma>, Option<(String, Declaration)>) {
        let plan = self.plan;
        let name = names::theorem(plan.theorem);
        let statement = Term::name(statement_of(&name));
        if plan.theorem.kind == Kind::Erratum {
            let denial = Lemma::new(name, "", Builtin::Not.of([statement]), entry);
            let about = "The statement is false: this needs a counterexample.".to_owned();
            return (vec![Lemma { about, ..denial }], None);
        }
        let (mut lemmas, mut proofs) = (Vec::new(), Vec::new());
        for (part, split) in plan.theorem.parts.iter().zip(&plan.splits) {
            for case in &split.cases {
                let rule = case.rule.map(|id| plan.book.rule(id));
                let about = rule.map_or("without induction".into(), |r| cited(&r.name, &r.source));
                lemmas.push(Lemma::new(case.name.clone(), &about, self.case(split, case), entry));
            }
            proofs.push(match (&split.motive, part.induction) {
                (Some(motive), Some(at)) => self.assembled(&Goal::of(part), at, motive, split),
                _ => Term::name(split.cases[0].name.as_str()),
            });
        }
        let proof = Term::all(proofs);
        let theorem = Declaration::Theorem { name: name.as_str().into(), statement, proof };
        (lemmas, Some((name, theorem)))
    }

    fn propositions(&mut self, conditions: &[Condition]) -> Vec<Term> {
        let one =
            |condition| self.relations.proposition(self.store, &mut self.translation, condition);
        conditions.iter().map(one).collect()
    }

    fn object(&mut self, pattern: Id, sort: Sort) -> Term {
        let object = self.translation.object(self.store, &self.plan.arena, pattern, sort);
        self.store.readable(object)
    }

    fn closed(&mut self, goal: &Goal) -> Term {
        self.goal(goal, None)
    }

    /// The table is quantified here, unless it is a parameter of the relation followed.
    fn universals(&self, goal: &Goal, followed: Option<Form>) -> Vec<Binder> {
        let is_fixed = followed.is_some_and(|form| self.relations.needs_table(form));
        let table = self.relations.parameters(goal.forms().into_iter().filter(|_| !is_fixed));
        [table, self.relations.binders(&goal.universals)].concat()
    }

    fn goal(&mut self, goal: &Goal, followed: Option<Form>) -> Term {
        let mut parts = Vec::new();
        for &(index, pattern, sort) in &goal.equations {
            parts.push(self.object(index, sort).equals(self.object(pattern, sort)));
        }
        parts.extend(self.propositions(&goal.hypotheses));
        // Each alternative binds only its own existentials.
        let alternatives = goal.alternatives.iter().map(|all| {
            let used = self.plan.arena.reachable(all.iter().flat_map(|c| c.test.args), |_| true);
            let own =
                Vec::from_iter(goal.existentials.iter().copied().filter(|v| used.contains(v)));
            let body = Connective::And.join(self.propositions(all));
            Binding::Exists.over(self.relations.binders(&own), body)
        });
        parts.push(Connective::Or.join(alternatives));
        Binding::Forall.over(self.universals(goal, followed), Connective::Implies.join(parts))
    }

    fn case(&mut self, split: &Split, case: &Case) -> Term {
        let followed = split.motive.as_ref().map(|motive| motive.followed.form);
        let (variables, given) = self.plan.given(case);
        let binders = [self.relations.parameters(followed), self.relations.binders(variables)];
        let mut parts = self.propositions(&given);
        let goals = case.induction_hypotheses.iter().chain([&case.goal]);
        parts.extend(goals.map(|goal| self.goal(goal, followed)));
        Binding::Forall.over(binders.concat(), Connective::Implies.join(parts))
    }

    /// The proof of `whole` by induction on its hypothesis numbered `at`.
    fn assembled(&mut self, whole: &Goal, at: usize, motive: &Motive, split: &Split) -> Term {
        let form = motive.followed.form;
        let hypotheses = (1..=whole.hypotheses.len()).map(|n| Binder::untyped(format!("given{n}")));
        let hypotheses: Vec<Binder> = hypotheses.collect();
        let mut others: Vec<Term> = hypotheses.iter().map(Binder::term).collect();
        let arguments = motive.followed.arguments().map(|(id, sort)| self.object(id, sort));
        let mut subject: Vec<Term> = arguments.chain([others.remove(at)]).collect();
        subject.extend(self.universals(&motive.goal, Some(form)).iter().map(Binder::term));
        for &(_, pattern, sort) in &motive.goal.equations {
            subject.push(Builtin::Refl.of([Term::name(sort.name()), self.object(pattern, sort)]));
        }
        subject.extend(others);
        let table = self.relations.parameters([form]);
        let case = |at: usize, given| {
            Term::call(split.cases[at].name.as_str(), table.iter().map(Binder::term).chain(given))
        };
        let motive = (self.relations.binders(&motive.indices), self.goal(&motive.goal, Some(form)));
        let induction = self.relations.induction(form, motive, subject, case);
        Binding::Fun.over([self.universals(whole, None), hypotheses].concat(), induction)
    }
}
