//! `tacit derive`.

use std::path::PathBuf;

use clap::ValueEnum;
use clap::builder::{PossibleValue, PossibleValuesParser};

use super::{Shared, Status, output};
use crate::derive::{Derived, SHOWN_LINES};
use crate::error::Error;
use crate::export::{Format, Typesetting};
use crate::report;
use crate::settle::Verdict;

/// Fill the `?` holes of a judgment and print its derivation
#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The judgment or chain, in quotes; `-` is standard input
    #[arg(required = true)]
    judgment: Vec<String>,
    /// List every answer, not only the first
    #[arg(long)]
    all: bool,
    /// Use the definitions of this file; may be repeated
    #[arg(long, value_name = "FILE")]
    with: Vec<PathBuf>,
    /// Show about this many lines of the derivation at most
    #[arg(long, value_name = "N", default_value_t = SHOWN_LINES)]
    max_lines: usize,
    /// The form of the output
    #[arg(long, default_value = "text", value_parser = formats())]
    format: String,
    /// Where to write an export format [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    #[command(flatten)]
    typesetting: Typesetting,
}

fn formats() -> PossibleValuesParser {
    let exports = Format::value_variants().iter().filter_map(Format::to_possible_value);
    PossibleValuesParser::new(["text", "json"].map(PossibleValue::new).into_iter().chain(exports))
}

pub(super) fn run(arguments: &Arguments, shared: &Shared) -> Result<Status, Error> {
    let export = Format::from_str(&arguments.format, false).ok();
    let place = output::place(arguments.output.as_deref());
    if export.is_none() && place.is_some() {
        return Err(Error::message("-o needs an export format, such as --format ron"));
    }
    arguments.typesetting.suits(export)?;
    let is_json = arguments.format == "json";
    let options = if is_json { shared.for_programs() } else { shared.for_people() };
    let question = shared.question(&arguments.judgment, &arguments.with)?;
    let derived = match arguments.all {
        true => Derived::all(&question, options)?,
        false => Derived::first(&question, options),
    };
    let is_proved = derived.verdict() == Verdict::Proved;
    match export {
        Some(format) if is_proved => {
            let report = derived.report();
            let export = report.export_with(format, &arguments.typesetting, shared.style, false)?;
            output::deliver(&export, place)?;
        }
        Some(_) => output::inform(&derived.text(arguments.max_lines)),
        None if is_json => output::print_exactly(&report::answers_json(&derived))?,
        None => output::print(&derived.text(arguments.max_lines))?,
    }
    Ok(Status::of(is_proved))
}
