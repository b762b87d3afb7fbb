//! Coq and Lean projects: two printers of one intermediate form.
//!
//! The rule book becomes inductive types, and a checked derivation becomes a proof term with every
//! argument given. So what Coq accepts here is, but for spelling, what Lean is shown.

mod claims;
mod edits;
mod evaluate;
mod fixed;
pub(crate) mod ir;
pub(crate) mod names;
mod print;
mod proof;
mod refute;
mod regroup;
mod relations;
mod runs;
mod search;
mod store;
mod translate;
mod words;

pub(crate) use edits::{Update, checksum};
pub(crate) use relations::{Relations, sort_of};
pub(crate) use store::Store;
pub(crate) use translate::Translation;

use super::Export;
use crate::error::Error;
use crate::files::MARK;
use crate::rules::Book;
use crate::settle::{Evidence, Report, Verdict};
use ir::Module;

/// The module that declares the objects.
const SYNTAX: &str = "Syntax";
const LEAN_TOOLCHAIN: &str = "leanprover/lean4:v4.25.0";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Language {
    Coq,
    Lean,
}

/// The modules that every project starts with.
pub(crate) struct Foundation<'a> {
    pub modules: Vec<Module>,
    pub relations: Relations<'a>,
    /// Where the next module's declarations go.
    pub store: Store,
    reader: fixed::Reader,
}

impl<'a> Foundation<'a> {
    pub fn new(book: &'a Book, folder: &[&str]) -> Self {
        let mut foundation = Foundation {
            modules: Vec::new(),
            relations: Relations::of(book),
            store: Store::default(),
            reader: fixed::Reader::default(),
        };
        foundation.store.declarations = foundation.reader.objects(book);
        foundation.finish_module(&[folder, &[SYNTAX]].concat());
        foundation.relations.declare(&mut foundation.store);
        foundation.finish_module(&[folder, &["Rules"]].concat());
        foundation
    }

    /// Makes a module of what the store has declared. It imports all those before it.
    pub fn finish_module(&mut self, path: &[&str]) {
        self.modules.push(Module {
            path: path.iter().map(|&part| part.to_owned()).collect(),
            imports: self.paths(),
            is_apart: false,
            declarations: std::mem::take(&mut self.store.declarations),
        });
    }

    pub fn paths(&self) -> Vec<Vec<String>> {
        self.modules.iter().map(|module| module.path.clone()).collect()
    }
}

/// The files of a project with a module for each file of claims.
pub(crate) fn export(report: &Report, language: Language) -> Result<Export, Error> {
    let mut foundation = Foundation::new(&report.book, &[]);
    foundation.store.declarations = foundation.reader.sequences();
    foundation.finish_module(&["Sequences"]);
    let refuted = report.outcomes.iter().filter_map(|outcome| match &outcome.evidence {
        Evidence::Unproved { links, failed, .. } if outcome.verdict == Verdict::Refuted => {
            Some(links[*failed].form)
        }
        _ => None,
    });
    let searches = search::add_module(&mut foundation, &Vec::from_iter(refuted));
    let file = |module: &Module| {
        (language.file_name(&module.path), language.generated(module, &report.book))
    };
    let mut files: Vec<_> = foundation.modules.iter().map(file).collect();
    for module in claims::modules(report, &foundation, &searches) {
        files.push(file(&module?));
    }
    let settings = language.project_files(files.iter().map(|file| file.0.clone()));
    files.extend(settings);
    Ok(Export::Folder(files))
}

impl Language {
    pub fn file_name(self, path: &[String]) -> String {
        match self {
            Language::Coq => format!("{}.v", path.join("/")),
            Language::Lean => format!("Tacit/{}.lean", path.join("/")),
        }
    }

    /// The text of a module that is all tacit's.
    pub fn generated(self, module: &Module, book: &Book) -> String {
        let header = [format!("{MARK}. Do not edit.")].into_iter().chain(book.notice());
        let header: String = header.map(|line| self.comment(&line) + "\n").collect();
        let text = format!("{header}\n{}", self.text(module));
        format!("{text}\n{}\n", edits::seal(self, &text))
    }

    /// What makes `sources` a project. Each source must come after those that it imports.
    pub fn project_files(self, sources: impl Iterator<Item = String>) -> Vec<(String, String)> {
        match self {
            Language::Coq => {
                let sources: String = sources.map(|name| name + "\n").collect();
                vec![("_CoqProject".to_owned(), format!("# {MARK}.\n-R . Tacit\n{sources}"))]
            }
            Language::Lean => {
                let package = "name = \"tacit\"\ndefaultTargets = [\"Tacit\"]\n";
                let library = "[[lean_lib]]\nname = \"Tacit\"\nglobs = [\"Tacit.+\"]\n";
                vec![
                    ("lakefile.toml".to_owned(), format!("# {MARK}.\n{package}\n{library}")),
                    ("lean-toolchain".to_owned(), format!("{LEAN_TOOLCHAIN}\n")),
                ]
            }
        }
    }
}
