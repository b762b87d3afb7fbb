//! `term`, `program`, `expression`, `type`, `context`, `opaque` and `combinator` statements.

use super::brackets::check_brackets;
use super::layout::joined;
use super::names::Meaning;
use super::{Kind, Problem, Reader, Rule, Scope, Span, Statement, Token, fragments, lex};
use crate::error::MOST_DIAGNOSTICS;
use crate::kernel::World;
use crate::lang::{Arena, Combinator, Id, Node, Sort};
use crate::text::clipped;

/// A definition whose head has been read.
pub(crate) struct Definition<'a> {
    /// [`Sort::Atom`] for `opaque`, and `None` for `combinator`.
    sort: Option<Sort>,
    /// What follows the keyword.
    tokens: Vec<Token<'a>>,
    head: Span,
    /// Why the text after `=` is not in `tokens`. The name is still known, so that its uses raise
    /// no errors of their own.
    unreadable: Option<Box<Problem>>,
}

impl<'a> Definition<'a> {
    /// `None` if the statement does not start like a definition.
    pub fn read(text: &'a str, statement: &Statement) -> Option<Result<Self, Problem>> {
        let line = statement.first();
        let start = &text[line.range()];
        // No keyword is so long that the rest of a longer fragment could matter.
        let longest = fragments::first_length(start).min(fragments::LONGEST);
        let start = (0..=longest).rev().find_map(|length| start.get(..length))?;
        let (head, _, length) = fragments::parse(Rule::statement_head, start).pairs().next()?;
        let sort = match head {
            Rule::definition_head => {
                Some(Sort::ALL.into_iter().find(|sort| sort.name() == &start[..length])?)
            }
            Rule::opaque_head => Some(Sort::Atom),
            Rule::combinator_head => None,
            _ => return None,
        };
        let head = Span::new(line.start as usize, line.start as usize + length);
        let (tokens, unreadable) = match statement.tokens(text, length) {
            Ok(lines) => (joined(lines), None),
            Err(problem) => {
                let sign = text[line.range()].find('=').filter(|_| sort != Some(Sort::Atom));
                let names =
                    sign.map(|at| Span { start: head.end, end: line.start + at as u32 + 1 });
                match names.and_then(|names| lex(text, names).ok()) {
                    Some(tokens) => (tokens, Some(Box::new(problem))),
                    None => return Some(Err(problem)),
                }
            }
        };
        Some(Ok(Definition { sort, tokens, head, unreadable }))
    }

    fn equals_sign(&self) -> Result<usize, Problem> {
        self.tokens.iter().position(|token| token.is(Kind::Operator, "=")).ok_or_else(|| {
            let place = self.tokens.get(1).filter(|_| self.sort.is_some()).or(self.tokens.last());
            Problem::new(
                place.map_or(self.head.after(), |token| token.span),
                "expected a name, then `=` and its definition",
            )
        })
    }

    /// Empty if the head is malformed.
    pub fn defined_names(&self) -> Vec<String> {
        self.names().unwrap_or_default().iter().map(|name| name.text.to_string()).collect()
    }

    fn names(&self) -> Result<&[Token<'a>], Problem> {
        let names = match self.sort {
            Some(Sort::Atom) => &self.tokens[..],
            Some(_) => &self.tokens[..self.equals_sign()?],
            None => &self.tokens[self.equals_sign()?.saturating_sub(1)..self.equals_sign()?],
        };
        let abbreviates = self.sort.is_some_and(|sort| sort != Sort::Atom);
        let is_name =
            |token: &Token| token.kind == Kind::Word || (abbreviates && token.kind == Kind::Shared);
        match (names.iter().find(|token| !is_name(token)), names) {
            (Some(by), _) if by.kind == Kind::By => Err(Problem::new(by.span, "`by` is reserved")),
            (Some(other), _) => {
                Err(Problem::new(other.span, "expected a name, which starts with a letter"))
            }
            (None, []) => Err(Problem::new(self.head.after(), "expected a name")),
            (None, [_, second, ..]) if abbreviates => {
                let help = "only a `combinator` takes arguments";
                Err(Problem::new(second.span, "expected `=` after the name").help(help))
            }
            _ => Ok(names),
        }
    }

    /// Claims its names, so that earlier definitions do not mistake them for atoms.
    fn declare(&self, arena: &mut Arena, scope: &mut Scope) -> Result<(), Problem> {
        for name in self.names()? {
            let word = &*name.text;
            let known = |kind: fn(_) -> Node| arena.known(kind, word).is_some();
            let of_expressions = matches!(self.sort, None | Some(Sort::Expression));
            let taken = match word {
                "eps" => Some("the empty sequence"),
                "q" if !of_expressions && self.sort != Some(Sort::Type) => Some("the continuation"),
                _ if self.sort.is_some() && known(Node::Basic) => Some("a basic combinator"),
                _ if of_expressions && known(Node::Primitive) => {
                    Some("one of the eight combinators")
                }
                _ if self.sort.is_some() && known(Node::Instruction) => Some("an instruction"),
                _ => None,
            };
            if let Some(what) = taken {
                return Err(Problem::new(
                    name.span,
                    format!("`{word}` is {what}, and cannot be redefined"),
                ));
            }
            if scope.get(word).is_some() {
                let message =
                    format!("`{}` is already defined; a name is defined once", clipped(word, 40));
                return Err(Problem::new(name.span, message));
            }
            let meaning = match self.sort {
                Some(Sort::Atom) => Meaning::Defined(Sort::Atom, arena.leaf(Node::Atom, word)),
                Some(sort) => Meaning::Later(sort),
                None => Meaning::Combinator,
            };
            scope.has_shared_names |= name.kind == Kind::Shared;
            scope.set(word, meaning);
        }
        Ok(())
    }

    fn body(&self, reader: &mut Reader, sort: Sort) -> Result<Id, Problem> {
        self.unreadable.as_deref().cloned().map_or(Ok(()), Err)?;
        let at = self.equals_sign()?;
        let (body, place) = (&self.tokens[at + 1..], self.tokens[at].span.after());
        check_brackets(body)?;
        if body.is_empty() && self.sort.is_none() {
            return Ok(Id::EMPTY);
        }
        let hole = || Problem::new(body[0].span, "a definition cannot be `?`");
        reader.side(body, sort, place)?.given().ok_or_else(hole)
    }

    fn combinator(&self, reader: &mut Reader) -> Result<Combinator, Problem> {
        let at = self.equals_sign()? - 1;
        let word = reader.arena.leaf(Node::Word, &self.tokens[at].text);
        let mut parameters = Vec::new();
        let mut seen = rustc_hash::FxHashSet::default();
        for argument in self.tokens[..at].chunks(3) {
            let name = quoted_name(argument)?;
            let parameter = reader.arena.leaf(Node::Word, &name.text);
            let shown = clipped(&name.text, 40);
            if parameter == word || reader.expression(std::slice::from_ref(name))? != parameter {
                return Err(Problem::new(
                    name.span,
                    format!("`{shown}` has a definition, so it cannot be a variable"),
                ));
            }
            if !seen.insert(parameter) {
                let help = "a combinator cannot compare its arguments: that would break confluence";
                return Err(Problem::new(name.span, format!("the argument `{shown}` is repeated"))
                    .help(help));
            }
            parameters.push(parameter);
        }
        Ok(Combinator { word, parameters, body: self.body(reader, Sort::Expression)? })
    }
}

/// The `x` of a combinator's argument `(x)`.
fn quoted_name<'t, 'a>(argument: &'t [Token<'a>]) -> Result<&'t Token<'a>, Problem> {
    let first = &argument[0];
    match argument {
        [_, name, close]
            if first.is(Kind::Open, "(")
                && name.kind == Kind::Word
                && close.is(Kind::Close, ")") =>
        {
            Ok(name)
        }
        _ if first.kind == Kind::Word => {
            let help = format!("only quotes are arguments: write `({})`", clipped(&first.text, 40));
            Err(Problem::new(first.span, "this argument is not quoted").help(help))
        }
        _ => Err(Problem::new(first.span, "expected one quoted variable, as in `(x)`")),
    }
}

/// Adds the definitions to `world` and `scope`. Returns the errors and the notes, each with the
/// index of its definition.
pub(crate) fn define_all(
    definitions: &[Definition],
    world: &mut World,
    scope: &mut Scope,
) -> [Vec<(usize, Problem)>; 2] {
    let (mut errors, mut notes, mut declared) = (Vec::new(), Vec::new(), Vec::new());
    for (at, definition) in definitions.iter().enumerate() {
        if errors.len() >= MOST_DIAGNOSTICS {
            break;
        }
        match definition.declare(&mut world.arena, scope) {
            Ok(()) if definition.sort == Some(Sort::Atom) => {}
            Ok(()) => declared.push((at, definition)),
            Err(problem) => errors.push((at, problem)),
        }
    }
    // Combinators come last, so that they may use any abbreviation.
    declared.sort_by_key(|(_, definition)| definition.sort.is_none());
    for (at, definition) in declared {
        if errors.len() >= MOST_DIAGNOSTICS {
            break;
        }
        let mut reader = Reader::new(&mut world.arena, scope);
        let (outcome, meaning) = match definition.sort {
            None => (definition.combinator(&mut reader).map(|c| world.combinators.define(c)), None),
            Some(sort) => match definition.body(&mut reader, sort) {
                Ok(id) => (Ok(()), Some(Meaning::Defined(sort, id))),
                Err(problem) => (Err(problem), Some(Meaning::Broken(sort))),
            },
        };
        if notes.len() < MOST_DIAGNOSTICS {
            notes.extend(reader.notes.into_iter().map(|note| (at, note)));
        }
        errors.extend(outcome.err().map(|problem| (at, problem)));
        if let Some(meaning) = meaning {
            scope.set(&definition.tokens[0].text, meaning);
        }
    }
    [errors, notes]
}
