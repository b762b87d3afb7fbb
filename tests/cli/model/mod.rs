//! A naive model of every judgment, against which the kernel and the engine are tested.
//!
//! It has its own trees, reader and printer, shares no code with the crate, and takes nothing from
//! the rule book but names. Its definitions are plain recursion and breadth-first search, fit for small inputs.

mod abstraction;
mod answers;
mod certificate;
mod compile;
mod enumerate;
mod mutate;
mod parse;
mod questions;
mod reduce;
mod relate;
pub mod table;
mod trees;
mod truth;
mod typing;

use std::collections::HashMap;

pub use certificate::{Certificate, Mutation, Step};
pub use mutate::seeded;
pub use trees::{Expression, Item, Judgment, Object, Part, Program, Term, Type};
pub use truth::Truth;

/// The definitions in force.
#[derive(Clone)]
pub struct Model {
    names: HashMap<String, Object>,
    /// For each defined word, its variables (deepest first) and its body.
    combinators: HashMap<String, (Vec<String>, Expression)>,
}

const PRIMITIVES: [&str; 8] = [
    "(x) i = x",
    "(x) zap = eps",
    "(x) run = x (x)",
    "(x) dup = (x) (x)",
    "(y) (x) cons = ((y) x)",
    "(y) (x) cosp = ((y) x) (y)",
    "(y) (x) dip = x (y)",
    "(y) (x) sip = (y) x (y)",
];

impl Model {
    /// A model with the article's eight combinators and these statements of a claims file.
    pub fn new(definitions: &[impl AsRef<str>]) -> Model {
        let mut model = Model { names: HashMap::new(), combinators: HashMap::new() };
        for equation in PRIMITIVES {
            model.define(&format!("combinator {equation}"));
        }
        for definition in definitions {
            model.define(definition.as_ref());
        }
        model
    }
}
