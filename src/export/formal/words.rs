//! Proofs that a word does or does not appear in a large expression.
//!
//! Abstraction asks this at every level. Computing each answer anew would take quadratic time, so
//! each part is proved once.

use rustc_hash::FxHashMap;

use super::ir::Term;
use super::regroup::TINY;
use super::store::{Object, Shape, Store};

/// For a word and an object: the answer, and its proof.
#[derive(Default)]
pub(super) struct Appearances(FxHashMap<(Object, Object), (bool, Term)>);

impl Appearances {
    pub fn prove(&mut self, store: &mut Store, word: Object, expression: Object) -> Term {
        let mut pending = vec![(expression, false)];
        while let Some((object, parts_done)) = pending.pop() {
            if self.0.contains_key(&(word, object)) {
                continue;
            } else if store[object].size <= TINY {
                let answer = contains(store, object, word);
                self.0.insert((word, object), (answer, Term::computed(answer)));
            } else if parts_done {
                let fact = self.combined(store, word, object);
                self.0.insert((word, object), fact);
            } else {
                pending.push((object, true));
                pending.extend(store[object].children.iter().map(|&part| (part, false)));
            }
        }
        self.0[&(word, expression)].1.clone()
    }

    fn combined(&self, store: &mut Store, word: Object, object: Object) -> (bool, Term) {
        let (lemma, test) = match store[object].shape {
            Shape::Cons => ("appears_cons", "appears"),
            Shape::Append => ("appears_append", "appears"),
            _ => ("appears_quote", "appears_in_part"),
        };
        let parts = store[object].children.clone();
        let facts = parts.iter().map(|&part| self.0[&(word, part)].clone());
        let (answers, proofs): (Vec<bool>, Vec<Term>) = facts.unzip();
        let answer = answers.contains(&true);
        let objects = [word].into_iter().chain(parts).map(|one| store.brief(one));
        let arguments = objects.chain(answers.into_iter().map(Term::boolean)).chain(proofs);
        let proof = Term::call(lemma, arguments);
        let statement = |store: &mut Store| {
            Term::call(test, [store.brief(word), store.brief(object)]).equals(Term::boolean(answer))
        };
        (answer, store.shortened("appearance", proof, statement))
    }
}

fn contains(store: &Store, object: Object, word: Object) -> bool {
    object == word || store[object].children.iter().any(|&part| contains(store, part, word))
}
