//! Lines into statements: one starts in column 0, and indented lines continue it.

use super::lexer::lex_lines;
use super::spelling::is_invisible;
use super::{Problem, Span, Token};

/// A line that is neither blank nor only a comment.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Line {
    /// The width of the white space before `span`.
    pub indent: usize,
    pub span: Span,
}

/// The first line is indented only when nothing comes before it.
#[derive(Clone, Debug)]
pub(crate) struct Statement {
    pub lines: Vec<Line>,
}

const TAB: usize = 8;

impl Line {
    fn read(text: &str, span: Span) -> Option<Line> {
        let mut indent = 0;
        for (at, character) in text[span.range()].char_indices() {
            match character {
                '#' => return None,
                '\t' => indent = (indent / TAB + 1) * TAB,
                // A form feed starts each page of a PDF's text.
                _ if character == '\x0C' || is_invisible(character) => {}
                _ if character.is_whitespace() => indent += 1,
                _ => {
                    let span = Span::new(span.start as usize + at, span.end as usize);
                    return Some(Line { indent, span });
                }
            }
        }
        None
    }
}

/// Groups `lines`, each of which starts at its own column 0.
pub(crate) fn statements(text: &str, lines: impl IntoIterator<Item = Span>) -> Vec<Statement> {
    grouped(lines.into_iter().filter_map(|span| Line::read(text, span)))
}

/// Groups the lines of a block in a document, which may be indented as a whole.
pub(crate) fn block_statements(text: &str, lines: Vec<Span>) -> Vec<Statement> {
    let mut margin = usize::MAX;
    grouped(lines.into_iter().filter_map(|span| Line::read(text, span)).map(|line| {
        margin = margin.min(line.indent);
        Line { indent: line.indent - margin, ..line }
    }))
}

fn grouped(lines: impl Iterator<Item = Line>) -> Vec<Statement> {
    let mut statements: Vec<Statement> = Vec::new();
    for line in lines {
        match statements.last_mut() {
            Some(statement) if line.indent > 0 => statement.lines.push(line),
            _ => statements.push(Statement { lines: vec![line] }),
        }
    }
    statements
}

impl Statement {
    pub fn first(&self) -> Span {
        self.lines[0].span
    }

    /// The tokens of each line, leaving out the first `skipped` bytes of the statement.
    pub fn tokens<'a>(
        &self,
        text: &'a str,
        skipped: usize,
    ) -> Result<Vec<Vec<Token<'a>>>, Problem> {
        let mut lines: Vec<_> = self.lines.iter().map(|line| line.span).collect();
        lines[0].start += skipped as u32;
        lex_lines(text, &lines)
    }
}

/// The lines as one.
pub(super) fn joined(lines: Vec<Vec<Token<'_>>>) -> Vec<Token<'_>> {
    let mut lines = lines.into_iter();
    let mut tokens = lines.next().unwrap_or_default();
    tokens.extend(lines.flatten());
    tokens
}
