//! Each rule of the book, with steps that it must accept and steps that it must reject.

use tacit::{Checker, Report, Verdict};

use crate::model::table::{DEFINITIONS, Row, rows, rule_names};
use crate::model::{Model, Truth};

fn audit(row: &Row) -> Report {
    let audited = Checker::new().audit("step.ron", &row.certificate().to_string());
    audited.unwrap_or_else(|error| panic!("{}\n{error}", row.line))
}

fn expected_verdict(row: &Row) -> Verdict {
    match (row.is_accepted, row.premises.is_empty()) {
        (true, true) => Verdict::Proved,
        (true, false) => Verdict::Open,
        (false, _) => Verdict::Invalid,
    }
}

#[test]
fn every_rule_has_an_accepted_and_a_rejected_step() {
    let (rows, names) = (rows(), rule_names());
    assert!(names.len() > 200);
    for name in &names {
        for is_accepted in [true, false] {
            let is_covered = rows.iter().any(|r| r.rule == *name && r.is_accepted == is_accepted);
            assert!(is_covered, "{name} needs an `accepts` and a `rejects` in tests/cli/steps");
        }
    }
    assert!(rows.iter().all(|row| names.contains(&row.rule)));
}

/// Otherwise a step could be rejected for a slip in the table, and not for the reason meant.
#[test]
fn the_model_agrees_with_the_tables() {
    let model = Model::new(&DEFINITIONS);
    for row in rows() {
        for text in row.premises.iter().chain(row.is_accepted.then_some(&row.conclusion)) {
            assert_eq!(model.holds(&model.judgment(text)), Truth::True, "{text} in {}", row.line);
        }
    }
}

#[test]
fn each_step_of_a_certificate_gets_its_verdict() {
    for row in rows() {
        let report = audit(&row);
        let last = &report.outcomes()[row.premises.len()];
        assert_eq!(last.verdict(), expected_verdict(&row), "{}\n{}", row.line, last.message());
    }
}

#[test]
fn each_step_of_a_written_proof_gets_its_verdict() {
    let mut text = DEFINITIONS.join("\n");
    for row in rows() {
        text += &format!("\nclaim: {} by {}", row.conclusion, row.rule);
        text.extend(row.premises.iter().map(|premise| format!("\n  {premise} by admit")));
    }
    let report = Checker::new().check(&Checker::new().parse("steps.tacit", &text).unwrap());
    assert_eq!(report.outcomes().len(), rows().len());
    for (row, outcome) in rows().iter().zip(report.outcomes()) {
        assert_eq!(outcome.verdict(), expected_verdict(row), "{}\n{}", row.line, outcome.message());
    }
}

#[test]
fn each_rejection_gives_its_reason() {
    let reason = |row: &Row| {
        let report = audit(row);
        let headline = report.outcomes()[0].message().lines().next().unwrap_or_default();
        let (place, reason) = headline.split_once(": ").expect("a place and a reason");
        assert!(place.starts_with(&format!("step {} ", row.premises.len())), "{headline}");
        assert!(reason.contains(row.rule), "{headline}");
        format!("{}\n  {reason}\n", row.line)
    };
    let rejected = rows().into_iter().filter(|row| !row.is_accepted);
    insta::assert_snapshot!(String::from_iter(rejected.map(|row| reason(&row))));
}
