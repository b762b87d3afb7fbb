//! Every derivation for one variable, by trying each rule at each split point.
//!
//! The planner visits one derivation for each result, which it can because of what the standard
//! rules give. Once a rule file changes a result, no derivation stands for another.

use super::plan::{Use, unquoted};
use super::{Stage, Way};
use crate::engine::{Attempt, Engine};
use crate::lang::Id;

/// A use of a rule, and the expressions of its premises.
type Candidate = (Use, Vec<Id>);

impl Engine {
    /// A derivation with the claimed result, or else the default one.
    pub(super) fn search_stages(
        &mut self,
        expression: Id,
        variables: &[Id],
        claimed: Id,
    ) -> Attempt<Vec<Stage>> {
        let outer = std::mem::take(&mut self.choices);
        let mut search = || loop {
            self.spend_state()?;
            let stages = self.abstract_each(expression, variables, Way::Unplanned)?;
            let step = self.join_stages(&stages)?;
            if self.world.arena.same(self.result(step), claimed) {
                return Ok(stages);
            }
            // After the last combination, the choices are back at the first.
            if !self.choices.advance() {
                return self.abstract_each(expression, variables, Way::Unplanned);
            }
        };
        let found = search();
        self.choices = outer;
        found
    }

    /// The uses that the current choices give, each before those of its premises.
    pub(super) fn any_uses(&mut self, expression: Id, variable: Id) -> Attempt<Vec<Use>> {
        let mut uses = Vec::new();
        let mut pending = vec![expression];
        while let Some(expression) = pending.pop() {
            let mut candidates = self.candidates(expression, variable)?;
            let (chosen, premises) = candidates.swap_remove(self.choose(candidates.len()));
            uses.push(chosen);
            pending.extend(premises.into_iter().rev());
        }
        Ok(uses)
    }

    /// The rules that fit, in the article's order of preference. There is always one.
    fn candidates(&mut self, expression: Id, variable: Id) -> Attempt<Vec<Candidate>> {
        self.work(u64::from(self.world.arena.size(expression)))?;
        let arena = &mut self.world.arena;
        let Some((item, rest)) = arena.uncons(expression) else {
            return Ok(vec![(Use::Empty, Vec::new())]);
        };
        let holds = |item| super::words(arena, item).any(|word| word == variable);
        let holders = (0..).zip(arena.items(expression)).filter(|&(_, item)| holds(item));
        let holders: Vec<u32> = holders.map(|(at, _)| at).collect();
        let (Some(&first), Some(&last)) = (holders.first(), holders.last()) else {
            return Ok(vec![(Use::Constant(expression), Vec::new())]);
        };
        let mut candidates = Vec::new();
        for cut in last + 1..arena.length(expression) {
            let (front, tail) = arena.split(expression, cut);
            candidates.push((Use::Tail(tail), vec![front]));
        }
        for cut in (1..=first).rev() {
            let (skipped, back) = arena.split(expression, cut);
            candidates.push((Use::Skip(skipped), vec![back]));
        }
        if first == 0 {
            let inside = unquoted(arena, item);
            let options = Use::options(inside, variable, rest == Id::EMPTY);
            candidates.extend(options.iter().map(|&option| {
                let inside = inside.filter(|_| matches!(option, Use::Quote | Use::LastQuote));
                let premises = inside.into_iter().chain([rest]).take(option.premise_count());
                (option, premises.collect())
            }));
        }
        Ok(candidates)
    }
}
