//! Identifiers for what users name. A prefix keeps them from keywords and from our own names.

use super::ir::Name;
use crate::lang::{Arena, Id};
use crate::rules::{Book, Theorem};
use crate::syntax::greek_name;
use crate::unique::UniqueNames;

/// File systems limit the length of a name, and a long one helps no reader.
const LONGEST: usize = 80;

/// Hands out identifiers, no two the same.
#[derive(Clone, Default)]
pub(crate) struct Identifiers(UniqueNames);

impl Identifiers {
    /// For files, whose names must differ by more than case.
    pub fn of_files() -> Identifiers {
        Identifiers(UniqueNames::of_files())
    }

    /// `prefix` and what an identifier can keep of `text`, with a number if that is taken.
    pub fn fresh(&mut self, prefix: &str, text: &str) -> Name {
        let kept = text.chars().map(|c| if c.is_ascii_alphanumeric() { c } else { '_' });
        let base = format!("{prefix}{}", String::from_iter(kept.take(LONGEST)));
        self.0.take(&base, '_').into()
    }
}

/// The rule's own name, with `_` for `-`. One that could be a keyword or a variable gets a prefix.
pub(crate) fn rule(name: &str) -> String {
    let is_capital_word = name.len() > 2 && name.bytes().all(|byte| byte.is_ascii_uppercase());
    let prefix = if name.contains('-') || is_capital_word { "" } else { "rule_" };
    format!("{prefix}{}", name.replace('-', "_"))
}

pub(crate) fn theorem(theorem: &Theorem) -> String {
    let is_ours = Book::standard().theorems().iter().any(|ours| ours.name == theorem.name);
    format!("{}{}", if is_ours { "" } else { "theorem_" }, theorem.name.replace('-', "_"))
}

pub(super) fn instruction(arena: &Arena, id: Id) -> String {
    match id {
        Id::STAR => "star".to_owned(),
        _ if id < Id::STAR => arena.text(id).to_owned(),
        _ => format!("op_{}", arena.text(id)),
    }
}

/// A single letter, with any digits and primes, stays; Lean reserves `λ` and `Σ`.
pub(crate) fn metavariable(spelling: &str) -> String {
    let greek = greek_name(spelling);
    match greek.chars().filter(|c| c.is_alphabetic()).count() {
        1 if !greek.starts_with(['λ', 'Σ']) => greek.into_owned(),
        _ => format!("meta_{spelling}"),
    }
}
