//! What the words of a file mean.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use crate::lang::{Arena, Id, Node, Sort};
use crate::limits::METAVARIABLES;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Meaning {
    /// An abbreviation, or with [`Sort::Atom`] a name declared `opaque`.
    Defined(Sort, Id),
    /// A word of expressions that `combinator` defines.
    Combinator,
    /// Defined further down, so not yet usable in a definition.
    Later(Sort),
    /// Its definition has an error, which is reported there.
    Broken(Sort),
}

/// The names that a file defines.
#[derive(Clone, Default)]
pub(crate) struct Scope {
    /// `$0`, `$1` and so on, as far as they were defined in order. A certificate has millions.
    numbered: Vec<Meaning>,
    meanings: FxHashMap<String, Meaning>,
    /// Whether definitions may be as large as sharing allows.
    pub(super) has_shared_names: bool,
}

/// `$01` is another name than `$1`, and has no number.
fn number_of(name: &str) -> Option<usize> {
    let digits = name.strip_prefix('$')?;
    digits.parse().ok().filter(|_| digits == "0" || !digits.starts_with('0'))
}

impl Scope {
    pub(super) fn get(&self, name: &str) -> Option<Meaning> {
        let numbered = number_of(name).and_then(|number| self.numbered.get(number));
        numbered.or_else(|| self.meanings.get(name)).copied()
    }

    pub(super) fn set(&mut self, name: &str, meaning: Meaning) {
        match number_of(name) {
            Some(number) if number < self.numbered.len() => self.numbered[number] = meaning,
            Some(number) if number == self.numbered.len() => self.numbered.push(meaning),
            _ => drop(self.meanings.insert(name.to_owned(), meaning)),
        }
    }

    /// Names that can stand in an object of that sort, as many as a hint compares.
    pub(super) fn names_for(&self, sort: Sort) -> impl Iterator<Item = &str> {
        let fits = move |meaning: Meaning| meaning.sort().is_some_and(|own| sort.includes(own));
        let usable = self
            .meanings
            .iter()
            .take(super::hints::MOST_COMPARED)
            .filter(move |(_, meaning)| fits(**meaning));
        usable.map(|(name, _)| name.as_str())
    }
}

impl Meaning {
    pub fn sort(self) -> Option<Sort> {
        match self {
            Meaning::Defined(sort, _) | Meaning::Later(sort) | Meaning::Broken(sort) => Some(sort),
            Meaning::Combinator => None,
        }
    }
}

/// The declared metavariables of a book, and those that one rule or theorem has used so far.
pub(crate) struct Metavariables<'a> {
    declared: &'a FxHashMap<String, Sort>,
    pub used: Vec<Id>,
}

impl<'a> Metavariables<'a> {
    pub fn new(declared: &'a FxHashMap<String, Sort>) -> Self {
        Metavariables { declared, used: Vec::new() }
    }

    /// `R1` and `α'` have the sorts of `R` and `α`.
    pub fn sort_of(&self, word: &str) -> Option<Sort> {
        let name = ascii_name(word);
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '\'');
        self.declared.get(stem).copied()
    }

    /// The metavariable's node; `None` if there are too many.
    pub fn node(&mut self, arena: &mut Arena, word: &str, sort: Sort) -> Option<Id> {
        let name = ascii_name(word);
        if let Some(&id) = self.used.iter().find(|&&id| arena.text(id) == name) {
            return Some(id);
        }
        let slot =
            u8::try_from(self.used.len()).ok().filter(|&slot| usize::from(slot) < METAVARIABLES)?;
        self.used.push(arena.leaf(|name| Node::Meta(name, sort, slot), &name));
        self.used.last().copied()
    }
}

#[rustfmt::skip]
const GREEK: [(&str, &str); 27] = [
    ("α", "alpha"), ("β", "beta"), ("γ", "gamma"), ("δ", "delta"), ("ζ", "zeta"), ("η", "eta"),
    ("θ", "theta"), ("ι", "iota"), ("κ", "kappa"), ("λ", "lambda"), ("μ", "mu"), ("ν", "nu"),
    ("ξ", "xi"), ("π", "pi"), ("ρ", "rho"), ("σ", "sigma"), ("τ", "tau"), ("φ", "phi"),
    ("χ", "chi"), ("ψ", "psi"), ("ω", "omega"), ("Γ", "Gamma"), ("Δ", "Delta"), ("Θ", "Theta"),
    ("Σ", "Sigma"), ("Φ", "Phi"), ("Ω", "Omega"),
];

fn respelled<'a>(
    name: &'a str,
    mut pairs: impl Iterator<Item = (&'a str, &'a str)>,
) -> Cow<'a, str> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '\'');
    match pairs.find(|(from, _)| *from == stem) {
        Some((_, to)) => format!("{to}{}", &name[stem.len()..]).into(),
        None => name.into(),
    }
}

/// `α1` as `alpha1`.
pub(crate) fn ascii_name(name: &str) -> Cow<'_, str> {
    respelled(name, GREEK.into_iter())
}

/// `alpha1` as `α1`.
pub(crate) fn greek_name(name: &str) -> Cow<'_, str> {
    respelled(name, GREEK.into_iter().map(|(greek, ascii)| (ascii, greek)))
}

/// Whether `word` is an atom without being declared: `x`, `x1`, `x'`, `42` or `+`.
pub(crate) fn is_short_atom(word: &str) -> bool {
    let mut characters = word.chars();
    match characters.next() {
        Some('+') => word == "+",
        Some('0'..='9') => characters.all(|c| c.is_ascii_digit()),
        Some(letter) => {
            letter.is_lowercase() && characters.all(|c| c.is_ascii_digit() || c == '\'')
        }
        None => false,
    }
}
