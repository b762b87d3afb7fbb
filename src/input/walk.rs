//! Finding the files that a command line names.

use std::path::{Path, PathBuf};
use std::{fs, io};

use rustc_hash::FxHashSet;

use super::{extension, is_standard_input, unreadable};
use crate::error::Error;
use crate::syntax::nearest;

/// Each file among `paths`, and the files with those extensions in each folder, once each.
pub(crate) fn collect(paths: &[PathBuf], extensions: &[&str]) -> Result<Vec<PathBuf>, Error> {
    let (files, errors) = search(paths, extensions);
    if errors.is_empty() { Ok(files) } else { Err(errors) }
}

/// What can be found, and why the rest cannot.
pub(crate) fn search(paths: &[PathBuf], extensions: &[&str]) -> (Vec<PathBuf>, Error) {
    let (mut files, mut errors) = (Vec::new(), Error::default());
    // Real paths, so that links lead nowhere twice.
    let mut seen = FxHashSet::default();
    let mut waiting: Vec<_> = paths.iter().rev().cloned().collect();
    while let Some(path) = waiting.pop() {
        if !seen.insert(fs::canonicalize(&path).unwrap_or_else(|_| path.clone())) {
            continue;
        }
        match entries(&path, extensions) {
            Ok(Some(entries)) => waiting.extend(entries.into_iter().rev()),
            Ok(None) => files.push(path),
            Err(error) => errors.append(unreadable(&path, &error)),
        }
    }
    (files, errors)
}

/// What is worth a look in a folder, sorted; `None` for a file.
fn entries(path: &Path, extensions: &[&str]) -> io::Result<Option<Vec<PathBuf>>> {
    if is_standard_input(path) || !fs::metadata(path)?.is_dir() {
        return Ok(None);
    }
    let mut entries = Vec::new();
    for entry in fs::read_dir(path)? {
        let entry = entry?;
        let (name, path) = (entry.file_name(), entry.path());
        let is_wanted = match path.is_dir() {
            true => name != "node_modules" && !path.join("CACHEDIR.TAG").exists(),
            // A broken link is reported; a pipe would never end.
            false => extensions.contains(&&*extension(&path)) && (path.is_file() || !path.exists()),
        };
        if is_wanted && !name.as_encoded_bytes().starts_with(b".") {
            entries.push(path);
        }
    }
    entries.sort();
    Ok(Some(entries))
}

/// What may have been meant by a path that does not exist.
pub(super) fn missing_help(path: &Path) -> Option<String> {
    let typed = path.to_string_lossy();
    if typed.contains(['>', '→', '↦', '⇔', '↔', '⊳']) {
        return Some("to settle one judgment, use `tacit derive`".to_owned());
    }
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    let siblings = fs::read_dir(folder.unwrap_or(Path::new("."))).ok()?.flatten();
    let names: Vec<_> = siblings.filter_map(|entry| entry.file_name().into_string().ok()).collect();
    let wanted = path.file_name()?.to_str()?;
    let others = || names.iter().map(String::as_str).filter(|&name| name != wanted);
    let completed = others().filter(|name| Path::new(name).file_stem() == path.file_name()).min();
    let guess = completed.or_else(|| nearest(wanted, others()))?;
    Some(format!("did you mean `{}`?", path.with_file_name(guess).display()))
}
