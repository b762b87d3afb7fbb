//! The `tacit` environments and `% tacit:` comments of a LaTeX document. Macros are not expanded.

use super::Blocks;
use crate::error::Error;
use crate::syntax::{Kind, Problem, Source, Span, lex};

/// Environments whose text LaTeX does not read as commands.
const VERBATIM: [&str; 7] =
    ["verbatim", "Verbatim", "BVerbatim", "lstlisting", "minted", "comment", "filecontents"];

/// The lines of each environment, and of the comments between two environments.
pub(super) fn blocks(source: &Source) -> Result<Blocks, Error> {
    let text = source.text.as_str();
    let (mut blocks, mut passed_over) = (vec![Vec::new()], Vec::new());
    let mut at = 0;
    while let Some(found) = text[at..].find(['\\', '%']) {
        at += found;
        let rest = &text[at..];
        at += if rest.starts_with('%') {
            let comment = first_line(rest);
            if let Some((claim, block)) = marked(comment).zip(blocks.last_mut()) {
                block.push(Span::new(at + comment.len() - claim.len(), at + comment.len()));
                passed_over.extend(unmarked_link(text, at + comment.len()));
            }
            comment.len()
        } else if let Some((name, inside)) = opened(rest) {
            let (start, closing) = (text.len() - inside.len(), format!("\\end{{{name}}}"));
            let Some(length) = inside.find(&closing) else {
                let message = format!("this environment is not closed: expected `{closing}`");
                return Err(source.diagnose(Problem::new(Span::new(at, start), message)).into());
            };
            if name.starts_with("tacit") {
                blocks.extend([lines(&inside[..length], start), Vec::new()]);
            }
            start - at + length
        } else {
            command_length(rest)
        };
    }
    Ok(Blocks { lines: blocks, passed_over })
}

/// A plain comment that starts with an arrow, on the line after the `% tacit:` that ends at `end`.
fn unmarked_link(text: &str, end: usize) -> Option<Problem> {
    let line = first_line(text[end..].strip_prefix('\n')?);
    let comment = line.trim_start().strip_prefix('%')?;
    let stop = end + 1 + line.len();
    let first = lex(text, Span::new(stop - comment.len(), stop)).ok()?.into_iter().next()?;
    let is_arrow = first.kind == Kind::Operator && first.text.contains('>');
    let help = "start each line of a claim with `% tacit:`";
    is_arrow.then(|| Problem::new(first.span, "this line is not checked").help(help))
}

pub(super) fn opens_block(line: &str) -> bool {
    line.starts_with("\\begin{tacit") || (line.starts_with('%') && marked(line).is_some())
}

fn first_line(text: &str) -> &str {
    text.split(['\n', '\r']).next().unwrap_or_default()
}

/// What follows `% tacit:` and its one space.
fn marked(comment: &str) -> Option<&str> {
    let (mark, rest) = comment.trim_start_matches('%').trim_start().split_at_checked(5)?;
    let claim =
        rest.trim_start().strip_prefix(':').filter(|_| mark.eq_ignore_ascii_case("tacit"))?;
    Some(claim.strip_prefix(char::is_whitespace).unwrap_or(claim))
}

/// The name of the `tacit` or verbatim environment that `text` opens, and all that follows.
fn opened(text: &str) -> Option<(&str, &str)> {
    let argument = text.strip_prefix("\\begin")?.trim_start_matches(' ').strip_prefix('{')?;
    let length = argument.find(|c: char| !c.is_ascii_alphabetic() && c != '*')?;
    let (name, rest) = argument.split_at(length);
    let stem = name.strip_suffix('*').unwrap_or(name);
    Some((name, rest.strip_prefix('}')?)).filter(|_| stem == "tacit" || VERBATIM.contains(&stem))
}

/// How far to skip at a backslash: over `\verb|…|`, or over an escaped character such as `\%`.
fn command_length(text: &str) -> usize {
    let inline =
        ["\\verb*", "\\verb", "\\lstinline"].iter().find_map(|verb| text.strip_prefix(verb));
    let quoted = inline.and_then(|rest| {
        let delimiter = rest.chars().next().filter(|c| !c.is_alphabetic() && *c != '[')?;
        let inside = &rest[delimiter.len_utf8()..];
        let after = inside.split_once([if delimiter == '{' { '}' } else { delimiter }, '\n']);
        Some(text.len() - after.map_or(0, |(_, after)| after.len()))
    });
    quoted.unwrap_or_else(|| text.chars().take(2).map(char::len_utf8).sum())
}

/// The lines of an environment that starts at `start`, without LaTeX's comments.
fn lines(inside: &str, mut start: usize) -> Vec<Span> {
    let span = |line: &str| {
        let code = line.split('%').next().unwrap_or_default().trim_end();
        let end = start + line.trim_end().len();
        let span = match marked(line.trim()).filter(|_| code.is_empty()) {
            Some(claim) => Span::new(end - claim.len(), end),
            None => Span::new(start, start + code.len()),
        };
        start += line.len();
        span
    };
    inside.split_inclusive('\n').map(span).collect()
}
