//! From pest's pairs to tokens that have one spelling each.

use std::borrow::Cow;

use pest::Parser;
use unicode_normalization::UnicodeNormalization;

use super::{Grammar, Problem, Rule, Span, greek_name, hints};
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
    let Some((math, rest)) = latex_math(text, span) else {
        return Lexer::new(text, false).read(span);
    };
    let mut tokens = Lexer::new(text, true).read(math)?;
    tokens.extend(Lexer::new(text, false).read(rest)?);
    Ok(tokens)
}

/// The inside of `$…$` and what follows it, if that is at most a comment or a `by`.
fn latex_math(text: &str, span: Span) -> Option<(Span, Span)> {
    let line = text[span.range()].trim_start();
    let delimiters = [("$$", "$$"), ("$", "$"), ("\\(", "\\)"), ("\\[", "\\]")];
    let (open, close) = delimiters.into_iter().find(|(open, _)| line.starts_with(open))?;
    let (math, rest) = line[open.len()..].split_once(close)?;
    let next = rest.split_whitespace().next();
    let is_last = next.is_none_or(|word| word == "by" || word.starts_with('#'));
    let start = span.end as usize - line.len() + open.len();
    let rest = Span::new(span.end as usize - rest.len(), span.end as usize);
    is_last.then(|| (Span::new(start, start + math.len()), rest))
}

struct Lexer<'a> {
    text: &'a str,
    /// In LaTeX math, braces only group and `~` is a space.
    in_math: bool,
    tokens: Vec<Token<'a>>,
    end: usize,
    spaced: bool,
    depth: usize,
    /// For each open brace, whether it is LaTeX's.
    braces: Vec<bool>,
}

impl<'a> Lexer<'a> {
    fn new(text: &'a str, in_math: bool) -> Self {
        let (tokens, braces) = (Vec::new(), Vec::new());
        Lexer { text, in_math, tokens, end: 0, spaced: true, depth: 0, braces }
    }

    fn read(mut self, span: Span) -> Result<Vec<Token<'a>>, Problem> {
        let (mut start, end, mut length) = (span.start as usize, span.end as usize, PIECE);
        while start < end {
            let mut stop = end.min(start + length);
            while !self.text.is_char_boundary(stop) {
                stop += 1;
            }
            let sure = if stop == end { end } else { stop - LOOKAHEAD };
            let pairs = Grammar::parse(Rule::tokens, &self.text[start..stop]);
            let pairs = pairs.map_err(|error| Problem::new(span, error.variant.message()))?;
            for pair in pairs.flat_map(|pair| pair.into_inner()) {
                let place = pair.as_span();
                let place = Span::new(start + place.start(), start + place.end());
                let decorates = matches!(pair.as_rule(), Rule::strategy | Rule::closure);
                if place.end as usize > sure && !(decorates && self.end > start) {
                    break;
                }
                let inner = || pair.clone().into_inner().next().map_or("", |inner| inner.as_str());
                self.take(pair.as_rule(), place, inner)?;
            }
            (start, length) = match self.end > start {
                _ if stop == end => break,
                true => (self.end, PIECE),
                false => (start, 4 * length),
            };
        }
        Ok(self.tokens)
    }

    fn take(&mut self, rule: Rule, span: Span, inner: impl Fn() -> &'a str) -> Result<(), Problem> {
        let typed = &self.text[span.range()];
        self.spaced |= self.end != span.start as usize;
        self.end = span.end as usize;
        let (kind, text) = match rule {
            Rule::word | Rule::italic => (Kind::Word, plain_word(typed)),
            Rule::numeral => (Kind::Numeral, typed.into()),
            Rule::shared => (Kind::Shared, typed.into()),
            Rule::subscript => (Kind::Subscript, plain_word(typed)),
            Rule::justification => (Kind::By, inner().into()),
            Rule::labelled => (Kind::Labelled, inner().into()),
            Rule::star => (Kind::Sign, "*".into()),
            Rule::punctuation => (Kind::Sign, typed.into()),
            Rule::separator => (Kind::Operator, typed.into()),
            Rule::bracket => return self.bracket(typed, span),
            Rule::latex_brace if typed == "\\{" => (Kind::Open, "{".into()),
            Rule::latex_brace => (Kind::Close, "}".into()),
            Rule::comb_open => return self.translation("comb", span),
            Rule::cbn_open => return self.translation("cbn", span),
            Rule::cbv_open => return self.translation("cbv", span),
            Rule::translation_close => (Kind::Close, ")".into()),
            Rule::command => (Kind::Word, latex_letter(typed, span)?.into()),
            _ => match operator(rule).filter(|_| !(self.in_math && typed == "~")) {
                Some(operator) => (Kind::Operator, operator.into()),
                None => return self.take_other(rule, typed, span),
            },
        };
        self.push(kind, text, span)
    }

    /// Pairs that are no token of their own.
    fn take_other(&mut self, rule: Rule, typed: &str, span: Span) -> Result<(), Problem> {
        match rule {
            Rule::strategy | Rule::closure => self.decorate(rule, typed, span),
            Rule::latex_space | Rule::tilde => self.spaced = true,
            Rule::latex_group => self.braces.push(true),
            Rule::latex_glue => {}
            _ => return Err(hints::stray_character(self.text, span)),
        }
        Ok(())
    }

    /// Adds a strategy or a closure to the arrow before it.
    fn decorate(&mut self, rule: Rule, typed: &str, span: Span) {
        let Some(arrow) = self.tokens.last_mut() else { return };
        let bare = arrow.text.trim_end_matches(['*', '+']);
        arrow.text = Cow::Owned(match (rule, typed) {
            (Rule::closure, "+" | "⁺") => format!("{bare}+"),
            (Rule::closure, _) => format!("{bare}*"),
            (_, "star" | "cons") => format!("{bare}_{typed}{}", &arrow.text[bare.len()..]),
            _ => format!("{bare}{typed}{}", &arrow.text[bare.len()..]),
        });
        arrow.span = arrow.span.to(span);
        self.spaced = false;
    }

    fn bracket(&mut self, typed: &'a str, span: Span) -> Result<(), Problem> {
        let only_groups = match typed {
            "{" => {
                self.braces.push(self.in_math);
                self.in_math
            }
            "}" => self.braces.pop() == Some(true),
            _ => false,
        };
        match typed {
            _ if only_groups => Ok(()),
            "(" | "[" | "{" => self.push(Kind::Open, typed.into(), span),
            _ => self.push(Kind::Close, typed.into(), span),
        }
    }

    fn translation(&mut self, name: &'static str, span: Span) -> Result<(), Problem> {
        self.push(Kind::Word, name.into(), span)?;
        self.push(Kind::Open, "(".into(), span)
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
        if self.tokens.len() >= TOKENS {
            return Err(too_many_tokens(span));
        }
        let spaced = std::mem::take(&mut self.spaced);
        self.tokens.push(Token { kind, text, span, spaced });
        Ok(())
    }
}

pub(super) fn too_many_tokens(span: Span) -> Problem {
    Problem::new(span, format!("this statement passes the limit of {TOKENS} tokens"))
}

fn operator(rule: Rule) -> Option<&'static str> {
    Some(match rule {
        Rule::term_arrow => "-->",
        Rule::program_arrow => "|->",
        Rule::expression_arrow => "|>",
        Rule::simulates => "<=>",
        Rule::relates => "<->",
        Rule::compiles => "=>",
        Rule::turnstile => "|-",
        Rule::tilde => "~",
        _ => return None,
    })
}

/// A word without its typography: italics, ligatures, subscript digits and curly primes.
fn plain_word(typed: &str) -> Cow<'_, str> {
    if typed.is_ascii() {
        return typed.into();
    }
    let plain: String = typed.nfkc().map(|c| if "’′".contains(c) { '\'' } else { c }).collect();
    if plain == "ε" { "eps".into() } else { plain.into() }
}

fn latex_letter(command: &str, span: Span) -> Result<String, Problem> {
    let name = &command[1..];
    let name = name.strip_prefix("var").unwrap_or(name);
    match greek_name(name) {
        _ if name == "epsilon" => Ok("eps".to_owned()),
        letter if letter != name => Ok(letter.into_owned()),
        _ => Err(hints::unknown_command(command, span)),
    }
}

/// Requires every bracket to be closed by its own kind.
pub(super) fn check_brackets(tokens: &[Token]) -> Result<(), Problem> {
    let closer = |open: &Token| match &*open.text {
        "(" => ")",
        "[" => "]",
        _ => "}",
    };
    let unclosed = |open: &Token, instead: &str| {
        let message =
            format!("this `{}` is not closed: expected `{}`{instead}", open.text, closer(open));
        Problem::new(open.span, message)
    };
    let mut open = Vec::new();
    for token in tokens {
        match token.kind {
            Kind::Open => open.push(token),
            Kind::Close => match open.pop() {
                Some(opener) if closer(opener) == token.text => {}
                Some(opener) => return Err(unclosed(opener, &format!(", found `{}`", token.text))),
                None => {
                    let message = format!("this `{}` closes no bracket", token.text);
                    return Err(Problem::new(token.span, message));
                }
            },
            _ => {}
        }
    }
    let others =
        (open.len() > 1).then(|| format!("{} brackets are still open at the end", open.len()));
    open.last().map_or(Ok(()), |opener| Err(unclosed(opener, "").help(others)))
}
