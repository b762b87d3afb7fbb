//! What the kernel checks beyond the shape of one rule: tables, holes and side conditions.

use tacit::{Checker, Verdict};

use crate::model::table::Row;
use crate::model::{Certificate, Step};

pub type Steps<'a> = &'a [(&'a str, &'a [usize], &'a str)];

pub fn certificate(definitions: &[String], steps: Steps) -> Certificate {
    let steps = steps.iter().map(|&(rule, premises, text)| Step::new(rule, premises, text));
    Certificate { definitions: definitions.into(), steps: steps.collect() }
}

/// The verdict on each step, and the message, which the first step's outcome has in full.
fn audit(checker: &Checker, certificate: &Certificate) -> (Vec<Verdict>, String) {
    let report = checker.audit("test.ron", &certificate.to_string());
    let report = report.unwrap_or_else(|error| panic!("{error}"));
    let outcomes = report.outcomes();
    (outcomes.iter().map(|outcome| outcome.verdict()).collect(), outcomes[0].message().to_owned())
}

#[track_caller]
fn rejects(steps: Steps, reason: &str) -> String {
    let (verdicts, message) = audit(&Checker::new(), &certificate(&[], steps));
    assert_eq!(verdicts, vec![Verdict::Invalid; steps.len()]);
    assert!(message.contains(reason), "{message}");
    message
}

/// Checks lines like those of `steps/`, under a book with more rules.
#[track_caller]
fn under(rules: &str, lines: &[&'static str]) {
    let checker = Checker::new().with_rules("test.rules", rules).unwrap_or_else(|e| panic!("{e}"));
    for row in lines.iter().copied().map(Row::read) {
        let (verdicts, message) = audit(&checker, &row.certificate());
        assert_eq!(verdicts[0] != Verdict::Invalid, row.is_accepted, "{}\n{message}", row.line);
        assert!(row.is_accepted || message.contains(row.rule), "{message}");
    }
}

#[test]
fn an_unknown_rule_is_rejected() {
    for name in ["TRUST-ME", "r-swap", "R-SWAP ", "Admit", ""] {
        rejects(&[(name, &[], "C <-> swap")], &format!("has no rule `{name}`"));
    }
}

#[test]
fn a_metavariable_has_one_meaning() {
    rejects(&[("C-W", &[], "W f x --> f x y")], "C-W gives `W f x --> f x x`");
    rejects(&[("P-CALL", &[], "[x y] call |-> y x")], "P-CALL gives `[x y] call |-> x y`");
    let apart: Steps = &[
        ("C-I", &[], "I x --> x"),
        ("C-REFL", &[], "y -->* y"),
        ("C-STEP", &[0, 1], "I x -->* y"),
    ];
    rejects(apart, "premise 2 of C-STEP must be `x -->* ");
}

#[test]
fn a_hole_is_rejected_wherever_it_stands() {
    let reason = "cannot contain `?`";
    rejects(&[("C-I", &[], "I x --> ?")], reason);
    rejects(&[("C-REFL", &[], "? -->* ?")], reason);
    rejects(&[("admit", &[], "I x --> ?")], reason);
    rejects(&[("admit", &[], "C <-> ?"), ("S-REG", &[0], "C q <=> zap")], reason);
}

#[test]
fn premises_are_counted_and_ordered() {
    let (zap, dup) = (("R-ZAP", &[][..], "K <-> zap"), ("R-DUP", &[][..], "W <-> dup"));
    rejects(&[zap, ("R-CONCAT", &[0], "B K K <-> zap zap")], "takes 2 premises, not 1");
    rejects(&[zap, ("R-DUP", &[0], "W <-> dup")], "takes 0 premises, not 1");
    rejects(&[zap, ("admit", &[0], "W <-> dup")], "`admit` takes no premises");
    rejects(&[zap, dup, ("R-CONCAT", &[1, 0], "B K W <-> zap dup")], "in the order 2, 1");
}

#[test]
fn a_premise_must_be_in_the_table() {
    for index in [2, 3, u32::MAX as usize, 1 << 32] {
        let steps: Steps = &[("R-SWAP", &[], "C <-> swap"), ("S-REG", &[index], "C q <=> swap")];
        rejects(steps, "not in the table");
    }
}

#[test]
fn each_circle_is_reported_and_nothing_else() {
    let steps: Steps = &[
        ("C-REFL", &[], "x -->* x"),
        ("C-TRANS", &[0, 1], "x -->* y"),
        ("C-TRANS", &[0, 3], "x -->* z"),
        ("C-TRANS", &[0, 2], "x -->* z"),
        ("C-TRANS", &[0, 2], "x -->* z"),
    ];
    let message = rejects(steps, "steps 2, 3 rest on each other");
    assert!(message.contains("its own premise"), "{message}");
    assert_eq!(message.matches("circular").count(), 2, "{message}");
}

#[test]
fn an_unused_wrong_step_spoils_the_certificate() {
    rejects(&[("R-SWAP", &[], "C <-> swap"), ("R-SWAP", &[], "C <-> zap")], "step 1");
}

#[test]
fn only_what_rests_on_admit_is_open() {
    let steps: Steps = &[
        ("S-REG", &[1], "B K W q <=> zap dup"),
        ("R-CONCAT", &[2, 3], "B K W <-> zap dup"),
        ("R-ZAP", &[], "K <-> zap"),
        ("admit", &[], "W <-> dup"),
        ("R-CONCAT", &[2, 2], "B K K <-> zap zap"),
    ];
    let (verdicts, message) = audit(&Checker::new(), &certificate(&[], steps));
    let (open, proved) = (Verdict::Open, Verdict::Proved);
    assert_eq!(verdicts, [open, open, proved, open, proved]);
    assert!(message.contains("step 3: `W <-> dup`"), "{message}");
}

#[test]
fn sequences_are_equal_however_they_are_bracketed() {
    let definitions = ["program $0 = x y", "program $1 = y z", "program $2 = [$0 z] x"];
    let verdict = |text| {
        let steps: Steps = &[("P-REFL", &[], text)];
        audit(&Checker::new(), &certificate(&definitions.map(String::from), steps)).0[0]
    };
    assert_eq!(verdict("$0 z |->* x $1"), Verdict::Proved);
    assert_eq!(verdict("$2 y |->* [x $1] $0"), Verdict::Proved);
    assert_eq!(verdict("$0 x |->* x $1"), Verdict::Invalid);
    assert_eq!(verdict("$2 y |->* [y $1] $0"), Verdict::Invalid);
}

#[test]
fn the_shipped_variants_change_what_is_accepted() {
    under(
        include_str!("../../spec/variants/unit.rules"),
        &[
            "accepts x unit |-> [x] by P-UNIT",
            "rejects dup unit |-> [dup] by P-UNIT",
            "accepts C B (C I) <-> unit by R-UNIT",
            "rejects C B <-> unit by R-UNIT",
            "accepts C B (C I) q <=>nf unit by NF-UNIT",
            "rejects C B (C I) <=>nf unit by NF-UNIT",
            "accepts comb(unit) = C B (C I) by COMB-UNIT",
            "rejects comb(unit) = I by COMB-UNIT",
        ],
    );
    under(
        include_str!("../../spec/variants/figure-3a-printed.rules"),
        &["rejects f x ~ f(x) by V-APPLY from f ~ f and x ~ x"],
    );
    under(
        include_str!("../../spec/variants/figure-10-printed.rules"),
        &[
            "accepts B : (b -call-> c) -cons-> (b -call-> a) -cons-> a -call-> c => [[call] dip call] by T-B",
            "rejects B : (b -call-> c) -cons-> (a -call-> b) -cons-> a -call-> c => [[call] dip call] by T-B",
        ],
    );
}

#[test]
fn side_conditions_that_the_standard_rules_do_not_use() {
    under(
        "rule CUT\n  P |-> Q\n  where P ; Q cuts before dip",
        &[
            "accepts x [] |-> dip y by CUT",
            "rejects [] x |-> dip y by CUT",
            "rejects x [] |-> y dip by CUT",
            "rejects eps |-> dip by CUT",
        ],
    );
    under(
        "rule TERM\n  α --> β\n  where α q is the term β",
        &["accepts K --> K q by TERM", "rejects K --> K by TERM"],
    );
    under(
        "rule NEXT\n  [P]_n |-> Q\n  where [P]_(n+1) is the program Q",
        &["accepts [x]_2 |-> [x]_3 by NEXT", "rejects [x]_2 |-> [x]_2 by NEXT"],
    );
}

#[test]
fn a_program_is_settled_unless_a_value_meets_a_subscript_above_one() {
    under(
        "rule SETTLED\n  plain P\n  where P is settled",
        &[
            "accepts plain x []_1 * by SETTLED",
            "accepts plain dup []_2 * by SETTLED",
            "accepts plain x []_2 dup by SETTLED",
            "accepts plain x [] * by SETTLED",
            "accepts plain [x []_2 *] by SETTLED",
            "rejects plain zap x []_2 * zap by SETTLED",
        ],
    );
}

#[test]
fn a_sequence_may_be_fixed_by_an_earlier_item() {
    under(
        "rule TWICE\n  [P] P x |-> eps",
        &[
            "accepts [y z] y z x |-> eps by TWICE",
            "accepts [] x |-> eps by TWICE",
            "rejects [y z] y x |-> eps by TWICE",
            "rejects [y] y z x |-> eps by TWICE",
        ],
    );
}

#[test]
fn a_substitution_waits_for_its_parts() {
    let rule = "rule LATE\n  α{β/q} <-> zap\n  ---\n  α --> β";
    under(
        rule,
        &["accepts q --> K by LATE from K <-> zap", "rejects q --> W by LATE from K <-> zap"],
    );
    let checker = Checker::new().with_rules("late.rules", rule).unwrap();
    let (_, message) =
        audit(&checker, &Row::read("rejects q --> W by LATE from W <-> dup").certificate());
    assert!(message.contains("must be `alpha{beta/q} <-> zap`"), "{message}");
}
