//! Input that cannot be used, and remarks on input that can.

use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

/// Past this many, an [`Error`] only counts its diagnostics.
pub(crate) const MOST_DIAGNOSTICS: usize = 500;

/// Why some input could not be used: every fault that was found, in the order of the input.
#[derive(Clone, Debug, Default)]
pub struct Error {
    diagnostics: Vec<Diagnostic>,
    unlisted: usize,
}

/// One message about the input, with its place.
#[derive(Clone, Debug)]
pub struct Diagnostic(Box<Parts>);

#[derive(Clone, Debug, Default)]
struct Parts {
    is_note: bool,
    message: String,
    file: Option<String>,
    line_and_column: Option<(usize, usize)>,
    excerpt: Option<Excerpt>,
    help: Option<String>,
}

#[derive(Clone, Debug)]
pub(crate) struct Excerpt {
    pub text: String,
    pub marked: Range<usize>,
}

impl Error {
    /// The faults found.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    pub(crate) fn message(message: impl Into<String>) -> Error {
        Diagnostic::new(message).into()
    }

    /// An error from `faults`, of which only the listed ones are diagnosed.
    pub(crate) fn of<T>(faults: Vec<T>, diagnose: impl FnMut(T) -> Diagnostic) -> Error {
        Error {
            unlisted: faults.len().saturating_sub(MOST_DIAGNOSTICS),
            diagnostics: faults.into_iter().take(MOST_DIAGNOSTICS).map(diagnose).collect(),
        }
    }

    pub(crate) fn append(&mut self, other: Error) {
        self.diagnostics.extend(other.diagnostics);
        self.unlisted += other.unlisted;
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.diagnostics.is_empty()
    }

    pub(crate) fn render(&self, renderer: &Renderer) -> String {
        let mut parts: Vec<_> = self.diagnostics.iter().map(|d| d.render(renderer)).collect();
        if self.unlisted > 0 {
            parts.push(format!("and {} more errors", self.unlisted));
        }
        parts.join("\n\n")
    }
}

impl Diagnostic {
    /// What is wrong, in one line.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// How to put it right.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    /// The file's name, as it was given.
    pub fn file(&self) -> Option<&str> {
        self.0.file.as_deref()
    }

    /// The line and the column, both counted from 1.
    pub fn line_and_column(&self) -> Option<(usize, usize)> {
        self.0.line_and_column
    }

    pub(crate) fn new(message: impl Into<String>) -> Diagnostic {
        Diagnostic(Box::new(Parts { message: message.into(), ..Parts::default() }))
    }

    pub(crate) fn in_file(mut self, file: &str) -> Diagnostic {
        self.0.file = Some(file.to_owned());
        self
    }

    pub(crate) fn at(mut self, line: usize, column: usize, excerpt: Option<Excerpt>) -> Diagnostic {
        (self.0.line_and_column, self.0.excerpt) = (Some((line, column)), excerpt);
        self
    }

    pub(crate) fn with_help(self, help: impl Into<String>) -> Diagnostic {
        self.with_any_help(Some(help.into()))
    }

    pub(crate) fn with_any_help(mut self, help: Option<String>) -> Diagnostic {
        self.0.help = help;
        self
    }

    pub(crate) fn into_note(mut self) -> Diagnostic {
        self.0.is_note = true;
        self
    }

    pub(crate) fn render(&self, renderer: &Renderer) -> String {
        let Parts { is_note, message, file, line_and_column, excerpt, help } = &*self.0;
        let level = if *is_note { Level::NOTE } else { Level::ERROR };
        let file = file.as_deref().unwrap_or_default();
        let title = match (line_and_column, excerpt) {
            _ if file.is_empty() => message.clone(),
            (Some((line, column)), _) => format!("{file}:{line}:{column}: {message}"),
            (None, _) => format!("{file}: {message}"),
        };
        let mut group = Group::with_title(level.primary_title(title));
        if let (Some((line, _)), Some(excerpt)) = (line_and_column, excerpt) {
            let mark = AnnotationKind::Primary.span(excerpt.marked.clone());
            group =
                group.element(Snippet::source(&excerpt.text).line_start(*line).annotation(mark));
        }
        if let Some(help) = help {
            group = group.element(Level::HELP.message(help));
        }
        renderer.render(&[group])
    }
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Error {
        Error { diagnostics: vec![diagnostic], unlisted: 0 }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(&Renderer::plain()))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(&Renderer::plain()))
    }
}

impl std::error::Error for Error {}
