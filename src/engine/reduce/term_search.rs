//! Whether one term reduces to another, by the standardization theorem.
//!
//! A reduction from `φ α` either never contracts at the root, and then reduces φ and α apart, or
//! can be rearranged to begin with just the steps that the first such contraction needs.

use reblessive::Stk;

use super::search::{Finding, Search};
use super::{Aim, Head};
use crate::engine::{Attempt, Engine, Failure, Layer, Limit, Run};
use crate::lang::{Arrow, Id, Node};

impl Engine {
    /// `fuel` bounds the root contractions along any one line of the search.
    pub(super) async fn search_term(
        &mut self,
        stk: &mut Stk,
        search: &mut Search,
        [from, to]: [Id; 2],
        fuel: u64,
        depth: usize,
    ) -> Attempt<Finding> {
        let mut passed: Vec<Run> = Vec::new();
        let mut term = from;
        let mut undecided = false;
        let mut finding = loop {
            let fuel = fuel - passed.len() as u64;
            if let Some(finding) = self.known_finding(search, [term, to], fuel, depth) {
                break finding;
            }
            self.spend_state()?;
            search.open.insert((term, to), depth);
            let next = match self.search_parts(stk, search, [term, to], fuel, depth).await? {
                reached @ Finding::Reached(_) => Err(reached),
                apart => {
                    undecided |= matches!(apart, Finding::Undecided(_));
                    match self.root_step(search, term, fuel)? {
                        Finding::Reached(run) => Ok(run),
                        end => Err(end),
                    }
                }
            };
            match next {
                Ok(run) => {
                    passed.push(run);
                    term = run.to;
                }
                Err(end) => {
                    // So that `term` is recorded with the others.
                    passed.push(Run::empty(search.arrow, term));
                    break end;
                }
            }
        };
        while let Some(run) = passed.pop() {
            finding = match finding {
                Finding::Reached(rest) => Finding::Reached(self.then(run, rest)?),
                Finding::Never if !undecided => Finding::Never,
                _ => Finding::Undecided(fuel - passed.len() as u64),
            };
            search.open.remove(&(run.from, to));
            search.findings.insert((run.from, to), finding);
        }
        Ok(finding)
    }

    fn known_finding(
        &mut self,
        search: &Search,
        [term, to]: [Id; 2],
        fuel: u64,
        depth: usize,
    ) -> Option<Finding> {
        if term == to || (to == Id::HOLE && !self.world.arena.has_q(term)) {
            return Some(Finding::Reached(Run::empty(search.arrow, term)));
        }
        if self.is_irreducible(search.arrow, term) {
            return Some(Finding::Never);
        }
        match search.open.get(&(term, to)) {
            // The root contractions have gone round a cycle.
            Some(&met) if met == depth => Some(Finding::Never),
            Some(_) => Some(Finding::Undecided(fuel)),
            None => {
                search.findings.get(&(term, to)).copied().filter(|known| known.stands_for(fuel))
            }
        }
    }

    /// A reduction that leaves the root alone.
    async fn search_parts(
        &mut self,
        stk: &mut Stk,
        search: &mut Search,
        [from, to]: [Id; 2],
        fuel: u64,
        depth: usize,
    ) -> Attempt<Finding> {
        let (parts, targets) = match (self.world.arena.node(from), self.world.arena.node(to)) {
            (Node::App(f, a), Node::App(g, b)) if search.arrow != Arrow::Cbn || a == b => {
                ([f, a], [g, b])
            }
            (Node::App(f, a), Node::Hole) => ([f, a], [to, to]),
            _ => return Ok(Finding::Never),
        };
        let mut findings = [Finding::Never; 2];
        for side in 0..2 {
            let ends = [parts[side], targets[side]];
            findings[side] =
                stk.run(|stk| self.search_term(stk, search, ends, fuel, depth + 1)).await?;
            if let Finding::Never = findings[side] {
                return Ok(Finding::Never);
            }
        }
        let [Finding::Reached(function), Finding::Reached(argument)] = findings else {
            return Ok(Finding::Undecided(fuel));
        };
        self.apart(function, argument).map(Finding::Reached)
    }

    /// Reduces an application's function, then its argument.
    fn apart(&mut self, function: Run, argument: Run) -> Attempt<Run> {
        let first = self.lift(function, Layer::AppliedTo(argument.from))?;
        let second = self.lift(argument, Layer::ArgumentOf(function.to))?;
        self.then(first, second)
    }

    /// The standard reduction of `term` up to and including its first contraction at the root.
    fn root_step(&mut self, search: &mut Search, term: Id, fuel: u64) -> Attempt<Finding> {
        if !self.shape(term).has_head_redex() {
            return Ok(Finding::Never);
        }
        if fuel == 0 {
            return Ok(search.out_of_fuel(fuel));
        }
        if let Some(&known) = search.root_steps.get(&term).filter(|known| known.stands_for(fuel)) {
            return Ok(known);
        }
        let arrow = search.arrow;
        let finding = match self.rationed(fuel, |engine| engine.derive_root_step(arrow, term)) {
            Ok(Some(run)) => Finding::Reached(run),
            Ok(None) | Err(Failure::Refuted(_)) => Finding::Never,
            Err(Failure::Unknown(Limit::Steps)) if self.steps_left() > 0 => {
                search.out_of_fuel(fuel)
            }
            Err(Failure::Unknown(growth @ Limit::Growth(_))) => {
                search.limit.get_or_insert(growth);
                Finding::Undecided(fuel)
            }
            Err(unknown) => return Err(unknown),
        };
        search.root_steps.insert(term, finding);
        Ok(finding)
    }

    fn derive_root_step(&mut self, arrow: Arrow, term: Id) -> Attempt<Option<Run>> {
        let Node::App(function, argument) = self.world.arena.node(term) else {
            return Ok(None);
        };
        let aim = if arrow == Arrow::Cbv { Aim::Normal } else { Aim::Head };
        let function = self.evaluate(arrow, aim, function)?;
        if self.shape(function.to).head != Head::Lacks(1) {
            return Ok(None);
        }
        let argument = match arrow {
            Arrow::Cbv => self.evaluate(arrow, aim, argument)?,
            _ => Run::empty(arrow, argument),
        };
        let ready = self.apart(function, argument)?;
        let last = self.contract_term(arrow, ready.to)?;
        last.map(|last| self.then(ready, last)).transpose()
    }
}
