//! The command line: one file for each command.

mod arguments;
mod audit;
mod check;
mod derive;
mod export;
mod graph;
mod hunt;
mod init;
mod manual;
mod obligations;
mod output;
mod repl;
mod rules;
mod watch;

use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;

use clap::FromArgMatches;

use crate::engine::Budget;
use crate::error::Error;
use crate::input;
use crate::rules::Book;
use crate::settle::Options;
use crate::syntax::{ClaimsFile, Source, Style};
use arguments::{Command, CommandLine, Common, GivenBudget};

/// How a command ended, when its input could be used.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    Expected,
    Unexpected,
}

/// What the flags of every command amount to.
struct Shared {
    book: Arc<Book>,
    style: Style,
    budget: Budget,
    /// For a command with other defaults.
    given_budget: GivenBudget,
}

/// Runs the `tacit` command on the arguments of this process.
pub fn run_command_line() -> ExitCode {
    let line = CommandLine::from_arg_matches(&manual::command().get_matches());
    match run(line.unwrap_or_else(|error| error.exit())) {
        Ok(Status::Expected) => ExitCode::SUCCESS,
        Ok(Status::Unexpected) => ExitCode::from(1),
        Err(error) => {
            output::complain(&error);
            ExitCode::from(2)
        }
    }
}

fn run(line: CommandLine) -> Result<Status, Error> {
    let shared = &Shared::new(&line.common)?;
    match &line.command {
        Command::Check(arguments) if arguments.watch => watch::run(arguments, &line.common),
        Command::Check(arguments) => check::run(arguments, shared),
        Command::Derive(arguments) => derive::run(arguments, shared),
        Command::Audit(arguments) => audit::run(arguments, shared),
        Command::Export(arguments) => export::run(arguments, shared),
        Command::Graph(arguments) => graph::run(arguments, shared),
        Command::Obligations(arguments) => obligations::run(arguments, shared),
        Command::Hunt(arguments) => hunt::run(arguments, shared),
        Command::Rules(arguments) => rules::run(arguments, shared),
        Command::Repl(arguments) => repl::run(arguments, shared),
        Command::Init(arguments) => init::run(arguments),
        Command::Completions(arguments) => manual::completions(arguments),
        Command::Man => manual::man(),
    }
}

impl Status {
    fn of(is_expected: bool) -> Status {
        if is_expected { Status::Expected } else { Status::Unexpected }
    }
}

impl Shared {
    fn new(common: &Common) -> Result<Shared, Error> {
        let mut book = Book::standard();
        for path in &common.rules {
            let built_in = path.to_str().filter(|_| !path.exists()).and_then(Book::variant_source);
            book = Arc::new(book.extended(&built_in.map_or_else(|| input::read(path), Ok)?)?);
        }
        Ok(Shared {
            book,
            style: if common.ascii { Style::Ascii } else { Style::Symbols },
            budget: common.budget.or(Budget::default()),
            given_budget: common.budget,
        })
    }

    /// For a reader: the chosen spelling, with long judgments elided.
    fn for_people(&self) -> Options {
        Options { budget: self.budget, style: self.style, elides: true, drops_evidence: false }
    }

    /// For a program: whole judgments in ASCII.
    fn for_programs(&self) -> Options {
        Options { budget: self.budget, ..Options::default() }
    }

    /// The claims files at `paths`, with their notes shown.
    fn load(&self, paths: &[PathBuf]) -> Result<Vec<ClaimsFile>, Error> {
        let files = input::load(paths, &self.book)?;
        files.iter().for_each(|file| output::remark(&file.notes));
        Ok(files)
    }

    /// The definitions of the files, each under those before it.
    fn definitions(&self, paths: &[PathBuf]) -> Result<ClaimsFile, Error> {
        let add = |earlier, path: &PathBuf| input::continuing(earlier, input::read(path)?);
        paths.iter().try_fold(ClaimsFile::empty(self.book.clone()), add)
    }

    /// A judgment given as arguments or as `-`, under the definitions of the files `with`.
    fn question(&self, words: &[String], with: &[PathBuf]) -> Result<ClaimsFile, Error> {
        let definitions = self.definitions(with)?;
        let source = match words {
            [only] if only == "-" => input::read(only.as_ref())?,
            _ => Source::new("judgment", words.join(" ")),
        };
        let question = definitions.asking(source)?;
        output::remark(&question.notes);
        Ok(question)
    }
}
