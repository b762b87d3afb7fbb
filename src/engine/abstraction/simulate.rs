//! `(x) G |>* F`, by induction on the abstraction. Nothing of F is run, so F may loop.

use super::plan::Use;
use super::{Stage, last_step};
use crate::engine::infer::unfollowed;
use crate::engine::{Attempt, Engine, Failure, Layer, Limit, Run};
use crate::lang::{Arrow, Closure, Form, Id, Judgment, Node};

const ARROW: Arrow = Arrow::Transparent;

impl Engine {
    pub(in crate::engine) fn simulate_abstraction(&mut self, goal: &Judgment) -> Attempt {
        let stages = self.stages(goal)?;
        let abstraction = self.join_stages(&stages)?;
        let followed = self.restore_all(&stages).and_then(|run| {
            let premises = [abstraction, self.star(run)?];
            self.infer("SIM-ABSTRACT", &premises, &[])
        });
        let Err(Failure::Unknown(Limit::Rule(_))) = followed else {
            return followed;
        };
        // A rule file has changed a result, so the article's proof may no longer apply.
        self.choices_matter();
        self.choices_fit();
        let [expression, list, result, ..] = self.conclusion(abstraction).args;
        let applied = self.world.arena.concat(list, result);
        let reduces = Form::Reduce(ARROW, Closure::Star).of(&[applied, expression]);
        let premises = [abstraction, self.premise("SIM-ABSTRACT", reduces)?];
        self.infer("SIM-ABSTRACT", &premises, &[])
    }

    /// The top variable is restored first, above the others.
    fn restore_all(&mut self, stages: &[Stage]) -> Attempt<Run> {
        let mut later: Option<Run> = None;
        for stage in stages.iter().rev() {
            let own = self.restore(stage)?;
            let quoted = self.argument(last_step(stage), 1);
            later = Some(match later {
                Some(later) => {
                    let above = self.lift(later, Layer::Between(quoted, Id::EMPTY))?;
                    self.then(above, own)?
                }
                None => own,
            });
        }
        later.ok_or_else(super::no_variable)
    }

    fn restore(&mut self, stage: &Stage) -> Attempt<Run> {
        let mut unused: Vec<Run> = Vec::new();
        for &(chosen, step) in stage {
            let [expression, quoted, result, ..] = self.conclusion(step).args;
            let start = self.world.arena.concat(quoted, result);
            let mut premises = unused.split_off(unused.len() - chosen.premise_count());
            premises.reverse();
            let mut runs = Vec::from_iter(self.open(chosen, quoted, result)?);
            let after = |left| Layer::Between(left, Id::EMPTY);
            match (chosen, &premises[..]) {
                (Use::Tail(tail), &[front]) => {
                    runs.push(self.lift(front, Layer::Between(Id::EMPTY, tail))?);
                }
                (Use::Skip(skipped), &[rest]) => runs.push(self.lift(rest, after(skipped))?),
                (Use::LastQuote, &[inside]) => runs.push(self.lift(inside, Layer::Quoted)?),
                (Use::Quote, &[inside, rest]) => {
                    let quote = self.lift(inside, Layer::Quoted)?;
                    runs.push(self.lift(quote, Layer::Between(Id::EMPTY, rest.from))?);
                    runs.push(self.lift(rest, after(quote.to))?);
                }
                (_, &[rest]) => {
                    let restored = match self.world.arena.node(quoted) {
                        Node::Quote(variable) if chosen == Use::Variable => variable,
                        _ => quoted,
                    };
                    runs.push(self.lift(rest, after(restored))?);
                }
                _ => {}
            }
            let run = self.in_order(&runs, Run::empty(ARROW, expression))?;
            unused.push(Run { from: start, to: expression, ..run });
        }
        Ok(unused[0])
    }

    /// The step that the combinator at the start of a rule's result takes, if it has one.
    fn open(&mut self, chosen: Use, quoted: Id, result: Id) -> Attempt<Option<Run>> {
        let (has_quote, Some(_)) = chosen.opening() else {
            return Ok(None);
        };
        let (opening, rest) = self.world.arena.split(result, 1 + u32::from(has_quote));
        let redex = self.world.arena.concat(quoted, opening);
        let run = self.contract(ARROW, redex)?;
        let run = run.ok_or_else(|| unfollowed(chosen.rule_name()))?;
        self.lift(run, Layer::Between(Id::EMPTY, rest)).map(Some)
    }
}
