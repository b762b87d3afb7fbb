//! The one ASCII spelling of things that can be typed in many ways.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

use super::{Problem, Rule, Span, characters, greek_name};

/// Characters that take no room, and that come along unseen with pasted text.
pub(super) fn is_invisible(character: char) -> bool {
    matches!(
        character,
        '\u{200B}'..='\u{200F}'
            | '\u{202A}'..='\u{202E}'
            | '\u{2060}'..='\u{2069}'
            | '\u{FE00}'..='\u{FE0F}'
            | '\u{FEFF}'
            | '\u{AD}'
    )
}

pub(super) fn operator(rule: Rule) -> Option<&'static str> {
    Some(match rule {
        Rule::term_arrow | Rule::long_term_arrow => "-->",
        Rule::many_steps => "-->*",
        Rule::program_arrow | Rule::long_program_arrow => "|->",
        Rule::expression_arrow => "|>",
        Rule::simulates => "<=>",
        Rule::relates => "<->",
        Rule::compiles => "=>",
        Rule::turnstile => "|-",
        Rule::tilde => "~",
        Rule::defines => "=",
        Rule::latex_colon => ":",
        _ => return None,
    })
}

/// An arrow with a strategy or a closure added.
pub(super) fn decorated(arrow: &str, rule: Rule, typed: &str) -> String {
    let bare = arrow.trim_end_matches(['*', '+']);
    let closure = &arrow[bare.len()..];
    match (rule, typed) {
        (Rule::closure, "+" | "⁺") => format!("{bare}+"),
        (Rule::closure, _) => format!("{bare}*"),
        (_, "star" | "cons") => format!("{bare}_{typed}{closure}"),
        _ => format!("{bare}{typed}{closure}"),
    }
}

/// A token without its typography: italics, ligatures, wide forms, subscript digits, curly primes.
pub(super) fn plain(typed: &str) -> Cow<'_, str> {
    if typed.bytes().all(|byte| byte.is_ascii() && !matches!(byte, b'\\' | b'{'))
        || typed.len() == 1
    {
        return typed.into();
    }
    let mut plain = String::new();
    let primed = typed.replace("\\prime", "'").replace(['´', '‘', '’', 'ʼ'], "'");
    for character in primed.chars().filter(|&c| !"\\^{}\u{AD}".contains(c)).nfkc() {
        plain.push(match character {
            '′' => '\'',
            '−' | '‐'..='―' => '-',
            other => other,
        });
    }
    if plain == "ε" || plain == "ɛ" { "eps".into() } else { plain.into() }
}

/// `x_1`, as LaTeX writes it, is `x1`.
pub(super) fn without_underscore(atom: &str) -> Cow<'_, str> {
    match atom.split_once('_') {
        Some((letter, index)) if index.starts_with(|c: char| c.is_ascii_digit()) => {
            format!("{letter}{index}").into()
        }
        _ => atom.into(),
    }
}

pub(super) fn latex_bracket(typed: &str) -> &'static str {
    match typed {
        "\\lbrack" => "[",
        "\\rbrack" => "]",
        "\\lparen" => "(",
        "\\rparen" => ")",
        "\\lbrace" | "\\{" => "{",
        _ => "}",
    }
}

/// `\alpha_1` as `α_1`.
pub(super) fn latex_letter(command: &str, span: Span) -> Result<String, Problem> {
    let length = command[1..].find(|c: char| !c.is_ascii_alphabetic());
    let (command, index) = command.split_at(length.map_or(command.len(), |length| length + 1));
    let name = command[1..].strip_prefix("var").unwrap_or(&command[1..]);
    match greek_name(name) {
        _ if name == "epsilon" && index.is_empty() => Ok("eps".to_owned()),
        letter if letter != name => Ok(format!("{letter}{}", plain(index))),
        _ => Err(characters::unknown_command(command, span)),
    }
}
