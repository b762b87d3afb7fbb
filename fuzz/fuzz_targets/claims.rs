//! Any text as claims: it is refused or settled, and whatever is proved survives a round trip.

#![no_main]

use libfuzzer_sys::fuzz_target;
use tacit::{Checker, Export, Format, Verdict};

fuzz_target!(|text: &str| {
    let checker = Checker::new().with_max_steps(200).with_max_states(200);
    let name = match text.as_bytes().first() {
        Some(b'`') => "input.md",
        Some(b'%') => "input.tex",
        _ => "input.tacit",
    };
    let claims = match checker.parse(name, text) {
        Ok(claims) => claims,
        Err(error) => return assert!(!error.to_string().is_empty()),
    };
    assert!(claims.notes().all(|note| !note.to_string().is_empty()));
    let report = checker.check(&claims);
    for outcome in report.outcomes() {
        assert!(outcome.verdict() == Verdict::Proved || !outcome.message().is_empty());
    }
    if let Ok(Export::File(certificate)) = report.export(Format::Ron) {
        let audited = checker.audit("output.ron", &certificate);
        let audited = audited.unwrap_or_else(|error| panic!("{error}\n{certificate}"));
        assert!(audited.is_expected(true), "{certificate}");
    }
});
