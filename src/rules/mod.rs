//! The rule book: rules and theorems as data, read from `spec/` and from users' rule files.

mod plan;
mod read;
mod show;
mod theorem;

use std::sync::{Arc, LazyLock};

use rustc_hash::FxHashMap;

pub(crate) use show::citation;
pub(crate) use theorem::{Kind, Part, Theorem, no_such_theorem};

use crate::error::Error;
use crate::lang::{Arena, Form, Id, Judgment, Sort};
use crate::syntax::Source;

const STANDARD: &str = include_str!("../../spec/standard.rules");
const STATEMENTS: &str = include_str!("../../spec/statements.theorems");
const VARIANTS: [(&str, &str); 3] = [
    ("figure-3a-printed", include_str!("../../spec/variants/figure-3a-printed.rules")),
    ("figure-10-printed", include_str!("../../spec/variants/figure-10-printed.rules")),
    ("unit", include_str!("../../spec/variants/unit.rules")),
];

/// A rule's number. A rule keeps it in every book that extends its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct RuleId(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mark {
    Added,
    Corrected,
    /// It only keeps derivations short, and is admissible.
    Shortcut,
}

/// How a rule differs from the standard book.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Change {
    Added,
    Replaced,
    Removed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    Premise(usize),
    Conclusion,
}

/// A side condition that must hold, or must not. In a theorem it may also be a judgment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Condition {
    pub holds: bool,
    pub test: Judgment,
}

/// One argument of a premise or of the conclusion.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Argument {
    pub place: Place,
    pub argument: usize,
    pub pattern: Id,
}

#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub name: String,
    /// The figure or section that it comes from.
    pub source: String,
    /// The heading above it in its file.
    pub section: String,
    pub mark: Option<Mark>,
    pub premises: Vec<Judgment>,
    pub conclusion: Judgment,
    pub conditions: Vec<Condition>,
    /// By slot, which is the order of first appearance.
    pub metavariables: Vec<Id>,
    /// Every argument, in an order in which each can be matched without guessing.
    pub plan: Vec<Argument>,
}

/// The rules that derivations are checked against.
#[derive(Clone)]
pub(crate) struct Book {
    arena: Arena,
    /// Removed rules keep their places.
    rules: Vec<Rule>,
    by_name: FxHashMap<String, RuleId>,
    by_form: FxHashMap<Form, Vec<RuleId>>,
    metavariables: FxHashMap<String, Sort>,
    instructions: Vec<Id>,
    theorems: Vec<Theorem>,
    changes: Vec<(String, Change)>,
    /// The rule files that extend the standard book.
    files: Vec<String>,
}

impl RuleId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Mark {
    pub fn name(self) -> &'static str {
        match self {
            Mark::Added => "added",
            Mark::Corrected => "corrected",
            Mark::Shortcut => "shortcut",
        }
    }
}

impl Change {
    pub fn name(self) -> &'static str {
        match self {
            Change::Added => "added",
            Change::Replaced => "replaced",
            Change::Removed => "removed",
        }
    }
}

impl Book {
    pub fn standard() -> Arc<Book> {
        static BOOK: LazyLock<Arc<Book>> = LazyLock::new(|| {
            let mut book = Book {
                arena: Arena::new(),
                rules: Vec::new(),
                by_name: FxHashMap::default(),
                by_form: FxHashMap::default(),
                metavariables: FxHashMap::default(),
                instructions: vec![
                    Id::SWAP,
                    Id::ZAP,
                    Id::DUP,
                    Id::APPLY,
                    Id::CALL,
                    Id::DIP,
                    Id::CONS,
                    Id::STAR,
                ],
                theorems: Vec::new(),
                changes: Vec::new(),
                files: Vec::new(),
            };
            for (name, text) in [("standard.rules", STANDARD), ("statements.theorems", STATEMENTS)]
            {
                book.read(&Source::new(name, text)).unwrap_or_else(|error| panic!("{error}"));
            }
            Arc::new(book)
        });
        BOOK.clone()
    }

    /// This book with a rule file's changes. Ids of this book keep their meaning in the new one.
    pub fn extended(&self, source: &Source) -> Result<Book, Error> {
        let mut book = self.clone();
        book.read(source)?;
        book.files.push(source.name.clone());
        book.changes = book.differences(&Book::standard());
        Ok(book)
    }

    /// The file of that name in `spec/variants`.
    pub fn variant_source(name: &str) -> Option<Source> {
        let (_, text) = VARIANTS.iter().find(|variant| variant.0 == name)?;
        Some(Source::new(format!("{name}.rules"), *text))
    }

    fn with_variant(&self, name: &str) -> Option<Arc<Book>> {
        self.extended(&Book::variant_source(name)?).ok().map(Arc::new)
    }

    /// The book that a theorem of this book is stated under.
    pub fn variant_of(self: &Arc<Self>, theorem: &Theorem) -> Arc<Book> {
        let variant = theorem.under.as_deref().and_then(|name| self.with_variant(name));
        variant.unwrap_or_else(|| self.clone())
    }

    fn differences(&self, standard: &Book) -> Vec<(String, Change)> {
        let changed = self.rules().filter_map(|(_, rule)| match standard.find(&rule.name) {
            None => Some((rule.name.clone(), Change::Added)),
            Some(old) if !rule.says_the_same_as(standard.rule(old)) => {
                Some((rule.name.clone(), Change::Replaced))
            }
            Some(_) => None,
        });
        let removed = standard.rules().filter(|(_, rule)| self.find(&rule.name).is_none());
        changed.chain(removed.map(|(_, rule)| (rule.name.clone(), Change::Removed))).collect()
    }

    /// What the rules' and theorems' ids refer to.
    pub fn arena(&self) -> &Arena {
        &self.arena
    }

    pub fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.index()]
    }

    pub fn find(&self, name: &str) -> Option<RuleId> {
        self.by_name.get(name).copied()
    }

    pub fn rules(&self) -> impl Iterator<Item = (RuleId, &Rule)> {
        let numbered = (0..).map(RuleId).zip(&self.rules);
        numbered.filter(|(id, rule)| self.find(&rule.name) == Some(*id))
    }

    /// The rules whose conclusion has that form, in the order of the book.
    pub fn concluding(&self, form: Form) -> &[RuleId] {
        self.by_form.get(&form).map_or(&[], Vec::as_slice)
    }

    /// The forms that can occur in a derivation of one of `roots`.
    pub fn forms_under(&self, roots: impl IntoIterator<Item = Form>) -> Vec<Form> {
        let (mut pending, mut forms) = (Vec::from_iter(roots), Vec::new());
        while let Some(form) = pending.pop() {
            if !forms.contains(&form) {
                forms.push(form);
                let rules = self.concluding(form).iter().map(|&id| self.rule(id));
                pending.extend(rules.flat_map(|rule| &rule.premises).map(|premise| premise.form));
            }
        }
        forms
    }

    pub fn instructions(&self) -> Vec<Id> {
        self.instructions.clone()
    }

    pub fn theorems(&self) -> &[Theorem] {
        &self.theorems
    }

    /// How the rules differ from the standard book's.
    pub fn changes(&self) -> &[(String, Change)] {
        &self.changes
    }

    /// The sentence with which reports and exports say that the book is not the standard one.
    pub fn notice(&self) -> Option<String> {
        let changes = self.changes.iter().map(|(name, change)| format!("{name} {}", change.name()));
        let changes = if self.changes.is_empty() {
            "no rule changed".to_owned()
        } else {
            changes.collect::<Vec<_>>().join(", ")
        };
        let files = self.files.join(", ");
        (!self.files.is_empty())
            .then(|| format!("Under the rule book as extended by {files}: {changes}."))
    }
}

impl Condition {
    pub fn keyword(&self) -> &'static str {
        if self.holds { "where" } else { "unless" }
    }
}

impl Rule {
    /// Its premises, then its side conditions.
    pub fn requirements(&self) -> Vec<Condition> {
        let premises = self.premises.iter().map(|&test| Condition { holds: true, test });
        premises.chain(self.conditions.iter().copied()).collect()
    }

    fn says_the_same_as(&self, other: &Rule) -> bool {
        self.premises == other.premises
            && self.conclusion == other.conclusion
            && self.conditions == other.conditions
    }
}
