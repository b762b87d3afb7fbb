//! The words that a file defines with `combinator`.

use rustc_hash::FxHashMap;

use super::{Arena, Id, Importer, Node};

/// `(p1) … (pn) word = body`.
#[derive(Clone, Debug)]
pub(crate) struct Combinator {
    pub word: Id,
    pub parameters: Vec<Id>,
    pub body: Id,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Combinators {
    in_order: Vec<Combinator>,
    by_word: FxHashMap<Id, usize>,
}

impl Combinators {
    /// The first definition of a word is the one that counts.
    pub fn define(&mut self, combinator: Combinator) {
        let index = self.in_order.len();
        self.by_word.entry(combinator.word).or_insert(index);
        self.in_order.push(combinator);
    }

    pub fn get(&self, word: Id) -> Option<&Combinator> {
        self.in_order.get(*self.by_word.get(&word)?)
    }

    pub fn all(&self) -> &[Combinator] {
        &self.in_order
    }

    pub fn imported(&self, importer: &mut Importer, into: &mut Arena) -> Combinators {
        let mut copy = |id| importer.copy(id, into);
        let mut table = Combinators::default();
        for combinator in &self.in_order {
            table.define(Combinator {
                word: copy(combinator.word),
                parameters: combinator.parameters.iter().map(|&p| copy(p)).collect(),
                body: copy(combinator.body),
            });
        }
        table
    }

    /// What `redex` becomes, if it is exactly a defined word after its quoted arguments.
    pub fn unfold(&self, arena: &mut Arena, redex: Id) -> Option<Id> {
        let (arguments, word) = arena.split(redex, arena.length(redex).checked_sub(1)?);
        let combinator = self.get(word)?;
        if arena.length(arguments) as usize != combinator.parameters.len() {
            return None;
        }
        let mut leaves = Vec::new();
        for (argument, &parameter) in arena.items(arguments).zip(&combinator.parameters) {
            let Node::Quote(inside) = arena.node(argument) else {
                return None;
            };
            leaves.push((parameter, inside));
        }
        Some(arena.replace(combinator.body, leaves, |_, _| true))
    }
}
