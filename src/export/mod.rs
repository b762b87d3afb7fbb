//! Checked claims in other languages.

use std::path::Path;

use crate::error::Error;
use crate::settle::Report;
use crate::{certificate, files};

/// A language that claims can be exported in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Format {
    /// A certificate, which `tacit audit` checks
    Ron,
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
        match format {
            Format::Ron => certificate::export(self),
        }
    }
}

impl Export {
    /// Writes it atomically, and never over a file that tacit did not write.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        match self {
            Export::File(text) => files::write_file(path.as_ref(), text),
            Export::Folder(files) => files::write_folder(path.as_ref(), files),
        }
    }
}
