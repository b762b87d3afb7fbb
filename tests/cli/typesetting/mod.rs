//! LaTeX, HTML and DOT, each read by the program that it is meant for.

mod browser;
mod dot;
mod html;
mod latex;

use crate::support::Folder;

/// Special in LaTeX, HTML or DOT, or beyond ASCII.
const ODD_NAME: &str = r#"a_b%c&amp;<b>"q'\N}{#$~^--><!--é.λ中"#;
const ODD_FILE: &str = r#"o_d%d&lt;<i>"f'\G{#$ü.tacit"#;

/// A claim of every verdict.
const VERDICTS: &str = "\
claim fine: C (K q) <=> swap zap
refute expected: K <-> dup
claim false: B K W <-> dup zap
claim gap: C (K q) <=> swap zap  by S-CONCAT
  C q <=> swap
  K q <=> zap                    by admit
claim wrong: C <-> swap          by R-ZAP
";

/// A claims file and a certificate whose names are odd.
fn odd_names() -> Folder {
    let certificate = format!(
        r#"Certificate(format: 1, definitions: [],
            steps: [(rule: "R-SWAP", premises: [], conclusion: "C <-> swap")],
            claims: [(name: {ODD_NAME:?}, step: 0), (name: "line\n\\end{{document}}", step: 0)])"#
    );
    let claims = "opaque größe_1 число\nclaim naïve_1: K größe_1 число --> größe_1\n";
    Folder::with(&[("foreign.ron", &certificate), (ODD_FILE, claims)])
}

/// A certificate of `depth` steps whose tree has 2 to the `depth` leaves.
fn doubling(depth: usize) -> String {
    let step = |below: usize| {
        format!(r#"(rule: "S-CONCAT", premises: [{below}, {below}], conclusion: "q <=> eps"),"#)
    };
    let steps: String = (0..depth).map(step).collect();
    format!(
        r#"Certificate(format: 1, definitions: [],
            steps: [(rule: "S-EMPTY", premises: [], conclusion: "q <=> eps"), {steps}],
            claims: [(name: "doubling", step: {depth})])"#
    )
}

/// A long program, a long run, deep brackets, and a term that is small only when shared.
fn huge() -> String {
    let program = "x dup [swap] dip zap ".repeat(2_000);
    let nested = format!("{}x{}", "[".repeat(100), "]".repeat(100));
    let doublings = "W (".repeat(12) + "I" + &")".repeat(12);
    format!(
        "claim long: ? <-> {program}\n\
         claim run: {} |->* eps\n\
         claim deep: ? <-> {nested}\n\
         claim wide: {doublings} x -->cbn* ?\n\
         claim shared: {}: ? => ?\n",
        "x zap ".repeat(1_000),
        "I ".repeat(40),
    )
}
