//! The readers and the printer, without the engine.

mod errors;
mod round_trip;
mod spellings;

use super::{ClaimsFile, Printer, Source, Style};
use crate::error::{Diagnostic, Error};
use crate::rules::Book;

const DEFINITIONS: &str = "term Omega = W I (W I)\nprogram nip = [zap] dip\n";

fn read(text: &str) -> Result<ClaimsFile, Error> {
    crate::input::claims(Source::new("test.tacit", text), &Book::standard())
}

fn claiming(judgment: &str) -> Result<ClaimsFile, Error> {
    read(&format!("{DEFINITIONS}claim: {judgment}"))
}

/// Every link of every claim, in ASCII.
fn printed(file: &ClaimsFile) -> Vec<String> {
    let printer = Printer::new(&file.world.arena, Style::Ascii);
    let judgments = file.claims.iter().flat_map(|claim| claim.judgments());
    judgments.map(|judgment| printer.judgment(&judgment)).collect()
}

fn errors_of(result: Result<ClaimsFile, Error>) -> Vec<Diagnostic> {
    match result {
        Ok(file) => panic!("read as {:?}", printed(&file)),
        Err(error) => error.diagnostics().to_vec(),
    }
}
