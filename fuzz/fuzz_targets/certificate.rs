//! Any text as a certificate: it is refused or judged, and what is accepted can be written again.

#![no_main]

use libfuzzer_sys::fuzz_target;
use tacit::{Checker, Export, Format};

fuzz_target!(|text: &str| {
    let checker = Checker::new();
    let report = match checker.audit("input.ron", text) {
        Ok(report) => report,
        Err(error) => return assert!(!error.to_string().is_empty()),
    };
    if let Ok(Export::File(certificate)) = report.export(Format::Ron) {
        let again = checker.audit("output.ron", &certificate);
        let again = again.unwrap_or_else(|error| panic!("{error}\n{certificate}"));
        assert!(again.is_expected(true), "{certificate}");
    }
});
