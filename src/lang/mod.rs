//! The objects that rules speak of: terms, programs, expressions, types and judgments.

mod arena;
mod combinators;
mod form;
mod node;
mod rewrite;
mod sequence;

pub(crate) use arena::Arena;
pub(crate) use combinators::{Combinator, Combinators};
pub(crate) use form::{Arrow, Closure, Form, Judgment, Test};
pub(crate) use node::{Id, Name, Node, Sort};
pub(crate) use rewrite::{Importer, Occurrences};
