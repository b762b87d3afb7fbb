//! `tacit repl`: reading lines from a terminal, or a script from a pipe.

mod workspace;

use std::io::{self, IsTerminal};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::{env, fs};

use rustyline::error::ReadlineError;
use rustyline::{Config, DefaultEditor};

use super::{Shared, Status, output};
use crate::error::Error;
use crate::input;
use crate::syntax::{Kind, Source, Span, block_statements, lex};
use workspace::Workspace;

/// Try judgments one after another, and keep definitions between them
#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Start with the definitions of this file; may be repeated
    #[arg(long, value_name = "FILE")]
    with: Vec<PathBuf>,
    /// Show about this many lines of a derivation at most
    #[arg(long, value_name = "N", default_value_t = 100)]
    max_lines: usize,
}

const HISTORY_ENTRIES: usize = 1000;

pub(super) fn run(arguments: &Arguments, shared: &Shared) -> Result<Status, Error> {
    let mut workspace = Workspace::new(shared, &arguments.with, arguments.max_lines)?;
    if io::stdin().is_terminal() {
        let failed = |cause| Error::message(format!("cannot use the terminal: {cause}"));
        converse(&mut workspace).map_err(failed)?;
    } else {
        let _stopped = answer_all(&mut workspace, &input::read(Path::new("-"))?);
    }
    Ok(Status::Expected)
}

fn converse(workspace: &mut Workspace) -> rustyline::Result<()> {
    let config = Config::builder().max_history_size(HISTORY_ENTRIES)?.build();
    let mut editor = DefaultEditor::with_config(config)?;
    let mut history = history_file();
    // There is none at first; one that cannot be written is reported below.
    history.iter().for_each(|path| drop(editor.load_history(path)));
    output::inform("Type a judgment such as `S K K x -->* ?`, or :help. Ctrl-D leaves.\n");
    loop {
        let typed = match read_entry(&mut editor) {
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => return Ok(()),
            other => other?,
        };
        editor.add_history_entry(&typed)?;
        // Saved before it is answered, since an interrupt then ends the process.
        if let Some(Err(cause)) = history.as_ref().map(|path| append_history(&mut editor, path)) {
            output::inform(&format!("the history is not being saved: {cause}\n"));
            history = None;
        }
        if answer_all(workspace, &Source::new("input", typed)).is_break() {
            return Ok(());
        }
    }
}

/// A line, and further ones for as long as the last ends with an operator.
fn read_entry(editor: &mut DefaultEditor) -> rustyline::Result<String> {
    let mut typed = editor.readline("tacit> ")?;
    while is_unfinished(&typed) {
        match editor.readline("  ...> ")? {
            line if line.trim().is_empty() => break,
            line => typed += &format!("\n  {line}"),
        }
    }
    Ok(typed)
}

fn is_unfinished(typed: &str) -> bool {
    let tokens = lex(typed, Span::of(typed)).unwrap_or_default();
    matches!(&tokens[..], [_, .., last] if matches!(last.kind, Kind::Operator | Kind::Labelled))
}

/// Pasted text and scripts hold several statements.
fn answer_all(workspace: &mut Workspace, source: &Source) -> ControlFlow<()> {
    for statement in block_statements(&source.text, source.lines().collect()) {
        let span = statement.first().to(statement.lines[statement.lines.len() - 1].span);
        match workspace.answer(&source.text[span.range()]) {
            Ok(_) if output::is_closed() => return ControlFlow::Break(()),
            Ok(flow) => flow?,
            Err(error) => output::complain(&error),
        }
    }
    ControlFlow::Continue(())
}

fn history_file() -> Option<PathBuf> {
    if let Some(path) = env::var_os("TACIT_HISTORY") {
        return (!path.is_empty()).then(|| path.into());
    }
    let state = env::var_os("XDG_STATE_HOME").map(PathBuf::from).filter(|path| path.is_absolute());
    Some(state.or_else(|| Some(env::home_dir()?.join(".local/state")))?.join("tacit/history"))
}

fn append_history(editor: &mut DefaultEditor, path: &Path) -> rustyline::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    editor.append_history(path)
}
