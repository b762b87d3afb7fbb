//! Putting together what typesetting took apart. Each repair needs more than one token to see.

use std::borrow::Cow;

use super::hints::{INSTRUCTIONS, nearest};
use super::{Kind, Problem, Reader, Scope, Token};
use crate::lang::{Node, Sort};

impl Reader<'_> {
    /// Joins each run of italic letters that spells, as a whole, an instruction or a defined name.
    pub(super) fn with_italic_names<'t, 'a>(
        &self,
        tokens: &'t [Token<'a>],
    ) -> Cow<'t, [Token<'a>]> {
        let is_letter = |token: &Token| {
            token.is_math
                && token.kind == Kind::Word
                && super::terms::letters(&token.text).count() == 1
        };
        let touch = |a: &Token, b: &Token| !b.spaced && is_letter(a) && is_letter(b);
        if !tokens.windows(2).any(|pair| touch(&pair[0], &pair[1])) {
            return tokens.into();
        }
        let mut joined = Vec::with_capacity(tokens.len());
        for run in tokens.chunk_by(touch) {
            let word: String = run.iter().map(|letter| &*letter.text).collect();
            let is_name = self.scope.get(&word).is_some()
                || self.arena.known(Node::Instruction, &word).is_some()
                || self.arena.known(Node::Primitive, &word).is_some();
            match run {
                [first, .., last] if is_name => {
                    let span = first.span.to(last.span);
                    joined.push(Token { text: word.into(), span, ..first.clone() });
                }
                _ => joined.extend_from_slice(run),
            }
        }
        joined.into()
    }

    /// TeX's own fonts give `7→` for `↦`, and a PDF may put a space before an arrow's star.
    pub(super) fn with_whole_arrows<'t, 'a>(
        &mut self,
        tokens: &'t [Token<'a>],
    ) -> Cow<'t, [Token<'a>]> {
        let is_cut = |pair: &[Token]| {
            is_seven_arrow(&pair[0], &pair[1]) || is_loose_star(&pair[0], &pair[1])
        };
        if !tokens.windows(2).any(is_cut) {
            return tokens.into();
        }
        let is_program = tokens.iter().any(|token| {
            token.is(Kind::Open, "[")
                || (token.kind == Kind::Word && INSTRUCTIONS.contains(&&*token.text))
        });
        let mut whole: Vec<Token> = Vec::with_capacity(tokens.len());
        for token in tokens {
            match whole.last_mut() {
                Some(seven) if is_program && is_seven_arrow(seven, token) => {
                    let (text, span) =
                        (format!("|{}", &token.text[1..]), seven.span.to(token.span));
                    *seven = Token { text: text.into(), span, ..token.clone() };
                }
                Some(arrow) if is_loose_star(arrow, token) && arrow.text == "|->" => {
                    let message = "this `*` was read as the instruction, after one step";
                    let help = "for many steps, write `|->*` with no space";
                    self.note(Some(Problem::new(token.span, message).help(help)));
                    whole.push(token.clone());
                }
                Some(arrow) if is_loose_star(arrow, token) => {
                    (arrow.text, arrow.span) =
                        (format!("{}*", arrow.text).into(), arrow.span.to(token.span));
                }
                _ => whole.push(token.clone()),
            }
        }
        whole.into()
    }
}

fn is_seven_arrow(seven: &Token, arrow: &Token) -> bool {
    seven.is(Kind::Numeral, "7")
        && !arrow.spaced
        && arrow.kind == Kind::Operator
        && matches!(&*arrow.text, "-->" | "-->*" | "-->+")
}

fn is_loose_star(arrow: &Token, star: &Token) -> bool {
    arrow.kind == Kind::Operator
        && star.is(Kind::Sign, "*")
        && matches!(&*arrow.text, "-->" | "-->cbn" | "-->cbv" | "|->" | "|>" | "|>opaque")
}

/// Whether a word of LaTeX math is atoms side by side, as `zyx` is, and no misspelling.
pub(super) fn is_run_of_atoms(word: &str, scope: &Scope) -> bool {
    let known = INSTRUCTIONS.into_iter().chain(scope.names_for(Sort::Program));
    let is_alphabet = word.as_bytes().is_sorted_by(|a, b| b.checked_sub(*a) == Some(1))
        || word.as_bytes().is_sorted_by(|a, b| a.checked_sub(*b) == Some(1));
    (is_alphabet || !word.contains(['a', 'e', 'i', 'o', 'u'])) && nearest(word, known).is_none()
}
