//! Skeletons compile, and writing them again loses nothing.

use super::{AWKWARD_RULES, coq_accepts, exported, generate, replace, unit_rules};
use crate::support::{Folder, contents};

const COQ: &str = "out/theorems/CbnSimulation.v";
const LEAN: &str = "out/Tacit/theorems/CbnSimulation.lean";
const NEW_RULE: &str = "rule CBN-KI\n  K I α β -->cbn β\n";
const CHANGED_RULE: &str = "rule CBN-B\n  B α β γ -->cbn α\n";

/// Skeletons for cbn-simulation, whose first case has `proof`.
fn started(format: &str, file: &str, stub: &str, proof: &str) -> Folder {
    let rules = [
        ("new.rules", NEW_RULE),
        ("changed.rules", CHANGED_RULE),
        ("less.rules", "remove CBN-B CBN-C"),
    ];
    let folder = Folder::with(&rules);
    generate(&folder, format, &["cbn-simulation"]).exits(0).complains("7 of 7 obligations");
    replace(&folder, file, stub, proof);
    folder
}

const COQ_PROOF: &str = "(* Lemma cbn_simulation_CBN_KI : Qed. *) my_tactic.\nQed.\n\nLemma mine : True.\nProof. easy. Qed.";

fn started_in_coq() -> Folder {
    started("coq", COQ, "Admitted.", COQ_PROOF)
}

#[test]
fn theorems_of_a_rule_file_are_assembled_from_their_cases() {
    let folder = Folder::with(&[("own.rules", AWKWARD_RULES)]);
    let options =
        ["at", "Rules", "plug", "simulation", "--rules", "own.rules", "--rules", &unit_rules()];
    generate(&folder, "coq", &options).exits(0);
    coq_accepts(&folder);
    assert!(folder.read("out/theorems/Simulation.v").contains("Lemma simulation_P_UNIT :"));
    let text = folder.read("out/theorems/TheoremAt.v");
    assert_eq!(text.matches("Admitted").count(), text.matches("Lemma theorem_at_C_").count());
}

#[test]
fn regenerating_changes_nothing() {
    let folder = started_in_coq();
    folder.write("out/_CoqProject", folder.read("out/_CoqProject") + "Mine.v\n");
    folder.write(COQ, folder.read(COQ).replace('\n', "\r\n"));
    let before = contents(&folder.path("out"));
    generate(&folder, "coq", &["cbn-simulation"]).exits(0).complains("6 of 7 obligations");
    assert_eq!(contents(&folder.path("out")), before);
}

#[test]
fn a_new_case_is_added_beside_the_proofs_and_leaves_with_its_rule() {
    let lean_proof = "by\n  -- theorem cbn_simulation_CBN_KI :=\n  have h := mine\n  exact h";
    for (format, file, stub, proof) in
        [("coq", COQ, "Admitted.", COQ_PROOF), ("lean", LEAN, "sorry", lean_proof)]
    {
        let folder = started(format, file, stub, proof);
        let before = contents(&folder.path("out"));
        let extended = ["cbn-simulation", "--rules", "new.rules"];
        generate(&folder, format, &extended).exits(0).complains("7 of 8 obligations");
        let fresh = Folder::with(&[("new.rules", NEW_RULE)]);
        generate(&fresh, format, &extended).exits(0);
        assert_eq!(folder.read(file), fresh.read(file).replacen(stub, proof, 1));
        assert!(folder.read(file).contains("Case CBN-KI. [new]"));
        generate(&folder, format, &["cbn-simulation"]).exits(0);
        assert_eq!(contents(&folder.path("out")), before);
    }
}

#[test]
fn a_restated_case_keeps_its_proof_and_the_old_file() {
    let folder = started_in_coq();
    let before = folder.read(COQ);
    let run = generate(&folder, "coq", &["cbn-simulation", "--rules", "changed.rules"]).exits(0);
    run.complains("check the proof of cbn_simulation_CBN_B");
    assert!(folder.read(COQ).contains(COQ_PROOF));
    assert!(!folder.read(COQ).contains("α · (β · γ)"));
    assert_eq!(folder.read(&format!("{COQ}.1.old")), before);
}

#[test]
fn a_proved_case_outlives_its_rule() {
    let folder = started_in_coq();
    let run = generate(&folder, "coq", &["cbn-simulation", "--rules", "less.rules"]).exits(0);
    run.complains("cbn_simulation_CBN_B is no longer a case");
    assert!(folder.read(COQ).contains(COQ_PROOF));
    assert!(!folder.read(COQ).contains("cbn_simulation_CBN_C"));
}

#[test]
fn edits_to_the_assembly_and_to_generated_files_are_kept() {
    let folder = started_in_coq();
    replace(&folder, COQ, "  exact", "  my_own_way; exact");
    let rules = folder.read("out/generated/Rules.v") + "Lemma mine : True.\nProof. easy. Qed.\n";
    folder.write("out/generated/Rules.v", &rules);
    let run = generate(&folder, "coq", &["cbn-simulation", "--rules", "new.rules"]).exits(0);
    run.complains("the proof of cbn_simulation was edited");
    assert!(folder.read(COQ).contains("my_own_way"));
    assert_eq!(folder.read("out/generated/Rules.v.1.old"), rules);
}

#[test]
fn a_proof_written_into_an_export_is_kept() {
    for (format, file, stub) in
        [("coq", "out/Claims_c.v", "Admitted."), ("lean", "out/Tacit/Claims_c.lean", "sorry")]
    {
        let folder = exported("refute: W W W -->* ?", format, &[]);
        let export =
            || folder.tacit(&["export", "c.tacit", "--format", format, "-o", "out"]).exits(0);
        folder.write("c.tacit", "refute loops: W W W -->* ?");
        assert!(!export().stderr.contains("kept"));
        replace(&folder, file, stub, "my proof");
        let edited = folder.read(file);
        export().complains("it was edited; the earlier file is kept");
        assert_eq!(folder.read(&format!("{file}.1.old")), edited);
    }
}

#[test]
fn a_file_that_tacit_did_not_write_stops_everything() {
    for file in [COQ, "out/generated/Rules.v"] {
        let folder = Folder::with(&[(file, "(* mine *)\n")]);
        generate(&folder, "coq", &[]).exits(2).complains("will not overwrite");
        assert_eq!(Vec::from_iter(contents(&folder.path("out")).into_values()), ["(* mine *)\n"]);
    }
}
