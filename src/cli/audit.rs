//! `tacit audit`.

use std::path::PathBuf;

use super::check::Reporting;
use super::{Shared, Status};
use crate::certificate::{self, Audit};
use crate::error::Error;
use crate::input;
use crate::limits::CERTIFICATE_BYTES;
use crate::settle::Report;
use crate::syntax::Style;

/// Check certificates with the kernel alone
#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Certificates, or folders of them; `-` is standard input
    #[arg(required = true, value_name = "FILE.ron")]
    paths: Vec<PathBuf>,
    /// Also require that they prove the claims of this file or folder; may be repeated
    #[arg(long, value_name = "CLAIMS")]
    against: Vec<PathBuf>,
    #[command(flatten)]
    reporting: Reporting,
}

pub(super) fn run(arguments: &Arguments, shared: &Shared) -> Result<Status, Error> {
    arguments.reporting.show(report(arguments, shared))
}

fn report(arguments: &Arguments, shared: &Shared) -> Result<Report, Error> {
    let options = arguments.reporting.options(shared);
    let audits = audits(&arguments.paths, shared, options.style)?;
    if audits.is_empty() {
        return Err(Error::message("no certificate found: their names end in .ron"));
    }
    if arguments.against.is_empty() {
        let outcomes = audits.iter().flat_map(|audit| audit.outcomes(options));
        return Ok(Report::new(&shared.book, outcomes.collect()));
    }
    let files = shared.load(&arguments.against)?;
    if files.iter().flat_map(|file| &file.claims).all(|claim| claim.expects_refutation) {
        return Err(Error::message(
            "no claim to compare with: a certificate covers no `refute` line",
        ));
    }
    Ok(certificate::against(&shared.book, &audits, &files, options))
}

/// Audits each certificate at `paths`, or reports all that cannot be read.
pub(super) fn audits(
    paths: &[PathBuf],
    shared: &Shared,
    style: Style,
) -> Result<Vec<Audit>, Error> {
    let (mut audits, mut errors) = (Vec::new(), Error::default());
    for path in input::collect(paths, &["ron"])? {
        let source = input::read_at_most(&path, CERTIFICATE_BYTES);
        match source.and_then(|source| Audit::of(&source, &shared.book, style)) {
            Ok(audit) => audits.push(audit),
            Err(error) => errors.append(error),
        }
    }
    if errors.is_empty() { Ok(audits) } else { Err(errors) }
}
