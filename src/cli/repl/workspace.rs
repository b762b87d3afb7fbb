//! What the REPL remembers, and what it does with each entry.

use std::ops::ControlFlow;
use std::path::PathBuf;

use crate::cli::{Shared, output, rules};
use crate::derive::Derived;
use crate::error::{Diagnostic, Error};
use crate::report::{self, Layout};
use crate::syntax::{ClaimsFile, Definition, Source, is_claim, nearest, statements};
use crate::{files, input, settle};

const HELP: &str = "\
K x y -->* ?        derive a judgment, and fill its holes
term T = C I        keep a definition, or replace the one of that name
refute: T --> K     settle a claim or a written proof
:all JUDGMENT       list every answer
:definitions        show the definitions typed so far
:forget NAME        drop one of them
:save FILE          write them to a new file
:load FILE          use a file's definitions, or read it again
:rules [NAME...]    show the rule book
:help               show this
:quit               leave
";

pub(super) struct Workspace<'a> {
    shared: &'a Shared,
    max_lines: usize,
    paths: Vec<PathBuf>,
    /// The definitions of the files at `paths`.
    loaded: ClaimsFile,
    typed: Vec<Typed>,
    /// `loaded`, then `typed`.
    all: ClaimsFile,
}

#[derive(Clone)]
struct Typed {
    names: Vec<String>,
    text: String,
}

impl<'a> Workspace<'a> {
    pub fn new(shared: &'a Shared, paths: &[PathBuf], max_lines: usize) -> Result<Self, Error> {
        let (paths, loaded) = (paths.to_vec(), shared.definitions(paths)?);
        Ok(Workspace { shared, max_lines, paths, all: loaded.clone(), loaded, typed: Vec::new() })
    }

    /// Answers one statement or command. After an error, nothing has changed.
    pub fn answer(&mut self, text: &str) -> Result<ControlFlow<()>, Error> {
        let source = Source::new("input", text);
        let (word, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
        match (word, rest.trim()) {
            (":quit" | ":q" | ":exit" | "quit" | "exit", "") => return Ok(ControlFlow::Break(())),
            (":help" | ":h" | ":?" | "help" | "?", "") => output::print(HELP)?,
            (command, rest) if command.starts_with(':') => self.obey(command, rest)?,
            _ => self.settle(source)?,
        }
        Ok(ControlFlow::Continue(()))
    }

    fn obey(&mut self, command: &str, rest: &str) -> Result<(), Error> {
        match (command, rest.is_empty()) {
            (":all", false) => self.derive(Source::new("input", rest), true),
            (":definitions", true) => output::print(&text_of(&self.typed)),
            (":forget", false) => self.forget(rest),
            (":save", false) => files::create_all(&[(path_of(rest), &text_of(&self.typed))]),
            (":load", false) => self.load(path_of(rest)),
            (":rules", _) => {
                let names: Vec<_> = rest.split_whitespace().map(str::to_owned).collect();
                let (book, style) = (&self.shared.book, self.shared.style);
                output::print(&report::rules_text(book, &rules::chosen(book, &names)?, style))
            }
            _ => Err(misused(command)),
        }
    }

    fn settle(&mut self, source: Source) -> Result<(), Error> {
        let Some(statement) = statements(&source.text, source.lines()).pop() else { return Ok(()) };
        if let Some(definition) = Definition::read(&source.text, &statement) {
            let names = definition.map(|definition| definition.defined_names()).unwrap_or_default();
            return self.define(Typed { names, text: source.text });
        }
        if !is_claim(&source.text, &statement) {
            return self.derive(source, false);
        }
        let file = self.all.clone().followed_by(source, &[statement])?;
        output::remark(&file.notes);
        let report = settle::settle(&self.shared.book, &[file], self.shared.for_people());
        output::print(&report::claims_text(&report, Layout::default()))
    }

    fn derive(&self, source: Source, wants_all: bool) -> Result<(), Error> {
        let (question, options) = (self.all.clone().asking(source)?, self.shared.for_people());
        output::remark(&question.notes);
        let derived = match wants_all {
            true => Derived::all(&question, options)?,
            false => Derived::first(&question, options),
        };
        output::print(&derived.text(self.max_lines))
    }

    /// A replacement stands where the old definition stood, so that later ones follow it; or last,
    /// if it needs those itself.
    fn define(&mut self, new: Typed) -> Result<(), Error> {
        let old = self.typed.iter().position(|old| !new.names.is_empty() && old.names == new.names);
        let (names, mut last) = (new.names.join(" "), self.typed.clone());
        last.push(new);
        let Some(at) = old else {
            self.keep(last)?;
            let lines = text_of(&self.typed[..self.typed.len() - 1]).lines().count();
            let is_new = |note: &Diagnostic| note.line_and_column().is_some_and(|at| at.0 > lines);
            self.all.notes.retain(is_new);
            output::remark(&self.all.notes);
            return output::print(&format!("defined {names}\n"));
        };
        let mut in_place = last.clone();
        in_place.swap_remove(at);
        last.remove(at);
        self.keep(in_place).or_else(|error| self.keep(last).map_err(|_| error))?;
        output::print(&format!("redefined {names}\n"))
    }

    fn forget(&mut self, name: &str) -> Result<(), Error> {
        let mut typed = self.typed.clone();
        let at = typed.iter().position(|old| old.names.iter().any(|own| own == name));
        let missing = || Error::message(format!("no definition of `{name}` was typed here"));
        let forgotten = typed.remove(at.ok_or_else(missing)?);
        self.keep(typed)?;
        output::print(&format!("forgot {}\n", forgotten.names.join(" ")))
    }

    fn keep(&mut self, typed: Vec<Typed>) -> Result<(), Error> {
        self.all = after(&self.loaded, &typed)?;
        self.typed = typed;
        Ok(())
    }

    fn load(&mut self, path: PathBuf) -> Result<(), Error> {
        let (message, mut paths) = (format!("loaded {}\n", path.display()), self.paths.clone());
        if !paths.contains(&path) {
            paths.push(path);
        }
        let loaded = self.shared.definitions(&paths)?;
        self.all = after(&loaded, &self.typed)?;
        (self.paths, self.loaded) = (paths, loaded);
        output::print(&message)
    }
}

/// The typed definitions are read as one file, so that `:save` writes one that means the same.
fn after(loaded: &ClaimsFile, typed: &[Typed]) -> Result<ClaimsFile, Error> {
    input::continuing(loaded.clone(), Source::new("definitions", text_of(typed)))
}

fn text_of(typed: &[Typed]) -> String {
    typed.iter().flat_map(|definition| [&definition.text, "\n"]).collect()
}

/// No shell has expanded `~` here.
fn path_of(typed: &str) -> PathBuf {
    let at_home = typed.strip_prefix("~/").and_then(|rest| Some(std::env::home_dir()?.join(rest)));
    at_home.unwrap_or_else(|| typed.into())
}

fn misused(command: &str) -> Error {
    let usages = || {
        HELP.lines().filter(|line| line.starts_with(':')).filter_map(|line| line.split("  ").next())
    };
    let name = |usage: &'static str| usage.split(' ').next().unwrap_or(usage);
    let meant = nearest(command, usages().map(name)).unwrap_or(":help");
    let help = usages().find(|&usage| name(usage) == meant).map(|usage| format!("try `{usage}`"));
    let fault = if meant == command { "wrong arguments for" } else { "unknown command" };
    Diagnostic::new(format!("{fault} `{command}`")).with_any_help(help).into()
}
