//! From paths to claims: finding files, decoding them, and picking the claims out of documents.

mod decode;
mod latex;
mod markdown;
mod walk;

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rayon::prelude::*;

pub(crate) use walk::{collect, search};

use crate::error::{Diagnostic, Error, MOST_DIAGNOSTICS};
use crate::limits::{LINES, SOURCE_BYTES};
use crate::rules::Book;
use crate::syntax::{ClaimsFile, Problem, Source, Span, Statement, block_statements, statements};

/// The files of a folder that may hold claims.
pub(crate) const EXTENSIONS: [&str; 5] = ["tacit", "md", "markdown", "tex", "ltx"];

/// The parts of a document that hold statements.
#[derive(Default)]
struct Blocks {
    /// The lines of each block.
    lines: Vec<Vec<Span>>,
    /// Text that its author probably expects to be checked, and that is not.
    passed_over: Vec<Problem>,
}

/// The claims of every file under `paths`, or the errors of all of them.
pub(crate) fn load(paths: &[PathBuf], book: &Arc<Book>) -> Result<Vec<ClaimsFile>, Error> {
    let (found, mut errors) = search(paths, &EXTENSIONS);
    let load_one = |path: &PathBuf| claims(read(path)?, book);
    let results: Vec<_> = match &found[..] {
        [only] => vec![load_one(only)],
        several => several.par_iter().map(load_one).collect(),
    };
    let mut files = Vec::new();
    for result in results {
        match result {
            Ok(file) => files.push(file),
            Err(error) => errors.append(error),
        }
    }
    if errors.is_empty() { Ok(files) } else { Err(errors) }
}

/// The text of a claims file or a rule file; `-` is standard input.
pub(crate) fn read(path: &Path) -> Result<Source, Error> {
    read_at_most(path, SOURCE_BYTES)
}

/// The text of a file of at most `limit` bytes.
pub(crate) fn read_at_most(path: &Path, limit: u64) -> Result<Source, Error> {
    let name = name_of(path);
    let Some(bytes) = bytes_of(path, limit).map_err(|error| unreadable(path, &error))? else {
        let message = format!("this file passes the size limit of {} MiB", limit >> 20);
        return Err(Diagnostic::new(message).in_file(&name).into());
    };
    decode::source(name, bytes)
}

/// The claims of a plain file, or of a Markdown or LaTeX document.
pub(crate) fn claims(source: Source, book: &Arc<Book>) -> Result<ClaimsFile, Error> {
    continuing(ClaimsFile::empty(book.clone()), source)
}

/// Like [`claims`], under the definitions of an earlier file.
pub(crate) fn continuing(earlier: ClaimsFile, source: Source) -> Result<ClaimsFile, Error> {
    if source.lines().nth(LINES).is_some() {
        let message = format!("this file passes the limit of {LINES} lines");
        return Err(Diagnostic::new(message).in_file(&source.name).into());
    }
    let (statements, mut notes) = statements_of(&source)?;
    notes.extend(decode::check_guesses(&source, &statements)?);
    match earlier.followed_by(source, &statements) {
        Ok(mut file) => {
            file.notes.extend(notes);
            Ok(file)
        }
        Err(mut error) => {
            notes.into_iter().for_each(|note| error.append(note.into()));
            Err(error)
        }
    }
}

/// With any notes. The name decides the kind of document; where it says nothing, the text does.
fn statements_of(source: &Source) -> Result<(Vec<Statement>, Vec<Diagnostic>), Error> {
    let misplaced = |what: &str, help: &str| {
        let message = format!("this is {what}, not a claims file");
        Err(Diagnostic::new(message).in_file(&source.name).with_help(help).into())
    };
    let has_line = |starts: fn(&str) -> bool| source.text.lines().map(str::trim_start).any(starts);
    let Blocks { lines, passed_over } = match extension(Path::new(&source.name)).as_str() {
        "md" | "markdown" => markdown::blocks(source),
        "tex" | "ltx" => latex::blocks(source)?,
        "ron" => return misplaced("a certificate", "check it with `tacit audit`"),
        "rules" => return misplaced("a rule file", "load it with `--rules`"),
        other if other != "tacit" && has_line(markdown::opens_block) => markdown::blocks(source),
        other if other != "tacit" && has_line(latex::opens_block) => latex::blocks(source)?,
        _ => return Ok((statements(&source.text, source.lines()), Vec::new())),
    };
    let statements = lines.into_iter().flat_map(|block| block_statements(&source.text, block));
    let notes = passed_over.into_iter().take(MOST_DIAGNOSTICS);
    Ok((statements.collect(), notes.map(|note| source.diagnose(note).into_note()).collect()))
}

/// `None` past the limit. A pipe or a device has no length, so the reading is bounded too.
fn bytes_of(path: &Path, limit: u64) -> io::Result<Option<Vec<u8>>> {
    let mut bytes = Vec::new();
    if is_standard_input(path) {
        io::stdin().lock().take(limit + 1).read_to_end(&mut bytes)?;
    } else {
        let file = File::open(path)?;
        if file.metadata()?.len() > limit {
            return Ok(None);
        }
        file.take(limit + 1).read_to_end(&mut bytes)?;
    }
    Ok((bytes.len() as u64 <= limit).then_some(bytes))
}

pub(crate) fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

fn name_of(path: &Path) -> String {
    if is_standard_input(path) { "<stdin>".to_owned() } else { path.display().to_string() }
}

/// In lower case.
fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

fn unreadable(path: &Path, error: &io::Error) -> Error {
    let (message, help) = match error.kind() {
        io::ErrorKind::NotFound => ("no such file or folder".to_owned(), walk::missing_help(path)),
        io::ErrorKind::IsADirectory => ("this is a folder, but a file is needed".to_owned(), None),
        _ => (format!("cannot be read: {error}"), None),
    };
    Diagnostic::new(message).in_file(&name_of(path)).with_any_help(help).into()
}
