//! The part of a derivation that is shown: the steps nearest to its conclusions.

use rustc_hash::FxHashMap;

use super::formula::is_abbreviated;
use crate::kernel::{Checked, StepId};

/// What a step with an abbreviated judgment counts for. Many of those teach a reader little.
const ABBREVIATED_COST: usize = 10;

pub(crate) struct Excerpt {
    /// Breadth first, each once.
    pub steps: Vec<StepId>,
    /// How many of `steps`, from the first, have their premises shown.
    expanded: usize,
    /// By step: its index in `steps`, and how often it is cited.
    places: FxHashMap<StepId, (usize, usize)>,
    /// Steps that the roots rest on and that are not among `steps`.
    pub left_out: usize,
}

impl Excerpt {
    /// About `most` steps.
    pub fn of(checked: &Checked, roots: &[StepId], most: usize) -> Excerpt {
        let derivation = checked.derivation();
        let mut excerpt =
            Excerpt { steps: Vec::new(), expanded: 0, places: FxHashMap::default(), left_out: 0 };
        let mut cost = excerpt.cite(checked, &roots[..roots.len().min(most)]);
        while let Some(&step) = excerpt.steps.get(excerpt.expanded).filter(|_| cost < most) {
            cost += excerpt.cite(checked, derivation.premises(step));
            excerpt.expanded += 1;
        }
        if excerpt.expanded < excerpt.steps.len() || roots.len() > most {
            excerpt.left_out = derivation.used_by(roots).len() - excerpt.steps.len();
        }
        excerpt
    }

    /// Returns the cost of the steps that are new.
    fn cite(&mut self, checked: &Checked, steps: &[StepId]) -> usize {
        let mut cost = 0;
        for &step in steps {
            let (_, citations) = self.places.entry(step).or_insert((self.steps.len(), 0));
            *citations += 1;
            if *citations == 1 {
                self.steps.push(step);
                let conclusion = checked.derivation().conclusion(step);
                let is_long = is_abbreviated(&checked.world().arena, conclusion);
                cost += if is_long { ABBREVIATED_COST } else { 1 };
            }
        }
        cost
    }

    pub fn index(&self, step: StepId) -> usize {
        self.places[&step].0
    }

    pub fn is_shared(&self, step: StepId) -> bool {
        self.places[&step].1 > 1
    }

    /// `None` if the step has premises and they are left out.
    pub fn premises<'a>(&self, checked: &'a Checked, step: StepId) -> Option<&'a [StepId]> {
        let premises = checked.derivation().premises(step);
        let is_shown =
            self.left_out == 0 || premises.is_empty() || self.index(step) < self.expanded;
        is_shown.then_some(premises)
    }
}
