//! The lemma that a run is a series of single steps, whatever shortcuts its derivation takes.

use super::ir::{Binder, Binding, Builtin, Connective, Declaration, Term};
use super::names;
use super::relations::{Relations, hypothesis, premise};
use super::store::Store;
use super::translate::Translation;
use crate::lang::{Arrow, Closure, Form, Judgment, Node};
use crate::rules::Rule;

/// What holds at the end of a run, and is kept by going back a step, holds at its start.
/// `None` if the book has a rule for runs that is of no known shape.
pub(super) fn backwards(
    relations: &Relations,
    store: &mut Store,
    arrow: Arrow,
) -> Option<Declaration> {
    let [step, star] = [Closure::Step, Closure::Star].map(|closure| Form::Reduce(arrow, closure));
    let mut cases = Cases { relations, store, step, star };
    let proofs = relations
        .rules(star)
        .iter()
        .map(|rule| cases.chain(rule).or_else(|| cases.congruence(rule)));
    let proofs: Vec<Term> = proofs.collect::<Option<_>>()?;

    let sort = Term::name(arrow.sort().name());
    let pair = |names: [&str; 2]| names.map(|name| Binder::new(name, sort.clone())).to_vec();
    let going_back = |form: Form, pair: &[Binder]| {
        let related = Term::call(form.name(), pair.iter().map(Binder::term));
        (related, [holds(pair[1].term()), holds(pair[0].term())])
    };
    let (ends, neighbours) = (pair(["start", "finish"]), pair(["before", "after"]));
    let (steps, [after, before]) = going_back(step, &neighbours);
    let kept = Binding::Forall.over(neighbours, Connective::Implies.join([steps, after, before]));
    let (runs, [finish, start]) = going_back(star, &ends);
    let property =
        Binder::new("holds", Connective::Implies.join([sort.clone(), Builtin::Prop.into()]));
    let motive =
        Binding::Forall.over(vec![property], Connective::Implies.join([kept, finish, start]));

    let extras = ["holds", "kept", "at_end"].map(Binder::untyped).to_vec();
    let case = |at: usize, _| Binding::Fun.over(extras.clone(), proofs[at].clone());
    let subject = [&ends[..], &[Binder::untyped("run")]].concat();
    let arguments = subject.iter().map(Binder::term).collect();
    let induction = relations.induction(star, (ends.clone(), motive.clone()), arguments, case);
    Some(Declaration::Theorem {
        name: format!("{}_backwards", star.name()).into(),
        statement: Binding::Forall.over(ends, Connective::Implies.join([runs, motive])),
        proof: Binding::Fun.over(subject, induction),
    })
}

fn holds(state: Term) -> Term {
    Term::call("holds", [state])
}

struct Cases<'a> {
    relations: &'a Relations<'a>,
    store: &'a mut Store,
    step: Form,
    star: Form,
}

impl Cases<'_> {
    fn sides(&mut self, judgment: &Judgment) -> Vec<Term> {
        let objects = Translation::default().arguments(self.store, self.relations.arena, judgment);
        objects.into_iter().map(|object| self.store.readable(object)).collect()
    }

    /// A rule whose premises are steps and runs that lead from its start to its end.
    fn chain(&mut self, rule: &Rule) -> Option<Term> {
        let (mut reached, mut proof) = (rule.conclusion.args[1], Term::name("at_end"));
        for (at, link) in rule.premises.iter().enumerate().rev() {
            proof = match link.form {
                _ if link.args[1] != reached => return None,
                form if form == self.step => {
                    let evidence = vec![Term::name(premise(at + 1)), proof];
                    Term::call("kept", [self.sides(link), evidence].concat())
                }
                form if form == self.star => {
                    Term::call(hypothesis(at + 1), [Term::name("holds"), Term::name("kept"), proof])
                }
                _ => return None,
            };
            reached = link.args[0];
        }
        (reached == rule.conclusion.args[0]).then_some(proof)
    }

    /// A rule that puts a run into a context, as another rule does with a step.
    fn congruence(&mut self, rule: &Rule) -> Option<Term> {
        let &[inner] = &rule.premises[..] else { return None };
        let as_step = |judgment: Judgment| self.step.of(&judgment.args);
        let twin = self.relations.rules(self.step).iter().find(|twin| {
            twin.premises == [as_step(inner)]
                && twin.conclusion == as_step(rule.conclusion)
                && twin.conditions.is_empty()
        })?;
        if inner.form != self.star || !self.is_context(&inner, &rule.conclusion) {
            return None;
        }
        let (holes, sides) =
            (self.relations.binders(&inner.args[..2]), self.sides(&rule.conclusion));
        let in_context = Binding::Fun.over(holes[..1].to_vec(), holds(sides[0].clone()));
        let variables = self.relations.binders(&twin.metavariables);
        let arguments = variables.iter().map(Binder::term).chain([Term::name("step")]);
        let lifted = Term::construct(&self.step.name(), &names::rule(&twin.name), arguments);
        let kept = Term::call("kept", sides.into_iter().chain([lifted]));
        let kept = Binding::Fun.over([holes, vec![Binder::untyped("step")]].concat(), kept);
        Some(Term::call(hypothesis(1), [in_context, kept, Term::name("at_end")]))
    }

    /// Whether the sides of `outer` are one context around the two metavariables of `inner`.
    fn is_context(&mut self, inner: &Judgment, outer: &Judgment) -> bool {
        let (arena, sort) = (self.relations.arena, inner.form.sorts()[0]);
        let mut replaced = |side: usize, by: usize| {
            let mut translation = Translation::default();
            let other = translation.object(self.store, arena, inner.args[by], sort);
            translation.set(inner.args[side], other);
            let sides = translation.arguments(self.store, arena, outer);
            sides[side] == Translation::default().arguments(self.store, arena, outer)[by]
        };
        inner.args[0] != inner.args[1]
            && inner
                .arguments()
                .all(|(id, _)| matches!(arena.node(id), Node::Meta(_, own, _) if own == sort))
            && replaced(0, 1)
            && replaced(1, 0)
    }
}
