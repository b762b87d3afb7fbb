//! Statements about the rules: what `hunt` tests and `obligations` splits into cases.

use super::read::{Clause, Heading, pattern};
use super::{Book, Condition, VARIANTS};
use crate::error::{Diagnostic, Error};
use crate::lang::Id;
use crate::syntax::{self, Line, Metavariables, Problem, Reader, Scope, Span, Token};
use crate::text::clipped;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Theorem,
    /// False as a source prints it.
    Erratum,
    /// A fact about the book itself, such as that a translation is a function.
    Property,
}

#[derive(Clone, Debug)]
pub(crate) struct Theorem {
    pub name: String,
    pub source: String,
    pub kind: Kind,
    /// Earlier theorems that its proof may use.
    pub uses: Vec<String>,
    /// The variant of the book that it speaks of.
    pub under: Option<String>,
    /// It is their conjunction.
    pub parts: Vec<Part>,
}

/// For all universals, the hypotheses imply that for some existentials one alternative holds.
#[derive(Clone, Debug, Default)]
pub(crate) struct Part {
    /// By slot: the universals, then the existentials.
    pub metavariables: Vec<Id>,
    pub universals: usize,
    pub hypotheses: Vec<Condition>,
    /// The hypothesis whose derivation the proof follows.
    pub induction: Option<usize>,
    pub alternatives: Vec<Vec<Condition>>,
}

impl Kind {
    /// The keyword that starts its statement.
    pub fn name(self) -> &'static str {
        match self {
            Kind::Theorem => "theorem",
            Kind::Erratum => "erratum",
            Kind::Property => "property",
        }
    }
}

/// The error for a `name` on the command line that is none of those `known`.
pub(crate) fn no_such_theorem(name: &str, known: &[&str]) -> Error {
    let help = match syntax::nearest(name, known.iter().copied()) {
        Some(guess) => format!("did you mean {guess}?"),
        None => format!("the theorems are {}", known.join(", ")),
    };
    let message = format!("no theorem is named `{}`", clipped(name, 60).escape_debug());
    Diagnostic::new(message).with_help(help).into()
}

impl Book {
    pub(super) fn add_theorem(
        &mut self,
        text: &str,
        heading: &Heading,
        body: &[Line],
    ) -> Result<(), Problem> {
        let kind =
            [Kind::Theorem, Kind::Erratum].into_iter().find(|kind| kind.name() == heading.label);
        let kind = kind.unwrap_or(Kind::Property);
        let (name, source) = (heading.name.to_owned(), heading.source.to_owned());
        let mut theorem =
            Theorem { name, source, kind, uses: Vec::new(), under: None, parts: Vec::new() };
        let replaced = self.theorems.iter().position(|old| old.name == heading.name);
        let earlier = &self.theorems[..replaced.unwrap_or(self.theorems.len())];
        let mut parts = vec![Vec::new()];
        for line in body {
            match Clause::read(text, line)? {
                Clause::Reference("uses", names) => {
                    for name in names {
                        if earlier.iter().all(|old| old.name != name) {
                            let message = format!("no earlier theorem is named `{name}`");
                            return Err(Problem::new(line.span, message));
                        }
                        theorem.uses.push(name.to_owned());
                    }
                }
                Clause::Reference(_, names) => theorem.under = Some(variant(&names, line.span)?),
                Clause::Text("also", tokens) if tokens.is_empty() => parts.push(Vec::new()),
                Clause::Text(keyword, tokens) => {
                    let last = parts.len() - 1;
                    parts[last].push((keyword, tokens, line.span));
                }
                Clause::Bar => {
                    let message = "a theorem has `if` and `then`, not a line of dashes";
                    return Err(Problem::new(line.span, message));
                }
            }
        }
        for lines in parts {
            theorem.parts.push(self.part(&lines, heading.span)?);
        }
        match replaced {
            Some(at) => self.theorems[at] = theorem,
            None => self.theorems.push(theorem),
        }
        Ok(())
    }

    fn part(&mut self, lines: &[(&str, Vec<Token>, Span)], heading: Span) -> Result<Part, Problem> {
        let scope = Scope::default();
        let mut reader = Reader::new(&mut self.arena, &scope);
        reader.metavariables = Some(Metavariables::new(&self.metavariables));
        let used = |reader: &Reader| {
            reader.metavariables.as_ref().map(|all| all.used.clone()).unwrap_or_default()
        };
        let mut part = Part::default();
        for (keyword, tokens, span) in lines {
            let (mut tokens, span) = (&tokens[..], *span);
            match (*keyword, part.alternatives.is_empty()) {
                ("given", true) => {
                    tokens.iter().try_for_each(|name| reader.metavariable(name))?;
                    continue;
                }
                ("if", true)
                    if tokens.last().is_some_and(|by| by.is(syntax::Kind::By, "induction")) =>
                {
                    if part.induction.replace(part.hypotheses.len()).is_some() {
                        return Err(Problem::new(
                            span,
                            "only one hypothesis may be marked `by induction`",
                        ));
                    }
                    tokens = &tokens[..tokens.len() - 1];
                }
                ("then", true) => {
                    part.universals = used(&reader).len();
                    part.alternatives.push(Vec::new());
                }
                ("or", false) => part.alternatives.push(Vec::new()),
                ("if", true) | ("and", false) | ("where" | "unless", _) => {}
                _ => {
                    return Err(Problem::new(
                        span,
                        "expected `if` or `given` lines, `then`, and after it `and` or `or` lines",
                    ));
                }
            }
            let test = match *keyword {
                "where" | "unless" => reader.test(tokens, span)?,
                "then" | "or" if tokens.is_empty() => continue,
                _ => pattern(&mut reader, tokens, span)?,
            };
            let list = part.alternatives.last_mut().unwrap_or(&mut part.hypotheses);
            list.push(Condition { holds: *keyword != "unless", test });
        }
        if part.alternatives.is_empty() || part.alternatives.iter().any(Vec::is_empty) {
            return Err(Problem::new(
                heading,
                "each part of a theorem needs a conclusion after `then`",
            ));
        }
        part.metavariables = used(&reader);
        Ok(part)
    }
}

/// The variant that an `under` line names.
fn variant(names: &[&str], line: Span) -> Result<String, Problem> {
    let known = VARIANTS.map(|variant| variant.0);
    match names {
        &[name] if known.contains(&name) => Ok(name.to_owned()),
        _ => Err(Problem::new(line, format!("expected one of the variants: {}", known.join(", ")))),
    }
}
