//! Outcomes, derivations and rules as text and JSON.

mod book;
mod derivation;
mod github;
mod json;
mod junit;
mod tables;
mod text;

pub(crate) use book::{rules_json, rules_text};
pub(crate) use derivation::written_out;
pub(crate) use github::{claims_github, errors_github};
pub(crate) use json::{answers_json, claims_json};
pub(crate) use junit::{claims_junit, errors_junit};
pub(crate) use tables::commentary;
pub(crate) use text::{Layout, claims_text, failure_text};
