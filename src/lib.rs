//! Derive, check and export proofs about combinatory logic and concatenative calculi.

mod engine;
mod error;
mod graph;
mod hunt;
mod input;
mod kernel;
mod lang;
mod limits;
mod rules;
mod syntax;

pub use error::{Diagnostic, Error};
pub use syntax::Style;
