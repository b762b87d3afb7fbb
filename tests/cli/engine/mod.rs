//! What the engine finds, what it refutes and why, and how far it goes.

mod reduction;
mod relations;
mod scale;
mod why_not;

use crate::judgments::{answer, holds};

/// [`holds`], for claims that are indented with the code.
#[track_caller]
fn settles(text: &str) {
    holds(&Vec::from_iter(text.lines().map(str::trim)).join("\n"));
}

/// The one hole is filled with `expected`.
#[track_caller]
fn fills(judgment: &str, expected: &str) {
    assert_eq!(answer(judgment), judgment.replace('?', expected));
}
