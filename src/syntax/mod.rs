//! Text in and text out.
//!
//! pest cuts a statement into flat tokens; the operators among them pick the judgment's form; the
//! form gives each side its sort; and each side is built with an explicit stack.

mod brackets;
mod characters;
mod claims;
mod definitions;
mod fragments;
mod hints;
mod judgments;
mod layout;
mod lexer;
mod names;
mod pasted;
mod print;
mod reader;
mod sequences;
mod sharing;
mod source;
mod spelling;
mod terms;
#[cfg(test)]
mod tests;
mod trees;
mod types;

pub(crate) use claims::{Body, Claim, ClaimsFile, Link, is_claim};
pub(crate) use definitions::{Definition, define_all};
pub(crate) use hints::nearest;
pub(crate) use layout::{Line, Statement, block_statements, statements};
pub(crate) use lexer::{Kind, Token, lex};
pub(crate) use names::{Metavariables, Scope, ascii_name, greek_name, is_short_atom};
pub use print::Style;
pub(crate) use print::{Piece, PieceKind, Printer};
pub(crate) use reader::Reader;
pub(crate) use sharing::Sharing;
pub(crate) use source::{Problem, Source, Span};
pub(crate) use trees::TreeLine;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/tokens.pest"]
#[grammar = "../grammar/claims.pest"]
#[grammar = "../grammar/rules.pest"]
pub(crate) struct Grammar;

/// Reads one judgment into `world`, with no definitions in scope.
#[cfg(test)]
pub(crate) fn judgment_in(world: &mut crate::kernel::World, text: &str) -> crate::lang::Judgment {
    let tokens = lex(text, Span::of(text)).unwrap();
    let scope = Scope::default();
    let mut reader = Reader::new(&mut world.arena, &scope);
    reader.judgment(&tokens, Span::of(text)).unwrap()
}
