//! Results go to standard output, and all else to standard error.

use std::io::{self, Write};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use annotate_snippets::Renderer;
use anstream::adapter::strip_str;
use anstream::{AutoStream, ColorChoice};

use crate::error::{Diagnostic, Error};
use crate::export::Export;

static IS_CLOSED: AtomicBool = AtomicBool::new(false);

/// Prints text for people. Its colour codes reach only a terminal that wants them.
pub(super) fn print(text: &str) -> Result<(), Error> {
    match AutoStream::choice(&io::stdout()) {
        // Stripping first saves a write for each coloured word.
        ColorChoice::Never => print_exactly(&strip_str(text).to_string()),
        _ => finish(anstream::stdout().lock(), text),
    }
}

/// Prints text for programs, byte for byte.
pub(super) fn print_exactly(text: &str) -> Result<(), Error> {
    finish(io::stdout().lock(), text)
}

/// A reader that has seen enough, as `head` has, is no error.
fn finish(mut stream: impl Write, text: &str) -> Result<(), Error> {
    match stream.write_all(text.as_bytes()).and_then(|()| stream.flush()) {
        Err(cause) if cause.kind() == io::ErrorKind::BrokenPipe => {
            IS_CLOSED.store(true, Ordering::Relaxed);
            Ok(())
        }
        other => other.map_err(|e| Error::message(format!("cannot write to standard output: {e}"))),
    }
}

/// Whether the reader of standard output has gone, so that a command that loops should stop.
pub(super) fn is_closed() -> bool {
    IS_CLOSED.load(Ordering::Relaxed)
}

/// Where `-o` asks for output; `None` for standard output, which is also what `-` means.
pub(super) fn place(given: Option<&Path>) -> Option<&Path> {
    given.filter(|path| path.as_os_str() != "-")
}

/// Writes to the [`place`] given, or else prints.
pub(super) fn deliver(export: &Export, given: Option<&Path>) -> Result<(), Error> {
    match (export, place(given)) {
        (_, Some(path)) => export.write(path).map(inform_lines),
        (Export::File(text), None) => print_exactly(text),
        (Export::Folder(_), None) => Err(unnamed_folder()),
    }
}

pub(super) fn unnamed_folder() -> Error {
    Error::message("this output is a folder: name it with -o")
}

/// Writes to standard error, where a failure to write has nowhere to be reported.
pub(super) fn inform(text: &str) {
    drop(anstream::stderr().write_all(text.as_bytes()));
}

pub(super) fn inform_lines(lines: Vec<String>) {
    lines.into_iter().for_each(|line| inform(&(line + "\n")));
}

pub(super) fn complain(error: &Error) {
    inform(&(error.render(&Renderer::styled()) + "\n"));
}

pub(super) fn remark(notes: &[Diagnostic]) {
    notes.iter().for_each(|note| inform(&(note.render(&Renderer::styled()) + "\n")));
}
