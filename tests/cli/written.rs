//! Written proofs and chains: what is accepted, and what a failure says.

use tacit::{Checker, Verdict};

use crate::support::{Folder, tacit};

#[track_caller]
fn settles(claim: &str, verdict: Verdict) -> (String, String) {
    let checker = Checker::new();
    let claims = checker.parse("proof.tacit", claim).unwrap_or_else(|error| panic!("{error}"));
    let report = checker.check(&claims);
    let [outcome] = report.outcomes() else { panic!("not one claim:\n{claim}") };
    assert_eq!(outcome.verdict(), verdict, "{claim}\n{}", outcome.message());
    (outcome.judgment().to_owned(), outcome.message().to_owned())
}

#[track_caller]
fn says(claim: &str, verdict: Verdict, phrases: &[&str]) {
    let (_, message) = settles(claim, verdict);
    for phrase in phrases {
        assert!(message.contains(phrase), "no `{phrase}` in:\n{message}");
    }
}

#[test]
fn the_engine_fills_lines_without_by() {
    let proof = "claim: C (K q) <=> swap zap by S-CONCAT
  C q <=> swap by S-REG
    C <-> swap
  K q <=> zap";
    settles(proof, Verdict::Proved);
}

#[test]
fn a_wrong_step_is_invalid_though_its_judgment_is_true() {
    says("claim: K <-> zap by R-SWAP", Verdict::Invalid, &["help: R-ZAP fits this step"]);
}

#[test]
fn a_wrong_step_shows_the_figure_the_result_and_the_difference() {
    let proof = "claim: B C K <-> swap dup by R-CONCAT\n  C <-> swap\n  K <-> zap";
    let expected = "\
line 1: R-CONCAT gives `B C K <-> swap zap`, not `B C K <-> swap dup`
  the difference: the rule has `zap` where this has `dup`
  R-CONCAT (Figure 3b) is
    alpha <-> P
    beta <-> Q
    --------------------
    B alpha beta <-> P Q";
    assert_eq!(settles(proof, Verdict::Invalid).1, expected);
}

#[test]
fn every_wrong_step_is_reported() {
    let proof = "claim: C (K q) <=> swap zap by S-CONCAT
  K q <=> zap by S-REG
    K <-> zap by R-DUP
  C q <=> swap by S-REGG
    C <-> dup";
    let phrases = [
        "line 1: S-CONCAT gives `K (C q) <=> zap swap`",
        "help: put the premises in the order 2, 1",
        "line 3: R-DUP gives `W <-> dup`",
        "line 4: the rule book has no rule `S-REGG`; did you mean S-REG?",
        "line 5: `C <-> dup` is false",
    ];
    says(proof, Verdict::Invalid, &phrases);
}

#[test]
fn each_kind_of_misuse_is_named() {
    for (proof, phrase) in [
        ("C q <=> swap by S-REG", "S-REG takes 1 premise, not 0\n  here it needs `C <-> swap`"),
        ("K <-> zap by R-ZAP\n  K <-> zap", "help: R-ZAP gives this without premises"),
        ("K q <=> zap by R-ZAP", "is another kind of judgment"),
        ("K q <=> zap by S-REG\n  K q <=> zap", "premise 1 of S-REG must have the form"),
        ("q ~ q by V-FUNCTION", "does not apply, because `q occurs in q`"),
        ("zap x swap |-> x zap by P-SWAP", "`y` stands for a value, which `zap` is not"),
        ("x dup |-> x x x by P-DUP", "the difference: `x` is extra"),
        ("K <-> zap by admit\n  K <-> zap", "`admit` takes no premises"),
        ("I x -->* y by C-STEP\n  I x --> x\n  y -->* y", "premise 2 of C-STEP must be"),
        ("K <-> ? by R-SWAP", "R-SWAP gives `C <-> swap`"),
        ("? --> x by C-K", "could not be filled"),
    ] {
        says(&format!("claim: {proof}"), Verdict::Invalid, &[phrase]);
    }
}

#[test]
fn holes_are_filled_from_the_rule() {
    let proof = "claim: ? <=> swap by S-REG\n  C <-> ? by R-SWAP";
    assert_eq!(settles(proof, Verdict::Proved).0, "C q <=> swap");
}

#[test]
fn a_claims_hole_after_a_star_is_the_normal_form_whatever_the_proof() {
    says("claim: W W W -->* ? by C-REFL", Verdict::Invalid, &["has no normal form"]);
    says("claim: I x -->* ? by C-REFL", Verdict::Invalid, &["not `I x -->* x`"]);
    let stops_early = "claim: simulate(K q x <=> x zap |->* ?) = ? by SIM-RUN
  K q x <=> x zap
  x zap |->* x zap
  K q x -->* K q x
  K q x <=> x zap";
    says(stops_early, Verdict::Invalid, &["SIM-RUN gives"]);
    settles("claim: I x -->* ? by C-STEP\n  I x --> ?\n  x -->* ? by C-REFL", Verdict::Proved);
}

#[test]
fn a_typing_proof_may_leave_out_its_context() {
    let proof = "claim: K x y : a => y x [[zap] dip] cons call by T-APP
  K x : b -call-> a => x [[zap] dip] cons
  y : b => y by T-VAR";
    let (judgment, _) = settles(proof, Verdict::Proved);
    assert!(judgment.starts_with("y : b, x : a |- K x y : a"), "{judgment}");
    let two_types = "claim: x x : b => x x call by T-APP
  x : a -call-> b => x by T-VAR
  x : a => x by T-VAR";
    settles(two_types, Verdict::Invalid);
}

#[test]
fn an_open_proof_lists_its_obligations_with_the_engines_verdicts() {
    let proof = "claim: C (K q) <=> swap dup by S-CONCAT
  C q <=> swap by admit
  K q <=> dup by admit";
    let phrases = [
        "2 obligations",
        "line 2: `C q <=> swap`: the engine can prove it",
        "line 3: `K q <=> dup`: the engine refutes it",
    ];
    says(proof, Verdict::Open, &phrases);
    let folder = Folder::with(&[("open.tacit", proof)]);
    folder.tacit(&["check", "open.tacit"]).exits(1).prints("--allow-open");
    folder.tacit(&["check", "open.tacit", "--allow-open"]).exits(0);
}

#[test]
fn a_line_that_the_budget_cannot_settle_is_unknown() {
    let proof = "claim: I (I (I x)) y -->* x y by C-FUNS\n  I (I (I x)) -->* x";
    let folder = Folder::with(&[("slow.tacit", proof)]);
    let run = folder.tacit(&["check", "slow.tacit", "--max-steps", "1"]).exits(1);
    run.prints("unknown").prints("line 2").prints("--max-steps");
}

#[test]
fn a_chain_names_its_first_broken_link_and_the_possible_steps() {
    let chain = "claim: B K W x y z\n  --> K (W x) y z\n  --> W z x\n  --> y";
    says(chain, Verdict::Refuted, &["link 2 of 3, on line 3, is false", "C-K", "W x z"]);
    let chain = "claim: I (K x y) -->* I (K x y) -->* y";
    says(chain, Verdict::Refuted, &["link 2 of 2", "--> K x y   # C-I", "--> I x   # C-K"]);
}

#[test]
fn a_false_link_refutes_a_chain_even_after_an_undecided_one() {
    let chain = "claim: I (I (I (I x))) -->* x --> y";
    let folder = Folder::with(&[("chain.tacit", chain)]);
    let run = folder.tacit(&["check", "chain.tacit", "--max-steps", "2"]).exits(1);
    run.prints("refuted").prints("link 2 of 2");
}

#[test]
fn a_chain_goes_on_from_a_translation() {
    let (judgment, _) = settles("claim: cbn(I x) = ? |->* ?", Verdict::Proved);
    assert_eq!(judgment, "cbn(I x) = [x] call |->* x");
}

#[test]
fn whatever_derive_prints_pastes_back() {
    let questions = [
        "K (C (W q)) x y z <=> ?",
        "? <-> x dup [swap] dip zap",
        "B (B C) K x y z w -->* ?",
        "x -->* x",
        "W I (W I) -->+ W I (W I)",
        "I (K x y) --> I x --> x",
        "[dup] [x] dip call |->* ?",
        "(a) ((b) i) cons |>* ?",
        "regular B C K",
        "K x y : ? => ?",
        "B K : ? => ?",
        "cbv(K x y) = ? |->* ?",
        "{(x) y}[(y) (x)] = ?",
        "qnf(B C (C I x) q <=> ?) = ?",
        "split(C (K q) <=> swap ; zap) = ?",
        "simulate(W q x <=> x dup |->* ?) = ?",
        "simulate(K x y : ? -->cbv ?)",
        "simulate({x x}[(x)] = ?)",
    ];
    let folder = Folder::new();
    for question in questions {
        for flags in [&[][..], &["--ascii"], &["--max-lines", "2"]] {
            let printed = tacit(&[&["derive", question], flags].concat()).exits(0).stdout;
            assert!(!flags.contains(&"--ascii") || printed.is_ascii(), "{printed}");
            let check = |text: &str| folder.tacit_reading(&["check", "-"], text).exits(0);
            check(&printed);
            check(&format!("claim pasted: {printed}"));
        }
    }
}
