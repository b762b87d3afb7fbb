//! spec/proofs: it fills in the generated skeletons, assumes nothing, and depends on the rules.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use crate::support::{Folder, Run, contents, declared, project};

const CLOSED: &str = "Closed under the global context";

/// The Coq sources one level below a folder, by relative path.
fn sources(root: impl AsRef<Path>) -> BTreeMap<String, String> {
    let mut files = contents(root.as_ref());
    files.retain(|name, _| name == "_CoqProject" || (name.contains('/') && name.ends_with(".v")));
    files
}

fn committed() -> BTreeMap<String, String> {
    sources(project("spec/proofs"))
}

fn copy_of_proofs() -> Folder {
    let folder = Folder::new();
    committed().iter().for_each(|(name, text)| folder.write(name, text));
    folder
}

fn generate(folder: &Folder, options: &[&str]) {
    folder.tacit(&[&["obligations", "--format", "coq", "-o", "."], options].concat()).exits(0);
}

fn make(folder: &Folder, target: &str) -> Run {
    folder.tool("coq_makefile", &["-f", "_CoqProject", "-o", "Makefile"]).exits(0);
    folder.tool("make", &["-j2", target])
}

/// Each theorem that the rule book calls for, with the type that it must have.
fn promised() -> Vec<(String, String)> {
    let read = |path| fs::read_to_string(project(path)).unwrap().replace('-', "_");
    let (statements, rules) = (read("spec/statements.theorems"), read("spec/standard.rules"));
    let typed = |name: &str, sign| (name.to_owned(), format!("{sign}{name}_statement"));
    let proved = [declared(&statements, "theorem"), declared(&statements, "property")].concat();
    let shortcuts = rules.lines().filter(|line| line.ends_with(" shortcut"));
    let shortcuts = shortcuts.flat_map(|line| declared(line, "rule"));
    (proved.iter().map(|name| typed(name, "")))
        .chain(declared(&statements, "erratum").iter().map(|name| typed(name, "~ ")))
        .chain(shortcuts.map(|rule| typed(&format!("{rule}_admissible"), "")))
        .collect()
}

fn corollaries() -> Vec<String> {
    let files = committed().into_iter().filter(|(name, _)| name.starts_with("corollaries/"));
    let text: String = files.map(|(_, text)| text).collect();
    declared(&text, "Theorem")
}

/// `theorems/Simulation.v` as `Tacit.theorems.Simulation`.
fn modules() -> Vec<String> {
    let module = |name: &String| Some(format!("Tacit.{}", name.strip_suffix(".v")?));
    committed().keys().filter_map(module).map(|name| name.replace('/', ".")).collect()
}

/// Checks the type of each theorem in a built folder, and returns those that assume something.
fn resting_on_assumptions(folder: &Folder) -> Vec<String> {
    let mut script = format!("Require Import {}.\n", modules().join(" "));
    let mut names = corollaries();
    for (name, statement) in promised() {
        // The full name, so that no file can put a statement of its own in the way.
        let statement = statement.replace(&name, &format!("Tacit.generated.Statements.{name}"));
        script += &format!("Check ({name} : {statement}).\n");
        names.push(name);
    }
    script.extend(
        names.iter().map(|name| format!("Redirect \"{name}\" Print Assumptions {name}.\n")),
    );
    folder.write("Audit.v", script);
    folder.tool("coqc", &["-R", ".", "Tacit", "Audit.v"]).exits(0);
    names.retain(|name| folder.read(&format!("{name}.out")).trim() != CLOSED);
    names
}

#[test]
fn every_theorem_is_proved_from_no_assumption() {
    let folder = copy_of_proofs();
    make(&folder, "all").exits(0);
    assert_eq!(resting_on_assumptions(&folder), [""; 0]);

    let modules = modules();
    let mut arguments = vec!["-silent", "-o", "-R", ".", "Tacit"];
    arguments.extend(modules.iter().map(String::as_str));
    let checked = folder.tool("coqchk", &arguments).exits(0);
    let summary = checked.stdout + &checked.stderr;
    assert!(summary.contains("* Axioms: <none>"), "{summary}");

    // The same audit notices one admitted lemma, in every theorem that rests on it.
    let file = "theorems/ChurchRosser.v";
    folder.write(file, folder.read(file).replacen("Qed.", "Admitted.", 1));
    make(&folder, "all").exits(0);
    assert_eq!(resting_on_assumptions(&folder), ["church_rosser", "abstraction_order_printed"]);
}

#[test]
fn regenerating_changes_nothing() {
    let folder = copy_of_proofs();
    generate(&folder, &[]);
    let (before, after) = (committed(), sources(folder.path(".")));
    let stale: Vec<_> = after.keys().filter(|&name| before.get(name) != after.get(name)).collect();
    assert!(stale.is_empty(), "run `tacit obligations --format coq -o spec/proofs`: {stale:?}");
}

/// The lemma or theorem in a paragraph, with its proof.
fn without_comment(paragraph: &str) -> Option<&str> {
    let start = paragraph.find("\nLemma ").or_else(|| paragraph.find("\nTheorem "))?;
    Some(paragraph[start..].trim_end())
}

#[test]
fn the_proofs_fill_in_fresh_skeletons() {
    let (folder, filled) = (Folder::new(), committed());
    generate(&folder, &[]);
    let mut holes = 0;
    let files = sources(folder.path("."));
    for (name, skeleton) in files.iter().filter(|(name, _)| name.starts_with("theorems/")) {
        for declaration in skeleton.split("\n\n").filter_map(without_comment) {
            let statement = declaration.strip_suffix("\nAdmitted.");
            holes += usize::from(statement.is_some());
            let kept = statement.unwrap_or(declaration);
            assert!(filled[name].contains(kept), "{name} lacks:{kept}");
        }
    }
    assert!(holes > promised().len(), "only {holes} cases were compared");
}

/// Replaces one rule, regenerates, and builds one file. The error must lie in a proof.
#[track_caller]
fn breaks(rule: &str, target: &str, culprit: &str) {
    let folder = copy_of_proofs();
    folder.write("changed.rules", rule);
    generate(&folder, &["--rules", "changed.rules"]);
    let failure = make(&folder, &format!("{target}o")).exits(2);
    failure.complains(&format!("{culprit}o] Error 1"));
}

#[test]
fn a_changed_instruction_breaks_the_proofs() {
    let rule = "rule P-SWAP \"changed\"\n  y x swap |-> y x\n";
    breaks(rule, "theorems/Simulation.v", "lemmas/Programs.v");
}

#[test]
fn a_changed_compiler_row_breaks_the_proofs() {
    let rule = "rule KERBY-K \"changed\"\n  cbn(K) = zap call\n";
    breaks(rule, "theorems/CbnSimulation.v", "theorems/CbnSimulation.v");
}

#[test]
fn a_changed_abstraction_rule_breaks_the_proofs() {
    let rule = "rule A-5a \"changed\"\n  {w}[(w)] = run\n";
    breaks(rule, "theorems/Abstraction.v", "theorems/Abstraction.v");
}

#[test]
fn the_manual_lists_every_theorem() {
    let page = fs::read_to_string(project("docs/theorems.md")).unwrap().replace('-', "_");
    let names = promised().into_iter().map(|(name, _)| name).chain(corollaries());
    for name in names.filter(|name| !name.ends_with("_admissible")) {
        assert!(page.contains(&format!("`{name}`")), "docs/theorems.md lacks {name}");
    }
}
