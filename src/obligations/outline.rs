//! Finds the lemmas in a Coq or Lean file that a user has edited.

use std::ops::Range;

use crate::export::formal::Language;

/// A lemma or a theorem. The ranges are bytes of the file.
pub(super) struct Found {
    pub name: String,
    /// From its keyword to the end of its proof.
    pub whole: Range<usize>,
    /// From its name to where its proof starts; `None` if that place is not certain.
    pub statement: Option<Range<usize>>,
    /// The line above it, without its line end.
    pub above: Range<usize>,
}

pub(super) fn lemmas(text: &str, language: Language) -> Vec<Found> {
    let code = without_comments(text, language);
    let (mut found, mut above, mut start) = (Vec::new(), 0..0, 0);
    for line in code.split_inclusive('\n') {
        found.extend(lemma_at(&code, start, above, language));
        above = start..start + text[start..start + line.len()].trim_end().len();
        start += line.len();
    }
    found
}

/// The lemma that the line at `line` opens.
fn lemma_at(code: &str, line: usize, above: Range<usize>, language: Language) -> Option<Found> {
    let offset = |rest: &str| code.len() - rest.len();
    let opening = code[line..].trim_start_matches([' ', '\t']);
    let keywords: &[&str] = match language {
        Language::Coq => &["Lemma ", "Theorem ", "Fact ", "Corollary ", "Proposition "],
        Language::Lean => &["theorem ", "lemma "],
    };
    let named = keywords.iter().find_map(|keyword| opening.strip_prefix(keyword))?.trim_start();
    let rest = named.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_' || c == '\'');
    let (statement, whole) = match language {
        Language::Coq => coq_extent(rest)?,
        Language::Lean => lean_extent(rest),
    };
    Some(Found {
        name: code[offset(named)..offset(rest)].to_owned(),
        whole: offset(opening)..offset(rest) + whole,
        statement: statement.map(|length| offset(named)..offset(rest) + length),
        above,
    })
}

/// The lengths of the statement, and of the statement with its proof.
fn coq_extent(rest: &str) -> Option<(Option<usize>, usize)> {
    let is_last = |at: &usize| rest[at + 1..].chars().next().is_none_or(char::is_whitespace);
    let mut stops = rest.match_indices('.').map(|stop| stop.0).filter(is_last);
    let statement = stops.next()? + 1;
    let closes =
        |&at: &usize| ["Qed", "Defined", "Admitted"].iter().any(|w| rest[..at].ends_with(w));
    Some((Some(statement), stops.find(closes).map_or(statement, |at| at + 1)))
}

/// A declaration ends before the next line that is not indented.
fn lean_extent(rest: &str) -> (Option<usize>, usize) {
    let starts_anew = |at: &usize| !rest[at + 1..].starts_with([' ', '\t', '\r', '\n', '|']);
    let end = rest.match_indices('\n').map(|stop| stop.0).find(starts_anew);
    let whole = rest[..end.unwrap_or(rest.len())].trim_end();
    (whole.find(":=").filter(|&at| !whole[..at].contains("=>")).map(|at| at + 2), whole.len())
}

/// The text with a space for each byte of a comment.
fn without_comments(text: &str, language: Language) -> String {
    let (open, close) = match language {
        Language::Coq => ("(*", "*)"),
        Language::Lean => ("/-", "-/"),
    };
    let (mut code, mut depth) = (String::new(), 0usize);
    while let Some(next) = text[code.len()..].chars().next() {
        let rest = &text[code.len()..];
        let hidden = if rest.starts_with(open) {
            depth += 1;
            open.len()
        } else if depth > 0 && rest.starts_with(close) {
            depth -= 1;
            close.len()
        } else if depth == 0 && language == Language::Lean && rest.starts_with("--") {
            rest.find('\n').unwrap_or(rest.len())
        } else if depth > 0 && next != '\n' {
            next.len_utf8()
        } else {
            code.push(next);
            0
        };
        code.extend(std::iter::repeat_n(' ', hidden));
    }
    code
}
