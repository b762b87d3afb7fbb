//! Messages for characters that have no place in a judgment, or are not what they seem.

use encoding_rs::WINDOWS_1252;

use super::{Problem, Span, hints};
use crate::text::clipped;

const ARROWS: &str = "the arrows are `-->`, `|->`, `|>`, `<->`, `<=>` and `=>`";
const LEFT_OUT: &str = "nothing in a judgment may be left out";
const NEGATION: &str = "to say that a judgment is false, start with `refute` in place of `claim`";

/// The character at `start`, which starts no token.
pub(super) fn stray(text: &str, start: usize) -> Problem {
    let (before, rest) = text.split_at(start);
    let character = rest.chars().next().unwrap_or_default();
    let span = Span::new(start, start + character.len_utf8());
    let is_in_line = |c: &char| *c != '\n';
    let line: Vec<_> = before.chars().rev().take(200).take_while(is_in_line).collect();
    let before: String = line.into_iter().rev().collect();
    let after: String = rest.chars().take(200).take_while(is_in_line).collect();
    let word_before = before.rsplit(|c: char| c.is_ascii()).next().unwrap_or_default();
    let word_after = after.split(|c: char| c.is_ascii()).next().unwrap_or_default();
    if let Err(damage) = check_undamaged(&format!("{word_before}{word_after}"), span) {
        return damage;
    }
    let help = match character {
        '.' if ["λ", "𝜆", "\\lambda"].iter().any(|lambda| before.contains(lambda)) => {
            return hints::lambda(span);
        }
        '`' if after.trim_start_matches('`').starts_with(['s', 'k', 'i']) => {
            let help =
                "write application by juxtaposition, with upper-case combinators: ``skk is `S K K`";
            return Problem::new(span, "this is Unlambda notation").help(help);
        }
        '`' | '"' | '\'' | '“' | '”' | '‘' | '’' => {
            "a judgment takes no quotation marks; programs quote with `[ ]`, expressions with `( )`"
        }
        '.' | '…' | '⋯' if after.starts_with("..") || character != '.' => LEFT_OUT,
        '.' | '·' | '⋅' | '@' => "application and concatenation are written side by side",
        '∘' => "composition is the combinator `B`",
        '≠' | '↛' | '⇎' | '↮' | '¬' | '!' | '\u{338}' => NEGATION,
        '≡' | '≈' | '≃' => {
            "to say that one side reduces to the other, write `-->*`, `|->*` or `|>*`"
        }
        '←' | '⟵' | '⇐' | '↤' | '⊲' => "arrows point from left to right: swap the sides",
        '-' | '−' | '‐'..='―' | '>' | '<' | '|' | '←'..='⇿' | '⟰'..='⟿' => ARROWS,
        '^' => "`*` or `+` must follow its arrow",
        '\u{FFFD}' | '\u{E000}'..='\u{F8FF}' => {
            "the text was damaged when it was copied or converted"
        }
        '\x1B' => "this is a terminal's colour code: copy the text without it",
        _ => "expected a word, a numeral, a bracket or an arrow",
    };
    let shown = match character.is_ascii_graphic() {
        true => format!("`{character}`"),
        false => format!("`{}` (U+{:04X})", character.escape_debug(), u32::from(character)),
    };
    Problem::new(span, format!("unexpected character {shown}")).help(help)
}

/// Refuses UTF-8 that some program took for Windows-1252, which turns `→` into `â†’`.
pub(super) fn check_undamaged(typed: &str, span: Span) -> Result<(), Problem> {
    let (bytes, _, is_lossy) = WINDOWS_1252.encode(typed);
    match str::from_utf8(&bytes) {
        Ok(meant) if !is_lossy && !meant.is_ascii() => {
            let (typed, meant) = (clipped(typed, 40), clipped(meant, 40));
            let message = format!("`{typed}` is `{meant}` in the wrong encoding");
            let help = "a program read this UTF-8 text as Windows-1252 and saved it again; type the symbol anew, or use its ASCII spelling";
            Err(Problem::new(span, message).help(help))
        }
        _ => Ok(()),
    }
}

/// A note for a Cyrillic or Greek letter that looks like a Latin one.
pub(super) fn lookalike(word: &str, span: Span) -> Option<Problem> {
    const FOREIGN: &str = "ВСКІЅΒΚΙасеорхуο";
    const LATIN: &str = "BCKISBKIaceopxyo";
    let letter = word.chars().next().filter(|c| !c.is_ascii() && word.chars().count() == 1)?;
    let (_, latin) = FOREIGN.chars().zip(LATIN.chars()).find(|(foreign, _)| *foreign == letter)?;
    let code = u32::from(letter);
    Some(Problem::new(span, format!("`{letter}` (U+{code:04X}) is not the Latin letter `{latin}`")))
}

pub(super) fn unknown_command(command: &str, span: Span) -> Problem {
    let help = match &command[1..] {
        "dots" | "ldots" | "cdots" => LEFT_OUT,
        "not" | "neq" | "nrightarrow" | "nLeftrightarrow" => NEGATION,
        name if name.contains("arrow") || name == "leadsto" => ARROWS,
        "hat" | "dot" | "bar" | "tilde" => "an atom takes digits or primes, but no accent",
        name if name.len() == 1 || name.bytes().all(|letter| b"fgxyz".contains(&letter)) => {
            return hints::lambda(span);
        }
        _ => "macros are not expanded: write what it stands for",
    };
    let message = format!("unknown LaTeX command `{}`", clipped(command, 40));
    Problem::new(span, message).help(help)
}

pub(super) fn unclosed_math(mark: Span) -> Problem {
    let help = "LaTeX math both starts and ends with `$`, and has no shared names such as `$0`";
    Problem::new(mark, "this math is not closed").help(help)
}
