//! A checked derivation as a proof term.

use rustc_hash::FxHashMap;

use super::claims::File;
use super::ir::{Declaration, Term};
use super::names;
use super::regroup::TINY;
use super::relations::sort_of;
use super::store::{Object, READABLE};
use super::translate::Translation;
use crate::error::{Diagnostic, Error};
use crate::kernel::{self, Checked, Derivation, Reason, StepId, Tester, World};
use crate::lang::{Form, Judgment, Node, Sort, Test};
use crate::limits::FORMAL_DEFINITIONS;
use crate::rules::Rule;
use crate::text::clipped;

/// A derivation whose judgments have more nodes than this, in all, is not written out.
const WRITTEN_OUT: u64 = 20_000;
/// A proof with more names than this is cut, at a step that gets a name.
const LONG_PROOF: usize = 250;

pub(super) struct Prover<'a, 'b> {
    file: &'a mut File<'b>,
    derivation: &'a Derivation,
    world: World,
    tester: Tester,
    translation: Translation,
    /// Whether objects are written out, and the proof assistant left to compute their appends.
    is_small: bool,
    proofs: FxHashMap<StepId, Term>,
}

fn too_large(claim: &str) -> Error {
    let message = format!(
        "with `{}`, a Coq or Lean module passes the limit of {FORMAL_DEFINITIONS} definitions",
        clipped(claim, 60).escape_debug()
    );
    let help = "split the file, or export it with --format ron and check that with `tacit audit`";
    Diagnostic::new(message).with_help(help).into()
}

impl<'a, 'b> Prover<'a, 'b> {
    /// Declares what the proofs of `links` need, and returns each link's statement and proof.
    /// Each link comes with the name of its claim.
    pub fn prove(
        file: &'a mut File<'b>,
        checked: &'a Checked,
        links: &[(&str, StepId)],
    ) -> Result<Vec<(Term, Term)>, Error> {
        let mut prover = Prover {
            file,
            derivation: checked.derivation(),
            world: checked.world().clone(),
            tester: Tester::default(),
            translation: Translation::default(),
            is_small: false,
            proofs: FxHashMap::default(),
        };
        let roots: Vec<StepId> = links.iter().map(|link| link.1).collect();
        let steps = prover.derivation.used_by(&roots);
        let sizes: Vec<u32> = steps.iter().map(|&step| prover.size(step)).collect();
        prover.is_small = sizes.iter().all(|&size| size <= READABLE)
            && sizes.iter().map(|&size| u64::from(size)).sum::<u64>() <= WRITTEN_OUT;
        let mut steps = steps.into_iter();
        for &(claim, root) in links {
            while !prover.proofs.contains_key(&root) {
                let step = steps.next().expect("each root is among the steps");
                prover.add(step, claim, step == root);
                if prover.file.store.declarations.len() > FORMAL_DEFINITIONS {
                    return Err(too_large(claim));
                }
            }
        }
        prover.is_small = true;
        Ok(roots
            .iter()
            .map(|root| (prover.statement(*root), prover.proofs[root].clone()))
            .collect())
    }

    fn add(&mut self, step: StepId, claim: &str, is_root: bool) {
        let Reason::Rule(rule) = self.derivation.reason(step) else {
            let statement = self.statement(step);
            let name = self.file.store.identifiers.fresh("assumed_", claim);
            self.proofs.insert(step, Term::name(name.clone()));
            return self.file.store.declarations.push(Declaration::Obligation { name, statement });
        };
        let book = self.world.book.clone();
        let mut proof = self.by_rule(step, book.rule(rule));
        // A rule's own type holds appends, and two such types can be slow to compare.
        let needs_type = !self.is_small && self.size(step) > TINY;
        if needs_type || proof.weight() > if is_root { 2 * LONG_PROOF } else { LONG_PROOF } {
            let (statement, name) = (self.statement(step), self.file.store.numbered("step"));
            self.file.store.declarations.push(Declaration::step(name.clone(), statement, proof));
            proof = Term::name(name);
        }
        self.proofs.insert(step, proof);
    }

    fn objects(&mut self, judgment: &Judgment) -> Vec<Object> {
        self.translation.arguments(&mut self.file.store, &self.world.arena, judgment)
    }

    /// The size of the largest argument of the step's conclusion.
    fn size(&mut self, step: StepId) -> u32 {
        let objects = self.objects(self.derivation.conclusion(step));
        objects.into_iter().map(|object| self.file.store[object].size).max().unwrap_or(0)
    }

    fn terms(&mut self, objects: &[Object]) -> Vec<Term> {
        let store = &mut self.file.store;
        let term = |&one| if self.is_small { store.readable(one) } else { store.brief(one) };
        objects.iter().map(term).collect()
    }

    fn statement(&mut self, step: StepId) -> Term {
        let conclusion = self.derivation.conclusion(step);
        let objects = self.objects(conclusion);
        let arguments = self.terms(&objects);
        self.file.proposition(&self.world, conclusion.form, arguments)
    }

    fn by_rule(&mut self, step: StepId, rule: &Rule) -> Term {
        let conclusion = self.derivation.conclusion(step);
        let premises = self.derivation.premises(step);
        let (values, mut instance) = self.instance(rule, premises, conclusion);
        let mut arguments = self.file.table(&self.world, conclusion.form);
        arguments.extend(self.terms(&values));
        for (pattern, premise) in rule.premises.iter().zip(premises) {
            let proved = self.objects(self.derivation.conclusion(*premise));
            let needed = instance.arguments(&mut self.file.store, &self.world.arena, pattern);
            arguments.push(self.regrouped(
                self.proofs[premise].clone(),
                pattern.form,
                &proved,
                &needed,
            ));
        }
        for condition in &rule.conditions {
            let File { store, appearances, .. } = &mut *self.file;
            arguments.push(if !self.is_small && condition.test.form == Form::Test(Test::Appears) {
                let objects = instance.arguments(store, &self.world.arena, &condition.test);
                appearances.prove(store, objects[0], objects[1])
            } else {
                Term::computed(condition.holds)
            });
        }
        let proof = Term::construct(&conclusion.form.name(), &names::rule(&rule.name), arguments);
        let proved = instance.arguments(&mut self.file.store, &self.world.arena, &rule.conclusion);
        let needed = self.objects(conclusion);
        self.regrouped(proof, conclusion.form, &proved, &needed)
    }

    /// What the rule's metavariables stand for, and a translation of its patterns to match.
    fn instance(
        &mut self,
        rule: &Rule,
        premises: &[StepId],
        conclusion: &Judgment,
    ) -> (Vec<Object>, Translation) {
        let premises: Vec<_> = premises.iter().map(|&p| *self.derivation.conclusion(p)).collect();
        let bindings =
            kernel::check_step(&mut self.world, &mut self.tester, rule, &premises, conclusion);
        let bindings = bindings.expect("the kernel has accepted this step");
        let arena = &mut self.world.arena;
        let patterns =
            arena.reachable(rule.plan.iter().map(|part| part.pattern), |id| arena.is_pattern(id));
        let plugged =
            patterns.into_iter().filter(|&id| matches!(arena.node(id), Node::Substitution(..)));
        let plugged: Vec<_> = plugged.map(|id| (id, Sort::Term)).collect();
        let variables: Vec<_> =
            rule.metavariables.iter().map(|&id| (id, sort_of(arena, id))).collect();
        let (mut values, mut instance) = (Vec::new(), Translation::default());
        for (pattern, sort) in variables.into_iter().chain(plugged) {
            let value = bindings.instance(arena, pattern);
            let object = self.translation.object(&mut self.file.store, arena, value, sort);
            instance.set(pattern, object);
            values.push(object);
        }
        values.truncate(rule.metavariables.len());
        (values, instance)
    }

    fn regrouped(&mut self, proof: Term, form: Form, from: &[Object], to: &[Object]) -> Term {
        if self.is_small || from == to {
            return proof;
        }
        let table = self.file.table(&self.world, form);
        let context = |arguments| Term::call(form.name(), [table.clone(), arguments].concat());
        self.file.equations.transport(&mut self.file.store, proof, (from, to), context)
    }
}
