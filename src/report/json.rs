//! The JSON of `check`, `audit` and `derive`.

use serde::Serialize;

use crate::derive::Derived;
use crate::settle::{Outcome, Report, Uncovered, Verdict};
use crate::text::pretty_json;

#[derive(Serialize)]
struct Claims<'a> {
    claims: Vec<Claim<'a>>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    not_covered: &'a [Uncovered],
    #[serde(skip_serializing_if = "Option::is_none")]
    book: Option<String>,
}

#[derive(Serialize)]
struct Claim<'a> {
    name: &'a str,
    judgment: &'a str,
    verdict: Verdict,
    ok: bool,
    message: &'a str,
    file: &'a str,
    line: usize,
}

#[derive(Serialize)]
struct Answers<'a> {
    verdict: Verdict,
    answers: Vec<String>,
    message: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    book: Option<String>,
}

pub(crate) fn claims_json(report: &Report, allow_open: bool) -> String {
    let claims = report.outcomes.iter().map(|outcome: &Outcome| Claim {
        name: &outcome.name,
        judgment: &outcome.judgment,
        verdict: outcome.verdict,
        ok: outcome.is_expected(allow_open),
        message: &outcome.message,
        file: &outcome.file,
        line: outcome.line,
    });
    let book = report.book.notice();
    pretty_json(&Claims { claims: claims.collect(), not_covered: &report.not_covered, book })
}

pub(crate) fn answers_json(derived: &Derived) -> String {
    pretty_json(&Answers {
        verdict: derived.verdict(),
        answers: derived.answers(),
        message: derived.message(),
        book: derived.report().book.notice(),
    })
}
