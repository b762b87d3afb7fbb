//! Proofs that two objects differ only in how their sequences are bracketed.
//!
//! Left to compute, a prover would walk a whole program at every step of a run. These proofs pass
//! over shared parts unopened, as the kernel does, so they are as long as the two sides differ.

use rustc_hash::FxHashMap;

use super::ir::{Binder, Binding, Builtin, Term};
use super::store::{Object, Shape, Store};

/// Objects up to this size are compared by computing.
pub(super) const TINY: u32 = 40;

type Pair = (Object, Object);

/// One use of a lemma of sequences.def.
struct Move {
    goal: Pair,
    lemma: &'static str,
    arguments: Vec<Object>,
    /// Two items that must be shown equal too.
    heads: Option<Pair>,
}

#[derive(Default)]
pub(super) struct Equations(FxHashMap<Pair, Term>);

fn is_evident(store: &Store, (a, b): Pair) -> bool {
    a == b || store[a].size.max(store[b].size) <= TINY || store[a].kind == "context"
}

fn reflexivity(store: &mut Store, object: Object) -> Term {
    Builtin::Refl.of([Term::name(store[object].kind), store.brief(object)])
}

impl Equations {
    /// Turns a proof of `context(from)` into one of `context(to)`.
    pub fn transport(
        &mut self,
        store: &mut Store,
        mut proof: Term,
        (from, to): (&[Object], &[Object]),
        context: impl Fn(Vec<Term>) -> Term,
    ) -> Term {
        for (at, pair) in from.iter().copied().zip(to.iter().copied()).enumerate() {
            if !is_evident(store, pair) {
                let objects = to[..at].iter().chain(&from[at..]);
                let mut arguments: Vec<Term> = objects.map(|&object| store.brief(object)).collect();
                let ty = Term::name(store[pair.0].kind);
                let gap = Binder::new("z", ty.clone());
                let old = std::mem::replace(&mut arguments[at], gap.term());
                let motive = Binding::Fun.over(vec![gap], context(arguments));
                let equation = self.prove(store, pair);
                proof = Builtin::Subst.of([ty, motive, old, store.brief(pair.1), equation, proof]);
            }
        }
        proof
    }

    fn is_known(&self, store: &Store, pair: Pair) -> bool {
        is_evident(store, pair) || self.0.contains_key(&pair)
    }

    fn known(&self, store: &mut Store, pair: Pair) -> Term {
        self.0.get(&pair).cloned().unwrap_or_else(|| reflexivity(store, pair.0))
    }

    /// Inner equations are proved first, so that nesting needs no recursion.
    fn prove(&mut self, store: &mut Store, wanted: Pair) -> Term {
        let mut pending = vec![wanted];
        while let Some(&pair) = pending.last() {
            if self.is_known(store, pair) {
                pending.pop();
                continue;
            }
            let is_sequence = !matches!(store[pair.0].shape, Shape::Other(_));
            let walk = is_sequence.then(|| self.walk(store, pair));
            let inner: Vec<Pair> = match &walk {
                Some((moves, _)) => moves.iter().filter_map(|one| one.heads).collect(),
                None => store[pair.0]
                    .children
                    .iter()
                    .copied()
                    .zip(store[pair.1].children.clone())
                    .collect(),
            };
            let waiting = pending.len();
            pending.extend(inner.into_iter().filter(|&inner| !self.is_known(store, inner)));
            if pending.len() == waiting {
                let proof = match walk {
                    Some((moves, last)) => self.chain(store, moves, last),
                    None => self.congruence(store, pair),
                };
                self.0.insert(pair, proof);
            }
        }
        self.known(store, wanted)
    }

    /// The moves that reduce `goal` to a known equation, and that equation.
    fn walk(&self, store: &mut Store, mut goal: Pair) -> (Vec<Move>, Pair) {
        let (mut moves, mut is_padded) = (Vec::new(), false);
        while !self.is_known(store, goal) {
            let (lemma, arguments, next) = match common_start(store, goal) {
                Some(step) => step,
                None if !std::mem::replace(&mut is_padded, true) => {
                    let end = store.empty(store[goal.0].kind);
                    let next = (store.append(goal.0, end), store.append(goal.1, end));
                    ("padded", vec![goal.0, goal.1], next)
                }
                None if urgency(store, goal.1) > urgency(store, goal.0) => {
                    ("flip", vec![goal.0, goal.1], (goal.1, goal.0))
                }
                None => open(store, goal),
            };
            let heads = (lemma == "same_heads").then(|| (arguments[0], arguments[1]));
            moves.push(Move { goal, lemma, arguments, heads });
            goal = next;
        }
        (moves, goal)
    }

    fn chain(&mut self, store: &mut Store, moves: Vec<Move>, last: Pair) -> Term {
        let mut proof = self.known(store, last);
        for Move { goal, lemma, arguments, heads } in moves.into_iter().rev() {
            let mut arguments: Vec<Term> = arguments.iter().map(|&one| store.brief(one)).collect();
            arguments.extend(heads.map(|heads| self.known(store, heads)));
            arguments.push(proof);
            let lemma = format!("{}_{lemma}", store[goal.0].kind);
            proof = self.shortened(store, goal, Term::call(lemma, arguments));
        }
        proof
    }

    fn congruence(&mut self, store: &mut Store, pair: Pair) -> Term {
        let (left, right) = (store[pair.0].clone(), store[pair.1].clone());
        let (start, proof) = (store.brief(pair.0), reflexivity(store, pair.0));
        let context = |children| start.clone().equals(left.applied(children));
        let proof = self.transport(store, proof, (&left.children, &right.children), context);
        self.shortened(store, pair, proof)
    }

    fn shortened(&mut self, store: &mut Store, pair: Pair, proof: Term) -> Term {
        let statement = |store: &mut Store| store.brief(pair.0).equals(store.brief(pair.1));
        let proof = store.shortened("regrouping", proof, statement);
        if proof.weight() == 1 {
            self.0.insert(pair, proof.clone());
        }
        proof
    }
}

/// A lemma, its arguments, and what is left to show.
type Reduction = (&'static str, Vec<Object>, Pair);

fn common_start(store: &Store, (a, b): Pair) -> Option<Reduction> {
    let (&[i, p], &[j, q]) = (&store[a].children[..], &store[b].children[..]) else { return None };
    match (&store[a].shape, &store[b].shape) {
        (Shape::Cons, Shape::Cons) if i == j => Some(("same_head", vec![i, p, q], (p, q))),
        (Shape::Cons, Shape::Cons) => Some(("same_heads", vec![i, j, p, q], (p, q))),
        (Shape::Append, Shape::Append) if i == j => Some(("same_start", vec![i, p, q], (p, q))),
        _ => None,
    }
}

/// Which side to open: an empty part first, and then the longer, which may contain the other.
fn urgency(store: &Store, side: Object) -> u32 {
    match store[side].shape {
        Shape::Append => {
            store[store[side].children[0]].length.checked_sub(1).map_or(u32::MAX, |n| n + 1)
        }
        _ => 0,
    }
}

/// Opens the first part of the left side, which is an append.
fn open(store: &mut Store, (left, right): Pair) -> Reduction {
    let [front, rest] = [0, 1].map(|at| store[left].children[at]);
    let parts = store[front].children.clone();
    let (lemma, opened) = match (store[front].shape.clone(), &parts[..]) {
        (Shape::Append, &[first, second]) => {
            let later = store.append(second, rest);
            ("open_append", store.append(first, later))
        }
        (Shape::Cons, &[item, others]) => {
            let later = store.append(others, rest);
            ("open_cons", store.cons(&[item], later))
        }
        _ => ("open_empty", rest),
    };
    (lemma, [&parts[..], &[rest, right]].concat(), (opened, right))
}
