//! Keeping what users write into generated modules, such as the proof of an obligation.
//!
//! A module ends with its checksum. One that no longer matches is copied before it is replaced.

use std::fs;
use std::path::Path;

use super::Language;
use crate::error::{Diagnostic, Error};
use crate::files::{self, MARK};

/// The files to write into a folder, and what its user should be told.
pub(crate) struct Update<'a> {
    folder: &'a Path,
    pub files: Vec<(String, String)>,
    pub notes: Vec<String>,
}

impl<'a> Update<'a> {
    pub fn new(folder: &'a Path) -> Self {
        Update { folder, files: Vec::new(), notes: Vec::new() }
    }

    /// What the file holds now, if anything.
    pub fn read(&self, name: &str) -> Result<Option<String>, Error> {
        let path = self.folder.join(name);
        if !path.is_file() {
            return Ok(None);
        }
        let unreadable = |cause| {
            Diagnostic::new(format!("cannot read: {cause}")).in_file(&path.to_string_lossy())
        };
        Ok(Some(fs::read_to_string(&path).map_err(unreadable)?).filter(|text| !text.is_empty()))
    }

    pub fn back_up(&mut self, name: &str, old: String, why: &str) {
        let mut copies = (1..).map(|number| format!("{name}.{number}.old"));
        let copy = copies.find(|copy| !self.folder.join(copy).exists());
        let copy = copy.expect("a folder has finitely many files");
        self.notes.push(format!("{name}: {why}; the earlier file is kept as {copy}"));
        self.files.push((copy, old));
    }

    /// Adds a file. If it is a module whose earlier text was edited, that text is kept too, and
    /// so is what a user has put into a project's settings.
    pub fn replace(&mut self, name: String, mut text: String) -> Result<(), Error> {
        match (name.as_str(), self.read(&name)) {
            ("_CoqProject", Ok(Some(old))) => text += &users_lines(&old, &text),
            ("lakefile.toml", Ok(Some(old))) if old.contains(MARK) => text = old,
            ("lean-toolchain", Ok(Some(old))) => text = old,
            (_, old) if is_sealed(&text) => {
                if let Some(old) = old?.filter(|old| !is_sealed(old)) {
                    self.back_up(&name, old, "it was edited");
                }
            }
            _ => {}
        }
        self.files.push((name, text));
        Ok(())
    }

    /// Returns the notes.
    pub fn write(self) -> Result<Vec<String>, Error> {
        files::write_folder(self.folder, &self.files).map(|()| self.notes)
    }
}

/// The lines of a `_CoqProject` that are neither in the fresh one nor an earlier export's module.
fn users_lines(old: &str, fresh: &str) -> String {
    let is_ours = |line: &str| {
        let is_module =
            line.ends_with(".v") && (line.starts_with("Claims_") || line == "Refutation.v");
        is_module || fresh.lines().any(|other| other == line)
    };
    old.lines().filter(|line| !is_ours(line.trim())).flat_map(|line| [line, "\n"]).collect()
}

/// The last line for a module that says `text`.
pub(super) fn seal(language: Language, text: &str) -> String {
    language.comment(&format!("Checksum {}.", checksum(text)))
}

fn is_sealed(text: &str) -> bool {
    text.trim_end().rsplit_once('\n').is_some_and(|(body, last)| {
        [Language::Coq, Language::Lean].into_iter().any(|language| seal(language, body) == last)
    })
}

/// FNV-1a of all but the white space, so that it survives a change of line ends.
pub(crate) fn checksum(text: &str) -> String {
    let mix = |hash: u32, byte: u8| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    format!("{:08x}", text.split_whitespace().flat_map(str::bytes).fold(0x811c_9dc5, mix))
}
