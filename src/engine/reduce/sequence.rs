//! Evaluating programs and expressions.
//!
//! A state is cut in two at a cursor: the left part is bracketed to the left and the right part
//! to the right, so that a step makes new nodes only near the cursor. A redex is some values and
//! then an operator, and the axioms are read from the book.

use reblessive::{Stack, Stk};
use rustc_hash::FxHashMap;

use super::why;
use crate::engine::run::Role;
use crate::engine::{Attempt, Engine, Failure, Layer, Limit, Run};
use crate::kernel::Bindings;
use crate::lang::{Arena, Arrow, Closure, Form, Id, Node, Sort};
use crate::rules::{Rule, RuleId};

#[derive(Clone, Copy)]
pub(super) struct Axiom {
    pub rule: RuleId,
    pub operator: Id,
    arity: usize,
}

/// One use of an axiom, not yet in the derivation.
#[derive(Clone, Copy)]
pub(super) struct Contraction {
    rule: RuleId,
    redex: Id,
    pub result: Id,
}

#[derive(Default)]
pub(in crate::engine) struct SequenceMemo {
    /// By arrow.
    axioms: [Option<Vec<Axiom>>; Arrow::ALL.len()],
    contractions: FxHashMap<(Arrow, Id), Option<Contraction>>,
    derived: FxHashMap<(Arrow, Id), Run>,
    /// The normal forms of quoted expressions; `None` while one is being found.
    quoted: FxHashMap<Id, Option<Run>>,
}

pub(super) fn is_value(arena: &Arena, item: Id) -> bool {
    match arena.node(item) {
        Node::Quote(_) => true,
        node => Sort::Value.admits(item, node),
    }
}

/// The two halves of a sequence's outermost bracket, with `empty_first` saying on which side a
/// lone item leaves the empty sequence.
fn halves(arena: &Arena, sequence: Id, empty_first: bool) -> Option<(Id, Id)> {
    match arena.node(sequence) {
        Node::Empty => None,
        Node::Concat(left, right) => Some((left, right)),
        _ if empty_first => Some((Id::EMPTY, sequence)),
        _ => Some((sequence, Id::EMPTY)),
    }
}

/// The first item and the rest of a sequence bracketed to the right.
pub(super) fn first_and_rest(arena: &Arena, right: Id) -> Option<(Id, Id)> {
    halves(arena, right, false)
}

/// All but the last item, and the last, of a sequence bracketed to the left.
pub(super) fn rest_and_last(arena: &Arena, left: Id) -> Option<(Id, Id)> {
    halves(arena, left, true)
}

/// For an axiom of the shape `values operator -> …`: the operator and the number of values.
pub(in crate::engine) fn operator_and_arity(arena: &Arena, rule: &Rule) -> Option<(Id, usize)> {
    let [redex, result, ..] = rule.conclusion.args;
    let items = Vec::from_iter(arena.items(redex));
    let (&operator, values) = items.split_last()?;
    let bound = arena.reachable([redex], |id| arena.is_pattern(id));
    let is_free = |id: &Id| matches!(arena.node(*id), Node::Meta(..)) && !bound.contains(id);
    let fits = rule.premises.is_empty()
        && matches!(arena.node(operator), Node::Instruction(_) | Node::Primitive(_))
        && values.iter().all(|&value| is_value(arena, value))
        && !arena.reachable([result], |id| arena.is_pattern(id)).iter().any(is_free);
    fits.then_some((operator, values.len()))
}

impl Engine {
    /// The sequence bracketed to the right throughout, if there is room for that.
    pub(in crate::engine) fn listed(&mut self, sequence: Id) -> Attempt<Id> {
        let arena = &self.world.arena;
        if arena.is_canonical(sequence) {
            return Ok(sequence);
        }
        let mut items = u64::from(arena.length(sequence));
        for id in arena.reachable([sequence], |id| !arena.is_canonical(id)) {
            if let Node::Quote(inside) | Node::Quotation(inside) | Node::Counted(inside, _) =
                arena.node(id)
            {
                items += u64::from(arena.length(inside));
            }
        }
        self.room_for(items)?;
        Ok(self.world.arena.canonical(sequence))
    }

    /// `front rest`, bracketed to the right if both are.
    pub(in crate::engine) fn prepend(&mut self, front: Id, rest: Id) -> Attempt<Id> {
        let length = self.world.arena.length(front);
        if length < 2 || rest == Id::EMPTY {
            return Ok(self.world.arena.concat(front, rest));
        }
        self.work(u64::from(length))?;
        let mut parts = Vec::from_iter(self.world.arena.items(front));
        parts.push(rest);
        Ok(self.world.arena.join(&parts))
    }

    pub(super) fn axioms(&mut self, arrow: Arrow) -> &[Axiom] {
        let (book, arena) = (&self.world.book, &self.world.arena);
        self.sequences.axioms[arrow as usize].get_or_insert_with(|| {
            let axiom = |&rule: &RuleId| {
                let (operator, arity) = operator_and_arity(arena, book.rule(rule))?;
                Some(Axiom { rule, operator, arity })
            };
            let rules = book.concluding(Form::Reduce(arrow, Closure::Step));
            rules.iter().filter_map(axiom).collect()
        })
    }

    fn arity(&mut self, arrow: Arrow, operator: Id) -> Option<usize> {
        if let Node::Word(_) = self.world.arena.node(operator) {
            return Some(self.world.combinators.get(operator)?.parameters.len());
        }
        let axiom = self.axioms(arrow).iter().find(|axiom| axiom.operator == operator);
        axiom.map(|axiom| axiom.arity)
    }

    /// The redex that `item` forms with the end of `left`, and what is left before it.
    pub(super) fn redex_at(
        &mut self,
        arrow: Arrow,
        mut left: Id,
        item: Id,
    ) -> Attempt<Option<(Id, Contraction)>> {
        self.work(1)?;
        if is_value(&self.world.arena, item) {
            return Ok(None);
        }
        let Some(arity) = self.arity(arrow, item) else { return Ok(None) };
        self.work(arity as u64)?;
        let arena = &mut self.world.arena;
        let mut redex = item;
        for _ in 0..arity {
            match rest_and_last(arena, left) {
                Some((rest, last)) if is_value(arena, last) => {
                    (left, redex) = (rest, arena.concat(last, redex))
                }
                _ => return Ok(None),
            }
        }
        Ok(self.contraction(arrow, redex)?.map(|contraction| (left, contraction)))
    }

    /// The axiom that applies to the whole of `redex`.
    pub(super) fn contraction(&mut self, arrow: Arrow, redex: Id) -> Attempt<Option<Contraction>> {
        if let Some(&known) = self.sequences.contractions.get(&(arrow, redex)) {
            return Ok(known);
        }
        let found = match self.world.combinators.unfold(&mut self.world.arena, redex) {
            Some(body) => Some((self.arrow_rule(arrow, Role::Defined)?, body)),
            None => self.apply_axiom(arrow, redex),
        };
        let contraction = match found {
            Some((rule, result)) => Some(Contraction { rule, redex, result: self.listed(result)? }),
            None => None,
        };
        self.sequences.contractions.insert((arrow, redex), contraction);
        Ok(contraction)
    }

    fn apply_axiom(&mut self, arrow: Arrow, redex: Id) -> Option<(RuleId, Id)> {
        let operator = self.world.arena.items(redex).last()?;
        let book = self.world.book.clone();
        (0..self.axioms(arrow).len()).find_map(|index| {
            let axiom =
                Some(self.axioms(arrow)[index]).filter(|axiom| axiom.operator == operator)?;
            let rule = book.rule(axiom.rule);
            let [pattern, result, ..] = rule.conclusion.args;
            let mut bindings = Bindings::default();
            bindings.bind(&mut self.world.arena, pattern, redex).ok()?;
            let applies = self.meets_conditions(rule, &bindings);
            applies.then(|| (axiom.rule, bindings.instance(&mut self.world.arena, result)))
        })
    }

    pub(super) fn derive_contraction(
        &mut self,
        arrow: Arrow,
        contraction: Contraction,
    ) -> Attempt<Run> {
        let Contraction { rule, redex, result } = contraction;
        if let Some(&run) = self.sequences.derived.get(&(arrow, redex)) {
            return Ok(run);
        }
        let run = self.one_step(arrow, rule, &[], [redex, result])?;
        self.sequences.derived.insert((arrow, redex), run);
        Ok(run)
    }

    pub(super) fn normalize_sequence(&mut self, arrow: Arrow, state: Id) -> Attempt<Run> {
        let state = self.listed(state)?;
        if arrow == Arrow::Transparent {
            return Stack::new().enter(|stk| self.normalize_throughout(stk, state, state)).finish();
        }
        self.normalize_outside(arrow, state, state)
    }

    /// Reduces outside all quotes, leftmost first. Nothing is derived unless the run ends.
    fn normalize_outside(&mut self, arrow: Arrow, whole: Id, state: Id) -> Attempt<Run> {
        let (mut left, mut right) = (Id::EMPTY, state);
        let mut moves = Vec::new();
        let mut seen = FxHashMap::default();
        while let Some((item, rest)) = first_and_rest(&self.world.arena, right) {
            let Some((kept, contraction)) = self.redex_at(arrow, left, item)? else {
                (left, right) = (self.world.arena.concat(left, item), rest);
                continue;
            };
            if let Some(before) = seen.insert((left, right), moves.len() as u64) {
                let repeated = self.world.arena.concat(left, right);
                return Err(why::cycle(arrow, whole, repeated, moves.len() as u64 - before));
            }
            self.spend_step()?;
            moves.push((contraction, Layer::Between(kept, rest)));
            (left, right) = (kept, self.prepend(contraction.result, rest)?);
        }
        drop(seen);
        moves.into_iter().rev().try_fold(Run::empty(arrow, state), |later, (contraction, layer)| {
            let run = self.derive_contraction(arrow, contraction)?;
            let run = self.lift(run, layer)?;
            self.then(run, later)
        })
    }

    /// Outside first, then inside each quote that is left: a quote that loops may be dropped.
    async fn normalize_throughout(&mut self, stk: &mut Stk, whole: Id, state: Id) -> Attempt<Run> {
        let outside = self.normalize_outside(Arrow::Transparent, whole, state)?;
        let mut runs = vec![outside];
        let (mut left, mut right) = (Id::EMPTY, self.listed(outside.to)?);
        while let Some((mut item, rest)) = first_and_rest(&self.world.arena, right) {
            if let Node::Quote(inside) = self.world.arena.node(item) {
                let run = self.normalize_quoted(stk, whole, inside).await?;
                if run.length > 0 {
                    let run = self.lift(run, Layer::Quoted)?;
                    runs.push(self.lift(run, Layer::Between(left, rest))?);
                    item = run.to;
                }
            }
            (left, right) = (self.world.arena.concat(left, item), rest);
        }
        self.in_order(&runs, Run::empty(Arrow::Transparent, state))
    }

    async fn normalize_quoted(&mut self, stk: &mut Stk, whole: Id, inside: Id) -> Attempt<Run> {
        if let Some(&known) = self.sequences.quoted.get(&inside) {
            return known.ok_or(Failure::Unknown(Limit::Growth(inside)));
        }
        self.sequences.quoted.insert(inside, None);
        let attempt = stk.run(|stk| self.normalize_throughout(stk, whole, inside)).await;
        match attempt {
            Ok(run) => self.sequences.quoted.insert(inside, Some(run)),
            Err(_) => self.sequences.quoted.remove(&inside),
        };
        attempt
    }
}
