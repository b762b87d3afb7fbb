//! The obligations in the user's syntax, as text or JSON, compared with the standard book's.

use serde::Serialize;

use super::{ADMISSIBILITY, Case, Goal, Plan, Selection, admissibility_lemma, shortcuts};
use crate::export::formal::{Relations, names};
use crate::files::MARK;
use crate::lang::{Form, Id};
use crate::rules::{Book, Condition, Kind, Rule, citation};
use crate::syntax::{Printer, Style};
use crate::text::{pretty_json, printable};

#[derive(Serialize)]
pub(crate) struct Listing {
    about: &'static str,
    /// How the book differs from the standard one.
    rule_book: Option<String>,
    theorems: Vec<Entry>,
}

#[derive(Serialize)]
pub(super) struct Entry {
    name: String,
    source: String,
    kind: &'static str,
    /// One for each part.
    statement: Vec<String>,
    under: Option<String>,
    uses: Vec<String>,
    /// The hypotheses whose derivations the proof follows.
    induction: Vec<String>,
    cases: Vec<Obligation>,
    /// The standard book's cases that this book does not have.
    removed: Vec<String>,
    /// The changed rules that the statement depends on. They may break the proof of any case.
    affected_by: Vec<String>,
}

#[derive(Serialize, Default)]
struct Obligation {
    name: String,
    rule: Option<String>,
    status: Status,
    variables: Vec<String>,
    hypotheses: Vec<String>,
    induction_hypotheses: Vec<String>,
    goal: String,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Status {
    #[default]
    Unchanged,
    New,
    Changed,
}

impl Status {
    pub const MARKS: [&str; 3] = ["", " [new]", " [changed]"];

    pub fn mark(self) -> &'static str {
        Status::MARKS[self as usize]
    }
}

impl Listing {
    pub fn new(selection: &Selection, style: Style) -> Listing {
        let book = selection.book;
        let plans = selection.theorems.iter().map(|theorem| Plan::new(book, theorem));
        let mut theorems: Vec<_> = plans.map(|plan| Entry::of(&plan, book, style)).collect();
        theorems.extend(selection.has_admissibility.then(|| Entry::admissibility(book, style)));
        Listing { about: MARK, rule_book: book.notice(), theorems }
    }

    pub fn json(&self) -> String {
        pretty_json(self)
    }

    pub fn text(&self) -> String {
        let cases = || self.theorems.iter().flat_map(|entry| &entry.cases);
        let count = |status| cases().filter(|case| case.status == status).count();
        let mut summary = format!("obligations: {}", cases().count());
        if self.rule_book.is_some() {
            summary +=
                &format!(" ({} new, {} changed)", count(Status::New), count(Status::Changed));
        }
        let entries = self.theorems.iter().map(|entry| entry.lines().join("\n"));
        let blocks =
            self.rule_book.as_deref().map(printable).into_iter().chain(entries).chain([summary]);
        Vec::from_iter(blocks).join("\n\n") + "\n"
    }
}

impl Entry {
    pub fn of(plan: &Plan, book: &Book, style: Style) -> Entry {
        let (theorem, standard) = (plan.theorem, Book::standard());
        let words = Words(Printer::new(&plan.arena, style));
        let relations = Relations::of(&plan.book);
        let is_reached =
            |form| super::forms(theorem).iter().any(|&root| relations.reaches(root, form));
        let changed = book.changes().iter().map(|change| &change.0).filter(|name| {
            let rule = |book: &Book| book.find(name).map(|id| book.rule(id).conclusion.form);
            [rule(book), rule(&standard)].into_iter().flatten().any(is_reached)
        });
        let motives = plan.splits.iter().filter_map(|split| split.motive.as_ref());
        let entry = Entry {
            name: theorem.name.clone(),
            source: citation(&theorem.source, style),
            kind: theorem.kind.name(),
            statement: theorem.parts.iter().map(|part| words.goal(&Goal::of(part))).collect(),
            under: theorem.under.clone(),
            uses: theorem.uses.clone(),
            induction: motives.map(|motive| words.0.judgment(&motive.followed)).collect(),
            cases: obligations(plan, style),
            removed: Vec::new(),
            affected_by: changed.cloned().collect(),
        };
        let old = standard.theorems().iter().find(|old| old.name == theorem.name);
        entry.compared(old.map_or(Vec::new(), |old| obligations(&Plan::new(&standard, old), style)))
    }

    pub fn admissibility(book: &Book, style: Style) -> Entry {
        let cases = |book: &Book| {
            let words = Words(Printer::new(book.arena(), style));
            shortcuts(book).map(|rule| words.shortcut(rule)).collect()
        };
        let entry = Entry {
            name: ADMISSIBILITY.to_owned(),
            source: "the rule book".to_owned(),
            kind: Kind::Property.name(),
            statement: vec![
                "each shortcut rule holds of the relation without shortcuts".to_owned(),
            ],
            under: None,
            uses: Vec::new(),
            induction: Vec::new(),
            cases: cases(book),
            removed: Vec::new(),
            affected_by: Vec::new(),
        };
        entry.compared(cases(&Book::standard()))
    }

    fn compared(mut self, standard: Vec<Obligation>) -> Entry {
        for case in &mut self.cases {
            case.status = match standard.iter().find(|old| old.name == case.name) {
                None => Status::New,
                Some(old) if old.lines() != case.lines() => Status::Changed,
                Some(_) => Status::Unchanged,
            };
        }
        let names = standard.into_iter().map(|old| old.name);
        self.removed = names.filter(|name| self.cases.iter().all(|c| c.name != *name)).collect();
        self
    }

    pub fn status(&self, lemma: &str) -> Status {
        self.cases.iter().find(|case| case.name == lemma).map_or(Status::New, |case| case.status)
    }

    fn lines(&self) -> Vec<String> {
        let source =
            if self.source.is_empty() { String::new() } else { format!(" ({})", self.source) };
        let mut lines = vec![format!("{} {}{source}", self.kind, self.name)];
        lines.extend(self.statement.iter().map(|part| format!("  {part}")));
        let notes = [
            ("under the variant", self.under.as_slice()),
            ("by induction on", &self.induction),
            ("may use", &self.uses),
            ("depends on the changed rules", &self.affected_by),
            ("no longer needs", &self.removed),
        ];
        let notes = notes.into_iter().filter(|note| !note.1.is_empty());
        lines.extend(notes.map(|(label, list)| format!("  {label} {}", list.join(", "))));
        for case in &self.cases {
            lines.extend([String::new(), format!("  {}{}", case.name, case.status.mark())]);
            lines.extend(case.lines());
        }
        lines
    }
}

impl Obligation {
    fn lines(&self) -> Vec<String> {
        let line = |label: &str, text: &String| format!("    {label:<7} {text}");
        let variables = (!self.variables.is_empty()).then(|| self.variables.join(", "));
        let mut lines = Vec::from_iter(variables.map(|all| line("for all", &all)));
        lines.extend(self.hypotheses.iter().map(|text| line("given", text)));
        lines.extend(self.induction_hypotheses.iter().map(|text| line("IH", text)));
        lines.push(line("show", &self.goal));
        lines
    }
}

fn obligations(plan: &Plan, style: Style) -> Vec<Obligation> {
    let words = Words(Printer::new(&plan.arena, style));
    if plan.theorem.kind == Kind::Erratum {
        let parts = plan.theorem.parts.iter().map(|part| words.goal(&Goal::of(part)));
        let goal = format!("a counterexample to: {}", Vec::from_iter(parts).join("; also "));
        return vec![Obligation {
            name: names::theorem(plan.theorem),
            goal,
            ..Obligation::default()
        }];
    }
    plan.splits.iter().flat_map(|split| &split.cases).map(|case| words.case(plan, case)).collect()
}

/// Puts formulas into words.
struct Words<'a>(Printer<'a>);

impl Words<'_> {
    fn case(&self, plan: &Plan, case: &Case) -> Obligation {
        let (variables, given) = plan.given(case);
        Obligation {
            name: case.name.clone(),
            rule: case.rule.map(|id| plan.book.rule(id).name.clone()),
            status: Status::default(),
            variables: self.names(&[variables, &case.goal.universals].concat()),
            hypotheses: [self.conditions(&given), self.assumptions(&case.goal)].concat(),
            induction_hypotheses: case.induction_hypotheses.iter().map(|g| self.goal(g)).collect(),
            goal: self.conclusion(&case.goal),
        }
    }

    fn shortcut(&self, rule: &Rule) -> Obligation {
        Obligation {
            name: admissibility_lemma(rule),
            rule: Some(rule.name.clone()),
            variables: self.names(&rule.metavariables),
            hypotheses: self.conditions(&rule.requirements()),
            goal: self.0.judgment(&rule.conclusion),
            ..Obligation::default()
        }
    }

    fn names(&self, variables: &[Id]) -> Vec<String> {
        variables.iter().map(|&id| self.0.object(id)).collect()
    }

    fn conditions(&self, conditions: &[Condition]) -> Vec<String> {
        let words = |condition: &Condition| match (condition.test.form, condition.holds) {
            (Form::Test(_), false) => format!("not ({})", self.0.judgment(&condition.test)),
            _ => self.0.judgment(&condition.test),
        };
        conditions.iter().map(words).collect()
    }

    fn assumptions(&self, goal: &Goal) -> Vec<String> {
        let equations = goal.equations.iter().map(|&(a, b, _)| self.names(&[a, b]).join(" is "));
        equations.chain(self.conditions(&goal.hypotheses)).collect()
    }

    fn conclusion(&self, goal: &Goal) -> String {
        let alternatives = goal.alternatives.iter().map(|all| self.conditions(all).join(" and "));
        let some = prefixed(" for some ", &self.names(&goal.existentials), ", ", "");
        Vec::from_iter(alternatives).join(", or ") + &some
    }

    fn goal(&self, goal: &Goal) -> String {
        let all = prefixed("for all ", &self.names(&goal.universals), ", ", ": ");
        all + &prefixed("if ", &self.assumptions(goal), " and ", " then ") + &self.conclusion(goal)
    }
}

/// Nothing for an empty list.
fn prefixed(opening: &str, list: &[String], separator: &str, closing: &str) -> String {
    if list.is_empty() { String::new() } else { [opening, &list.join(separator), closing].concat() }
}
