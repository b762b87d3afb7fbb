//! Reading programs and expressions.

use std::borrow::Cow;

use super::pasted::is_run_of_atoms;
use super::spelling::without_underscore;
use super::terms::letters;
use super::{Kind, Problem, Reader, Span, Token, hints, is_short_atom};
use crate::lang::{Id, Node, Sort};
use crate::limits::SUBSCRIPT;
use crate::text::clipped;

/// The items of every open bracket, and where each bracket's items start.
#[derive(Default)]
struct Items {
    ids: Vec<Id>,
    starts: Vec<(usize, Span)>,
}

impl Items {
    fn open(&mut self, bracket: Span) {
        self.starts.push((self.ids.len(), bracket));
    }

    /// The last item of the innermost bracket.
    fn last(&self) -> Option<Id> {
        let start = self.starts.last().map_or(0, |start| start.0);
        self.ids[start..].last().copied()
    }
}

impl Reader<'_> {
    /// The innermost bracket's sequence, and where the bracket opened.
    fn close(&mut self, items: &mut Items) -> (Id, Span) {
        let (start, bracket) = items.starts.pop().unwrap_or_default();
        let sequence = self.arena.join(&items.ids[start..]);
        items.ids.truncate(start);
        (sequence, bracket)
    }

    pub(super) fn program(&mut self, mut tokens: &[Token]) -> Result<Id, Problem> {
        let mut items = Items::default();
        while let [token, rest @ ..] = tokens {
            tokens = rest;
            let item = match (token.kind, &*token.text) {
                (Kind::Word | Kind::Shared, _) => self.program_word(token)?,
                (Kind::Numeral, atom) | (Kind::Sign, atom @ "+") => {
                    self.note(hints::doubled_word(token, rest.first()));
                    self.arena.leaf(Node::Atom, atom)
                }
                (Kind::Sign, "*") => Id::STAR,
                (Kind::Open, bracket @ ("[" | "(")) => {
                    let is_function = |id| self.arena.is(id, Sort::Opaque);
                    if bracket == "(" && (token.spaced || !items.last().is_some_and(is_function)) {
                        return Err(hints::round_quotation(token.span));
                    }
                    items.open(token.span);
                    continue;
                }
                (Kind::Close, "]") => {
                    let (inside, _) = self.close(&mut items);
                    match self.subscript(&mut tokens)? {
                        Some(count) => self.arena.add(Node::Counted(inside, count)),
                        None => self.arena.add(Node::Quotation(inside)),
                    }
                }
                (Kind::Close, ")") => match (self.close(&mut items), items.ids.pop()) {
                    ((value, _), Some(function)) if self.arena.is(value, Sort::Value) => {
                        self.arena.add(Node::Result(function, value))
                    }
                    ((_, bracket), _) => {
                        return Err(hints::round_quotation(bracket.to(token.span)));
                    }
                },
                _ => return Err(hints::unexpected(token, Sort::Program)),
            };
            items.ids.push(item);
        }
        Ok(self.close(&mut items).0)
    }

    fn program_word(&mut self, token: &Token) -> Result<Id, Problem> {
        let (word, span) = (&*token.text, token.span);
        if word == "eps" {
            return Ok(Id::EMPTY);
        }
        if let Some(id) = self.arena.known(Node::Instruction, word) {
            return Ok(id);
        }
        if let Some(id) = self.program_name(word, span)? {
            return Ok(id);
        }
        if let Some(id) = self.arena.known(Node::Instruction, &word.to_lowercase()) {
            return Ok(id);
        }
        if token.is_math && is_run_of_atoms(word, self.scope) {
            let atoms = letters(word).map(|letter| self.program_name(letter, span));
            if let Some(atoms) = atoms.collect::<Result<Option<Vec<_>>, _>>()? {
                return Ok(self.arena.join(&atoms));
            }
        }
        let help = hints::program_word(word, self.scope);
        Err(Problem::new(span, format!("unknown word `{}`", clipped(word, 40))).help(help))
    }

    /// A defined name or an atom.
    fn program_name(&mut self, word: &str, span: Span) -> Result<Option<Id>, Problem> {
        if let Some(id) = self.named(word, Sort::Program, span)? {
            return Ok(Some(id));
        }
        match without_underscore(word) {
            atom if !is_short_atom(&atom) => Ok(None),
            Cow::Owned(atom) => self.program_name(&atom, span),
            Cow::Borrowed(atom) => {
                self.note((atom == "i").then(|| hints::joy_i(span)));
                self.leaf(atom, Sort::Value, span).map(Some)
            }
        }
    }

    /// Takes `2`, `₂`, `_2` or `_{2}` from the start of `tokens`; in a rule also `_n` and `_(n+1)`.
    fn subscript(&mut self, tokens: &mut &[Token]) -> Result<Option<Id>, Problem> {
        let is_digits = |token: &Token| {
            token.kind == Kind::Subscript || (token.kind == Kind::Numeral && !token.spaced)
        };
        let (count, length) = match *tokens {
            [digits, ..] if is_digits(digits) => (&tokens[..1], 1),
            [mark, open, rest @ ..] if mark.is(Kind::Sign, "_") && open.kind == Kind::Open => {
                let length = rest.iter().take_while(|token| token.kind != Kind::Close).count();
                (&rest[..length], length + 3)
            }
            [mark, _, ..] if mark.is(Kind::Sign, "_") => (&tokens[1..2], 2),
            _ => return Ok(None),
        };
        let place = tokens[0].span;
        let count = self.count(count, place)?;
        *tokens = tokens.get(length..).unwrap_or_default();
        Ok(Some(count))
    }

    fn count(&mut self, tokens: &[Token], place: Span) -> Result<Id, Problem> {
        let expected = || Problem::new(place, "expected a number as the subscript, as in `[P]_2`");
        match tokens {
            [digits] if matches!(digits.kind, Kind::Numeral | Kind::Subscript) => {
                match digits.text.parse() {
                    Ok(count @ 1..=SUBSCRIPT) => Ok(self.arena.add(Node::Count(count))),
                    Ok(0) => Err(Problem::new(digits.span, "a subscript is at least 1")),
                    _ => Err(Problem::new(
                        digits.span,
                        format!("this subscript passes the limit of {SUBSCRIPT}"),
                    )),
                }
            }
            _ if self.metavariables.is_none() => Err(expected()),
            [name] => self.named(&name.text, Sort::Count, name.span)?.ok_or_else(expected),
            [_, plus, one]
                if plus.is(Kind::Sign, "+")
                    && one.is(Kind::Numeral, "1")
                    && tokens[0].kind == Kind::Word =>
            {
                let smaller = self.count(&tokens[..1], place)?;
                Ok(self.arena.add(Node::Successor(smaller)))
            }
            _ => Err(expected()),
        }
    }

    fn expression_word(&mut self, word: &str, span: Span) -> Result<Id, Problem> {
        if let Some(primitive) = self.arena.known(Node::Primitive, word) {
            return Ok(primitive);
        }
        if let Some(defined) = self.named(word, Sort::Expression, span)? {
            return Ok(defined);
        }
        if word.len() > 2 && self.scope.get(word).is_none() {
            self.note(hints::inert_word(word, span));
        }
        self.leaf(word, Sort::Expression, span)
    }

    pub(super) fn expression(&mut self, tokens: &[Token]) -> Result<Id, Problem> {
        let mut items = Items::default();
        for token in tokens {
            let item = match (token.kind, &*token.text) {
                (Kind::Word, "eps") => Id::EMPTY,
                (Kind::Word | Kind::Shared | Kind::Numeral, word) | (Kind::Sign, word @ "+") => {
                    self.expression_word(word, token.span)?
                }
                (Kind::Open, "(") => {
                    items.open(token.span);
                    continue;
                }
                (Kind::Close, ")") => {
                    let (inside, _) = self.close(&mut items);
                    self.arena.add(Node::Quote(inside))
                }
                _ => return Err(hints::unexpected(token, Sort::Expression)),
            };
            items.ids.push(item);
        }
        Ok(self.close(&mut items).0)
    }
}
