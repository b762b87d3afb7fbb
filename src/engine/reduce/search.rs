//! Searching for a reduction to a state that need not be normal.
//!
//! The search goes in rounds, each allowing longer reductions than the last, so that a part that
//! grows for ever does not hide an answer elsewhere.

use std::rc::Rc;

use reblessive::Stack;
use rustc_hash::FxHashMap;

use super::sequence_search::Target;
use crate::engine::{Attempt, Engine, Failure, Limit, Run};
use crate::lang::{Arrow, Id, Sort};

#[derive(Clone, Copy)]
pub(super) enum Finding {
    Reached(Run),
    Never,
    /// Nothing was found with this much fuel.
    Undecided(u64),
}

impl Finding {
    /// Whether searching again with `fuel` is not worth it.
    pub fn stands_for(self, fuel: u64) -> bool {
        !matches!(self, Finding::Undecided(had) if had.saturating_mul(2) < fuel)
    }
}

pub(super) struct Search {
    pub arrow: Arrow,
    /// By start and target.
    pub findings: FxHashMap<(Id, Id), Finding>,
    /// The pairs of terms under search, with the depth at which each was met.
    pub open: FxHashMap<(Id, Id), usize>,
    /// The run from a term through its first contraction at the root.
    pub root_steps: FxHashMap<Id, Finding>,
    pub targets: FxHashMap<Id, Rc<Target>>,
    /// What left something undecided in this round.
    pub limit: Option<Limit>,
}

impl Search {
    pub fn out_of_fuel(&mut self, fuel: u64) -> Finding {
        self.limit = Some(Limit::Steps);
        Finding::Undecided(fuel)
    }
}

impl Engine {
    /// A reduction from one of `starts` to `to`, with the index of its start; `None` if there is
    /// none. For terms, a hole stands for any term without `q`.
    pub(in crate::engine) fn search(
        &mut self,
        arrow: Arrow,
        starts: &[Id],
        to: Id,
    ) -> Attempt<Option<(usize, Run)>> {
        let mut search = Search {
            arrow,
            findings: FxHashMap::default(),
            open: FxHashMap::default(),
            root_steps: FxHashMap::default(),
            targets: FxHashMap::default(),
            limit: None,
        };
        let budget = self.budget();
        let size = starts.first().map_or(0, |&start| self.world.arena.size(start));
        let mut fuel = 8 + u64::from(size);
        let mut stack = Stack::new();
        loop {
            let mut undecided = false;
            let round = |engine: &mut Engine| {
                for (index, &from) in starts.iter().enumerate() {
                    let finding = if arrow.sort() == Sort::Term {
                        stack
                            .enter(|stk| engine.search_term(stk, &mut search, [from, to], fuel, 0))
                            .finish()
                    } else {
                        let ends = [engine.listed(from)?, engine.listed(to)?];
                        stack
                            .enter(|stk| engine.search_sequence(stk, &mut search, ends, fuel))
                            .finish()
                    };
                    match finding? {
                        Finding::Reached(run) => return Ok(Some((index, run))),
                        Finding::Undecided(_) => undecided = true,
                        Finding::Never => {}
                    }
                }
                Ok(None)
            };
            let found = self.aside(budget, round)?;
            if found.is_some() || !undecided {
                return Ok(found);
            }
            let limit = search.limit.take().unwrap_or(Limit::Steps);
            if fuel >= budget.max_steps {
                return Err(Failure::Unknown(limit));
            }
            fuel = fuel.saturating_mul(4);
        }
    }
}
