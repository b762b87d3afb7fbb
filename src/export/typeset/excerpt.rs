//! The part of a derivation that is shown: the steps nearest to its conclusions.

use rustc_hash::{FxHashMap, FxHashSet};

use super::formula::is_abbreviated;
use super::left_out;
use crate::kernel::{Checked, StepId};

/// What a step with an abbreviated judgment counts for. Many of those teach a reader little.
pub(super) const ABBREVIATED_COST: usize = 10;
/// Counting stops here, since each of many claims may rest on the same vast derivation.
const COUNTED: usize = 10_000;

pub(crate) struct Excerpt {
    /// Breadth first, each once.
    pub steps: Vec<StepId>,
    /// How many of `steps`, from the first, have their premises shown.
    expanded: usize,
    /// By step: its index in `steps`, and how often it is cited.
    places: FxHashMap<StepId, (usize, usize)>,
    /// Steps that the roots rest on and that are not among `steps`.
    left_out: usize,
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
            excerpt.left_out = excerpt.count_hidden(checked, roots);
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

    fn count_hidden(&self, checked: &Checked, roots: &[StepId]) -> usize {
        let premises = |&step: &StepId| checked.derivation().premises(step);
        let frontier = self.steps[self.expanded..].iter().flat_map(premises);
        let mut pending: Vec<_> = frontier.chain(roots).collect();
        let mut hidden = FxHashSet::default();
        while let Some(step) = pending.pop().filter(|_| hidden.len() <= COUNTED) {
            if !self.places.contains_key(step) && hidden.insert(step) {
                pending.extend(premises(step));
            }
        }
        hidden.len()
    }

    /// Says how many steps are left out, if any are.
    pub fn remark(&self) -> Option<String> {
        match self.left_out {
            0 => None,
            count @ ..=COUNTED => Some(left_out(&format!("{count} of the steps"))),
            _ => Some(left_out(&format!("over {COUNTED} steps"))),
        }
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
