//! Random inputs.
//!
//! A large input that is drawn evenly almost never meets a hypothesis such as `α <=> P`. So half of
//! the inputs are read off a random derivation of a hypothesis, and the others each use only a
//! random part of the alphabet.

use std::ops::RangeInclusive;

use fastrand::Rng;

use super::alphabet::Letters;
use super::clause::sort_of;
use super::plan::{Plan, Source};
use super::shapes::{Domain, Shapes, build};
use crate::kernel::Bindings;
use crate::lang::{Arena, Form, Id, Judgment};
use crate::rules::Rule;

/// Different names in one input.
const NAMES: usize = 3;
/// The size of a part that a rule leaves free.
const FREE_SIZES: RangeInclusive<usize> = 0..=3;
/// Tries at a derivation, or at one of its free parts.
const TRIES: usize = 8;
/// A thinned alphabet may have no input of the size, but seldom this often in a row.
const SPARSE_TRIES: usize = 64;

pub(super) struct Draw<'a> {
    pub rng: Rng,
    pub plan: &'a Plan<'a>,
    pub source: &'a Source<'a>,
    pub arena: &'a mut Arena,
}

impl Draw<'_> {
    /// Values for the source's inputs, whose size is among `sizes`.
    pub fn input(&mut self, sizes: RangeInclusive<usize>) -> Option<Vec<Id>> {
        let derives = self.rng.bool();
        let derived = (0..TRIES).filter(|_| derives).find_map(|_| self.derived(&sizes));
        let sparse = |_| self.sparse(&self.source.domains, sizes.clone());
        derived.or_else(|| (0..SPARSE_TRIES).find_map(sparse))
    }

    fn sparse(
        &mut self,
        domains: &[(Domain, Letters)],
        sizes: RangeInclusive<usize>,
    ) -> Option<Vec<Id>> {
        let size = self.rng.usize(sizes);
        let mut thin =
            |letters: &Letters| letters.iter().copied().filter(|_| self.rng.u8(..3) > 0).collect();
        let domains =
            Vec::from_iter(domains.iter().map(|(domain, letters)| (*domain, thin(letters))));
        let shapes = Shapes::new(self.arena, &domains, size);
        let last = shapes.count(size).checked_sub(1)?;
        let shape = shapes.shape(size, self.rng.u128(..=last));
        Some(build(self.arena, &shape, || self.plan.names[self.rng.usize(..NAMES)]))
    }

    fn derived(&mut self, sizes: &RangeInclusive<usize>) -> Option<Vec<Id>> {
        let [input] = self.source.inputs[..] else { return None };
        let tests = self.source.part.hypotheses.iter().map(|hypothesis| &hypothesis.test);
        let places = tests
            .filter_map(|test| Some((test.form, test.args.iter().position(|&id| id == input)?)));
        let (form, at) = self.rng.choice(Vec::from_iter(places))?;
        let steps = self.rng.usize(1..=*sizes.end());
        let value = self.conclusion(form, steps)?.args[at];
        sizes
            .contains(&(self.arena.size(value) as usize))
            .then(|| vec![self.arena.canonical(value)])
    }

    /// What a random derivation of about `steps` steps concludes, if its parts happen to fit. Side
    /// conditions are left out, since the hypotheses are solved afresh anyway.
    fn conclusion(&mut self, form: Form, steps: usize) -> Option<Judgment> {
        let book = &self.plan.world.book;
        let rules = || book.concluding(form).iter().map(|&id| book.rule(id));
        let suits = |rule: &&Rule| rule.premises.is_empty() == (steps <= 1);
        let suited = self.rng.choice(Vec::from_iter(rules().filter(suits)));
        let rule = suited.or_else(|| self.rng.choice(Vec::from_iter(rules())))?;
        let mut bindings = Bindings::default();
        let mut spare = steps.saturating_sub(1);
        for (at, premise) in rule.premises.iter().enumerate() {
            let share =
                if at + 1 == rule.premises.len() { spare } else { self.rng.usize(..=spare) };
            spare -= share;
            let found = (steps > 0).then(|| self.conclusion(premise.form, share))??;
            for ((pattern, _), value) in premise.arguments().zip(found.args) {
                bindings.bind(self.arena, pattern, value).ok()?;
            }
        }
        for (slot, &variable) in (0..).zip(&rule.metavariables) {
            if bindings.get(slot).is_none() {
                let value = self.free(variable)?;
                bindings.bind(self.arena, variable, value).ok()?;
            }
        }
        Some(bindings.judgment(self.arena, &rule.conclusion))
    }

    fn free(&mut self, variable: Id) -> Option<Id> {
        let domain =
            [(Domain::Sort(sort_of(self.arena, variable)), self.source.domains[0].1.clone())];
        (0..TRIES).find_map(|_| self.sparse(&domain, FREE_SIZES))?.pop()
    }
}
