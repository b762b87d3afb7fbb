//! The Lean text, as far as it can be checked without Lean; and with Lean, if it is installed.

use std::io::Write;
use std::process::Command;

use super::lean_scope::check_project;
use super::{AWKWARD_RULES, exported, generate, long_claims, unit_rules};
use crate::support::{Folder, contents, project};

/// The sources under `out`, by module name.
fn modules(folder: &Folder) -> Vec<(String, String)> {
    let module = |(path, text): (String, String)| {
        Some((path.strip_suffix(".lean")?.replace('/', "."), text))
    };
    contents(&folder.path("out")).into_iter().filter_map(module).collect()
}

fn examples() -> Folder {
    let folder = Folder::new();
    folder.tacit(&["export", &project("spec/examples"), "--format", "lean", "-o", "out"]).exits(0);
    folder
}

fn skeletons() -> Folder {
    let folder = Folder::with(&[("own.rules", AWKWARD_RULES)]);
    generate(&folder, "lean", &["--rules", "own.rules", "--rules", &unit_rules()]).exits(0);
    folder
}

fn long_and_open() -> Folder {
    let open = "opaque end\nclaim at: K end y --> end by admit\nclaim fun: (sorry) i |> sorry\n";
    exported(&(long_claims(45) + open), "lean", &["--allow-open"])
}

#[test]
fn projects_parse_and_use_their_names_rightly() {
    for folder in [examples(), skeletons(), long_and_open()] {
        assert_eq!(check_project(&modules(&folder)), Ok(()));
        assert!(folder.read("out/lakefile.toml").contains("[[lean_lib]]"));
        assert!(folder.read("out/lean-toolchain").starts_with("leanprover/lean4:v4."));
    }
}

#[test]
fn those_checks_find_faults() {
    let folder = Folder::new();
    generate(&folder, "lean", &["cbv-values"]).exits(0);
    for (old, new, fault) in [
        ("(term.app term.B α)", "(term.app term.B)", "term.app takes 2 arguments, not 1"),
        ("(term.app term.B α)", "(term.app term.B ω)", "ω is not declared"),
        ("(term.app term.B α)", "(term.app term.B α", "does not parse"),
        ("(fun _ _ => True)", "", "the branch for NORMAL_B1 binds"),
        ("(fun v => True.intro)", "(fun v w => True.intro)", "NEUTRAL_ATOM binds"),
        ("import Tacit.generated.Statements", "", "cbv_values_statement is not declared"),
        ("theorem cbv_values_NORMAL_B1", "theorem cbv_values_NORMAL_B0", "declared twice"),
        ("(fun v => True.intro)", "(fun at => True.intro)", "at is a keyword"),
    ] {
        let mut modules = modules(&folder);
        let (_, text) = modules.last_mut().unwrap();
        assert!(text.contains(old), "no `{old}` in\n{text}");
        *text = text.replacen(old, new, 1);
        let found = check_project(&modules).unwrap_err();
        assert!(found.contains(fault), "{found}");
    }
}

#[test]
fn lean_states_and_admits_what_coq_does() {
    let lean = examples();
    lean.tacit(&["export", &project("spec/examples"), "--format", "coq", "-o", "coq"]).exits(0);
    for (module, text) in modules(&lean).iter().filter(|module| module.0.contains("Claims_")) {
        let coq = lean.read(&format!("coq/{}.v", module.trim_start_matches("Tacit.")));
        let names = |text: &str| {
            let lines = text.lines().filter(|line| !line.starts_with([' ', '(', '-']));
            let names = lines.filter_map(|line| line.split(' ').nth(1));
            let is_claim = |name: &&str| name.starts_with("claim_") || name.starts_with("refuted_");
            Vec::from_iter(names.filter(is_claim).map(str::to_owned))
        };
        assert!(!names(text).is_empty());
        assert_eq!(names(text), names(&coq));
        assert_eq!(text.matches("sorry").count(), coq.matches("Admitted").count());
    }
}

#[test]
fn lake_builds_the_projects_if_it_is_installed() {
    // Written past the test harness, which would hide it.
    let say = |text: &str| writeln!(std::io::stderr(), "\n{text}").unwrap();
    if Command::new("lake").arg("--version").output().is_err() {
        return say("NOT CHECKED BY LEAN: `lake` is not on the PATH, so `lake build` did not run.");
    }
    for folder in [examples(), skeletons(), long_and_open()] {
        folder.tool("sh", &["-c", "cd out && lake build"]).exits(0);
    }
    say("Checked by Lean: `lake build` accepted the exports and the skeletons.");
}
