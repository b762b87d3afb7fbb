//! Asking about judgments in one line.

use crate::support::{Folder, tacit};

/// Every `claim` is proved and every `refute` is refuted.
#[track_caller]
pub fn holds(claims: &str) {
    Folder::new().tacit_reading(&["check", "-"], claims).exits(0);
}

/// [`holds`], with a rule file.
#[track_caller]
pub fn holds_under(rules: &str, claims: &str) {
    let folder = Folder::with(&[("changed.rules", rules)]);
    folder.tacit_reading(&["check", "--rules", "changed.rules", "-"], claims).exits(0);
}

/// The judgment with its holes filled.
#[track_caller]
pub fn answer(judgment: &str) -> String {
    answers(&["derive", "--format", "json", judgment]).remove(0)
}

/// Every answer, sorted.
#[track_caller]
pub fn all_answers(judgment: &str) -> Vec<String> {
    let mut all = answers(&["derive", "--all", "--format", "json", judgment]);
    all.sort();
    all
}

#[track_caller]
fn answers(arguments: &[&str]) -> Vec<String> {
    serde_json::from_value(tacit(arguments).exits(0).json()["answers"].take()).unwrap()
}

/// What a user reads about each of these false judgments.
pub fn why_not(judgments: &[&str]) -> String {
    let explained = |judgment| tacit(&["derive", judgment]).exits(1).prints("refuted").stdout;
    judgments.iter().copied().map(explained).collect::<Vec<_>>().join("\n")
}
