//! Reading types and contexts.

use rustc_hash::FxHashSet;

use super::{Kind, Problem, Reader, Span, Token, hints};
use crate::lang::{Id, Node, Sort};
use crate::text::clipped;

impl Reader<'_> {
    pub(super) fn type_of(&mut self, tokens: &[Token]) -> Result<Id, Problem> {
        // Domains and labels that wait for their result, and where each open bracket's start.
        let (mut waiting, mut starts) = (Vec::new(), Vec::new());
        let mut current = None;
        for token in tokens {
            current = match (token.kind, &*token.text, current) {
                (Kind::Word | Kind::Shared, word, None) => Some(self.type_word(word, token.span)?),
                (Kind::Open, "(", None) => {
                    starts.push(waiting.len());
                    None
                }
                (Kind::Labelled, label, Some(domain)) => {
                    waiting.push((domain, self.label(label, token.span)?));
                    None
                }
                (Kind::Close, ")", Some(result)) => {
                    Some(self.functions(waiting.drain(starts.pop().unwrap_or(0)..), result))
                }
                (.., Some(_)) => {
                    return Err(Problem::new(token.span, "expected `-call->` or `-cons->`"));
                }
                _ => return Err(hints::unexpected(token, Sort::Type)),
            };
        }
        let end = tokens.last().map(|token| token.span.after()).unwrap_or_default();
        let result = current.ok_or_else(|| Problem::new(end, "expected a type"))?;
        Ok(self.functions(waiting.into_iter(), result))
    }

    fn functions(&mut self, waiting: impl DoubleEndedIterator<Item = (Id, Id)>, result: Id) -> Id {
        waiting.rfold(result, |result, (domain, label)| {
            self.arena.add(Node::Function(domain, label, result))
        })
    }

    fn type_word(&mut self, word: &str, span: Span) -> Result<Id, Problem> {
        match self.named(word, Sort::Type, span)? {
            Some(defined) => Ok(defined),
            None if word.starts_with(char::is_lowercase) && word != "eps" => {
                self.leaf(word, Sort::Type, span)
            }
            None => {
                let guess = hints::did_you_mean(word, self.scope.names_for(Sort::Type));
                let help = guess.unwrap_or_else(|| {
                    "a type variable starts with a lower-case letter".to_owned()
                });
                Err(Problem::new(span, format!("unknown type `{}`", clipped(word, 40))).help(help))
            }
        }
    }

    fn label(&mut self, label: &str, span: Span) -> Result<Id, Problem> {
        let variable = match label {
            "call" => Some(Id::CALL),
            "cons" => Some(Id::CONS),
            _ if self.metavariables.is_some() => self.named(label, Sort::Label, span)?,
            _ => None,
        };
        variable.ok_or_else(|| Problem::new(span, "expected `-call->` or `-cons->`"))
    }

    pub(super) fn context(&mut self, tokens: &[Token]) -> Result<Id, Problem> {
        let mut parts = Vec::new();
        let mut assumed = FxHashSet::default();
        let mut place = tokens.first().map(|token| token.span).unwrap_or_default();
        for part in tokens.split(|token| token.is(Kind::Sign, ",")) {
            let expected = Problem::new(
                part.first().map_or(place, |t| t.span),
                "expected an assumption, as in `x : a`",
            );
            parts.push(match part {
                [eps] if eps.is(Kind::Word, "eps") => Id::EMPTY,
                [name] if matches!(name.kind, Kind::Word | Kind::Shared) => {
                    self.named(&name.text, Sort::Context, name.span)?.ok_or(expected)?
                }
                [name, colon, given @ ..]
                    if colon.is(Kind::Operator, ":") && name.kind != Kind::Open =>
                {
                    super::brackets::check_brackets(given)?;
                    let atom = self.side(&part[..1], Sort::Atom, name.span)?;
                    let given = self.side(given, Sort::Type, colon.span.after())?;
                    if atom == Id::HOLE || given == Id::HOLE {
                        return Err(
                            expected.help("leave the whole context out to have it inferred")
                        );
                    }
                    if !assumed.insert(atom) {
                        let message =
                            format!("the context gives `{}` a type twice", clipped(&name.text, 40));
                        return Err(Problem::new(name.span, message));
                    }
                    self.arena.add(Node::Assumption(atom, given))
                }
                _ => return Err(expected),
            });
            place = part.last().map_or(place, |token| token.span.after());
        }
        Ok(self.arena.join(&parts))
    }
}
