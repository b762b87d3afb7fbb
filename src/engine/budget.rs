//! What a goal may cost. Besides the user's two budgets, memory and time have ceilings of their
//! own, because one reduction step can build a great deal; either budget raises those too.

use super::{Attempt, Engine, Failure, Limit};
use crate::kernel::Derivation;
use crate::lang::Arena;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Budget {
    /// Reduction steps.
    pub max_steps: u64,
    /// Alternatives that a search may visit.
    pub max_states: u64,
}

const DEFAULT: u64 = 1_000_000;

impl Default for Budget {
    fn default() -> Budget {
        Budget { max_steps: DEFAULT, max_states: DEFAULT }
    }
}

// The ceilings at the default budget, which keep a goal within 2 GiB and some seconds.
const NODES: u64 = 12_000_000;
const DERIVATION_STEPS: u64 = 8_000_000;
const EFFORT: u64 = 500_000_000;
/// What one unit of [`Engine::work`] weighs in [`Arena::effort`].
const WORK_WEIGHT: u64 = 8;
const STATE_WORK: u64 = 4;
/// Ids and premises are counted in 32 bits.
const LARGEST_SCALE: u64 = 128 * DEFAULT;

#[derive(Clone, Copy)]
pub(super) struct Meter {
    budget: Budget,
    steps_left: u64,
    states_left: u64,
    node_ceiling: u64,
    derivation_ceiling: u64,
    effort_ceiling: u64,
}

impl Meter {
    pub fn new(budget: Budget, arena: &Arena, derivation: &Derivation) -> Meter {
        let scale = budget.max_steps.max(budget.max_states).clamp(DEFAULT, LARGEST_SCALE);
        let scaled = |ceiling| ceiling * scale / DEFAULT;
        Meter {
            budget,
            steps_left: budget.max_steps,
            states_left: budget.max_states,
            node_ceiling: arena.node_count() as u64 + scaled(NODES),
            derivation_ceiling: derivation.len() as u64 + scaled(DERIVATION_STEPS),
            effort_ceiling: arena.effort() + scaled(EFFORT),
        }
    }
}

impl Engine {
    pub fn budget(&self) -> Budget {
        self.meter.budget
    }

    /// Starts a new goal.
    pub fn refill(&mut self) {
        self.meter = Meter::new(self.meter.budget, &self.world.arena, &self.derivation);
    }

    /// Pays for one reduction step.
    pub(super) fn spend_step(&mut self) -> Attempt<()> {
        let left = self.meter.steps_left.checked_sub(1);
        self.meter.steps_left = left.ok_or(Failure::Unknown(Limit::Steps))?;
        self.room_for(0)
    }

    /// Pays for one alternative of a search.
    pub(super) fn spend_state(&mut self) -> Attempt<()> {
        let left = self.meter.states_left.checked_sub(1);
        self.meter.states_left = left.ok_or(Failure::Unknown(Limit::States))?;
        // Searches run again on fresh budgets, and may build nothing.
        self.work(STATE_WORK)
    }

    /// Pays in advance for a pass over `items` items, each of which may become a node.
    pub(super) fn work(&mut self, items: u64) -> Attempt<()> {
        let cost = items.saturating_mul(WORK_WEIGHT);
        self.meter.effort_ceiling = self.meter.effort_ceiling.saturating_sub(cost);
        self.room_for(items)
    }

    #[inline]
    pub(super) fn room_for(&self, nodes: u64) -> Attempt<()> {
        let arena = &self.world.arena;
        let fits = nodes.saturating_add(arena.node_count() as u64) <= self.meter.node_ceiling
            && self.derivation.len() as u64 <= self.meter.derivation_ceiling
            && arena.effort() <= self.meter.effort_ceiling;
        if fits { Ok(()) } else { Err(Failure::Unknown(Limit::Room)) }
    }

    pub(super) fn steps_left(&self) -> u64 {
        self.meter.steps_left
    }

    /// Runs `task` on at most `steps` of the steps that are left.
    pub(super) fn rationed<T>(&mut self, steps: u64, task: impl FnOnce(&mut Engine) -> T) -> T {
        let withheld = self.meter.steps_left.saturating_sub(steps);
        self.meter.steps_left -= withheld;
        let outcome = task(self);
        self.meter.steps_left += withheld;
        outcome
    }

    /// Runs `task` on a budget of its own. The ceilings on memory and time stay shared.
    pub(super) fn aside<T>(&mut self, budget: Budget, task: impl FnOnce(&mut Engine) -> T) -> T {
        let Meter { budget: outer, steps_left, states_left, .. } = self.meter;
        self.meter.budget = budget;
        self.meter.steps_left = budget.max_steps;
        self.meter.states_left = budget.max_states;
        let outcome = task(self);
        self.meter = Meter { budget: outer, steps_left, states_left, ..self.meter };
        outcome
    }
}
