//! Checked claims in other languages.

pub(crate) mod dot;
pub(crate) mod formal;
pub(crate) mod html;
pub(crate) mod latex;
mod typeset;

use std::path::Path;

pub(crate) use typeset::{Frame, Typesetting};

use crate::error::Error;
use crate::settle::Report;
use crate::syntax::Style;
use crate::{certificate, files};

/// A language that claims can be exported in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Format {
    /// A certificate, which `tacit audit` checks
    Ron,
    /// Proof trees and tables, as a document or as fragments
    Latex,
    /// A self-contained web page
    Html,
    /// Derivations for Graphviz
    Dot,
    /// A Coq project, with a theorem for each claim
    Coq,
    /// A Lean 4 project, with a theorem for each claim
    Lean,
}

/// What an export consists of.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Export {
    /// The text of one file.
    File(String),
    /// Each file's path within a folder, and its text.
    Folder(Vec<(String, String)>),
}

impl Report {
    /// The claims in another language. Only what the kernel has checked is written as a proof.
    pub fn export(&self, format: Format) -> Result<Export, Error> {
        self.export_with(format, &Typesetting::default(), Style::Symbols, false)
    }

    pub(crate) fn export_with(
        &self,
        format: Format,
        typesetting: &Typesetting,
        style: Style,
        allow_open: bool,
    ) -> Result<Export, Error> {
        match format {
            Format::Latex => Ok(latex::claims(self, typesetting)),
            Format::Html => Ok(Export::File(html::claims(self, typesetting, style, allow_open))),
            Format::Dot => Ok(Export::File(dot::claims(self, typesetting, style))),
            Format::Ron => certificate::export(self),
            Format::Coq => formal::export(self, formal::Language::Coq),
            Format::Lean => formal::export(self, formal::Language::Lean),
        }
    }
}

impl Export {
    /// Writes it atomically, and never over a file that tacit did not write. A Coq or Lean module
    /// that has been edited is copied first; the result has a line about each such copy.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<Vec<String>, Error> {
        match self {
            Export::File(text) => files::write_file(path.as_ref(), text).map(|()| Vec::new()),
            Export::Folder(files) => {
                let mut update = formal::Update::new(path.as_ref());
                files.iter().cloned().try_for_each(|(name, text)| update.replace(name, text))?;
                update.write()
            }
        }
    }
}
