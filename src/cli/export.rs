//! `tacit export`.

use std::path::{Path, PathBuf};

use super::{Shared, Status, check, output};
use crate::error::{Diagnostic, Error};
use crate::export::{Format, Typesetting};
use crate::report::{self, Layout};
use crate::settle::Evidence;

/// Write checked claims in another language
#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Claims files, folders of them, or certificates; `-` is standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The language
    #[arg(long, value_enum)]
    format: Format,
    /// Where to write: a folder for coq and lean, else a file [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Accept proofs that rest on `admit`
    #[arg(long)]
    allow_open: bool,
    #[command(flatten)]
    typesetting: Typesetting,
}

/// Claims that fail are reported, and do not keep the others from being written.
pub(super) fn run(arguments: &Arguments, shared: &Shared) -> Result<Status, Error> {
    let Arguments { paths, format, output, allow_open, typesetting } = arguments;
    typesetting.suits(Some(*format))?;
    if let Some(input) =
        output.as_ref().and_then(|output| paths.iter().find(|path| is_same_file(path, output)))
    {
        let refusal = Diagnostic::new("this is both an input and the output");
        return Err(refusal.in_file(&input.to_string_lossy()).into());
    }
    let report = check::settled(paths, shared, shared.for_people())?;
    let status = Status::of(report.is_expected(*allow_open));
    output::inform(&report::claims_text(
        &report,
        Layout { allow_open: *allow_open, is_quiet: true },
    ));
    let has_proof = report.outcomes.iter().any(|o| matches!(o.evidence, Evidence::Checked { .. }));
    match report.export_with(*format, typesetting, shared.style, *allow_open) {
        Ok(export) => output::deliver(&export, output.as_deref())?,
        // The failures are the cause, so the exit code is theirs.
        Err(error) if !has_proof && status == Status::Unexpected => output::complain(&error),
        Err(error) => return Err(error),
    }
    Ok(status)
}

fn is_same_file(a: &Path, b: &Path) -> bool {
    a.is_file() && a.canonicalize().is_ok_and(|a| b.canonicalize().is_ok_and(|b| a == b))
}
