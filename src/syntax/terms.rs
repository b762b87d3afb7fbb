//! Reading terms.

use super::spelling::without_underscore;
use super::{Kind, Problem, Reader, Span, Token, characters, hints};
use crate::lang::{Id, Node, Sort};
use crate::limits::EXPANDED_SIZE;
use crate::text::clipped;

/// An application being built: all but its last part, and that part, which `{β/q}` may follow.
#[derive(Clone, Copy, Default)]
struct Spine {
    before: Option<Id>,
    last: Option<Id>,
}

impl Reader<'_> {
    pub(super) fn term(&mut self, tokens: &[Token]) -> Result<Id, Problem> {
        let mut outer = Vec::new();
        let mut spine = Spine::default();
        let in_rule = self.metavariables.is_some();
        let mut at = 0;
        while let Some(token) = tokens.get(at) {
            match (token.kind, &*token.text) {
                (Kind::Word | Kind::Shared, word) => {
                    self.term_word(word, token.span, &mut spine)?
                }
                (Kind::Numeral, atom) | (Kind::Sign, atom @ "+") => {
                    let atom = self.arena.leaf(Node::Atom, atom);
                    self.apply(&mut spine, atom);
                }
                (Kind::Open, "(") => outer.push(std::mem::take(&mut spine)),
                (Kind::Open, "{") if in_rule && spine.last.is_some() => {
                    outer.push(std::mem::take(&mut spine))
                }
                (Kind::Close, ")") => {
                    let inside = self.finish(spine, token.span)?;
                    spine = outer.pop().unwrap_or_default();
                    self.apply(&mut spine, inside);
                }
                (Kind::Sign, "/") if in_rule && ends_substitution(&tokens[at + 1..]) => {
                    let continuation = self.finish(spine, token.span)?;
                    spine = outer.pop().unwrap_or_default();
                    spine.last = spine
                        .last
                        .map(|term| self.arena.add(Node::Substitution(term, continuation)));
                    at += 2;
                }
                _ => return Err(hints::unexpected(token, Sort::Term)),
            }
            at += 1;
        }
        self.finish(spine, tokens.last().map(|token| token.span).unwrap_or_default())
    }

    fn apply(&mut self, spine: &mut Spine, argument: Id) {
        *spine = Spine { before: self.whole(*spine), last: Some(argument) };
    }

    fn whole(&mut self, spine: Spine) -> Option<Id> {
        let applied = spine.before.zip(spine.last).map(|(f, a)| self.arena.app(f, a));
        applied.or(spine.last)
    }

    fn finish(&mut self, spine: Spine, end: Span) -> Result<Id, Problem> {
        self.whole(spine).ok_or_else(|| Problem::new(end, "expected a term before this"))
    }

    /// A name, or letters that run together.
    fn term_word(&mut self, word: &str, span: Span, spine: &mut Spine) -> Result<(), Problem> {
        if let Some(id) = self.named(word, Sort::Term, span)? {
            self.apply(spine, id);
            return Ok(());
        }
        if word == "eps" {
            let help = "`I` and `q` are the terms that relate to the empty program";
            return Err(
                Problem::new(span, "`eps` is a program, but a term is expected here").help(help)
            );
        }
        if letters(word).nth(EXPANDED_SIZE as usize).is_some() {
            let message = format!("this word passes the limit of {EXPANDED_SIZE} leaves in a term");
            return Err(Problem::new(span, message));
        }
        for letter in letters(word) {
            let Some(id) = self.term_letter(&without_underscore(letter), span)? else {
                let guess = characters::lookalike(letter, span).map(|note| note.message);
                let guess =
                    guess.or_else(|| hints::did_you_mean(word, self.scope.names_for(Sort::Term)));
                let help = guess.unwrap_or_else(|| {
                    let name = clipped(word, 40);
                    format!(
                        "the combinators are B C K W I S; define others, as in `term {name} = ...`"
                    )
                });
                let message = format!("unknown name `{}`", clipped(word, 40));
                return Err(Problem::new(span, message).help(help));
            };
            self.apply(spine, id);
        }
        self.note(hints::reading_of(word, self.scope, span));
        Ok(())
    }

    fn term_letter(&mut self, letter: &str, span: Span) -> Result<Option<Id>, Problem> {
        match self.named(letter, Sort::Term, span)? {
            None if super::is_short_atom(letter) => self.leaf(letter, Sort::Term, span).map(Some),
            None => Ok(self.arena.known(Node::Basic, letter)),
            defined => Ok(defined),
        }
    }
}

/// Whether `q}` comes next.
fn ends_substitution(rest: &[Token]) -> bool {
    matches!(rest, [q, close, ..] if q.is(Kind::Word, "q") && close.is(Kind::Close, "}"))
}

/// `Kx1y'` as `K`, `x1`, `y'`.
pub(super) fn letters(word: &str) -> impl Iterator<Item = &str> {
    let mut rest = word;
    std::iter::from_fn(move || {
        let mut characters = rest.char_indices().skip(1);
        let next = characters.find(|(_, c)| !matches!(c, '0'..='9' | '\'' | '_'));
        let letter;
        (letter, rest) = rest.split_at(next.map_or(rest.len(), |(at, _)| at));
        (!letter.is_empty()).then_some(letter)
    })
}
