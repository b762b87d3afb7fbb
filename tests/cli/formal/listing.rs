//! `tacit obligations` as text and JSON.

use serde_json::{Value, json};

use super::unit_rules;
use crate::support::{Folder, tacit};

fn theorem(arguments: &[&str], folder: &Folder) -> Value {
    let run = folder.tacit(&[&["obligations", "--format", "json"], arguments].concat()).exits(0);
    run.json()["theorems"][0].clone()
}

/// The names of the cases with that status.
fn cases<'a>(theorem: &'a Value, status: &str) -> Vec<&'a str> {
    let all = theorem["cases"].as_array().unwrap().iter();
    all.filter(|case| case["status"] == status).map(|case| case["name"].as_str().unwrap()).collect()
}

#[test]
fn each_rule_gives_a_case_with_its_hypotheses() {
    let theorem = theorem(&["simulation"], &Folder::new());
    assert_eq!(cases(&theorem, "unchanged").len(), 11);
    assert_eq!(theorem["uses"], json!(["q-normal-form", "splitting"]));
    let left = json!({
        "name": "simulation_P_LEFT",
        "rule": "P-LEFT",
        "status": "unchanged",
        "variables": ["P", "Q", "R", "delta"],
        "hypotheses": ["P |-> Q", "delta <=> P R"],
        "induction_hypotheses":
            ["for all delta: if delta <=> P then delta -->* eta and eta <=> Q for some eta"],
        "goal": "delta -->* eta and eta <=> Q R for some eta",
    });
    assert_eq!(theorem["cases"][9], left);
}

#[test]
fn a_variable_of_the_theorem_is_not_captured_by_the_rule() {
    tacit(&["obligations", "q-normal-form"])
        .exits(0)
        .prints("α{β/q} →* β' and β' ⇔nf P Q for some β'");
}

#[test]
fn an_extension_marks_its_new_cases() {
    let (folder, rules) = (Folder::new(), unit_rules());
    assert_eq!(
        cases(&theorem(&["simulation", "--rules", &rules], &folder), "new"),
        ["simulation_P_UNIT"]
    );
    let regularity = theorem(&["regularity", "--rules", &rules], &folder);
    assert_eq!(regularity["affected_by"], json!(["R-UNIT"]));
    let listing = tacit(&["obligations", "--rules", &rules]).exits(0);
    listing.prints("splitting_NF_UNIT [new]").prints("(3 new, 0 changed)").prints("P-UNIT added");
}

#[test]
fn a_replaced_rule_changes_its_case_and_a_removed_one_drops_it() {
    let folder = Folder::with(&[("r.rules", "remove P-ZAP\nrule P-DUP\n  x dup |-> x x x\n")]);
    let theorem = theorem(&["simulation", "--rules", "r.rules"], &folder);
    assert_eq!(cases(&theorem, "changed"), ["simulation_P_DUP"]);
    assert_eq!(theorem["removed"], json!(["simulation_P_ZAP"]));
}

#[test]
fn mistakes_are_explained() {
    tacit(&["obligations", "simulaton"]).exits(2).complains("did you mean simulation?");
    tacit(&["obligations", "--format", "coq"]).exits(2).complains("name it with -o");
}
