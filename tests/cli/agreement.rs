//! The engine against the naive model, on every small input of every judgment.
//!
//! `TACIT_MODEL_SIZE` raises the size of the inputs, `TACIT_MODEL_SAMPLES` the number of larger ones
//! that are drawn at random, and `--nocapture` shows the counts.

use std::collections::{BTreeSet, HashSet};

use tacit::{Checker, Outcome, Report, Verdict};

use crate::model::table::DEFINITIONS;
use crate::model::{Judgment, Model, Object, Truth, seeded};
use crate::support::setting;

const DEFAULT_SIZE: usize = 3;
const DEFAULT_SAMPLES: usize = 30;
/// Several times what the model's own searches may use.
const BUDGET: u64 = 2000;
/// Claims in one report, which keeps their derivations.
const BATCH: usize = 2000;

fn checker() -> Checker {
    Checker::new().with_max_steps(BUDGET).with_max_states(BUDGET)
}

fn settle(judgments: &[Judgment]) -> Report {
    let claims = judgments.iter().map(|judgment| format!("claim: {judgment}\n"));
    let text = format!("{}\n{}", DEFINITIONS.join("\n"), String::from_iter(claims));
    let claims = checker().parse("small.tacit", &text).unwrap_or_else(|error| panic!("{error}"));
    let report = checker().check(&claims);
    assert_eq!(report.outcomes().len(), judgments.len());
    report
}

/// What is wrong with the engine's outcome, if anything.
fn objection(model: &Model, asked: &Judgment, truth: Truth, found: &Outcome) -> Option<String> {
    match (found.verdict(), truth) {
        (Verdict::Refuted, Truth::False | Truth::Unknown) | (Verdict::Unknown, Truth::Unknown) => {
            None
        }
        (Verdict::Proved, Truth::True | Truth::Unknown) => {
            let answer = model.judgment(found.judgment());
            let preferred = asked.has_holes().then(|| model.preferred(asked)).flatten();
            match preferred {
                _ if !asked.is_filled_by(&answer) => {
                    Some(format!("`{answer}` is another question"))
                }
                _ if answer != *asked && model.holds(&answer) == Truth::False => {
                    Some(format!("the answer `{answer}` is false"))
                }
                Some(best) if !best.is_filled_by(&answer) => {
                    Some(format!("the answer is `{answer}`, not `{best}`"))
                }
                _ => None,
            }
        }
        (verdict, _) => {
            Some(format!("{verdict:?}, but the model says {truth:?}: {}", found.message()))
        }
    }
}

fn disagreements(form: &'static str) -> Vec<String> {
    let size = setting("TACIT_MODEL_SIZE", DEFAULT_SIZE);
    let samples = setting("TACIT_MODEL_SAMPLES", DEFAULT_SAMPLES);
    let model = Model::new(&DEFINITIONS);
    let mut choose = seeded(size as u64);
    let mut judgments = model.questions(form, size);
    judgments.extend(model.larger_questions(form, samples, &mut choose));
    for question in judgments.clone() {
        judgments.extend(model.variations(&question, &mut choose));
    }
    let mut seen = HashSet::new();
    judgments.retain(|judgment| seen.insert(judgment.clone()));

    let truths = Vec::from_iter(judgments.iter().map(|judgment| model.holds(judgment)));
    let [yes, no, undecided] = [Truth::True, Truth::False, Truth::Unknown]
        .map(|truth| truths.iter().filter(|&&other| other == truth).count());
    println!("{form:32} {yes:7} true {no:7} false {undecided:5} undecided");
    assert!(yes > 0 && no > 0 && 10 * undecided < yes + no, "`{form}` is hardly tested");

    let mut objections = Vec::new();
    for (judgments, truths) in judgments.chunks(BATCH).zip(truths.chunks(BATCH)) {
        let report = settle(judgments);
        for ((asked, &truth), found) in judgments.iter().zip(truths).zip(report.outcomes()) {
            let why = objection(&model, asked, truth, found);
            objections.extend(why.map(|why| format!("{asked}\n    {why}")));
        }
    }
    objections
}

/// Compares every form that belongs to `family`.
fn compare(family: Family) {
    let mut report = String::new();
    for form in Model::forms().iter().filter(|form| Family::of(form) == family) {
        let found = disagreements(form);
        if !found.is_empty() {
            let first = found[..found.len().min(8)].join("\n  ");
            report += &format!("\n{} disagreements on `{form}`:\n  {first}", found.len());
        }
    }
    assert!(report.is_empty(), "{report}");
}

#[derive(PartialEq)]
enum Family {
    Terms,
    Programs,
    Expressions,
    Relations,
    Compilers,
    Classes,
}

impl Family {
    fn of(form: &str) -> Family {
        match form {
            _ if form.contains('E') => Family::Expressions,
            _ if ["~", "<->", "<=>", "comb"].iter().any(|s| form.contains(s)) => Family::Relations,
            _ if form.contains("=") || form.starts_with("simulate") => Family::Compilers,
            _ if form.contains("-->") => Family::Terms,
            _ if form.contains("|->") => Family::Programs,
            _ => Family::Classes,
        }
    }
}

#[test]
fn reduction_of_terms() {
    compare(Family::Terms);
}

#[test]
fn reduction_of_programs() {
    compare(Family::Programs);
}

#[test]
fn expressions_and_abstraction() {
    compare(Family::Expressions);
}

#[test]
fn figure_3_and_its_proofs() {
    compare(Family::Relations);
}

#[test]
fn compilers_and_their_simulations() {
    compare(Family::Compilers);
}

#[test]
fn classes_of_terms_and_programs() {
    compare(Family::Classes);
}

/// The relations in which a hole on the right may have several answers, but never endless ones.
#[test]
fn every_answer_is_listed() {
    let model = Model::new(&[""; 0]);
    let forms = ["T --> T", "T -->cbv T", "P |-> P", "E |> E", "T ~ V", "T <-> P", "T <=> P"];
    let forms = forms.into_iter().chain(["T => P", "{E}[E] = E"]);
    let asked = forms.flat_map(|form| model.questions(form, DEFAULT_SIZE));
    let ambiguous = ["C (B B B) C <-> ?", "q (C (B B B) C) (C (B B B) C) <=> ?"];
    let mut several = 0;
    for question in asked.chain(ambiguous.map(|text| model.judgment(text))) {
        if question.args[0] == Object::Hole {
            continue;
        }
        let expected = model.answers(&question);
        let wanted: BTreeSet<_> = expected.items.iter().map(Judgment::to_string).collect();
        if expected.complete && wanted.len() > 1 {
            let listed = checker().derive_all(&question.to_string()).unwrap().answers();
            assert_eq!(listed.len(), wanted.len(), "{question}: {listed:?}, not {wanted:?}");
            assert_eq!(BTreeSet::from_iter(listed), wanted, "{question}");
            several += 1;
        }
    }
    assert!(several > 100, "only {several} questions have several answers");
}
