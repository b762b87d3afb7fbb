//! Input text, and places in it.

use crate::error::{Diagnostic, Excerpt};
use crate::text::clipped;

/// A range of bytes in a source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Span {
        let (start, end) = (start as u32, end as u32);
        Span { start, end }
    }

    pub fn of(text: &str) -> Span {
        Span::new(0, text.len())
    }

    pub fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }

    /// From the start of this to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }

    /// The empty span just after this.
    pub fn after(self) -> Span {
        Span { start: self.end, end: self.end }
    }
}

/// An error or a note, before it is tied to a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Problem {
    pub span: Span,
    pub message: String,
    pub help: Option<String>,
}

impl Problem {
    pub fn new(span: Span, message: impl Into<String>) -> Problem {
        Problem { span, message: message.into(), help: None }
    }

    pub fn help(self, help: impl Into<String>) -> Problem {
        self.any_help(Some(help))
    }

    pub fn any_help(self, help: Option<impl Into<String>>) -> Problem {
        Problem { help: help.map(Into::into), ..self }
    }
}

/// A named text.
#[derive(Debug)]
pub(crate) struct Source {
    pub name: String,
    pub text: String,
    line_starts: Vec<u32>,
    guessed: Vec<u32>,
}

/// Characters kept on each side of the place that a diagnostic shows.
const CONTEXT: usize = 60;

impl Source {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Source {
        let text: String = text.into();
        let bytes = text.as_bytes();
        let ends_line = |at: usize| match bytes[at] {
            b'\r' => bytes.get(at + 1) != Some(&b'\n'),
            byte => byte == b'\n',
        };
        let later = (0..bytes.len()).filter(|&at| ends_line(at)).map(|at| at as u32 + 1);
        let line_starts = std::iter::once(0).chain(later).collect();
        Source { name: name.into(), text, line_starts, guessed: Vec::new() }
    }

    pub fn guessing(self, guessed: Vec<u32>) -> Source {
        Source { guessed, ..self }
    }

    /// Where the characters start that were not UTF-8, and differ between code pages.
    pub fn guessed(&self) -> &[u32] {
        &self.guessed
    }

    /// Every line, without its line end.
    pub fn lines(&self) -> impl Iterator<Item = Span> + '_ {
        (0..self.line_starts.len()).map(|index| self.line(index))
    }

    fn line(&self, index: usize) -> Span {
        let start = self.line_starts[index] as usize;
        let next = self.line_starts.get(index + 1);
        let line = &self.text[start..next.map_or(self.text.len(), |&next| next as usize)];
        Span::new(start, start + line.trim_end_matches(['\n', '\r']).len())
    }

    /// The line on which `span` starts, counted from 1.
    pub fn line_number(&self, span: Span) -> usize {
        self.line_starts.partition_point(|&start| start <= span.start)
    }

    pub fn diagnose(&self, problem: Problem) -> Diagnostic {
        let number = self.line_number(problem.span);
        let line = self.line(number - 1).range();
        let start = (problem.span.start as usize).min(line.end);
        let end = (problem.span.end as usize).clamp(start, line.end);
        let before = &self.text[line.start..start];
        let shown_before = match before.char_indices().rev().nth(CONTEXT) {
            Some((at, _)) => format!("...{}", &before[at..]),
            None => before.to_owned(),
        };
        let marked = clipped(&self.text[start..end], 2 * CONTEXT);
        let excerpt = Excerpt {
            marked: shown_before.len()..shown_before.len() + marked.len(),
            text: shown_before + &marked + &clipped(&self.text[end..line.end], CONTEXT),
        };
        let column = before.chars().count() + 1;
        Diagnostic::new(problem.message)
            .in_file(&self.name)
            .at(number, column, Some(excerpt))
            .with_any_help(problem.help)
    }
}
