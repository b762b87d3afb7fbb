//! Seeded changes to certificates, none of which may get a false judgment accepted.
//!
//! `TACIT_TAMPER_ROUNDS` raises the number of changes, and `--nocapture` shows the counts.

use std::collections::BTreeMap;

use rayon::prelude::*;
use tacit::{Checker, Export, Format};

use crate::model::table::{DEFINITIONS, Row, rows, rule_names};
use crate::model::{Certificate, Mutation, seeded};
use crate::support::setting;

const DEFAULT_ROUNDS: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Fate {
    Unreadable,
    Rejected,
    /// The change left a correct proof, perhaps of something else.
    Accepted,
}

fn fate(certificate: &Certificate) -> Fate {
    let Ok(report) = Checker::new().audit("changed.ron", &certificate.to_string()) else {
        return Fate::Unreadable;
    };
    let verdicts = Vec::from_iter(report.outcomes().iter().map(|outcome| outcome.verdict().name()));
    if let Some(objection) = certificate.objection(&verdicts) {
        panic!("{objection} in\n{certificate}");
    }
    if report.is_expected(true) { Fate::Accepted } else { Fate::Rejected }
}

/// Applies each kind of change to each certificate, and in every other round a second change.
fn tamper_with(originals: &[Certificate], rounds: usize) {
    let rounds = setting("TACIT_TAMPER_ROUNDS", rounds);
    let rules = [rule_names(), vec!["admit", "", "NO-SUCH-RULE"]].concat();
    let fates = originals.par_iter().enumerate().flat_map_iter(|(seed, original)| {
        assert_eq!(fate(original), Fate::Accepted, "{original}");
        let mut choose = seeded(seed as u64);
        let mut fates = Vec::new();
        for (round, mutation) in (0..rounds).flat_map(|n| Mutation::ALL.map(|kind| (n, kind))) {
            let mut changed = original.clone();
            if round % 2 == 1 {
                changed.mutate(Mutation::Rename, &rules, &mut choose);
            }
            changed.mutate(mutation, &rules, &mut choose);
            fates.push((mutation, fate(&changed)));
        }
        fates
    });
    let mut counts = BTreeMap::new();
    for outcome in fates.collect::<Vec<_>>() {
        *counts.entry(outcome).or_insert(0) += 1;
    }
    println!("{counts:?}");
    for mutation in Mutation::ALL {
        assert!(counts.contains_key(&(mutation, Fate::Rejected)), "{counts:?}");
    }
    assert!(counts.contains_key(&(Mutation::Rename, Fate::Accepted)), "{counts:?}");
}

fn accepted_rows() -> impl Iterator<Item = Row> {
    rows().into_iter().filter(|row| row.is_accepted)
}

#[test]
fn no_changed_step_draws_a_falsehood_from_truths() {
    tamper_with(&Vec::from_iter(accepted_rows().map(|row| row.certificate())), 3 * DEFAULT_ROUNDS);
}

#[test]
fn no_changed_derivation_proves_a_falsehood() {
    let derive = |row: Row| {
        let text = format!("{}\nclaim: {}", DEFINITIONS.join("\n"), row.conclusion);
        let report = Checker::new().check(&Checker::new().parse("row.tacit", &text).unwrap());
        match report.export(Format::Ron) {
            Ok(Export::File(text)) => ron::from_str::<Certificate>(&text).unwrap(),
            _ => panic!("no certificate for {}: {}", row.line, report.outcomes()[0].message()),
        }
    };
    tamper_with(&Vec::from_iter(accepted_rows().map(derive)), DEFAULT_ROUNDS);
}
