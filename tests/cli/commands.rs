//! The output and exit codes of `check`, `derive` and `rules`, and rule files.

use serde_json::json;

use crate::support::{Folder, project, tacit};

#[test]
fn the_sources_examples_are_as_expected() {
    tacit(&["check", &project("spec/examples")]).exits(0).prints("all as expected");
}

#[test]
fn check_gives_each_verdict_in_json() {
    let claims = "claim a: K x y --> ?
refute b: K x y --> y
claim c: K x y --> x by admit
claim d: K x y --> x by C-I
claim e: I (I (I (I x))) -->* x
refute f: I x --> x";
    let folder = Folder::with(&[("five.tacit", claims)]);
    let run = folder.tacit(&["check", "five.tacit", "--format", "json", "--max-steps", "2"]);
    let report = run.exits(1).json();
    let column = |key| {
        json!(report["claims"].as_array().unwrap().iter().map(|c| &c[key]).collect::<Vec<_>>())
    };
    assert_eq!(
        column("verdict"),
        json!(["proved", "refuted", "open", "invalid", "unknown", "proved"])
    );
    assert_eq!(column("ok"), json!([true, true, false, false, false, false]));
    assert_eq!(column("line"), json!([1, 2, 3, 4, 5, 6]));
    assert_eq!(report["claims"][0]["judgment"], "K x y --> x");
    assert_eq!(report["claims"][0]["file"], "five.tacit");
    assert!(report["claims"][4]["message"].as_str().unwrap().contains("--max-steps"));
}

#[test]
fn an_undecided_refute_is_a_failure() {
    let claim = "refute: I (I (I (I x))) -->* x";
    Folder::new()
        .tacit_reading(&["check", "-", "--max-steps", "1"], claim)
        .exits(1)
        .prints("unknown");
}

#[test]
fn unusable_input_exits_2() {
    let folder =
        Folder::with(&[("empty.tacit", "term T = K\n"), ("bad.tacit", "claim: K (x --> x")]);
    folder.tacit(&["check", "empty.tacit"]).exits(2).complains("no claim found");
    folder.tacit(&["check", "missing.tacit"]).exits(2).complains("missing.tacit");
    let run = folder.tacit(&["check", "bad.tacit"]).exits(2).complains("bad.tacit:1:10");
    assert_eq!(run.stdout, "");
}

#[test]
fn definitions_belong_to_their_file() {
    let folder = Folder::with(&[
        ("a.tacit", "term T = K\nclaim c: T x y --> x"),
        ("b.tacit", "term T = K I\nclaim c: T x y -->* y"),
    ]);
    folder.tacit(&["check", "."]).exits(0).prints("2 proved");
}

#[test]
fn outcomes_come_in_the_order_of_the_input() {
    let claim = |n: usize| format!("claim c{n}: {} x -->* x\n", "I ".repeat(1 + n * 37 % 300));
    let claims: String = (0..100).map(claim).collect();
    let report = Folder::new().tacit_reading(&["check", "-", "--format", "json"], &claims).json();
    assert!((0..100).all(|n| report["claims"][n]["name"] == format!("c{n}")));
}

#[test]
fn derive_prints_the_papers_tree() {
    let expected = "\
C (K q) ⇔ swap zap   by S-CONCAT
  C q ⇔ swap         by S-REG
    C ↔ swap         by R-SWAP
  K q ⇔ zap          by S-REG
    K ↔ zap          by R-ZAP
";
    assert_eq!(tacit(&["derive", "C (K q) <=> ?"]).exits(0).stdout, expected);
}

#[test]
fn derive_prints_a_reduction_as_a_chain() {
    let expected = "W K x\n  --> K x x   # C-W\n  --> x       # C-K\n";
    assert_eq!(tacit(&["derive", "--ascii", "W K x -->* ?"]).exits(0).stdout, expected);
}

#[test]
fn derive_shows_rewrites_and_runs() {
    tacit(&["derive", "--ascii", "qnf(B C K q <=> swap zap) = ?"]).prints("removes R-CONCAT");
    let run = tacit(&["derive", "--ascii", "simulate(W q x <=> x dup |->* ?) = ?"]).exits(0);
    run.prints("# W q x  v C-W  |  x dup  v P-DUP\n# q x x         |  x x\n");
}

#[test]
fn derive_answers_in_json() {
    let derive = |arguments: &[&str]| tacit(&[&["derive", "--format", "json"], arguments].concat());
    let all = derive(&["--all", "I (K x y) --> ?"]).exits(0).json();
    assert_eq!(all["answers"], json!(["I (K x y) --> K x y", "I (K x y) --> I x"]));
    assert_eq!(derive(&["I (K x y) --> ?"]).json()["answers"], json!(["I (K x y) --> K x y"]));
    let none = derive(&["--all", "K x --> ?"]).exits(1).json();
    assert_eq!((&none["verdict"], &none["answers"]), (&json!("refuted"), &json!([])));
}

#[test]
fn derive_takes_definitions_and_standard_input() {
    let folder = Folder::with(&[("words.tacit", "program nip = [zap] dip\nclaim: I x --> y")]);
    let run = folder.tacit_reading(&["derive", "-", "--with", "words.tacit"], "x y nip\n |->* y\n");
    run.exits(0).prints("P-DIP");
}

#[test]
fn a_deep_or_shared_derivation_prints_in_bounded_space_and_pastes_back() {
    let doubling = (1..=18).map(|n| format!("term T{n} = x T{0} T{0}\n", n - 1));
    let definitions = "term T0 = x\n".to_owned() + &doubling.collect::<String>();
    let folder = Folder::with(&[("doubling.tacit", &definitions)]);
    for question in ["normal T18".to_owned(), format!("? <-> {}", "dup zap ".repeat(2500))] {
        let run = folder.tacit_reading(&["derive", "-", "--with", "doubling.tacit"], &question);
        let printed = run.exits(0).prints("not shown").stdout;
        assert!(printed.len() < 8 << 20, "{} bytes", printed.len());
        folder.tacit_reading(&["check", "-"], &printed).exits(0);
    }
}

#[test]
fn rules_shows_a_rule_a_family_or_a_suggestion() {
    let figure = "rule S-REG \"Figure 3d\"\n  α ↔ P\n  ───────\n  α q ⇔ P\n";
    tacit(&["rules", "s-reg"]).exits(0).prints(figure);
    let family = tacit(&["rules", "V", "--format", "json"]).exits(0).json();
    assert_eq!(family["rules"][0]["conditions"], json!(["unless q occurs in v"]));
    assert_eq!(family["rules"][2]["mark"], "added");
    tacit(&["rules", "S-REGG"]).exits(2).complains("did you mean S-REG?");
}

#[test]
fn the_printed_book_reads_back_unchanged() {
    for flags in [&["rules"][..], &["rules", "--ascii"]] {
        let folder = Folder::with(&[("same.rules", &tacit(flags).exits(0).stdout)]);
        folder
            .tacit(&["rules", "R-ZAP", "--rules", "same.rules"])
            .exits(0)
            .prints("no rule changed");
    }
}

#[test]
fn a_rule_file_extends_the_book_and_its_certificates_need_it() {
    let unit = project("spec/variants/unit.rules");
    let folder = Folder::with(&[
        ("unit.tacit", "claim wrap: x unit |-> [x] by P-UNIT"),
        ("other.rules", "instruction unit\nrule P-UNIT \"mine\"\n  y unit |-> [y y]"),
    ]);
    folder.tacit(&["check", "unit.tacit"]).exits(2).complains("unknown word");
    folder.tacit(&["check", "unit.tacit", "--rules", &unit]).exits(0).prints("P-UNIT added");
    let export = ["export", "unit.tacit", "--format", "ron", "-o", "unit.ron", "--rules", &unit];
    folder.tacit(&export).exits(0);
    folder.tacit(&["audit", "unit.ron", "--rules", &unit]).exits(0).prints("P-UNIT added");
    folder.tacit(&["audit", "unit.ron"]).exits(2).complains("needs the rule P-UNIT");
    folder
        .tacit(&["audit", "unit.ron", "--rules", "other.rules"])
        .exits(2)
        .complains("another rule");
}

#[test]
fn a_replaced_rule_is_followed_by_the_kernel() {
    let folder = Folder::with(&[
        ("odd.rules", "rule C-K \"mine\"\n  K α β --> β"),
        ("new.tacit", "claim: K x y --> y by C-K"),
        ("old.tacit", "claim: K x y --> x"),
    ]);
    folder.tacit(&["check", "new.tacit", "--rules", "odd.rules"]).exits(0).prints("C-K replaced");
    folder.tacit(&["check", "old.tacit", "--rules", "odd.rules"]).exits(1);
}

#[test]
fn a_rule_that_needs_a_guess_is_refused() {
    for (rule, reason) in [
        ("P Q |-> Q P", "cannot be matched without guessing"),
        ("α{β/q} <=> swap", "cannot be matched without guessing"),
        ("K α --> α\n  unless q occurs in β", "no premise or conclusion fixes"),
    ] {
        let folder = Folder::with(&[("bad.rules", &format!("rule NEW \"mine\"\n  {rule}"))]);
        folder
            .tacit(&["rules", "--rules", "bad.rules"])
            .exits(2)
            .complains("bad.rules:1:1")
            .complains(reason);
    }
}

#[test]
fn a_strategy_is_never_silently_read_as_atoms() {
    tacit(&["derive", "--ascii", "K x y -->*cbn x"]).exits(0).prints("-->cbn x");
    tacit(&["derive", "--ascii", "(a) i |>+opaque a"]).exits(0).prints("|>opaque a");
    tacit(&["derive", "K x y --> cbv x"]).exits(1).complains("with no space");
    tacit(&["derive", "(a) i |> opaque a"]).exits(1).complains("with no space");
}

#[test]
fn no_normal_form_is_named_under_a_step_that_the_engine_does_not_follow() {
    let folder = Folder::with(&[("eta.rules", "rule ETA\n  B I α --> α")]);
    let derive =
        |words: &[&str]| folder.tacit(&[&["derive", "--rules", "eta.rules"], words].concat());
    derive(&["B I x -->* ?"]).exits(1).prints("unknown").prints("ETA");
    derive(&["B I x -->* ?", "--all"]).exits(1).prints("unknown:");
    derive(&["I x -->* x"]).exits(0);
    derive(&["x dup |->* ?"]).exits(0);
}

#[test]
#[cfg(unix)]
fn the_name_of_a_rule_file_cannot_forge_a_line() {
    let folder = Folder::with(&[("a\nb.rules", "remove CBN-B")]);
    for (command, code) in [(&["derive", "I x --> y"][..], 1), (&["obligations"], 0)] {
        let run = folder.tacit(&[command, &["--rules", "a\nb.rules"]].concat());
        run.exits(code).prints(r"extended by a\nb.rules:");
    }
}
