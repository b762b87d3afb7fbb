//! The bound on the kernel's work: it lets honest certificates through, and stops crafted ones.

use tacit::{Checker, Verdict};

use crate::kernel::{Steps, certificate};

/// `$20` is 2^21 copies of `x`, and so is `x $120 x`, cut at other places.
fn long_sequences() -> Vec<String> {
    let doubled = |n: usize| format!("program ${} = ${n} ${n}", n + 1);
    let shifted = |n: usize| format!("program ${} = x ${n} x ${n}", n + 1);
    let starts = ["program $0 = x x", "program $100 = eps"].map(String::from);
    starts.into_iter().chain((0..20).map(doubled)).chain((100..120).map(shifted)).collect()
}

/// Claims only a short last step, so that nothing long is printed.
fn audit_long(definitions: &[String], steps: Steps) -> (Verdict, String) {
    let text = certificate(definitions, &[steps, &[("R-ZAP", &[], "K <-> zap")]].concat());
    let report = Checker::new().audit("long.ron", &text.claiming(steps.len()..=steps.len()));
    let report = report.unwrap_or_else(|error| panic!("{error}"));
    (report.outcomes()[0].verdict(), report.outcomes()[0].message().to_owned())
}

#[track_caller]
fn is_too_costly(definitions: &[String], steps: Steps) {
    let (verdict, message) = audit_long(definitions, steps);
    assert_eq!(verdict, Verdict::Unknown, "{message}");
    assert!(message.contains("the limit on the kernel's work"), "{message}");
}

#[test]
fn a_few_costly_comparisons_are_made() {
    let steps: Steps = &[("P-REFL", &[][..], "$20 |->* x $120 x"); 2];
    let (verdict, message) = audit_long(&long_sequences(), steps);
    assert_eq!(verdict, Verdict::Proved, "{message}");
}

#[test]
fn one_step_cannot_compare_without_end() {
    let quoted = |text: &str| format!("[{}]", text.repeat(1000));
    let conclusion = format!("{} |->* {}", quoted("$20 "), quoted("x $120 x "));
    is_too_costly(&long_sequences(), &[("P-REFL", &[], &conclusion)]);
}

#[test]
fn side_conditions_count_as_work() {
    let mut steps: Vec<(_, &[usize], _)> =
        vec![("admit", &[], "cbv(x) = x"), ("admit", &[], "x |->_cons* $20")];
    steps.extend([("FLOOR", &[0, 1][..], "floor(x) = $20"); 2000]);
    is_too_costly(&long_sequences(), &steps);

    let doubled = (0..21).map(|n| format!("context ${} = ${n}, ${n}", n + 1));
    let contexts = Vec::from_iter(["context $0 = x : a".to_owned()].into_iter().chain(doubled));
    let typings = Vec::from_iter((0..2000).map(|n| format!("$21, y{n} : a |- x : a => x")));
    is_too_costly(&contexts, &Vec::from_iter(typings.iter().map(|t| ("T-VAR", &[][..], &**t))));
}

#[test]
fn many_claims_on_a_vast_judgment_are_named_by_their_step() {
    let doubled = (0..40).map(|n| format!("term ${} = ${n} ${n}", n + 1));
    let terms = Vec::from_iter(["term $0 = x".to_owned()].into_iter().chain(doubled));
    let cases = [("C-REFL", Verdict::Proved), ("admit", Verdict::Open), ("C-I", Verdict::Invalid)];
    for (rule, verdict) in cases {
        let text = certificate(&terms, &[(rule, &[], "$40 -->* $40")]);
        let text = text.claiming(std::iter::repeat_n(0, 100));
        let report = Checker::new().audit("many.ron", &text).unwrap();
        assert!(report.outcomes().iter().all(|outcome| outcome.verdict() == verdict));
        assert!(report.outcomes()[0].judgment().starts_with("x x (x x)"));
        assert_eq!(report.outcomes()[99].judgment(), "(the conclusion of step 0)");
    }
}
