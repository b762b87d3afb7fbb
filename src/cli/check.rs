//! `tacit check`, and the reporting that `audit` shares with it.

use std::path::PathBuf;

use super::{Shared, Status, audit, output};
use crate::error::{Diagnostic, Error};
use crate::report::{self, Layout};
use crate::settle::{self, Options, Report};

/// Settle every claim in files or folders
#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Claims files, Markdown, LaTeX, or folders of them; `-` is standard input
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// Check again whenever a file changes
    #[arg(short, long)]
    pub watch: bool,
    #[command(flatten)]
    reporting: Reporting,
}

#[derive(clap::Args)]
pub(super) struct Reporting {
    /// The form of the report
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// Accept proofs that rest on `admit`
    #[arg(long)]
    allow_open: bool,
    /// List only the claims that fail
    #[arg(short, long)]
    quiet: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Text,
    Json,
    Junit,
    Github,
}

pub(super) fn run(arguments: &Arguments, shared: &Shared) -> Result<Status, Error> {
    let options = arguments.reporting.options(shared);
    arguments.reporting.show(settled(&arguments.paths, shared, options))
}

/// The outcomes of the claims at `paths`. A certificate among them is audited.
pub(super) fn settled(
    paths: &[PathBuf],
    shared: &Shared,
    options: Options,
) -> Result<Report, Error> {
    let (certificates, paths): (Vec<_>, Vec<_>) = paths.iter().cloned().partition(|path| {
        !path.is_dir() && path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("ron"))
    });
    let files = shared.load(&paths)?;
    let audits = audit::audits(&certificates, shared, options.style)?;
    let mut report = settle::settle(&shared.book, &files, options);
    report.outcomes.extend(audits.iter().flat_map(|audit| audit.outcomes(options)));
    if report.outcomes.is_empty() { Err(no_claim(&paths)) } else { Ok(report) }
}

fn no_claim(paths: &[PathBuf]) -> Error {
    let names: Vec<_> = paths.iter().map(|path| path.to_string_lossy()).collect();
    let help = "a claim reads `claim name: K x y --> x`, in a .tacit file or in a `tacit` block of \
                Markdown or LaTeX";
    Diagnostic::new(format!("no claim found in {}", names.join(", "))).with_help(help).into()
}

impl Reporting {
    pub fn options(&self, shared: &Shared) -> Options {
        let options = match self.format {
            Format::Json => shared.for_programs(),
            _ => shared.for_people(),
        };
        Options { drops_evidence: true, ..options }
    }

    pub fn show(&self, report: Result<Report, Error>) -> Result<Status, Error> {
        // CI shows only what is in its own format.
        match (&report, self.format) {
            (Err(error), Format::Junit) => output::print_exactly(&report::errors_junit(error))?,
            (Err(error), Format::Github) => output::print_exactly(&report::errors_github(error))?,
            _ => {}
        }
        let report = &report?;
        let layout = Layout { allow_open: self.allow_open, is_quiet: self.quiet };
        match self.format {
            Format::Text => output::print(&report::claims_text(report, layout))?,
            Format::Json => output::print_exactly(&report::claims_json(report, self.allow_open))?,
            Format::Junit => output::print_exactly(&report::claims_junit(report, self.allow_open))?,
            Format::Github => {
                output::print_exactly(&report::claims_github(report, self.allow_open))?
            }
        }
        Ok(Status::of(report.is_expected(self.allow_open)))
    }
}
