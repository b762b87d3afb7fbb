//! An export is written whole or not at all, and never over a user's file.

use std::fs;

use tacit::Export;

use crate::support::{BINARY, Folder, Run};

fn export(folder: &Folder, claim: &str, out: &str) -> Run {
    folder.tacit_reading(&["export", "-", "--format", "ron", "-o", out], claim)
}

fn entries(folder: &Folder, name: &str) -> Vec<String> {
    let entries = fs::read_dir(folder.path(name)).unwrap();
    let mut names: Vec<_> =
        entries.map(|e| e.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn tacit_replaces_its_own_output_and_leaves_nothing_else_behind() {
    let folder = Folder::new();
    export(&folder, "claim: I x --> x", "new/out.ron").exits(0);
    export(&folder, "claim: I y --> y", "new/out.ron").exits(0);
    assert!(folder.read("new/out.ron").contains("I y --> y"));
    assert_eq!(entries(&folder, "new"), ["out.ron"]);
}

#[test]
fn a_users_file_is_never_overwritten() {
    let folder = Folder::with(&[("notes.ron", "mine"), ("folder/inside", "mine")]);
    export(&folder, "claim: I x --> x", "notes.ron").exits(2).complains("did not write this file");
    export(&folder, "claim: I x --> x", "folder").exits(2).complains("a folder has that name");
    export(&folder, "claim: I x --> x", "notes.ron/out.ron").exits(2).complains("cannot write");
    assert_eq!(folder.read("notes.ron"), "mine");
}

#[test]
fn one_foreign_file_stops_a_whole_folder() {
    let folder = Folder::with(&[("out/b", "mine"), ("out/c", "mine")]);
    let files = |names: [&str; 2]| Export::Folder(names.map(|n| (n.into(), "new".into())).into());
    assert!(files(["a", "b"]).write(folder.path("out")).is_err());
    assert_eq!(entries(&folder, "out"), ["b", "c"]);
    files(["a", "d"]).write(folder.path("out")).unwrap();
    assert_eq!(entries(&folder, "out"), ["a", "b", "c", "d"]);
    assert_eq!(folder.read("out/b"), "mine");
}

#[test]
fn a_failed_export_keeps_the_earlier_one() {
    let folder = Folder::new();
    export(&folder, "claim: I x --> x", "out.ron").exits(0);
    let earlier = folder.read("out.ron");
    export(&folder, "claim: I x --> (", "out.ron").exits(2);
    export(&folder, "claim: I x --> y", "out.ron").exits(1).complains("refuted");
    assert_eq!(folder.read("out.ron"), earlier);
}

#[test]
fn only_checked_claims_are_written() {
    let folder = Folder::new();
    export(&folder, "claim yes: I x --> x\nclaim no: I x --> y", "out.ron")
        .exits(1)
        .complains("no:");
    folder.tacit(&["audit", "out.ron"]).exits(0).prints("1 claim: 1 proved");
}

#[cfg(unix)]
#[test]
fn a_write_that_runs_out_of_room_keeps_the_earlier_output() {
    let folder = Folder::with(&[("long.tacit", &format!("claim: ? <-> {}", "dup ".repeat(500)))]);
    export(&folder, "claim: I x --> x", "out.ron").exits(0);
    let earlier = folder.read("out.ron");
    let script = "trap '' XFSZ; ulimit -f 4; exec \"$0\" export long.tacit --format ron -o out.ron";
    folder.tool("sh", &["-c", script, BINARY]).exits(2).complains("cannot write");
    assert_eq!(folder.read("out.ron"), earlier);
    assert_eq!(entries(&folder, ""), ["long.tacit", "out.ron"]);
}

#[cfg(unix)]
#[test]
fn a_link_is_followed_under_the_same_guard() {
    let folder = Folder::with(&[("mine", "mine")]);
    export(&folder, "claim: I x --> x", "ours").exits(0);
    for name in ["mine", "ours"] {
        std::os::unix::fs::symlink(name, folder.path(&format!("to-{name}"))).unwrap();
    }
    export(&folder, "claim: I y --> y", "to-mine").exits(2);
    export(&folder, "claim: I y --> y", "to-ours").exits(0);
    assert!(folder.path("to-ours").is_symlink() && folder.read("ours").contains("I y"));
    assert_eq!(folder.read("mine"), "mine");
}

#[test]
fn an_export_does_not_replace_its_input() {
    let folder = Folder::new();
    export(&folder, "claim: I x --> x", "out.ron").exits(0);
    let run = folder.tacit(&["export", "out.ron", "--format", "html", "-o", "./out.ron"]);
    run.exits(2).complains("both an input and the output");
    folder.tacit(&["audit", "out.ron"]).exits(0);
}

#[test]
fn a_second_export_keeps_the_users_project_settings() {
    let folder = Folder::with(&[("a.tacit", "claim: I x --> x"), ("b.tacit", "claim: I y --> y")]);
    for (format, settings, addition) in [
        ("coq", "out/_CoqProject", "Mine.v\n"),
        ("lean", "out/lakefile.toml", "[[require]]\n"),
        ("lean", "out/lean-toolchain", "-rc1\n"),
    ] {
        folder.tacit(&["export", "a.tacit", "--format", format, "-o", "out"]).exits(0);
        folder.write(settings, folder.read(settings) + addition);
        folder.tacit(&["export", "b.tacit", "--format", format, "-o", "out"]).exits(0);
        assert!(folder.read(settings).ends_with(addition));
    }
    let project = folder.read("out/_CoqProject");
    assert!(project.contains("Claims_b.v") && !project.contains("Claims_a.v"), "{project}");
}

#[test]
fn a_started_proof_is_kept_and_still_counts_as_open() {
    let folder = Folder::new();
    let generate = || folder.tacit(&["obligations", "q-normal-form", "--format", "coq", "-o", "."]);
    generate().exits(0).complains("4 of 4");
    let file = "theorems/QNormalForm.v";
    folder.write(file, folder.read(file).replacen("Admitted.", "intros. Admitted.", 1));
    generate().exits(0).complains("4 of 4");
    assert!(folder.read(file).contains("intros. Admitted."));
}
