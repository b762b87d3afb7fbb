//! The library's entry point.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::certificate::{self, Audit};
use crate::derive::Derived;
use crate::error::{Diagnostic, Error};
use crate::input;
use crate::rules::Book;
use crate::settle::{self, Options, Report};
use crate::syntax::{ClaimsFile, Source, Style};

/// A rule book and budgets, under which claims are read and settled.
#[derive(Clone)]
pub struct Checker {
    book: Arc<Book>,
    options: Options,
}

/// The claims and definitions of some files, read but not yet settled.
#[derive(Clone)]
pub struct Claims {
    book: Arc<Book>,
    files: Vec<ClaimsFile>,
}

impl Default for Checker {
    fn default() -> Checker {
        Checker::new()
    }
}

impl Checker {
    /// The standard rule book, budgets of a million, and the ASCII spelling.
    pub fn new() -> Checker {
        Checker { book: Book::standard(), options: Options::default() }
    }

    /// Extends the book by a rule file. `name` stands for the file in messages.
    pub fn with_rules(mut self, name: &str, text: &str) -> Result<Checker, Error> {
        self.book = Arc::new(self.book.extended(&Source::new(name, text))?);
        Ok(self)
    }

    /// Sets how many reduction steps one judgment may take.
    pub fn with_max_steps(mut self, steps: u64) -> Checker {
        self.options.budget.max_steps = steps;
        self
    }

    /// Sets how many states one search may visit.
    pub fn with_max_states(mut self, states: u64) -> Checker {
        self.options.budget.max_states = states;
        self
    }

    /// Sets the spelling of judgments in results.
    pub fn with_style(mut self, style: Style) -> Checker {
        self.options.style = style;
        self
    }

    /// Reads the text of a claims file; of Markdown or LaTeX, if `name` ends as such a file's does.
    pub fn parse(&self, name: &str, text: &str) -> Result<Claims, Error> {
        let file = input::claims(Source::new(name, text), &self.book)?;
        Ok(Claims { book: self.book.clone(), files: vec![file] })
    }

    /// Reads a file, or every file of claims under a folder.
    pub fn load(&self, path: impl AsRef<Path>) -> Result<Claims, Error> {
        let files = input::load(&[PathBuf::from(path.as_ref())], &self.book)?;
        Ok(Claims { book: self.book.clone(), files })
    }

    /// Settles every claim, under the book that it was read with.
    pub fn check(&self, claims: &Claims) -> Report {
        settle::settle(&claims.book, &claims.files, self.options)
    }

    /// Fills the holes of one judgment or chain, and derives it.
    pub fn derive(&self, judgment: &str) -> Result<Derived, Error> {
        Ok(Derived::first(&self.question(judgment)?, self.options))
    }

    /// Derives one judgment with every way to fill its holes.
    pub fn derive_all(&self, judgment: &str) -> Result<Derived, Error> {
        Derived::all(&self.question(judgment)?, self.options)
    }

    fn question(&self, judgment: &str) -> Result<ClaimsFile, Error> {
        ClaimsFile::empty(self.book.clone()).asking(Source::new("judgment", judgment))
    }

    /// Checks the text of a certificate with the kernel alone.
    pub fn audit(&self, name: &str, certificate: &str) -> Result<Report, Error> {
        let audit = Audit::of(&Source::new(name, certificate), &self.book, self.options.style)?;
        Ok(Report::new(&self.book, audit.outcomes(self.options)))
    }

    /// Like [`Checker::audit`], with an outcome for each `claim` that the certificate must prove.
    pub fn audit_against(
        &self,
        name: &str,
        certificate: &str,
        claims: &Claims,
    ) -> Result<Report, Error> {
        let audit = Audit::of(&Source::new(name, certificate), &claims.book, self.options.style)?;
        Ok(certificate::against(&claims.book, &[audit], &claims.files, self.options))
    }
}

impl Claims {
    /// Remarks on readings that may surprise, such as a word that was read letter by letter.
    pub fn notes(&self) -> impl Iterator<Item = &Diagnostic> {
        self.files.iter().flat_map(|file| &file.notes)
    }
}
