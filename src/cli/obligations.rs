//! `tacit obligations`.

use std::path::PathBuf;

use super::{Shared, Status, output};
use crate::error::Error;
use crate::export::formal::Language;
use crate::files;
use crate::obligations::{Listing, Selection, write_skeletons};
use crate::syntax::Style;

/// Split theorems into the cases that are left to prove
#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Theorems of the rule book, or `admissibility` for its shortcut rules [default: all]
    #[arg(value_name = "THEOREM")]
    theorems: Vec<String>,
    /// A listing, or skeletons to complete
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// Where to write: a folder for coq and lean, whose proofs are kept; else a file
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Json,
    Coq,
    Lean,
}

pub(super) fn run(arguments: &Arguments, shared: &Shared) -> Result<Status, Error> {
    let selection = Selection::new(&shared.book, &arguments.theorems)?;
    let place = output::place(arguments.output.as_deref());
    let list = |text: String, header: String| match place {
        Some(place) => files::write_file(place, &(header + &text)),
        None => output::print_exactly(&text),
    };
    let write = |language| {
        let place = place.ok_or_else(output::unnamed_folder)?;
        write_skeletons(&selection, language, place).map(output::inform_lines)
    };
    match arguments.format {
        Format::Text => {
            list(Listing::new(&selection, shared.style).text(), format!("# {}.\n\n", files::MARK))
        }
        Format::Json => list(Listing::new(&selection, Style::Ascii).json(), String::new()),
        Format::Coq => write(Language::Coq),
        Format::Lean => write(Language::Lean),
    }?;
    Ok(Status::Expected)
}
