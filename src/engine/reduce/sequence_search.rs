//! Whether one program or expression reduces to another.
//!
//! The leftmost redex is either contracted now or never. If never, all that stands to its left is
//! final, and must be the start of the target. Steps inside quotes can wait until that moment.

use std::rc::Rc;

use reblessive::Stk;
use rustc_hash::FxHashSet;

use super::search::{Finding, Search};
use super::sequence::{Contraction, first_and_rest, is_value, rest_and_last};
use crate::engine::{Attempt, Engine, Layer, Run};
use crate::lang::{Arena, Arrow, Id, Node};

/// A sequence with each of its cuts at hand.
pub(super) struct Target {
    pub items: Vec<Id>,
    /// The first so many items, bracketed to the left.
    pub before: Vec<Id>,
    /// The items from that index on, bracketed to the right.
    pub after: Vec<Id>,
}

impl Target {
    /// `sequence` must be bracketed to the right.
    pub fn new(arena: &mut Arena, sequence: Id) -> Target {
        let mut cuts = Target { items: Vec::new(), before: vec![Id::EMPTY], after: vec![sequence] };
        let (mut left, mut right) = (Id::EMPTY, sequence);
        while let Some((item, rest)) = first_and_rest(arena, right) {
            (left, right) = (arena.concat(left, item), rest);
            cuts.items.push(item);
            cuts.before.push(left);
            cuts.after.push(right);
        }
        cuts
    }
}

enum Move {
    Contract(Contraction),
    InsideQuote(Run),
}

/// The moves tried so far, each with its context and the move before it.
#[derive(Default)]
struct History(Vec<(Move, Layer, Option<usize>)>);

#[derive(Clone, Copy)]
struct Branch {
    left: Id,
    right: Id,
    last_move: Option<usize>,
    fuel: u64,
}

impl History {
    fn record(&mut self, branch: &mut Branch, made: Move, layer: Layer) {
        self.0.push((made, layer, branch.last_move.replace(self.0.len())));
    }
}

/// Whether the left part of a branch can become the start of the target.
enum Fit {
    Yes,
    No,
    Undecided,
}

impl Engine {
    /// Both ends must be bracketed to the right. `fuel` bounds the contractions of each branch.
    pub(super) async fn search_sequence(
        &mut self,
        stk: &mut Stk,
        search: &mut Search,
        [from, to]: [Id; 2],
        fuel: u64,
    ) -> Attempt<Finding> {
        if let Some(&known) =
            search.findings.get(&(from, to)).filter(|known| known.stands_for(fuel))
        {
            return Ok(known);
        }
        let cut_up = || Rc::new(Target::new(&mut self.world.arena, to));
        let target = search.targets.entry(to).or_insert_with(cut_up).clone();
        let mut history = History::default();
        let mut branches = vec![Branch { left: Id::EMPTY, right: from, last_move: None, fuel }];
        let mut seen = FxHashSet::default();
        let mut finding = Finding::Never;
        'branches: while let Some(mut branch) = branches.pop() {
            loop {
                let Branch { left, right, .. } = branch;
                let at = self.world.arena.length(left) as usize;
                if target.before.get(at) == Some(&left) && target.after[at] == right {
                    finding =
                        Finding::Reached(self.replay(search.arrow, &history, branch, from)?);
                    break 'branches;
                }
                let next = first_and_rest(&self.world.arena, right);
                if let Some((item, rest)) = next {
                    let redex = self.redex_at(search.arrow, left, item)?;
                    if is_value(&self.world.arena, item) {
                        (branch.left, branch.right) = (self.world.arena.concat(left, item), rest);
                        continue;
                    }
                    match redex {
                        None => {}
                        Some(_) if !seen.insert((left, right)) => break,
                        Some(_) if branch.fuel == 0 => finding = search.out_of_fuel(fuel),
                        Some((kept, contraction)) => {
                            self.spend_step()?;
                            let right = self.prepend(contraction.result, rest)?;
                            let mut next =
                                Branch { left: kept, right, fuel: branch.fuel - 1, ..branch };
                            history.record(
                                &mut next,
                                Move::Contract(contraction),
                                Layer::Between(kept, rest),
                            );
                            branches.push(next);
                        }
                    }
                }
                if at > target.items.len()
                    || target.items.get(at).copied() != next.map(|(item, _)| item)
                {
                    break;
                }
                match self.fit_left(stk, search, (&target, &mut history), &mut branch, fuel).await?
                {
                    Fit::Yes => {}
                    Fit::No => break,
                    Fit::Undecided => {
                        finding = Finding::Undecided(fuel);
                        break;
                    }
                }
                if let Some((_, rest)) = next {
                    self.spend_state()?;
                    (branch.left, branch.right) = (target.before[at + 1], rest);
                }
            }
        }
        search.findings.insert((from, to), finding);
        Ok(finding)
    }

    /// Makes the left part of `branch` the start of the target, by steps inside its quotes.
    async fn fit_left(
        &mut self,
        stk: &mut Stk,
        search: &mut Search,
        (target, history): (&Target, &mut History),
        branch: &mut Branch,
        fuel: u64,
    ) -> Attempt<Fit> {
        let end = self.world.arena.length(branch.left) as usize;
        let mut differing = Vec::new();
        let (mut left, mut right, mut at) = (branch.left, branch.right, end);
        while left != target.before[at] {
            self.work(1)?;
            let arena = &mut self.world.arena;
            let (Some((rest, last)), Arrow::Transparent) =
                (rest_and_last(arena, left), search.arrow)
            else {
                return Ok(Fit::No);
            };
            at -= 1;
            match (arena.node(last), arena.node(target.items[at])) {
                _ if last == target.items[at] => {}
                (Node::Quote(from), Node::Quote(to)) => {
                    differing.push(([from, to], Layer::Between(target.before[at], right)));
                }
                _ => return Ok(Fit::No),
            }
            (left, right) = (rest, arena.concat(last, right));
        }
        let mut fit = Fit::Yes;
        for (ends, layer) in differing.into_iter().rev() {
            match stk.run(|stk| self.search_sequence(stk, search, ends, fuel)).await? {
                Finding::Reached(run) => history.record(branch, Move::InsideQuote(run), layer),
                Finding::Undecided(_) => fit = Fit::Undecided,
                Finding::Never => return Ok(Fit::No),
            }
        }
        branch.left = target.before[end];
        Ok(fit)
    }

    /// Derives the moves that led to `branch`.
    fn replay(
        &mut self,
        arrow: Arrow,
        history: &History,
        branch: Branch,
        from: Id,
    ) -> Attempt<Run> {
        let mut later = Run::empty(arrow, from);
        let mut index = branch.last_move;
        while let Some((made, layer, previous)) = index.map(|index| &history.0[index]) {
            let run = match *made {
                Move::Contract(contraction) => self.derive_contraction(arrow, contraction)?,
                Move::InsideQuote(run) => self.lift(run, Layer::Quoted)?,
            };
            let run = self.lift(run, *layer)?;
            (later, index) = (self.then(run, later)?, *previous);
        }
        Ok(later)
    }
}
