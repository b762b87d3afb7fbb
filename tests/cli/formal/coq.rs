//! Coq accepts what is true, and nothing else.

use super::{AWKWARD_RULES, coq_accepts, coqc, exported, long_claims, replace, unit_rules};
use crate::support::{Folder, declared, project};

const CLOSED: &str = "Closed under the global context";

/// What Coq says that the named theorems of a compiled module rest on.
fn assumptions(folder: &Folder, module: &str, theorems: &[String]) -> String {
    let all =
        theorems.iter().fold("Logic.I".to_owned(), |rest, name| format!("(conj {name} {rest})"));
    let script = format!(
        "Require Import Tacit.{module}.\nDefinition all := {all}.\nPrint Assumptions all.\n"
    );
    folder.write("out/Probe.v", script);
    coqc(folder, "Probe.v").exits(0).stdout
}

#[test]
fn the_examples_are_proved_with_nothing_assumed() {
    let (folder, examples) = (Folder::new(), project("spec/examples"));
    folder.tacit(&["export", &examples, "--format", "coq", "-o", "out"]).exits(0);
    coq_accepts(&folder);
    let (mut claims, mut denials) = (Vec::new(), 0);
    let project = folder.read("out/_CoqProject");
    for module in project.lines().filter_map(|line| line.strip_suffix(".v")) {
        let text = folder.read(&format!("out/{module}.v"));
        let (theorems, obligations) = (declared(&text, "Theorem"), declared(&text, "Lemma"));
        assert_eq!(text.matches("Admitted").count(), obligations.len());
        assert!(obligations.iter().all(|name| name.starts_with("refuted_")), "{obligations:?}");
        if module.starts_with("Claims_") {
            assert!(assumptions(&folder, module, &theorems).contains(CLOSED), "in {module}");
        }
        denials +=
            theorems.iter().chain(&obligations).filter(|n| n.starts_with("refuted_")).count();
        let is_first_link = |name: &String| !name.contains("_link_") || name.ends_with("_link_1");
        claims.extend(theorems.into_iter().filter(|n| n.starts_with("claim_") && is_first_link(n)));
    }
    let report = folder.tacit(&["check", &examples, "--format", "json"]).json();
    let count = |verdict| {
        report["claims"].as_array().unwrap().iter().filter(|c| c["verdict"] == verdict).count()
    };
    assert_eq!((claims.len(), denials), (count("proved"), count("refuted")));
}

#[test]
fn a_changed_conclusion_is_rejected() {
    let claims = "combinator (y) (x) swap = (x) (y)\n\
        claim related: C (K q) <=> swap zap\n\
        claim atoms: K x y --> x\n\
        claim defined: (a) (b) swap |> (b) (a)\n\
        refute denied: K <-> dup\n";
    let folder = exported(claims, "coq", &[]);
    coq_accepts(&folder);
    let original = folder.read("out/Claims_c.v");
    for (old, new) in [
        ("<=> swap :: zap :: eps.", "<=> zap :: swap :: eps."),
        ("--> atom_x.", "--> atom_y."),
        ("|> quote (word_b ::: blank) :::", "|> quote (word_a ::: blank) :::"),
        ("<~> dup", "<~> zap"),
    ] {
        replace(&folder, "out/Claims_c.v", old, new);
        coqc(&folder, "Claims_c.v").exits(1).complains("has type");
        folder.write("out/Claims_c.v", &original);
    }
}

#[test]
fn a_small_claim_reads_like_the_paper() {
    let text = exported("claim swap_zap: C (K q) <=> swap zap", "coq", &[]).read("out/Claims_c.v");
    assert!(
        text.contains("Theorem claim_swap_zap : C · (K · q) <=> swap :: zap :: eps."),
        "{text}"
    );
    assert!(text.contains("(S_REG K (zap :: eps) R_ZAP)"), "{text}");
}

#[test]
fn long_proofs_are_accepted() {
    let folder = exported(&long_claims(45), "coq", &[]);
    let text = folder.read("out/Claims_c.v");
    for lemma in ["program_open_append", "expression_open_append", "appears_quote"] {
        assert!(text.contains(lemma), "these claims no longer need {lemma}");
    }
    coq_accepts(&folder);
}

#[test]
fn the_text_grows_with_the_derivation() {
    let size = |n| exported(&long_claims(n), "coq", &[]).read("out/Claims_c.v").len();
    let (small, large) = (size(80), size(240));
    assert!(large < 4 * small, "{small} bytes, then {large}");
}

#[test]
fn only_admitted_steps_are_assumed() {
    let claims = "claim whole: K q <=> zap\n\
        claim part: C (K q) <=> swap zap by S-CONCAT\n  C q <=> swap\n  K q <=> zap by admit\n";
    let folder = exported(claims, "coq", &["--allow-open"]);
    coq_accepts(&folder);
    let text = folder.read("out/Claims_c.v");
    assert!(
        text.contains("Lemma assumed_part : K · q <=> zap :: eps.\nProof.\nAdmitted."),
        "{text}"
    );
    assert_eq!(text.matches("Admitted").count(), 1);
    assert!(assumptions(&folder, "Claims_c", &["claim_whole".into()]).contains(CLOSED));
    assert!(assumptions(&folder, "Claims_c", &["claim_part".into()]).contains("assumed_part"));
}

#[test]
fn refutations_are_proved_where_a_search_fails() {
    let proved = [
        "K x y --> y",
        "K (I x) y -->* y",
        "K x (I y) -->cbv x",
        "x (I y) -->cbn+ x y",
        "B x y --> ?",
        "normal x (I y)",
        "first-order [dup] call",
        "q ~ q",
        "B K W <-> dup zap",
        "S <-> ?",
        "comb([zap] dip) = C (C B) K",
        "cbn(I x) = call [x]",
        "cbv(I) = []_2",
        "optimize(cons call) = cons call",
        "simulate(x (I y) -->cbn x y)",
    ];
    let claims: String = proved.iter().map(|judgment| format!("refute: {judgment}\n")).collect();
    let folder = exported(&(claims + "refute loops: W W W -->* ?\n"), "coq", &[]);
    coq_accepts(&folder);
    let text = folder.read("out/Claims_c.v");
    assert_eq!(declared(&text, "Theorem").len(), proved.len(), "{text}");
    assert_eq!(declared(&text, "Lemma"), ["refuted_loops"]);
    let no_normal_form = "W · W · W -->* answer1 /\\ ~ (exists (next : term), answer1 --> next)";
    assert!(text.contains(no_normal_form), "{text}");
}

#[test]
fn nothing_is_stated_for_a_wrong_proof() {
    let folder =
        Folder::with(&[("c.tacit", "claim wrong: K <-> zap by R-DUP\nclaim right: I <-> eps")]);
    folder.tacit(&["export", "c.tacit", "--format", "coq", "-o", "out"]).exits(1);
    let text = folder.read("out/Claims_c.v");
    assert_eq!([declared(&text, "Theorem"), declared(&text, "Lemma")].concat(), ["claim_right"]);
    assert!(text.contains("wrong (line 1) is invalid"), "{text}");
}

#[test]
fn names_stay_apart_and_text_stays_text() {
    let first = "opaque at\nopaque x_\ncombinator (x) fun = x x\n\
        claim a-b: K at x' --> at\nclaim a.b: K x_ x' --> x_\nclaim a_b_2: (end) fun |> end end\n\
        claim stars: [[*] dip *]_1 |->* [[*] dip *]_1\nrefute apart: K x_ x' --> x'\n";
    let second = "combinator (x) fun = x\nclaim a-b: (end) fun |> end\n";
    let certificate = r#"Certificate(format: 1, definitions: [],
        steps: [(rule: "R-ZAP", premises: [], conclusion: "K <-> zap")],
        claims: [(name: "*) Axiom no : False. (* \"", step: 0), (name: "x\nQed.", step: 0), (name: "x\nQed.", step: 0)])"#;
    let files =
        [("one/Rules *)\".tacit", first), ("two/rules *)\".tacit", second), ("f.ron", certificate)];
    let folder = Folder::with(&files);
    folder.tacit(&["export", "one", "two", "f.ron", "--format", "coq", "-o", "out"]).exits(0);
    coq_accepts(&folder);
    let project = folder.read("out/_CoqProject");
    let modules = project.lines().filter(|line| line.starts_with("Claims_"));
    let theorems =
        modules.map(|file| declared(&folder.read(&format!("out/{file}")), "Theorem").len());
    assert_eq!(Vec::from_iter(theorems), [5, 1, 3]);
    folder.write("out/Probe.v", "Require Import Tacit.Claims_f.\nFail Check no.\n");
    coqc(&folder, "Probe.v").exits(0);
}

#[test]
fn an_extended_book_is_followed_and_named() {
    let claims = "claim wraps: x unit zap |-> [x] zap by P-LEFT\n  x unit |-> [x] by P-UNIT\n";
    let folder = exported(claims, "coq", &["--rules", &unit_rules()]);
    coq_accepts(&folder);
    assert!(folder.read("out/Rules.v").contains("x :: op_unit :: eps |-> [x :: eps] :: eps"));
    assert!(folder.read("out/Claims_c.v").contains("unit.rules: P-UNIT added"));
}

#[test]
fn a_rule_file_may_use_keywords() {
    let rules = Folder::with(&[("own.rules", AWKWARD_RULES)]);
    let claims = "claim: q [x] end |-> x x by Prop\n\
        claim: q I --> I by C-SUCH\n  normal I\nrefute: normal I x\n";
    coq_accepts(&exported(claims, "coq", &["--rules", rules.path("own.rules").to_str().unwrap()]));
}
