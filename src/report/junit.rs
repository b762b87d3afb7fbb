//! JUnit XML, which most CI servers show: a suite for each file, and a case for each claim.

use super::text::{headline, reason};
use crate::error::{Diagnostic, Error};
use crate::settle::{Outcome, Report, Uncovered, Verdict};
use crate::text::{markup_escaped, printable};

struct Case<'a> {
    name: &'a str,
    file: &'a str,
    line: Option<usize>,
    /// `failure`, `error` or `skipped`; a case that passes has no such element.
    element: Option<&'static str>,
    headline: String,
    details: String,
}

pub(crate) fn claims_junit(report: &Report, allow_open: bool) -> String {
    let claims = report.outcomes.iter().map(|outcome| Case::of_claim(outcome, allow_open));
    let cases: Vec<_> = claims.chain(report.not_covered.iter().map(Case::of_uncovered)).collect();
    document(&cases, report.book.notice())
}

/// Input that cannot be used must not look like a run without failures.
pub(crate) fn errors_junit(error: &Error) -> String {
    document(&error.diagnostics().iter().map(Case::of_error).collect::<Vec<_>>(), None)
}

impl<'a> Case<'a> {
    fn of_claim(outcome: &'a Outcome, allow_open: bool) -> Self {
        let element = match (outcome.verdict, outcome.is_expected(allow_open)) {
            (Verdict::Open, true) => Some("skipped"),
            (_, true) => None,
            (Verdict::Unknown, false) => Some("error"),
            (_, false) => Some("failure"),
        };
        let (headline, details) = (headline(outcome), reason(outcome));
        let (name, file, line) = (&outcome.name, &outcome.file, Some(outcome.line));
        Case { name, file, line, element, headline, details }
    }

    fn of_uncovered(claim: &'a Uncovered) -> Self {
        Case {
            name: &claim.name,
            file: &claim.file,
            line: Some(claim.line),
            element: Some("skipped"),
            headline: "not covered: no certificate shows a `refute`".to_owned(),
            details: String::new(),
        }
    }

    fn of_error(diagnostic: &'a Diagnostic) -> Self {
        Case {
            name: diagnostic.message(),
            file: diagnostic.file().unwrap_or("tacit"),
            line: diagnostic.line_and_column().map(|(line, _)| line),
            element: Some("error"),
            headline: diagnostic.message().to_owned(),
            details: diagnostic.to_string(),
        }
    }

    fn xml(&self) -> String {
        let (name, file) = (escaped(self.name), escaped(self.file));
        let line = self.line.map(|line| format!(r#" line="{line}""#)).unwrap_or_default();
        let details = self.details.lines().map(escaped).collect::<Vec<_>>().join("\n");
        let inside = match self.element {
            Some(element) => {
                format!(r#"<{element} message="{}">{details}</{element}>"#, escaped(&self.headline))
            }
            None => format!("<system-out>{details}</system-out>"),
        };
        let start = format!(r#"<testcase name="{name}" classname="{file}" file="{file}"{line}>"#);
        format!("    {start}\n      {inside}\n    </testcase>\n")
    }
}

fn document(cases: &[Case], book: Option<String>) -> String {
    let property = |book: String| {
        let property = format!(r#"<property name="book" value="{}"/>"#, escaped(&book));
        format!("    <properties>{property}</properties>\n")
    };
    let properties = book.map(property).unwrap_or_default();
    let mut xml = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    xml += &format!("<testsuites name=\"tacit\" {}>\n", counts(cases));
    for suite in cases.chunk_by(|a, b| a.file == b.file) {
        let (name, skipped) = (escaped(suite[0].file), count(suite, "skipped"));
        xml += &format!("  <testsuite name=\"{name}\" {} skipped=\"{skipped}\">\n", counts(suite));
        xml += &properties;
        xml.extend(suite.iter().map(Case::xml));
        xml += "  </testsuite>\n";
    }
    xml + "</testsuites>\n"
}

fn counts(cases: &[Case]) -> String {
    let (failures, errors) = (count(cases, "failure"), count(cases, "error"));
    format!(r#"tests="{}" failures="{failures}" errors="{errors}""#, cases.len())
}

fn count(cases: &[Case], element: &str) -> usize {
    cases.iter().filter(|case| case.element == Some(element)).count()
}

/// XML has no way to write control characters, or U+FFFE and U+FFFF.
fn escaped(text: &str) -> String {
    markup_escaped(&printable(text))
        .replace('\u{FFFE}', "\\u{fffe}")
        .replace('\u{FFFF}', "\\u{ffff}")
}
