//! Derivations as RON. docs/certificates.md describes the format.

mod against;
mod audit;
mod read;
mod write;

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

pub(crate) use against::against;
pub(crate) use audit::Audit;
pub(crate) use write::export;

/// The version that is written, and the latest that is read.
const FORMAT: i128 = 1;

/// Strings borrow from the file where they can, which is also how their places are known.
#[derive(Serialize, Deserialize)]
struct Certificate<'a> {
    format: i128,
    #[serde(default, borrow)]
    note: Cow<'a, str>,
    /// Says how the rule book differed from the standard one.
    #[serde(default, borrow, skip_serializing_if = "str::is_empty")]
    book: Cow<'a, str>,
    /// The rules that the steps cite and the standard book lacks or has otherwise.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    needs: Vec<Need>,
    #[serde(default, borrow)]
    definitions: Vec<Text<'a>>,
    #[serde(borrow)]
    steps: Vec<Step<'a>>,
    #[serde(borrow)]
    claims: Vec<Entry<'a>>,
}

#[derive(Serialize, Deserialize)]
#[serde(transparent)]
struct Text<'a>(#[serde(borrow)] Cow<'a, str>);

#[derive(Serialize, Deserialize)]
struct Need {
    name: String,
    /// The rule's lines, as a rule file has them.
    figure: Vec<String>,
}

/// Indices are wide and signed, so that any wrong one is a fault of the proof and not of syntax.
#[derive(Serialize, Deserialize)]
struct Step<'a> {
    #[serde(borrow)]
    rule: Cow<'a, str>,
    #[serde(default)]
    premises: Vec<i128>,
    #[serde(borrow)]
    conclusion: Cow<'a, str>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Claim")]
struct Entry<'a> {
    #[serde(borrow)]
    name: Cow<'a, str>,
    step: i128,
}
