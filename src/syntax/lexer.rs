//! From pest's pairs to tokens that have one spelling each.

use std::borrow::Cow;

use pest::Parser;
use pest::iterators::Pair;

use super::spelling::{self, plain};
use super::{Grammar, Problem, Rule, Span, characters, fragments};
use crate::limits::{NESTING, TOKENS};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Word,
    Numeral,
    /// `$0`.
    Shared,
    /// `₂`.
    Subscript,
    Open,
    Close,
    /// What separates the sides of a judgment.
    Operator,
    /// `-call->`; the text is the label.
    Labelled,
    Sign,
    /// `by RULE`; the text is the rule's name.
    By,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Token<'a> {
    pub kind: Kind,
    /// The ASCII spelling, whatever was typed.
    pub text: Cow<'a, str>,
    pub span: Span,
    /// Whether white space comes before it.
    pub spaced: bool,
    /// Whether it was set as mathematics, where letters side by side are separate.
    pub is_math: bool,
}

impl Token<'_> {
    pub fn is(&self, kind: Kind, text: &str) -> bool {
        self.kind == kind && self.text == text
    }
}

/// pest holds all of its pairs at once, so a long line is read in pieces of this many bytes.
const PIECE: usize = 1 << 16;
/// A token that ends this near the end of a piece may go on in the next.
const LOOKAHEAD: usize = 64;

/// The tokens of `text[span]`, which holds no line end unless it is all one judgment.
pub(crate) fn lex(text: &str, span: Span) -> Result<Vec<Token<'_>>, Problem> {
    let mut lexer = Lexer::new(text, &[span]);
    let tokens = lexer.read(span)?;
    lexer.finish(tokens)
}

/// The tokens of each line of a statement. LaTeX math may run on from one line to the next.
pub(super) fn lex_lines<'a>(text: &'a str, lines: &[Span]) -> Result<Vec<Vec<Token<'a>>>, Problem> {
    let mut lexer = Lexer::new(text, lines);
    let tokens = lines.iter().map(|&line| lexer.read(line)).collect::<Result<_, _>>()?;
    lexer.finish(tokens)
}

/// Whether some `$` cannot be the start of a shared name.
fn has_math_dollar(text: &str) -> bool {
    let is_mark = |after: &str| !after.starts_with(|c: char| c.is_ascii_digit());
    let code =
        |line: &'_ str| line.split('#').next().unwrap_or_default().split('$').skip(1).any(is_mark);
    let bytes = text.as_bytes();
    let may_be = |at| bytes[at] == b'$' && !bytes.get(at + 1).is_some_and(u8::is_ascii_digit);
    (0..bytes.len()).any(may_be) && text.lines().any(code)
}

#[derive(Default)]
struct Lexer<'a> {
    text: &'a str,
    /// Whether `$` marks math in this statement, so that it has no shared names.
    has_math: bool,
    /// Where the open math began. In it, braces only group and `~` is a space.
    math: Option<Span>,
    tokens: Vec<Token<'a>>,
    /// The tokens of earlier lines.
    earlier: usize,
    end: usize,
    spaced: bool,
    depth: usize,
    /// For each open brace, whether it is LaTeX's.
    braces: Vec<bool>,
}

impl<'a> Lexer<'a> {
    fn new(text: &'a str, lines: &[Span]) -> Self {
        let has_math = lines.iter().any(|line| has_math_dollar(&text[line.range()]));
        Lexer { text, has_math, ..Lexer::default() }
    }

    fn finish<T>(self, tokens: T) -> Result<T, Problem> {
        self.math.map_or(Ok(tokens), |mark| Err(characters::unclosed_math(mark)))
    }

    fn read(&mut self, line: Span) -> Result<Vec<Token<'a>>, Problem> {
        self.spaced = true;
        let start = self.read_fragments(line)?;
        self.read_from(start, line.end as usize)
    }

    /// Reads as far as the line can be cut into fragments that stand alone, and says how far.
    fn read_fragments(&mut self, line: Span) -> Result<usize, Problem> {
        let mut rest = &self.text[line.range()];
        self.tokens.reserve((rest.len() / 4 + 1).min(1024));
        loop {
            rest = rest.trim_start_matches(' ');
            let start = line.end as usize - rest.len();
            let (fragment, after) = rest.split_at(fragments::first_length(rest));
            if !(1..=fragments::LONGEST).contains(&fragment.len())
                || fragments::reaches_further(fragment, after)
            {
                return Ok(start);
            }
            let parsed = fragments::parse(Rule::tokens, fragment);
            if parsed.pairs().any(|(rule, ..)| rule == Rule::stray) {
                return Ok(start);
            }
            for (rule, from, to) in parsed.pairs() {
                let span = Span::new(start + from, start + to);
                self.move_to(span);
                self.take(rule, span)?;
            }
            rest = after;
        }
    }

    fn move_to(&mut self, span: Span) {
        self.spaced |= self.end != span.start as usize;
        self.end = span.end as usize;
    }

    fn read_from(&mut self, mut start: usize, end: usize) -> Result<Vec<Token<'a>>, Problem> {
        let mut length = PIECE;
        while start < end {
            let mut stop = end.min(start + length);
            while !self.text.is_char_boundary(stop) {
                stop += 1;
            }
            self.read_piece(start, stop, if stop == end { end } else { stop - LOOKAHEAD })?;
            (start, length) = match self.end > start {
                _ if stop == end => break,
                true => (self.end, PIECE),
                false => (start, 4 * length),
            };
        }
        self.earlier += self.tokens.len();
        // The tokens of all of a file's definitions are held at once.
        self.tokens.shrink_to_fit();
        Ok(std::mem::take(&mut self.tokens))
    }

    /// Takes the tokens of `text[start..stop]` that end by `sure`.
    fn read_piece(&mut self, start: usize, stop: usize, sure: usize) -> Result<(), Problem> {
        let pairs = Grammar::parse(Rule::tokens, &self.text[start..stop]);
        let pairs = pairs.map_err(|e| Problem::new(Span::new(start, stop), e.variant.message()))?;
        for pair in pairs.flat_map(Pair::into_inner) {
            let place = pair.as_span();
            let span = Span::new(start + place.start(), start + place.end());
            match pair.as_rule() {
                Rule::stray if (span.start as usize) < sure => {
                    return Err(characters::stray(self.text, span.start as usize));
                }
                Rule::strategy | Rule::closure if self.end > start => {}
                _ if span.end as usize > sure => break,
                _ => {}
            }
            self.move_to(span);
            match pair.as_rule() {
                Rule::justification => {
                    let cited = pair.into_inner().next().map_or("", |cited| cited.as_str());
                    self.push(Kind::By, plain(cited), span)?;
                }
                Rule::stacked => {
                    let (kind, text) = stacked_arrow(pair);
                    self.push(kind, text, span)?;
                }
                rule => self.take(rule, span)?,
            }
        }
        Ok(())
    }

    fn take(&mut self, rule: Rule, span: Span) -> Result<(), Problem> {
        let typed = &self.text[span.range()];
        let (kind, text) = match rule {
            Rule::word if !typed.is_ascii() => {
                characters::check_undamaged(typed, span)?;
                (Kind::Word, plain(typed))
            }
            Rule::word | Rule::italic => (Kind::Word, plain(typed)),
            Rule::numeral => (Kind::Numeral, typed.into()),
            Rule::shared if self.has_math => {
                self.mark_math(Span { end: span.start + 1, ..span });
                return self.push(
                    Kind::Numeral,
                    typed[1..].into(),
                    Span { start: span.start + 1, ..span },
                );
            }
            Rule::shared => (Kind::Shared, typed.into()),
            Rule::subscript => (Kind::Subscript, plain(typed)),
            Rule::labelled => {
                (Kind::Labelled, typed.trim_matches(|c: char| !c.is_ascii_alphanumeric()).into())
            }
            Rule::star => (Kind::Sign, "*".into()),
            Rule::punctuation => (Kind::Sign, plain(typed)),
            Rule::separator => (Kind::Operator, plain(typed)),
            Rule::bracket if matches!(typed, "{" | "}") && self.only_groups(typed) => return Ok(()),
            Rule::bracket => bracket(plain(typed)),
            Rule::latex_bracket => bracket(spelling::latex_bracket(typed).into()),
            Rule::comb_open => self.translation("comb", span)?,
            Rule::cbn_open => self.translation("cbn", span)?,
            Rule::cbv_open => self.translation("cbv", span)?,
            Rule::translation_close => (Kind::Close, ")".into()),
            Rule::command => (Kind::Word, spelling::latex_letter(typed, span)?.into()),
            _ => match spelling::operator(rule).filter(|_| self.math.is_none() || typed != "~") {
                Some(operator) => (Kind::Operator, operator.into()),
                None => {
                    self.take_other(rule, typed, span);
                    return Ok(());
                }
            },
        };
        self.push(kind, text, span)?;
        if let Some(token) = self.tokens.last_mut() {
            token.is_math |= rule == Rule::italic;
        }
        Ok(())
    }

    /// Pairs that are no token of their own.
    fn take_other(&mut self, rule: Rule, typed: &str, span: Span) {
        match (rule, self.tokens.last_mut()) {
            (Rule::strategy | Rule::closure, Some(arrow)) => {
                arrow.text = spelling::decorated(&arrow.text, rule, typed).into();
                arrow.span = arrow.span.to(span);
                self.spaced = false;
            }
            (Rule::math_mark, _) => self.mark_math(span),
            (Rule::latex_space | Rule::tilde, _) => self.spaced = true,
            (Rule::latex_group, _) => self.braces.push(true),
            _ => {}
        }
    }

    fn mark_math(&mut self, mark: Span) {
        self.math = self.math.xor(Some(mark));
    }

    /// Whether a brace is LaTeX's, and not that of an abstraction or a substitution.
    fn only_groups(&mut self, brace: &str) -> bool {
        if brace == "}" {
            return self.braces.pop() == Some(true);
        }
        self.braces.push(self.math.is_some());
        self.math.is_some()
    }

    /// `⟦` is `comb(`: adds the word, and returns the bracket.
    fn translation(
        &mut self,
        name: &'static str,
        span: Span,
    ) -> Result<(Kind, Cow<'a, str>), Problem> {
        self.push(Kind::Word, name.into(), span)?;
        Ok((Kind::Open, "(".into()))
    }

    fn push(&mut self, kind: Kind, text: Cow<'a, str>, span: Span) -> Result<(), Problem> {
        match kind {
            Kind::Open => self.depth += 1,
            Kind::Close => self.depth = self.depth.saturating_sub(1),
            _ => {}
        }
        if self.depth > NESTING {
            let message =
                format!("more than {NESTING} brackets are open here, the limit on nesting");
            return Err(Problem::new(span, message));
        }
        if self.earlier + self.tokens.len() >= TOKENS {
            let message = format!("this statement passes the limit of {TOKENS} tokens");
            return Err(Problem::new(span, message));
        }
        let spaced = std::mem::take(&mut self.spaced);
        self.tokens.push(Token { kind, text, span, spaced, is_math: self.math.is_some() });
        Ok(())
    }
}

fn bracket(text: Cow<'_, str>) -> (Kind, Cow<'_, str>) {
    (if matches!(&*text, "(" | "[" | "{") { Kind::Open } else { Kind::Close }, text)
}

/// An arrow with something above it: a closure, a strategy, or the label of a function type.
fn stacked_arrow(pair: Pair<'_, Rule>) -> (Kind, Cow<'_, str>) {
    let parts = pair.into_inner();
    let arrow = parts.clone().find_map(|part| spelling::operator(part.as_rule())).unwrap_or("-->");
    let above = parts.into_iter().find(|part| spelling::operator(part.as_rule()).is_none());
    match above.map(|part| (part.as_rule(), part.as_str())) {
        Some((Rule::label, label)) if arrow == "-->" && !label.starts_with("cb") => {
            (Kind::Labelled, label.into())
        }
        Some((rule, typed)) => (Kind::Operator, spelling::decorated(arrow, rule, typed).into()),
        None => (Kind::Operator, arrow.into()),
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    #[rustfmt::skip]
    const BITS: &[&str] = &[
        " ", " ", " ", "(", ")", "[", "]", "{", "}", "x", "α", "𝑥", "1", "27", "$", "$3", "_", "_{", "-->_{", "cbv }", "^", "*", "+", "-",
        ">", "-->", "|->", "<=>", "→", "cbv", "nf", "call", "by", "#", ".", "'", "₂", "\\to", "\\", "\t", "@",
    ];

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 20_000,
            rng_seed: RngSeed::Fixed(7),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn remembered_fragments_change_no_token(bits in prop::collection::vec(prop::sample::select(BITS), 0..9)) {
            let text = bits.concat();
            let lexer = || Lexer { spaced: true, ..Lexer::new(&text, &[Span::of(&text)]) };
            let whole = lexer().read_from(0, text.len()).map_err(|problem| problem.span);
            prop_assert_eq!(lexer().read(Span::of(&text)).map_err(|problem| problem.span), whole);
        }
    }
}
