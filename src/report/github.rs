//! Workflow commands of GitHub Actions, which mark the lines of a pull request.

use anstream::adapter::strip_str;

use super::text::{headline, reason, summary};
use crate::error::Error;
use crate::settle::{Report, Verdict};
use crate::text::printable;

/// An error for each claim that fails, and a warning for each that is allowed to be open.
pub(crate) fn claims_github(report: &Report, allow_open: bool) -> String {
    let notice = report.book.notice().map(|notice| command("notice", &[], &notice));
    let mut text = notice.unwrap_or_default();
    for outcome in &report.outcomes {
        let level = match outcome.is_expected(allow_open) {
            false => "error",
            true if outcome.verdict == Verdict::Open => "warning",
            true => continue,
        };
        let title = format!("{}: {}", outcome.name, headline(outcome));
        let [file, line] = place(&outcome.file, outcome.line);
        text += &command(level, &[file, line, ("title", title)], &reason(outcome));
    }
    for claim in &report.not_covered {
        let message =
            format!("not covered: {} is a `refute`, which no certificate shows", claim.name);
        text += &command("notice", &place(&claim.file, claim.line), &message);
    }
    format!("{text}{}\n", strip_str(&summary(report, allow_open)))
}

pub(crate) fn errors_github(error: &Error) -> String {
    let annotations = error.diagnostics().iter().map(|diagnostic| {
        let (line, column) = diagnostic.line_and_column().unwrap_or((1, 1));
        let mut properties: Vec<_> =
            diagnostic.file().iter().flat_map(|file| place(file, line)).collect();
        properties.extend(diagnostic.line_and_column().map(|_| ("col", column.to_string())));
        let help = diagnostic.help().map(|help| format!("\nhelp: {help}")).unwrap_or_default();
        command("error", &properties, &format!("{}{help}", diagnostic.message()))
    });
    annotations.collect()
}

/// GitHub matches a path against the repository's, which have no `./`.
fn place(file: &str, line: usize) -> [(&'static str, String); 2] {
    [("file", file.trim_start_matches("./").to_owned()), ("line", line.to_string())]
}

/// One line, whatever the names and the message hold.
fn command(level: &str, properties: &[(&str, String)], message: &str) -> String {
    let property = |(key, value): &(&str, String)| {
        format!("{key}={}", escaped(value).replace(':', "%3A").replace(',', "%2C"))
    };
    let properties = properties.iter().map(property).collect::<Vec<_>>().join(",");
    format!("::{}::{}\n", format!("{level} {properties}").trim_end(), escaped(message))
}

fn escaped(text: &str) -> String {
    printable(&text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A"))
}
