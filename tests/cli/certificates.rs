//! Writing certificates, auditing them, and comparing them with claims.

use serde_json::json;

use crate::support::{Folder, Run, project};

const SWAP: &str = r#"Certificate(
    format: 1,
    definitions: ["term $0 = C q", "program $1 = swap"],
    steps: [
        (rule: "R-SWAP", premises: [], conclusion: "C <-> swap"),
        (rule: "S-REG", premises: [0], conclusion: "$0 <=> $1"),
    ],
    claims: [(name: "swap", step: 1)],
)"#;

fn audit(certificate: &str) -> Run {
    Folder::new().tacit_reading(&["audit", "-", "--ascii"], certificate)
}

#[track_caller]
fn changed(old: &str, new: &str) -> String {
    assert!(SWAP.contains(old));
    SWAP.replacen(old, new, 1)
}

fn against(certificate: &str, claims: &str) -> Run {
    let folder = Folder::with(&[("proof.ron", certificate), ("claims.tacit", claims)]);
    folder.tacit(&["audit", "proof.ron", "--against", "claims.tacit", "--ascii"])
}

fn exported(claims: &str) -> String {
    let arguments = ["export", "-", "--format", "ron", "--allow-open"];
    Folder::new().tacit_reading(&arguments, claims).exits(0).stdout
}

#[test]
fn a_certificate_from_another_tool_is_audited() {
    let run = Folder::new().tacit_reading(&["audit", "-", "--format", "json"], SWAP).exits(0);
    let expected = json!({"claims": [{
        "name": "swap", "judgment": "C q <=> swap", "verdict": "proved", "ok": true,
        "message": "", "file": "<stdin>", "line": 8,
    }]});
    assert_eq!(run.json(), expected);
    audit(&changed("format: 1,", "format: 1, author: (tool: \"other\", runs: [1]),")).exits(0);
}

#[test]
fn premises_may_point_forwards() {
    let steps = r#"(rule: "S-REG", premises: [1], conclusion: "K q <=> zap"),
                   (rule: "R-ZAP", premises: [], conclusion: "K <-> zap")"#;
    audit(&format!("(format: 1, steps: [{steps}], claims: [(name: \"k\", step: 0)])")).exits(0);
}

#[test]
fn a_wrong_certificate_is_invalid_with_the_step_and_its_line() {
    let unused = "steps: [(rule: \"admit\", conclusion: \"C <-> swap\"), \
                  (rule: \"S-REG\", premises: [0], conclusion: \"C q <=> swap\"),";
    for (certificate, reason) in [
        (
            changed("= swap", "= zap"),
            "step 1 (line 6): S-REG gives `C q <=> swap`, not `C q <=> zap`",
        ),
        (changed("R-SWAP", "R-TRUST"), "step 0 (line 5): the rule book has no rule `R-TRUST`"),
        (changed("[0]", "[2]"), "a premise is not in the table"),
        (changed("[0]", "[-1]"), "a premise is not in the table"),
        (changed("[0]", "[4294967296]"), "a premise is not in the table"),
        (changed("[0]", "[1]"), "this step is its own premise"),
        (changed("step: 1", "step: 2"), "its step is not in the table"),
        (changed("$0 <=> $1", "$0 <=> ?"), "cannot contain `?`"),
        (changed("steps: [", unused).replace("R-SWAP", "R-ZAP"), "step 2 (line 5): R-ZAP gives"),
    ] {
        audit(&certificate).exits(1).prints("invalid").prints(reason);
    }
}

#[test]
fn steps_that_support_each_other_prove_nothing() {
    let certificate = r#"(format: 1, claims: [(name: "false", step: 0)], steps: [
        (rule: "C-TRANS", premises: [1, 2], conclusion: "x -->* y"),
        (rule: "C-TRANS", premises: [0, 2], conclusion: "x -->* y"),
        (rule: "C-REFL", premises: [], conclusion: "y -->* y")])"#;
    audit(certificate).exits(1).prints("circular: steps 0, 1 rest on each other");
}

#[test]
fn admit_leaves_a_claim_open() {
    let run = audit(&changed("R-SWAP", "admit")).exits(1);
    run.prints("open").prints("step 0: `C <-> swap`");
}

#[test]
fn text_that_is_no_certificate_is_refused_with_its_place() {
    let nested = changed("format: 1,", &format!("format: 1, more: {}", "[".repeat(100_000)));
    for (certificate, reason) in [
        (changed("format: 1", "format: 2"), "has format 2"),
        ("(format: 7, lemmas: [])".to_owned(), "has format 7"),
        (changed("premises: [0]", "premises: 0"), "<stdin>:6:"),
        (changed("C <-> swap", "C <-> swpa"), "<stdin>:5:59: in step 0: unknown word"),
        (changed("C <-> swap", r"C <-> \u{73}wpa"), "step 0:1:7"),
        (changed("term $0 = C q", "claim: I x --> x"), "in definition 0: expected a definition"),
        (changed(r#"(name: "swap", step: 1)"#, ""), "has no claim"),
        (String::new(), "not a certificate"),
        (nested, "limit of 128"),
    ] {
        audit(&certificate).exits(2).complains(reason);
    }
}

#[test]
fn a_foreign_name_cannot_forge_a_line_of_the_report() {
    let run = audit(&changed("\"swap\", step", r#""a\n  proved   b\u{1b}[2K", step"#)).exits(0);
    assert_eq!(run.stdout.lines().count(), 3, "{}", run.stdout);
}

#[test]
fn a_foreign_name_cannot_reorder_its_line() {
    audit(&changed("\"swap\", step", r#""a\u{202e}b", step"#)).exits(0).prints(r"a\u{202e}b: ");
}

#[test]
fn against_requires_each_claim_by_name_and_judgment() {
    against(SWAP, "term T = C\nclaim swap: T q <=> swap").exits(0);
    against(SWAP, "claim swap: C q <=> ?").exits(0).prints("C q <=> swap");
    against(SWAP, "claim swap: C q <=> swap\nrefute no: C <-> zap")
        .exits(0)
        .prints("not covered: no");
    against(SWAP, "claim swap: K q <=> zap").exits(1).prints("invalid").prints("not `K q <=> zap`");
    against(SWAP, "claim swap: C q <=>nf swap").exits(1).prints("invalid");
    against(SWAP, "claim other: C q <=> swap").exits(1).prints("no certificate has a claim named");
    against(&changed("R-SWAP", "admit"), "claim swap: C q <=> swap").exits(1).prints("open");
    against(&changed("R-SWAP", "R-ZAP"), "claim swap: C q <=> swap").exits(1).prints("invalid");
    against(SWAP, "refute no: C <-> zap").exits(2).complains("no claim");
}

#[test]
fn against_requires_every_link_of_a_chain() {
    let chain = "claim run: I (I x) --> I x --> x";
    assert_eq!(exported(chain).matches("(name: \"run\"").count(), 2);
    against(&exported(chain), chain).exits(0);
    against(&exported("claim run: I (I x) --> I x"), chain).exits(1).prints("not `I x --> x`");
}

#[test]
fn against_requires_the_same_combinators() {
    let claims = |body: &str| format!("combinator (x) f = {body}\nclaim c: (a) f |> a");
    against(&exported(&claims("x")), &claims("x")).exits(0);
    against(&exported(&claims("x")), &claims("x x")).exits(1).prints("combinators disagree");
    against(&exported(&claims("x")), "claim c: (a) f |> a").exits(1).prints("combinators disagree");
}

#[test]
fn the_examples_survive_a_round_trip() {
    let (folder, examples) = (Folder::new(), project("spec/examples"));
    folder.tacit(&["export", &examples, "--format", "ron", "-o", "out"]).exits(0);
    folder.tacit(&["audit", "out", "--against", &examples]).exits(0);
}

#[test]
fn names_and_contexts_survive_a_round_trip() {
    let claims = "opaque plus
claim named: 1 plus apply x' |-> plus(1) x'
claim closed: I : a -call-> a => []
claim assumed: x : b |- I : a -call-> a => []
claim inferred: I x : ? => ?";
    against(&exported(claims), claims).exits(0);
}

#[test]
fn files_share_a_certificate_unless_they_clash() {
    let folder = Folder::with(&[
        ("a.tacit", "claim one: I x --> x"),
        ("b.tacit", "claim two: I y --> y"),
        ("more/a.tacit", "claim one: I z --> z"),
        ("c.tacit", "combinator (x) f = x\nclaim three: (a) f |> a"),
    ]);
    let export =
        |other, out| folder.tacit(&["export", "a.tacit", other, "--format", "ron", "-o", out]);
    export("b.tacit", "shared.ron").exits(0);
    assert!(folder.path("shared.ron").is_file());
    export("more/a.tacit", "names").exits(0);
    assert!(folder.read("names/a-2.ron").contains("I z --> z"));
    folder.tacit(&["audit", "names", "--against", "a.tacit", "--against", "more"]).exits(0);
    export("c.tacit", "words").exits(0);
    assert!(!folder.read("words/a.ron").contains("combinator"));
    export("c.tacit", "-").exits(2).complains("-o");
}

#[test]
fn a_long_program_is_derived_written_and_audited_and_its_certificate_grows_linearly() {
    let size = |items: usize| {
        let claim = format!("claim long: ? <-> {}", "x dup swap zap ".repeat(items / 4));
        let certificate = exported(&claim);
        against(&certificate, &claim).exits(0);
        certificate.len()
    };
    let (small, large) = (size(10_000), size(100_000));
    assert!(large <= 12 * small, "{small} bytes grew to {large}");
}

#[test]
fn files_of_format_1_still_open() {
    let file = |name: &str| project(&format!("tests/fixtures/format-1/{name}"));
    let (rules, claims, certificate) =
        (file("book.rules"), file("claims.tacit"), file("proof.ron"));
    let run = |arguments: &[&str]| {
        Folder::new().tacit(&[arguments, &["--rules", &rules, "--allow-open"]].concat()).exits(0)
    };
    run(&["check", &claims]).prints("12 claims: 10 proved, 1 refuted, 1 open");
    run(&["audit", &certificate, "--against", &claims]).prints("11 claims: 10 proved, 1 open");
}
