//! The Coq and Lean exports, and the obligations.

mod committed;
mod coq;
mod lean;
mod lean_scope;
mod listing;
mod regenerating;

use crate::support::{Folder, Run, project};

/// Claims whose proofs are too large to write out, one for each way in which ropes are regrouped.
fn long_claims(n: usize) -> String {
    let [values, zaps, quotes] = ["x ", "zap ", "(x) "].map(|word| word.repeat(n));
    let [open, close, left, right] = ["[", "] call y ", "(a ", " b)"].map(|text| text.repeat(n));
    format!(
        "claim left: x {} |->* x\n\
         claim deep: {values}{zaps}|->* eps\n\
         claim calls: {open}x{close}|->* ?\n\
         claim inside: ({quotes}{zaps}a) ({quotes}) cons |>* ?\n\
         claim nested: {{{left}x{right}}}[(x)] = ?\n\
         claim typed: {} : ? => ?\n\
         claim related: ? <=> {}\n",
        "dup zap ".repeat(n),
        "I ".repeat(n),
        "x dup [swap] dip zap ".repeat(n),
    )
}

/// A rule file whose names are keywords, and whose rules take the exporter's rarer paths.
const AWKWARD_RULES: &str = "\
instruction end
metavariable program fun
metavariable term lambda
rule Prop \"(* \\ -/\"
  q [fun] end |-> fun fun
rule C-SUCH
  normal lambda
  --------------
  q lambda --> lambda
  where lambda is the term lambda
theorem at
  if α β --> γ   by induction
  then α β -->* γ
theorem Rules
  if α ~ x   by induction
  then q α <=> x
  or α <-> P
theorem plug
  if α -->* α   by induction
  then normal α
";

fn unit_rules() -> String {
    project("spec/variants/unit.rules")
}

/// Exports `claims` into the folder `out`.
fn exported(claims: &str, format: &str, options: &[&str]) -> Folder {
    let folder = Folder::with(&[("c.tacit", claims)]);
    folder
        .tacit(&[&["export", "c.tacit", "--format", format, "-o", "out"], options].concat())
        .exits(0);
    folder
}

fn generate(folder: &Folder, format: &str, options: &[&str]) -> Run {
    folder.tacit(&[&["obligations", "--format", format, "-o", "out"], options].concat())
}

fn coqc(folder: &Folder, file: &str) -> Run {
    folder.tool("coqc", &["-q", "-R", "out", "Tacit", &format!("out/{file}")])
}

/// Coq accepts every file of the project in `out`, without a warning.
#[track_caller]
fn coq_accepts(folder: &Folder) {
    for file in folder.read("out/_CoqProject").lines().filter(|line| line.ends_with(".v")) {
        assert_eq!(coqc(folder, file).exits(0).stderr, "", "in {file}");
    }
}

#[track_caller]
fn replace(folder: &Folder, file: &str, old: &str, new: &str) {
    let text = folder.read(file);
    assert!(text.contains(old), "no `{old}` in {file}:\n{text}");
    folder.write(file, text.replacen(old, new, 1));
}
